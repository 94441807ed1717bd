#include "host/storage/hard_past.h"

#include "host/base/numbers.h"
#include "host/base/system.h"

#include <string.h>

/* A smaller image is read again, which is surer than its date. */
enum { SECTORS_KNOWN_BY_DATE = (256 << 20) / LOR_SECTOR_SIZE };

static bool unreadable(const struct hard_past *past, struct error *error)
{
    return FAIL(error, "%s: it cannot be read, or memory has run out", past->file.item.label);
}

/* ---- The fingerprint ---- */

static uint64_t stamp(const struct hard_past *past)
{
    const struct hard_file *file = &past->file;
    uint8_t times[2 * sizeof(uint64_t)];
    put_quad(times, system_modified(file->item.path));
    put_quad(times + sizeof(uint64_t), file->stored.file ? system_modified(file->journal_path) : 0);
    return hash_bytes(FIRST_HASH, times, sizeof times);
}

static struct undo_mark mark_of_image(const struct hard_past *past, enum undo_kind kind)
{
    return (struct undo_mark){ .kind = kind,
                               .print = past->print,
                               .size = hard_past_sectors(past) * LOR_SECTOR_SIZE,
                               .stamp = stamp(past) };
}

static bool is_large(const struct hard_past *past)
{
    return hard_past_sectors(past) > SECTORS_KNOWN_BY_DATE;
}

static bool read_all(struct hard_past *past)
{
    uint8_t bytes[LOR_SECTOR_SIZE];
    uint64_t sector = 0;
    past->print = 0;
    container_read_ahead(&past->file.container, true);
    for (; sector < hard_past_sectors(past) && hard_file_read(&past->file, sector, bytes); sector++)
        past->print += sector_print(sector, bytes);
    container_read_ahead(&past->file.container, false);
    past->knows_print = sector == hard_past_sectors(past);
    return past->knows_print;
}

static bool is_the_image(void *user, const struct undo_mark *mark)
{
    struct hard_past *past = user;
    if (mark->size != hard_past_sectors(past) * LOR_SECTOR_SIZE)
        return false;
    if (is_large(past) && !past->knows_print)
        return mark->stamp == stamp(past);
    return (past->knows_print || read_all(past)) && mark->print == past->print;
}

static bool has_log(struct hard_past *past)
{
    struct undo_log *log = &past->log;
    if (past->has_searched)
        return log->file != NULL;
    past->has_searched = true;
    undo_log_borrow(log, is_the_image, past);
    if (is_large(past) && !past->knows_print && log->ends_with_mark && log->last.kind != UNDO_CHANGING &&
        is_the_image(past, &log->last)) {
        past->print = log->last.print;
        past->knows_print = true;
    }
    return log->file != NULL;
}

bool hard_past_measure(struct hard_past *past, struct error *error)
{
    has_log(past);
    if (past->knows_print)
        return true;
    if (!read_all(past))
        return unreadable(past, error);
    undo_log_borrow(&past->log, is_the_image, past);
    return true;
}

/* ---- Writing ---- */

static bool add_mark(struct hard_past *past, struct undo_mark mark, struct error *error)
{
    sector_map_clear(&past->logged);
    return undo_log_add_mark(&past->log, mark, error);
}

/* Only a sector's first write after a mark matters to the version that is marked. */
static bool log_sector(struct hard_past *past, uint64_t sector, const uint8_t *old, struct error *error)
{
    if (sector_map_has(&past->logged, sector))
        return true;
    if (!undo_log_add_sector(&past->log, sector, old, error))
        return false;
    sector_map_put(&past->logged, sector, NULL);
    return true;
}

/* A log that cannot be written is no reason to refuse the guest its disk. */
static void tell_of_log(struct hard_past *past, const struct error *error)
{
    if (!past->log_has_failed)
        note(&past->file.store->notes, NOTE_WARNING, "%s; earlier states of %s may no longer open",
             error->text, past->file.item.label);
    past->log_has_failed = true;
}

bool hard_past_write(struct hard_past *past, uint64_t sector, const uint8_t *old, const uint8_t *bytes)
{
    struct error error;
    if (memcmp(old, bytes, LOR_SECTOR_SIZE) == 0)
        return true;
    if (has_log(past) && !log_sector(past, sector, old, &error))
        tell_of_log(past, &error);
    if (!hard_file_write(&past->file, sector, bytes)) {
        uint8_t left[LOR_SECTOR_SIZE];
        past->knows_print &= hard_file_read(&past->file, sector, left) && memcmp(left, old, sizeof left) == 0;
        return false;
    }
    past->print += sector_print(sector, bytes) - sector_print(sector, old);
    return true;
}

