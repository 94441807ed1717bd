/* bus_controller.h: the 68020's instruction cache, and the unit that runs its bus cycles.
 *
 * The cache holds 64 longwords, direct mapped, each tagged with its upper address bits and FC2. Writes do not
 * reach it, so a program that changes code must clear it.
 *
 * The bus controller works beside the execution unit: a write or a prefetch is handed over and execution goes
 * on, until it needs the bus again. A read waits for its data. */
#ifndef CPU_BUS_CONTROLLER_H
#define CPU_BUS_CONTROLLER_H

#include "cpu/bus.h"
#include "cpu/cpu.h"
#include "cpu/template.h"

enum { CACR_ENABLE = 1, CACR_FREEZE = 2, CACR_CLEAR_ENTRY = 4, CACR_CLEAR = 8 };

enum { NOTHING_HELD = 1 }; /* as held_address: no longword is at an odd address */

void cpu_set_cacr(struct cpu *cpu, uint32_t value);

/* After any change of the S bit or CACR. */
void cpu_update_cache_key(struct cpu *cpu);

uint16_t cpu_fetch_past_cache(struct cpu *cpu, uint32_t address);

/* Operands that straddle two longwords. */
uint32_t cpu_read_split(struct cpu *cpu, uint32_t address, unsigned bytes);
void cpu_write_split(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value);

TEMPLATE unsigned cache_line(uint32_t address)
{
    return address / 4 % CPU_CACHE_LINES;
}

TEMPLATE uint32_t cache_tag(const struct cpu *cpu, uint32_t address)
{
    return (address & ~0xFFU) | cpu->cache_key;
}

TEMPLATE bool is_cached(const struct cpu *cpu, uint32_t address)
{
    return cpu->cache_tags[cache_line(address)] == cache_tag(cpu, address);
}

TEMPLATE uint16_t cached_word(const struct cpu *cpu, uint32_t address)
{
    return cpu->cache_words[address / 2 % (2 * CPU_CACHE_LINES)];
}

TEMPLATE uint16_t fetch_through_cache(struct cpu *cpu, uint32_t address)
{
    if (RARELY(!is_cached(cpu, address)))
        return cpu_fetch_past_cache(cpu, address);
    return cached_word(cpu, address);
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
