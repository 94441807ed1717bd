#include "agnus/quiet_slots.h"

void contention_choose_table(struct lor_machine *m)
{
    struct blit_ahead *ahead = &m->blit_ahead;
    if (!ahead->pattern)
        return;
    bool has_priority = m->agnus.dmacon & DMACON_BLTPRI;
    ahead->table_number = (uint8_t)(has_priority * BLIT_PATTERNS + (ahead->pattern - blit_patterns));
    ahead->outcomes = &m->contention.by_priority_and_pattern[ahead->table_number];
    ahead->shuts_out = has_priority && ahead->steady % (1U << RHYTHM_BEATS) == (1U << RHYTHM_BEATS) - 1;
}

struct slot_cursor contention_work_out(const struct lor_machine *m, struct slot_cursor from, int64_t wanted,
                                       int64_t end)
{
    const struct slot_cursor too_late = { end + 1, 0 };
    if (wanted >= end || blit_shuts_processor_out(m, from.cycles_left))
        return too_late;
    struct slot_cursor to = { wanted, from.cycles_left };
    if (from.h < wanted)
        to.cycles_left -= unmarked_slots(m->slots.marks + from.h, (unsigned)(wanted - from.h));
    if (wanted - from.h >= CONTENTION_GAPS) {
        from = to;
        if (cursor_recall_slot(m, &to, wanted))
            return to;
    }
    while (m->slots.marks[to.h] || blit_takes_slot(m, &to.cycles_left, (unsigned)(to.h - wanted)))
        if (++to.h == end)
            return too_late;
    to.h++;
    if (to.h - from.h <= SLOTS_AT_A_GLANCE)
        *contention_entry(m, from, wanted) =
            (contention_outcome)((from.cycles_left - to.cycles_left) << OUTCOME_CYCLES_SHIFT |
                                 (to.h - from.h));
    return to;
}