bool hard_past_flush(struct hard_past *past, struct error *error)
{
    if (!undo_log_sync(&past->log, error))
        tell_of_log(past, error);
    return hard_file_flush(&past->file, error);
}

void hard_past_poll(struct hard_past *past)
{
    struct error error;
    if (hard_file_is_due(&past->file) && !hard_past_flush(past, &error))
        note(&past->file.store->notes, NOTE_WARNING, "%s", error.text);
}

/* ---- Versions ---- */

bool overlay_read(const struct overlay *overlay, struct hard_past *past, uint64_t sector, uint8_t *bytes)
{
    const uint8_t *own = sector_map_get(&overlay->sectors, sector);
    if (own)
        memcpy(bytes, own, LOR_SECTOR_SIZE);
    return own || hard_file_read(&past->file, sector, bytes);
}

bool overlay_write(struct overlay *overlay, struct hard_past *past, uint64_t sector, const uint8_t *bytes)
{
    uint8_t old[LOR_SECTOR_SIZE];
    if (!overlay_read(overlay, past, sector, old) || !sector_map_put(&overlay->sectors, sector, bytes))
        return false;
    overlay->print += sector_print(sector, bytes) - sector_print(sector, old);
    return true;
}

void overlay_clear(struct overlay *overlay)
{
    sector_map_clear(&overlay->sectors);
    overlay->print = 0;
}

bool hard_past_find(struct hard_past *past, uint64_t print, struct overlay *overlay, struct error *error)
{
    if (!hard_past_measure(past, error))
        return false;
    struct sector_map given = { .numbers_only = true };
    bool readable = true;
    for (size_t i = 0; readable && i < overlay->sectors.count; i++)
        readable = sector_map_put(&given, overlay->sectors.numbers[i], NULL);
    for (uint64_t index = past->log.records; readable && index && past->print + overlay->print != print;) {
        struct undo_record record;
        readable = undo_log_read(&past->log, --index, &record);
        if (readable && record.type == RECORD_SECTOR && record.sector < hard_past_sectors(past) &&
            !sector_map_has(&given, record.sector))
            readable = overlay_write(overlay, past, record.sector, record.bytes);
    }
    sector_map_clear(&given);
    if (!readable)
        return unreadable(past, error);
    return past->print + overlay->print == print ||
           FAIL(error, "%s is another hard disk, or something else has changed it since",
                past->file.item.label);
}

static bool log_what_it_covers(struct hard_past *past, const struct overlay *overlay, struct error *error)
{
    uint8_t old[LOR_SECTOR_SIZE];
    for (size_t i = 0; i < overlay->sectors.count; i++) {
        uint64_t sector = overlay->sectors.numbers[i];
        if (!hard_file_read(&past->file, sector, old))
            return unreadable(past, error);
        if (!log_sector(past, sector, old, error))
            return false;
    }
    return true;
}

/* The log reads as if the image had become that version and then come back. */
static bool keep_overlay(struct hard_past *past, const struct overlay *overlay, enum undo_kind kind,
                         struct error *error)
{
    struct undo_mark mark = mark_of_image(past, kind);
    mark.print += overlay->print;
    mark.stamp = 0;
    bool kept = log_what_it_covers(past, overlay, error) && add_mark(past, mark, error);
    for (size_t i = 0; kept && i < overlay->sectors.count; i++)
        kept = undo_log_add_sector(&past->log, overlay->sectors.numbers[i], overlay->sectors.bytes[i], error);
    return kept;
}

bool hard_past_keep(struct hard_past *past, const struct overlay *overlay, enum undo_kind kind,
                    struct error *error)
{
    struct undo_log *log = &past->log;
    if (past->is_changing)
        return FAIL(error, "%s: it could not be taken back", past->file.item.label);
    if (!hard_past_measure(past, error) || !undo_log_begin(log, error) ||
        (overlay->print && !keep_overlay(past, overlay, kind, error)))
        return false;
    bool is_marked = log->ends_with_mark && log->last.print == past->print && log->last.stamp == stamp(past);
    return (is_marked || add_mark(past, mark_of_image(past, UNDO_WANTED), error)) &&
           hard_past_flush(past, error);
}

