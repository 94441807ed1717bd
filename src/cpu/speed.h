/* speed.h: how long a 68030, 68040 or 68060 takes. All of it is approximate.
 *
 * An instruction's own clocks follow from its opcode alone, so costs.c works them out beforehand and the run
 * loop adds them. What is here depends on the data, and on the memory beside the processor. */
#ifndef CPU_SPEED_H
#define CPU_SPEED_H

#include "cpu/cpu.h"
#include "cpu/template.h"

/* In clocks, on top of the opcode's cost. */
struct speed {
    uint8_t branch[2][2];          /* by whether it goes the same way as last time, and whether it is taken */
    uint8_t full_format, indirect; /* an index word of the long kind, and a pointer that it fetches */
    uint8_t register_moved;        /* by MOVEM */
    uint8_t exception;

    /* Local memory keeps pace with the processor, whatever its clock. */
    uint8_t longword_read, line_read, write;
    uint8_t bridge;        /* for data to come back from the motherboard */
    uint8_t posted_writes; /* how many may be under way before it has to wait */
};

extern const struct speed speed_of_68030, speed_of_68040, speed_of_68060;

enum { COST_CLOCKS = 0xFF, COST_EVERYTHING = 0x7FFFFF00 }; /* in cpu_cost */

void cpu_costs_init(struct cpu_cost *costs, enum instruction_set set);

TEMPLATE const struct speed *speed_of(const struct cpu *cpu)
{
    return processor_of(cpu)->speed;
}

TEMPLATE void spend_on_branch(struct cpu *cpu, bool is_taken)
{
    bool *was_taken = &cpu->pipeline.was_taken[cpu->pc / 2 % CPU_BRANCH_ENTRIES];
    cpu->clock += speed_of(cpu)->branch[*was_taken == is_taken][is_taken];
    *was_taken = is_taken;
}

#endif
