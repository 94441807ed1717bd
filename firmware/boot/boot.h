/* boot.h: from reset to the first program, and what happens when a program cannot go on. */
#ifndef BOOT_BOOT_H
#define BOOT_BOOT_H

#include "exec/exec.h"

enum {
    CHIP_AREA_START = 0x400,
    SLOW_START = 0xC00000,
    MOTHERBOARD_END = 0x8000000,
    TRACK_BUFFER_SIZE = 13600
};
enum { START_LIST_WORDS = 48, BLANK_LIST_WORDS = 24 };

/* All the chip RAM that the ROM keeps. It lies just above the vectors, well below where programs load to. */
struct chip_area {
    uint16_t start_list[START_LIST_WORDS]; /* GfxBase->copinit */
    uint16_t blank_list[BLANK_LIST_WORDS];
    uint32_t no_sprite[8];
    uint32_t track_buffer[TRACK_BUFFER_SIZE / 4]; /* also the screen of a notice */
};
#define chip_area (*(struct chip_area *)CHIP_AREA_START)

/* The ends of chip and slow RAM; the second is 0 if there is none. */
uint32_t probe_chip_ram(void);
uint32_t probe_slow_ram(void);
/* The start of the RAM on the motherboard of an A3000 or A4000, or 0. Only for a 68030 or later. */
uint32_t probe_motherboard_ram(void);

/* False before the first start, and once a program has overwritten ExecBase. */
bool exec_base_is_sound(void);

/* The first task. It runs the host's program if there is one, and otherwise waits for a disk that boots. */
void strap(void);

/* Shows a few lines of text on a screen that needs no allocated memory. */
void notice_show(const char *title, const char *text);

/* Tells the host and the user, and stops the machine. */
NORETURN void fail_missing(const char *what, const void *pc);

#endif
