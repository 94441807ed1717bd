/* bitplane_fetch.c: fetching bitplanes, a slot at a time or a stretch at once. */
#include "agnus/chip_ram.h"
#include "agnus/refresh.h"
#include "agnus/stretches.h"
#include "denise/shifters.h"

/* The slots of a group in which planes take their turns. */
static int turns(const struct fetch_mode *mode)
{
    return lesser(mode->group, PLANES);
}

/* With BSCAN2 the line chooses the modulo, so that a line can be shown twice. */
static int modulo(const struct lor_machine *m, unsigned plane)
{
    const struct bitplanes *p = &m->bitplanes;
    return p->modulos[(m->agnus.fmode & FMODE_BSCAN2 ? m->beam.v ^ p->diwstrt >> 8 : plane) & 1];
}

static unsigned fetch_slot(struct lor_machine *m, int h, int count, bool in_last_unit)
{
    struct bitplanes *p = &m->bitplanes;
    unsigned plane = fetch_turn(&p->mode, (unsigned)count);
    if (plane == PLANES)
        return SLOT_IN_RUN;
    uint32_t address = p->pointers[plane];
    int skip = in_last_unit && count >= PLANES - turns(&p->mode) ? modulo(m, plane) : 0;
    if (UNLIKELY(is_refresh_slot(m, h)))
        address = refresh_collide(m, h, &p->pointers[plane], skip);
    else
        p->pointers[plane] += p->mode.bytes + (uint32_t)skip;
    uint64_t data = chip_fetch(m, address, m->agnus.fmode & FMODE_PLANES);
    if (UNLIKELY(m->observer))
        m->observer->bus_cycle(m, &(struct bus_cycle){ BUS_BITPLANE, plane, address, p->mode.bytes,
                                                       (uint32_t)(data >> (p->mode.bytes == 2 ? 48 : 32)),
                                                       false, true, 0 });
    p->fetch_time = m->beam.line_start + h;
    p->fetch_plane = (uint8_t)plane;
    if (!is_strobe_slot(m, h))
        shifters_take_word(m, plane, data, h);
    return SLOT_IN_RUN | SLOT_BITPLANE;
}

/* ---- The plain step ---- */

unsigned bitplanes_step(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    int h = beam_h(m);
    p->done = (int16_t)(h + 1);
    sequencer_compare(&p->sequencer, &p->inputs, h);
    if (!p->sequencer.running || h == lost_slot(m))
        return 0;
    unsigned marks = fetch_slot(m, h, p->sequencer.count, p->sequencer.last);
    sequencer_count(&p->sequencer, &p->inputs, 1);
    return marks;
}

/* ---- The shortcut ----
 *
 * A fetch reads memory and registers and changes only the pointers and Denise's shifters. It can be made late
 * so long as all of those are settled before anybody else changes or reads them. */

/* Whole groups from slot h on, straight from RAM. Returns false if they must go slot by slot. */
static bool fetch_groups(struct lor_machine *m, int h, unsigned groups, bool ends_run, int limit)
{
    struct bitplanes *p = &m->bitplanes;
    const uint8_t *ram = m->memory.ram;
    struct plane_run run = { .planes = { ram, ram, ram, ram, ram, ram, ram, ram },
                             .mode = p->mode,
                             .groups = groups,
                             .first_slot = h + turns(&p->mode) - 1,
                             .limit = limit };
    uint32_t size = groups * p->mode.bytes;
    if ((m->agnus.fmode & FMODE_PLANES) == FETCH_PAGE_MODE || m->slots.plan.collides)
        return false;
    for (unsigned plane = 0; plane < p->mode.planes; plane++) {
        uint32_t offset = p->pointers[plane] & m->memory.chip_mask;
        if (offset & (p->mode.bytes - 1U) || offset + size > m->memory.chip_mask + 2)
            return false;
        run.planes[plane] = ram + offset;
    }
    if (!shifters_take_run(m, &run))
        return false;
    uint32_t odd = size + (uint32_t)(ends_run ? modulo(m, 0) : 0),
             even = size + (uint32_t)(ends_run ? modulo(m, 1) : 0);
    int planes = p->mode.planes;
    for (int plane = 0; plane < PLANES; plane++) /* all, so that it goes in vectors */
        p->pointers[plane] += (plane & 1 ? even : odd) & -(uint32_t)(plane < planes);
    p->fetch_time = m->beam.line_start + run.first_slot + (int64_t)(groups - 1) * p->mode.group;
    p->fetch_plane = 0;
    return true;
}

