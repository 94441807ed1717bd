/* dma_ahead.c: the shortcut that marks a line's sprite and audio slots, and runs them later.
 *
 * As a rule such a slot only brings a word to Denise or Paula, and nothing that the processor can see depends
 * on it. It is run, at its own time, before the next horizon, register access or write to what it reads. The
 * others, and all of them while a blit may write what they read, stay horizons. */
#include "agnus/put_off.h"

enum { WIDEST_READ = 16 /* bytes, by a sprite's two slots */ };

/* It errs towards yes at the end of chip RAM, where a pointer wraps. */
static FORCE_INLINE bool may_read(const struct lor_machine *m, uint32_t pointer, struct range range)
{
    int32_t last = (int32_t)((pointer + WIDEST_READ - 1) & (m->memory.chip_mask | 1));
    return ((last >= (int32_t)range.first) & (last < (int32_t)(range.first + range.size + WIDEST_READ - 1))) |
           (last < WIDEST_READ - 1);
}

static OUT_OF_LINE bool any_slot_reads(const struct lor_machine *m, uint64_t slots, struct range range)
{
    for (; slots; slots &= slots - 1) {
        int h = __builtin_ctzll(slots);
        if (may_read(m,
                     h < FIRST_SPRITE_SLOT ? m->paula_dma.audpt[channel_of_slot((unsigned)h)]
                                           : m->sprite_dma.pointers[sprite_of_slot(h) % SPRITES],
                     range))
            return true;
    }
    return false;
}

/* As a rule no sprite's pointer is near, which a few vectors can tell. */
static bool any_reads(const struct lor_machine *m, uint64_t slots, struct range range)
{
    int near = 0;
    for (unsigned n = 0; n < SPRITES; n++)
        near |= may_read(m, m->sprite_dma.pointers[n], range);
    slots &= near ? UINT64_MAX : (UINT64_C(1) << FIRST_SPRITE_SLOT) - 1;
    return slots && range.size && any_slot_reads(m, slots, range);
}

bool dma_may_read(const struct lor_machine *m, struct range range)
{
    return any_reads(m, m->slots.marked_dma, range);
}

/* A mark past the end of a short line would outlive it, in what may be the next line's refresh slot. */
static uint64_t slots_to_mark(const struct lor_machine *m)
{
    uint64_t slots = paula_dma_routine_slots(m) & ~m->slots.plan.in_run;
    if (m->slots.sprite_slots)
        slots |= sprite_dma_routine_slots(m, m->slots.sprite_slots);
    if (UNLIKELY(m->beam.length <= LAST_SPRITE_SLOT + 1) ||
        (m->blit_ahead.written.size && any_reads(m, slots, m->blit_ahead.written)))
        return 0;
    return slots;
}

void dma_run_ahead(struct lor_machine *m)
{
    struct slots *s = &m->slots;
    uint64_t wanted = m->agnus.paula_slots | s->sprite_slots;
    s->dma_due = NEVER;
    if (!wanted)
        return;
    s->marked_dma = slots_to_mark(m);
    for (uint64_t marked = s->marked_dma; marked; marked &= marked - 1)
        s->marks[__builtin_ctzll(marked)] = 1;
    if (wanted != s->marked_dma)
        s->dma_due = m->beam.line_start + __builtin_ctzll(wanted & ~s->marked_dma);
}

/* Slot h is a sprite's, and its second has passed too. */
static FORCE_INLINE bool take_both(struct lor_machine *m, int h, uint64_t passed)
{
    if ((h - FIRST_SPRITE_SLOT) % SPRITE_SLOT_STRIDE || !(passed >> (h + 2) & 1))
        return false;
    m->now = m->beam.line_start + h + 2;
    return sprite_dma_take_both(m, sprite_of_slot(h) % SPRITES);
}

void dma_catch_up(struct lor_machine *m, int h)
{
    struct slots *s = &m->slots;
    uint64_t passed = s->marked_dma & ((UINT64_C(1) << lesser(h, LAST_SPRITE_SLOT + 1)) - 1);
    int64_t now = m->now;
    s->marked_dma &= ~passed;
    for (; passed; passed &= passed - 1) {
        int slot = __builtin_ctzll(passed);
        s->marks[slot] = 0;
        if (slot >= FIRST_SPRITE_SLOT && take_both(m, slot, passed)) {
            s->marks[slot + 2] = 0;
            passed &= passed - 1;
            continue;
        }
        m->now = m->beam.line_start + slot;
        if (slot < FIRST_SPRITE_SLOT)
            paula_dma_slot(m, (unsigned)slot);
        else
            sprite_dma_step(m, slot);
    }
    m->now = now;
}

void dma_end_run(struct lor_machine *m)
{
    struct slots *s = &m->slots;
    dma_catch_up(m, beam_h(m));
    if (!s->marked_dma)
        return;
    s->dma_due = earlier(s->dma_due, m->beam.line_start + __builtin_ctzll(s->marked_dma));
    slots_stop_at(m, s->dma_due);
    for (; s->marked_dma; s->marked_dma &= s->marked_dma - 1)
        s->marks[__builtin_ctzll(s->marked_dma)] = 0;
}
