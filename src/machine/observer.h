/* observer.h: how something outside the machine watches it.
 *
 * An observed machine takes no shortcuts, so it reports every bus cycle as it happens. The results are the
 * same, and a machine that nobody observes pays nothing on its fast paths. An observer changes no state. */
#ifndef MACHINE_OBSERVER_H
#define MACHINE_OBSERVER_H

#include "lorraine.h"

struct lor_machine;

enum bus_user {
    BUS_REFRESH,
    BUS_DISK,
    BUS_AUDIO,
    BUS_BITPLANE, /* unit: the plane, from 0 */
    BUS_SPRITE,   /* unit: the sprite */
    BUS_COPPER,   /* unit: 0 for an instruction's first word, 1 for its second, 2 for a jump's empty cycle */
    BUS_BLITTER,  /* unit: 0 to 3 for A to D */
    BUS_CPU       /* unit: 1 for an instruction fetch, else 0 */
};

struct bus_cycle {
    enum bus_user user;
    unsigned unit;
    uint32_t address; /* for DMA, the pointer before it is wrapped into chip RAM */
    unsigned size;    /* in bytes */
    uint32_t value;   /* the first 32 bits of a wider fetch */
    bool write;
    bool on_chip_bus; /* it took the slot m->now */
    unsigned waited;  /* slots for which the processor was refused */
};

struct observer {
    void (*bus_cycle)(struct lor_machine *m, const struct bus_cycle *cycle);
    /* A write by the processor or the Copper, before it has any effect. */
    void (*register_write)(struct lor_machine *m, unsigned reg, uint16_t value, enum bus_user writer);
    void (*slot_end)(struct lor_machine *m);
    /* After each instruction, interrupt entry or moment of STOP. Returning true ends the run call. */
    bool (*instruction_end)(struct lor_machine *m);

    /* These may be NULL. The host has given an input, which is valid; it is writing memory, with no bus
     * cycle; the machine is being destroyed. */
    void (*input)(struct lor_machine *m, int64_t time, lor_input_kind kind, int unit, int64_t value);
    void (*host_write)(struct lor_machine *m, uint32_t address, size_t size);
    void (*machine_end)(struct lor_machine *m);
};

/* Starts observing, or with NULL stops. */
void machine_observe(struct lor_machine *m, struct observer *observer);

#endif
