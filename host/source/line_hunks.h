/* line_hunks.h: the line numbers in an Amiga executable, as SAS/C began them and vasm and vlink write them.
 *
 * A HUNK_DEBUG that follows a hunk holds an offset in that, "LINE", a source file's name with its length in
 * long words, and pairs of a line and a further offset. A hunk may have many, in any order, and a line
 * reaches to whichever comes next. */
#ifndef HOST_SOURCE_LINE_HUNKS_H
#define HOST_SOURCE_LINE_HUNKS_H

#include "host/source/sources.h"

/* Starts as all zeros, with LOR_NO_HUNK. It borrows the file's bytes. */
struct line_hunks {
    int hunk;
    uint32_t hunk_size;
    struct buffer marks;
};

void line_hunks_begin(struct line_hunks *lines, int hunk, uint32_t size);

/* A symbol ends the line before it, since it may begin a library's code that has no lines. */
void line_hunks_note_symbol(struct line_hunks *lines, uint32_t offset);

/* The contents of a HUNK_DEBUG. Any other kind is passed over. */
void line_hunks_take(struct line_hunks *lines, const uint8_t *bytes, size_t size);

bool line_hunks_give(struct line_hunks *lines, struct sources *sources, struct error *error);
void line_hunks_free(struct line_hunks *lines);

#endif
