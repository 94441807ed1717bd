/* frames.h: the steps that exception processing is made of, for any model. */
#ifndef CPU_FRAMES_H
#define CPU_FRAMES_H

#include "cpu/exceptions.h"
#include "cpu/status.h"

#define IS_68020 (processor_of(cpu)->set >= SET_68020)
#include "cpu/cycles.h"

static inline bool has_formats(const struct cpu *cpu)
{
    return processor_of(cpu)->has_vbr;
}

static inline void halt(struct cpu *cpu)
{
    cpu->halted = true;
    cpu->trace_pending = false;
    cpu_end_run(cpu);
}

/* Returns the status register as it was. */
static inline uint16_t enter_supervisor_mode(struct cpu *cpu)
{
    uint16_t sr = cpu_sr(cpu);
    cpu_set_sr(cpu, (sr | SR_S) & ((1 << SR_TRACE_SHIFT) - 1));
    cpu->stopped = false;
    cpu_forget_sequence(cpu);
    return sr;
}

/* An odd stack faults, and so would the frame for that fault: a double fault. */
static inline bool make_room(struct cpu *cpu, unsigned bytes)
{
    if (misaligned(cpu, cpu->r[SP], WORD)) {
        halt(cpu);
        return false;
    }
    cpu->r[SP] -= bytes;
    return true;
}

static inline void stack_word(struct cpu *cpu, unsigned offset, uint32_t value)
{
    write_data(cpu, cpu->r[SP] + offset, WORD, value);
}

static inline void stack_long(struct cpu *cpu, unsigned offset, uint32_t value)
{
    write_data_downward(cpu, cpu->r[SP] + offset, LONG, value);
}

static inline void stack_format(struct cpu *cpu, enum frame_format format, unsigned vector)
{
    stack_word(cpu, 6, (unsigned)format << 12 | vector * 4);
}

static inline void stack_sr_and_pc(struct cpu *cpu, unsigned offset, uint16_t sr, uint32_t pc)
{
    if (IS_68020) {
        stack_long(cpu, offset + 2, pc);
        stack_word(cpu, offset, sr);
    } else {
        stack_word(cpu, offset + 4, pc);
        stack_word(cpu, offset, sr);
        stack_word(cpu, offset + 2, pc >> 16);
    }
}

static inline bool stack_frame(struct cpu *cpu, enum frame_format format, unsigned vector, uint16_t sr,
                               uint32_t pc)
{
    if (!make_room(cpu, has_formats(cpu) ? cpu_frame_size(cpu, format) : 6))
        return false;
    if (format == FORMAT_INSTRUCTION)
        stack_long(cpu, 8, cpu->opcode_address);
    if (IS_68020)
        stack_format(cpu, format, vector);
    stack_sr_and_pc(cpu, 0, sr, pc);
    if (IS_68010)
        stack_format(cpu, format, vector);
    return true;
}

static inline uint32_t read_vector(struct cpu *cpu, unsigned vector, uint32_t cause)
{
    cpu->exception_vector = (uint8_t)vector;
    cpu->exception_address = cause;
    return read_data(cpu, cpu->vbr + vector * 4, LONG);
}

static inline void enter_handler(struct cpu *cpu, uint32_t handler)
{
    if (HAS_PIPE) {
        refill_queue(cpu, handler);
        return;
    }
    restart_queue(cpu, handler);
    idle(cpu, 2, 0);
    prefetch(cpu);
    if (IS_68030) {
        cpu->ir = fetch(cpu, handler);
        cpu->clock += speed_of(cpu)->exception;
        cpu->ipl_clock = cpu->clock;
    }
}

#endif
