#include "apps/desktop/darkroom.h"

#include "host/library/portrait.h"

#include <stdlib.h>

enum { STACK_SIZE = 8 << 20 }; /* as a main thread has */

static bool is_cancelled(void *user)
{
    struct darkroom *darkroom = user;
    return SDL_AtomicGet(&darkroom->cancelled);
}

static int develop(void *user)
{
    struct darkroom *darkroom = user;
    SDL_SetThreadPriority(SDL_THREAD_PRIORITY_LOW);
    portrait_make(&darkroom->options, darkroom->path, is_cancelled, darkroom);
    SDL_AtomicSet(&darkroom->finished, true);
    return 0;
}

void darkroom_begin(struct darkroom *darkroom, const struct library_title *title, const struct options *usual)
{
    struct options *options = &darkroom->options;
    free(darkroom->path);
    *darkroom = (struct darkroom){ .path = library_picture_path(title) };
    options_init(options);
    options->rom_folder = usual->rom_folder;
    for (size_t i = 0; i < title->files.count; i++)
        options->files[options->file_count++] = title->files.paths[i];
    darkroom->thread = SDL_CreateThreadWithStackSize(develop, "darkroom", STACK_SIZE, darkroom);
}

void darkroom_collect(struct darkroom *darkroom)
{
    if (SDL_AtomicGet(&darkroom->finished))
        darkroom_cancel(darkroom);
}

void darkroom_cancel(struct darkroom *darkroom)
{
    SDL_AtomicSet(&darkroom->cancelled, true);
    SDL_WaitThread(darkroom->thread, NULL);
    free(darkroom->path);
    darkroom->thread = NULL;
    darkroom->path = NULL;
}
