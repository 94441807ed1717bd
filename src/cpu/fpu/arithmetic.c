/* The instructions whose destination is a floating-point register. */
#include "cpu/fpu/unit.h"

TEMPLATE const struct opmode *opmode_of(unsigned command)
{
    return &fpu_opmodes[command & COMMAND_OPMODE];
}

TEMPLATE enum precision precision_for(const struct fpu *fpu, const struct opmode *opmode)
{
    return opmode->precision ? (enum precision)opmode->precision : precision_of(fpu);
}

/* Member by member, since a copy of the whole would have to wait for the stores that made it. */
TEMPLATE void set_register(struct extended *fp, struct extended value)
{
    fp->mantissa = value.mantissa;
    fp->exponent = value.exponent;
    fp->negative = value.negative;
}

/* ---- Any operation on any operands ---- */

static void set_condition_codes(struct fpu *fpu, struct extended result)
{
    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FPSR_CONDITION_CODES) | result.negative * FPSR_N |
                extended_is_zero(result) * FPSR_Z | extended_is_infinite(result) * FPSR_I |
                extended_is_nan(result) * FPSR_NAN;
}

/* A result that is out of range reaches its handler with the exponent wrapped round, or 0 if that is too
 * little. */
static struct extended wrapped(struct real result, unsigned exceptions)
{
    enum { WRAP = 0x6000 };
    int32_t exponent = result.exponent + EXTENDED_BIAS + (exceptions & FLOAT_OVFL ? -WRAP : WRAP);
    bool fits = exponent >= 0 && exponent < EXTENDED_SPECIAL;
    return (struct extended){ result.mantissa.high, (uint16_t)(fits ? exponent : 0), result.negative };
}

/* Returns whether the result is to be stored. Where there is no true one, that is left to the handler. */
static bool report(struct fpu *fpu, unsigned command, struct extended source,
                   const struct float_context *context)
{
    fpu_set_exceptions(fpu, context->exceptions);
    unsigned vector = fpu->pending_vector = fpu_enabled_vector(fpu);
    if (!vector)
        return true;
    fpu->command = (uint16_t)command;
    fpu->source = source;
    fpu->destination = fpu->fp[fp_register_of(command)];
    bool out_of_range = context->exceptions & (FLOAT_OVFL | FLOAT_UNFL);
    fpu->exceptional_operand = out_of_range ? wrapped(context->out_of_range, context->exceptions) : source;
    return vector != VECTOR_SNAN && vector != VECTOR_OPERR && vector != VECTOR_DZ;
}

static OUT_OF_LINE void operate(struct fpu *fpu, unsigned command, struct extended source,
                                unsigned exceptions)
{
    enum float_operation operation = opmode_of(command)->operation;
    struct float_context context = { .rounding = rounding_of(fpu),
                                     .precision = precision_for(fpu, opmode_of(command)),
                                     .exceptions = exceptions,
                                     .quotient = (uint8_t)(fpu->fpsr >> FPSR_QUOTIENT_SHIFT) };
    struct extended *destination = &fpu->fp[fp_register_of(command)], cosine = source;
    if (operation == FSINCOS)
        cosine = float_operate(FCOS, source, source, &context);
    struct extended result = float_operate(operation, *destination, source, &context);
    if (operation == FCMP && extended_is_nan(result) && fpu->model != FPU_68040)
        result.negative = false;
    fpu->fpsr = (fpu->fpsr & ~(uint32_t)FPSR_QUOTIENT) | (uint32_t)context.quotient << FPSR_QUOTIENT_SHIFT;
    set_condition_codes(fpu, result);
    if (!report(fpu, command, source, &context) || operation == FCMP || operation == FTST)
        return;
    if (operation == FSINCOS)
        fpu->fp[command % FPU_REGISTERS] = cosine;
    *destination = result;
}

/* ---- The same for what programs do nearly all the time: finite numbers, and no exception enabled ---- */

TEMPLATE void set_ordinary_status(struct fpu *fpu, bool negative, unsigned others)
{
    fpu->fpsr =
        (fpu->fpsr & ~(uint32_t)(FPSR_CONDITION_CODES | FLOAT_EXCEPTIONS)) | negative * FPSR_N | others;
}

/* Does nothing, and returns false, if the result may be out of range. */
TEMPLATE bool store_ordinary(struct fpu *fpu, unsigned command, struct real result, enum precision precision,
                             bool inexact)
{
    struct precision_limits limits = limits_of(precision);
    struct extended *destination = &fpu->fp[fp_register_of(command)];
    if (LIKELY(is_well_in_range(result, limits))) {
        inexact |= round_mantissa(&result, limits.bits, rounding_of(fpu));
        set_ordinary_status(fpu, result.negative, inexact * FPSR_INEXACT);
        set_register(destination,
                     (struct extended){ result.mantissa.high, (uint16_t)(result.exponent + EXTENDED_BIAS),
                                        result.negative });
        return true;
    }
    if (!real_is_zero(result))
        return false;
    set_ordinary_status(fpu, result.negative, FPSR_Z | inexact * FPSR_INEXACT);
    set_register(destination, extended_zero(result.negative));
    return true;
}

