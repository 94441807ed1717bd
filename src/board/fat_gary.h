/* fat_gary.h: the registers of Fat Gary and Ramsey, the gate arrays of the A3000 and A4000.
 *
 * Fat Gary has three flags, each in the top bit of a byte. Ramsey, which runs the motherboard's RAM, has a
 * control register and a version. All are kept and read back, and none has an effect: an empty address never
 * gives a bus error, and the RAM has one speed. */
#ifndef BOARD_FAT_GARY_H
#define BOARD_FAT_GARY_H

#include "bus/region.h"

/* Only the power clears them. */
struct fat_gary {
    bool timeout_is_bus_error, timeout_is_off;
    bool is_warm; /* the system has cleared the flag that says the power has just come on */
    uint8_t ramsey_control;
};

/* For $DE0000-$DEFFFF. */
extern const struct region fat_gary_region;

#endif
