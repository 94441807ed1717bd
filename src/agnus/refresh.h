/* refresh.h: the four slots of a line that refresh chip RAM.
 *
 * Emulated RAM needs none, but a bitplane fetch that runs on into one meets the refresh pointer: both go out
 * ORed, and both come back as that sum and a refresh step. In the first slot the register addresses collide
 * too, so Denise and Paula miss the line's strobe and Denise the word.
 * Source: WinUAE's change log, "Refresh slot conflict details". */
#ifndef AGNUS_REFRESH_H
#define AGNUS_REFRESH_H

#include "machine/machine.h"

enum { REFRESH_SLOTS = 4, LAST_EARLY_REFRESH_SLOT = 5 };

/* The first refresh slot is the last of the line before. */
static inline bool is_strobe_slot(const struct lor_machine *m, int h)
{
    return h == m->beam.length - 1;
}

static inline bool is_refresh_slot(const struct lor_machine *m, int h)
{
    return (h <= LAST_EARLY_REFRESH_SLOT && h & 1) || is_strobe_slot(m, h);
}

/* To the next row of the RAM. Alice lets the RAM count its rows itself. */
static inline uint32_t refresh_step(const struct lor_machine *m)
{
    static const uint16_t steps[] = { [LOR_OCS] = 2, [LOR_ECS] = 0x200, [LOR_AGA] = 0 };
    return steps[m->config.agnus];
}

/* Slot h has put `pointer` on the bus as well. Returns what went out, and leaves what comes back. */
static inline uint32_t refresh_collide(struct lor_machine *m, int h, uint32_t *pointer, int modulo)
{
    uint32_t step = refresh_step(m),
             slots_before = is_strobe_slot(m, h) ? REFRESH_SLOTS - 1 : (uint32_t)h / 2;
    uint32_t address = *pointer | (m->agnus.refresh_pointer + slots_before * step);
    *pointer = address + ((uint32_t)modulo | step);
    m->agnus.refresh_pointer = *pointer - (slots_before + 1) * step;
    return address;
}

#endif
