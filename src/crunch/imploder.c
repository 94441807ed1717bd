/* imploder.c: the File Imploder. The header has displaced the first bytes of the stream to a trailer, which
 * also has the first bits and the tables for distances. */
#include "crunch/decoder.h"

#include <stdlib.h>

enum { HEADER_SIZE = 12, STREAM_END = 8, WIDEST_DISTANCE = 24 };
enum { FIRST_LITERALS = 12, PARITY = 16, FIRST_BITS = 17, DISTANCE_BASES = 18, DISTANCE_WIDTHS = 34 };
enum { ENDS_EVEN = 0x80, SIZE_CLASSES = 4 };

/* Returns the number of literals that follow. The length of a match chooses the tables for the rest. */
static uint32_t take_match(struct decoder *d, const uint8_t *trailer)
{
    static const uint8_t literal_widths[3][SIZE_CLASSES] = { { 1, 1, 1, 1 },
                                                             { 2, 3, 3, 4 },
                                                             { 4, 5, 7, 14 } };
    static const uint8_t least_literals[3][SIZE_CLASSES] = { { 0 }, { 2, 2, 2, 2 }, { 6, 10, 10, 18 } };
    unsigned kind = take_ones(d, 5), class = kind < SIZE_CLASSES ? kind : SIZE_CLASSES - 1;
    uint32_t count = kind == 5 ? take_byte(d) : kind + 2 + (kind == 4 ? take_bits(d, 3) : 0);

    kind = take_ones(d, 2);
    uint32_t literals = least_literals[kind][class] + take_bits(d, literal_widths[kind][class]);

    kind = take_ones(d, 2);
    unsigned width = trailer[DISTANCE_WIDTHS + kind * SIZE_CLASSES + class];
    uint32_t base = kind ? load16(trailer + DISTANCE_BASES + 2 * ((kind - 1) * SIZE_CLASSES + class)) : 0;
    if (width > WIDEST_DISTANCE)
        d->has_failed = true;
    else
        put_match(d, 1 + base + take_bits(d, width), count);
    return literals;
}

void undo_imploder(struct decoder *d, uint32_t size)
{
    uint32_t end = load32(d->packed + STREAM_END);
    const uint8_t *trailer = d->packed + end;
    uint8_t *stream = end >= HEADER_SIZE ? malloc(size) : NULL;
    if (!stream) {
        d->has_failed = true;
        return;
    }
    memcpy(stream, d->packed, size);
    for (unsigned at = 0; at < HEADER_SIZE; at += 4)
        memcpy(stream + at, trailer + HEADER_SIZE - 4 - at, 4);

    d->packed = stream;
    d->is_backward = true;
    decoder_select(d, 0, end - !(trailer[PARITY] & ENDS_EVEN));
    begin_with_marked_bits(d, trailer[FIRST_BITS]);
    put_literals(d, load32(trailer + FIRST_LITERALS));
    while (decoder_is_at_work(d))
        put_literals(d, take_match(d, trailer));
    free(stream);
}
