#include "cpu/bench.h"

#include "cpu/bus.h"

#include <string.h>

enum { VECTORS = 256 };

uint32_t bench_peek(const struct bench *bench, uint32_t address, unsigned bytes)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value = value << 8 | bench->ram[(address + i) % RAM_SIZE];
    return value;
}

void bench_poke(struct bench *bench, uint32_t address, unsigned bytes, uint32_t value)
{
    for (unsigned i = bytes; i-- > 0; value >>= 8)
        bench->ram[(address + i) % RAM_SIZE] = (uint8_t)value;
}

static struct bench *note(struct cpu *cpu, char kind)
{
    struct bench *bench = (struct bench *)cpu;
    if (bench->cycle_count + 1 < sizeof bench->cycles) {
        bench->cycles[bench->cycle_count++] = kind;
        bench->cycles[bench->cycle_count] = '\0';
    }
    return bench;
}

static struct bench *cycle16(struct cpu *cpu, char kind, uint32_t address, unsigned bytes)
{
    assert_true(!processor_of(cpu)->has_wide_bus && address % bytes == 0);
    cpu->clock += 4;
    return note(cpu, kind);
}

static struct bench *cycle32(struct cpu *cpu, char kind, uint32_t address, unsigned bytes)
{
    bool needs_bus = cpu->model == CPU_68EC020 || cpu_bus_memory_at(cpu, address) != CPU_MEMORY_LOCAL;
    assert_true(processor_of(cpu)->has_wide_bus && address % 4 + bytes <= 4);
    assert_true(!needs_bus || cpu->clock >= cpu->bus_free_clock);
    cpu->clock += 3;
    return note(cpu, kind);
}

uint16_t cpu_bus_fetch(struct cpu *cpu, uint32_t address)
{
    return (uint16_t)bench_peek(cycle16(cpu, 'p', address, 2), address, 2);
}

uint16_t cpu_bus_read16(struct cpu *cpu, uint32_t address, enum cpu_space space)
{
    (void)space;
    return (uint16_t)bench_peek(cycle16(cpu, 'r', address, 2), address, 2);
}

uint8_t cpu_bus_read8(struct cpu *cpu, uint32_t address, enum cpu_space space)
{
    (void)space;
    return (uint8_t)bench_peek(cycle16(cpu, 'r', address, 1), address, 1);
}

void cpu_bus_write16(struct cpu *cpu, uint32_t address, uint16_t value)
{
    bench_poke(cycle16(cpu, 'w', address, 2), address, 2, value);
}

void cpu_bus_write8(struct cpu *cpu, uint32_t address, uint8_t value)
{
    bench_poke(cycle16(cpu, 'w', address, 1), address, 1, value);
}

uint32_t cpu_bus32_fetch(struct cpu *cpu, uint32_t address)
{
    return bench_peek(cycle32(cpu, 'p', address, 4), address, 4);
}

uint32_t cpu_bus32_read(struct cpu *cpu, uint32_t address, unsigned bytes)
{
    return bench_peek(cycle32(cpu, 'r', address, bytes), address, bytes);
}

void cpu_bus32_write(struct cpu *cpu, uint32_t address, unsigned bytes, uint32_t value)
{
    bench_poke(cycle32(cpu, 'w', address, bytes), address, bytes, value);
}

enum cpu_memory cpu_bus_memory_at(struct cpu *cpu, uint32_t address)
{
    (void)cpu;
    return address >> 24 == SHARED_RAM >> 24 ? CPU_MEMORY_SHARED : CPU_MEMORY_LOCAL;
}

const uint8_t *cpu_bus_readable(struct cpu *cpu, uint32_t address)
{
    return cpu_bus_writable(cpu, address);
}

uint8_t *cpu_bus_writable(struct cpu *cpu, uint32_t address)
{
    bool is_local = cpu_bus_memory_at(cpu, address) == CPU_MEMORY_LOCAL;
    return is_local ? &((struct bench *)cpu)->ram[address % RAM_SIZE] : NULL;
}

uint8_t cpu_bus_acknowledge(struct cpu *cpu, unsigned level)
{
    note(cpu, 'a');
    cpu->clock += 4;
    return (uint8_t)(CPU_VECTOR_SPURIOUS + level);
}

void cpu_bus_later_indexing(struct cpu *cpu)
{
    (void)cpu;
}

void cpu_bus_short_loop(struct cpu *cpu)
{
    (void)cpu;
}

void cpu_bus_reset(struct cpu *cpu)
{
    note(cpu, '!');
}

struct bench *bench_start(enum cpu_model model)
{
    static struct bench benches[CPU_MODELS];
    static struct cpu_decoder decoders[CPU_MODELS];
    struct bench *bench = &benches[model];
    if (!bench->decoder)
        cpu_decoder_init(&decoders[model], model);
    memset(bench, 0, sizeof *bench);
    bench->decoder = &decoders[model];
    bench_poke(bench, 0, 4, STACK);
    bench_poke(bench, 4, 4, CODE);
    for (unsigned vector = 2; vector < VECTORS; vector++) {
        bench_poke(bench, 4 * vector, 4, HANDLERS + 4 * vector);
        bench_poke(bench, HANDLERS + 4 * vector, 2, OP_RTE);
    }
    cpu_power_on(&bench->cpu, model);
    cpu_reset(&bench->cpu);
    cpu_set_stack_pointer(&bench->cpu, CPU_USP, USER_STACK);
    return bench;
}

void bench_load(struct bench *bench, const uint16_t *words, size_t count)
{
    for (unsigned i = 0; i < count; i++)
        bench_poke(bench, CODE + 2 * i, 2, words[i]);
    cpu_jump(&bench->cpu, CODE);
}

static int64_t begin_step(struct bench *bench)
{
    bench->cycles[0] = '\0';
    bench->cycle_count = 0;
    bench->cpu.deadline = 0;
    bench->cpu.exception_vector = 0;
    return bench->cpu.clock;
}

unsigned bench_step(struct bench *bench)
{
    int64_t start = begin_step(bench);
    cpu_run(&bench->cpu, bench->decoder);
    return (unsigned)(bench->cpu.clock - start);
}

unsigned bench_interrupt(struct bench *bench, unsigned level)
{
    int64_t start = begin_step(bench);
    cpu_interrupt(&bench->cpu, level);
    return (unsigned)(bench->cpu.clock - start);
}

unsigned bench_ccr(const struct bench *bench)
{
    return cpu_sr(&bench->cpu) & 0xFF;
}

void bench_set_ccr(struct bench *bench, unsigned ccr)
{
    cpu_set_sr(&bench->cpu, (uint16_t)((cpu_sr(&bench->cpu) & 0xFF00) | ccr));
}

uint32_t bench_random(uint64_t *seed)
{
    static const uint32_t edges[] = { 0,      1,      0x7F,       0x80,       0xFF,      0x7FFF,
                                      0x8000, 0xFFFF, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF };
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint32_t value = (uint32_t)(*seed >> 32);
    return (*seed >> 29 & 7) == 0 ? edges[value % COUNT(edges)] : value;
}
