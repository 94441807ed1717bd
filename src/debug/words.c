#include "debug/debugger.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct phrase phrase(const char *format, ...)
{
    struct phrase result;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

void phrase_add(struct phrase *phrase, const char *format, ...)
{
    size_t length = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase->text + length, sizeof phrase->text - length, format, arguments);
    va_end(arguments);
}

/* The C libraries do not agree on a format for 64 bits. */
struct phrase decimal(uint64_t number)
{
    enum { BILLION = 1000000000 };
    if (number < BILLION)
        return phrase("%u", (unsigned)number);
    return phrase("%u%09u", (unsigned)(number / BILLION), (unsigned)(number % BILLION));
}

struct phrase percentage(uint64_t part, uint64_t whole)
{
    unsigned tenths = whole ? (unsigned)((1000 * part + whole / 2) / whole) : 0;
    return phrase("%u.%u%%", tenths / 10, tenths % 10);
}

struct phrase moment_name(struct moment moment)
{
    return phrase("frame %d, line %u, slot $%02X", (int)moment.frame, moment.v, moment.h);
}

struct phrase place_name(const struct debugger *d, uint32_t address)
{
    struct phrase name = symbol_name(d, address);
    address &= d->m->map.address_mask;
    return name.text[0] ? phrase("$%06X <%s>", address, name.text) : phrase("$%06X", address);
}

struct phrase origin_name(const struct debugger *d, struct origin from)
{
    return phrase("%s at %s", from.is_copper ? "Copper" : "CPU", place_name(d, from.address).text);
}

struct phrase bus_user_name(enum bus_user user, unsigned unit)
{
    switch (user) {
    case BUS_REFRESH: return phrase("refresh");
    case BUS_DISK: return phrase("disk");
    case BUS_AUDIO: return phrase("audio %u", unit);
    case BUS_BITPLANE: return phrase("bitplane %u", unit + 1);
    case BUS_SPRITE: return phrase("sprite %u", unit);
    case BUS_COPPER: return phrase("Copper");
    case BUS_BLITTER: return phrase("blitter %c", 'A' + unit);
    case BUS_CPU: break;
    }
    return phrase("CPU");
}

struct phrase register_name(unsigned reg)
{
    const char *name = register_info(reg)->name;
    return name ? phrase("%s", name) : phrase("$%03X", reg);
}

/* tolower() would follow the host's locale. */
static int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool begins_with(const char *name, const char *word, size_t length)
{
    for (size_t n = 0; n < length; n++)
        if (!name[n] || lower_case(name[n]) != lower_case(word[n]))
            return false;
    return true;
}

bool word_is(const char *word, size_t length, const char *name)
{
    return begins_with(name, word, length) && !name[length];
}

int register_named(const char *word, size_t length)
{
    enum { SHORTEST_POINTER_NAME = 5 };
    for (int n = 0; n < REGISTERS; n++) {
        const char *name = register_table[n].name;
        if (!name || !begins_with(name, word, length))
            continue;
        bool is_pointer = length >= SHORTEST_POINTER_NAME && strcmp(name + length, "H") == 0 &&
                          (name[length - 1] == 'T' || name[length - 1] == 'C');
        if (!name[length] || is_pointer)
            return 2 * n;
    }
    return -1;
}

/* ---- Bit fields ---- */

struct bit_field {
    unsigned low, width;
    const char *name;
    int name_length;
    lor_chipset since;
};

static bool next_field(const char **fields, struct bit_field *field)
{
    if (!*fields || !**fields)
        return false;
    char *rest;
    unsigned high = (unsigned)strtoul(*fields, &rest, 10);
    field->low = *rest == '-' ? (unsigned)strtoul(rest + 1, &rest, 10) : high;
    field->width = high - field->low + 1;
    field->name = rest + 1;
    field->name_length = (int)strcspn(field->name, ":,");
    const char *end = field->name + field->name_length;
    field->since = *end != ':' ? LOR_OCS : end[1] == 'E' ? LOR_ECS : LOR_AGA;
    end += strcspn(end, ",");
    *fields = end + (*end == ',');
    return true;
}

struct phrase fields_decoded(const char *fields, unsigned value)
{
    struct phrase text = { "" };
    for (struct bit_field field; next_field(&fields, &field);) {
        unsigned part = value >> field.low & ((1U << field.width) - 1);
        if (!part && (field.width == 1 || field.since != LOR_OCS))
            continue;
        phrase_add(&text, "%s%.*s", text.text[0] ? " " : "", field.name_length, field.name);
        if (field.width > 1)
            phrase_add(&text, part < 10 ? "=%u" : "=$%X", part);
    }
    return text;
}

unsigned fields_mask(const char *fields, lor_chipset revision)
{
    unsigned mask = fields ? 0 : UINT16_MAX;
    for (struct bit_field field; next_field(&fields, &field);)
        if (field.since <= revision)
            mask |= ((1U << field.width) - 1) << field.low;
    return mask;
}
