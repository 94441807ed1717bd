/* title.h: the program or the bundle that a run is for, in the forms that the ROMs can start. */
#ifndef HOST_PROGRAM_TITLE_H
#define HOST_PROGRAM_TITLE_H

#include "host/program/boot_disk.h"
#include "host/program/elf.h"
#include "host/program/offer.h"

enum { LONGEST_ARGUMENTS = 380 };

/* All zeros is none. It must not be moved once it is open. */
struct title {
    char *name; /* for people */
    char arguments[LONGEST_ARGUMENTS + 1];
    const struct bundle *bundle; /* or NULL */
    char *place;                 /* the archive or the folder that has its files, or NULL */
    struct tree *neighbours;     /* the folder of a program that is in no bundle, or NULL */

    /* The program; of several, the likeliest. There is none in a bundle that boots. */
    char *program_name;
    char folder[TREE_PATH_SIZE]; /* in the bundle */
    struct bytes hunks;
    struct elf_layout layout;

    struct offer *offer;
    struct tree *starter_files; /* what any ROM but the built-in one boots from, or NULL */
    struct boot_disk disk;      /* for a ROM that cannot */
};

/* `arguments` may be NULL. The item must outlive the title, which is to be closed even on failure. */
bool title_open(struct title *title, const struct media_item *item, const char *arguments,
                struct error *error);
/* The same for a WHDLoad game, once the ROM is fitted. Unless its own script starts it, the program is our
 * WHDLoad. `item` is NULL for one on a hard disk. */
bool title_open_whdload(struct title *title, const struct media_item *item, const struct whdload_game *game,
                        struct error *error);
void title_close(struct title *title);

/* If nobody can type, the program's input is empty. */
bool title_offer(const struct title *title, lor_machine *machine, bool can_type, struct error *error);

/* Whether it takes a menu to start it as it should be. */
bool title_has_choice(const struct title *title);

/* Notes what a user may expect of a bundle in vain. */
void title_tell_of_limits(const struct title *title, const struct notes *notes);

#endif
