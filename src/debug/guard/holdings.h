/* holdings.h: whose each byte of RAM is, and whether it has been written. */
#ifndef DEBUG_GUARD_HOLDINGS_H
#define DEBUG_GUARD_HOLDINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum block_kind {
    BLOCK_SYSTEM, /* no program has been told of it */
    BLOCK_LENT,   /* the system's, but made for a program, or reached by pointers that it was given */
    BLOCK_SEIZED, /* the system's, and a program has been warned of writing there */
    BLOCK_OWN,    /* a program's hunk, stack or allocation */
    BLOCK_MARGIN, /* what an allocation was rounded up by */
    BLOCK_FREE,
    BLOCK_FREED /* free since a program gave it back */
};

enum block_use { USE_NONE, USE_HUNK, USE_STACK, USE_ALLOCATION, USE_POOLED };

struct block {
    uint32_t start, end;
    uint32_t serial;  /* of the allocation that it is part of, counted from 1; or 0 */
    uint32_t site;    /* the program's call that allocated it, or that freed it; or 0 */
    const char *call; /* the name of the one that allocated it */
    int32_t frame;    /* in which it was freed */
    uint16_t program, hunk;
    uint8_t kind, use;
};

struct written_page;

/* All zeros is the system's throughout, and never written. */
struct holdings {
    struct block *blocks; /* by address; what lies between them is BLOCK_SYSTEM */
    size_t count, capacity;
    struct written_page **pages; /* by address */
    size_t page_count, page_capacity;
    bool is_incomplete; /* the host's memory has run out */
};

void holdings_free(struct holdings *h);
void holdings_copy(struct holdings *to, const struct holdings *from);
size_t holdings_bytes(const struct holdings *h);

struct block holdings_at(const struct holdings *h, uint32_t address);

/* Cuts back or drops whatever was there. */
void holdings_put(struct holdings *h, struct block block);

void holdings_mark(struct holdings *h, uint32_t start, uint32_t end, bool written);
bool holdings_any_written(const struct holdings *h, uint32_t start, uint32_t end);

static inline bool block_holds(const struct block *block, uint32_t address)
{
    return address - block->start < block->end - block->start;
}

static inline bool block_is_free(const struct block *block)
{
    return block->kind == BLOCK_FREE || block->kind == BLOCK_FREED;
}

/* Also one that it has freed, for a program may still be running there. */
static inline bool block_is_a_programs(const struct block *block)
{
    return block->use != USE_NONE;
}

#endif
