/* printing.c: values and types as C would write them. */
#include "host/base/numbers.h"
#include "host/source/dwarf/entries.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LONGEST_STRING = 64, PARTS_SHOWN = 8 };

struct printer {
    const struct c_frame *frame;
    bool in_hex;
    struct buffer *text;
    unsigned parts; /* of the record or array that is being printed */
};

/* ---- Values ---- */

static bool print_enumerator(const struct printer *p, Dwarf_Die *type, int64_t number)
{
    Dwarf_Die entry;
    Dwarf_Word value;
    for (bool more = first_child(type, &entry); more; more = next_child(&entry)) {
        if (number_attribute(&entry, DW_AT_const_value, &value) && (uint32_t)value == (uint32_t)number &&
            dwarf_diename(&entry)) {
            buffer_print(p->text, "%s", dwarf_diename(&entry));
            return true;
        }
    }
    return false;
}

static void print_integer(const struct printer *p, const struct c_value *value, int64_t number)
{
    Dwarf_Die type;
    if (bare_type(p->frame, value->type, &type) && print_enumerator(p, &type, number))
        return;
    uint64_t mask = value->size < sizeof mask ? (1ULL << 8 * value->size) - 1 : UINT64_MAX;
    if (p->in_hex)
        buffer_print(p->text, "$%" PRIX64, (uint64_t)number & mask);
    else if (c_kind_of(p->frame, value) == C_SIGNED)
        buffer_print(p->text, "%" PRId64, number);
    else
        buffer_print(p->text, "%" PRIu64, (uint64_t)number);
}

static double extended_value(const uint8_t *bytes)
{
    enum { EXPONENT = 0x7FFF, BIAS = 0x3FFF, FRACTION_BITS = 63 };
    int exponent = get_word(bytes) & EXPONENT;
    uint64_t mantissa = get_quad(bytes + 4);
    double size = exponent == EXPONENT && mantissa << 1 ? NAN
                  : exponent == EXPONENT                ? INFINITY
                                         : ldexp((double)mantissa, exponent - BIAS - FRACTION_BITS);
    return bytes[0] & 0x80 ? -size : size;
}

static void print_float(const struct printer *p, const struct c_value *value)
{
    uint8_t bytes[12];
    value_bytes(p->frame, value, bytes, sizeof bytes);
    union {
        uint32_t bits;
        float number;
    } single = { get_long(bytes) };
    union {
        uint64_t bits;
        double number;
    } twice = { get_quad(bytes) };
    if (value->size == sizeof single)
        buffer_print(p->text, "%.7g", single.number);
    else
        buffer_print(p->text, "%.15g", value->size == sizeof twice ? twice.number : extended_value(bytes));
}

/* An array of plain `char` is text, and one of `uint8_t` is not. */
static bool is_character(const struct c_frame *frame, const struct c_value *value)
{
    Dwarf_Die type;
    const char *name = bare_type(frame, value->type, &type) ? dwarf_diename(&type) : NULL;
    return name && strcmp(name, "char") == 0;
}

static void print_string(const struct printer *p, const struct c_value *first, uint32_t length)
{
    uint8_t bytes[LONGEST_STRING];
    uint32_t n = 0;
    value_bytes(p->frame, first, bytes, sizeof bytes);
    buffer_print(p->text, "\"");
    for (; n < length && n < sizeof bytes && bytes[n]; n++) {
        if (bytes[n] == '\n')
            buffer_print(p->text, "\\n");
        else if (bytes[n] < ' ' || bytes[n] > '~')
            buffer_print(p->text, "\\%03o", bytes[n]);
        else
            buffer_print(p->text, strchr("\"\\", bytes[n]) ? "\\%c" : "%c", bytes[n]);
    }
    buffer_print(p->text, n == sizeof bytes && n < length ? "\"..." : "\"");
}

static void print_pointer(const struct printer *p, const struct c_value *value, uint32_t address)
{
    struct c_value target;
    uint32_t offset;
    const char *symbol = lor_debug_symbol_at(p->frame->machine, address, &offset);
    buffer_print(p->text, "$%08" PRIX32, address);
    if (symbol)
        buffer_print(p->text, offset ? " <%s+$%" PRIX32 ">" : " <%s>", symbol, offset);
    if (address && c_element(p->frame, value, 0, &target) && is_character(p->frame, &target)) {
        buffer_print(p->text, " ");
        print_string(p, &target, UINT32_MAX);
    }
}

