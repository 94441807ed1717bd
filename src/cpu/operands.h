/* operands.h: the addressing modes.
 *
 * A function that returns false has taken an address error, and the instruction is over. */
#ifndef CPU_OPERANDS_H
#define CPU_OPERANDS_H

#include "cpu/decoder.h"
#include "cpu/endings.h"
#include "cpu/exceptions.h"

/* An index extension word. The 68000 and 68010 ignore the scale and know only the brief format. */
enum {
    INDEX_LONG = 0x0800,
    INDEX_SCALE_SHIFT = 9,
    INDEX_FULL_FORMAT = 0x0100,
    INDEX_NO_BASE = 0x0080,
    INDEX_NO_INDEX = 0x0040,
    INDEX_BASE_DISPLACEMENT_SHIFT = 4,
    INDEX_AFTER_INDIRECTION = 0x0004,
    INDEX_INDIRECTION = 0x0003, /* none, or the size of the outer displacement */
};

struct operand {
    enum mode mode;
    enum size size;
    unsigned reg; /* 0-7 */
    uint32_t address, value;
    bool is_second; /* it is combined with a register or an immediate, and takes the result */
};

/* The register fields in bits 2-0 and 11-9 of an opcode. */
TEMPLATE unsigned low_register(unsigned opcode)
{
    return opcode & 7;
}

TEMPLATE unsigned high_register(unsigned opcode)
{
    return opcode >> 9 & 7;
}

/* 1-8, with 8 written as 0. */
TEMPLATE unsigned quick_value(unsigned opcode)
{
    return ((high_register(opcode) - 1) & 7) + 1;
}

TEMPLATE enum size size_of(unsigned opcode)
{
    return (enum size)(opcode >> 6 & 3);
}

TEMPLATE struct operand operand_at(unsigned opcode, enum size size, enum mode mode)
{
    return (struct operand){ .mode = mode, .size = size, .reg = low_register(opcode) };
}

TEMPLATE bool is_in_memory(enum mode mode)
{
    return mode != DN && mode != AN && mode != IMMEDIATE;
}

TEMPLATE enum cpu_space space_of(enum mode mode)
{
    return mode == PC_RELATIVE || mode == PC_INDEXED ? CPU_SPACE_PROGRAM : CPU_SPACE_DATA;
}

TEMPLATE enum access read_access(enum mode mode)
{
    return space_of(mode) == CPU_SPACE_PROGRAM ? PROGRAM_READ : DATA_READ;
}

TEMPLATE void set_data_register(struct cpu *cpu, unsigned reg, enum size size, uint32_t value)
{
    cpu->r[reg] ^= clip(cpu->r[reg] ^ value, size);
}

/* What (An)+ and -(An) add and subtract. The stack pointer stays even. */
TEMPLATE unsigned step_of(unsigned reg, enum size size)
{
    return size == BYTE && A0 + reg == SP ? 2 : bytes_of(size);
}

TEMPLATE uint32_t take_timed_immediate(struct cpu *cpu, enum size size, struct clocks last_word)
{
    uint32_t value = take_word(cpu);
    if (size == LONG) {
        spend(cpu, IMMEDIATE_WORD_CLOCKS);
        value = value << 16 | take_word(cpu);
    }
    spend(cpu, last_word);
    return clip(value, size);
}

TEMPLATE uint32_t take_immediate(struct cpu *cpu, enum size size)
{
    return take_timed_immediate(cpu, size, IMMEDIATE_WORD_CLOCKS);
}

TEMPLATE uint32_t index_of(struct cpu *cpu, unsigned extension)
{
    if (!IS_68020 && RARELY(extension & (3 << INDEX_SCALE_SHIFT | INDEX_FULL_FORMAT)))
        cpu_bus_later_indexing(cpu);
    uint32_t index = cpu->r[extension >> 12];
    if (!(extension & INDEX_LONG))
        index = (uint32_t)sign_extend(index, WORD);
    return IS_68020 ? index << (extension >> INDEX_SCALE_SHIFT & 3) : index;
}

TEMPLATE uint32_t brief_format_address(struct cpu *cpu, uint32_t base, unsigned extension)
{
    return base + index_of(cpu, extension) + (uint32_t)sign_extend(extension, BYTE);
}

/* The size field of a displacement: 2 is a word, 3 a longword. */
TEMPLATE uint32_t take_displacement(struct cpu *cpu, unsigned field)
{
    if (field < 2)
        return 0;
    return field == 2 ? (uint32_t)sign_extend(take_immediate(cpu, WORD), WORD) : take_immediate(cpu, LONG);
}

