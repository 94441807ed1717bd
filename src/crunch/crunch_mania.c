/* crunch_mania.c: Crunch-Mania. The mark's last letter tells fixed codes from Huffman's, and a small `m`
 * means that the bytes are the differences between samples. */
#include "crunch/decoder.h"

enum { SAMPLE_LETTER = 2, METHOD_LETTER = 3, HEADER_SIZE = 14, FIRST_BITS_SIZE = 6 };

static void put_unaligned_literals(struct decoder *d, uint32_t count)
{
    for (; count && !d->has_failed; count--)
        put_byte(d, (uint8_t)take_bits(d, 8));
}

static void take_fixed_match(struct decoder *d)
{
    enum { STANDS_FOR_LITERALS = 23, SHORTEST_RUN = 15 };
    static const struct {
        uint16_t width, least;
    } lengths[] = { { 1, 2 }, { 2, 4 }, { 4, 8 }, { 8, 24 } },
      distances[] = { { 9, 32 }, { 5, 0 }, { 14, 544 } };
    unsigned kind = take_ones(d, 3);
    uint32_t count = lengths[kind].least + take_bits(d, lengths[kind].width);
    if (count == STANDS_FOR_LITERALS) {
        put_unaligned_literals(d, SHORTEST_RUN + take_bits(d, take_bits(d, 1) ? 5 : 14));
        return;
    }
    kind = take_ones(d, 2);
    put_match(d, distances[kind].least + take_bits(d, distances[kind].width),
              count - (count > STANDS_FOR_LITERALS));
}

static void undo_fixed_codes(struct decoder *d)
{
    while (decoder_is_at_work(d)) {
        if (take_bits(d, 1))
            put_unaligned_literals(d, 1);
        else
            take_fixed_match(d);
    }
}

static void take_code(struct decoder *d, struct code *code, unsigned symbol_width)
{
    unsigned longest = take_bits(d, 4), total = 0;
    *code = (struct code){ 0 };
    for (unsigned length = 1; length <= longest; length++) {
        code->counts[length] = (uint16_t)take_bits(d, length < symbol_width ? length : symbol_width);
        total += code->counts[length];
    }
    d->has_failed |= total > MOST_SYMBOLS;
    for (unsigned i = 0; i < total && !d->has_failed; i++)
        code->symbols[i] = (uint16_t)take_bits(d, symbol_width);
}

static void undo_huffman_codes(struct decoder *d)
{
    enum { IS_LITERAL = 0x100 };
    struct code lengths, distances;
    while (decoder_is_at_work(d)) {
        take_code(d, &lengths, 9);
        take_code(d, &distances, 4);
        for (uint32_t items = take_bits(d, 16) + 1; items && !d->has_failed; items--) {
            unsigned symbol = take_symbol(d, &lengths);
            if (symbol & IS_LITERAL) {
                put_byte(d, (uint8_t)symbol);
                continue;
            }
            unsigned width = take_symbol(d, &distances);
            put_match(d, 1 + (width ? 1U << width | take_bits(d, width) : take_bits(d, 1)), symbol + 3);
        }
        take_bits(d, 1); /* whether more follows */
    }
}

/* The stream ends with a long word of bits, and how many beyond 16 of those count. */
void undo_crunch_mania(struct decoder *d, uint32_t size)
{
    const uint8_t *first_bits = d->packed + size - FIRST_BITS_SIZE;
    unsigned extra = load16(first_bits + 4);
    d->is_backward = d->takes_low_bit_first = true;
    decoder_select(d, HEADER_SIZE, size - FIRST_BITS_SIZE);
    d->has_failed |= extra > 16;
    if (d->has_failed)
        return;
    d->bits = load32(first_bits) >> (16 - extra);
    d->bit_count = 16 + extra;
    (d->packed[METHOD_LETTER] == '2' ? undo_huffman_codes : undo_fixed_codes)(d);
    for (uint32_t i = 1; d->packed[SAMPLE_LETTER] == 'm' && !d->has_failed && i < d->plain_size; i++)
        d->plain[i] += d->plain[i - 1];
}
