/* folder.h: what folder.c and folder_changes.c share. */
#ifndef HOST_TREES_FOLDER_H
#define HOST_TREES_FOLDER_H

#include "host/trees/source.h"

struct folder {
    struct tree tree;
    char *root; /* with its links followed; NULL if it is not there */

    /* Programs read a file a little at a time, so the last stays open. */
    char open_path[TREE_PATH_SIZE];
    FILE *file;
};

/* Where an entry is on the host, to free(); or NULL. */
char *folder_locate(struct folder *folder, const char *path, struct tree_entry *entry);

/* Where the attributes of what is at `place` would be, to free(). */
char *folder_uaem_path(const char *place);

int folder_change(struct tree *tree, const struct change *change);

#endif
