#include "agnus/put_off.h"
#include "agnus/quiet_slots.h"
#include "bus/bus.h"
#include "cpu/bus.h"

enum {
    SHORTEST_WORTHWHILE_SKIP = 24, /* slots */
    SHORTEST_CYCLE_CLOCKS = 4,
    BEAM_READ_MARGIN = 8, /* for so many slots at the end of a line, a read may show the next one */
    REJECTION_CLOCKS_LOG2 = 12,
    VHPOSR_H_BITS = 0x00FF,
};

static enum port port_of(const struct lor_machine *m, uint32_t address)
{
    return map_region(&m->map, address)->port;
}

/* The bytes of RAM or ROM, if they are in one page and no blit is about to write them. */
static FORCE_INLINE const uint8_t *steady_memory(const struct lor_machine *m, uint32_t address,
                                                 unsigned bytes)
{
    const uint8_t *memory = map_bytes(&m->map, address);
    if (!memory || address % PAGE_BYTES + bytes > PAGE_BYTES)
        return NULL;
    if (port_of(m, address) == PORT_CHIP_RAM &&
        work_before_read(m, (struct range){ ram_offset(&m->memory, memory), bytes }))
        return NULL;
    return memory;
}

/* ---- The loop ---- */

/* A rejection lapses after a few lines, since code and registers change. */
static uint64_t rejection(const struct lor_machine *m)
{
    return (uint64_t)m->cpu.clock >> REJECTION_CLOCKS_LOG2 << 32 | m->cpu.pc;
}

static uint64_t *rejection_slot(struct lor_machine *m)
{
    return &m->polling.rejected[m->cpu.pc / 4 % REJECTED_LOOPS];
}

static void reject_loop(struct lor_machine *m)
{
    *rejection_slot(m) = rejection(m);
}

/* How many of the first `words` words at `start` the processor would fetch as they stand in `code`. With
 * `copy` they are put there first. A processor with a cache qualifies only with those that are in it. */
static FORCE_INLINE unsigned match_code(const struct lor_machine *m, uint32_t start, uint16_t *code,
                                        unsigned words, bool copy)
{
    const uint8_t *memory = m->processor->has_cache ? NULL : steady_memory(m, start, 2 * words);
    for (unsigned n = 0; n < words; n++) {
        uint16_t word;
        if (memory)
            word = load16(memory + 2 * n);
        else if (!m->processor->has_cache || !cpu_peek_cache(&m->cpu, start + 2 * n, &word))
            return n;
        if (copy)
            code[n] = word;
        else if (code[n] != word)
            return n;
    }
    return words;
}

static struct cycle_shape shape_of(const struct lor_machine *m, enum port port)
{
    if (port == PORT_E_CLOCK)
        return (struct cycle_shape){ true, (1U << m->pace.shift) - 1, 1U << m->pace.shift };
    return m->processor->has_wide_bus ? bus32_read_shape(m, port) : bus_read_shape(port);
}

static void add_cycle(const struct lor_machine *m, struct pass_timing *timing, enum port port)
{
    struct cycle_shape shape = shape_of(m, port);
    timing->tail += shape.before_slot;
    if (port == PORT_E_CLOCK)
        timing->cia_slot = timing->slots;
    if (shape.takes_slot) {
        if (timing->slots == 0)
            timing->head = timing->tail;
        else
            timing->gaps[timing->slots - 1] = (uint8_t)((timing->tail >> m->pace.shift) - 1);
        timing->slots++;
        timing->tail = 0;
    }
    timing->tail += shape.from_slot;
}

static void time_pass(struct lor_machine *m, enum port code, enum port operand)
{
    const struct polling_loop *loop = &m->polling.loop;
    struct pass_timing *timing = &m->polling.timing;
    bool is_wide = m->processor->has_wide_bus && bus32_port_is_wide(m, operand);
    *timing = (struct pass_timing){ .cia_slot = NO_CIA };
    for (unsigned n = 0; n < loop->cycle_count; n++) {
        bool is_fetch = loop->cycles[n].is_fetch;
        timing->tail += loop->cycles[n].idle_before;
        add_cycle(m, timing, is_fetch ? code : operand);
        if (!is_fetch && loop->bytes == 4 && !is_wide)
            add_cycle(m, timing, operand);
    }
    timing->tail += loop->idle_after;
    if (timing->slots)
        timing->gaps[timing->slots - 1] = (uint8_t)(((timing->tail + timing->head) >> m->pace.shift) - 1);
    timing->rhythm = pass_rhythm(timing);
}

static uint32_t setting_of(const struct lor_machine *m, uint32_t start, uint32_t operand)
{
    return 1U | m->model->has_wide_chip_ram << 1 | m->cpu.model << 4 | m->config.agnus << 8 |
           m->pace.shift << 12 | port_of(m, start) << 16 | port_of(m, operand) << 24;
}

/* Passes on the chip bus are counted in whole slots, so each must take the same number. */
static bool passes_keep_step(const struct lor_machine *m)
{
    return m->pace.shift && bus_takes_quiet_slots(m);
}

static OUT_OF_LINE bool study_loop(struct lor_machine *m, uint32_t start)
{
    struct polling *p = &m->polling;
    memset(p->code, 0, sizeof p->code);
    p->setting = 0;
    unsigned words = match_code(m, start, p->code, LOOP_MAX_WORDS, true);
    if (!polling_loop_recognise(&p->loop, &m->cpu, p->code) || p->loop.words > words) {
        reject_loop(m);
        return false;
    }
    uint32_t operand = polling_loop_address(&p->loop, &m->cpu);
    time_pass(m, port_of(m, start), port_of(m, operand));
    if ((p->timing.slots && !passes_keep_step(m)) || (p->timing.cia_slot != NO_CIA && p->loop.bytes != 1)) {
        reject_loop(m);
        return false;
    }
    p->start = start;
    p->setting = setting_of(m, start, operand);
    return true;
}

