/* commands_run.c: the commands that move the machine, and those that say where it is to stop. */
#include "debug/console/commands.h"

enum { MOST_STEPS = INT32_MAX };

static bool go(struct arguments *a, struct goal goal)
{
    if (!take_end(a))
        return false;
    breaks_go(a->d, goal);
    return true;
}

static bool go_counted(struct arguments *a, enum goal_kind kind)
{
    struct goal goal = { .kind = kind, .count = 1 };
    return take_count(a, &goal.count, MOST_STEPS) && go(a, goal);
}

bool command_continue(struct debugger *d, struct arguments *a)
{
    (void)d;
    return go(a, (struct goal){ .kind = GOAL_NONE });
}

/* A machine that has just been switched on has not yet read where to begin. */
bool command_pause(struct debugger *d, struct arguments *a)
{
    if (d->m->cpu_needs_reset && !d->m->in_reset)
        return go(a, (struct goal){ .kind = GOAL_SLOT, .time = d->m->now });
    if (!take_end(a))
        return false;
    if (d->breaks.stop.kind == LOR_STOP_NONE)
        breaks_halt(d, plain_stop(LOR_STOP_DONE, ""));
    return true;
}

bool command_start(struct debugger *d, struct arguments *a)
{
    (void)d;
    return go(a, (struct goal){ .kind = GOAL_PROGRAM });
}

bool command_step(struct debugger *d, struct arguments *a)
{
    (void)d;
    return go_counted(a, GOAL_INSTRUCTIONS);
}

static bool comes_back(uint16_t opcode)
{
    bool is_trap = (opcode & 0xFFF0) == 0x4E40, is_dbcc = (opcode & 0xF0F8) == 0x50C8;
    return is_call(opcode) || is_trap || is_dbcc;
}

bool command_next(struct debugger *d, struct arguments *a)
{
    const struct steps *steps = &d->notes.steps;
    if (steps->idle || !comes_back(steps->opcode))
        return go(a, (struct goal){ .kind = GOAL_INSTRUCTIONS, .count = 1 });
    return go(a, (struct goal){ .kind = GOAL_ADDRESS,
                                .address = (steps->address + instruction_size(d, steps->address)) &
                                           d->m->map.address_mask,
                                .stack = d->m->cpu.r[STACK_POINTER] });
}

bool command_finish(struct debugger *d, struct arguments *a)
{
    return go(a, (struct goal){ .kind = GOAL_RETURN, .stack = d->m->cpu.r[STACK_POINTER] });
}

bool command_statement(struct debugger *d, struct arguments *a)
{
    enum stride stride = take_word(a, "over") ? STRIDE_OVER : take_word(a, "out") ? STRIDE_OUT : STRIDE_INTO;
    struct goal goal;
    return statement_goal(d, stride, &goal) && go(a, goal);
}

bool command_until(struct debugger *d, struct arguments *a)
{
    uint32_t address;
    (void)d;
    return take_value(a, &address) &&
           go(a, (struct goal){ .kind = GOAL_ADDRESS, .address = address & d->m->map.address_mask });
}

/* The instruction in progress may have run that slot already, and is then run again. */
bool command_slot(struct debugger *d, struct arguments *a)
{
    uint32_t count = 1;
    if (!take_count(a, &count, MOST_STEPS) || !take_end(a))
        return false;
    int64_t time = shown_slot(d).time + count;
    if (time < d->m->now && timeline_go_to_slot(d, time))
        return true;
    return go(a, (struct goal){ .kind = GOAL_SLOT, .time = later(time, d->m->now) });
}

bool command_line(struct debugger *d, struct arguments *a)
{
    (void)d;
    return go_counted(a, GOAL_LINES);
}

bool command_frame(struct debugger *d, struct arguments *a)
{
    (void)d;
    return go_counted(a, GOAL_FRAMES);
}

bool command_back(struct debugger *d, struct arguments *a)
{
    enum quarry quarry = QUARRY_INSTRUCTION;
    if (take_word(a, "slot"))
        quarry = QUARRY_NONE;
    else if (take_word(a, "line") || take_word(a, "l"))
        quarry = QUARRY_LINE;
    else if (take_word(a, "frame") || take_word(a, "f"))
        quarry = QUARRY_FRAME;
    else if (take_word(a, "continue") || take_word(a, "c"))
        quarry = QUARRY_BREAK;
    else if (take_word(a, "statement") || take_word(a, "st"))
        quarry = QUARRY_STATEMENT;
    else if (!take_word(a, "step"))
        take_word(a, "s");

    /* Each of the others is a search, and nothing can interrupt it. */
    enum { MOST_SEARCHES = 1000 };
    uint32_t count = 1;
    if (!take_count(a, &count, quarry == QUARRY_NONE ? MOST_STEPS : MOST_SEARCHES) || !take_end(a))
        return false;
    return quarry == QUARRY_NONE ? timeline_go_to_slot(d, shown_slot(d).time - count)
                                 : timeline_go_back(d, quarry, count);
}

bool command_history(struct debugger *d, struct arguments *a)
{
    bool on = take_word(a, "on"), off = !on && take_word(a, "off");
    if (!take_end(a))
        return false;
    if (on || off)
        d->timeline.wanted = on;
    timeline_keep_up(d);
    if (on || off)
        return true;
    if (d->timeline.count)
        debugger_say(d, "The history reaches back to %s, in %u MB.", moment_name(timeline_start(d)).text,
                     (unsigned)(d->timeline.bytes >> 20));
    else
        debugger_say(d, "No history is being kept.");
    return true;
}

