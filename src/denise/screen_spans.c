/* screen_spans.c: the shortcut for screen_step_dots().
 *
 * Between two register writes, the flip-flops change at a few dots that are known beforehand. Between those,
 * priority and collisions depend on each cell alone, and go through the kernels; then the colour numbers are
 * looked up in runs from one colour write to the next. */
#include "denise/drawing.h"
#include "denise/kernels.h"

static int edge_between(int edge, int dot, int end)
{
    return edge > dot && edge < end ? edge : end;
}

static bool is_ham(const struct screen_mode *mode)
{
    return mode->colors == COLORS_HAM6 || mode->colors == COLORS_HAM8;
}

/* Leaves the held colour as the cells would. It owes nothing to those before the last palette look-up. */
static void pass_unseen(struct lor_machine *m, int first, int end)
{
    const struct screen_mode *mode = &m->screen_mode;
    const uint8_t *cells = m->denise.shifters.cells;
    unsigned control = mode->colors == COLORS_HAM8 ? 0x03 : 0x30;
    int cell = end - 1;
    while (is_ham(mode) && cell > first && playfield_color(&mode->rules, cells[cell]) & control)
        cell--;
    for (; cell < end; cell++)
        m->denise.screen.held = screen_playfield_pixel(m, cell);
}

/* The modes in which a sprite's colour number and a playfield's mean different things. */
static void paint_special_cells(struct lor_machine *m, int first, int end, const uint8_t *sprites,
                                uint32_t *pixels)
{
    const struct screen_mode *mode = &m->screen_mode;
    const uint8_t *planes = m->denise.shifters.cells;
    uint32_t *held = &m->denise.screen.held;
    uint8_t flipped = mode->rules.flipped;
    if (is_ham(mode)) {
        struct modifying job = { planes + first, (unsigned)(end - first), *held, flipped,
                                 mode->colors == COLORS_HAM8 };
        *held = m->picture.kernels->modify(&m->palette, &job, pixels);
    } else {
        for (int cell = first; cell < end; cell++)
            pixels[cell - first] = half_brite_color(planes[cell] ^ flipped, flipped, m->palette.pixels);
    }
    if (!sprites)
        return;
    end = lesser(end, m->picture.sprites.to >> m->denise.cell_shift);
    for (int cell = greater(first, m->picture.sprites.from >> m->denise.cell_shift); cell < end; cell++)
        if (sprites[cell])
            pixels[cell - first] = m->palette.pixels[sprites[cell]];
}

/* `sprites` has their colour numbers for each cell of the line, or is NULL. */
static void paint_special(struct lor_machine *m, int from, int to, const uint8_t *sprites)
{
    unsigned shift = m->denise.cell_shift;
    for (int dot = from, end; dot < to; dot = end) {
        end = lesser(to, palette_reach(m, dot));
        uint32_t *pixels = picture_place(m, dot, &end);
        if (pixels)
            paint_special_cells(m, dot >> shift, end >> shift, sprites, pixels);
        else
            pass_unseen(m, dot >> shift, end >> shift);
    }
}

enum look { LOOK_BORDER, LOOK_COLORS };

/* Those of the dots that lie in a row, whose first pixel is that of the dot `left`. */
static FORCE_INLINE void paint_in_row(struct lor_machine *m, uint32_t *row, int left, int from, int to,
                                      enum look look, const uint8_t *colors)
{
    unsigned shift = m->denise.cell_shift;
    to = lesser(to, left + m->denise.raster.width);
    for (int dot = greater(from, left), end; dot < to; dot = end) {
        end = lesser(to, palette_reach(m, dot));
        uint32_t *pixels = row + ((unsigned)(dot - left) >> shift);
        unsigned count = (unsigned)(end - dot) >> shift;
        if (look == LOOK_COLORS)
            m->picture.kernels->look_up(&m->palette, colors + (dot >> shift), count, pixels);
        else
            m->picture.kernels->fill(border_pixel(m), count, pixels);
    }
}

/* `colors` has a colour number for each cell of the line. */
static FORCE_INLINE void paint(struct lor_machine *m, int from, int to, enum look look, const uint8_t *colors)
{
    int left = m->denise.raster.left;
    if (from < left && m->picture.row_before)
        paint_in_row(m, m->picture.row_before, left - m->denise.screen.dots_before, from, lesser(to, left),
                     look, colors);
    if (m->picture.row)
        paint_in_row(m, m->picture.row, left, from, to, look, colors);
    palette_reach(m, to - 1);
}

