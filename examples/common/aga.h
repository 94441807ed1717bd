/* aga.h: eight bitplanes and the 24-bit palette.
 *
 * AGA still has only 32 colour registers of 12 bits. BPLCON3 chooses which bank of the palette they reach,
 * and whether they hold the upper or the lower four bits of each gun. */
#ifndef EXAMPLES_AGA_H
#define EXAMPLES_AGA_H

#include "copper.h"
#include "plane.h"

enum {
    AGA_PLANES = 8,
    AGA_COLOURS = 256,
    AGA_ALIGNMENT = 8, /* of planes that are fetched 64 bits at a time */
    AGA_BPLCON0 = BPLCON0_8_PLANES | BPLCON0_COLOR | BPLCON0_ECSENA,
    AGA_BANK_COLOURS = 32,
    AGA_HALF_BANK_OPS = 1 + AGA_BANK_COLOURS,
    AGA_PALETTE_OPS = 2 * AGA_HALF_BANK_OPS * AGA_COLOURS / AGA_BANK_COLOURS + 1,
};

/* Changes the standard window to 64-bit fetches, which leave three quarters of their slots to the CPU. */
struct copper_op *aga_wide_fetch(struct copper_op *at);

/* Appends the instructions that load the whole palette, at first with black. */
struct copper_op *aga_write_palette(struct copper_op *at);

/* Changes a colour, given as 0xRRGGBB, in the instructions that begin at `palette`. */
static inline void aga_set_colour(struct copper_op *palette, unsigned index, uint32_t rgb)
{
    uint16_t bank = index / AGA_BANK_COLOURS;
    struct copper_op *upper = palette + 2 * AGA_HALF_BANK_OPS * bank + 1 + index % AGA_BANK_COLOURS;
    upper[0].value = (rgb >> 12 & 0xF00) | (rgb >> 8 & 0x0F0) | (rgb >> 4 & 0x00F);
    upper[AGA_HALF_BANK_OPS].value = (rgb >> 8 & 0xF00) | (rgb >> 4 & 0x0F0) | (rgb & 0x00F);
}

/* Exchanges the bits of `a` under the mask with those that lie `distance` higher in `b`. */
static inline void aga_exchange(uint32_t *a, uint32_t *b, int distance, uint32_t mask)
{
    uint32_t differences = (*a ^ *b >> distance) & mask;
    *a ^= differences;
    *b ^= differences << distance;
}

/* 32 pixels of 8 bits become 8 longs of 32 pixels. That is a transposition, which five rounds of exchanges
 * make, one for each bit of a pixel's position. */
static inline void aga_transpose(uint32_t v[AGA_PLANES])
{
    for (int n = 0; n < 4; n++)
        aga_exchange(&v[n], &v[n + 4], 16, 0x0000FFFF);
    for (int n = 0; n < 4; n++)
        aga_exchange(&v[n + (n & 2)], &v[n + (n & 2) + 2], 8, 0x00FF00FF);
    for (int n = 0; n < 4; n++)
        aga_exchange(&v[2 * n], &v[2 * n + 1], 4, 0x0F0F0F0F);
    for (int n = 0; n < 4; n++)
        aga_exchange(&v[n], &v[n + 4], 2, 0x33333333);
    for (int n = 0; n < 4; n++)
        aga_exchange(&v[n + (n & 2)], &v[n + (n & 2) + 2], 1, 0x55555555);
}

/* Spreads a row of SCREEN_WIDTH pixels, a byte each and aligned to 4 bytes, over the planes. */
void aga_store_row(struct plane planes[AGA_PLANES], int y, const uint8_t *pixels);

#endif
