/* config.h: which Amiga this is: a model's board, and what has been fitted to it. */
#ifndef MACHINE_CONFIG_H
#define MACHINE_CONFIG_H

#include "cpu/fpu.h"

#include <stdbool.h>
#include <stdint.h>

enum { PAL_CLOCK_RATE = 3546895, NTSC_CLOCK_RATE = 3579545 };
enum { SLOWEST_CPU = 7, FASTEST_CPU = 1000 }; /* MHz */

struct config {
    uint32_t chip_size, slow_size, fast_size, z3_size;
    uint16_t cpu_speed;    /* MHz, or 0 for the processor's usual one */
    uint8_t model;         /* enum lor_model */
    uint8_t cpu;           /* enum cpu_model */
    uint8_t fpu;           /* enum lor_fpu */
    uint8_t agnus, denise; /* enum lor_chipset */
    uint8_t drives;
    bool ntsc;
    bool clock;
    bool whole_pixel_scroll;
};

struct lor_machine;

/* Returns false if there is no such model. */
bool config_of_model(struct config *config, int64_t model);

/* Another processor comes at its usual speed, with its own FPU, or with a coprocessor that it can still use.
 */
void config_fit_cpu(struct config *config, uint8_t cpu);

/* In MHz. */
unsigned config_cpu_speed(const struct config *config);
void config_set_cpu_speed(struct config *config, uint16_t speed);

enum fpu_model config_fpu_model(const struct config *config);

/* Returns what is wrong with this hardware, or NULL. */
const char *config_fault(const struct config *config);

/* Rebuilds the machine as this hardware and powers it on. Returns false, with nothing changed, if memory runs
 * out. */
bool config_apply(struct lor_machine *m, const struct config *config);

#endif
