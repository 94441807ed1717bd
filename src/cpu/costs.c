/* costs.c: the clocks of each opcode on a 68030, 68040 and 68060 when everything is in the caches, and which
 * opcodes a 68060 runs side by side.
 *
 * The 68060 has two pipelines. A simple instruction goes down the second, at no cost, unless it reads a
 * register that the one in the first writes, or both have an operand in memory. */
#include "cpu/decoder.h"
#include "cpu/speed.h"

enum { TIMED_SETS = SET_68060 - SET_68030 + 1 };

/* In cpu_cost, above the clocks: a bit for each of D0-D7 and A0-A7, and these. Every instruction needs some
 * pipeline. */
enum { D0_BIT = 8, DATA_CACHE = 1 << 24, FIRST_PIPELINE = 1 << 25, SOME_PIPELINE = 1 << 26 };

/* What an instruction does with its operands: the effective address, and the registers in bits 11-9 and 2-0.
 */
enum use {
    GETS = 0x001,
    PUTS = 0x002,
    ALTERS = GETS | PUTS,
    LOCATES = 0x004, /* only the address */
    PUTS_TO_DESTINATION = 0x008,
    READS_HIGH = 0x010,
    WRITES_HIGH = 0x020,
    ALTERS_HIGH = READS_HIGH | WRITES_HIGH,
    HIGH_IS_AN = 0x040,
    ALTERS_LOW = 0x080,
    HAS_IMMEDIATE = 0x100, /* as well as the effective address */

    LEADS = 0x200,   /* another may run beside it */
    FOLLOWS = 0x400, /* it may run beside another */
    PAIRS = LEADS | FOLLOWS,
};

