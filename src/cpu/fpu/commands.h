/* commands.h: the command word, which follows the opcode of a general FPU instruction. */
#ifndef CPU_FPU_COMMANDS_H
#define CPU_FPU_COMMANDS_H

#include "cpu/fpu.h"
#include "float/operations.h"

enum command_class {
    CLASS_REGISTERS,
    CLASS_RESERVED,
    CLASS_OPERAND, /* and FMOVECR */
    CLASS_MOVE_OUT,
    CLASS_TO_CONTROL,
    CLASS_FROM_CONTROL,
    CLASS_TO_MULTIPLE,
    CLASS_FROM_MULTIPLE,
};

enum data_format {
    DATA_LONG,
    DATA_SINGLE,
    DATA_EXTENDED,
    DATA_PACKED,
    DATA_WORD,
    DATA_DOUBLE,
    DATA_BYTE,
    DATA_PACKED_DYNAMIC, /* its k-factor is in a data register */
    DATA_FORMATS,
    DATA_CONSTANT = DATA_PACKED_DYNAMIC, /* as a source */
};

enum {
    COMMAND_OPMODE = 0x007F, /* or a k-factor, or an offset in the ROM */
    COMMAND_OUTWARD = 0x2000,
    COMMAND_FPIAR = 0x0400,
    COMMAND_FPSR = 0x0800,
    COMMAND_FPCR = 0x1000,
    COMMAND_DYNAMIC_LIST = 0x0800,
    COMMAND_FP0_FIRST = 0x1000, /* in the list's top bit; for -(An) that is FP7 */
};

enum { IMAGE_BYTES = 12, CONSTANTS = 0x40 };

static inline enum command_class class_of(unsigned command)
{
    return (enum command_class)(command >> 13);
}

/* The source register in CLASS_REGISTERS, and otherwise the format of the other operand. */
static inline unsigned specifier_of(unsigned command)
{
    return command >> 10 & 7;
}

static inline unsigned fp_register_of(unsigned command)
{
    return command >> 7 & 7;
}

/* The data register that holds a k-factor or a list. */
static inline unsigned dynamic_register_of(unsigned command)
{
    return command >> 4 & 7;
}

/* Seven bits with a sign, of a command or of that register. */
static inline int k_factor_in(uint32_t bits)
{
    return (int8_t)(bits << 1) / 2;
}

/* An empty list means FPIAR. */
static inline unsigned control_list_of(unsigned command)
{
    unsigned list = command & (COMMAND_FPCR | COMMAND_FPSR | COMMAND_FPIAR);
    return list ? list : COMMAND_FPIAR;
}

static inline unsigned bytes_in(enum data_format format)
{
    static const uint8_t bytes[DATA_FORMATS] = { 4, 4, IMAGE_BYTES, IMAGE_BYTES, 2, 8, 1, IMAGE_BYTES };
    return bytes[format];
}

enum { ON_COPROCESSORS = 1 << FPU_68881 | 1 << FPU_68882, ON_CHIP = 1 << FPU_68040 | 1 << FPU_68060 };

struct opmode {
    uint8_t operation; /* enum float_operation */
    uint8_t models;    /* a bit for each that has it */
    uint8_t precision; /* enum precision, in place of FPCR's unless it is extended */
};

extern const struct opmode fpu_opmodes[COMMAND_OPMODE + 1];

#endif
