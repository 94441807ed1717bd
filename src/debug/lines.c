#include "debug/debugger.h"

#include <stdlib.h>

/* ---- Keeping ---- */

/* A file's lines mostly come together, so the search begins with the newest. */
static bool keep_file(struct lines *lines, const char *path, uint32_t *file)
{
    for (*file = (uint32_t)lines->file_count; (*file)-- > 0;)
        if (strcmp(lines->files[*file], path) == 0)
            return true;
    char **files = array_grow(lines->files, lines->file_count, &lines->file_capacity, sizeof *files);
    char *copy = files ? malloc(strlen(path) + 1) : NULL;
    if (files)
        lines->files = files;
    if (!copy)
        return false;
    *file = (uint32_t)lines->file_count++;
    files[*file] = memcpy(copy, path, strlen(path) + 1);
    return true;
}

lor_status lor_debug_add_line(lor_machine *m, const char *path, int number, int hunk, uint32_t offset,
                              uint32_t size)
{
    struct debugger *d = debugger_of(m);
    if (!d || !path || !*path || number < 1 || hunk < LOR_NO_HUNK || hunk >= LOR_MAX_HUNKS)
        return machine_fail(m, LOR_ERROR_ARGUMENT,
                            "a line needs a debugger, a file, a number and a possible hunk");
    struct lines *lines = &d->lines;
    uint32_t file;
    struct stretch *each = array_grow(lines->each, lines->count, &lines->capacity, sizeof *each);
    if (each)
        lines->each = each;
    if (!each || !keep_file(lines, path, &file))
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the source lines");
    each[lines->count++] = (struct stretch){ { file, number }, hunk, offset, size, NOT_PLACED, 0 };
    d->symbols.segments = UINT32_MAX;
    return LOR_OK;
}

void lines_free(struct lines *lines)
{
    for (size_t n = 0; n < lines->file_count; n++)
        free(lines->files[n]);
    free(lines->files);
    free(lines->each);
}

/* False if there is no room for it in the program that is loaded. */
static bool place(const struct lor_machine *m, struct stretch *stretch)
{
    uint32_t base = 0, size = UINT32_MAX;
    bool found = stretch->hunk == LOR_NO_HUNK || lor_get_hunk(m, stretch->hunk, &base, &size);
    stretch->address = base + stretch->offset;
    return found && (uint64_t)stretch->offset + stretch->size <= size;
}

/* Of several at one address, the last is the one that has the bytes. */
static int compare_stretches(const void *one, const void *other)
{
    const struct stretch *a = one, *b = other;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    if (a->line.file != b->line.file)
        return a->line.file < b->line.file ? -1 : 1;
    return a->line.number - b->line.number;
}

/* If any of them does not fit, the program is another, such as an earlier command of a startup-sequence. */
void lines_place(struct debugger *d)
{
    struct lines *lines = &d->lines;
    bool all_fit = true;
    for (size_t n = 0; n < lines->count; n++)
        all_fit &= place(d->m, &lines->each[n]);
    for (size_t n = 0; n < lines->count && !all_fit; n++)
        if (lines->each[n].hunk != LOR_NO_HUNK)
            lines->each[n].address = NOT_PLACED;
    if (lines->count)
        qsort(lines->each, lines->count, sizeof *lines->each, compare_stretches);
}

/* ---- By address ---- */

/* How many begin at or before it. */
static size_t count_up_to(const struct lines *lines, uint32_t address)
{
    size_t low = 0, high = lines->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (lines->each[middle].address <= address && lines->each[middle].address != NOT_PLACED)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct stretch *stretch_at(const struct debugger *d, uint32_t address)
{
    size_t count = count_up_to(&d->lines, address);
    const struct stretch *nearest = count ? &d->lines.each[count - 1] : NULL;
    return nearest && address - nearest->address < nearest->size ? nearest : NULL;
}

bool line_begins_at(const struct debugger *d, struct source_line line, uint32_t address)
{
    for (size_t n = count_up_to(&d->lines, address); n-- > 0 && d->lines.each[n].address == address;)
        if (is_same_line(d->lines.each[n].line, line))
            return true;
    return false;
}

void lines_step(struct debugger *d, const struct step *step)
{
    if (step->kind != STEP_INSTRUCTION)
        return;
    struct stretch *each = d->lines.each;
    for (size_t n = count_up_to(&d->lines, step->address); n-- > 0 && each[n].address == step->address;)
        each[n].runs++;
}

/* ---- By name ---- */

static bool is_separator(char c)
{
    return c == '/' || c == '\\' || c == ':';
}

static bool path_ends_with(const char *path, const char *name, size_t length)
{
    size_t whole = strlen(path);
    return whole >= length && memcmp(path + whole - length, name, length) == 0 &&
           (whole == length || is_separator(path[whole - length - 1]));
}

static bool file_named(struct debugger *d, const char *name, size_t length, uint32_t *file)
{
    unsigned matches = 0;
    for (uint32_t n = 0; n < d->lines.file_count; n++) {
        if (!path_ends_with(d->lines.files[n], name, length))
            continue;
        *file = n;
        matches++;
        if (strlen(d->lines.files[n]) == length)
            return true;
    }
    if (matches > 1)
        return REFUSE(d, "%u source files are called %.*s; give more of the path", matches, (int)length,
                      name);
    return matches || REFUSE(d, "the program has no line numbers for %.*s", (int)length, name);
}

bool line_named(struct debugger *d, const char *name, size_t length, uint32_t number,
                struct source_line *line)
{
    *line = (struct source_line){ 0 };
    if (!file_named(d, name, length, &line->file))
        return false;
    for (size_t n = 0; n < d->lines.count; n++) {
        struct source_line other = d->lines.each[n].line;
        bool is_nearer = !line->number || other.number < line->number;
        if (other.file == line->file && (uint32_t)other.number >= number && is_nearer)
            *line = other;
    }
    return line->number || REFUSE(d, "%.*s has no code from line %u on", (int)length, name, number);
}

struct phrase line_name(const struct debugger *d, struct source_line line)
{
    const char *path = d->lines.files[line.file], *name = path + strlen(path);
    while (name > path && !is_separator(name[-1]))
        name--;
    return phrase("%.100s:%d", name, line.number);
}

struct phrase source_name(const struct debugger *d, uint32_t address)
{
    const struct stretch *stretch = stretch_at(d, address);
    return stretch ? line_name(d, stretch->line) : (struct phrase){ "" };
}
