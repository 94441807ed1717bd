/* cpu.h: the processor's modes, stacks and cache. */
#ifndef EXEC_CPU_H
#define EXEC_CPU_H

#include "support/runtime.h"

enum { AFF_68010 = 1, AFF_68020 = 2, AFF_68030 = 4, AFF_68040 = 8, AFF_68881 = 0x10 };

struct registers {
    uint32_t d0, d1, d2, d3, d4, d5, d6, d7;
    const void *a0, *a1, *a2, *a3, *a4, *a5, *a6;
};

/* Calls code that takes its arguments in registers, and stores what it leaves in them. Returns d0. */
uint32_t call_with_registers(const void *code, struct registers *registers);
/* Calls a function on another stack. */
int32_t call_on_stack(int32_t (*function)(void *), void *argument, void *stack_top);
bool cpu_in_supervisor_mode(void);
/* Stops until an interrupt has been served. For supervisor mode alone. */
void cpu_idle(void);
void cpu_enable_cache(void);
const void *const *cpu_vector_base(void);
void CacheClearU(void);

/* In fpu.S. */
uint32_t fpu_probe(uint32_t attention);
void *fpu_push_state(void *stack);
void *fpu_pop_state(void *stack);

#endif
