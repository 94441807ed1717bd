#include "denise/shifters.h"

#include "denise/drawing.h"
#include "denise/kernels.h"
#include "machine/machine.h"

enum {
    MATCH_TO_PIXEL = LORES_DOTS, /* a pixel comes out one count after its match */
    FIRST_REVEALING_SLOT = 8,    /* horizontal blanking begins before it */
    OCS_FIRST_REVEALING_SLOT = 0x29,
    OPEN_BEFORE_DATA = 5 * LORES_DOTS,
    OCS_PLANES = 6,
    LONGEST_RUN = LONGEST_LINE + 32, /* bytes of one plane */
};

/* AGA adds two bits above and two below each playfield's nibble. */
static int scroll_dots(unsigned bits)
{
    return (int)((bits >> 10 & 3) << 6 | (bits & 15) << 2 | (bits >> 8 & 3));
}

void shifters_update_mode(struct lor_machine *m)
{
    const struct shifters *s = &m->denise.shifters;
    unsigned planes = bplcon0_planes(s->bplcon0, m->config.denise);
    if (m->config.denise != LOR_AGA)
        planes = (unsigned)lesser((int)planes, OCS_PLANES);
    int pixels = 8 * (int)fetch_bytes(m->denise.fmode & FMODE_PLANES);
    int pixel_dots = LORES_DOTS >> bplcon0_resolution(s->bplcon0, m->config.denise);
    int scroll_mask = m->config.whole_pixel_scroll ? -pixel_dots : -1;
    int unscrolled = MATCH_TO_PIXEL - m->denise.screen.skew;
    m->shifter_mode = (struct shifter_mode){ planes > PLANES ? 0 : planes,
                                             pixels,
                                             pixel_dots,
                                             pixels * pixel_dots,
                                             unscrolled + (scroll_dots(s->bplcon1) & scroll_mask),
                                             unscrolled + (scroll_dots(s->bplcon1 >> 4) & scroll_mask) };
}

static int next_match(const struct shifter_mode *mode, unsigned playfield, int dot)
{
    return dot +
           (((playfield == ODD_PLANES ? mode->odd_match : mode->even_match) - dot) & (mode->period - 1));
}

/* By when both playfields have loaded what is latched at this dot. */
static int later_match(const struct shifter_mode *mode, int dot)
{
    return greater(next_match(mode, ODD_PLANES, dot), next_match(mode, EVEN_PLANES, dot));
}

/* The border ends a pixel before `dot`, where the first data could show, or two on ECS Denise; BPLAM does not
 * show so soon. A blank border ends two pixels early if the window was open when the data came. */
static int reveal_lead(struct lor_machine *m, int dot)
{
    const struct screen_mode *mode = &m->screen_mode;
    if (mode->blank_border)
        return mode->window_start < dot - OPEN_BEFORE_DATA ? 2 * LORES_DOTS : 0;
    if (m->config.denise == LOR_ECS)
        return 2 * LORES_DOTS;
    if (m->config.denise == LOR_AGA)
        copper_settle(m);
    return flipped_at(m, dot - SHIFTER_LEAD) ? 0 : LORES_DOTS;
}

/* Planes and sprites stay hidden in a line until BPL1DAT has been written. */
static bool reveals(const struct lor_machine *m, int h)
{
    return m->denise.screen.reveal_dot == NO_DOT &&
           h >= (m->config.denise == LOR_OCS ? OCS_FIRST_REVEALING_SLOT : FIRST_REVEALING_SLOT);
}

static void reveal(struct lor_machine *m, int h)
{
    if (reveals(m, h))
        m->denise.screen.reveal_dot = (int16_t)(shifter_dot(h) - reveal_lead(m, shifter_dot(h)));
}

/* ---- The plain step ---- */

