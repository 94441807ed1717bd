/* lzx.c: archives of the Amiga's LZX.
 *
 * After the archive's own header, each member has a header with its name and comment. Members may be merged
 * into a group that is packed as one stream: all but the last then have no packed size, and the stream
 * follows the last. Numbers are little-endian. */
#include "amiga/packets.h"
#include "host/archives/lzx_decoder.h"
#include "host/archives/unpacker.h"
#include "host/base/crc.h"
#include "host/base/numbers.h"

#include <string.h>

enum { ARCHIVE_HEADER_SIZE = 10, HEADER_SIZE = 31, LONGEST_NAME = 255 };
enum { AT_PROTECTION = 0, AT_SIZE = 2, AT_PACKED_SIZE = 6, AT_METHOD = 11, AT_COMMENT_LENGTH = 14 };
enum { AT_DATE = 18, AT_CRC = 22, AT_HEADER_CRC = 26, AT_NAME_LENGTH = 30 };
enum { METHOD_STORED = 0, METHOD_PACKED = 2 };

struct header {
    char name[LONGEST_NAME + 1];
    uint8_t method;
    uint32_t size, crc;
    struct attributes attributes;
    struct extent packed; /* the next header follows it */
};

struct lzx {
    const struct source *source;
    struct header header;
    uint32_t unread;
    struct crc crc, header_crc;

    /* The member's group. Its stream is begun only when a member is read. */
    bool begun;
    struct header last;
    uint64_t passed_over; /* bytes of the stream that come before the member and are not yet unpacked */
    struct lzx_decoder decoder;
};

static bool ends_group(const struct header *header)
{
    return header->packed.end > header->packed.at;
}

/* The bits are in an order of LZX's own, and all say what a file has. The date alone is big-endian. */
static struct attributes attributes_of(const uint8_t *bytes)
{
    static const uint8_t bits[] = { FIBF_READ,    FIBF_WRITE, FIBF_DELETE, FIBF_EXECUTE,
                                    FIBF_ARCHIVE, FIBF_HOLD,  FIBF_SCRIPT, FIBF_PURE };
    uint32_t date = get_long(bytes + AT_DATE);
    struct attributes attributes = { .protection = FIBF_FORBIDDING,
                                     .date = date_of_parts(1970 + (date >> 17 & 63), 1 + (date >> 23 & 15),
                                                           date >> 27, date >> 12 & 31, date >> 6 & 63,
                                                           date & 63) };
    for (size_t i = 0; i < LENGTH_OF(bits); i++)
        attributes.protection ^= bytes[AT_PROTECTION] >> i & 1 ? bits[i] : 0;
    attributes_set_comment(&attributes, (const char *)bytes + HEADER_SIZE + bytes[AT_NAME_LENGTH],
                           bytes[AT_COMMENT_LENGTH]);
    return attributes;
}

/* Replaces a header with the one after it. */
static bool read_next_header(struct lzx *lzx, struct header *header)
{
    uint8_t bytes[HEADER_SIZE + 2 * LONGEST_NAME];
    uint64_t at = header->packed.end;
    if (!source_read(lzx->source, at, bytes, HEADER_SIZE))
        return false;
    size_t length = (size_t)HEADER_SIZE + bytes[AT_NAME_LENGTH] + bytes[AT_COMMENT_LENGTH];
    if (!source_read(lzx->source, at, bytes, length))
        return false;
    uint32_t crc = get_little_long(bytes + AT_HEADER_CRC);
    put_long(bytes + AT_HEADER_CRC, 0);
    crc_restart(&lzx->header_crc);
    crc_add(&lzx->header_crc, bytes, length);
    if (crc_value(&lzx->header_crc) != crc)
        return source_damaged(lzx->source, "a member's header is wrong");
    at += length;
    *header = (struct header){ .method = bytes[AT_METHOD],
                               .size = get_little_long(bytes + AT_SIZE),
                               .crc = get_little_long(bytes + AT_CRC),
                               .attributes = attributes_of(bytes),
                               .packed = { lzx->source, at, at + get_little_long(bytes + AT_PACKED_SIZE) } };
    memcpy(header->name, bytes + HEADER_SIZE, bytes[AT_NAME_LENGTH]);
    return header->packed.end <= lzx->source->size || source_damaged(lzx->source, "it is cut short");
}

