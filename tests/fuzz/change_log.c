/* Any bytes as the log of a volume's changes, as the name of a point in a state, and as a .uaem file. */
#include "host/volumes/volume_keeper.h"
#include "host/volumes/volume_points.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FILES = 64 };

static void read_all(struct tree *tree)
{
    size_t count = 0;
    uint8_t bytes[64];
    struct tree_file *files = tree ? tree_walk(tree, "", MOST_FILES, &count) : NULL;
    for (size_t i = 0; i < count; i++)
        tree_read(tree, files[i].path, 0, bytes, sizeof bytes);
    free(files);
}

static void as_log(struct tree *original, const uint8_t *data, size_t size)
{
    struct steps steps = { 0 };
    struct log_summary summary;
    if (change_log_parse(&(struct bytes){ (uint8_t *)data, size }, &steps, true, NULL, NULL, &summary)) {
        struct tree *files = step_files(summary.kept.step, original);
        read_all(files);
        tree_destroy(files);
    }
    steps_clear(&steps);
}

static void as_point(struct tree *original, const uint8_t *data, size_t size)
{
    struct store store = { .read_only = true };
    struct volume_keeper volume;
    struct error error;
    const void *name;
    if (!volume_keeper_open(&volume, &store, &(struct volume_source){ original, NULL, KEEPS_APART }, &error))
        abort();
    if (!volume_point_find(&volume, data, size)) {
        volume_point_take(&volume);
        read_all(volume.files);
        if (tree_weight(volume.files) < 1 << 20)
            volume_point_name(&volume, true, &name, &size);
    }
    volume_keeper_close(&volume);
}

static void as_uaem(const uint8_t *data, size_t size)
{
    struct attributes first, second;
    char line[UAEM_SIZE];
    if (!uaem_parse(data, size, &first))
        return;
    uaem_print(line, &first);
    if (!uaem_parse((const uint8_t *)line, strlen(line), &second) || first.protection != second.protection ||
        strcmp(first.comment, second.comment) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct tree *original = tree_in_memory();
    struct bytes file = { (uint8_t *)strdup("first"), strlen("first") };
    if (!original || !file.data || !tree_add(original, "Saves/One", &file, &(struct attributes){ 0 }))
        abort();
    as_log(original, data, size);
    as_point(original, data, size);
    as_uaem(data, size);
    tree_destroy(original);
    return 0;
}
