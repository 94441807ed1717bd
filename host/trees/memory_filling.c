/* memory_filling.c: putting an archive's files into a tree in memory. */
#include "host/trees/memory.h"

#include "host/archives/budget.h"

#include <stdlib.h>
#include <string.h>

/* NULL if the name belongs to one of the other kind. A folder that is only implied has the date of its first
 * file. */
static struct node *find_or_make(struct memory *memory, struct node *folder, const struct tree_entry *entry)
{
    size_t length = strlen(entry->name);
    struct node *node = node_find_in(folder, entry->name, length);
    if (node)
        return node->entry.is_folder == entry->is_folder ? node : NULL;
    if ((node = node_create(memory, folder, entry->name, length))) {
        node->kind = NODE_OWN;
        node->entry = *entry;
    }
    return node;
}

/* Archives name the drive that a file came from, and begin with slashes or dots. None of it leads anywhere.
 */
static struct node *make_path(struct memory *memory, char *name, bool is_folder, int64_t date)
{
    struct node *node = &memory->root;
    for (bool is_last = false; node && !is_last;) {
        size_t length = strcspn(name, "/:");
        char separator = name[length];
        is_last = !separator;
        name[length] = '\0';
        struct tree_entry entry = { .is_folder = is_folder || !is_last, .attributes.date = date };
        if (separator != ':' && *name && strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            node = tree_spell(entry.name, name) ? find_or_make(memory, node, &entry) : NULL;
        name += length + 1;
    }
    return node && node->entry.is_folder == is_folder ? node : NULL;
}

static struct node *add(struct tree *tree, const char *name, struct bytes *bytes,
                        const struct attributes *attributes)
{
    enum { LONGEST_IN_UTF8 = 2 * TREE_PATH_SIZE };
    char *copy = strlen(name) < LONGEST_IN_UTF8 ? strdup(name) : NULL;
    struct node *node = copy ? make_path((struct memory *)tree, copy, !bytes, attributes->date) : NULL;
    free(copy);
    buffer_free(&tree->listing);
    if (node)
        node->entry.attributes = *attributes;
    if (node && bytes) {
        free(node->bytes);
        node->bytes = bytes->data;
        node->entry.size = (uint32_t)bytes->size;
        *bytes = (struct bytes){ 0 };
    }
    return node;
}

bool tree_add(struct tree *tree, const char *name, struct bytes *bytes, const struct attributes *attributes)
{
    return add(tree, name, bytes, attributes) != NULL;
}

/* ---- Files that come later ---- */

struct tree *tree_on_demand(struct tree_supplier *supplier)
{
    struct tree *tree = tree_in_memory();
    if (!tree) {
        free(supplier);
        return NULL;
    }
    struct memory *memory = (struct memory *)tree;
    memory->supplier = supplier;
    memory->waiting = calloc(MOST_ENTRIES, sizeof(struct node *));
    if (memory->waiting)
        return tree;
    tree_destroy(tree);
    return NULL;
}

bool tree_add_start(struct tree *tree, const char *name, struct bytes *start, uint32_t size, unsigned ticket,
                    const struct attributes *attributes)
{
    struct node *file = ticket < MOST_ENTRIES ? add(tree, name, start, attributes) : NULL;
    if (!file)
        return false;
    struct node **waiting = ((struct memory *)tree)->waiting;
    if (file->missing)
        waiting[file->ticket] = NULL; /* an earlier file of that name */
    file->missing = size - file->entry.size;
    file->entry.size = size;
    file->ticket = ticket;
    waiting[ticket] = file->missing ? file : NULL;
    return true;
}

void tree_complete(struct tree *tree, unsigned ticket, struct bytes *bytes)
{
    struct node *file = ticket < MOST_ENTRIES ? ((struct memory *)tree)->waiting[ticket] : NULL;
    if (!file || !file->missing || bytes->size != file->entry.size ||
        memcmp(bytes->data, file->bytes, file->entry.size - file->missing) != 0)
        return;
    free(file->bytes);
    file->bytes = bytes->data;
    file->missing = 0;
    *bytes = (struct bytes){ 0 };
}

void memory_fetch(struct memory *memory, struct node *file)
{
    struct error error = { "the archive has changed since it was opened" };
    if (file->cannot_be_supplied)
        return;
    memory->supplier->supply(memory->supplier, &memory->tree, file->ticket, &error);
    if (file->missing) {
        file->cannot_be_supplied = memory->tree.has_fault = true;
        memory->tree.fault = error;
    }
}

/* ---- Attributes ---- */

static void take_uaem_files(struct memory *memory, struct node *folder)
{
    for (struct node *node = folder->first, *next; node; node = next) {
        const char *name = node->entry.name;
        next = node->next;
        take_uaem_files(memory, node);
        struct node *owner = node->entry.size && !node->missing && uaem_is_name(name)
                                 ? node_find_in(folder, name, strlen(name) - strlen(UAEM_ENDING))
                                 : NULL;
        if (owner && uaem_parse(node->bytes, node->entry.size, &owner->entry.attributes))
            node_destroy(memory, node);
    }
}

void tree_take_uaem_files(struct tree *tree)
{
    struct memory *memory = (struct memory *)tree;
    buffer_free(&tree->listing);
    take_uaem_files(memory, &memory->root);
}
