/* arithmetic.h: addition, subtraction, comparison and logic. */
#ifndef CPU_INSTRUCTIONS_ARITHMETIC_H
#define CPU_INSTRUCTIONS_ARITHMETIC_H

#include "cpu/alu.h"
#include "cpu/operands.h"
#include "cpu/specialise.h"

/* The 68020 lets CMPI and TST read what they cannot alter. */
#if IS_68020
#define CMPI_MODES STORED_DATA_MODES
#define TST_BYTE_MODES DATA_MODES
#define TST_MODES ALL_MODES
#else
#define CMPI_MODES DATA_ALTERABLE_MODES
#define TST_BYTE_MODES DATA_ALTERABLE_MODES
#define TST_MODES DATA_ALTERABLE_MODES
#endif

/* The forms in which a 68010 finishes a longword two clocks sooner. ADDQ and SUBQ are not among them. */
TEMPLATE bool is_sped_up(enum operation operation, enum mode from)
{
    return IS_68010 && (from != IMMEDIATE || operation == ADD || operation == SUB);
}

/* <ea>,Dn */
TEMPLATE void combine_into_register(struct cpu *cpu, unsigned opcode, enum operation operation,
                                    enum size size, enum mode mode)
{
    struct operand source = operand_at(opcode, size, mode);
    if (!load(cpu, &source))
        return;
    unsigned reg = high_register(opcode);
    uint32_t result = alu(cpu, operation, clip(cpu->r[reg], size), source.value, size);
    if (operation != CMP)
        set_data_register(cpu, reg, size, result);
    finish_with(cpu, size == LONG
                         ? long_alu_clocks(operation == CMP, is_in_memory(mode), is_sped_up(operation, mode))
                         : NO_CLOCKS);
}
BY_SIZE_AND_MODE(add_to_register, DATA_MODES, ALL_MODES, combine_into_register, ADD);
BY_SIZE_AND_MODE(sub_to_register, DATA_MODES, ALL_MODES, combine_into_register, SUB);
BY_SIZE_AND_MODE(cmp, DATA_MODES, ALL_MODES, combine_into_register, CMP);
BY_SIZE_AND_MODE(and_to_register, DATA_MODES, DATA_MODES, combine_into_register, AND);
BY_SIZE_AND_MODE(or_to_register, DATA_MODES, DATA_MODES, combine_into_register, OR);

TEMPLATE void combine_into_operand(struct cpu *cpu, struct operand target, enum operation operation,
                                   uint32_t source, bool sped_up)
{
    target.is_second = true;
    if (!load(cpu, &target))
        return;
    uint32_t result = alu(cpu, operation, target.value, source, target.size);
    bool is_long_register = target.size == LONG && target.mode == DN;
    struct clocks clocks = is_long_register ? long_alu_clocks(operation == CMP, false, sped_up) : NO_CLOCKS;
    if (operation == CMP)
        finish_with(cpu, clocks);
    else
        finish_with_store(cpu, &target, result, clocks);
}

/* Dn,<ea> */
TEMPLATE void combine_register(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size,
                               enum mode mode)
{
    combine_into_operand(cpu, operand_at(opcode, size, mode), operation,
                         clip(cpu->r[high_register(opcode)], size), is_sped_up(operation, DN));
}
BY_SIZE_AND_MODE(add_to_memory, MEMORY_ALTERABLE_MODES, MEMORY_ALTERABLE_MODES, combine_register, ADD);
BY_SIZE_AND_MODE(sub_to_memory, MEMORY_ALTERABLE_MODES, MEMORY_ALTERABLE_MODES, combine_register, SUB);
BY_SIZE_AND_MODE(and_to_memory, MEMORY_ALTERABLE_MODES, MEMORY_ALTERABLE_MODES, combine_register, AND);
BY_SIZE_AND_MODE(or_to_memory, MEMORY_ALTERABLE_MODES, MEMORY_ALTERABLE_MODES, combine_register, OR);
BY_SIZE_AND_MODE(eor, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_register, EOR);

/* #data,<ea> */
TEMPLATE void combine_immediate(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size,
                                enum mode mode)
{
    uint32_t source = take_timed_immediate(cpu, size, address_clocks(IMMEDIATE_BEFORE, mode));
    combine_into_operand(cpu, operand_at(opcode, size, mode), operation, source,
                         is_sped_up(operation, IMMEDIATE));
}
BY_SIZE_AND_MODE(addi, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_immediate, ADD);
BY_SIZE_AND_MODE(subi, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_immediate, SUB);
BY_SIZE_AND_MODE(cmpi, CMPI_MODES, CMPI_MODES, combine_immediate, CMP);
BY_SIZE_AND_MODE(andi, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_immediate, AND);
BY_SIZE_AND_MODE(ori, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_immediate, OR);
BY_SIZE_AND_MODE(eori, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, combine_immediate, EOR);

