#include "host/media/bundling.h"

#include "host/base/folders.h"
#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/base/system.h"
#include "host/media/bundle.h"
#include "host/media/large_archive.h"

#include <errno.h>
#include <lorraine.h>
#include <stdlib.h>
#include <string.h>

static bool out_of_memory(const char *path, struct error *error)
{
    return FAIL(error, "%s: %s", path, strerror(ENOMEM));
}

/* ---- An archive's files ---- */

/* gather() keeps no clutter, so the archive is read a second time, on a budget of its own. */
struct unpacking {
    const char *path;
    struct error *error;
    bool opens_inner_archives; /* each as a folder */
    struct budget budget;
    struct tree *files;
    size_t left_out;
};

static bool unpack_archive(struct unpacking *unpacking, const char *folder, const struct bytes *bytes,
                           unsigned depth);

/* Takes the bytes if they become a file. The outermost has no name. */
static bool unpack_bytes(struct unpacking *unpacking, const char *name, struct bytes *bytes,
                         const struct attributes *attributes, unsigned depth)
{
    bool may_open = (!*name || unpacking->opens_inner_archives) && depth < DEEPEST_NESTING && bytes->size;
    enum media_format format = may_open ? identify(bytes->data, bytes->size, bytes->size) : FORMAT_UNKNOWN;
    if (format == FORMAT_ARCHIVE)
        return unpack_archive(unpacking, name, bytes, depth + 1);
    if (format != FORMAT_GZIP && format != FORMAT_COMPRESSED) {
        unpacking->left_out += !tree_add(unpacking->files, name, bytes, attributes);
        return true;
    }
    struct bytes inner;
    bool done = packed_expand(bytes, &inner, &unpacking->budget, unpacking->path, unpacking->error) &&
                unpack_bytes(unpacking, name, &inner, attributes, depth + 1);
    bytes_free(&inner);
    return done;
}

/* A film of the game is no reason to refuse the game. */
static bool unpack_member(struct unpacking *unpacking, struct packed *packed, const struct member *member,
                          const char *name, unsigned depth)
{
    if (member->is_folder) {
        tree_add(unpacking->files, name, NULL, &member->attributes);
        return true;
    }
    if (member->size >= MOST_UNPACKED_BYTES - unpacking->budget.bytes) {
        unpacking->left_out++;
        return true;
    }
    struct bytes bytes = { 0 };
    bool done = packed_read(packed, &bytes, SIZE_MAX) &&
                unpack_bytes(unpacking, name, &bytes, &member->attributes, depth);
    bytes_free(&bytes);
    return done;
}

/* With no bytes, the host file is read as needed. */
static bool unpack_archive(struct unpacking *unpacking, const char *folder, const struct bytes *bytes,
                           unsigned depth)
{
    struct packed *packed = packed_open(bytes, &unpacking->budget, unpacking->path, unpacking->error);
    if (!packed)
        return false;
    struct member member;
    bool sound = true;
    while (sound && (sound = packed_next_entry(packed, &member)) && member.name) {
        char *name = string_format("%s/%s", folder, member.name);
        sound = name ? is_attribute_file(name) || unpack_member(unpacking, packed, &member, name, depth)
                     : out_of_memory(unpacking->path, unpacking->error);
        free(name);
    }
    packed_close(packed);
    return sound;
}

static bool unpack_file(struct unpacking *unpacking)
{
    struct identity what;
    if (!identify_file(unpacking->path, &what, unpacking->error))
        return false;
    if (what.format == FORMAT_ARCHIVE)
        return unpack_archive(unpacking, "", NULL, 1);
    struct bytes bytes;
    bool done = file_read(unpacking->path, MOST_UNPACKED_BYTES, &bytes, unpacking->error) &&
                unpack_bytes(unpacking, "", &bytes, &(struct attributes){ 0 }, 0);
    bytes_free(&bytes);
    return done;
}

