/* registers.h: the one table of the custom registers, which the bus, the debugger and the lint all read. */
#ifndef CUSTOM_REGISTERS_H
#define CUSTOM_REGISTERS_H

#include <stdbool.h>
#include <stdint.h>

struct lor_machine;

enum register_access {
    ACCESS_NONE, /* no register has this address */
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_STROBE, /* the access is what counts, not the value */
    ACCESS_DMA     /* an address that Agnus uses to name one end of a transfer */
};

enum { IN_AGNUS = 1, IN_DENISE = 2, IN_PAULA = 4 };

typedef uint16_t register_reader(struct lor_machine *m, unsigned reg);
typedef void register_writer(struct lor_machine *m, unsigned reg, uint16_t value);

struct register_info {
    const char *name;
    uint8_t access; /* enum register_access */
    uint8_t chips;
    uint8_t since; /* enum lor_chipset: the first revision that has it */
    uint8_t delay; /* slots from the write to `late` */
    register_reader *read;
    register_writer *write; /* in the slot of the write */
    register_writer *late;
    unsigned (*delay_now)(const struct lor_machine *m); /* in place of `delay`, if it depends on the moment */

    /* The bit fields, highest first and with commas between: "15 HIRES" or "14-12 BPU". A field that came
     * with a later revision ends in ":E" or ":A". Bits that are not named are reserved. NULL if it holds one
     * number. */
    const char *fields;

    /* Why the emulation has no handler for it, or NULL. */
    const char *inert;
};

enum { REGISTERS = 256 };

extern const struct register_info register_table[REGISTERS];

static inline const struct register_info *register_info(unsigned reg)
{
    return &register_table[reg / 2 % REGISTERS];
}

/* Whether any chip of this machine has the register. */
bool register_exists(const struct lor_machine *m, unsigned reg);

#endif
