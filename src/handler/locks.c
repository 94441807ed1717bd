/* locks.c: locks, which lie in the guest's memory in a chain through fl_Link, and name their object by its
 * path. */
#include "handler/job.h"

enum { FL_LINK = 0, FL_KEY = 4, FL_ACCESS = 8, FL_TASK = 12, FL_VOLUME = 16 };

/* It also ends a chain that the guest has tied into a ring. */
enum { MOST_LOCKS = 8192 };

/* The long word that leads to a lock, or 0 if it is not in the chain. For the lock 0, the last link. */
static uint32_t link_to(const struct job *job, uint32_t bptr)
{
    uint32_t link = job->mount + MOUNT_LOCKS;
    for (unsigned count = 0; count < MOST_LOCKS; count++) {
        uint32_t next = job_get(job, link);
        if (next == bptr || !next)
            return next == bptr ? link : 0;
        link = address_of(next) + FL_LINK;
    }
    return 0;
}

static bool read_lock(const struct job *job, uint32_t address, struct lock *lock)
{
    lock->address = address;
    lock->access = (int32_t)job_get(job, address + FL_ACCESS);
    lock->position = job_get(job, address + LOCK_POSITION) & INT32_MAX;
    lock->is_written = job_get(job, address + LOCK_IS_WRITTEN);
    lor_read_memory(job->m, address + LOCK_PATH, lock->path, sizeof lock->path);
    lock->path[sizeof lock->path - 1] = '\0';
    return path_is_valid(lock->path);
}

int lock_get(const struct job *job, uint32_t bptr, struct lock *lock)
{
    *lock = (struct lock){ .access = SHARED_LOCK };
    bool is_sound =
        !bptr || (address_of(bptr) && link_to(job, bptr) && read_lock(job, address_of(bptr), lock));
    return is_sound ? 0 : ERROR_INVALID_LOCK;
}

int lock_examine(const struct job *job, uint32_t bptr, struct lock *lock, lor_file_facts *facts)
{
    int error = lock_get(job, bptr, lock);
    return error || place_examine(job, lock->path, NULL, facts) ? error : ERROR_OBJECT_NOT_FOUND;
}

void lock_put(const struct job *job, const struct lock *lock)
{
    job_put(job, lock->address + FL_KEY, path_key(lock->path));
    job_put(job, lock->address + FL_ACCESS, (uint32_t)lock->access);
    job_put(job, lock->address + LOCK_POSITION, lock->position);
    job_put(job, lock->address + LOCK_IS_WRITTEN, lock->is_written);
    lor_write_memory(job->m, lock->address + LOCK_PATH, lock->path, strlen(lock->path) + 1);
}

bool lock_next(const struct job *job, struct lock_cursor *cursor)
{
    uint32_t next = job_get(job, cursor->count ? cursor->lock.address + FL_LINK : job->mount + MOUNT_LOCKS);
    return next && cursor->count++ < MOST_LOCKS && read_lock(job, address_of(next), &cursor->lock);
}

bool lock_conflicts(const struct job *job, const char *path, int32_t access, uint32_t own)
{
    for (struct lock_cursor other = { 0 }; lock_next(job, &other);)
        if (other.lock.address != own && (access == EXCLUSIVE_LOCK || other.lock.access == EXCLUSIVE_LOCK) &&
            path_is_same(other.lock.path, path))
            return true;
    return false;
}

int lock_check_room(const struct job *job)
{
    return job_get(job, job->mount + MOUNT_SPARE) && link_to(job, 0) ? 0 : ERROR_NO_FREE_STORE;
}

/* As on FFS under AROS, only an exclusive lock stands in the way of another. */
int lock_create(struct job *job, const char *path, int32_t access)
{
    struct lock lock = { .address = job_get(job, job->mount + MOUNT_SPARE),
                         .access = access == EXCLUSIVE_LOCK ? access : SHARED_LOCK };
    int error = lock_conflicts(job, path, SHARED_LOCK, 0) ? ERROR_OBJECT_IN_USE : lock_check_room(job);
    if (error)
        return error;
    memcpy(lock.path, path, strlen(path) + 1);
    lock_put(job, &lock);
    job->result = (int32_t)(lock.address >> 2);
    job_put(job, lock.address + FL_TASK, job_get(job, job->mount + MOUNT_PORT));
    job_put(job, lock.address + FL_VOLUME, job_get(job, job->mount + MOUNT_VOLUME));
    job_put(job, lock.address + FL_LINK, job_get(job, job->mount + MOUNT_LOCKS));
    job_put(job, job->mount + MOUNT_LOCKS, (uint32_t)job->result);
    job_put(job, job->mount + MOUNT_SPARE, 0);
    return 0;
}

void lock_free(const struct job *job, const struct lock *lock)
{
    uint32_t link = lock->address ? link_to(job, lock->address >> 2) : 0;
    if (!link)
        return;
    job_put(job, link, job_get(job, lock->address + FL_LINK));
    job_put(job, job->mount + (job_get(job, job->mount + MOUNT_SPARE) ? MOUNT_FREED : MOUNT_SPARE),
            lock->address);
}

/* ---- Packets ---- */

int action_locate(struct job *job)
{
    struct place place;
    int error = place_find(job, job->arguments, &place);
    return error ? error : lock_create(job, place.path, (int32_t)job->arguments[2]);
}

int action_free_lock(struct job *job)
{
    struct lock lock;
    int error = lock_get(job, job->arguments[0], &lock);
    if (!error)
        lock_free(job, &lock);
    return error;
}

int action_copy_lock(struct job *job)
{
    struct lock lock;
    int error = lock_get(job, job->arguments[0], &lock);
    return error ? error : lock_create(job, lock.path, SHARED_LOCK);
}

int action_parent(struct job *job)
{
    struct lock lock;
    int error = lock_get(job, job->arguments[0], &lock);
    job->result = 0;
    return error || !path_go_up(lock.path) ? error : lock_create(job, lock.path, SHARED_LOCK);
}

int action_same_lock(struct job *job)
{
    struct lock a, b;
    bool is_same = !lock_get(job, job->arguments[0], &a) && !lock_get(job, job->arguments[1], &b) &&
                   path_is_same(a.path, b.path);
    job->result = is_same ? DOSTRUE : DOSFALSE;
    return 0;
}

int action_change_mode(struct job *job)
{
    struct lock lock;
    uint32_t object = job->arguments[1];
    int32_t mode = (int32_t)job->arguments[2];
    if (job->arguments[0] == CHANGE_FH)
        object = job_get(job, address_of(object) + FH_ARG1);
    if (!object || lock_get(job, object, &lock))
        return ERROR_INVALID_LOCK;
    lock.access = mode == EXCLUSIVE_LOCK || mode == MODE_NEWFILE ? EXCLUSIVE_LOCK : SHARED_LOCK;
    if (lock_conflicts(job, lock.path, lock.access, lock.address))
        return ERROR_OBJECT_IN_USE;
    lock_put(job, &lock);
    return 0;
}
