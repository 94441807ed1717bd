/* spool.h: takes over standard output or standard error, and holds what is written there.
 *
 * It is a temporary file and not a pipe, which would fill while this same thread was writing. */
#ifndef CLI_SPOOL_H
#define CLI_SPOOL_H

#include "host/base/buffer.h"

#include <stdio.h>

/* All zeros is one that is not open. */
struct spool {
    FILE *stream, *file;
    FILE *original; /* where the stream used to go */
};

bool spool_open(struct spool *spool, FILE *stream, struct error *error);

/* Adds what has come since the last call. */
void spool_take(struct spool *spool, struct buffer *text);

/* Gives the stream back. */
void spool_close(struct spool *spool);

#endif
