/* propack.c: Rob Northen's ProPack. Method 1 has Huffman codes for each chunk, and method 2 fixed ones. The
 * first releases' method 1 is another format with the same mark, and has no checksums. */
#include "crunch/decoder.h"

enum { METHOD = 3, PACKED_CRC = 14, HEADER_SIZE = 18, FIRST_HEADER_SIZE = 12 };
enum { FLAG_BITS = 2 }; /* locked, and encrypted */

/* ---- Method 1 ---- */

static void take_code(struct decoder *d, struct code *code)
{
    uint8_t lengths[32];
    unsigned count = take_bits(d, 5), used = 0;
    for (unsigned symbol = 0; symbol < count; symbol++)
        lengths[symbol] = (uint8_t)take_bits(d, 4);
    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        code->counts[length] = 0;
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] == length) {
                code->symbols[used++] = (uint16_t)symbol;
                code->counts[length]++;
            }
        }
    }
}

/* A symbol is the number of bits in the value, whose highest is left out. */
static uint32_t take_value(struct decoder *d, const struct code *code)
{
    unsigned width = take_symbol(d, code);
    return width < 2 ? width : 1U << (width - 1) | take_bits(d, width - 1);
}

static void undo_method_1(struct decoder *d)
{
    struct code literals, distances, lengths;
    d->takes_low_bit_first = true;
    d->refill = 2;
    take_bits(d, FLAG_BITS);
    while (decoder_is_at_work(d)) {
        take_code(d, &literals);
        take_code(d, &distances);
        take_code(d, &lengths);
        for (uint32_t runs = take_bits(d, 16); runs && !d->has_failed; runs--) {
            put_literals(d, take_value(d, &literals));
            if (runs > 1) {
                uint32_t distance = take_value(d, &distances) + 1;
                put_match(d, distance, take_value(d, &lengths) + 2);
            }
        }
    }
}

/* ---- Method 2 ---- */

static uint32_t take_distance(struct decoder *d)
{
    uint32_t high = 0;
    if (take_bits(d, 1)) {
        high = take_bits(d, 1);
        if (take_bits(d, 1)) {
            high = 4 | high << 1 | take_bits(d, 1);
            if (!take_bits(d, 1))
                high = high << 1 | take_bits(d, 1);
        } else if (!high) {
            high = 2 + take_bits(d, 1);
        }
    }
    return (high << 8 | take_byte(d)) + 1;
}

/* Of 4 to 8 bytes. What would be 9 stands for a run of literals. */
static void take_middling_match(struct decoder *d)
{
    uint32_t count = 4 + take_bits(d, 1);
    if (take_bits(d, 1))
        count = 2 * (count - 1) + take_bits(d, 1);
    if (count == 9)
        put_literals(d, 4 * take_bits(d, 4) + 12);
    else
        put_match(d, take_distance(d), count);
}

/* Of 9 bytes or more. What would be 8 ends a chunk, and a bit then says whether another follows. */
static void take_long_match(struct decoder *d)
{
    uint32_t count = take_byte(d) + 8U;
    if (count == 8)
        take_bits(d, 1);
    else
        put_match(d, take_distance(d), count);
}

static void undo_method_2(struct decoder *d)
{
    take_bits(d, FLAG_BITS);
    while (decoder_is_at_work(d)) {
        switch (take_ones(d, 4)) {
        case 0: put_literals(d, 1); break;
        case 1: take_middling_match(d); break;
        case 2: put_match(d, take_byte(d) + 1U, 2); break;
        case 3: put_match(d, take_distance(d), 3); break;
        default: take_long_match(d);
        }
    }
}

/* ---- The first method 1 ---- */

/* Each field that is all ones leads on to a wider one. */
static uint32_t take_first_literal_count(struct decoder *d)
{
    static const uint8_t widths[] = { 1, 1, 2, 2, 3, 10 };
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT(widths); i++) {
        uint32_t field = take_bits(d, widths[i]);
        count += field;
        if (field != (1U << widths[i]) - 1)
            break;
    }
    return count;
}

static void take_first_match(struct decoder *d)
{
    static const struct {
        uint16_t width, least;
    } lengths[] = { { 0, 2 }, { 0, 3 }, { 1, 4 }, { 2, 6 }, { 10, 10 } },
      distances[] = { { 8, 32 }, { 5, 0 }, { 12, 288 }, { 6, 0 }, { 9, 64 } };
    unsigned kind = take_ones(d, 4);
    uint32_t count = lengths[kind].least + take_bits(d, lengths[kind].width);
    kind = count == 2 ? 3 + take_bits(d, 1) : take_ones(d, 2);
    uint32_t distance = distances[kind].least + take_bits(d, distances[kind].width);
    put_match(d, distance ? distance + count - 1 : 1, count);
}

static void undo_first_method_1(struct decoder *d, uint32_t size)
{
    d->is_backward = true;
    decoder_select(d, FIRST_HEADER_SIZE, size - (HEADER_SIZE - FIRST_HEADER_SIZE));
    begin_with_marked_bits(d, take_byte(d));
    while (decoder_is_at_work(d)) {
        put_literals(d, take_first_literal_count(d));
        if (decoder_is_at_work(d))
            take_first_match(d);
    }
}

/* Games' data has been altered under its checksums, so those only tell the two formats apart. */
void undo_propack(struct decoder *d, uint32_t size)
{
    const struct decoder fresh = *d;
    decoder_select(d, HEADER_SIZE, size);
    if (d->packed[METHOD] == 2) {
        undo_method_2(d);
        return;
    }
    undo_method_1(d);
    if (d->has_failed &&
        crunch_crc16(0, d->packed + HEADER_SIZE, size - HEADER_SIZE) != load16(d->packed + PACKED_CRC)) {
        *d = fresh;
        undo_first_method_1(d, size);
    }
}
