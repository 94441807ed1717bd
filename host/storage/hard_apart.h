/* hard_apart.h: what a guest makes of a hard disk while its image is left alone.
 *
 * Each write goes at once to a journal beside the undo log, NAME-KEY.undo.apart, so that a kill loses none.
 * The journal holds the whole overlay. It becomes a numbered version in the log when the run pauses, goes
 * back or ends, or else when the disk is next opened for writing. */
#ifndef HOST_STORAGE_HARD_APART_H
#define HOST_STORAGE_HARD_APART_H

#include "host/storage/hard_past.h"

struct hard_apart {
    char *path; /* NULL if nothing may be written */
    struct journal journal;
    bool is_behind; /* the journal is of another overlay than the present one */
};

void hard_apart_open(struct hard_apart *apart, const struct hard_past *past);
void hard_apart_close(struct hard_apart *apart);

/* Call once the sector is in the overlay, and not while the journal is behind. */
bool hard_apart_write(struct hard_apart *apart, const struct overlay *overlay, uint64_t sector,
                      struct error *error);

/* Turns the journal, if there is one, into the next version. */
bool hard_apart_keep(struct hard_apart *apart, struct hard_past *past, struct error *error);

#endif
