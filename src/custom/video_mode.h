/* video_mode.h: the fields of BPLCON0 and FMODE, which Agnus and Denise each decode from a copy of their own.
 */
#ifndef CUSTOM_VIDEO_MODE_H
#define CUSTOM_VIDEO_MODE_H

#include "custom/register_names.h"
#include "lorraine.h"

enum resolution { LORES, HIRES, SUPERHIRES };

static inline enum resolution bplcon0_resolution(unsigned bplcon0, lor_chipset chip)
{
    if (bplcon0 & BPLCON0_SHRES && chip != LOR_OCS)
        return SUPERHIRES;
    return bplcon0 & BPLCON0_HIRES ? HIRES : LORES;
}

static inline unsigned bplcon0_planes(unsigned bplcon0, lor_chipset chip)
{
    return (bplcon0 & BPLCON0_BPU) >> 12 | (bplcon0 & BPLCON0_BPU3 && chip == LOR_AGA ? 8 : 0);
}

/* FMODE has two bits for bitplanes and two for sprites: a 32-bit bus, and two cycles in page mode. */
enum { FETCH_32_BITS = 1, FETCH_PAGE_MODE = 2 };

static inline unsigned sprite_fetch_mode(unsigned fmode)
{
    return (fmode & FMODE_SPRITES) >> 2;
}

static inline unsigned fetch_bytes(unsigned mode)
{
    return 2U << ((mode & FETCH_32_BITS) + (mode >> 1 & 1));
}

#endif
