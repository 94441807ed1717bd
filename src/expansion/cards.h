/* cards.h: the expansion boards that are plugged in, in the order of their slots. They follow from the
 * configuration, so they are no part of the state. */
#ifndef EXPANSION_CARDS_H
#define EXPANSION_CARDS_H

#include "bus/region.h"

/* Saved states know a board by its slot, so a kind of board keeps its slot for good. */
enum { SLOT_OF_FAST_RAM, SLOT_OF_FILE_BOARD, SLOT_OF_Z3_RAM, CARD_SLOTS = 4 };

struct card {
    uint32_t size; /* of the space that it asks for, a power of two from 64K; 0 for an empty slot */
    uint8_t product;
    bool is_zorro_iii;
    uint16_t boot_rom; /* where in that space its DiagArea lies, which the system runs; or 0 */

    /* What answers there. RAM is offered to the system as free memory. */
    const struct region *region;
    uint8_t *bytes;
    uint32_t byte_count;
};

/* Plugs in the boards of m->config. */
void cards_fit(struct lor_machine *m);

#endif
