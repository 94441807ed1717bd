/* volumes.c: the host's volumes, and the packets that concern the whole of one. */
#include "handler/job.h"

enum { LONGEST_VOLUME_NAME = 30, DOL_NAME = 40 };

_Static_assert((int)BOARD_UNITS == LOR_MAX_VOLUMES, "a volume is a unit of the board");

static bool is_volume_name(const char *name)
{
    return name && name_is_valid(name) && strlen(name) <= LONGEST_VOLUME_NAME;
}

lor_status lor_attach_volume(lor_machine *m, int unit, const char *device, const char *name,
                             int boot_priority, lor_file_finder *find, lor_file_reader *read,
                             lor_file_changer *change, void *user)
{
    if (unit < 0 || unit >= LOR_MAX_VOLUMES)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "the volumes are numbered from 0 to %d",
                            LOR_MAX_VOLUMES - 1);
    if (find && (!read || boot_priority < INT8_MIN || boot_priority > INT8_MAX))
        return machine_fail(m, LOR_ERROR_ARGUMENT,
                            "a volume needs a reader, and a priority from -128 to 127");
    if (find && !(is_volume_name(device) && is_volume_name(name)))
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a volume's names have 1 to %d characters, and no : or /",
                            LONGEST_VOLUME_NAME);
    struct host_volume *volume = &m->board_host.volumes[unit];
    *volume = (struct host_volume){ 0 };
    if (find) {
        *volume = (struct host_volume){ find, read, change, user, .boot_priority = (int8_t)boot_priority };
        memcpy(volume->device, device, strlen(device));
        memcpy(volume->name, name, strlen(name));
    }
    return LOR_OK;
}

bool handler_has_volumes(const struct lor_machine *m)
{
    for (unsigned unit = 0; unit < BOARD_UNITS; unit++)
        if (m->board_host.volumes[unit].find)
            return true;
    return false;
}

int32_t handler_describe(struct lor_machine *m, uint32_t unit, uint32_t description)
{
    const struct host_volume *volume = unit < BOARD_UNITS ? &m->board_host.volumes[unit] : NULL;
    if (!volume || !volume->find)
        return HOST_FAILED;
    uint8_t bytes[DESCRIPTION_SIZE];
    store32(bytes + DESCRIPTION_PRIORITY, (uint32_t)volume->boot_priority);
    memcpy(bytes + DESCRIPTION_DEVICE, volume->device, DESCRIPTION_NAME_SIZE);
    memcpy(bytes + DESCRIPTION_VOLUME, volume->name, DESCRIPTION_NAME_SIZE);
    lor_write_memory(m, description, bytes, sizeof bytes);
    return 0;
}

void handler_begin_trial(struct lor_machine *spare)
{
    for (unsigned unit = 0; unit < BOARD_UNITS; unit++) {
        struct host_volume *volume = &spare->board_host.volumes[unit];
        if (volume->change && volume->change(volume->user, LOR_FILE_BEGIN_TRIAL, "", 0, NULL, 0))
            volume->change = NULL;
    }
}

void handler_end_trial(struct lor_machine *spare)
{
    for (unsigned unit = 0; unit < BOARD_UNITS; unit++) {
        const struct host_volume *volume = &spare->board_host.volumes[unit];
        if (volume->change)
            volume->change(volume->user, LOR_FILE_END_TRIAL, "", 0, NULL, 0);
    }
}

/* ---- Packets ---- */

/* A BPTR, or 0 for a mount that is not in the DOS list. */
static uint32_t name_in_node(const struct job *job)
{
    uint32_t node = job_get(job, job->mount + MOUNT_VOLUME);
    return node ? job_get(job, address_of(node) + DOL_NAME) : 0;
}

void volume_get_name(const struct job *job, char name[DESCRIPTION_NAME_SIZE])
{
    char text[COUNTED_SIZE];
    job_get_string(job, name_in_node(job), text);
    const char *present = is_volume_name(text) ? text : job->volume->name;
    memcpy(name, present, strlen(present) + 1);
}

/* The name is the node's alone, and so lasts until a reset. */
int action_rename_disk(struct job *job)
{
    char name[1 + COUNTED_SIZE];
    int error = job_may_write(job);
    if (error || !job_get_string(job, job->arguments[0], name + 1) || !is_volume_name(name + 1))
        return error ? error : ERROR_INVALID_COMPONENT_NAME;
    size_t length = strlen(name + 1);
    name[0] = (char)length;
    if (name_in_node(job))
        lor_write_memory(job->m, address_of(name_in_node(job)), name, 1 + length + 1);
    return 0;
}

static void fill_info(const struct job *job, uint32_t bptr)
{
    enum {
        SOFT_ERRORS,
        UNIT,
        STATE,
        BLOCKS,
        BLOCKS_USED,
        BYTES_PER_BLOCK,
        TYPE,
        VOLUME_NODE,
        IN_USE,
        FIELDS
    };
    bool has_disk = job->volume->find;
    const uint32_t info[FIELDS] = {
        [UNIT] = job_get(job, job->mount + MOUNT_UNIT),
        [STATE] = job_may_write(job) ? ID_WRITE_PROTECTED : ID_VALIDATED,
        [BLOCKS] = ALL_BLOCKS,
        [BLOCKS_USED] = ALL_BLOCKS - FREE_BLOCKS,
        [BYTES_PER_BLOCK] = BLOCK_SIZE,
        [TYPE] = (uint32_t)(has_disk ? ID_DOS_DISK : ID_NO_DISK_PRESENT),
        [VOLUME_NODE] = has_disk ? job_get(job, job->mount + MOUNT_VOLUME) : 0,
        [IN_USE] = (uint32_t)(job_get(job, job->mount + MOUNT_LOCKS) ? DOSTRUE : DOSFALSE),
    };
    for (uint32_t field = 0; field < FIELDS; field++)
        job_put(job, address_of(bptr) + 4 * field, info[field]);
}

int action_disk_info(struct job *job)
{
    fill_info(job, job->arguments[0]);
    return 0;
}

int action_info(struct job *job)
{
    fill_info(job, job->arguments[1]);
    return 0;
}

int action_current_volume(struct job *job)
{
    job->result = (int32_t)job_get(job, job->mount + MOUNT_VOLUME);
    return 0;
}

int action_flush(struct job *job)
{
    return job->volume->change ? job_change(job, LOR_FILE_COMMIT, "", 0) : 0;
}
