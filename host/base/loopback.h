/* loopback.h: a TCP port that only this computer can reach, with one client at a time. */
#ifndef HOST_BASE_LOOPBACK_H
#define HOST_BASE_LOOPBACK_H

#include "host/base/error.h"

#include <stddef.h>
#include <stdint.h>

enum { NO_SOCKET = -1 };

struct loopback {
    intptr_t listener, client;
    int port;
};

/* Port 0 takes any that is free. */
bool loopback_open(struct loopback *loopback, int port, struct error *error);
void loopback_close(struct loopback *loopback);

/* These two wait for so many milliseconds at most. The second gives -1 if the client has gone. */
bool loopback_accept(struct loopback *loopback, int wait);
int loopback_receive(struct loopback *loopback, uint8_t *bytes, int capacity, int wait);

/* False if the client has gone, or has long stopped reading. */
bool loopback_send(struct loopback *loopback, const char *bytes, size_t size);
void loopback_hang_up(struct loopback *loopback);

#endif
