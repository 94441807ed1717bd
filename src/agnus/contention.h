/* contention.h: what the processor has met when it asked for a slot during a blit.
 *
 * Shortcut: which slot it gets, and how many cycles the blit has meanwhile, depend on the blit's pattern and
 * its place in it, on BLTPRI, on how soon the processor asks, and on the marks of the next few slots. So each
 * case is worked out once, slot by slot, and from then on looked up. */
#ifndef AGNUS_CONTENTION_H
#define AGNUS_CONTENTION_H

#include "agnus/slots.h"

/* Which of a blit's cycles use the bus repeats after three or after four, once start-up and the first word
 * are past. Those are its opening. */
enum { BLIT_PATTERNS = 24, RHYTHM_BEATS = 4, LONGEST_OPENING = 8, CONTENTION_GAPS = 4 };

/* Slots up to the end of the processor's, and the blit's cycles in them; 0 while it is not known. */
typedef uint8_t contention_outcome;
enum { OUTCOME_SLOTS = 0x0F, OUTCOME_CYCLES_SHIFT = 4 };

/* By the blit's place in its rhythm or its opening, the gap before the processor asks, and the marks. */
typedef contention_outcome contention_table[RHYTHM_BEATS + LONGEST_OPENING][CONTENTION_GAPS]
                                           [1 << SLOTS_AT_A_GLANCE];

/* No part of the state, and never out of date. */
struct contention {
    contention_table by_priority_and_pattern[2 * BLIT_PATTERNS];
};

struct slot_cursor {
    int64_t h;            /* the next slot to be run */
    uint32_t cycles_left; /* of the blit */
};

/* For a blit that has begun to run ahead, and after a change of BLTPRI. */
void contention_choose_table(struct lor_machine *m);

/* The processor asks for a slot from `wanted` on. Returns the cursor past the one that it gets, or past `end`
 * if that is not before `end`. */
struct slot_cursor contention_work_out(const struct lor_machine *m, struct slot_cursor from, int64_t wanted,
                                       int64_t end);

#endif
