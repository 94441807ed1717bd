/* gayle.h: the gate array of the A600 and A1200: its identity, its interrupt registers and the IDE port.
 *
 * The card slot is always empty. The A4000 has the same port without the gate array, at other addresses. */
#ifndef BOARD_GAYLE_H
#define BOARD_GAYLE_H

#include "bus/region.h"

#include "ide/ide.h"

struct gayle {
    uint8_t card_control, changes, enable, config;
    uint8_t id_bits_read;
    bool ide_request; /* the drive's interrupt line, as last seen */
    bool requesting;  /* its own, into Paula */
    struct ide ide;
};

struct lor_machine;

void gayle_reset(struct lor_machine *m);
void gayle_event(struct lor_machine *m);

/* For $DA0000-$DAFFFF and $DE0000-$DEFFFF. */
extern const struct region gayle_region;

/* For $DD0000-$DDFFFF of an A4000. */
extern const struct region bare_ide_region;

#endif
