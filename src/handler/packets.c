/* packets.c: the packets that the handler answers. */
#include "handler/job.h"

enum { DP_TYPE = 8, DP_RES1 = 12, DP_RES2 = 16, DP_ARG1 = 20 };

static int action_succeed(struct job *job)
{
    (void)job;
    return 0;
}

static const struct packet_kind {
    action *perform;
    int32_t type;
    int32_t failure; /* the result that goes with an error */
    bool needs_no_disk;
} kinds[] = {
    { action_read, ACTION_READ, -1, false },
    { action_write, ACTION_WRITE, -1, false },
    { action_seek, ACTION_SEEK, -1, false },
    { action_set_file_size, ACTION_SET_FILE_SIZE, -1, false },
    { action_find_input, ACTION_FINDINPUT, DOSFALSE, false },
    { action_find_output, ACTION_FINDOUTPUT, DOSFALSE, false },
    { action_find_update, ACTION_FINDUPDATE, DOSFALSE, false },
    { action_open_lock, ACTION_FH_FROM_LOCK, DOSFALSE, false },
    { action_end, ACTION_END, DOSFALSE, true },
    { action_locate, ACTION_LOCATE_OBJECT, 0, false },
    { action_free_lock, ACTION_FREE_LOCK, DOSFALSE, true },
    { action_copy_lock, ACTION_COPY_DIR, 0, true },
    { action_copy_lock, ACTION_COPY_DIR_FH, 0, true },
    { action_parent, ACTION_PARENT, 0, false },
    { action_parent, ACTION_PARENT_FH, 0, false },
    { action_same_lock, ACTION_SAME_LOCK, DOSFALSE, true },
    { action_change_mode, ACTION_CHANGE_MODE, DOSFALSE, true },
    { action_examine, ACTION_EXAMINE_OBJECT, DOSFALSE, false },
    { action_examine, ACTION_EXAMINE_FH, DOSFALSE, false },
    { action_examine_next, ACTION_EXAMINE_NEXT, DOSFALSE, false },
    { action_create_dir, ACTION_CREATE_DIR, 0, false },
    { action_delete, ACTION_DELETE_OBJECT, DOSFALSE, false },
    { action_rename, ACTION_RENAME_OBJECT, DOSFALSE, false },
    { action_set_protect, ACTION_SET_PROTECT, DOSFALSE, false },
    { action_set_comment, ACTION_SET_COMMENT, DOSFALSE, false },
    { action_set_date, ACTION_SET_DATE, DOSFALSE, false },
    { action_info, ACTION_INFO, DOSFALSE, false },
    { action_disk_info, ACTION_DISK_INFO, DOSFALSE, true },
    { action_current_volume, ACTION_CURRENT_VOLUME, 0, true },
    { action_rename_disk, ACTION_RENAME_DISK, DOSFALSE, false },
    { action_succeed, ACTION_INHIBIT, DOSFALSE, true },
    { action_flush, ACTION_FLUSH, DOSFALSE, true },
    { action_succeed, ACTION_IS_FILESYSTEM, DOSFALSE, true },
    { action_succeed, ACTION_MORE_CACHE, DOSFALSE, true },
};

/* A state may be loaded where its volume is not attached. */
static int perform(struct job *job, const struct packet_kind *kind)
{
    return kind->needs_no_disk || job->volume->find ? kind->perform(job) : ERROR_NO_DISK;
}

int32_t handler_answer(struct lor_machine *m, uint32_t mount, uint32_t packet)
{
    struct job job = { .m = m, .mount = mount, .result = DOSTRUE };
    uint32_t unit = job_get(&job, mount + MOUNT_UNIT);
    if (unit >= BOARD_UNITS)
        return HOST_FAILED;
    job.volume = &m->board_host.volumes[unit];
    for (uint32_t i = 0; i < PACKET_ARGUMENTS; i++)
        job.arguments[i] = job_get(&job, packet + DP_ARG1 + 4 * i);

    int32_t type = (int32_t)job_get(&job, packet + DP_TYPE);
    const struct packet_kind *kind = kinds, *end = kinds + COUNT(kinds);
    while (kind < end && kind->type != type)
        kind++;
    int error = kind < end ? perform(&job, kind) : ERROR_ACTION_NOT_KNOWN;
    if (job.wants_date)
        return BOARD_WANTS_DATE;
    job_put(&job, mount + MOUNT_HAS_DATE, false);
    job_put(&job, packet + DP_RES1, (uint32_t)(!error ? job.result : kind < end ? kind->failure : DOSFALSE));
    job_put(&job, packet + DP_RES2, (uint32_t)error);
    m->board_host.last_packet = m->now;
    return BOARD_ANSWERED;
}
