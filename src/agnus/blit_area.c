/* blit_area.c: the blitter's work on rectangles: masks, shifts, minterm, fill and the zero flag, in that
 * order. */
#include "agnus/chip_ram.h"

static bool descends(const struct blitter *b)
{
    return b->con1 & BLTCON1_DESC;
}

/* Descending, the words come right to left and so the shift is to the left. */
static FORCE_INLINE uint16_t shifted(const struct blitter *b, uint16_t con, uint32_t before, uint32_t word)
{
    unsigned shift = con >> 12;
    return (uint16_t)(descends(b) ? (word << 16 | before) >> (16 - shift) : (before << 16 | word) >> shift);
}

void blit_area_load_b(struct blitter *b, uint16_t word)
{
    b->data[BLIT_B] = word;
    b->b_shifted = shifted(b, b->con1, b->b_before, word);
    b->b_before = word;
}

/* From bit 0 upward the carry flips after each set bit, so it is the parity of the bits below. */
static FORCE_INLINE uint64_t filled(struct blitter *b, uint64_t data, unsigned bits)
{
    uint64_t parity = data;
#pragma GCC unroll 6
    for (unsigned distance = 1; distance < bits; distance *= 2)
        parity ^= parity << distance;
    parity ^= UINT64_C(0) - b->carry;
    b->carry = parity >> (bits - 1) & 1;
    return b->con1 & BLTCON1_EFE ? parity : parity | data;
}

static FORCE_INLINE bool fills(const struct blitter *b)
{
    return b->con1 & (BLTCON1_IFE | BLTCON1_EFE);
}

static FORCE_INLINE bool at_row_end(const struct blitter *b)
{
    return b->column + 1 >= b->width;
}

static FORCE_INLINE uint32_t take_address(struct blitter *b, enum blit_channel channel, bool ends_row)
{
    uint32_t address = b->pointers[channel];
    int step = 2 + (ends_row ? b->modulos[channel] : 0);
    b->pointers[channel] += (uint32_t)(descends(b) ? -step : step);
    return address;
}

static FORCE_INLINE void count_word(struct blitter *b)
{
    bool ends_row = at_row_end(b);
    b->d_waiting = blit_uses(b, BLIT_D);
    b->d_ends_row = ends_row;
    b->column++;
    if (ends_row) {
        b->column = 0;
        b->rows_left--;
        b->carry = b->con1 & BLTCON1_FCI;
    }
}

void blit_area_count_word(struct blitter *b)
{
    count_word(b);
}

/* The sources of one word are in. */
static FORCE_INLINE void combine(struct blitter *b)
{
    bool ends_row = at_row_end(b);
    uint16_t a =
        b->data[BLIT_A] & (b->column == 0 ? b->first_mask : 0xFFFF) & (ends_row ? b->last_mask : 0xFFFF);
    uint16_t d =
        (uint16_t)blit_minterm(b->con0, shifted(b, b->con0, b->a_before, a), b->b_shifted, b->data[BLIT_C]);
    b->a_before = a;
    if (fills(b))
        d = (uint16_t)filled(b, d, 16);
    b->zero &= d == 0;
    b->data[BLIT_D] = d;
    count_word(b);
}

/* ---- The plain step ---- */

static bool transfer(struct lor_machine *m, enum blit_channel channel)
{
    struct blitter *b = &m->blitter;
    if (channel == BLIT_IDLE || (channel == BLIT_D && !b->d_waiting))
        return false;
    uint32_t address = take_address(b, channel, channel == BLIT_D ? b->d_ends_row : at_row_end(b));
    if (channel == BLIT_D) {
        b->d_waiting = false;
        if (!(b->con1 & BLTCON1_DOFF))
            chip_write(m, address, b->data[BLIT_D]);
    } else if (channel == BLIT_B) {
        blit_area_load_b(b, chip_read(m, address));
    } else {
        b->data[channel] = chip_read(m, address);
    }
    chip_report(m, BUS_BLITTER, channel, address, b->data[channel], channel == BLIT_D);
    return true;
}

bool blit_area_cycle(struct lor_machine *m, enum blit_channel channel, bool ends_word)
{
    bool uses_bus = transfer(m, channel);
    if (ends_word)
        combine(&m->blitter);
    return uses_bus;
}

/* ---- The shortcut: the same transfers in the same order, with nobody else to consider ---- */

static FORCE_INLINE void one_word(struct blitter *b, uint8_t *ram, uint32_t mask)
{
    bool ends_row = at_row_end(b);
    if (blit_uses(b, BLIT_A))
        b->data[BLIT_A] = load16(ram + (take_address(b, BLIT_A, ends_row) & mask));
    if (blit_uses(b, BLIT_B))
        blit_area_load_b(b, load16(ram + (take_address(b, BLIT_B, ends_row) & mask)));
    if (blit_uses(b, BLIT_C))
        b->data[BLIT_C] = load16(ram + (take_address(b, BLIT_C, ends_row) & mask));
    if (blit_uses(b, BLIT_D) && b->d_waiting) {
        uint32_t address = take_address(b, BLIT_D, b->d_ends_row);
        if (!(b->con1 & BLTCON1_DOFF))
            store16(ram + (address & mask), b->data[BLIT_D]);
    }
    combine(b);
}

