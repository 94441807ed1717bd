/* caches.h: the instruction and data caches of the 68030, 68040 and 68060, and the bus behind them.
 *
 * The instruction cache holds real copies, so a program that changes code must clear it. The data cache holds
 * only tags: it decides how long an access takes, and memory is always up to date. It covers local memory
 * alone, as an Amiga's support library arranges. Whatever the model, the one is direct mapped and the other
 * has four ways. */
#ifndef CPU_CACHES_H
#define CPU_CACHES_H

#include "cpu/cpu.h"
#include "cpu/template.h"

void caches_power_on(struct cpu *cpu);

/* Takes only the bits that this model has, and carries out the 68030's commands. */
void caches_set_cacr(struct cpu *cpu, uint32_t value);

/* Each drops what it holds of these bytes, which for data are whole lines. */
void caches_drop_code(struct cpu *cpu, uint32_t address, uint32_t size);
void caches_drop_data(struct cpu *cpu, uint32_t address, uint32_t size);

uint16_t caches_fetch_missed(struct cpu *cpu, uint32_t address);

/* Operands of 1-4 bytes at any address. */
uint32_t caches_read(struct cpu *cpu, uint32_t address, unsigned bytes);
void caches_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value);

/* The same by size, and quicker. */
uint32_t caches_read_byte(struct cpu *cpu, uint32_t address);
uint32_t caches_read_word(struct cpu *cpu, uint32_t address);
uint32_t caches_read_long(struct cpu *cpu, uint32_t address);
void caches_write_byte(struct cpu *cpu, uint32_t address, uint32_t value);
void caches_write_word(struct cpu *cpu, uint32_t address, uint32_t value);
void caches_write_long(struct cpu *cpu, uint32_t address, uint32_t value);

/* MOVE16. Both addresses are those of lines. */
void caches_copy_line(struct cpu *cpu, uint32_t to, uint32_t from);

/* The address is even. */
TEMPLATE bool caches_hold_code(const struct cpu *cpu, uint32_t address)
{
    const struct cpu_caches *caches = &cpu->caches;
    return caches->code_tags[(address & caches->code_mask) / 4] == (address | caches->code_key);
}

TEMPLATE uint16_t caches_code_word(const struct cpu *cpu, uint32_t address)
{
    return cpu->caches.code_words[(address & cpu->caches.code_mask) / 2];
}

TEMPLATE uint16_t caches_fetch(struct cpu *cpu, uint32_t address)
{
    if (RARELY(!caches_hold_code(cpu, address)))
        return caches_fetch_missed(cpu, address);
    return caches_code_word(cpu, address);
}

#endif
