/* lha_header.h: the header before each member of an LHA archive, in its levels 0 to 3.
 *
 * All levels begin alike. Levels 0 and 1 go on with the name, and from level 1 there is a chain of
 * extensions, which may hold the name and the folder. Numbers are little-endian. The Amiga's LhA puts
 * protection bits where MS-DOS has attributes and a file's comment after a zero in its name, and stores an
 * empty folder as a file with no name. Lhasa 0.3 takes the last for the end of the archive, as it does
 * damage, and it changes the case of names; so only its decoders are used. */
#ifndef HOST_ARCHIVES_LHA_HEADER_H
#define HOST_ARCHIVES_LHA_HEADER_H

#include "host/archives/source.h"
#include "host/trees/attributes.h"

enum { LHA_LONGEST_NAME = 1023 };

struct lha_header {
    char method[6]; /* such as "-lh5-" */
    char path[2 * LHA_LONGEST_NAME + 2];
    bool is_file;
    struct attributes attributes;
    uint32_t size;
    uint16_t crc;
    struct extent packed; /* the next header follows it */
};

/* Whether the archive goes on at `at`. What follows its end is padding. */
bool lha_has_header(const struct source *source, uint64_t at);

bool lha_read_header(const struct source *source, uint64_t at, struct lha_header *header);

#endif
