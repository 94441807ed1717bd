#include "choice/life.h"
#include "denise/drawing.h"
#include "denise/kernels.h"
#include "machine/machine.h"

#include <stdlib.h>

enum {
    STANDARD_LEFT = 0x6D * LORES_DOTS,
    STANDARD_WIDTH = LOR_PICTURE_MAX_WIDTH,
    PAL_FIRST_LINE = 26,
    PAL_ROWS = 287,
    NTSC_FIRST_LINE = 21,
    NTSC_ROWS = 242,
    NARROWEST = 64,
    FEWEST_ROWS = 16,
    PICTURE_PIXELS = PICTURE_PITCH * LOR_PICTURE_MAX_HEIGHT,
};

bool picture_create(struct lor_machine *m)
{
    struct picture *p = &m->picture;
    p->kernels = avx512_kernels() ? avx512_kernels() : avx2_kernels() ? avx2_kernels() : &vector_kernels;
    p->memory = calloc(COUNT(p->buffers) * PICTURE_PIXELS * sizeof *p->drawn + HOST_CACHE_LINE, 1);
    if (!p->memory)
        return false;
    p->drawn = p->buffers[0] = (void *)((char *)p->memory + -(uintptr_t)p->memory % HOST_CACHE_LINE);
    p->buffers[1] = p->buffers[0] + PICTURE_PIXELS;
    return true;
}

void picture_free(struct lor_machine *m)
{
    free(m->picture.memory);
}

/* A programmed line is framed by its blanking registers if they make sense, or else by the standard blanking.
 */
static void frame_programmed_line(const struct beam *b, struct raster *raster)
{
    int line = lesser(greater(b->htotal + 1, SHORTEST_LINE), LONGEST_LINE) * SLOT_DOTS;
    int left = b->hbstop * SLOT_DOTS;
    int width = (b->hbstrt * SLOT_DOTS - left + line) % line;
    if (left >= line || width < line / 2) {
        left = line * STANDARD_LEFT / (227 * SLOT_DOTS) & -LORES_DOTS;
        width = line - left + 13 * LORES_DOTS;
    }
    raster->left = (int16_t)left;
    raster->width = (int16_t)greater(lesser(lesser(width, line), STANDARD_WIDTH), NARROWEST);
}

struct raster picture_raster(const struct lor_machine *m)
{
    const struct beam *b = &m->beam;
    struct raster raster = { NTSC_FIRST_LINE, NTSC_ROWS, STANDARD_LEFT, STANDARD_WIDTH };
    if (beam_is_pal(m))
        raster = (struct raster){ PAL_FIRST_LINE, PAL_ROWS, STANDARD_LEFT, STANDARD_WIDTH };
    if (!(b->beamcon0 & BEAMCON0_VARBEAMEN))
        return raster;

    frame_programmed_line(b, &raster);
    int first = (int)beam_last_blank_line(m) + 1;
    int end = b->beamcon0 & BEAMCON0_VARVBEN && b->vbstrt > first ? lesser(b->vbstrt, b->vtotal + 1)
                                                                  : b->vtotal + 1;
    raster.first_line = (uint16_t)first;
    raster.rows = (uint16_t)greater(lesser(end - first, LOR_PICTURE_MAX_HEIGHT), FEWEST_ROWS);
    return raster;
}

static int width_in_cells(const struct lor_machine *m)
{
    return m->denise.raster.width >> m->denise.cell_shift;
}

static uint32_t *row_at(const struct lor_machine *m, int row)
{
    return row >= 0 && row < m->denise.raster.rows ? m->picture.drawn + (size_t)row * PICTURE_PITCH : NULL;
}

/* A field that begins before the host has been given the last is drawn, since the host may yet ask for it. */
static bool wants_every_row(const struct lor_machine *m)
{
    return m->choices.draws || m->beam.fields != m->fields_returned;
}

static bool wants_any_row(const struct lor_machine *m)
{
    return wants_every_row(m) || life_looks_at_field(m);
}

static uint32_t *wanted_row(const struct lor_machine *m, int row)
{
    return wants_every_row(m) || life_looks_at_row(row) ? row_at(m, row) : NULL;
}

void picture_find_rows(struct lor_machine *m)
{
    int row = m->beam.scan - m->denise.raster.first_line;
    m->picture.rows_begun = lesser(greater(row + 1, 0), m->denise.raster.rows);
    if (!wants_any_row(m)) {
        m->picture.row = m->picture.row_before = NULL;
        return;
    }
    m->picture.row = wanted_row(m, row);
    m->picture.row_before = wanted_row(m, row - 1);
}

/* A picture is larger than the host's nearer caches. Its row can be on the way there while the line is run.
 */
