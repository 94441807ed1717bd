/* large_archive.h: a ZIP or an LHA of many megabytes of files, each of which is unpacked when it is first
 * read. */
#ifndef HOST_MEDIA_LARGE_ARCHIVE_H
#define HOST_MEDIA_LARGE_ARCHIVE_H

#include "host/media/bundle.h"

/* NULL if it is anything else, has nothing to start, or may hold a disk or a ROM: it must then be unpacked
 * whole. */
struct bundle *large_archive_open(const char *path);

#endif
