/* host_protocol.h: what guest code and the host port say to each other. Both sides include this file.
 *
 * The port is two registers that can only be written, so a ROM that scans $F00000 finds nothing there. A word
 * written to HOST_CONSOLE prints a byte. A long word written to HOST_REQUEST is the address of a request in
 * RAM, which the host has answered by the time the write ends. With no port, the result keeps the value that
 * it had.
 *
 * A request is big-endian long words: HOST_MAGIC, the operation, the result, and four arguments. Saved states
 * hold guest code that speaks this protocol, so no number here may change its meaning. */
#ifndef BUILTIN_HOST_PROTOCOL_H
#define BUILTIN_HOST_PROTOCOL_H

enum {
    HOST_REQUEST = 0xF0FF00,
    HOST_CONSOLE = 0xF0FF04,
    /* For --sections, and only ever watched: a long word that is the address of a name, and any write. */
    HOST_SECTION_BEGIN = 0xF0FF20,
    HOST_SECTION_END = 0xF0FF24,
    HOST_CONSOLE_TAG = 0xC500, /* the upper byte of a console word; it tells a character from a stray write */
    HOST_MAGIC = 0x4C4F5231    /* "LOR1" */
};

enum host_request_field {
    HOST_FIELD_MAGIC,
    HOST_FIELD_OPERATION,
    HOST_FIELD_RESULT,
    HOST_FIELD_ARGUMENTS,
    HOST_FIELD_COUNT = HOST_FIELD_ARGUMENTS + 4
};

/* Each lists its arguments, and after the colon its result. A failure gives HOST_FAILED. 16 and 17 are in
 * handler/protocol.h. */
enum host_operation {
    HOST_GET_COMMAND = 1, /* buffer of HOST_COMMAND_SIZE: 0 */
    HOST_EXAMINE,         /* path, entry of that folder or -1 for the path itself, buffer for an entry: 0 */
    HOST_READ,            /* path, offset, buffer, size: bytes read */
    HOST_STARTED,         /* address of the first segment's link, name */
    HOST_ENDED,           /* return code */
    HOST_CRASHED,         /* exception vector or alert number, program counter, address accessed, name or 0 */
    HOST_MISSING,         /* name, program counter */
    HOST_NOT_LOADED,      /* AmigaDOS's error */
    HOST_CLEAR,           /* address, size: 0 */
    HOST_WANTED,          /* enum host_want, and its arguments: 0 */

    HOST_MOVE = 48,     /* to, from, size: 0. The two may overlap. */
    HOST_SWAP,          /* address, another, size: 0 */
    HOST_FILL,          /* address, byte, size: 0 */
    HOST_CRC16,         /* 0, address, size: the checksum */
    HOST_MEASURE,       /* 0, address of HOST_MEASURED_SIZE bytes of a file: its size when unpacked, or 0 */
    HOST_DECRUNCH,      /* to, from: 0 */
    HOST_EXPLAINED,     /* text that says why the program is about to end: 0 */
    HOST_FREEZE_ON_KEY, /* raw key code, address to go to or 0 for none, address of a byte that defers that: 0
                         */
    HOST_READ_LATCHES,  /* buffer for COP1LC, COP2LC, and each CIA's two latches and mask, as long words: 0 */
    HOST_MAP_ROM        /* address of fast RAM, and a ROM's size or 0 for none: 0 */
};

enum { HOST_MEASURED_SIZE = 18, HOST_EXPLANATION_SIZE = 256, HOST_LATCH_COUNT = 8 };

/* What a program has asked for in vain. It goes on running; the host may choose a better machine by these, or
 * name the last one if the program gives up. */
enum host_want {
    HOST_WANT_MEMORY = 1, /* size, exec's requirements: an allocation has failed */
    HOST_WANT_LIBRARY,    /* name, version: a library or device would not open */
    HOST_WANT_VERSION,    /* name, version: one of the ROM's was opened for a later version than it shows */
    HOST_WANT_CHIPS,      /* 1 for ECS or 2 for AGA: a display that the chips which are fitted cannot show */
    HOST_WANT_FILE,       /* name: a file that was to be read or run is not there */
    HOST_WANT_BOOT        /* drive: its disk has no boot block, and nothing else on it can be started */
};

/* The ROM's own alerts, a dead-end AG_OpenLib and AN_Unknown. With the first, the address is the call's
 * offset, and the name that of the library which last would not open. */
#define ALERT_NULL_BASE 0x80030000U
#define ALERT_WILD_JUMP 0xB5000000U

enum { HOST_FAILED = -1, HOST_COMMAND_SIZE = 512, HOST_PATH_SIZE = 256, HOST_NAME_SIZE = 108 };

/* An entry is two long words and a string. */
enum {
    HOST_ENTRY_IS_FOLDER = 0,
    HOST_ENTRY_LENGTH = 4,
    HOST_ENTRY_NAME = 8,
    HOST_ENTRY_SIZE = 8 + HOST_NAME_SIZE
};

#endif
