/* lha.c: LHA archives. Lhasa's decoders do the unpacking; without them only stored members can be read. */
#include "host/archives/lha_header.h"
#include "host/archives/unpacker.h"
#include "host/base/crc.h"

#include <string.h>

#ifdef LORRAINE_HAVE_LHASA
#include <lha_decoder.h>
#endif

enum { LINK_MARK = '|' }; /* a link is stored as a folder, with this between its name and where it leads */

struct lha {
    const struct source *source;
    struct lha_header header;
    uint32_t unread;
    struct crc crc;
    void *decoder; /* NULL until the member is read */
};

#ifdef LORRAINE_HAVE_LHASA

static bool decode(struct lha *lha, uint8_t *bytes, size_t room, size_t *got)
{
    const struct source *source = lha->source;
    if (!lha->decoder) {
        LHADecoderType *type = lha_decoder_for_name(lha->header.method);
        if (!type)
            return FAIL(source->error,
                        "%s: the archive is packed with %s, which cannot be read; unpack it first",
                        source->place, lha->header.method);
        lha->decoder = lha_decoder_new(type, extent_read, &lha->header.packed, lha->header.size);
        if (!lha->decoder)
            return source_out_of_memory(source);
    }
    *got = lha_decoder_read(lha->decoder, bytes, room);
    return true;
}

static void stop_decoding(void *state)
{
    struct lha *lha = state;
    if (lha->decoder)
        lha_decoder_free(lha->decoder);
    lha->decoder = NULL;
}

#else

static bool decode(struct lha *lha, uint8_t *bytes, size_t room, size_t *got)
{
    (void)bytes, (void)room, (void)got;
    return FAIL(lha->source->error, "%s: this build has no Lhasa; unpack the file first", lha->source->place);
}

static void stop_decoding(void *state)
{
    (void)state;
}

#endif

static bool open_lha(void *state, struct source *source)
{
    struct lha *lha = state;
    lha->source = source;
    crc_init(&lha->crc, CRC_16);
    return true;
}

static bool next_member(void *state, struct member *member)
{
    struct lha *lha = state;
    struct lha_header *header = &lha->header;
    stop_decoding(lha);
    do {
        if (!lha_has_header(lha->source, header->packed.end))
            return true;
        if (!source_spend_entries(lha->source, 1) ||
            !lha_read_header(lha->source, header->packed.end, header))
            return false;
    } while (!header->is_file && strchr(header->path, LINK_MARK));
    lha->unread = header->size;
    crc_restart(&lha->crc);
    *member = (struct member){ header->path, header->size, !header->is_file, header->attributes };
    return true;
}

static bool read_member(void *state, uint8_t *bytes, size_t room, size_t *got)
{
    struct lha *lha = state;
    *got = 0;
    if (!lha->unread)
        return crc_value(&lha->crc) == lha->header.crc ||
               source_damaged(lha->source, "a member has the wrong checksum");
    room = room < lha->unread ? room : lha->unread;
    if (strcmp(lha->header.method, "-lh0-") == 0)
        *got = extent_read(bytes, room, &lha->header.packed);
    else if (!decode(lha, bytes, room, got))
        return false;
    crc_add(&lha->crc, bytes, *got);
    lha->unread -= (uint32_t)*got;
    return *got || source_damaged(lha->source, "a member cannot be unpacked");
}

const struct unpacker lha_unpacker = { sizeof(struct lha), open_lha, stop_decoding, next_member,
                                       read_member };
