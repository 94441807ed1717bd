#include "host/whdload/kickstarts.h"

#include "amiga/whdload_options.h"
#include "host/archives/budget.h"
#include "host/base/crc.h"
#include "host/base/folders.h"
#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/roms/rom.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROM_END = 0x1000000,
    CHECKSUM_FROM_END = 24,
    LARGEST_TABLE = 8192,
    TABLE_NAME_SIZE = KICKSTART_NAME_SIZE + 8
};

/* ---- The image ---- */

static void consider_image(struct kickstart *kickstart, const uint8_t *bytes, uint64_t size,
                           const char *place)
{
    if (kickstart->image.data || size != kickstart->wanted.size)
        return;
    struct crc crc;
    crc_init(&crc, CRC_16);
    crc_add(&crc, bytes, (size_t)size);
    uint8_t *copy = crc_value(&crc) == kickstart->wanted.crc ? malloc((size_t)size) : NULL;
    if (!copy)
        return;
    kickstart->image = (struct bytes){ memcpy(copy, bytes, (size_t)size), (size_t)size };
    snprintf(kickstart->place, sizeof kickstart->place, "%s", place);
}

static void consider_fitted_rom(struct kickstart *kickstart, const lor_machine *machine)
{
    uint32_t size = kickstart->wanted.size;
    uint8_t *bytes = malloc(size);
    if (bytes) {
        lor_read_memory(machine, ROM_END - size, bytes, size);
        consider_image(kickstart, bytes, size, "the machine's ROM");
    }
    free(bytes);
}

static bool consider_rom_file(void *user, const char *path)
{
    struct kickstart *kickstart = user;
    struct contents contents;
    struct error ignored;
    char place[MESSAGE_SIZE];
    if (contents_open_rom(&contents, path, &ignored)) {
        for (const struct media_item *item = contents.items; item < contents.items + contents.count; item++)
            consider_image(kickstart, item->bytes, item->size, media_item_place(item, place));
        contents_free(&contents);
    }
    return !kickstart->image.data;
}

/* ---- The table, which begins with its ROM's checksum ---- */

/* Takes the bytes if they are it. */
static void consider_table(struct kickstart *kickstart, struct bytes *bytes, const char *name)
{
    char usual[TABLE_NAME_SIZE];
    snprintf(usual, sizeof usual, "kick%s.RTB", kickstart->wanted.name);
    const uint8_t *checksum = kickstart->image.data + kickstart->image.size - CHECKSUM_FROM_END;
    if (!kickstart->table.data && bytes->size > 4 &&
        (option_is(name, usual) || (get_long(checksum) && memcmp(bytes->data, checksum, 4) == 0))) {
        kickstart->table = *bytes;
        *bytes = (struct bytes){ 0 };
    }
}

static bool consider_table_file(void *user, const char *path)
{
    struct kickstart *kickstart = user;
    struct bytes bytes = { 0 };
    struct error ignored;
    if (file_examine(path).size <= LARGEST_TABLE && file_read(path, LARGEST_TABLE, &bytes, &ignored))
        consider_table(kickstart, &bytes, path_name(path));
    bytes_free(&bytes);
    return !kickstart->table.data;
}

/* ---- Searching ---- */

static void search_game(struct kickstart *kickstart, struct tree *tree, bool is_for_table)
{
    size_t count = 0;
    struct tree_file *files = tree ? tree_walk(tree, "", MOST_ENTRIES, &count) : NULL;
    for (const struct tree_file *file = files; files && file < files + count; file++) {
        struct bytes bytes = { 0 };
        const char *name = tree_last_name(file->path);
        bool may_be_it =
            is_for_table ? option_after(name, "kick") != NULL : file->size == kickstart->wanted.size;
        if (may_be_it &&
            tree_read_whole(tree, file->path, is_for_table ? LARGEST_TABLE : ROM_LARGE, &bytes)) {
            if (is_for_table)
                consider_table(kickstart, &bytes, name);
            else
                consider_image(kickstart, bytes.data, bytes.size, "the game's own files");
        }
        bytes_free(&bytes);
    }
    free(files);
}

bool kickstart_look_for(struct kickstart *kickstart, const struct kickstart_name *wanted,
                        const struct kickstart_sources *sources)
{
    if (kickstart->wanted.size == wanted->size && kickstart->wanted.crc == wanted->crc)
        return false;
    kickstart_free(kickstart);
    kickstart->wanted = *wanted;
    if (wanted->size != ROM_SMALL && wanted->size != ROM_LARGE)
        return true;
    consider_fitted_rom(kickstart, sources->machine);
    if (!kickstart->image.data)
        rom_search_each_file(&sources->folders, consider_rom_file, kickstart);
    if (!kickstart->image.data)
        search_game(kickstart, sources->files, false);
    if (kickstart->image.data)
        rom_search_each_file(&sources->folders, consider_table_file, kickstart);
    if (kickstart->image.data && !kickstart->table.data)
        search_game(kickstart, sources->files, true);
    return true;
}

void kickstart_free(struct kickstart *kickstart)
{
    bytes_free(&kickstart->image);
    bytes_free(&kickstart->table);
    *kickstart = (struct kickstart){ 0 };
}

/* A name is the version in two digits, the revision in three, and the model. */
void kickstart_describe(const struct kickstart_name *name, char text[MESSAGE_SIZE])
{
    static const char *const releases[] = { "1.0", "1.1", "1.1", "1.2", "1.3", "1.3",
                                            "2.0", "2.0", "2.1", "3.0", "3.1" };
    enum { FIRST_VERSION = 30, REVISIONS = 1000 };
    char shown[KICKSTART_NAME_SIZE], *model, known[2 * KICKSTART_NAME_SIZE + 16] = "";
    for (size_t i = 0; i < sizeof shown; i++)
        shown[i] = !name->name[i] || isgraph((unsigned char)name->name[i])
                       ? (char)toupper((unsigned char)name->name[i])
                       : '?';
    unsigned long number = strtoul(shown, &model, 10), version = number / REVISIONS;
    if (version - FIRST_VERSION < LENGTH_OF(releases) && *model == '.')
        snprintf(known, sizeof known, "Kickstart %s, %u.%u, of the %s; ", releases[version - FIRST_VERSION],
                 (uint8_t)version, (unsigned)(number % REVISIONS), model + 1);
    snprintf(text, MESSAGE_SIZE, "kick%s (%s%uK, CRC-16 $%04X)", shown, known, (unsigned)(name->size >> 10),
             name->crc);
}
