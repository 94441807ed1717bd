/* phrases.c: places in memory, told by what lies round them. */
#include "debug/guard/shared.h"

enum { NEAR_AFTER = 256, NEAR_BEFORE = 16 };

struct run buffer_at(const struct debugger *d, uint32_t address)
{
    const struct symbol *symbol = symbol_at(d, address);
    struct block block = block_at(d, address);
    if (block.use == USE_HUNK && symbol && symbol->size && block_holds(&block, symbol->address))
        return (struct run){ symbol->address, symbol->address + symbol->size };
    return (struct run){ block.start, block.end };
}

struct phrase bytes_name(uint32_t count)
{
    return phrase("%u byte%s", count, count == 1 ? "" : "s");
}

static struct phrase block_name(const struct debugger *d, const struct block *block)
{
    struct phrase size = bytes_name(block->end - block->start);
    if (block->use == USE_STACK)
        return phrase("the stack");
    if (block->call)
        return phrase("the %s from %s at %.70s", size.text, block->call, place_name(d, block->site).text);
    return block->use == USE_HUNK ? phrase("hunk %u", block->hunk) : phrase("the system's %s", size.text);
}

struct phrase buffer_name(const struct debugger *d, struct run buffer)
{
    struct block block = block_at(d, buffer.start);
    const struct symbol *symbol = symbol_at(d, buffer.start);
    if (symbol && symbol->address == buffer.start && symbol->size == buffer.end - buffer.start)
        return phrase("the %s of %.70s", bytes_name(symbol->size).text, symbol->name);
    return block_name(d, &block);
}

struct phrase place_outside(const struct debugger *d, uint32_t address, struct run buffer)
{
    struct phrase distance =
        address < buffer.start  ? phrase("%s before", bytes_name(buffer.start - address).text)
        : address == buffer.end ? phrase("just past the end of")
                                : phrase("%s past the end of", bytes_name(address - buffer.end).text);
    return phrase("$%06X, %.40s %.150s", address, distance.text, buffer_name(d, buffer).text);
}

/* The nearest of a program's blocks that the address may have been meant for, or one that is not its own. */
static struct block neighbour(const struct debugger *d, const struct block *here, uint32_t address)
{
    struct block before = *here, after = holdings_at(&d->holdings, here->end);
    while (before.kind != BLOCK_OWN && before.start && address - before.start < NEAR_AFTER)
        before = holdings_at(&d->holdings, before.start - 1);
    bool is_near_after = after.kind == BLOCK_OWN && after.start - address <= NEAR_BEFORE;
    if (is_near_after && (before.kind != BLOCK_OWN || after.start - address < address - before.end))
        return after;
    return before;
}

struct phrase whereabouts(const struct debugger *d, uint32_t address)
{
    struct block here = block_at(d, address);
    if (address < LOW_MEMORY_END)
        return phrase("$%06X, among the exception vectors, where a null pointer leads", address);
    if (!is_ram(d->m, address))
        return phrase("$%06X, where there is %s", address,
                      region_at(d->m, address) == &rom_region ? "ROM" : "no memory");
    if (here.kind == BLOCK_FREED)
        return phrase("$%06X, in the %s that the call at %.70s freed in frame %d", address,
                      bytes_name(here.end - here.start).text, place_name(d, here.site).text, (int)here.frame);
    if (here.kind == BLOCK_OWN)
        return phrase("$%06X, %s into %.150s", address, bytes_name(address - here.start).text,
                      block_name(d, &here).text);
    struct block near = neighbour(d, &here, address);
    if (near.kind == BLOCK_OWN)
        return place_outside(d, address, (struct run){ near.start, near.end });
    return phrase("$%06X, in %s memory", address, here.kind == BLOCK_FREE ? "free" : "the system's");
}