/* (bd,An,Xn), ([bd,An,Xn],od) and ([bd,An],Xn,od), of which any part may be left out. */
SHARED uint32_t full_format_address(struct cpu *cpu, uint32_t base, unsigned extension)
{
    uint32_t index = extension & INDEX_NO_INDEX ? 0 : index_of(cpu, extension);
    uint32_t address = extension & INDEX_NO_BASE ? 0 : base;
    address += take_displacement(cpu, extension >> INDEX_BASE_DISPLACEMENT_SHIFT & 3);
    if (IS_68030)
        cpu->clock +=
            speed_of(cpu)->full_format + (extension & INDEX_INDIRECTION ? speed_of(cpu)->indirect : 0);
    if (!(extension & INDEX_INDIRECTION))
        return address + index;
    uint32_t outer = take_displacement(cpu, extension & INDEX_INDIRECTION);
    idle(cpu, 0, 1);
    if (extension & INDEX_AFTER_INDIRECTION)
        return read_data(cpu, address, LONG) + index + outer;
    return read_data(cpu, address + index, LONG) + outer;
}

TEMPLATE uint32_t indexed_address(struct cpu *cpu, uint32_t base)
{
    idle(cpu, 2, 0);
    unsigned extension = take_word(cpu);
    if (IS_68020 && RARELY(extension & INDEX_FULL_FORMAT))
        return full_format_address(cpu, base, extension);
    return brief_format_address(cpu, base, extension);
}

TEMPLATE uint32_t displaced_address(struct cpu *cpu, uint32_t base)
{
    return base + (uint32_t)sign_extend(take_word(cpu), WORD);
}

/* The address that a mode names, for which it takes its extension words. No register changes. */
TEMPLATE uint32_t address_of(struct cpu *cpu, enum mode mode, unsigned reg)
{
    switch (mode) {
    case DISPLACED: return displaced_address(cpu, cpu->r[A0 + reg]);
    case INDEXED: return indexed_address(cpu, cpu->r[A0 + reg]);
    case ABS_WORD: return displaced_address(cpu, 0);
    case ABS_LONG: return take_long(cpu);
    case PC_RELATIVE: return displaced_address(cpu, cpu->pc);
    case PC_INDEXED: return indexed_address(cpu, cpu->pc);
    default: return cpu->r[A0 + reg];
    }
}

/* The same, with the time that a 68020 takes over it. */
TEMPLATE uint32_t address_for(struct cpu *cpu, enum address_use use, enum mode mode, unsigned reg)
{
    uint32_t address = address_of(cpu, mode, reg);
    spend(cpu, address_clocks(use, mode));
    return address;
}

/* The PC register is not always level with the prefetches when an operand faults. */
TEMPLATE uint32_t pc_at_operand_fault(const struct cpu *cpu, enum mode mode, enum size size)
{
    switch (mode) {
    case PREDEC: return size == LONG || IS_68010 ? cpu->pc : cpu->pc + 2;
    case DISPLACED:
    case INDEXED:
    case PC_RELATIVE:
    case PC_INDEXED: return cpu->pc - 2;
    default: return cpu->pc;
    }
}

/* In some instructions a 68010 spends a second bus cycle's time on the one that faults. */
TEMPLATE void repeat_faulting_cycle(struct cpu *cpu)
{
    if (IS_68010)
        idle(cpu, 4, 0);
}

/* `word` is the one that was to be written. */
TEMPLATE void fault_writing(struct cpu *cpu, uint32_t address, uint32_t word, uint32_t stacked_pc)
{
    buffer_output(cpu, word);
    cpu_address_error(cpu, address, DATA_WRITE, stacked_pc);
}

/* A 68000 has done any predecrement and no postincrement. A 68010 has stepped for a word, and not for a
 * longword. */
TEMPLATE void fault_at_operand(struct cpu *cpu, struct operand operand, enum access access)
{
    if (IS_68010 && operand.size == WORD && operand.mode == POSTINC)
        cpu->r[A0 + operand.reg] += 2;
    if (IS_68010 && operand.size == LONG && operand.mode == PREDEC)
        cpu->r[A0 + operand.reg] += 4;
    if (operand.size == WORD && operand.mode <= PREDEC && !operand.is_second)
        repeat_faulting_cycle(cpu);
    cpu_address_error(cpu, operand.address, access, pc_at_operand_fault(cpu, operand.mode, operand.size));
}

TEMPLATE void find_address(struct cpu *cpu, struct operand *operand, enum address_use use)
{
    if (operand->mode == PREDEC) {
        idle(cpu, 2, 0);
        cpu->r[A0 + operand->reg] -= step_of(operand->reg, operand->size);
    }
    operand->address = address_for(cpu, use, operand->mode, operand->reg);
}

TEMPLATE void step_past(struct cpu *cpu, const struct operand *operand)
{
    if (operand->mode == POSTINC)
        cpu->r[A0 + operand->reg] += step_of(operand->reg, operand->size);
}

/* Finds the address of an operand in memory, and steps its register. */
TEMPLATE bool locate(struct cpu *cpu, struct operand *operand, enum access access)
{
    find_address(cpu, operand, access == DATA_WRITE ? TO_CALCULATE : TO_FETCH);
    if (misaligned(cpu, operand->address, operand->size)) {
        fault_at_operand(cpu, *operand, access);
        return false;
    }
    step_past(cpu, operand);
    return true;
}

