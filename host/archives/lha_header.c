#include "host/archives/lha_header.h"

#include "host/base/numbers.h"
#include "host/base/system.h"

#include <string.h>

enum {
    AT_CHECKSUM = 1,
    AT_METHOD = 2,
    AT_PACKED_SIZE = 7,
    AT_SIZE = 11,
    AT_DATE = 15,
    AT_ATTRIBUTES = 19,
    AT_LEVEL = 20,
    COMMON_SIZE = 22
};
enum { OLD_NAME_LENGTH = 21, OLD_NAME = 22, LONGEST_OLD_HEADER = 2 + 255 };
enum {
    NEW_CRC = 21,
    NEW_SYSTEM = 23,
    LEVEL_2_CHAIN = 24,
    LEVEL_3_LENGTH = 24,
    LEVEL_3_CHAIN = 28,
    LEVEL_3_SIZE = 32
};
enum {
    EXTENSION_NAME = 1,
    EXTENSION_FOLDER = 2,
    EXTENSION_COMMENT = 0x3F,
    EXTENSION_ATTRIBUTES = 0x40,
    EXTENSION_AMIGA_COMMENT = 0x71
};
enum { MOST_EXTENSIONS = 64, FOLDER_SEPARATOR = 0xFF, SYSTEM_AMIGA = 'A' };

struct names {
    char folder[LHA_LONGEST_NAME + 1], file[LHA_LONGEST_NAME + 1], comment[LHA_LONGEST_NAME + 1];
    uint8_t system, attributes;
};

static bool bad_header(const struct source *source)
{
    return source_damaged(source, "a member's header is wrong");
}

static bool read_name(const struct source *source, uint64_t at, size_t length,
                      char name[LHA_LONGEST_NAME + 1])
{
    length = length < LHA_LONGEST_NAME ? length : LHA_LONGEST_NAME;
    name[length] = '\0';
    return source_read(source, at, name, length);
}

static bool read_extension(const struct source *source, uint8_t type, uint64_t at, size_t length,
                           struct names *names)
{
    switch (type) {
    case EXTENSION_NAME: return read_name(source, at, length, names->file);
    case EXTENSION_FOLDER: return read_name(source, at, length, names->folder);
    case EXTENSION_COMMENT:
    case EXTENSION_AMIGA_COMMENT: return read_name(source, at, length, names->comment);
    case EXTENSION_ATTRIBUTES: return !length || source_read(source, at, &names->attributes, 1);
    default: return true;
    }
}

/* An extension is its type, its data, and the length of the next in `width` bytes. *at moves from the first
 * such length to the end of the chain. */
static bool read_extensions(const struct source *source, uint64_t *at, unsigned width, struct names *names)
{
    for (int i = 0; i < MOST_EXTENSIONS; i++) {
        uint8_t bytes[4] = { 0 }, type;
        if (!source_read(source, *at, bytes, width))
            return false;
        uint32_t length = get_little_long(bytes);
        *at += width;
        if (!length)
            return true;
        if (length <= width)
            break;
        if (!source_read(source, *at, &type, 1))
            return false;
        if (!read_extension(source, type, *at + 1, length - width - 1, names))
            return false;
        *at += length - width;
    }
    return bad_header(source);
}

/* Level 1 counts its extensions as packed data. */
static bool read_old_header(const struct source *source, uint64_t at, const uint8_t *common,
                            struct lha_header *header, struct names *names)
{
    uint8_t bytes[LONGEST_OLD_HEADER], sum = 0;
    size_t length = 2 + (size_t)common[0], crc_at = OLD_NAME + (size_t)common[OLD_NAME_LENGTH];
    bool has_chain = common[AT_LEVEL] == 1;
    if (crc_at + (has_chain ? 5 : 2) > length)
        return bad_header(source);
    if (!source_read(source, at, bytes, length) ||
        !read_name(source, at + OLD_NAME, common[OLD_NAME_LENGTH], names->file))
        return false;
    for (size_t i = AT_METHOD; i < length; i++)
        sum += bytes[i];
    if (sum != common[AT_CHECKSUM])
        return bad_header(source);
    header->crc = get_little_word(bytes + crc_at);
    names->system =
        crc_at + 2 < length ? bytes[crc_at + 2] : SYSTEM_AMIGA; /* which at level 0 does not say */
    header->packed.at = at + length - (has_chain ? 2 : 0);
    header->packed.end = at + length + get_little_long(common + AT_PACKED_SIZE);
    return !has_chain || read_extensions(source, &header->packed.at, 2, names);
}

