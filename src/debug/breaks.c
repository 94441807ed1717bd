#include "debug/console/expression.h"
#include "debug/debugger.h"

enum { LONGEST_STEP = 100 }; /* in fields */

/* ---- The list ---- */

bool breaks_add(struct debugger *d, struct breakpoint breakpoint)
{
    struct breaks *b = &d->breaks;
    if (b->count == MOST_BREAKS)
        return REFUSE(d, "%d breaks are set already", MOST_BREAKS);
    breakpoint.number = ++b->newest;
    b->newest_line = breakpoint.line.number;
    b->each[b->count++] = breakpoint;
    debugger_say(d, "%s", break_name(d, &breakpoint).text);
    return true;
}

bool breaks_delete(struct debugger *d, int number)
{
    struct breaks *b = &d->breaks;
    for (unsigned n = 0; n < b->count; n++) {
        if (b->each[n].number == number) {
            memmove(&b->each[n], &b->each[n + 1], (--b->count - n) * sizeof b->each[0]);
            return true;
        }
    }
    return REFUSE(d, "there is no break %d", number);
}

struct phrase break_name(const struct debugger *d, const struct breakpoint *b)
{
    static const char *const accesses[] = {
        [BREAK_WRITE] = "write to", [BREAK_READ] = "read of", [BREAK_ACCESS] = "access to"
    };
    struct phrase name = phrase("Break %d: ", b->number), place = place_name(d, b->address);
    switch (b->kind) {
    case BREAK_CODE: phrase_add(&name, "CPU at %s", place.text); break;
    case BREAK_LINE: phrase_add(&name, "%s", line_name(d, b->line).text); break;
    case BREAK_WRITE:
    case BREAK_READ:
    case BREAK_ACCESS:
        phrase_add(&name, "%s %u byte%s at %s", accesses[b->kind], b->size, b->size == 1 ? "" : "s",
                   place.text);
        break;
    case BREAK_BEAM:
        phrase_add(&name, "beam at line %u, slot $%02X", b->address >> 16, b->address & 0xFFFF);
        break;
    case BREAK_COPPER: phrase_add(&name, "Copper at %s", place.text); break;
    case BREAK_REGISTER: phrase_add(&name, "write to %s", register_name(b->address).text); break;
    case BREAK_LINT: phrase_add(&name, "lint warning"); break;
    case BREAK_FAULT: phrase_add(&name, "fault outside the ROM"); break;
    }
    if (b->condition[0])
        phrase_add(&name, " if %s", b->condition);
    return name;
}

/* ---- Hits ---- */

/* A condition that can no longer be worked out stops the machine, so that it is noticed. */
static bool is_hit(struct debugger *d, const struct breakpoint *b, uint32_t value)
{
    uint32_t holds;
    const char *text = b->condition;
    d->breaks.value = value;
    return d->breaks.hit.kind == LOR_STOP_NONE && (!*text || !expression_read(d, &text, &holds) || holds);
}

/* The judge may be asked only between steps, so a hit in the middle of one waits for its end. */
static bool is_upheld(const struct debugger *d, int number)
{
    return !d->breaks.judge || d->breaks.judge(d->breaks.judge_user, number);
}

static bool is_set_on(const struct debugger *d, const struct breakpoint *b, enum break_kind kind,
                      uint32_t address)
{
    if (b->kind == BREAK_LINE)
        return (kind == BREAK_CODE || kind == BREAK_COPPER) && line_begins_at(d, b->line, address);
    return b->kind == kind && b->address == address;
}

static const struct breakpoint *find_hit(struct debugger *d, enum break_kind kind, uint32_t address,
                                         uint32_t value)
{
    bool is_between_steps = kind == BREAK_CODE || kind == BREAK_FAULT;
    for (const struct breakpoint *b = d->breaks.each; b < d->breaks.each + d->breaks.count; b++)
        if (is_set_on(d, b, kind, address) && is_hit(d, b, value) &&
            (!is_between_steps || is_upheld(d, b->number)))
            return b;
    return NULL;
}

static void hit_in_slot(struct debugger *d, const struct breakpoint *b, lor_stop kind, struct phrase reason)
{
    d->breaks.hit =
        (struct stop){ kind, b->number, 0, d->m->now, phrase("Break %d: %s", b->number, reason.text) };
}

static void hit_between_steps(struct debugger *d, const struct breakpoint *b, lor_stop kind,
                              struct phrase reason)
{
    hit_in_slot(d, b, kind, reason);
    d->breaks.hit.slot = -1;
}

static struct phrase accessor_name(const struct debugger *d, const struct bus_cycle *cycle)
{
    if (cycle->user == BUS_CPU)
        return origin_name(d, debugger_origin(d, BUS_CPU));
    struct phrase name = bus_user_name(cycle->user, cycle->unit);
    const struct written *start = last_write(d, REG_DSKLEN);
    if (cycle->user == BUS_BLITTER)
        phrase_add(&name, ", started by the %s,", origin_name(d, d->notes.lint.dma.blit).text);
    else if (cycle->user == BUS_DISK && start->known)
        phrase_add(&name, " DMA, started by the %s,", origin_name(d, start->by).text);
    return name;
}