TEMPLATE bool try_ordinary(struct fpu *fpu, unsigned command, struct real x, enum float_operation operation,
                           enum precision precision)
{
    const struct extended *destination = &fpu->fp[fp_register_of(command)];
    unsigned inexact = 0;
    if (is_dyadic(operation) && RARELY(destination->exponent == EXTENDED_SPECIAL))
        return false;
    switch (operation) {
    case FABS: x.negative = false; break;
    case FNEG: x = real_negated(x); break;
    case FADD: x = signed_sum(real_of(*destination), x, rounding_of(fpu)); break;
    case FSUB: x = signed_sum(real_of(*destination), real_negated(x), rounding_of(fpu)); break;
    case FMUL: x = real_short_product(real_of(*destination), x); break;
    case FSGLMUL: x = real_short_product(cut_to_single(real_of(*destination)), cut_to_single(x)); break;
    case FINT: x = integer_part(x, rounding_of(fpu), &inexact); break;
    case FINTRZ: x = integer_part(x, TO_ZERO, &inexact); break;
    case FCMP:
    case FTST:
        x = operation == FCMP ? comparison(real_of(*destination), x) : x;
        set_ordinary_status(fpu, x.negative, real_is_zero(x) * FPSR_Z);
        return true;
    default: break;
    }
    return store_ordinary(fpu, command, x, precision, inexact);
}

/* The source comes in its parts, which travel in the host's registers. */
typedef void ordinary_operation(struct fpu *fpu, unsigned command, uint64_t mantissa, uint16_t exponent,
                                bool negative);

/* clang-format off */
#define ORDINARY(name, operation, precision)                                                                 \
    static void name(struct fpu *fpu, unsigned command, uint64_t mantissa, uint16_t exponent, bool negative) \
    {                                                                                                        \
        struct extended source = { mantissa, exponent, negative };                                           \
        if (RARELY(!try_ordinary(fpu, command, real_of(source), operation, precision)))                      \
            operate(fpu, command, source, 0);                                                                \
    }
