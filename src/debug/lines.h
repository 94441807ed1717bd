/* lines.h: which line of which source file each stretch of the program was made from.
 *
 * A line may have several stretches, as a macro's has. One of no size marks a statement that the compiler has
 * merged with the next. Like symbols, those in hunks have an address only once the program is loaded. */
#ifndef DEBUG_LINES_H
#define DEBUG_LINES_H

#include "debug/steps.h"
#include "debug/words.h"

struct source_line {
    uint32_t file; /* its place in `files` */
    int number;    /* from 1 */
};

struct stretch {
    struct source_line line;
    int hunk;
    uint32_t offset, size;
    uint32_t address; /* or NOT_PLACED */
    uint64_t runs;    /* of its first instruction */
};

struct lines {
    struct stretch *each; /* by address, once placed */
    size_t count, capacity;
    char **files;
    size_t file_count, file_capacity;
};

static inline bool is_same_line(struct source_line a, struct source_line b)
{
    return a.file == b.file && a.number == b.number;
}

void lines_free(struct lines *lines);
void lines_place(struct debugger *d);

/* Counts the run of a line. */
void lines_step(struct debugger *d, const struct step *step);

/* The one that holds the address, or NULL. */
const struct stretch *stretch_at(const struct debugger *d, uint32_t address);

bool line_begins_at(const struct debugger *d, struct source_line line, uint32_t address);

/* The first line from `number` on that made anything, in the file whose path ends with the name. */
bool line_named(struct debugger *d, const char *name, size_t length, uint32_t number,
                struct source_line *line);

/* "hello.c:97". The second is "" for an address that no line made. */
struct phrase line_name(const struct debugger *d, struct source_line line);
struct phrase source_name(const struct debugger *d, uint32_t address);

#endif
