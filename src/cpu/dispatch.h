/* dispatch.h: how the processor gets from one instruction to the next.
 *
 * On the host, a call and a return cost as much as a simple instruction's work. So a handler that ends by
 * calling the next, which the compiler makes a jump, is much the quicker. It does so only where that is
 * plain: any handler may return instead, and the run loop then does the same and all the rest. An
 * instruction asks for it by its last step, which is one of endings.h. */
#ifndef CPU_DISPATCH_H
#define CPU_DISPATCH_H

#include "cpu/caches.h"
#include "cpu/speed.h"

TEMPLATE void execute(struct cpu *cpu, const struct cpu_decoder *decoder)
{
    unsigned opcode = cpu->ir;
    cpu->opcode_address = cpu_instruction_address(cpu);
    decoder->handlers[opcode](cpu, opcode);
}

TEMPLATE void chain_to_next(struct cpu *cpu)
{
    if (LONGEST_CHAIN > 0 && !RARELY(cpu->clock >= cpu->deadline) && !RARELY(--cpu->chain.left == 0))
        execute(cpu, cpu->chain.decoder);
}

/* From the 68030 on: charges for an instruction. In the second pipeline it is free, but blocks everything. */
TEMPLATE void issue(struct cpu *cpu, const struct cpu_decoder *decoder, unsigned opcode)
{
    const struct cpu_cost *cost = &decoder->costs[opcode];
    uint32_t blocks = cost->needs & cpu->pipeline.blocked ? cost->blocks : COST_EVERYTHING;
    cpu->pipeline.blocked = blocks;
    cpu->clock += blocks & COST_CLOCKS;
    cpu->opcode_address = cpu_instruction_address(cpu);
}

TEMPLATE void chain_by_costs(struct cpu *cpu)
{
    uint32_t address = cpu_instruction_address(cpu);
    if (LONGEST_CHAIN == 0 || RARELY(cpu->clock >= cpu->deadline) ||
        RARELY(!caches_hold_code(cpu, address)) || RARELY(--cpu->chain.left == 0))
        return;
    unsigned opcode = caches_code_word(cpu, address);
    const struct cpu_decoder *decoder = cpu->chain.decoder;
    issue(cpu, decoder, opcode);
    decoder->handlers[opcode](cpu, opcode);
}

#endif
