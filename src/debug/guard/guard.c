#include "debug/guard/shared.h"

/* ---- Beginning ---- */

static bool find_landmarks(const struct lor_machine *m, uint32_t landmarks[LANDMARKS])
{
    enum { MAGIC_BYTES = 8, TABLE_BYTES = MAGIC_BYTES + 4 * LANDMARKS };
    const struct rom *rom = rom_in_socket(m, LOR_ROM_MAIN);
    for (uint32_t at = 0; at + TABLE_BYTES <= rom->size; at += 2) {
        const uint8_t *table = rom->bytes + at;
        if (load32(table) != LANDMARKS_MAGIC_1 || load32(table + 4) != LANDMARKS_MAGIC_2)
            continue;
        for (size_t n = 0; n < LANDMARKS; n++)
            landmarks[n] = load32(table + MAGIC_BYTES + 4 * n);
        return true;
    }
    return false;
}

static void forget_all(struct debugger *d)
{
    struct guard_notes *g = &d->notes.guard;
    holdings_free(&d->holdings);
    memset(g, 0, sizeof *g);
    g->is_on = d->lint.enabled & GUARD_RULES && find_landmarks(d->m, g->landmarks);
}

/* Of what was allocated before the guard looked, any may be the program's. */
void guard_begin(struct debugger *d)
{
    const struct host_port *port = &d->m->host_port;
    forget_all(d);
    if (!d->notes.guard.is_on)
        return;
    guard_put(d, (struct block){ .end = UINT32_MAX, .kind = BLOCK_LENT });
    if (port->state == LOR_PROGRAM_RUNNING)
        programs_start(d, false);
}

void guard_follow_rules(struct debugger *d)
{
    if (!d->notes.guard.is_on || !(d->lint.enabled & GUARD_RULES))
        guard_begin(d);
}

/* ---- Who has what ---- */

void guard_put(struct debugger *d, struct block block)
{
    holdings_put(&d->holdings, block);
    d->notes.guard.code.end = d->notes.guard.code.start;
}

static uint32_t rounded_up(uint32_t address)
{
    return (address + MEM_BLOCKSIZE - 1) & (0U - MEM_BLOCKSIZE);
}

void guard_give(struct debugger *d, struct block own)
{
    struct block whole = block_at(d, own.start);
    own.kind = BLOCK_OWN;
    own.serial = whole.serial;
    guard_put(d, own);
    if (own.use == USE_STACK) /* the program's arguments follow it */
        return;
    guard_put(d, (struct block){ own.end, rounded_up(own.end), own.serial, .kind = BLOCK_MARGIN });
    if (own.use != USE_POOLED && own.start - whole.start <= SEGMENT_HEADER)
        guard_put(d, (struct block){ whole.start, own.start, own.serial, .kind = BLOCK_SYSTEM });
}

void guard_lend(struct debugger *d, uint32_t address)
{
    if (address < LOW_MEMORY_END || !is_ram(d->m, address))
        return;
    struct block block = block_at(d, address);
    if (block.kind != BLOCK_SYSTEM)
        return;
    block.kind = BLOCK_LENT;
    guard_put(d, block);
}

/* What a call allocates for its own work and frees again was never the program's to use. */
void guard_release(struct debugger *d, struct block block, const struct library_call *call)
{
    if (call &&
        (block.kind == BLOCK_OWN || (block.kind == BLOCK_LENT && block.serial < call->first_serial))) {
        block.kind = BLOCK_FREED;
        block.site = call->site;
        block.frame = d->notes.slot.frame;
    } else if (block.kind != BLOCK_FREED) {
        block = (struct block){ block.start, block.end, .kind = BLOCK_FREE };
    }
    guard_put(d, block);
    holdings_mark(&d->holdings, block.start, block.end, false);
    channels_memory_freed(d, (struct run){ block.start, block.end });
}

struct origin guard_culprit(const struct debugger *d)
{
    const struct guard_notes *g = &d->notes.guard;
    const struct library_call *call = g->runs_program ? NULL : call_in_progress(d);
    return instruction_at(call ? call->site : g->latest);
}

/* ---- The allocator ---- */

static void note_allocation(struct debugger *d, uint32_t address, uint32_t size)
{
    struct guard_notes *g = &d->notes.guard;
    uint32_t end = address + size, serial = ++g->serial;
    guard_put(d, (struct block){ address, end, serial, .kind = g->call_count ? BLOCK_LENT : BLOCK_SYSTEM });
    guard_put(d, (struct block){ end, rounded_up(end), serial, .kind = BLOCK_SYSTEM });
    holdings_mark(&d->holdings, address, rounded_up(end), false);
}

/* Returns whether exec will free it, which it does not if a part is free already. */
static bool check_free(struct debugger *d, struct run memory, const struct library_call *call)
{
    struct block first = block_at(d, memory.start), part = first;
    bool is_free = false, is_anothers = false;
    for (uint32_t at = memory.start; at < memory.end && !is_free; at = part.end) {
        part = holdings_at(&d->holdings, at);
        is_free = block_is_free(&part) && part.use != USE_POOLED;
        is_anothers |= part.serial && first.serial && part.serial != first.serial;
    }
    if (!call || !guard_has_program(&d->notes.guard))
        return !is_free;
    bool is_direct = call->known && call->known->effect == FREES;
    if (is_free && block_is_free(&first))
        WARN(d, LINT_BAD_FREE, instruction_at(call->site),
             "The call frees %s.\nFree it once, and clear the pointer.",
             whereabouts(d, part.kind == BLOCK_FREED ? part.start : memory.start).text);
    else if (is_direct && (is_free || is_anothers))
        WARN(d, LINT_BAD_FREE, instruction_at(call->site),
             "%s is to free %s, which is more than %s.\nGive it the address and size that were allocated.",
             call->known->name, bytes_name(memory.end - memory.start).text,
             buffer_name(d, (struct run){ first.start, first.end }).text);
    return !is_free;
}

