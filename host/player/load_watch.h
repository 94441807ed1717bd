/* load_watch.h: tells when a disk is loading in silence, so that the wait can be skipped.
 *
 * A turning motor is not enough, since many games leave it on. The drive must have been at work lately. */
#ifndef HOST_PLAYER_LOAD_WATCH_H
#define HOST_PLAYER_LOAD_WATCH_H

#include <lorraine.h>

enum { MAX_DRIVES = 4 };

struct drive_reading {
    bool turning; /* with a disk inside */
    bool transferring;
    int cylinder, disk;
};

/* Starts as all zeros. */
struct load_watch {
    int cylinders[MAX_DRIVES];
    int busy_fields;   /* counts down from the last sign of work */
    int silent_fields; /* counts up from the last sound */
};

void read_drives(const lor_machine *machine, struct drive_reading drives[MAX_DRIVES]);

/* Call after each field, with its sound. */
void load_watch_update(struct load_watch *watch, const struct drive_reading drives[MAX_DRIVES],
                       const int16_t *samples, size_t pairs);

bool load_watch_is_loading(const struct load_watch *watch);

#endif
