#include "host/source/coverage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A stretch of code. */
struct record {
    const char *file;
    int line;
    uint32_t address;
    uint64_t runs;
    const char *function; /* the symbol at its start, or NULL */
};

static bool read_record(const lor_machine *machine, size_t index, struct record *record)
{
    record->file = lor_debug_get_line(machine, index, &record->line, &record->address, &record->runs);
    record->function = NULL;
    return record->file;
}

bool coverage_check(const lor_machine *machine, struct error *error)
{
#ifdef LORRAINE_HAVE_LIBDW
    static const char advice[] = "compile with -g";
#else
    static const char advice[] = "for DWARF, build Lorraine with libdw";
#endif
    struct record first;
    return read_record(machine, 0, &first) ||
           FAIL(error, "the program has no line numbers; assemble with -linedebug, %s, or give --symbols",
                advice);
}

/* They come by address, and of several at one only the first is given the symbol. */
static void gather(struct sources *sources, struct buffer *records)
{
    struct record record;
    uint32_t last = LOR_NO_ADDRESS, offset;
    for (size_t n = 0; read_record(sources->machine, n, &record); n++) {
        if (sources_data_width(sources, record.file, record.line))
            continue;
        const char *symbol = lor_debug_symbol_at(sources->machine, record.address, &offset);
        if (symbol && !offset && record.address != last && record.address != LOR_NO_ADDRESS)
            record.function = symbol;
        last = record.address;
        buffer_add(records, &record, sizeof record);
    }
}

static int compare_records(const void *one, const void *other)
{
    const struct record *a = one, *b = other;
    if (a->file != b->file)
        return strcmp(a->file, b->file);
    return a->line != b->line ? a->line - b->line : (a->address > b->address) - (a->address < b->address);
}

static void print_functions(const struct record *first, const struct record *end, struct buffer *text)
{
    unsigned found = 0, hit = 0;
    for (const struct record *r = first; r < end; r++)
        if (r->function)
            buffer_print(text, "FN:%d,%s\n", r->line, r->function);
    for (const struct record *r = first; r < end; r++) {
        if (!r->function)
            continue;
        buffer_print(text, "FNDA:%" PRIu64 ",%s\n", r->runs, r->function);
        found++;
        hit += r->runs > 0;
    }
    buffer_print(text, "FNF:%u\nFNH:%u\n", found, hit);
}

static void print_lines(const struct record *r, const struct record *end, struct buffer *text)
{
    unsigned found = 0, hit = 0;
    while (r < end) {
        int line = r->line;
        uint64_t runs = 0;
        for (; r < end && r->line == line; r++)
            runs += r->runs;
        buffer_print(text, "DA:%d,%" PRIu64 "\n", line, runs);
        found++;
        hit += runs > 0;
    }
    buffer_print(text, "LF:%u\nLH:%u\n", found, hit);
}

bool coverage_print(struct sources *sources, struct buffer *text, struct error *error)
{
    struct buffer gathered = { 0 };
    gather(sources, &gathered);
    struct record *records = (struct record *)(void *)gathered.text;
    size_t count = gathered.size / sizeof *records;
    if (count)
        qsort(records, count, sizeof *records, compare_records);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && records[end].file == records[first].file)
            end++;
        buffer_print(text, "TN:\nSF:%s\n", records[first].file);
        print_functions(records + first, records + end, text);
        print_lines(records + first, records + end, text);
        buffer_print(text, "end_of_record\n");
    }
    bool ok = !gathered.failed && !text->failed;
    buffer_free(&gathered);
    return ok || FAIL(error, "out of memory");
}
