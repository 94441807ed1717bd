/* debug_info.h: all that a program's file tells a debugger. The machine's debugger is given the symbols and
 * the lines, and the rest is kept here. */
#ifndef HOST_SOURCE_DEBUG_INFO_H
#define HOST_SOURCE_DEBUG_INFO_H

#include "host/source/sources.h"
#include "host/source/symbol_file.h"

/* All zeros if there is no such file. */
struct debug_info {
    struct program_map map;
    struct sources sources;
    struct dwarf_file *dwarf; /* or NULL */
};

/* `layout` is as for symbol_file_read(). With no path, no source file is looked for. What was read before a
 * failure is kept. The error does not name the file. */
bool debug_info_read(struct debug_info *info, lor_machine *machine, const char *path, const uint8_t *bytes,
                     size_t size, const struct elf_layout *layout, struct error *error);
void debug_info_free(struct debug_info *info);

#endif
