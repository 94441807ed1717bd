#include "host/media/identify.h"

#include "host/amigados/volume_layout.h"
#include "host/containers/marks.h"
#include "host/media/foreign.h"
#include "host/roms/rom.h"

#include <string.h>

/* The floppy sizes are those that lor_add_disk() takes. */
enum {
    DD_TRACK = 11 * BLOCK_SIZE,
    DD_CYLINDER = 2 * DD_TRACK,
    MOST_STRAY_BYTES = 65536,
    LARGEST_DD = 84 * DD_CYLINDER + MOST_STRAY_BYTES,
    LARGEST_HD = 84 * 2 * DD_CYLINDER + MOST_STRAY_BYTES,
    NEARLY_ALL_DD = 72 * DD_CYLINDER
};

enum { LAST_DOS_TYPE = 7, ELF_MACHINE = 18, ELF_68K = 4, TEXT_SAMPLE = 1024 };

#define VHD_MARK "conectix"

#define SIGNATURE(format, offset, text)                                                                      \
    {                                                                                                        \
        format, offset, sizeof(text) - 1, text                                                               \
    }

static const struct signature {
    enum media_format format;
    unsigned offset, size;
    const char *bytes;
} signatures[] = {
    SIGNATURE(FORMAT_EXTENDED_ADF, 0, "UAE-1ADF"),
    SIGNATURE(FORMAT_EXTENDED_ADF, 0, "UAE--ADF"),
    SIGNATURE(FORMAT_DMS, 0, "DMS!"),
    SIGNATURE(FORMAT_IPF, 0, "CAPS"),
    SIGNATURE(FORMAT_SCP, 0, "SCP"),
    SIGNATURE(FORMAT_HFE, 0, "HXCPICFE"),
    SIGNATURE(FORMAT_HFE, 0, "HXCHFEV3"),
    SIGNATURE(FORMAT_WRAPPED, 0, VHD_MARK),
    SIGNATURE(FORMAT_ROM_ENCRYPTED, 0, ROM_ENCRYPTED_MARK),
    SIGNATURE(FORMAT_HUNK, 0, "\0\0\3\xF3"),
    SIGNATURE(FORMAT_ELF, 0, "\177ELF"),
    SIGNATURE(FORMAT_STATE, 0, "LORSTATE"),
    SIGNATURE(FORMAT_GZIP, 0, "\x1F\x8B\x08"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "PK\3\4"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "PK\5\6"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "PK00PK"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "7z\xBC\xAF"),
    SIGNATURE(FORMAT_ARCHIVE, 2, "-lh"),
    SIGNATURE(FORMAT_ARCHIVE, 2, "-lz5-"),
    SIGNATURE(FORMAT_ARCHIVE, 2, "-lzs-"),
    SIGNATURE(FORMAT_ARCHIVE, 257, "ustar"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "Rar!"),
    SIGNATURE(FORMAT_ARCHIVE, 0, "LZX"),
    SIGNATURE(FORMAT_COMPRESSED, 0, "BZh"),
    SIGNATURE(FORMAT_COMPRESSED, 0, "\3757zXZ"),
    SIGNATURE(FORMAT_COMPRESSED, 0, "\x28\xB5\x2F\xFD"),
};

static enum media_format by_signature(const uint8_t *bytes, size_t have)
{
    for (const struct signature *s = signatures; s < signatures + LENGTH_OF(signatures); s++) {
        if (have < s->offset + s->size || memcmp(bytes + s->offset, s->bytes, s->size) != 0)
            continue;
        bool is_68k = have >= ELF_MACHINE + 2 && get_word(bytes + ELF_MACHINE) == ELF_68K;
        return s->format == FORMAT_ELF && !is_68k ? FORMAT_UNKNOWN : s->format;
    }
    return FORMAT_UNKNOWN;
}

static bool has_boot_block(const uint8_t *bytes, size_t have)
{
    return have >= 4 && ((memcmp(bytes, "DOS", 3) == 0 && bytes[3] <= LAST_DOS_TYPE) ||
                         (have >= BLOCK_SIZE && memcmp(bytes, "KICK\0", 5) == 0));
}

static bool has_floppy_size(uint64_t size, unsigned stray_bytes)
{
    uint64_t cylinder = size > LARGEST_DD ? 2 * DD_CYLINDER : DD_CYLINDER;
    return size / cylinder >= 80 && size / cylinder <= 84 && size % cylinder <= stray_bytes;
}

bool identify_is_sure_of_adf(const uint8_t *bytes, size_t size)
{
    return has_boot_block(bytes, size) || has_floppy_size(size, 0);
}

bool identify_is_blank(const uint8_t *bytes, size_t have, uint64_t size)
{
    return marks_find(bytes, have, size / BLOCK_SIZE) == MARK_BLANK;
}