static struct bundle *unpack(const char *path, bool opens_inner_archives, struct error *error)
{
    struct unpacking unpacking = { path, error, opens_inner_archives, .files = tree_in_memory() };
    if (unpacking.files && !unpack_file(&unpacking)) {
        tree_destroy(unpacking.files);
        return NULL;
    }
    if (unpacking.files)
        tree_take_uaem_files(unpacking.files);
    struct bundle *bundle = bundle_create(unpacking.files, path_name(path));
    if (bundle)
        bundle->left_out = unpacking.left_out;
    else
        out_of_memory(path, error);
    return bundle;
}

/* An archive beside a program is that program's business. Otherwise it may be what holds the program. */
static struct bundle *bundle_of_archive(const char *path, struct error *error)
{
    struct bundle *bundle = unpack(path, false, error);
    if (!bundle || bundle->start != BUNDLE_NOTHING)
        return bundle;
    bundle_destroy(bundle);
    return unpack(path, true, error);
}

/* ---- The item ---- */

static bool refuse(const struct bundle *bundle, const char *path, struct error *error)
{
    if (bundle->install.fault)
        install_refuse(&bundle->install, path, error);
    else if (bundle->has_code)
        error_set(error, "%s: holds libraries, devices or fonts, but no program to start", path);
    else
        error_set(error, "%s: the folder holds no Amiga program, startup-sequence or floppy disk", path);
    return false;
}

/* A bundle's only program is an item like any other program, so that its symbols can be read. */
static bool take_only_program(struct media_item *item)
{
    const struct bundle *bundle = item->bundle;
    char member[TREE_PATH_SIZE];
    struct bytes bytes;
    if (!tree_join(member, tree_top(bundle->files), bundle->programs[0]) ||
        !tree_read_whole(bundle->files, bundle->programs[0], MOST_UNPACKED_BYTES, &bytes))
        return false;
    item->bytes = bytes.data;
    item->size = bytes.size;
    item->format = identify(bytes.data, bytes.size, bytes.size) == FORMAT_ELF ? FORMAT_ELF : FORMAT_HUNK;
    item->member = name_printable(member);
    item->label = name_printable(tree_last_name(member));
    return true;
}

/* The path may begin with the folders that only wrap the rest. */
static const char *find_program(const struct bundle *bundle, const char *wanted)
{
    size_t top = strlen(tree_top(bundle->files));
    if (tree_has_file(bundle->files, "", wanted))
        return wanted;
    if (strlen(wanted) > top && wanted[top] == '/' && tree_is_named(tree_top(bundle->files), wanted, top))
        return wanted + top + 1;
    for (size_t i = 0; i < bundle->program_count; i++)
        if (tree_is_named(tree_last_name(bundle->programs[i]), wanted, strlen(wanted)))
            return bundle->programs[i];
    return wanted;
}

bool contents_pick_program(struct media_item *item, const char *program, struct error *error)
{
    struct bundle *bundle = item->bundle;
    char wanted[LONGEST_PROGRAM_PATH + 1];
    uint8_t head[SLAVE_HEAD_SIZE];
    const char *path = amiga_text(wanted, sizeof wanted, program) ? find_program(bundle, wanted) : "";
    if (install_prefer(&bundle->install, path)) {
        bundle->start = BUNDLE_WHDLOAD;
        return true;
    }
    size_t size = tree_read(bundle->files, path, 0, head, sizeof head);
    if (!size || format_kind(identify(head, size, size)) != MEDIA_PROGRAM || is_whdload_slave(head, size))
        return FAIL(error, "%s: %s: there is no such program", item->path, program);
    memmove(bundle->programs[0], path, strlen(path) + 1);
    bundle->program_count = 1;
    bundle->start = BUNDLE_PROGRAMS;
    free(item->bytes);
    free(item->member);
    free(item->label);
    item->bytes = NULL;
    item->member = item->label = NULL;
    return (take_only_program(item) && item->label) ||
           FAIL(error, "%s: its program cannot be read", item->path);
}

