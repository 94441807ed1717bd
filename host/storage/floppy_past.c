#include "host/storage/floppy_past.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PARTS = MOST_UNPACKED_BYTES / LOR_SECTOR_SIZE };

static void parts_free(struct parts *parts)
{
    free(parts->bytes);
    *parts = (struct parts){ 0 };
}

static bool parts_cover(struct parts *parts, uint64_t size)
{
    uint64_t count = size / LOR_SECTOR_SIZE + 1;
    if (parts->bytes && count <= parts->count)
        return true;
    void *bytes = count <= MOST_PARTS + 1 ? realloc(parts->bytes, (size_t)count * LOR_SECTOR_SIZE) : NULL;
    if (!bytes)
        return false;
    parts->bytes = bytes;
    memset(parts->bytes + parts->count, 0, ((size_t)count - parts->count) * LOR_SECTOR_SIZE);
    parts->count = (size_t)count;
    return true;
}

static bool parts_copy(struct parts *parts, const void *data, size_t size)
{
    parts_free(parts);
    if (!parts_cover(parts, size))
        return false;
    memcpy(parts->bytes, data, size);
    for (size_t i = 0; i < parts->count; i++)
        parts->print += sector_print(i, parts->bytes[i]);
    return true;
}

static const uint8_t *part_of(const struct parts *parts, uint64_t number)
{
    static const uint8_t zeros[LOR_SECTOR_SIZE];
    return number < parts->count ? parts->bytes[number] : zeros;
}

bool floppy_past_open(struct floppy_past *past, const struct store *store, const struct media_item *item,
                      const struct bytes *image)
{
    *past = (struct floppy_past){ .opened_size = image->size, .replaced = { .numbers_only = true } };
    undo_log_open(&past->log, store, item);
    bool copied = parts_copy(&past->opened, image->data, image->size);
    past->latest =
        (struct undo_mark){ .kind = UNDO_LATEST, .print = past->opened.print, .size = image->size };
    return copied;
}

void floppy_past_close(struct floppy_past *past)
{
    undo_log_close(&past->log);
    parts_free(&past->opened);
    parts_free(&past->recalled);
    sector_map_clear(&past->replaced);
}

static bool is_as_opened(void *user, const struct undo_mark *mark)
{
    const struct floppy_past *past = user;
    return mark->print == past->opened.print && mark->size == past->opened_size;
}

static bool has_log(struct floppy_past *past)
{
    if (!past->has_searched)
        undo_log_borrow(&past->log, is_as_opened, past);
    past->has_searched = true;
    return past->log.file != NULL;
}

/* ---- Keeping ---- */

static bool mark_opened(struct floppy_past *past, struct error *error)
{
    struct undo_log *log = &past->log;
    struct undo_mark mark = { .kind = UNDO_WANTED, .print = past->opened.print, .size = past->opened_size };
    past->is_marked =
        past->is_marked ||
        (undo_log_begin(log, error) && ((log->last.kind == UNDO_WANTED && is_as_opened(past, &log->last)) ||
                                        undo_log_add_mark(log, mark, error)));
    return past->is_marked;
}

static bool bring_log_up_to_date(struct floppy_past *past, struct error *error)
{
    struct undo_log *log = &past->log;
    has_log(past);
    if (!mark_opened(past, error))
        return false;
    for (; past->logged < past->replaced.count; past->logged++) {
        uint64_t number = past->replaced.numbers[past->logged];
        if (!undo_log_add_sector(log, number, part_of(&past->opened, number), error))
            return false;
    }
    return (log->last.print == past->latest.print || undo_log_add_mark(log, past->latest, error)) &&
           undo_log_sync(log, error);
}

static bool note_replaced(struct floppy_past *past, const struct parts *next)
{
    for (size_t i = 0; i < next->count || i < past->opened.count; i++)
        if (memcmp(part_of(next, i), part_of(&past->opened, i), LOR_SECTOR_SIZE) != 0 &&
            !sector_map_put(&past->replaced, i, NULL))
            return false;
    return true;
}

bool floppy_past_give_way(struct floppy_past *past, const struct bytes *image, struct error *error)
{
    struct parts next = { 0 };
    bool noted = parts_copy(&next, image->data, image->size) && note_replaced(past, &next);
    past->latest.print = next.print;
    past->latest.size = image->size;
    parts_free(&next);
    if (!noted)
        return FAIL(error, "out of memory");
    return bring_log_up_to_date(past, error);
}

/* ---- Recalling ---- */

static void put_back(struct parts *parts, const struct undo_record *record)
{
    if (record->sector >= MOST_PARTS || !parts_cover(parts, record->sector * LOR_SECTOR_SIZE))
        return;
    uint8_t *part = parts->bytes[record->sector];
    parts->print += sector_print(record->sector, record->bytes) - sector_print(record->sector, part);
    memcpy(part, record->bytes, LOR_SECTOR_SIZE);
}

const void *floppy_past_recall(struct floppy_past *past, int age, size_t *size)
{
    struct parts *image = &past->recalled;
    if (age == 0)
        past->unread =
            has_log(past) && parts_copy(image, past->opened.bytes, past->opened_size) ? past->log.records : 0;
    struct undo_record record;
    while (past->unread && undo_log_read(&past->log, --past->unread, &record)) {
        if (record.type == RECORD_SECTOR)
            put_back(image, &record);
        if (record.type == RECORD_MARK && record.mark.kind == UNDO_WANTED &&
            record.mark.print == image->print && !is_as_opened(past, &record.mark) &&
            parts_cover(image, record.mark.size)) {
            *size = (size_t)record.mark.size;
            return image->bytes;
        }
    }
    parts_free(image);
    past->unread = 0;
    return NULL;
}