static const struct timing {
    const char *pattern; /* as in decoder.h, and a later one overrides an earlier one */
    uint8_t clocks[TIMED_SETS];
    uint16_t use;
} timings[] = {
    { ".... .... .... ....", { 4, 2, 1 }, 0 },

    { "0000 ...0 .. ......", { 2, 1, 1 }, PAIRS | HAS_IMMEDIATE | ALTERS }, /* ORI to EORI */
    { "0000 1100 .. ......", { 2, 1, 1 }, PAIRS | HAS_IMMEDIATE | GETS },   /* CMPI */
    { "0000 0..0 11 ......", { 20, 13, 20 }, GETS },                        /* CMP2, CHK2 */
    { "0000 1..0 11 ......", { 13, 30, 19 }, ALTERS },                      /* CAS */
    { "0000 ...0 0. 111100", { 12, 9, 5 }, 0 },                             /* to CCR and SR */
    { "0000 ...1 .. ......", { 6, 3, 1 }, ALTERS },                         /* BCHG, BCLR, BSET */
    { "0000 1000 .. ......", { 6, 3, 1 }, ALTERS },
    { "0000 ...1 00 ......", { 4, 1, 1 }, LEADS | GETS }, /* BTST */
    { "0000 1000 00 ......", { 4, 1, 1 }, LEADS | GETS },
    { "0000 ...1 .. 001...", { 12, 10, 10 }, 0 }, /* MOVEP */

    { "0001 ...... ......", { 2, 1, 1 }, PAIRS | GETS | PUTS_TO_DESTINATION }, /* MOVE */
    { "001. ...... ......", { 2, 1, 1 }, PAIRS | GETS | PUTS_TO_DESTINATION },

    { "0100 0..0 .. ......", { 2, 1, 1 }, PAIRS | ALTERS },                             /* NEGX, NEG, NOT */
    { "0100 0010 .. ......", { 2, 1, 1 }, PAIRS | PUTS },                               /* CLR */
    { "0100 0..0 11 ......", { 4, 2, 1 }, GETS },                                       /* CCR, from SR */
    { "0100 0110 11 ......", { 8, 9, 12 }, GETS },                                      /* to SR */
    { "0100 1010 .. ......", { 2, 1, 1 }, PAIRS | GETS },                               /* TST */
    { "0100 1010 11 ......", { 12, 26, 17 }, ALTERS },                                  /* TAS */
    { "0100 ...1 .0 ......", { 8, 3, 2 }, GETS },                                       /* CHK */
    { "0100 ...1 11 ......", { 2, 1, 1 }, PAIRS | LOCATES | WRITES_HIGH | HIGH_IS_AN }, /* LEA */
    { "0100 1000 01 ......", { 4, 2, 1 }, LOCATES },                                    /* PEA */
    { "0100 1000 01 000...", { 4, 2, 1 }, 0 },                                          /* SWAP */
    { "0100 1000 1. ......", { 4, 2, 1 }, LOCATES },                                    /* MOVEM */
    { "0100 1100 1. ......", { 8, 3, 1 }, LOCATES },
    { "0100 100. 1. 000...", { 4, 1, 1 }, PAIRS | ALTERS_LOW }, /* EXT */
    { "0100 1100 00 ......", { 44, 20, 2 }, GETS },             /* MULx.L */
    { "0100 1100 01 ......", { 84, 44, 38 }, GETS },            /* DIVx.L */
    { "0100 1110 0101 ....", { 5, 3, 2 }, 0 },                  /* LINK, UNLK */
    { "0100 1110 0111 0001", { 2, 8, 9 }, 0 },                  /* NOP */
    { "0100 1110 0111 0011", { 18, 13, 17 }, 0 },               /* RTE */
    { "0100 1110 0111 01..", { 9, 5, 7 }, 0 },                  /* RTD, RTS, RTR */
    { "0100 1110 0111 101.", { 6, 9, 11 }, 0 },                 /* MOVEC */
    { "0100 1110 1. ......", { 4, 3, 5 }, LOCATES },            /* JSR, JMP */
    { "0100 1110 1. 111001", { 4, 3, 1 }, LOCATES },

    { "0101 .... .. ......", { 2, 1, 1 }, PAIRS | ALTERS },      /* ADDQ, SUBQ */
    { "0101 .... 11 ......", { 4, 2, 1 }, LEADS | PUTS },        /* Scc */
    { "0101 .... 11 001...", { 4, 3, 1 }, 0 },                   /* DBcc */
    { "0110 .... .... ....", { 4, 2, 1 }, FOLLOWS },             /* Bcc */
    { "0110 0001 .... ....", { 6, 2, 1 }, 0 },                   /* BSR */
    { "0111 .... .... ....", { 2, 1, 1 }, PAIRS | WRITES_HIGH }, /* MOVEQ */

    { "1... ...0 .. ......", { 2, 1, 1 }, PAIRS | GETS | ALTERS_HIGH }, /* OR, SUB, AND, ADD */
    { "1... ...1 .. ......", { 2, 1, 1 }, PAIRS | ALTERS | READS_HIGH },
    { "1.0. ...1 .. 00....", { 2, 1, 1 }, 0 },                                       /* ADDX, EXG, ABCD */
    { "1011 ...0 .. ......", { 2, 1, 1 }, PAIRS | GETS | READS_HIGH },               /* CMP */
    { "1011 ...1 .. 001...", { 8, 2, 2 }, 0 },                                       /* CMPM */
    { "1.01 ...0 11 ......", { 4, 2, 1 }, PAIRS | GETS | ALTERS_HIGH | HIGH_IS_AN }, /* SUBA, ADDA */
    { "1.01 ...1 11 ......", { 2, 1, 1 }, PAIRS | GETS | ALTERS_HIGH | HIGH_IS_AN },
    { "1011 .... 11 ......", { 4, 1, 1 }, PAIRS | GETS | READS_HIGH | HIGH_IS_AN }, /* CMPA */
    { "1000 ...0 11 ......", { 44, 27, 22 }, GETS },                                /* DIVU */
    { "1000 ...1 11 ......", { 54, 32, 22 }, GETS },                                /* DIVS */
    { "1100 .... 11 ......", { 28, 15, 2 }, GETS },                                 /* MULU, MULS */
    { "1010 .... .... ....", { 2, 1, 1 }, 0 },                                      /* line A */

    { "1110 .... .. 0.....", { 4, 2, 1 }, PAIRS | ALTERS_LOW }, /* shifts */
    { "1110 ...1 .. 000...", { 6, 3, 1 }, PAIRS | ALTERS_LOW }, /* ASL */
    { "1110 .... .. 011...", { 6, 3, 1 }, PAIRS | ALTERS_LOW }, /* ROR, ROL */
    { "1110 .... .. 1.....", { 6, 3, 1 }, PAIRS | ALTERS_LOW | READS_HIGH },
    { "1110 .... .. .10...", { 12, 5, 1 }, 0 }, /* ROXR, ROXL */
    { "1110 0... 11 ......", { 4, 3, 1 }, ALTERS },
    { "1110 1... 11 ......", { 10, 6, 6 }, GETS }, /* bit fields */

    { "1111 .... .... ....", { 2, 1, 1 }, 0 }, /* an FPU adds its own time */
    { "1111 001. 00 ......", { 2, 1, 1 }, LOCATES },
    { "1111 010. .... ....", { 2, 16, 16 }, 0 }, /* caches and MMU */
};

