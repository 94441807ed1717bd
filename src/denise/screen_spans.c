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

/* Where the flip-flops may next change between border and picture. */
static int span_end(const struct lor_machine *m, int dot, int end)
{
    const struct screen *s = &m->denise.screen;
    int counter = s->window_open ? m->screen_mode.window_stop : m->screen_mode.window_start;
    if (counter >= COUNTER_RESET_DOT)
        end = edge_between(counter, dot, end);
    if (counter - s->dots_before < COUNTER_RESET_DOT)
        end = edge_between(counter - s->dots_before, dot, end);
    return edge_between(s->revealed ? BLANKING_DOT : s->reveal_dot, dot, end);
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

static FORCE_INLINE uint32_t special_pixel(const struct lor_machine *m, enum color_mode colors, uint32_t held,
                                           unsigned planes)
{
    unsigned flipped = m->screen_mode.rules.flipped;
    if (colors == COLORS_HALF_BRITE)
        return half_brite_color(planes ^ flipped, flipped, m->palette.pixels);
    return (colors == COLORS_HAM6 ? ham6_color : ham8_color)(held, planes ^ flipped, flipped,
                                                             m->palette.pixels);
}

/* The modes in which a sprite's colour number and a playfield's mean different things. Each value of the
 * planes keeps some bits of the held colour and sets others, so a long run is quicker through a table of
 * both. */
static FORCE_INLINE void paint_each(struct lor_machine *m, enum color_mode colors, int first, unsigned count,
                                    const uint8_t *sprites, uint32_t *pixels)
{
    const uint8_t *planes = m->denise.shifters.cells + first;
    unsigned values = colors == COLORS_HAM6 ? 64 : COLORS;
    uint32_t held = m->denise.screen.held;
    if (count < 2 * values) {
        for (unsigned cell = 0; cell < count; cell++)
            pixels[cell] = held = special_pixel(m, colors, held, planes[cell]);
    } else {
        uint32_t sets[COLORS], keeps[COLORS];
        for (unsigned value = 0; value < values; value++) {
            sets[value] = special_pixel(m, colors, 0, value);
            keeps[value] = special_pixel(m, colors, UINT32_MAX, value);
        }
        for (unsigned cell = 0; cell < count; cell++)
            pixels[cell] = held = (held & keeps[planes[cell] % values]) | sets[planes[cell] % values];
    }
    m->denise.screen.held = held;
    for (unsigned cell = 0; sprites && cell < count; cell++)
        if (sprites[cell])
            pixels[cell] = m->palette.pixels[sprites[cell]];
}

static void paint_special(struct lor_machine *m, int first, unsigned count, const uint8_t *sprites,
                          uint32_t *pixels)
{
    if (m->screen_mode.colors == COLORS_HAM6)
        paint_each(m, COLORS_HAM6, first, count, sprites, pixels);
    else if (m->screen_mode.colors == COLORS_HAM8)
        paint_each(m, COLORS_HAM8, first, count, sprites, pixels);
    else
        paint_each(m, COLORS_HALF_BRITE, first, count, sprites, pixels);
}

enum look { LOOK_BORDER, LOOK_COLORS, LOOK_SPECIAL };

/* `colors` has a colour number for each cell of the line: those of the sprites alone, or NULL, if the look is
 * special. */
static FORCE_INLINE void paint(struct lor_machine *m, int from, int to, enum look look, const uint8_t *colors)
{
    const struct kernels *kernels = m->picture.kernels;
    unsigned shift = m->denise.cell_shift;
    for (int dot = from, end; dot < to; dot = end) {
        end = lesser(to, palette_reach(m, dot));
        uint32_t *pixels = picture_place(m, dot, &end);
        int first = dot >> shift;
        unsigned count = (unsigned)(end - dot) >> shift;
        if (pixels && look == LOOK_SPECIAL) {
            paint_special(m, first, count, colors ? colors + first : NULL, pixels);
            continue;
        }
        if (pixels && look == LOOK_COLORS)
            kernels->look_up(&m->palette, colors + first, count, pixels);
        else if (pixels)
            kernels->fill(border_pixel(m), count, pixels);
        if (look == LOOK_SPECIAL)
            pass_unseen(m, first, end >> shift);
    }
}

static unsigned mix(struct lor_machine *m, int from, int to, struct mixing job, uint8_t *colors)
{
    int first = from >> m->denise.cell_shift;
    job.rules = &m->screen_mode.rules;
    job.planes += first;
    job.sprites[0] = m->denise.sprites.cells[0] + first;
    job.sprites[1] = m->denise.sprites.cells[1] + first;
    job.count = (unsigned)(to - from) >> m->denise.cell_shift;
    return m->picture.kernels->mix(&job, colors + first);
}

static void draw_border(struct lor_machine *m, int from, int to)
{
    static const uint8_t no_planes[LINE_CELLS];
    struct screen *s = &m->denise.screen;
    bool shows_sprites = m->picture.sprite_lines && m->screen_mode.border_sprites;
    if (shows_sprites || (m->picture.sprite_lines && s->revealed)) {
        unsigned found =
            mix(m, from, to, (struct mixing){ .planes = no_planes, .sprites_only = true }, m->picture.colors);
        s->clxdat |= s->revealed ? found & CLXDAT_SPRITES : 0;
    }
    if (UNLIKELY(shows_sprites))
        paint(m, from, to, LOOK_COLORS, m->picture.colors);
    else
        paint(m, from, to, LOOK_BORDER, NULL);
}

static void draw_window(struct lor_machine *m, int from, int to)
{
    struct screen *s = &m->denise.screen;
    const struct screen_mode *mode = &m->screen_mode;
    bool special = mode->colors != COLORS_PLAIN;
    const uint8_t *planes = m->denise.shifters.cells;
    const uint8_t *colors = special ? NULL : planes;
    if (m->picture.sprite_lines || !(s->clxdat & CLXDAT_PLAYFIELDS) ||
        !(special || mode->planes_are_colors)) {
        s->clxdat |=
            mix(m, from, to, (struct mixing){ .planes = planes, .sprites_only = special }, m->picture.colors);
        if (!special || m->picture.sprite_lines)
            colors = m->picture.colors;
    }
    if (special)
        paint(m, from, to, LOOK_SPECIAL, colors);
    else
        paint(m, from, to, LOOK_COLORS, colors);
}

void screen_draw_spans(struct lor_machine *m, int from, int to)
{
    struct screen *s = &m->denise.screen;
    const struct screen_mode *mode = &m->screen_mode;
    if (UNLIKELY(mode->colors == COLORS_PAIRED || (is_ham(mode) && mode->rules.dual))) {
        screen_step_dots(m, from, to);
        return;
    }
    for (int dot = from, end; dot < to; dot = end) {
        screen_compare(m, dot, strobed_counter(s, dot));
        end = span_end(m, dot, to);
        if (s->window_open && s->revealed) {
            draw_window(m, dot, end);
            if (!is_ham(mode) && end == to)
                s->held = screen_playfield_pixel(m, (to >> m->denise.cell_shift) - 1);
        } else {
            draw_border(m, dot, end);
            s->held = m->palette.pixels[0];
        }
    }
}
