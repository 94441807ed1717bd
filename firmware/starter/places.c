/* Moving the system from the starter's own volume to the title's. */
#include "starter/starter.h"

static BPTR ask_dos(const struct starter *starter, uint32_t offset, uint32_t d1, uint32_t d2)
{
    return call_dos(starter->dos, offset, d1, d2, 0, 0);
}

static BPTR lock_in(const struct starter *starter, BPTR folder, const char *name)
{
    BPTR usual = ask_dos(starter, DOS_CURRENT_DIR, folder, 0);
    BPTR lock = ask_dos(starter, DOS_LOCK, (uint32_t)name, SHARED_LOCK);
    ask_dos(starter, DOS_CURRENT_DIR, usual, 0);
    return lock;
}

static bool is_named(const struct DosList *node, const char *capitals)
{
    enum { CASE_BIT = 0x20 };
    const uint8_t *name = BADDR(node->dol_Name);
    uint32_t same = 0;
    while (same < name[0] && (name[1 + same] & ~CASE_BIT) == capitals[same])
        same++;
    return same == name[0] && !capitals[same];
}

static void point_at(struct DosList *assign, BPTR lock)
{
    assign->dol_Lock = lock;
    assign->dol_Task = ((struct FileLock *)BADDR(lock))->fl_Task;
}

/* Release 1.3 has no call for this, but has made all of these assigns. It takes the lock. */
static void assign(const struct starter *starter, const char *name, BPTR lock)
{
    if (lock && starter->dos->lib_Version >= RELEASE_2) {
        ask_dos(starter, DOS_ASSIGN_LOCK, (uint32_t)name, lock);
        return;
    }
    for (struct DosList *node = BADDR(*dos_list_start(starter->dos)); lock && node;
         node = BADDR(node->dol_Next))
        if (node->dol_Type == DLT_DIRECTORY && is_named(node, name))
            point_at(node, lock);
}

/* Each folder of that name on the way to the program counts, the nearest first. With none it is the root. */
static void assign_along(const struct starter *starter, const char *name, BPTR home, BPTR root)
{
    bool is_first = true;
    for (BPTR folder = ask_dos(starter, DOS_DUP_LOCK, home, 0), parent; folder; folder = parent) {
        BPTR lock = is_first || starter->dos->lib_Version >= RELEASE_2 ? lock_in(starter, folder, name) : 0;
        if (lock && is_first)
            assign(starter, name, lock);
        else if (lock)
            ask_dos(starter, DOS_ASSIGN_ADD, (uint32_t)name, lock);
        is_first &= !lock;
        parent = ask_dos(starter, DOS_PARENT_DIR, folder, 0);
        ask_dos(starter, DOS_UNLOCK, folder, 0);
    }
    if (is_first)
        assign(starter, name, ask_dos(starter, DOS_DUP_LOCK, root, 0));
}

/* A program that has been copied off its disk still looks for its files there. The first node of a name
 * counts. */
static void stand_in_for(struct starter *starter, const char *floppy, BPTR lock)
{
    put_counted(starter->floppy_name, floppy);
    starter->floppy.dol_Type = DLT_DIRECTORY;
    starter->floppy.dol_Name = MKBADDR(starter->floppy_name);
    point_at(&starter->floppy, lock);
    dos_list_put_first(starter->dos, &starter->floppy);
}

/* Leaves the folder in the path. */
static void split_path(struct starter *starter)
{
    char *name = starter->path + length_of(starter->path);
    while (name > starter->path && name[-1] != '/')
        name--;
    put_counted(starter->name, name);
    name[name > starter->path ? -1 : 0] = 0;
}

bool places_take_over(struct starter *starter, const char *device, const char *floppy)
{
    struct Process *process = (struct Process *)EXEC->ThisTask;
    split_path(starter);
    BPTR root = ask_dos(starter, DOS_LOCK, (uint32_t)device, SHARED_LOCK);
    BPTR home = root ? lock_in(starter, root, starter->path) : 0;
    if (!home)
        return false;
    process->pr_FileSystemTask = ((struct FileLock *)BADDR(root))->fl_Task;
    for (const char *name = "LIBS\0FONTS\0DEVS\0L\0S\0C\0"; *name; name += length_of(name) + 1)
        assign_along(starter, name, home, root);
    assign(starter, "SYS", root);
    if (*floppy)
        stand_in_for(starter, floppy, home);
    if (starter->dos->lib_Version >= RELEASE_2)
        process->pr_HomeDir = ask_dos(starter, DOS_DUP_LOCK, home, 0);
    ask_dos(starter, DOS_CURRENT_DIR, ask_dos(starter, DOS_DUP_LOCK, home, 0), 0);
    return true;
}