static void load_plainly(struct lor_machine *m, const struct shifter_mode *mode, unsigned playfield, int dot)
{
    struct shifters *s = &m->denise.shifters;
    unsigned shift = m->denise.cell_shift;
    m->picture.loaded_to = LINE_CELLS;
    for (int pixel = 0; pixel < mode->pixels; pixel++) {
        unsigned bits = 0;
        for (unsigned plane = playfield == EVEN_PLANES; plane < mode->planes; plane += 2)
            bits |= (unsigned)(s->latched[plane] >> (63 - pixel) & 1) << plane;
        for (int end = dot + mode->pixel_dots; dot < end; dot += 1 << shift)
            s->cells[dot >> shift] = (uint8_t)((s->cells[dot >> shift] & ~playfield) | bits);
    }
}

static void step_dots(struct lor_machine *m, const struct shifter_mode *mode, int to)
{
    struct shifters *s = &m->denise.shifters;
    for (; s->dot < to; s->dot++)
        for (unsigned playfield = ODD_PLANES; playfield <= EVEN_PLANES; playfield <<= 1)
            if (s->waiting & playfield && next_match(mode, playfield, s->dot) == s->dot) {
                load_plainly(m, mode, playfield, s->dot);
                s->waiting &= ~playfield;
            }
}

static void run_plainly(struct lor_machine *m, int to)
{
    step_dots(m, &m->shifter_mode, to);
}

/* ---- The shortcuts ---- */

/* Loads that follow each other at the period fill the cells end to end, so any number go as one. */
static FORCE_INLINE void load_many(struct lor_machine *m, const uint8_t *const planes[PLANES], unsigned loads,
                                   unsigned playfields, int dot)
{
    const struct shifter_mode *mode = &m->shifter_mode;
    unsigned shift = m->denise.cell_shift, idle = 0;
    int end = dot + (int)loads * mode->period;
    if (m->picture.idle_dots > dot) {
        idle = (unsigned)(m->picture.idle_dots - dot) >> __builtin_ctz((unsigned)mode->period);
        if (idle >= loads)
            return;
        dot += (int)idle * mode->period;
    }
    m->picture.loaded_to = greater(m->picture.loaded_to, end);
    m->picture.kernels->unpack(
        &(struct unpacking){ .planes = planes,
                             .first = idle * (unsigned)mode->pixels / 8,
                             .end = loads * (unsigned)mode->pixels / 8,
                             .repeat = (unsigned)mode->pixel_dots >> shift,
                             .mask = (uint8_t)(playfields & ((1U << mode->planes) - 1)),
                             .kept = (uint8_t)~playfields },
        m->denise.shifters.cells + (dot >> shift));
}

/* Loads each of the playfields whose match comes before `to`. Returns those. */
static FORCE_INLINE unsigned load_at_matches(struct lor_machine *m, const uint8_t *const planes[PLANES],
                                             unsigned loads, unsigned playfields, int to)
{
    struct shifters *s = &m->denise.shifters;
    int odd = next_match(&m->shifter_mode, ODD_PLANES, s->dot);
    int even = next_match(&m->shifter_mode, EVEN_PLANES, s->dot);
    playfields &= (odd < to ? ODD_PLANES : 0) | (even < to ? EVEN_PLANES : 0);
    if (playfields && odd == even) {
        load_many(m, planes, loads, playfields, odd);
        return playfields;
    }
    if (playfields & ODD_PLANES)
        load_many(m, planes, loads, ODD_PLANES, odd);
    if (playfields & EVEN_PLANES)
        load_many(m, planes, loads, EVEN_PLANES, even);
    return playfields;
}

static void run_to_matches(struct lor_machine *m, int to)
{
    struct shifters *s = &m->denise.shifters;
    uint8_t bytes[PLANES * sizeof(uint64_t) + KERNEL_SLACK] = { 0 };
    const uint8_t *planes[PLANES];
    for (unsigned plane = 0; plane < PLANES; plane++) {
        planes[plane] = bytes + plane * sizeof(uint64_t);
        store64(bytes + plane * sizeof(uint64_t), s->latched[plane]);
    }
    s->waiting &= ~load_at_matches(m, planes, 1, s->waiting, to);
}

