/* entries.h: what the readers of DWARF's entries share. Source: DWARF Debugging Information Format,
 * version 5.
 */
#ifndef HOST_SOURCE_DWARF_ENTRIES_H
#define HOST_SOURCE_DWARF_ENTRIES_H

#include "host/source/c_variables.h"

#include <dwarf.h>
#include <elfutils/libdw.h>

/* Scopes and types nest no deeper, unless a damaged file has made a ring of them. */
enum { DEEPEST_ENTRY = 32 };

struct dwarf_file {
    char *bytes;
    Elf *elf;
    Dwarf *dwarf;
    const char *first_function; /* the symbol of the one at address 0, or "" */
};

static inline bool first_child(Dwarf_Die *parent, Dwarf_Die *child)
{
    return dwarf_child(parent, child) == 0;
}

static inline bool next_child(Dwarf_Die *child)
{
    return dwarf_siblingof(child, child) == 0;
}

/* Steps through the compilation units, from an offset of 0. */
bool next_unit(const struct dwarf_file *file, Dwarf_Off *offset, Dwarf_Die *unit);

/* The linker leaves the entry of a function that it has thrown away, with the address 0. */
bool is_discarded(const struct dwarf_file *file, Dwarf_Die *function);

/* These follow an entry to the one that it is an instance or the definition of. */
bool number_attribute(Dwarf_Die *entry, unsigned name, Dwarf_Word *number);
void *type_attribute(Dwarf_Die *entry);

/* Finds where a variable is at the frame's instruction. `function` may be NULL. */
struct c_value locate(const struct c_frame *frame, Dwarf_Die *function, Dwarf_Die *variable);

/* The type without its other names and its qualifiers. False for void. */
bool bare_type(const struct c_frame *frame, void *type, Dwarf_Die *bare);

/* 0 if it is not known. */
uint32_t type_size(const struct c_frame *frame, void *type);

/* The first bytes of a value, which is somewhere. */
void value_bytes(const struct c_frame *frame, const struct c_value *value, uint8_t *bytes, uint32_t size);

/* The number of elements in one dimension of an array. False if it has no such dimension. */
bool array_length(Dwarf_Die *array, unsigned dimension, uint32_t *length);

#endif
