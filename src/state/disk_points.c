#include "state/disk_points.h"

const char *const disk_point_records[IDE_UNITS] = { "hard_disk_0", "hard_disk_1" };

lor_status lor_track_hard_disk(lor_machine *m, int unit, size_t longest_name, lor_point_namer *name,
                               lor_point_finder *find, lor_point_taker *take)
{
    if (unit < 0 || unit >= IDE_UNITS || !m->board_host.hard_disk[unit].read)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no hard disk %d", unit);
    if (!name || !find || !take || longest_name > LOR_MAX_POINT_NAME)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a function is missing, or the names are too long");
    m->board_host.hard_disk[unit].tracker = (struct hard_disk_tracker){ longest_name, name, find, take };
    return LOR_OK;
}

lor_status disk_points_name(struct lor_machine *m, bool lasting, struct disk_points *points)
{
    *points = (struct disk_points){ 0 };
    for (unsigned unit = 0; unit < IDE_UNITS && machine_has_ide(m); unit++) {
        const struct hard_disk *disk = &m->board_host.hard_disk[unit];
        const void *name = NULL;
        size_t size = 0;
        const char *fault = disk->tracker.name ? disk->tracker.name(disk->user, lasting, &name, &size) : NULL;
        if (fault)
            return machine_fail(m, LOR_ERROR_UNSUPPORTED, "%s", fault);
        if (size > disk->tracker.longest_name)
            return machine_fail(m, LOR_ERROR_ARGUMENT, "hard disk %u has named too long a point", unit);
        points->names[unit] = (struct span){ name, size };
    }
    return LOR_OK;
}

size_t disk_points_size(const struct disk_points *points)
{
    size_t size = 0;
    for (unsigned unit = 0; unit < IDE_UNITS; unit++)
        size += points->names[unit].size;
    return size;
}

struct disk_points disk_points_limit(const struct lor_machine *m)
{
    struct disk_points points = { 0 };
    for (unsigned unit = 0; unit < IDE_UNITS; unit++)
        points.names[unit].size = m->board_host.hard_disk[unit].tracker.longest_name;
    return points;
}

lor_status disk_points_find(struct lor_machine *m, const struct disk_points *points)
{
    for (unsigned unit = 0; unit < IDE_UNITS; unit++) {
        const struct hard_disk *disk = &m->board_host.hard_disk[unit];
        struct span name = points->names[unit];
        if (name.size && !disk->tracker.find)
            return machine_fail(m, LOR_ERROR_MISMATCH,
                                "the state needs the %shard disk that it was saved with, which is not here",
                                unit ? "second " : "");
        const char *fault = disk->tracker.find ? disk->tracker.find(disk->user, name.bytes, name.size) : NULL;
        if (fault)
            return machine_fail(m, LOR_ERROR_MISMATCH, "%s", fault);
    }
    return LOR_OK;
}

void disk_points_go(struct lor_machine *m)
{
    for (unsigned unit = 0; unit < IDE_UNITS; unit++) {
        const struct hard_disk *disk = &m->board_host.hard_disk[unit];
        if (disk->tracker.take)
            disk->tracker.take(disk->user);
    }
}
