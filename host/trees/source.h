/* source.h: what tree.c needs of each source of files, for the files of this folder alone. */
#ifndef HOST_TREES_SOURCE_H
#define HOST_TREES_SOURCE_H

#include "amiga/packets.h"
#include "host/base/buffer.h"
#include "host/trees/tree.h"

#include <stdio.h>

/* As the functions of tree.h, but the paths count from the source's own top. */
struct tree_source {
    bool (*examine)(struct tree *tree, const char *path, struct tree_entry *entry);
    /* Adds a struct tree_entry for each, in any order. */
    void (*list)(struct tree *tree, const char *path, struct buffer *entries);
    size_t (*read)(struct tree *tree, const char *path, uint32_t offset, void *bytes, size_t size);
    int (*change)(struct tree *tree, const struct change *change);
    void (*destroy)(struct tree *tree);
};

/* The first member of each source's own structure. */
struct tree {
    const struct tree_source *source;
    char top[TREE_PATH_SIZE];

    /* Programs list a folder a little at a time, so the last is kept. */
    char listed_path[TREE_PATH_SIZE];
    struct buffer listing;

    struct error fault;
    bool has_fault;
};

/* As strcmp(), with case counting last. */
int tree_compare_names(const char *a, const char *b);

/* Writes a character of ISO 8859-1 as UTF-8, or escaped if that is asked for or it is a control character.
 * Returns the end. */
char *escapes_put(char *to, char c, bool escapes);
void escapes_undo(char *text);

/* Sets what a change of an attribute says. False for a change of any other kind. */
bool attributes_change(struct attributes *attributes, const struct change *change);

/* The other way, for each kind of change whose bit is set in `kinds`. */
int attributes_recount(const struct attributes *attributes, unsigned kinds, const char *path,
                       change_taker *take, void *user);

#endif
