/* z3_ram.h: a Zorro III board of up to 1G of RAM, of which the host holds only the pages that are touched.
 *
 * A page is touched by the first write to it. Until then it reads as zeros and has no bytes in the map. The
 * pages are kept in the order of their touching, so that each stays at its place from snapshot to snapshot.
 */
#ifndef EXPANSION_Z3_RAM_H
#define EXPANSION_Z3_RAM_H

#include "bus/map.h"

enum { LARGEST_Z3_RAM = 1 << 30 };

/* As states and snapshots hold it. */
struct z3_page {
    uint8_t bytes[PAGE_BYTES];
    uint8_t number[4]; /* within the board */
};

struct z3_ram {
    struct z3_page **pages;
    uint32_t count;    /* that are touched */
    uint32_t held;     /* with those that a rewind has left over */
    uint32_t capacity; /* of the array */
    bool ran_out;      /* the host had no memory for a page */
};

/* Of the pages that are untouched. */
extern const struct region z3_ram_region;

/* Leaves it all untouched. */
void z3_ram_free(struct z3_ram *ram);

/* Lays the touched pages over the board's space. */
void z3_ram_map(struct lor_machine *m);

/* Gives bytes to the untouched page at an address. Returns false, and halts the processor, if the host has no
 * more memory. */
bool z3_ram_touch(struct lor_machine *m, uint32_t address);

static inline size_t z3_ram_saved_size(uint32_t pages)
{
    return pages * sizeof(struct z3_page);
}

void z3_ram_save(const struct z3_ram *ram, uint8_t *saved);

/* Could a board of this size have saved these bytes? */
bool z3_ram_fits(uint32_t board_size, const uint8_t *saved, size_t size);

/* Makes room to restore so many pages. Returns false, with the contents unchanged, if memory runs out. */
bool z3_ram_reserve(struct z3_ram *ram, uint32_t pages);
void z3_ram_restore(struct z3_ram *ram, const uint8_t *saved, uint32_t pages);

/* Returns false if memory runs out. */
bool z3_ram_copy(struct z3_ram *copy, const struct z3_ram *ram);

#endif
