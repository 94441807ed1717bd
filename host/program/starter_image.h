/* starter_image.h: firmware/starter/ as an Amiga executable. Under Kickstart or AROS it runs a program and
 * tells the host what the built-in ROM would. */
#ifndef HOST_PROGRAM_STARTER_IMAGE_H
#define HOST_PROGRAM_STARTER_IMAGE_H

#include <stddef.h>
#include <stdint.h>

extern const uint8_t starter_image[];
extern const size_t starter_image_size;

/* The one on boot floppies. It stays as it was released, since states know such a floppy by its content. */
extern const uint8_t floppy_starter_image[];
extern const size_t floppy_starter_image_size;

#endif
