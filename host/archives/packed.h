/* packed.h: archives and compressed files, unpacked in memory and on a budget. `place` names the file in
 * messages. */
#ifndef HOST_ARCHIVES_PACKED_H
#define HOST_ARCHIVES_PACKED_H

#include "host/archives/budget.h"
#include "host/base/files.h"
#include "host/trees/attributes.h"

/* Unpacks one file that gzip, bzip2, xz or zstd has compressed. */
bool packed_expand(const struct bytes *in, struct bytes *out, struct budget *budget, const char *place,
                   struct error *error);

struct packed;

/* Opens a ZIP, 7z, RAR, tar, LHA or LZX archive: `bytes`, or if that is NULL the file called `place`. The
 * arguments must outlast it, and archives are closed in the reverse order of opening. NULL on failure. */
struct packed *packed_open(const struct bytes *bytes, struct budget *budget, const char *place,
                           struct error *error);
void packed_close(struct packed *packed);

/* Whether a member can be passed over without unpacking it, as in a ZIP or an LHA. */
bool packed_has_members_apart(const struct packed *packed);

struct member {
    const char *name; /* UTF-8 with forward slashes; NULL after the last; good until the next */
    uint64_t size;    /* as the archive claims; 0 if it does not say */
    bool is_folder;
    struct attributes attributes; /* as far as the archive has them */
};

/* Moves on to the next file, passing over folders and links. */
bool packed_next(struct packed *packed, struct member *member);

/* The same, but it stops at folders too. */
bool packed_next_entry(struct packed *packed, struct member *member);

/* Adds to `bytes`, which starts empty, until it holds `size` or the member ends. SIZE_MAX reads all. */
bool packed_read(struct packed *packed, struct bytes *bytes, size_t size);

#endif