/* Where the processor sees the word that a cycle reached: chip RAM repeats, and DMA may reach slow RAM. */
static uint32_t true_address(const struct lor_machine *m, const struct bus_cycle *cycle)
{
    enum { SLOW_BASE = 0xC00000 };
    uint32_t offset = cycle->address & m->memory.chip_mask;
    if (cycle->user != BUS_CPU)
        return offset < m->config.chip_size ? offset : SLOW_BASE + offset - m->config.chip_size;
    bool is_chip = cycle->address < SLOW_BASE && region_at(m, cycle->address) == &chip_ram_region;
    return is_chip ? cycle->address % m->config.chip_size : cycle->address;
}

static void check_watches(struct debugger *d, const struct bus_cycle *cycle)
{
    uint32_t address = true_address(d->m, cycle);
    for (const struct breakpoint *b = d->breaks.each; b < d->breaks.each + d->breaks.count; b++) {
        bool suits = b->kind == BREAK_ACCESS || b->kind == (cycle->write ? BREAK_WRITE : BREAK_READ);
        if (!suits || address >= b->address + b->size || b->address >= address + cycle->size ||
            !is_hit(d, b, cycle->value))
            continue;
        struct phrase reason =
            phrase("%s %s $%0*X %s %s", accessor_name(d, cycle).text, cycle->write ? "wrote" : "read",
                   2 * lesser((int)cycle->size, 4), cycle->value, cycle->write ? "to" : "from",
                   place_name(d, address).text);
        (cycle->user == BUS_CPU ? hit_between_steps : hit_in_slot)(d, b, LOR_STOP_WATCH, reason);
        d->breaks.hit.detail = address > b->address ? address : b->address;
    }
}

void breaks_bus_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    if (cycle->user == BUS_CPU && cycle->unit)
        return;
    check_watches(d, cycle);
    uint32_t address = cycle->address & d->m->memory.chip_mask;
    const struct breakpoint *b = cycle->user == BUS_COPPER && cycle->unit == 0
                                     ? find_hit(d, BREAK_COPPER, address, cycle->value)
                                     : NULL;
    if (b)
        hit_in_slot(d, b, LOR_STOP_EVENT, phrase("Copper at %s", place_name(d, address).text));
}

void breaks_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    const struct breakpoint *b = find_hit(d, BREAK_REGISTER, reg, value);
    if (b)
        hit_in_slot(d, b, LOR_STOP_EVENT,
                    phrase("%s wrote $%04X to %s", origin_name(d, by).text, value, register_name(reg).text));
}

void breaks_lint(struct debugger *d, const char *rule)
{
    const struct breakpoint *b = find_hit(d, BREAK_LINT, 0, 0);
    if (b)
        hit_in_slot(d, b, LOR_STOP_EVENT, phrase("lint warning %s", rule));
}

static bool goal_ends_in_slot(struct goal *goal, struct moment slot, struct moment before)
{
    switch (goal->kind) {
    case GOAL_SLOT: return slot.time == goal->time;
    case GOAL_LINES: return slot.v != before.v && --goal->count == 0;
    case GOAL_FRAMES: return slot.frame != before.frame && --goal->count == 0;
    default: return false;
    }
}

void breaks_slot_end(struct debugger *d, struct moment before)
{
    struct breaks *breaks = &d->breaks;
    struct moment slot = d->notes.slot;
    const struct breakpoint *b = find_hit(d, BREAK_BEAM, (uint32_t)slot.v << 16 | slot.h, 0);
    if (b)
        hit_in_slot(d, b, LOR_STOP_EVENT, phrase("beam at line %u, slot $%02X", slot.v, slot.h));
    if (d->timeline.replaying) {
        timeline_slot_end(d, before);
        return;
    }
    if (goal_ends_in_slot(&breaks->goal, slot, before) && breaks->hit.kind == LOR_STOP_NONE)
        breaks->hit = (struct stop){ .kind = LOR_STOP_DONE, .slot = slot.time };
    if (breaks->hit.kind != LOR_STOP_NONE && breaks->hit.slot == slot.time)
        debugger_take_still(d);
}

static const char *fault_name(unsigned vector)
{
    enum { FPU_VECTORS = 8 };
    switch (vector) {
    case CPU_VECTOR_ADDRESS_ERROR: return "address error";
    case CPU_VECTOR_ILLEGAL: return "illegal instruction";
    case CPU_VECTOR_ZERO_DIVIDE: return "division by zero";
    case CPU_VECTOR_CHK: return "CHK out of bounds";
    case CPU_VECTOR_TRAPV: return "TRAPV overflow";
    case CPU_VECTOR_PRIVILEGE: return "privilege violation";
    case CPU_VECTOR_LINE_A: return "line A instruction";
    case CPU_VECTOR_LINE_F: return "line F instruction";
    case CPU_VECTOR_FORMAT_ERROR: return "format error";
    default: return vector - CPU_VECTOR_FPU < FPU_VECTORS ? "floating-point exception" : NULL;
    }
}

