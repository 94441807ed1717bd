/* memory_changes.c: changing a tree in memory.
 *
 * A file of the base is copied whole before it is written to, so it can never become a mixture of the guest's
 * writes and a later original. With a deletion or a renaming, `number` is 1 if the base has something to hide
 * there. */
#include "host/trees/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WEIGHT = 256 << 20 };

/* Makes any nodes that are missing on the way. NULL if there is no room, or it leads through a file. */
static struct node *reach(struct memory *memory, const char *path)
{
    struct node *node = &memory->root;
    while (node && *path) {
        size_t part = strcspn(path, "/");
        struct node *folder = node;
        if (folder->kind == NODE_GONE || (folder->kind == NODE_OWN && !folder->entry.is_folder))
            return NULL;
        node = node_find_in(folder, path, part);
        node = node ? node : node_create(memory, folder, path, part);
        path += part + (path[part] != '\0');
    }
    return node;
}

static void respell(struct node *node, const char *path)
{
    snprintf(node->entry.name, sizeof node->entry.name, "%.*s", TREE_NAME_SIZE - 1, tree_last_name(path));
}

/* Room is added by halves, so that a file which is written a little at a time is seldom copied. */
static int resize(struct memory *memory, struct node *file, int64_t size)
{
    if (file->kind != NODE_OWN || file->entry.is_folder)
        return ERROR_OBJECT_WRONG_TYPE;
    size_t room = MOST_WEIGHT - (memory->weight - file->capacity);
    if (size < 0 || (uint64_t)size > room)
        return ERROR_DISK_FULL;
    size_t wanted = (size_t)size, roomy = file->entry.size + file->entry.size / 2;
    if (wanted > file->capacity || wanted < file->entry.size) {
        size_t capacity = wanted > file->entry.size && wanted < roomy && roomy <= room ? roomy : wanted;
        uint8_t *bytes = realloc(file->bytes, capacity + 1);
        if (!bytes)
            return ERROR_DISK_FULL;
        memory->weight += capacity - file->capacity;
        file->bytes = bytes;
        file->capacity = capacity;
    }
    if (wanted > file->entry.size)
        memset(file->bytes + file->entry.size, 0, wanted - file->entry.size);
    file->entry.size = (uint32_t)wanted;
    return 0;
}

static int write_file(struct memory *memory, struct node *file, const struct change *change)
{
    if (change->number < 0 || change->number > MOST_WEIGHT)
        return ERROR_DISK_FULL;
    int64_t end = change->number + (int64_t)change->size;
    int error = resize(memory, file, end > file->entry.size ? end : file->entry.size);
    if (!error && change->size)
        memcpy(file->bytes + change->number, change->data, change->size);
    return error;
}

static int create(struct memory *memory, struct node *node, const struct change *change)
{
    bool shows = change->kind == CHANGE_SHOW;
    char *origin = shows ? strdup(change->data) : NULL;
    if (shows && !origin)
        return ERROR_DISK_FULL;
    node_reset(memory, node, shows ? NODE_SHOWS_BASE : NODE_OWN);
    respell(node, change->path);
    node->origin = origin;
    node->entry.is_folder = change->kind == LOR_FILE_CREATE_FOLDER;
    return 0;
}

static void vacate(struct memory *memory, struct node *node, bool hides)
{
    if (hides)
        node_reset(memory, node, NODE_GONE);
    else
        node_destroy(memory, node);
}

static bool is_within(const struct node *node, const struct node *folder)
{
    while (node && node != folder)
        node = node->parent;
    return node != NULL;
}

/* Whether every node in a folder would still have a path, if its own were of this length. */
static bool fits_below(const struct node *folder, size_t length)
{
    for (const struct node *node = folder->first; node && length < TREE_PATH_SIZE; node = node->next)
        if (!fits_below(node, length + 1 + strlen(node->entry.name)))
            return false;
    return length < TREE_PATH_SIZE;
}

/* The two nodes change places, and that at the old name is then dropped. */
static int move(struct memory *memory, struct node *node, const struct change *change)
{
    const char *path = change->data;
    struct whereabouts where = memory_find(memory, change->path);
    if (!fits_below(node, strlen(path)))
        return ERROR_TOO_MANY_LEVELS;
    struct node *other = reach(memory, path);
    if (!other || (where.is_in_base && !node->origin && !(node->origin = strdup(where.base_path))))
        return ERROR_DISK_FULL;
    if (other != node && (is_within(other, node) || is_within(node, other)))
        return ERROR_OBJECT_IN_USE;
    if (other != node) {
        struct node *from = node->parent, *to = other->parent;
        node_unlink(node);
        node_unlink(other);
        respell(other, change->path);
        respell(node, path);
        node_link(node, to);
        node_link(other, from);
        vacate(memory, other, change->number);
    }
    respell(node, path);
    return 0;
}

