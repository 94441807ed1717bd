#include "host/whdload/icon.h"

#include "amiga/whdload_options.h"
#include "host/base/numbers.h"

#include <stdio.h>
#include <string.h>

enum { DISK_MAGIC = 0xE310, DISK_OBJECT_SIZE = 78, DRAWER_DATA_SIZE = 56, IMAGE_SIZE = 20 };
enum { GADGET_RENDER = 22, SELECT_RENDER = 26, DEFAULT_TOOL = 50, TOOL_TYPES = 54, DRAWER_DATA = 66 };
enum { IMAGE_WIDTH = 4, IMAGE_HEIGHT = 6, IMAGE_DEPTH = 8 };
enum { LONGEST_LINE = WHDLOAD_OPTIONS_SIZE / 2 - 1 }; /* which leaves room for the user's own */

struct reader {
    const uint8_t *next;
    size_t left;
};

/* NULL, from then on, if the file is too short. */
static const uint8_t *take(struct reader *reader, uint64_t size)
{
    const uint8_t *taken = size <= reader->left ? reader->next : NULL;
    *reader = taken ? (struct reader){ taken + size, reader->left - (size_t)size } : (struct reader){ 0 };
    return taken;
}

static uint32_t take_long(struct reader *reader)
{
    const uint8_t *bytes = take(reader, 4);
    return bytes ? get_long(bytes) : 0;
}

static const char *take_text(struct reader *reader)
{
    uint32_t size = take_long(reader);
    const uint8_t *text = take(reader, size);
    return text && memchr(text, 0, size) ? (const char *)text : "";
}

static void skip_image(struct reader *reader)
{
    const uint8_t *image = take(reader, IMAGE_SIZE);
    if (image)
        take(reader, (uint64_t)(get_word(image + IMAGE_WIDTH) + 15) / 16 * 2 *
                         get_word(image + IMAGE_HEIGHT) * get_word(image + IMAGE_DEPTH));
}

static bool is_whdload(const char *tool)
{
    for (const char *name = tool; *name; name++)
        if (option_is(name, "WHDLoad"))
            return true;
    return false;
}

/* What is in brackets is switched off, and what else is no plain word is a remark or not ours. */
static bool is_an_option(const char *type)
{
    struct whdload_options any;
    char name[OPTION_TEXT_SIZE];
    option_take_word(&type, name);
    return (!*type || *type == '=') && (option_text_named(&any, name) || option_number_named(&any, name) ||
                                        option_switch_named(&any, name));
}

/* A value may have blanks with no quotes round it. A number that is none is left out. */
static void add_option(char *line, const char *type)
{
    char added[2 * LONGEST_LINE], name[OPTION_TEXT_SIZE];
    size_t length = 0;
    bool needs_quotes = false;
    for (const char *next = type; *next && length < LONGEST_LINE; next++) {
        if (needs_quotes && (*next == '"' || *next == '*'))
            added[length++] = '*';
        added[length++] = *next;
        if (next == strchr(type, '=') && (needs_quotes = next[1] != '"'))
            added[length++] = '"';
    }
    snprintf(added + length, sizeof added - length, "%s ", needs_quotes ? "\"" : "");
    size_t used = strlen(line);
    if (used + strlen(added) <= LONGEST_LINE &&
        options_take_line(&(struct whdload_options){ 0 }, added, name))
        memcpy(line + used, added, strlen(added) + 1);
}

bool icon_options(const struct bytes *icon, char line[WHDLOAD_OPTIONS_SIZE])
{
    struct reader reader = { icon->data, icon->size };
    const uint8_t *object = take(&reader, DISK_OBJECT_SIZE);
    *line = '\0';
    if (!object || get_word(object) != DISK_MAGIC)
        return false;
    if (get_long(object + DRAWER_DATA))
        take(&reader, DRAWER_DATA_SIZE);
    if (get_long(object + GADGET_RENDER))
        skip_image(&reader);
    if (get_long(object + SELECT_RENDER))
        skip_image(&reader);
    bool is_for_whdload = get_long(object + DEFAULT_TOOL) && is_whdload(take_text(&reader));
    uint32_t pointers = get_long(object + TOOL_TYPES) ? take_long(&reader) / 4 : 0;
    for (; pointers > 1 && reader.left; pointers--) {
        const char *type = take_text(&reader);
        is_for_whdload |= option_after(type, "Slave=") != NULL;
        if (is_an_option(type))
            add_option(line, type);
    }
    return is_for_whdload;
}
