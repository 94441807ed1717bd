/* disk_volume.h: `lorraine disk` on a folder or an archive of files, with the changes that are kept for it.
 */
#ifndef APPS_CLI_DISK_VOLUME_H
#define APPS_CLI_DISK_VOLUME_H

#include "host/media/contents.h"

/* Calls `print` for each version that the next run would not show. They are numbered from 1. */
typedef void version_printer(uint32_t number, int64_t date, const char *what);
bool disk_volume_history(const struct media_item *item, version_printer *print, struct error *error);

/* Writes all the files into a new folder. `earlier` is a version's number, or 0 for the present. */
bool disk_volume_export(const struct media_item *item, uint32_t earlier, const char *folder,
                        struct error *error);

#endif
