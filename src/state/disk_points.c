#include "state/disk_points.h"

const char *const disk_point_records[TRACKED_DISKS] = { "hard_disk_0", "hard_disk_1", "volume_0", "volume_1",
                                                        "volume_2",    "volume_3",    "volume_4", "volume_5",
                                                        "volume_6",    "volume_7" };

static lor_status track(struct lor_machine *m, struct point_tracker *place, struct point_tracker tracker)
{
    if (!tracker.name || !tracker.find || !tracker.take || tracker.longest_name > LOR_MAX_POINT_NAME)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a function is missing, or the names are too long");
    *place = tracker;
    return LOR_OK;
}

lor_status lor_track_hard_disk(lor_machine *m, int unit, size_t longest_name, lor_point_namer *name,
                               lor_point_finder *find, lor_point_taker *take)
{
    if (unit < 0 || unit >= IDE_UNITS || !m->board_host.hard_disk[unit].read)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no hard disk %d", unit);
    struct hard_disk *disk = &m->board_host.hard_disk[unit];
    return track(m, &disk->tracker, (struct point_tracker){ longest_name, name, find, take, disk->user });
}

lor_status lor_track_volume(lor_machine *m, int unit, size_t longest_name, lor_point_namer *name,
                            lor_point_finder *find, lor_point_taker *take)
{
    if (unit < 0 || unit >= BOARD_UNITS || !m->board_host.volumes[unit].find)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no volume %d", unit);
    struct host_volume *volume = &m->board_host.volumes[unit];
    return track(m, &volume->tracker, (struct point_tracker){ longest_name, name, find, take, volume->user });
}

static const struct point_tracker *tracker_of(const struct lor_machine *m, unsigned disk)
{
    const struct board_host *host = &m->board_host;
    return disk < IDE_UNITS ? &host->hard_disk[disk].tracker : &host->volumes[disk - IDE_UNITS].tracker;
}

/* With no IDE port, a machine can know nothing of the hard disks and do nothing to them. */
static unsigned first_disk(const struct lor_machine *m)
{
    return machine_has_ide(m) ? 0 : IDE_UNITS;
}

lor_status disk_points_name(struct lor_machine *m, bool lasting, struct disk_points *points)
{
    *points = (struct disk_points){ 0 };
    for (unsigned disk = first_disk(m); disk < TRACKED_DISKS; disk++) {
        const struct point_tracker *tracker = tracker_of(m, disk);
        const void *name = NULL;
        size_t size = 0;
        const char *fault = tracker->name ? tracker->name(tracker->user, lasting, &name, &size) : NULL;
        if (fault)
            return machine_fail(m, LOR_ERROR_UNSUPPORTED, "%s", fault);
        if (size > tracker->longest_name)
            return machine_fail(m, LOR_ERROR_ARGUMENT, "a hard disk or a volume has named too long a point");
        points->names[disk] = (struct span){ name, size };
    }
    return LOR_OK;
}

size_t disk_points_size(const struct disk_points *points)
{
    size_t size = 0;
    for (unsigned disk = 0; disk < TRACKED_DISKS; disk++)
        size += points->names[disk].size;
    return size;
}

struct disk_points disk_points_limit(const struct lor_machine *m)
{
    struct disk_points points = { 0 };
    for (unsigned disk = 0; disk < TRACKED_DISKS; disk++)
        points.names[disk].size = tracker_of(m, disk)->longest_name;
    return points;
}

lor_status disk_points_find(struct lor_machine *m, const struct lor_machine *then,
                            const struct disk_points *points)
{
    for (unsigned disk = first_disk(then); disk < TRACKED_DISKS; disk++) {
        const struct point_tracker *tracker = tracker_of(m, disk);
        struct span name = points->names[disk];
        if (name.size && !tracker->find)
            return machine_fail(m, LOR_ERROR_MISMATCH,
                                "the state needs the %s that it was saved with, which is not here",
                                disk >= IDE_UNITS ? "folder or archive"
                                : disk            ? "second hard disk"
                                                  : "hard disk");
        const char *fault = tracker->find ? tracker->find(tracker->user, name.bytes, name.size) : NULL;
        if (fault)
            return machine_fail(m, LOR_ERROR_MISMATCH, "%s", fault);
    }
    return LOR_OK;
}

void disk_points_go(struct lor_machine *m, const struct lor_machine *then)
{
    for (unsigned disk = first_disk(then); disk < TRACKED_DISKS; disk++) {
        const struct point_tracker *tracker = tracker_of(m, disk);
        if (tracker->take)
            tracker->take(tracker->user);
    }
}
