/* locations.c: where a variable is, which DWARF gives as a little program for a stack machine. It numbers D0
 * to A7 from 0 to 15. What cannot be worked out is taken not to have been kept. */
#include "host/base/numbers.h"
#include "host/source/dwarf/entries.h"

#include <string.h>

enum { DEEPEST_STACK = 32 };

struct locator {
    const struct c_frame *frame;
    Dwarf_Die *function; /* NULL outside one */
    uint32_t pc;         /* as linked */
    uint32_t stack[DEEPEST_STACK];
    unsigned depth;
    enum c_place place; /* what the top of the stack is */
};

static bool push(struct locator *l, uint64_t number)
{
    if (l->depth == DEEPEST_STACK)
        return false;
    l->stack[l->depth++] = (uint32_t)number;
    return true;
}

static bool apply(unsigned operation, uint32_t a, uint32_t b, uint32_t *result)
{
    int64_t signed_a = (int32_t)a, signed_b = (int32_t)b;
    switch (operation) {
    case DW_OP_plus: *result = a + b; return true;
    case DW_OP_minus: *result = a - b; return true;
    case DW_OP_mul: *result = a * b; return true;
    case DW_OP_div: *result = b ? (uint32_t)(signed_a / signed_b) : 0; return b;
    case DW_OP_and: *result = a & b; return true;
    case DW_OP_or: *result = a | b; return true;
    case DW_OP_xor: *result = a ^ b; return true;
    case DW_OP_shl: *result = b < 32 ? a << b : 0; return true;
    case DW_OP_shr: *result = b < 32 ? a >> b : 0; return true;
    case DW_OP_shra: *result = (uint32_t)(signed_a >> (b < 32 ? b : 31)); return true;
    case DW_OP_eq: *result = a == b; return true;
    case DW_OP_ne: *result = a != b; return true;
    case DW_OP_lt: *result = signed_a < signed_b; return true;
    case DW_OP_gt: *result = signed_a > signed_b; return true;
    case DW_OP_le: *result = signed_a <= signed_b; return true;
    case DW_OP_ge: *result = signed_a >= signed_b; return true;
    default: return false;
    }
}

static bool read_through(const struct locator *l, uint32_t *top, uint64_t size)
{
    uint8_t bytes[4] = { 0 };
    if (size > sizeof bytes)
        return false;
    lor_debug_read_memory(l->frame->machine, *top, bytes + sizeof bytes - size, (uint32_t)size);
    *top = get_long(bytes);
    return true;
}

static bool work_on_stack(struct locator *l, const Dwarf_Op *op)
{
    if (!l->depth)
        return false;
    uint32_t *top = &l->stack[l->depth - 1];
    switch (op->atom) {
    case DW_OP_dup: return push(l, *top);
    case DW_OP_drop: l->depth--; return true;
    case DW_OP_neg: *top = 0 - *top; return true;
    case DW_OP_not: *top = ~*top; return true;
    case DW_OP_plus_uconst: *top += (uint32_t)op->number; return true;
    case DW_OP_deref: return read_through(l, top, sizeof *top);
    case DW_OP_deref_size: return read_through(l, top, op->number);
    case DW_OP_stack_value: l->place = C_KNOWN; return true;
    default: return --l->depth && apply(op->atom, top[-1], top[0], &top[-1]);
    }
}

static bool frame_base(const struct locator *l, uint32_t *base);

/* Code lies at address 0, so a variable that is said to be there has been thrown away. */
static bool push_address(struct locator *l, uint32_t linked)
{
    return linked && push(l, program_map_loaded(l->frame->machine, &l->frame->info->map, linked));
}

static bool run(struct locator *l, const Dwarf_Op *op)
{
    unsigned atom = op->atom;
    uint32_t base;
    if (atom >= DW_OP_reg0 && atom < DW_OP_reg0 + C_REGISTERS) {
        l->place = C_IN_REGISTER;
        return push(l, atom - DW_OP_reg0);
    }
    if (atom >= DW_OP_breg0 && atom < DW_OP_breg0 + C_REGISTERS)
        return push(l, l->frame->registers[atom - DW_OP_breg0] + op->number);
    if (atom >= DW_OP_lit0 && atom <= DW_OP_lit31)
        return push(l, atom - DW_OP_lit0);
    if (atom >= DW_OP_const1u && atom <= DW_OP_consts)
        return push(l, op->number);
    switch (atom) {
    case DW_OP_addr: return push_address(l, (uint32_t)op->number);
    case DW_OP_call_frame_cfa: return l->frame->has_base && push(l, l->frame->base);
    case DW_OP_fbreg: return frame_base(l, &base) && push(l, base + op->number);
    default: return work_on_stack(l, op);
    }
}

