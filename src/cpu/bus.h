/* bus.h: all that the processor knows of the world outside it.
 *
 * Whoever embeds the processor defines these functions; binding them at link time lets the compiler inline
 * them. Each makes one bus cycle that starts at cpu->clock and leaves cpu->clock at the cycle's end, wait
 * states included. Addresses arrive with all 32 bits; the bus ignores the lines that it lacks. */
#ifndef CPU_BUS_H
#define CPU_BUS_H

#include <stdint.h>

struct cpu;

/* FC1-FC0. FC2 is the supervisor bit of the status register. */
enum cpu_space { CPU_SPACE_DATA = 1, CPU_SPACE_PROGRAM = 2 };

/* The 16-bit bus of the 68000 and 68010: four clocks a cycle. Word addresses are even. */
uint16_t cpu_bus_fetch(struct cpu *cpu, uint32_t address);
uint16_t cpu_bus_read16(struct cpu *cpu, uint32_t address, enum cpu_space space);
uint8_t cpu_bus_read8(struct cpu *cpu, uint32_t address, enum cpu_space space);
void cpu_bus_write16(struct cpu *cpu, uint32_t address, uint16_t value);
void cpu_bus_write8(struct cpu *cpu, uint32_t address, uint8_t value);

/* The 32-bit bus, from the 68020 on. A transfer is of 1-4 bytes within one aligned longword, its value in the
 * low bits; a port of 16 bits takes two cycles for some. A fetch brings a whole aligned longword. */
uint32_t cpu_bus32_fetch(struct cpu *cpu, uint32_t address);
uint32_t cpu_bus32_read(struct cpu *cpu, uint32_t address, unsigned bytes);
void cpu_bus32_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value);

/* From the 68030 on. Local memory may be cached, and its cycles are timed by the processor itself. A write to
 * shared memory may be posted. */
enum cpu_memory { CPU_MEMORY_LOCAL, CPU_MEMORY_SHARED, CPU_MEMORY_DEVICE };
enum cpu_memory cpu_bus_memory_at(struct cpu *cpu, uint32_t address);

/* A byte of local memory that may be used with no cycle, as may the rest of its line; or NULL. */
const uint8_t *cpu_bus_readable(struct cpu *cpu, uint32_t address);
uint8_t *cpu_bus_writable(struct cpu *cpu, uint32_t address);

/* The interrupt acknowledge cycle. Returns the vector number. */
uint8_t cpu_bus_acknowledge(struct cpu *cpu, unsigned level);

/* A branch has just gone back to the start of what may be a polling loop: see polling_loop.h. The bus may
 * move the processor on by whole passes, or do nothing. */
void cpu_bus_short_loop(struct cpu *cpu);

/* For information: a 68000 or 68010 has passed over bits of an index word that a 68020 would have used. */
void cpu_bus_later_indexing(struct cpu *cpu);

/* The RESET instruction asserts the reset line. This takes no time of its own. */
void cpu_bus_reset(struct cpu *cpu);

#endif
