/* dma_ahead.c: the shortcut that marks a line's sprite and audio slots, and runs them later.
 *
 * As a rule such a slot only brings a word to Denise or Paula, and nothing that the processor can see depends
 * on it. It is run, at its own time, before the next horizon, register access or write to chip RAM. The
 * others, and all of them while a blit may write what they read, stay horizons. */
#include "agnus/put_off.h"

enum { WIDEST_READ = 16 /* bytes, by a sprite's two slots */ };

static FORCE_INLINE bool slot_is_routine(const struct lor_machine *m, int h, uint32_t *pointer)
{
    return h < FIRST_SPRITE_SLOT ? paula_dma_slot_is_routine(m, (unsigned)h, pointer)
                                 : sprite_dma_slot_is_routine(m, h, pointer);
}

/* It errs towards yes at the end of chip RAM, where a pointer wraps. */
static FORCE_INLINE bool may_read(const struct lor_machine *m, uint32_t pointer, struct range range)
{
    uint32_t last = (pointer + WIDEST_READ - 1) & (m->memory.chip_mask | 1);
    return range.size && (last - range.first < range.size + WIDEST_READ - 1 || last < WIDEST_READ - 1);
}

/* A mark past the end of a short line would outlive it, in what may be the next line's refresh slot. */
static FORCE_INLINE bool slot_can_be_marked(const struct lor_machine *m, int h)
{
    uint32_t pointer;
    bool is_routine = slot_is_routine(m, h, &pointer);
    __builtin_prefetch(m->memory.ram + (pointer & m->memory.chip_mask));
    return is_routine && h < m->beam.length && !m->slots.marks[h] &&
           !may_read(m, pointer, m->blit_ahead.written);
}

bool dma_may_read(const struct lor_machine *m, struct range range)
{
    for (uint64_t marked = m->slots.marked_dma; marked; marked &= marked - 1) {
        uint32_t pointer;
        slot_is_routine(m, __builtin_ctzll(marked), &pointer);
        if (may_read(m, pointer, range))
            return true;
    }
    return false;
}

void dma_run_ahead(struct lor_machine *m)
{
    struct slots *s = &m->slots;
    s->dma_due = NEVER;
    for (uint64_t wanted = m->agnus.paula_slots | s->sprite_slots; wanted; wanted &= wanted - 1) {
        int h = __builtin_ctzll(wanted);
        if (slot_can_be_marked(m, h)) {
            s->marks[h] = 1;
            s->marked_dma |= UINT64_C(1) << h;
        } else {
            s->dma_due = earlier(s->dma_due, m->beam.line_start + h);
        }
    }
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