/* Takes the bundle. */
static bool add_bundle(struct contents *found, struct bundle *bundle, const char *path, const char *name,
                       struct error *error)
{
    struct media_item item = { .kind = MEDIA_PROGRAM, .path = strdup(path), .bundle = bundle };
    bool added = bundle->start != BUNDLE_NOTHING || refuse(bundle, path, error);
    if (!bundle_has_one_program(bundle))
        item.label = name_printable(name);
    else if (!take_only_program(&item))
        added = FAIL(error, "%s: its program cannot be read", path);
    added = added && contents_append(found, &item, error);
    media_item_free(&item);
    return added;
}

/* Its folder is the drive, and is what its saved games are kept for. */
static bool add_slave(struct contents *found, const char *path, struct error *error)
{
    char *folder = path_folder(path), name[TREE_NAME_SIZE] = "";
    tree_spell(name, path_name(path));
    struct bundle *bundle = folder ? bundle_create_for_slave(tree_of_folder(folder), name) : NULL;
    bool can_play = bundle && bundle->start == BUNDLE_WHDLOAD;
    bool added = can_play ? add_bundle(found, bundle, folder, path_name(path), error)
                 : bundle ? install_refuse(&bundle->install, path, error)
                          : out_of_memory(path, error);
    if (!can_play)
        bundle_destroy(bundle);
    free(folder);
    return added;
}

/* A slave's own images have names such as Disk.1. Beside images for an emulator, it is an extra. */
static bool are_for_drives(const struct contents *found)
{
    static const char *const extensions[] = { ".adf", ".dms", ".ipf", ".scp", ".hfe" };
    for (size_t i = 0; found->kind == MEDIA_FLOPPY && i < LENGTH_OF(extensions); i++)
        if (path_has_extension(found->items->label, extensions[i]))
            return true;
    return false;
}

/* A game's data may begin like an archive and be none. That is the game's business, if a
 * slave or a startup-sequence shows that the files are what is to be started. */
static struct bundle *bundle_despite_damage(const char *path)
{
    struct identity what;
    struct error ignored;
    bool is_archive = file_examine(path).type == FILE_PLAIN && identify_file(path, &what, &ignored) &&
                      what.format == FORMAT_ARCHIVE;
    struct bundle *bundle = is_archive ? unpack(path, false, &ignored) : NULL;
    if (bundle && (bundle->start == BUNDLE_WHDLOAD || bundle->start == BUNDLE_BOOTS))
        return bundle;
    bundle_destroy(bundle);
    return NULL;
}

/* A pipe cannot be read twice, so a program that comes out of one has no files. */
bool gather_with_files(struct gathering *gathering, const char *path, unsigned depth, struct contents *found)
{
    struct bundle *large = large_archive_open(path);
    if (large)
        return add_bundle(found, large, path, path_name(path), gathering->error);
    bool gathered = gather(gathering, path, depth, found);
    if (gathering->is_slave && file_examine(path).type == FILE_PLAIN)
        return add_slave(found, path, gathering->error);
    bool has_failed = !gathered && !gathering->found_nothing && !gathering->wants_rom;
    struct bundle *sound = has_failed ? bundle_despite_damage(path) : NULL;
    if (sound)
        return add_bundle(found, sound, path, path_name(path), gathering->error);
    bool has_program =
        gathered && found->kind == MEDIA_PROGRAM && found->items->member && *found->items->member;
    bool has_files =
        gathered ? has_program || (gathering->saw_slave && !are_for_drives(found))
                 : gathering->found_nothing && (gathering->saw_startup_sequence || gathering->saw_slave);
    if (!has_files || file_examine(path).type != FILE_PLAIN)
        return gathered;
    struct bundle *bundle = bundle_of_archive(path, gathering->error);
    bool keeps_disks = gathered && !has_program && bundle && bundle->start != BUNDLE_WHDLOAD;
    if (keeps_disks || (bundle && bundle->start == BUNDLE_NOTHING && !bundle->has_code)) {
        bundle_destroy(bundle);
        return gathered;
    }
    for (; found->count; found->count--)
        media_item_free(&found->items[found->count - 1]);
    if (bundle && add_bundle(found, bundle, path, path_name(path), gathering->error))
        return true;
    contents_free(found);
    return false;
}

