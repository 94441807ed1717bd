/* file_watch.h: for --watch, notices when a file that a run was started from has been written anew. */
#ifndef HOST_SESSION_FILE_WATCH_H
#define HOST_SESSION_FILE_WATCH_H

#include "host/session/options.h"

enum { FILE_WATCH_INTERVAL = 200 /* ms */ };

struct file_watch {
    uint64_t started, seen; /* the files as the run found them, and at the last look */
    double next_look;
    bool has_news;
};

/* Call before the run opens its files. */
void file_watch_begin(struct file_watch *watch, const struct options *options);

/* It may be called after every field. A change counts once the files are all there and have stood still
 * between two looks, so a linker that is still at work is left to finish. */
bool file_watch_has_news(struct file_watch *watch, const struct options *options);

#endif
