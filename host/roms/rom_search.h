/* rom_search.h: finding ROMs that the user has not named. */
#ifndef HOST_ROMS_ROM_SEARCH_H
#define HOST_ROMS_ROM_SEARCH_H

#include "host/base/files.h"
#include "host/media/contents.h"

#include <lorraine.h>

/* For a caller that wants to follow the search. */
struct rom_witness {
    void (*folder)(void *user, const char *path, bool exists);
    void (*file)(void *user,
                 const char *verdict); /* as in "roms/kick.rom: Kickstart 3.1 (40.68) needs a 68020" */
    void *user;
};

struct rom_search {
    const char *folders[2]; /* the user's own, searched before other emulators'; either may be NULL */
    lor_model model;
    unsigned cpu;
    const struct notes *notes;
    const struct rom_witness *witness; /* or NULL */
};

/* The Kickstart that suits best. Of each of the user's folders that has none, and of the others' if none is
 * found at all, notes name the files that were passed over and why. */
bool rom_search_kickstart(const struct rom_search *search, struct media_item *best);

/* Gives `visit` each file of those folders that may hold ROMs, until it returns false. */
void rom_search_each_file(const struct rom_search *search, bool (*visit)(void *user, const char *path),
                          void *user);

/* Tells the witness of each folder that would be searched, and opens none. */
void rom_search_list_folders(const struct rom_search *search);

/* AROS's two images, by lor_rom_socket, and the place that they came from, to free(). */
bool rom_search_aros(const struct rom_search *search, struct bytes images[2], char **place,
                     struct error *error);

#endif
