#include "host/storage/hard_points.h"

#include "host/base/numbers.h"
#include "host/storage/hard_keeper.h"

#include <stdlib.h>
#include <string.h>

enum { FORM_SNAPSHOT, FORM_LASTING };
enum { FLAG_APART = 1 };
enum { AT_FORM, AT_FLAGS, AT_POINT, SNAPSHOT_SIZE = 10 };
enum {
    AT_SECTORS = 2,
    AT_PRINT = 10,
    HEAD_SIZE = 18,
    NUMBER_SIZE = 8,
    CARRIED_SIZE = NUMBER_SIZE + LOR_SECTOR_SIZE
};

size_t hard_point_size(size_t carried)
{
    return HEAD_SIZE + carried * CARRIED_SIZE;
}

static const char *label_of(const struct hard_keeper *disk)
{
    return disk->past.file.item.label;
}

/* ---- Naming ---- */

static bool begin_name(struct hard_keeper *disk, uint8_t form, size_t size, struct error *error)
{
    bytes_free(&disk->name);
    disk->name = (struct bytes){ malloc(size), size };
    if (!disk->name.data)
        return FAIL(error, "there is not enough memory to save the state");
    disk->name.data[AT_FORM] = form;
    disk->name.data[AT_FLAGS] = disk->apart ? FLAG_APART : 0;
    return true;
}

static bool name_for_snapshot(struct hard_keeper *disk, struct error *error)
{
    if (!begin_name(disk, FORM_SNAPSHOT, SNAPSHOT_SIZE, error))
        return false;
    put_quad(disk->name.data + AT_POINT, trail_point(&disk->trail));
    return true;
}

static int compare_numbers(const void *a, const void *b)
{
    return memcmp(a, b, NUMBER_SIZE);
}

static bool carry(struct hard_keeper *disk, uint64_t sector, uint8_t **place)
{
    uint8_t *record = *place;
    *place += CARRIED_SIZE;
    put_quad(record, sector);
    return hard_keeper_read(disk, sector, record + NUMBER_SIZE);
}

static bool carry_changes(struct hard_keeper *disk, struct error *error)
{
    const struct sector_map *overlay = &disk->overlay.sectors, *written = &disk->written;
    uint8_t *first = disk->name.data + HEAD_SIZE, *place = first;
    bool read = true;
    for (size_t i = 0; read && i < overlay->count; i++)
        read = carry(disk, overlay->numbers[i], &place);
    for (size_t i = 0; read && i < written->count; i++)
        read = sector_map_has(overlay, written->numbers[i]) || carry(disk, written->numbers[i], &place);
    disk->name.size = (size_t)(place - disk->name.data);
    qsort(first, (size_t)(place - first) / CARRIED_SIZE, CARRIED_SIZE, compare_numbers);
    return read || FAIL(error, "%s cannot be read", label_of(disk));
}

/* With no log the state is still good for as long as the image stays as it is, if it lacks nothing of that.
 */
static bool keep_version(struct hard_keeper *disk, bool carries, struct error *error)
{
    struct hard_past *past = &disk->past;
    bool is_whole = carries || !disk->overlay.print;
    if (!hard_past_is_writable(past)) {
        hard_past_ask_for_log(past);
        return is_whole ||
               FAIL(error, "%s has more changes than a state can carry, and is read-only", label_of(disk));
    }
    if (hard_past_keep(past, is_whole ? &(struct overlay){ 0 } : &disk->overlay, UNDO_WANTED, error))
        return true;
    if (is_whole && !past->log_has_failed)
        note(&past->file.store->notes, NOTE_WARNING,
             "%s; the state will open only until %s is next written to", error->text, label_of(disk));
    past->log_has_failed = true;
    return is_whole;
}

static bool name_for_state(struct hard_keeper *disk, struct error *error)
{
    size_t changes = disk->overlay.sectors.count + disk->written.count;
    bool carries = changes <= disk->most_carried;
    if (!hard_past_measure(&disk->past, error) || !keep_version(disk, carries, error) ||
        !begin_name(disk, FORM_LASTING, hard_point_size(carries ? changes : 0), error))
        return false;
    put_quad(disk->name.data + AT_SECTORS, hard_past_sectors(&disk->past));
    put_quad(disk->name.data + AT_PRINT, disk->past.print + disk->overlay.print);
    return !carries || carry_changes(disk, error);
}

const char *hard_point_name(void *user, bool lasting, const void **name, size_t *size)
{
    struct hard_keeper *disk = user;
    if (!(lasting ? name_for_state : name_for_snapshot)(disk, &disk->fault))
        return disk->fault.text;
    *name = disk->name.data;
    *size = disk->name.size;
    return NULL;
}

/* ---- Finding ---- */

static bool no_way(const struct hard_keeper *disk, struct error *error)
{
    return FAIL(error, "%s cannot be read, or memory has run out", label_of(disk));
}

static bool retrace(void *user, const struct trail_step *step)
{
    struct hard_keeper *disk = user;
    struct overlay *changes = &disk->goal.changes;
    uint8_t bytes[LOR_SECTOR_SIZE];
    const struct overlay *holder = sector_map_has(&changes->sectors, step->sector) ? changes : &disk->overlay;
    if (!overlay_read(holder, &disk->past, step->sector, bytes))
        return false;
    changes->print -= sector_print(step->sector, bytes);
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] ^= step->change[i];
    changes->print += sector_print(step->sector, bytes);
    return sector_map_put(&changes->sectors, step->sector, bytes);
}