static uint64_t load_fetch(const uint8_t *bytes, unsigned size)
{
    return load64(bytes) & ~(UINT64_MAX >> 8 >> (8 * size - 8));
}

static FORCE_INLINE void load_run(struct lor_machine *m, const struct plane_run *run,
                                  const uint8_t *const planes[PLANES])
{
    struct shifters *s = &m->denise.shifters;
    const struct shifter_mode *mode = &m->shifter_mode;
    int first_slot = run->first_slot + m->denise.lead;
    shifters_run(m, shifter_dot(first_slot));
    int last_slot = first_slot + (int)(run->groups - 1) * run->mode.group;
    int last = shifter_dot(last_slot), limit = shifter_dot(run->limit + m->denise.lead);
    bool last_waits = last + mode->period > limit && later_match(mode, last) >= limit;
    if (run->groups > last_waits)
        load_at_matches(m, planes, run->groups - last_waits, ODD_PLANES | EVEN_PLANES, NO_DOT);

    for (int h = first_slot; h <= last_slot && m->denise.screen.reveal_dot == NO_DOT; h += run->mode.group)
        reveal(m, h);
    size_t size = run->mode.bytes, offset = (run->groups - 1) * size;
    memcpy(s->latched, s->data, sizeof s->latched);
    for (unsigned plane = 0, fetched = run->mode.planes; plane < fetched; plane++)
        s->latched[plane] = s->data[plane] = load_fetch(planes[plane] + offset, (unsigned)size);
    s->waiting = last_waits ? ODD_PLANES | EVEN_PLANES : 0;
    s->dot = (int16_t)last;
}

/* A plane that Denise shows and Agnus does not fetch repeats what its register holds. */
static OUT_OF_LINE void load_run_with_repeats(struct lor_machine *m, const struct plane_run *run)
{
    uint8_t repeated[PLANES][LONGEST_RUN];
    const uint8_t *planes[PLANES];
    memcpy(planes, run->planes, sizeof planes);
    for (unsigned plane = run->mode.planes; plane < m->shifter_mode.planes; plane++) {
        memset(repeated[plane], 0, LONGEST_RUN);
        for (unsigned group = 0; group < run->groups; group++)
            store64(repeated[plane] + (size_t)group * run->mode.bytes, m->denise.shifters.data[plane]);
        planes[plane] = repeated[plane];
    }
    load_run(m, run, planes);
}

bool shifters_take_run(struct lor_machine *m, const struct plane_run *run)
{
    const struct shifter_mode *mode = &m->shifter_mode;
    if (mode->period != run->mode.group * SLOT_DOTS || mode->pixels != 8 * run->mode.bytes)
        return false;
    if (UNLIKELY(mode->planes > run->mode.planes))
        load_run_with_repeats(m, run);
    else
        load_run(m, run, run->planes);
    return true;
}

bool shifters_can_pass_run(const struct lor_machine *m, int h)
{
    return later_match(&m->shifter_mode, shifter_dot(h + m->denise.lead)) <= m->picture.idle_dots &&
           m->picture.idle_dots > OVERHANG_DOTS;
}

/* Plane 1 comes first, and latches the planes that are not fetched. */
void shifters_keep_word(struct lor_machine *m, unsigned plane, uint64_t data)
{
    struct shifters *s = &m->denise.shifters;
    if (plane == 0)
        memcpy(s->latched, s->data, sizeof s->latched);
    s->latched[plane] = s->data[plane] = data;
}

