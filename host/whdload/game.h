/* game.h: the host's part in a run under our WHDLoad (firmware/whdload).
 *
 * Every run has one of these, since any disk may call the built-in ROM's command and want a Kickstart for it.
 * If a slave is what the run is for, it also chooses the machine and holds the options. Those come from the
 * icon or the startup-sequence, then from what was last chosen in the menu, and last from --args. */
#ifndef HOST_WHDLOAD_GAME_H
#define HOST_WHDLOAD_GAME_H

#include "host/media/media.h"
#include "host/session/options.h"
#include "host/whdload/choices.h"
#include "host/whdload/install.h"
#include "host/whdload/kickstarts.h"

struct whdload_game {
    lor_machine *machine;
    struct media *media;
    const struct options *options;
    const struct notes *notes;
    struct kickstart kickstart;
    unsigned searches; /* for one, of which a guest may cause only so many */

    /* The rest is set if there is a slave. */
    const char *title; /* for people */
    struct tree *files, *own_files;
    struct install install;
    char volume[TREE_NAME_SIZE]; /* a hard disk's, with its colon; or "" */
    bool has_script;             /* a startup-sequence that calls WHDLoad */
    bool has_own_program;        /* and a WHDLoad for it to call */
    size_t chosen;               /* of the install's slaves */
    struct slave slave;
    struct whdload_options own_settings, settings; /* the icon's or the script's; and with the user's */
    struct slave_choice choices[MOST_SLAVE_CHOICES];
    size_t choice_count;
};

/* Call with the first four members set, once the files are in the machine. It is to be closed even on
 * failure. */
bool whdload_open(struct whdload_game *game, struct error *error);
void whdload_close(struct whdload_game *game);

static inline bool whdload_has_slave(const struct whdload_game *game)
{
    return game->slave.code != NULL;
}

/* With a ROM fitted: whether the files are to be booted as they are, rather than our program started. */
bool whdload_boots_by_script(const struct whdload_game *game);

/* Our program. It needs no arguments, since it reads its options from here. */
struct bytes whdload_program(void);

/* For lor_offer_program(), with the game as `user`. It knows the paths of amiga/whdload.h. */
lor_file_reader whdload_read;

/* ---- needs.c ---- */

/* Before the ROM is fitted: changes what the options leave open of the hardware, to suit the slave. */
bool whdload_fit_machine(struct whdload_game *game, struct error *error);
/* After it: finds any Kickstart that the slave names, and checks that the machine will do. */
bool whdload_meet_needs(struct whdload_game *game, struct error *error);
/* Looks for one, and says where it is if it is found. */
bool whdload_find_kickstart(struct whdload_game *game, const struct kickstart_name *name);

/* ---- The menu ---- */

/* What starts a slave of the install, and the running one with these settings, for --args. The text is in
 * UTF-8, to free(). */
char *whdload_spell(const struct whdload_game *game, size_t slave, const struct whdload_options *settings);
/* Keeps such a line for the window's later runs of this title. Nothing is said if it cannot be kept. */
void whdload_remember(const struct whdload_game *game, const char *line);

#endif
