/* copper.h: the Copper, the coprocessor in Agnus that follows the beam.
 *
 * It works in every second slot, if no higher DMA holds it. An instruction is two words of chip RAM. MOVE
 * writes a custom register with the second; WAIT and SKIP test the beam, in two more cycles that leave the
 * bus to others. Every field restarts the list from COP1LC, even after a halt. */
#ifndef AGNUS_COPPER_H
#define AGNUS_COPPER_H

#include <stdbool.h>
#include <stdint.h>

#include "agnus/slots.h"

struct lor_machine;

enum copper_phase {
    COPPER_HALTED,
    COPPER_READ_IR1,
    COPPER_READ_IR2,
    COPPER_DECODE,  /* the cycle after a WAIT's or SKIP's words */
    COPPER_COMPARE, /* a WAIT stays here until it is met */
    COPPER_STROBED, /* the first cycle of a jump, which needs no free slot */
    COPPER_JUMP,    /* the second, which takes one and does not use what it reads */
    COPPER_ROUSED   /* a cycle before those two, if the strobe came while DMA was off */
};

struct copper {
    uint32_t lc[2];    /* COP1LC, COP2LC: where the two lists begin */
    uint32_t pc;       /* address of the next word to read */
    uint16_t ir1, ir2; /* the instruction in progress */
    uint16_t copcon;
    uint8_t phase;   /* enum copper_phase */
    uint8_t strobes; /* a bit for each COPJMP that waits to be obeyed; none means the restart of a field */
    bool skip;       /* a SKIP is to be decided with the next fetch, or has been met */
    bool off_beat; /* the strobe came between two cycles of a WAIT, so the jump has not asked for its slot */
};

/* The shortcut: MOVEs to colour registers whose slots have been marked. */
struct copper_ahead {
    unsigned count, done;
    struct range words;
    uint8_t slots[LONGEST_LINE / 4][2];
};

void copper_reset(struct lor_machine *m);
void copper_begin_field(struct lor_machine *m);
void copper_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* The plain step: runs slot m->now, which higher DMA may have taken. Returns true if the Copper takes it. */
bool copper_step(struct lor_machine *m, bool slot_taken);

/* The shortcut: sets slots.copper_due to the first slot from `time` on in which a step could do anything. */
void copper_plan(struct lor_machine *m, int64_t time);

/* With an instruction to be fetched from slot h on: marks the slots of the colour MOVEs that come next, if
 * any do, and sets slots.copper_due past them. */
bool copper_run_ahead(struct lor_machine *m, int h);

/* These two are for copper_settle() and copper_fall_in(). */
void copper_make_moves(struct lor_machine *m);
void copper_end_run(struct lor_machine *m);

#endif
