/* programs.c: the start and the end of the programs that the ROM runs. */
#include "debug/guard/shared.h"

struct program *program_numbered(struct guard_notes *g, uint16_t number)
{
    for (unsigned n = 0; n < g->program_count; n++)
        if (g->programs[n].number == number)
            return &g->programs[n];
    return NULL;
}

/* ---- The start ---- */

/* They are in order of address, unless the list is damaged. */
static void take_free_chunks(struct debugger *d, uint32_t chunk)
{
    for (uint32_t end = LOW_MEMORY_END; chunk >= end && is_ram(d->m, chunk);
         chunk = long_in_memory(d->m, chunk)) {
        end = chunk + long_in_memory(d->m, chunk + MC_BYTES);
        if (end <= chunk || !is_ram(d->m, end - 1))
            return;
        guard_release(d, (struct block){ chunk, end, .kind = BLOCK_FREE }, NULL);
    }
}

static void take_free_lists(struct debugger *d)
{
    enum { MOST_REGIONS = 64 };
    uint32_t header = exec_field(d->m, EXEC_MEM_LIST);
    for (unsigned n = 0; n < MOST_REGIONS && long_in_memory(d->m, header); n++) {
        take_free_chunks(d, long_in_memory(d->m, header + MH_FIRST));
        header = long_in_memory(d->m, header);
    }
}

/* The loader has written all of a hunk. */
void programs_give_segments(struct debugger *d, uint32_t link, struct block own)
{
    own.use = USE_HUNK;
    for (own.hunk = 0; link && is_ram(d->m, link) && own.hunk < LOR_MAX_HUNKS; own.hunk++) {
        own.start = link + SEGMENT_CODE;
        own.end = own.start + long_in_memory(d->m, link + SEGMENT_LENGTH) - SEGMENT_HEADER;
        if (own.end < own.start || !is_ram(d->m, own.end - 1))
            return;
        guard_give(d, own);
        holdings_mark(&d->holdings, own.start, own.end, true);
        link = next_segment(d->m, link);
    }
}

static void give_stack(struct debugger *d, const struct program *program)
{
    const struct lor_machine *m = d->m;
    struct block stack = { .start = long_in_memory(m, program->task + TC_SP_LOWER),
                           .end = long_in_memory(m, program->task + TC_SP_UPPER),
                           .program = program->number,
                           .use = USE_STACK };
    if (!block_holds(&stack, m->cpu.r[STACK_POINTER]))
        return;
    guard_give(d, stack);
    holdings_mark(&d->holdings, m->cpu.r[STACK_POINTER], stack.end, true);
}

/* 0 if the running task is another. */
static uint32_t way_out(const struct lor_machine *m)
{
    uint32_t task = this_task(m), cli = long_in_memory(m, task + PR_CLI) << 2;
    bool is_its_task = cli && next_segment(m, cli + CLI_MODULE) == m->host_port.segments;
    return is_its_task ? long_in_memory(m, long_in_memory(m, task + PR_RETURN_ADDR) - 4) : 0;
}

void programs_start(struct debugger *d, bool is_at_entry)
{
    struct guard_notes *g = &d->notes.guard;
    const struct lor_machine *m = d->m;
    for (unsigned n = g->program_count; n-- > 0;)
        if (g->programs[n].segments == m->host_port.segments || g->program_count == MOST_PROGRAMS)
            REMOVE(g->programs, g->program_count, n);
    struct program *program = &g->programs[g->program_count++];
    *program = (struct program){ .segments = m->host_port.segments,
                                 .task = this_task(m),
                                 .return_address =
                                     is_at_entry ? long_in_memory(m, m->cpu.r[STACK_POINTER]) : way_out(m),
                                 .is_seen_from_start = is_at_entry,
                                 .number = ++g->programs_started };
    take_free_lists(d);
    programs_give_segments(d, program->segments, (struct block){ .program = program->number });
    if (program->return_address)
        give_stack(d, program);
    guard_put(d, (struct block){ exec_field(m, EXEC_SYS_STK_LOWER), exec_field(m, EXEC_SYS_STK_UPPER),
                                 .kind = BLOCK_LENT });
    holdings_mark(&d->holdings, 0, LOW_MEMORY_END, false);
    leavings_begin(d);
    g->latest = d->notes.steps.address;
    g->program = program->number;
}

/* ---- The end ---- */

static bool is_in_list(const struct lor_machine *m, uint32_t list, uint32_t wanted)
{
    enum { LONGEST_LIST = 0x4000 }; /* a damaged one may go round for ever */
    uint32_t node = exec_field(m, list);
    for (unsigned links = 0; node && node != wanted && links < LONGEST_LIST; links++)
        node = long_in_memory(m, node);
    return node == wanted;
}

/* It has kept its hunks from the shell, left a task running, or patched a library with memory that it has
 * allocated for the purpose. */
static bool means_to_stay(const struct debugger *d, const struct program *program)
{
    const struct guard_notes *g = &d->notes.guard;
    const struct lor_machine *m = d->m;
    uint32_t cli = long_in_memory(m, program->task + PR_CLI) << 2;
    bool stays = program->stays || (cli && !long_in_memory(m, cli + CLI_MODULE));
    for (const struct held *held = g->held; held < g->held + g->held_count; held++) {
        enum call_effect effect = held->by->effect;
        if (held->program != program->number)
            continue;
        if (effect == STARTS_TASK || effect == STARTS_PROCESS)
            stays |=
                is_in_list(m, EXEC_TASK_READY, held->handle) || is_in_list(m, EXEC_TASK_WAIT, held->handle);
        if (effect == PATCHES) {
            struct block code = block_at(d, long_in_memory(m, held->handle + 2));
            stays |= code.kind == BLOCK_OWN && !leavings_go_with_program(d, program, &code);
        }
    }
    return stays;
}

static void end_program(struct debugger *d, unsigned index)
{
    struct guard_notes *g = &d->notes.guard;
    struct program program = g->programs[index];
    if (means_to_stay(d, &program)) {
        g->programs[index].return_address = 0;
    } else {
        if (program.is_seen_from_start)
            leavings_check_machine(d, &program);
        leavings_check_holdings(d, &program);
        REMOVE(g->programs, g->program_count, index);
    }
    for (unsigned n = g->held_count; n-- > 0;)
        if (g->held[n].program == program.number)
            REMOVE(g->held, g->held_count, n);
    for (unsigned n = g->call_count; n-- > 0;)
        if (g->calls[n].program == program.number && g->calls[n].task == program.task)
            REMOVE(g->calls, g->call_count, n);
    leavings_begin(d);
}

void programs_step(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    const struct host_port *port = &d->m->host_port;
    uint32_t next = d->notes.steps.address;
    if (port->state != LOR_PROGRAM_RUNNING)
        g->program_count = 0;
    else if (next == port->segments + SEGMENT_CODE && step->opcode != OPCODE_RTE &&
             region_at(d->m, step->address) == &rom_region && !is_programs_memory(d, next))
        programs_start(d, true);
    for (unsigned n = g->program_count; n-- > 0;)
        if (next == g->programs[n].return_address && next && this_task(d->m) == g->programs[n].task)
            end_program(d, n);
}
