/* control_registers.h: what MOVEC reaches, by the numbers in its extension word. */
#ifndef CPU_CONTROL_REGISTERS_H
#define CPU_CONTROL_REGISTERS_H

#include "cpu/cpu.h"

enum control_register {
    CONTROL_SFC = 0x000,
    CONTROL_DFC = 0x001,
    CONTROL_CACR = 0x002,
    CONTROL_TC = 0x003,
    CONTROL_ITT0 = 0x004,
    CONTROL_ITT1 = 0x005,
    CONTROL_DTT0 = 0x006,
    CONTROL_DTT1 = 0x007,
    CONTROL_BUSCR = 0x008,
    CONTROL_USP = 0x800,
    CONTROL_VBR = 0x801,
    CONTROL_CAAR = 0x802,
    CONTROL_MSP = 0x803,
    CONTROL_ISP = 0x804,
    CONTROL_MMUSR = 0x805,
    CONTROL_URP = 0x806,
    CONTROL_SRP = 0x807,
    CONTROL_PCR = 0x808,
};

bool cpu_has_control_register(const struct cpu *cpu, unsigned number);

/* Only for one that it has. */
uint32_t cpu_read_control_register(const struct cpu *cpu, unsigned number);
void cpu_write_control_register(struct cpu *cpu, unsigned number, uint32_t value);

/* As the reset exception leaves them: VBR is 0, and the caches and the MMU are off. */
void cpu_reset_control_registers(struct cpu *cpu);

#endif