/* clang-format off */
static const uint8_t access_clocks[TIMED_SETS][MODES] = {
/*    Dn An (An) (An)+ -(An) d16 d8,Xn .W .L d16,PC d8,PC,Xn # */
    { 0, 0, 3,   3,    4,    4,  6,    4, 4, 4,     6,       2 },
    { 0, 0, 0,   0,    0,    0,  2,    0, 0, 2,     4,       0 },
    { 0 },
};
/* clang-format on */

enum { IMMEDIATE_CLOCKS_68030 = 2, SECOND_ACCESS_CLOCKS = 1 };

struct tally {
    uint32_t needs, blocks, clocks;
    enum instruction_set set;
};

static void use_register(struct tally *tally, unsigned reg, bool reads, bool writes)
{
    tally->needs |= (uint32_t)reads << (D0_BIT + reg);
    tally->blocks |= (uint32_t)writes << (D0_BIT + reg);
}

static void use_data_cache(struct tally *tally)
{
    if (tally->needs & DATA_CACHE && tally->set != SET_68030) {
        tally->clocks += SECOND_ACCESS_CLOCKS;
        tally->needs |= FIRST_PIPELINE;
    }
    tally->needs |= DATA_CACHE;
    tally->blocks |= DATA_CACHE;
}

/* An index register is named in a later word, and so goes unnoticed. A 68030 spends the two clocks of a write
 * beside the next instruction. */
static void use_operand(struct tally *tally, unsigned mode_field, unsigned reg, unsigned use)
{
    enum mode mode = decode_mode(mode_field, reg);
    if (mode <= AN) {
        use_register(tally, mode == AN ? 8 + reg : reg, use & GETS, use & PUTS);
        return;
    }
    if (mode >= MODES)
        return;
    unsigned clocks = access_clocks[tally->set - SET_68030][mode];
    if (tally->set == SET_68030 && mode != IMMEDIATE)
        clocks = use == ALTERS ? clocks + 1 : use == PUTS ? clocks - 2 : use == GETS ? clocks : clocks - 1;
    tally->clocks += clocks;
    if (mode <= INDEXED)
        use_register(tally, 8 + reg, true, mode == POSTINC || mode == PREDEC);
    if (mode != IMMEDIATE && use & ALTERS)
        use_data_cache(tally);
}

/* Those that access_clocks has not paid for. */
static unsigned immediate_words_untimed(unsigned use, unsigned opcode)
{
    bool is_long = use & PUTS_TO_DESTINATION ? opcode >> 12 == 2 : (opcode >> 6 & 3) == LONG;
    if (use & HAS_IMMEDIATE)
        return 1U + is_long;
    return use & GETS && mode_of(opcode) == IMMEDIATE && is_long;
}

static struct cpu_cost cost_of(const struct timing *timing, enum instruction_set set, unsigned opcode)
{
    struct tally tally = { SOME_PIPELINE, FIRST_PIPELINE, timing->clocks[set - SET_68030], set };
    unsigned use = timing->use, high = opcode >> 9 & 7, low = opcode & 7;
    if (use & (ALTERS | LOCATES))
        use_operand(&tally, opcode >> 3 & 7, low, use & ALTERS);
    if (use & PUTS_TO_DESTINATION)
        use_operand(&tally, opcode >> 6 & 7, high, PUTS);
    use_register(&tally, use & HIGH_IS_AN ? 8 + high : high, use & READS_HIGH, use & WRITES_HIGH);
    use_register(&tally, low, use & ALTERS_LOW, use & ALTERS_LOW);
    if (set == SET_68030)
        tally.clocks += immediate_words_untimed(use, opcode) * IMMEDIATE_CLOCKS_68030;
    if (!(use & FOLLOWS) || set != SET_68060)
        tally.needs = COST_EVERYTHING;
    if (!(use & LEADS) || set != SET_68060)
        tally.blocks = COST_EVERYTHING;
    return (struct cpu_cost){ tally.needs, tally.blocks | tally.clocks };
}

void cpu_costs_init(struct cpu_cost *costs, enum instruction_set set)
{
    for (const struct timing *timing = timings; timing < timings + sizeof timings / sizeof *timings;
         timing++) {
        struct opcodes opcodes = opcodes_matching(timing->pattern);
        do
            costs[opcodes.current] = cost_of(timing, set, opcodes.current);
        while (next_opcode(&opcodes));
    }
}
