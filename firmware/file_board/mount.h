/* mount.h: a unit of the file board, in the guest's memory. States hold built-in ROMs and programs that know
 * this layout, so members are only added. */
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

    /* For a ROM that does without the handler process: puts the volume in the DOS list, and answers a packet.
     */
    void (*start)(struct mount *mount, struct MsgPort *port);
    void (*serve)(struct mount *mount, struct DosPacket *packet);
    uint16_t padding;
    struct MsgPort spare_port;

    struct DosList *device;
    const struct Library *dos;
    struct DosList node;
    uint8_t name[DESCRIPTION_NAME_SIZE];
};
_Static_assert(offsetof(struct mount, date) == MOUNT_DATE && offsetof(struct mount, board) == MOUNT_SIZE,
               "a mount");
_Static_assert(offsetof(struct mount, node) % 4 == 0, "a BPTR leads to the node");

/* A unit's handler, as entry.S lays it out. */
struct unit_segment {
    uint32_t length;
    BPTR next;
    uint32_t code;
    struct mount *mount;
};

/* NULL if the lock is on another kind of drive. */
static inline const struct mount *mount_of_lock(const struct FileLock *lock)
{
    const struct mount *mount =
        (const struct mount *)((const uint8_t *)BADDR(lock->fl_Volume) - offsetof(struct mount, node));
    return lock->fl_Volume && mount->volume == lock->fl_Volume && mount->port == lock->fl_Task ? mount : NULL;
}

#endif
