#include "host/media/contents.h"

#include "host/amigados/volume.h"
#include "host/base/folders.h"
#include "host/base/names.h"
#include "host/media/bundle.h"
#include "host/media/bundling.h"
#include "host/media/playlist.h"
#include "host/media/setup_files.h"

#include <errno.h>
#include <lorraine.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void media_item_free(struct media_item *item)
{
    free(item->path);
    free(item->member);
    free(item->label);
    free(item->bytes);
    bundle_destroy(item->bundle);
    memset(item, 0, sizeof *item);
}

const char *media_item_place(const struct media_item *item, char place[MESSAGE_SIZE])
{
    bool named = item->member && *item->member;
    snprintf(place, MESSAGE_SIZE, "%s%s%s", item->path, named ? ": " : "", named ? item->member : "");
    return place;
}

void contents_free(struct contents *contents)
{
    for (size_t i = 0; i < contents->count; i++)
        media_item_free(&contents->items[i]);
    free(contents->items);
    setup_free(contents->setup);
    *contents = (struct contents){ 0 };
}

struct opening {
    struct gathering gathering;
    struct contents *contents;
    struct contents
        archive; /* the last that a playlist named a member of; the next line is likely to name another */
};

static bool add_item(struct opening *opening, struct media_item *item, const char *label)
{
    if (label && *label) {
        free(item->label);
        item->label = name_printable(label);
    }

    if (opening->contents->count < LOR_MAX_DISKS)
        return contents_append(opening->contents, item, opening->gathering.error);
    error_set(opening->gathering.error, "%s: holds more than the limit of %d %s", item->path, LOR_MAX_DISKS,
              item->kind == MEDIA_FLOPPY ? "disks" : "files to open");
    media_item_free(item);
    return false;
}

static bool out_of_memory(struct opening *opening, const char *path)
{
    return FAIL(opening->gathering.error, "%s: %s", path, strerror(ENOMEM));
}

/* A save disk is in no file, so its changes go to the data folder like those of a packed disk. */
static bool add_save_disk(struct opening *opening, const char *playlist, const char *label)
{
    unsigned number = 1;
    for (size_t i = 0; i < opening->contents->count; i++)
        number += strcmp(opening->contents->items[i].path, playlist) == 0;
    struct media_item item = { .kind = MEDIA_FLOPPY,
                               .format = FORMAT_ADF,
                               .path = strdup(playlist),
                               .member = string_format("Save disk %u", number),
                               .label = string_format("Save disk %u", number),
                               .bytes = malloc(VOLUME_DD_SIZE),
                               .size = VOLUME_DD_SIZE,
                               .save_disk = true };
    if (!item.path || !item.member || !item.bytes) {
        media_item_free(&item);
        return out_of_memory(opening, playlist);
    }
    if (volume_format(item.bytes, VOLUME_DD_SIZE, label, 0))
        volume_format(item.bytes, VOLUME_DD_SIZE, "Empty", 0);
    return add_item(opening, &item, label);
}

static const struct media_item *find_member(const struct contents *archive, const char *member)
{
    const struct media_item *likely = NULL;
    for (const struct media_item *item = archive->items; item < archive->items + archive->count; item++) {
        if (item->member && strcmp(item->member, member) == 0)
            return item;
        if (item->member &&
            (name_equal(item->member, member) || (!likely && name_equal(path_name(item->member), member))))
            likely = item;
    }
    return likely;
}

static bool add_member(struct opening *opening, const char *path, const char *member, const char *label,
                       unsigned depth)
{
    struct contents *archive = &opening->archive;
    if (!archive->count || strcmp(archive->items[0].path, path) != 0) {
        contents_free(archive);
        if (!gather(&opening->gathering, path, depth, archive))
            return false;
    }
    const struct media_item *found = find_member(archive, member);
    if (!found)
        return FAIL(opening->gathering.error, "%s: holds no disk called \"%s\"", path, member);
    if (!budget_spend_bytes(&opening->gathering.budget, found->size, path, opening->gathering.error))
        return false;
    struct media_item item = *found;
    item.path = strdup(found->path);
    item.member = strdup(found->member);
    item.label = strdup(found->label);
    item.bytes = malloc((size_t)found->size);
    if (!item.path || !item.member || !item.bytes) {
        media_item_free(&item);
        return out_of_memory(opening, path);
    }
    memcpy(item.bytes, found->bytes, (size_t)found->size);
    return add_item(opening, &item, label);
}

static bool add_file(struct opening *opening, const char *path, const char *label, unsigned depth);

static bool add_entry(struct opening *opening, const char *playlist, struct playlist_entry *entry,
                      unsigned depth)
{
    if (!entry->line)
        return add_save_disk(opening, playlist, entry->label);
    const char *member = NULL;
    char *folder = path_folder(playlist), *path = folder ? playlist_locate(folder, entry, &member) : NULL;
    bool added;
    if (!path) {
        char *shown = name_printable(entry->line);
        added =
            FAIL(opening->gathering.error,
                 "as a playlist, this text names \"%.200s\", and there is no such file", shown ? shown : "");
        free(shown);
    } else if (member) {
        added = add_member(opening, path, member, entry->label, depth);
    } else {
        added = add_file(opening, path, entry->label, depth);
    }
    free(path);
    free(folder);
    return added;
}

