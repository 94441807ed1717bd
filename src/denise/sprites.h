/* sprites.h: the sprites' shift registers.
 *
 * Denise knows nothing of a sprite's height. Writing DATA arms it and writing CTL disarms it; while it is
 * armed, its data goes into its shifter whenever the horizontal counter matches its position. */
#ifndef DENISE_SPRITES_H
#define DENISE_SPRITES_H

#include "denise/denise.h"

enum sprite_register { SPRITE_POS, SPRITE_CTL, SPRITE_DATA, SPRITE_DATB };

/* The dot that the sprites give out as slot h begins. */
static inline int sprite_dot(int h)
{
    return h * SLOT_DOTS + SPRITE_LEAD;
}

void sprites_run(struct lor_machine *m, int to);

/* Shortcut for that at the end, in slot h, of a line that nobody sees. Returns false, having done nothing, if
 * their pixels could bear on a collision or on the next line. */
bool sprites_pass_unseen(struct lor_machine *m, int h);

/* A write in slot m->now. The value is at the top of `data`. */
void sprites_write(struct lor_machine *m, unsigned n, enum sprite_register reg, uint64_t data);

/* Shortcut for writes of DATA and then of DATB, the latter in slot m->now. Returns false, having done
 * nothing, if it matters when each came. */
bool sprites_take_both(struct lor_machine *m, unsigned n, uint64_t data, uint64_t datb);

/* The pair follows the ATT bit of its odd sprite from now on. */
void sprites_attach(struct lor_machine *m, unsigned pair);

/* Whether an armed sprite has pixels or a position finer than hires. */
bool sprites_need_fine_cells(const struct lor_machine *m);

#endif
