/* profile.h: where the processor's time goes. Every clock is counted; nothing is sampled. */
#ifndef DEBUG_HISTORY_PROFILE_H
#define DEBUG_HISTORY_PROFILE_H

#include "bus/map.h"
#include "debug/steps.h"

struct cost {
    uint64_t instructions;
    uint64_t executing, waiting; /* in the processor's clocks */
};

struct profile {
    bool on, has_run;
    struct cost **banks[BANKS]; /* of pages, of words; each is made when code first runs in it */
    uint64_t stopped;
    unsigned owed; /* a 68020 pays for a write's wait in the next instruction, if at all */
};

void profile_free(struct profile *profile);
void profile_step(struct debugger *d, const struct step *step);

/* By symbol, the costliest first. */
bool profile_print(struct debugger *d, uint32_t rows);

#endif
