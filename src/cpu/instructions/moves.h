/* moves.h: the instructions that move data and addresses. */
#ifndef CPU_INSTRUCTIONS_MOVES_H
#define CPU_INSTRUCTIONS_MOVES_H

#include "cpu/alu.h"
#include "cpu/operands.h"
#include "cpu/specialise.h"

/* MOVE.L tests its operand a word at a time, and a faulting write finds that work at some stage. */
TEMPLATE void set_flags_at_move_fault(struct cpu *cpu, uint32_t value, enum size size, enum mode to,
                                      enum mode from)
{
    bool writes_at_once = to == INDIRECT || to == POSTINC;
    if (size == LONG && is_in_memory(from) && (writes_at_once || to == ABS_LONG)) {
        logical_result(cpu, value, WORD);
    } else if (size == LONG && !is_in_memory(from) && (to == DISPLACED || to == INDEXED)) {
        cpu->n = is_negative(value, LONG);
        cpu->z &= value >> 16 == 0;
    } else if (!writes_at_once || (size == WORD && (IS_68000 || is_in_memory(from)))) {
        logical_result(cpu, value, size);
    }
}

/* A 68000 decodes the next opcode during the last write, and may by then be set on an exception for that. */
SHARED void fault_moving_downward(struct cpu *cpu, unsigned opcode, uint32_t value, enum size size)
{
    uint32_t *an = &cpu->r[A0 + high_register(opcode)];
    idle(cpu, IS_68000 ? 2 : 0, 0);
    if (size == LONG) {
        cpu->ir = (uint16_t)opcode;
        fault_writing(cpu, *an - 2, value, cpu->pc);
        return;
    }
    *an -= 2;
    repeat_faulting_cycle(cpu);
    if (IS_68000 && (cpu->trace || cpu_68000_refuses(cpu->ir, cpu->supervisor)))
        cpu_address_error(cpu, *an, WRITE_BEFORE_EXCEPTION, cpu->pc);
    else
        fault_writing(cpu, *an, value, cpu->pc);
}

/* To -(An), the prefetch comes first. */
TEMPLATE void move_downward(struct cpu *cpu, unsigned opcode, uint32_t value, enum size size, enum mode from)
{
    unsigned reg = high_register(opcode);
    uint32_t address = cpu->r[A0 + reg] - step_of(reg, size);
    logical_result(cpu, value, size);
    prefetch(cpu);
    if (IS_68010 && size == LONG && (from == DN || from == AN))
        idle(cpu, 2, 0);
    if (misaligned(cpu, address, size)) {
        fault_moving_downward(cpu, opcode, value, size);
        return;
    }
    cpu->r[A0 + reg] = address;
    write_data_downward(cpu, address, size, value);
    go_on(cpu);
}

/* These forms sample the IPL pins in their last write. */
TEMPLATE bool move_samples_early(enum size size, enum mode to, enum mode from)
{
    return to == POSTINC || (size == LONG && !is_in_memory(from) && to != ABS_WORD && to != ABS_LONG);
}

TEMPLATE void move_to_memory(struct cpu *cpu, unsigned reg, uint32_t value, enum size size, enum mode to,
                             enum mode from)
{
    /* After a read, the low half of an absolute address is used straight from the queue and replaced later.
     */
    bool late_fetch = !IS_68020 && to == ABS_LONG && is_in_memory(from);
    uint32_t address = late_fetch ? (uint32_t)take_word(cpu) << 16 : address_of(cpu, to, reg);
    if (late_fetch)
        address |= cpu->irc;
    if (misaligned(cpu, address, size)) {
        set_flags_at_move_fault(cpu, value, size, to, from);
        if (IS_68010 && late_fetch)
            cpu->irc = (uint16_t)(address >> 16);
        fault_writing(cpu, address, size == LONG ? value >> 16 : value,
                      to == INDIRECT || to == POSTINC ? cpu->pc + 2 : cpu->pc);
        return;
    }
    if (to == POSTINC)
        cpu->r[A0 + reg] += step_of(reg, size);
    logical_result(cpu, value, size);
    if (move_samples_early(size, to, from)) {
        write_data_sampling(cpu, address, size, value);
        finish_after_sample(cpu, NO_CLOCKS);
        return;
    }
    write_data(cpu, address, size, value);
    if (late_fetch)
        take_word(cpu);
    finish(cpu);
}