/* The log is given up at once, since it belongs to whichever run has the image. */
void hard_past_ask_for_log(struct hard_past *past)
{
    struct error ignored;
    if (has_log(past) || past->file.busy)
        return;
    undo_log_add_mark(&past->log, mark_of_image(past, UNDO_WANTED), &ignored);
    undo_log_close(&past->log);
    undo_log_open(&past->log, past->file.store, &past->file.item);
}

static bool begin_change(struct hard_past *past, const struct overlay *overlay, struct error *error)
{
    past->is_changing = hard_past_measure(past, error) && hard_file_flush(&past->file, error) &&
                        add_mark(past, mark_of_image(past, UNDO_DISPLACED), error) &&
                        log_what_it_covers(past, overlay, error) &&
                        undo_log_add_mark(&past->log, mark_of_image(past, UNDO_CHANGING), error) &&
                        undo_log_sync(&past->log, error);
    return past->is_changing;
}

static bool end_change(struct hard_past *past, struct error *error)
{
    past->is_changing =
        !(hard_file_flush(&past->file, error) && hard_past_measure(past, error) &&
          add_mark(past, mark_of_image(past, UNDO_LATEST), error) && undo_log_sync(&past->log, error));
    return !past->is_changing;
}

bool hard_past_become(struct hard_past *past, struct overlay *overlay, bool displaces, struct error *error)
{
    if (displaces && !past->is_changing && !begin_change(past, overlay, error))
        return false;
    for (size_t i = 0; i < overlay->sectors.count; i++) {
        uint64_t sector = overlay->sectors.numbers[i];
        const uint8_t *bytes = overlay->sectors.bytes[i];
        uint8_t old[LOR_SECTOR_SIZE];
        if (!hard_file_read(&past->file, sector, old) || !hard_past_write(past, sector, old, bytes))
            return FAIL(error, "%s: it could not be taken back", past->file.item.label);
        overlay->print -= sector_print(sector, bytes) - sector_print(sector, old);
    }
    if (past->is_changing && !end_change(past, error))
        return false;
    overlay_clear(overlay);
    return true;
}

bool hard_past_next_version(struct hard_past *past, uint64_t *index, struct undo_mark *mark)
{
    struct undo_record record;
    while (has_log(past) && *index < past->log.records && undo_log_read(&past->log, (*index)++, &record))
        if (record.type == RECORD_MARK && undo_is_numbered(&record.mark)) {
            *mark = record.mark;
            return true;
        }
    return false;
}

/* ---- Opening and closing ---- */

static void undo_change(struct hard_past *past, struct overlay *overlay)
{
    const struct notes *notes = &past->file.store->notes;
    struct error error;
    if (!hard_past_find(past, past->log.last.print, overlay, &error)) {
        overlay_clear(overlay);
        return;
    }
    note(notes, NOTE_INFO, "%s: a run ended while taking it back, so it is as it was before that",
         past->file.item.label);
    past->is_changing = hard_past_is_writable(past);
    if (past->is_changing && !hard_past_become(past, overlay, false, &error))
        note(notes, NOTE_WARNING, "%s", error.text);
}

bool hard_past_open(struct hard_past *past, struct store *store, struct media_item *item,
                    struct overlay *overlay, struct error *error)
{
    *past = (struct hard_past){ .logged = { .numbers_only = true } };
    if (!hard_file_open(&past->file, store, item, error))
        return false;
    undo_log_open(&past->log, store, &past->file.item);
    if (past->log.last.kind == UNDO_CHANGING && !past->file.busy)
        undo_change(past, overlay);
    return true;
}

/* The last mark is how a moved image finds its log, and a large one its fingerprint. */
void hard_past_close(struct hard_past *past)
{
    struct error error;
    struct undo_log *log = &past->log;
    if (log->is_begun && !log->ends_with_mark && !past->is_changing && hard_past_is_writable(past) &&
        hard_past_measure(past, &error) && add_mark(past, mark_of_image(past, UNDO_LATEST), &error))
        undo_log_sync(log, &error);
    undo_log_close(log);
    sector_map_clear(&past->logged);
    hard_file_close(&past->file);
}
