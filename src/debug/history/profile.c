#include "debug/debugger.h"

#include <stdlib.h>

enum { PAGE_WORDS = PAGE_BYTES / 2, BLOCK_BYTES = 0x100, WHOLE_ROM = ADDRESS_MASK };

/* A symbol, or where there is none a block of addresses. Beside a program that has symbols, the ROM is one.
 */
struct row {
    const struct symbol *symbol;
    uint32_t block;
    struct cost cost;
};

struct table {
    struct row *rows;
    size_t count, capacity;
    struct cost total;
};

void profile_free(struct profile *profile)
{
    for (unsigned bank = 0; bank < BANKS; bank++) {
        for (unsigned page = 0; profile->banks[bank] && page < PAGES; page++)
            free(profile->banks[bank][page]);
        free(profile->banks[bank]);
    }
    *profile = (struct profile){ 0 };
}

/* NULL if memory runs out. */
static struct cost *cost_at(struct profile *profile, uint32_t address)
{
    struct cost ***bank = &profile->banks[address >> BANK_BITS];
    if (!*bank)
        *bank = calloc(PAGES, sizeof(struct cost *));
    if (!*bank)
        return NULL;
    struct cost **page = &(*bank)[page_of(address)];
    if (!*page)
        *page = calloc(PAGE_WORDS, sizeof **page);
    return *page ? *page + address % PAGE_BYTES / 2 : NULL;
}

void profile_step(struct debugger *d, const struct step *step)
{
    struct profile *p = &d->profile;
    if (!p->on)
        return;
    if (step->kind == STEP_IDLE) {
        p->stopped += step->clocks;
        return;
    }
    uint32_t address = step->kind == STEP_INTERRUPT ? d->notes.steps.address : step->address;
    struct cost *cost = cost_at(p, address);
    if (!cost)
        return;
    unsigned waited = (unsigned)clocks_in_slots(&d->m->pace, step->waited);
    unsigned waiting = (unsigned)earlier(waited + p->owed, step->clocks);
    p->owed = waited > waiting ? waited - waiting : 0;

    cost->instructions += step->kind == STEP_INSTRUCTION;
    cost->executing += step->clocks - waiting;
    cost->waiting += waiting;
}

static uint64_t clocks_of(const struct cost *cost)
{
    return cost->executing + cost->waiting;
}

static void add_cost(struct cost *sum, const struct cost *cost)
{
    sum->instructions += cost->instructions;
    sum->executing += cost->executing;
    sum->waiting += cost->waiting;
}

/* Addresses come in order, so a row's come together. */
static bool add_address(const struct debugger *d, struct table *table, uint32_t address,
                        const struct cost *cost)
{
    const struct symbol *symbol = symbol_at(d, address);
    struct row row = { symbol, symbol ? symbol->address : address - address % BLOCK_BYTES, { 0 } };
    if (!symbol && d->symbols.count && region_at(d->m, address) == &rom_region)
        row.block = WHOLE_ROM;
    const struct row *last = table->count ? &table->rows[table->count - 1] : NULL;
    if (!last || last->symbol != row.symbol || last->block != row.block) {
        struct row *rows = array_grow(table->rows, table->count, &table->capacity, sizeof row);
        if (!rows)
            return false;
        table->rows = rows;
        rows[table->count++] = row;
    }
    add_cost(&table->rows[table->count - 1].cost, cost);
    add_cost(&table->total, cost);
    return true;
}

static bool gather(const struct debugger *d, struct table *table)
{
    for (uint32_t page = 0; page < BANKS * PAGES; page++) {
        struct cost *const *bank = d->profile.banks[page / PAGES];
        const struct cost *costs = bank ? bank[page % PAGES] : NULL;
        for (uint32_t word = 0; costs && word < PAGE_WORDS; word++)
            if (clocks_of(&costs[word]) && !add_address(d, table, page * PAGE_BYTES + 2 * word, &costs[word]))
                return false;
    }
    return true;
}

static int compare_rows(const void *one, const void *other)
{
    const struct row *a = one, *b = other;
    if (clocks_of(&a->cost) != clocks_of(&b->cost))
        return clocks_of(&a->cost) > clocks_of(&b->cost) ? -1 : 1;
    return (a->block > b->block) - (a->block < b->block);
}

static void print_row(struct debugger *d, const struct cost *cost, uint64_t all, const char *name)
{
    debugger_say(d, "%6s %12s %12s %7s %12s  %s", percentage(clocks_of(cost), all).text,
                 decimal(cost->executing).text, decimal(cost->waiting).text,
                 percentage(cost->waiting, clocks_of(cost)).text, decimal(cost->instructions).text, name);
}

bool profile_print(struct debugger *d, uint32_t rows)
{
    struct table table = { 0 };
    if (!gather(d, &table)) {
        free(table.rows);
        return REFUSE(d, "there is not enough memory for the profile");
    }
    if (table.count)
        qsort(table.rows, table.count, sizeof *table.rows, compare_rows);
    uint64_t all = clocks_of(&table.total) + d->profile.stopped;
    debugger_say(d, "%6s %12s %12s %7s %12s  %s", "Time", "Executing", "Waiting", "Waits", "Instructions",
                 "Code");
    for (size_t n = 0; n < table.count && n < rows; n++) {
        const struct row *row = &table.rows[n];
        struct phrase block = row->block == WHOLE_ROM
                                  ? phrase("(ROM)")
                                  : phrase("$%06X-$%06X", row->block, row->block + BLOCK_BYTES - 1);
        print_row(d, &row->cost, all, row->symbol ? row->symbol->name : block.text);
    }
    print_row(d, &table.total, all, "(all code)");
    debugger_say(d, "%6s %12s %12s %7s %12s  %s", percentage(d->profile.stopped, all).text, "", "", "", "",
                 "(stopped)");
    debugger_say(d, "%s CPU clocks in all. Waiting is for the chip bus.", decimal(all).text);
    free(table.rows);
    return true;
}