/* ---- Folders ---- */

static bool may_hold_floppies(const char *path)
{
    struct identity what;
    struct error ignored;
    return path_name(path)[0] != '.' && file_examine(path).type == FILE_PLAIN &&
           identify_file(path, &what, &ignored) &&
           (format_kind(what.format) == MEDIA_FLOPPY || what.format == FORMAT_GZIP ||
            what.format == FORMAT_ARCHIVE);
}

static bool add_floppies_of(struct gathering *gathering, const char *path, struct contents *found)
{
    struct contents file = { 0 };
    bool sound = gather(gathering, path, 1, &file) || gathering->found_nothing;
    for (struct media_item *item = file.items; sound && item < file.items + file.count; item++)
        if (item->kind == MEDIA_FLOPPY &&
            (item->format != FORMAT_ADF || identify_is_sure_of_adf(item->bytes, (size_t)item->size)))
            sound = contents_append(found, item, gathering->error);
    contents_free(&file);
    return sound;
}

static bool add_floppies(struct gathering *gathering, const char *folder, struct contents *found)
{
    struct listing listing = folder_list(folder);
    bool sound = true;
    for (size_t i = 0; sound && i < listing.count && found->count <= LOR_MAX_DISKS; i++)
        sound = !may_hold_floppies(listing.paths[i]) || add_floppies_of(gathering, listing.paths[i], found);
    listing_free(&listing);
    return sound &&
           (found->count <= LOR_MAX_DISKS ||
            FAIL(gathering->error, "%s: holds more than the limit of %d disks; name those that you want",
                 folder, LOR_MAX_DISKS));
}

bool gather_folder(struct gathering *gathering, const char *path, struct contents *found)
{
    char *real = system_real_path(path);
    const char *name = path_name(real ? real : path);
    struct bundle *bundle = bundle_create(tree_of_folder(path), name);
    bool sound = bundle || out_of_memory(path, gathering->error);
    if (bundle && bundle->start == BUNDLE_NOTHING && !bundle->install.fault)
        sound = add_floppies(gathering, path, found);
    if (bundle && sound && !found->count)
        sound = add_bundle(found, bundle, path, name, gathering->error);
    else
        bundle_destroy(bundle);
    free(real);
    if (!sound)
        contents_free(found);
    return sound;
}

/* ---- Files with nothing to start ---- */

/* Nothing in it is looked at, so its top is its own. */
static struct bundle *bundle_of_data(const char *folder)
{
    struct bundle *bundle = calloc(1, sizeof *bundle);
    if (bundle)
        bundle->files = tree_of_folder(folder);
    return bundle;
}

bool contents_open_files(struct contents *contents, const char *path)
{
    struct error ignored;
    struct tree_entry first;
    enum file_type type = file_examine(path).type;
    struct media_item item = { .kind = MEDIA_PROGRAM,
                               .path = strdup(path),
                               .label = name_printable(path_name(path)) };
    item.bundle = type == FILE_FOLDER  ? bundle_of_data(path)
                  : type == FILE_PLAIN ? unpack(path, false, &ignored)
                                       : NULL;
    *contents = (struct contents){ 0 };
    bool is_open = item.bundle && item.bundle->files && item.bundle->start == BUNDLE_NOTHING &&
                   (type == FILE_FOLDER || tree_list(item.bundle->files, "", 0, &first)) &&
                   contents_append(contents, &item, &ignored);
    media_item_free(&item);
    return is_open;
}
