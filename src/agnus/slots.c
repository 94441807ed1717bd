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
    m->agnus.paula_slots &= ~(1U << h);
    paula_dma_slot(m, (unsigned)h);
    return true;
}

/* A run of bitplane fetches takes every sprite slot that it covers, whether it needs it or not. */
static bool sprite_step(struct lor_machine *m, int h, unsigned marks)
{
    if (marks & SLOT_IN_RUN)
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
    unsigned marks = bitplanes_step(m);
    taken |= marks & SLOT_TAKEN;
    if (h <= LAST_SPRITE_SLOT && sprite_dma_slots(m) >> h & 1)
        taken |= sprite_step(m, h, marks);
    taken |= copper_step(m, taken);
    if (blitter_is_at_work(m))
        taken |= blitter_step(m, !taken && !blitter_yields(m, refused));
    return taken;
}

static void end_plain_slot(struct lor_machine *m)
{
    paula_tick(m);
    board_tick(m);
    if (m->observer)
        m->observer->slot_end(m);
    m->now++;
    denise_settle(m);
}

/* ---- The shortcuts ---- */

static void update_horizon_from(struct lor_machine *m, int64_t time)
{
    struct slots *s = &m->slots;
    s->horizon = earlier(m->events.next, earlier(s->copper_due, s->dma_due));
    s->quiet_until = s->horizon;
    if (blitter_is_at_work(m)) {
        s->horizon = earlier(s->horizon, time + m->blit_ahead.cycles_left);
        s->quiet_until = 0;
    }
    m->cpu.deadline = earlier(m->cpu.deadline, clock_at_slot(&m->pace, s->horizon + 1));
}

void slots_update_horizon(struct lor_machine *m)
{
    if (m->choices.shortcuts)
        update_horizon_from(m, m->now);
}

static void plan_dma_from(struct lor_machine *m, int h)
{
    uint64_t wanted = h > LAST_SPRITE_SLOT ? 0 : (m->agnus.paula_slots | m->slots.sprite_slots) >> h;
    m->slots.dma_due = wanted ? m->beam.line_start + h + __builtin_ctzll(wanted) : NEVER;
}

void slots_plan_dma(struct lor_machine *m)
{
    m->slots.sprite_slots = sprite_dma_slots(m);
    plan_dma_from(m, beam_h(m));
    slots_update_horizon(m);
}

void slots_claim(struct lor_machine *m, int h)
{
    m->agnus.paula_slots |= 1U << h;
    m->slots.dma_due = earlier(m->slots.dma_due, m->beam.line_start + h);
    slots_update_horizon(m);
}

static void mark_refresh(struct lor_machine *m, int h)
{
    m->slots.marks[h] = (m->slots.marks[h] & ~SLOT_REFRESH) | (is_refresh_slot(m, h) ? SLOT_REFRESH : 0);
}

/* NTSC's lines are long and short by turns, which moves one refresh slot and as a rule nothing else. */
static void follow_line_length(struct lor_machine *m)
{
    struct slots *s = &m->slots;
    if (s->marked_length)
        mark_refresh(m, s->marked_length - 1);
    for (int h = 0; !s->marked_length && h <= LAST_EARLY_REFRESH_SLOT; h++)
        mark_refresh(m, h);
    s->marked_length = m->beam.length;
    mark_refresh(m, s->marked_length - 1);
    bitplanes_follow_line_length(m);
}

void slots_plan_line(struct lor_machine *m)
{
    if (!m->choices.shortcuts)
        return;
    if (m->slots.marked_length != m->beam.length)
        follow_line_length(m);
    m->blit_ahead.barred = false;
    bitplanes_plan(m);
    copper_plan(m, m->now);
    slots_plan_dma(m);
}

