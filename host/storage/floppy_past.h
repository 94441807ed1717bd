/* floppy_past.h: the images that a floppy was opened from in earlier runs.
 *
 * A state holds a floppy's changes to the image that its run began with. There is no telling which states
 * exist, so the parts of each such image that a save replaces always go to the disk's undo log. */
#ifndef HOST_STORAGE_FLOPPY_PAST_H
#define HOST_STORAGE_FLOPPY_PAST_H

#include "host/base/files.h"
#include "host/storage/sector_map.h"
#include "host/storage/undo_log.h"

/* A file of any format, as 512-byte parts that end in zeros. */
struct parts {
    uint8_t (*bytes)[LOR_SECTOR_SIZE];
    size_t count;
    uint64_t print;
};

struct floppy_past {
    struct undo_log log;
    struct parts opened;
    size_t opened_size;
    struct undo_mark latest;    /* the image as it was last saved */
    struct sector_map replaced; /* the parts in which a save has differed from `opened` */
    size_t logged;              /* how many of those are in the log */
    bool has_searched, is_marked;

    struct parts recalled;
    uint64_t unread; /* records of the log */
};

/* False if memory runs out. It is to be closed either way. */
bool floppy_past_open(struct floppy_past *past, const struct store *store, const struct media_item *item,
                      const struct bytes *image);
void floppy_past_close(struct floppy_past *past);

/* Call before `image` is saved. */
bool floppy_past_give_way(struct floppy_past *past, const struct bytes *image, struct error *error);

/* As a lor_disk_recaller. */
const void *floppy_past_recall(struct floppy_past *past, int age, size_t *size);

#endif
