/* hard_keeper.h: keeps what the guest writes to one hard disk, and takes the disk back with the machine.
 *
 * The guest sees the image under an overlay, which is usually empty: writes then go straight to the image. A
 * state or a rewind only changes the overlay. As with a floppy, the image stays as it is until the guest next
 * writes, and what that displaces is kept. Writes stay in the overlay while the image is not to be touched.
 */
#ifndef HOST_STORAGE_HARD_KEEPER_H
#define HOST_STORAGE_HARD_KEEPER_H

#include "host/base/files.h"
#include "host/storage/hard_apart.h"
#include "host/storage/trail.h"

/* Where a state that is being loaded leads. */
struct hard_goal {
    enum { GOAL_UNKNOWN, GOAL_IN_TRAIL, GOAL_ELSEWHERE } kind;
    struct overlay changes; /* the sectors to lay over the present overlay, and the fingerprint that gives */
    uint64_t point;
    bool apart;
};

struct hard_keeper {
    struct hard_past past;
    struct overlay overlay;
    struct trail trail;
    struct hard_apart kept_apart;
    struct sector_map written; /* to the image in this run, until they are more than a state can carry */
    size_t most_carried;       /* sectors */

    bool displaces;   /* the image holds writes that the user has gone back from */
    bool apart;       /* what the guest remembers may not be true of the disk, so it could wreck the volume */
    bool speculating; /* see media_speculate() */
    bool follows;     /* the copy that has the image does as this machine does */
    bool failing;

    struct hard_goal goal;
    struct bytes name;
    struct error fault;
};

/* Empties `item`. On failure there is nothing to close. */
bool hard_keeper_open(struct hard_keeper *disk, struct store *store, struct media_item *item,
                      struct error *error);
void hard_keeper_close(struct hard_keeper *disk);

/* Puts it on the IDE port of the store's machine. */
bool hard_keeper_attach(struct hard_keeper *disk, int unit, struct error *error);

/* `user` is the struct hard_keeper. */
lor_sector_reader hard_keeper_read;
lor_sector_writer hard_keeper_write;

void hard_keeper_poll(struct hard_keeper *disk);
bool hard_keeper_flush(struct hard_keeper *disk, struct error *error);

/* False if a write of the guest's has ever failed. */
bool hard_keeper_kept_all(const struct hard_keeper *disk, struct error *error);

/* For a disk that is only looked at: shows the version with this number instead. */
bool hard_keeper_show_version(struct hard_keeper *disk, uint32_t number, struct error *error);

#endif
