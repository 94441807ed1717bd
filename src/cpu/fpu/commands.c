/* Which instruction an opcode and its command word are. */
#include "cpu/fpu/unit.h"
#include "cpu/specialise.h"

/* clang-format off */
#define ALL(operation)        { (operation), ON_COPROCESSORS | ON_CHIP, PRECISION_EXTENDED }
#define ALIAS(operation)      { (operation), ON_COPROCESSORS, PRECISION_EXTENDED }
#define SINGLE(operation)     { (operation), ON_CHIP, PRECISION_SINGLE }
#define DOUBLE(operation)     { (operation), ON_CHIP, PRECISION_DOUBLE }
#define SHORT_FORM(operation) { (operation), ON_COPROCESSORS | ON_CHIP, PRECISION_SINGLE_MANTISSA }

/* The coprocessors do not decode every bit, so below $40 each unused opmode repeats a neighbour. */
const struct opmode fpu_opmodes[COMMAND_OPMODE + 1] = {
    [0x00] = ALL(FMOVE),          ALL(FINT),     ALL(FSINH),   ALL(FINTRZ),
    [0x04] = ALL(FSQRT),          ALIAS(FSQRT),  ALL(FLOGNP1), ALIAS(FLOGNP1),
    [0x08] = ALL(FETOXM1),        ALL(FTANH),    ALL(FATAN),   ALIAS(FATAN),
    [0x0C] = ALL(FASIN),          ALL(FATANH),   ALL(FSIN),    ALL(FTAN),
    [0x10] = ALL(FETOX),          ALL(FTWOTOX),  ALL(FTENTOX), ALIAS(FTENTOX),
    [0x14] = ALL(FLOGN),          ALL(FLOG10),   ALL(FLOG2),   ALIAS(FLOG2),
    [0x18] = ALL(FABS),           ALL(FCOSH),    ALL(FNEG),    ALIAS(FNEG),
    [0x1C] = ALL(FACOS),          ALL(FCOS),     ALL(FGETEXP), ALL(FGETMAN),
    [0x20] = ALL(FDIV),           ALL(FMOD),     ALL(FADD),    ALL(FMUL),
    [0x24] = SHORT_FORM(FSGLDIV), ALL(FREM),     ALL(FSCALE),  SHORT_FORM(FSGLMUL),
    [0x28] = ALL(FSUB),           ALIAS(FSUB),   ALIAS(FSUB),  ALIAS(FSUB),
    [0x2C] = ALIAS(FSUB),         ALIAS(FSUB),   ALIAS(FSUB),  ALIAS(FSUB),
    [0x30] = ALL(FSINCOS),        ALL(FSINCOS),  ALL(FSINCOS), ALL(FSINCOS),
    [0x34] = ALL(FSINCOS),        ALL(FSINCOS),  ALL(FSINCOS), ALL(FSINCOS),
    [0x38] = ALL(FCMP),           ALIAS(FCMP),   ALL(FTST),    ALIAS(FTST),
    [0x3C] = ALIAS(FCMP),         ALIAS(FCMP),   ALIAS(FTST),  ALIAS(FTST),

    [0x40] = SINGLE(FMOVE), [0x44] = DOUBLE(FMOVE),
    [0x41] = SINGLE(FSQRT), [0x45] = DOUBLE(FSQRT),
    [0x58] = SINGLE(FABS),  [0x5C] = DOUBLE(FABS),
    [0x5A] = SINGLE(FNEG),  [0x5E] = DOUBLE(FNEG),
    [0x60] = SINGLE(FDIV),  [0x64] = DOUBLE(FDIV),
    [0x62] = SINGLE(FADD),  [0x66] = DOUBLE(FADD),
    [0x63] = SINGLE(FMUL),  [0x67] = DOUBLE(FMUL),
    [0x68] = SINGLE(FSUB),  [0x6C] = DOUBLE(FSUB),
};
/* clang-format on */

static void reserved(struct cpu *cpu, unsigned opcode, unsigned command)
{
    (void)opcode;
    (void)command;
    fpu_refuse(cpu);
}

static void general(struct cpu *cpu, unsigned opcode)
{
    static command_class_handler *const classes[] = {
        [CLASS_REGISTERS] = fpu_operate_on_registers, [CLASS_RESERVED] = reserved,
        [CLASS_OPERAND] = fpu_operate_on_operand,     [CLASS_MOVE_OUT] = fpu_move_out,
        [CLASS_TO_CONTROL] = fpu_move_control,        [CLASS_FROM_CONTROL] = fpu_move_control,
        [CLASS_TO_MULTIPLE] = fpu_move_multiple,      [CLASS_FROM_MULTIPLE] = fpu_move_multiple,
    };
    unsigned command = queued_word(cpu);
    classes[class_of(command)](cpu, opcode, command);
}

const struct encoding fpu_encodings[] = {
    { "1111 0010 00 ......", ONLY(general), SET_68020 },
    { "1111 0010 01 eeeeee", WITH(DATA_ALTERABLE_MODES, fpu_set), SET_68020 },
    { "1111 0010 01 001...", ONLY(fpu_decrement_and_branch), SET_68020 },
    { "1111 0010 01 11101.", ONLY(fpu_trap), SET_68020 },
    { "1111 0010 01 111100", ONLY(fpu_trap), SET_68020 },
    { "1111 0010 1. ......", ONLY(fpu_branch), SET_68020 },
    { "1111 0011 00 eeeeee", WITH(PUSH_MODES, fpu_save), SET_68020 },
    { "1111 0011 01 eeeeee", WITH(POP_MODES, fpu_restore), SET_68020 },
    { 0 },
};
