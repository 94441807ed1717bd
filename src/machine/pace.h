/* pace.h: the processor's clock against the colour clock, in any ratio that makes it the faster.
 *
 * Every conversion is exact, so nothing drifts. A clock of an accelerator's own is kept to a 128th of the
 * colour clock. */
#ifndef MACHINE_PACE_H
#define MACHINE_PACE_H

#include "machine/compiler.h"

enum { PACE_BITS = 7, PACE_SLOTS = 1 << PACE_BITS };

/* A pace with no shift converts clocks up to this, which is five years at 50 MHz. */
#define LAST_PACED_CLOCK (INT64_C(1) << 53)

struct pace {
    int64_t lead;    /* clocks * PACE_SLOTS at slot 0; not 0 once the speed has changed on the way */
    uint16_t clocks; /* in PACE_SLOTS slots */
    uint8_t shift;   /* a slot is 2^shift clocks, as on every stock Amiga; or else 0 */
};

/* What lor_throttle() has done; all zeros until then. */
struct throttle {
    int64_t lead;
    uint16_t speed; /* MHz */
};

struct lor_machine;

/* The nearest to so many of the one in so many of the other. */
struct pace pace_of(unsigned clocks, unsigned slots);
unsigned pace_megahertz(struct pace pace);

/* Works out m->pace from the state. */
void pace_rebuild(struct lor_machine *m);

/* The slot in which a clock lies. The division is made a slot later, so that -1 rounds down too. */
static FORCE_INLINE int64_t slot_at_clock(const struct pace *pace, int64_t clock)
{
    return LIKELY(pace->shift) ? clock >> pace->shift
                               : (clock * PACE_SLOTS - pace->lead + pace->clocks) / pace->clocks - 1;
}

/* The first clock that lies in a slot. */
static FORCE_INLINE int64_t clock_at_slot(const struct pace *pace, int64_t slot)
{
    return LIKELY(pace->shift) ? (int64_t)((uint64_t)slot << pace->shift)
                               : (slot * pace->clocks + pace->lead + PACE_SLOTS - 1) >> PACE_BITS;
}

/* The first slot whose first clock is this one or later. */
static FORCE_INLINE int64_t slot_from_clock(const struct pace *pace, int64_t clock)
{
    return slot_at_clock(pace, clock - 1) + 1;
}

/* How long so many slots last. */
static inline int64_t clocks_in_slots(const struct pace *pace, int64_t slots)
{
    return slots * pace->clocks >> PACE_BITS;
}

#endif