/* Where the border ends does not matter, so long as it does. */
void shifters_pass_run(struct lor_machine *m, int h)
{
    struct shifters *s = &m->denise.shifters;
    int last = shifter_dot(h + m->denise.lead);
    bool outlasts_line = later_match(&m->shifter_mode, last) + m->shifter_mode.period > m->picture.idle_dots;
    m->picture.owed_load = outlasts_line ? last : 0;
    s->waiting = 0;
    if (reveals(m, h + m->denise.lead))
        m->denise.screen.reveal_dot = (int16_t)last;
}

/* Its pixels are of no use if this line's first dots are idle too. Nor is the colour that they left held,
 * which outside HAM lasts for no slot. */
static OUT_OF_LINE void make_owed_load(struct lor_machine *m)
{
    struct shifters *s = &m->denise.shifters;
    int16_t dot = s->dot;
    if (m->picture.idle_dots <= OVERHANG_DOTS) {
        s->dot = (int16_t)m->picture.owed_load;
        s->waiting = ODD_PLANES | EVEN_PLANES;
        run_to_matches(m, NO_DOT);
        s->dot = dot;
        shifters_end_line(m, m->denise.screen.dots_before);
    }
    m->picture.owed_load = 0;
}

/* ---- Both ---- */

void shifters_end_line(struct lor_machine *m, int line)
{
    uint8_t *cells = m->denise.shifters.cells;
    int loaded_to = m->picture.loaded_to;
    if (loaded_to > line)
        carry_cells(cells, line, m->denise.cell_shift);
    else if (loaded_to)
        memset(cells, 0, (size_t)line >> m->denise.cell_shift);
    m->picture.loaded_to = m->picture.shortcuts ? greater(loaded_to - line, 0) : LINE_CELLS;
}

void shifters_run(struct lor_machine *m, int to)
{
    struct shifters *s = &m->denise.shifters;
    if (UNLIKELY(m->picture.owed_load))
        make_owed_load(m);
    if (to <= s->dot)
        return;
    if (s->waiting)
        (m->choices.shortcuts ? run_to_matches : run_plainly)(m, to);
    s->dot = (int16_t)to;
}

void shifters_take_word(struct lor_machine *m, unsigned plane, uint64_t data, int h)
{
    struct shifters *s = &m->denise.shifters;
    s->data[plane] = data;
    if (plane != 0)
        return;
    h += m->denise.lead;
    shifters_run(m, shifter_dot(h));
    memcpy(s->latched, s->data, sizeof s->latched);
    s->waiting = ODD_PLANES | EVEN_PLANES;
    reveal(m, h);
}

/* Before AGA the shifters keep their rate for one more slot. The scroll comparator takes its new period at
 * once, except that on leaving lores it is half a slot late on ECS and a whole one on OCS. */
static void pass_last_slot_in(struct lor_machine *m, enum resolution old)
{
    struct shifter_mode mode = m->shifter_mode;
    int dot = m->denise.shifters.dot, new_period = mode.period;
    mode.pixel_dots = LORES_DOTS >> old;
    if (old == LORES) {
        mode.period = mode.pixels * LORES_DOTS;
        step_dots(m, &mode, dot + (m->config.denise == LOR_OCS ? SLOT_DOTS : SLOT_DOTS / 2));
    }
    mode.period = new_period;
    step_dots(m, &mode, dot + SLOT_DOTS);
}

void shifters_change_resolution(struct lor_machine *m, enum resolution from, enum resolution to)
{
    struct shifters *s = &m->denise.shifters;
    if (m->config.denise != LOR_AGA)
        pass_last_slot_in(m, from);
    uint8_t *cells = s->cells + (s->dot >> m->denise.cell_shift);
    unsigned count = (unsigned)LONGEST_FETCH_DOTS >> m->denise.cell_shift;
    uint8_t before[LONGEST_FETCH_DOTS];
    m->picture.loaded_to = LINE_CELLS;
    memcpy(before, cells, count);
    for (unsigned cell = 0; cell < count; cell++) {
        unsigned source = cell << to >> from;
        cells[cell] = source < count ? before[source] : 0;
    }
}
