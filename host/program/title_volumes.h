/* title_volumes.h: a title's files as the system volume. */
#ifndef HOST_PROGRAM_TITLE_VOLUMES_H
#define HOST_PROGRAM_TITLE_VOLUMES_H

#include "host/program/title.h"

/* For the ROM that is fitted; call it again if that changes to AROS. Under the built-in ROM a lone program
 * needs no volume, unless its folder is shared. Any other boots from a small one of its own, which has the
 * starter. */
bool title_mount(struct title *title, struct media *media, struct error *error);

/* Before the title is closed. */
void title_unmount(struct media *media);

#endif
