/* debugger.h: the machine's observer, and all that it knows.
 *
 * debugger.c takes the machine's reports and hands them to the lint, the breaks, the field log and the
 * profile. None of those changes the machine; only a command can. The machine can stop only between two steps
 * of the processor, so a stop that belongs to one slot keeps a still of the chips as they were in that slot.
 */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "custom/registers.h"
#include "debug/breaks.h"
#include "debug/calls.h"
#include "debug/guard/guard.h"
#include "debug/history/field_log.h"
#include "debug/history/profile.h"
#include "debug/history/sections.h"
#include "debug/history/timeline.h"
#include "debug/lines.h"
#include "debug/lint/lint.h"
#include "debug/statements.h"
#include "debug/steps.h"
#include "debug/symbols.h"
#include "debug/words.h"
#include "machine/machine.h"

enum { CUSTOM_BASE = 0xDFF000 };

/* The latest write to a custom register, which the hardware gives no way to read back. */
struct written {
    struct origin by;
    struct moment at;
    uint16_t value;
    bool known;
};

/* What the debugger has learnt of the run so far. It is plain data, and goes back in time with the machine.
 */
struct notebook {
    struct moment slot; /* the last one that has been run */
    struct steps steps;
    struct calls calls;
    struct written written[REGISTERS];
    struct lint_notes lint;
    struct guard_notes guard;
    struct sections sections;
};

struct debugger {
    struct observer observer; /* first, so that a report finds the debugger */
    struct lor_machine *m;
    lor_debug_printer *print;
    void *user;

    struct notebook notes;
    struct holdings holdings; /* the rest of the guard's notes */
    struct symbols symbols;
    struct lines lines;
    struct lint lint;
    struct breaks breaks;
    struct timeline timeline;
    struct field_log log;
    struct profile profile;

    struct lor_machine *still; /* a copy of the state and RAM, which is never run */
    struct moment still_slot;
    struct written still_written[REGISTERS];
    bool shows_still;
    struct lor_machine *probe; /* a copy of the state, on which a register can be read with no effect */

    uint32_t next_code, next_data; /* where a listing with no address goes on */
};

/* NULL if the machine has none. */
struct debugger *debugger_of(const struct lor_machine *m);

/* The same, brought up to date for a question from the host. */
struct debugger *debugger_ready(const struct lor_machine *m);

/* Starts afresh if the host has put the machine in another state. */
void debugger_follow(struct debugger *d);

/* One line of a command's reply. */
void debugger_say(struct debugger *d, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the message for lor_error(), and is false. */
#define REFUSE(d, ...) (machine_fail((d)->m, LOR_ERROR_ARGUMENT, __VA_ARGS__), false)

/* Keeps the machine as it is at the end of this slot, for commands to show. */
void debugger_take_still(struct debugger *d);

/* The chips and memory that commands show, and the slot that they stand after. */
static inline const struct lor_machine *shown_machine(const struct debugger *d)
{
    return d->shows_still ? d->still : d->m;
}

static inline struct moment shown_slot(const struct debugger *d)
{
    return d->shows_still ? d->still_slot : d->notes.slot;
}

static inline struct moment moment_now(const struct lor_machine *m)
{
    return (struct moment){ m->now, (int32_t)m->beam.fields, m->beam.v, (uint16_t)beam_h(m) };
}

/* Refresh, and the empty cycle of a Copper jump. */
static inline bool carries_no_data(enum bus_user user, unsigned unit)
{
    return user == BUS_REFRESH || (user == BUS_COPPER && unit == 2);
}

/* The processor's instruction in progress, or the Copper's. */
struct origin debugger_origin(const struct debugger *d, enum bus_user user);

static inline const struct written *last_write(const struct debugger *d, unsigned reg)
{
    return &d->notes.written[reg / 2 % REGISTERS];
}

static inline const struct written *shown_write(const struct debugger *d, unsigned reg)
{
    return d->shows_still ? &d->still_written[reg / 2 % REGISTERS] : last_write(d, reg);
}

/* RAM or ROM. */
static inline uint16_t word_in_memory(const struct lor_machine *m, uint32_t address)
{
    uint8_t bytes[2];
    lor_read_memory(m, address, bytes, sizeof bytes);
    return load16(bytes);
}

static inline uint32_t long_in_memory(const struct lor_machine *m, uint32_t address)
{
    return (uint32_t)word_in_memory(m, address) << 16 | word_in_memory(m, address + 2);
}

static inline const struct region *region_at(const struct lor_machine *m, uint32_t address)
{
    return map_region(&m->map, address);
}

/* Makes room for one more in an array from malloc(). NULL, with the array as it was, if memory runs out. */
void *array_grow(void *array, size_t count, size_t *capacity, size_t item_size);

#endif
