#include "host/source/debug_info.h"

#include "host/source/dwarf/dwarf_file.h"

bool debug_info_read(struct debug_info *info, lor_machine *machine, const char *path, const uint8_t *bytes,
                     size_t size, const struct elf_layout *layout, struct error *error)
{
    info->sources = (struct sources){ .machine = machine, .folder = path ? path_folder(path) : NULL };
    return symbol_file_read(&info->sources, bytes, size, layout, &info->map, error) &&
           (!info->map.section_count || dwarf_file_open(info, bytes, size, error));
}

void debug_info_free(struct debug_info *info)
{
    dwarf_file_close(info->dwarf);
    info->dwarf = NULL;
    sources_free(&info->sources);
}
