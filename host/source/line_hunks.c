#include "host/source/line_hunks.h"

#include "host/base/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TAG = 4, NAME_LENGTH = 8, NAME = 12, PAIR_SIZE = 8, LONGEST_NAME = 4096 };
enum { LINE_MASK = 0xFFFFFF }; /* SAS/C has flags above it */

struct mark {
    int hunk, line;
    uint32_t offset, hunk_size;
    const char *name; /* with no zero after it if it fills its long words */
    int name_size;
    size_t order; /* 0 for a symbol */
};

void line_hunks_begin(struct line_hunks *lines, int hunk, uint32_t size)
{
    lines->hunk = hunk;
    lines->hunk_size = size;
}

void line_hunks_note_symbol(struct line_hunks *lines, uint32_t offset)
{
    const struct mark mark = {
        .hunk = lines->hunk, .offset = offset, .hunk_size = lines->hunk_size, .name = ""
    };
    if (offset < lines->hunk_size)
        buffer_add(&lines->marks, &mark, sizeof mark);
}

void line_hunks_take(struct line_hunks *lines, const uint8_t *bytes, size_t size)
{
    if (lines->hunk == LOR_NO_HUNK || size < NAME || memcmp(bytes + TAG, "LINE", 4) != 0 ||
        get_long(bytes + NAME_LENGTH) > LONGEST_NAME / 4)
        return;
    struct mark mark = { .hunk = lines->hunk,
                         .hunk_size = lines->hunk_size,
                         .name = (const char *)bytes + NAME,
                         .name_size = 4 * (int)get_long(bytes + NAME_LENGTH) };
    for (size_t at = NAME + (size_t)mark.name_size; at + PAIR_SIZE <= size; at += PAIR_SIZE) {
        mark.line = (int)(get_long(bytes + at) & LINE_MASK);
        mark.offset = get_long(bytes) + get_long(bytes + at + 4);
        mark.order = lines->marks.size + 1;
        if (mark.offset < mark.hunk_size)
            buffer_add(&lines->marks, &mark, sizeof mark);
    }
}

static int compare_marks(const void *one, const void *other)
{
    const struct mark *a = one, *b = other;
    if (a->hunk != b->hunk)
        return a->hunk - b->hunk;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

bool line_hunks_give(struct line_hunks *lines, struct sources *sources, struct error *error)
{
    struct mark *marks = (struct mark *)(void *)lines->marks.text;
    size_t count = lines->marks.size / sizeof *marks;
    if (lines->marks.failed)
        return FAIL(error, "out of memory");
    if (count)
        qsort(marks, count, sizeof *marks, compare_marks);
    for (size_t n = 0; n < count; n++) {
        const struct mark *mark = &marks[n];
        uint32_t end = n + 1 < count && mark[1].hunk == mark->hunk ? mark[1].offset : mark->hunk_size;
        char name[LONGEST_NAME + 1];
        snprintf(name, sizeof name, "%.*s", mark->name_size, mark->name);
        if (!sources_add_line(sources, name, mark->line, mark->hunk, mark->offset, end - mark->offset, error))
            return false;
    }
    return true;
}

void line_hunks_free(struct line_hunks *lines)
{
    buffer_free(&lines->marks);
}
