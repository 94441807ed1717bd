#include "crunch/decoder.h"

enum form { FORM_NONE, FORM_PROPACK, FORM_IMPLODER, FORM_CRUNCH_MANIA, FORM_TURBO_PACKER };
enum { TURBO_HEADER_SIZE = 8 };

static enum form form_of(const uint8_t *header)
{
    static const struct {
        char mark[5];
        enum form form;
    } marks[] = {
        { "RNC\1", FORM_PROPACK },     { "RNC\2", FORM_PROPACK },     { "IMP!", FORM_IMPLODER },
        { "ATN!", FORM_IMPLODER },     { "CrM!", FORM_CRUNCH_MANIA }, { "CrM2", FORM_CRUNCH_MANIA },
        { "Crm!", FORM_CRUNCH_MANIA }, { "Crm2", FORM_CRUNCH_MANIA }, { "TPWM", FORM_TURBO_PACKER }
    };
    for (size_t i = 0; i < COUNT(marks); i++)
        if (memcmp(header, marks[i].mark, 4) == 0)
            return marks[i].form;
    return FORM_NONE;
}

bool crunch_measure(const uint8_t header[CRUNCH_HEADER_SIZE], struct crunch_sizes *sizes)
{
    enum { PROPACK_HEADER_SIZE = 18, IMPLODER_TRAILER_SIZE = 50, MANIA_HEADER_SIZE = 14 };
    uint64_t plain = load32(header + 4), packed = load32(header + 8);
    switch (form_of(header)) {
    case FORM_PROPACK: packed += PROPACK_HEADER_SIZE; break;
    case FORM_IMPLODER: packed += IMPLODER_TRAILER_SIZE; break;
    case FORM_CRUNCH_MANIA:
        plain = load32(header + 6);
        packed = (uint64_t)load32(header + 10) + MANIA_HEADER_SIZE;
        break;
    case FORM_TURBO_PACKER: packed = TURBO_HEADER_SIZE + plain + plain / 8 + 2; break;
    case FORM_NONE: return false;
    }
    *sizes = (struct crunch_sizes){ (uint32_t)packed, (uint32_t)plain };
    return plain && plain <= CRUNCH_LARGEST && packed <= CRUNCH_LARGEST;
}

/* A bit tells a byte from a match, which has 12 bits of distance round 4 of length. */
static void undo_turbo_packer(struct decoder *d, uint32_t size)
{
    decoder_select(d, TURBO_HEADER_SIZE, size);
    while (decoder_is_at_work(d)) {
        if (!take_bits(d, 1)) {
            put_literals(d, 1);
            continue;
        }
        uint32_t first = take_byte(d), count = (first & 0x0F) + 3, room = d->plain_size - d->written;
        put_match(d, (first & 0xF0) << 4 | take_byte(d), count < room ? count : room);
    }
}

bool crunch_undo(const uint8_t *packed, uint8_t *plain, struct crunch_sizes sizes)
{
    struct decoder d = { .packed = packed, .plain = plain, .plain_size = sizes.plain, .refill = 1 };
    switch (form_of(packed)) {
    case FORM_PROPACK: undo_propack(&d, sizes.packed); break;
    case FORM_IMPLODER: undo_imploder(&d, sizes.packed); break;
    case FORM_CRUNCH_MANIA: undo_crunch_mania(&d, sizes.packed); break;
    case FORM_TURBO_PACKER: undo_turbo_packer(&d, sizes.packed); break;
    case FORM_NONE: return false;
    }
    return !d.has_failed && d.written == sizes.plain;
}

uint16_t crunch_crc16(uint16_t crc, const uint8_t *bytes, size_t size)
{
    enum { POLYNOMIAL = 0xA001 };
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? POLYNOMIAL : 0);
    }
    return crc;
}
