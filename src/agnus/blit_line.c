/* blit_line.c: the blitter's line mode.
 *
 * It is Bresenham's algorithm. BLTAPT holds the error term, which grows by BLTBMOD while it is negative and
 * by BLTAMOD when it is not. BLTCPT and the A shift are the pixel's place, and the B shift picks the
 * texture's bit. The first word is written at BLTDPT and every later one where it was read. */
#include "agnus/chip_ram.h"

enum { ONE_SHIFT = 0x1000 };

static FORCE_INLINE void step_across(struct blitter *b, bool backwards)
{
    unsigned shift = b->con0 & BLTCON_SHIFT;
    if (shift == (backwards ? 0 : BLTCON_SHIFT))
        b->pointers[BLIT_C] += backwards ? -2U : 2U;
    b->con0 = (uint16_t)(backwards ? b->con0 - ONE_SHIFT : b->con0 + ONE_SHIFT);
}

static FORCE_INLINE void step_down(struct blitter *b, bool backwards)
{
    b->pointers[BLIT_C] += (uint32_t)(backwards ? -b->modulos[BLIT_C] : b->modulos[BLIT_C]);
    b->row_has_dot = false;
}

static FORCE_INLINE void step_on(struct blitter *b)
{
    bool negative = b->con1 & BLTCON1_SIGN;
    if (b->con1 & BLTCON1_SUD) {
        step_across(b, b->con1 & BLTCON1_AUL);
        if (!negative)
            step_down(b, b->con1 & BLTCON1_SUL);
    } else {
        step_down(b, b->con1 & BLTCON1_AUL);
        if (!negative)
            step_across(b, b->con1 & BLTCON1_SUL);
    }
    if (blit_uses(b, BLIT_B)) {
        b->b_before = b->data[BLIT_B];
        b->pointers[BLIT_B] += (uint32_t)blit_modulo(b, BLIT_B);
    }
    if (blit_uses(b, BLIT_A))
        b->pointers[BLIT_A] += (uint32_t)b->modulos[negative ? BLIT_B : BLIT_A];
    b->con1 = (uint16_t)(((b->con1 & ~BLTCON1_SIGN) | (b->pointers[BLIT_A] & 0x8000 ? BLTCON1_SIGN : 0)) -
                         ONE_SHIFT);
    b->pointers[BLIT_D] = b->pointers[BLIT_C];
    b->rows_left--;
}

/* Works out the pixel's word. Returns false if it is not to be written: without A, or for SING, which an
 * area fill needs. */
static FORCE_INLINE bool draw(struct blitter *b, const struct blit_logic *logic)
{
    uint16_t pixel = (b->data[BLIT_A] & b->first_mask) >> (b->con0 >> 12);
    uint16_t texture = b->data[BLIT_B] >> (b->con1 >> 12) & 1 ? 0xFFFF : 0;
    bool written = blit_uses(b, BLIT_A) && !(b->con1 & BLTCON1_SING && b->row_has_dot);
    b->data[BLIT_D] = (uint16_t)blit_combine(logic, pixel, texture, b->data[BLIT_C]);
    b->zero &= b->data[BLIT_D] == 0;
    b->row_has_dot = true;
    b->d_waiting = false;
    return written;
}

/* ---- The plain step ---- */

bool blit_line_cycle(struct lor_machine *m, enum blit_channel channel, bool ends_pixel)
{
    struct blitter *b = &m->blitter;
    uint32_t address = b->pointers[channel % BLIT_CHANNELS];
    if (channel == BLIT_B || channel == BLIT_C)
        b->data[channel] = chip_read(m, address);
    bool written = false;
    if (ends_pixel) {
        struct blit_logic logic = blit_logic(b);
        written = draw(b, &logic) && channel == BLIT_D;
        if (written)
            chip_write(m, address, b->data[BLIT_D]);
        step_on(b);
    }
    if (channel == BLIT_IDLE)
        return false;
    chip_report(m, BUS_BLITTER, channel, address, b->data[channel], written);
    return true;
}

/* ---- The shortcut: the same transfers in the same order, with nobody else to consider ---- */

void blit_line_pixels(struct lor_machine *m, uint32_t count)
{
    struct blitter b = m->blitter;
    uint8_t *ram = m->memory.ram;
    uint32_t mask = m->memory.chip_mask;
    struct blit_logic logic = blit_logic(&b);
    for (; count; count--) {
        if (blit_uses(&b, BLIT_B))
            b.data[BLIT_B] = load16(ram + (b.pointers[BLIT_B] & mask));
        if (blit_uses(&b, BLIT_C))
            b.data[BLIT_C] = load16(ram + (b.pointers[BLIT_C] & mask));
        if (draw(&b, &logic) && blit_uses(&b, BLIT_C))
            store16(ram + (b.pointers[BLIT_D] & mask), b.data[BLIT_D]);
        step_on(&b);
    }
    memcpy(&m->blitter, &b, sizeof b);
}