/* A 68020 finds the destination while it waits for a source in memory, and then writes at once. */
TEMPLATE void move_and_post(struct cpu *cpu, unsigned reg, uint32_t value, enum size size, enum mode to,
                            enum mode from)
{
    if (to == PREDEC)
        cpu->r[A0 + reg] -= step_of(reg, size);
    uint32_t address = address_for(cpu, is_in_memory(from) ? TO_STORE_AFTER_READ : TO_STORE, to, reg);
    if (to == POSTINC)
        cpu->r[A0 + reg] += step_of(reg, size);
    prefetch_and_post(cpu, address, size, logical_result(cpu, value, size), is_in_memory(from) ? 0 : 1);
    go_on(cpu);
}

TEMPLATE void move(struct cpu *cpu, unsigned opcode, enum size size, enum mode to, enum mode from)
{
    struct operand source = operand_at(opcode, size, from);
    if (!load(cpu, &source))
        return;
    if (to == DN) {
        set_data_register(cpu, high_register(opcode), size, logical_result(cpu, source.value, size));
        finish(cpu);
    } else if (HAS_PIPE) {
        move_and_post(cpu, high_register(opcode), source.value, size, to, from);
    } else if (to == PREDEC) {
        move_downward(cpu, opcode, source.value, size, from);
    } else {
        move_to_memory(cpu, high_register(opcode), source.value, size, to, from);
    }
}
BY_BOTH_MODES(move_byte, DATA_MODES, move, BYTE);
BY_BOTH_MODES(move_word, ALL_MODES, move, WORD);
BY_BOTH_MODES(move_long, ALL_MODES, move, LONG);

TEMPLATE void move_address(struct cpu *cpu, unsigned opcode, enum size size, enum mode mode)
{
    struct operand source = operand_at(opcode, size, mode);
    if (!load(cpu, &source))
        return;
    cpu->r[A0 + high_register(opcode)] = (uint32_t)sign_extend(source.value, size);
    finish(cpu);
}
BY_MODE(movea_word, ALL_MODES, move_address, WORD);
BY_MODE(movea_long, ALL_MODES, move_address, LONG);

TEMPLATE void move_quick(struct cpu *cpu, unsigned opcode)
{
    cpu->r[high_register(opcode)] = logical_result(cpu, (uint32_t)sign_extend(opcode, BYTE), LONG);
    finish(cpu);
}
PLAIN_HANDLER(moveq, move_quick)

TEMPLATE uint16_t take_register_list(struct cpu *cpu)
{
    uint16_t list = take_word(cpu);
    if (IS_68030)
        cpu->clock += count_ones(list) * speed_of(cpu)->register_moved;
    return list;
}

/* With -(An) the list is reversed: bit 0 is A7. */
TEMPLATE void push_registers(struct cpu *cpu, unsigned reg, uint16_t list, enum size size)
{
    uint32_t address = cpu->r[A0 + reg];
    if (IS_68020) /* it stores An already decremented once, the 68000 as it was */
        cpu->r[A0 + reg] -= bytes_of(size);
    for (; list; list &= list - 1) {
        address -= bytes_of(size);
        write_data_downward(cpu, address, size, cpu->r[SP - lowest_one(list)]);
    }
    cpu->r[A0 + reg] = address;
}

