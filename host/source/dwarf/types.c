/* types.c: what a value is, and its parts. */
#include "host/source/dwarf/entries.h"

#include <string.h>

bool bare_type(const struct c_frame *frame, void *type, Dwarf_Die *bare)
{
    return type && dwarf_die_addr_die(frame->info->dwarf->dwarf, type, bare) &&
           dwarf_peel_type(bare, bare) == 0;
}

bool array_length(Dwarf_Die *array, unsigned dimension, uint32_t *length)
{
    Dwarf_Die range;
    Dwarf_Word number;
    for (bool more = first_child(array, &range); more; more = next_child(&range)) {
        if (dwarf_tag(&range) != DW_TAG_subrange_type || dimension-- > 0)
            continue;
        *length = number_attribute(&range, DW_AT_count, &number)         ? (uint32_t)number
                  : number_attribute(&range, DW_AT_upper_bound, &number) ? (uint32_t)number + 1
                                                                         : 0;
        return true;
    }
    return false;
}

/* How many elements there are in the dimensions from this one on. */
static uint32_t elements_from(Dwarf_Die *array, unsigned dimension)
{
    uint32_t count = 1, length;
    for (; dimension < DEEPEST_ENTRY && array_length(array, dimension, &length); dimension++)
        count *= length;
    return count;
}

/* libdw's own would want the language, which a unit made by link-time optimisation may not tell. */
uint32_t type_size(const struct c_frame *frame, void *type)
{
    enum { POINTER_SIZE = 4 };
    Dwarf_Die bare;
    Dwarf_Word size;
    uint32_t count = 1;
    for (int depth = 0; depth < DEEPEST_ENTRY && bare_type(frame, type, &bare); depth++) {
        if (number_attribute(&bare, DW_AT_byte_size, &size))
            return count * (uint32_t)size;
        if (dwarf_tag(&bare) != DW_TAG_array_type)
            return dwarf_tag(&bare) == DW_TAG_pointer_type ? count * POINTER_SIZE : 0;
        count *= elements_from(&bare, 0);
        type = type_attribute(&bare);
    }
    return 0;
}

static enum c_kind kind_of_number(Dwarf_Die *type)
{
    Dwarf_Word encoding = DW_ATE_signed;
    number_attribute(type, DW_AT_encoding, &encoding);
    switch (encoding) {
    case DW_ATE_signed:
    case DW_ATE_signed_char: return C_SIGNED;
    case DW_ATE_boolean:
    case DW_ATE_unsigned:
    case DW_ATE_unsigned_char:
    case DW_ATE_UTF: return C_UNSIGNED;
    case DW_ATE_float: return C_FLOAT;
    default: return C_OTHER;
    }
}

enum c_kind c_kind_of(const struct c_frame *frame, const struct c_value *value)
{
    Dwarf_Die type;
    switch (bare_type(frame, value->type, &type) ? dwarf_tag(&type) : DW_TAG_unspecified_type) {
    case DW_TAG_base_type:
    case DW_TAG_enumeration_type: return kind_of_number(&type);
    case DW_TAG_pointer_type:
    case DW_TAG_reference_type: return C_POINTER;
    case DW_TAG_array_type: return C_ARRAY;
    case DW_TAG_structure_type:
    case DW_TAG_class_type:
    case DW_TAG_union_type: return C_RECORD;
    default: return C_OTHER;
    }
}

/* ---- Numbers ---- */

void value_bytes(const struct c_frame *frame, const struct c_value *value, uint8_t *bytes, uint32_t size)
{
    if (value->place == C_IN_MEMORY)
        lor_debug_read_memory(frame->machine, value->address, bytes, size);
    else
        for (uint32_t n = 0; n < size; n++)
            bytes[n] = n < sizeof value->bytes ? value->bytes[n] : 0;
}

bool c_number(const struct c_frame *frame, const struct c_value *value, int64_t *number)
{
    enum { MOST_BITS = 64 };
    enum c_kind kind = c_kind_of(frame, value);
    *number = value->address;
    if (kind == C_ARRAY)
        return value->place == C_IN_MEMORY;
    uint64_t bits = value->bits ? value->bits : 8ULL * value->size;
    if ((kind != C_SIGNED && kind != C_UNSIGNED && kind != C_POINTER) || value->place == C_NOWHERE || !bits ||
        bits > MOST_BITS)
        return false;
    uint8_t bytes[MOST_BITS / 8 + 1];
    uint64_t sum = 0;
    value_bytes(frame, value, bytes, sizeof bytes);
    for (unsigned bit = value->first_bit; bit < value->first_bit + bits; bit++)
        sum = sum << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
    uint64_t sign = kind == C_SIGNED ? 1ULL << (bits - 1) : 0;
    *number = (int64_t)((sum ^ sign) - sign);
    return true;
}

