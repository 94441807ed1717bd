#include "handler/job.h"

enum { TICKS_PER_MINUTE = 50 * 60, MINUTES_PER_DAY = 24 * 60 };

uint32_t job_get(const struct job *job, uint32_t address)
{
    uint8_t bytes[4];
    lor_read_memory(job->m, address, bytes, sizeof bytes);
    return load32(bytes);
}

void job_put(const struct job *job, uint32_t address, uint32_t value)
{
    uint8_t bytes[4];
    store32(bytes, value);
    lor_write_memory(job->m, address, bytes, sizeof bytes);
}

bool job_get_string(const struct job *job, uint32_t bptr, char text[COUNTED_SIZE])
{
    uint8_t length = 0;
    if (bptr)
        lor_read_memory(job->m, address_of(bptr), &length, 1);
    lor_read_memory(job->m, address_of(bptr) + 1, text, length);
    text[length] = '\0';
    return strlen(text) == length;
}

int64_t job_get_date(const struct job *job, uint32_t address)
{
    int64_t minutes = (int64_t)job_get(job, address) * MINUTES_PER_DAY + job_get(job, address + 4);
    return minutes * TICKS_PER_MINUTE + job_get(job, address + 8);
}

void job_store_date(uint8_t *stamp, int64_t date)
{
    int64_t ticks = date > 0 ? date : 0, minutes = ticks / TICKS_PER_MINUTE;
    store32(stamp, (uint32_t)(minutes / MINUTES_PER_DAY));
    store32(stamp + 4, (uint32_t)(minutes % MINUTES_PER_DAY));
    store32(stamp + 8, (uint32_t)(ticks % TICKS_PER_MINUTE));
}

int job_need_date(struct job *job)
{
    job->wants_date = !job_get(job, job->mount + MOUNT_HAS_DATE);
    return job->wants_date ? ERROR_BREAK : 0;
}

int job_may_write(const struct job *job)
{
    return job->volume->change ? 0 : ERROR_DISK_WRITE_PROTECTED;
}

int job_change(const struct job *job, lor_file_change change, const char *path, int64_t number)
{
    const struct host_volume *volume = job->volume;
    return volume->change ? volume->change(volume->user, change, path, number, NULL, 0)
                          : ERROR_DISK_WRITE_PROTECTED;
}

int job_change_text(const struct job *job, lor_file_change change, const char *path, const char *text)
{
    return job->volume->change(job->volume->user, change, path, 0, text, strlen(text));
}

int job_stamp(const struct job *job, const char *path)
{
    return job_change(job, LOR_FILE_STAMP, path, job_get_date(job, job->mount + MOUNT_DATE));
}
