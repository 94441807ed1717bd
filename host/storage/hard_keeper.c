#include "host/storage/hard_keeper.h"

#include "host/storage/hard_points.h"

#include <inttypes.h>

enum { LONGEST_TRAIL = 256 << 20 };

/* A state carries its run's changes if they are few. In a read-only run it is their only home. */
enum { FEW_SECTORS = 2048, MOST_SECTORS = 120 << 10 };

static const struct media_item *item_of(const struct hard_keeper *disk)
{
    return &disk->past.file.item;
}

static const struct notes *notes_of(const struct hard_keeper *disk)
{
    return &disk->past.file.store->notes;
}

static void tell_of_version(const struct hard_keeper *disk, enum note_level level, const char *what)
{
    note(notes_of(disk), level,
         "%s: %s; get that with: lorraine disk export --earlier %" PRIu32 " \"%s\" NEW.hdf",
         item_of(disk)->label, what, disk->past.log.last.number, item_of(disk)->path);
}

static bool keep_apart(struct hard_keeper *disk, struct error *error)
{
    uint32_t versions = disk->past.log.last.number;
    if (!hard_apart_keep(&disk->kept_apart, &disk->past, error))
        return FAIL(error, "the changes to %s are not saved: %s", item_of(disk)->label, error->text);
    if (disk->past.log.last.number != versions)
        tell_of_version(disk, NOTE_INFO, "the disk as the guest has written it is kept apart");
    return true;
}

bool hard_keeper_open(struct hard_keeper *disk, struct store *store, struct media_item *item,
                      struct error *error)
{
    *disk = (struct hard_keeper){ .written = { .numbers_only = true },
                                  .most_carried = store->read_only ? MOST_SECTORS : FEW_SECTORS };
    if (!hard_past_open(&disk->past, store, item, &disk->overlay, error))
        return false;
    hard_apart_open(&disk->kept_apart, &disk->past);
    if (!keep_apart(disk, &disk->fault))
        note(notes_of(disk), NOTE_WARNING, "%s", disk->fault.text);
    return true;
}

void hard_keeper_close(struct hard_keeper *disk)
{
    hard_apart_close(&disk->kept_apart);
    hard_past_close(&disk->past);
    overlay_clear(&disk->overlay);
    overlay_clear(&disk->goal.changes);
    trail_forget(&disk->trail);
    sector_map_clear(&disk->written);
    bytes_free(&disk->name);
}

bool hard_keeper_attach(struct hard_keeper *disk, int unit, struct error *error)
{
    lor_machine *machine = disk->past.file.store->machine;
    return (lor_attach_hard_disk(machine, unit, hard_past_sectors(&disk->past), hard_keeper_read,
                                 hard_keeper_write, disk) == LOR_OK &&
            lor_track_hard_disk(machine, unit, hard_point_size(disk->most_carried), hard_point_name,
                                hard_point_find, hard_point_take) == LOR_OK) ||
           FAIL(error, "%s: %s", item_of(disk)->path, lor_error(machine));
}

/* ---- Sectors ---- */

bool hard_keeper_read(void *user, uint64_t sector, void *bytes)
{
    struct hard_keeper *disk = user;
    return overlay_read(&disk->overlay, &disk->past, sector, bytes);
}

static bool spares_image(const struct hard_keeper *disk)
{
    return disk->past.file.store->read_only || disk->apart || disk->speculating || disk->follows;
}

static void note_written(struct hard_keeper *disk, uint64_t sector)
{
    if (disk->written.count <= disk->most_carried)
        sector_map_put(&disk->written, sector, NULL);
}

/* Makes the image what the guest sees. The user hears of the first failure of a series. */
static bool settle(struct hard_keeper *disk)
{
    struct error error;
    if (!disk->overlay.sectors.count && !disk->past.is_changing)
        return true;
    for (size_t i = 0; i < disk->overlay.sectors.count; i++)
        note_written(disk, disk->overlay.sectors.numbers[i]);
    bool settled = hard_past_become(&disk->past, &disk->overlay, disk->displaces, &error);
    if (!settled && !disk->failing)
        note(notes_of(disk), NOTE_WARNING, "%s; until that is mended, %s cannot be written to", error.text,
             item_of(disk)->label);
    if (settled && disk->displaces)
        tell_of_version(disk, NOTE_WARNING, "the disk has been taken back, and what it held before is kept");
    disk->failing = !settled;
    disk->displaces &= !settled;
    return settled;
}

static bool put_sector(struct hard_keeper *disk, uint64_t sector, const uint8_t *old, const uint8_t *bytes)
{
    if (disk->past.file.busy && !disk->follows)
        return false;
    if (spares_image(disk))
        return overlay_write(&disk->overlay, &disk->past, sector, bytes);
    note_written(disk, sector);
    return settle(disk) && hard_past_write(&disk->past, sector, old, bytes);
}

/* The guest has its write either way, so a failure shows only in the run's status. */
static void note_apart(struct hard_keeper *disk, uint64_t sector)
{
    struct error error;
    struct hard_apart *kept = &disk->kept_apart;
    if ((!kept->is_behind || keep_apart(disk, &error)) &&
        hard_apart_write(kept, &disk->overlay, sector, &error))
        return;
    if (!disk->past.file.has_lost_writes)
        note(notes_of(disk), NOTE_WARNING, "%s", error.text);
    disk->past.file.has_lost_writes = true;
}

bool hard_keeper_write(void *user, uint64_t sector, const void *bytes)
{
    struct hard_keeper *disk = user;
    uint8_t old[LOR_SECTOR_SIZE];
    if (sector >= hard_past_sectors(&disk->past))
        return false;
    if (!hard_keeper_read(disk, sector, old) || !put_sector(disk, sector, old, bytes)) {
        disk->past.file.has_lost_writes |= !disk->speculating;
        return false;
    }
    trail_add(&disk->trail, sector, old, bytes);
    if (disk->apart && !disk->speculating && hard_past_is_writable(&disk->past))
        note_apart(disk, sector);
    return true;
}

/* ---- Keeping ---- */

/* What has only taken back writes that never happened need not wait for the guest. */
static bool catch_up(struct hard_keeper *disk)
{
    return spares_image(disk) || disk->past.file.busy || disk->displaces || settle(disk);
}

void hard_keeper_poll(struct hard_keeper *disk)
{
    if (!disk->failing)
        catch_up(disk);
    hard_past_poll(&disk->past);
    if (trail_size(&disk->trail) > LONGEST_TRAIL)
        trail_forget(&disk->trail);
}

bool hard_keeper_flush(struct hard_keeper *disk, struct error *error)
{
    return (catch_up(disk) || FAIL(error, "%s: it could not be taken back", item_of(disk)->label)) &&
           keep_apart(disk, error) && hard_past_flush(&disk->past, error);
}

bool hard_keeper_kept_all(const struct hard_keeper *disk, struct error *error)
{
    return !disk->past.file.has_lost_writes ||
           FAIL(error, "%s: some of the guest's writes could not be saved", item_of(disk)->label);
}

bool hard_keeper_show_version(struct hard_keeper *disk, uint32_t number, struct error *error)
{
    struct undo_mark mark;
    overlay_clear(&disk->overlay);
    for (uint64_t index = 0; hard_past_next_version(&disk->past, &index, &mark);)
        if (mark.number == number)
            return hard_past_find(&disk->past, mark.print, &disk->overlay, error);
    return FAIL(error, "%s: there is no earlier version %" PRIu32 "; \"lorraine disk history\" lists them",
                item_of(disk)->path, number);
}
