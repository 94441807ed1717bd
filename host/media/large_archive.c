#include "host/media/large_archive.h"

#include "host/base/folders.h"
#include "host/media/gather.h"
#include "host/roms/rom.h"

#include <stdlib.h>
#include <string.h>

enum { LARGE = 4 << 20, HEAD_SIZE = 512 };

/* To reach a member means going through the headers before it, so those that follow it are unpacked too. */
enum { AHEAD_BYTES = 256 << 10 };

struct archive_file {
    struct tree_supplier supplier;
    char path[];
};

static bool supply_member(struct tree *tree, struct packed *packed, unsigned index, size_t *total)
{
    struct bytes bytes = { 0 };
    bool is_read = packed_read(packed, &bytes, SIZE_MAX);
    *total += bytes.size;
    if (is_read)
        tree_complete(tree, index, &bytes);
    bytes_free(&bytes);
    return is_read;
}

static void supply(struct tree_supplier *supplier, struct tree *tree, unsigned wanted, struct error *error)
{
    const char *path = ((struct archive_file *)supplier)->path;
    struct budget budget = { 0 };
    struct packed *packed = packed_open(NULL, &budget, path, error);
    struct member member;
    size_t total = 0;
    bool is_sound = packed;
    for (unsigned index = 0; is_sound && (index <= wanted || total < AHEAD_BYTES); index++) {
        is_sound = packed_next_entry(packed, &member) && member.name;
        if (is_sound && index > wanted && member.size > AHEAD_BYTES)
            break;
        if (is_sound && index >= wanted && !member.is_folder)
            is_sound = supply_member(tree, packed, index, &total);
    }
    if (packed)
        packed_close(packed);
}

/* What gather() would take in place of the programs, as far as its first bytes tell. */
static bool may_be_medium(const struct bytes *head, uint64_t size)
{
    enum media_format format = head->size ? identify(head->data, head->size, size) : FORMAT_UNKNOWN;
    if (format == FORMAT_ADF)
        return head->size < HEAD_SIZE || identify_is_sure_of_adf(head->data, (size_t)size);
    if (format == FORMAT_GZIP || format == FORMAT_COMPRESSED || format == FORMAT_ARCHIVE)
        return true;
    if (format_kind(format) != MEDIA_NOTHING)
        return format_kind(format) != MEDIA_PROGRAM && !identify_is_blank(head->data, head->size, size);
    return head->size >= HEAD_SIZE &&
           (rom_is_whole(head->data, (size_t)size) || rom_is_half(head->data, (size_t)size));
}

static bool add_member(struct tree *tree, struct packed *packed, const struct member *member, unsigned index)
{
    if (member->is_folder) {
        tree_add(tree, member->name, NULL, &member->attributes);
        return true;
    }
    struct bytes head = { 0 };
    bool is_added =
        packed_read(packed, &head, member->size > IDENTIFY_WHOLE ? IDENTIFY_HEAD : HEAD_SIZE) &&
        head.size <= member->size && !may_be_medium(&head, member->size) &&
        tree_add_start(tree, member->name, &head, (uint32_t)member->size, index, &member->attributes);
    bytes_free(&head);
    return is_added;
}

static bool add_members(struct tree *tree, const char *path)
{
    struct budget budget = { 0 };
    struct error ignored;
    struct packed *packed = packed_open(NULL, &budget, path, &ignored);
    struct member member;
    uint64_t total = 0;
    bool is_sound = packed && packed_has_members_apart(packed);
    for (unsigned index = 0; is_sound && (is_sound = packed_next_entry(packed, &member)) && member.name;
         index++) {
        is_sound = member.size < MOST_UNPACKED_BYTES - total &&
                   (is_attribute_file(member.name) || add_member(tree, packed, &member, index));
        total += member.size;
    }
    if (packed)
        packed_close(packed);
    return is_sound && total >= LARGE;
}

struct bundle *large_archive_open(const char *path)
{
    struct archive_file *file =
        file_examine(path).type == FILE_PLAIN ? malloc(sizeof *file + strlen(path) + 1) : NULL;
    if (!file)
        return NULL;
    file->supplier.supply = supply;
    memcpy(file->path, path, strlen(path) + 1);
    struct tree *tree = tree_on_demand(&file->supplier);
    if (!tree || !add_members(tree, path)) {
        tree_destroy(tree);
        return NULL;
    }
    tree_take_uaem_files(tree);
    struct bundle *bundle = bundle_create(tree, path_name(path));
    if (bundle && bundle->start != BUNDLE_NOTHING)
        return bundle;
    bundle_destroy(bundle);
    return NULL;
}
