/* far_end.h: what is on the other end of the serial cable: standard input and output, a pseudo-terminal, or a
 * client on a TCP port. It moves bytes, and knows nothing of the machine. */
#ifndef HOST_SERIAL_FAR_END_H
#define HOST_SERIAL_FAR_END_H

#include "host/base/error.h"

#include <stddef.h>
#include <stdint.h>

enum { FAR_END_FINISHED = -1, FAR_END_NAME_SIZE = 128 };

/* Each kind's own struct begins with this. */
struct far_end {
    /* Waits for so many milliseconds at most. Returns how many bytes came, or FAR_END_FINISHED if none ever
     * will again. */
    int (*receive)(struct far_end *end, uint8_t *bytes, int capacity, int wait);
    /* Returns how many bytes were taken. It is NULL for standard output, which is one of a run's outputs. */
    size_t (*send)(struct far_end *end, const char *bytes, size_t size);
    void (*close)(struct far_end *end);

    bool is_connected;
    char name[FAR_END_NAME_SIZE]; /* where to find it, or "" */
};

/* NULL on failure. */
struct far_end *far_end_open_stdio(struct error *error);
struct far_end *far_end_open_pty(struct error *error);
struct far_end *far_end_open_tcp(int port, struct error *error);

#endif