/* ---- Priority and collisions ---- */

static bool has_sprites(const struct lor_machine *m, int from, int to)
{
    return from < m->picture.sprites.to && to > m->picture.sprites.from;
}

static const uint8_t no_planes[LINE_CELLS];

/* Returns the collisions, and if asked leaves colour numbers in m->picture.colors. */
static unsigned mix(struct lor_machine *m, int from, int to, struct mixing job, bool needs_colors)
{
    int first = from >> m->denise.cell_shift;
    job.rules = &m->screen_mode.rules;
    job.planes += first;
    job.flips = m->picture.flips.count ? m->picture.flips.cells + first : NULL;
    job.sprites[0] = m->denise.sprites.cells[0] + first;
    job.sprites[1] = m->denise.sprites.cells[1] + first;
    job.count = (unsigned)(to - from) >> m->denise.cell_shift;
    return m->picture.kernels->mix(&job, needs_colors ? m->picture.colors + first : NULL);
}

unsigned screen_sprites_meet(struct lor_machine *m, int from, int to)
{
    from = greater(from, m->picture.sprites.from);
    to = greater(from, lesser(to, m->picture.sprites.to));
    return mix(m, from, to, (struct mixing){ .planes = no_planes, .sprites_only = true }, false) &
           CLXDAT_SPRITES;
}

/* ---- Changes of BPLAM ---- */

bool screen_can_flip(const struct lor_machine *m, uint16_t bplcon4)
{
    const struct screen_mode *mode = &m->screen_mode;
    return !mode->halves_in_palette && mode->colors == COLORS_PLAIN && m->picture.shortcuts &&
           !((m->denise.screen.bplcon4 ^ bplcon4) & ~BPLCON4_BPLAM);
}

void screen_flip(struct lor_machine *m, uint16_t bplcon4, int h)
{
    struct flips *flips = &m->picture.flips;
    uint8_t *flipped = &m->screen_mode.rules.flipped;
    if (m->denise.screen.bplcon4 == bplcon4)
        return;
    flips->list[flips->count++] = (struct flip){ (int16_t)((h + m->denise.lead + 1) * SLOT_DOTS), *flipped };
    m->denise.screen.bplcon4 = bplcon4;
    *flipped = (uint8_t)(bplcon4 >> 8);
}

static void spread_flips(struct lor_machine *m, int from, int to)
{
    enum { STRIDE = 16 };
    struct flips *flips = &m->picture.flips;
    unsigned shift = m->denise.cell_shift, latest = m->screen_mode.rules.flipped;
    uint8_t *cells = flips->cells + (from >> shift);
    for (const struct flip *flip = flips->list, *end = flip + flips->count; flip < end; flip++) {
        uint8_t *next = flips->cells + (flip->dot >> shift);
        for (int change = flip->before ^ (int)latest; cells < next; cells += STRIDE)
            memset(cells, change, STRIDE);
        cells = next;
    }
    memset(cells, 0, (size_t)(flips->cells + (to >> shift) - cells));
}

/* ---- Border and window ---- */

static FORCE_INLINE void draw_border(struct lor_machine *m, int from, int to)
{
    if (from == to)
        return;
    paint(m, from, to, LOOK_BORDER, NULL);
    m->denise.screen.held = m->palette.pixels[0];
}

/* Returns whether the sprites show there, as m->picture.colors has them. */
static bool mix_border(struct lor_machine *m, int from, int to, bool revealed)
{
    struct screen *s = &m->denise.screen;
    bool shows = m->screen_mode.border_sprites && line_is_seen(m);
    unsigned sought = revealed ? open_sprite_collisions(m) & CLXDAT_SPRITES : 0;
    if (shows || sought)
        s->clxdat |=
            mix(m, from, to,
                (struct mixing){ .planes = no_planes, .sprites_only = true, .sprites_meet_nothing = !sought },
                shows) &
            sought;
    return shows;
}

