/* state.h: libretro's states: a header with what the core itself remembers, the machine's state, and zeros.
 *
 * Run-ahead in one instance gets a snapshot, which is quick. All else gets a saved state, which is portable
 * and is checked when it is loaded. */
#ifndef APPS_LIBRETRO_STATE_H
#define APPS_LIBRETRO_STATE_H

#include "apps/libretro/core.h"

/* Settles the size of the states, once the content is loaded. */
void state_open(struct core *core);

/* It stays the same, unless the guest touches much Zorro III RAM. */
size_t state_size(struct core *core);

bool state_save(struct core *core, void *data, size_t size, struct error *error);

/* On failure nothing has changed. */
bool state_load(struct core *core, const void *data, size_t size, struct error *error);

#endif
