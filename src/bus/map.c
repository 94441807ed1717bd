#include "bus/map.h"

#include <stdlib.h>

enum { BANK_BYTES = 1 << BANK_BITS };

bool map_reserve(struct map *map, unsigned address_lines)
{
    if (address_lines > BANK_BITS && !map->others)
        map->others = malloc((BANKS + 1) * sizeof *map->others);
    return address_lines <= BANK_BITS || map->others;
}

void map_free(struct map *map)
{
    free(map->others);
}

static void set_page(const struct map *map, struct bank *bank, unsigned page, const struct region *region,
                     uint8_t *bytes)
{
    uint8_t *local = map->offers_local && region->port == PORT_LOCAL ? bytes : NULL;
    bank->region[page] = region;
    bank->bytes[page] = bytes;
    bank->readable[page] = local;
    bank->writable[page] = region->is_ram ? local : NULL;
    bank->contended[page] = map->offers_contended && region->port == PORT_CHIP_RAM ? bytes : NULL;
}

static struct bank *filled(const struct map *map, struct bank *bank, const struct region *region)
{
    for (unsigned page = 0; page < PAGES; page++)
        set_page(map, bank, page, region, NULL);
    return bank;
}

void map_clear(struct map *map, unsigned address_lines)
{
    map->address_mask = UINT32_MAX >> (32 - address_lines);
    map->filler = NULL;
    map->banks[0] = filled(map, &map->first, &empty_region);
    struct bank *rest = address_lines > BANK_BITS ? filled(map, map->others, &empty_region) : &map->first;
    for (unsigned bank = 1; bank < BANKS; bank++)
        map->banks[bank] = rest;
}

static struct bank *own_bank(struct map *map, unsigned number)
{
    struct bank *bank = map->banks[number];
    if (bank != &map->first && bank != &map->others[number])
        map->banks[number] = filled(map, &map->others[number], bank->region[0]);
    return map->banks[number];
}

static bool fill_bank(struct map *map, unsigned number, const struct region *region)
{
    if (!map->filler)
        map->filler = filled(map, &map->others[BANKS], region)->region[0];
    if (map->filler == region)
        map->banks[number] = &map->others[BANKS];
    return map->filler == region;
}

/* What lies beyond the processor's address lines is out of its reach, and no mirror. */
void map_memory(struct map *map, uint32_t base, uint32_t size, const struct region *region, uint8_t *bytes,
                uint32_t byte_count)
{
    for (uint32_t offset = 0; offset < size && base + offset <= map->address_mask; offset += PAGE_BYTES) {
        uint32_t address = base + offset, bank = address >> BANK_BITS;
        bool covers_bank = bank && !page_of(address) && size - offset >= BANK_BYTES;
        if (!bytes && covers_bank && fill_bank(map, bank, region))
            offset += BANK_BYTES - PAGE_BYTES;
        else
            set_page(map, own_bank(map, bank), page_of(address), region,
                     bytes ? bytes + offset % byte_count : NULL);
    }
}

void map_device(struct map *map, uint32_t base, uint32_t size, const struct region *region)
{
    map_memory(map, base, size, region, NULL, 0);
}
