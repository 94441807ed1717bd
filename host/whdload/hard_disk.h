/* hard_disk.h: looking for a WHDLoad game on a hard disk, before the machine starts. */
#ifndef HOST_WHDLOAD_HARD_DISK_H
#define HOST_WHDLOAD_HARD_DISK_H

#include "host/amigados/volume.h"
#include "host/whdload/install.h"

/* Of the first OFS or FFS partition that has a slave: its folders, and the files that tell how to start it.
 * Any other file is there, but empty. NULL if there is none, or if the disk is a whole system with too much
 * to look through. */
struct tree *hard_disk_find_game(volume_block_reader *read, void *user, uint64_t sectors,
                                 struct install *install, char volume_name[VOLUME_NAME_SIZE]);

#endif
