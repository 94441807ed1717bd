/* timing.h: how long the FPU takes, in clocks of its processor. This is approximate.
 *
 * The processor hands an operation over and goes on, until it next needs the FPU. The 68882 takes an operand
 * in while it is still busy, which is most of what it gains on the 68881. Times do not depend on the data. */
#ifndef CPU_FPU_TIMING_H
#define CPU_FPU_TIMING_H

#include "cpu/cpu.h"
#include "cpu/fpu/commands.h"
#include "cpu/template.h"

/* What holds the processor up, beyond its own time for the opcode and the operand's address. */
enum fpu_step {
    STEP_IN, /* one for each enum data_format; DATA_CONSTANT's also serves for a source in a register */
    STEP_OUT = STEP_IN + DATA_FORMATS,
    STEP_CONDITION = STEP_OUT + DATA_FORMATS,
    STEP_CONTROL_REGISTER,
    STEP_LIST,
    STEP_LISTED_REGISTER,
    STEP_FRAME,
    FPU_STEPS
};

enum { LONGEST_OPERATION = 1000 };

extern const uint16_t fpu_step_clocks[FPU_STEPS][FPU_MODELS],
    fpu_operation_clocks[FLOAT_OPERATIONS][FPU_MODELS];

TEMPLATE void wait_for_fpu(struct cpu *cpu)
{
    uint64_t left = (uint64_t)(cpu->fpu.free_clock - cpu->clock);
    cpu->clock += left <= LONGEST_OPERATION ? (int64_t)left : 0;
}

TEMPLATE void spend_on_step(struct cpu *cpu, unsigned step)
{
    wait_for_fpu(cpu);
    cpu->clock += fpu_step_clocks[step][cpu->fpu.model];
}

TEMPLATE void hand_over(struct cpu *cpu, enum data_format source, enum float_operation operation)
{
    unsigned model = cpu->fpu.model;
    if (model == FPU_68881)
        wait_for_fpu(cpu);
    cpu->clock += fpu_step_clocks[STEP_IN + source][model];
    wait_for_fpu(cpu);
    cpu->fpu.free_clock = cpu->clock + fpu_operation_clocks[operation][model];
}

#endif
