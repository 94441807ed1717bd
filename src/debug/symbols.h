/* symbols.h: names for addresses. Those in a program's hunks have an address only once it has been loaded. */
#ifndef DEBUG_SYMBOLS_H
#define DEBUG_SYMBOLS_H

#include "debug/words.h"

#define NOT_PLACED UINT32_MAX

struct symbol {
    char *name;
    int hunk;
    uint32_t offset, size;
    uint32_t address; /* or NOT_PLACED */
    uint32_t reach;   /* how many bytes it may name */
};

struct symbols {
    struct symbol *each; /* by address, once placed */
    size_t count, capacity;
    uint32_t segments; /* of the program that they were placed for; UINT32_MAX if some are new */
};

void symbols_free(struct symbols *symbols);
void symbols_place(struct debugger *d);

/* Both give NULL if there is none. */
const struct symbol *symbol_at(const struct debugger *d, uint32_t address);
const struct symbol *symbol_named(const struct debugger *d, const char *word, size_t length);

/* "main+$12", or failing a symbol "hunk 1+$12", or "". */
struct phrase symbol_name(const struct debugger *d, uint32_t address);

#endif
