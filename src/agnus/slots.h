/* slots.h: who gets the chip bus.
 *
 * There is one slot in each colour clock. Refresh, disk and audio have fixed ones; bitplanes and sprites come
 * next, then the Copper, the blitter and last the processor. Unless BLTPRI is set, the blitter gives up a
 * slot to a processor that has been refused three in a row. */
#ifndef AGNUS_SLOTS_H
#define AGNUS_SLOTS_H

#include <stdbool.h>
#include <stdint.h>

#include "agnus/beam.h"
#include "agnus/bitplanes.h"

struct lor_machine;

/* Chip RAM from `first` up to `first + size`. */
struct range {
    uint32_t first, size;
};

static inline bool range_holds(struct range range, uint32_t offset)
{
    return offset - range.first < range.size;
}

static inline bool ranges_overlap(struct range a, struct range b)
{
    return a.size && b.size && b.first + b.size - 1 - a.first < a.size + b.size - 1;
}

static inline struct range range_joining(struct range a, struct range b)
{
    if (!a.size || !b.size)
        return a.size ? a : b;
    uint32_t first = a.first < b.first ? a.first : b.first;
    uint32_t end = a.first + a.size > b.first + b.size ? a.first + a.size : b.first + b.size;
    return (struct range){ first, end - first };
}

/* The bytes that a pointer may reach, from `below` before it to `above` after it; all of chip RAM if they
 * wrap. */
static inline struct range range_around(uint32_t pointer, int64_t below, int64_t above, uint32_t chip_mask)
{
    int64_t offset = pointer & chip_mask;
    if (offset < below || offset + above > (int64_t)chip_mask + 2)
        return (struct range){ 0, chip_mask + 2 };
    return (struct range){ (uint32_t)(offset - below), (uint32_t)(below + above) };
}

/* A slot is taken or it is not, so eight of them go into one number. */
enum { SLOTS_AT_A_GLANCE = 8 };

/* What the shortcuts know about the rest of this line. */
struct slots {
    int64_t horizon;       /* until then only the marked DMA and a blit that runs ahead use the bus */
    int64_t quiet_until;   /* the same, but 0 during any blit */
    int64_t copper_due;    /* the next slot that the Copper may want */
    int64_t dma_due;       /* the next disk, audio or sprite slot in use, unless it is marked */
    int64_t run_limit;     /* the processor may follow a horizon that recedes, up to here */
    uint64_t sprite_slots; /* sprite_dma_slots() */
    uint64_t marked_dma;  /* bit h: slot h is marked for a sprite or a sound channel, and has yet to be run */
    struct range fetched; /* holds all that the bitplanes have yet to read in this line */
    struct fetch_plan plan;
    /* By h: 1 in the slots of refresh, bitplanes, marked_dma and a Copper that runs ahead; 0 past the line's
     * end. */
    uint8_t marks[LONGEST_LINE + 3 * SLOTS_AT_A_GLANCE];
};

/* Whether any plane may yet fetch from a range of chip RAM in this line. */
bool bitplanes_may_fetch(const struct lor_machine *m, struct range range);

/* Runs every slot before `time`. */
void slots_run_until(struct lor_machine *m, int64_t time);

/* The long ways of slots_acquire() and slots_release(), which are in quiet_slots.h. */
void slots_wait(struct lor_machine *m, int64_t time);
void slots_end_plain_slot(struct lor_machine *m);

/* Marks the rest of the line, and works out when each channel is next due. */
void slots_begin_line(struct lor_machine *m);
void slots_plan_line(struct lor_machine *m);
void slots_plan_dma(struct lor_machine *m);

/* dma_ahead.c: marks those of the line's sprite and audio slots that do nothing but bring in a word. */
void dma_run_ahead(struct lor_machine *m);
/* Whether any of them reads from a range of chip RAM. */
bool dma_may_read(const struct lor_machine *m, struct range range);
/* These two are for dma_settle() and dma_fall_in(). The first runs the marked slots before h. */
void dma_catch_up(struct lor_machine *m, int h);
void dma_end_run(struct lor_machine *m);

#endif
