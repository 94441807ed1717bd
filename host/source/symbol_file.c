#include "host/source/symbol_file.h"

#include "amiga/hunks.h"
#include "host/source/line_hunks.h"

#include <string.h>

enum { NAME_SIZE = 256 };

/* A read beyond the end gives 0 and is remembered. */
struct reader {
    const uint8_t *bytes;
    size_t size;
    bool damaged;
    struct sources *sources;
    struct error *error;
};

static bool holds(struct reader *r, uint64_t offset, uint64_t size)
{
    r->damaged |= offset + size > r->size;
    return !r->damaged;
}

static uint32_t number_at(struct reader *r, uint64_t offset, unsigned size)
{
    uint32_t number = 0;
    for (unsigned n = 0; n < size && holds(r, offset, size); n++)
        number = number << 8 | r->bytes[offset + n];
    return number;
}

/* Names are printed, so they may hold no control characters. */
static bool add_symbol(struct reader *r, uint64_t name_at, uint64_t longest, int hunk, uint32_t offset,
                       uint32_t size)
{
    char name[NAME_SIZE];
    size_t length = 0;
    for (uint32_t c; length < longest && length < NAME_SIZE - 1 && (c = number_at(r, name_at + length, 1));)
        name[length++] = (char)(c < ' ' || c > '~' ? '?' : c);
    name[length] = '\0';
    return !length || lor_debug_add_symbol(r->sources->machine, name, hunk, offset, size) == LOR_OK ||
           FAIL(r->error, "%s", lor_error(r->sources->machine));
}

/* ---- ELF ---- */

enum { E_MACHINE = 18, E_PHOFF = 28, E_SHOFF = 32, E_PHNUM = 44, E_SHNUM = 48, EM_68K = 4 };
enum {
    SH_TYPE = 4,
    SH_FLAGS = 8,
    SH_ADDR = 12,
    SH_OFFSET = 16,
    SH_SIZE = 20,
    SH_LINK = 24,
    SECTION_SIZE = 40
};
enum { SHT_SYMTAB = 2, SHT_RELA = 4, SHT_NOTE = 7, SHF_ALLOC = 2, SHN_ABS = 0xFFF1 };
enum { P_VADDR = 8, P_MEMSZ = 20, SEGMENT_SIZE = 32, PT_LOAD = 1 };
enum { ST_VALUE = 4, ST_SIZE = 8, ST_INFO = 12, ST_SHNDX = 14, SYMBOL_SIZE = 16, STT_FUNC = 2 };

static uint32_t section_field(struct reader *r, uint32_t section, unsigned field)
{
    return number_at(r, number_at(r, E_SHOFF, 4) + (uint64_t)section * SECTION_SIZE + field, 4);
}

/* The number of sections if there is none. */
static uint32_t section_of_type(struct reader *r, uint32_t type)
{
    uint32_t n = 0;
    while (n < number_at(r, E_SHNUM, 2) && section_field(r, n, SH_TYPE) != type)
        n++;
    return n;
}

/* A hunk's start is rounded down, so it may seem to hold the end of the one before. */
static void place_by_layout(struct mapped_section *section, const struct elf_layout *layout)
{
    for (int hunk = 0; hunk < layout->count && section->hunk == LOR_NO_HUNK; hunk++) {
        uint32_t offset = section->address - layout->address[hunk];
        if (layout->size[hunk] && (uint64_t)offset + section->size <= layout->size[hunk]) {
            section->hunk = hunk;
            section->offset = offset;
        }
    }
}

static bool map_sections(struct reader *r, const struct elf_layout *layout, struct program_map *map,
                         uint16_t *numbers)
{
    uint32_t count = number_at(r, E_SHNUM, 2);
    int hunks = 0;
    map->is_relocated = layout->count || section_of_type(r, SHT_RELA) < count;
    for (uint32_t n = 0; n < count; n++) {
        if (!(section_field(r, n, SH_FLAGS) & SHF_ALLOC))
            continue;
        if (map->section_count == MOST_MAPPED_SECTIONS)
            return FAIL(r->error, "it has more than %d sections", MOST_MAPPED_SECTIONS);
        numbers[map->section_count] = (uint16_t)n;
        struct mapped_section *section = &map->sections[map->section_count++];
        *section = (struct mapped_section){ section_field(r, n, SH_ADDR), section_field(r, n, SH_SIZE),
                                            LOR_NO_HUNK, 0 };
        if (section_field(r, n, SH_TYPE) == SHT_NOTE)
            section->size = 0; /* it is never loaded */
        if (layout->count)
            place_by_layout(section, layout);
        else if (map->is_relocated && section->size)
            section->hunk = hunks++;
    }
    return true;
}

