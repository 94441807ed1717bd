/* gather.h: the items in one host file that is not a playlist, with the clutter left out. */
#ifndef HOST_MEDIA_GATHER_H
#define HOST_MEDIA_GATHER_H

#include "host/archives/packed.h"
#include "host/media/contents.h"

struct gathering {
    bool wants_rom;
    struct budget budget;
    struct error *error;

    /* Of the last file. */
    bool found_nothing; /* though it was sound */
    bool saw_startup_sequence;
    bool saw_slave, is_slave; /* for WHDLoad: inside it, or the file itself */
};

/* Fills `found`, which starts empty, in natural order and with items of one kind. A text file is one item of
 * FORMAT_TEXT. `depth` counts the playlists that led here. */
bool gather(struct gathering *gathering, const char *path, unsigned depth, struct contents *found);

/* Looks at a plain file, and reads no more of it than is needed. */
bool identify_file(const char *path, struct identity *what, struct error *error);

/* macOS adds a twin of every file to an archive, to hold its attributes. */
bool is_attribute_file(const char *name);

bool gathering_may_descend(struct gathering *gathering, unsigned depth, const char *place);

/* Appends an item, which it owns from then on, even on failure. */
bool contents_append(struct contents *contents, struct media_item *item, struct error *error);

#endif
