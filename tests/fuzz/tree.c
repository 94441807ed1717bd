/* Any bytes as the names and contents of an archive's files, parted by $FF. Whatever is listed must be found
 * again and read in full, and whatever is to be started must be there. */
#include "host/media/bundle.h"

#include <stdlib.h>
#include <string.h>

enum { SEPARATOR = 0xFF, MOST_FILES = 64 };

/* A zero follows it. */
static struct bytes next_field(const uint8_t **data, const uint8_t *end)
{
    const uint8_t *stop = memchr(*data, SEPARATOR, (size_t)(end - *data));
    size_t size = (size_t)((stop ? stop : end) - *data);
    struct bytes field = { calloc(size + 1, 1), size };
    if (!field.data)
        abort();
    memcpy(field.data, *data, size);
    *data = stop ? stop + 1 : end;
    return field;
}

static void check_file(struct tree *tree, const char *path)
{
    char whole[TREE_PATH_SIZE];
    struct bytes bytes;
    if (!tree_join(whole, tree_top(tree), path))
        return;
    if (strchr(path, ':') || strstr(path, "//") || !tree_read_whole(tree, path, SIZE_MAX, &bytes))
        abort();
    bytes_free(&bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct tree *tree = tree_in_memory();
    const uint8_t *end = data + size;
    for (int i = 0; tree && i < MOST_FILES && data < end; i++) {
        struct bytes name = next_field(&data, end), content = next_field(&data, end);
        tree_add(tree, (const char *)name.data, content.size ? &content : NULL, &(struct attributes){ 0 });
        bytes_free(&name);
        bytes_free(&content);
    }
    if (tree)
        tree_take_uaem_files(tree);
    struct bundle *bundle = bundle_create(tree, "game.lha");
    if (!bundle)
        abort();
    size_t count;
    struct tree_file *files = tree_walk(bundle->files, "", MOST_FILES, &count);
    for (size_t i = 0; i < count; i++)
        if (!files[i].is_folder)
            check_file(bundle->files, files[i].path);
    for (size_t i = 0; i < bundle->program_count; i++)
        check_file(bundle->files, bundle->programs[i]);
    free(files);
    bundle_destroy(bundle);
    return 0;
}
