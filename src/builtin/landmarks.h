/* landmarks.h: a table in the built-in ROM, by which the memory guard finds the routines that it watches.
 * Both sides include this file. The ROM never reads the table, so it runs the same with the guard and
 * without.
 *
 * It is big-endian long words: the two magic numbers, and then the addresses. Each routine has its arguments
 * on the stack and its result in d0. States keep their ROMs, so no place in the table may change its meaning.
 */
#ifndef BUILTIN_LANDMARKS_H
#define BUILTIN_LANDMARKS_H

enum { LANDMARKS_MAGIC_1 = 0x4C4F5247 /* "LORG" */, LANDMARKS_MAGIC_2 = 0x55415244 /* "UARD" */ };

enum landmark {
    LANDMARK_START,    /* exec is about to be set up, after a reset */
    LANDMARK_TAKE,     /* size: address. All of AllocMem() that takes from the lists. */
    LANDMARK_TAKE_ABS, /* size, address: address */
    LANDMARK_FREE,     /* address, size */
    LANDMARKS
};

#endif
