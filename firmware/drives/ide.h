/* ide.h: the two ATA drives of the A600, A1200 and A4000, and scsi.device on top of them.
 *
 * The drives are polled, with their interrupt off, and a request is done by the time that it has been sent.
 * Sources: ATA-1 (ANSI X3.221), SCSI-2 (ANSI X3.131) and <devices/scsidisk.h>. */
#ifndef DRIVES_IDE_H
#define DRIVES_IDE_H

#include "drives/commands.h"

enum { IDE_UNITS = 2, MODEL_NAME_SIZE = 24 };

struct hard_drive {
    struct MsgPort unit_MsgPort;
    uint8_t unit_flags, unit_pad;
    uint16_t unit_OpenCnt;

    volatile struct task_file *port;
    uint8_t number;
    uint8_t sense_key, sense_code; /* of the last SCSI command */
    uint16_t heads, track_sectors;
    uint32_t sectors; /* 0 if there is no such drive */
    char model[MODEL_NAME_SIZE];
};

/* ---- ide.c ---- */

/* It takes no time to find that there is none. */
bool ide_has_drive(void);
/* Fills in what the drive of this number says of itself. */
void ide_identify(struct hard_drive *drive);
/* Returns 0 or an error. */
int8_t ide_transfer(const struct hard_drive *drive, bool writes, uint32_t sector, uint32_t count,
                    uint8_t *data);

/* ---- scsi_commands.c ---- */

struct SCSICmd;
int8_t scsi_perform(struct hard_drive *drive, struct SCSICmd *command);

/* ---- scsi.c ---- */

void scsi_open(struct IORequest *request, uint32_t unit);
void scsi_begin_io(struct IOStdReq *request);
int32_t scsi_abort_io(struct IORequest *request);

#endif
