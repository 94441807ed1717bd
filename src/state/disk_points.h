/* disk_points.h: the points in the changes to its hard disks and volumes that a snapshot or saved state
 * names.
 *
 * These are the host's, and so are the names: the machine only carries them. */
#ifndef STATE_DISK_POINTS_H
#define STATE_DISK_POINTS_H

#include "machine/machine.h"
#include "state/records.h"

/* The hard disks come first. */
enum { TRACKED_DISKS = IDE_UNITS + BOARD_UNITS };

struct disk_points {
    struct span names[TRACKED_DISKS]; /* empty where the state knows of no disk */
};

/* Those of a saved state's records. */
extern const char *const disk_point_records[TRACKED_DISKS];

/* The names last until the next call here. */
lor_status disk_points_name(struct lor_machine *m, bool lasting, struct disk_points *points);

size_t disk_points_size(const struct disk_points *points);

/* Names as long as they can be, with no bytes. */
struct disk_points disk_points_limit(const struct lor_machine *m);

/* The first changes nothing. Once it has succeeded, the second cannot fail. `then` is the machine as it is to
 * be. */
lor_status disk_points_find(struct lor_machine *m, const struct lor_machine *then,
                            const struct disk_points *points);
void disk_points_go(struct lor_machine *m, const struct lor_machine *then);

#endif
