/* frames.h: what a task's trap code finds on the stack, on any of the processors. */
#ifndef SUPPORT_FRAMES_H
#define SUPPORT_FRAMES_H

#include <stdint.h>

struct trap {
    uint32_t vector;
    union {
        struct {
            uint16_t sr;
            uint32_t pc;
            uint16_t format; /* from the 68010 on: a digit for the layout, then the vector's offset */
            union {
                struct {
                    uint16_t status;
                    uint32_t address_68010;
                    uint16_t stage_b;
                    uint32_t address_68020;
                    uint16_t internal[8];
                    uint32_t fetch_address_68020; /* only in the long frame */
                };
                struct {
                    uint32_t address_68040;
                    uint32_t fpu_instruction; /* that a 68LC040 could not run */
                };
            };
        } usual;
        struct {
            uint16_t status;
            uint32_t address;
            uint16_t instruction, sr;
            uint32_t pc;
        } fault_68000;
    };
};

/* Returns the program counter, and sets *address for a bus or address error. The word where a later processor
 * puts its format is on a 68000 the opcode, and those formats are no valid opcodes. */
static inline uint32_t trap_origin(const struct trap *trap, uint32_t *address)
{
    enum {
        ADDRESS_ERROR = 3,
        LINE_F = 11,
        FORMAT_68040 = 0x2000,
        FORMAT_NO_FPU = 0x4000,
        FORMAT_68010 = 0x8000,
        FORMAT_68020_SHORT = 0xA000,
        FORMAT_68020_LONG = 0xB000
    };
    *address = 0;
    if (trap->vector == LINE_F && trap->usual.format == FORMAT_NO_FPU + LINE_F * 4)
        return trap->usual.fpu_instruction;
    if (trap->vector > ADDRESS_ERROR)
        return trap->usual.pc;
    switch (trap->usual.format ^ trap->vector * 4) {
    case FORMAT_68040: *address = trap->usual.address_68040; return trap->usual.pc;
    case FORMAT_68010: *address = trap->usual.address_68010; return trap->usual.pc;
    case FORMAT_68020_SHORT: *address = trap->usual.address_68020; return trap->usual.pc;
    case FORMAT_68020_LONG: /* its address errors are all of fetches */
        *address =
            trap->vector == ADDRESS_ERROR ? trap->usual.fetch_address_68020 : trap->usual.address_68020;
        return trap->usual.pc;
    default: *address = trap->fault_68000.address; return trap->fault_68000.pc;
    }
}

#endif
