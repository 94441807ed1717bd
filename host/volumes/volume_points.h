/* volume_points.h: how snapshots and saved states name a point in a volume's changes.
 *
 * A name is a form (1 byte) and the identity of the archive (8), and then by its form:
 *
 *   0, in a snapshot:    a print (8)
 *   1, in a saved state: all changes to the original, as in change_list.h
 *   2, in a saved state: a print (8), if those are too many; a log in the data folder has its steps
 *
 * Numbers are big-endian. A saved state names nothing of a shared folder, or of a lone program's, that has no
 * changes. */
#ifndef HOST_VOLUMES_VOLUME_POINTS_H
#define HOST_VOLUMES_VOLUME_POINTS_H

#include <lorraine.h>

size_t volume_point_size(size_t carried);

/* `user` is the struct volume_keeper. */
lor_point_namer volume_point_name;
lor_point_finder volume_point_find;
lor_point_taker volume_point_take;

#endif