/* ---- Parts ---- */

static struct c_value part_of(const struct c_value *whole, void *type, uint32_t offset, uint32_t size)
{
    struct c_value part = {
        .type = type, .place = whole->place, .address = whole->address + offset, .size = size
    };
    if (whole->place == C_IN_MEMORY || whole->place == C_NOWHERE)
        return part;
    part.place = offset < sizeof whole->bytes ? C_KNOWN : C_NOWHERE;
    if (part.place == C_KNOWN)
        memcpy(part.bytes, whole->bytes + offset, sizeof whole->bytes - offset);
    return part;
}

uint32_t c_length(const struct c_frame *frame, const struct c_value *array)
{
    Dwarf_Die type;
    uint32_t length;
    return bare_type(frame, array->type, &type) && array_length(&type, array->dimension, &length) ? length
                                                                                                  : 0;
}

bool c_element(const struct c_frame *frame, const struct c_value *value, uint32_t index,
               struct c_value *element)
{
    Dwarf_Die type;
    int64_t target;
    uint32_t length;
    enum c_kind kind = c_kind_of(frame, value);
    if ((kind != C_ARRAY && kind != C_POINTER) || !bare_type(frame, value->type, &type))
        return false;
    void *inner = type_attribute(&type);
    uint32_t size = type_size(frame, inner);
    if (kind == C_POINTER) {
        if (!size || !c_number(frame, value, &target))
            return false;
        *element = part_of(&(struct c_value){ .place = C_IN_MEMORY, .address = (uint32_t)target }, inner,
                           index * size, size);
        return true;
    }
    unsigned next = value->dimension + 1;
    bool is_row = array_length(&type, next, &length);
    size *= elements_from(&type, next);
    *element = part_of(value, is_row ? value->type : inner, index * size, size);
    element->dimension = is_row ? next : 0;
    return true;
}

/* DWARF 2 gives it as a program that adds to the record's address. */
static uint32_t member_offset(Dwarf_Die *member)
{
    Dwarf_Attribute attribute;
    Dwarf_Op *ops;
    size_t count;
    bool found = dwarf_attr(member, DW_AT_data_member_location, &attribute) &&
                 dwarf_getlocation(&attribute, &ops, &count) == 0 && count == 1;
    return found ? (uint32_t)ops[0].number : 0;
}

static struct c_value member_of(const struct c_frame *frame, const struct c_value *record, Dwarf_Die *member)
{
    void *type = type_attribute(member);
    Dwarf_Word bits = 0, bit = 0;
    if (number_attribute(member, DW_AT_bit_size, &bits) &&
        !number_attribute(member, DW_AT_data_bit_offset, &bit))
        number_attribute(member, DW_AT_bit_offset, &bit);
    struct c_value value = part_of(record, type, member_offset(member) + (uint32_t)(bit / 8),
                                   bits ? (uint32_t)((bit % 8 + bits + 7) / 8) : type_size(frame, type));
    value.first_bit = bit % 8;
    value.bits = (unsigned)bits;
    return value;
}

/* `room` limits the members with no name that are gone into. */
static bool visit_members(const struct c_frame *frame, const struct c_value *record, c_visitor *visit,
                          void *user, int *room)
{
    Dwarf_Die type, member;
    if (c_kind_of(frame, record) != C_RECORD || !bare_type(frame, record->type, &type))
        return true;
    for (bool more = first_child(&type, &member); more; more = next_child(&member)) {
        if ((dwarf_tag(&member) != DW_TAG_member && dwarf_tag(&member) != DW_TAG_inheritance) ||
            dwarf_hasattr(&member, DW_AT_declaration))
            continue;
        const char *name = dwarf_diename(&member);
        struct c_value value = member_of(frame, record, &member);
        if (name ? !visit(user, name, &value)
                 : --*room < 0 || !visit_members(frame, &value, visit, user, room))
            return false;
    }
    return true;
}

void c_visit_members(const struct c_frame *frame, const struct c_value *record, c_visitor *visit, void *user)
{
    int room = 8 * DEEPEST_ENTRY;
    visit_members(frame, record, visit, user, &room);
}
