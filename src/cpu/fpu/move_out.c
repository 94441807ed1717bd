/* FMOVE from a floating-point register to memory or a data register. It leaves the condition codes alone. */
#include "cpu/fpu/unit.h"

/* The result, in the low bits of the mantissa if it is shorter than that. */
static struct float_image convert(const struct cpu *cpu, unsigned command, struct float_context *context)
{
    struct extended value = cpu->fpu.fp[fp_register_of(command)];
    enum data_format format = specifier_of(command);
    switch (format) {
    case DATA_SINGLE:
    case DATA_DOUBLE:
        context->precision = format == DATA_SINGLE ? PRECISION_SINGLE : PRECISION_DOUBLE;
        return (struct float_image){ 0, float_to_binary(value, context) };
    case DATA_EXTENDED: return float_to_image(float_operate(FMOVE, value, value, context));
    case DATA_PACKED:
    case DATA_PACKED_DYNAMIC: {
        uint32_t k_factor = format == DATA_PACKED ? command : cpu->r[dynamic_register_of(command)];
        return float_to_packed(value, k_factor_in(k_factor), context);
    }
    default: return (struct float_image){ 0, float_to_integer(value, 8 * bytes_in(format), context) };
    }
}

/* Returns the address. */
TEMPLATE uint32_t store(struct cpu *cpu, unsigned opcode, enum data_format format, struct float_image result)
{
    if (mode_of(opcode) == DN) {
        set_data_register(cpu, low_register(opcode), size_of_short(format), (uint32_t)result.mantissa);
        return 0;
    }
    uint32_t address = locate_bytes(cpu, opcode, bytes_in(format));
    if (fits_data_register(format)) {
        write_data(cpu, address, size_of_short(format), (uint32_t)result.mantissa);
    } else if (format == DATA_DOUBLE) {
        fpu_write_long(cpu, address, (uint32_t)(result.mantissa >> 32));
        fpu_write_long(cpu, address + 4, (uint32_t)result.mantissa);
    } else {
        fpu_write_image(cpu, address, result);
    }
    return address;
}

/* The processor is still there, so the exception comes at once, and returns to the next instruction. */
static void take_exception(struct cpu *cpu, unsigned command, uint32_t address,
                           const struct float_context *context)
{
    struct fpu *fpu = &cpu->fpu;
    struct real unlimited = context->out_of_range;
    fpu->taken_vector = fpu_enabled_vector(fpu);
    fpu->command = (uint16_t)command;
    fpu->source = fpu->destination = fpu->exceptional_operand = fpu->fp[fp_register_of(command)];
    if (context->exceptions & (FLOAT_OVFL | FLOAT_UNFL) && unlimited.exponent >= -EXTENDED_BIAS)
        fpu->exceptional_operand = extended_of(unlimited);
    if (is_built_in(fpu))
        cpu_exception(cpu, FORMAT_FPU_RESULT, fpu->taken_vector, cpu->pc, address);
    else
        cpu_exception(cpu, FORMAT_COPROCESSOR, fpu->taken_vector, cpu->pc, cpu->opcode_address);
}

static OUT_OF_LINE void move_any(struct cpu *cpu, unsigned opcode, unsigned command)
{
    struct float_context context = { .rounding = rounding_of(&cpu->fpu) };
    uint32_t address = store(cpu, opcode, specifier_of(command), convert(cpu, command, &context));
    fpu_set_exceptions(&cpu->fpu, context.exceptions);
    if (fpu_enabled_vector(&cpu->fpu))
        take_exception(cpu, command, address, &context);
    else
        prefetch(cpu);
}

/* The same for a single that is well in range, with no exception enabled. Otherwise it returns false. */
TEMPLATE bool move_ordinary_single(struct cpu *cpu, unsigned opcode, unsigned command)
{
    struct fpu *fpu = &cpu->fpu;
    struct precision_limits limits = limits_of(PRECISION_SINGLE);
    struct real value = real_of(fpu->fp[fp_register_of(command)]);
    if (RARELY(fpu->fpcr & FLOAT_EXCEPTIONS || !is_well_in_range(value, limits)))
        return false;
    bool inexact = round_mantissa(&value, limits.bits, rounding_of(fpu));
    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FLOAT_EXCEPTIONS) | inexact * FPSR_INEXACT;
    uint64_t single = binary_of(value.negative, value.exponent, value.mantissa.high, PRECISION_SINGLE);
    store(cpu, opcode, DATA_SINGLE, (struct float_image){ 0, single });
    prefetch(cpu);
    return true;
}

/* A coprocessor has made its packed decimal by the time it learns that a data register is to take it. */
static OUT_OF_LINE void refuse(struct cpu *cpu, unsigned command, enum mode mode)
{
    enum data_format format = specifier_of(command);
    if (!is_built_in(&cpu->fpu) && mode == DN && (format == DATA_PACKED || format == DATA_PACKED_DYNAMIC)) {
        struct float_context context = { .rounding = rounding_of(&cpu->fpu) };
        convert(cpu, command, &context);
        cpu->fpu.fpsr = (cpu->fpu.fpsr & ~(uint32_t)FLOAT_EXCEPTIONS) | context.exceptions;
    }
    fpu_refuse(cpu);
}

void fpu_move_out(struct cpu *cpu, unsigned opcode, unsigned command)
{
    if (!fpu_start(cpu, true))
        return;
    enum data_format format = specifier_of(command);
    if (RARELY(mode_of(opcode) == DN ? !fits_data_register(format) : !is_alterable_memory(mode_of(opcode)))) {
        refuse(cpu, command, mode_of(opcode));
        return;
    }
    pass_command(cpu);
    note_instruction_address(cpu);
    spend_on_step(cpu, STEP_OUT + format);
    if (format != DATA_SINGLE || !move_ordinary_single(cpu, opcode, command))
        move_any(cpu, opcode, command);
}
