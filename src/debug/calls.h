/* calls.h: the subroutine calls and exceptions that have not yet returned.
 *
 * They are noted as they happen, so hand-written code needs no frames and no unwinding tables. A call is over
 * once the stack pointer has risen past its return address, by whatever means. Each task has a stack of its
 * own, so the calls that led to the present instruction are picked out by where on the stack they lie. */
#ifndef DEBUG_CALLS_H
#define DEBUG_CALLS_H

#include "debug/steps.h"

enum { MOST_CALLS = 128, CALL_REGISTERS = 16, STACK_POINTER = 15 };

struct call {
    int64_t step;
    uint32_t address;                   /* of the instruction that called, or was interrupted */
    uint32_t slot;                      /* the stack pointer straight afterwards */
    uint32_t registers[CALL_REGISTERS]; /* D0 to A7, as they were before */
};

struct calls {
    struct call each[MOST_CALLS]; /* the oldest first, and the first to be dropped */
    unsigned count;
};

static inline bool is_call(uint16_t opcode)
{
    bool is_jsr = (opcode & 0xFFC0) == 0x4E80, is_bsr = (opcode & 0xFF00) == 0x6100;
    return is_jsr || is_bsr;
}

/* Call before the next step is begun. */
void calls_step(struct debugger *d, const struct step *step);

/* The call that `inner` was made in, or with NULL the one that the processor is in. NULL if there is none. */
const struct call *call_around(const struct debugger *d, const struct call *inner);

/* The step of the call that the processor is in, or 0. */
int64_t innermost_call(const struct debugger *d);

#endif
