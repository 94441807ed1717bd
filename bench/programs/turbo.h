/* turbo.h: what the programs for a 68060 share: eight planes to draw in, fast RAM, and a steady load. */
#ifndef BENCH_TURBO_H
#define BENCH_TURBO_H

#include "common/aga.h"

enum { TURBO_TOP = 28, TURBO_HEIGHT = 200 };

/* Free fast RAM, above the code. */
#define TURBO_RAM ((void *)0x300000)

extern struct plane turbo_planes[AGA_PLANES];

/* Turns on the caches, the display and the music. */
void turbo_start(void);

/* Calls `work` for one row after another, so many in each field, and sleeps if there is time left. Any
 * emulator that keeps up thus does the same work in a frame, however it counts the processor's clocks. */
_Noreturn void turbo_run(void (*work)(int y, int time), unsigned rows_in_field);

#endif