static bool read_new_header(const struct source *source, uint64_t at, const uint8_t *common,
                            struct lha_header *header, struct names *names)
{
    uint8_t bytes[LEVEL_3_SIZE];
    bool wide = common[AT_LEVEL] == 3;
    uint64_t chain = at + (wide ? LEVEL_3_CHAIN : LEVEL_2_CHAIN);
    if (!source_read(source, at, bytes, wide ? LEVEL_3_SIZE : LEVEL_2_CHAIN) ||
        !read_extensions(source, &chain, wide ? 4 : 2, names))
        return false;
    header->crc = get_little_word(bytes + NEW_CRC);
    names->system = bytes[NEW_SYSTEM];
    header->packed.at = at + (wide ? get_little_long(bytes + LEVEL_3_LENGTH) : get_little_word(bytes));
    header->packed.end = header->packed.at + get_little_long(bytes + AT_PACKED_SIZE);
    return chain <= header->packed.at || bad_header(source);
}

static void join_names(struct lha_header *header, struct names *names)
{
    for (char *c = names->folder; *c; c++)
        if ((uint8_t)*c == FOLDER_SEPARATOR)
            *c = '/';
    size_t folder = strlen(names->folder), file = strlen(names->file);
    bool separate = folder && names->folder[folder - 1] != '/';
    snprintf(header->path, sizeof header->path, "%s%s%s", names->folder, separate ? "/" : "", names->file);
    bool named = file && !strchr("/\\", names->file[file - 1]);
    header->is_file = strcmp(header->method, "-lhd-") != 0 && (named || header->size);
}

/* Levels 0 and 1 have MS-DOS's date. The others count seconds, which an Amiga does by its own clock. */
static void take_attributes(struct attributes *attributes, const uint8_t *common, const struct names *names)
{
    uint32_t date = get_little_long(common + AT_DATE);
    if (common[AT_LEVEL] < 2)
        attributes->date = date_of_parts(1980 + (date >> 25), date >> 21 & 15, date >> 16 & 31,
                                         date >> 11 & 31, date >> 5 & 63, 2 * (date & 31));
    else
        attributes->date = date_of_seconds(names->system == SYSTEM_AMIGA ? date : system_local_time_at(date));
    attributes->protection = names->system == SYSTEM_AMIGA ? names->attributes : 0;
    size_t length = strlen(names->file);
    const char *comment =
        *names->comment || length == LHA_LONGEST_NAME ? names->comment : names->file + length + 1;
    attributes_set_comment(attributes, comment, strlen(comment));
}

bool lha_has_header(const struct source *source, uint64_t at)
{
    enum { PADDING = 0x1A };
    uint8_t first;
    if (source_has(source, at + AT_METHOD, "-l"))
        return true;
    return at + COMMON_SIZE <= source->size &&
           (!source_read(source, at, &first, 1) || (first && first != PADDING));
}

bool lha_read_header(const struct source *source, uint64_t at, struct lha_header *header)
{
    uint8_t common[COMMON_SIZE];
    struct names names = { .folder = "" };
    if (!source_read(source, at, common, sizeof common))
        return false;
    names.attributes = common[AT_ATTRIBUTES];
    *header = (struct lha_header){ .size = get_little_long(common + AT_SIZE), .packed.source = source };
    memcpy(header->method, common + AT_METHOD, sizeof header->method - 1);
    if (common[AT_LEVEL] > 3 || strspn(header->method, "-0123456789abcdefghijklmnopqrstuvwxyz") != 5)
        return bad_header(source);
    if (!(common[AT_LEVEL] < 2 ? read_old_header : read_new_header)(source, at, common, header, &names))
        return false;
    if (header->packed.at > header->packed.end)
        return bad_header(source);
    join_names(header, &names);
    take_attributes(&header->attributes, common, &names);
    return header->packed.end <= source->size || source_damaged(source, "it is cut short");
}
