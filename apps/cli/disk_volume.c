#include "apps/cli/disk_volume.h"

#include "host/base/names.h"
#include "host/media/bundle.h"
#include "host/volumes/volume_keeper.h"

#include <inttypes.h>
#include <stdlib.h>

struct viewing {
    struct store store;
    struct volume_keeper volume;
    version_printer *print; /* or NULL */
    uint32_t count, wanted;
    struct step *found;
};

static void take_version(void *user, const struct log_mark *mark)
{
    struct viewing *viewing = user;
    if (++viewing->count == viewing->wanted)
        viewing->found = mark->step;
    if (viewing->print)
        viewing->print(viewing->count, mark->date,
                       mark->kind == LOG_DISPLACED ? "as it was before a state or a rewind took it back"
                                                   : "as an earlier log, or another running copy, left it");
}

static bool begin(struct viewing *viewing, const struct media_item *item, struct error *error)
{
    viewing->store = (struct store){ .read_only = true, .folder = store_folder(NULL) };
    struct volume_keeper *volume = &viewing->volume;
    if (!volume_keeper_open(volume, &viewing->store,
                            &(struct volume_source){ item->bundle->files, item->path, KEEPS_APART }, error))
        return false;
    change_log_read_all(&volume->log, &volume->steps, take_version, viewing);
    if (!viewing->wanted)
        return true;
    if (!viewing->found || !volume_keeper_aim(volume, viewing->found))
        return FAIL(error,
                    "%s: there is no earlier version %" PRIu32 "; \"lorraine disk history\" lists them",
                    item->path, viewing->wanted);
    volume_keeper_go(volume);
    return true;
}

static bool end(struct viewing *viewing, bool succeeded)
{
    volume_keeper_close(&viewing->volume);
    free(viewing->store.folder);
    return succeeded;
}

bool disk_volume_history(const struct media_item *item, version_printer *print, struct error *error)
{
    struct viewing viewing = { .print = print };
    return end(&viewing, begin(&viewing, item, error));
}

static int make_change(void *tree, const struct change *change)
{
    return tree_change(tree, change);
}

/* A link to a folder may lead round in a ring. */
static bool copy_folder(struct tree *from, struct tree *to, const char *folder, struct error *error)
{
    struct tree_entry entry = { .name = "" };
    char path[TREE_PATH_SIZE], name[TREE_NAME_SIZE] = "";
    while (tree_list_after(from, folder, name, &entry)) {
        snprintf(name, sizeof name, "%s", entry.name);
        if (!tree_join(path, folder, name) || (entry.is_link && entry.is_folder))
            continue;
        int fault = tree_copy_entry(from, path, UINT32_MAX, make_change, to);
        char *shown = fault ? name_printable(path) : NULL;
        if (fault)
            error_set(error, "%s could not be copied (AmigaDOS error %d)", shown ? shown : "a file", fault);
        free(shown);
        if (fault || (entry.is_folder && !copy_folder(from, to, path, error)))
            return false;
        if (entry.is_folder)
            tree_change(to, &(struct change){ LOR_FILE_SET_DATE, path, entry.attributes.date, NULL, 0 });
    }
    return true;
}

bool disk_volume_export(const struct media_item *item, uint32_t earlier, const char *folder,
                        struct error *error)
{
    char *parent = path_folder(folder);
    bool is_within = parent && file_is_inside(parent, item->path);
    free(parent);
    if (file_exists(folder) || is_within)
        return FAIL(error, "%s: files are exported only to a new folder, outside their own", folder);
    struct viewing viewing = { .wanted = earlier };
    if (!begin(&viewing, item, error) || !folder_create(folder, error))
        return end(&viewing, false);
    struct tree *copy = tree_of_folder(folder);
    bool is_copied = copy ? copy_folder(viewing.volume.files, copy, "", error) ||
                                FAIL(error, "%s: %s", folder, error->text)
                          : FAIL(error, "out of memory");
    tree_destroy(copy);
    return end(&viewing, is_copied);
}
