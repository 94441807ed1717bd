/* steps.h: what the processor has just done.
 *
 * A step is an instruction, the entry to an interrupt handler, or one slot of doing nothing. Steps are
 * counted, and the count names a point in the run. */
#ifndef DEBUG_STEPS_H
#define DEBUG_STEPS_H

#include "cpu/cpu.h"

struct debugger;

enum { DEEPEST_HANDLER = 8 };

enum { OPCODE_RTE = 0x4E73, OPCODE_RTD = 0x4E74, OPCODE_RTS = 0x4E75, OPCODE_RTR = 0x4E77 };

/* An interrupt handler that has not yet returned. */
struct handler {
    int64_t step, time; /* of its entry */
    uint32_t address, stack, return_address;
    uint8_t level;
    bool ended_stop;
};

struct steps {
    int64_t count;
    struct handler handlers[DEEPEST_HANDLER];
    unsigned depth;

    /* The step in progress, as it began. */
    uint32_t address, stack; /* that is the supervisor's */
    uint32_t a7;
    enum cpu_stack active_stack;
    uint16_t opcode;
    bool idle;
    int64_t clock;
    unsigned waited; /* slots */
};

enum step_kind { STEP_IDLE, STEP_INSTRUCTION, STEP_INTERRUPT };

struct step {
    enum step_kind kind;
    uint32_t address;
    uint16_t opcode;
    unsigned vector;            /* of the exception that the instruction caused, or 0 */
    unsigned depth;             /* of interrupt handlers, before it */
    const struct handler *left; /* the handler that it ended, or NULL */
    unsigned clocks, waited;    /* the processor's clocks, and slots for which it was refused the bus */
};

/* Notes the start of a step. A command that changes the processor calls it again. */
void steps_begin(struct debugger *d);

/* Describes the step that has just ended, and begins the next. */
struct step steps_finish(struct debugger *d);

#endif
