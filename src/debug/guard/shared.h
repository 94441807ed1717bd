/* shared.h: what the guard's files share. */
#ifndef DEBUG_GUARD_SHARED_H
#define DEBUG_GUARD_SHARED_H

#include "debug/debugger.h"

static inline struct origin instruction_at(uint32_t address)
{
    return (struct origin){ address, false };
}

static inline uint32_t exec_field(const struct lor_machine *m, uint32_t offset)
{
    return long_in_memory(m, long_in_memory(m, ABS_EXEC_BASE) + offset);
}

static inline uint32_t this_task(const struct lor_machine *m)
{
    return exec_field(m, EXEC_THIS_TASK);
}

static inline uint32_t next_segment(const struct lor_machine *m, uint32_t link)
{
    return long_in_memory(m, link) << 2;
}

static inline bool is_ram(const struct lor_machine *m, uint32_t address)
{
    return region_at(m, address)->is_ram;
}

/* Chip RAM repeats through its area, and is known by its first addresses. */
static inline uint32_t plain_address(const struct lor_machine *m, uint32_t address)
{
    enum { CHIP_AREA_END = 0x200000 };
    address &= m->map.address_mask;
    return address < CHIP_AREA_END ? address & (m->config.chip_size - 1) : address;
}

static inline struct block block_at(const struct debugger *d, uint32_t address)
{
    return holdings_at(&d->holdings, plain_address(d->m, address));
}

static inline bool is_programs_memory(const struct debugger *d, uint32_t address)
{
    struct block block = block_at(d, address);
    return block_is_a_programs(&block);
}

static inline bool guard_has_program(const struct guard_notes *g)
{
    return g->program_count && !g->has_stood_down;
}

/* Takes entry n out of an array, which keeps its order. */
#define REMOVE(array, count, n) memmove((array) + (n), (array) + (n) + 1, (--(count) - (n)) * sizeof *(array))

/* ---- guard.c: who has what ---- */

void guard_put(struct debugger *d, struct block block);

/* Makes part of what the system has allocated a program's. `own` has its bounds, use and origin. */
void guard_give(struct debugger *d, struct block own);

/* A program has come by this address in a proper way. */
void guard_lend(struct debugger *d, uint32_t address);

/* Takes a block's memory from its owner. `call` is the program's that does so, or NULL. */
void guard_release(struct debugger *d, struct block block, const struct library_call *call);

/* The program's instruction that is responsible for what the processor is doing. */
struct origin guard_culprit(const struct debugger *d);

/* ---- phrases.c: places in words ---- */

/* An object of a known size in a program's symbols, or else the block. */
struct run buffer_at(const struct debugger *d, uint32_t address);

struct phrase bytes_name(uint32_t count); /* "1 byte" */
struct phrase buffer_name(const struct debugger *d,
                          struct run buffer); /* "the 64 bytes from AllocMem at..." */
struct phrase whereabouts(const struct debugger *d, uint32_t address); /* "$070000, in free memory" */

/* "$012340, 2 bytes past the end of the 64 bytes from..." */
struct phrase place_outside(const struct debugger *d, uint32_t address, struct run buffer);

/* ---- accesses.c: the processor's reads and writes ---- */

void accesses_cycle(struct debugger *d, const struct bus_cycle *cycle);
void accesses_step(struct debugger *d, const struct step *step);

/* ---- stacks.c: its stacks ---- */

void stacks_step(struct debugger *d, const struct step *step);

/* Whether the address is on one of the system's stacks, or on one whose overflow has been warned of. */
bool stacks_excuse(const struct debugger *d, uint32_t address);

/* Whether the instruction may give address register n a value that does not follow from its last. */
bool loads_address_register(uint16_t opcode, unsigned n);

/* ---- library_calls.c: what a program takes and gives back ---- */

/* The processor has gone from a program's code to the system's, or come back. */
void library_calls_leave_program(struct debugger *d, const struct step *step);
void library_calls_enter_program(struct debugger *d, const struct step *step);

/* The running task's latest, or NULL. */
const struct library_call *call_in_progress(const struct debugger *d);

void library_calls_memory_freed(struct debugger *d, struct run memory);

/* ---- programs.c: a program's start and end ---- */

/* `is_at_entry` is false for one that is found running. */
void programs_start(struct debugger *d, bool is_at_entry);
void programs_step(struct debugger *d, const struct step *step);
void programs_give_segments(struct debugger *d, uint32_t link, struct block own);
struct program *program_numbered(struct guard_notes *g, uint16_t number);

/* ---- leavings.c: what it leaves behind ---- */

void leavings_begin(struct debugger *d);
void leavings_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void leavings_check_machine(struct debugger *d, const struct program *program);
void leavings_check_holdings(struct debugger *d, const struct program *program);

/* Whether the block is in the list of hunks that is freed when the program has returned. */
bool leavings_go_with_program(const struct debugger *d, const struct program *program,
                              const struct block *block);

/* ---- channels.c: DMA ---- */

void channels_cycle(struct debugger *d, const struct bus_cycle *cycle);
void channels_register_write(struct debugger *d, unsigned reg);
void channels_memory_freed(struct debugger *d, struct run memory);

#endif
