/* objects.c: making, deleting and renaming files and folders, and their attributes. */
#include "handler/job.h"

static void stamp_parent(const struct job *job, const char path[PATH_SIZE])
{
    char parent[PATH_SIZE];
    memcpy(parent, path, sizeof parent);
    path_go_up(parent);
    job_stamp(job, parent);
}

static int commit(const struct job *job, const char *path, int error)
{
    return error ? error : job_change(job, LOR_FILE_COMMIT, path, 0);
}

int object_create(struct job *job, const struct place *place, lor_file_change kind)
{
    int error;
    if (place->exists)
        return ERROR_OBJECT_EXISTS;
    if ((error = job_may_write(job)) || (error = job_need_date(job)) ||
        (error = job_change(job, kind, place->path, 0)))
        return error;
    job_stamp(job, place->path);
    stamp_parent(job, place->path);
    return 0;
}

int action_create_dir(struct job *job)
{
    struct place place;
    int error;
    if ((error = place_follow(job, job->arguments, &place, NULL)) || (error = lock_check_room(job)) ||
        (error = commit(job, place.path, object_create(job, &place, LOR_FILE_CREATE_FOLDER))))
        return error;
    return lock_create(job, place.path, SHARED_LOCK);
}

/* The root is nobody's to change. */
static int find_to_change(const struct job *job, const uint32_t *lock_and_name, struct place *place)
{
    int error;
    if ((error = place_find(job, lock_and_name, place)) || (error = job_may_write(job)))
        return error;
    return *place->path ? 0 : ERROR_OBJECT_WRONG_TYPE;
}

int action_delete(struct job *job)
{
    struct place place;
    lor_file_facts first;
    int error = find_to_change(job, job->arguments, &place);
    if (error)
        return error;
    if (lock_conflicts(job, place.path, EXCLUSIVE_LOCK, 0))
        return ERROR_OBJECT_IN_USE;
    if (place.facts.protection & FIBF_DELETE)
        return ERROR_DELETE_PROTECTED;
    if (place.facts.is_folder && place_examine(job, place.path, "", &first))
        return ERROR_DIRECTORY_NOT_EMPTY;
    if ((error = job_need_date(job)) || (error = job_change(job, LOR_FILE_DELETE, place.path, 0)))
        return error;
    stamp_parent(job, place.path);
    return commit(job, place.path, 0);
}

/* Makes the locks in and below what is renamed follow it, or only sees whether their paths would fit. */
static bool move_locks(const struct job *job, const char *from, const char *to, bool for_real)
{
    size_t old_length = strlen(from), new_length = strlen(to);
    for (struct lock_cursor cursor = { 0 }; lock_next(job, &cursor);) {
        char *path = cursor.lock.path;
        if (!path_is_within(path, from))
            continue;
        size_t rest = strlen(path + old_length) + 1;
        if (new_length + rest > PATH_SIZE)
            return false;
        char moved[PATH_SIZE];
        memcpy(moved, to, new_length + 1);
        memcpy(moved + new_length, path + old_length, rest);
        memcpy(path, moved, new_length + rest);
        if (for_real)
            lock_put(job, &cursor.lock);
    }
    return true;
}

/* A name may change in its case alone. */
static int check_renaming(const struct job *job, const struct place *from, struct place *to,
                          const char *new_name)
{
    bool is_same = path_is_same(from->path, to->path);
    if (to->exists && !(is_same && *new_name))
        return ERROR_OBJECT_EXISTS;
    if (!*new_name)
        return ERROR_OBJECT_NOT_FOUND;
    if (!is_same && path_is_within(to->path, from->path))
        return ERROR_OBJECT_IN_USE;
    path_go_up(to->path);
    path_go_down(to->path, new_name);
    return move_locks(job, from->path, to->path, false) ? 0 : ERROR_TOO_MANY_LEVELS;
}

int action_rename(struct job *job)
{
    struct place from, to;
    char new_name[COUNTED_SIZE] = "";
    int error;
    if ((error = find_to_change(job, job->arguments, &from)) ||
        (error = place_follow(job, job->arguments + 2, &to, new_name)) ||
        (error = check_renaming(job, &from, &to, new_name)) || (error = job_need_date(job)) ||
        (error = job_change_text(job, LOR_FILE_RENAME, from.path, to.path)))
        return error;
    move_locks(job, from.path, to.path, true);
    stamp_parent(job, from.path);
    stamp_parent(job, to.path);
    return commit(job, to.path, 0);
}

/* ---- Attributes. These packets have nothing in their first argument, and the new value in their fourth.
 * ---- */

static int set_number(const struct job *job, lor_file_change change, int64_t number)
{
    struct place place;
    int error = find_to_change(job, job->arguments + 1, &place);
    return error ? error : commit(job, place.path, job_change(job, change, place.path, number));
}

int action_set_protect(struct job *job)
{
    return set_number(job, LOR_FILE_SET_PROTECTION, job->arguments[3]);
}

int action_set_date(struct job *job)
{
    return set_number(job, LOR_FILE_SET_DATE, job_get_date(job, job->arguments[3]));
}

int action_set_comment(struct job *job)
{
    struct place place;
    char comment[COUNTED_SIZE];
    int error = find_to_change(job, job->arguments + 1, &place);
    if (error)
        return error;
    job_get_string(job, job->arguments[3], comment);
    if (strlen(comment) >= sizeof place.facts.comment)
        return ERROR_COMMENT_TOO_BIG;
    return commit(job, place.path, job_change_text(job, LOR_FILE_SET_COMMENT, place.path, comment));
}