static bool find_in_trail(struct hard_keeper *disk, uint64_t point, struct error *error)
{
    disk->goal.kind = GOAL_IN_TRAIL;
    disk->goal.point = point;
    if (!trail_has(&disk->trail, point))
        return FAIL(error, "%s has changed too much to go back that far", label_of(disk));
    return trail_survey(&disk->trail, point, retrace, disk) || no_way(disk, error);
}

static bool take_carried(struct hard_keeper *disk, const uint8_t *name, size_t size, struct error *error)
{
    for (const uint8_t *record = name + HEAD_SIZE; record < name + size; record += CARRIED_SIZE) {
        if (get_quad(record) >= hard_past_sectors(&disk->past))
            return FAIL(error, "the state is damaged: it has a sector that its hard disk has not");
        if (!overlay_write(&disk->goal.changes, &disk->past, get_quad(record), record + NUMBER_SIZE))
            return no_way(disk, error);
    }
    return true;
}

/* Where the goal has nothing to say, the image is to show through again. */
static bool uncover_the_rest(struct hard_keeper *disk, struct error *error)
{
    struct sector_map *changes = &disk->goal.changes.sectors;
    uint8_t bytes[LOR_SECTOR_SIZE];
    for (size_t i = 0; i < disk->overlay.sectors.count; i++) {
        uint64_t sector = disk->overlay.sectors.numbers[i];
        if (!sector_map_has(changes, sector) &&
            !(hard_file_read(&disk->past.file, sector, bytes) && sector_map_put(changes, sector, bytes)))
            return no_way(disk, error);
    }
    return true;
}

/* A follower's image changes under it, but only to what the state names. */
static bool find_elsewhere(struct hard_keeper *disk, const uint8_t *name, size_t size, struct error *error)
{
    disk->goal.kind = GOAL_ELSEWHERE;
    disk->goal.changes.print = 0;
    if (get_quad(name + AT_SECTORS) != hard_past_sectors(&disk->past))
        return FAIL(error, "the state needs the hard disk that it was saved with, and %s is of another size",
                    label_of(disk));
    if (!take_carried(disk, name, size, error))
        return false;
    if (!disk->follows && !hard_past_find(&disk->past, get_quad(name + AT_PRINT), &disk->goal.changes, error))
        return FAIL(error, "the state needs the hard disk that it was saved with, and %s", error->text);
    return uncover_the_rest(disk, error);
}

static bool find_goal(struct hard_keeper *disk, const uint8_t *name, size_t size, struct error *error)
{
    if (size < SNAPSHOT_SIZE)
        return FAIL(error, "the state is damaged: its hard disk is cut short");
    if (name[AT_FORM] > FORM_LASTING || name[AT_FLAGS] & ~FLAG_APART)
        return FAIL(error, "the state's hard disk is from a later release");
    disk->goal.apart = name[AT_FLAGS] & FLAG_APART;
    if (name[AT_FORM] == FORM_SNAPSHOT)
        return find_in_trail(disk, get_quad(name + AT_POINT), error);
    if (size < HEAD_SIZE || (size - HEAD_SIZE) % CARRIED_SIZE)
        return FAIL(error, "the state is damaged: its hard disk is cut short");
    return find_elsewhere(disk, name, size, error);
}

const char *hard_point_find(void *user, const void *name, size_t size)
{
    struct hard_keeper *disk = user;
    struct hard_goal *goal = &disk->goal;
    overlay_clear(&goal->changes);
    *goal = (struct hard_goal){ .kind = GOAL_UNKNOWN, .apart = true, .changes.print = disk->overlay.print };
    if (!size || (find_goal(disk, name, size, &disk->fault) &&
                  (sector_map_reserve(&disk->overlay.sectors, goal->changes.sectors.count) ||
                   no_way(disk, &disk->fault))))
        return NULL;
    overlay_clear(&goal->changes);
    return disk->fault.text;
}

/* ---- Going there ---- */

void hard_point_take(void *user)
{
    struct hard_keeper *disk = user;
    struct hard_goal *goal = &disk->goal;
    const struct sector_map *changes = &goal->changes.sectors;
    disk->kept_apart.is_behind |= !disk->speculating && goal->changes.print != disk->overlay.print;
    if (goal->kind == GOAL_IN_TRAIL)
        trail_move(&disk->trail, goal->point);
    else if (goal->changes.print != disk->overlay.print)
        trail_forget(&disk->trail);
    for (size_t i = 0; i < changes->count; i++)
        sector_map_put(&disk->overlay.sectors, changes->numbers[i], changes->bytes[i]);
    disk->overlay.print = goal->changes.print;
    if (!disk->overlay.print)
        overlay_clear(&disk->overlay);
    overlay_clear(&goal->changes);

    if (!disk->speculating)
        disk->displaces = disk->overlay.print != 0;
    if (goal->kind == GOAL_UNKNOWN || (goal->apart && !disk->apart))
        note(&disk->past.file.store->notes, NOTE_WARNING,
             "%s: the state knows nothing of this hard disk, and could damage its volume. The image is left "
             "as it is, and writes are kept apart, until the files are opened afresh",
             label_of(disk));
    disk->apart = goal->apart;
}
