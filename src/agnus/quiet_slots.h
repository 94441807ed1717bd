/* quiet_slots.h: the chip bus before the horizon, where only the marked DMA and a blit that runs ahead use
 * it.
 *
 * Shortcut: there the processor's slot follows from the marks and the blit's pattern alone. A cursor works it
 * out without touching the machine, so a caller that meets the horizon can still take the long way. */
#ifndef AGNUS_QUIET_SLOTS_H
#define AGNUS_QUIET_SLOTS_H

#include "machine/machine.h"

enum { PATIENCE = 3 };

/* `refused` counts the slots for which the processor has been waiting. */
static inline bool blitter_yields(const struct lor_machine *m, unsigned refused)
{
    return refused >= PATIENCE && !(m->agnus.dmacon & DMACON_BLTPRI);
}

/* Offers a slot to a blit that runs ahead, whose count this is. Returns true if it uses the bus. */
static FORCE_INLINE bool blit_takes_slot(const struct lor_machine *m, uint32_t *cycles_left, unsigned refused)
{
    return !blitter_yields(m, refused) && blit_cycle_uses_bus(&m->blit_ahead, (*cycles_left)--);
}

static FORCE_INLINE bool blit_shuts_processor_out(const struct lor_machine *m, uint32_t cycles_left)
{
    return m->blit_ahead.shuts_out && cycles_left < m->blit_ahead.steady_cycles;
}

/* ---- Eight marks at a glance ---- */

/* With nobody else asking, a blit has one cycle in each of these. There must be at least one slot. */
static FORCE_INLINE unsigned unmarked_slots(const uint8_t *marks, unsigned slots)
{
    uint64_t sums = 0;
    for (; slots > SLOTS_AT_A_GLANCE; marks += SLOTS_AT_A_GLANCE, slots -= SLOTS_AT_A_GLANCE)
        sums += load_unordered64(marks) ^ EACH_BYTE;
    sums += (load64(marks) ^ EACH_BYTE) >> (64 - 8 * slots);
    return (unsigned)(sums * EACH_BYTE >> 56);
}

static FORCE_INLINE int64_t next_unmarked_slot(const uint8_t *marks, int64_t h)
{
    while (UNLIKELY(load_unordered64(marks + h) == EACH_BYTE))
        h += SLOTS_AT_A_GLANCE;
    return h + first_nonzero_byte(load_unordered64(marks + h) ^ EACH_BYTE);
}

/* The unmarked slot that has so many before it from h on, or one from `end` on if that comes first. */
static FORCE_INLINE int64_t unmarked_slot_after(const uint8_t *marks, int64_t h, int64_t others, int64_t end)
{
    for (; h + others < end; h += SLOTS_AT_A_GLANCE) {
        uint64_t counts =
            (__builtin_bswap64(load64(marks + h)) ^ EACH_BYTE) * EACH_BYTE; /* up to each slot */
        if ((int64_t)(counts >> 56) > others)
            return h +
                   __builtin_ctzll((counts + (uint64_t)(0x7F - others) * EACH_BYTE) & 0x80 * EACH_BYTE) / 8;
        others -= (int64_t)(counts >> 56);
    }
    return end;
}

/* A bit for each. The product has them in its top byte, in whichever order the host keeps bytes. */
static FORCE_INLINE unsigned marks_as_bits(const uint8_t *marks)
{
    static const uint8_t weights[SLOTS_AT_A_GLANCE] = { 128, 64, 32, 16, 8, 4, 2, 1 };
    return (unsigned)(load_unordered64(marks) * load_unordered64(weights) >> 56);
}

/* ---- The cursor ---- */

static FORCE_INLINE struct slot_cursor cursor_now(const struct lor_machine *m)
{
    return (struct slot_cursor){ m->now - m->beam.line_start, m->blit_ahead.cycles_left };
}

static FORCE_INLINE void cursor_commit(struct lor_machine *m, struct slot_cursor cursor)
{
    m->now = m->beam.line_start + cursor.h;
    m->blit_ahead.cycles_left = cursor.cycles_left;
}