/* A volume as small as a floppy shows itself by its root, which is not where a floppy has it. */
static bool is_small_volume(const uint8_t *bytes, size_t size)
{
    struct volume_image image = { bytes, size };
    uint32_t blocks = volume_measure(volume_read_image, &image, (uint32_t)(size / BLOCK_SIZE));
    uint32_t root = root_place(blocks);
    return blocks && root != root_place(VOLUME_DD_SIZE / BLOCK_SIZE) &&
           root != root_place(VOLUME_HD_SIZE / BLOCK_SIZE);
}

static bool ends_as_vhd(const uint8_t *bytes, size_t have, uint64_t size)
{
    return have == size && have > BLOCK_SIZE &&
           memcmp(bytes + have - BLOCK_SIZE, VHD_MARK, strlen(VHD_MARK)) == 0;
}

/* What the marks of an Amiga's hard disk or a PC's partition table make certain. */
static enum media_format marked_hard_disk(const uint8_t *bytes, size_t have, uint64_t size)
{
    enum disk_mark mark = marks_find(bytes, have, size / BLOCK_SIZE);
    if (mark == MARK_PC_PARTITIONS || ends_as_vhd(bytes, have, size))
        return FORMAT_WRAPPED;
    if (mark == MARK_RIGID_DISK && !has_floppy_size(size, 0))
        return FORMAT_RDB;
    if (has_floppy_size(size, DD_TRACK))
        return FORMAT_UNKNOWN;
    if (mark == MARK_VOLUME)
        return size > LARGEST_HD || (have == size && is_small_volume(bytes, have)) ? FORMAT_VOLUME
                                                                                   : FORMAT_UNKNOWN;
    mark = mark == MARK_NONE ? marks_find_swapped(bytes, have, size / BLOCK_SIZE) : MARK_NONE;
    return mark == MARK_NONE || (mark == MARK_VOLUME && size <= LARGEST_HD) ? FORMAT_UNKNOWN : FORMAT_WRAPPED;
}

/* Zeros are allowed for the sake of UTF-16, but not in pairs, unless as padding at the end. */
static bool is_text(const uint8_t *bytes, size_t have)
{
    if (have >= 2 && (get_word(bytes) == 0xFFFE || get_word(bytes) == 0xFEFF))
        return true;
    size_t size = have < TEXT_SAMPLE ? have : TEXT_SAMPLE;
    while (have <= TEXT_SAMPLE && size && !bytes[size - 1])
        size--;
    size_t zeros = 0, controls = 0;
    for (size_t i = 0; i < size; i++) {
        if (i % 2 && !bytes[i] && !bytes[i - 1])
            return false;
        zeros += !bytes[i];
        controls += bytes[i] && bytes[i] < ' ' && !strchr("\t\n\f\r\x1A\x1B", bytes[i]);
    }
    return size && (zeros > size / 16 || (!zeros && !controls));
}

/* A line of a playlist may begin with "SCP" or the like. */
static bool is_plain_text(const uint8_t *bytes, size_t have)
{
    return have && memchr(bytes, '.', have) && !memchr(bytes, 0, have) && is_text(bytes, have);
}

static bool could_be_adf(uint64_t size)
{
    uint64_t nearly_all = size > LARGEST_DD ? 2 * NEARLY_ALL_DD : NEARLY_ALL_DD;
    return size && size <= LARGEST_HD && (size % DD_TRACK == 0 || size >= nearly_all);
}

static struct identity known_as(enum media_format format)
{
    return (struct identity){ .format = format };
}

static struct identity by_any_mark(const uint8_t *bytes, size_t have, uint64_t size)
{
    if (is_plain_text(bytes, have))
        return known_as(FORMAT_UNKNOWN);
    bool bootable = has_boot_block(bytes, have);
    enum media_format format = bootable ? FORMAT_UNKNOWN : by_signature(bytes, have);
    if (format != FORMAT_UNKNOWN)
        return known_as(format);
    format = marked_hard_disk(bytes, have, size);
    if (bootable || format == FORMAT_RDB || format == FORMAT_VOLUME)
        return known_as(format);
    /* A CD that a PC can start from has a partition table too. */
    struct identity foreign = foreign_by_signature(bytes, have, size);
    return format == FORMAT_WRAPPED && !foreign_is_cd(bytes, have) ? known_as(format) : foreign;
}

