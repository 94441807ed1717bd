#include "host/setups/rp9.h"

#include "host/base/numbers.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Editors leave marks and blank lines before the declaration, which XML forbids. */
static const char *markup_of(const struct text *text)
{
    return text->buffer + strspn(text->buffer, "\xEF\xBB\xBF \t\r\n");
}

bool rp9_is_manifest(const struct text *text)
{
    const char *markup = markup_of(text);
    return *markup == '<' && (strstr(markup, "<rp9") || strstr(markup, ":rp9"));
}

#ifdef LORRAINE_HAVE_EXPAT

#include <expat.h>

enum { SECTION_DEPTH = 3, ELEMENT_DEPTH = 4, LONGEST_TEXT = 1024 };
enum section { SECTION_OTHER, SECTION_CONFIGURATION, SECTION_MEDIA };

/* One setting. An attribute that is not there is "". */
struct element {
    const char *name, *type, *unit, *priority, *read_only;
    const char *text, *setting;
};

struct reading {
    struct setup *setup;
    int depth;
    enum section section;
    struct element element;
    char text[LONGEST_TEXT];
    size_t length;
};

static bool is(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

/* ---- The settings ---- */

static void take_ram(struct setup *setup, const struct element *e)
{
    int64_t bytes;
    enum wish_kind kind = is(e->type, "chip")                          ? WISH_CHIP
                          : is(e->type, "slow")                        ? WISH_SLOW
                          : is(e->type, "fast")                        ? WISH_FAST
                          : is(e->type, "z3") || is(e->type, "zorro3") ? WISH_Z3
                                                                       : WISH_KINDS;
    if (!text_to_number(e->text, 0, UINT32_MAX, &bytes))
        setup_omit(setup, e->setting, setup_not_understood);
    else if (kind != WISH_KINDS)
        setup_wish_ram(setup, kind, e->setting, bytes);
    else if (bytes)
        setup_omit(setup, e->setting, setup_no_such_hardware);
}

static void take_peripheral(struct setup *setup, const struct element *e)
{
    enum { A501_RAM = 512 << 10 };
    int64_t unit;
    if (is(e->text, "a-501")) {
        setup_wish_ram(setup, WISH_SLOW, e->setting, A501_RAM);
        setup_wish(setup, WISH_CLOCK, e->setting, "clock");
    } else if (is(e->text, "floppy") && text_to_number(e->unit, 0, FLOPPY_DRIVES - 1, &unit)) {
        setup_wish_drives(setup, e->setting, (int)unit + 1);
    } else if (is(e->text, "cpu") && *e->type) {
        setup_wish_cpu(setup, e->setting, e->type);
    } else if (is(e->text, "fpu") && *e->type) {
        setup_wish(setup, WISH_FPU, e->setting, e->type);
    } else {
        setup_omit(setup, e->setting, NULL);
    }
}

static void take_configuration(struct setup *setup, const struct element *e)
{
    if (is(e->name, "system"))
        setup_wish_model(setup, e->setting, e->text);
    else if (is(e->name, "ram"))
        take_ram(setup, e);
    else if (is(e->name, "peripheral"))
        take_peripheral(setup, e);
    else if (is(e->name, "video") && (is(e->text, "pal") || is(e->text, "ntsc")))
        setup_wish(setup, WISH_VIDEO, e->setting, is(e->text, "pal") ? "pal" : "ntsc");
    else if (is(e->name, "rom"))
        setup_omit(setup, e->setting, "the ROM is chosen by the model, or with --rom");
    else if (is(e->name, "boot"))
        setup_omit(setup, e->setting, "that system disk comes with Amiga Forever; name one before this file");
    else
        setup_omit(setup, e->setting, NULL);
}

/* Those with no priority keep their order, after the others. */
static void take_medium(struct setup *setup, const struct element *e)
{
    bool is_floppy = is(e->name, "floppy");
    int64_t priority = INT_MAX;
    text_to_number(e->priority, 0, INT_MAX, &priority);
    if (is_floppy || is(e->name, "harddrive"))
        setup_want_disk(setup,
                        (struct wanted_disk){ e->setting, e->text, is_floppy ? DISK_TO_SWAP : DISK_HARD,
                                              (int)priority, is(e->read_only, "true") });
    else
        setup_omit(setup, e->setting, "only floppies and hard disks can be used");
}

/* ---- What Expat calls ---- */

static const char *without_prefix(const char *name)
{
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static const char *attribute(struct setup *setup, const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is(without_prefix(attributes[0]), name))
            return text_trim(setup_keep(setup, "%s", attributes[1]));
    return "";
}

static void begin_element(void *user, const char *name, const char **attributes)
{
    struct reading *r = user;
    name = without_prefix(name);
    if (++r->depth == SECTION_DEPTH)
        r->section = is(name, "configuration") ? SECTION_CONFIGURATION
                     : is(name, "media")       ? SECTION_MEDIA
                                               : SECTION_OTHER;
    if (r->depth != ELEMENT_DEPTH || r->section == SECTION_OTHER)
        return;
    r->length = 0;
    r->element = (struct element){ .name = setup_keep(r->setup, "%s", name),
                                   .type = attribute(r->setup, attributes, "type"),
                                   .unit = attribute(r->setup, attributes, "unit"),
                                   .priority = attribute(r->setup, attributes, "priority"),
                                   .read_only = attribute(r->setup, attributes, "readonly") };
}

static void add_text(void *user, const char *text, int length)
{
    struct reading *r = user;
    for (int i = 0; i < length && r->depth == ELEMENT_DEPTH && r->length < LONGEST_TEXT; i++)
        r->text[r->length++] = (char)(text[i] == '\n' ? ' ' : text[i]);
}

static void end_element(void *user, const char *name)
{
    (void)name;
    struct reading *r = user;
    struct element *e = &r->element;
    if (r->depth-- != ELEMENT_DEPTH || r->section == SECTION_OTHER)
        return;
    e->text = text_trim(setup_keep(r->setup, "%.*s", (int)r->length, r->text));
    e->setting = setup_keep(r->setup, "<%s%s%s>%s", e->name, *e->type ? " " : "", e->type, e->text);
    (r->section == SECTION_MEDIA ? take_medium : take_configuration)(r->setup, e);
}

/* The text is UTF-8 by now, whatever it declares. */
void rp9_read(struct setup *setup, const struct text *text)
{
    struct reading reading = { .setup = setup };
    const char *markup = markup_of(text);
    XML_Parser parser = XML_ParserCreate("UTF-8");
    setup->failed |= !parser;
    if (!parser)
        return;
    XML_SetUserData(parser, &reading);
    XML_SetElementHandler(parser, begin_element, end_element);
    XML_SetCharacterDataHandler(parser, add_text);
    if (XML_Parse(parser, markup, (int)strlen(markup), XML_TRUE) != XML_STATUS_OK)
        setup_omit(setup,
                   setup_keep(setup, "the manifest from line %lu on",
                              (unsigned long)XML_GetCurrentLineNumber(parser)),
                   XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    setup_settle_cpu(setup);
}

#else

void rp9_read(struct setup *setup, const struct text *text)
{
    (void)text;
    setup_omit(setup, "the manifest", "this build has no Expat");
}

#endif
