/* The FPU's instructions. What they are depends on the command word, so the table of opcodes does not serve.
 */
#include "cpu/fpu/commands.h"
#include "debug/console/disassembler_operands.h"
#include "debug/console/fpu_registers.h"
#include "float/formats.h"

static const char operation_names[FLOAT_OPERATIONS][8] = {
    [FMOVE] = "move",     [FABS] = "abs",       [FNEG] = "neg",       [FSQRT] = "sqrt",
    [FINT] = "int",       [FINTRZ] = "intrz",   [FGETEXP] = "getexp", [FGETMAN] = "getman",
    [FTST] = "tst",       [FADD] = "add",       [FSUB] = "sub",       [FMUL] = "mul",
    [FDIV] = "div",       [FSGLMUL] = "sglmul", [FSGLDIV] = "sgldiv", [FMOD] = "mod",
    [FREM] = "rem",       [FSCALE] = "scale",   [FCMP] = "cmp",       [FSIN] = "sin",
    [FCOS] = "cos",       [FSINCOS] = "sincos", [FTAN] = "tan",       [FASIN] = "asin",
    [FACOS] = "acos",     [FATAN] = "atan",     [FSINH] = "sinh",     [FCOSH] = "cosh",
    [FTANH] = "tanh",     [FATANH] = "atanh",   [FETOX] = "etox",     [FETOXM1] = "etoxm1",
    [FTWOTOX] = "twotox", [FTENTOX] = "tentox", [FLOGN] = "logn",     [FLOGNP1] = "lognp1",
    [FLOG2] = "log2",     [FLOG10] = "log10",
};

static const char predicate_names[32][5] = {
    "f",   "eq",  "ogt",  "oge", "olt", "ole", "ogl", "or",  "un",  "ueq", "ugt",
    "uge", "ult", "ule",  "ne",  "t",   "sf",  "seq", "gt",  "ge",  "lt",  "le",
    "gl",  "gle", "ngle", "ngl", "nle", "nlt", "nge", "ngt", "sne", "st",
};

static const char format_letters[] = "lsxpwdbp";

static void put_operand(struct decoder *d, unsigned allowed)
{
    unsigned mode = d->words[0] >> 3 & 7, reg = d->words[0] & 7;
    d->valid &= (dis_mode_bit(mode, reg) & allowed) != 0;
    dis_put_effective_address(d, mode, reg);
}

static bool is_immediate(const struct decoder *d)
{
    return dis_mode_bit(d->words[0] >> 3 & 7, d->words[0] & 7) == IMMEDIATE;
}

/* In decimal if that gives the same bits, and otherwise as those. */
static void put_real_immediate(struct decoder *d, enum data_format format)
{
    struct phrase digits = phrase("$");
    struct float_image image = { 0 };
    for (unsigned bytes = 0; bytes < bytes_in(format); bytes += 4) {
        uint32_t next = dis_next_long(d);
        image = (struct float_image){ (uint32_t)(image.mantissa >> 32), image.mantissa << 32 | next };
        phrase_add(&digits, "%08X", next);
    }
    enum precision precision = format == DATA_SINGLE   ? PRECISION_SINGLE
                               : format == DATA_DOUBLE ? PRECISION_DOUBLE
                                                       : PRECISION_EXTENDED;
    struct extended x = bytes_in(format) == IMAGE_BYTES ? float_from_image(image)
                                                        : float_from_binary(image.mantissa, precision);
    bool is_exact, is_usual = x.mantissa & INTEGER_BIT || !x.exponent;
    struct phrase decimal = float_text(x, precision, &is_exact);
    PUT(d, "#%s", is_exact && is_usual && format != DATA_PACKED ? decimal.text : digits.text);
}

static void put_data(struct decoder *d, enum data_format format, unsigned allowed)
{
    bool is_integer = format == DATA_LONG || format == DATA_WORD || format == DATA_BYTE;
    d->size = bytes_in(format);
    if (is_immediate(d) && allowed & IMMEDIATE && !is_integer)
        put_real_immediate(d, format);
    else
        put_operand(d, d->size > 4 ? allowed & ~(unsigned)DN : allowed);
}

static void put_arithmetic(struct decoder *d, unsigned command, enum fpu_model model)
{
    const struct opmode *opmode = &fpu_opmodes[command & COMMAND_OPMODE];
    bool in_register = class_of(command) == CLASS_REGISTERS;
    d->valid &= opmode->models >> model & 1;
    PUT(d, "f%s%s.%c ",
        opmode->precision == PRECISION_SINGLE   ? "s"
        : opmode->precision == PRECISION_DOUBLE ? "d"
                                                : "",
        operation_names[opmode->operation], in_register ? 'x' : format_letters[specifier_of(command)]);
    if (in_register)
        PUT(d, "fp%u", specifier_of(command));
    else
        put_data(d, specifier_of(command), DATA);
    if (opmode->operation == FSINCOS)
        PUT(d, ",fp%u:fp%u", command % FPU_REGISTERS, fp_register_of(command));
    else if (opmode->operation != FTST)
        PUT(d, ",fp%u", fp_register_of(command));
}

static void put_move_out(struct decoder *d, unsigned command)
{
    enum data_format format = specifier_of(command);
    PUT(d, "fmove.%c fp%u,", format_letters[format], fp_register_of(command));
    put_data(d, format, DATA_ALTERABLE);
    if (format == DATA_PACKED)
        PUT(d, "{#%d}", k_factor_in(command));
    else if (format == DATA_PACKED_DYNAMIC)
        PUT(d, "{d%u}", dynamic_register_of(command));
}

