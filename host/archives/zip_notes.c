#include "host/archives/zip_notes.h"

#include "amiga/packets.h"
#include "host/base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { END_SIZE = 22, END_DIRECTORY_SIZE = 12, END_DIRECTORY_AT = 16, LONGEST_END = END_SIZE + UINT16_MAX };
enum {
    AT_SYSTEM = 5,
    AT_NAME_LENGTH = 28,
    AT_EXTRA_LENGTH = 30,
    AT_COMMENT_LENGTH = 32,
    AT_PROTECTION = 40,
    ENTRY_SIZE = 46
};
enum { SYSTEM_AMIGA = 1, LARGEST_DIRECTORY = 4 << 20 };

static struct bytes read_part(const struct source *source, uint64_t at, size_t size)
{
    struct bytes bytes = { malloc(size + 1), size };
    struct extent extent = { source, at, at + size };
    if (!bytes.data || extent.end > source->size || extent_read(bytes.data, size, &extent) != size)
        bytes_free(&bytes);
    return bytes;
}

/* 0 if there is no whole entry there. */
static size_t entry_size(const struct bytes *directory, size_t at)
{
    if (directory->size - at < ENTRY_SIZE || memcmp(directory->data + at, "PK\1\2", 4) != 0)
        return 0;
    const uint8_t *entry = directory->data + at;
    size_t size = (size_t)ENTRY_SIZE + get_little_word(entry + AT_NAME_LENGTH) +
                  get_little_word(entry + AT_EXTRA_LENGTH) + get_little_word(entry + AT_COMMENT_LENGTH);
    return size <= directory->size - at ? size : 0;
}

void zip_notes_read(struct zip_notes *notes, const struct source *source)
{
    *notes = (struct zip_notes){ 0 };
    if (!source_has(source, 0, "PK"))
        return;
    size_t length = source->size < LONGEST_END ? (size_t)source->size : LONGEST_END;
    struct bytes tail = read_part(source, source->size - length, length);
    for (size_t end = tail.size; end >= END_SIZE; end--) {
        const uint8_t *record = tail.data + end - END_SIZE;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        if (get_little_long(record + END_DIRECTORY_SIZE) <= LARGEST_DIRECTORY)
            notes->directory = read_part(source, get_little_long(record + END_DIRECTORY_AT),
                                         get_little_long(record + END_DIRECTORY_SIZE));
        break;
    }
    bytes_free(&tail);
    if (!entry_size(&notes->directory, 0) || notes->directory.data[AT_SYSTEM] != SYSTEM_AMIGA)
        zip_notes_free(notes);
}

void zip_notes_free(struct zip_notes *notes)
{
    bytes_free(&notes->directory);
}

/* The two are nearly always in the same order. An Amiga's bits are stored with the last four the other way
 * up. */
void zip_notes_apply(struct zip_notes *notes, struct member *member)
{
    size_t length = strlen(member->name);
    for (size_t at = notes->next, size; (size = entry_size(&notes->directory, at)); at += size) {
        const uint8_t *entry = notes->directory.data + at;
        if (get_little_word(entry + AT_NAME_LENGTH) != length ||
            memcmp(entry + ENTRY_SIZE, member->name, length) != 0)
            continue;
        size_t comment_length = get_little_word(entry + AT_COMMENT_LENGTH);
        if (entry[AT_SYSTEM] == SYSTEM_AMIGA && entry[AT_PROTECTION])
            member->attributes.protection = entry[AT_PROTECTION] ^ (uint32_t)FIBF_FORBIDDING;
        attributes_set_comment(&member->attributes, (const char *)entry + size - comment_length,
                               comment_length);
        notes->next = at == notes->next ? at + size : notes->next;
        return;
    }
}
