/* random_machine.h: a machine of random hardware with a random program that works it hard.
 *
 * The program is plausible, so that it reaches what real software does: it opens a display, runs Copper lists
 * and blits, plays sound, takes interrupts and waits for things. Each seed leaves most kinds of activity out,
 * so that some programs are calm and others tread on their own data. */
#ifndef TESTS_SUPPORT_RANDOM_MACHINE_H
#define TESTS_SUPPORT_RANDOM_MACHINE_H

#include "lorraine.h"

enum { FIRST_ACCELERATED_SEED = 1000000 }; /* from here on the processor is a 68030, 68040 or 68060 */

/* Switched on, with its ROM, a disk, its RAM filled and inputs waiting. The model is seed % 4. */
lor_machine *random_machine(uint32_t seed);

/* An A500 with only the same ROM and disk, into which a state of that machine can be loaded. */
lor_machine *random_machine_shell(uint32_t seed);

#endif
