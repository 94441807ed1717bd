/* whdload.h: the interface between WHDLoad and its slaves, for our implementation of it and for the host.
 *
 * A slave is the program that fits one game to a hard disk: one hunk that begins with this structure, and
 * whose code calls back through a table of jumps. Source: whdload.i of release 20, whose names these are. */
#ifndef AMIGA_WHDLOAD_H
#define AMIGA_WHDLOAD_H

#define SLAVE_MARK "\x70\xFF\x4E\x75WHDLOADS" /* code that fails, and the name */

/* Offsets in the structure. A string is a word that counts from the structure's start, or 0. */
enum slave_field {
    ws_Version = 12,
    ws_Flags = 14,
    ws_BaseMemSize = 16,
    ws_GameLoader = 24,
    ws_CurrentDir = 26,
    ws_keydebug = 30,
    ws_keyexit = 31,
    ws_ExpMem = 32, /* the size, which is optional if negative; the slave finds the address there */
    ws_name = 36,
    ws_copy = 38,
    ws_info = 40,
    ws_kickname = 42,
    ws_kicksize = 44,
    ws_kickcrc = 48,
    ws_config = 50,
    ws_MemConfig = 52, /* pairs of further sizes for the two memories, up to a 0 */
    ws_SIZEOF = 54
};

enum { LATEST_SLAVE_VERSION = 20 };

/* The structure has grown with the versions, and code follows it at once. */
static inline int slave_version_of(enum slave_field field)
{
    return field >= ws_MemConfig  ? 20
           : field >= ws_config   ? 17
           : field >= ws_kickname ? 16
           : field >= ws_name     ? 10
           : field >= ws_ExpMem   ? 8
           : field >= ws_keydebug ? 4
                                  : 0;
}

/* For ws_kickcrc: ws_kickname then leads to pairs of a CRC and a name, up to a 0. */
enum { ANY_OF_A_LIST = 0xFFFF };

enum {
    WHDLF_NoError = 1 << 1,
    WHDLF_EmulTrap = 1 << 2,
    WHDLF_NoDivZero = 1 << 3,
    WHDLF_Req68020 = 1 << 4,
    WHDLF_ReqAGA = 1 << 5,
    WHDLF_EmulLineA = 1 << 7,
    WHDLF_EmulTrapV = 1 << 8,
    WHDLF_EmulChk = 1 << 9,
    WHDLF_EmulPriv = 1 << 10,
    WHDLF_EmulLineF = 1 << 11,
    WHDLF_ClearMem = 1 << 12,
    WHDLF_EmulDivZero = 1 << 14,
    WHDLF_EmulIllegal = 1 << 15
};

/* What our implementation reads from the host with HOST_READ. The first has options that override its command
 * line's. The others are followed by "CRC/SIZE/NAME", with decimal numbers, and give a Kickstart and its
 * table of relocations. */
#define WHDLOAD_OPTIONS_PATH ":whdload/options"
#define WHDLOAD_KICKSTART_PATH ":whdload/kickstart/"
#define WHDLOAD_TABLE_PATH ":whdload/table/"
enum { WHDLOAD_OPTIONS_SIZE = 1024 };

#endif
