#include "bus/bus.h"

enum {
    CHIP_SPACE = 0x200000,
    GARY_CIA_BASE = 0xA00000,
    GAYLE_CIA_BASE = 0xBF0000,
    SLOW_BASE = 0xC00000,
    FAT_GARY_MIRROR = 0x100000, /* so much of that space repeats the custom registers */
    IDE_BASE = 0xDA0000,
    CLOCK_BASE = 0xDC0000,
    DISK_PORT_BASE = 0xDD0000,
    FAT_GARY_BASE = 0xDE0000,
    GAYLE_ID_BASE = 0xDE0000,
    CUSTOM_BASE = 0xDF0000,
    EXTENSION_ROM_BASE = 0xE00000,
    HOST_PORT_BASE = 0xF00000,
    ROM_BASE = 0xF80000,
    MOTHERBOARD_RAM_END = 0x8000000,
};

/* So a call through a null library base ends in the ROM with 32 address lines, as it does with 24. */
#define ROM_MIRROR_BASE 0xFFF80000U

static const struct region *clock_of(const struct lor_machine *m)
{
    if (!m->config.clock)
        return &no_clock_region;
    return machine_has_fat_gary(m) ? &ricoh_clock_region : &clock_region;
}

static void map_devices(struct lor_machine *m)
{
    struct map *map = &m->map;
    if (machine_has_gayle(m)) {
        map_device(map, GAYLE_CIA_BASE, PAGE_BYTES, &cia_region);
        map_device(map, IDE_BASE, PAGE_BYTES, &gayle_region);
        map_device(map, GAYLE_ID_BASE, PAGE_BYTES, &gayle_region);
        map_device(map, CUSTOM_BASE, PAGE_BYTES, &custom_region);
    } else if (machine_has_fat_gary(m)) {
        map_device(map, GAYLE_CIA_BASE, PAGE_BYTES, &cia_region);
        map_device(map, SLOW_BASE, FAT_GARY_MIRROR, &custom_region);
        map_device(map, DISK_PORT_BASE, PAGE_BYTES, m->model->has_scsi ? &scsi_region : &bare_ide_region);
        map_device(map, FAT_GARY_BASE, PAGE_BYTES, &fat_gary_region);
        map_device(map, CUSTOM_BASE, PAGE_BYTES, &custom_region);
    } else {
        /* Gary decodes loosely. Kickstart 1.x finds the end of slow RAM by the registers that repeat there.
         */
        map_device(map, GARY_CIA_BASE, SLOW_BASE - GARY_CIA_BASE, &cia_region);
        map_device(map, SLOW_BASE, EXTENSION_ROM_BASE - SLOW_BASE, &custom_region);
    }
    map_device(map, CLOCK_BASE, PAGE_BYTES, clock_of(m));
    map_device(map, HOST_PORT_BASE, PAGE_BYTES, &host_port_region);
}

static void map_ram(struct lor_machine *m)
{
    const struct config *c = &m->config;
    map_memory(&m->map, 0, CHIP_SPACE, &chip_ram_region, m->memory.ram, c->chip_size);
    map_memory(&m->map, SLOW_BASE, c->slow_size, &chip_ram_region, m->memory.ram + c->chip_size,
               c->slow_size);
    if (machine_has_fat_gary(m))
        map_memory(&m->map, MOTHERBOARD_RAM_END - c->fast_size, c->fast_size, &fast_ram_region,
                   m->memory.ram + c->chip_size + c->slow_size, c->fast_size);
}

/* A write to the A1000's bootstrap takes it out of the map, and protects the Kickstart that it has loaded. */
static void lock_kickstart(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    (void)address;
    (void)value;
    (void)lanes;
    m->board.kickstart_locked = true;
    board_decode(m);
}

static const struct region bootstrap_region = { region_read_memory, lock_kickstart, PORT_LOCAL, false };

static void map_rom(struct lor_machine *m, uint32_t base, const struct rom *rom)
{
    map_memory(&m->map, base, LARGE_ROM, rom->size ? &rom_region : &empty_region, rom->bytes, rom->size);
}

static void map_roms(struct lor_machine *m)
{
    const struct rom *rom = rom_in_socket(m, LOR_ROM_MAIN), *extension = rom_in_socket(m, LOR_ROM_EXTENSION);
    const struct rom write_once = { m->memory.ram + m->memory.ram_size - SMALL_ROM, SMALL_ROM };
    if (machine_boots_from_disk(m) && m->board.kickstart_locked)
        rom = &write_once;
    const struct rom mapped = { freezer_rom(m), m->host_port.freezer.rom_size };
    map_rom(m, ROM_BASE, mapped.bytes ? &mapped : rom);
    map_rom(m, EXTENSION_ROM_BASE, extension->size ? extension : rom);
    map_rom(m, ROM_MIRROR_BASE, rom);
    if (board_overlay(m))
        map_rom(m, 0, rom);
    if (machine_boots_from_disk(m) && !m->board.kickstart_locked) {
        map_memory(&m->map, ROM_BASE, SMALL_ROM, &bootstrap_region, rom->bytes, rom->size);
        map_memory(&m->map, ROM_BASE + SMALL_ROM, SMALL_ROM, &fast_ram_region, write_once.bytes, SMALL_ROM);
    }
}

void board_decode(struct lor_machine *m)
{
    cpu_close_window(&m->cpu);
    m->map.offers_local = m->choices.shortcuts;
    m->map.offers_contended = m->choices.shortcuts && bus_takes_quiet_slots(m);
    map_clear(&m->map, m->processor->address_lines);
    map_devices(m);
    map_ram(m);
    autoconfig_map(m);
    map_roms(m);
}

void *lor_get_ram(lor_machine *m, lor_property kind, uint32_t *address)
{
    enum { FIRST_ZORRO_II_ADDRESS = 0x200000 };
    const struct config *c = &m->config;
    switch (kind) {
    case LOR_CHIP_RAM: *address = 0; return m->memory.ram;
    case LOR_SLOW_RAM: *address = SLOW_BASE; return c->slow_size ? m->memory.ram + c->chip_size : NULL;
    case LOR_FAST_RAM:
        *address = machine_has_fat_gary(m) ? MOTHERBOARD_RAM_END - c->fast_size : FIRST_ZORRO_II_ADDRESS;
        return c->fast_size ? m->memory.ram + c->chip_size + c->slow_size : NULL;
    default: return NULL;
    }
}
