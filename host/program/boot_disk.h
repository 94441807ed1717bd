/* boot_disk.h: a floppy made on the fly, from which a Kickstart before 1.3 starts a program. Earlier releases
 * made one for every Kickstart and for AROS, and their states need the very same disk. */
#ifndef HOST_PROGRAM_BOOT_DISK_H
#define HOST_PROGRAM_BOOT_DISK_H

#include "host/media/media.h"
#include "host/trees/tree.h"

struct boot_disk {
    const char *name;
    const struct bytes *program; /* a hunk executable; NULL if the files have their own startup-sequence */
    const char *arguments;       /* or NULL */
    const struct bytes *starter; /* if there is one, it is run instead, with the name and the arguments */
    struct tree *files;          /* or NULL */
    const char *folder;          /* of the files, that which becomes the disk's root */
};

/* Shelves a bootable OFS disk whose startup-sequence runs the program as `name`. Beside it go as many of the
 * files as fit, the nearest and smallest first; links are not followed. A note says if some are left out. The
 * disk is high density only if the program needs that. Returns its number, or LOR_NO_DISK. */
int boot_disk_add(struct media *media, const struct boot_disk *wanted, struct error *error);

/* Whether such a disk, of double density, would have room for every file. */
bool boot_disk_holds_all(const struct boot_disk *wanted);

#endif
