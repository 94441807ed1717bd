/* disassembler_operands.h: an instruction as it is being read, and the operands that all kinds of them have.
 */
#ifndef DEBUG_CONSOLE_DISASSEMBLER_OPERANDS_H
#define DEBUG_CONSOLE_DISASSEMBLER_OPERANDS_H

#include "debug/console/disassembler.h"

/* A bit for each addressing mode. */
enum {
    DN = 1 << 0,
    AN = 1 << 1,
    INDIRECT = 1 << 2,
    POSTINCREMENT = 1 << 3,
    PREDECREMENT = 1 << 4,
    DISPLACED = 1 << 5,
    INDEXED = 1 << 6,
    SHORT_ADDRESS = 1 << 7,
    LONG_ADDRESS = 1 << 8,
    PC_DISPLACED = 1 << 9,
    PC_INDEXED = 1 << 10,
    IMMEDIATE = 1 << 11,

    CONTROL_ALTERABLE = INDIRECT | DISPLACED | INDEXED | SHORT_ADDRESS | LONG_ADDRESS,
    CONTROL = CONTROL_ALTERABLE | PC_DISPLACED | PC_INDEXED,
    MEMORY_ALTERABLE = CONTROL_ALTERABLE | POSTINCREMENT | PREDECREMENT,
    DATA_ALTERABLE = MEMORY_ALTERABLE | DN,
    DATA = DATA_ALTERABLE | CONTROL | IMMEDIATE,
    ANY = DATA | AN,
};

struct decoder {
    const uint16_t *words;
    uint32_t address;
    enum instruction_set set;
    unsigned size; /* in bytes */
    bool valid;
    struct instruction result;
};

#define PUT(d, ...) phrase_add(&(d)->result.text, __VA_ARGS__)

uint32_t dis_next_word(struct decoder *d);
uint32_t dis_next_long(struct decoder *d);
uint32_t dis_next_address(const struct decoder *d);
void dis_put_unsigned(struct decoder *d, uint32_t number);
void dis_put_signed(struct decoder *d, int32_t number);
void dis_put_address(struct decoder *d, uint32_t address);
void dis_put_register(struct decoder *d, unsigned number);
void dis_put_immediate(struct decoder *d);
int32_t dis_next_displacement(struct decoder *d, unsigned size);
unsigned dis_mode_bit(unsigned mode, unsigned reg);
void dis_put_effective_address(struct decoder *d, unsigned mode, unsigned reg);

/* "d0-d3/a6". Bits 0-7 are the registers of that name, and bits 8-15 the address registers. */
struct phrase dis_register_list(unsigned mask, const char *lower_name);

/* The whole of one whose opcode is for coprocessor 1. */
void dis_put_fpu_instruction(struct decoder *d, enum fpu_model model);

#endif
