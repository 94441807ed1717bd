/* change_log.h: the file in the data folder that keeps a volume's steps.
 *
 * It is the mark "LORVOL01" and then records: a kind (1 byte), a print (8), a number (8), a size (4) and that
 * many bytes. Numbers are big-endian. A step's record has the print before it as its number, and its changes.
 * The others name a step that is further up, and have a date. Records are only added, and one that is cut
 * short or does not agree with its print ends the log, so a kill leaves the volume as of the last LOG_KEPT.
 *
 * NAME-KEY.files is the log that counts. NAME-KEY-1.files and so on are earlier ones that states may still
 * need, and those of runs that found it in use. */
#ifndef HOST_VOLUMES_CHANGE_LOG_H
#define HOST_VOLUMES_CHANGE_LOG_H

#include "host/base/folders.h"
#include "host/volumes/steps.h"

enum log_kind {
    LOG_STEP,
    LOG_KEPT,     /* the next run begins here */
    LOG_WANTED,   /* a saved state names this */
    LOG_DISPLACED /* it was kept until a state or a rewind took the volume back */
};

struct log_mark {
    enum log_kind kind;
    struct step *step;
    int64_t date; /* in local seconds since 1970 */
};

/* What has been found in a log. */
struct log_summary {
    uint64_t size, sound_size;
    struct log_mark kept; /* the last such */
    bool is_needed;       /* for more than that */
};

struct change_log {
    char *stem; /* the path without its ending; NULL if the user has no home */
    char *path;
    bool is_spare; /* it is not the one that counts */
    struct log_summary summary;
    FILE *file; /* once this run has written */
    struct claim claim;
    bool is_unsynced;
};

typedef void log_visitor(void *user, const struct log_mark *mark);

/* Adds the steps in a log's bytes, and visits the versions that were displaced if `visit` is not NULL. False
 * if memory runs out, or it is no log of this release. */
bool change_log_parse(const struct bytes *bytes, struct steps *steps, bool is_own, log_visitor *visit,
                      void *user, struct log_summary *summary);

/* Takes the stem, and reads the log if there is one. It is to be closed even on failure. */
bool change_log_open(struct change_log *log, char *stem, struct steps *steps, struct error *error);
void change_log_close(struct change_log *log);

/* Reads all of the volume's logs, the earliest first, and visits each version that the next run would not
 * show. */
void change_log_read_all(const struct change_log *log, struct steps *steps, log_visitor *visit, void *user);

/* Adds a mark, after any steps that lead to it and are not there yet. It then outlives the process. */
bool change_log_mark(struct change_log *log, struct steps *steps, enum log_kind kind, struct step *step,
                     struct error *error);

/* Begins afresh with a step that is to be kept. */
bool change_log_restart(struct change_log *log, struct steps *steps, struct step *step, struct error *error);

/* Waits until it would outlive a power cut. */
bool change_log_sync(struct change_log *log, struct error *error);

#endif
