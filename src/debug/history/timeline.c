#include "debug/debugger.h"

#include <stdlib.h>

enum {
    HISTORY_BYTES = 256 << 20,
    FIELDS_BETWEEN = 8,
    STEPS_IN_REACH =
        2000, /* after a journey a checkpoint lies this near, since another short one is likely */
    FIELDS_TO_REDRAW = 2,
};

struct checkpoint {
    struct notebook notes;
    struct holdings holdings;
    size_t inputs; /* how many had been given */
    size_t size;
    uint8_t snapshot[];
};

static int64_t step_of(const struct checkpoint *checkpoint)
{
    return checkpoint->notes.steps.count;
}

/* ---- Keeping ---- */

static void drop(struct timeline *t, size_t n)
{
    t->bytes -= t->checkpoints[n]->size + holdings_bytes(&t->checkpoints[n]->holdings);
    holdings_free(&t->checkpoints[n]->holdings);
    free(t->checkpoints[n]);
    memmove(&t->checkpoints[n], &t->checkpoints[n + 1], (--t->count - n) * sizeof(struct checkpoint *));
}

void timeline_forget(struct timeline *t)
{
    while (t->count)
        drop(t, t->count - 1);
    free(t->checkpoints);
    free(t->inputs);
    *t = (struct timeline){ .wanted = t->wanted };
}

static bool add_checkpoint(struct debugger *d, size_t inputs)
{
    struct timeline *t = &d->timeline;
    size_t size;
    (void)lor_take_snapshot(d->m, NULL, 0, &size);
    struct checkpoint **list =
        array_grow(t->checkpoints, t->count, &t->capacity, sizeof(struct checkpoint *));
    if (list)
        t->checkpoints = list;
    struct checkpoint *checkpoint = list ? malloc(sizeof *checkpoint + size) : NULL;
    if (!checkpoint)
        return false;
    (void)lor_take_snapshot(d->m, checkpoint->snapshot, size, &checkpoint->size);
    checkpoint->notes = d->notes;
    checkpoint->holdings = (struct holdings){ 0 };
    holdings_copy(&checkpoint->holdings, &d->holdings);
    checkpoint->inputs = inputs;
    list[t->count++] = checkpoint;
    t->bytes += checkpoint->size + holdings_bytes(&checkpoint->holdings);
    return true;
}

void timeline_keep_up(struct debugger *d)
{
    struct timeline *t = &d->timeline;
    if (!t->wanted || ide_has_disk(d->m)) {
        timeline_forget(t);
        return;
    }
    const struct checkpoint *last = t->count ? t->checkpoints[t->count - 1] : NULL;
    if (last && !t->changed && d->notes.slot.frame - last->notes.slot.frame < FIELDS_BETWEEN)
        return;
    if (last && step_of(last) == d->notes.steps.count)
        drop(t, t->count - 1);
    if (!add_checkpoint(d, t->input_count))
        timeline_forget(t);
    t->changed = false;
    while (t->bytes > HISTORY_BYTES && t->count > 1)
        drop(t, 0);
}

void timeline_note_input(struct debugger *d, struct past_input input)
{
    struct timeline *t = &d->timeline;
    if (t->replaying || !t->count)
        return;
    struct past_input *inputs = array_grow(t->inputs, t->input_count, &t->input_capacity, sizeof input);
    if (!inputs) {
        timeline_forget(t);
        return;
    }
    t->inputs = inputs;
    inputs[t->input_count++] = input;
}

/* ---- Replaying ---- */

static void restore(struct debugger *d, const struct checkpoint *checkpoint)
{
    (void)lor_restore_snapshot(d->m, checkpoint->snapshot, checkpoint->size);
    d->notes = checkpoint->notes;
    holdings_copy(&d->holdings, &checkpoint->holdings);
}

/* Runs on to a step, or through a slot if that comes first. `input` is the next to be given, and the one
 * after the last given is returned. What the machine sends meanwhile has been sent before. */
