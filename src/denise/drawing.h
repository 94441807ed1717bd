/* drawing.h: where a dot goes in the picture, with which palette, and what it leaves behind. */
#ifndef DENISE_DRAWING_H
#define DENISE_DRAWING_H

#include "machine/machine.h"

/* Applies the colour writes up to this dot. Returns the dot of the next one, or NO_DOT. */
static inline int palette_reach(struct lor_machine *m, int dot)
{
    if (m->palette.next_dot <= dot)
        palette_apply_writes(m, dot);
    return m->palette.next_dot;
}

static inline bool line_is_seen(const struct lor_machine *m)
{
    return m->picture.row || m->picture.row_before;
}

/* BPLAM at a dot that the screen stage has yet to pass. */
static inline unsigned flipped_at(const struct lor_machine *m, int dot)
{
    const struct flips *flips = &m->picture.flips;
    unsigned flipped = m->screen_mode.rules.flipped;
    for (unsigned n = flips->count; n && flips->list[n - 1].dot > dot; n--)
        flipped = flips->list[n - 1].before;
    return flipped;
}

static inline uint32_t border_pixel(const struct lor_machine *m)
{
    return m->screen_mode.blank_border ? OPAQUE_BLACK : m->palette.pixels[0];
}

static inline unsigned open_sprite_collisions(const struct lor_machine *m)
{
    return reach_open_collisions(&m->picture.sprites, m->denise.screen.clxdat);
}

/* Outside HAM the held colour is that of the last cell. */
static inline void hold_last_cell(struct lor_machine *m, int end)
{
    const struct pixel_rules *r = &m->screen_mode.rules;
    int cell = (end - 1) >> m->denise.cell_shift;
    if (m->picture.flips.count)
        m->denise.screen.held = m->palette.pixels[playfield_color(r, m->denise.shifters.cells[cell]) ^
                                                  r->flipped ^ flipped_at(m, end - 1)];
    else
        m->denise.screen.held = screen_playfield_pixel(m, cell);
}

/* What is still in the shifters comes out in the next line. */
static inline void carry_cells(uint8_t *cells, int line, unsigned shift)
{
    size_t overhang = (size_t)OVERHANG_DOTS >> shift;
    memmove(cells, cells + (line >> shift), overhang);
    memset(cells + overhang, 0, (size_t)line >> shift);
}

/* The dot's pixel, or NULL if it is not shown. Lowers *end to where that stops holding for the dots after it.
 * A row of the picture runs on into the first dots of the next line. */
static inline uint32_t *picture_place(const struct lor_machine *m, int dot, int *end)
{
    const struct raster *raster = &m->denise.raster;
    uint32_t *row = m->picture.row;
    int left = raster->left;
    if (dot < left) {
        *end = lesser(*end, left);
        row = m->picture.row_before;
        left -= m->denise.screen.dots_before;
        if (dot < left) {
            *end = lesser(*end, left);
            return NULL;
        }
    }
    if (!row || dot >= left + raster->width)
        return NULL;
    *end = lesser(*end, left + raster->width);
    return row + ((dot - left) >> m->denise.cell_shift);
}

#endif
