/* additions_68030.h: the instructions that the 68030, 68040 and 68060 add, apart from the FPU's. */
#ifndef CPU_INSTRUCTIONS_ADDITIONS_68030_H
#define CPU_INSTRUCTIONS_ADDITIONS_68030_H

#include "cpu/instructions/system.h"
#include "cpu/mmu.h"

TEMPLATE void supervise(struct cpu *cpu, unsigned opcode, cpu_handler *handler)
{
    if (privileged(cpu))
        handler(cpu, opcode);
}
HANDLER(mmu_68030, supervise, mmu_instruction_68030)
HANDLER(ptest, supervise, mmu_test_68040)

/* With nothing translated, PFLUSH has nothing to forget, and PLPA finds the address that it was given. */
HANDLER(pflush, supervise, nop)
HANDLER(plpa, supervise, nop)

/* CINV and CPUSH are the same, since the data cache holds nothing that memory lacks. */
static void invalidate_caches(struct cpu *cpu, unsigned opcode)
{
    enum { OF_DATA = 0x40, OF_CODE = 0x80, SCOPE_LINE = 1, SCOPE_ALL = 3, TC_LARGE_PAGES = 0x4000 };
    unsigned scope = opcode >> 3 & 3;
    uint32_t size = scope == SCOPE_LINE ? CPU_LINE_BYTES : cpu->mmu.tc & TC_LARGE_PAGES ? 8192 : 4096;
    uint32_t address = cpu->r[A0 + low_register(opcode)] & ~(size - 1);
    if (scope == SCOPE_ALL) {
        address = 0;
        size = UINT32_MAX;
    }
    if (opcode & OF_DATA)
        caches_drop_data(cpu, address, size);
    if (opcode & OF_CODE)
        caches_drop_code(cpu, address, size);
    refill_queue(cpu, cpu->pc);
}
HANDLER(cinv_or_cpush, supervise, invalidate_caches)

TEMPLATE void move_line(struct cpu *cpu, uint32_t to, uint32_t from)
{
    caches_copy_line(cpu, to & ~(CPU_LINE_BYTES - 1U), from & ~(CPU_LINE_BYTES - 1U));
    prefetch(cpu);
}

/* (Ax)+,(Ay)+. If both are one register, it moves on once. */
static void move16(struct cpu *cpu, unsigned opcode)
{
    uint32_t *ax = &cpu->r[A0 + low_register(opcode)], *ay = &cpu->r[A0 + (take_word(cpu) >> 12 & 7)];
    uint32_t from = *ax, to = *ay;
    *ax = from + CPU_LINE_BYTES;
    *ay = to + CPU_LINE_BYTES;
    move_line(cpu, to, from);
}

static void move16_absolute(struct cpu *cpu, unsigned opcode)
{
    enum { FROM_ABSOLUTE = 0x0008, NO_INCREMENT = 0x0010 };
    uint32_t *an = &cpu->r[A0 + low_register(opcode)];
    uint32_t indirect = *an, absolute = take_long(cpu);
    if (!(opcode & NO_INCREMENT))
        *an += CPU_LINE_BYTES;
    move_line(cpu, opcode & FROM_ABSOLUTE ? indirect : absolute,
              opcode & FROM_ABSOLUTE ? absolute : indirect);
}

/* A STOP with a second opcode word. The power that it saves makes no difference here. */
static void lpstop(struct cpu *cpu, unsigned opcode)
{
    enum { SECOND_WORD = 0x01C0 };
    if (take_word(cpu) != SECOND_WORD)
        line_f(cpu, opcode);
    else
        stop(cpu, opcode);
}

/* HALT and PULSE are for a hardware debugger, and only one of those ends a HALT. */
static void halt_for_debugger(struct cpu *cpu, unsigned opcode)
{
    (void)opcode;
    cpu->halted = true;
    cpu->trace_pending = false;
    cpu_end_run(cpu);
}
HANDLER(halt, supervise, halt_for_debugger)

#endif
