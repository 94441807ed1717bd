/* job.h: a packet in progress, for the files of this folder alone.
 *
 * A function that returns an int gives 0 or AmigaDOS's error. Nothing that is read from the guest's memory is
 * trusted, the handler's own records included. */
#ifndef HANDLER_JOB_H
#define HANDLER_JOB_H

#include "amiga/packets.h"
#include "machine/machine.h"

enum { PATH_SIZE = LOCK_PATH_SIZE, BLOCK_SIZE = 512, PACKET_ARGUMENTS = 4, COUNTED_SIZE = 256 };

enum { FH_INTERACTIVE = 4, FH_ARG1 = 36 };

/* What every volume says of its room. Programs count the bytes in a signed long word. */
enum { ALL_BLOCKS = 1 << 20, FREE_BLOCKS = ALL_BLOCKS / 2 };

struct job {
    struct lor_machine *m;
    const struct host_volume *volume;
    uint32_t mount;
    uint32_t arguments[PACKET_ARGUMENTS];
    int32_t result; /* DOSTRUE unless it is given another, or fails */
    bool wants_date;
};

/* A path from the root, spelt as the volume spells it as far as it exists. */
struct place {
    char path[PATH_SIZE];
    bool exists;
    lor_file_facts facts;
};

/* A copy of one in the guest's memory. The lock 0 stands for the root, and has no address. */
struct lock {
    uint32_t address, position;
    int32_t access;
    bool is_written;
    char path[PATH_SIZE];
};

static inline uint32_t address_of(uint32_t bptr)
{
    return bptr << 2;
}

/* ---- job.c ---- */

uint32_t job_get(const struct job *job, uint32_t address);
void job_put(const struct job *job, uint32_t address, uint32_t value);
/* A string that begins with its length, as one of C. False if it holds a zero. */
bool job_get_string(const struct job *job, uint32_t bptr, char text[COUNTED_SIZE]);
/* Between a DateStamp and ticks. */
int64_t job_get_date(const struct job *job, uint32_t address);
void job_store_date(uint8_t *stamp, int64_t date);
/* Fails, and has the packet sent again, unless the guest has said what time it is. Nothing may have changed
 * yet. */
int job_need_date(struct job *job);
int job_may_write(const struct job *job);
int job_change(const struct job *job, lor_file_change change, const char *path, int64_t number);
int job_change_text(const struct job *job, lor_file_change change, const char *path, const char *text);
/* Gives a file or folder the guest's date. */
int job_stamp(const struct job *job, const char *path);

/* ---- paths.c ---- */

bool name_is_valid(const char *name);
bool path_is_valid(const char *path);
/* Without regard to case. A path is within itself. */
bool path_is_within(const char *path, const char *folder);
bool path_is_same(const char *a, const char *b);
/* What stands for a block's number in fl_Key and fib_DiskKey. */
uint32_t path_key(const char *path);
/* False if there is no room, or no parent. */
bool path_go_down(char path[PATH_SIZE], const char *name);
bool path_go_up(char path[PATH_SIZE]);

/* As lor_file_finder, with strings that are sure to end. */
bool place_examine(const struct job *job, const char *path, const char *after, lor_file_facts *facts);
/* For a packet's lock and name. All but the last name must exist, and for the second that too. `last_name`,
 * if it is not NULL, gets it as the guest has spelt it. */
int place_follow(const struct job *job, const uint32_t *lock_and_name, struct place *place, char *last_name);
int place_find(const struct job *job, const uint32_t *lock_and_name, struct place *place);

/* ---- locks.c ---- */

int lock_get(const struct job *job, uint32_t bptr, struct lock *lock);
/* The same, with what it is a lock on. */
int lock_examine(const struct job *job, uint32_t bptr, struct lock *lock, lor_file_facts *facts);
void lock_put(const struct job *job, const struct lock *lock);
/* Steps through the mount's locks, from a cursor of zeros. */
struct lock_cursor {
    unsigned count;
    struct lock lock;
};
bool lock_next(const struct job *job, struct lock_cursor *cursor);
/* `own` is the address of a lock that is not to count, or 0. */
bool lock_conflicts(const struct job *job, const char *path, int32_t access, uint32_t own);
int lock_check_room(const struct job *job);
/* The job's result is the new lock. */
int lock_create(struct job *job, const char *path, int32_t access);
void lock_free(const struct job *job, const struct lock *lock);

typedef int action(struct job *job);
action action_locate, action_free_lock, action_copy_lock, action_parent, action_same_lock, action_change_mode;

/* ---- files.c ---- */

action action_find_input, action_find_output, action_find_update, action_open_lock, action_end;
action action_read, action_write, action_seek, action_set_file_size;

/* ---- examine.c ---- */

action action_examine, action_examine_next;

/* ---- objects.c ---- */

int object_create(struct job *job, const struct place *place, lor_file_change kind);
action action_create_dir, action_delete, action_rename;
action action_set_protect, action_set_comment, action_set_date;

/* ---- volumes.c ---- */

void volume_get_name(const struct job *job, char name[DESCRIPTION_NAME_SIZE]);
action action_info, action_disk_info, action_current_volume, action_rename_disk;
action action_flush;

#endif