static void map_segments(struct reader *r, struct program_map *map)
{
    for (uint32_t n = 0; n < number_at(r, E_PHNUM, 2); n++) {
        uint64_t at = number_at(r, E_PHOFF, 4) + (uint64_t)n * SEGMENT_SIZE;
        if (number_at(r, at, 4) == PT_LOAD && map->segment_count < MOST_MAPPED_SEGMENTS)
            map->segments[map->segment_count++] =
                (struct mapped_segment){ number_at(r, at + P_VADDR, 4), number_at(r, at + P_MEMSZ, 4) };
    }
}

/* An absolute symbol is more often a constant than a place, unless it lies among the hardware. */
static bool take_elf_symbol(struct reader *r, uint64_t at, uint32_t names, const struct program_map *map,
                            const uint16_t *numbers)
{
    enum { FIRST_DEVICE = 0xBF0000, LAST_ADDRESS = 0xFFFFFF };
    uint32_t value = number_at(r, at + ST_VALUE, 4), size = number_at(r, at + ST_SIZE, 4);
    uint32_t index = number_at(r, at + ST_SHNDX, 2);
    uint64_t name = (uint64_t)names + number_at(r, at, 4);
    if ((number_at(r, at + ST_INFO, 1) & 15) > STT_FUNC)
        return true;
    if (index == SHN_ABS && value >= FIRST_DEVICE && value <= LAST_ADDRESS)
        return add_symbol(r, name, NAME_SIZE, LOR_NO_HUNK, value, size ? size : 1);
    for (int n = 0; n < map->section_count; n++) {
        const struct mapped_section *section = &map->sections[n];
        if (numbers[n] != index || (map->is_relocated && section->hunk == LOR_NO_HUNK))
            continue;
        uint32_t offset = map->is_relocated ? section->offset + (value - section->address) : value;
        return add_symbol(r, name, NAME_SIZE, section->hunk, offset, size);
    }
    return true;
}

static bool read_elf(struct reader *r, const struct elf_layout *layout, struct program_map *map)
{
    uint16_t numbers[MOST_MAPPED_SECTIONS] = { 0 };
    if (number_at(r, 4, 2) != 0x0102 || number_at(r, E_MACHINE, 2) != EM_68K)
        return FAIL(r->error, "not an ELF file for the 68000 family");
    if (!map_sections(r, layout, map, numbers))
        return false;
    map_segments(r, map);
    uint32_t table = section_of_type(r, SHT_SYMTAB);
    if (table >= number_at(r, E_SHNUM, 2))
        return true;
    uint64_t first = section_field(r, table, SH_OFFSET), size = section_field(r, table, SH_SIZE);
    uint32_t names = section_field(r, section_field(r, table, SH_LINK), SH_OFFSET);
    for (uint64_t at = first; at + SYMBOL_SIZE <= first + size && !r->damaged; at += SYMBOL_SIZE)
        if (!take_elf_symbol(r, at, names, map, numbers))
            return false;
    return true;
}

/* ---- Amiga executables ---- */

static uint32_t next_number(struct reader *r, uint64_t *at, unsigned size)
{
    *at += size;
    return number_at(r, *at - size, size);
}

static void skip_header(struct reader *r, uint64_t *at)
{
    for (uint32_t longs; (longs = next_number(r, at, 4));)
        *at += 4ULL * longs;
    *at += 4;
    uint32_t first = next_number(r, at, 4), last = next_number(r, at, 4);
    for (uint64_t n = first; n <= last && !r->damaged; n++)
        if (next_number(r, at, 4) >> HUNK_MEMORY_SHIFT == HUNK_MEMORY_FOLLOWS)
            *at += 4;
}

static void skip_relocations(struct reader *r, uint64_t *at, unsigned size)
{
    for (uint32_t count; (count = next_number(r, at, size));)
        *at += size * (count + 1ULL);
    *at += *at & 2;
}

static bool take_hunk_symbols(struct reader *r, uint64_t *at, struct line_hunks *lines)
{
    for (uint64_t longs; (longs = next_number(r, at, 4) & 0xFFFFFF);) {
        uint64_t name = *at;
        *at += 4 * longs;
        uint32_t offset = next_number(r, at, 4);
        line_hunks_note_symbol(lines, offset);
        if (!add_symbol(r, name, 4 * longs, lines->hunk, offset, 0))
            return false;
    }
    return true;
}

