#include "host/whdload/slave.h"

#include "amiga/hunks.h"
#include "amiga/whdload_options.h"
#include "host/base/numbers.h"

#include <stdio.h>
#include <string.h>

enum { HUNK_COUNT = 8, CODE_LENGTH = 28, CODE_START = 32 };
enum { LARGEST_SLAVE = 1 << 20, LEAST_BASE = 0x2000, MOST_BASE = 2 << 20 };

static const char damaged[] = "this WHDLoad slave is damaged";

bool is_whdload_slave(const uint8_t *bytes, size_t size)
{
    size_t length = strlen(SLAVE_MARK);
    for (size_t at = 0; at + length <= size && at + length <= SLAVE_HEAD_SIZE; at += 4)
        if (memcmp(bytes + at, SLAVE_MARK, length) == 0)
            return true;
    return false;
}

/* What lies past the end is 0. */
static uint32_t number_at(const struct slave *slave, size_t offset, size_t size)
{
    if (offset + size > slave->code_size)
        return 0;
    const uint8_t *place = slave->code + offset;
    return size == 4 ? get_long(place) : size == 2 ? get_word(place) : *place;
}

static uint32_t field_of(const struct slave *slave, enum slave_field field, size_t size)
{
    return slave->version >= (unsigned)slave_version_of(field) ? number_at(slave, field, size) : 0;
}

static const char *text_at(const struct slave *slave, size_t offset)
{
    bool is_there =
        offset && offset < slave->code_size && memchr(slave->code + offset, 0, slave->code_size - offset);
    return is_there ? (const char *)slave->code + offset : "";
}

static void add_kickstart(struct slave *slave, size_t name, uint32_t crc)
{
    struct kickstart_name *added = &slave->kickstarts[slave->kickstart_count++];
    *added = (struct kickstart_name){ .size = field_of(slave, ws_kicksize, 4), .crc = (uint16_t)crc };
    snprintf(added->name, sizeof added->name, "%s", text_at(slave, name));
}

static void take_kickstarts(struct slave *slave)
{
    uint32_t at = field_of(slave, ws_kickname, 2), crc = field_of(slave, ws_kickcrc, 2);
    if (!at || !field_of(slave, ws_kicksize, 4))
        return;
    if (crc != ANY_OF_A_LIST)
        add_kickstart(slave, at, crc);
    for (; crc == ANY_OF_A_LIST && number_at(slave, at, 2) && slave->kickstart_count < MOST_KICKSTARTS;
         at += 4)
        add_kickstart(slave, number_at(slave, at + 2, 2), number_at(slave, at, 2));
}

static bool find_code(struct slave *slave)
{
    const uint8_t *file = slave->file.data;
    if (slave->file.size < CODE_START + ws_keydebug || get_long(file) != HUNK_HEADER ||
        get_long(file + HUNK_COUNT) != 1 || memcmp(file + CODE_START, SLAVE_MARK, strlen(SLAVE_MARK)) != 0 ||
        get_long(file + CODE_LENGTH) > (slave->file.size - CODE_START) / 4)
        return false;
    slave->code = file + CODE_START;
    slave->code_size = 4 * (size_t)get_long(file + CODE_LENGTH);
    return true;
}

const char *slave_parse(struct slave *slave, struct bytes *file)
{
    *slave = (struct slave){ .file = *file, .name = "", .copyright = "", .data_folder = "", .config = "" };
    *file = (struct bytes){ 0 };
    if (!find_code(slave))
        return damaged;
    slave->version = number_at(slave, ws_Version, 2);
    slave->flags = field_of(slave, ws_Flags, 2);
    slave->quit_key = field_of(slave, ws_keyexit, 1) ? field_of(slave, ws_keyexit, 1) : DEFAULT_QUIT_KEY;
    slave->name = text_at(slave, field_of(slave, ws_name, 2));
    slave->copyright = text_at(slave, field_of(slave, ws_copy, 2));
    slave->data_folder = text_at(slave, field_of(slave, ws_CurrentDir, 2));
    slave->config = text_at(slave, field_of(slave, ws_config, 2));
    take_kickstarts(slave);
    uint32_t base = field_of(slave, ws_BaseMemSize, 4), entry = field_of(slave, ws_GameLoader, 2);
    if (slave->version > LATEST_SLAVE_VERSION)
        return "this slave is for a later WHDLoad than Lorraine's";
    if (base < LEAST_BASE || base > MOST_BASE)
        return "this WHDLoad slave is damaged: it asks for an impossible amount of chip RAM";
    return entry >= ws_keydebug && entry < slave->code_size && entry % 2 == 0 ? NULL : damaged;
}

const char *slave_open(struct slave *slave, struct tree *files, const char *path)
{
    struct bytes file;
    tree_read_whole(files, path, LARGEST_SLAVE, &file);
    return slave_parse(slave, &file);
}

void slave_close(struct slave *slave)
{
    bytes_free(&slave->file);
}

bool slave_memory(const struct slave *slave, uint32_t number, struct slave_memory *memory)
{
    uint32_t base = field_of(slave, ws_BaseMemSize, 4), expansion = field_of(slave, ws_ExpMem, 4);
    size_t list = field_of(slave, ws_MemConfig, 2);
    for (size_t at = list; number && base; number--, at += 8) {
        base = list ? number_at(slave, at, 4) : 0;
        expansion = number_at(slave, at + 4, 4);
    }
    bool is_optional = expansion > INT32_MAX;
    *memory = (struct slave_memory){ base, is_optional ? 0 - expansion : expansion, is_optional };
    return base != 0;
}
