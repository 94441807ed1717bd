/* exceptions.h: how an instruction ends in an exception.
 *
 * Each of these stacks a frame and fills the queue from the handler, so the instruction returns at once. */
#ifndef CPU_EXCEPTIONS_H
#define CPU_EXCEPTIONS_H

#include "cpu/bus.h"
#include "cpu/cpu.h"

/* The cycle that an address error aborted, in the bits that the 68000 stacks: R/W, FC1 and FC0. */
enum access {
    ACCESS_READ = 0x10,
    DATA_WRITE = CPU_SPACE_DATA,
    DATA_READ = ACCESS_READ | CPU_SPACE_DATA,
    PROGRAM_READ = ACCESS_READ | CPU_SPACE_PROGRAM,
};

/* From the 68010 on, the fourth word of a frame has its format in the top four bits. */
enum frame_format {
    FORMAT_SHORT = 0x0,
    FORMAT_THROWAWAY = 0x1,
    FORMAT_INSTRUCTION = 0x2,
    FORMAT_FPU_RESULT = 0x3,
    FORMAT_EFFECTIVE_ADDRESS = 0x4,
    FORMAT_FAULT_68040 = 0x7,
    FORMAT_FAULT_68010 = 0x8,
    FORMAT_COPROCESSOR = 0x9,
    FORMAT_SHORT_FAULT = 0xA,
    FORMAT_LONG_FAULT = 0xB,
};

/* In bytes; 0 for a format that this model does not know. */
unsigned cpu_frame_size(const struct cpu *cpu, enum frame_format format);

/* The 68000 stacks its PC as the microcode left it, which is anywhere near the instruction. */
void cpu_address_error(struct cpu *cpu, uint32_t address, enum access access, uint32_t stacked_pc);

/* The instruction is not executed, and not traced: the frame points at it. */
void cpu_refuse(struct cpu *cpu, enum cpu_vector vector);

/* The instruction has been executed: the frame points at the next one, which is at cpu->pc. */
void cpu_trap(struct cpu *cpu, unsigned vector);

/* Any exception of a 68020 or later. `address` follows the format word, in those frames that go further. */
void cpu_exception(struct cpu *cpu, enum frame_format format, unsigned vector, uint32_t pc, uint32_t address);

/* TRAPV, whose last prefetch comes after the change to supervisor mode. */
void cpu_trap_after_prefetch(struct cpu *cpu, unsigned vector);

/* Between instructions. */
void cpu_trace(struct cpu *cpu);

#endif
