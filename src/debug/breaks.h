/* breaks.h: when to stop: the breaks that the user has set, and the goal of the command in progress. */
#ifndef DEBUG_BREAKS_H
#define DEBUG_BREAKS_H

#include "debug/lines.h"

enum { MOST_BREAKS = 128, CONDITION_SIZE = 120 };

enum break_kind {
    BREAK_CODE,
    BREAK_LINE, /* for the processor or the Copper */
    BREAK_WRITE,
    BREAK_READ,
    BREAK_ACCESS,
    BREAK_BEAM, /* address: line << 16 | slot */
    BREAK_COPPER,
    BREAK_REGISTER,
    BREAK_LINT,
    BREAK_FAULT
};

struct breakpoint {
    int number;
    enum break_kind kind;
    uint32_t address, size;
    struct source_line line;
    char condition[CONDITION_SIZE]; /* an expression, or "" */
};

enum goal_kind {
    GOAL_NONE,
    GOAL_INSTRUCTIONS,
    GOAL_ADDRESS, /* with the stack no deeper than `stack` */
    GOAL_RETURN,
    GOAL_SLOT, /* the one at `time` */
    GOAL_LINES,
    GOAL_FRAMES,
    GOAL_PROGRAM,
    GOAL_STATEMENT, /* the start of any line but `line`, in no call that is newer than `call` */
    GOAL_CALLER     /* anywhere in a line, likewise */
};

struct goal {
    enum goal_kind kind;
    uint32_t count, address, stack;
    int64_t time, call;
    struct source_line line;
    unsigned depth; /* deeper interrupt handlers are passed over */
    int64_t step;   /* at which the machine was set going */
    int32_t frame;
};

struct stop {
    lor_stop kind;
    int number;
    uint32_t detail;
    int64_t slot; /* the time of the slot that it belongs to, or -1 */
    struct phrase reason;
};

struct breaks {
    struct breakpoint each[MOST_BREAKS];
    unsigned count;
    int newest, newest_line;
    lor_debug_judge *judge; /* or NULL */
    void *judge_user;
    struct goal goal;
    struct stop hit;      /* in the step in progress */
    struct stop stop;     /* what the machine stands still for */
    uint32_t value;       /* of the access that a condition is being tested for */
    int64_t fault_passed; /* the step whose fault has been shown already */
};

bool breaks_add(struct debugger *d, struct breakpoint breakpoint);
bool breaks_delete(struct debugger *d, int number);
struct phrase break_name(const struct debugger *d, const struct breakpoint *breakpoint);

/* Sets the machine going. */
void breaks_go(struct debugger *d, struct goal goal);

/* Stops it, and prints the reason if there is one. */
void breaks_halt(struct debugger *d, struct stop stop);

static inline struct stop plain_stop(lor_stop kind, const char *reason)
{
    return (struct stop){ .kind = kind, .slot = -1, .reason = phrase("%s", reason) };
}

void breaks_bus_cycle(struct debugger *d, const struct bus_cycle *cycle);
void breaks_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void breaks_lint(struct debugger *d, const char *rule);
void breaks_slot_end(struct debugger *d, struct moment before);

/* Takes what the step has hit, which may be nothing. */
struct stop breaks_take_hit(struct debugger *d, const struct step *step);

/* Returns true if the machine is to stop. */
bool breaks_step(struct debugger *d, const struct step *step);

#endif