TEMPLATE void combine_quick(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size,
                            enum mode mode)
{
    uint32_t value = quick_value(opcode);
    if (mode != AN) {
        combine_into_operand(cpu, operand_at(opcode, size, mode), operation, value, false);
        return;
    }
    cpu->r[A0 + low_register(opcode)] += operation == ADD ? value : 0 - value;
    finish_with_idle(cpu, 4, 0);
}
BY_SIZE_AND_MODE(addq, DATA_ALTERABLE_MODES, ALTERABLE_MODES, combine_quick, ADD);
BY_SIZE_AND_MODE(subq, DATA_ALTERABLE_MODES, ALTERABLE_MODES, combine_quick, SUB);

/* <ea>,An: always all 32 bits, and only CMPA sets the condition codes. */
TEMPLATE void combine_address(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size,
                              enum mode mode)
{
    struct operand source = operand_at(opcode, size, mode);
    if (!load(cpu, &source))
        return;
    uint32_t *an = &cpu->r[A0 + high_register(opcode)];
    uint32_t value = (uint32_t)sign_extend(source.value, size);
    if (operation == CMP)
        alu_compare(cpu, *an, value, LONG);
    else
        *an += operation == ADD ? value : 0 - value;
    finish_with_idle(cpu, operation == CMP || (size == LONG && is_in_memory(mode)) ? 2 : 4,
                     operation == CMP ? 2 : 0);
}
BY_MODE(adda_word, ALL_MODES, combine_address, ADD, WORD);
BY_MODE(adda_long, ALL_MODES, combine_address, ADD, LONG);
BY_MODE(suba_word, ALL_MODES, combine_address, SUB, WORD);
BY_MODE(suba_long, ALL_MODES, combine_address, SUB, LONG);
BY_MODE(cmpa_word, ALL_MODES, combine_address, CMP, WORD);
BY_MODE(cmpa_long, ALL_MODES, combine_address, CMP, LONG);

/* Dy,Dx with the X bit. */
TEMPLATE void carry_in_registers(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size)
{
    unsigned to = high_register(opcode);
    uint32_t from = clip(cpu->r[low_register(opcode)], size);
    set_data_register(cpu, to, size, alu(cpu, operation, clip(cpu->r[to], size), from, size));
    if (operation == ABCD || operation == SBCD)
        finish_with_idle(cpu, 2, 2);
    else
        finish_with(cpu, size == LONG ? long_alu_clocks(false, false, IS_68010) : NO_CLOCKS);
}
BY_SIZE(addx_registers, carry_in_registers, ADDX);
BY_SIZE(subx_registers, carry_in_registers, SUBX);
HANDLER(abcd_registers, carry_in_registers, ABCD, BYTE)
HANDLER(sbcd_registers, carry_in_registers, SBCD, BYTE)

/* For the instructions that have both operands in memory. */
TEMPLATE uint32_t pc_at_paired_fault(const struct cpu *cpu)
{
    return IS_68010 ? cpu->pc : cpu->pc + 2;
}

/* Reads -(An) from the low word up. */
SHARED bool load_downward(struct cpu *cpu, unsigned reg, enum size size, uint32_t *value)
{
    uint32_t address = cpu->r[A0 + reg] - step_of(reg, size);
    if (misaligned(cpu, address, size)) {
        if (size == WORD) {
            cpu->r[A0 + reg] = address;
            repeat_faulting_cycle(cpu);
        }
        cpu_address_error(cpu, size == LONG ? address + 2 : address, DATA_READ, pc_at_paired_fault(cpu));
        return false;
    }
    cpu->r[A0 + reg] = address;
    if (IS_68020 || size != LONG) {
        *value = read_data_sampling(cpu, address, size);
    } else {
        *value = read_data(cpu, address + 2, WORD);
        *value |= read_data(cpu, address, WORD) << 16;
    }
    return true;
}

/* -(Ay),-(Ax) with the X bit. */
SHARED void carry_in_memory(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size)
{
    uint32_t from, to;
    idle(cpu, 2, operation == ABCD || operation == SBCD ? 4 : 0);
    if (!load_downward(cpu, low_register(opcode), size, &from) ||
        !load_downward(cpu, high_register(opcode), size, &to))
        return;
    uint32_t address = cpu->r[A0 + high_register(opcode)], result = alu(cpu, operation, to, from, size);
    if (HAS_PIPE) {
        prefetch_and_post(cpu, address, size, result, 1);
    } else if (IS_68020 || size != LONG) {
        prefetch_after_sample(cpu);
        write_data(cpu, address, size, result);
    } else {
        write_data_sampling(cpu, address + 2, WORD, result);
        prefetch_after_sample(cpu);
        write_data(cpu, address, WORD, result >> 16);
    }
    go_on(cpu);
}
BY_SIZE(addx_memory, carry_in_memory, ADDX);
BY_SIZE(subx_memory, carry_in_memory, SUBX);
HANDLER(abcd_memory, carry_in_memory, ABCD, BYTE)
HANDLER(sbcd_memory, carry_in_memory, SBCD, BYTE)

