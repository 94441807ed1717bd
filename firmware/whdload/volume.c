#include "dos/library.h"
#include "file_board/mount.h"
#include "whdload/files.h"

enum { DOS_LOCK = 84, DOS_UNLOCK = 90, DOS_DELAY = 198 };
enum { LOCKS_AT_ONCE = 4, TICKS_FOR_WRITING = 3 * TICKS_PER_SECOND };

#define ON_A_LONG_WORD __attribute__((aligned(4)))

static BPTR system_lock, folder;
static struct MsgPort *handler;
static uint8_t counted_path[PATH_SIZE + 1] ON_A_LONG_WORD;
static struct FileInfoBlock spare_info ON_A_LONG_WORD;
static struct FileHandle file ON_A_LONG_WORD;
static struct DosPacket packet ON_A_LONG_WORD;

/* A mount of our own, since the system's may be in the stash. */
static struct mount mount;
static uint8_t lock_memory[LOCKS_AT_ONCE][LOCK_SIZE] ON_A_LONG_WORD;
static void *free_locks[LOCKS_AT_ONCE];
static unsigned free_lock_count;

static struct {
    BPTR lock;
    uint32_t next_index;
    char path[PATH_SIZE];
    struct FileInfoBlock info ON_A_LONG_WORD;
} listing;

/* ---- Packets ---- */

bool volume_is_the_hosts(void)
{
    return mount.board;
}

static void send_to_board(void)
{
    if (!mount.spare && free_lock_count)
        mount.spare = free_locks[--free_lock_count];
    mount.date = whd.date;
    mount.has_date = true;
    host_request_at((volatile uint32_t *)(mount.board + BOARD_REQUEST), BOARD_PACKET, (uint32_t)&mount,
                    (uint32_t)&packet, 0, 0);
    if (mount.freed)
        free_locks[free_lock_count++] = mount.freed;
    mount.freed = NULL;
}

static void send_to_handler(void)
{
    static struct Message message;
    struct MsgPort *own = &((struct Process *)EXEC->ThisTask)->pr_MsgPort;
    message.mn_Node.ln_Name = (const char *)&packet;
    packet.dp_Link = &message;
    packet.dp_Port = own;
    call_exec(EXEC_PUT_MSG, 0, 0, handler, &message);
    call_exec(EXEC_WAIT_PORT, 0, 0, own, NULL);
    call_exec(EXEC_GET_MSG, 0, 0, own, NULL);
}

static int32_t send(int32_t type, uint32_t first, uint32_t second, uint32_t third)
{
    packet = (struct DosPacket){ .dp_Type = type, .dp_Arg1 = first, .dp_Arg2 = second, .dp_Arg3 = third };
    if (volume_is_the_hosts())
        send_to_board();
    else
        send_to_handler();
    return packet.dp_Res1;
}

static int32_t error_unless(bool has_succeeded)
{
    return has_succeeded ? 0 : packet.dp_Res2 ? packet.dp_Res2 : ERROR_SEEK_ERROR;
}

static BPTR counted(const char *path)
{
    put_counted(counted_path, path);
    return MKBADDR(counted_path);
}

static BPTR lock_of(const char *path)
{
    return send(ACTION_LOCATE_OBJECT, folder, counted(path), SHARED_LOCK);
}

static void unlock(BPTR lock)
{
    if (lock)
        send(ACTION_FREE_LOCK, lock, 0, 0);
}

/* ---- The slave's folder ---- */

static void join_board_if_it_serves(const struct FileLock *lock)
{
    const struct mount *systems = mount_of_lock(lock);
    if (!systems)
        return;
    mount = (struct mount){
        .unit = systems->unit, .port = handler, .volume = systems->volume, .board = systems->board
    };
    for (; free_lock_count < LOCKS_AT_ONCE; free_lock_count++)
        free_locks[free_lock_count] = lock_memory[free_lock_count];
    folder = 0;
    folder = lock_of((const char *)lock + LOCK_PATH);
}

bool volume_open(const char *slave, const char **name)
{
    char path[PATH_SIZE];
    for (*name = slave + strlen(slave); *name > slave && (*name)[-1] != '/' && (*name)[-1] != ':';)
        --*name;
    size_t length = *name - slave;
    text_copy(path, length + 1 - (length > 1 && slave[length - 1] == '/'), slave);
    folder = system_lock = call_dos(whd.dos, DOS_LOCK, (uint32_t)path, SHARED_LOCK, 0, 0);
    if (!folder)
        return refuse("%s cannot be read: its folder is not there", slave);
    handler = LOCK(folder)->fl_Task;
    join_board_if_it_serves(LOCK(folder));
    return true;
}

static void end_listing(void)
{
    unlock(listing.lock);
    listing.lock = 0;
}

void volume_close(void)
{
    end_listing();
    if (system_lock)
        call_dos(whd.dos, DOS_UNLOCK, system_lock, 0, 0, 0);
}