/* An FMOVEM's two operands, in the order of its direction. */
static void put_transfer(struct decoder *d, unsigned command, struct phrase list, unsigned to, unsigned from)
{
    if (command & COMMAND_OUTWARD)
        PUT(d, "%s,", list.text);
    put_operand(d, command & COMMAND_OUTWARD ? to : from);
    if (!(command & COMMAND_OUTWARD))
        PUT(d, ",%s", list.text);
}

static void put_control_move(struct decoder *d, unsigned command)
{
    static const char *const names[] = { "fpcr", "fpsr", "fpiar" };
    unsigned chosen = control_list_of(command), count = 0;
    struct phrase list = { "" };
    for (unsigned n = 0; n < COUNT(names); n++)
        if (chosen & COMMAND_FPCR >> n)
            phrase_add(&list, "%s%s", count++ ? "/" : "", names[n]);
    unsigned registers = (count == 1 ? DN : 0) | (chosen == COMMAND_FPIAR ? AN : 0);
    PUT(d, count == 1 ? "fmove.l " : "fmovem.l ");
    for (; count > 1 && is_immediate(d); count--) {
        put_operand(d, IMMEDIATE);
        PUT(d, ",");
    }
    put_transfer(d, command, list, MEMORY_ALTERABLE | registers, (DATA & ~(unsigned)DN) | registers);
}

static void put_multiple_move(struct decoder *d, unsigned command)
{
    unsigned mask = 0;
    for (unsigned n = 0; n < FPU_REGISTERS; n++)
        mask |= (command >> (command & COMMAND_FP0_FIRST ? FPU_REGISTERS - 1 - n : n) & 1) << n;
    struct phrase list = command & COMMAND_DYNAMIC_LIST ? phrase("d%u", dynamic_register_of(command))
                                                        : dis_register_list(mask, "fp");
    PUT(d, "fmovem.x ");
    put_transfer(d, command, list, CONTROL_ALTERABLE | PREDECREMENT, CONTROL | POSTINCREMENT);
}

static void put_general(struct decoder *d, enum fpu_model model)
{
    unsigned command = dis_next_word(d);
    switch (class_of(command)) {
    case CLASS_RESERVED: d->valid = false; break;
    case CLASS_MOVE_OUT: put_move_out(d, command); break;
    case CLASS_TO_CONTROL:
    case CLASS_FROM_CONTROL: put_control_move(d, command); break;
    case CLASS_TO_MULTIPLE:
    case CLASS_FROM_MULTIPLE: put_multiple_move(d, command); break;
    default:
        if (class_of(command) == CLASS_REGISTERS || specifier_of(command) != DATA_CONSTANT) {
            put_arithmetic(d, command, model);
        } else {
            d->valid = (command & COMMAND_OPMODE) < CONSTANTS;
            PUT(d, "fmovecr.x #$%02X,fp%u", command & COMMAND_OPMODE, fp_register_of(command));
        }
        break;
    }
}

static void put_target(struct decoder *d, bool is_long)
{
    uint32_t base = dis_next_address(d);
    dis_put_address(d, base + (is_long ? dis_next_long(d) : (uint32_t)(int16_t)dis_next_word(d)));
}

/* The addressing modes that FScc cannot have make the other two instructions. */
static void put_conditional(struct decoder *d)
{
    const char *predicate = predicate_names[dis_next_word(d) % COUNT(predicate_names)];
    unsigned mode = dis_mode_bit(d->words[0] >> 3 & 7, d->words[0] & 7);
    if (mode == AN) {
        PUT(d, "fdb%s d%u,", predicate, d->words[0] & 7);
        put_target(d, false);
    } else if (mode == IMMEDIATE) {
        PUT(d, "ftrap%s", predicate);
    } else if (mode == PC_DISPLACED || mode == PC_INDEXED) {
        d->size = mode == PC_DISPLACED ? 2 : 4;
        PUT(d, "ftrap%s.%c #", predicate, d->size == 2 ? 'w' : 'l');
        dis_put_immediate(d);
    } else {
        PUT(d, "fs%s ", predicate);
        put_operand(d, DATA_ALTERABLE);
    }
}

void dis_put_fpu_instruction(struct decoder *d, enum fpu_model model)
{
    enum { GENERAL, CONDITIONAL, BRANCH_WORD, BRANCH_LONG, SAVE, RESTORE, FNOP = 0xF280 };
    unsigned opcode = d->words[0], type = opcode >> 6 & 7;
    if (type == GENERAL) {
        put_general(d, model);
    } else if (type == CONDITIONAL) {
        put_conditional(d);
    } else if (opcode == FNOP && !d->words[1]) {
        dis_next_word(d);
        PUT(d, "fnop");
    } else if (type <= BRANCH_LONG) {
        PUT(d, "fb%s.%c ", predicate_names[opcode % COUNT(predicate_names)], type == BRANCH_LONG ? 'l' : 'w');
        put_target(d, type == BRANCH_LONG);
    } else {
        d->valid = type <= RESTORE;
        PUT(d, type == SAVE ? "fsave " : "frestore ");
        put_operand(d, type == SAVE ? CONTROL_ALTERABLE | PREDECREMENT : CONTROL | POSTINCREMENT);
    }
}
