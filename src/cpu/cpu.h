/* cpu.h: the 68000 to the 68060. They know the bus in bus.h and nothing of the Amiga.
 *
 * The unit of work is one instruction, which makes its bus cycles in the order and at the clocks of the real
 * part. Two words are always prefetched: between instructions `ir` holds the next opcode, `irc` the word
 * after it and `pc` the address of that word. From the 68030 on only `ir` is, and `irc` stays 0.
 *
 * The processor never reads its IPL pins. Where the real one samples them it notes the time in `ipl_clock`;
 * between instructions its owner looks up the level of that moment and calls cpu_interrupt().
 *
 * The 68000 is exact to the bus cycle, and the 68010 to the clocks of each instruction. The 68EC020
 * has its manual's clocks, with the pipe, cache and bus controller of bus_controller.h beside them. The later
 * ones have the caches of caches.h, and the approximate clocks of speed.h. */
#ifndef CPU_CPU_H
#define CPU_CPU_H

#include "cpu/fpu.h"
#include "cpu/processors.h"

enum cpu_stack { CPU_USP, CPU_ISP, CPU_MSP, CPU_STACKS }; /* before the 68020, ISP is called SSP */

enum cpu_vector {
    CPU_VECTOR_ADDRESS_ERROR = 3,
    CPU_VECTOR_ILLEGAL = 4,
    CPU_VECTOR_ZERO_DIVIDE = 5,
    CPU_VECTOR_CHK = 6,
    CPU_VECTOR_TRAPV = 7,
    CPU_VECTOR_PRIVILEGE = 8,
    CPU_VECTOR_TRACE = 9,
    CPU_VECTOR_LINE_A = 10,
    CPU_VECTOR_LINE_F = 11,
    CPU_VECTOR_FORMAT_ERROR = 14,
    CPU_VECTOR_SPURIOUS = 24, /* the autovector of level n is 24 + n */
    CPU_VECTOR_TRAP = 32,
    CPU_VECTOR_MMU_CONFIGURATION = 56,
    CPU_VECTOR_FPU = 48, /* the first of seven */
};

enum { CPU_CACHE_LINES = 64 }; /* of one longword each */

/* The next three are of the 68030, 68040 and 68060, and all zeros in the others. */

enum { CPU_LARGEST_CACHE = 8192, CPU_LINE_BYTES = 16, CPU_BRANCH_ENTRIES = 256 };

struct cpu_caches {
    uint32_t cacr;
    uint32_t code_key;             /* the low bits of a tag that can hit now; follows CACR */
    uint32_t code_mask, data_mask; /* the last byte of the one, and the last line of the other */
    bool copies_back;              /* a write that hits needs no bus cycle */
    uint32_t code_tags[CPU_LARGEST_CACHE / 4];
    uint16_t code_words[CPU_LARGEST_CACHE / 2];
    uint32_t data_tags[CPU_LARGEST_CACHE / CPU_LINE_BYTES];
};

struct cpu_pipeline {
    uint32_t pcr, buscr;
    uint32_t blocked;                   /* what the next instruction must not need, to run beside the last */
    bool was_taken[CPU_BRANCH_ENTRIES]; /* the branch cache */
};

/* The registers alone: addresses are never translated. */
struct cpu_mmu {
    uint32_t tc, status;
    uint32_t transparent[4];           /* TT0 and TT1; or ITT0, ITT1, DTT0 and DTT1 */
    uint32_t roots[2], root_limits[2]; /* CRP or URP, and SRP; the 68030's have an upper longword */
    bool translation_was_asked;        /* since power-on */
    uint32_t enabled_at;               /* the latest instruction that turned translation on */
};

/* How far a 68010 is with an instruction that RTE has started again after an address error. */
enum cpu_resumption { RESUMES_NOTHING, RESUMES_AT_FAULT, RESUMES_PAST_FAULT };

/* See window.h. */
struct cpu_window {
    int64_t until;        /* the clock at which it closes */
    const uint8_t *waits; /* [-n] is for 2n clocks before that */
    const uint8_t *code;
    uint32_t address; /* of code[0] */
};

/* How many instructions may jump from one to the next. This bounds the host's stack where calls stay calls.
 * In WebAssembly they all do, and nothing is gained. */
#ifdef __wasm__
enum { LONGEST_CHAIN = 0 };
#else
enum { LONGEST_CHAIN = 128 };
#endif

/* For dispatch.h and address_errors.c. No part of the state: it is all zeros outside cpu_run(). */
struct cpu_chain {
    struct cpu_window window;
    const struct cpu_decoder *decoder;
    unsigned left;
    const uint32_t *address_registers; /* a 68010's, as they were before the instruction */
};

struct cpu {
    uint32_t r[16]; /* D0-D7, A0-A7 */
    uint32_t pc;    /* the address of the word in irc */
    uint16_t ir, irc;

    /* The status register, taken apart. */
    bool n, z, v, c, x;
    bool supervisor, master;
    uint8_t trace; /* T1 and T0 */
    uint8_t interrupt_mask;

    uint8_t model;      /* enum cpu_model */
    bool stopped;       /* by STOP, until an interrupt */
    bool halted;        /* by a double fault, until a reset */
    bool trace_pending; /* the instruction in progress ends with a trace exception */

