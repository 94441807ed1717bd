/* speed.h: whether a title that runs is plainly meant for a faster processor.
 *
 * Its next two seconds are played twice on a spare machine, the second time with a faster clock. It wants
 * speed if its picture crawls in the one, and is renewed far more often in the other. */
#ifndef CHOICE_SPEED_H
#define CHOICE_SPEED_H

#include "machine/machine.h"

/* What a 68000 can run was paced for one, however slowly. And the user may have named a speed. */
static inline bool speed_may_be_raised(const struct lor_machine *m)
{
    return m->processor->set == SET_68020 && !m->config.cpu_speed;
}

/* By the clues alone, and so at no cost: is that trial worth holding now? */
bool speed_is_in_doubt(const struct lor_machine *m);

bool speed_is_wanted(const struct lor_machine *m);

#endif