/* It does not go into parts. */
static void print_briefly(const struct printer *p, const struct c_value *value)
{
    enum c_kind kind = c_kind_of(p->frame, value);
    struct c_value first;
    int64_t number;
    if (value->place == C_NOWHERE)
        buffer_print(p->text, "<optimised out>");
    else if (kind == C_ARRAY && c_element(p->frame, value, 0, &first) && is_character(p->frame, &first))
        print_string(p, &first, c_length(p->frame, value));
    else if (kind == C_FLOAT)
        print_float(p, value);
    else if (kind == C_ARRAY || !c_number(p->frame, value, &number))
        buffer_print(p->text, "{...}");
    else if (kind == C_POINTER)
        print_pointer(p, value, (uint32_t)number);
    else
        print_integer(p, value, number);
}

static bool print_part(void *user, const char *name, const struct c_value *value)
{
    struct printer *p = user;
    buffer_print(p->text, "%s", p->parts ? ", " : "");
    if (p->parts++ == PARTS_SHOWN) {
        buffer_print(p->text, "...");
        return false;
    }
    if (name)
        buffer_print(p->text, "%s = ", name);
    print_briefly(p, value);
    return true;
}

void c_print_value(const struct c_frame *frame, const struct c_value *value, bool in_hex, struct buffer *text)
{
    struct printer p = { frame, in_hex, text, 0 };
    enum c_kind kind = c_kind_of(frame, value);
    struct c_value element;
    bool is_list = kind == C_ARRAY && c_element(frame, value, 0, &element) && !is_character(frame, &element);
    if (value->place == C_NOWHERE || (!is_list && kind != C_RECORD)) {
        print_briefly(&p, value);
        return;
    }
    buffer_print(text, "{");
    c_visit_members(frame, value, print_part, &p);
    for (uint32_t n = 0; is_list && n < c_length(frame, value); n++)
        if (!c_element(frame, value, n, &element) || !print_part(&p, NULL, &element))
            break;
    buffer_print(text, "}");
}

/* ---- Types ---- */

static const char *keyword_of(int tag)
{
    switch (tag) {
    case DW_TAG_structure_type: return "struct ";
    case DW_TAG_union_type: return "union ";
    case DW_TAG_enumeration_type: return "enum ";
    case DW_TAG_const_type: return "const ";
    case DW_TAG_volatile_type: return "volatile ";
    default: return "";
    }
}

static void print_type(const struct c_frame *frame, void *entry, unsigned dimension, int depth,
                       struct buffer *text)
{
    Dwarf_Die type;
    uint32_t length;
    if (!entry || depth == DEEPEST_ENTRY || !dwarf_die_addr_die(frame->info->dwarf->dwarf, entry, &type)) {
        buffer_print(text, "void");
        return;
    }
    int tag = dwarf_tag(&type);
    const char *name = dwarf_diename(&type);
    bool is_nameless =
        tag == DW_TAG_structure_type || tag == DW_TAG_union_type || tag == DW_TAG_enumeration_type;
    buffer_print(text, "%s", keyword_of(tag));
    if (name && dimension) /* a row of an array whose type has a name */
        print_type(frame, type_attribute(&type), dimension, depth + 1, text);
    else if (name || is_nameless)
        buffer_print(text, "%s", name ? name : "{...}");
    else
        print_type(frame, type_attribute(&type), tag == DW_TAG_array_type ? 0 : dimension, depth + 1, text);
    buffer_print(text, "%s", tag == DW_TAG_pointer_type ? " *" : tag == DW_TAG_subroutine_type ? " ()" : "");
    for (; tag == DW_TAG_array_type && dimension < DEEPEST_ENTRY && array_length(&type, dimension, &length);
         dimension++)
        buffer_print(text, length ? "[%" PRIu32 "]" : "[]", length);
}

void c_print_type(const struct c_frame *frame, const struct c_value *value, struct buffer *text)
{
    print_type(frame, value->type, value->dimension, 0, text);
}