static size_t replay(struct debugger *d, size_t input, int64_t step, int64_t slot)
{
    struct timeline *t = &d->timeline;
    struct lor_machine *m = d->m;
    uint32_t sound = m->mixer.ring_count, streams[STREAM_COUNT];
    for (unsigned n = 0; n < STREAM_COUNT; n++)
        streams[n] = m->streams.stream[n].count;
    t->replaying = true;
    d->breaks.hit.kind = LOR_STOP_NONE;
    t->end_time = slot;
    for (;;) {
        for (; input < t->input_count && t->inputs[input].step <= d->notes.steps.count; input++) {
            const struct past_input *past = &t->inputs[input];
            (void)lor_input(m, past->time, past->kind, past->unit, past->value);
        }
        if (d->notes.steps.count >= step || d->notes.slot.time >= slot)
            break;
        t->end_step = input < t->input_count ? earlier(step, t->inputs[input].step) : step;
        lor_run_frame(m);
    }
    t->replaying = false;
    d->breaks.hit.kind = LOR_STOP_NONE;
    m->mixer.ring_count = (uint32_t)earlier(sound, m->mixer.ring_count);
    for (unsigned n = 0; n < STREAM_COUNT; n++)
        m->streams.stream[n].count = streams[n];
    return input;
}

/* Makes an earlier step the present. If `slot` is not NEVER, it is the step that runs that slot. */
static void travel(struct debugger *d, int64_t step, int64_t slot)
{
    struct timeline *t = &d->timeline;
    const struct checkpoint *from = t->checkpoints[t->count - 1];
    while (t->count > 1 && (step_of(from) > step || from->notes.slot.time >= slot)) {
        step = earlier(step, step_of(from));
        drop(t, t->count - 1);
        from = t->checkpoints[t->count - 1];
    }
    d->shows_still = false;
    t->search.quarry = QUARRY_NONE;
    restore(d, from);
    field_log_restart(d);
    size_t input = from->inputs;
    int64_t near_slot = slot == NEVER ? NEVER : slot - STEPS_IN_REACH;
    if (step - step_of(from) > 2 * STEPS_IN_REACH && near_slot - from->notes.slot.time > STEPS_IN_REACH) {
        input = replay(d, input, step - STEPS_IN_REACH, near_slot);
        d->shows_still = false;
        (void)add_checkpoint(d, input);
    }
    t->input_count = replay(d, input, step, slot);
    d->log.needs_redraw = true;
    if (d->breaks.fault_passed > d->notes.steps.count + 1)
        d->breaks.fault_passed = 0;
}

void timeline_slot_end(struct debugger *d, struct moment before)
{
    struct search *search = &d->timeline.search;
    struct moment slot = d->notes.slot;
    if (slot.time == d->timeline.end_time)
        debugger_take_still(d);
    bool found = search->quarry == QUARRY_LINE ? slot.v != before.v
                                               : search->quarry == QUARRY_FRAME && slot.frame != before.frame;
    if (found && slot.time < search->before_time) {
        search->found_step = d->notes.steps.count + 1;
        search->found = (struct stop){ .kind = LOR_STOP_DONE, .slot = slot.time };
    }
}

/* Going backwards, the machine stops before an access or a fault, as it would just have undone it. */
static void look_for_break(struct debugger *d, const struct step *step)
{
    struct search *search = &d->timeline.search;
    struct stop hit = breaks_take_hit(d, step);
    int64_t at = d->notes.steps.count;
    if (hit.kind == LOR_STOP_WATCH || hit.kind == LOR_STOP_FAULT) {
        hit.slot = -1;
        at--;
    }
    if (hit.kind != LOR_STOP_NONE &&
        (hit.slot < 0 ? at < search->before_step : hit.slot < search->before_time)) {
        search->found_step = at;
        search->found = hit;
    }
}

