/* sources.h: the files that a program was made from, as they are found on this computer.
 *
 * A program names them as its tools saw them, which may have been in another folder, in a container or on an
 * Amiga. One that is not there is looked for, by ever less of its path, from the current folder, from the
 * program's and from the one above that. */
#ifndef HOST_SOURCE_SOURCES_H
#define HOST_SOURCE_SOURCES_H

#include "host/base/buffer.h"

#include <lorraine.h>

/* Starts as all zeros, but for the first two. */
struct sources {
    lor_machine *machine;
    char *folder;        /* the program's, from malloc(); NULL takes every path as it is */
    struct buffer files; /* of struct source_file */
};

void sources_free(struct sources *sources);

/* As lor_debug_add_line(), for a file as the program names it. */
bool sources_add_line(struct sources *sources, const char *name, int line, int hunk, uint32_t offset,
                      uint32_t size, struct error *error);

/* Assemblers number lines of data as they do instructions, and only the source tells them apart. This gives
 * the size of each item on a line such as `dc.w 1,2`, or 0 for any other line. The path is the debugger's. */
unsigned sources_data_width(struct sources *sources, const char *path, int line);

/* The same for the text of one line, in Motorola's syntax. */
unsigned directive_width(const char *line);

#endif
