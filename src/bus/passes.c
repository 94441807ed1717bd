#include "agnus/quiet_slots.h"
#include "bus/bus.h"

/* Sound and disk take other slots in each line, which would make too many cases. */
enum { FIRST_REMEMBERED_SLOT = FIRST_SPRITE_SLOT - 1 };

/* Where things stand after so many passes, and after one fewer. */
struct progress {
    unsigned passes;
    struct slot_cursor last, before_last;
};

uint64_t pass_rhythm(const struct pass_timing *timing)
{
    uint64_t rhythm = 0;
    for (unsigned n = 0, length = 0; n < timing->slots; n++) {
        length += 1U + timing->gaps[n];
        if (length > 64)
            return 0;
        rhythm = (rhythm << 1 | 1) << timing->gaps[n];
    }
    return rhythm;
}

/* ---- Slot by slot ---- */

static FORCE_INLINE bool cursor_reach_cia(const struct lor_machine *m, struct slot_cursor *cursor,
                                          int64_t wanted, int64_t end)
{
    int64_t h = cia_bus_slot(m, m->beam.line_start + wanted) - m->beam.line_start + 1;
    if (h > end)
        return false;
    if (cursor->cycles_left)
        cursor->cycles_left -= unmarked_slots(m->slots.marks + cursor->h, (unsigned)(h - cursor->h));
    cursor->h = h;
    return true;
}

/* It asks for a slot from `wanted` on, and must have had them all before `end`. */
static FORCE_INLINE bool add_pass_as(const struct lor_machine *m, struct progress *p, int64_t wanted,
                                     int64_t end, bool during_blit)
{
    const struct pass_timing *timing = &m->polling.timing;
    struct slot_cursor cursor = p->last;
    for (unsigned n = 0; n < timing->slots; n++) {
        if (!(n == timing->cia_slot ? cursor_reach_cia(m, &cursor, wanted, end)
                                    : cursor_take_slot(m, &cursor, wanted, end, during_blit)))
            return false;
        wanted = cursor.h + timing->gaps[n];
    }
    *p = (struct progress){ p->passes + 1, cursor, p->last };
    return true;
}

static FORCE_INLINE bool add_pass(const struct lor_machine *m, struct progress *p, int64_t wanted,
                                  int64_t end)
{
    return m->blit_ahead.cycles_left ? add_pass_as(m, p, wanted, end, true)
                                     : add_pass_as(m, p, wanted, end, false);
}

static FORCE_INLINE int64_t wanted_next(const struct lor_machine *m, const struct progress *p)
{
    return p->last.h + m->polling.timing.gaps[m->polling.timing.slots - 1];
}

/* ---- From memory ---- */

/* In no particular order. */
static FORCE_INLINE void pack_marks(const uint8_t *marks, struct passes_case *key)
{
    typedef uint64_t pair __attribute__((vector_size(16)));
#pragma GCC unroll 2
    for (size_t n = 0; n < COUNT(key->marks); n += 2) {
        pair packed = { 0, 0 }, next;
#pragma GCC unroll 8
        for (unsigned bit = 0; bit < 8; bit++, marks += sizeof next) {
            memcpy(&next, marks, sizeof next);
            packed += packed + next;
        }
        memcpy(&key->marks[n], &packed, sizeof packed);
    }
}

/* Four numbers of 16 bits. */
static FORCE_INLINE uint64_t slots_of_case(const struct lor_machine *m, struct slot_cursor from, int64_t end)
{
    uint64_t blit = 0, cia = 0, e_phase = (uint64_t)m->beam.line_start % E_CLOCK_PERIOD;
    if (m->blit_ahead.cycles_left)
        blit = (m->blit_ahead.table_number + 1U) << 8 | contention_beat(m, from.cycles_left);
    if (m->polling.timing.cia_slot != NO_CIA)
        cia = (m->polling.timing.cia_slot + 1) << 8 | e_phase << 1 | machine_has_gayle(m);
    return blit << 48 | cia << 32 | (uint64_t)end << 16 | (uint64_t)from.h;
}

