/* host.h: the guest's end of the host port. On a machine without one, requests fail and text goes nowhere. */
#ifndef SUPPORT_HOST_H
#define SUPPORT_HOST_H

#include <stdint.h>

#include "builtin/host_protocol.h"

/* In the host's command these stand for a file's path. The first starts the files as a disk. The second can
 * be read as a file, which has the paths of programs to choose from, each with a zero after it. */
#define HOST_COMMAND_BOOT ":boot"
#define HOST_COMMAND_PROGRAMS ":programs"
/* Before the arguments, if nobody can type. */
#define HOST_NO_INPUT "<NIL: "

static inline int32_t host_request_at(volatile uint32_t *port, uint32_t operation, uint32_t a, uint32_t b,
                                      uint32_t c, uint32_t d)
{
    volatile uint32_t request[HOST_FIELD_COUNT];
    volatile uint32_t *argument = request + HOST_FIELD_ARGUMENTS;
    request[HOST_FIELD_MAGIC] = HOST_MAGIC;
    request[HOST_FIELD_OPERATION] = operation;
    request[HOST_FIELD_RESULT] = HOST_FAILED;
    argument[0] = a;
    argument[1] = b;
    argument[2] = c;
    argument[3] = d;
    /* One instruction, so that no interrupt parts the halves. The host reads and writes memory behind it. */
    __asm__ volatile("move.l %1,%0" : "=m"(*port) : "r"(request) : "memory", "cc");
    return request[HOST_FIELD_RESULT];
}

static inline int32_t host_request(enum host_operation operation, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t d)
{
    return host_request_at((volatile uint32_t *)HOST_REQUEST, operation, a, b, c, d);
}

static inline void host_wanted(enum host_want want, uint32_t a, uint32_t b)
{
    host_request(HOST_WANTED, want, a, b, 0);
}

static inline void host_print(uint8_t c)
{
    *(volatile uint16_t *)HOST_CONSOLE = HOST_CONSOLE_TAG | c;
}

#endif
