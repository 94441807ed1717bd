/* GDB can move its main file by two amounts at most: one for the first segment and one for the rest. A
 * program whose hunks lie further apart is announced as a library, which has an address for each section, and
 * the main file is parked out of the Amiga's reach. GDB still seeks global variables there, and is led on. */
#include "host/gdb/gdb.h"

#include <string.h>

#define PARKED 0x80000000U

enum { PARKED_SIZE = 1 << 28 };

/* In GDB's order. It calls A6 fp, and the status register ps. */
const char *const gdb_register_names[GDB_REGISTERS] = {
    "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6", "sp", "sr", "pc"
};

void gdb_describe_target(struct buffer *xml)
{
    buffer_print(xml,
                 "<?xml version=\"1.0\"?><!DOCTYPE target SYSTEM \"gdb-target.dtd\"><target version=\"1.0\">"
                 "<architecture>m68k</architecture><osabi>none</osabi>"
                 "<feature name=\"org.gnu.gdb.m68k.core\">");
    for (int n = 0; n < GDB_REGISTERS; n++) {
        const char *name = gdb_register_names[n];
        const char *type = n < 8 || strcmp(name, "sr") == 0 ? "int32"
                           : *name == 'p'                   ? "code_ptr"
                                                            : "data_ptr";
        name = strcmp(name, "a6") == 0 ? "fp" : strcmp(name, "sr") == 0 ? "ps" : name;
        buffer_print(xml, "<reg name=\"%s\" bitsize=\"32\" type=\"%s\"/>", name, type);
    }
    buffer_print(xml, "</feature></target>");
}

enum placing { AS_LINKED, BY_SEGMENTS, BY_SECTIONS };

static enum placing find_placing(const struct gdb *gdb, uint32_t shifts[MOST_MAPPED_SEGMENTS])
{
    const struct program_map *map = gdb->map;
    bool found[MOST_MAPPED_SEGMENTS] = { false }, agree = map->segment_count > 0;
    shifts[0] = shifts[1] = 0;
    for (const struct mapped_section *s = map->sections; s < map->sections + map->section_count; s++) {
        uint32_t shift;
        if (!s->size || !section_shift(gdb->console->machine, s, &shift))
            continue;
        int segment = s->address - map->segments[0].address >= map->segments[0].size;
        agree &= !found[segment] || shifts[segment] == shift;
        found[segment] = true;
        shifts[segment] = shift;
    }
    return !found[0] && !found[1] ? AS_LINKED : agree ? BY_SEGMENTS : BY_SECTIONS;
}

void gdb_describe_offsets(const struct gdb *gdb, struct buffer *reply)
{
    const struct program_map *map = gdb->map;
    uint32_t shifts[MOST_MAPPED_SEGMENTS];
    enum placing placing = find_placing(gdb, shifts);
    if (placing == BY_SECTIONS)
        buffer_print(reply, "TextSeg=%x", PARKED);
    if (placing == BY_SEGMENTS)
        buffer_print(reply, "TextSeg=%x", map->segments[0].address + shifts[0]);
    if (placing == BY_SEGMENTS && map->segment_count > 1)
        buffer_print(reply, ";DataSeg=%x", map->segments[1].address + shifts[1]);
}

void gdb_describe_libraries(const struct gdb *gdb, struct buffer *xml)
{
    const struct program_map *map = gdb->map;
    uint32_t shifts[MOST_MAPPED_SEGMENTS];
    buffer_print(xml, "<library-list>");
    if (gdb->elf_path && find_placing(gdb, shifts) == BY_SECTIONS) {
        buffer_print(xml, "<library name=\"");
        for (const char *c = gdb->elf_path; *c; c++)
            buffer_print(xml, strchr("&<>\"", *c) ? "&#%d;" : "%c", *c);
        buffer_print(xml, "\">");
        for (const struct mapped_section *s = map->sections; s < map->sections + map->section_count; s++) {
            uint32_t shift = shifts[0]; /* with a 0, GDB would take the library for the main file */
            section_shift(gdb->console->machine, s, &shift);
            /* GDB adds this to the linked address, in 64 bits. */
            bool moves_down = s->address + shift < s->address;
            buffer_print(xml, "<section address=\"0x%s%08x\"/>", moves_down ? "ffffffff" : "", shift);
        }
        buffer_print(xml, "</library>");
    }
    buffer_print(xml, "</library-list>");
}

bool gdb_is_parked(const struct gdb *gdb, uint32_t address)
{
    uint32_t shifts[MOST_MAPPED_SEGMENTS];
    return address - PARKED < PARKED_SIZE && find_placing(gdb, shifts) == BY_SECTIONS;
}

uint32_t gdb_data_address(const struct gdb *gdb, uint32_t address)
{
    const struct program_map *map = gdb->map;
    uint32_t linked = address - PARKED + map->segments[0].address, shift;
    bool is_parked = gdb_is_parked(gdb, address);
    for (int n = 0; is_parked && n < map->section_count; n++) {
        const struct mapped_section *s = &map->sections[n];
        if (linked - s->address < s->size && section_shift(gdb->console->machine, s, &shift))
            return linked + shift;
    }
    return address;
}
