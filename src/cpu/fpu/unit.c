/* The FPU's reset, its control registers and its exceptions. */
#include "cpu/fpu/unit.h"

#include <string.h>

void fpu_power_on(struct fpu *fpu, enum fpu_model model)
{
    memset(fpu, 0, sizeof *fpu);
    fpu->model = (uint8_t)model;
    for (unsigned i = 0; i < FPU_REGISTERS && model != FPU_NONE; i++)
        fpu->fp[i] = extended_nan();
}

void fpu_reset(struct fpu *fpu)
{
    fpu_power_on(fpu, fpu->model);
}

void fpu_set_fpcr(struct fpu *fpu, uint32_t value)
{
    fpu->fpcr = value & (fpu->model == FPU_68040 ? 0xFFFF : 0xFFF0);
}

void fpu_set_fpsr(struct fpu *fpu, uint32_t value)
{
    fpu->fpsr = value & 0x0FFFFFF8;
}

bool fpu_attend(struct cpu *cpu, bool reports_pending)
{
    struct fpu *fpu = &cpu->fpu;
    if (!is_available(cpu)) {
        fpu_refuse(cpu);
        return false;
    }
    fpu->in_use = true;
    if (!reports_pending)
        return true;
    fpu->taken_vector = fpu->pending_vector;
    fpu->pending_vector = 0;
    if (fpu->taken_vector)
        cpu_refuse(cpu, (enum cpu_vector)fpu->taken_vector);
    return !fpu->taken_vector;
}

void fpu_set_exceptions(struct fpu *fpu, unsigned exceptions)
{
    bool lost_by_underflow = exceptions & FLOAT_UNFL && exceptions & FLOAT_INEX2;
    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FLOAT_EXCEPTIONS) | exceptions |
                (exceptions & (FLOAT_SNAN | FLOAT_OPERR) ? FPSR_ACCRUED_IOP : 0) |
                (exceptions & FLOAT_OVFL ? FPSR_ACCRUED_OVFL : 0) |
                (lost_by_underflow ? FPSR_ACCRUED_UNFL : 0) | (exceptions & FLOAT_DZ ? FPSR_ACCRUED_DZ : 0) |
                (exceptions & (FLOAT_INEX1 | FLOAT_INEX2 | FLOAT_OVFL) ? FPSR_ACCRUED_INEX : 0);
}

/* To the trap for inexact results, every overflow is one. */
uint8_t fpu_enabled_vector(const struct fpu *fpu)
{
    static const uint8_t vectors[] = { VECTOR_BSUN, VECTOR_SNAN, VECTOR_OPERR, VECTOR_OVFL,
                                       VECTOR_UNFL, VECTOR_DZ,   VECTOR_INEX,  VECTOR_INEX };
    unsigned enabled =
        (fpu->fpsr | (fpu->fpsr & FLOAT_OVFL ? FLOAT_INEX2 : 0)) & fpu->fpcr & FLOAT_EXCEPTIONS;
    return enabled ? vectors[__builtin_clz(enabled) - __builtin_clz(FLOAT_BSUN)] : 0;
}

uint32_t fpu_locate(struct cpu *cpu, unsigned opcode, unsigned bytes)
{
    return locate_bytes(cpu, opcode, bytes);
}

uint32_t fpu_read_long(struct cpu *cpu, uint32_t address)
{
    return read_data(cpu, address, LONG);
}

void fpu_write_long(struct cpu *cpu, uint32_t address, uint32_t value)
{
    write_data(cpu, address, LONG, value);
}

struct float_image fpu_read_image(struct cpu *cpu, uint32_t address)
{
    uint32_t head = fpu_read_long(cpu, address);
    uint64_t upper = fpu_read_long(cpu, address + 4);
    return (struct float_image){ head, upper << 32 | fpu_read_long(cpu, address + 8) };
}

void fpu_write_image(struct cpu *cpu, uint32_t address, struct float_image image)
{
    fpu_write_long(cpu, address, image.head);
    fpu_write_long(cpu, address + 4, (uint32_t)(image.mantissa >> 32));
    fpu_write_long(cpu, address + 8, (uint32_t)image.mantissa);
}
