/* stacks.c: the rule about a stack that grows past its bottom. */
#include "debug/guard/shared.h"

enum { LARGEST_FRAME = 16 << 20, PUSHED_AT_ONCE = 64, LARGEST_CONTEXT = 512 };

bool loads_address_register(uint16_t opcode, unsigned n)
{
    bool is_target = (opcode >> 9 & 7) == n, is_source = (opcode & 7) == n;
    bool is_movea = (opcode & 0xE1C0) == 0x2040, is_lea = (opcode & 0xF1C0) == 0x41C0;
    bool adds_to_itself = is_source && (opcode & 0x0038) == 0x0028;
    bool is_exg = (opcode & 0xF1F8) == 0xC148 || (opcode & 0xF1F8) == 0xC188;
    bool is_movem = (opcode & 0xFF80) == 0x4C80, is_unlk = (opcode & 0xFFF8) == 0x4E58;
    bool is_movec = (opcode & 0xFFFE) == 0x4E7A, is_from_usp = (opcode & 0xFFF8) == 0x4E68;
    return (is_target && (is_movea || (is_lea && !adds_to_itself))) || (is_exg && (is_target || is_source)) ||
           (is_from_usp && is_source) || is_movem || is_unlk || is_movec;
}

static bool is_on_stack(struct run stack, uint32_t pointer)
{
    return pointer > stack.start && pointer <= stack.end;
}

/* A program may have moved to a stack of its own without telling the system. */
static struct run bounds_of(const struct debugger *d, uint32_t pointer)
{
    const struct lor_machine *m = d->m;
    uint32_t task = this_task(m);
    struct run tasks = { long_in_memory(m, task + TC_SP_LOWER), long_in_memory(m, task + TC_SP_UPPER) };
    struct run systems = { exec_field(m, EXEC_SYS_STK_LOWER), exec_field(m, EXEC_SYS_STK_UPPER) };
    if (is_on_stack(tasks, pointer))
        return tasks;
    if (is_on_stack(systems, pointer))
        return systems;
    return block_at(d, pointer - 1).kind == BLOCK_OWN ? buffer_at(d, pointer - 1)
                                                      : (struct run){ 0, pointer };
}

static bool is_near(uint32_t address, uint32_t pointer)
{
    return address - (pointer - LARGEST_CONTEXT) < 2 * LARGEST_CONTEXT;
}

/* The system chooses its own stacks: an ending task goes on with the one that it has freed, and a crash is
 * reported on one at a fixed place. */
bool stacks_excuse(const struct debugger *d, uint32_t address)
{
    const struct guard_notes *g = &d->notes.guard;
    const struct cpu *cpu = &d->m->cpu;
    uint32_t pointer = cpu->r[STACK_POINTER];
    if (!g->runs_program && (is_near(address, pointer) || is_near(address, cpu_stack_pointer(cpu, CPU_USP))))
        return true;
    return address >= pointer - PUSHED_AT_ONCE && address < g->overflow.bottom &&
           g->overflow.task == this_task(d->m);
}

static void check_growth(struct debugger *d, struct stack_notes *stack, uint32_t before)
{
    struct guard_notes *g = &d->notes.guard;
    if (!stack->bounds.end)
        stack->bounds = bounds_of(d, before);
    if (stack->pointer >= stack->bounds.start || before < stack->bounds.start ||
        (g->overflow.bottom && stacks_excuse(d, before) && before < g->overflow.bottom))
        return;
    g->overflow.task = this_task(d->m);
    g->overflow.bottom = stack->bounds.start;
    WARN(d, LINT_STACK_OVERFLOW, guard_culprit(d),
         "The %sstack has %s from $%06X, and its pointer has gone down to $%06X.\n"
         "Recurse less deeply, keep large variables off the stack, or make it larger.",
         d->m->cpu.supervisor ? "supervisor's " : "",
         bytes_name(stack->bounds.end - stack->bounds.start).text, stack->bounds.start, stack->pointer);
}

/* Room that is made for variables holds only what earlier calls have left. But a way out that has just put an
 * old pointer back may step down to what it keeps there. */
static void forget_contents(struct debugger *d, const struct stack_notes *stack, uint32_t before)
{
    if (d->notes.guard.runs_program && !stack->was_loaded && stack->pointer >= stack->bounds.start &&
        block_at(d, stack->pointer).use == USE_STACK)
        holdings_mark(&d->holdings, stack->pointer, before, false);
}

void stacks_step(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    const struct cpu *cpu = &d->m->cpu;
    struct stack_notes *stack = &g->stacks[cpu->supervisor], *other = &g->stacks[!cpu->supervisor];
    uint32_t before = stack->pointer, resting = cpu_stack_pointer(cpu, cpu->supervisor ? CPU_USP : CPU_ISP);
    if (other->pointer != resting)
        *other = (struct stack_notes){ .pointer = resting };
    stack->pointer = cpu->r[STACK_POINTER];
    bool is_loaded =
        step->kind == STEP_INSTRUCTION && loads_address_register(step->opcode, STACK_POINTER - REG_A0);
    if (stack->pointer >= before) {
        if (stack->pointer > stack->bounds.end)
            stack->bounds = (struct run){ 0 };
    } else if (is_loaded || before - stack->pointer > LARGEST_FRAME || !guard_has_program(g)) {
        stack->bounds = (struct run){ 0 };
    } else {
        check_growth(d, stack, before);
        forget_contents(d, stack, before);
    }
    if (step->kind == STEP_INSTRUCTION)
        stack->was_loaded = is_loaded;
}
