/* kickstarts.h: finding the very Kickstart that a slave boots, and its table of relocations (RTB), by
 * content. */
#ifndef HOST_WHDLOAD_KICKSTARTS_H
#define HOST_WHDLOAD_KICKSTARTS_H

#include "host/roms/rom_search.h"
#include "host/whdload/slave.h"

/* The last that was looked for. All zeros is none. */
struct kickstart {
    struct kickstart_name wanted;
    struct bytes image, table; /* empty if not found */
    char place[MESSAGE_SIZE];
};

struct kickstart_sources {
    const lor_machine *machine; /* whose own ROM counts */
    struct rom_search folders;
    struct tree *files; /* the game's, or NULL */
};

/* Does nothing if it is the one that was looked for last, and returns whether it is another. */
bool kickstart_look_for(struct kickstart *kickstart, const struct kickstart_name *wanted,
                        const struct kickstart_sources *sources);
void kickstart_free(struct kickstart *kickstart);

/* Such as "kick34005.A500 (Kickstart 1.3 for the A500, 256K, CRC-16 $F9E3)". */
void kickstart_describe(const struct kickstart_name *name, char text[MESSAGE_SIZE]);

#endif