/* ---- Breaks ---- */

static bool add_with_condition(struct arguments *a, struct breakpoint b)
{
    uint32_t unused;
    const char *condition = take_word(a, "if") ? a->text : NULL;
    if ((condition && !take_value(a, &unused)) || !take_end(a))
        return false;
    if (condition && strlen(condition) >= sizeof b.condition)
        return REFUSE(a->d, "the condition is longer than %d characters", CONDITION_SIZE - 1);
    if (condition)
        memcpy(b.condition, condition, strlen(condition) + 1);
    return breaks_add(a->d, b);
}

static bool take_beam_position(struct arguments *a, uint32_t *position)
{
    enum { MOST_LINES = 2048, PAL_LINES = 313, NTSC_LINES = 263, STANDARD_SLOTS = 227 };
    uint32_t v, h = 0;
    if (!take_value(a, &v) || !take_optional_value(a, &h))
        return false;
    const struct lor_machine *m = a->d->m;
    bool is_programmable = m->config.agnus != LOR_OCS && v < MOST_LINES && h < LONGEST_LINE;
    bool is_standard =
        v < (m->config.ntsc ? NTSC_LINES : PAL_LINES) && h < (uint32_t)STANDARD_SLOTS + m->config.ntsc;
    if (is_programmable && !is_standard)
        debugger_say(a->d, "Only a beam that BEAMCON0 has changed goes there.");
    *position = v << 16 | h;
    return is_standard || is_programmable || REFUSE(a->d, "the beam is never at line %u, slot %u", v, h);
}

/* A name, an address, or an offset from $DFF000. */
static bool take_register(struct arguments *a, uint32_t *reg)
{
    size_t length = name_length(a->text);
    int named = register_named(a->text, length);
    *reg = (uint32_t)named;
    if (named >= 0)
        a->text = skip_blanks(a->text + length);
    else if (!take_value(a, reg))
        return false;
    *reg -= *reg >= CUSTOM_BASE ? CUSTOM_BASE : 0;
    return !(*reg & ~(uint32_t)REGISTER_MASK) || REFUSE(a->d, "that is not a custom register");
}

static bool take_even_address(struct arguments *a, uint32_t *address)
{
    if (!take_value(a, address))
        return false;
    *address &= a->d->m->map.address_mask;
    return *address % 2 == 0 || REFUSE(a->d, "no instruction begins at the odd address $%06X", *address);
}

/* No expression has a colon, but a path may have several. */
static bool take_source_line(struct arguments *a, struct source_line *line)
{
    const char *path = a->text, *colon = strrchr(path, ':');
    uint32_t number;
    a->text = colon + 1;
    return take_value(a, &number) && line_named(a->d, path, (size_t)(colon - path), number, line);
}

static bool take_place(struct arguments *a, struct breakpoint *b)
{
    if (strchr(a->text, ':')) {
        b->kind = BREAK_LINE;
        return take_source_line(a, &b->line);
    }
    b->kind = take_word(a, "beam")       ? BREAK_BEAM
              : take_word(a, "copper")   ? BREAK_COPPER
              : take_word(a, "register") ? BREAK_REGISTER
              : take_word(a, "lint")     ? BREAK_LINT
              : take_word(a, "fault")    ? BREAK_FAULT
                                         : BREAK_CODE;
    switch (b->kind) {
    case BREAK_BEAM: return take_beam_position(a, &b->address);
    case BREAK_REGISTER: return take_register(a, &b->address);
    case BREAK_COPPER:
    case BREAK_CODE: return take_even_address(a, &b->address);
    default: return true;
    }
}

bool command_break(struct debugger *d, struct arguments *a)
{
    if (*a->text) {
        struct breakpoint b = { 0 };
        if (!take_place(a, &b) || !add_with_condition(a, b))
            return false;
        return b.kind != BREAK_LINT || d->lint.enabled || lint_choose(d, "all");
    }
    for (unsigned n = 0; n < d->breaks.count; n++)
        debugger_say(d, "%s", break_name(d, &d->breaks.each[n]).text);
    if (!d->breaks.count)
        debugger_say(d, "No breaks are set.");
    return true;
}

bool command_watch(struct debugger *d, struct arguments *a)
{
    struct breakpoint b = { .kind = take_word(a, "read")     ? BREAK_READ
                                    : take_word(a, "access") ? BREAK_ACCESS
                                                             : BREAK_WRITE };
    if (!take_value(a, &b.address))
        return false;
    b.address &= d->m->map.address_mask;
    const struct symbol *symbol = symbol_at(d, b.address);
    b.size = symbol && symbol->address == b.address && symbol->size ? symbol->size : 2;
    return take_count(a, &b.size, ADDRESS_MASK + 1 + d->m->config.z3_size) && add_with_condition(a, b);
}

bool command_delete(struct debugger *d, struct arguments *a)
{
    uint32_t number;
    if (!take_word(a, "all"))
        return take_value(a, &number) && take_end(a) && breaks_delete(d, (int)(number & INT32_MAX));
    if (!take_end(a))
        return false;
    d->breaks.count = 0;
    return true;
}
