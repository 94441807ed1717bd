/* Turning an executable that lies in memory into a program, in the same place.
 *
 * Its hunks are laid out first, then relocated where they lie in the file, and last moved. */
#include "amiga/hunks.h"
#include "whdload/whdload.h"

#define FIRST_RELOCATE_TAG 0x88100000U

enum relocate_tag { WHDLTAG_CHIPPTR, WHDLTAG_FASTPTR, WHDLTAG_ALIGN, WHDLTAG_LOADSEG };
enum { SEGMENT_HEADER_SIZE = 8, LARGEST_HUNK = 1 << 28 };

struct area {
    uint8_t *start, *next;
    uint32_t *size; /* the tag's value, in which the slave is told how much has been used */
};

struct loading {
    const uint32_t *next;
    struct area areas[3]; /* by a hunk's memory bits: any, chip and fast */
    uint32_t alignment, header_size, count;
    struct hunk *hunks;
};

static void take_tags(struct loading *l, struct tag *tags)
{
    for (struct tag *tag; (tag = tags_next(&tags));) {
        enum relocate_tag name = tag->name - FIRST_RELOCATE_TAG;
        uint8_t *address = (uint8_t *)tag->value;
        switch (name) {
        case WHDLTAG_CHIPPTR:
        case WHDLTAG_FASTPTR: l->areas[1 + name] = (struct area){ address, address, &tag->value }; break;
        case WHDLTAG_ALIGN: l->alignment = MAX(tag->value, 1); break;
        case WHDLTAG_LOADSEG: l->header_size = tag->value ? SEGMENT_HEADER_SIZE : 0; break;
        }
    }
}

static bool lay_out(struct loading *l)
{
    const uint32_t *header = l->next;
    l->count = header[2];
    if (header[0] != HUNK_HEADER || header[1] || header[3] || !l->count || l->count > MOST_HUNKS)
        return false;
    l->next += 5;
    for (struct hunk *hunk = l->hunks; hunk < l->hunks + l->count; hunk++) {
        uint32_t kind = *l->next >> HUNK_MEMORY_SHIFT, size = 4 * (*l->next++ & HUNK_NUMBER_MASK);
        if (kind == HUNK_MEMORY_FOLLOWS)
            kind = *l->next & MEMF_CHIP ? 1 : *l->next & MEMF_FAST ? 2 : 0, l->next++;
        if (size > LARGEST_HUNK)
            return false;
        struct area *area = l->areas[kind].start ? &l->areas[kind] : l->areas;
        *hunk =
            (struct hunk){ .to = area->next + l->header_size, .size = size, .is_apart = area != l->areas };
        size += l->header_size + l->alignment - 1;
        area->next += size - size % l->alignment;
    }
    return true;
}

static uint32_t take(const uint8_t **next, bool is_short)
{
    uint32_t value = is_short ? word_at(*next) : long_at(*next);
    *next += is_short ? 2 : 4;
    return value;
}

static bool apply_relocations(struct loading *l, const struct hunk *hunk, bool are_short)
{
    const uint8_t *next = (const uint8_t *)l->next;
    for (uint32_t count; (count = take(&next, are_short));) {
        uint32_t target = take(&next, are_short);
        if (target >= l->count)
            return false;
        for (uint32_t address = (uint32_t)l->hunks[target].to; count; count--) {
            uint32_t offset = take(&next, are_short), value;
            if (hunk->stored < sizeof value || offset > hunk->stored - sizeof value)
                return false;
            if (offset % 2 == 0) {
                *(uint32_t *)(hunk->from + offset) += address;
                continue;
            }
            host_bulk(HOST_MOVE, &value, hunk->from + offset, sizeof value);
            value += address;
            host_bulk(HOST_MOVE, hunk->from + offset, &value, sizeof value);
        }
    }
    l->next += (next - (const uint8_t *)l->next + 2) / 4;
    return true;
}

/* Some linkers leave a hunk's end out, so the next one's start ends it too. */
static bool read_hunk(struct loading *l, struct hunk *hunk)
{
    for (bool has_body = false;;) {
        uint32_t type = *l->next++ & HUNK_NUMBER_MASK;
        switch (type) {
        case HUNK_CODE:
        case HUNK_DATA:
        case HUNK_BSS:
            if (has_body) {
                l->next--;
                return true;
            }
            has_body = true;
            hunk->stored = type == HUNK_BSS ? 0 : 4 * *l->next;
            hunk->from = (uint8_t *)++l->next;
            l->next += hunk->stored / 4;
            if (hunk->stored > hunk->size)
                return false;
            break;
        case HUNK_RELOC32:
        case HUNK_DREL32:
        case HUNK_RELOC32SHORT:
            if (!apply_relocations(l, hunk, type != HUNK_RELOC32))
                return false;
            break;
        case HUNK_SYMBOL:
            for (uint32_t length; (length = *l->next++);)
                l->next += (length & 0xFFFFFF) + 1;
            break;
        case HUNK_NAME:
        case HUNK_DEBUG: l->next += *l->next + 1; break;
        case HUNK_END:
            if (has_body)
                return true;
            break;
        default: return false;
        }
    }
}

/* Packed down first and then spread out from the last, no hunk lands on one that is still to be moved. */
static void move_hunks(const struct loading *l)
{
    uint8_t *packed = l->areas[0].start;
    for (struct hunk *hunk = l->hunks; hunk < l->hunks + l->count; hunk++) {
        uint8_t *to = hunk->is_apart ? hunk->to : packed;
        host_bulk(HOST_MOVE, to, hunk->from, hunk->stored);
        hunk->from = to;
        packed += hunk->is_apart ? 0 : hunk->stored;
    }
    BPTR link = 0;
    for (const struct hunk *hunk = l->hunks + l->count; hunk-- > l->hunks;) {
        uint32_t padding = (l->alignment - (hunk->size + l->header_size) % l->alignment) % l->alignment;
        host_bulk(HOST_MOVE, hunk->to, hunk->from, hunk->stored);
        host_fill(hunk->to + hunk->stored, 0, hunk->size - hunk->stored + padding);
        if (l->header_size) {
            uint32_t *header = (uint32_t *)hunk->to - 2;
            header[0] = hunk->size + SEGMENT_HEADER_SIZE;
            header[1] = link;
            link = MKBADDR(header + 1);
        }
    }
}

int32_t relocate(uint8_t *file, struct tag *tags)
{
    struct loading l = {
        .next = (uint32_t *)file, .areas = { { file, file, NULL } }, .alignment = 1, .hunks = whd.work->hunks
    };
    take_tags(&l, tags);
    if (!lay_out(&l))
        return -1;
    for (uint32_t i = 0; i < l.count; i++)
        if (!read_hunk(&l, &l.hunks[i]))
            return -1;
    for (const struct area *area = l.areas; area < l.areas + COUNT(l.areas); area++) {
        if (whd.game_is_running)
            memory_check(area->start, area->next - area->start);
        if (area->size)
            *area->size = area->next - area->start;
    }
    move_hunks(&l);
    return l.areas[0].next - file;
}

bool relocate_as_segments(uint8_t *file)
{
    struct tag tags[] = { { FIRST_RELOCATE_TAG + WHDLTAG_LOADSEG, true }, { 0, 0 } };
    return relocate(file, tags) >= 0;
}
