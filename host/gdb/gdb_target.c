/* GDB can move its main file by two amounts at most: one for the first segment and one for the rest. A
 * program whose hunks lie further apart is announced as a library, which has an address for each section, and
 * the main file is parked out of the Amiga's reach. GDB still seeks global variables there, and is led on. */
#include "host/gdb/gdb.h"

#include <stdio.h>
#include <string.h>

#define PARKED 0x80000000U

enum { PARKED_SIZE = 1 << 28 };

enum { CORE_REGISTERS = 18, FIRST_FPU_CONTROL = CORE_REGISTERS + 8 };

/* In GDB's order. */
static const struct {
    const char *name, *gdb_name, *type;
} registers[] = {
    { "d0", "d0", "int32" },
    { "d1", "d1", "int32" },
    { "d2", "d2", "int32" },
    { "d3", "d3", "int32" },
    { "d4", "d4", "int32" },
    { "d5", "d5", "int32" },
    { "d6", "d6", "int32" },
    { "d7", "d7", "int32" },
    { "a0", "a0", "data_ptr" },
    { "a1", "a1", "data_ptr" },
    { "a2", "a2", "data_ptr" },
    { "a3", "a3", "data_ptr" },
    { "a4", "a4", "data_ptr" },
    { "a5", "a5", "data_ptr" },
    { "a6", "fp", "data_ptr" },
    { "sp", "sp", "data_ptr" },
    { "sr", "ps", "int32" },
    { "pc", "pc", "code_ptr" },
    { "fp0", "fp0", "float" },
    { "fp1", "fp1", "float" },
    { "fp2", "fp2", "float" },
    { "fp3", "fp3", "float" },
    { "fp4", "fp4", "float" },
    { "fp5", "fp5", "float" },
    { "fp6", "fp6", "float" },
    { "fp7", "fp7", "float" },
    { "fpcr", "fpcontrol", "int32" },
    { "fpsr", "fpstatus", "int32" },
    { "fpiar", "fpiaddr", "code_ptr" },
};

uint32_t gdb_register_count(const struct gdb *gdb)
{
    bool has_fpu = lor_get(gdb->console->machine, LOR_FPU) != LOR_NO_FPU;
    return has_fpu ? sizeof registers / sizeof *registers : CORE_REGISTERS;
}

static bool is_extended(uint32_t n)
{
    return n >= CORE_REGISTERS && n < FIRST_FPU_CONTROL;
}

bool gdb_register_part(uint32_t n, int part, char name[GDB_NAME_SIZE])
{
    static const char *const suffixes[] = { ".e", ".h", ".l" };
    if (part >= (is_extended(n) ? 3 : 1))
        return false;
    snprintf(name, GDB_NAME_SIZE, "%s%s", registers[n].name, is_extended(n) ? suffixes[part] : "");
    return true;
}

void gdb_describe_target(const struct gdb *gdb, struct buffer *xml)
{
    buffer_print(xml,
                 "<?xml version=\"1.0\"?><!DOCTYPE target SYSTEM \"gdb-target.dtd\"><target version=\"1.0\">"
                 "<architecture>m68k</architecture><osabi>none</osabi>"
                 "<feature name=\"org.gnu.gdb.m68k.core\">");
    for (uint32_t n = 0; n < gdb_register_count(gdb); n++) {
        /* Despite its name, this is the 68881 too if its registers are that wide. */
        if (n == CORE_REGISTERS)
            buffer_print(xml, "</feature><feature name=\"org.gnu.gdb.coldfire.fp\">");
        buffer_print(xml, "<reg name=\"%s\" bitsize=\"%d\" type=\"%s\"%s/>", registers[n].gdb_name,
                     is_extended(n) ? 96 : 32, registers[n].type,
                     n >= CORE_REGISTERS ? " group=\"float\"" : "");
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