    uint8_t exception_vector;   /* of the latest exception; the owner may clear it */
    uint32_t exception_address; /* the instruction that caused it, or that an interrupt came before */
    uint32_t opcode_address;    /* of the instruction in progress */

    int64_t clock;     /* the processor's own clocks since power-on */
    int64_t deadline;  /* cpu_run() starts no further instruction at or after this clock */
    int64_t ipl_clock; /* two clocks after the latest sample of the IPL pins */

    uint32_t stack[CPU_STACKS]; /* the entry of the stack in use is stale: A7 has the value */

    /* From the 68010 on. */
    uint32_t vbr;
    uint8_t sfc, dfc;
    bool looping;               /* the 68010 is in loop mode */
    uint16_t loop_body;         /* the opcode that it repeats */
    uint16_t data_in, data_out; /* its buffers: the latest words read and written */
    uint8_t resumption;         /* enum cpu_resumption */
    uint16_t settled_word;      /* what the faulted cycle is to read */

    /* The 68020. */
    bool jumped; /* the instruction in progress has changed the flow, which is what T0 traces */
    uint8_t cacr;
    uint8_t cache_key; /* the low byte of a tag that can hit now; follows CACR and the S bit */
    uint8_t stage_b;   /* where the word after irc is: cache_key if in the cache, or else enum stage_b */
    uint32_t caar;
    uint32_t held_address, held_longword; /* the latest instruction fetch from the bus */
    int64_t held_clock;                   /* the end of that fetch, which may lie ahead */
    int64_t bus_free_clock;               /* likewise of the latest fetch or write */
    uint32_t cache_tags[CPU_CACHE_LINES];
    uint16_t cache_words[2 * CPU_CACHE_LINES];

    struct fpu fpu;

    struct cpu_mmu mmu;
    struct cpu_pipeline pipeline;
    struct cpu_chain chain;
    struct cpu_caches caches;
};

static inline const struct processor *processor_of(const struct cpu *cpu)
{
    return &processors[cpu->model];
}

typedef void cpu_handler(struct cpu *cpu, unsigned opcode);

/* From the 68030 on, an instruction costs its clocks if it needs any of the registers or units that the one
 * before it blocks. Otherwise the two run side by side. */
struct cpu_cost {
    uint32_t needs;
    uint32_t blocks; /* and its clocks, in the low byte */
};

/* What each opcode does on one model. Derived, so no part of the state. */
struct cpu_decoder {
    cpu_handler *handlers[0x10000];
    struct cpu_cost costs[0x10000];
};

void cpu_decoder_init(struct cpu_decoder *decoder, enum cpu_model model);

/* Clears the state and makes no bus cycle. cpu_reset() comes next. */
void cpu_power_on(struct cpu *cpu, enum cpu_model model);

/* The reset exception: loads SSP and PC from addresses 0 and 4. The clock keeps running. */
void cpu_reset(struct cpu *cpu);

/* Executes one instruction, and more while clock < deadline. The bus may lower the deadline, and must then
 * close the window. An exception, a write to the status register, STOP and a halt end the run. Not to be
 * called while stopped or halted. */
void cpu_run(struct cpu *cpu, const struct cpu_decoder *decoder);

static inline void cpu_close_window(struct cpu *cpu)
{
    cpu->chain.window.until = 0;
}

/* Has cpu_run() return after the instruction in progress. */
static inline void cpu_end_run(struct cpu *cpu)
{
    cpu->deadline = 0;
    cpu_close_window(cpu);
}

/* Takes the exception for an interrupt of level 1-7, whatever the mask, and ends a STOP. */
void cpu_interrupt(struct cpu *cpu, unsigned level);

uint16_t cpu_sr(const struct cpu *cpu);
void cpu_set_sr(struct cpu *cpu, uint16_t sr); /* changes stacks as the S and M bits ask */

uint32_t cpu_stack_pointer(const struct cpu *cpu, enum cpu_stack stack);
void cpu_set_stack_pointer(struct cpu *cpu, enum cpu_stack stack, uint32_t value);

/* Between instructions: the address of the next one. */
static inline uint32_t cpu_instruction_address(const struct cpu *cpu)
{
    return cpu->pc - 2;
}

/* The word that a 68020 would fetch from its cache, if it has it there. */
bool cpu_peek_cache(const struct cpu *cpu, uint32_t address, uint16_t *word);

/* Drops from the instruction cache whatever it holds of these bytes. */
void cpu_forget_code(struct cpu *cpu, uint32_t address, uint32_t size);

/* The next instruction is not the one that a 68010 was about to repeat or resume. */
static inline void cpu_forget_sequence(struct cpu *cpu)
{
    cpu->looping = false;
    cpu->resumption = RESUMES_NOTHING;
}

/* For whoever fills ir and irc by hand: a 68020 fetches again the word that it had beyond them. */
void cpu_forget_prefetch(struct cpu *cpu);

/* Continues at an address, whose lowest bit is ignored, and ends a STOP or a halt. This refills the prefetch
 * queue with real bus cycles. */
void cpu_jump(struct cpu *cpu, uint32_t address);

#endif
