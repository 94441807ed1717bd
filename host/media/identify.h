/* identify.h: the format of a file, from its bytes. Like rom.h and volume.h, this needs nothing of the host.
 */
#ifndef HOST_MEDIA_IDENTIFY_H
#define HOST_MEDIA_IDENTIFY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum media_kind {
    MEDIA_NOTHING,
    MEDIA_FLOPPY,
    MEDIA_HARD_DISK,
    MEDIA_ROM,
    MEDIA_PROGRAM,
    MEDIA_MACHINE /* no item is: a configuration that names no disk */
};

enum media_format {
    FORMAT_UNKNOWN,
    FORMAT_ADF,
    FORMAT_EXTENDED_ADF,
    FORMAT_DMS,
    FORMAT_IPF,
    FORMAT_SCP,
    FORMAT_HFE,
    FORMAT_RDB,     /* a hard disk with a rigid disk block */
    FORMAT_VOLUME,  /* a hard disk that is one bare volume, or blank */
    FORMAT_WRAPPED, /* a hard disk that container.h must look into to tell which of those it is, if either */
    FORMAT_ROM,
    FORMAT_ROM_HALF,
    FORMAT_ROM_ENCRYPTED,
    FORMAT_HUNK,
    FORMAT_ELF,
    FORMAT_STATE,
    FORMAT_GZIP,
    FORMAT_COMPRESSED, /* by bzip2, xz or zstd */
    FORMAT_ARCHIVE,
    FORMAT_OTHER_ARCHIVE, /* one that we cannot open */
    FORMAT_FOREIGN_DISK,  /* a CD, or another machine's disk */
    FORMAT_FOREIGN,       /* a picture, a document or the like */
    FORMAT_TEXT           /* perhaps a playlist or a configuration */
};

/* A file no larger than IDENTIFY_WHOLE must be given whole; of a larger one, IDENTIFY_HEAD bytes are enough.
 */
enum { IDENTIFY_WHOLE = 2 << 20, IDENTIFY_HEAD = 72 << 10 };

/* `size` is that of the file, of which `have` bytes are given. */
enum media_format identify(const uint8_t *bytes, size_t have, uint64_t size);

struct identity {
    enum media_format format;
    const char *name;  /* as format_name(), or more exact */
    bool contradicted; /* the format is a guess from the size, and the file begins as something else */
};

/* The same, with all that is known. */
struct identity identify_closely(const uint8_t *bytes, size_t have, uint64_t size);

/* False for an ADF of which only its rough size speaks: it has neither a boot block nor whole cylinders. */
bool identify_is_sure_of_adf(const uint8_t *bytes, size_t size);

/* Whether a hard disk is one only because it begins with zeros. */
bool identify_is_blank(const uint8_t *bytes, size_t have, uint64_t size);

enum media_kind format_kind(enum media_format format);
bool format_is_flux(enum media_format format);
const char *format_name(enum media_format format); /* as in "an ADF disk image" */
const char *format_tag(enum media_format format);  /* as in "adf", for programs to read */

#endif