TEMPLATE void store_registers(struct cpu *cpu, unsigned opcode, enum size size, enum mode mode)
{
    uint16_t list = take_register_list(cpu);
    uint32_t address = address_for(cpu, AFTER_COMMAND_WORD, mode, low_register(opcode));
    if (list && misaligned(cpu, address, size)) {
        if (mode == INDIRECT || mode == PREDEC)
            buffer_input(cpu, list);
        uint32_t first = cpu->r[mode == PREDEC ? SP - lowest_one(list) : lowest_one(list)];
        fault_writing(cpu, mode == PREDEC ? address - 2 : address,
                      size == LONG && mode != PREDEC ? first >> 16 : first, cpu->pc + 2);
        return;
    }
    idle(cpu, 0, 4);
    if (mode == PREDEC)
        push_registers(cpu, low_register(opcode), list, size);
    else
        for (; list; list &= list - 1, address += bytes_of(size))
            write_data(cpu, address, size, cpu->r[lowest_one(list)]);
    finish(cpu);
}
BY_MODE(movem_word_to_memory, PUSH_MODES, store_registers, WORD);
BY_MODE(movem_long_to_memory, PUSH_MODES, store_registers, LONG);

TEMPLATE void load_registers(struct cpu *cpu, unsigned opcode, enum size size, enum mode mode)
{
    uint16_t list = take_register_list(cpu);
    uint32_t address = address_for(cpu, AFTER_COMMAND_WORD, mode, low_register(opcode));
    if (misaligned(cpu, address, size)) {
        bool lags = IS_68000 && (mode == INDEXED || mode == PC_INDEXED);
        cpu_address_error(cpu, address, read_access(mode), lags ? cpu->pc - 2 : cpu->pc + 2);
        return;
    }
    idle(cpu, 0, 6);
    for (; list; list &= list - 1, address += bytes_of(size))
        cpu->r[lowest_one(list)] =
            (uint32_t)sign_extend(read_space(cpu, address, size, space_of(mode)), size);
    if (!IS_68020) /* the loop reads one word ahead */
        read_space(cpu, address, WORD, space_of(mode));
    if (mode == POSTINC)
        cpu->r[A0 + low_register(opcode)] = address;
    finish(cpu);
}
BY_MODE(movem_word_to_registers, POP_MODES, load_registers, WORD);
BY_MODE(movem_long_to_registers, POP_MODES, load_registers, LONG);

/* To and from every second byte, as an 8-bit peripheral appears on the bus. */
static void movep(struct cpu *cpu, unsigned opcode)
{
    enum { MOVEP_LONG = 0x0040, MOVEP_TO_MEMORY = 0x0080 };
    enum size size = opcode & MOVEP_LONG ? LONG : WORD;
    uint32_t address = address_of(cpu, DISPLACED, low_register(opcode)), value = 0;
    idle(cpu, 0, opcode & MOVEP_TO_MEMORY ? 5 : size == WORD ? 2 : 0);
    for (unsigned left = bytes_of(size); left-- > 0; address += 2) {
        if (opcode & MOVEP_TO_MEMORY)
            write_data(cpu, address, BYTE, cpu->r[high_register(opcode)] >> 8 * left);
        else
            value = value << 8 | read_data_sampling(cpu, address, BYTE);
    }
    if (opcode & MOVEP_TO_MEMORY) {
        prefetch(cpu);
    } else {
        set_data_register(cpu, high_register(opcode), size, value);
        prefetch_after_sample(cpu);
    }
}

/* With no operand cycle to hide behind, adding an index takes two more clocks. */
TEMPLATE uint32_t bare_address(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    uint32_t address = address_for(cpu, TO_CALCULATE, mode, low_register(opcode));
    idle(cpu, mode == INDEXED || mode == PC_INDEXED ? 2 : 0, 0);
    return address;
}

TEMPLATE void load_effective_address(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    cpu->r[A0 + high_register(opcode)] = bare_address(cpu, opcode, mode);
    finish(cpu);
}
BY_MODE(lea, CONTROL_MODES, load_effective_address);

