/* scsi.h: the A3000's SCSI port with nothing on its cable: the Super DMAC, and the WD33C93 behind it.
 *
 * A driver can reset the controller and select each target, which times out at once. No data ever moves. */
#ifndef BOARD_SCSI_H
#define BOARD_SCSI_H

#include "bus/region.h"

enum { WD_REGISTERS = 32 };

struct scsi {
    uint8_t control;  /* the DMAC's CNTR */
    uint8_t selected; /* the controller's register that the next transfer reaches */
    uint8_t registers[WD_REGISTERS];
    bool interrupt; /* until its status is read */
};

void scsi_reset(struct lor_machine *m);

/* For $DD0000-$DDFFFF. */
extern const struct region scsi_region;

#endif
