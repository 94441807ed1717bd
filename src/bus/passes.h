/* passes.h: how many passes of a polling loop fit in before the horizon, and where they end.
 *
 * Shortcut: on the chip bus that follows from the pass's rhythm, the marks, and the rhythm of any blit. A
 * loop meets the same few cases in line after line, so each is counted once, slot by slot, and then looked
 * up. */
#ifndef BUS_PASSES_H
#define BUS_PASSES_H

#include "agnus/contention.h"
#include "cpu/polling_loop.h"

enum { NO_CIA = UINT8_MAX, REMEMBERED_COUNTS_LOG2 = 7, REMEMBERED_COUNTS = 1 << REMEMBERED_COUNTS_LOG2 };

/* A pass, as the chip bus sees it. Times are in processor clocks. */
struct pass_timing {
    unsigned slots;                    /* that it takes; with none, `tail` is its whole length */
    unsigned cia_slot;                 /* which of them is a CIA's, and no slot of the chip bus; or NO_CIA */
    unsigned head;                     /* from its start to a clock in the first slot that it asks for */
    unsigned tail;                     /* from the start of its last slot to its end */
    uint8_t gaps[LOOP_MAX_CYCLES + 1]; /* slots from the end of each slot to the next that it asks for */
    uint64_t rhythm;                   /* pass_rhythm() */
};

/* All that a count depends on. */
struct passes_case {
    uint64_t marks[LONGEST_LINE / 64]; /* a bit for each */
    uint64_t rhythm;
    uint64_t slots; /* where it starts and must end, and how any blit and the E clock then stand */
};

/* Where things stand after so many passes, and after one fewer. */
struct counted_passes {
    struct passes_case key;
    struct {
        uint16_t h, blit_cycles;
    } last, before_last;
    unsigned passes;
};

/* The passes to be skipped, and where they lead. */
struct skip {
    unsigned passes;
    int64_t clock;
    struct slot_cursor cursor;
};

/* A 1 for each of its slots and a 0 for each in the gaps; 0 if they are too many. */
uint64_t pass_rhythm(const struct pass_timing *timing);

/* Every whole pass of m->polling's loop that ends before the slot `until`, or all but the last. */
struct skip passes_until(struct lor_machine *m, int64_t until, bool spares_last);

#endif
