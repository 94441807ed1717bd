/* sprite_reach.h: the part of a line that sprites have been put into.
 *
 * Shortcut: the sprite cells are empty elsewhere, so they need not be mixed or cleared there. Pairs that keep
 * apart cannot collide, so no collision of theirs need be looked for. */
#ifndef DENISE_SPRITE_REACH_H
#define DENISE_SPRITE_REACH_H

#include "denise/pixel.h"
#include "machine/compiler.h"

/* In dots. */
struct sprite_reach {
    int from, to; /* in whole slots */
    unsigned pairs;
    struct pair_reach {
        int16_t from, to;
    } of_pair[SPRITE_PAIRS];
};

static inline void reach_add(struct sprite_reach *reach, unsigned pair, int from, int to)
{
    struct pair_reach *own = &reach->of_pair[pair];
    own->from = (int16_t)(reach->pairs >> pair & 1 ? lesser(own->from, from) : from);
    own->to = (int16_t)greater(own->to, to);
    reach->from = lesser(reach->from, from & -SLOT_DOTS);
    reach->to = greater(reach->to, (to & -SLOT_DOTS) + SLOT_DOTS);
    reach->pairs |= 1U << pair;
}

/* These pairs may be anywhere before the dot `to`. */
static inline void reach_from_start(struct sprite_reach *reach, int to, unsigned pairs)
{
    *reach = (struct sprite_reach){ .to = to, .pairs = pairs };
    for (unsigned pair = 0; pair < SPRITE_PAIRS; pair++)
        reach->of_pair[pair].to = (int16_t)(pairs >> pair & 1 ? to : 0);
}

/* The bits of CLXDAT for the pairs that overlap. */
static inline unsigned reach_overlaps(const struct sprite_reach *reach)
{
    const struct pair_reach *of = reach->of_pair;
    unsigned with[SPRITE_PAIRS - 1] = { 0 };
#pragma GCC unroll 3
    for (unsigned a = 0; a < SPRITE_PAIRS - 1; a++)
#pragma GCC unroll 3
        for (unsigned b = a + 1; b < SPRITE_PAIRS; b++)
            with[a] |= (unsigned)((of[a].from < of[b].to) & (of[b].from < of[a].to)) << b;
    return sprite_collision_bits(with);
}

/* The bits that are clear in `clxdat`, and that these sprites might set. */
static inline unsigned reach_open_collisions(const struct sprite_reach *reach, unsigned clxdat)
{
    unsigned pairs = reach->pairs, possible = pairs << CLXDAT_ODD_SHIFT | pairs << CLXDAT_EVEN_SHIFT;
    if (pairs & (pairs - 1) && ~clxdat & CLXDAT_SPRITES)
        possible |= reach_overlaps(reach);
    return possible & ~clxdat;
}

#endif