static void draw_window(struct lor_machine *m, int from, int to)
{
    struct screen *s = &m->denise.screen;
    const struct screen_mode *mode = &m->screen_mode;
    const uint8_t *planes = m->denise.shifters.cells;
    bool special = mode->colors != COLORS_PLAIN, sprites = has_sprites(m, from, to);
    bool planes_suffice =
        special || (mode->planes_are_colors && !mode->rules.flipped && !m->picture.flips.count);
    bool needs_colors = line_is_seen(m) && (sprites || !planes_suffice);
    if (!mode->rules.compared)
        s->clxdat |= CLXDAT_PLAYFIELDS;
    bool may_collide = sprites && open_sprite_collisions(m);
    if (needs_colors || !(s->clxdat & CLXDAT_PLAYFIELDS) || may_collide)
        s->clxdat |=
            mix(m, from, to,
                (struct mixing){
                    .planes = planes, .sprites_only = special, .sprites_meet_nothing = !may_collide },
                needs_colors);
    if (special)
        paint_special(m, from, to, needs_colors ? m->picture.colors : NULL);
    else
        paint(m, from, to, LOOK_COLORS, needs_colors ? m->picture.colors : planes);
}

/* The window's start matches at the dot `opens` and at no other, and its stop at `closes`. */
static OUT_OF_LINE void draw_spans(struct lor_machine *m, int from, int to, int opens, int closes)
{
    struct screen *s = &m->denise.screen;
    bool is_open = s->window_open, revealed = s->revealed, any_sprites = has_sprites(m, from, to);
    int reveals = s->reveal_dot;
    int drawn = from; /* spans of bare border wait, and go as one */
    for (int dot = from, end; dot < to; dot = end) {
        is_open = (is_open || dot == opens) && dot != closes;
        revealed = (revealed && dot != BLANKING_DOT) || dot == reveals;
        end = edge_between(is_open ? closes : opens, dot, to);
        end = edge_between(revealed ? BLANKING_DOT : reveals, dot, end);
        if (is_open && revealed) {
            draw_border(m, drawn, dot);
            draw_window(m, dot, drawn = end);
            if (end == to && !is_ham(&m->screen_mode))
                hold_last_cell(m, to);
        } else if (any_sprites && has_sprites(m, dot, end) && mix_border(m, dot, end, revealed)) {
            draw_border(m, drawn, dot);
            paint(m, dot, drawn = end, LOOK_COLORS, m->picture.colors);
            s->held = m->palette.pixels[0];
        }
    }
    draw_border(m, drawn, to);
    s->window_open = is_open;
    s->revealed = revealed;
}

/* The same for most lines, which go in one piece, with a window that opens and closes in them, and no sprite
 * outside it. Returns false, having done nothing, for any other. */
static FORCE_INLINE bool draw_framed_line(struct lor_machine *m, int to)
{
    struct screen *s = &m->denise.screen;
    int start = m->screen_mode.window_start, stop = m->screen_mode.window_stop;
    int shown = lesser(greater(start, s->reveal_dot), stop);
    if (s->window_open || start < BLANKING_DOT || start >= lesser(stop, s->dots_before) || stop >= to ||
        m->picture.sprites.from < shown || m->picture.sprites.to > stop)
        return false;
    s->revealed = s->reveal_dot < to;
    if (shown < stop) {
        draw_border(m, 0, shown);
        draw_window(m, shown, stop);
        draw_border(m, stop, to);
    } else {
        draw_border(m, 0, to);
    }
    return true;
}

/* The counter has a value twice only if it does so before it is reset. */
static void draw_dots(struct lor_machine *m, int from, int to)
{
    const struct screen *s = &m->denise.screen;
    int start = m->screen_mode.window_start, stop = m->screen_mode.window_stop;
    if (m->picture.flips.count && line_is_seen(m))
        spread_flips(m, from, to);
    if (from == 0 && draw_framed_line(m, to))
        return;
    int opens = start - s->dots_before, closes = stop - s->dots_before;
    if (from < COUNTER_RESET_DOT &&
        ((unsigned)opens < COUNTER_RESET_DOT || (unsigned)closes < COUNTER_RESET_DOT)) {
        draw_spans(m, from, lesser(to, COUNTER_RESET_DOT), opens, closes);
        from = COUNTER_RESET_DOT;
    }
    if (from < to)
        draw_spans(m, from, to, start < COUNTER_RESET_DOT ? -1 : start, stop < COUNTER_RESET_DOT ? -1 : stop);
}

void screen_draw_spans(struct lor_machine *m, int from, int to)
{
    const struct screen_mode *mode = &m->screen_mode;
    if (UNLIKELY(mode->colors == COLORS_PAIRED || (is_ham(mode) && mode->rules.dual)))
        screen_step_dots(m, from, to);
    else if (!screen_pass_spans(m, from, to))
        draw_dots(m, from, to);
}
