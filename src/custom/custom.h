/* custom.h: reads and writes of the custom registers, which travel on the chip bus in the slot m->now.
 *
 * Denise and Paula take a write at once. Agnus decides each slot's user some slots ahead, so a write to it
 * shows only after the delay in the register table. */
#ifndef CUSTOM_CUSTOM_H
#define CUSTOM_CUSTOM_H

#include <stdint.h>

struct lor_machine;

enum { LATE_WRITES = 32 };

/* These are no registers, but wait in the same queue. */
enum {
    LATE_BPLEN = 0x200,   /* DMACON's effect on the bitplane sequencer, which comes later than the rest */
    LATE_REQUEST = 0x202, /* bits of INTREQ that the sound channels set */
    LATE_ATTACH = 0x204,  /* a pair of sprites that has finished shifting */
};

struct late_write {
    int64_t due;
    uint16_t reg, value;
};

struct late_writes {
    struct late_write queue[LATE_WRITES]; /* the earliest first; entries out of use are zero */
    uint8_t count;
};

uint16_t custom_read(struct lor_machine *m, unsigned reg);
void custom_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* Hands a value to the register's delayed half, `delay` slots from now. */
void custom_write_late(struct lor_machine *m, unsigned reg, uint16_t value, unsigned delay);

void custom_event(struct lor_machine *m);

#endif