static FORCE_INLINE void prefetch_row(const struct lor_machine *m)
{
    enum { STRIDE = HOST_CACHE_LINE / sizeof *m->picture.row, AT_ONCE = 15 };
    for (const uint32_t *at = m->picture.row, *end = at + width_in_cells(m); at < end; at += AT_ONCE * STRIDE)
#pragma GCC unroll 15
        for (size_t n = 0; n < AT_ONCE; n++)
            __builtin_prefetch(at + n * STRIDE, 1);
}

void picture_begin_line(struct lor_machine *m)
{
    struct picture *p = &m->picture;
    /* A blit can keep the processor in one instruction for so long that the host has yet to see the last
     * field. */
    if (m->beam.fields != m->fields_returned && m->beam.scan == m->denise.raster.first_line &&
        p->drawn == p->finished.pixels)
        p->drawn = p->buffers[p->drawn == p->buffers[0]];
    picture_find_rows(m);
    if (p->row)
        prefetch_row(m);
}

/* Lines shorter than the raster expects leave the end of their rows dark. */
void picture_end_line(struct lor_machine *m)
{
    const struct raster *raster = &m->denise.raster;
    if (!m->picture.row_before)
        return;
    int reached = m->denise.screen.dots_before + lesser(denise_h(m) * SLOT_DOTS - raster->left, 0);
    int drawn = greater(reached, 0) >> m->denise.cell_shift;
    if (UNLIKELY(reached < raster->width))
        m->picture.kernels->fill(OPAQUE_BLACK, (unsigned)(width_in_cells(m) - drawn),
                                 m->picture.row_before + drawn);
}

static void describe(struct lor_machine *m)
{
    unsigned flags = m->denise.cell_shift ? 0 : LOR_PICTURE_SUPERHIRES;
    if (m->agnus.bplcon0 & BPLCON0_LACE) /* LOF has flipped already, and a short field is the lower one */
        flags |= LOR_PICTURE_INTERLACED | (m->beam.lof ? LOR_PICTURE_LOWER_FIELD : 0);
    m->picture.finished = (lor_picture){ .pixels = m->picture.drawn,
                                         .width = width_in_cells(m),
                                         .height = m->denise.raster.rows,
                                         .pitch = PICTURE_PITCH,
                                         .flags = flags,
                                         .aspect = 4.0F / 3.0F };
}

static void blank_rows(struct lor_machine *m, int first)
{
    for (int row = first; row < m->denise.raster.rows; row++)
        m->picture.kernels->fill(OPAQUE_BLACK, (unsigned)width_in_cells(m), row_at(m, row));
}

void picture_end_field(struct lor_machine *m)
{
    struct picture *p = &m->picture;
    /* The end of the last row belongs to the next field's first line. It takes the colour before it, so that
     * the picture is ready before the vertical blank interrupt reads any input. */
    int drawn = greater(m->denise.screen.dots_before - m->denise.raster.left, 0) >> m->denise.cell_shift;
    if (p->row && drawn < width_in_cells(m))
        p->kernels->fill(drawn ? p->row[drawn - 1] : OPAQUE_BLACK, (unsigned)(width_in_cells(m) - drawn),
                         p->row + drawn);
    blank_rows(m, p->rows_begun);
    describe(m);
}

void picture_power_on(struct lor_machine *m)
{
    blank_rows(m, 0);
    describe(m);
}

void picture_choose_steps(struct lor_machine *m)
{
    m->picture.shortcuts = m->choices.shortcuts && !m->denise.screen.skew;
    reach_from_start(&m->picture.sprites, LINE_CELLS, (1U << SPRITE_PAIRS) - 1);
    m->picture.loaded_to = LINE_CELLS;
}

void picture_rebuild(struct lor_machine *m)
{
    picture_choose_steps(m);
    m->picture.flips.count = 0;
    m->picture.owed_load = 0;
    shifters_update_mode(m);
    screen_update_mode(m);
    picture_find_rows(m);
}

void picture_blank(struct lor_machine *m, int from, int to)
{
    for (int dot = from, end; dot < to; dot = end) {
        end = to;
        uint32_t *pixels = picture_place(m, dot, &end);
        if (pixels)
            m->picture.kernels->fill(OPAQUE_BLACK, (unsigned)(end - dot) >> m->denise.cell_shift, pixels);
    }
}

/* From the right, a vector at a time. The first may reach a little past the end of the row. */
void picture_widen(struct lor_machine *m)
{
    typedef uint64_t pairs __attribute__((vector_size(16)));
    if (!wants_any_row(m))
        return;
    for (int row = 0; row < m->picture.rows_begun; row++) {
        uint32_t *pixels = row_at(m, row);
        for (ptrdiff_t cell = (m->denise.raster.width / 2 - 1) & -2; cell >= 0; cell -= 2) {
            pairs doubled = { pixels[cell], pixels[cell + 1] };
            doubled |= doubled << 32;
            memcpy(pixels + 2 * cell, &doubled, sizeof doubled);
        }
    }
}

const lor_picture *lor_get_picture(const lor_machine *m)
{
    return &m->picture.finished;
}
