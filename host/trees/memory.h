/* memory.h: the nodes of a tree in memory, which may lie over another: its base. */
#ifndef HOST_TREES_MEMORY_H
#define HOST_TREES_MEMORY_H

#include "host/trees/source.h"

enum node_kind {
    NODE_SHOWS_BASE, /* what that has under the same name in the same folder, or else at `origin` */
    NODE_OWN,
    NODE_GONE /* it hides what the base has */
};

struct node {
    enum node_kind kind;
    struct tree_entry
        entry;        /* unless it is an own one, only the name and the attributes in `changed` count */
    unsigned changed; /* a bit for each lor_file_change that sets an attribute */
    uint32_t hash;    /* of its name */
    char *origin;
    uint8_t *bytes;
    size_t capacity;
    uint32_t missing; /* bytes at its end that have yet to be supplied */
    unsigned ticket;
    bool cannot_be_supplied;
    struct node *parent, *first, *next; /* its folder, what it holds, and what follows it in its folder */
};

struct memory {
    struct tree tree;
    struct tree *base; /* or NULL */
    struct node root;
    size_t count, weight;
    struct tree_supplier *supplier; /* or NULL */
    struct node **waiting;          /* for it, by their tickets */
};

/* Where a path leads: to a node, to the base, or to a node that shows the base. */
struct whereabouts {
    struct node *node;
    bool is_in_base;
    char base_path[TREE_PATH_SIZE];
};

struct whereabouts memory_find(struct memory *memory, const char *path);
struct node *node_find_in(const struct node *folder, const char *name, size_t length);

/* One that shows the base. NULL if there is no room, or the name is too long. */
struct node *node_create(struct memory *memory, struct node *folder, const char *name, size_t length);
void node_link(struct node *node, struct node *folder);
void node_unlink(struct node *node);
/* Frees all that it holds, and makes it of that kind with no attributes. */
void node_reset(struct memory *memory, struct node *node, enum node_kind kind);
void node_destroy(struct memory *memory, struct node *node);

/* Asks the supplier for the rest of a file. */
void memory_fetch(struct memory *memory, struct node *file);

int memory_change(struct tree *tree, const struct change *change);

#endif
