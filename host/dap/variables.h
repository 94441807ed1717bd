/* variables.h: all that the editor shows as a variable: C's, an assembly program's data, and the registers of
 * the processor and the chips. */
#ifndef HOST_DAP_VARIABLES_H
#define HOST_DAP_VARIABLES_H

#include "host/source/c_variables.h"

struct dap;

enum node_kind {
    NODE_NONE,
    NODE_LOCALS,
    NODE_GLOBALS,
    NODE_LABELS,
    NODE_CPU,
    NODE_CUSTOM,
    NODE_CIAS,
    NODE_BEAM,
    NODE_C_PARTS,
    NODE_ITEMS /* those after a label */
};

/* Something that has variables in it. Those that the editor has been told of are kept in dap->nodes until the
 * machine goes on, and it knows them by their places there, from 1. */
struct node {
    enum node_kind kind;
    int depth;       /* of its frame */
    uint32_t length; /* of an array, else 0 */
    struct c_value value;
    uint32_t address, width; /* of items */
};

struct variable {
    char name[256], text[512], type[128];
    struct node parts;
    bool is_in_memory;
    uint32_t address, size;
    unsigned settable;     /* the bytes at its start that can be given a number, or 0 */
    char register_name[8]; /* or "" if it lies in none */
    bool points;
    uint32_t target; /* what a view of memory is to show for it, if it points */
};

/* Returning false ends the visit. */
typedef bool variable_visitor(void *user, const struct variable *variable);

struct viewer {
    struct dap *dap;
    int depth;
    bool in_hex;
};

/* Of an array it begins with the element `first`. */
void variables_visit(const struct viewer *viewer, const struct node *node, uint32_t first,
                     variable_visitor *visit, void *user);

bool node_has_variables(struct dap *dap, const struct node *node);
bool variable_named(const struct viewer *viewer, const struct node *node, const char *name,
                    struct variable *variable);

/* A name by itself is the variable, the register or the data of that name. In a longer expression a label or
 * a custom register is its address, as in the console. */
bool variable_evaluate(const struct viewer *viewer, const char *text, struct variable *variable,
                       struct error *error);

#endif
