#include "host/trees/source.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST_FOLDER = 6 };

void tree_destroy(struct tree *tree)
{
    if (!tree)
        return;
    buffer_free(&tree->listing);
    tree->source->destroy(tree);
}

bool tree_enter(struct tree *tree, const char *name)
{
    char top[TREE_PATH_SIZE];
    if (!tree_join(top, tree->top, name))
        return false;
    memcpy(tree->top, top, sizeof top);
    buffer_free(&tree->listing);
    return true;
}

const char *tree_top(const struct tree *tree)
{
    return tree->top;
}

const char *tree_take_fault(struct tree *tree)
{
    bool has_fault = tree->has_fault;
    tree->has_fault = false;
    return has_fault ? tree->fault.text : NULL;
}

bool tree_examine(struct tree *tree, const char *path, struct tree_entry *entry)
{
    char whole[TREE_PATH_SIZE];
    return tree_join(whole, tree->top, path) && tree->source->examine(tree, whole, entry);
}

static bool has_entry(struct tree *tree, const char *folder, const char *name, bool is_folder)
{
    char path[TREE_PATH_SIZE];
    struct tree_entry entry;
    return tree_join(path, folder, name) && tree_examine(tree, path, &entry) && entry.is_folder == is_folder;
}

bool tree_has_file(struct tree *tree, const char *folder, const char *name)
{
    return has_entry(tree, folder, name, false);
}

bool tree_has_folder(struct tree *tree, const char *folder, const char *name)
{
    return has_entry(tree, folder, name, true);
}

static int compare_entries(const void *a, const void *b)
{
    return tree_compare_names(((const struct tree_entry *)a)->name, ((const struct tree_entry *)b)->name);
}

static const struct tree_entry *take_listing(struct tree *tree, const char *path, bool afresh, size_t *count)
{
    char whole[TREE_PATH_SIZE];
    struct buffer *listing = &tree->listing;
    bool is_stale = afresh || !listing->text || strcmp(path, tree->listed_path) != 0;
    if (is_stale)
        buffer_free(listing);
    if (is_stale && tree_join(whole, tree->top, path))
        tree->source->list(tree, whole, listing);
    *count = listing->size / sizeof(struct tree_entry);
    if (is_stale && *count) {
        qsort(listing->text, *count, sizeof(struct tree_entry), compare_entries);
        snprintf(tree->listed_path, sizeof tree->listed_path, "%s", path);
    }
    return (const void *)listing->text;
}

bool tree_list(struct tree *tree, const char *path, size_t index, struct tree_entry *entry)
{
    size_t count;
    const struct tree_entry *entries = take_listing(tree, path, index == 0, &count);
    if (index < count)
        *entry = entries[index];
    return index < count;
}

/* Each is looked at again, since it may have changed or gone since the listing began. */
bool tree_list_after(struct tree *tree, const char *path, const char *after, struct tree_entry *entry)
{
    size_t count, low = 0;
    const struct tree_entry *entries = take_listing(tree, path, !*after, &count);
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (tree_compare_names(entries[middle].name, after) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (char place[TREE_PATH_SIZE]; low < count; low++)
        if (tree_join(place, path, entries[low].name) && tree_examine(tree, place, entry) &&
            strcmp(entry->name, entries[low].name) == 0)
            return true;
    return false;
}

size_t tree_read(struct tree *tree, const char *path, uint32_t offset, void *bytes, size_t size)
{
    char whole[TREE_PATH_SIZE];
    return tree_join(whole, tree->top, path) ? tree->source->read(tree, whole, offset, bytes, size) : 0;
}

bool tree_read_whole(struct tree *tree, const char *path, size_t limit, struct bytes *bytes)
{
    struct tree_entry entry;
    *bytes = (struct bytes){ 0 };
    if (!tree_examine(tree, path, &entry) || entry.is_folder || entry.size > limit)
        return false;
    *bytes = (struct bytes){ malloc((size_t)entry.size + 1), entry.size };
    if (bytes->data && tree_read(tree, path, 0, bytes->data, bytes->size) == bytes->size)
        return true;
    bytes_free(bytes);
    return false;
}

struct walk {
    struct tree *tree;
    struct tree_file *files;
    size_t count, most;
};

static void walk_folder(struct walk *walk, const char *folder, unsigned depth)
{
    struct tree_entry entry;
    for (size_t i = 0; walk->count < walk->most && tree_list(walk->tree, folder, i, &entry); i++) {
        struct tree_file file = { .size = entry.size, .depth = depth, .is_folder = entry.is_folder };
        if (entry.name[0] != '.' && !entry.is_link && tree_join(file.path, folder, entry.name))
            walk->files[walk->count++] = file;
    }
}

struct tree_file *tree_walk(struct tree *tree, const char *folder, size_t most, size_t *count)
{
    struct tree_file *files = calloc(most, sizeof *files);
    struct walk walk = { .tree = tree, .files = files, .most = most };
    if (files)
        walk_folder(&walk, folder, 0);
    for (size_t i = 0; files && i < walk.count; i++) {
        const struct tree_file next = files[i];
        if (next.is_folder && next.depth + 1 < DEEPEST_FOLDER)
            walk_folder(&walk, next.path, next.depth + 1);
    }
    *count = walk.count;
    return files;
}

/* ---- Changing ---- */

int tree_change(struct tree *tree, const struct change *change)
{
    char path[TREE_PATH_SIZE], other[TREE_PATH_SIZE];
    struct change whole = *change;
    whole.path = path;
    if (change->kind == LOR_FILE_RENAME)
        whole.data = other;
    if (!tree_join(path, tree->top, change->path) ||
        (change->kind == LOR_FILE_RENAME && !tree_join(other, tree->top, change->data)))
        return ERROR_INVALID_COMPONENT_NAME;
    if (change->kind == LOR_FILE_CREATE || change->kind == LOR_FILE_CREATE_FOLDER ||
        change->kind == LOR_FILE_RENAME)
        buffer_free(&tree->listing);
    return tree->source->change(tree, &whole);
}

int tree_copy_entry(struct tree *tree, const char *path, uint32_t most, change_taker *take, void *user)
{
    struct tree_entry entry;
    struct bytes bytes = { 0 };
    if (!tree_examine(tree, path, &entry))
        return ERROR_OBJECT_NOT_FOUND;
    bytes.size = entry.size < most ? entry.size : most;
    if (!(bytes.data = malloc(bytes.size + 1)))
        return ERROR_DISK_FULL;
    int error =
        tree_read(tree, path, 0, bytes.data, bytes.size) < bytes.size
            ? ERROR_READ_PROTECTED
            : take(user, &(struct change){ .kind = entry.is_folder ? LOR_FILE_CREATE_FOLDER : LOR_FILE_CREATE,
                                           .path = path });
    if (!error && bytes.size)
        error = take(user, &(struct change){ LOR_FILE_WRITE, path, 0, bytes.data, bytes.size });
    bytes_free(&bytes);
    return error ? error : attributes_recount(&entry.attributes, ~0U, path, take, user);
}
