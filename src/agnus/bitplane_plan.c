/* bitplane_plan.c: the shortcut that foresees which slots the rest of a line's fetches take, and which words
 * they read. */
#include "agnus/put_off.h"
#include "agnus/refresh.h"
#include "agnus/stretches.h"

#include <stdlib.h>

static void mark_stretch(struct lor_machine *m, const struct fetch_stretch *s)
{
    enum { LONGEST_UNIT = 32 };
    const struct fetch_mode *mode = &m->bitplanes.mode;
    uint8_t pattern[LONGEST_UNIT] = { 0 };
    for (unsigned n = 0; n < LONGEST_UNIT; n++)
        pattern[n] =
            n >= mode->group ? pattern[n - mode->group] : fetch_turn(mode, (unsigned)s->count + n) < PLANES;
    uint8_t *marks = m->slots.marks + s->from;
    size_t slots = (size_t)(s->to - s->from);
    for (; slots >= LONGEST_UNIT; slots -= LONGEST_UNIT, marks += LONGEST_UNIT)
        memcpy(marks, pattern, LONGEST_UNIT);
    memcpy(marks, pattern, slots);
    if (s->from <= LAST_SPRITE_SLOT)
        m->slots.plan.in_run |=
            (UINT64_C(1) << lesser(s->to, LAST_SPRITE_SLOT + 1)) - (UINT64_C(1) << s->from);
}

static void mark_refresh(struct lor_machine *m, int h)
{
    m->slots.plan.collides |= m->slots.marks[h];
    m->slots.marks[h] = 1;
}

static bool plan_holds(const struct lor_machine *m)
{
    const struct fetch_plan *plan = &m->slots.plan;
    const struct bitplanes *p = &m->bitplanes;
    return p->done == 0 && plan->length == m->beam.length &&
           !memcmp(&plan->sequencer, &p->sequencer, sizeof p->sequencer) &&
           !memcmp(&plan->inputs, &p->inputs, sizeof p->inputs) &&
           !memcmp(&plan->mode, &p->mode, sizeof p->mode);
}

/* NTSC's lines are long and short by turns. That moves one refresh slot, and the plan of a whole line suits
 * both if nothing else happens between the two ends. */
static void follow_line_length(struct lor_machine *m)
{
    struct fetch_plan *plan = &m->slots.plan;
    int shorter = lesser(plan->length, m->beam.length), longer = greater(plan->length, m->beam.length);
    if (!plan->length || plan->stretch.to > shorter - LOST_SLOT_LEAD ||
        !sequencer_rests(&plan->after, &plan->inputs, shorter, longer))
        return;
    m->slots.marks[plan->length - 1] = 0;
    plan->length = m->beam.length;
    m->slots.marks[plan->length - 1] = 1;
}

/* Runs a copy of the sequencer to the end of the line. */
static void mark_slots(struct lor_machine *m)
{
    const struct bitplanes *p = &m->bitplanes;
    struct fetch_plan *plan = &m->slots.plan;
    audio_fall_in(m);
    dma_fall_in(m);
    copper_fall_in(m);
    *plan = (struct fetch_plan){ .sequencer = p->sequencer,
                                 .inputs = p->inputs,
                                 .mode = p->mode,
                                 .length = p->done == 0 ? m->beam.length : 0,
                                 .after = p->sequencer };
    memset(m->slots.marks, 0, LONGEST_LINE);
    struct fetch_stretch *s = &plan->stretch;
    for (int h = p->done; next_stretch(m, &plan->after, h, m->beam.length, s); h = s->to) {
        mark_stretch(m, s);
        plan->groups += (uint16_t)((s->to - s->from + p->mode.group - 1) / p->mode.group);
        plan->runs++;
    }
    mark_refresh(m, m->beam.length - 1);
    for (int h = 1; h <= LAST_EARLY_REFRESH_SLOT; h += 2)
        mark_refresh(m, h);
    if (plan->runs == 1 && p->mode.planes && !plan->collides && s->count == 0 &&
        s->to == s->last_unit + PLANES)
        plan->last_fetch = (int16_t)(s->to - 1);
}

bool bitplanes_may_fetch(const struct lor_machine *m, struct range range)
{
    const struct fetch_plan *plan = &m->slots.plan;
    uint32_t last = range.first + range.size - 1 + plan->below;
    for (unsigned plane = 0; plane < m->bitplanes.mode.planes; plane++)
        if (((last - m->bitplanes.pointers[plane]) & (m->memory.chip_mask | 1)) < plan->span + range.size - 1)
            return true;
    return false;
}

/* A run adds its modulo before the next. After a collision the span is longer than chip RAM, and so holds
 * all. */
static void plan_reach(struct lor_machine *m)
{
    const struct bitplanes *p = &m->bitplanes;
    struct fetch_plan *plan = &m->slots.plan;
    plan->below = 0;
    if (UNLIKELY(plan->runs > 1))
        plan->below = (uint32_t)((plan->runs - 1) * greater(abs(p->modulos[0]), abs(p->modulos[1])));
    plan->span = UNLIKELY(plan->collides) ? m->memory.chip_mask + 3
                                          : 2 * plan->below + (uint32_t)plan->groups * p->mode.bytes;
}

/* The host can have a plane's row on the way to its cache while the line is run. As a rule the line before
 * has brought its start. */
static FORCE_INLINE void prefetch_row(const struct lor_machine *m, int offset)
{
    enum { LORES_ROW_BYTES = 40 };
    __builtin_prefetch(m->memory.ram + offset + LORES_ROW_BYTES);
}

void bitplanes_plan_ranges(struct lor_machine *m)
{
    const struct bitplanes *p = &m->bitplanes;
    const struct fetch_plan *plan = &m->slots.plan;
    m->slots.fetched.size = 0;
    if (!plan->runs || !p->mode.planes)
        return;
    int lowest = INT32_MAX;
    int highest = 0;
    for (unsigned plane = 0; plane < p->mode.planes; plane++) {
        int offset = (int)(p->pointers[plane] & m->memory.chip_mask);
        prefetch_row(m, offset);
        lowest = lesser(lowest, offset);
        highest = greater(highest, offset);
    }
    plan_reach(m);
    m->slots.fetched =
        range_around((uint32_t)lowest, plan->below, highest - lowest + (int64_t)plan->span - plan->below,
                     m->memory.chip_mask);
    if (work_before_read(m, m->slots.fetched))
        blitter_check_bitplanes(m);
}

void bitplanes_plan(struct lor_machine *m)
{
    if (!m->choices.shortcuts)
        return;
    if (m->slots.plan.length != m->beam.length)
        follow_line_length(m);
    if (!plan_holds(m))
        mark_slots(m);
    bitplanes_plan_ranges(m);
}
