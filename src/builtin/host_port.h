/* host_port.h: the door through which the built-in ROM reaches the host, at $F00000-$F0FFFF.
 *
 * No Amiga has it. It carries what a program prints, how it ended, and requests to read the files that the
 * host offers. It answers no read, so to other software it is empty space. host_protocol.h gives the
 * registers. */
#ifndef BUILTIN_HOST_PORT_H
#define BUILTIN_HOST_PORT_H

#include "builtin/freezer.h"
#include "builtin/host_protocol.h"
#include "bus/region.h"
#include "lorraine.h"

enum { HOST_PORT_NAME_SIZE = 64 };

struct host_port {
    uint32_t segments; /* address of the link word before the program's first hunk */
    uint32_t code;     /* the return code, exception vector or alert number */
    uint32_t pc, address;
    uint16_t request_high; /* the first half of a write to HOST_REQUEST */
    uint8_t state;         /* enum lor_program_state */
    char name[HOST_PORT_NAME_SIZE];
    char missing[HOST_PORT_NAME_SIZE];
    char explanation[HOST_EXPLANATION_SIZE];
    struct freezer freezer;
};

/* What the host offers. It is no part of a state, and it outlives a power cycle. */
struct host_port_link {
    lor_file_examiner *examine;
    lor_file_reader *read;
    void *user;
    char command[HOST_COMMAND_SIZE];
};

extern const struct region host_port_region;

/* The file board has the same registers. */
void host_port_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes);

void host_port_reset(struct lor_machine *m);

/* What the ROM has said of a disk that it could not boot no longer holds. */
void host_port_disk_changed(struct lor_machine *m);

#endif
