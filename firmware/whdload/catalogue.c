/* On a hard disk, each packet would stop the game and blank its screen while the system has a turn. So the
 * folders of data are listed beforehand, and their files read as far as memory goes. A change is written at
 * once. */
#include "whdload/files.h"

enum { LEFT_FREE = 128 << 10, MOST_ENTRIES = 8000 };

struct entry {
    struct entry *next;
    struct range contents; /* the room for them, if there is any */
    bool is_loaded, is_deleted;
    uint16_t hash, folder_hash;
    struct FileInfoBlock info;
    char path[];
};

struct job {
    enum { JOB_EXAMINE, JOB_LIST, JOB_READ, JOB_WRITE, JOB_REPLACE, JOB_DELETE } kind;
    const char *path;
    uint32_t position;
    struct range buffer;
    struct FileInfoBlock *info;
    int32_t error;
};

static struct entry *first, *last;
static bool is_complete;

static uint16_t hash_of(const char *path, size_t length)
{
    uint16_t hash = 0;
    while (length--)
        hash = (hash << 5) - hash + text_upper(*path++);
    return hash;
}

static size_t folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length && path[--length] != '/') {
    }
    return length;
}

static struct entry *find(const char *path)
{
    uint16_t hash = hash_of(path, strlen(path));
    struct entry *entry = first;
    while (entry && (entry->hash != hash || !text_same(entry->path, path)))
        entry = entry->next;
    return entry;
}

/* ---- With the system running ---- */

static void *keep_if_room(uint32_t size)
{
    return (uint32_t)call_exec(EXEC_AVAIL_MEM, 0, 0, NULL, NULL) > size + LEFT_FREE ? memory_keep(size)
                                                                                    : NULL;
}

static struct entry *add(const char *path, const struct FileInfoBlock *info)
{
    size_t length = strlen(path);
    struct entry *entry = keep_if_room(sizeof *entry + length + 1);
    if (!entry) {
        is_complete = false;
        return NULL;
    }
    *entry = (struct entry){ .hash = hash_of(path, length),
                             .folder_hash = hash_of(path, folder_length(path)),
                             .info = *info };
    text_copy(entry->path, length + 1, path);
    *(last ? &last->next : &first) = entry;
    return last = entry;
}

static void load(struct entry *entry)
{
    uint32_t size = entry->info.fib_Size;
    if (entry->info.fib_DirEntryType > 0)
        return;
    if (!entry->contents.start || entry->contents.size < size)
        entry->contents = (struct range){ keep_if_room(size), size };
    entry->is_loaded =
        entry->contents.start && !volume_read(entry->path, 0, (struct range){ entry->contents.start, size });
}

static void add_entries_of(const struct entry *folder, unsigned *count)
{
    struct FileInfoBlock *info = volume_spare_info();
    char path[PATH_SIZE];
    for (uint32_t index = 0; is_complete && !volume_list(folder->path, index, info); index++) {
        text_copy(path, PATH_SIZE, folder->path);
        is_complete = ++*count < MOST_ENTRIES;
        if (path_join(path, info->fib_FileName))
            add(path, info);
    }
}

void catalogue_make(void)
{
    struct FileInfoBlock *info = volume_spare_info();
    char path[PATH_SIZE];
    unsigned count = 0;
    is_complete = true;
    for (unsigned number = 0; files_folder(number, path); number++)
        if (!volume_examine(path, info))
            add(path, info);
    for (const struct entry *entry = first; entry; entry = entry->next)
        if (entry->info.fib_DirEntryType > 0)
            add_entries_of(entry, &count);
    for (struct entry *entry = first; entry && is_complete; entry = entry->next)
        load(entry);
}

static void refresh(const char *path)
{
    struct FileInfoBlock *info = volume_spare_info();
    bool is_there = !volume_examine(path, info);
    struct entry *entry = find(path);
    if (!entry && (!is_there || !(entry = add(path, info))))
        return;
    entry->is_deleted = !is_there;
    if (is_there) {
        entry->info = *info;
        load(entry);
    }
}

static void perform(void *argument)
{
    struct job *job = argument;
    switch (job->kind) {
    case JOB_EXAMINE: job->error = volume_examine(job->path, job->info); break;
    case JOB_LIST: job->error = volume_list(job->path, job->position, job->info); break;
    case JOB_READ: job->error = volume_read(job->path, job->position, job->buffer); break;
    case JOB_DELETE: job->error = volume_delete(job->path); break;
    default: job->error = volume_write(job->path, job->position, job->buffer, job->kind == JOB_REPLACE);
    }
    if (is_complete && job->kind >= JOB_WRITE)
        refresh(job->path);
}

/* ---- At any time. Paths and blocks must not lie in BaseMem. ---- */

static int32_t run(struct job job)
{
    if (volume_is_the_hosts())
        perform(&job);
    else
        on_system(perform, &job);
    return job.error;
}

int32_t catalogue_examine(const char *path, struct FileInfoBlock *info)
{
    if (!is_complete)
        return run((struct job){ .kind = JOB_EXAMINE, .path = path, .info = info });
    const struct entry *entry = find(path);
    if (!entry || entry->is_deleted)
        return ERROR_OBJECT_NOT_FOUND;
    *info = entry->info;
    return 0;
}

int32_t catalogue_list(const char *path, uint32_t index, struct FileInfoBlock *info)
{
    if (!is_complete)
        return run((struct job){ .kind = JOB_LIST, .path = path, .position = index, .info = info });
    size_t length = strlen(path);
    uint16_t hash = hash_of(path, length);
    for (const struct entry *entry = first; entry; entry = entry->next) {
        if (entry->folder_hash == hash && !entry->is_deleted && entry->path[0] &&
            folder_length(entry->path) == length && !text_compare(entry->path, path, length) && !index--) {
            *info = entry->info;
            return 0;
        }
    }
    return ERROR_NO_MORE_ENTRIES;
}

int32_t catalogue_read(const char *path, uint32_t offset, struct range buffer)
{
    const struct entry *entry = is_complete ? find(path) : NULL;
    if (!entry || !entry->is_loaded)
        return run((struct job){ .kind = JOB_READ, .path = path, .position = offset, .buffer = buffer });
    host_bulk(HOST_MOVE, buffer.start, entry->contents.start + offset, buffer.size);
    return 0;
}

int32_t catalogue_write(const char *path, uint32_t offset, struct range buffer, bool replaces)
{
    return run((struct job){
        .kind = replaces ? JOB_REPLACE : JOB_WRITE, .path = path, .position = offset, .buffer = buffer });
}

int32_t catalogue_delete(const char *path)
{
    return run((struct job){ .kind = JOB_DELETE, .path = path });
}
