/* map.h: the processor's 4G of addresses, as banks of 16M and pages of 64K, and what answers in each page.
 *
 * A processor with 24 address lines sees the first bank in the place of every other. */
#ifndef BUS_MAP_H
#define BUS_MAP_H

#include "bus/region.h"

#include <stddef.h>

enum { PAGE_BYTES = 0x10000, PAGES = 256, BANKS = 256, BANK_BITS = 24, ADDRESS_MASK = (1 << BANK_BITS) - 1 };

struct bank {
    /* Shortcut: the bytes of each page that the processor may use without its handlers, else NULL. */
    const uint8_t *readable[PAGES]; /* ROM and fast RAM */
    uint8_t *writable[PAGES];       /* fast RAM */
    uint8_t *contended[PAGES];      /* chip and slow RAM, for which it needs a slot */

    uint8_t *bytes[PAGES]; /* of any RAM or ROM */
    const struct region *region[PAGES];
};

struct map {
    struct bank first;
    struct bank *banks[BANKS];
    uint32_t address_mask;
    /* With 32 address lines, room for the other banks. All in which nothing is mapped share its first, and
     * those that `filler` covers from end to end share its last, so that a large board costs next to nothing.
     */
    struct bank *others;
    const struct region *filler;
    bool offers_local, offers_contended; /* the shortcuts that may be taken */
};

/* Makes room for a processor with so many address lines. Returns false, with the map as it was, if the host
 * has too little. */
bool map_reserve(struct map *map, unsigned address_lines);
void map_free(struct map *map);

/* Leaves the whole map empty. */
void map_clear(struct map *map, unsigned address_lines);

/* Lays a region over whole pages. Its memory, if it has any, is whole pages too, and repeats to fill it. */
void map_memory(struct map *map, uint32_t base, uint32_t size, const struct region *region, uint8_t *bytes,
                uint32_t byte_count);
void map_device(struct map *map, uint32_t base, uint32_t size, const struct region *region);

static inline unsigned page_of(uint32_t address)
{
    return address / PAGE_BYTES % PAGES;
}

static inline const struct bank *map_bank(const struct map *map, uint32_t address)
{
    return map->banks[address >> BANK_BITS];
}

static inline const struct region *map_region(const struct map *map, uint32_t address)
{
    return map_bank(map, address)->region[page_of(address)];
}

/* The byte of RAM or ROM at an address, or NULL, as it also is for Zorro III RAM that is untouched. */
static inline uint8_t *map_bytes(const struct map *map, uint32_t address)
{
    uint8_t *page = map_bank(map, address)->bytes[page_of(address)];
    return page ? page + address % PAGE_BYTES : NULL;
}

#endif
