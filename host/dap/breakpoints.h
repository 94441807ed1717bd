/* breakpoints.h: the editor's breakpoints. They may come before there is a program, and outlast its restart,
 * so each is kept as it was asked for, and becomes one of the console's breaks whenever a program arrives. */
#ifndef HOST_DAP_BREAKPOINTS_H
#define HOST_DAP_BREAKPOINTS_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

struct dap;

enum { MOST_BREAKPOINTS = 1024 };

enum breakpoint_kind {
    BREAKPOINT_LINE,
    BREAKPOINT_FUNCTION,
    BREAKPOINT_INSTRUCTION,
    BREAKPOINT_DATA,
    BREAKPOINT_EXCEPTION
};

struct breakpoint {
    enum breakpoint_kind kind;
    int id;
    json_t *asked;
    json_t *source; /* of a line: as the editor has it */
    char *path;     /* and as the debugger does */
    int line;       /* that it has come to be on */
    int number;     /* the console's, or 0 while it is not set */
};

struct breakpoints {
    struct breakpoint each[MOST_BREAKPOINTS];
    int count, last_id;
    bool are_placed;
};

void breakpoints_list_filters(json_t *list);

/* Sets those that hold until the editor says otherwise. */
void breakpoints_begin(struct dap *dap);
void breakpoints_free(struct breakpoints *all);

/* A program has arrived; its machine is about to go. */
void breakpoints_place(struct dap *dap);
void breakpoints_withdraw(struct dap *dap);

/* These give NULL if there is none. The second is one that would stop at the next instruction. */
const struct breakpoint *breakpoint_numbered(const struct dap *dap, int number);
const struct breakpoint *breakpoint_at_entry(struct dap *dap);

/* For a "stopped" event. */
const char *breakpoint_reason(const struct breakpoint *breakpoint);

/* The editor's own name for a file, which may lead through a link, if it has given one. */
const char *breakpoints_spelling(const struct breakpoints *all, const char *path);

/* Whether one that has been reached is to stop the machine. A log point says its words instead. */
bool breakpoint_holds(struct dap *dap, const struct breakpoint *breakpoint);

#endif
