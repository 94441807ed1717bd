#include "host/program/title_volumes.h"

#include "host/base/names.h"
#include "host/program/starter_image.h"

#include <stdlib.h>
#include <string.h>

/* Above any floppy or partition. */
enum { STARTER_PRIORITY = 127, TITLE_PRIORITY = 126 };

static bool add_copy(struct tree *tree, const char *name, const void *data, size_t size)
{
    struct bytes bytes = { data ? malloc(size) : NULL, size };
    if (bytes.data)
        memcpy(bytes.data, data, size);
    bool added = bytes.data && tree_add(tree, name, &bytes, &(struct attributes){ 0 });
    bytes_free(&bytes);
    return added;
}

/* With no floppy given, the program's folder stands in for DF0. */
static bool mount_starter(struct title *title, struct media *media, const char *device, struct error *error)
{
    char *script = string_format("c:lorraine-start %s%s\n", device, media_disk_count(media) ? "" : " DF0");
    struct tree *files = title->starter_files =
        title->starter_files ? title->starter_files : tree_in_memory();
    bool is_made = files && script && add_copy(files, "S/startup-sequence", script, strlen(script)) &&
                   add_copy(files, "C/lorraine-start", starter_image, starter_image_size);
    free(script);
    const struct mount mount = {
        STARTER_UNIT, { files, NULL, KEEPS_NOTHING }, "START", "Lorraine", STARTER_PRIORITY, NULL, NULL
    };
    return is_made ? media_mount(media, &mount, error) : FAIL(error, "out of memory");
}

/* Not if it is an ELF file, has a name that an Amiga cannot spell, or is one of our own. */
static bool is_among(struct tree *files, const char *path, const struct bytes *program)
{
    struct bytes there;
    bool is_same = tree_read_whole(files, path, program->size, &there) && there.size == program->size &&
                   memcmp(there.data, program->data, there.size) == 0;
    bytes_free(&there);
    return is_same;
}

/* Scripts that were written for other emulators call it DH0. The built-in ROM finds their files without. */
static const char *device_for(const struct media *media)
{
    bool is_free = !media_hard_disk_count(media) && !media_has_volume_named(media, "DH0");
    return media_rom_source(media) != MEDIA_ROM_BUILTIN && is_free ? "DH0" : "HOST";
}

bool title_mount(struct title *title, struct media *media, struct error *error)
{
    bool is_builtin = media_rom_source(media) == MEDIA_ROM_BUILTIN;
    bool is_shared = title->place && media_is_shared(media, title->place);
    if (is_builtin && !title->bundle && !is_shared)
        return true;
    if (!title->bundle && !title->neighbours && !(title->neighbours = tree_in_memory()))
        return FAIL(error, "out of memory");
    bool needs_starter = !is_builtin && title->hunks.data;
    struct mount mount = { .unit = TITLE_UNIT,
                           .source = { title->bundle ? title->bundle->files : title->neighbours, title->place,
                                       is_shared       ? KEEPS_IN_FOLDER
                                       : title->bundle ? KEEPS_APART
                                                       : KEEPS_FOR_A_RUN },
                           .device = device_for(media),
                           .boot_priority = TITLE_PRIORITY };
    mount.program = offer_program(title->offer, &mount.program_path);
    if (mount.program && is_among(mount.source.files, mount.program_path, mount.program))
        mount.program = NULL;
    return media_mount(media, &mount, error) &&
           (!needs_starter || mount_starter(title, media, mount.device, error));
}

void title_unmount(struct media *media)
{
    media_unmount(media, TITLE_UNIT);
    media_unmount(media, STARTER_UNIT);
}