static bool know_loop(struct lor_machine *m, uint32_t start)
{
    struct polling *p = &m->polling;
    bool known = start == p->start &&
                 p->setting == setting_of(m, start, polling_loop_address(&p->loop, &m->cpu)) &&
                 match_code(m, start, p->code, p->loop.words, false) == p->loop.words;
    return (known || study_loop(m, start)) && m->cpu.ir == p->code[0] && m->cpu.irc == p->code[1];
}

/* ---- The operand ---- */

/* Each of these brings `until` back to the first slot in which the known bits may be different. */
static bool peek_register(struct lor_machine *m, uint32_t address, struct partly_known *word, int64_t *until)
{
    unsigned reg = address & REGISTER_MASK;
    uint32_t unknown = 0;
    if (reg == REG_DMACONR) {
        unknown = m->blit_ahead.cycles_left ? DMACON_BZERO : 0;
        *until = m->blitter.done_at > m->now ? earlier(*until, m->blitter.done_at) : *until;
    } else if ((reg == REG_VPOSR || reg == REG_VHPOSR) && !(m->agnus.bplcon0 & BPLCON0_LPEN)) {
        unknown = reg == REG_VHPOSR ? VHPOSR_H_BITS : 0;
        *until = earlier(*until, m->beam.line_start + m->beam.length - BEAM_READ_MARGIN);
    } else if (reg != REG_INTENAR && reg != REG_INTREQR) {
        return false; /* reading it may have an effect */
    }
    *word = (struct partly_known){ custom_read(m, reg), unknown };
    return true;
}

static bool peek_registers(struct lor_machine *m, uint32_t address, unsigned bytes,
                           struct partly_known *operand, int64_t *until)
{
    if (!peek_register(m, address, operand, until))
        return false;
    if (bytes == 4) {
        struct partly_known low;
        if (!peek_register(m, address + 2, &low, until))
            return false;
        *operand =
            (struct partly_known){ operand->value << 16 | low.value, operand->unknown << 16 | low.unknown };
        return true;
    }
    unsigned shift = address % 2 ? 0 : 8;
    if (bytes == 1)
        *operand = (struct partly_known){ operand->value >> shift & 0xFF, operand->unknown >> shift & 0xFF };
    return true;
}

/* Returns false if it cannot be told, or if reading it has an effect. */
static bool peek_operand(struct lor_machine *m, struct partly_known *operand, int64_t *until)
{
    const struct polling_loop *loop = &m->polling.loop;
    uint32_t address = polling_loop_address(loop, &m->cpu);
    if (!loop->bytes)
        return true;
    if (address & (loop->bytes - 1) & (m->processor->has_wide_bus ? 3 : 1))
        return false;
    const struct region *region = map_region(&m->map, address);
    if (region == &custom_region)
        return peek_registers(m, address, loop->bytes, operand, until);
    if (region == &cia_region)
        return cia_bus_peek(m, address, operand, until);
    const uint8_t *memory = steady_memory(m, address, loop->bytes);
    if (memory)
        operand->value = loop->bytes == 1 ? *memory : loop->bytes == 2 ? load16(memory) : load32(memory);
    return memory;
}

/* ---- The skip ---- */

/* A slot by which the count cannot have run out. */
static int64_t count_runs_until(const struct lor_machine *m)
{
    const struct pass_timing *timing = &m->polling.timing;
    int64_t clocks = timing->slots ? (int64_t)timing->slots * SHORTEST_CYCLE_CLOCKS : timing->tail;
    return slot_at_clock(&m->pace,
                         m->cpu.clock + clocks * polling_loop_passes_left(&m->polling.loop, &m->cpu));
}

static OUT_OF_LINE void skip_polling(struct lor_machine *m, int64_t until)
{
    struct cpu *cpu = &m->cpu;
    struct polling *p = &m->polling;
    if (cpu->trace_pending || cpu->bus_free_clock > cpu->clock || !know_loop(m, cpu_instruction_address(cpu)))
        return;
    slots_run_until(m, bus_time(m));
    struct partly_known operand = { 0, 0 };
    struct loop_registers after;
    enum loop_outlook outlook = LOOP_REPEATS;
    if (p->loop.count)
        until = earlier(until, count_runs_until(m));
    else
        outlook = peek_operand(m, &operand, &until) ? polling_loop_foresee(&p->loop, cpu, operand, &after)
                                                    : LOOP_MAY_END;
    if (outlook == LOOP_MAY_END)
        reject_loop(m);
    if (outlook < LOOP_REPEATS || until <= m->now)
        return;
    struct skip skip = passes_until(m, until, outlook == LOOP_REPEATS_VARYING);
    if (!skip.passes)
        return;
    if (p->loop.count)
        polling_loop_count_down(&p->loop, cpu, skip.passes);
    else
        polling_loop_leave(cpu, &after);
    cursor_commit(m, skip.cursor);
    cpu->clock = skip.clock;
    p->passes_skipped += skip.passes;
}

/* The skip ends short of the deadline, so a real instruction follows it and samples the IPL pins. */
void cpu_bus_short_loop(struct cpu *cpu)
{
    struct lor_machine *m = machine_of(cpu);
    if (*rejection_slot(m) == rejection(m))
        return;
    int64_t until = earlier(m->slots.horizon, slot_at_clock(&m->pace, cpu->deadline));
    if (until - bus_time(m) >= SHORTEST_WORTHWHILE_SKIP)
        skip_polling(m, until);
}
