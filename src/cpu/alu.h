/* alu.h: results and condition codes. Operands arrive clipped to their size, and results leave so. */
#ifndef CPU_ALU_H
#define CPU_ALU_H

#include "cpu/cycles.h"
#include "cpu/status.h"

enum operation { ADD, SUB, CMP, AND, OR, EOR, ADDX, SUBX, ABCD, SBCD };

TEMPLATE void set_nz(struct cpu *cpu, uint32_t result, enum size size)
{
    cpu->n = is_negative(result, size);
    cpu->z = clip(result, size) == 0;
}

TEMPLATE uint32_t logical_result(struct cpu *cpu, uint32_t result, enum size size)
{
    set_nz(cpu, result, size);
    cpu->v = cpu->c = false;
    return result;
}

TEMPLATE uint32_t alu_add(struct cpu *cpu, uint32_t to, uint32_t from, enum size size)
{
    uint32_t sum = clip(to + from, size);
    set_nz(cpu, sum, size);
    cpu->v = is_negative((to ^ sum) & (from ^ sum), size);
    cpu->x = cpu->c = sum < from;
    return sum;
}

TEMPLATE uint32_t alu_compare(struct cpu *cpu, uint32_t to, uint32_t from, enum size size)
{
    uint32_t difference = clip(to - from, size);
    set_nz(cpu, difference, size);
    cpu->v = is_negative((to ^ from) & (to ^ difference), size);
    cpu->c = to < from;
    return difference;
}

/* Multi-precision steps only ever clear Z, so that it ends up describing the whole number. */
TEMPLATE uint32_t extended_result(struct cpu *cpu, uint32_t result, enum size size, bool carry,
                                  uint32_t overflow)
{
    cpu->n = is_negative(result, size);
    cpu->z &= clip(result, size) == 0;
    cpu->v = is_negative(overflow, size);
    cpu->x = cpu->c = carry;
    return clip(result, size);
}

TEMPLATE uint32_t alu_add_extended(struct cpu *cpu, uint32_t to, uint32_t from, enum size size)
{
    uint64_t wide = (uint64_t)to + from + cpu->x;
    uint32_t sum = (uint32_t)wide;
    return extended_result(cpu, sum, size, wide >> bits_of(size), (to ^ sum) & (from ^ sum));
}

TEMPLATE uint32_t alu_subtract_extended(struct cpu *cpu, uint32_t to, uint32_t from, enum size size)
{
    uint64_t wide = (uint64_t)to - from - cpu->x;
    uint32_t difference = (uint32_t)wide;
    return extended_result(cpu, difference, size, wide >> 63, (to ^ from) & (to ^ difference));
}

/* The manual leaves N and V undefined. V is the overflow of the correction until the 68020, which clears it;
 * from the 68040 on neither changes. */
TEMPLATE uint32_t decimal_result(struct cpu *cpu, uint32_t result, bool carry, uint32_t overflow)
{
    bool n = cpu->n, v = cpu->v;
    result = extended_result(cpu, result, BYTE, carry, IS_68020 ? 0 : overflow);
    bool keeps_both = IS_68040;
    cpu->n = keeps_both ? n : cpu->n;
    cpu->v = keeps_both ? v : cpu->v;
    return result;
}

/* Decimal arithmetic is binary, and then a correction of 6 in each digit that carried. */
TEMPLATE uint32_t alu_add_decimal(struct cpu *cpu, uint32_t to, uint32_t from)
{
    uint32_t binary = to + from + cpu->x;
    bool low_carry = (to & 15) + (from & 15) + cpu->x > 9, carry = binary > 0x99;
    uint32_t decimal = binary + low_carry * 0x06U + carry * 0x60U;
    return decimal_result(cpu, decimal, carry, ~binary & decimal);
}

TEMPLATE uint32_t alu_subtract_decimal(struct cpu *cpu, uint32_t to, uint32_t from)
{
    uint32_t binary = to - from - cpu->x;
    bool low_borrow = (to & 15) < (from & 15) + cpu->x, borrow = is_negative(binary, LONG);
    uint32_t decimal = binary - low_borrow * 0x06U - borrow * 0x60U;
    return decimal_result(cpu, decimal, is_negative(decimal, LONG), binary & ~decimal);
}

TEMPLATE uint32_t alu(struct cpu *cpu, enum operation operation, uint32_t to, uint32_t from, enum size size)
{
    switch (operation) {
    case ADD: return alu_add(cpu, to, from, size);
    case SUB: cpu->x = to < from; return alu_compare(cpu, to, from, size);
    case CMP: return alu_compare(cpu, to, from, size);
    case AND: return logical_result(cpu, to & from, size);
    case OR: return logical_result(cpu, to | from, size);
    case EOR: return logical_result(cpu, to ^ from, size);
    case ADDX: return alu_add_extended(cpu, to, from, size);
    case SUBX: return alu_subtract_extended(cpu, to, from, size);
    case ABCD: return alu_add_decimal(cpu, to, from);
    default: return alu_subtract_decimal(cpu, to, from);
    }
}

#endif
