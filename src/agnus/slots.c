#include "agnus/quiet_slots.h"
#include "agnus/refresh.h"

static bool blitter_is_at_work(const struct lor_machine *m)
{
    return m->blitter.phase != BLIT_STOPPED && dma_enabled(m, DMACON_BLTEN);
}

static bool paula_step(struct lor_machine *m, int h)
{
    if (h >= 32 || !(m->agnus.paula_slots >> h & 1))
        return false;
    paula_dma_slot(m, (unsigned)h);
    return true;
}

/* A run of bitplane fetches takes every sprite slot that it covers, whether it needs it or not. */
static bool sprite_step(struct lor_machine *m, int h, bool in_run)
{
    if (in_run)
        return false;
    if (UNLIKELY(h + 1 == m->bitplanes.inputs.start) && bitplanes_claim_slot_before(m))
        return false;
    return sprite_dma_step(m, h);
}

/* ---- The plain step ---- */

/* Offers slot m->now to each DMA channel in turn. Returns true if one takes it. */
static bool plain_slot(struct lor_machine *m, unsigned refused)
{
    events_run_due(m);
    int h = beam_h(m);
    bool taken = is_refresh_slot(m, h);
    if (taken && m->observer)
        m->observer->bus_cycle(m, &(struct bus_cycle){ .user = BUS_REFRESH, .on_chip_bus = true });
    taken |= paula_step(m, h);
    unsigned use = bitplanes_step(m);
    taken |= use & SLOT_BITPLANE;
    if (h <= LAST_SPRITE_SLOT && sprite_dma_slots(m) >> h & 1)
        taken |= sprite_step(m, h, use & SLOT_IN_RUN);
    taken |= copper_step(m, taken);
    if (blitter_is_at_work(m))
        taken |= blitter_step(m, !taken && !blitter_yields(m, refused));
    return taken;
}

void slots_end_plain_slot(struct lor_machine *m)
{
    paula_tick(m);
    board_tick(m);
    if (m->observer)
        m->observer->slot_end(m);
    m->now++;
    denise_settle(m);
}

/* ---- The shortcuts ---- */

/* The first slot in which the blitter has a cycle that is not counted, if the processor takes none from it;
 * or else `limit`. */
static FORCE_INLINE int64_t blit_horizon(const struct lor_machine *m, int64_t time, int64_t limit)
{
    if (m->blitter.phase == BLIT_DRAIN) /* which needs no open slot */
        return earlier(time, limit);
    int64_t start = m->beam.line_start;
    return earlier(
        start + unmarked_slot_after(m->slots.marks, time - start, m->blit_ahead.cycles_left, limit - start),
        limit);
}

static FORCE_INLINE void find_horizon(struct lor_machine *m, int64_t time)
{
    struct slots *s = &m->slots;
    s->horizon = earlier(m->events.next, earlier(s->copper_due, s->dma_due));
    if (blitter_is_at_work(m))
        s->horizon = blit_horizon(m, time, s->horizon);
}

static FORCE_INLINE void show_horizon_to_processor(struct lor_machine *m)
{
    struct slots *s = &m->slots;
    s->quiet_until = m->blit_ahead.cycles_left ? 0 : s->horizon;
    if (m->cpu.deadline) /* otherwise it has been asked to stop */
        m->cpu.deadline = clock_at_slot(&m->pace, earlier(s->run_limit, s->horizon + 1));
}

static void plan_dma_from(struct lor_machine *m, int h)
{
    uint64_t wanted = (m->agnus.paula_slots | m->slots.sprite_slots) & ~m->slots.marked_dma;
    wanted = h > LAST_SPRITE_SLOT ? 0 : wanted >> h;
    m->slots.dma_due = wanted ? m->beam.line_start + h + __builtin_ctzll(wanted) : NEVER;
}

void slots_plan_dma(struct lor_machine *m)
{
    dma_fall_in(m);
    m->slots.sprite_slots = sprite_dma_slots(m);
    plan_dma_from(m, beam_h(m));
    slots_stop_at(m, m->slots.dma_due);
}

static FORCE_INLINE void plan_planes_and_copper(struct lor_machine *m)
{
    m->blit_ahead.barred = false;
    bitplanes_plan(m);
    copper_plan(m, m->now);
    if (m->slots.copper_due < m->beam.line_start + m->beam.length)
        m->slots.copper_due = m->now; /* to plan its run */
}

void slots_plan_line(struct lor_machine *m)
{
    if (!m->choices.shortcuts)
        return;
    plan_planes_and_copper(m);
    slots_plan_dma(m);
}

/* The line's event is at the horizon, which is then found afresh. */
void slots_begin_line(struct lor_machine *m)
{
    if (!m->choices.shortcuts)
        return;
    plan_planes_and_copper(m);
    m->slots.sprite_slots = sprite_dma_slots(m);
    dma_run_ahead(m);
}

static FORCE_INLINE bool blitter_slot(struct lor_machine *m, bool slot_taken, unsigned refused)
{
    if (m->blit_ahead.cycles_left)
        return !slot_taken && blit_takes_slot(m, &m->blit_ahead.cycles_left, refused);
    bool is_open = !slot_taken && !blitter_yields(m, refused);
    if (m->blit_ahead.is_running)
        return is_open && blitter_finish_run(m);
    bool uses_bus = blitter_step(m, is_open);
    blitter_run_ahead(m);
    return uses_bus;
}

