#include "state/envelope.h"

#include "state/disk_points.h"
#include "state/lz.h"

#include <stdlib.h>

/* A release that passed over a hard disk's point would let the guest wreck the volume, and one that passed
 * over an FPU, a speed or the file board would run another machine. */
enum { PLAIN_FORMAT = 1, HARD_DISK_FORMAT, ACCELERATED_FORMAT, LATEST_FORMAT = ACCELERATED_FORMAT };
enum { AT_FORMAT = 8, AT_CRC = 12, AT_UNPACKED_SIZE = 16, AT_PACKED_SIZE = 20, HEAD_SIZE = 24 };

/* Twice what the largest machine comes to without its disks and Zorro III RAM. */
enum { LARGEST_MACHINE = 36 << 20 };

static const char magic[AT_FORMAT] = { 'L', 'O', 'R', 'S', 'T', 'A', 'T', 'E' };

uint32_t state_crc32(struct span span)
{
    uint32_t table[256];
    for (uint32_t byte = 0; byte < COUNT(table); byte++) {
        table[byte] = byte;
        for (unsigned bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xEDB88320U : 0);
    }
    uint32_t crc = UINT32_MAX;
    for (size_t n = 0; n < span.size; n++)
        crc = crc >> 8 ^ table[(uint8_t)crc ^ span.bytes[n]];
    return ~crc;
}

static uint32_t crc_of_state(const uint8_t *state, size_t packed_size)
{
    return state_crc32((struct span){ state + AT_UNPACKED_SIZE, HEAD_SIZE - AT_UNPACKED_SIZE + packed_size });
}

static uint32_t format_of(const struct lor_machine *m, struct span records)
{
    const struct config *c = &m->config;
    if (c->fpu || c->cpu_speed || c->z3_size || m->throttle.speed ||
        m->board.autoconfig[SLOT_OF_FILE_BOARD].base || c->cpu > CPU_68EC020)
        return ACCELERATED_FORMAT;
    struct span name;
    for (unsigned unit = 0; unit < TRACKED_DISKS; unit++)
        if (records_find_bytes(records, disk_point_records[unit], &name))
            return HARD_DISK_FORMAT;
    return PLAIN_FORMAT;
}

size_t envelope_limit(size_t records_size)
{
    return HEAD_SIZE + lz_limit(records_size);
}

lor_status envelope_seal(struct lor_machine *m, struct span records, void *buffer, size_t capacity,
                         size_t *size)
{
    uint8_t *state = malloc(envelope_limit(records.size));
    size_t packed_size = state ? lz_pack(records.bytes, records.size, state + HEAD_SIZE) : 0;
    if (!packed_size) {
        free(state);
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory to save the state");
    }
    memcpy(state, magic, sizeof magic);
    store32(state + AT_FORMAT, format_of(m, records));
    store32(state + AT_UNPACKED_SIZE, (uint32_t)records.size);
    store32(state + AT_PACKED_SIZE, (uint32_t)packed_size);
    store32(state + AT_CRC, crc_of_state(state, packed_size));

    *size = HEAD_SIZE + packed_size;
    bool fits = buffer && capacity >= *size;
    if (fits)
        memcpy(buffer, state, *size);
    free(state);
    return fits ? LOR_OK : machine_fail(m, LOR_ERROR_FULL, "the buffer is too small for the state");
}

static lor_status check_head(struct lor_machine *m, struct span state)
{
    if (!state.bytes || state.size < sizeof magic || memcmp(state.bytes, magic, sizeof magic) != 0)
        return machine_fail(m, LOR_ERROR_FORMAT, "this is not a state saved by Lorraine");
    uint32_t format = state.size >= AT_CRC ? load32(state.bytes + AT_FORMAT) : PLAIN_FORMAT;
    if (format < PLAIN_FORMAT || format > LATEST_FORMAT)
        return machine_fail(m, LOR_ERROR_UNSUPPORTED,
                            "the state is in format %lu, and this release reads only 1 to %d",
                            (unsigned long)format, LATEST_FORMAT);
    if (state.size < HEAD_SIZE || state.size - HEAD_SIZE < load32(state.bytes + AT_PACKED_SIZE))
        return machine_fail(m, LOR_ERROR_FORMAT, "the state is cut short");
    if (load32(state.bytes + AT_CRC) != crc_of_state(state.bytes, load32(state.bytes + AT_PACKED_SIZE)))
        return machine_fail(m, LOR_ERROR_FORMAT, "the state is damaged: its checksum is wrong");
    size_t points = format >= HARD_DISK_FORMAT ? (size_t)TRACKED_DISKS * LOR_MAX_POINT_NAME : 0;
    size_t z3_ram = format >= ACCELERATED_FORMAT ? z3_ram_saved_size(LARGEST_Z3_RAM / PAGE_BYTES) : 0;
    if (load32(state.bytes + AT_UNPACKED_SIZE) >
        LARGEST_MACHINE + z3_ram + shelf_changes_limit(&m->shelf) + points)
        return machine_fail(m, LOR_ERROR_MISMATCH, "the state is too large to be of the disks that are here");
    return LOR_OK;
}

lor_status envelope_open(struct lor_machine *m, struct span state, uint8_t **records, size_t *size)
{
    lor_status status = check_head(m, state);
    if (status != LOR_OK)
        return status;
    *size = load32(state.bytes + AT_UNPACKED_SIZE);
    *records = malloc(*size ? *size : 1);
    if (!*records)
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory to load the state");
    if (lz_unpack(state.bytes + HEAD_SIZE, load32(state.bytes + AT_PACKED_SIZE), *records, *size))
        return LOR_OK;
    free(*records);
    return machine_fail(m, LOR_ERROR_FORMAT, "the state is damaged: it does not unpack");
}