static bool add_playlist(struct opening *opening, const struct media_item *file, unsigned depth)
{
    struct error *error = opening->gathering.error;
    struct text text;
    if (!gathering_may_descend(&opening->gathering, depth, file->path) ||
        !text_open(&text, file->path, file->bytes, (size_t)file->size, error))
        return false;
    opening->contents->playlist = true;
    size_t before = opening->contents->count;
    bool sound = true;
    for (struct playlist_entry entry; sound && playlist_next(&text, &entry);)
        sound = add_entry(opening, file->path, &entry, depth + 1) ||
                FAIL(error, "%s, line %d: %s", file->path, text.line, error->text);
    text_close(&text);
    return sound &&
           (opening->contents->count > before || FAIL(error, "%s: the playlist names no files", file->path));
}

/* ---- Configurations ---- */

/* Takes the setup. Of several, the first is the machine. */
static void keep_setup(struct opening *opening, struct setup *setup)
{
    if (!opening->contents->setup) {
        opening->contents->setup = setup;
        return;
    }
    struct setup *first = opening->contents->setup;
    if (setup)
        setup_omit(first, setup_keep(first, "the machine of %s", setup->place), "another file's comes first");
    setup_free(setup);
}

static size_t count_hard_disks(const struct contents *contents)
{
    size_t count = 0;
    for (size_t i = 0; i < contents->count; i++)
        count += contents->items[i].kind == MEDIA_HARD_DISK;
    return count;
}

/* Lists of disks to swap are often out of date, so the machine starts without one of those. */
static bool add_wanted_disk(struct opening *opening, struct setup *setup, const struct wanted_disk *disk,
                            unsigned depth)
{
    const char *member = NULL, *why = NULL;
    char *path = setup_files_locate(setup, disk->name, &member);
    size_t first = opening->contents->count;
    bool added = true;
    if (disk->role == DISK_HARD && count_hard_disks(opening->contents) >= MOST_HARD_DISKS)
        why = "the IDE port has no more room";
    else if (path)
        added =
            member ? add_member(opening, path, member, NULL, depth) : add_file(opening, path, NULL, depth);
    else if (setup_files_is_folder(setup, disk->name))
        why = "only images can be disks";
    else if (disk->role == DISK_TO_SWAP)
        why = "there is no such file";
    else
        added = FAIL(opening->gathering.error, "there is no such file");
    free(path);
    if (why)
        setup_omit(setup, disk->setting, why);
    for (size_t i = first; disk->read_only && i < opening->contents->count; i++)
        opening->contents->items[i].leave_alone = "the configuration has it read-only";
    return added;
}

/* Takes the setup. */
static bool add_setup(struct opening *opening, struct setup *setup, unsigned depth)
{
    struct error *error = opening->gathering.error;
    bool sound = gathering_may_descend(&opening->gathering, depth, setup->place);
    for (size_t i = 0; sound && i < setup->disk_count; i++) {
        sound = add_wanted_disk(opening, setup, &setup->disks[i], depth + 1);
        char *shown = sound ? NULL : name_printable(setup->disks[i].setting);
        if (shown)
            error_set(error, "%s: %.200s: %s", setup->place, shown, error->text);
        free(shown);
    }
    setup_files_find_roms(setup);
    keep_setup(opening, setup);
    if (!opening->contents->count)
        opening->contents->kind = MEDIA_MACHINE;
    return sound;
}

/* ---- Any file ---- */

static bool is_source_code(const char *path)
{
    return path_has_extension(path, ".s") || path_has_extension(path, ".asm") ||
           path_has_extension(path, ".c");
}

static bool add_text(struct opening *opening, const struct media_item *file, unsigned depth)
{
    struct setup *setup;
    if (is_source_code(file->path))
        return FAIL(opening->gathering.error,
                    "%s: this is source code; name the program that is built from it", file->path);
    return setup_files_read(file, &setup, opening->gathering.error) &&
           (setup ? add_setup(opening, setup, depth) : add_playlist(opening, file, depth));
}

static bool add_file(struct opening *opening, const char *path, const char *label, unsigned depth)
{
    struct contents found = { 0 };
    bool is_folder = !depth && file_examine(path).type == FILE_FOLDER;
    if (!(is_folder ? gather_folder(&opening->gathering, path, &found)
                    : gather_with_files(&opening->gathering, path, depth, &found)))
        return false;
    keep_setup(opening, found.setup);
    found.setup = NULL;
    bool added = true;
    for (size_t i = 0; added && i < found.count; i++)
        added = found.items[i].format == FORMAT_TEXT
                    ? add_text(opening, &found.items[i], depth)
                    : add_item(opening, &found.items[i], found.count == 1 ? label : NULL);
    contents_free(&found);
    return added;
}

/* A name that is typed has its accents composed, and that of a file from a Mac has not. To free(), or NULL.
 */
static char *respell(const char *path)
{
    char *found = file_exists(path) ? NULL : folder_find(".", path);
    if (found && name_same(found, path))
        return found;
    free(found);
    return NULL;
}

bool contents_open(struct contents *contents, const char *path, struct error *error)
{
    *contents = (struct contents){ 0 };
    struct opening opening = { .gathering = { .error = error }, .contents = contents };
    char *respelt = respell(path);
    bool opened = add_file(&opening, respelt ? respelt : path, NULL, 0);
    free(respelt);
    contents_free(&opening.archive);
    if (!opened)
        contents_free(contents);
    return opened;
}

bool contents_open_rom(struct contents *contents, const char *path, struct error *error)
{
    *contents = (struct contents){ 0 };
    char *respelt = respell(path);
    bool opened = gather(&(struct gathering){ .wants_rom = true, .error = error }, respelt ? respelt : path,
                         0, contents);
    free(respelt);
    return opened;
}
