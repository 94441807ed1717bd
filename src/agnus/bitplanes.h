/* bitplanes.h: bitplane DMA.
 *
 * While the sequencer runs, each plane is fetched once in every group of slots, plane 1 last, and handed to
 * Denise. A plane adds its modulo with its last fetch of the run. */
#ifndef AGNUS_BITPLANES_H
#define AGNUS_BITPLANES_H

#include <stdbool.h>
#include <stdint.h>

#include "agnus/sequencer.h"

struct lor_machine;

enum { PLANES = 8 };

enum slot_use {
    SLOT_BITPLANE = 1,
    SLOT_IN_RUN = 2 /* free or not, it lies within a run of bitplane fetches */
};

/* What BPLCON0 and FMODE come to. */
struct fetch_mode {
    uint8_t planes;
    uint8_t group; /* slots from one fetch of a plane to its next */
    uint8_t bytes; /* in one fetch */
};

struct bitplanes {
    uint32_t pointers[PLANES];
    int16_t modulos[2];
    uint16_t diwstrt, diwstop, diwhigh;
    bool diwhigh_set; /* since DIWSTRT or DIWSTOP was last written */
    bool dma_on;      /* BPLEN and DMAEN, as the sequencer sees them */
    bool window_open; /* vertically */
    struct fetch_mode mode;
    struct sequencer_inputs inputs;
    struct sequencer sequencer;
    int64_t fetch_time; /* of the latest fetch */
    uint8_t fetch_plane;
    int16_t done; /* the slots of this line before this one have been run */
};

/* What the marks of the slots were worked out from. Most lines are like the one before, and keep them. */
struct fetch_plan {
    struct sequencer sequencer;
    struct sequencer_inputs inputs;
    struct fetch_mode mode;
    uint16_t length; /* of the line; 0 if the plan did not begin at its start */
    uint16_t groups;
    uint8_t runs;
    int16_t last_fetch;   /* the slot in which a line of one ordinary run ends that; else 0 */
    int16_t lag;          /* slots by which the sequencer trails bitplanes.done */
    bool collides;        /* with refresh, which can send a pointer anywhere */
    uint64_t in_run;      /* bit h: SLOT_IN_RUN, as far as the sprites' slots go */
    uint32_t below, span; /* what a plane may yet read: from so far below its pointer, so many bytes */
    struct fetch_stretch stretch; /* the last of them */
    struct sequencer after;       /* at the end of the line */
};

/* The plane, from 0, whose turn it is at this count of a unit; PLANES if it is nobody's. */
static inline unsigned fetch_turn(const struct fetch_mode *mode, unsigned count)
{
    static const uint8_t order[] = { 7, 3, 5, 1, 6, 2, 4, 0 };
    unsigned place = count & (mode->group - 1U);
    if (mode->group < PLANES)
        place = (place + 1) * (mode->group == 4 ? 2 : 4) - 1;
    return place < PLANES && order[place] < mode->planes ? order[place] : PLANES;
}

struct fetch_mode bitplanes_fetch_mode(const struct lor_machine *m);

void bitplanes_power_on(struct lor_machine *m);
void bitplanes_begin_line(struct lor_machine *m);
void bitplanes_write(struct lor_machine *m, unsigned reg, uint16_t value); /* the sequencer's inputs */
void bitplanes_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value);
void bitplanes_write_modulo(struct lor_machine *m, unsigned reg, uint16_t value);

/* Slots until a write of DIWSTOP in this one can close the window. */
unsigned bitplanes_diwstop_delay(const struct lor_machine *m);

/* Call bitplanes_settle() before, and this after, changing DMACON, BPLCON0, FMODE, BEAMCON0 or the beam. */
void bitplanes_update(struct lor_machine *m);

/* The plain step: runs slot m->now and returns its enum slot_use. */
unsigned bitplanes_step(struct lor_machine *m);

/* The shortcut: marks the slots that the rest of the line will take, and fetches only when it must. */
void bitplanes_plan(struct lor_machine *m);
void bitplanes_plan_ranges(struct lor_machine *m); /* if only pointers or modulos have changed */

/* Makes the fetches of the slots that have passed. The second also brings the sequencer up to them, as
 * whoever changes its inputs must. */
void bitplanes_fetch_due(struct lor_machine *m);
void bitplanes_settle(struct lor_machine *m);

/* Shortcut for bitplanes_fetch_due() and shifters_run() at the end of a line whose pixels are idle, so that
 * only the last words matter. Returns false, having done nothing, unless the line is an ordinary one. */
bool bitplanes_pass_line(struct lor_machine *m);

/* With DDFSTRT in the next slot: whether a run will begin there that, on OCS, shuts sprites out of this one.
 */
bool bitplanes_claim_slot_before(struct lor_machine *m);

/* Whether the slot before this one fetched the plane, from 0. Settle first. */
bool bitplanes_just_fetched(const struct lor_machine *m, unsigned plane);

/* The word that the slot before this one fetched, if it fetched one. */
bool bitplanes_last_word(struct lor_machine *m, uint16_t *word);

#endif
