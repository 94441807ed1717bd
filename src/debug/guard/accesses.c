/* accesses.c: the rules about the processor's reads and writes. They are judged an instruction at a time. */
#include "debug/guard/shared.h"

enum { ADDRESS_REGISTERS = 7 /* but for the stack pointer */ };
enum { LONGEST_INSERTION = 8 /* instructions, from the read of a bit field to its write */ };
enum { WIDEST_GAP = 256 /* bytes that a structure leaves unset */ };

static const char cure_stray[] =
    "Check the pointer, the index and the size; allocate all memory that is used.";
static const char cure_freed[] = "Free memory only when nothing uses it any more.";

/* ---- Gathering ---- */

static void add_to(struct runs *runs, uint32_t start, uint32_t end)
{
    for (struct run *run = runs->each; run < runs->each + runs->count; run++) {
        if (start <= run->end && end >= run->start) {
            *run = (struct run){ (uint32_t)earlier(start, run->start), (uint32_t)later(end, run->end) };
            return;
        }
    }
    if (runs->count < MOST_RUNS)
        runs->each[runs->count++] = (struct run){ start, end };
}

void accesses_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    struct guard_notes *g = &d->notes.guard;
    uint32_t start = plain_address(d->m, cycle->address);
    if (cycle->write && start < LOW_MEMORY_END)
        g->alters_low_memory |= long_in_memory(d->m, start) >> (32 - 8 * cycle->size) != cycle->value;
    if (cycle->write)
        add_to(&g->writes, start, start + cycle->size);
    else if (g->runs_program && !cycle->unit && is_ram(d->m, start))
        add_to(&g->reads, start, start + cycle->size);
}

/* ---- Writes ---- */

static const char *writer_name(const struct guard_notes *g)
{
    return g->runs_program ? "The CPU writes" : "The system writes for this call";
}

/* A vector is set whole, and leavings.c sees that it is put back. A copy of all the table may be put back
 * too. */
static void check_low_write(struct debugger *d, struct run run)
{
    struct guard_notes *g = &d->notes.guard;
    bool sets_vectors =
        run.start >= FIRST_VECTOR && run.end <= CPU_VECTORS_END && !((run.start | run.end) % 4);
    for (uint32_t at = run.start; sets_vectors && at < run.end; at += 4)
        if (!g->changes.vector_sites[at / 4])
            g->changes.vector_sites[at / 4] = g->latest;
    bool is_put_back = g->reads.count && g->reads.each[0].start != run.start && !g->alters_low_memory;
    if (!sets_vectors && !is_put_back && !holdings_any_written(&d->holdings, run.start, run.end))
        WARN(d, LINT_STRAY_WRITE, guard_culprit(d), "The CPU writes %s.\n%s", whereabouts(d, run.start).text,
             "Test the pointer before it is used, and keep variables in the program's own memory.");
}

/* A task that has ended and been freed is still the current one for interrupts, until another is ready. */
static bool is_housekeeping(const struct debugger *d, uint32_t address)
{
    return !d->notes.guard.runs_program && address - this_task(d->m) < TC_SIZE;
}

/* The system's code may write wherever the system owns. What has been warned of is marked as written. */
static void check_write_in(struct debugger *d, struct block block, struct run run)
{
    struct guard_notes *g = &d->notes.guard;
    bool is_foreign = block.kind == BLOCK_SYSTEM && g->runs_program;
    bool is_unused = (block_is_free(&block) || block.kind == BLOCK_MARGIN) &&
                     (g->runs_program || block.use != USE_POOLED) &&
                     !holdings_any_written(&d->holdings, run.start, run.end);
    if ((!is_foreign && !is_unused) || stacks_excuse(d, run.start) || is_housekeeping(d, run.start))
        return;
    bool is_freed = block.kind == BLOCK_FREED;
    WARN(d, is_freed ? LINT_USE_AFTER_FREE : LINT_STRAY_WRITE, guard_culprit(d), "%s %s.\n%s", writer_name(g),
         whereabouts(d, run.start).text, is_freed ? cure_freed : cure_stray);
    block.kind = BLOCK_SEIZED;
    if (is_foreign)
        guard_put(d, block);
}

/* `from` is a byte of the buffer that the writer has come from. */
static bool check_overrun(struct debugger *d, struct run run, uint32_t from)
{
    struct block home = holdings_at(&d->holdings, from);
    if (home.kind != BLOCK_OWN || (run.start >= home.start && run.end <= home.end))
        return false;
    uint32_t outside = run.start < home.start ? run.start : (uint32_t)later(run.start, home.end);
    WARN(d, LINT_STRAY_WRITE, guard_culprit(d),
         "%s on to %s.\nCheck the count or the index against the buffer's size.",
         writer_name(&d->notes.guard), place_outside(d, outside, (struct run){ home.start, home.end }).text);
    return true;
}

