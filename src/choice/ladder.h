/* ladder.h: the machines that a title may be given, from the least to the greatest. */
#ifndef CHOICE_LADDER_H
#define CHOICE_LADDER_H

#include "machine/config.h"

/* What the next machine must have that the last did not. */
struct needs {
    uint8_t chips; /* enum lor_chipset: the least, with the release of the system that came with them */
    uint8_t set;   /* enum instruction_set */
    bool ecs_agnus, fpu, only_68030;
    bool only_chip_ram, more_chip_ram, more_ram;
    bool likely_68020, likely_accelerator; /* guesses, for when there can be no audition */
};

/* Whatever needs an accelerator gets the fastest. The rungs above it are for what goes wrong there: more
 * memory, and then the earlier processors. */
enum { TOP_STOCK_RUNG = 6, ACCELERATED_RUNG, LARGEST_RUNG, RUNGS = 11 };

/* The hardware of a rung, with the video standard, the drives and any chosen speed of `like`. */
struct config rung_config(unsigned rung, const struct config *like);

/* The highest rung that is no more than this hardware. */
unsigned rung_of(const struct config *config);

/* A bit for each rung that has what the title missed on `tried`. */
unsigned rungs_that_meet(const struct needs *needs, const struct config *tried);

#endif
