/* memory.h: tells the front end where the Amiga's RAM is. */
#ifndef APPS_LIBRETRO_MEMORY_H
#define APPS_LIBRETRO_MEMORY_H

#include "apps/libretro/front_end.h"

#include <lorraine.h>

enum { RAM_KINDS = 3 };

struct ram_layout {
    void *bytes[RAM_KINDS];
    uint32_t address[RAM_KINDS], size[RAM_KINDS];
};

struct ram_layout memory_layout(lor_machine *machine);
void memory_declare(const struct front_end *front_end, lor_machine *machine);

/* Declares it again if it has moved, as a state or a restart under AROS may make it. */
void memory_follow(const struct front_end *front_end, lor_machine *machine, const struct ram_layout *before);

#endif
