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

enum {
    IR1_WAIT_OR_SKIP = 0x0001,
    IR1_REGISTER = 0x01FE,
    IR2_SKIP = 0x0001,
    IR2_BFD = 0x8000,
    COPPER_REQUEST_LEAD = 2, /* the Copper asks for a slot this long before it comes */
};

/* Two cycles of the Copper's, and their slots. */
struct copper_turn {
    enum __attribute__((packed)) {
        TURN_LATE,  /* the words of a MOVE that can be made late: of a colour, or BPLAM */
        TURN_MOVE,  /* of any other MOVE */
        TURN_WORDS, /* of a WAIT or SKIP */
        TURN_TEST   /* a WAIT's first cycle off the bus, and the one in which it is met */
    } kind;
    uint8_t first, second;
};

/* The shortcut: the Copper's turns in the rest of this line, whose slots have been marked. */
struct copper_ahead {
    unsigned count, done;
    int64_t ends; /* the first slot after them in which a step could do anything */
    struct range words;
    struct copper_turn turns[LONGEST_LINE / 4 + 1];
};

/* The bits of the beam's position that a WAIT or SKIP compares. V7 has no mask bit. */
static inline unsigned copper_compare_mask(unsigned ir2)
{
    return (ir2 | IR2_BFD) & ~IR2_SKIP;
}

static inline bool copper_position_reached(unsigned ir1, unsigned ir2, unsigned v, unsigned count)
{
    return ((v << 8 | count) & copper_compare_mask(ir2)) >= (ir1 & copper_compare_mask(ir2));
}

static inline bool copper_is_waiting(const struct copper *c)
{
    return c->phase == COPPER_COMPARE && !(c->ir2 & IR2_SKIP);
}

static inline bool copper_waits_for_blitter(const struct copper *c)
{
    return copper_is_waiting(c) && !(c->ir2 & IR2_BFD);
}

/* The lowest register that it may write. */
unsigned copper_lowest_register(const struct lor_machine *m);

void copper_reset(struct lor_machine *m);
void copper_begin_field(struct lor_machine *m);
void copper_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* The plain step: runs slot m->now, which higher DMA may have taken. Returns true if the Copper takes it. */
bool copper_step(struct lor_machine *m, bool slot_taken);

/* The shortcut: sets slots.copper_due to the first slot from `time` on in which a step could do anything. */
void copper_plan(struct lor_machine *m, int64_t time);

/* Marks the slots of its turns from slot h on, if they can be foreseen, and sets slots.copper_due. */
bool copper_run_ahead(struct lor_machine *m, int h);
/* Slot h of a run is due. Returns true if it has a MOVE, which is then made; otherwise the run has ended. */
bool copper_make_move(struct lor_machine *m, int h);

/* These two are for copper_settle() and copper_fall_in(), and deal with the slots before h. */
void copper_catch_up(struct lor_machine *m, int h);
void copper_end_run(struct lor_machine *m, int h);

#endif
