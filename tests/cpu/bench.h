/* bench.h: a processor alone, on 64K of RAM with no wait states that repeats through the address space. */
#ifndef TESTS_CPU_BENCH_H
#define TESTS_CPU_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "cpu/cpu.h"

/* Vector n leads to HANDLERS + 4n. */
enum {
    HANDLERS = 0x400,
    CODE = 0x1000,
    DATA = 0x2000,
    USER_STACK = 0x6000,
    STACK = 0x8000,
    RAM_SIZE = 0x10000,
    SHARED_RAM = 0x01000000 /* where a 68030 or later sees it as it would chip RAM */
};
enum { D0, D1, D2, D3, D4, D5, D6, D7, A0, A1, A2, A3, A4, A5, A6, A7 };
enum { CCR_C = 1, CCR_V = 2, CCR_Z = 4, CCR_N = 8, CCR_X = 16 };
enum { OP_NOP = 0x4E71, OP_STOP = 0x4E72, OP_RTE = 0x4E73, OP_MOVEC_FROM = 0x4E7A, OP_MOVEC_TO = 0x4E7B };

struct bench {
    struct cpu cpu; /* first, so that the bus can find the rest */
    const struct cpu_decoder *decoder;
    /* The latest step's cycles, a letter each: p(refetch), r(ead), w(rite), a(cknowledge), or ! for a reset.
     */
    char cycles[128];
    unsigned cycle_count;
    uint8_t ram[RAM_SIZE];
};

/* Resets the one bench that there is for this model. It is in supervisor mode, with interrupts masked. */
struct bench *bench_start(enum cpu_model model);

uint32_t bench_peek(const struct bench *bench, uint32_t address, unsigned bytes);
void bench_poke(struct bench *bench, uint32_t address, unsigned bytes, uint32_t value);

/* Stores a program at CODE and jumps to it. */
void bench_load(struct bench *bench, const uint16_t *words, size_t count);

/* Each returns the clocks taken. */
unsigned bench_step(struct bench *bench);
unsigned bench_interrupt(struct bench *bench, unsigned level);

unsigned bench_ccr(const struct bench *bench);
void bench_set_ccr(struct bench *bench, unsigned ccr);

/* A repeatable sequence, rich in the values at which arithmetic goes wrong. */
uint32_t bench_random(uint64_t *seed);

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define LOAD(bench, ...)                                                                                     \
    bench_load(bench, (const uint16_t[]){ __VA_ARGS__ }, COUNT(((const uint16_t[]){ __VA_ARGS__ })))
#define EXECUTE(bench, ...) (LOAD(bench, __VA_ARGS__), bench_step(bench))
#define STACKED(bench, offset, bytes) bench_peek(bench, (bench)->cpu.r[A7] + (offset), bytes)
#define assert_at(bench, address) assert_int_equal(cpu_instruction_address(&(bench)->cpu), address)
#define assert_in_handler(bench, vector) assert_at(bench, HANDLERS + 4 * (vector))

#endif
