/* mount.h: a unit of the file board, as its handler process keeps it. tc_UserData of that process leads here. */
#ifndef FILE_BOARD_MOUNT_H
#define FILE_BOARD_MOUNT_H

#include "dos/handlers.h"
#include "handler/protocol.h"

struct mount {
    /* As in handler/protocol.h. */
    uint32_t unit;
    struct MsgPort *port;
    BPTR volume;
    void *spare, *freed;
    uint32_t has_date;
    struct DateStamp date;
    uint32_t handlers_own[4];

    uint8_t *board; /* its address */
    /* Answers a packet in the caller's task. The built-in ROMs of other releases call it too. */
    void (*serve)(struct mount *mount, struct DosPacket *packet);
    struct DosList *device;
    const struct Library *dos;
    struct DosList node;
    uint8_t name[DESCRIPTION_NAME_SIZE];
};
_Static_assert(offsetof(struct mount, date) == MOUNT_DATE && offsetof(struct mount, board) == MOUNT_SIZE, "a mount");

#endif
