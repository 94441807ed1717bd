/* memory.h: the machine's RAM and ROMs. */
#ifndef BUS_MEMORY_H
#define BUS_MEMORY_H

#include "bus/region.h"
#include "machine/bytes.h"
#include "machine/compiler.h"

#include <stddef.h>

enum { ROM_SOCKETS = 2, SMALL_ROM = 0x40000, LARGE_ROM = 0x80000 };

struct rom {
    uint8_t *bytes;
    uint32_t size;
};

struct memory {
    uint8_t *ram; /* chip, slow and fast RAM and any write-once memory, in that order */
    uint32_t ram_size;
    uint32_t chip_mask; /* wraps a DMA pointer into RAM and makes it even */
    struct rom roms[ROM_SOCKETS];
};

struct config;

/* Fits the RAM of this hardware. Returns false, with nothing changed, if the host has too little. */
bool memory_fit(struct lor_machine *m, const struct config *config);
void memory_free(struct lor_machine *m);

/* As lor_write_memory() of zeros, but Zorro III RAM that is untouched stays so. */
void memory_clear(struct lor_machine *m, uint32_t address, uint32_t size);

/* A string of the guest's, cut to fit. Its words reach the user's terminal, so they are kept to printable
 * ASCII.
 */
void memory_read_text(const struct lor_machine *m, uint32_t address, char *text, size_t capacity);

static inline uint32_t ram_offset(const struct memory *memory, const uint8_t *bytes)
{
    return (uint32_t)(bytes - memory->ram);
}

static FORCE_INLINE void store_lanes(uint8_t *word, uint16_t value, unsigned lanes)
{
    if (lanes == BOTH_LANES)
        store16(word, value);
    else if (lanes == UPPER_LANE)
        word[0] = (uint8_t)(value >> 8);
    else
        word[1] = (uint8_t)value;
}

#endif
