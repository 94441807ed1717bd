#include "machine/machine.h"

#include <stdlib.h>

enum { MOST_PAGES = LARGEST_Z3_RAM / PAGE_BYTES };

void z3_ram_free(struct z3_ram *ram)
{
    for (uint32_t n = 0; n < ram->held; n++)
        free(ram->pages[n]);
    free(ram->pages);
    *ram = (struct z3_ram){ 0 };
}

bool z3_ram_reserve(struct z3_ram *ram, uint32_t pages)
{
    if (pages > ram->capacity) {
        struct z3_page **array = realloc(ram->pages, 2 * (size_t)pages * sizeof(struct z3_page *));
        if (!array)
            return false;
        ram->pages = array;
        ram->capacity = 2 * pages;
    }
    for (; ram->held < pages; ram->held++) {
        ram->pages[ram->held] = malloc(sizeof(struct z3_page));
        if (!ram->pages[ram->held])
            return false;
    }
    return true;
}

/* ---- In the map ---- */

static uint32_t board_base(const struct lor_machine *m)
{
    return m->board.autoconfig[SLOT_OF_Z3_RAM].base;
}

static void map_page(struct lor_machine *m, struct z3_page *page)
{
    map_memory(&m->map, board_base(m) + load32(page->number) * PAGE_BYTES, PAGE_BYTES, &fast_ram_region,
               page->bytes, PAGE_BYTES);
}

void z3_ram_map(struct lor_machine *m)
{
    for (uint32_t n = 0; board_base(m) && n < m->z3_ram.count; n++)
        map_page(m, m->z3_ram.pages[n]);
}

bool z3_ram_touch(struct lor_machine *m, uint32_t address)
{
    struct z3_ram *ram = &m->z3_ram;
    if (!z3_ram_reserve(ram, ram->count + 1)) {
        ram->ran_out = m->cpu.halted = true;
        cpu_end_run(&m->cpu);
        return false;
    }
    struct z3_page *page = ram->pages[ram->count++];
    memset(page->bytes, 0, sizeof page->bytes);
    store32(page->number, (address - board_base(m)) / PAGE_BYTES);
    map_page(m, page);
    return true;
}

static uint16_t read_untouched(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    (void)m;
    (void)address;
    (void)open_bus;
    return 0;
}

static void write_untouched(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    if (z3_ram_touch(m, address))
        store_lanes(map_bytes(&m->map, address), value, lanes);
}

const struct region z3_ram_region = { read_untouched, write_untouched, PORT_LOCAL, true };

/* ---- In states ---- */

void z3_ram_save(const struct z3_ram *ram, uint8_t *saved)
{
    for (uint32_t n = 0; n < ram->count; n++)
        memcpy(saved + z3_ram_saved_size(n), ram->pages[n], sizeof(struct z3_page));
}

bool z3_ram_fits(uint32_t board_size, const uint8_t *saved, size_t size)
{
    uint8_t seen[MOST_PAGES / 8] = { 0 };
    if (size % sizeof(struct z3_page))
        return false;
    for (size_t at = 0; at < size; at += sizeof(struct z3_page)) {
        uint32_t number = load32(saved + at + offsetof(struct z3_page, number));
        if (number >= board_size / PAGE_BYTES || seen[number / 8] >> number % 8 & 1)
            return false;
        seen[number / 8] |= (uint8_t)(1U << number % 8);
    }
    return true;
}

void z3_ram_restore(struct z3_ram *ram, const uint8_t *saved, uint32_t pages)
{
    ram->count = pages;
    for (uint32_t n = 0; n < pages; n++)
        memcpy(ram->pages[n], saved + z3_ram_saved_size(n), sizeof(struct z3_page));
}

bool z3_ram_copy(struct z3_ram *copy, const struct z3_ram *ram)
{
    if (!z3_ram_reserve(copy, ram->count))
        return false;
    copy->count = ram->count;
    for (uint32_t n = 0; n < ram->count; n++)
        *copy->pages[n] = *ram->pages[n];
    return true;
}
