#include "host/base/names.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef LORRAINE_HAVE_UTF8PROC
#include <utf8proc.h>
#endif

static const char digits[] = "0123456789";

uint32_t name_next_character(const char **name)
{
    static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
    const uint8_t *bytes = (const uint8_t *)(*name)++;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return bytes[0];
    int more = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x3FU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return bytes[0];
    *name += more;
    return code;
}

static uint32_t fold(uint32_t code)
{
    /* Capitals from `first` to `last`, at every `step`, and how far on their small letters are. */
    static const struct {
        uint16_t first, last, step, distance;
    } capitals[] = {
        { 'A', 'Z', 1, 32 },     { 0xC0, 0xD6, 1, 32 },   { 0xD8, 0xDE, 1, 32 },  { 0x100, 0x136, 2, 1 },
        { 0x139, 0x147, 2, 1 },  { 0x14A, 0x176, 2, 1 },  { 0x179, 0x17D, 2, 1 }, { 0x391, 0x3AB, 1, 32 },
        { 0x400, 0x40F, 1, 80 }, { 0x410, 0x42F, 1, 32 },
    };
    for (size_t i = 0; i < sizeof capitals / sizeof *capitals && code >= capitals[i].first; i++)
        if (code <= capitals[i].last && (code - capitals[i].first) % capitals[i].step == 0)
            return code + capitals[i].distance;
    return code == '\\' ? '/' : code;
}

char *name_composed(const char *name)
{
#ifdef LORRAINE_HAVE_UTF8PROC
    const char *beyond_ascii = name;
    while (*beyond_ascii && (uint8_t)*beyond_ascii < 0x80)
        beyond_ascii++;
    return *beyond_ascii ? (char *)utf8proc_NFC((const utf8proc_uint8_t *)name) : NULL;
#else
    (void)name;
    return NULL;
#endif
}

/* Returns what `compare` makes of the two names with their accents composed. */
static int compare_composed(int (*compare)(const char *, const char *), const char *a, const char *b)
{
    char *composed_a = name_composed(a), *composed_b = name_composed(b);
    int order = compare(composed_a ? composed_a : a, composed_b ? composed_b : b);
    free(composed_a);
    free(composed_b);
    return order;
}

static int compare_folded(const char *a, const char *b)
{
    while (*a && *b)
        if (fold(name_next_character(&a)) != fold(name_next_character(&b)))
            return 1;
    return *a || *b;
}

bool name_equal(const char *a, const char *b)
{
    return compare_composed(compare_folded, a, b) == 0;
}

static int search_folded(const char *name, const char *part)
{
    for (;; name_next_character(&name)) {
        const char *a = name, *b = part;
        bool same = true;
        while (same && *b)
            same = *a && fold(name_next_character(&a)) == fold(name_next_character(&b));
        if (same || !*name)
            return !same;
    }
}

bool name_contains(const char *name, const char *part)
{
    return compare_composed(search_folded, name, part) == 0;
}

bool name_same(const char *a, const char *b)
{
    return compare_composed(strcmp, a, b) == 0;
}

/* Steps over a number in each. */
static int compare_numbers(const char **a, const char **b)
{
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    size_t length_a = strspn(*a, digits), length_b = strspn(*b, digits);
    int order = length_a == length_b ? strncmp(*a, *b, length_a) : length_a < length_b ? -1 : 1;
    *a += length_a;
    *b += length_b;
    return order;
}

static int32_t next_weight(const char **name)
{
    uint32_t code = fold(name_next_character(name));
    return code == '.' ? -1 : code == '/' ? 0 : (int32_t)code;
}

static int compare_naturally(const char *a, const char *b)
{
    while (*a && *b) {
        int order = strchr(digits, *a) && strchr(digits, *b) ? compare_numbers(&a, &b)
                                                             : next_weight(&a) - next_weight(&b);
        if (order)
            return order;
    }
    return *a ? 1 : *b ? -1 : 0;
}

int name_compare(const char *a, const char *b)
{
    int order = compare_composed(compare_naturally, a, b);
    return order ? order : strcmp(a, b);
}

char *name_printable(const char *name)
{
    char *copy = malloc(2 * strlen(name) + 1), *out = copy;
    if (!copy)
        return NULL;
    while (*name) {
        const char *start = name;
        uint32_t code = name_next_character(&name);
        if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
            *out++ = '?';
        } else if (code >= 0x80 && name == start + 1) {
            *out++ = (char)(0xC0 | code >> 6);
            *out++ = (char)(0x80 | (code & 0x3F));
        } else {
            while (start < name)
                *out++ = *start++;
        }
    }
    *out = '\0';
    return copy;
}

char *string_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *string = length < 0 ? NULL : malloc((size_t)length + 1);
    if (string) {
        va_start(arguments, format);
        vsnprintf(string, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return string;
}
