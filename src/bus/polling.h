/* polling.h: skipping the passes of a loop that waits for memory or a register to change, or counts.
 *
 * Shortcut: up to the horizon the operand cannot change, so every pass does the same as the first and all
 * that is left to work out is which bus slots it gets. cpu/polling_loop.h says which loops qualify. */
#ifndef BUS_POLLING_H
#define BUS_POLLING_H

#include "bus/passes.h"

enum { REJECTED_LOOPS = 16 };

/* The latest loop to be studied. No part of the state: a stale entry is noticed, or only loses a shortcut. */
struct polling {
    uint64_t rejected[REJECTED_LOOPS]; /* recent loops that did not qualify, by address */
    uint32_t start;
    uint16_t code[LOOP_MAX_WORDS];
    uint32_t setting; /* all else that the entry depends on; 0 while there is none */
    struct polling_loop loop;
    struct pass_timing timing;
    uint64_t passes_skipped;
};

#endif