static void check_write(struct debugger *d, struct run run, uint32_t from)
{
    struct guard_notes *g = &d->notes.guard;
    const struct region *region = region_at(d->m, run.start);
    if (g->runs_program && (region == &rom_region || region == &empty_region))
        WARN(d, LINT_STRAY_WRITE, guard_culprit(d), "The CPU writes %s.\nCheck the address.",
             whereabouts(d, run.start).text);
    if (!region->is_ram || (run.start < LOW_MEMORY_END && !g->runs_program))
        return;
    if (run.start < LOW_MEMORY_END) {
        check_low_write(d, run);
    } else if (stacks_excuse(d, run.start) || !check_overrun(d, run, from)) {
        for (struct block block = { .end = run.start }; block.end < run.end;) {
            uint32_t start = block.end;
            block = holdings_at(&d->holdings, start);
            check_write_in(d, block, (struct run){ start, (uint32_t)earlier(block.end, run.end) });
        }
    }
    holdings_mark(&d->holdings, run.start, run.end, true);
}

static bool is_move(uint16_t opcode)
{
    return opcode >> 12 >= 1 && opcode >> 12 <= 3;
}

/* The start of an allocation, if the instruction has written at an offset from that; otherwise the write's
 * own. From the 68020 on an index may lead through a further pointer. */
static uint32_t base_of(const struct debugger *d, uint16_t opcode, struct run run)
{
    enum { DISPLACED = 5, INDEXED = 6, FARTHEST = 0x1000 };
    unsigned mode = opcode >> (is_move(opcode) ? 6 : 3) & 7, n = opcode >> (is_move(opcode) ? 9 : 0) & 7;
    bool has_offset = mode == DISPLACED || (mode == INDEXED && d->m->processor->set < SET_68020);
    if (!has_offset || run.start == d->m->cpu.r[STACK_POINTER])
        return run.start;
    uint32_t base = d->notes.guard.pointers[n];
    struct block block = holdings_at(&d->holdings, base);
    bool is_meant = block.start == base && block.kind == BLOCK_OWN &&
                    (block.use == USE_ALLOCATION || block.use == USE_POOLED);
    return is_meant && run.start > base && run.start < block.end + FARTHEST ? base : run.start;
}

/* Notes the registers that have stepped over this write. Returns a byte of the buffer that it is meant for,
 * which is that of the last write if a register stepped over both. */
static uint32_t follow_walkers(struct debugger *d, const struct step *step, struct run run, unsigned *walkers)
{
    const struct guard_notes *g = &d->notes.guard;
    for (unsigned n = 0; n < ADDRESS_REGISTERS; n++) {
        uint32_t before = g->pointers[n], after = d->m->cpu.r[REG_A0 + n];
        bool goes_up = before == run.start && after == run.end;
        if ((!goes_up && (before != run.end || after != run.start)) ||
            loads_address_register(step->opcode, n))
            continue;
        *walkers |= 1U << n;
        if (g->walkers >> n & 1)
            return goes_up ? run.start - 1 : run.end;
    }
    return base_of(d, step->opcode, run);
}

static void forget_walkers(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    for (unsigned n = 0; g->walkers >> n; n++)
        if (g->pointers[n] != d->m->cpu.r[REG_A0 + n] || loads_address_register(step->opcode, n))
            g->walkers &= (uint8_t) ~(1U << n);
}

static bool is_checking_writes(const struct debugger *d)
{
    const struct guard_notes *g = &d->notes.guard;
    return guard_has_program(g) && (g->runs_program || !g->allocator_count);
}

/* The host answers a request within the write that makes it; at other times it is the debugger's user. The
 * one program that makes requests is our WHDLoad, whose game is given the whole machine. */
void guard_host_write(struct debugger *d, uint32_t address, size_t size)
{
    struct guard_notes *g = &d->notes.guard;
    struct run run = { plain_address(d->m, address), plain_address(d->m, address) + (uint32_t)size };
    bool is_requested = g->writes.count;
    g->has_stood_down |= is_requested && g->runs_program;
    if (!g->is_on || g->has_stood_down)
        return;
    if (is_requested && is_checking_writes(d))
        check_write(d, run, run.start);
    holdings_mark(&d->holdings, run.start, run.end, true);
}

/* ---- Reads ---- */

/* A 68000 reads what CLR, Scc and MOVE from SR are about to write, and makes no use of it. */
static bool reads_idly(uint16_t opcode)
{
    return (opcode & 0xFF00) == 0x4200 || (opcode & 0xF0C0) == 0x50C0 || (opcode & 0xFFC0) == 0x40C0;
}

/* MOVE (An)+,(An)+ or -(An),-(An), with which a structure is copied, gaps and all. */
static bool copies_block(uint16_t opcode)
{
    return is_move(opcode) && ((opcode & 0x01F8) == 0x00D8 || (opcode & 0x01F8) == 0x0120);
}

/* Compilers copy one with other moves from memory to memory too. What is passed over is then a gap after
 * something that has been written. */
static bool copies_gap(const struct debugger *d, struct run run, const struct block *block, uint16_t opcode)
{
    const struct runs *writes = &d->notes.guard.writes;
    uint32_t nearby = run.start - (uint32_t)earlier(run.start - block->start, WIDEST_GAP);
    return is_move(opcode) && writes->count && block_at(d, writes->each[0].start).kind == BLOCK_OWN &&
           holdings_any_written(&d->holdings, nearby, run.start);
}

