/* disassembler.h: instructions of the 68000 to the 68060, the FPU and the Copper, as text, in Motorola's
 * syntax.
 */
#ifndef DEBUG_CONSOLE_DISASSEMBLER_H
#define DEBUG_CONSOLE_DISASSEMBLER_H

#include "cpu/cpu.h"
#include "debug/words.h"

enum { LONGEST_INSTRUCTION = 11 }; /* words */

struct instruction {
    struct phrase text; /* "dc.w" and the word, if the processor would refuse it */
    unsigned words;
    bool has_address;
    uint32_t address; /* the last that it names outright */
};

struct instruction disassemble(const uint16_t words[LONGEST_INSTRUCTION], uint32_t address,
                               enum instruction_set set, enum fpu_model fpu);

struct phrase disassemble_copper(uint16_t ir1, uint16_t ir2);

#endif
