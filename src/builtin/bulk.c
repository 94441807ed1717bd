#include "builtin/bulk.h"

#include "crunch/crunch.h"
#include "machine/machine.h"

#include <stdlib.h>

enum { PIECE_SIZE = 4096 };
_Static_assert((int)HOST_MEASURED_SIZE == CRUNCH_HEADER_SIZE, "the guest brings a whole header");

void bulk_take_time(struct lor_machine *m, uint32_t size)
{
    enum { LARGEST_FREE = 64 << 10, MILLISECONDS = 1000 };
    if (size > LARGEST_FREE)
        m->cpu.clock += clocks_in_slots(&m->pace, machine_clock_rate(m) / MILLISECONDS);
}

static uint32_t piece_of(uint32_t left)
{
    return left < PIECE_SIZE ? left : PIECE_SIZE;
}

/* It begins at the end from which nothing is overwritten before it has been read. */
static int32_t move(struct lor_machine *m, uint32_t to, uint32_t from, uint32_t size)
{
    uint8_t bytes[PIECE_SIZE];
    for (uint32_t done = 0, piece; (piece = piece_of(size - done)); done += piece) {
        uint32_t at = to < from ? done : size - done - piece;
        lor_read_memory(m, from + at, bytes, piece);
        lor_write_memory(m, to + at, bytes, piece);
    }
    return 0;
}

static int32_t swap(struct lor_machine *m, uint32_t one, uint32_t other, uint32_t size)
{
    uint8_t bytes[PIECE_SIZE];
    for (uint32_t done = 0, piece; (piece = piece_of(size - done)); done += piece) {
        lor_read_memory(m, one + done, bytes, piece);
        move(m, one + done, other + done, piece);
        lor_write_memory(m, other + done, bytes, piece);
    }
    return 0;
}

static int32_t fill(struct lor_machine *m, uint32_t address, uint8_t byte, uint32_t size)
{
    uint8_t bytes[PIECE_SIZE];
    memset(bytes, byte, sizeof bytes);
    for (uint32_t done = 0, piece; (piece = piece_of(size - done)); done += piece)
        lor_write_memory(m, address + done, bytes, piece);
    return 0;
}

static int32_t sum(const struct lor_machine *m, uint32_t address, uint32_t size)
{
    uint8_t bytes[PIECE_SIZE];
    uint16_t crc = 0;
    for (uint32_t done = 0, piece; (piece = piece_of(size - done)); done += piece) {
        lor_read_memory(m, address + done, bytes, piece);
        crc = crunch_crc16(crc, bytes, piece);
    }
    return crc;
}

static bool measure(const struct lor_machine *m, uint32_t address, struct crunch_sizes *sizes)
{
    uint8_t header[CRUNCH_HEADER_SIZE];
    lor_read_memory(m, address, header, sizeof header);
    return crunch_measure(header, sizes);
}

static int32_t decrunch(struct lor_machine *m, uint32_t to, uint32_t from)
{
    struct crunch_sizes sizes;
    uint8_t *packed = measure(m, from, &sizes) ? malloc((size_t)sizes.packed + sizes.plain) : NULL;
    if (!packed)
        return HOST_FAILED;
    bulk_take_time(m, sizes.packed + sizes.plain);
    uint8_t *plain = packed + sizes.packed;
    lor_read_memory(m, from, packed, sizes.packed);
    bool is_sound = crunch_undo(packed, plain, sizes);
    if (is_sound)
        lor_write_memory(m, to, plain, sizes.plain);
    free(packed);
    return is_sound ? 0 : HOST_FAILED;
}

int32_t bulk_perform(struct lor_machine *m, uint32_t operation, const uint32_t *argument)
{
    uint32_t size = argument[2];
    struct crunch_sizes sizes;
    if (size > m->memory.ram_size + m->config.z3_size)
        return HOST_FAILED;
    if (operation >= HOST_MOVE && operation <= HOST_CRC16)
        bulk_take_time(m, size);
    switch (operation) {
    case HOST_MOVE: return move(m, argument[0], argument[1], size);
    case HOST_SWAP: return swap(m, argument[0], argument[1], size);
    case HOST_FILL: return fill(m, argument[0], (uint8_t)argument[1], size);
    case HOST_CRC16: return sum(m, argument[1], size);
    case HOST_MEASURE: return measure(m, argument[1], &sizes) ? (int32_t)sizes.plain : 0;
    case HOST_DECRUNCH: return decrunch(m, argument[0], argument[1]);
    default: return HOST_FAILED;
    }
}
