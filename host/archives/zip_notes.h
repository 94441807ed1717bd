/* zip_notes.h: the protection bits and comments in a ZIP that an Amiga has made, which libarchive does not
 * give.
 *
 * They are in the central directory. Source: PKWARE's APPNOTE, sections 4.3.12 and 4.3.16. */
#ifndef HOST_ARCHIVES_ZIP_NOTES_H
#define HOST_ARCHIVES_ZIP_NOTES_H

#include "host/archives/packed.h"
#include "host/archives/source.h"

struct zip_notes {
    struct bytes directory; /* empty if the source is no such ZIP */
    size_t next;            /* where the search for a member begins */
};

/* Damage is left for libarchive to tell of. */
void zip_notes_read(struct zip_notes *notes, const struct source *source);
void zip_notes_free(struct zip_notes *notes);

void zip_notes_apply(struct zip_notes *notes, struct member *member);

#endif