/* Reads (An)+ for CMPM. IPL is sampled in the first cycle. */
TEMPLATE bool load_upward(struct cpu *cpu, unsigned reg, enum size size, bool is_source, uint32_t *value)
{
    uint32_t address = cpu->r[A0 + reg];
    if (misaligned(cpu, address, size)) {
        if (IS_68010 && (size == WORD || is_source))
            cpu->r[A0 + reg] += 2;
        if (size == WORD)
            repeat_faulting_cycle(cpu);
        cpu_address_error(cpu, address, DATA_READ, pc_at_paired_fault(cpu));
        return false;
    }
    cpu->r[A0 + reg] += step_of(reg, size);
    sample_ipl(cpu);
    *value = read_data(cpu, address, size);
    return true;
}

TEMPLATE void compare_memory(struct cpu *cpu, unsigned opcode, enum size size)
{
    uint32_t from, to;
    if (!load_upward(cpu, low_register(opcode), size, true, &from) ||
        !load_upward(cpu, high_register(opcode), size, false, &to))
        return;
    alu_compare(cpu, to, from, size);
    finish_after_sample(cpu, NO_CLOCKS);
}
BY_SIZE(cmpm, compare_memory);

enum unary { NEG, NOT, CLR };

/* With an address register alone, a 68010 writes before its prefetch, as MOVE does. */
TEMPLATE void clear_at_once(struct cpu *cpu, unsigned reg, enum size size, enum mode mode)
{
    uint32_t *an = &cpu->r[A0 + reg], address = mode == PREDEC ? *an - step_of(reg, size) : *an;
    idle(cpu, mode == PREDEC ? 2 : 0, 0);
    if (misaligned(cpu, address, size)) {
        buffer_output(cpu, 0);
        cpu_address_error(cpu, mode == PREDEC ? *an - 2 : address, WRITE_NOT_BEGUN, cpu->pc + 2);
        return;
    }
    *an = mode == POSTINC ? address + step_of(reg, size) : address;
    logical_result(cpu, 0, size);
    if (mode == PREDEC)
        write_data_downward(cpu, address, size, 0);
    else
        write_data(cpu, address, size, 0);
    prefetch(cpu);
}

TEMPLATE void alter(struct cpu *cpu, unsigned opcode, enum unary operation, enum size size, enum mode mode)
{
    struct operand target = operand_at(opcode, size, mode);
    if (IS_68010 && operation == CLR && mode != DN) {
        if (mode <= PREDEC)
            clear_at_once(cpu, target.reg, size, mode);
        else
            prefetch_and_overwrite(cpu, locate_unchecked(cpu, opcode, size), size,
                                   logical_result(cpu, 0, size));
        return;
    }
    if (!(operation == CLR ? prepare_to_overwrite(cpu, &target) : load(cpu, &target)))
        return;
    uint32_t result = operation == NEG ? alu(cpu, SUB, 0, target.value, size)
                                       : logical_result(cpu, operation == NOT ? ~target.value : 0, size);
    finish_with_store(cpu, &target, result, (struct clocks){ size == LONG ? 2 : 0, 0 });
}
BY_SIZE_AND_MODE(negate, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, alter, NEG);
BY_SIZE_AND_MODE(invert, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, alter, NOT);
BY_SIZE_AND_MODE(clear, DATA_ALTERABLE_MODES, DATA_ALTERABLE_MODES, alter, CLR);

TEMPLATE void negate_extended(struct cpu *cpu, unsigned opcode, enum operation operation, enum size size)
{
    struct operand target;
    if (!load_any(cpu, opcode, size, &target))
        return;
    prefetch_and_store_any(cpu, &target, alu(cpu, operation, 0, target.value, size));
    if (target.mode == DN && (size == LONG || operation == SBCD))
        idle(cpu, 2, operation == SBCD ? 4 : 0);
    go_on(cpu);
}
HANDLER(negx, negate_extended, SUBX, size_of(opcode))
HANDLER(nbcd, negate_extended, SBCD, BYTE)

TEMPLATE void test(struct cpu *cpu, unsigned opcode, enum size size, enum mode mode)
{
    struct operand source = operand_at(opcode, size, mode);
    if (!load(cpu, &source))
        return;
    logical_result(cpu, source.value, size);
    finish(cpu);
}
BY_SIZE_AND_MODE(tst, TST_BYTE_MODES, TST_MODES, test);

/* In memory, one indivisible cycle of ten clocks. */
static void tas(struct cpu *cpu, unsigned opcode)
{
    struct operand target;
    spend_on_bare_address(cpu, mode_of(opcode));
    load_any(cpu, opcode, BYTE, &target);
    uint32_t result = logical_result(cpu, target.value, BYTE) | 0x80;
    idle(cpu, target.mode == DN ? 0 : 2, target.mode == DN ? 2 : 7);
    if (target.mode == DN)
        set_data_register(cpu, target.reg, BYTE, result);
    else
        write_data(cpu, target.address, BYTE, result);
    prefetch(cpu);
}

#endif