/* An operating system causes some of these on purpose. */
static void check_fault(struct debugger *d, const struct step *step)
{
    const char *name = fault_name(step->vector);
    if (!name || region_at(d->m, step->address) == &rom_region ||
        d->breaks.fault_passed == d->notes.steps.count)
        return;
    const struct breakpoint *b = find_hit(d, BREAK_FAULT, 0, step->vector);
    if (b) {
        hit_between_steps(d, b, LOR_STOP_FAULT, phrase("%s at %s", name, place_name(d, step->address).text));
        d->breaks.hit.detail = step->vector;
    }
}

/* An interrupt that comes just before an instruction returns to it, which is not a second arrival. */
static bool arrives(const struct debugger *d, const struct step *step)
{
    const struct handler *left = step->left;
    bool resumes = left && left->return_address == d->notes.steps.address && !left->ended_stop &&
                   (d->timeline.replaying || left->step == d->breaks.goal.step + 1);
    return !d->notes.steps.idle && !resumes;
}

struct stop breaks_take_hit(struct debugger *d, const struct step *step)
{
    uint32_t pc = d->notes.steps.address;
    if (d->breaks.hit.kind != LOR_STOP_NONE && d->breaks.hit.number && !is_upheld(d, d->breaks.hit.number)) {
        d->breaks.hit.kind = LOR_STOP_NONE;
        d->shows_still = false;
    }
    check_fault(d, step);
    const struct breakpoint *b = arrives(d, step) ? find_hit(d, BREAK_CODE, pc, 0) : NULL;
    if (b)
        hit_between_steps(d, b, LOR_STOP_BREAK, phrase("CPU at %s", place_name(d, pc).text));
    struct stop hit = d->breaks.hit;
    d->breaks.hit.kind = LOR_STOP_NONE;
    return hit;
}

/* ---- Going and stopping ---- */

void breaks_go(struct debugger *d, struct goal goal)
{
    goal.depth = d->notes.steps.depth;
    goal.step = d->notes.steps.count;
    goal.frame = d->notes.slot.frame;
    d->breaks.goal = goal;
    d->breaks.stop = (struct stop){ .kind = LOR_STOP_NONE };
    d->shows_still = false;
}

void breaks_halt(struct debugger *d, struct stop stop)
{
    d->breaks.stop = stop;
    d->breaks.goal.kind = GOAL_NONE;
    d->next_code = d->notes.steps.address;
    if (stop.reason.text[0])
        d->print(d->user, LOR_DEBUG_REASON, stop.reason.text);
}

static bool is_return(uint16_t opcode)
{
    return opcode == OPCODE_RTS || opcode == OPCODE_RTE || opcode == OPCODE_RTR || opcode == OPCODE_RTD;
}

/* A first hunk that is nothing but a jump has been added by whatever made the executable. */
static bool program_begins(const struct debugger *d)
{
    enum { NOP_THEN_JMP = 0x4E714EF9, JUMP_SIZE = 8 };
    uint32_t entry, size;
    if (d->m->host_port.state != LOR_PROGRAM_RUNNING || !lor_get_hunk(d->m, 0, &entry, &size))
        return false;
    if (size == JUMP_SIZE && long_in_memory(d->m, entry) == NOP_THEN_JMP)
        entry = long_in_memory(d->m, entry + 4);
    return entry == d->notes.steps.address;
}

static bool goal_ends_with_step(struct debugger *d, const struct step *step)
{
    struct goal *goal = &d->breaks.goal;
    const struct steps *steps = &d->notes.steps;
    bool counts = step->kind == STEP_INSTRUCTION && step->depth <= goal->depth;
    uint32_t stack = d->m->cpu.r[15];
    switch (goal->kind) {
    case GOAL_INSTRUCTIONS:
        if (counts)
            goal->frame = d->notes.slot.frame;
        return counts && --goal->count == 0;
    case GOAL_ADDRESS: return steps->address == goal->address && stack >= goal->stack && arrives(d, step);
    case GOAL_RETURN: return counts && is_return(step->opcode) && (stack > goal->stack || step->left);
    case GOAL_PROGRAM: return program_begins(d);
    case GOAL_STATEMENT:
    case GOAL_CALLER: return statement_is_reached(d, goal);
    default: return false;
    }
}

bool breaks_step(struct debugger *d, const struct step *step)
{
    struct breaks *breaks = &d->breaks;
    if (!breaks->count && breaks->goal.kind == GOAL_NONE && breaks->hit.kind == LOR_STOP_NONE)
        return false;
    struct stop stop = breaks_take_hit(d, step);
    if (stop.kind == LOR_STOP_NONE && goal_ends_with_step(d, step))
        stop = plain_stop(LOR_STOP_DONE, "");
    else if (stop.kind == LOR_STOP_NONE && breaks->goal.kind == GOAL_INSTRUCTIONS &&
             d->notes.slot.frame - breaks->goal.frame > LONGEST_STEP)
        stop =
            plain_stop(LOR_STOP_DONE, "The step has not ended: the CPU is stopped, or kept in interrupts.");
    if (stop.kind != LOR_STOP_NONE)
        breaks_halt(d, stop);
    return stop.kind != LOR_STOP_NONE;
}
