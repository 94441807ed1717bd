/* protocol.h: what the file board's guest code and the handler say to each other. Both sides include this
 * file.
 *
 * The board has the host port's registers at the same offsets in its own 64K, for two more operations. All
 * that the handler remembers lies in the guest's memory, in the two records below, so every state has it.
 * States also hold guest code that knows these offsets, so none may change. Fields are big-endian long words.
 */
#ifndef HANDLER_PROTOCOL_H
#define HANDLER_PROTOCOL_H

enum { BOARD_REQUEST = 0xFF00, BOARD_UNITS = 8, BOARD_DOS_TYPE = 0x4C4F5200 /* "LOR\0" */ };

enum board_operation {
    BOARD_DESCRIBE = 16, /* unit, address for a description: 0 */
    BOARD_PACKET         /* address of a mount, address of a DosPacket: enum board_answer */
};

enum board_answer {
    BOARD_ANSWERED,
    BOARD_WANTS_DATE /* nothing has been done: set the mount's date, and ask again */
};

/* A description: the boot priority, and two strings that end in a zero. */
enum {
    DESCRIPTION_NAME_SIZE = 32,
    DESCRIPTION_PRIORITY = 0,
    DESCRIPTION_DEVICE = 4,
    DESCRIPTION_VOLUME = DESCRIPTION_DEVICE + DESCRIPTION_NAME_SIZE,
    DESCRIPTION_SIZE = DESCRIPTION_VOLUME + DESCRIPTION_NAME_SIZE
};

/* A mount is one use of a unit, and begins as zeros. A program that runs without the system may have its own.
 */
enum {
    MOUNT_UNIT = 0,
    MOUNT_PORT = 4,   /* for fl_Task */
    MOUNT_VOLUME = 8, /* the volume's node, as a BPTR; its name has DESCRIPTION_NAME_SIZE bytes */
    MOUNT_SPARE = 12, /* LOCK_SIZE bytes on a long word, for the next lock or open file; cleared when taken */
    MOUNT_FREED = 16, /* set to such memory when it is given back and there is a spare already */
    MOUNT_HAS_DATE = 20, /* cleared by each packet */
    MOUNT_DATE = 24,     /* a DateStamp */
    MOUNT_LOCKS = 36,    /* a BPTR to the first */
    MOUNT_SIZE = 52      /* the rest is the handler's to use later */
};

/* A lock begins as a FileLock. An open file's fh_Arg1 is a BPTR to one too. */
enum {
    LOCK_POSITION = 20,
    LOCK_IS_WRITTEN = 24,
    LOCK_PATH = 28, /* from the root, with a zero after it */
    LOCK_PATH_SIZE = 256,
    LOCK_SIZE = LOCK_PATH + LOCK_PATH_SIZE
};

#endif