static void note_free(struct debugger *d, uint32_t address, uint32_t size)
{
    const struct library_call *call = call_in_progress(d);
    struct run memory = { address & (0U - MEM_BLOCKSIZE), rounded_up(address + size) };
    if (!size)
        return;
    if (address < LOW_MEMORY_END || !is_ram(d->m, address) || memory.end <= memory.start) {
        if (call && call->known && call->known->effect == FREES && guard_has_program(&d->notes.guard))
            WARN(d, LINT_BAD_FREE, instruction_at(call->site),
                 "%s is to free %s at $%06X, which no allocation can have given.\n"
                 "Free only what has been allocated, and test for NULL first.",
                 call->known->name, bytes_name(size).text, address);
        return;
    }
    if (!check_free(d, memory, call))
        return;
    for (struct block part = { .end = memory.start }; part.end < memory.end;) {
        uint32_t start = part.end;
        part = holdings_at(&d->holdings, start);
        part.start = start;
        part.end = (uint32_t)earlier(part.end, memory.end);
        part.use = part.use == USE_POOLED ? USE_ALLOCATION : part.use;
        guard_release(d, part, call);
    }
    library_calls_memory_freed(d, memory);
}

static void enter_allocator(struct debugger *d, enum landmark landmark)
{
    struct guard_notes *g = &d->notes.guard;
    const struct lor_machine *m = d->m;
    uint32_t sp = m->cpu.r[STACK_POINTER], first = long_in_memory(m, sp + 4),
             second = long_in_memory(m, sp + 8);
    if (g->allocator_count == MOST_ALLOCATORS)
        REMOVE(g->allocators, g->allocator_count, 0);
    g->allocators[g->allocator_count++] = (struct allocator_call){
        .return_address = long_in_memory(m, sp),
        .stack = sp + 4,
        .size = landmark == LANDMARK_TAKE_ABS ? rounded_up(first + second % MEM_BLOCKSIZE) : first,
        .landmark = (uint8_t)landmark
    };
    if (landmark == LANDMARK_FREE)
        note_free(d, first & m->map.address_mask, second);
}

static void follow_allocator(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    const uint32_t next = d->notes.steps.address, *r = d->m->cpu.r;
    for (unsigned n = g->allocator_count; n-- > 0;) {
        struct allocator_call call = g->allocators[n];
        if (call.return_address != next || call.stack != r[STACK_POINTER])
            continue;
        REMOVE(g->allocators, g->allocator_count, n);
        if (call.landmark != LANDMARK_FREE && r[REG_D0])
            note_allocation(d, r[REG_D0], call.size);
    }
    if (step->opcode == OPCODE_RTE) /* it has been there before the interrupt */
        return;
    for (enum landmark landmark = LANDMARK_TAKE; landmark < LANDMARKS; landmark++)
        if (next == g->landmarks[landmark])
            enter_allocator(d, landmark);
}

/* ---- The processor ---- */

static void follow_code(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    uint32_t next = plain_address(d->m, d->notes.steps.address);
    bool ran_program = g->runs_program;
    if (!block_holds(&g->code, next))
        g->code = holdings_at(&d->holdings, next);
    g->runs_program = block_is_a_programs(&g->code);
    if (!guard_has_program(g))
        return;
    if (ran_program && !g->runs_program)
        library_calls_leave_program(d, step);
    if (g->runs_program && !ran_program)
        library_calls_enter_program(d, step);
    if (g->runs_program) {
        g->latest = d->notes.steps.address;
        g->program = g->code.program;
    }
    if (g->code.kind == BLOCK_FREED)
        WARN(d, LINT_USE_AFTER_FREE, instruction_at(g->code.site),
             "The CPU runs code at %s.\nTake it out of every vector and list before it is freed.",
             whereabouts(d, next).text);
    g->has_stood_down = g->code.kind == BLOCK_FREE || g->code.kind == BLOCK_SEIZED || next < LOW_MEMORY_END;
}

void guard_step(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    if (!g->is_on || step->kind == STEP_IDLE)
        return;
    if (d->notes.steps.address == g->landmarks[LANDMARK_START])
        forget_all(d);
    g->has_stood_down |= d->holdings.is_incomplete;
    if (g->has_stood_down)
        return;
    stacks_step(d, step);
    accesses_step(d, step);
    follow_allocator(d, step);
    programs_step(d, step);
    follow_code(d, step);
}

void guard_bus_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    if (!d->notes.guard.is_on || d->notes.guard.has_stood_down)
        return;
    if (cycle->user == BUS_CPU)
        accesses_cycle(d, cycle);
    else
        channels_cycle(d, cycle);
}

void guard_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    if (!d->notes.guard.is_on)
        return;
    channels_register_write(d, reg);
    leavings_register_write(d, reg, value, by);
}
