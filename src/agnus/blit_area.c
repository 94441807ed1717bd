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

static FORCE_INLINE void load_b(struct blitter *b, uint16_t word)
{
    b->data[BLIT_B] = word;
    b->b_shifted = shifted(b, b->con1, b->b_before, word);
    b->b_before = word;
}

void blit_area_load_b(struct blitter *b, uint16_t word)
{
    load_b(b, word);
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
static FORCE_INLINE void combine(struct blitter *b, const struct blit_logic *logic)
{
    bool ends_row = at_row_end(b);
    uint16_t a =
        b->data[BLIT_A] & (b->column == 0 ? b->first_mask : 0xFFFF) & (ends_row ? b->last_mask : 0xFFFF);
    uint16_t d =
        (uint16_t)blit_combine(logic, shifted(b, b->con0, b->a_before, a), b->b_shifted, b->data[BLIT_C]);
    b->a_before = a;
    if (blit_fills(b)) {
        uint64_t carries = blit_fill_carries(d, b->carry, 16);
        b->carry = carries >> 15 & 1;
        d = (uint16_t)blit_filled(b, d, carries);
    }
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
        load_b(b, chip_read(m, address));
    } else {
        b->data[channel] = chip_read(m, address);
    }
    chip_report(m, BUS_BLITTER, channel, address, b->data[channel], channel == BLIT_D);
    return true;
}

bool blit_area_cycle(struct lor_machine *m, enum blit_channel channel, bool ends_word)
{
    bool uses_bus = transfer(m, channel);
    if (ends_word) {
        struct blit_logic logic = blit_logic(&m->blitter);
        combine(&m->blitter, &logic);
    }
    return uses_bus;
}

/* ---- The shortcut: the same transfers in the same order, with nobody else to consider ---- */

static FORCE_INLINE void write_d(struct blitter *b, uint8_t *ram, uint32_t mask)
{
    uint32_t address = take_address(b, BLIT_D, b->d_ends_row);
    if (!(b->con1 & BLTCON1_DOFF))
        store16(ram + (address & mask), b->data[BLIT_D]);
}

static FORCE_INLINE void one_word(struct blitter *b, const struct blit_logic *logic, uint8_t *ram,
                                  uint32_t mask)
{
    bool ends_row = at_row_end(b);
    if (blit_uses(b, BLIT_A))
        b->data[BLIT_A] = load16(ram + (take_address(b, BLIT_A, ends_row) & mask));
    if (blit_uses(b, BLIT_B))
        load_b(b, load16(ram + (take_address(b, BLIT_B, ends_row) & mask)));
    if (blit_uses(b, BLIT_C))
        b->data[BLIT_C] = load16(ram + (take_address(b, BLIT_C, ends_row) & mask));
    if (blit_uses(b, BLIT_D) && b->d_waiting)
        write_d(b, ram, mask);
    combine(b, logic);
}

static OUT_OF_LINE void single_words(struct blitter *restrict b, uint8_t *restrict ram, uint32_t mask,
                                     uint32_t count)
{
    struct blit_logic logic = blit_logic(b);
    do
        one_word(b, &logic, ram, mask);
    while (--count);
}

void blit_area_words(struct lor_machine *m, uint32_t count)
{
    enum { FEWEST_WORTH_QUADS = 6 };
    if (count >= FEWEST_WORTH_QUADS && blit_quads_are_safe(m)) {
        if (m->blitter.d_waiting && blit_uses(&m->blitter, BLIT_D))
            write_d(&m->blitter, m->memory.ram, m->memory.chip_mask);
        m->blitter.d_waiting = false;
        blit_quads(m, count - 1);
        count = 1; /* which fills the data registers, and D's pipeline */
    }
    single_words(&m->blitter, m->memory.ram, m->memory.chip_mask, count);
}
