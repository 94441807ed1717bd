/* icon.h: the options that a project's icon has for WHDLoad.
 *
 * An icon file is a DiskObject followed by what its pointers stand for, in a fixed order. Source: the ROM
 * Kernel Reference Manual: Libraries, "Workbench and Icon Library". */
#ifndef HOST_WHDLOAD_ICON_H
#define HOST_WHDLOAD_ICON_H

#include "amiga/whdload.h"
#include "host/base/files.h"

/* Gives the tool types as a command line, as far as they fit. False unless the icon is a project of
 * WHDLoad's, or names a slave for some other tool. */
bool icon_options(const struct bytes *icon, char line[WHDLOAD_OPTIONS_SIZE]);

#endif