static struct identity by_likelihood(const uint8_t *bytes, size_t have, uint64_t size)
{
    if ((has_boot_block(bytes, have) && size <= LARGEST_HD) || has_floppy_size(size, 0))
        return known_as(FORMAT_ADF);
    if (have == size && rom_is_whole(bytes, have))
        return known_as(FORMAT_ROM);
    if (have == size && rom_is_half(bytes, have))
        return known_as(FORMAT_ROM_HALF);
    if (size > LARGEST_HD && identify_is_blank(bytes, have, size))
        return known_as(FORMAT_VOLUME);
    if (!has_floppy_size(size, DD_TRACK) && is_text(bytes, have)) {
        struct identity foreign = foreign_text(bytes, have < TEXT_SAMPLE ? have : TEXT_SAMPLE);
        return foreign.name ? foreign : known_as(FORMAT_TEXT);
    }
    return could_be_adf(size) ? known_as(FORMAT_ADF) : foreign_by_size(size);
}

/* A game's second disk may begin with anything, such as a picture or a program. */
static bool may_begin_a_floppy(enum media_format format)
{
    return format == FORMAT_FOREIGN || format == FORMAT_OTHER_ARCHIVE || format == FORMAT_HUNK;
}

struct identity identify_closely(const uint8_t *bytes, size_t have, uint64_t size)
{
    struct identity identity = by_any_mark(bytes, have, size);
    if (identity.format == FORMAT_UNKNOWN)
        identity = by_likelihood(bytes, have, size);
    else if (may_begin_a_floppy(identity.format) && has_floppy_size(size, 0))
        identity = (struct identity){ .format = FORMAT_ADF, .contradicted = true };
    if (!identity.name)
        identity.name = format_name(identity.format);
    return identity;
}

enum media_format identify(const uint8_t *bytes, size_t have, uint64_t size)
{
    return identify_closely(bytes, have, size).format;
}

static const struct {
    enum media_kind kind;
    const char *tag, *name;
} formats[] = {
    [FORMAT_UNKNOWN] = { MEDIA_NOTHING, "unknown", "a file of no known format" },
    [FORMAT_ADF] = { MEDIA_FLOPPY, "adf", "an ADF disk image" },
    [FORMAT_EXTENDED_ADF] = { MEDIA_FLOPPY, "extended-adf", "an extended ADF disk image" },
    [FORMAT_DMS] = { MEDIA_FLOPPY, "dms", "a DMS disk archive" },
    [FORMAT_IPF] = { MEDIA_FLOPPY, "ipf", "an IPF disk image" },
    [FORMAT_SCP] = { MEDIA_FLOPPY, "scp", "an SCP flux image" },
    [FORMAT_HFE] = { MEDIA_FLOPPY, "hfe", "an HFE disk image" },
    [FORMAT_RDB] = { MEDIA_HARD_DISK, "rdb", "a hard disk image with a rigid disk block" },
    [FORMAT_VOLUME] = { MEDIA_HARD_DISK, "volume", "a hard disk image with no partition table" },
    [FORMAT_WRAPPED] = { MEDIA_HARD_DISK, "wrapped", "a hard disk image" },
    [FORMAT_ROM] = { MEDIA_ROM, "rom", "a ROM image" },
    [FORMAT_ROM_HALF] = { MEDIA_ROM, "rom-half", "one half of a split ROM" },
    [FORMAT_ROM_ENCRYPTED] = { MEDIA_ROM, "rom-encrypted", "an encrypted ROM" },
    [FORMAT_HUNK] = { MEDIA_PROGRAM, "hunk", "an Amiga executable" },
    [FORMAT_ELF] = { MEDIA_PROGRAM, "elf", "a 68000 ELF executable" },
    [FORMAT_STATE] = { MEDIA_NOTHING, "state", "a saved state" },
    [FORMAT_GZIP] = { MEDIA_NOTHING, "gzip", "a gzip file" },
    [FORMAT_COMPRESSED] = { MEDIA_NOTHING, "compressed", "a bzip2, xz or zstd file" },
    [FORMAT_ARCHIVE] = { MEDIA_NOTHING, "archive", "an archive" },
    [FORMAT_OTHER_ARCHIVE] = { MEDIA_NOTHING, "other-archive", "an archive that cannot be read" },
    [FORMAT_FOREIGN_DISK] = { MEDIA_NOTHING, "foreign-disk", "a CD image or another machine's disk" },
    [FORMAT_FOREIGN] = { MEDIA_NOTHING, "foreign",
                         "a picture, sound, document or program for another machine" },
    [FORMAT_TEXT] = { MEDIA_NOTHING, "text", "a text file" },
};

enum media_kind format_kind(enum media_format format)
{
    return formats[format].kind;
}

bool format_is_flux(enum media_format format)
{
    return format == FORMAT_IPF || format == FORMAT_SCP || format == FORMAT_HFE;
}

const char *format_name(enum media_format format)
{
    return formats[format].name;
}

const char *format_tag(enum media_format format)
{
    return formats[format].tag;
}
