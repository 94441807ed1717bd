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

/* A's word goes through its masks and its shifter. */
static FORCE_INLINE uint16_t shift_a(struct blitter *b)
{
    uint16_t before = b->a_before;
    b->a_before =
        b->data[BLIT_A] & (b->column == 0 ? b->first_mask : 0xFFFF) & (at_row_end(b) ? b->last_mask : 0xFFFF);
    return shifted(b, b->con0, before, b->a_before);
}

static FORCE_INLINE void hand_to_d(struct blitter *b, uint16_t d)
{
    b->zero &= d == 0;
    b->data[BLIT_D] = d;
    count_word(b);
}

/* The sources of one word are in. */
static FORCE_INLINE void combine(struct blitter *b, const struct blit_logic *logic)
{
    uint16_t d = (uint16_t)blit_combine(logic, shift_a(b), b->b_shifted, b->data[BLIT_C]);
    if (blit_fills(b)) {
        uint64_t carries = blit_fill_carries(d, b->carry, 16);
        b->carry = carries >> 15 & 1;
        d = (uint16_t)blit_filled(b, d, carries);
    }
    hand_to_d(b, d);
}

/* ---- The plain step ---- */

static FORCE_INLINE bool transfer(struct lor_machine *m, enum blit_channel channel)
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

bool blit_area_write(struct lor_machine *m)
{
    return transfer(m, BLIT_D);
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

static FORCE_INLINE uint16_t read_source(struct blitter *b, enum blit_channel source, const uint8_t *ram,
                                         uint32_t mask)
{
    return load16(ram + (take_address(b, source, at_row_end(b)) & mask));
}

static OUT_OF_LINE void single_words(struct blitter *restrict b, uint8_t *restrict ram, uint32_t mask,
                                     uint32_t count)
{
    struct blit_logic logic = blit_logic(b);
    do {
        if (blit_uses(b, BLIT_A))
            b->data[BLIT_A] = read_source(b, BLIT_A, ram, mask);
        if (blit_uses(b, BLIT_B))
            load_b(b, read_source(b, BLIT_B, ram, mask));
        if (blit_uses(b, BLIT_C))
            b->data[BLIT_C] = read_source(b, BLIT_C, ram, mask);
        if (blit_uses(b, BLIT_D) && b->d_waiting)
            write_d(b, ram, mask);
        combine(b, &logic);
    } while (--count);
}

static bool only_copies_a(const struct blitter *b)
{
    enum { MINTERM_A = 0xF0 };
    return (b->con0 & ~(BLTCON_SHIFT | BLTCON0_USEA)) == (BLTCON0_USED | MINTERM_A) && !blit_fills(b);
}

/* single_words() for the commonest of small blits. */
static OUT_OF_LINE void copy_words(struct blitter *restrict b, uint8_t *restrict ram, uint32_t mask,
                                   uint32_t count)
{
    do {
        if (blit_uses(b, BLIT_A))
            b->data[BLIT_A] = read_source(b, BLIT_A, ram, mask);
        if (b->d_waiting)
            write_d(b, ram, mask);
        hand_to_d(b, shift_a(b));
    } while (--count);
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
    if (only_copies_a(&m->blitter))
        copy_words(&m->blitter, m->memory.ram, m->memory.chip_mask, count);
    else
        single_words(&m->blitter, m->memory.ram, m->memory.chip_mask, count);
}
