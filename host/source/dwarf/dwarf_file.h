/* dwarf_file.h: an ELF file's DWARF, read with libdw. */
#ifndef HOST_SOURCE_DWARF_DWARF_FILE_H
#define HOST_SOURCE_DWARF_DWARF_FILE_H

#include "host/source/debug_info.h"

/* Once the file's sections are mapped, gives its lines to the debugger and sets info->dwarf. That stays NULL
 * for a file that has no DWARF, which is no failure. */
bool dwarf_file_open(struct debug_info *info, const uint8_t *bytes, size_t size, struct error *error);
void dwarf_file_close(struct dwarf_file *file);

#endif
