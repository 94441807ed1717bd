/* files.c: open files. */
#include "builtin/bulk.h"
#include "handler/job.h"

enum { PIECE_SIZE = 16384 };

/* As on FFS under AROS and release 1.3, only the bit that forbids deletion is heeded. */
static int check_opening(const struct job *job, const lor_file_facts *facts, int mode)
{
    if (facts->is_folder)
        return ERROR_OBJECT_WRONG_TYPE;
    if (mode != MODE_NEWFILE)
        return 0;
    return facts->protection & FIBF_DELETE ? ERROR_DELETE_PROTECTED : job_may_write(job);
}

static void give_handle(struct job *job, uint32_t lock)
{
    job_put(job, address_of(job->arguments[0]) + FH_ARG1, lock);
    job_put(job, address_of(job->arguments[0]) + FH_INTERACTIVE, DOSFALSE);
    job->result = DOSTRUE;
}

static int make_ready(struct job *job, const struct place *place, int mode)
{
    if (!place->exists)
        return mode == MODE_OLDFILE ? ERROR_OBJECT_NOT_FOUND : object_create(job, place, LOR_FILE_CREATE);
    int error = check_opening(job, &place->facts, mode);
    if (error || mode != MODE_NEWFILE)
        return error;
    if (lock_conflicts(job, place->path, EXCLUSIVE_LOCK, 0))
        return ERROR_OBJECT_IN_USE;
    return job_change(job, LOR_FILE_RESIZE, place->path, 0);
}

static int open_file(struct job *job, int mode)
{
    struct place place;
    int error;
    if ((error = place_follow(job, job->arguments + 1, &place, NULL)) || (error = lock_check_room(job)) ||
        (error = make_ready(job, &place, mode)) ||
        (error = lock_create(job, place.path, mode == MODE_NEWFILE ? EXCLUSIVE_LOCK : SHARED_LOCK)))
        return error;
    job_put(job, address_of((uint32_t)job->result) + LOCK_IS_WRITTEN, mode == MODE_NEWFILE || !place.exists);
    give_handle(job, (uint32_t)job->result);
    return 0;
}

int action_find_input(struct job *job)
{
    return open_file(job, MODE_OLDFILE);
}

int action_find_output(struct job *job)
{
    return open_file(job, MODE_NEWFILE);
}

int action_find_update(struct job *job)
{
    return open_file(job, MODE_READWRITE);
}

int action_open_lock(struct job *job)
{
    struct lock lock;
    lor_file_facts facts;
    int error = lock_examine(job, job->arguments[1], &lock, &facts);
    if (!error && !(error = check_opening(job, &facts, MODE_OLDFILE)))
        give_handle(job, job->arguments[1]);
    return error;
}

static int get_file(const struct job *job, struct lock *file)
{
    return job->arguments[0] ? lock_get(job, job->arguments[0], file) : ERROR_INVALID_LOCK;
}

static int examine_file(const struct job *job, struct lock *file, lor_file_facts *facts)
{
    int error = lock_examine(job, job->arguments[0], file, facts);
    return !error && facts->is_folder ? ERROR_OBJECT_WRONG_TYPE : error;
}

/* The host may have removed the file meanwhile, which is no reason to keep it open. */
static int finish_writing(const struct job *job, const char *path)
{
    lor_file_facts facts;
    if (!job->volume->change || !place_examine(job, path, NULL, &facts))
        return 0;
    job_stamp(job, path);
    return job_change(job, LOR_FILE_COMMIT, path, 0);
}

int action_end(struct job *job)
{
    struct lock file;
    int error = get_file(job, &file);
    if (error || (file.is_written && (error = job_need_date(job))))
        return error;
    lock_free(job, &file);
    return file.is_written ? finish_writing(job, file.path) : 0;
}

static uint32_t length_wanted(const struct job *job, const struct lock *file)
{
    int64_t length = earlier((int32_t)job->arguments[2], INT32_MAX - file->position);
    return length > 0 ? (uint32_t)length : 0;
}

int action_read(struct job *job)
{
    struct lock file;
    int error = get_file(job, &file);
    if (error)
        return error;
    uint32_t length = length_wanted(job, &file), done = 0;
    for (size_t got = PIECE_SIZE; done < length && got == PIECE_SIZE; done += (uint32_t)got) {
        uint8_t bytes[PIECE_SIZE];
        size_t wanted = (size_t)earlier(length - done, sizeof bytes);
        got = job->volume->read(job->volume->user, file.path, file.position + done, bytes, wanted);
        got = got <= wanted ? got : 0;
        lor_write_memory(job->m, job->arguments[1] + done, bytes, got);
    }
    bulk_take_time(job->m, done);
    file.position += done;
    lock_put(job, &file);
    job->result = (int32_t)done;
    return 0;
}

static int prepare_to_change(const struct job *job, struct lock *file, lor_file_facts *facts)
{
    int error = examine_file(job, file, facts);
    return error ? error : job_may_write(job);
}

int action_write(struct job *job)
{
    struct lock file;
    lor_file_facts facts;
    int error = prepare_to_change(job, &file, &facts);
    if (error)
        return error;
    uint32_t length = length_wanted(job, &file), done = 0;
    if (length > FREE_BLOCKS * BLOCK_SIZE)
        return ERROR_DISK_FULL;
    while (done < length && !error) {
        uint8_t bytes[PIECE_SIZE];
        uint32_t size = (uint32_t)earlier(length - done, sizeof bytes);
        lor_read_memory(job->m, job->arguments[1] + done, bytes, size);
        error = job->volume->change(job->volume->user, LOR_FILE_WRITE, file.path, file.position + done, bytes,
                                    size);
        done += error ? 0 : size;
    }
    bulk_take_time(job->m, done);
    file.position += done;
    file.is_written |= done > 0;
    lock_put(job, &file);
    job->result = (int32_t)done;
    return error;
}

/* Old programs give any number of the right sign as the mode. */
static int64_t position_wanted(const struct job *job, const struct lock *file, uint32_t size)
{
    int32_t from = (int32_t)job->arguments[2];
    return (int64_t)(int32_t)job->arguments[1] + (from == OFFSET_CURRENT ? file->position
                                                  : from > 0             ? size
                                                                         : 0);
}

int action_seek(struct job *job)
{
    struct lock file;
    lor_file_facts facts;
    int error = examine_file(job, &file, &facts);
    if (error)
        return error;
    int64_t position = position_wanted(job, &file, facts.size);
    if (position < 0 || position > facts.size)
        return ERROR_SEEK_ERROR;
    job->result = (int32_t)file.position;
    file.position = (uint32_t)position;
    lock_put(job, &file);
    return 0;
}

/* A file is not cut off short of where another handle stands. */
int action_set_file_size(struct job *job)
{
    struct lock file;
    lor_file_facts facts;
    int error = prepare_to_change(job, &file, &facts);
    if (error)
        return error;
    int64_t size = position_wanted(job, &file, facts.size);
    if (size < 0 || size > INT32_MAX)
        return ERROR_SEEK_ERROR;
    for (struct lock_cursor other = { 0 }; lock_next(job, &other);)
        if (other.lock.address != file.address && other.lock.position > size &&
            path_is_same(other.lock.path, file.path))
            size = other.lock.position;
    if ((error = job_change(job, LOR_FILE_RESIZE, file.path, size)))
        return error;
    file.position = (uint32_t)earlier(file.position, size);
    file.is_written = true;
    lock_put(job, &file);
    job->result = (int32_t)size;
    return 0;
}