TEMPLATE void push_effective_address(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    uint32_t address = bare_address(cpu, opcode, mode);
    bool pushes_first = HAS_PIPE || mode == ABS_WORD || mode == ABS_LONG;
    idle(cpu, 0, 2);
    if (!pushes_first)
        prefetch(cpu);
    if (misaligned(cpu, cpu->r[SP], LONG))
        cpu->ir = (uint16_t)opcode; /* the next one is decoded only during the last write */
    if (!can_push(cpu, address, IS_68010 ? cpu->opcode_address + 2 : cpu->pc))
        return;
    push_long(cpu, address);
    if (pushes_first)
        finish(cpu);
    else
        go_on(cpu);
}
BY_MODE(pea, CONTROL_MODES, push_effective_address);

TEMPLATE void link_frame(struct cpu *cpu, unsigned opcode, enum size size)
{
    uint32_t *frame_pointer = &cpu->r[A0 + low_register(opcode)];
    uint32_t displacement = (uint32_t)sign_extend(take_immediate(cpu, size), size);
    uint32_t saved = *frame_pointer;
    if (misaligned(cpu, cpu->r[SP], LONG)) {
        uint32_t frame = cpu->r[SP] - 4;
        *frame_pointer = frame;
        fault_writing(cpu, frame, saved >> 16, cpu->pc + 2);
        return;
    }
    cpu->r[SP] -= 4;
    if (IS_68040 && !IS_68060) /* which matters only to LINK A7 */
        saved = *frame_pointer;
    sample_ipl(cpu);
    write_data(cpu, cpu->r[SP], LONG, saved);
    *frame_pointer = cpu->r[SP];
    cpu->r[SP] += displacement;
    finish_after_sample(cpu, NO_CLOCKS);
}
HANDLER(link_word, link_frame, WORD)

TEMPLATE void unlink_frame(struct cpu *cpu, unsigned opcode)
{
    uint32_t *frame_pointer = &cpu->r[A0 + low_register(opcode)];
    if (misaligned(cpu, *frame_pointer, LONG)) {
        cpu_address_error(cpu, *frame_pointer, DATA_READ, cpu->pc + 2);
        return;
    }
    uint32_t frame = *frame_pointer;
    cpu->r[SP] = frame + 4;
    *frame_pointer = read_data_sampling(cpu, frame, LONG);
    finish_after_sample(cpu, NO_CLOCKS);
}
PLAIN_HANDLER(unlk, unlink_frame)

TEMPLATE void exchange(struct cpu *cpu, unsigned opcode, unsigned high_bank, unsigned low_bank)
{
    uint32_t *high = &cpu->r[high_bank + high_register(opcode)],
             *low = &cpu->r[low_bank + low_register(opcode)];
    uint32_t was_high = *high;
    *high = *low;
    *low = was_high;
    finish_with_idle(cpu, 2, 0);
}
HANDLER(exg_data, exchange, 0, 0)
HANDLER(exg_address, exchange, A0, A0)
HANDLER(exg_mixed, exchange, 0, A0)

TEMPLATE void swap_halves(struct cpu *cpu, unsigned opcode)
{
    uint32_t *dn = &cpu->r[low_register(opcode)];
    *dn = logical_result(cpu, *dn << 16 | *dn >> 16, LONG);
    finish_with_idle(cpu, 0, 2);
}
PLAIN_HANDLER(swap, swap_halves)

TEMPLATE void extend(struct cpu *cpu, unsigned opcode, enum size from, enum size to)
{
    uint32_t value = (uint32_t)sign_extend(cpu->r[low_register(opcode)], from);
    set_data_register(cpu, low_register(opcode), to, logical_result(cpu, value, to));
    finish_with_idle(cpu, 0, 2);
}
HANDLER(ext_word, extend, BYTE, WORD)
HANDLER(ext_long, extend, WORD, LONG)

#endif
