/* copper_ahead.c: the shortcut that plans the Copper's work for the rest of a line.
 *
 * Which slots its MOVEs and its WAITs for the beam take follows from the list and the marks, so they can be
 * marked like any fixed DMA. A colour, or BPLAM, is written later, with its own slot, before anybody looks at
 * it. Any other MOVE is made at a horizon. The run is given up if its words are about to be overwritten, or
 * if anything changes its course, as one of those MOVEs may. */
#include "agnus/chip_ram.h"

enum {
    INSTRUCTION_BYTES = 4,
    END_OF_LINE_BREAK = 3, /* slots, in which the Copper's rhythm changes */
    LAST_COUNT = 0xFE,
    NOT_IN_THIS_RUN = UINT8_MAX
};

struct planner {
    uint8_t *marks;
    struct copper_turn *turn; /* the next to be planned */
    int h, end;               /* the slots that are left */
};

static FORCE_INLINE int next_free_slot(const struct planner *p, int h)
{
    while (p->marks[h])
        h += 2;
    return h;
}

static FORCE_INLINE bool plan_words(struct planner *p, unsigned kind)
{
    int first = next_free_slot(p, p->h);
    if (first >= p->end)
        return false;
    int second = next_free_slot(p, first + 2);
    if (second >= p->end)
        return false;
    p->marks[first] = p->marks[second] = 1;
    *p->turn++ = (struct copper_turn){ kind, (uint8_t)first, (uint8_t)second };
    p->h = second + 2;
    return true;
}

/* The WAIT is decoded in slot `first`, and compares from p->h on. Returns true if it is met in this run. */
static FORCE_INLINE bool plan_test(struct planner *p, int first, unsigned v, unsigned ir1, unsigned ir2)
{
    struct copper_turn *turn = p->turn++;
    *turn = (struct copper_turn){ TURN_TEST, (uint8_t)first, NOT_IN_THIS_RUN };
    if (!copper_position_reached(ir1, ir2, v, LAST_COUNT)) {
        p->h = LONGEST_LINE;
        return false;
    }
    if (!copper_position_reached(ir1, ir2, v, 0)) /* a masked count is never more than the count itself */
        p->h = greater(p->h, (int)(ir1 & ir2 & LAST_COUNT) - COPPER_REQUEST_LEAD);
    for (; p->h < p->end; p->h += 2)
        if (!p->marks[p->h] && copper_position_reached(ir1, ir2, v, (unsigned)p->h + COPPER_REQUEST_LEAD)) {
            turn->second = (uint8_t)p->h;
            p->h += 2;
            return true;
        }
    return false;
}

static bool waits_for_beam_alone(unsigned ir2)
{
    return (ir2 & (IR2_BFD | IR2_SKIP)) == IR2_BFD;
}

static FORCE_INLINE bool plan_wait(struct planner *p, unsigned v, unsigned ir1, unsigned ir2)
{
    int decoded = next_free_slot(p, p->h);
    if (!waits_for_beam_alone(ir2) || decoded >= p->end)
        return false;
    p->h = decoded + 2;
    return plan_test(p, decoded, v, ir1, ir2);
}

/* Returns the end of the instructions that it has planned. */
static FORCE_INLINE const uint8_t *plan_list(const struct lor_machine *m, struct planner *p,
                                             const uint8_t *list)
{
    unsigned lowest = copper_lowest_register(m);
    for (;; list += INSTRUCTION_BYTES) {
        unsigned ir1 = load16(list), reg = ir1 & IR1_REGISTER;
        if (ir1 & IR1_WAIT_OR_SKIP) {
            if (!plan_words(p, TURN_WORDS))
                return list;
            if (!plan_wait(p, m->beam.v, ir1, load16(list + 2)))
                return list + INSTRUCTION_BYTES;
        } else if ((reg >= REG_COLOR00 && reg < REG_HTOTAL) ||
                   (reg == REG_BPLCON4 && screen_can_flip(m, load16(list + 2)))) {
            if (!plan_words(p, TURN_LATE))
                return list;
        } else if (reg < lowest || reg == REG_COPJMP1 || reg == REG_COPJMP2 || !plan_words(p, TURN_MOVE)) {
            return list;
        }
    }
}

static void plan_next_move(struct lor_machine *m)
{
    const struct copper_ahead *run = &m->copper_ahead;
    unsigned n = run->done;
    while (n < run->count && run->turns[n].kind != TURN_MOVE)
        n++;
    m->slots.copper_due = n < run->count ? m->beam.line_start + run->turns[n].second : run->ends;
}

