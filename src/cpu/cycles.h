/* cycles.h: the steps that instructions are made of: idle clocks, prefetches, reads and writes.
 *
 * The including file defines IS_68020, and may define IS_68030; each means that model or a later one. It may
 * define IS_68010, which means that model alone. As constants they compile the instructions for one kind of
 * bus. */
#ifndef CPU_CYCLES_H
#define CPU_CYCLES_H

#include "cpu/bus_controller.h"
#include "cpu/caches.h"
#include "cpu/exceptions.h"
#include "cpu/speed.h"
#include "cpu/timing.h"
#include "cpu/window.h"

TEMPLATE bool has_set(const struct cpu *cpu, enum instruction_set set)
{
    return processor_of(cpu)->set >= set;
}

#ifndef IS_68010
#define IS_68010 (!IS_68020 && has_set(cpu, SET_68010))
#endif
#ifndef IS_68030
#define IS_68030 (IS_68020 && has_set(cpu, SET_68030))
#endif
#define IS_68000 (!IS_68010 && !IS_68020)
#define IS_68040 (IS_68030 && has_set(cpu, SET_68040))
#define IS_68060 (IS_68030 && has_set(cpu, SET_68060))
#define HAS_WINDOW (IS_68000 && LONGEST_CHAIN > 0)
#define HAS_PIPE (IS_68020 && !IS_68030) /* the one in bus_controller.h */

enum { A0 = 8, SP = 15 };            /* indices into cpu.r */
enum { LOOP_DISPLACEMENT = 0xFFFC }; /* of a DBcc that goes back over one word */

/* Internal work: so many clocks on the 68000 and 68010, and so many on the 68020. The later models have
 * paid beforehand, as speed.h says. */
TEMPLATE void idle(struct cpu *cpu, unsigned clocks, unsigned clocks_68020)
{
    if (!IS_68030)
        cpu->clock += IS_68020 ? clocks_68020 : clocks;
}

TEMPLATE void spend(struct cpu *cpu, struct clocks clocks)
{
    idle(cpu, clocks.on_68000, clocks.on_68020);
}

/* The bus cycle that comes next samples the IPL pins, two clocks in and so before any wait states. From the
 * 68030 on, the run loop does so after the instruction. In loop mode only DBcc does. */
TEMPLATE void sample_ipl(struct cpu *cpu)
{
    if (!IS_68030 && !(IS_68010 && cpu->looping))
        cpu->ipl_clock = cpu->clock + (IS_68020 ? 2 : 4);
}

/* What a 68010 reads and writes passes through its buffers, which an address error shows. */
TEMPLATE uint16_t buffer_input(struct cpu *cpu, uint16_t word)
{
    if (IS_68010)
        cpu->data_in = word;
    return word;
}

TEMPLATE uint16_t buffer_output(struct cpu *cpu, uint32_t word)
{
    if (IS_68010)
        cpu->data_out = (uint16_t)word;
    return (uint16_t)word;
}

TEMPLATE uint16_t read_word(struct cpu *cpu, uint32_t address, enum cpu_space space)
{
    if (IS_68010 && RARELY(address & 1))
        return buffer_input(cpu, cpu_read_odd_word(cpu, address, space));
    return buffer_input(cpu, cpu_bus_read16(cpu, address, space));
}

TEMPLATE void write_word(struct cpu *cpu, uint32_t address, uint32_t word)
{
    if (IS_68010 && RARELY(address & 1))
        cpu_write_odd_word(cpu, address, buffer_output(cpu, word));
    else
        cpu_bus_write16(cpu, address, buffer_output(cpu, word));
}

TEMPLATE uint16_t fetch_from_bus(struct cpu *cpu, uint32_t address)
{
    return buffer_input(cpu, cpu_bus_fetch(cpu, address));
}

/* Inlined, it would crowd the host's caches. */
SHARED uint16_t fetch_by_window(struct cpu *cpu, uint32_t address)
{
    return window_grants_fetch(cpu, 0) ? window_word(cpu, address) : fetch_from_bus(cpu, address);
}

/* Not for the 68020, whose pipe makes its own. A 68000's address is its pc. */
TEMPLATE uint16_t fetch(struct cpu *cpu, uint32_t address)
{
    if (HAS_WINDOW)
        return fetch_by_window(cpu, address);
    return IS_68030 ? caches_fetch(cpu, address) : fetch_from_bus(cpu, address);
}

/* The word at pc. From the 68030 on there is no queue, and each word is fetched when it is wanted. */
TEMPLATE uint16_t queued_word(struct cpu *cpu)
{
    return IS_68030 ? fetch(cpu, cpu->pc) : cpu->irc;
}

/* Takes an extension word from the queue, and fetches the word after it. */
TEMPLATE uint16_t take_word(struct cpu *cpu)
{
    uint16_t word = queued_word(cpu);
    if (HAS_PIPE) {
        advance_pipe(cpu, 0);
        return word;
    }
    cpu->pc += 2;
    if (!IS_68030)
        cpu->irc = fetch(cpu, cpu->pc);
    return word;
}

TEMPLATE uint32_t take_long(struct cpu *cpu)
{
    uint32_t high = take_word(cpu);
    return high << 16 | take_word(cpu);
}

/* In loop mode a 68010 has the DBcc and its displacement already, and needs no bus cycle. */
TEMPLATE void circulate_queue(struct cpu *cpu)
{
    cpu->ir = cpu->irc;
    cpu->irc = LOOP_DISPLACEMENT;
    cpu->pc += 2;
    idle(cpu, 2, 0);
}

