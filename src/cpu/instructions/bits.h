/* bits.h: shifts, rotations and single bits. */
#ifndef CPU_INSTRUCTIONS_BITS_H
#define CPU_INSTRUCTIONS_BITS_H

#include "cpu/instructions/arithmetic.h"

enum shift { ASR, ASL, LSR, LSL, ROXR, ROXL, ROR, ROL }; /* as bits 10-8 of a shift in memory encode them */

/* V tells whether the sign changed at any step, which is when shifting back does not restore the value. */
TEMPLATE bool shift_left_overflows(uint32_t value, uint32_t result, unsigned count, enum size size)
{
    return (int64_t)sign_extend(result, size) >> count != sign_extend(value, size);
}

/* X joins the operand as one more bit above it. */
TEMPLATE uint32_t rotate_extended(struct cpu *cpu, enum shift kind, uint32_t value, unsigned count,
                                  enum size size)
{
    unsigned width = bits_of(size) + 1, left = kind == ROXL ? count % width : width - count % width;
    uint64_t ring = (uint64_t)cpu->x << bits_of(size) | value;
    ring = ring << left | ring >> (width - left);
    cpu->x = cpu->c = ring >> bits_of(size) & 1;
    return (uint32_t)ring;
}

TEMPLATE uint32_t rotate(struct cpu *cpu, enum shift kind, uint32_t value, unsigned count, enum size size)
{
    unsigned mask = bits_of(size) - 1, left = (kind == ROL ? count : 0 - count) & mask;
    uint32_t result = value << left | value >> ((0 - left) & mask);
    cpu->c = count != 0 && (kind == ROL ? result & 1 : is_negative(result, size));
    return result;
}

TEMPLATE uint32_t shift_out(struct cpu *cpu, enum shift kind, uint32_t value, unsigned count, enum size size)
{
    int64_t wide = kind == ASR ? (int64_t)sign_extend(value, size) : (int64_t)value;
    uint32_t result;
    if (kind == ASL || kind == LSL) {
        uint64_t shifted = (uint64_t)value << count;
        result = (uint32_t)shifted;
        cpu->c = shifted >> bits_of(size) & 1;
    } else {
        result = (uint32_t)(wide >> count);
        cpu->c = wide * 2 >> count & 1;
    }
    if (kind == ASL)
        cpu->v = shift_left_overflows(value, result, count, size);
    if (count != 0)
        cpu->x = cpu->c;
    return result;
}

/* The count is 0-63. */
TEMPLATE uint32_t shift(struct cpu *cpu, enum shift kind, uint32_t value, unsigned count, enum size size)
{
    uint32_t result;
    cpu->v = false;
    if (kind == ROXR || kind == ROXL)
        result = rotate_extended(cpu, kind, value, count, size);
    else if (kind == ROR || kind == ROL)
        result = rotate(cpu, kind, value, count, size);
    else
        result = shift_out(cpu, kind, value, count, size);
    set_nz(cpu, result, size);
    return result;
}

enum count_source { QUICK_COUNT, REGISTER_COUNT };

/* The 68020 has a barrel shifter, so its time does not depend on the count. */
TEMPLATE unsigned shift_clocks_68020(enum shift kind, enum count_source source)
{
    switch (kind) {
    case LSR:
    case LSL: return source == QUICK_COUNT ? QUICK_LOGICAL_SHIFT_CLOCKS : 4;
    case ASR: return 4;
    case ROXR:
    case ROXL: return 10;
    default: return 6;
    }
}

