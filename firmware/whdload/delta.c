/* WDelta's differences, which turn one version of a file into another.
 *
 * A step is a byte: whether a second follows, what to do, and five bits of a count from 1. With a second the
 * count has thirteen bits, and goes on from 33. */
#include "whdload/whdload.h"

struct delta {
    uint32_t mark, old_size, new_size, steps_size;
    uint16_t old_crc, new_crc, steps_crc, header_crc;
    uint8_t steps[];
};

enum step { COPY, REPLACE, INSERT, DROP };
enum { DELTA_MARK = 0x57444C54, IS_LONG = 0x80, STEP_SHIFT = 5, COUNT_MASK = 0x1F, LEAST_LONG_COUNT = 33 };

static bool has_crc(const void *bytes, uint32_t size, uint16_t crc)
{
    return host_bulk(HOST_CRC16, NULL, bytes, size) == crc;
}

/* Returns whether they have made as much as they should. */
static bool take_steps(const struct delta *delta, const uint8_t *from, uint8_t *to)
{
    uint32_t room = delta->new_size;
    for (const uint8_t *next = delta->steps; next < delta->steps + delta->steps_size;) {
        uint8_t first = *next++;
        enum step step = first >> STEP_SHIFT & 3;
        uint32_t count = first & COUNT_MASK;
        count = first & IS_LONG ? (count << 8 | *next++) + LEAST_LONG_COUNT : count + 1;
        if (step != DROP) {
            if (count > room)
                return false;
            memcpy(to, step == COPY ? from : next, count);
            to += count;
            room -= count;
        }
        from += step == INSERT ? 0 : count;
        next += step == REPLACE || step == INSERT ? count : 0;
    }
    return !room;
}

void apply_delta(const uint8_t *from, uint8_t *to, const uint8_t *bytes)
{
    const struct delta *delta = (const struct delta *)bytes;
    bool is_sound = delta->mark == DELTA_MARK && has_crc(delta->steps, delta->steps_size, delta->steps_crc);
    if (is_sound && !has_crc(from, delta->old_size, delta->old_crc))
        fail(REASON_DELTA_SOURCE, "the data at $%lx is not the version that the slave has differences for",
             from);
    if (is_sound)
        memory_check(to, delta->new_size);
    if (!is_sound || !take_steps(delta, from, to))
        fail(REASON_DELTA, "the differences at $%lx are damaged", bytes);
}
