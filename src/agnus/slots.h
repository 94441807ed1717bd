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

enum slot_mark {
    SLOT_REFRESH = 0x01,
    SLOT_BITPLANE = 0x02,
    SLOT_COPPER = 0x04,
    SLOT_TAKEN = 0x07,
    SLOT_IN_RUN = 0x10 /* free or not, it lies within a run of bitplane fetches */
};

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

/* What the shortcuts know about the rest of this line. */
struct slots {
    int64_t horizon;       /* until then only the marked DMA and a blit that runs ahead use the bus */
    int64_t quiet_until;   /* the same, but 0 during any blit */
    int64_t copper_due;    /* the next slot that the Copper may want */
    int64_t dma_due;       /* the next disk, audio or sprite slot in use */
    uint64_t sprite_slots; /* sprite_dma_slots() */
    struct range fetched;  /* holds all that the bitplanes have yet to read in this line */
    struct fetch_plan plan;
    uint16_t marked_length;          /* of the line whose refresh slots are marked */
    uint8_t marks[LONGEST_LINE + 8]; /* enum slot_mark, by h */
};

/* What a plane may yet fetch in this line, and whether any may fetch from a range. */
struct range bitplanes_range(const struct lor_machine *m, unsigned plane);
bool bitplanes_may_fetch(const struct lor_machine *m, struct range range);

/* Runs every slot before `time`. */
void slots_run_until(struct lor_machine *m, int64_t time);

/* The processor asks for a slot from `time` on. Leaves m->now at the one that it gets; the caller makes its
 * access and then calls slots_release(). */
void slots_acquire(struct lor_machine *m, int64_t time);
void slots_release(struct lor_machine *m);

/* Disk or audio DMA takes slot h, later in this line. */
void slots_claim(struct lor_machine *m, int h);

/* Marks the rest of the line, and works out when each channel is next due. */
void slots_plan_line(struct lor_machine *m);
void slots_plan_dma(struct lor_machine *m);

/* Something has moved one of the times that the horizon depends on. */
void slots_update_horizon(struct lor_machine *m);

#endif