static FORCE_INLINE bool blitter_slot(struct lor_machine *m, bool slot_taken, unsigned refused)
{
    if (m->blit_ahead.cycles_left)
        return !slot_taken && blit_takes_slot(m, &m->blit_ahead.cycles_left, refused);
    blitter_fall_in(m);
    bool uses_bus = blitter_step(m, !slot_taken && !blitter_yields(m, refused));
    blitter_run_ahead(m);
    return uses_bus;
}

static bool copper_slot(struct lor_machine *m, int h, bool slot_taken)
{
    copper_fall_in(m);
    const struct copper *c = &m->copper;
    if (c->phase == COPPER_READ_IR1 && !c->skip && !(h & 1) && dma_enabled(m, DMACON_COPEN) &&
        copper_run_ahead(m, h))
        return true;
    bool takes_slot = copper_step(m, slot_taken);
    copper_plan(m, m->now + 1);
    return takes_slot;
}

/* plain_slot(), for a slot at the horizon: the marks stand for refresh and bitplanes, and the other channels
 * are asked only when they are due. */
static bool horizon_slot(struct lor_machine *m, unsigned refused)
{
    struct slots *s = &m->slots;
    if (m->events.next <= m->now)
        events_run_due(m);
    int h = beam_h(m);
    bool taken = s->marks[h] & SLOT_TAKEN;
    if (s->dma_due <= m->now) {
        taken |= paula_step(m, h);
        if (h <= LAST_SPRITE_SLOT && s->sprite_slots >> h & 1)
            taken |= sprite_step(m, h, s->marks[h]);
        plan_dma_from(m, h + 1);
    }
    if (s->copper_due <= m->now)
        taken |= copper_slot(m, h, taken);
    if (blitter_is_at_work(m))
        taken |= blitter_slot(m, taken, refused);
    update_horizon_from(m, m->now + 1);
    return taken;
}

/* Before the horizon all that can happen is that a blit takes one cycle in each unmarked slot. */
static FORCE_INLINE void pass_quiet_slots(struct lor_machine *m, int64_t time)
{
    if (m->blit_ahead.cycles_left)
        m->blit_ahead.cycles_left -= blit_cycles_in(m->slots.marks + beam_h(m), (unsigned)(time - m->now));
    m->now = time;
}

/* ---- Both ---- */

static OUT_OF_LINE void run_past_horizon(struct lor_machine *m, int64_t time)
{
    while (m->now < time) {
        if (m->now < m->slots.horizon) {
            pass_quiet_slots(m, earlier(time, m->slots.horizon));
        } else if (m->choices.shortcuts) {
            horizon_slot(m, 0);
            m->now++;
        } else {
            plain_slot(m, 0);
            end_plain_slot(m);
        }
    }
}

void slots_run_until(struct lor_machine *m, int64_t time)
{
    if (time > m->slots.horizon)
        run_past_horizon(m, time);
    else if (m->now < time)
        pass_quiet_slots(m, time);
}

/* DMA can lock the processor out for good, as bitplanes do that never stop, and a run would never return. So
 * after longer than a blit of all chip RAM takes, it is given the first slot of a line. */
static bool is_starving(const struct lor_machine *m)
{
    enum { LONGEST_WAIT = 64 /* fields */ };
    return beam_h(m) == 0 && m->beam.fields - m->fields_returned > LONGEST_WAIT;
}

void slots_acquire(struct lor_machine *m, int64_t time)
{
    slots_run_until(m, time);
    for (unsigned refused = 0;; refused++) {
        if (m->now < m->slots.horizon) {
            if (!(m->slots.marks[beam_h(m)] & SLOT_TAKEN) &&
                !(m->blit_ahead.cycles_left && blit_takes_slot(m, &m->blit_ahead.cycles_left, refused)))
                return;
        } else if (!(m->choices.shortcuts ? horizon_slot(m, refused) : plain_slot(m, refused)) ||
                   UNLIKELY(is_starving(m))) {
            return;
        }
        slots_release(m);
    }
}

void slots_release(struct lor_machine *m)
{
    if (m->choices.shortcuts)
        m->now++;
    else
        end_plain_slot(m);
}