static FORCE_INLINE struct counted_passes *entry_for(struct lor_machine *m, const struct passes_case *key)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = (key->marks[0] + 3 * key->marks[1]) * golden;
    hash += (key->marks[2] + 5 * key->marks[3] + key->rhythm) * (golden * golden) +
            key->slots * (golden * golden * golden);
    return &m->counted_passes[hash >> (64 - REMEMBERED_COUNTS_LOG2)];
}

static OUT_OF_LINE void count_passes(const struct lor_machine *m, struct slot_cursor from, int64_t end,
                                     struct counted_passes *count)
{
    struct progress p = { 0, from, from };
    while (add_pass(m, &p, wanted_next(m, &p), end))
        continue;
    count->passes = p.passes;
    count->last.h = (uint16_t)p.last.h;
    count->last.blit_cycles = (uint16_t)(from.cycles_left - p.last.cycles_left);
    count->before_last.h = (uint16_t)p.before_last.h;
    count->before_last.blit_cycles = (uint16_t)(from.cycles_left - p.before_last.cycles_left);
}

static FORCE_INLINE bool rest_can_be_recalled(const struct lor_machine *m, const struct progress *p)
{
    return p->last.h >= FIRST_REMEMBERED_SLOT &&
           (!p->last.cycles_left || p->last.cycles_left < m->blit_ahead.steady_cycles) &&
           m->polling.timing.rhythm;
}

static FORCE_INLINE void recall_rest(struct lor_machine *m, struct progress *p, int64_t end)
{
    struct slot_cursor from = p->last;
    struct passes_case key = { .rhythm = m->polling.timing.rhythm, .slots = slots_of_case(m, from, end) };
    pack_marks(m->slots.marks + FIRST_REMEMBERED_SLOT, &key);
    struct counted_passes *count = entry_for(m, &key);
    if (memcmp(&count->key, &key, sizeof key) != 0) {
        count->key = key;
        count_passes(m, from, end, count);
    }
    if (count->passes)
        *p = (struct progress){ p->passes + count->passes,
                                { count->last.h, from.cycles_left - count->last.blit_cycles },
                                { count->before_last.h, from.cycles_left - count->before_last.blit_cycles } };
}

/* ---- Both ---- */

static struct skip passes_by_slots(struct lor_machine *m, int64_t until, bool spares_last)
{
    const struct pass_timing *timing = &m->polling.timing;
    int64_t end = until - m->beam.line_start - (timing->tail >> m->pace.shift);
    int64_t wanted = ((m->cpu.clock + timing->head) >> m->pace.shift) - m->beam.line_start;
    struct progress p = { .last = cursor_now(m) };
    for (; add_pass(m, &p, wanted, end); wanted = wanted_next(m, &p))
        if (rest_can_be_recalled(m, &p)) {
            recall_rest(m, &p, end);
            break;
        }
    struct slot_cursor cursor = spares_last ? p.before_last : p.last;
    return (struct skip){ p.passes - (spares_last && p.passes),
                          clock_at_slot(&m->pace, m->beam.line_start + cursor.h - 1) + timing->tail, cursor };
}

static struct skip passes_by_clocks(const struct lor_machine *m, int64_t until, bool spares_last)
{
    unsigned length = m->polling.timing.tail;
    unsigned passes = (unsigned)later(clock_at_slot(&m->pace, until) - 1 - m->cpu.clock, 0) / length;
    passes -= spares_last && passes;
    return (struct skip){ passes, m->cpu.clock + passes * length, cursor_now(m) };
}

struct skip passes_until(struct lor_machine *m, int64_t until, bool spares_last)
{
    return m->polling.timing.slots ? passes_by_slots(m, until, spares_last)
                                   : passes_by_clocks(m, until, spares_last);
}