/* ---- Looking ---- */

struct FileInfoBlock *volume_spare_info(void)
{
    return &spare_info;
}

static void uncount(char *text, size_t capacity)
{
    text_copy(text, MIN((uint8_t)text[0] + 1U, capacity), text + 1);
}

static void give_info(struct FileInfoBlock *info, const struct FileInfoBlock *handlers)
{
    *info = *handlers;
    uncount(info->fib_FileName, sizeof info->fib_FileName);
    uncount(info->fib_Comment, sizeof info->fib_Comment);
}

int32_t volume_examine(const char *path, struct FileInfoBlock *info)
{
    BPTR lock = lock_of(path);
    int32_t error = error_unless(lock && send(ACTION_EXAMINE_OBJECT, lock, MKBADDR(&spare_info), 0));
    unlock(lock);
    if (!error)
        give_info(info, &spare_info);
    return error;
}

static int32_t begin_listing(const char *path)
{
    end_listing();
    listing.lock = lock_of(path);
    listing.next_index = 0;
    text_copy(listing.path, PATH_SIZE, path);
    return error_unless(listing.lock && send(ACTION_EXAMINE_OBJECT, listing.lock, MKBADDR(&listing.info), 0));
}

int32_t volume_list(const char *path, uint32_t index, struct FileInfoBlock *info)
{
    bool can_go_on = listing.lock && index >= listing.next_index && text_equal(path, listing.path);
    int32_t error = can_go_on ? 0 : begin_listing(path);
    for (; !error && listing.next_index <= index; listing.next_index++)
        error = error_unless(send(ACTION_EXAMINE_NEXT, listing.lock, MKBADDR(&listing.info), 0));
    if (error)
        end_listing();
    else
        give_info(info, &listing.info);
    return error;
}

/* ---- Reading and writing ---- */

static int32_t open_file(int32_t action, const char *path)
{
    file = (struct FileHandle){ .fh_Type = handler, .fh_Pos = -1, .fh_End = -1 };
    return error_unless(send(action, MKBADDR(&file), folder, counted(path)));
}

static int32_t close_file(int32_t error)
{
    int32_t last = error_unless(send(ACTION_END, file.fh_Arg1, 0, 0));
    return error ? error : last;
}

static int32_t seek(uint32_t offset, int32_t from)
{
    return send(ACTION_SEEK, file.fh_Arg1, offset, from);
}

static int32_t transfer(int32_t action, struct range buffer)
{
    while (buffer.size) {
        struct range piece = memory_locate(buffer);
        if (send(action, file.fh_Arg1, (uint32_t)piece.start, piece.size) != (int32_t)piece.size)
            return error_unless(false);
        buffer.start += piece.size;
        buffer.size -= piece.size;
    }
    return 0;
}

int32_t volume_read(const char *path, uint32_t offset, struct range buffer)
{
    int32_t error = open_file(ACTION_FINDINPUT, path);
    if (error)
        return error;
    return close_file(offset && seek(offset, OFFSET_BEGINNING) < 0 ? ERROR_SEEK_ERROR
                                                                   : transfer(ACTION_READ, buffer));
}

/* AmigaDOS does not seek past the end. */
static int32_t extend_to(uint32_t offset)
{
    static uint8_t zeroes[512];
    int32_t error = 0;
    seek(0, OFFSET_END);
    for (uint32_t size = seek(0, OFFSET_CURRENT); !error && size < offset; size += sizeof zeroes)
        error = transfer(ACTION_WRITE, (struct range){ zeroes, MIN(sizeof zeroes, offset - size) });
    return error ? error : error_unless(seek(offset, OFFSET_BEGINNING) >= 0);
}

/* The system may not run again before the machine is switched off, so nothing may be left in its buffers. */
static int32_t finish_change(int32_t error)
{
    if (!error && !volume_is_the_hosts() && !send(ACTION_FLUSH, 0, 0, 0))
        call_dos(whd.dos, DOS_DELAY, TICKS_FOR_WRITING, 0, 0, 0);
    return error;
}

/* Release 1.3 makes no file for an update. */
int32_t volume_write(const char *path, uint32_t offset, struct range buffer, bool replaces)
{
    int32_t error = open_file(replaces ? ACTION_FINDOUTPUT : ACTION_FINDUPDATE, path);
    if (error == ERROR_OBJECT_NOT_FOUND && !replaces)
        error = open_file(ACTION_FINDOUTPUT, path);
    if (error)
        return error;
    error = extend_to(offset);
    return finish_change(close_file(error ? error : transfer(ACTION_WRITE, buffer)));
}

int32_t volume_delete(const char *path)
{
    if (text_same(path, listing.path))
        end_listing();
    return finish_change(error_unless(send(ACTION_DELETE_OBJECT, folder, counted(path), 0)));
}