static FORCE_INLINE bool copper_slot(struct lor_machine *m, int h, bool slot_taken)
{
    if (m->copper_ahead.count && copper_make_move(m, h))
        return true;
    if (copper_run_ahead(m, h))
        return m->slots.marks[h];
    bool takes_slot = copper_step(m, slot_taken);
    copper_plan(m, m->now + 1);
    return takes_slot;
}

/* plain_slot(), for a slot at the horizon: the marks stand for refresh and bitplanes, and the other channels
 * are asked only when they are due. */
static FORCE_INLINE bool horizon_slot(struct lor_machine *m, unsigned refused)
{
    struct slots *s = &m->slots;
    if (m->events.next <= m->now) {
        dma_settle(m);
        events_run_due(m);
    }
    int h = beam_h(m);
    bool taken = s->marks[h];
    if (s->marked_dma && __builtin_ctzll(s->marked_dma) <= h)
        dma_catch_up(m, h + 1);
    if (s->dma_due <= m->now) {
        taken |= paula_step(m, h);
        if (h <= LAST_SPRITE_SLOT && s->sprite_slots >> h & 1)
            taken |= sprite_step(m, h, s->plan.in_run >> h & 1);
        plan_dma_from(m, h + 1);
    }
    if (s->copper_due <= m->now)
        taken |= copper_slot(m, h, taken);
    if (blitter_is_at_work(m))
        taken |= blitter_slot(m, taken, refused);
    find_horizon(m, m->now + 1);
    return taken;
}

/* Before the horizon all that can happen is that a blit takes one cycle in each unmarked slot. */
static FORCE_INLINE void pass_quiet_slots(struct lor_machine *m, int64_t time)
{
    if (m->blit_ahead.cycles_left)
        m->blit_ahead.cycles_left -= unmarked_slots(m->slots.marks + beam_h(m), (unsigned)(time - m->now));
    m->now = time;
}

/* Passes the quiet slots that a processor which has asked since `time` does not get. */
static FORCE_INLINE void wait_in_quiet_slots(struct lor_machine *m, int64_t time)
{
    uint32_t *cycles_left = &m->blit_ahead.cycles_left;
    if (!*cycles_left) {
        m->now =
            earlier(m->slots.horizon, m->beam.line_start + next_unmarked_slot(m->slots.marks, beam_h(m)));
        return;
    }
    while (m->now < m->slots.horizon) {
        if (blit_shuts_processor_out(m, *cycles_left))
            pass_quiet_slots(m, m->slots.horizon);
        else if (m->slots.marks[beam_h(m)] || blit_takes_slot(m, cycles_left, (unsigned)(m->now - time)))
            m->now++;
        else
            return;
    }
}

/* ---- Both ---- */

/* DMA can lock the processor out for good, as bitplanes do that never stop, and a run would never return. So
 * after longer than a blit of all chip RAM takes, it is given the first slot of a line. */
static bool is_starving(const struct lor_machine *m)
{
    enum { LONGEST_WAIT = 64 /* fields */ };
    return beam_h(m) == 0 && m->beam.fields - m->fields_returned > LONGEST_WAIT;
}

static OUT_OF_LINE void run_plainly(struct lor_machine *m, int64_t time, bool processor_asks)
{
    for (; m->now < time; slots_end_plain_slot(m))
        plain_slot(m, 0);
    for (unsigned refused = 0; processor_asks && plain_slot(m, refused) && !is_starving(m); refused++)
        slots_end_plain_slot(m);
}

/* Runs the slots before `time`, and if the processor asks for one, those that it then waits for. */
static FORCE_INLINE void run_past_horizons(struct lor_machine *m, int64_t time, bool processor_asks)
{
    for (;; m->now++) {
        if (m->now < earlier(time, m->slots.horizon))
            pass_quiet_slots(m, earlier(time, m->slots.horizon));
        bool is_waiting = m->now >= time;
        if (is_waiting && !processor_asks)
            return;
        if (m->now < m->slots.horizon) {
            wait_in_quiet_slots(m, time);
            if (m->now < m->slots.horizon)
                return;
        }
        bool taken = horizon_slot(m, is_waiting ? (unsigned)(m->now - time) : 0);
        if (is_waiting && (!taken || UNLIKELY(is_starving(m))))
            return;
    }
}

static FORCE_INLINE void run_slots(struct lor_machine *m, int64_t time, bool processor_asks)
{
    if (UNLIKELY(!m->choices.shortcuts)) {
        run_plainly(m, time, processor_asks);
        return;
    }
    run_past_horizons(m, time, processor_asks);
    show_horizon_to_processor(m);
}

static OUT_OF_LINE void run_until(struct lor_machine *m, int64_t time)
{
    run_slots(m, time, false);
}

void slots_run_until(struct lor_machine *m, int64_t time)
{
    if (time > m->slots.horizon)
        run_until(m, time);
    else if (m->now < time)
        pass_quiet_slots(m, time);
}

OUT_OF_LINE void slots_wait(struct lor_machine *m, int64_t time)
{
    run_slots(m, later(time, m->now), true);
}