bool copper_run_ahead(struct lor_machine *m, int h)
{
    const struct copper *c = &m->copper;
    struct copper_ahead *run = &m->copper_ahead;
    struct planner p = { m->slots.marks, run->turns, h + (h & 1), m->beam.length - END_OF_LINE_BREAK };
    bool waits = c->phase == COPPER_COMPARE && waits_for_beam_alone(c->ir2);
    if (!(waits || c->phase == COPPER_READ_IR1) || c->skip || p.h >= p.end || !dma_enabled(m, DMACON_COPEN))
        return false;
    struct range longest = { c->pc & m->memory.chip_mask, (uint32_t)(p.end - h) + INSTRUCTION_BYTES };
    if (longest.first + longest.size > m->memory.chip_mask || work_before_read(m, longest))
        return false;

    const uint8_t *list = m->memory.ram + longest.first, *list_end = list;
    if (!waits || plan_test(&p, 0, m->beam.v, c->ir1, c->ir2))
        list_end = plan_list(m, &p, list);
    if (p.turn == run->turns)
        return false;
    run->done = 0;
    run->count = (unsigned)(p.turn - run->turns);
    run->words = (struct range){ longest.first, (uint32_t)(list_end - list) };
    run->ends = m->beam.line_start + p.h;
    plan_next_move(m);
    return true;
}

static FORCE_INLINE void take_words(struct lor_machine *m, int h)
{
    struct copper *c = &m->copper;
    const uint8_t *words = m->memory.ram + (c->pc & m->memory.chip_mask);
    c->ir1 = load16(words);
    c->ir2 = load16(words + 2);
    c->pc += INSTRUCTION_BYTES;
    chip_leave_late_on_bus(m, c->ir2, m->beam.line_start + h);
}

/* Only the last of them leaves its words in the Copper. */
static const struct copper_turn *take_late_moves(struct lor_machine *m, const struct copper_turn *turn,
                                                 const struct copper_turn *end, int h)
{
    struct copper *c = &m->copper;
    const uint8_t *first = m->memory.ram + (c->pc & m->memory.chip_mask), *move = first;
    do {
        unsigned reg = load16(move) & IR1_REGISTER;
        if (reg == REG_BPLCON4)
            screen_flip(m, load16(move + 2), turn->second);
        else
            denise_take_color(m, reg, load16(move + 2), turn->second);
        move += INSTRUCTION_BYTES;
    } while (++turn < end && turn->kind == TURN_LATE && turn->second < h);
    c->pc += (uint32_t)(move - first) - INSTRUCTION_BYTES;
    take_words(m, turn[-1].second);
    return turn;
}

void copper_catch_up(struct lor_machine *m, int h)
{
    struct copper_ahead *run = &m->copper_ahead;
    const struct copper_turn *turn = run->turns + run->done, *end = run->turns + run->count;
    while (turn < end && turn->second < h && turn->second != NOT_IN_THIS_RUN) {
        if (turn->kind == TURN_LATE) {
            turn = take_late_moves(m, turn, end, h);
            continue;
        }
        if (turn->kind == TURN_WORDS)
            take_words(m, turn->second);
        m->copper.phase = turn++->kind == TURN_WORDS ? COPPER_DECODE : COPPER_READ_IR1;
    }
    run->done = (unsigned)(turn - run->turns);
}

static void take_half_turn(struct lor_machine *m, const struct copper_turn *turn)
{
    struct copper *c = &m->copper;
    if (turn->kind == TURN_TEST) {
        c->phase = COPPER_COMPARE;
        return;
    }
    c->ir1 = load16(m->memory.ram + (c->pc & m->memory.chip_mask));
    c->pc += 2;
    c->phase = COPPER_READ_IR2;
    chip_leave_late_on_bus(m, c->ir1, m->beam.line_start + turn->first);
}

void copper_end_run(struct lor_machine *m, int h)
{
    struct copper_ahead *run = &m->copper_ahead;
    copper_catch_up(m, h);
    if (run->done < run->count && run->turns[run->done].first < h)
        take_half_turn(m, &run->turns[run->done]);
    for (const struct copper_turn *turn = run->turns, *end = turn + run->count; turn < end; turn++)
        if (turn->kind != TURN_TEST)
            m->slots.marks[turn->first] = m->slots.marks[turn->second] = 0;
    run->count = 0;
    run->words.size = 0;
    m->slots.copper_due = m->beam.line_start + h;
    slots_stop_at(m, m->slots.copper_due);
}

bool copper_make_move(struct lor_machine *m, int h)
{
    struct copper_ahead *run = &m->copper_ahead;
    if (m->now >= run->ends) {
        copper_end_run(m, h);
        return false;
    }
    if (run->turns[run->done].kind != TURN_MOVE)
        copper_catch_up(m, h);
    run->done++;
    take_words(m, h);
    plan_next_move(m);
    custom_write(m, m->copper.ir1 & IR1_REGISTER, m->copper.ir2);
    copper_plan(m, m->now + 1);
    return true;
}