static bool open_lzx(void *state, struct source *source)
{
    struct lzx *lzx = state;
    lzx->source = source;
    lzx->header.packed.end = ARCHIVE_HEADER_SIZE;
    crc_init(&lzx->crc, CRC_32);
    crc_init(&lzx->header_crc, CRC_32);
    return source->size >= ARCHIVE_HEADER_SIZE || source_damaged(source, "it is cut short");
}

static void close_lzx(void *state)
{
    (void)state;
}

static bool is_folder(const struct header *header)
{
    return !header->size && (!*header->name || header->name[strlen(header->name) - 1] == '/');
}

/* A transfer by XMODEM pads the archive. */
static bool has_ended(const struct lzx *lzx)
{
    return lzx->header.packed.end == lzx->source->size ||
           source_has(lzx->source, lzx->header.packed.end, "\x1A\x1A");
}

static bool next_member(void *state, struct member *member)
{
    struct lzx *lzx = state;
    lzx->passed_over += lzx->unread;
    if (ends_group(&lzx->header)) {
        lzx->begun = false;
        lzx->passed_over = 0;
    }
    if (has_ended(lzx))
        return true;
    if (!source_spend_entries(lzx->source, 1) || !read_next_header(lzx, &lzx->header))
        return false;
    lzx->unread = lzx->header.size;
    crc_restart(&lzx->crc);
    *member = (struct member){ lzx->header.name, lzx->header.size, is_folder(&lzx->header),
                               lzx->header.attributes };
    return true;
}

static bool begin_group(struct lzx *lzx)
{
    const struct source *source = lzx->source;
    struct budget trial = *source->budget;
    for (lzx->last = lzx->header; !ends_group(&lzx->last);)
        if (!budget_spend_entries(&trial, 1, source->place, source->error) ||
            !read_next_header(lzx, &lzx->last))
            return false;
    if (lzx->last.method == METHOD_PACKED)
        lzx_decoder_start(&lzx->decoder, lzx->last.packed);
    else if (lzx->last.method != METHOD_STORED)
        return FAIL(source->error, "%s: the archive is packed by method %d, which cannot be read",
                    source->place, lzx->last.method);
    lzx->begun = true;
    return true;
}

static bool unpack(struct lzx *lzx, uint8_t *bytes, size_t size)
{
    bool sound = lzx->last.method == METHOD_PACKED ? lzx_decode(&lzx->decoder, bytes, size)
                                                   : extent_read(bytes, size, &lzx->last.packed) == size;
    return sound || source_damaged(lzx->source, "a member cannot be unpacked");
}

static bool catch_up(struct lzx *lzx)
{
    uint8_t unwanted[4096];
    bool sound = source_spend_bytes(lzx->source, lzx->passed_over);
    while (sound && lzx->passed_over) {
        size_t size = lzx->passed_over < sizeof unwanted ? (size_t)lzx->passed_over : sizeof unwanted;
        sound = unpack(lzx, unwanted, size);
        lzx->passed_over -= size;
    }
    return sound;
}

static bool read_member(void *state, uint8_t *bytes, size_t room, size_t *got)
{
    struct lzx *lzx = state;
    *got = room < lzx->unread ? room : lzx->unread;
    if (!*got)
        return crc_value(&lzx->crc) == lzx->header.crc ||
               source_damaged(lzx->source, "a member has the wrong checksum");
    if (!(lzx->begun || begin_group(lzx)) || !catch_up(lzx) || !unpack(lzx, bytes, *got))
        return false;
    crc_add(&lzx->crc, bytes, *got);
    lzx->unread -= (uint32_t)*got;
    return true;
}

const struct unpacker lzx_unpacker = { sizeof(struct lzx), open_lzx, close_lzx, next_member, read_member };
