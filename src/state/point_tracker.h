/* point_tracker.h: the host's functions that take a hard disk or a volume back with a state. */
#ifndef STATE_POINT_TRACKER_H
#define STATE_POINT_TRACKER_H

#include "lorraine.h"

/* All zeros if there are none. */
struct point_tracker {
    size_t longest_name;
    lor_point_namer *name;
    lor_point_finder *find;
    lor_point_taker *take;
    void *user;
};

#endif
