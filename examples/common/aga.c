#include "aga.h"

struct copper_op *aga_wide_fetch(struct copper_op *at)
{
    enum { CLOCKS_PER_FETCH = 32, FETCHES = SCREEN_WIDTH / 64 };
    at = copper_move(at, REGISTER(fmode), FMODE_PLANES_64_BIT);
    return copper_move(at, REGISTER(ddfstop), SCREEN_DDFSTRT + (FETCHES - 1) * CLOCKS_PER_FETCH);
}

static struct copper_op *write_half_bank(struct copper_op *at, uint16_t select)
{
    at = copper_move(at, REGISTER(bplcon3), BPLCON3_DEFAULT | select);
    for (int n = 0; n < AGA_BANK_COLOURS; n++)
        at = copper_move(at, REG_COLOR(n), 0);
    return at;
}

/* Writing the upper bits also overwrites the lower ones, so they go first. */
struct copper_op *aga_write_palette(struct copper_op *at)
{
    for (int bank = 0; bank < AGA_COLOURS / AGA_BANK_COLOURS; bank++) {
        at = write_half_bank(at, bank << BPLCON3_BANK_SHIFT);
        at = write_half_bank(at, bank << BPLCON3_BANK_SHIFT | BPLCON3_LOCT);
    }
    return copper_move(at, REGISTER(bplcon3), BPLCON3_DEFAULT);
}

void aga_store_row(struct plane planes[AGA_PLANES], int y, const uint8_t *pixels)
{
    typedef uint32_t __attribute__((may_alias)) four_bytes;
    static const uint8_t plane_of_long[AGA_PLANES] = { 7, 3, 6, 2, 5, 1, 4, 0 };
    const four_bytes *from = (const four_bytes *)pixels;
    for (int word = 0; word < ROW_WORDS; word += 2) {
        uint32_t v[AGA_PLANES];
#pragma GCC unroll 8
        for (int n = 0; n < AGA_PLANES; n++)
            v[n] = *from++;
        aga_transpose(v);
#pragma GCC unroll 8
        for (int n = 0; n < AGA_PLANES; n++)
            *(four_bytes *)&planes[plane_of_long[n]].words[y][word] = v[n];
    }
}
