#include "debug/debugger.h"

enum { SMALLEST_FRAME = 6, LEVELS = 7 };

static enum cpu_stack active_stack(const struct cpu *cpu)
{
    if (!cpu->supervisor)
        return CPU_USP;
    return cpu_stack_pointer(cpu, CPU_ISP) == cpu->r[STACK_POINTER] ? CPU_ISP : CPU_MSP;
}

void steps_begin(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    struct steps *s = &d->notes.steps;
    s->address = cpu_instruction_address(&m->cpu) & m->map.address_mask;
    s->stack = cpu_stack_pointer(&m->cpu, CPU_ISP);
    s->a7 = m->cpu.r[STACK_POINTER];
    s->active_stack = active_stack(&m->cpu);
    s->opcode = m->cpu.ir;
    s->idle = m->cpu.stopped || m->cpu.halted || m->cpu_needs_reset;
    s->clock = m->cpu.clock;
    s->waited = 0;
}

/* The processor keeps its latest exception however old, so this one must also have stacked a frame and
 * reached the handler. */
static unsigned exception_taken(const struct lor_machine *m, const struct steps *s)
{
    const struct cpu *cpu = &m->cpu;
    bool taken = cpu->exception_address == cpu->opcode_address && cpu->supervisor &&
                 cpu_stack_pointer(cpu, CPU_ISP) + SMALLEST_FRAME <= s->stack &&
                 cpu_instruction_address(cpu) == long_in_memory(m, cpu->vbr + 4U * cpu->exception_vector);
    return taken ? cpu->exception_vector : 0;
}

static void enter_handler(const struct lor_machine *m, struct steps *s)
{
    if (s->depth == DEEPEST_HANDLER) { /* the outermost has evidently been abandoned */
        memmove(s->handlers, s->handlers + 1, --s->depth * sizeof s->handlers[0]);
    }
    s->handlers[s->depth++] =
        (struct handler){ .step = s->count,
                          .time = slot_at_clock(&m->pace, s->clock),
                          .address = cpu_instruction_address(&m->cpu) & m->map.address_mask,
                          .stack = cpu_stack_pointer(&m->cpu, CPU_ISP),
                          .return_address = s->address,
                          .level = m->cpu.interrupt_mask,
                          .ended_stop = s->idle };
}

/* A handler may move to a stack of its own for a while, so only a return ends it. */
static const struct handler *leave_handlers(const struct lor_machine *m, struct steps *s)
{
    const struct handler *left = NULL;
    while (s->depth && cpu_stack_pointer(&m->cpu, CPU_ISP) > s->handlers[s->depth - 1].stack)
        left = &s->handlers[--s->depth];
    return left;
}

struct step steps_finish(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    struct steps *s = &d->notes.steps;
    s->count++;
    struct step step = { .kind = s->idle ? STEP_IDLE : STEP_INSTRUCTION,
                         .address = s->address,
                         .opcode = s->opcode,
                         .vector = exception_taken(m, s),
                         .depth = s->depth,
                         .clocks = (unsigned)(m->cpu.clock - s->clock),
                         .waited = s->waited };
    if (step.vector > CPU_VECTOR_SPURIOUS && step.vector <= CPU_VECTOR_SPURIOUS + LEVELS) {
        step.kind = STEP_INTERRUPT;
        step.vector = 0;
        enter_handler(m, s);
    } else if (m->cpu_needs_reset) {
        s->depth = 0;
    } else if (step.kind == STEP_INSTRUCTION && step.opcode == OPCODE_RTE) {
        step.left = leave_handlers(m, s);
    }
    calls_step(d, &step);
    steps_begin(d);
    return step;
}
