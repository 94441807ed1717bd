/* statements.h: stepping by the lines of the source, forwards and back. */
#ifndef DEBUG_STATEMENTS_H
#define DEBUG_STATEMENTS_H

#include "debug/breaks.h"
#include "debug/calls.h"

/* What becomes of the calls on the way. Code with no lines, such as the ROM's, is always passed over. */
enum stride { STRIDE_INTO, STRIDE_OVER, STRIDE_OUT };

/* Refuses if there is no line to be reached. */
bool statement_goal(struct debugger *d, enum stride stride, struct goal *goal);
bool statement_is_reached(const struct debugger *d, const struct goal *goal);

/* The present, as a replay needs to know it. Going back passes over the calls that have returned by now. */
struct statement_search {
    struct source_line line; /* if the processor is at its start; else of number 0 */
    int64_t calls[MOST_CALLS];
    unsigned call_count;
};

void statement_search_begin(const struct debugger *d, struct statement_search *search);
bool statement_came_before(const struct debugger *d, const struct statement_search *search);

#endif
