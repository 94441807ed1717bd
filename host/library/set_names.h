/* set_names.h: what a file's name says of its title, and of its place in a set of disks. */
#ifndef HOST_LIBRARY_SET_NAMES_H
#define HOST_LIBRARY_SET_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Of "Game (1991)(Disk 2 of 3)[cr].adf", the stem is "Game (1991)" and the tail "[cr].adf". */
struct set_name {
    size_t stem_length;
    const char *tail;
    int number;   /* from 1; 0 if the name gives none */
    bool is_sure; /* it says "disk" or the like; "Game2" may as well be a sequel */
};

struct set_name set_name_of(const char *name);

/* Whether a file of this name is worth a place in a library. */
bool set_name_is_playable(const char *name);

#endif
