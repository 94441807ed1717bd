/* file_board.h: the board through which the host's volumes are drives under any ROM that can boot from one.
 *
 * No Amiga had it. It is a Zorro II board of 64K with a boot ROM (firmware/file_board), which the system
 * copies to RAM and which passes packets on to src/handler. It keeps out of the chain while the host has no
 * volume. */
#ifndef EXPANSION_FILE_BOARD_H
#define EXPANSION_FILE_BOARD_H

#include "expansion/cards.h"

extern const struct card file_board;

/* Whether the card is this board, and has nothing to offer. */
bool file_board_is_idle(const struct lor_machine *m, const struct card *card);

#endif
