#include "crunch/decoder.h"

void decoder_select(struct decoder *d, uint32_t first, uint32_t end)
{
    d->has_failed = first > end;
    d->bytes_left = d->has_failed ? 0 : end - first;
    d->next = d->is_backward ? end - 1 : first;
    d->written = d->bit_count = 0;
}

bool decoder_is_at_work(const struct decoder *d)
{
    return !d->has_failed && d->written < d->plain_size;
}

void begin_with_marked_bits(struct decoder *d, uint8_t byte)
{
    unsigned used = byte ? (unsigned)__builtin_ctz(byte) + 1 : 8;
    d->bits = (uint32_t)byte >> used;
    d->bit_count = 8 - used;
}

uint8_t take_byte(struct decoder *d)
{
    if (!d->bytes_left) {
        d->has_failed = true;
        return 0;
    }
    d->bytes_left--;
    return d->packed[d->is_backward ? d->next-- : d->next++];
}

static unsigned take_bit(struct decoder *d)
{
    if (!d->bit_count) {
        d->bits = take_byte(d);
        if (d->refill == 2 && d->bytes_left)
            d->bits |= (uint32_t)take_byte(d) << 8;
        d->bit_count = 8 * d->refill;
    }
    d->bit_count--;
    if (!d->takes_low_bit_first)
        return d->bits >> d->bit_count & 1;
    unsigned bit = d->bits & 1;
    d->bits >>= 1;
    return bit;
}

uint32_t take_bits(struct decoder *d, unsigned count)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < count; i++)
        value = d->takes_low_bit_first ? value | take_bit(d) << i : value << 1 | take_bit(d);
    return value;
}

unsigned take_ones(struct decoder *d, unsigned limit)
{
    unsigned count = 0;
    while (count < limit && take_bit(d))
        count++;
    return count;
}

unsigned take_symbol(struct decoder *d, const struct code *code)
{
    uint32_t rank = 0, passed = 0; /* among the codes of this length; symbols with shorter ones */
    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        rank = 2 * rank + take_bit(d);
        if (rank < code->counts[length])
            return code->symbols[passed + rank];
        rank -= code->counts[length];
        passed += code->counts[length];
    }
    d->has_failed = true;
    return 0;
}

static uint8_t *place_of(const struct decoder *d, uint32_t position)
{
    return d->plain + (d->is_backward ? d->plain_size - 1 - position : position);
}

void put_byte(struct decoder *d, uint8_t byte)
{
    if (d->written < d->plain_size)
        *place_of(d, d->written++) = byte;
    else
        d->has_failed = true;
}

void put_literals(struct decoder *d, uint32_t count)
{
    for (; count && !d->has_failed; count--)
        put_byte(d, take_byte(d));
}

void put_match(struct decoder *d, uint32_t distance, uint32_t count)
{
    d->has_failed |= !distance || distance > d->written;
    for (; count && !d->has_failed; count--)
        put_byte(d, *place_of(d, d->written - distance));
}
