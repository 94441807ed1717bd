/* portrait.h: a title's picture for the library, made by running it unseen and keeping the fullest screen. */
#ifndef HOST_LIBRARY_PORTRAIT_H
#define HOST_LIBRARY_PORTRAIT_H

#include "host/session/options.h"

enum { PORTRAIT_WIDTH = 320, PORTRAIT_HEIGHT = 240 };

typedef bool portrait_canceller(void *user);

/* Runs the options' files, writing to none of them, and saves a PNG. A title that will not start or shows
 * nothing leaves an empty file, so that it is not tried again; a cancelled one leaves none. It may be called
 * on any thread. */
void portrait_make(const struct options *options, const char *path, portrait_canceller *is_cancelled,
                   void *user);

#endif
