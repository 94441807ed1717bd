/* handler.h: what the ROM's file systems share.
 *
 * A handler stands for a drive, and a volume for what is in it. The files of this folder turn packets into
 * the few operations of a `struct file_system`, and keep the rules of AmigaDOS that are the same for all:
 * paths, locks and protection. A function that returns an int32_t gives 0 or an error, unless it says
 * otherwise. */
#ifndef FILESYSTEMS_HANDLER_H
#define FILESYSTEMS_HANDLER_H

#include "filesystems/filesystems.h"

enum { LONGEST_NAME = 107, LONGEST_VOLUME_NAME = 30, LONGEST_COMMENT = 79, FILE_SYSTEM_STACK_SIZE = 1536 };

/* A string as AmigaDOS keeps it, in packets and on disks. */
struct counted {
    uint8_t length;
    char text[];
};

/* Names a file or folder to its file system. */
typedef uint32_t object_key;

/* The strings are the file system's, and last until it is next called. */
struct entry {
    object_key parent; /* 0 for the root */
    int32_t type;
    uint32_t size, blocks, protection, owner;
    struct DateStamp date;
    const struct counted *name, *comment;
};

struct volume {
    struct DosList node;
    uint8_t name[LONGEST_VOLUME_NAME + 2]; /* counted, and ended as in C too */
    struct handler *handler;               /* NULL while it is in no drive */
    struct lock *locks;
    object_key root;
};

/* An open file is a lock too. */
struct lock {
    struct FileLock public;
    struct lock *next;
    uint32_t position;
    uint32_t place[2]; /* the file system's note of where it was last; cleared when the file shrinks */
    bool written;      /* since the file's date was last set */
    bool changed;      /* since it was opened */
};

struct handler {
    struct MsgPort port;
    struct handler *next;
    const struct file_system *system;
    struct volume *volume;
    int32_t state; /* while there is no volume, why: an id_DiskType */
    uint32_t pass_key;
    uint8_t inhibitions;
    bool write_protected; /* by a program */
};

struct file_system {
    /* Follows hard links, unless it is the link itself that is wanted. */
    int32_t (*find)(struct handler *, object_key folder, const struct counted *name, bool follow,
                    object_key *key);
    int32_t (*describe)(struct handler *, object_key key, struct entry *entry);
    /* Moves *key on to the folder's next entry. The cursor is 0 at first. */
    int32_t (*next)(struct handler *, object_key folder, object_key *key, uint32_t *cursor);
    /* These advance the file's position. A read stops at the end; a write with no buffer writes zeroes. */
    int32_t (*read)(struct handler *, struct lock *file, uint8_t *buffer, uint32_t size);
    int32_t (*write)(struct handler *, struct lock *file, const uint8_t *buffer, uint32_t size);
    int32_t (*shorten)(struct handler *, object_key key, uint32_t size);
    /* `target` is a hard link's key, or the address of a soft link's path. */
    int32_t (*create)(struct handler *, object_key folder, const struct counted *name, int32_t type,
                      uint32_t target, object_key *key);
    int32_t (*remove)(struct handler *, object_key key);
    /* With no folder, it renames the root. */
    int32_t (*move)(struct handler *, object_key key, object_key folder, const struct counted *name);
    /* Sets the protection, owner and date, and the comment unless that is NULL. */
    int32_t (*amend)(struct handler *, object_key key, const struct entry *entry);
    void (*measure)(struct handler *, struct InfoData *info);
    /* Makes all changes last, and lets go of what is no longer needed. */
    int32_t (*flush)(struct handler *);

    /* Only a disk has these. */
    void (*look)(struct handler *, bool afresh); /* notices a change of disk */
    int32_t (*prepare_to_write)(struct handler *);
    int32_t (*format)(struct handler *, const struct counted *name, uint32_t dos_type);
    int32_t (*serialize)(struct handler *);
    const char *(*link_path)(struct handler *, object_key key);
    uint32_t (*add_buffers)(struct handler *, int32_t count); /* returns how many there are */
};

struct file_systems {
    struct SignalSemaphore semaphore;
    struct handler *handlers;
    struct MsgPort *host; /* of the drive that has the host's program, or NULL */
    struct Task *worker;
    uint16_t fields_until_flush; /* 0 if nothing is held back */
    struct MinList notifications, records;
    uint32_t stack[FILE_SYSTEM_STACK_SIZE / 4];
};

/* A packet in progress. Its result is DOSTRUE unless it is given another or fails. */
struct job {
    struct handler *handler; /* at first the port's, and then that of the volume that a lock leads to */
    const uint32_t *arguments;
    int32_t result;
};

/* A path that has been followed as far as its last name. */
struct place {
    object_key folder, key; /* the key is 0 if the folder has nothing of that name */
    const char *rest;       /* after ERROR_IS_SOFT_LINK, what follows the link's name */
    uint8_t name[LONGEST_NAME + 1];
};
#define COUNTED(bytes) ((struct counted *)(bytes))

/* ---- service.c ---- */

