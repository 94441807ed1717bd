/* timing.h: the internal clocks of those steps that polling_loop.c must know too. The instructions spend
 * them, and it adds them up.
 *
 * The 68020's, here and in the instructions, make up the cache case of section 8.2 of its manual. That counts
 * three clocks for a bus cycle, which here takes as long as the bus says. */
#ifndef CPU_TIMING_H
#define CPU_TIMING_H

#include "cpu/decoder.h"

struct clocks {
    unsigned on_68000, on_68020;
};

/* The 68020 works in steps of two clocks, and its pipe moves on by at most a word in each. */
enum { MICROCYCLE = 2 };

#define NO_CLOCKS ((struct clocks){ 0, 0 })
#define PREFETCH_CLOCKS ((struct clocks){ 0, MICROCYCLE })
#define IMMEDIATE_WORD_CLOCKS ((struct clocks){ 0, MICROCYCLE })
#define REFILL_CLOCKS ((struct clocks){ 0, 2 * MICROCYCLE }) /* two longwords from the cache */
#define READ_CLOCKS ((struct clocks){ 0, 1 })                /* before its bus cycle can begin */
#define TAKEN_BRANCH_CLOCKS ((struct clocks){ 2, 2 })
#define BIT_TEST_CLOCKS ((struct clocks){ 0, 2 })
#define BIT_IN_REGISTER_CLOCKS ((struct clocks){ 2, 0 })

enum address_use {
    TO_FETCH,           /* 8.2.1, less the read */
    IMMEDIATE_BEFORE,   /* what 8.2.2 adds to that for a word of data, which some modes hide */
    TO_CALCULATE,       /* 8.2.3 */
    AFTER_COMMAND_WORD, /* 8.2.4 */
    TO_JUMP,            /* 8.2.5 */
    TO_STORE,           /* 8.2.6: MOVE's destination, beyond the clocks of (An) */
    TO_STORE_AFTER_READ,
    ADDRESS_USES
};

TEMPLATE struct clocks address_clocks(enum address_use use, enum mode mode)
{
    /* clang-format off */
    static const uint8_t on_68020[ADDRESS_USES][MODES] = {
    /*                            Dn An (An) (An)+ -(An) d16 d8,Xn .W .L d16,PC d8,PC,Xn # */
        [TO_FETCH]            = { 0, 0, 0,   0,    1,    1,  3,    0, 0, 1,     3,       0 },
        [IMMEDIATE_BEFORE]    = { 2, 2, 0,   2,    0,    0,  2,    1, 2, 0,     2,       2 },
        [TO_CALCULATE]        = { 0, 0, 2,   2,    2,    2,  4,    2, 4, 2,     4,       0 },
        [AFTER_COMMAND_WORD]  = { 2, 2, 2,   4,    4,    4,  6,    4, 4, 4,     6,       0 },
        [TO_JUMP]             = { 0, 0, 2,   0,    0,    4,  6,    2, 2, 4,     6,       0 },
        [TO_STORE]            = { 0, 0, 0,   0,    1,    1,  3,    0, 2 },
        [TO_STORE_AFTER_READ] = { 0, 0, 0,   0,    0,    0,  2,    0, 2 },
    };
    /* clang-format on */
    return (struct clocks){ 0, on_68020[use][mode] };
}

/* The 68000's ALU is 16 bits wide, so a longword in a register costs clocks after the prefetch: fewer if
 * there is no result to store, or if the source came from memory. The 68010 has sped up some other forms. */
TEMPLATE struct clocks long_alu_clocks(bool is_comparison, bool from_memory, bool is_sped_up)
{
    return (struct clocks){ is_comparison || from_memory || is_sped_up ? 2 : 4, 0 };
}

/* Not in the 68020's manual, but in every loop timed on a real A1200: a DBcc that begins a longword takes a
 * clock more, unless a write is under way. */
TEMPLATE unsigned dbcc_alignment_clocks(const struct cpu *cpu)
{
    return cpu->pc & 2 && cpu->bus_free_clock <= cpu->clock;
}

enum { QUICK_LOGICAL_SHIFT_CLOCKS = 2 }; /* on the 68020, which has a barrel shifter */

TEMPLATE struct clocks shift_clocks(enum size size, unsigned count, unsigned on_68020)
{
    return (struct clocks){ (size == LONG ? 4 : 2) + 2 * count, on_68020 };
}

#endif
