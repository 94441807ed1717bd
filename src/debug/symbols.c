#include "debug/debugger.h"

#include <stdlib.h>

enum { REACH_OF_A_LABEL = 0x1000, HUNKS_SEARCHED = 64 };

lor_status lor_debug_add_symbol(lor_machine *m, const char *name, int hunk, uint32_t offset, uint32_t size)
{
    struct debugger *d = debugger_of(m);
    if (!d || !name || !*name || hunk < LOR_NO_HUNK || hunk >= LOR_MAX_HUNKS)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a symbol needs a debugger, a name and a possible hunk");
    struct symbols *s = &d->symbols;
    struct symbol *each = array_grow(s->each, s->count, &s->capacity, sizeof *each);
    char *copy = each ? malloc(strlen(name) + 1) : NULL;
    if (each)
        s->each = each;
    if (!copy)
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the symbols");
    memcpy(copy, name, strlen(name) + 1);
    each[s->count++] = (struct symbol){ copy, hunk, offset, size, NOT_PLACED, 0 };
    s->segments = UINT32_MAX;
    return LOR_OK;
}

void symbols_free(struct symbols *symbols)
{
    for (size_t n = 0; n < symbols->count; n++)
        free(symbols->each[n].name);
    free(symbols->each);
}

static void place(const struct lor_machine *m, struct symbol *symbol)
{
    uint32_t base = 0, size = m->map.address_mask;
    bool placed = (symbol->hunk == LOR_NO_HUNK || lor_get_hunk(m, symbol->hunk, &base, &size)) &&
                  symbol->offset <= size;
    symbol->address = placed ? (base + symbol->offset) & m->map.address_mask : NOT_PLACED;
    symbol->reach = symbol->hunk == LOR_NO_HUNK ? REACH_OF_A_LABEL : size - symbol->offset;
    if (symbol->size)
        symbol->reach = symbol->size;
}

/* Of several at one address, the last is the one shown: a function or variable rather than a bare label. */
static int compare_symbols(const void *one, const void *other)
{
    const struct symbol *a = one, *b = other;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return strcmp(b->name, a->name);
}

void symbols_place(struct debugger *d)
{
    struct symbols *s = &d->symbols;
    s->segments = d->m->host_port.segments;
    for (size_t n = 0; n < s->count; n++)
        place(d->m, &s->each[n]);
    if (s->count)
        qsort(s->each, s->count, sizeof *s->each, compare_symbols);
    lines_place(d);
}

const struct symbol *symbol_at(const struct debugger *d, uint32_t address)
{
    const struct symbols *s = &d->symbols;
    size_t low = 0, high = s->count;
    address &= d->m->map.address_mask;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (s->each[middle].address <= address)
            low = middle + 1;
        else
            high = middle;
    }
    const struct symbol *nearest = low ? &s->each[low - 1] : NULL;
    return nearest && nearest->address != NOT_PLACED && address - nearest->address < nearest->reach ? nearest
                                                                                                    : NULL;
}

const struct symbol *symbol_named(const struct debugger *d, const char *word, size_t length)
{
    for (size_t n = 0; n < d->symbols.count; n++) {
        const char *name = d->symbols.each[n].name;
        if (strncmp(name, word, length) == 0 && !name[length])
            return &d->symbols.each[n];
    }
    return NULL;
}

struct phrase symbol_name(const struct debugger *d, uint32_t address)
{
    const struct symbol *symbol = symbol_at(d, address);
    address &= d->m->map.address_mask;
    if (symbol && symbol->address == address)
        return phrase("%.100s", symbol->name);
    if (symbol)
        return phrase("%.100s+$%X", symbol->name, address - symbol->address);
    uint32_t base, size;
    bool has_hunks = d->m->host_port.state != LOR_PROGRAM_ENDED; /* their memory has been freed */
    for (int hunk = 0; has_hunks && hunk < HUNKS_SEARCHED && lor_get_hunk(d->m, hunk, &base, &size); hunk++)
        if (address - base < size)
            return phrase("hunk %d+$%X", hunk, address - base);
    return (struct phrase){ "" };
}