#define BY_PRECISION(name, operation) \
    ORDINARY(name##_extended, operation, PRECISION_EXTENDED) \
    ORDINARY(name##_single, operation, PRECISION_SINGLE) \
    ORDINARY(name##_double, operation, PRECISION_DOUBLE)
#define EACH(name) { name##_extended, name##_single, name##_double }
#define SAME(name) { name, name, name, name }

BY_PRECISION(move, FMOVE) BY_PRECISION(absolute, FABS) BY_PRECISION(negate, FNEG)
BY_PRECISION(add, FADD) BY_PRECISION(subtract, FSUB) BY_PRECISION(multiply, FMUL)
ORDINARY(multiply_singles, FSGLMUL, PRECISION_SINGLE_MANTISSA)
ORDINARY(to_integer, FINT, PRECISION_EXTENDED) ORDINARY(cut_to_integer, FINTRZ, PRECISION_EXTENDED)
ORDINARY(compare, FCMP, PRECISION_EXTENDED) ORDINARY(test, FTST, PRECISION_EXTENDED)

/* The others take so many clocks that the long way is quick enough. */
static ordinary_operation *const ordinary[FLOAT_OPERATIONS][PRECISIONS] = {
    [FMOVE] = EACH(move),  [FABS] = EACH(absolute), [FNEG] = EACH(negate),
    [FADD] = EACH(add),    [FSUB] = EACH(subtract), [FMUL] = EACH(multiply), [FSGLMUL] = SAME(multiply_singles),
    [FINT] = SAME(to_integer), [FINTRZ] = SAME(cut_to_integer), [FCMP] = SAME(compare), [FTST] = SAME(test),
};
/* clang-format on */

/* ---- Instructions ---- */

/* The work comes last, as it concerns the FPU alone. */
TEMPLATE void end_arithmetic(struct cpu *cpu, unsigned command, enum data_format format,
                             struct extended source)
{
    struct fpu *fpu = &cpu->fpu;
    const struct opmode *opmode = opmode_of(command);
    ordinary_operation *short_way = ordinary[opmode->operation][precision_for(fpu, opmode)];
    note_instruction_address(cpu);
    hand_over(cpu, format, opmode->operation);
    prefetch(cpu);
    if (LIKELY(short_way && !(fpu->fpcr & FLOAT_EXCEPTIONS) && source.exponent != EXTENDED_SPECIAL))
        short_way(fpu, command, source.mantissa, source.exponent, source.negative);
    else
        operate(fpu, command, source, 0);
}

TEMPLATE bool has_opmode(const struct fpu *fpu, unsigned command)
{
    return opmode_of(command)->models >> fpu->model & 1;
}

void fpu_operate_on_registers(struct cpu *cpu, unsigned opcode, unsigned command)
{
    (void)opcode;
    if (!fpu_start(cpu, true))
        return;
    if (RARELY(!has_opmode(&cpu->fpu, command))) {
        fpu_refuse(cpu);
        return;
    }
    pass_command(cpu);
    end_arithmetic(cpu, command, DATA_CONSTANT, cpu->fpu.fp[specifier_of(command)]);
}

static OUT_OF_LINE void move_constant(struct cpu *cpu, unsigned command)
{
    struct fpu *fpu = &cpu->fpu;
    if ((command & COMMAND_OPMODE) >= CONSTANTS) {
        fpu_refuse(cpu);
        return;
    }
    pass_command(cpu);
    struct float_context context = { .rounding = rounding_of(fpu), .precision = precision_of(fpu) };
    struct extended result = float_constant(command & COMMAND_OPMODE, &context);
    note_instruction_address(cpu);
    set_condition_codes(fpu, result);
    report(fpu, command, result, &context);
    fpu->fp[fp_register_of(command)] = result;
    hand_over(cpu, DATA_CONSTANT, FMOVE);
    prefetch(cpu);
}

/* A source of up to 32 bits. */
TEMPLATE uint32_t load_short(struct cpu *cpu, unsigned opcode, enum size size)
{
    if (mode_of(opcode) == DN)
        return cpu->r[low_register(opcode)];
    if (mode_of(opcode) == IMMEDIATE)
        return take_immediate(cpu, size);
    return read_data(cpu, locate_bytes(cpu, opcode, bytes_of(size)), size);
}

static OUT_OF_LINE int32_t load_integer(struct cpu *cpu, unsigned opcode, enum size size)
{
    return sign_extend(load_short(cpu, opcode, size), size);
}

static OUT_OF_LINE uint64_t take_double(struct cpu *cpu)
{
    uint64_t upper = take_immediate(cpu, LONG);
    return upper << 32 | take_immediate(cpu, LONG);
}

TEMPLATE uint64_t load_double(struct cpu *cpu, unsigned opcode)
{
    if (mode_of(opcode) == IMMEDIATE)
        return take_double(cpu);
    uint32_t address = fpu_locate(cpu, opcode, bytes_in(DATA_DOUBLE));
    uint64_t upper = read_data(cpu, address, LONG);
    return upper << 32 | read_data(cpu, address + 4, LONG);
}

static OUT_OF_LINE struct float_image load_image(struct cpu *cpu, unsigned opcode)
{
    if (mode_of(opcode) != IMMEDIATE)
        return fpu_read_image(cpu, fpu_locate(cpu, opcode, IMAGE_BYTES));
    uint32_t head = take_immediate(cpu, LONG);
    return (struct float_image){ head, take_double(cpu) };
}

TEMPLATE struct extended load_binary(struct cpu *cpu, unsigned opcode, enum data_format format)
{
    switch (format) {
    case DATA_SINGLE: return float_from_binary(load_short(cpu, opcode, LONG), PRECISION_SINGLE);
    case DATA_DOUBLE: return float_from_binary(load_double(cpu, opcode), PRECISION_DOUBLE);
    case DATA_EXTENDED: return float_from_image(load_image(cpu, opcode));
    default: return float_from_integer(load_integer(cpu, opcode, size_of_short(format)));
    }
}

static OUT_OF_LINE void operate_on_packed(struct cpu *cpu, unsigned opcode, unsigned command)
{
    pass_command(cpu);
    struct float_context context = { .rounding = rounding_of(&cpu->fpu) };
    struct extended source = float_from_packed(load_image(cpu, opcode), &context);
    note_instruction_address(cpu);
    operate(&cpu->fpu, command, source, context.exceptions);
    hand_over(cpu, DATA_PACKED, opmode_of(command)->operation);
    prefetch(cpu);
}

TEMPLATE bool can_be_source(enum mode mode, enum data_format format)
{
    return mode == DN ? fits_data_register(format) : mode != AN && mode < MODES;
}

void fpu_operate_on_operand(struct cpu *cpu, unsigned opcode, unsigned command)
{
    if (!fpu_start(cpu, true))
        return;
    enum data_format format = specifier_of(command);
    if (RARELY(format == DATA_CONSTANT)) {
        move_constant(cpu, command);
    } else if (RARELY(!has_opmode(&cpu->fpu, command) || !can_be_source(mode_of(opcode), format))) {
        fpu_refuse(cpu);
    } else if (RARELY(format == DATA_PACKED)) {
        operate_on_packed(cpu, opcode, command);
    } else {
        pass_command(cpu);
        end_arithmetic(cpu, command, format, load_binary(cpu, opcode, format));
    }
}