bool timeline_step(struct debugger *d, const struct step *step)
{
    struct timeline *t = &d->timeline;
    struct search *search = &t->search;
    if (search->quarry == QUARRY_BREAK)
        look_for_break(d, step);
    if (search->quarry == QUARRY_INSTRUCTION && step->kind == STEP_INSTRUCTION &&
        step->depth <= search->depth)
        search->found_step = d->notes.steps.count - 1;
    if (search->quarry == QUARRY_STATEMENT && d->notes.steps.count < search->before_step &&
        statement_came_before(d, &search->statement))
        search->found_step = d->notes.steps.count;
    return d->notes.steps.count >= t->end_step || d->notes.slot.time >= t->end_time;
}

/* ---- Journeys ---- */

static bool can_travel(struct debugger *d)
{
    if (ide_has_disk(d->m))
        return REFUSE(d, "a machine with a hard disk cannot go back, since the disk would not");
    timeline_keep_up(d);
    return d->timeline.count || REFUSE(d, "no history is being kept; 'history on' starts one");
}

static void stop_at_the_beginning(struct debugger *d)
{
    travel(d, step_of(d->timeline.checkpoints[0]), NEVER);
    breaks_halt(d, plain_stop(LOR_STOP_HISTORY, "The history begins here."));
}

/* Searches the stretch after each checkpoint, the newest first. Returns false if it finds nothing. */
static bool go_back_once(struct debugger *d, enum quarry quarry)
{
    struct timeline *t = &d->timeline;
    int64_t end = d->notes.steps.count;
    t->search = (struct search){ .quarry = quarry,
                                 .before_step = end,
                                 .before_time = shown_slot(d).time,
                                 .depth = d->notes.steps.depth,
                                 .found_step = -1,
                                 .found = plain_stop(LOR_STOP_DONE, "") };
    statement_search_begin(d, &t->search.statement);
    d->shows_still = false;
    for (size_t n = t->count; n-- > 0 && t->search.found_step < 0; end = step_of(t->checkpoints[n])) {
        restore(d, t->checkpoints[n]);
        replay(d, t->checkpoints[n]->inputs, end, NEVER);
    }
    if (t->search.found_step < 0)
        return false;
    travel(d, t->search.found_step, t->search.found.slot < 0 ? NEVER : t->search.found.slot);
    return true;
}

bool timeline_go_back(struct debugger *d, enum quarry quarry, uint32_t count)
{
    if (!can_travel(d))
        return false;
    bool found = true;
    for (; count && found; count--)
        found = go_back_once(d, quarry);
    if (found)
        breaks_halt(d, d->timeline.search.found);
    else
        stop_at_the_beginning(d);
    return true;
}

bool timeline_go_to_slot(struct debugger *d, int64_t time)
{
    if (!can_travel(d))
        return false;
    if (time <= d->timeline.checkpoints[0]->notes.slot.time) {
        stop_at_the_beginning(d);
        return true;
    }
    travel(d, d->notes.steps.count, time);
    breaks_halt(d, plain_stop(LOR_STOP_DONE, ""));
    return true;
}

void timeline_undo_fault(struct debugger *d)
{
    if (!d->timeline.count)
        return;
    d->breaks.fault_passed = d->notes.steps.count;
    travel(d, d->notes.steps.count - 1, NEVER);
    d->next_code = d->notes.steps.address;
}

void timeline_redraw(struct debugger *d)
{
    struct timeline *t = &d->timeline;
    if (!d->log.needs_redraw || !t->count)
        return;
    timeline_keep_up(d);
    int64_t present = d->notes.steps.count;
    size_t first = t->count ? t->count - 1 : 0;
    while (first && d->notes.slot.frame - t->checkpoints[first]->notes.slot.frame <= FIELDS_TO_REDRAW)
        first--;
    t->search.quarry = QUARRY_NONE;
    for (size_t n = first; n < t->count; n++) {
        const struct checkpoint *checkpoint = t->checkpoints[n];
        restore(d, checkpoint);
        if (n == first)
            field_log_restart(d);
        replay(d, checkpoint->inputs, n + 1 < t->count ? step_of(t->checkpoints[n + 1]) : present, NEVER);
    }
    d->log.needs_redraw = false;
}

struct moment timeline_start(const struct debugger *d)
{
    return d->timeline.checkpoints[0]->notes.slot;
}
