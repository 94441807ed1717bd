/* decoder.h: what the decoders share, for the files of this folder alone.
 *
 * Most read and write backwards, so that data can be unpacked over itself. A step outside either buffer is
 * not taken; it marks the decoder as failed, which ends every loop. */
#ifndef CRUNCH_DECODER_H
#define CRUNCH_DECODER_H

#include "crunch/crunch.h"
#include "machine/bytes.h"

struct decoder {
    const uint8_t *packed;
    uint8_t *plain;
    uint32_t plain_size;
    uint32_t next, bytes_left; /* of the input */
    uint32_t written;
    uint32_t bits;
    unsigned bit_count;
    unsigned refill; /* bytes that are taken at a time */
    bool is_backward, takes_low_bit_first, has_failed;
};

/* Reads the bytes from `first` up to `end`. */
void decoder_select(struct decoder *d, uint32_t first, uint32_t end);
bool decoder_is_at_work(const struct decoder *d);

/* The first bits are those of a byte that lie above its lowest set one. */
void begin_with_marked_bits(struct decoder *d, uint8_t byte);

uint8_t take_byte(struct decoder *d);
uint32_t take_bits(struct decoder *d, unsigned count);
/* Counts set bits, up to a clear one or the limit. */
unsigned take_ones(struct decoder *d, unsigned limit);

void put_byte(struct decoder *d, uint8_t byte);
void put_literals(struct decoder *d, uint32_t count);
void put_match(struct decoder *d, uint32_t distance, uint32_t count);

enum { LONGEST_CODE = 15, MOST_SYMBOLS = 512 };

/* A canonical Huffman code: how many codes there are of each length, and their symbols in order. */
struct code {
    uint16_t counts[LONGEST_CODE + 1];
    uint16_t symbols[MOST_SYMBOLS];
};

unsigned take_symbol(struct decoder *d, const struct code *code);

/* Each is given a decoder with the two buffers in it, and the size of the packed one. */
void undo_propack(struct decoder *d, uint32_t size);
void undo_imploder(struct decoder *d, uint32_t size);
void undo_crunch_mania(struct decoder *d, uint32_t size);

#endif
