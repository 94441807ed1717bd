/* volume_keeper.h: gives the guest a folder or an archive as a volume, keeps what it writes, and takes the
 * volume back with the machine.
 *
 * The guest sees the original under its own changes. As with a disk, a state or a rewind changes only what it
 * sees: the log stays as it is until the guest next writes, and what that displaces is kept. */
#ifndef HOST_VOLUMES_VOLUME_KEEPER_H
#define HOST_VOLUMES_VOLUME_KEEPER_H

#include "host/base/buffer.h"
#include "host/storage/store.h"
#include "host/volumes/change_log.h"
#include "host/volumes/volume_source.h"

/* Where a state that is being loaded leads. */
struct volume_goal {
    struct tree *files; /* NULL if it is here */
    struct step *step;
};

struct volume_keeper {
    struct store *store;
    char *label;
    enum keeping keeping;
    struct tree *original, *files;
    uint64_t identity; /* of an archive's files; 0 for a folder, which may change */
    char device[TREE_NAME_SIZE], name[TREE_NAME_SIZE];

    /* A program that the guest finds at this path in place of anything else, or NULL. */
    const struct bytes *program;
    char program_path[TREE_PATH_SIZE];

    struct steps steps;
    struct change_log log;
    struct step *here;
    struct step *due;     /* the last at which a change was complete, if that is not kept yet; or NULL */
    bool is_only_looking; /* it has been taken back, and not written to since */
    bool went_back;       /* since the log was last written */
    bool speculating;     /* see media_speculate() */
    bool is_on_trial;
    struct step *before_trial;
    bool failing, has_told;
    unsigned quiet_fields, waiting_fields;

    /* For volume_points.c. */
    struct volume_goal goal;
    struct buffer point;
    uint64_t wanted; /* the print that was last marked for a state */
    size_t most_carried;
    struct error fault;
};

/* It is to be closed even on failure. */
bool volume_keeper_open(struct volume_keeper *volume, struct store *store, const struct volume_source *source,
                        struct error *error);
void volume_keeper_close(struct volume_keeper *volume);

/* Puts it on the file board of the store's machine, under the names that have been set. */
bool volume_keeper_attach(struct volume_keeper *volume, int unit, int boot_priority, struct error *error);

void volume_keeper_poll(struct volume_keeper *volume);
bool volume_keeper_flush(struct volume_keeper *volume, struct error *error);

/* Whether the guest's writes now go straight to the folder. */
bool volume_keeper_writes_through(const struct volume_keeper *volume);

/* The first sets the goal, and is false if the step is damaged or memory runs out. The second goes there. */
bool volume_keeper_aim(struct volume_keeper *volume, struct step *step);
void volume_keeper_go(struct volume_keeper *volume);

#endif
