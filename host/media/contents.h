/* contents.h: what a file holds, found by looking into it and never by its name.
 *
 * Packing (host/archives), playlists, configurations and the disguises of ROMs are undone here, in memory.
 * What comes out is a list of items that a machine can take. No machine is needed, and nothing is written. */
#ifndef HOST_MEDIA_CONTENTS_H
#define HOST_MEDIA_CONTENTS_H

#include "host/archives/budget.h"
#include "host/media/identify.h"

#include <stddef.h>
#include <stdint.h>

/* Of archives and playlists, one within another. The other limits are in budget.h. */
enum { DEEPEST_NESTING = 4 };

enum { MOST_HARD_DISKS = 2 }; /* the units of the IDE port */

struct media_item {
    enum media_kind kind;
    enum media_format format;
    char *path;     /* the host file that it came from */
    char *member;   /* its name inside that file if it was packed ("" if only compressed), or NULL */
    char *label;    /* for people: the playlist's label, or the name without its folder */
    uint8_t *bytes; /* a ROM's are plain; NULL for a hard disk that is read from `path` as needed */
    uint64_t size;
    struct bundle
        *bundle; /* a program's folder or archive, or NULL; with no one program there are no bytes */
    const char *leave_alone; /* why the file must not be written though it could be, or NULL */
    bool save_disk;          /* made up for a playlist */
    unsigned disguises;      /* enum rom_disguise: what was undone to make a ROM plain */
};

struct contents {
    enum media_kind kind; /* of the first item; only a playlist or a setup mixes kinds */
    bool playlist;
    struct setup *setup; /* the machine that a configuration or manifest asks for, or NULL */
    size_t count;
    struct media_item *items;
};

/* On success there is at least one item, or a setup; on failure there is nothing to free. */
bool contents_open(struct contents *contents, const char *path, struct error *error);

/* The same for a file that is meant to be a ROM. Any image of 256K or 512K then counts as one. */
bool contents_open_rom(struct contents *contents, const char *path, struct error *error);

/* For a folder or an archive that contents_open() has refused: its files as one item, whose bundle starts
 * nothing. */
bool contents_open_files(struct contents *contents, const char *path);

/* Makes a bundle start this program: its path, or the name of one that would be offered. */
bool contents_pick_program(struct media_item *item, const char *program, struct error *error);

void contents_free(struct contents *contents);
void media_item_free(struct media_item *item);

/* Where an item is, for messages: "game.zip: disk 1.adf". Returns `place`. */
const char *media_item_place(const struct media_item *item, char place[MESSAGE_SIZE]);

#endif
