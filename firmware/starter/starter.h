/* starter.h: what the parts of the starter share. It has no variables and no C library. */
#ifndef STARTER_STARTER_H
#define STARTER_STARTER_H

#include "support/any_rom.h"
#include "support/host.h"

enum {
    DOS_OPEN = 30,
    DOS_CLOSE = 36,
    DOS_READ = 42,
    DOS_WRITE = 48,
    DOS_LOCK = 84,
    DOS_UNLOCK = 90,
    DOS_DUP_LOCK = 96,
    DOS_CURRENT_DIR = 126,
    DOS_LOAD_SEG = 150,
    DOS_WAIT_FOR_CHAR = 204,
    DOS_PARENT_DIR = 210,
    DOS_FLUSH = 360,
    DOS_RUN_COMMAND = 504,
    DOS_ASSIGN_LOCK = 612,
    DOS_ASSIGN_ADD = 630
};
enum { DRIVE_NAME_SIZE = 32 };

struct starter {
    uint8_t name[HOST_NAME_SIZE + 4]; /* the program's, for cli_CommandName */
    struct DosList floppy;            /* an assign that hides a drive */
    uint8_t floppy_name[DRIVE_NAME_SIZE];
    char path[HOST_PATH_SIZE]; /* of the program, from the root */
    char command[HOST_COMMAND_SIZE + 2];
    const struct Library *dos;
    struct MsgPort port, *console;
    struct Interrupt interrupt;
    bool has_ended; /* and what the shell prints from then on is not the program's */
};

/* Lets the user pick one of the host's programs, if there are several, and sets the path. */
void menu_choose(struct starter *starter);

/* Makes `device` the system volume, goes to the program's folder, and sets its name. That folder stands in
 * for the drive `floppy`, unless this is "". */
bool places_take_over(struct starter *starter, const char *device, const char *floppy);

static inline uint32_t length_of(const char *text)
{
    uint32_t length = 0;
    while (text[length])
        length++;
    return length;
}

static inline char *append(char *text, const char *more)
{
    for (char *end = text + length_of(text); (*end++ = *more++);) {
    }
    return text;
}

#endif
