/* darkroom.h: makes the library's pictures, one at a time, on a thread of low priority. */
#ifndef DESKTOP_DARKROOM_H
#define DESKTOP_DARKROOM_H

#include "host/library/library.h"
#include "host/session/options.h"

#include <SDL.h>

/* Starts as all zeros. */
struct darkroom {
    SDL_Thread *thread; /* NULL while idle */
    SDL_atomic_t cancelled, finished;
    struct options options;
    char *path;
};

/* It must be idle. The title, and the strings of `usual`, must last until it is again. */
void darkroom_begin(struct darkroom *darkroom, const struct library_title *title,
                    const struct options *usual);

/* Makes it idle, if the picture is finished. */
void darkroom_collect(struct darkroom *darkroom);

/* Makes it idle in any case. */
void darkroom_cancel(struct darkroom *darkroom);

#endif
