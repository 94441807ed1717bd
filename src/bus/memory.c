#include "machine/machine.h"

#include <stdlib.h>

enum {
    OCS_REACH = 0x80000,
    VECTOR_SLACK = 64, /* a vector load may begin at RAM's last byte */
};

bool memory_fit(struct lor_machine *m, const struct config *config)
{
    struct memory *memory = &m->memory;
    uint32_t size = config->chip_size + config->slow_size + config->fast_size;
    if (model_of(config->model)->has_write_once_memory)
        size += SMALL_ROM;
    if (size != memory->ram_size) {
        uint8_t *ram = calloc(size + VECTOR_SLACK, 1);
        if (!ram)
            return false;
        free(memory->ram);
        memory->ram = ram;
        memory->ram_size = size;
    }
    /* Slow RAM is the second half of what an ECS Agnus addresses, though the processor sees it elsewhere. */
    bool reaches_slow =
        config->agnus == LOR_ECS && config->chip_size == OCS_REACH && config->slow_size >= OCS_REACH;
    memory->chip_mask = (reaches_slow ? 2 * OCS_REACH : config->chip_size) - 2;
    return true;
}

void memory_free(struct lor_machine *m)
{
    free(m->memory.ram);
    for (unsigned socket = 0; socket < ROM_SOCKETS; socket++)
        free(m->memory.roms[socket].bytes);
}

lor_status lor_load_rom(lor_machine *m, lor_rom_socket socket, const void *data, size_t size)
{
    if ((unsigned)socket >= ROM_SOCKETS || (size && !data))
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no such ROM socket, or no image");
    if (size != 0 && size != SMALL_ROM && size != LARGE_ROM)
        return machine_fail(m, LOR_ERROR_FORMAT, "a ROM must be 256K or 512K, and this one has %lu bytes",
                            (unsigned long)size);
    uint8_t *bytes = NULL;
    if (size) {
        bytes = malloc(size);
        if (!bytes)
            return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the ROM");
        memcpy(bytes, data, size);
    }
    free(m->memory.roms[socket].bytes);
    m->memory.roms[socket] = (struct rom){ bytes, (uint32_t)size };
    m->choice.is_watching = m->choice.has_proposal = false;
    machine_power_on(m);
    return LOR_OK;
}

static uint32_t part_in_page(uint32_t address, size_t size)
{
    uint32_t rest = PAGE_BYTES - address % PAGE_BYTES;
    return size < rest ? (uint32_t)size : rest;
}

void lor_read_memory(const lor_machine *m, uint32_t address, void *bytes, size_t size)
{
    for (uint8_t *to = bytes; size;) {
        uint32_t part = part_in_page(address, size);
        const uint8_t *from = map_bytes(&m->map, address);
        if (from)
            memcpy(to, from, part);
        else
            memset(to, 0, part);
        to += part, address += part, size -= part;
    }
}

void memory_read_text(const struct lor_machine *m, uint32_t address, char *text, size_t capacity)
{
    size_t length = 0;
    lor_read_memory(m, address, text, capacity);
    for (; length < capacity - 1 && text[length]; length++)
        if (text[length] < ' ' || text[length] > '~')
            text[length] = '?';
    memset(text + length, 0, capacity - length);
}

static void report_write(struct lor_machine *m, uint32_t address, size_t size)
{
    if (m->observer && m->observer->host_write)
        m->observer->host_write(m, address, size);
}

void lor_write_memory(lor_machine *m, uint32_t address, const void *bytes, size_t size)
{
    report_write(m, address, size);
    for (const uint8_t *from = bytes; size;) {
        uint32_t part = part_in_page(address, size);
        const struct region *region = map_region(&m->map, address);
        if (region == &z3_ram_region ? z3_ram_touch(m, address) : region->is_ram)
            memcpy(map_bytes(&m->map, address), from, part);
        from += part, address += part, size -= part;
    }
}

void memory_clear(struct lor_machine *m, uint32_t address, uint32_t size)
{
    report_write(m, address, size);
    for (uint32_t part; size; address += part, size -= part) {
        part = part_in_page(address, size);
        if (map_region(&m->map, address)->is_ram && map_bytes(&m->map, address))
            memset(map_bytes(&m->map, address), 0, part);
    }
}