static FORCE_INLINE uint32_t contention_beat(const struct lor_machine *m, uint32_t cycles_left)
{
    return cycles_left * m->blit_ahead.beat_step >> 30;
}

static FORCE_INLINE uint32_t contention_place(const struct lor_machine *m, uint32_t cycles_left)
{
    if (UNLIKELY(cycles_left >= m->blit_ahead.steady_cycles))
        return RHYTHM_BEATS + cycles_left - m->blit_ahead.steady_cycles;
    return contention_beat(m, cycles_left);
}

static FORCE_INLINE contention_outcome *contention_entry(const struct lor_machine *m,
                                                         struct slot_cursor cursor, int64_t wanted)
{
    uint32_t place = contention_place(m, cursor.cycles_left);
    return &(*m->blit_ahead.outcomes)[place][wanted - cursor.h][marks_as_bits(m->slots.marks + cursor.h)];
}

/* During a blit: moves the cursor past the slot that the processor would get if there were no horizon, in a
 * case that has been met before. */
static FORCE_INLINE bool cursor_recall_slot(const struct lor_machine *m, struct slot_cursor *cursor,
                                            int64_t wanted)
{
    if (UNLIKELY((uint64_t)(wanted - cursor->h) >= CONTENTION_GAPS))
        return false;
    unsigned outcome = *contention_entry(m, *cursor, wanted);
    cursor->h += outcome & OUTCOME_SLOTS;
    cursor->cycles_left -= outcome >> OUTCOME_CYCLES_SHIFT;
    return LIKELY(outcome);
}

/* The same with the machine's own cursor. Returns false, too, if the slot is not before the horizon. */
static FORCE_INLINE bool recalled_slot_take(struct lor_machine *m, int64_t time)
{
    struct slot_cursor cursor = cursor_now(m);
    if (!cursor_recall_slot(m, &cursor, time - m->beam.line_start) ||
        UNLIKELY(m->beam.line_start + cursor.h > m->slots.horizon))
        return false;
    cursor_commit(m, cursor);
    return true;
}

/* The processor asks for a slot from `wanted` on. Moves the cursor past the one that it gets, or returns
 * false if that is not before `end`, which is at most the horizon. */
static FORCE_INLINE bool cursor_take_slot(const struct lor_machine *m, struct slot_cursor *cursor,
                                          int64_t wanted, int64_t end, bool during_blit)
{
    if (during_blit) {
        if (!cursor_recall_slot(m, cursor, wanted))
            *cursor = contention_work_out(m, *cursor, wanted, end);
    } else if (wanted >= end) {
        return false;
    } else {
        cursor->h = (m->slots.marks[wanted] ? next_unmarked_slot(m->slots.marks, wanted) : wanted) + 1;
    }
    return cursor->h <= end;
}

/* slots_acquire() and slots_release() in one, if the slot comes before the horizon. */
static FORCE_INLINE bool quiet_slot_take(struct lor_machine *m, int64_t time)
{
    struct slot_cursor cursor = cursor_now(m);
    int64_t wanted = time - m->beam.line_start, end = m->slots.horizon - m->beam.line_start;
    if (!(cursor.cycles_left ? cursor_take_slot(m, &cursor, wanted, end, true)
                             : cursor_take_slot(m, &cursor, wanted, end, false)))
        return false;
    cursor_commit(m, cursor);
    return true;
}

/* The processor asks for a slot from `time` on. Leaves m->now at the one that it gets; the caller makes its
 * access and then calls slots_release(). */
static FORCE_INLINE void slots_acquire(struct lor_machine *m, int64_t time)
{
    if (time >= m->now && quiet_slot_take(m, time))
        m->now--;
    else
        slots_wait(m, time);
    dma_settle(m);
}

static FORCE_INLINE void slots_release(struct lor_machine *m)
{
    if (LIKELY(m->choices.shortcuts))
        m->now++;
    else
        slots_end_plain_slot(m);
}

#endif
