/* setup.h: a machine and its disks, as another program's file describes them.
 *
 * Every setting of the file ends as a wish, as a disk, or as an omission that the user is told of. Nothing
 * here looks at the host's files, or knows which wishes can be met. */
#ifndef HOST_SETUPS_SETUP_H
#define HOST_SETUPS_SETUP_H

#include "host/base/error.h"

#include <lorraine.h>

/* In the order in which they are tried, so that of two that conflict the earlier is met. */
enum wish_kind {
    WISH_MODEL,
    WISH_CPU,
    WISH_FPU,
    WISH_SPEED,
    WISH_CHIP,
    WISH_SLOW,
    WISH_FAST,
    WISH_Z3,
    WISH_AGNUS,
    WISH_DENISE,
    WISH_CLOCK,
    WISH_ROM,
    WISH_EXT_ROM,
    WISH_VIDEO,
    WISH_DRIVES,
    WISH_WRITE_PROTECT,
    WISH_KINDS
};

struct wish {
    const char *setting; /* in the file's words; NULL if there is no such wish */
    const char *value;   /* as the option takes it; or the name of a switch, such as "ntsc" */
    const char *nearest; /* to have if that cannot be had, or NULL */
};

enum disk_role { DISK_IN_DRIVE, DISK_TO_SWAP, DISK_HARD };

struct wanted_disk {
    const char *setting, *name;
    enum disk_role role;
    int order; /* within the role; the number of a floppy drive */
    bool read_only;
};

struct omission {
    const char *setting;
    const char *why; /* NULL for one that has no bearing on the machine or its disks, as far as is known */
};

enum { MOST_WANTED_DISKS = 2 * LOR_MAX_DISKS, FLOPPY_DRIVES = 4 };

struct setup {
    const char *place; /* the file, for messages */
    struct wish wishes[WISH_KINDS];
    struct wanted_disk disks[MOST_WANTED_DISKS]; /* by role and order */
    size_t disk_count;
    struct omission *omissions;
    size_t omission_count;
    int64_t z3_bytes; /* all the kinds of 32-bit RAM that have been wished for */

    struct kept_string *strings;
    bool failed; /* memory has run out */
};

/* NULL if memory runs out. */
struct setup *setup_create(const char *place);
void setup_free(struct setup *setup);

/* A string that lasts as long as the setup. Those that the calls below are given must do so too. */
char *setup_keep(struct setup *setup, const char *format, ...) LIKE_PRINTF(2);

void setup_wish(struct setup *setup, enum wish_kind kind, const char *setting, const char *value);
void setup_omit(struct setup *setup, const char *setting, const char *why);

/* A disk that is wanted twice is taken once, in the earlier of its roles. */
void setup_want_disk(struct setup *setup, struct wanted_disk disk);

/* These take what the formats have in common: "A500+", "a-1200" or "A4000/040"; "68030" or "68020/68881"; and
 * an amount of memory, which for WISH_Z3 adds to any before it. */
void setup_wish_model(struct setup *setup, const char *setting, const char *name);
void setup_wish_cpu(struct setup *setup, const char *setting, const char *name);
void setup_wish_ram(struct setup *setup, enum wish_kind kind, const char *setting, int64_t bytes);

/* Once all is read: other emulators have a 68020 with 32 address lines, for which a 68030 must stand in. */
void setup_settle_cpu(struct setup *setup);

/* Wishes for at least so many floppy drives. */
void setup_wish_drives(struct setup *setup, const char *setting, int drives);

/* Names every omission: as a warning if it has a reason, and otherwise in a list. */
void setup_tell_omissions(const struct setup *setup, const struct notes *notes);

extern const char setup_not_understood[], setup_no_such_hardware[];

#endif
