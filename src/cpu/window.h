/* window.h: the shortcut by which a 68000 fetches a run of instructions without calling its bus.
 *
 * The bus shows it the 64K that its code is in, and the clocks at which a fetch would have to wait. That
 * holds until just before the deadline, so one test does for both. It is so short a time that only a jump can
 * lead out of the 64K. */
#ifndef CPU_WINDOW_H
#define CPU_WINDOW_H

#include "cpu/cpu.h"
#include "cpu/template.h"
#include "machine/bytes.h"

enum {
    BUS_CYCLE_CLOCKS = 4,
    WAIT_CLOCKS = 2,
    WINDOW_BYTES = 0x10000,
    WINDOW_MOST_WAITS = 512,                          /* in the time for which it is open */
    WINDOW_TARGETS = WINDOW_BYTES - WINDOW_MOST_WAITS /* code that starts in these stays in it */
};

/* For the bus, as it ends a fetch from `code`. waits[n] is 1 if one that is ready at the clock `from` + 2n
 * must wait, and else 0. It goes on for eight bytes past the deadline.
 *
 * Instructions that end in the window do not count towards the length of a chain, so opening it counts for
 * many. */
static inline void window_open(struct cpu *cpu, uint32_t address, const uint8_t *code, const uint8_t *waits,
                               int64_t from)
{
    int64_t until = cpu->deadline - BUS_CYCLE_CLOCKS;
    if (cpu->clock >= until || cpu->chain.left <= 1 || address != cpu->pc ||
        address % WINDOW_BYTES >= WINDOW_TARGETS)
        return;
    cpu->chain.left /= 2;
    cpu->chain.window =
        (struct cpu_window){ until, waits + ((until - from) >> 1), code, address - address % WINDOW_BYTES };
}

TEMPLATE void window_follow_jump(struct cpu *cpu, uint32_t target)
{
    if (RARELY(target - cpu->chain.window.address >= WINDOW_TARGETS))
        cpu_close_window(cpu);
}

/* Spends the clocks of a fetch, and so many after it. Returns false, with none spent, if the window closes
 * too soon or the fetch must wait long. */
TEMPLATE bool window_grants_fetch(struct cpu *cpu, unsigned after)
{
    int64_t clock = cpu->clock, early = clock - cpu->chain.window.until;
    if (early + after >= 0)
        return false;
    const uint8_t *waits = cpu->chain.window.waits + (early >> 1);
    if (RARELY(waits[0])) {
        uint64_t grants = load_unordered64(waits) ^ EACH_BYTE;
        unsigned wait = grants ? WAIT_CLOCKS * first_nonzero_byte(grants) : 0;
        if (!grants || early + after + wait >= 0)
            return false;
        clock += wait;
    }
    cpu->clock = clock + BUS_CYCLE_CLOCKS + after;
    return true;
}

TEMPLATE uint16_t window_word(const struct cpu *cpu, uint32_t address)
{
    return load16(cpu->chain.window.code + address % WINDOW_BYTES);
}

#endif
