/* processors.h: the one table of processors. Code asks a row what it can do, and never which row it is; only
 * the instructions themselves differ by model. */
#ifndef CPU_PROCESSORS_H
#define CPU_PROCESSORS_H

#include <stdbool.h>
#include <stdint.h>

/* Saved states hold these numbers. */
enum cpu_model { CPU_68000, CPU_68010, CPU_68EC020, CPU_68030, CPU_68040, CPU_68060, CPU_MODELS };

/* Each runs the programs of the one before, and more. Only the supervisor loses anything. */
enum instruction_set { SET_68000, SET_68010, SET_68020, SET_68030, SET_68040, SET_68060 };

struct speed;

struct processor {
    uint32_t number; /* as people call it */
    enum instruction_set set;
    uint8_t address_lines;
    /* 32 data lines, a controller that runs cycles beside the instructions, and the AVEC pin. */
    bool has_wide_bus;
    bool has_cache;
    bool has_vbr; /* and with it a format word in every exception frame */
    bool has_master_bit, has_master_stack;
    uint8_t trace_bits;
    /* As Amigas have it, it makes so many clocks in so many colour clocks. */
    uint16_t clocks, colour_clocks;
    uint8_t ipl_delay; /* colour clocks until it sees a new level, its own synchroniser's included */

    /* From the 68030 on. */
    uint16_t cache_bytes;      /* of instructions, and as many of data */
    const struct speed *speed; /* what its instructions and its memory cost */
};

extern const struct processor processors[CPU_MODELS];

#endif
