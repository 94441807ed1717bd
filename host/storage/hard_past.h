/* hard_past.h: a hard disk image, and the other versions of it that its undo log holds.
 *
 * Every write to the image passes through here, which keeps the log and the image's fingerprint up to date.
 * The fingerprint takes one reading of the whole image, which is put off until a state needs it. */
#ifndef HOST_STORAGE_HARD_PAST_H
#define HOST_STORAGE_HARD_PAST_H

#include "host/storage/hard_file.h"
#include "host/storage/sector_map.h"
#include "host/storage/undo_log.h"

/* A version of the disk, as the sectors in which it may differ from the image. All zeros is the image. */
struct overlay {
    struct sector_map sectors;
    uint64_t print; /* what they add to the image's fingerprint */
};

struct hard_past {
    struct hard_file file;
    struct undo_log log;
    struct sector_map logged; /* since the last mark */
    uint64_t print;
    bool knows_print, has_searched;
    bool is_changing; /* the image is between two versions */
    bool log_has_failed;
};

/* Empties `item`. On failure there is nothing to close. If a run was killed while it took the image back,
 * that is undone; where nothing may be written, `overlay` receives the whole disk instead. */
bool hard_past_open(struct hard_past *past, struct store *store, struct media_item *item,
                    struct overlay *overlay, struct error *error);
void hard_past_close(struct hard_past *past);

static inline uint64_t hard_past_sectors(const struct hard_past *past)
{
    return past->file.container.sectors;
}

static inline bool hard_past_is_writable(const struct hard_past *past)
{
    return !past->file.store->read_only && !past->file.busy;
}

/* `old` is what the sector holds. A failure is told to the user. */
bool hard_past_write(struct hard_past *past, uint64_t sector, const uint8_t *old, const uint8_t *bytes);

void hard_past_poll(struct hard_past *past);
bool hard_past_flush(struct hard_past *past, struct error *error);

/* Makes past->print known. */
bool hard_past_measure(struct hard_past *past, struct error *error);

/* ---- Versions ---- */

bool overlay_read(const struct overlay *overlay, struct hard_past *past, uint64_t sector, uint8_t *bytes);
bool overlay_write(struct overlay *overlay, struct hard_past *past, uint64_t sector, const uint8_t *bytes);
void overlay_clear(struct overlay *overlay);

/* Adds to the overlay what makes it the version with this fingerprint; what it holds already stays. */
bool hard_past_find(struct hard_past *past, uint64_t print, struct overlay *overlay, struct error *error);

/* From now on hard_past_find() will find this version. The kind is UNDO_WANTED or UNDO_APART. */
bool hard_past_keep(struct hard_past *past, const struct overlay *overlay, enum undo_kind kind,
                    struct error *error);

/* For a run that may not write: has later runs log what they overwrite, by leaving a log with only a mark. */
void hard_past_ask_for_log(struct hard_past *past);

/* Puts the overlay into the image and empties it. If it `displaces` what a user may want, that is kept under
 * the number in past->log.last, and a kill leaves one version or the other. After a failure the overlay is
 * still the same version. */
bool hard_past_become(struct hard_past *past, struct overlay *overlay, bool displaces, struct error *error);

/* Finds the mark after `*index` that has a number, and moves the index, which begins at 0, past it. */
bool hard_past_next_version(struct hard_past *past, uint64_t *index, struct undo_mark *mark);

#endif