struct file_systems *file_systems(void);
void handler_add(struct handler *handler, const struct file_system *system);
void handlers_flush_soon(void);

/* ---- board.c ---- */

struct mount;
/* NULL if the device is not one of the file board's. */
struct mount *board_mount_of(const struct DosList *device);
struct MsgPort *board_start(struct mount *mount);
/* As filesystem_serve(). */
bool board_serve(struct MsgPort *port, struct DosPacket *packet);

/* ---- packets.c ---- */

void packet_perform(struct handler *handler, struct DosPacket *packet);

/* ---- volumes.c ---- */

void counted_set(void *to, size_t longest, const char *text, size_t length);
void dos_list_add(struct DosList *node);
struct DosList *dos_list_first(void);
/* A volume of this name and date that has been taken out is known again, with its locks. */
void volume_mount(struct handler *handler, const struct counted *name, const struct DateStamp *created,
                  uint32_t dos_type, object_key root);
void volume_unmount(struct handler *handler, int32_t state);
void volume_forget_if_unused(struct volume *volume);
void handler_look(struct handler *handler);
void handlers_look(void);
int32_t handler_flush(struct handler *handler);
/* Makes the job's handler the one that holds the lock's volume; with no lock, checks that it has a volume. */
int32_t job_reach(struct job *job, const struct lock *lock);
int32_t job_may_write(struct job *job);
int32_t action_disk_info(struct job *job);
int32_t action_info(struct job *job);
int32_t action_current_volume(struct job *job);
int32_t action_rename_disk(struct job *job);
int32_t action_inhibit(struct job *job);
int32_t action_disk_change(struct job *job);
int32_t action_write_protect(struct job *job);
int32_t action_format(struct job *job);
int32_t action_serialize_disk(struct job *job);
int32_t action_more_cache(struct job *job);
int32_t action_flush(struct job *job);

/* ---- paths.c ---- */

/* A soft link is an error, unless it is last and `follow` is false. */
int32_t path_follow(struct handler *handler, object_key from, const char *path, size_t length, bool follow,
                    struct place *place);
/* For a packet's lock and name. The second insists that the object is there. */
int32_t job_place(struct job *job, BPTR lock, BPTR name, bool follow, struct place *place);
int32_t job_find(struct job *job, BPTR lock, BPTR name, bool follow, struct place *place);
int32_t name_check(const struct counted *name);
int32_t action_read_link(struct job *job);

/* ---- locks.c ---- */

bool lock_conflicts(const struct volume *volume, object_key key, int32_t access, const struct lock *own);
int32_t lock_create(struct handler *handler, object_key key, int32_t access, struct lock **made);
void lock_free(struct lock *lock);
/* The lock that is a packet's first argument, or NULL for the root. A handle's is its fh_Arg1. */
struct lock *job_lock(const struct job *job);
/* Reaches that lock's volume, and describes its object. */
int32_t job_describe(struct job *job, object_key *key, struct entry *entry);
int32_t job_give_lock(struct job *job, object_key key, int32_t access);
int32_t action_locate(struct job *job);
int32_t action_free_lock(struct job *job);
int32_t action_copy_lock(struct job *job);
int32_t action_parent(struct job *job);
int32_t action_same_lock(struct job *job);
int32_t action_change_mode(struct job *job);

/* ---- files.c ---- */

/* Gives a file that has been written to its new date. */
int32_t file_stamp(struct handler *handler, struct lock *file);
int32_t action_find_input(struct job *job);
int32_t action_find_output(struct job *job);
int32_t action_find_update(struct job *job);
int32_t action_open_lock(struct job *job);
int32_t action_end(struct job *job);
int32_t action_read(struct job *job);
int32_t action_write(struct job *job);
int32_t action_seek(struct job *job);
int32_t action_set_file_size(struct job *job);

/* ---- objects.c ---- */

/* Fills in the place's key. */
int32_t object_create(struct job *job, struct place *place, int32_t type, uint32_t target);
int32_t action_examine(struct job *job);
int32_t action_examine_next(struct job *job);
int32_t action_create_dir(struct job *job);
int32_t action_make_link(struct job *job);
int32_t action_delete(struct job *job);
int32_t action_rename(struct job *job);
int32_t action_set_protect(struct job *job);
int32_t action_set_comment(struct job *job);
int32_t action_set_date(struct job *job);
int32_t action_set_owner(struct job *job);

/* ---- notify.c ---- */

/* Tells those who watch the object, or the folder that it is in. */
void notify_change(struct handler *handler, object_key key);
int32_t action_add_notify(struct job *job);
int32_t action_remove_notify(struct job *job);
/* False if the message is no notification that has come back. */
bool notify_take_reply(struct Message *message);

/* ---- records.c ---- */

void records_free_all(const struct lock *file);
/* How many fields a packet that has failed would have waited for its record. */
uint32_t record_patience(const struct DosPacket *packet);
int32_t action_lock_record(struct job *job);
int32_t action_free_record(struct job *job);

#endif