TEMPLATE void shift_register(struct cpu *cpu, unsigned opcode, enum shift kind, enum count_source source,
                             enum size size)
{
    unsigned count = source == QUICK_COUNT ? quick_value(opcode) : cpu->r[high_register(opcode)] & 63;
    unsigned reg = low_register(opcode);
    set_data_register(cpu, reg, size, shift(cpu, kind, clip(cpu->r[reg], size), count, size));
    finish_with(cpu, shift_clocks(size, count, shift_clocks_68020(kind, source)));
}
BY_SIZE(asr_quick, shift_register, ASR, QUICK_COUNT);
BY_SIZE(asl_quick, shift_register, ASL, QUICK_COUNT);
BY_SIZE(lsr_quick, shift_register, LSR, QUICK_COUNT);
BY_SIZE(lsl_quick, shift_register, LSL, QUICK_COUNT);
BY_SIZE(roxr_quick, shift_register, ROXR, QUICK_COUNT);
BY_SIZE(roxl_quick, shift_register, ROXL, QUICK_COUNT);
BY_SIZE(ror_quick, shift_register, ROR, QUICK_COUNT);
BY_SIZE(rol_quick, shift_register, ROL, QUICK_COUNT);
BY_SIZE(asr_by_register, shift_register, ASR, REGISTER_COUNT);
BY_SIZE(asl_by_register, shift_register, ASL, REGISTER_COUNT);
BY_SIZE(lsr_by_register, shift_register, LSR, REGISTER_COUNT);
BY_SIZE(lsl_by_register, shift_register, LSL, REGISTER_COUNT);
BY_SIZE(roxr_by_register, shift_register, ROXR, REGISTER_COUNT);
BY_SIZE(roxl_by_register, shift_register, ROXL, REGISTER_COUNT);
BY_SIZE(ror_by_register, shift_register, ROR, REGISTER_COUNT);
BY_SIZE(rol_by_register, shift_register, ROL, REGISTER_COUNT);

/* In memory it is always a word, by one bit. */
static void shift_memory(struct cpu *cpu, unsigned opcode)
{
    struct operand target;
    if (!load_any(cpu, opcode, WORD, &target))
        return;
    enum shift kind = (enum shift)(opcode >> 8 & 7);
    idle(cpu, 0, kind == ROR || kind == ROL ? 3 : kind == ASL ? 2 : 1);
    prefetch_and_store_any(cpu, &target, shift(cpu, kind, target.value, 1, WORD));
}

enum bit_operation { BTST, BCHG, BCLR, BSET };

/* A register has 32 bits to choose from, a byte in memory 8. */
TEMPLATE void operate_on_bit(struct cpu *cpu, unsigned opcode, enum bit_operation operation,
                             enum mode number_mode, enum mode mode)
{
    unsigned number = number_mode == IMMEDIATE ? take_word(cpu) : cpu->r[high_register(opcode)];
    if (number_mode == IMMEDIATE && mode != DN)
        spend(cpu, address_clocks(IMMEDIATE_BEFORE, mode));
    struct operand target = operand_at(opcode, mode == DN ? LONG : BYTE, mode);
    load(cpu, &target);
    number %= bits_of(target.size);
    uint32_t bit = 1U << number, value = target.value;
    cpu->z = !(value & bit);
    if (operation == BTST || mode == DN)
        spend(cpu, BIT_TEST_CLOCKS);
    if (IS_68010 && operation == BCLR && mode != DN)
        idle(cpu, 2, 0);
    struct clocks clocks = is_in_memory(mode) ? NO_CLOCKS : BIT_IN_REGISTER_CLOCKS;
    if (operation == BTST) {
        finish_with(cpu, clocks);
        return;
    }
    clocks.on_68000 += (operation == BCLR ? 2 : 0) + (number >= 16 ? 2 : 0);
    finish_with_store(cpu, &target,
                      operation == BCHG   ? value ^ bit
                      : operation == BCLR ? value & ~bit
                                          : value | bit,
                      clocks);
}
BY_MODE(btst_by_register, DATA_MODES, operate_on_bit, BTST, DN);
BY_MODE(bchg_by_register, DATA_ALTERABLE_MODES, operate_on_bit, BCHG, DN);
BY_MODE(bclr_by_register, DATA_ALTERABLE_MODES, operate_on_bit, BCLR, DN);
BY_MODE(bset_by_register, DATA_ALTERABLE_MODES, operate_on_bit, BSET, DN);
BY_MODE(btst_immediate, STORED_DATA_MODES, operate_on_bit, BTST, IMMEDIATE);
BY_MODE(bchg_immediate, DATA_ALTERABLE_MODES, operate_on_bit, BCHG, IMMEDIATE);
BY_MODE(bclr_immediate, DATA_ALTERABLE_MODES, operate_on_bit, BCLR, IMMEDIATE);
BY_MODE(bset_immediate, DATA_ALTERABLE_MODES, operate_on_bit, BSET, IMMEDIATE);

#endif
