/* lint.h: warnings about misuse of the hardware. docs/lint.md gives each rule.
 *
 * A rule speaks when the hardware does the wrong thing, not when a register holds a value that could lead to
 * it: a bad pointer is reported when DMA uses it. Notes are kept whether or not a rule is on, so that one can
 * be switched on at any time. */
#ifndef DEBUG_LINT_LINT_H
#define DEBUG_LINT_LINT_H

#include "debug/steps.h"
#include "debug/words.h"

enum lint_rule {
    LINT_BLITTER_BUSY,
    LINT_POINTER_RANGE,
    LINT_POINTER_ODD,
    LINT_POINTER_ALIGNMENT,
    LINT_COPPER_RUNAWAY,
    LINT_COPPER_FORBIDDEN,
    LINT_COPPER_OFF,
    LINT_COPPER_LATE,
    LINT_COPPER_WRAP,
    LINT_READ_WRITE_ONLY,
    LINT_WRITE_READ_ONLY,
    LINT_BYTE_WRITE,
    LINT_CLR_REGISTER,
    LINT_RESERVED_BITS,
    LINT_MISSING_REGISTER,
    LINT_PLANE_RELOAD,
    LINT_SPRITE_RELOAD,
    LINT_SPRITE_LOST,
    LINT_AUDIO_PERIOD,
    LINT_INTERRUPT_ACK,
    LINT_KEYBOARD_HANDSHAKE,
    LINT_STEP_RATE,
    LINT_STRAY_WRITE, /* the first of the memory guard's */
    LINT_STRAY_DMA,
    LINT_BLIT_OVERRUN,
    LINT_USE_AFTER_FREE,
    LINT_BAD_FREE,
    LINT_UNWRITTEN_READ,
    LINT_STACK_OVERFLOW,
    LINT_LEFT_ALLOCATED,
    LINT_LEFT_OPEN,
    LINT_LEFT_CHANGED,
    LINT_RULES
};

#define ALL_RULES ((UINT64_C(1) << LINT_RULES) - 1)
#define GUARD_RULES (ALL_RULES >> LINT_STRAY_WRITE << LINT_STRAY_WRITE)

enum { PLACES_PER_RULE = 50, POINTER_PAIRS = 128, RELOADED_POINTERS = 16 };

struct lint {
    uint64_t enabled; /* a bit for each rule */
    bool skips_rom;
    unsigned warnings;
    uint32_t latest_place;
    unsigned place_count[LINT_RULES];
    uint32_t places[LINT_RULES][PLACES_PER_RULE];
};

struct copper_notes {
    struct origin wait; /* the WAIT in progress */
    uint32_t list;      /* where the latest jump went */
    bool jumping, waiting;
    bool behind;          /* the WAIT before this one was late */
    bool runaway;         /* it is reading what is no list */
    uint8_t line_reached; /* by the latest WAIT of this field */
    /* The line on which the processor started it, plus 1, in this field and in the last; or 0. */
    uint16_t started, started_before;
};

struct dma_notes {
    uint8_t unchecked[POINTER_PAIRS]; /* by register / 4: the halves written since DMA last used it */
    uint16_t used, stale;             /* a bit for each bitplane and sprite pointer */
    uint16_t begun;                   /* it has been used in this field */
    uint32_t first_address[RELOADED_POINTERS];
    struct origin planes_on, sprites_on; /* what last switched them on, or chose the Copper list */
    struct origin blit;
    uint8_t short_periods[4];
    bool sprite_fetched; /* in this slot */
};

struct handler_notes {
    uint16_t requests; /* those that it was entered for */
    uint8_t lines;     /* enum interrupt_line: held ever since */
    bool acknowledged;
};

struct board_notes {
    struct handler_notes handlers[DEEPEST_HANDLER];
    int64_t handshake_start; /* 0 unless the keyboard is being answered */
    bool data_pulled, keyboard_sending;
    struct head_notes {
        int64_t time; /* of its last move, or 0 */
        uint8_t cylinder;
        bool inward;
    } heads[4];
};

struct lint_notes {
    int64_t blit_disturbed; /* the start of the latest blit that has been written to */
    bool byte_write;        /* the processor's cycle in this slot is one */
    struct copper_notes copper;
    struct dma_notes dma;
    struct board_notes board;
};

/* The `lint` command: "all", "none", "guard", or names that may begin with "no-". */
bool lint_choose(struct debugger *d, const char *names);
void lint_list(struct debugger *d);

void lint_begin(struct debugger *d);
void lint_bus_cycle(struct debugger *d, const struct bus_cycle *cycle);
void lint_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void lint_slot_end(struct debugger *d, bool begins_field);
void lint_step(struct debugger *d, const struct step *step);

/* ---- For the rules ---- */

/* Whether a warning would be given: it is not worth putting into words otherwise. */
bool lint_is_news(const struct debugger *d, enum lint_rule rule, struct origin place);
void lint_give(struct debugger *d, enum lint_rule rule, struct origin place, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The text is the cause, a line feed and the cure. */
#define WARN(d, rule, place, ...)                                                                            \
    (lint_is_news(d, rule, place) ? lint_give(d, rule, place, __VA_ARGS__) : (void)0)

void lint_registers_cycle(struct debugger *d, const struct bus_cycle *cycle);
void lint_registers_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);

void lint_copper_cycle(struct debugger *d, const struct bus_cycle *cycle);
void lint_copper_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void lint_copper_slot_end(struct debugger *d, bool begins_field);

void lint_dma_cycle(struct debugger *d, const struct bus_cycle *cycle);
void lint_dma_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void lint_dma_slot_end(struct debugger *d, bool begins_field);

void lint_board_write(struct debugger *d, unsigned reg, uint16_t value);
void lint_board_slot_end(struct debugger *d);

/* Whether this is half of a pointer that DMA uses. */
bool is_dma_pointer(unsigned reg);

/* Whether the pointer that this cycle uses was written so, which is for pointer-range to speak of. */
bool points_beyond_chip_ram(const struct debugger *d, const struct bus_cycle *cycle);

#endif