/* The last fetch of an instruction moves the next opcode up. From the 68030 on, the run loop makes it. */
TEMPLATE void prefetch_after_sample(struct cpu *cpu)
{
    if (IS_68030) {
        cpu->pc += 2;
    } else if (IS_68020) {
        cpu->ir = cpu->irc;
        advance_pipe(cpu, PREFETCH_CLOCKS.on_68020);
    } else if (IS_68010 && cpu->looping) {
        circulate_queue(cpu);
    } else {
        cpu->ir = cpu->irc; /* first, or the host would wait for the fetch before it could dispatch */
        take_word(cpu);
    }
}

/* Nearly all instructions sample the IPL pins in that cycle. The others have done so in an earlier one. */
TEMPLATE void prefetch(struct cpu *cpu)
{
    sample_ipl(cpu);
    prefetch_after_sample(cpu);
}

/* The first half of a change of flow, which prefetch() completes. The address is even. A 68020 has no
 * halves. */
TEMPLATE void restart_queue(struct cpu *cpu, uint32_t address)
{
    cpu->pc = address;
    if (HAS_WINDOW)
        window_follow_jump(cpu, address);
    if (IS_68030) {
        cpu->jumped = true;
        cpu->held_address = NOTHING_HELD;
    } else {
        cpu->irc = fetch(cpu, address);
    }
}

/* A 68040 empties its pipeline for some instructions that go straight on, and T0 traces those too. */
TEMPLATE void drain_pipeline(struct cpu *cpu)
{
    if (IS_68040)
        cpu->jumped = true;
}

TEMPLATE void refill_queue(struct cpu *cpu, uint32_t address)
{
    if (HAS_PIPE) {
        cpu->jumped = true;
        refill_pipe(cpu, address);
        return;
    }
    restart_queue(cpu, address);
    prefetch(cpu);
}

/* Would an access of this size take an address error? The 68020 allows data at any address. */
TEMPLATE bool misaligned(const struct cpu *cpu, uint32_t address, enum size size)
{
    return RARELY(!IS_68020 && size != BYTE && (address & 1)) && !(IS_68010 && cpu->resumption);
}

TEMPLATE uint32_t read_space(struct cpu *cpu, uint32_t address, enum size size, enum cpu_space space)
{
    if (IS_68030)
        return (size == BYTE   ? caches_read_byte
                : size == WORD ? caches_read_word
                               : caches_read_long)(cpu, address);
    if (IS_68020)
        return read_wide(cpu, address, bytes_of(size));
    if (size == BYTE)
        return cpu_bus_read8(cpu, address, space);
    uint32_t first = read_word(cpu, address, space);
    return size == WORD ? first : first << 16 | read_word(cpu, address + 2, space);
}

TEMPLATE uint32_t read_data(struct cpu *cpu, uint32_t address, enum size size)
{
    return read_space(cpu, address, size, CPU_SPACE_DATA);
}

TEMPLATE void write_data(struct cpu *cpu, uint32_t address, enum size size, uint32_t value)
{
    if (IS_68030) {
        (size == BYTE   ? caches_write_byte
         : size == WORD ? caches_write_word
                        : caches_write_long)(cpu, address, value);
    } else if (IS_68020) {
        write_wide(cpu, address, bytes_of(size), clip(value, size));
    } else if (size == BYTE) {
        cpu_bus_write8(cpu, address, (uint8_t)buffer_output(cpu, value));
    } else if (size == WORD) {
        write_word(cpu, address, value);
    } else {
        write_word(cpu, address, value >> 16);
        write_word(cpu, address + 2, value);
    }
}

/* Ends an instruction of the 68020 with a write, which is posted so many clocks into its last microcycle. */
TEMPLATE void prefetch_and_post(struct cpu *cpu, uint32_t address, enum size size, uint32_t value,
                                unsigned delay)
{
    sample_ipl(cpu);
    cpu->ir = cpu->irc;
    advance_pipe(cpu, delay);
    write_data(cpu, address, size, value);
    cpu->clock += MICROCYCLE - delay;
}

/* A read and a write, for instructions that sample the IPL pins in an operand's last cycle. */
TEMPLATE uint32_t read_data_sampling(struct cpu *cpu, uint32_t address, enum size size)
{
    if (IS_68020 || size != LONG) {
        sample_ipl(cpu);
        return read_data(cpu, address, size);
    }
    uint32_t high = read_data(cpu, address, WORD);
    sample_ipl(cpu);
    return high << 16 | read_data(cpu, address + 2, WORD);
}

TEMPLATE void write_data_sampling(struct cpu *cpu, uint32_t address, enum size size, uint32_t value)
{
    bool in_halves = !IS_68020 && size == LONG;
    if (in_halves)
        write_data(cpu, address, WORD, value >> 16);
    sample_ipl(cpu);
    write_data(cpu, in_halves ? address + 2 : address, in_halves ? WORD : size, value);
}

/* Results, and operands stored with predecrement, leave a 68000 low word first. */
TEMPLATE void write_data_downward(struct cpu *cpu, uint32_t address, enum size size, uint32_t value)
{
    if (IS_68020 || size != LONG) {
        write_data(cpu, address, size, value);
    } else {
        write_word(cpu, address + 2, value);
        write_word(cpu, address, value >> 16);
    }
}

#endif
