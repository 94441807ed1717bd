/* bus_controller.h: the 68020's instruction pipe and cache, and the unit that runs its bus cycles.
 *
 * The pipe is three words long: ir, irc and stage B. Each time it moves on, stage B asks for the next word.
 * That comes from the cache, or from the holding register, which keeps the latest longword from the bus, or
 * else starts a fetch. Execution goes on beside the fetch until the pipe must move again.
 *
 * The cache holds 64 longwords, direct mapped, each tagged with its upper address bits and FC2. Writes do not
 * reach it, so a program that changes code must clear it.
 *
 * A write is posted: execution goes on until it needs the bus again. A read waits for its data.
 * Source: MC68020 User's Manual, sections 1.6, 4.1 and 8.1. */
#ifndef CPU_BUS_CONTROLLER_H
#define CPU_BUS_CONTROLLER_H

#include "cpu/bus.h"
#include "cpu/cpu.h"
#include "cpu/timing.h"

#include <string.h>

enum { CACHE_BYTES = 4 * CPU_CACHE_LINES };
enum { CACR_ENABLE = 1, CACR_FREEZE = 2, CACR_CLEAR_ENTRY = 4, CACR_CLEAR = 8 };

enum { NOTHING_HELD = 1 }; /* as held_address: no longword is at an odd address */

/* No tag ends in one of these, so with either the pipe's next move takes the long way. */
enum stage_b { STAGE_B_HELD = 0x10, STAGE_B_EMPTY = 0x20 };

void cpu_set_cacr(struct cpu *cpu, uint32_t value);

/* After any change of the S bit or CACR. */
void cpu_update_cache_key(struct cpu *cpu);

void cpu_advance_past_cache(struct cpu *cpu, unsigned clocks);
void cpu_refill_past_cache(struct cpu *cpu, uint32_t address);

/* Operands that straddle two longwords. */
uint32_t cpu_read_split(struct cpu *cpu, uint32_t address, unsigned bytes);
void cpu_write_split(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value);

TEMPLATE unsigned cache_line(uint32_t address)
{
    return address / 4 % CPU_CACHE_LINES;
}

TEMPLATE uint32_t cache_tag(uint32_t address, unsigned key)
{
    return (address & ~0xFFU) | key;
}

/* These two index by bytes, which spares the host a shift each way. */
TEMPLATE bool is_cached(const struct cpu *cpu, uint32_t address, unsigned key)
{
    uint32_t tag;
    memcpy(&tag, (const uint8_t *)cpu->cache_tags + (address & (CACHE_BYTES - 4)), sizeof tag);
    return tag == cache_tag(address, key);
}

TEMPLATE uint16_t cached_word(const struct cpu *cpu, uint32_t address)
{
    uint16_t word;
    memcpy(&word, (const uint8_t *)cpu->cache_words + (address & (CACHE_BYTES - 2)), sizeof word);
    return word;
}

/* One comparison tells that stage B's word and the next are both in the cache. */
TEMPLATE bool pipe_moves_in_cache(const struct cpu *cpu)
{
    return is_cached(cpu, cpu->pc + 4, cpu->stage_b);
}

TEMPLATE void advance_in_cache(struct cpu *cpu, unsigned clocks)
{
    cpu->pc += 2;
    cpu->irc = cached_word(cpu, cpu->pc);
    cpu->clock += clocks;
}

/* Moves stage B's word to irc, asks for the next, and spends some clocks. Nothing follows the call, so most
 * handlers need save no registers for it. */
TEMPLATE void advance_pipe(struct cpu *cpu, unsigned clocks)
{
    if (RARELY(!pipe_moves_in_cache(cpu))) {
        cpu->pc += 2;
        cpu_advance_past_cache(cpu, clocks);
    } else {
        advance_in_cache(cpu, clocks);
    }
}

/* A change of flow. Three words always take two longwords. The IPL pins are sampled last. */
TEMPLATE void refill_pipe(struct cpu *cpu, uint32_t address)
{
    cpu->pc = address + 2;
    if (RARELY(!is_cached(cpu, address, cpu->stage_b) || !is_cached(cpu, address + 4, cpu->stage_b))) {
        cpu_refill_past_cache(cpu, address);
        return;
    }
    cpu->ir = cached_word(cpu, address);
    cpu->irc = cached_word(cpu, address + 2);
    cpu->ipl_clock = cpu->clock += REFILL_CLOCKS.on_68020;
}

TEMPLATE void wait_for_bus(struct cpu *cpu)
{
    cpu->clock = cpu->clock < cpu->bus_free_clock ? cpu->bus_free_clock : cpu->clock;
}

/* The cycle just made runs on by itself, while execution resumes from its start. */
TEMPLATE void overlap_cycle(struct cpu *cpu, int64_t start)
{
    cpu->bus_free_clock = cpu->clock;
    cpu->clock = start;
}

TEMPLATE uint32_t read_wide(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    cpu->clock += READ_CLOCKS.on_68020;
    wait_for_bus(cpu);
    if (RARELY(address % 4 + bytes > 4))
        return cpu_read_split(cpu, address, bytes);
    return cpu_bus32_read(cpu, address, bytes);
}

TEMPLATE void write_wide(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    wait_for_bus(cpu);
    int64_t start = cpu->clock;
    if (RARELY(address % 4 + bytes > 4))
        cpu_write_split(cpu, address, bytes, value);
    else
        cpu_bus32_write(cpu, address, bytes, value);
    overlap_cycle(cpu, start);
}

#endif
