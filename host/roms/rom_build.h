/* rom_build.h: which processor a late Kickstart was built for.
 *
 * From 3.1.4 on, each machine's Kickstart has the same version, so only the code tells them apart.
 * utility.library multiplies longwords for programs. A 68020 does that in one instruction, but a build for
 * the 68000 has to put the product together from those of words. */
#ifndef HOST_ROMS_ROM_BUILD_H
#define HOST_ROMS_ROM_BUILD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether a plain ROM has a utility.library that has no such routine. */
bool rom_build_is_for_68020(const uint8_t *bytes, size_t size);

/* Only the builds for the A600 and A1200 have a driver for the card slot. */
bool rom_build_has_card_slot(const uint8_t *bytes, size_t size);

#endif
