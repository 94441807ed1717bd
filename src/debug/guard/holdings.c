#include "debug/debugger.h"

#include <stdlib.h>

struct written_page {
    uint32_t number;
    uint8_t bits[PAGE_BYTES / 8];
};

void holdings_free(struct holdings *h)
{
    for (size_t n = 0; n < h->page_count; n++)
        free(h->pages[n]);
    free(h->pages);
    free(h->blocks);
    *h = (struct holdings){ 0 };
}

size_t holdings_bytes(const struct holdings *h)
{
    return h->count * sizeof(struct block) + h->page_count * sizeof(struct written_page);
}

/* ---- Blocks ---- */

/* The first that ends above the address. */
static size_t block_index(const struct holdings *h, uint32_t address)
{
    size_t low = 0, high = h->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (h->blocks[middle].end <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct block holdings_at(const struct holdings *h, uint32_t address)
{
    size_t n = block_index(h, address);
    if (n < h->count && h->blocks[n].start <= address)
        return h->blocks[n];
    return (struct block){ .start = n ? h->blocks[n - 1].end : 0,
                           .end = n < h->count ? h->blocks[n].start : UINT32_MAX };
}

void holdings_put(struct holdings *h, struct block block)
{
    enum { MOST_PIECES = 3 };
    if (block.start >= block.end)
        return;
    struct block *blocks = array_grow(h->blocks, h->count + MOST_PIECES, &h->capacity, sizeof block);
    if (!blocks) {
        h->is_incomplete = true;
        return;
    }
    h->blocks = blocks;
    size_t first = block_index(h, block.start), after = first, count = 0;
    while (after < h->count && blocks[after].start < block.end)
        after++;

    struct block pieces[MOST_PIECES];
    if (first < after && blocks[first].start < block.start) {
        pieces[count] = blocks[first];
        pieces[count++].end = block.start;
    }
    pieces[count++] = block;
    if (first < after && blocks[after - 1].end > block.end) {
        pieces[count] = blocks[after - 1];
        pieces[count++].start = block.end;
    }
    memmove(blocks + first + count, blocks + after, (h->count - after) * sizeof block);
    memcpy(blocks + first, pieces, count * sizeof block);
    h->count += count - (after - first);
}

/* ---- What has been written ---- */

static size_t page_index(const struct holdings *h, uint32_t number)
{
    size_t low = 0, high = h->page_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (h->pages[middle]->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static struct written_page *find_page(const struct holdings *h, uint32_t number)
{
    size_t n = page_index(h, number);
    return n < h->page_count && h->pages[n]->number == number ? h->pages[n] : NULL;
}

static struct written_page *add_page(struct holdings *h, uint32_t number)
{
    struct written_page **pages =
        array_grow(h->pages, h->page_count, &h->page_capacity, sizeof(struct written_page *));
    if (pages)
        h->pages = pages;
    struct written_page *page = pages ? calloc(1, sizeof *page) : NULL;
    if (!page) {
        h->is_incomplete = true;
        return NULL;
    }
    size_t n = page_index(h, number);
    memmove(pages + n + 1, pages + n, (h->page_count++ - n) * sizeof(struct written_page *));
    page->number = number;
    return pages[n] = page;
}

static void mark_in_page(struct written_page *page, uint32_t from, uint32_t to, bool written)
{
    while (from < to) {
        uint8_t *byte = &page->bits[from / 8], bit = (uint8_t)(1 << from % 8);
        uint32_t whole_bytes = from % 8 ? 0 : (to - from) / 8;
        if (whole_bytes)
            memset(byte, written ? UINT8_MAX : 0, whole_bytes);
        else
            *byte = written ? *byte | bit : *byte & (uint8_t)~bit;
        from += whole_bytes ? 8 * whole_bytes : 1;
    }
}

void holdings_mark(struct holdings *h, uint32_t start, uint32_t end, bool written)
{
    while (start < end) {
        uint32_t from = start % PAGE_BYTES, size = (uint32_t)earlier(end - start, PAGE_BYTES - from);
        struct written_page *page = find_page(h, start / PAGE_BYTES);
        if (!page && written)
            page = add_page(h, start / PAGE_BYTES);
        if (page)
            mark_in_page(page, from, from + size, written);
        start += size;
    }
}

bool holdings_any_written(const struct holdings *h, uint32_t start, uint32_t end)
{
    for (uint32_t address = start; address < end; address++) {
        const struct written_page *page = find_page(h, address / PAGE_BYTES);
        if (page && page->bits[address % PAGE_BYTES / 8] >> address % 8 & 1)
            return true;
    }
    return false;
}

void holdings_copy(struct holdings *to, const struct holdings *from)
{
    struct holdings copy = { .is_incomplete = from->is_incomplete };
    for (size_t n = 0; n < from->count; n++)
        holdings_put(&copy, from->blocks[n]);
    for (size_t n = 0; n < from->page_count; n++) {
        struct written_page *page = add_page(&copy, from->pages[n]->number);
        if (page)
            *page = *from->pages[n];
    }
    holdings_free(to);
    *to = copy;
}