static void fetch_stretch(struct lor_machine *m, const struct fetch_stretch *s, int limit)
{
    const struct bitplanes *p = &m->bitplanes;
    int group = p->mode.group;
    for (int h = s->from; h < s->to;) {
        int count = (s->count + h - s->from) & (p->inputs.unit - 1);
        int groups = (s->to - h + group - turns(&p->mode)) >> __builtin_ctz((unsigned)group);
        if (groups > 0 && (count & (group - 1)) == 0 &&
            fetch_groups(m, h, (unsigned)groups, h + groups * group >= s->last_unit + PLANES, limit)) {
            h += groups * group;
        } else {
            fetch_slot(m, h, count, h >= s->last_unit);
            h++;
        }
    }
}

/* Runs the sequencer from slot h up to bitplanes.done. */
static OUT_OF_LINE void run_sequencer(struct lor_machine *m, int h, bool fetches)
{
    struct bitplanes *p = &m->bitplanes;
    struct fetch_stretch stretch;
    for (; next_stretch(m, &p->sequencer, h, p->done, &stretch); h = stretch.to)
        if (fetches)
            fetch_stretch(m, &stretch, p->done);
}

/* The plan of a single run says all that the sequencer would. */
void bitplanes_fetch_due(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    struct fetch_plan *plan = &m->slots.plan;
    int h = p->done, limit = beam_h(m);
    if (h >= limit)
        return;
    p->done = (int16_t)limit;
    if (UNLIKELY(plan->runs > 1 || !m->choices.shortcuts)) {
        run_sequencer(m, h, p->mode.planes);
        return;
    }
    plan->lag = (int16_t)(limit == m->beam.length ? 0 : plan->lag + limit - h);
    if (limit == m->beam.length)
        p->sequencer = plan->after;
    if (!plan->runs || !p->mode.planes)
        return;
    const struct fetch_stretch *run = &plan->stretch;
    h = greater(h, run->from);
    fetch_stretch(
        m, &(struct fetch_stretch){ h, lesser(limit, run->to), run->count + h - run->from, run->last_unit },
        limit);
}

void bitplanes_settle(struct lor_machine *m)
{
    struct fetch_plan *plan = &m->slots.plan;
    bitplanes_fetch_due(m);
    if (plan->lag)
        run_sequencer(m, m->bitplanes.done - plan->lag, false);
    plan->lag = 0;
}

bool bitplanes_pass_line(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    struct fetch_plan *plan = &m->slots.plan;
    if (p->done || !plan->last_fetch || !shifters_can_pass_run(m, plan->last_fetch))
        return false;
    uint32_t size = (uint32_t)plan->groups * p->mode.bytes, last = size - p->mode.bytes;
    const uint32_t steps[] = { size + (uint32_t)modulo(m, 0), size + (uint32_t)modulo(m, 1) };
    unsigned planes = p->mode.planes, mode = m->agnus.fmode & FMODE_PLANES;
    for (unsigned plane = 0; plane < planes; plane++) {
        shifters_keep_word(m, plane, chip_fetch(m, p->pointers[plane] + last, mode));
        p->pointers[plane] += steps[plane & 1];
    }
    shifters_pass_run(m, plan->last_fetch);
    p->fetch_time = m->beam.line_start + plan->last_fetch;
    p->fetch_plane = 0;
    p->sequencer = plan->after;
    p->done = (int16_t)m->beam.length;
    return true;
}

bool bitplanes_claim_slot_before(struct lor_machine *m)
{
    const struct bitplanes *p = &m->bitplanes;
    bitplanes_settle(m);
    struct sequencer next = p->sequencer;
    sequencer_compare(&next, &p->inputs, beam_h(m) + 1);
    return next.running && !p->inputs.ecs;
}

bool bitplanes_last_word(struct lor_machine *m, uint16_t *word)
{
    bitplanes_fetch_due(m);
    if (m->bitplanes.fetch_time != m->now - 1)
        return false;
    *word = (uint16_t)(m->denise.shifters.data[m->bitplanes.fetch_plane % PLANES] >> 48);
    return true;
}
