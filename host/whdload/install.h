/* install.h: the WHDLoad games in a tree of files, and how their owner would start each. */
#ifndef HOST_WHDLOAD_INSTALL_H
#define HOST_WHDLOAD_INSTALL_H

#include "host/whdload/slave.h"

enum { MOST_SLAVES = 16 };

/* All zeros has no slave. */
struct install {
    char slaves[MOST_SLAVES][TREE_PATH_SIZE]; /* those that can be played, the likeliest first */
    size_t count;
    char first_unfit[TREE_PATH_SIZE]; /* one that cannot, or "" */
    const char *fault;                /* why not */
    int promises[MOST_SLAVES];
};

void install_add_slave(struct install *install, struct tree *files, const char *path);

/* Whether a folder has a slave of its own. */
bool folder_has_slave(struct tree *files, const char *folder);

/* Sets the error to the unfit slave's place and its fault, and is false. */
bool install_refuse(const struct install *install, const char *place, struct error *error);

/* The arguments with which the top's startup-sequence first calls WHDLoad. False if it does not. */
bool install_script_options(struct tree *files, char line[WHDLOAD_OPTIONS_SIZE]);

/* The tool types of the icon that starts a slave. False if there is none. */
bool install_icon_options(struct tree *files, const char *slave, char line[WHDLOAD_OPTIONS_SIZE]);

/* Whether a name, which may count from any folder, ends as a slave's path does. */
bool names_slave(const char *name, const char *path);

/* Whether the startup-sequence is what starts this slave, and with which arguments. */
bool install_script_starts(struct tree *files, const char *slave, char line[WHDLOAD_OPTIONS_SIZE]);

/* Makes the slave that has such a name the first. False if there is none. */
bool install_prefer(struct install *install, const char *name);

/* The fault of a slave that comes with a script to install it, and no game. */
extern const char installer_fault[];

#endif
