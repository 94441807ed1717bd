/* memory.c: a tree that holds its files itself, as they come out of an archive or as a guest writes them. */
#include "host/trees/memory.h"

#include "amiga/names.h"
#include "host/archives/budget.h"

#include <stdlib.h>
#include <string.h>

/* An archive's budget does not count the folders that its names only imply. */
enum { MOST_NODES = 2 * MOST_ENTRIES };

/* ---- Nodes ---- */

struct node *node_find_in(const struct node *folder, const char *name, size_t length)
{
    uint32_t hash = amiga_name_hash(name, length);
    struct node *node = folder->first;
    while (node && !(node->hash == hash && tree_is_named(node->entry.name, name, length)))
        node = node->next;
    return node;
}

void node_link(struct node *node, struct node *folder)
{
    node->hash = amiga_name_hash(node->entry.name, strlen(node->entry.name));
    node->parent = folder;
    node->next = folder->first;
    folder->first = node;
}

void node_unlink(struct node *node)
{
    struct node **link = &node->parent->first;
    while (*link != node)
        link = &(*link)->next;
    *link = node->next;
}

struct node *node_create(struct memory *memory, struct node *folder, const char *name, size_t length)
{
    struct node *node =
        memory->count < MOST_NODES && length && length < TREE_NAME_SIZE ? calloc(1, sizeof *node) : NULL;
    if (!node)
        return NULL;
    memcpy(node->entry.name, name, length);
    node_link(node, folder);
    memory->count++;
    return node;
}

static void discard(struct memory *memory, struct node *node)
{
    node_reset(memory, node, NODE_GONE);
    free(node);
    memory->count--;
}

void node_reset(struct memory *memory, struct node *node, enum node_kind kind)
{
    for (struct node *held = node->first, *next; held; held = next) {
        next = held->next;
        discard(memory, held);
    }
    memory->weight -= node->capacity;
    free(node->bytes);
    free(node->origin);
    struct node empty = { .kind = kind, .hash = node->hash, .parent = node->parent, .next = node->next };
    memcpy(empty.entry.name, node->entry.name, sizeof empty.entry.name);
    *node = empty;
}

void node_destroy(struct memory *memory, struct node *node)
{
    node_unlink(node);
    discard(memory, node);
}

/* ---- Reading ---- */

static void go_down(struct whereabouts *where, const char *name, size_t length)
{
    char *path = where->base_path;
    size_t used = strlen(path);
    const struct node *node = where->node = where->node ? node_find_in(where->node, name, length) : NULL;
    if (node && node->origin)
        where->is_in_base = snprintf(path, TREE_PATH_SIZE, "%s", node->origin) < TREE_PATH_SIZE;
    else
        where->is_in_base = where->is_in_base && (!node || node->kind == NODE_SHOWS_BASE) &&
                            (size_t)snprintf(path + used, TREE_PATH_SIZE - used, "%s%.*s", used ? "/" : "",
                                             (int)length, name) < TREE_PATH_SIZE - used;
}

struct whereabouts memory_find(struct memory *memory, const char *path)
{
    struct whereabouts where = { .node = &memory->root, .is_in_base = memory->base };
    while (*path) {
        size_t length = strcspn(path, "/");
        go_down(&where, path, length);
        path += length + (path[length] != '\0');
    }
    return where;
}

static int overrule(void *attributes, const struct change *change)
{
    attributes_change(attributes, change);
    return 0;
}

/* A folder that the base has lost stays for the sake of what the guest has put in it. */
static bool examine(struct tree *tree, const char *path, struct tree_entry *entry)
{
    struct memory *memory = (struct memory *)tree;
    struct whereabouts where = memory_find(memory, path);
    const struct node *node = where.node;
    bool is_in_base = where.is_in_base && tree_examine(memory->base, where.base_path, entry);
    if (!node)
        return is_in_base;
    if (!is_in_base) {
        *entry = node->entry;
        entry->is_folder |= node->kind != NODE_OWN;
        return node->kind == NODE_OWN || node->first;
    }
    if (node->origin)
        memcpy(entry->name, node->entry.name, sizeof entry->name);
    attributes_recount(&node->entry.attributes, node->changed, path, overrule, &entry->attributes);
    return true;
}

static void list(struct tree *tree, const char *path, struct buffer *entries)
{
    struct memory *memory = (struct memory *)tree;
    struct whereabouts where = memory_find(memory, path);
    struct tree_entry entry;
    char place[TREE_PATH_SIZE];
    for (size_t i = 0; where.is_in_base && tree_list(memory->base, where.base_path, i, &entry); i++)
        if (!where.node || !node_find_in(where.node, entry.name, strlen(entry.name)))
            buffer_add(entries, &entry, sizeof entry);
    for (const struct node *node = where.node ? where.node->first : NULL; node; node = node->next)
        if (node->kind == NODE_OWN)
            buffer_add(entries, &node->entry, sizeof entry);
        else if (tree_join(place, path, node->entry.name) && examine(tree, place, &entry))
            buffer_add(entries, &entry, sizeof entry);
}

static size_t read_file(struct tree *tree, const char *path, uint32_t offset, void *bytes, size_t size)
{
    struct memory *memory = (struct memory *)tree;
    struct whereabouts where = memory_find(memory, path);
    if (where.is_in_base)
        return tree_read(memory->base, where.base_path, offset, bytes, size);
    struct node *file = where.node;
    if (!file)
        return 0;
    if (file->missing && (uint64_t)offset + size > file->entry.size - file->missing)
        memory_fetch(memory, file);
    return bytes_copy_part(&(struct bytes){ file->bytes, file->entry.size - file->missing }, offset, bytes,
                           size);
}

static void destroy(struct tree *tree)
{
    struct memory *memory = (struct memory *)tree;
    node_reset(memory, &memory->root, NODE_GONE);
    free(memory->supplier);
    free(memory->waiting);
    free(memory);
}

struct tree *tree_over(struct tree *base)
{
    static const struct tree_source source = { examine, list, read_file, memory_change, destroy };
    struct memory *memory = calloc(1, sizeof *memory);
    if (!memory)
        return NULL;
    memory->tree.source = &source;
    memory->base = base;
    memory->root.kind = base ? NODE_SHOWS_BASE : NODE_OWN;
    memory->root.entry.is_folder = true;
    return &memory->tree;
}

struct tree *tree_in_memory(void)
{
    return tree_over(NULL);
}

size_t tree_weight(const struct tree *tree)
{
    const struct memory *memory = (const struct memory *)tree;
    return memory->weight + memory->count * sizeof(struct node);
}