TEMPLATE bool load(struct cpu *cpu, struct operand *operand)
{
    switch (operand->mode) {
    case DN: operand->value = clip(cpu->r[operand->reg], operand->size); return true;
    case AN: operand->value = clip(cpu->r[A0 + operand->reg], operand->size); return true;
    case IMMEDIATE: operand->value = take_immediate(cpu, operand->size); return true;
    default:
        if (!locate(cpu, operand, read_access(operand->mode)))
            return false;
        operand->value = read_space(cpu, operand->address, operand->size, space_of(operand->mode));
        return true;
    }
}

/* Ends an instruction that changes an operand in place. The prefetch comes before the write. */
TEMPLATE void prefetch_and_store(struct cpu *cpu, const struct operand *operand, uint32_t result)
{
    if (HAS_PIPE && operand->mode != DN) {
        prefetch_and_post(cpu, operand->address, operand->size, result, 1);
        return;
    }
    if (operand->mode == DN)
        set_data_register(cpu, operand->reg, operand->size, result);
    prefetch(cpu);
    if (operand->mode != DN)
        write_data_downward(cpu, operand->address, operand->size, result);
}

/* The same as an ending. A register takes so many clocks more. */
TEMPLATE void finish_with_store(struct cpu *cpu, const struct operand *operand, uint32_t result,
                                struct clocks in_register)
{
    if (operand->mode == DN) {
        set_data_register(cpu, operand->reg, operand->size, result);
        finish_with(cpu, in_register);
    } else {
        prefetch_and_store(cpu, operand, result);
        go_on(cpu);
    }
}

/* With no read to hide it behind, a 68010 spends time on finding an address. */
TEMPLATE void spend_on_bare_address(struct cpu *cpu, enum mode mode)
{
    if (IS_68010)
        idle(cpu, mode == POSTINC ? 4 : mode == INDIRECT || mode == PREDEC || mode == INDEXED ? 2 : 0, 0);
}

/* A 68010's other way to an address in memory, which steps the register whatever then happens. */
SHARED uint32_t locate_unchecked(struct cpu *cpu, unsigned opcode, enum size size)
{
    struct operand operand = operand_at(opcode, size, mode_of(opcode));
    spend_on_bare_address(cpu, operand.mode);
    find_address(cpu, &operand, TO_CALCULATE);
    step_past(cpu, &operand);
    return operand.address;
}

/* How a 68010 ends an instruction that overwrites memory without reading it. */
TEMPLATE void prefetch_and_overwrite(struct cpu *cpu, uint32_t address, enum size size, uint32_t value)
{
    prefetch(cpu);
    if (!misaligned(cpu, address, size)) {
        write_data_downward(cpu, address, size, value);
        return;
    }
    buffer_output(cpu, value);
    cpu_address_error(cpu, size == LONG ? address + 2 : address, WRITE_NOT_BEGUN, cpu->pc);
}

/* For CLR, Scc and MOVE from SR. The 68000 reads the operand that it is about to overwrite. */
TEMPLATE bool prepare_to_overwrite(struct cpu *cpu, struct operand *operand)
{
    if (operand->mode == DN || IS_68000)
        return load(cpu, operand);
    return locate(cpu, operand, DATA_WRITE);
}

/* Rare instructions have one handler for all sizes and modes, and share these. */
SHARED bool load_any(struct cpu *cpu, unsigned opcode, enum size size, struct operand *operand)
{
    *operand = operand_at(opcode, size, mode_of(opcode));
    return load(cpu, operand);
}

SHARED bool locate_any(struct cpu *cpu, unsigned opcode, enum size size, enum access access,
                       struct operand *operand)
{
    *operand = operand_at(opcode, size, mode_of(opcode));
    return operand->mode == DN || locate(cpu, operand, access);
}

SHARED void prefetch_and_store_any(struct cpu *cpu, const struct operand *operand, uint32_t result)
{
    prefetch_and_store(cpu, operand, result);
}

TEMPLATE bool can_push(struct cpu *cpu, uint32_t value, uint32_t stacked_pc)
{
    if (!misaligned(cpu, cpu->r[SP], LONG))
        return true;
    cpu->r[SP] -= 4;
    fault_writing(cpu, cpu->r[SP], value >> 16, stacked_pc);
    return false;
}

TEMPLATE void push_long(struct cpu *cpu, uint32_t value)
{
    cpu->r[SP] -= 4;
    write_data(cpu, cpu->r[SP], LONG, value);
}

TEMPLATE bool can_pop(struct cpu *cpu)
{
    if (!misaligned(cpu, cpu->r[SP], WORD))
        return true;
    cpu_address_error(cpu, cpu->r[SP], DATA_READ, cpu->pc);
    return false;
}

TEMPLATE uint32_t pop(struct cpu *cpu, enum size size)
{
    uint32_t address = cpu->r[SP];
    cpu->r[SP] += bytes_of(size);
    return read_data(cpu, address, size);
}

#endif
