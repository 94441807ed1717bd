/* mmu.h: the memory management units of the 68030, 68040 and 68060, as far as their registers and
 * instructions.
 *
 * No address is translated and no table is read: every page is present, writable and at its own address. That
 * is what an Amiga's support libraries set up. A program that turns translation on may mean something else,
 * so cpu_mmu notes it for the user to be told. */
#ifndef CPU_MMU_H
#define CPU_MMU_H

#include "cpu/cpu.h"

void mmu_set_tc(struct cpu *cpu, uint32_t value);

/* Turns off translation, also the transparent kind. */
void mmu_reset(struct cpu *cpu);

/* The instructions, for a processor in supervisor mode. */
cpu_handler mmu_instruction_68030; /* PMOVE, PFLUSH, PLOAD and PTEST */
cpu_handler mmu_test_68040;        /* PTEST */

#endif