int memory_change(struct tree *tree, const struct change *change)
{
    struct memory *memory = (struct memory *)tree;
    struct node *node = reach(memory, change->path);
    if (!node)
        return ERROR_DISK_FULL;
    if (attributes_change(&node->entry.attributes, change)) {
        node->changed |= 1U << (change->kind == LOR_FILE_STAMP ? LOR_FILE_SET_DATE : change->kind);
        return 0;
    }
    if (!node->parent)
        return ERROR_OBJECT_WRONG_TYPE;
    switch (change->kind) {
    case CHANGE_SHOW:
    case LOR_FILE_CREATE:
    case LOR_FILE_CREATE_FOLDER: return create(memory, node, change);
    case LOR_FILE_WRITE: return write_file(memory, node, change);
    case LOR_FILE_RESIZE: return resize(memory, node, change->number);
    case LOR_FILE_DELETE: vacate(memory, node, change->number); return 0;
    case LOR_FILE_RENAME: return move(memory, node, change);
    default: return ERROR_ACTION_NOT_KNOWN;
    }
}

/* ---- Planning ---- */

static bool base_has(struct memory *memory, const char *path)
{
    char folder[TREE_PATH_SIZE], place[TREE_PATH_SIZE];
    struct tree_entry entry;
    tree_folder_of(folder, path);
    struct whereabouts where = memory_find(memory, folder);
    return where.is_in_base && tree_join(place, where.base_path, tree_last_name(path)) &&
           tree_examine(memory->base, place, &entry);
}

static int make_own(struct memory *memory, const struct change *wish, change_taker *take, void *user)
{
    const struct node *node = memory_find(memory, wish->path).node;
    struct tree_entry entry;
    if (node && node->kind == NODE_OWN)
        return 0;
    if (!tree_examine(&memory->tree, wish->path, &entry) || entry.is_folder)
        return ERROR_OBJECT_WRONG_TYPE;
    uint32_t size =
        wish->kind == LOR_FILE_RESIZE && wish->number < entry.size ? (uint32_t)wish->number : entry.size;
    return size > MOST_WEIGHT - memory->weight ? ERROR_DISK_FULL
                                               : tree_copy_entry(&memory->tree, wish->path, size, take, user);
}

int tree_plan(struct tree *tree, const struct change *wish, change_taker *take, void *user)
{
    struct memory *memory = (struct memory *)tree;
    struct change change = *wish;
    int error = 0;
    if (wish->kind == LOR_FILE_WRITE || wish->kind == LOR_FILE_RESIZE)
        error = make_own(memory, wish, take, user);
    else if (wish->kind == LOR_FILE_DELETE || wish->kind == LOR_FILE_RENAME)
        change.number = base_has(memory, wish->path);
    return error ? error : take(user, &change);
}

/* ---- Recounting ---- */

static int recount_node(const struct node *node, const char *path, change_taker *take, void *user)
{
    int error = 0;
    if (node->kind == NODE_GONE)
        return take(user, &(struct change){ LOR_FILE_DELETE, path, 1, NULL, 0 });
    if (node->origin)
        error = take(user, &(struct change){ CHANGE_SHOW, path, 0, node->origin, strlen(node->origin) });
    else if (node->kind == NODE_OWN)
        error = take(
            user, &(struct change){ .kind = node->entry.is_folder ? LOR_FILE_CREATE_FOLDER : LOR_FILE_CREATE,
                                    .path = path });
    if (!error && node->entry.size)
        error = take(user, &(struct change){ LOR_FILE_WRITE, path, 0, node->bytes, node->entry.size });
    return error ? error : attributes_recount(&node->entry.attributes, node->changed, path, take, user);
}

static int compare_nodes(const void *a, const void *b)
{
    return strcmp((*(const struct node *const *)a)->entry.name, (*(const struct node *const *)b)->entry.name);
}

/* In the order of their names, so that the same files give the same changes however they came about. */
static int recount_all(const struct node *folder, const char *path, change_taker *take, void *user)
{
    struct buffer held = { 0 };
    for (const struct node *node = folder->first; node; node = node->next)
        buffer_add(&held, &node, sizeof(const struct node *));
    const struct node **nodes = (void *)held.text;
    size_t count = held.size / sizeof(const struct node *);
    if (count)
        qsort(nodes, count, sizeof(const struct node *), compare_nodes);
    int error = held.failed ? ERROR_NO_FREE_STORE : recount_node(folder, path, take, user);
    char place[TREE_PATH_SIZE];
    for (size_t i = 0; i < count && !error; i++)
        error = tree_join(place, path, nodes[i]->entry.name) ? recount_all(nodes[i], place, take, user) : 0;
    buffer_free(&held);
    return error;
}

int tree_recount(const struct tree *tree, change_taker *take, void *user)
{
    return recount_all(&((const struct memory *)tree)->root, "", take, user);
}
