#include "cpu/bus_controller.h"

#include "cpu/caches.h"

#include <string.h>

/* The low byte of a tag. An empty line's is 0, and no line ever has TAG_NEVER. */
enum { TAG_VALID = 1, TAG_SUPERVISOR = 2, TAG_NEVER = 4 };

void cpu_update_cache_key(struct cpu *cpu)
{
    if (cpu->cacr & CACR_ENABLE)
        cpu->cache_key = TAG_VALID | (cpu->supervisor ? TAG_SUPERVISOR : 0);
    else
        cpu->cache_key = TAG_NEVER;
}

void cpu_set_cacr(struct cpu *cpu, uint32_t value)
{
    if (value & CACR_CLEAR)
        memset(cpu->cache_tags, 0, sizeof cpu->cache_tags);
    if (value & CACR_CLEAR_ENTRY)
        cpu->cache_tags[cache_line(cpu->caar)] = 0;
    cpu->cacr = value & (CACR_ENABLE | CACR_FREEZE);
    cpu_update_cache_key(cpu);
}

bool cpu_peek_cache(const struct cpu *cpu, uint32_t address, uint16_t *word)
{
    *word = cached_word(cpu, address);
    return is_cached(cpu, address);
}

void cpu_forget_code(struct cpu *cpu, uint32_t address, uint32_t size)
{
    if (processor_of(cpu)->cache_bytes) {
        caches_drop_code(cpu, address, size);
        return;
    }
    for (uint64_t offset = 0; offset < (uint64_t)size + address % 4; offset += 4)
        cpu->cache_tags[cache_line(address + (uint32_t)offset)] = 0;
}

static void fill_line(struct cpu *cpu, uint32_t address, uint32_t longword)
{
    size_t line = cache_line(address);
    cpu->cache_tags[line] = cache_tag(cpu, address);
    cpu->cache_words[2 * line] = (uint16_t)(longword >> 16);
    cpu->cache_words[2 * line + 1] = (uint16_t)longword;
}

/* The holding register keeps the latest longword, so its second word costs no cycle even with the cache off.
 */
uint16_t cpu_fetch_past_cache(struct cpu *cpu, uint32_t address)
{
    uint32_t aligned = address & ~3U;
    if (aligned != cpu->held_address) {
        wait_for_bus(cpu);
        int64_t start = cpu->clock;
        cpu->held_address = aligned;
        cpu->held_longword = cpu_bus32_fetch(cpu, aligned);
        overlap_cycle(cpu, start);
        if (cpu->cacr == CACR_ENABLE)
            fill_line(cpu, aligned, cpu->held_longword);
    }
    return (uint16_t)(address & 2 ? cpu->held_longword : cpu->held_longword >> 16);
}

uint32_t cpu_read_split(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    unsigned first = 4 - address % 4, rest = bytes - first;
    uint32_t high = cpu_bus32_read(cpu, address, first);
    return high << 8 * rest | cpu_bus32_read(cpu, address + first, rest);
}

void cpu_write_split(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    unsigned first = 4 - address % 4, rest = bytes - first;
    cpu_bus32_write(cpu, address, first, value >> 8 * rest);
    cpu_bus32_write(cpu, address + first, rest, value & ((1U << 8 * rest) - 1));
}
