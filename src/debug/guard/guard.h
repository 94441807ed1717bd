/* guard.h: the lint's rules about whose memory is whose, under the built-in ROM. docs/lint.md gives each.
 *
 * The guard only watches. It learns of every allocation by seeing the processor reach the ROM's landmarks,
 * and of what a program takes and gives back by seeing it jump to a library's vectors. So memory lies where
 * it would without the guard, with no gaps between blocks; an overrun into a neighbour is known by the
 * pointer that has walked out of its block.
 *
 * guard.c follows the processor and the allocator, and shared.h says what each other file does. */
#ifndef DEBUG_GUARD_GUARD_H
#define DEBUG_GUARD_GUARD_H

#include "builtin/landmarks.h"
#include "debug/guard/exec_layout.h"
#include "debug/guard/holdings.h"
#include "debug/lint/lint.h"

enum { MOST_PROGRAMS = 4, MOST_PENDING = 16, MOST_HELD = 128, MOST_ALLOCATORS = 8, MOST_RUNS = 4 };
enum { LABEL_SIZE = 32, DMA_CHANNELS = 26, CPU_VECTORS = CPU_VECTORS_END / 4, REGISTER_BITS = 16 };
enum cpu_register { REG_D0, REG_D1, REG_A0 = 8, REG_A1, REG_A6 = 14, CPU_REGISTERS = 16 };

struct program {
    uint32_t segments, task;
    uint32_t return_address; /* 0 if that is not known, or it has returned and stayed */
    uint16_t number;
    bool is_seen_from_start;
    bool stays; /* it has put something of its own into the system for good */
};

/* One of the ROM's landmarks, entered and not yet left. */
struct allocator_call {
    uint32_t return_address, stack, size;
    uint8_t landmark;
};

enum call_effect {
    OWNS,          /* the result is memory for the program */
    OWNS_POOLED,   /* likewise, of the size in d0 */
    OWNS_SEGMENTS, /* likewise, as hunks */
    FREES,
    FREES_POOLED,
    MAKES,      /* the result is a structure, which is given back when its memory is */
    MAKES_BPTR, /* likewise */
    TAKES,      /* the handle is held until `undo` is called with it */
    TAKES_DEVICE,
    TAKES_SIGNAL,
    GIVES_BACK,
    GIVES_DEVICE_BACK,
    GIVES_SIGNAL_BACK,
    HANDS_OVER, /* the system keeps the handle */
    STARTS_TASK,
    STARTS_PROCESS, /* the result is its port */
    PATCHES,
    STAYS,
    DISABLES,
    FORBIDS,
    SETS_INT_VECTOR,
    LOADS_VIEW
};

enum { RESULT = CPU_REGISTERS, NO_REGISTER };

struct known_call {
    const char *library;
    uint16_t offset;
    const char *name;
    uint8_t effect;
    uint8_t handle, label; /* enum cpu_register, RESULT or NO_REGISTER */
    uint8_t rule;          /* for what is left */
    const char *undo;
};

/* A program's call of a library, not yet returned. */
struct library_call {
    const struct known_call *known; /* or NULL */
    uint32_t site, return_address, task, first_serial;
    uint32_t registers[CPU_REGISTERS];
    uint16_t program;
};

struct held {
    const struct known_call *by;
    uint32_t handle, site;
    uint16_t program;
    char label[LABEL_SIZE];
};

/* DMACON or INTENA. */
struct switches {
    uint16_t at_start;
    uint16_t changed; /* last by a program */
    struct origin by[REGISTER_BITS];
};

/* What a program has changed of the machine since it started, and where. A site of 0 is none. */
struct changes {
    struct switches dmacon, intena;
    uint32_t vectors[CPU_VECTORS], vector_sites[CPU_VECTORS], vbr;
    uint32_t graphics, view, view_site;
    uint32_t forbid_site, disable_site, int_vector_site;
};

struct run {
    uint32_t start, end;
};

/* The data that the step in progress has moved. */
struct runs {
    struct run each[MOST_RUNS];
    unsigned count;
};

/* A read of unwritten memory that is masked at once, and may turn out to be the setting of a bit field. */
struct masked_read {
    struct run run;
    uint32_t site;
    uint8_t steps_left; /* for the write to come; 0 if there is no such read */
};

struct stack_notes {
    uint32_t pointer;
    struct run bounds; /* all zeros until they are needed */
    bool was_loaded;   /* by the last instruction */
};

struct channel_notes {
    struct run buffer; /* that it began in */
    uint32_t next;     /* where it would go on without a jump */
    bool has_begun, has_second_pixel, is_in_own_memory;
    bool is_excused; /* it has no bounds to keep, or has been warned of */
};

/* Plain data, which goes back in time with the machine. */
struct guard_notes {
    uint32_t landmarks[LANDMARKS];
    bool is_on;
    bool has_stood_down; /* a program has taken memory without asking, and runs there */
    uint32_t serial;     /* of the latest allocation */
    uint16_t programs_started;

    struct block code;      /* that the next instruction is in; empty when it must be looked up */
    bool runs_program;      /* that instruction is a program's */
    uint32_t latest;        /* the last that was */
    uint16_t program;       /* whose it was */
    uint32_t pointers[8];   /* the address registers before this step */
    uint8_t walkers;        /* a bit for each that last changed by stepping over what it wrote */
    bool alters_low_memory; /* this step */
    struct masked_read masked;
    struct runs reads, writes;    /* of this step */
    struct stack_notes stacks[2]; /* the user's and the supervisor's */
    struct {
        uint32_t task, bottom;
    } overflow;

    struct program programs[MOST_PROGRAMS];
    struct allocator_call allocators[MOST_ALLOCATORS];
    struct library_call calls[MOST_PENDING];
    struct held held[MOST_HELD];
    unsigned program_count, allocator_count, call_count, held_count;

    struct changes changes;
    struct channel_notes channels[DMA_CHANNELS];
    int32_t stray_plane_frame; /* the last in which a bitplane began astray, plus 2; or 0 */
};

/* Starts afresh, if any of its rules is on and the ROM has landmarks. */
void guard_begin(struct debugger *d);
void guard_follow_rules(struct debugger *d);

void guard_bus_cycle(struct debugger *d, const struct bus_cycle *cycle);
void guard_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void guard_host_write(struct debugger *d, uint32_t address, size_t size);
void guard_step(struct debugger *d, const struct step *step);

#endif