/* It stops at what it does not know, such as an overlay, with the symbols that it has found. */
static bool read_hunks(struct reader *r, struct line_hunks *lines)
{
    uint64_t at = 4;
    int hunk = -1;
    skip_header(r, &at);
    while (at + 4 <= r->size && !r->damaged && hunk < LOR_MAX_HUNKS - 1) {
        uint32_t type = next_number(r, &at, 4) & HUNK_NUMBER_MASK & ~(uint32_t)HUNKF_ADVISORY;
        hunk += type >= HUNK_CODE && type <= HUNK_BSS;
        if (type == HUNK_CODE || type == HUNK_DATA || type == HUNK_NAME || type == HUNK_DEBUG) {
            uint64_t size = 4ULL * (next_number(r, &at, 4) & HUNK_NUMBER_MASK);
            if (type == HUNK_CODE || type == HUNK_DATA)
                line_hunks_begin(lines, hunk, (uint32_t)size);
            else if (type == HUNK_DEBUG && holds(r, at, size))
                line_hunks_take(lines, r->bytes + at, (size_t)size);
            at += size;
        } else if (type == HUNK_BSS) {
            line_hunks_begin(lines, hunk, 4 * next_number(r, &at, 4));
        } else if (type == HUNK_RELOC32 || type == HUNK_DREL32 || type == HUNK_RELOC32SHORT ||
                   type == HUNK_RELRELOC32) {
            skip_relocations(r, &at, type == HUNK_RELOC32 ? 4 : 2);
        } else if (type == HUNK_SYMBOL && hunk >= 0) {
            if (!take_hunk_symbols(r, &at, lines))
                return false;
        } else if (type != HUNK_END) {
            break;
        }
    }
    return true;
}

static bool read_executable(struct reader *r)
{
    struct line_hunks lines = { .hunk = LOR_NO_HUNK };
    bool ok = read_hunks(r, &lines) && line_hunks_give(&lines, r->sources, r->error);
    line_hunks_free(&lines);
    return ok;
}

bool symbol_file_read(struct sources *sources, const uint8_t *bytes, size_t size,
                      const struct elf_layout *layout, struct program_map *map, struct error *error)
{
    enum { ELF_MAGIC = 0x7F454C46 };
    struct reader r = { bytes, size, false, sources, error };
    uint32_t magic = number_at(&r, 0, 4);
    memset(map, 0, sizeof *map);
    if (magic != ELF_MAGIC && magic != HUNK_HEADER)
        return FAIL(error, "neither an ELF file nor an Amiga executable");
    map->is_relocated = true;
    return (magic == ELF_MAGIC ? read_elf(&r, layout, map) : read_executable(&r)) &&
           (!r.damaged || FAIL(error, "the file is damaged or cut short"));
}

bool section_shift(const lor_machine *machine, const struct mapped_section *section, uint32_t *shift)
{
    uint32_t base, size;
    if (!lor_get_hunk(machine, section->hunk, &base, &size))
        return false;
    *shift = base + section->offset - section->address;
    return true;
}

bool program_map_find(const struct program_map *map, uint32_t linked, int *hunk, uint32_t *offset,
                      uint32_t *room)
{
    for (const struct mapped_section *s = map->sections; s < map->sections + map->section_count; s++) {
        if (linked - s->address >= s->size || (map->is_relocated && s->hunk == LOR_NO_HUNK))
            continue;
        *hunk = s->hunk;
        *offset = map->is_relocated ? s->offset + (linked - s->address) : linked;
        *room = s->size - (linked - s->address);
        return true;
    }
    return false;
}

uint32_t program_map_loaded(const lor_machine *machine, const struct program_map *map, uint32_t linked)
{
    int hunk;
    uint32_t offset, room, base;
    bool has_moved =
        program_map_find(map, linked, &hunk, &offset, &room) && lor_get_hunk(machine, hunk, &base, &room);
    return has_moved ? base + offset : linked;
}

bool program_map_linked(const lor_machine *machine, const struct program_map *map, uint32_t loaded,
                        uint32_t *linked)
{
    for (const struct mapped_section *s = map->sections; s < map->sections + map->section_count; s++) {
        uint32_t shift = 0;
        if ((!map->is_relocated || section_shift(machine, s, &shift)) &&
            loaded - shift - s->address < s->size) {
            *linked = loaded - shift;
            return true;
        }
    }
    *linked = loaded;
    return false;
}
