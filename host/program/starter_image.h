/* starter_image.h: firmware/starter/ as an Amiga executable. Under Kickstart or AROS it runs a program and
 * tells the host what the built-in ROM would. */
#ifndef HOST_PROGRAM_STARTER_IMAGE_H
#define HOST_PROGRAM_STARTER_IMAGE_H

#include "host/base/files.h"

extern const uint8_t starter_image[];
extern const size_t starter_image_size;

/* Those on boot floppies, the latest first. They stay as they were released, since states know such a floppy
 * by its content. */
enum { FLOPPY_STARTERS = 2 };
extern const struct bytes floppy_starters[FLOPPY_STARTERS];

#endif
