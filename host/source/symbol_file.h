/* symbol_file.h: the symbols of an ELF file or an Amiga executable, the lines of the latter, and where its
 * parts come to lie. */
#ifndef HOST_SOURCE_SYMBOL_FILE_H
#define HOST_SOURCE_SYMBOL_FILE_H

#include "host/program/elf.h"
#include "host/source/sources.h"

enum { MOST_MAPPED_SECTIONS = 1024, MOST_MAPPED_SEGMENTS = 2 };

/* An ELF file's sections that take up memory, in its own order. All zeros if there is no such file. */
struct program_map {
    bool is_relocated;
    int section_count;
    struct mapped_section {
        uint32_t address, size; /* as linked */
        int hunk;               /* LOR_NO_HUNK if it stays there */
        uint32_t offset;        /* in the hunk */
    } sections[MOST_MAPPED_SECTIONS];
    int segment_count; /* only the first are kept */
    struct mapped_segment {
        uint32_t address, size;
    } segments[MOST_MAPPED_SEGMENTS];
};

/* Gives them to the debugger of the sources' machine. `layout` is that of the ELF program being run, and has
 * no hunks for any other. An ELF file that has kept its relocations is then taken to have become one hunk for
 * each section, as converters do it, and any other to lie where it was linked. The error does not name the
 * file. */
bool symbol_file_read(struct sources *sources, const uint8_t *bytes, size_t size,
                      const struct elf_layout *layout, struct program_map *map, struct error *error);

/* How far a section lies from where it was linked. False if it has not been loaded. */
bool section_shift(const lor_machine *machine, const struct mapped_section *section, uint32_t *shift);

/* The hunk and the offset of an address as linked, and the room from there to its section's end. */
bool program_map_find(const struct program_map *map, uint32_t linked, int *hunk, uint32_t *offset,
                      uint32_t *room);

/* From an address as linked to where it has been loaded, and back. One in no section stays as it is. */
uint32_t program_map_loaded(const lor_machine *machine, const struct program_map *map, uint32_t linked);
bool program_map_linked(const lor_machine *machine, const struct program_map *map, uint32_t loaded,
                        uint32_t *linked);

#endif