/* Inside a row there are no masks or modulos, and four words can go as one number. That reads each source a
 * few words early, which matters only if D is about to write just there. */
enum { QUAD_BYTES = 8 };

static FORCE_INLINE bool quads_are_safe(const struct blitter *b, uint32_t quads, uint32_t mask,
                                        bool descending)
{
    uint32_t bytes = quads * QUAD_BYTES;
    bool safe =
        (descending || !fills(b)) && !(b->con1 & BLTCON1_DOFF) && b->d_waiting == blit_uses(b, BLIT_D);
#pragma GCC unroll 4
    for (enum blit_channel channel = BLIT_A; channel <= BLIT_D; channel++) {
        uint32_t offset = b->pointers[channel] & mask;
        uint32_t lead = (descending ? offset - b->pointers[BLIT_D] : b->pointers[BLIT_D] - offset) & mask;
        bool wraps = descending ? offset < bytes : offset + bytes > mask;
        safe &= !blit_uses(b, channel) || !(wraps || (lead > 0 && lead < QUAD_BYTES));
    }
    return safe;
}

static FORCE_INLINE uint64_t four_times(uint16_t word)
{
    return word * UINT64_C(0x0001000100010001);
}

static FORCE_INLINE uint16_t last_word(uint64_t quad, bool descending)
{
    return (uint16_t)(descending ? quad >> 48 : quad);
}

/* Shifts by 0 to 16 bits, bringing in the end of the word before. */
static FORCE_INLINE uint64_t shifted_quad(uint64_t quad, uint64_t before, unsigned shift, bool descending)
{
    return descending ? quad << shift | before >> (16 - shift) : quad >> shift | before << 48 << (16 - shift);
}

static FORCE_INLINE uint8_t *take_quad(struct blitter *b, enum blit_channel channel, uint8_t *ram,
                                       uint32_t mask, bool descending)
{
    uint8_t *bytes = ram + (b->pointers[channel] & mask) - (descending ? QUAD_BYTES - 2 : 0);
    b->pointers[channel] += descending ? 0U - QUAD_BYTES : QUAD_BYTES;
    return bytes;
}

static FORCE_INLINE uint64_t source_quad(struct blitter *b, enum blit_channel channel, uint8_t *ram,
                                         uint32_t mask, bool descending)
{
    if (!blit_uses(b, channel))
        return four_times(b->data[channel]);
    uint64_t quad = load64(take_quad(b, channel, ram, mask, descending));
    b->data[channel] = last_word(quad, descending);
    return quad;
}

static FORCE_INLINE void four_words(struct blitter *b, uint8_t *ram, uint32_t mask, bool descending)
{
    uint64_t a =
        shifted_quad(source_quad(b, BLIT_A, ram, mask, descending), b->a_before, b->con0 >> 12, descending);
    b->a_before = b->data[BLIT_A];
    uint64_t bq = four_times(b->b_shifted);
    if (blit_uses(b, BLIT_B)) {
        bq = shifted_quad(source_quad(b, BLIT_B, ram, mask, descending), b->b_before, b->con1 >> 12,
                          descending);
        b->b_before = b->data[BLIT_B];
        b->b_shifted = last_word(bq, descending);
    }
    uint64_t d = blit_minterm(b->con0, a, bq, source_quad(b, BLIT_C, ram, mask, descending));
    if (descending && fills(b))
        d = filled(b, d, 64);
    if (blit_uses(b, BLIT_D)) /* a word behind */
        store64(take_quad(b, BLIT_D, ram, mask, descending),
                shifted_quad(d, b->data[BLIT_D], 16, descending));
    b->zero &= d == 0;
    b->data[BLIT_D] = last_word(d, descending);
    b->column += 4;
}

static FORCE_INLINE void words_one_way(struct lor_machine *m, uint32_t count, bool descending)
{
    struct blitter b = m->blitter;
    uint8_t *ram = m->memory.ram;
    uint32_t mask = m->memory.chip_mask;
    b.con1 = (b.con1 & ~BLTCON1_DESC) | (descending ? BLTCON1_DESC : 0); /* no change, but now a constant */
    while (count) {
        one_word(&b, ram, mask);
        count--;
        uint32_t inside = b.column ? b.width - 1U - b.column : 0;
        uint32_t quads = (inside < count ? inside : count) / 4;
        if (!quads || !quads_are_safe(&b, quads, mask, descending))
            continue;
        for (count -= 4 * quads; quads; quads--)
            four_words(&b, ram, mask, descending);
    }
    memcpy(&m->blitter, &b, sizeof b);
}

void blit_area_words(struct lor_machine *m, uint32_t count)
{
    if (descends(&m->blitter))
        words_one_way(m, count, true);
    else
        words_one_way(m, count, false);
}
