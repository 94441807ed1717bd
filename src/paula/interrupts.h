/* interrupts.h: Paula's interrupt controller.
 *
 * Fourteen requests, each with an enable bit, share six levels. The highest enabled one reaches the
 * processor's IPL pins a few slots later. The processor samples the pins in mid-instruction and acts at its
 * end, so the last few changes are kept, with their times. */
#ifndef PAULA_INTERRUPTS_H
#define PAULA_INTERRUPTS_H

#include <stdbool.h>
#include <stdint.h>

struct lor_machine;

/* Open-collector lines into Paula. Their request comes back for as long as they are held. The disk port of an
 * A3000 or A4000 has Gayle's. */
enum interrupt_line { LINE_CIA_A = 1, LINE_CIA_B = 2, LINE_GAYLE = 4 };

enum { IPL_HISTORY = 8 };

struct interrupts {
    uint16_t intena, intreq;
    uint8_t lines;                   /* enum interrupt_line */
    uint8_t level[IPL_HISTORY];      /* on the pins, the newest first */
    int64_t level_from[IPL_HISTORY]; /* the slot in which each arrives */
};

void interrupts_reset(struct lor_machine *m);

/* INTREQR shows the bits `delay` slots from now. */
void interrupts_raise(struct lor_machine *m, unsigned bits, unsigned delay);

/* The same for a sound channel, whose request is on its way to the processor a slot before INTREQR has it.
 * interrupts_show() is that second step. */
void interrupts_raise_within(struct lor_machine *m, unsigned bits, unsigned delay);
void interrupts_show(struct lor_machine *m, unsigned bits);

void interrupts_set_line(struct lor_machine *m, enum interrupt_line line, bool held);

uint16_t interrupts_read(struct lor_machine *m, unsigned reg);
void interrupts_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* The level on the pins in a recent slot, and the first slot after it in which they are known to change. */
unsigned interrupts_level_at(const struct lor_machine *m, int64_t time);
int64_t interrupts_next_change(const struct lor_machine *m, int64_t time);

#endif
