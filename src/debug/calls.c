#include "debug/debugger.h"

static void end_calls(struct calls *calls, uint32_t from, uint32_t to)
{
    unsigned kept = 0;
    for (unsigned n = 0; n < calls->count; n++) {
        if (calls->each[n].slot >= from && calls->each[n].slot < to)
            continue;
        if (kept != n)
            calls->each[kept] = calls->each[n];
        kept++;
    }
    calls->count = kept;
}

static void begin_call(struct debugger *d, const struct step *step)
{
    struct calls *calls = &d->notes.calls;
    const uint32_t *registers = d->m->cpu.r;
    end_calls(calls, registers[STACK_POINTER], registers[STACK_POINTER] + 1);
    if (calls->count == MOST_CALLS)
        memmove(calls->each, calls->each + 1, --calls->count * sizeof calls->each[0]);
    struct call *call = &calls->each[calls->count++];
    *call = (struct call){ d->notes.steps.count, step->address, registers[STACK_POINTER], { 0 } };
    memcpy(call->registers, registers, sizeof call->registers);
    call->registers[STACK_POINTER] = d->notes.steps.a7;
}

/* While a program runs, the system's calls of itself would only mix the stacks of its tasks with that. */
static bool is_within_the_system(const struct lor_machine *m, const struct step *step)
{
    return m->host_port.segments && region_at(m, step->address) == &rom_region &&
           region_at(m, cpu_instruction_address(&m->cpu)) == &rom_region;
}

void calls_step(struct debugger *d, const struct step *step)
{
    const struct lor_machine *m = d->m;
    const struct steps *steps = &d->notes.steps;
    uint32_t stack = cpu_stack_pointer(&m->cpu, steps->active_stack);
    if (m->cpu_needs_reset)
        d->notes.calls.count = 0;
    else if (stack > steps->a7)
        end_calls(&d->notes.calls, steps->a7, stack);
    bool calls = step->kind == STEP_INSTRUCTION && is_call(step->opcode);
    if ((calls || step->vector || step->kind == STEP_INTERRUPT) && !is_within_the_system(m, step))
        begin_call(d, step);
}

const struct call *call_around(const struct debugger *d, const struct call *inner)
{
    const struct calls *calls = &d->notes.calls;
    const struct call *nearest = NULL, *end = inner ? inner : calls->each + calls->count;
    uint32_t stack = (inner ? inner->registers : d->m->cpu.r)[STACK_POINTER];
    for (const struct call *call = calls->each; call < end; call++)
        if (call->slot >= stack && (!nearest || call->slot < nearest->slot))
            nearest = call;
    return nearest;
}

int64_t innermost_call(const struct debugger *d)
{
    const struct call *call = call_around(d, NULL);
    return call ? call->step : 0;
}