/* Gives an address, a register's number or a value, as l->place then says. */
static bool run_all(struct locator *l, const Dwarf_Op *ops, size_t count, uint32_t *result)
{
    l->depth = 0;
    l->place = C_IN_MEMORY;
    for (size_t n = 0; n < count; n++)
        if (l->place != C_IN_MEMORY || !run(l, &ops[n]))
            return false;
    *result = l->depth ? l->stack[l->depth - 1] : 0;
    return l->depth;
}

static bool program_of(const struct locator *l, Dwarf_Die *entry, unsigned name, Dwarf_Op **ops,
                       size_t *count)
{
    Dwarf_Attribute attribute;
    return dwarf_attr(entry, name, &attribute) &&
           dwarf_getlocation_addr(&attribute, l->pc, ops, count, 1) == 1;
}

static bool frame_base(const struct locator *l, uint32_t *base)
{
    struct locator inner = { .frame = l->frame, .pc = l->pc };
    Dwarf_Op *ops;
    size_t count;
    if (!l->function || !program_of(l, l->function, DW_AT_frame_base, &ops, &count) ||
        !run_all(&inner, ops, count, base))
        return false;
    if (inner.place == C_IN_REGISTER)
        *base = l->frame->registers[*base];
    return true;
}

/* ---- Values that are not in memory ---- */

/* What is shorter than a register lies at its low end. */
static bool store_number(uint8_t *bytes, uint64_t size, uint64_t number, unsigned number_size)
{
    for (uint64_t n = 0; n < size && size <= number_size; n++)
        bytes[n] = (uint8_t)(number >> 8 * (size - 1 - n));
    return size <= number_size;
}

static bool store_piece(const struct locator *l, uint32_t result, uint8_t *bytes, uint64_t size)
{
    if (l->place != C_IN_MEMORY)
        return store_number(bytes, size, l->place == C_IN_REGISTER ? l->frame->registers[result] : result, 4);
    lor_debug_read_memory(l->frame->machine, result, bytes, (uint32_t)size);
    return true;
}

static bool gather_pieces(struct locator *l, const Dwarf_Op *ops, size_t count, struct c_value *value)
{
    uint64_t size = 0;
    uint32_t result;
    for (size_t first = 0, n = 0; n < count; n++) {
        if (ops[n].atom != DW_OP_piece)
            continue;
        if (ops[n].number > sizeof value->bytes - size || !run_all(l, ops + first, n - first, &result) ||
            !store_piece(l, result, value->bytes + size, ops[n].number))
            return false;
        size += ops[n].number;
        first = n + 1;
    }
    return size >= value->size;
}

static bool take_constant(Dwarf_Die *variable, struct c_value *value)
{
    Dwarf_Attribute attribute;
    Dwarf_Block block;
    Dwarf_Word number;
    if (!dwarf_attr_integrate(variable, DW_AT_const_value, &attribute))
        return false;
    if (dwarf_formudata(&attribute, &number) == 0)
        return store_number(value->bytes, value->size, number, sizeof number);
    if (dwarf_formblock(&attribute, &block) != 0 || block.length != value->size ||
        block.length > sizeof value->bytes)
        return false;
    memcpy(value->bytes, block.data, block.length);
    return true;
}

static enum c_place find_place(struct locator *l, Dwarf_Die *variable, struct c_value *value)
{
    Dwarf_Op *ops;
    size_t count;
    if (!program_of(l, variable, DW_AT_location, &ops, &count) || !count)
        return take_constant(variable, value) ? C_KNOWN : C_NOWHERE;
    if (ops[count - 1].atom == DW_OP_piece)
        return gather_pieces(l, ops, count, value) ? C_KNOWN : C_NOWHERE;
    if (!run_all(l, ops, count, &value->address))
        return C_NOWHERE;
    if (l->place == C_IN_REGISTER && value->size == 8 && value->address + 1 < C_REGISTERS) {
        const uint32_t *pair = &l->frame->registers[value->address];
        put_quad(value->bytes, (uint64_t)pair[0] << 32 | pair[1]);
        return C_KNOWN;
    }
    bool is_there = l->place == C_IN_MEMORY || store_piece(l, value->address, value->bytes, value->size);
    return is_there ? l->place : C_NOWHERE;
}

struct c_value locate(const struct c_frame *frame, Dwarf_Die *function, Dwarf_Die *variable)
{
    struct locator locator = { .frame = frame, .function = function };
    struct c_value value = { .type = type_attribute(variable) };
    program_map_linked(frame->machine, &frame->info->map, frame->pc, &locator.pc);
    value.size = type_size(frame, value.type);
    value.place = find_place(&locator, variable, &value);
    return value;
}
