/* The run loop, the status register and the stack pointers. */
#include "cpu/cpu.h"

#include "cpu/bus_controller.h"
#include "cpu/dispatch.h"
#include "cpu/exceptions.h"
#include "cpu/status.h"

#include <string.h>

enum { A0 = 8, A7 = 15 };

void cpu_power_on(struct cpu *cpu, enum cpu_model model)
{
    memset(cpu, 0, sizeof *cpu);
    cpu->model = (uint8_t)model;
    cpu->supervisor = true;
    cpu_forget_prefetch(cpu);
    cpu_update_cache_key(cpu);
    if (processor_of(cpu)->cache_bytes)
        caches_power_on(cpu);
}

/* The trace bits count as they were before the instruction. */
static void execute_traced(struct cpu *cpu, const struct cpu_decoder *decoder)
{
    bool always = cpu->trace & TRACE_ALL;
    cpu->trace_pending = true;
    cpu->jumped = false;
    cpu->chain.left = 1;
    execute(cpu, decoder);
    if (cpu->trace_pending && (always || cpu->jumped))
        cpu_trace(cpu);
    cpu->trace_pending = false;
}

/* It can go on after an address error, for which address_errors.c must know how the instruction began. */
SHARED void run_68010(struct cpu *cpu, const struct cpu_decoder *decoder)
{
    uint32_t address_registers[8];
    cpu->chain.address_registers = address_registers;
    do {
        bool resumes = cpu->resumption != RESUMES_NOTHING;
        memcpy(address_registers, &cpu->r[A0], sizeof address_registers);
        if (RARELY(cpu->trace))
            execute_traced(cpu, decoder);
        else
            execute(cpu, decoder);
        if (RARELY(resumes))
            cpu->resumption = RESUMES_NOTHING;
    } while (cpu->clock < cpu->deadline);
    cpu->chain = (struct cpu_chain){ 0 };
}

/* From the 68030 on. */
SHARED void run_by_costs(struct cpu *cpu, const struct cpu_decoder *decoder)
{
    unsigned opcode = cpu->ir;
    cpu->chain.decoder = decoder;
    if (RARELY(cpu->trace)) {
        cpu_end_run(cpu);
        issue(cpu, decoder, opcode);
        execute_traced(cpu, decoder);
        opcode = caches_fetch(cpu, cpu_instruction_address(cpu));
    } else {
        do {
            cpu->chain.left = LONGEST_CHAIN;
            issue(cpu, decoder, opcode);
            decoder->handlers[opcode](cpu, opcode);
            opcode = caches_fetch(cpu, cpu_instruction_address(cpu));
        } while (cpu->clock < cpu->deadline);
    }
    cpu->chain = (struct cpu_chain){ 0 };
    cpu->ir = (uint16_t)opcode;
    cpu->ipl_clock = cpu->clock;
}

/* Whatever sets a trace bit also ends the loops, which therefore need not look at them. */
void cpu_run(struct cpu *cpu, const struct cpu_decoder *decoder)
{
    if (cpu->model != CPU_68000 && cpu->model != CPU_68EC020) { /* one test, for the sake of those two */
        (processor_of(cpu)->speed ? run_by_costs : run_68010)(cpu, decoder);
        return;
    }
    if (RARELY(cpu->trace)) {
        do
            execute_traced(cpu, decoder);
        while (cpu->clock < cpu->deadline);
    } else {
        cpu->chain.decoder = decoder;
        do {
            cpu->chain.left = LONGEST_CHAIN;
            execute(cpu, decoder);
        } while (cpu->clock < cpu->deadline);
    }
    cpu->chain = (struct cpu_chain){ 0 };
}

static enum cpu_stack stack_in_use(const struct cpu *cpu)
{
    if (!cpu->supervisor)
        return CPU_USP;
    return cpu->master && processor_of(cpu)->has_master_stack ? CPU_MSP : CPU_ISP;
}

uint16_t cpu_sr(const struct cpu *cpu)
{
    return (uint16_t)(cpu->trace << SR_TRACE_SHIFT | cpu->supervisor * SR_S | cpu->master * SR_M |
                      cpu->interrupt_mask << SR_MASK_SHIFT | condition_codes(cpu));
}

void cpu_set_sr(struct cpu *cpu, uint16_t sr)
{
    const struct processor *processor = processor_of(cpu);
    cpu->stack[stack_in_use(cpu)] = cpu->r[A7];
    cpu->trace = sr >> SR_TRACE_SHIFT & processor->trace_bits;
    cpu->supervisor = sr & SR_S;
    cpu->master = processor->has_master_bit && (sr & SR_M);
    cpu->interrupt_mask = sr >> SR_MASK_SHIFT & 7;
    set_condition_codes(cpu, sr);
    cpu->r[A7] = cpu->stack[stack_in_use(cpu)];
    cpu_update_cache_key(cpu);
    cpu_end_run(cpu);
}

uint32_t cpu_stack_pointer(const struct cpu *cpu, enum cpu_stack stack)
{
    return stack == stack_in_use(cpu) ? cpu->r[A7] : cpu->stack[stack];
}

void cpu_set_stack_pointer(struct cpu *cpu, enum cpu_stack stack, uint32_t value)
{
    if (stack == stack_in_use(cpu))
        cpu->r[A7] = value;
    else
        cpu->stack[stack] = value;
}
