/* bundle.h: a folder, or an archive of files, and what in it is to be started. */
#ifndef HOST_MEDIA_BUNDLE_H
#define HOST_MEDIA_BUNDLE_H

#include "host/whdload/install.h"

enum bundle_start {
    BUNDLE_NOTHING,
    BUNDLE_BOOTS,    /* it has a startup-sequence */
    BUNDLE_PROGRAMS, /* one of `programs` */
    BUNDLE_ICONS,    /* its program is a system tool, there to open the files whose icons name it */
    BUNDLE_WHDLOAD   /* one of the install's slaves */
};

/* What the built-in ROM's menu has room for. */
enum { MOST_BUNDLED_PROGRAMS = 9, LONGEST_PROGRAM_PATH = 122 };

struct bundle {
    struct tree *files; /* whose top is beneath any folders that only wrap the rest */
    enum bundle_start start;

    char programs[MOST_BUNDLED_PROGRAMS][TREE_PATH_SIZE]; /* the likeliest first */
    size_t program_count;

    bool has_code; /* of any kind, be it only a library */
    struct install install;
    size_t left_out; /* files of an archive for which the tree had no room or no name */
};

/* Looks through the files, and takes them. `name` is that of the folder or archive. NULL if memory runs out.
 */
struct bundle *bundle_create(struct tree *files, const char *name);
/* The same for the folder of a slave that has been named, which is all that is looked at. */
struct bundle *bundle_create_for_slave(struct tree *files, const char *slave);
void bundle_destroy(struct bundle *bundle);

/* Whether there is no choice to make. */
bool bundle_has_one_program(const struct bundle *bundle);

#endif
