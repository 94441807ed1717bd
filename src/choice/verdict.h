/* verdict.h: how a title is faring on a machine, by the clues, and which of two outcomes is the better. */
#ifndef CHOICE_VERDICT_H
#define CHOICE_VERDICT_H

#include "machine/machine.h"

enum outcome {
    OUTCOME_NOT_LOADED,
    OUTCOME_CRASHED,
    OUTCOME_LACKING, /* it needs what no machine here has, such as a call of the ROM */
    OUTCOME_FAILED,  /* it has ended with an error, having shown next to nothing */
    OUTCOME_GAVE_UP, /* or with none, straight after it was refused something */
    OUTCOME_ENDED,   /* or for no reason that can be seen */
    OUTCOME_FLAWED,  /* it runs, but uses hardware that is not there */
    OUTCOME_BLANK,   /* it goes round and round, with nothing on the screen */
    OUTCOME_STUCK,   /* or with a plain picture */
    OUTCOME_WAITING, /* the system is idle, as while a window waits for its user */
    OUTCOME_SLOW, /* it has long had nothing to show, on a 68020, or on a 68000 though too large for an A500
                   */
    OUTCOME_CRAMPED, /* it is too large for an A500, and here too has been refused memory */
    OUTCOME_WORKING, /* there is no telling yet */
    OUTCOME_GOOD,
};

struct verdict {
    enum outcome outcome;
    struct needs needs;
    int64_t fields;
    bool has_shown, was_refused_memory;
    unsigned still_colours;   /* of a picture that is all there is to show for it; else 0 */
    char reason[REASON_SIZE]; /* against this machine, to follow "because" */
};

/* As things stand after clues_end_field(). */
struct verdict verdict_of(const struct lor_machine *m);

/* Whether it is worth leaving one machine for another. */
bool verdict_beats(const struct verdict *challenger, const struct verdict *holder);

/* Nothing is known to be wrong, so only a plain success elsewhere would count. */
bool verdict_is_doubt(const struct verdict *verdict);

static inline bool verdict_is_standstill(const struct verdict *verdict)
{
    return verdict->outcome >= OUTCOME_BLANK && verdict->outcome <= OUTCOME_WAITING;
}

static inline bool verdict_is_content(const struct verdict *verdict)
{
    return verdict->outcome >= OUTCOME_WORKING;
}

#endif