/* ANDI, ORI, BCLR, BSET or BFINS. */
static bool masks_bits(uint16_t opcode)
{
    return (opcode & 0xFD00) == 0x0000 || (opcode & 0xFF80) == 0x0880 || (opcode & 0xFFC0) == 0xEFC0;
}

/* A pointer that is found in the system's memory may be followed, even to the head of a free chunk. */
static void lend_pointers(struct debugger *d, struct run run)
{
    guard_lend(d, run.start);
    for (uint32_t at = run.start; at + 4 <= run.end; at += 4) {
        uint32_t pointer = long_in_memory(d->m, at);
        struct block block = block_at(d, pointer);
        if (block_is_free(&block) && pointer % MEM_BLOCKSIZE == 0)
            holdings_mark(&d->holdings, pointer, pointer + MEM_BLOCKSIZE, true);
        guard_lend(d, pointer);
        guard_lend(d, pointer << 2);
    }
}

static void warn_of_read(struct debugger *d, struct run run, struct origin by)
{
    struct block block = holdings_at(&d->holdings, run.start);
    if (block.kind == BLOCK_FREED)
        WARN(d, LINT_USE_AFTER_FREE, by, "The CPU reads %s.\n%s", whereabouts(d, run.start).text, cure_freed);
    else
        WARN(d, LINT_UNWRITTEN_READ, by, "The CPU reads %s, which nothing has written.\n%s",
             whereabouts(d, run.start).text,
             block.kind != BLOCK_OWN  ? cure_stray
             : block.use == USE_STACK ? "Give the variable a value first."
                                      : "Write it first, or allocate it with MEMF_CLEAR.");
    if (block.kind == BLOCK_OWN && block.use != USE_STACK) /* one warning does for a buffer */
        holdings_mark(&d->holdings, block.start, block.end, true);
}

static void follow_masked_read(struct debugger *d)
{
    struct masked_read *masked = &d->notes.guard.masked;
    if (holdings_any_written(&d->holdings, masked->run.start, masked->run.end))
        masked->steps_left = 0;
    else if (!--masked->steps_left)
        warn_of_read(d, masked->run, instruction_at(masked->site));
}

/* Returns false if the instruction copies what was never written. */
static bool check_read(struct debugger *d, struct run run, uint16_t opcode)
{
    struct guard_notes *g = &d->notes.guard;
    struct block block = holdings_at(&d->holdings, run.start);
    bool is_systems = block.kind == BLOCK_SYSTEM || block.kind == BLOCK_LENT || block.kind == BLOCK_SEIZED;
    bool is_written = is_systems || holdings_any_written(&d->holdings, run.start, run.end);
    bool is_own = block.kind == BLOCK_OWN;
    if (is_written && !is_own)
        lend_pointers(d, run);
    if (is_written || stacks_excuse(d, run.start))
        return true;
    if (is_own && (copies_block(opcode) || copies_gap(d, run, &block, opcode)))
        return false;
    if (is_own && !g->masked.steps_left && (masks_bits(opcode) || masks_bits(d->m->cpu.ir)))
        g->masked = (struct masked_read){ run, g->latest, LONGEST_INSERTION };
    else
        warn_of_read(d, run, guard_culprit(d));
    return true;
}

/* ---- The step ---- */

static void check_step(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    bool is_known = true;
    unsigned walkers = 0;
    for (unsigned n = 0; n < g->reads.count && !reads_idly(step->opcode); n++) {
        struct run run = g->reads.each[n];
        bool is_changed_in_place = g->writes.count && g->writes.each[0].start == run.start;
        if (!is_changed_in_place || holdings_at(&d->holdings, run.start).kind == BLOCK_OWN)
            is_known &= check_read(d, run, step->opcode);
    }
    for (unsigned n = 0; n < g->writes.count; n++) {
        struct run run = g->writes.each[n];
        check_write(d, run, follow_walkers(d, step, run, &walkers));
        if (!is_known && holdings_at(&d->holdings, run.start).kind == BLOCK_OWN)
            holdings_mark(&d->holdings, run.start, run.end, false);
    }
    if (g->masked.steps_left && g->runs_program)
        follow_masked_read(d);
    forget_walkers(d, step);
    g->walkers |= (uint8_t)walkers;
}

void accesses_step(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    if (is_checking_writes(d) && step->kind == STEP_INSTRUCTION && !step->vector) {
        check_step(d, step);
    } else {
        g->walkers = 0;
        for (const struct run *run = g->writes.each; run < g->writes.each + g->writes.count; run++) {
            struct block block = holdings_at(&d->holdings, run->start);
            if (!block_is_free(&block) && run->start >= LOW_MEMORY_END && is_ram(d->m, run->start))
                holdings_mark(&d->holdings, run->start, run->end, true);
        }
    }
    g->reads.count = g->writes.count = 0;
    g->alters_low_memory = false;
    memcpy(g->pointers, d->m->cpu.r + REG_A0, sizeof g->pointers);
}
