/* packets DRIVE...: sends each packet that the file board answers to each empty drive, and prints what comes
 * back. */
#include "dos_calls.h"

enum {
    CURRENT_VOLUME = 7,
    LOCATE_OBJECT,
    RENAME_DISK,
    FREE_LOCK = 15,
    DELETE_OBJECT,
    RENAME_OBJECT,
    MORE_CACHE,
    COPY_DIR,
    SET_PROTECT = 21,
    CREATE_DIR,
    EXAMINE_OBJECT,
    EXAMINE_NEXT,
    DISK_INFO,
    INFO,
    FLUSH,
    SET_COMMENT,
    PARENT,
    INHIBIT = 31,
    SET_DATE = 34,
    SAME_LOCK = 40,
    READ = 'R',
    WRITE = 'W',
    FINDUPDATE = 1004,
    FINDINPUT,
    FINDOUTPUT,
    CLOSE,
    SEEK,
    SET_FILE_SIZE = 1022,

    FH_FROM_LOCK = 1026,
    IS_FILESYSTEM,
    CHANGE_MODE,
    COPY_DIR_FH = 1030,
    PARENT_FH,
    EXAMINE_FH = 1034,
    SET_OWNER = 1036,
    NO_SUCH_PACKET = 12345
};
enum { FH_ARG1 = 36, ID_STATE = 8, ID_BYTES_PER_BLOCK = 20, ID_TYPE = 24, ID_VOLUME = 28, DOL_NAME = 40 };
enum { D_BIT = 1, W_BIT = 4, R_BIT = 8, A_BIT = 16, S_BIT = 64 };

static ulong port, error;
static uint8_t *info, *handle, *strings;

static ulong bptr(const void *address)
{
    return (ulong)address >> 2;
}

/* The last two stay good. */
static ulong name(const char *text)
{
    static int turn;
    uint8_t *string = strings + 128 * (turn ^= 1);
    for (string[0] = 0; (string[1 + string[0]] = text[string[0]]);)
        string[0]++;
    return bptr(string);
}

static ulong quietly(ulong type, ulong a, ulong b, ulong c, ulong d)
{
    ulong result = D(DoPkt, port, type, a, b, c, d);
    error = DOS(IoErr);
    return result;
}

static ulong tell_success(const char *what, ulong result)
{
    print(result ? "%s: yes\n" : "%s: error %ld\n", what, error);
    return result;
}

static void tell_number(const char *what, ulong result)
{
    print(result != -1UL ? "%s: %ld\n" : "%s: error %ld\n", what, result != -1UL ? result : error);
}

#define SEND(type, a, b, c, d, ...) quietly(type, (ulong)(a), (ulong)(b), (ulong)(c), (ulong)(d))
#define DO(...) SEND(__VA_ARGS__, 0, 0, 0, 0)
#define TRY(what, ...) tell_success(what, DO(__VA_ARGS__))
#define COUNT(what, ...) tell_number(what, DO(__VA_ARGS__))

static ulong open_as(const char *what, ulong mode, const char *path)
{
    ulong opened = DO(mode, bptr(handle), 0, name(path));
    return (what ? tell_success(what, opened) : opened) ? LONG(handle, FH_ARG1) : 0;
}

static void try_open(const char *what, ulong mode, const char *path)
{
    ulong file = open_as(what, mode, path);
    if (file)
        DO(CLOSE, file);
}

static void show_info(const char *what)
{
    info[FIB_NAME + 1 + info[FIB_NAME]] = info[FIB_COMMENT + 1 + info[FIB_COMMENT]] = 0;
    bool is_folder = (int32_t)LONG(info, FIB_TYPE) > 0;
    print("%s: %s %s, %ld bytes, bits %lx, \"%s\"\n", what, is_folder ? "folder" : "file",
          info + FIB_NAME + 1, is_folder ? 0 : LONG(info, FIB_SIZE), LONG(info, FIB_PROTECTION),
          info + FIB_COMMENT + 1);
}

/* Takes the lock. */
static void show_lock(const char *what, ulong lock)
{
    if (lock && DO(EXAMINE_OBJECT, lock, bptr(info)))
        show_info(what);
    else
        tell_success(what, false);
    if (lock)
        DO(FREE_LOCK, lock);
}

static ulong lock_of(const char *path)
{
    return DO(LOCATE_OBJECT, 0, name(path), SHARED);
}

static void show(const char *what, const char *path)
{
    show_lock(what, lock_of(path));
}

static void show_read(const char *what, ulong file, ulong size)
{
    char bytes[32] = "";
    ulong got = DO(READ, file, bytes, size);
    tell_number(what, got);
    print("%s gives: %s\n", what, bytes);
}

static void files(void)
{
    ulong file = open_as("create", FINDOUTPUT, "Letter");
    COUNT("write", WRITE, file, "0123456789", 10);
    COUNT("write nothing", WRITE, file, "", 0);
    try_open("open what is being written", FINDINPUT, "letter");
    COUNT("seek from the start", SEEK, file, 2, BEGINNING);
    COUNT("overwrite", WRITE, file, "ab", 2);
    COUNT("seek from here", SEEK, file, -3, CURRENT);
    show_read("read back", file, 4);
    COUNT("seek from the end", SEEK, file, -2, END);
    show_read("read past the end", file, 9);
    show_read("read at the end", file, 9);
    COUNT("seek before the start", SEEK, file, -1, BEGINNING);
    COUNT("stay after a bad seek", SEEK, file, 0, CURRENT);
    COUNT("seek past the end", SEEK, file, 1, END);
    TRY("close", CLOSE, file);
    show("written", "LETTER");

    file = open_as("update", FINDUPDATE, "letter");
    try_open("share an update", FINDINPUT, "letter");
    try_open("replace what is open", FINDOUTPUT, "letter");
    TRY("delete what is open", DELETE_OBJECT, 0, name("letter"));
    COUNT("shorten", SET_FILE_SIZE, file, 6, BEGINNING);
    COUNT("lengthen", SET_FILE_SIZE, file, 1000, END);
    if (TRY("examine a handle", EXAMINE_FH, file, bptr(info)))
        show_info("handle");
    DO(CLOSE, file);
    file = open_as("open", FINDINPUT, "letter");
    try_open("open twice", FINDINPUT, "letter");
    try_open("replace what is being read", FINDOUTPUT, "letter");
    TRY("delete what is being read", DELETE_OBJECT, 0, name("letter"));
    show_lock("copy a handle's lock", DO(COPY_DIR_FH, file));
    show_lock("a handle's parent", DO(PARENT_FH, file));
    DO(CLOSE, file);

    try_open("open nothing", FINDINPUT, "nothing");
    try_open("update nothing", FINDUPDATE, "New");
    DO(DELETE_OBJECT, 0, name("new"));
    try_open(NULL, FINDOUTPUT, "New");
    try_open("replace", FINDOUTPUT, "Letter");
    show("replaced", "letter");
    file = open_as(NULL, FINDINPUT, "letter");
    COUNT("write to an old file", WRITE, file, "text", 4);
    DO(CLOSE, file);
    ulong lock = lock_of("letter");
    LONG(handle, FH_ARG1) = 0;
    TRY("open a lock", FH_FROM_LOCK, bptr(handle), lock);
    show_read("read a lock", LONG(handle, FH_ARG1), 9);
    DO(CLOSE, LONG(handle, FH_ARG1));
}

static void folders(void)
{
    ulong made = TRY("make a folder", CREATE_DIR, 0, name("Drawer"));
    show("lock a new folder", "drawer");
    DO(FREE_LOCK, made);
    TRY("make it again", CREATE_DIR, 0, name("drawer"));
    TRY("make one in nothing", CREATE_DIR, 0, name("nothing/more"));
    ulong drawer = lock_of("drawer");
    show_lock("make one within", DO(CREATE_DIR, drawer, name("Inner")));
    try_open("create within", FINDOUTPUT, "drawer/inner/D\xE4ta");
    try_open("create in nothing", FINDOUTPUT, "nothing/file");
    try_open("open a folder", FINDINPUT, "drawer");
    try_open("replace a folder", FINDOUTPUT, "drawer/inner");
    show("through a file", "letter/more");
    show("with a device", "Any:drawer/inner/d\xE4ta");
    show("with a last slash", "drawer/inner/");
    show("up and down", "drawer/inner//inner");
    show("above the root", "/");
    show_lock("no name", DO(LOCATE_OBJECT, drawer, name(""), SHARED));
    show_lock("a slash", DO(LOCATE_OBJECT, drawer, name("/letter"), SHARED));
    show_lock("a colon", DO(LOCATE_OBJECT, drawer, name(":letter"), SHARED));
    ulong root = DO(PARENT, drawer), copy = DO(COPY_DIR, drawer);
    TRY("the root's parent", PARENT, root);
    print("same lock: %ld %ld\n", DO(SAME_LOCK, drawer, copy) != 0, DO(SAME_LOCK, drawer, root) != 0);
    show_lock("a copy", copy);
    show_lock("a parent", root);
    DO(FREE_LOCK, drawer);
    TRY("delete a full folder", DELETE_OBJECT, 0, name("drawer"));
    TRY("delete nothing", DELETE_OBJECT, 0, name("nothing"));
}

static void locks(void)
{
    ulong lock = TRY("exclusive", LOCATE_OBJECT, 0, name("letter"), EXCLUSIVE);
    show("shared after exclusive", "letter");
    show_lock("copy an exclusive lock", DO(COPY_DIR, lock));
    show_lock("exclusive twice", DO(LOCATE_OBJECT, 0, name("letter"), EXCLUSIVE));
    TRY("rename the exclusive", RENAME_OBJECT, 0, name("letter"), 0, name("x"));
    TRY("change a mode", CHANGE_MODE, 0, lock, SHARED);
    DO(RENAME_OBJECT, 0, name("x"), 0, name("Letter"));
    DO(FREE_LOCK, lock);
    ulong first = lock_of("letter"), second = lock_of("letter");
    show_lock("exclusive after shared", DO(LOCATE_OBJECT, 0, name("letter"), EXCLUSIVE));
    TRY("delete the locked", DELETE_OBJECT, 0, name("letter"));
    DO(EXAMINE_OBJECT, first, bptr(info));
    TRY("list a file", EXAMINE_NEXT, first, bptr(info));
    DO(FREE_LOCK, first);
    TRY("free", FREE_LOCK, second);
    TRY("free no lock", FREE_LOCK, 0);
}

static void renaming(void)
{
    TRY("rename", RENAME_OBJECT, 0, name("new"), 0, name("drawer/Moved"));
    show("the old name", "new");
    show("the new name", "drawer/moved");
    TRY("rename over another", RENAME_OBJECT, 0, name("letter"), 0, name("drawer/moved"));
    TRY("rename nothing", RENAME_OBJECT, 0, name("nothing"), 0, name("other"));
    TRY("rename into nothing", RENAME_OBJECT, 0, name("letter"), 0, name("nothing/other"));
    TRY("rename into itself", RENAME_OBJECT, 0, name("drawer"), 0, name("drawer/inner/drawer"));
    TRY("change case", RENAME_OBJECT, 0, name("letter"), 0, name("LETTER"));
    show("in its new case", "letter");
    DO(RENAME_OBJECT, 0, name("letter"), 0, name("Letter"));
    ulong inner = lock_of("drawer/inner");
    TRY("rename round a lock", RENAME_OBJECT, 0, name("drawer"), 0, name("Box"));
    show_lock("the lock's parent", DO(PARENT, inner));
    show_lock("through the lock", DO(LOCATE_OBJECT, inner, name("d\xE4ta"), SHARED));
    DO(FREE_LOCK, inner);
}

static void attributes(void)
{
    static const ulong date[] = { 5000, 600, 1234 };
    TRY("comment", SET_COMMENT, 0, 0, name("letter"), name("100% tr\xE8s bien"));
    TRY("a long comment", SET_COMMENT, 0, 0, name("box"),
        name("12345678901234567890123456789012345678901234567890123456789012345678901234567890"));
    TRY("protect", SET_PROTECT, 0, 0, name("letter"), S_BIT | A_BIT | D_BIT);
    TRY("protect nothing", SET_PROTECT, 0, 0, name("nothing"), 0);
    TRY("date", SET_DATE, 0, 0, name("letter"), date);
    show("with attributes", "letter");
    print("its date: %ld %ld %ld\n", LONG(info, FIB_DATE), LONG(info, FIB_DATE + 4),
          LONG(info, FIB_DATE + 8));
    TRY("owner", SET_OWNER, 0, 0, name("box"), 0x10002);
    TRY("delete the protected", DELETE_OBJECT, 0, name("letter"));
    try_open("replace the protected", FINDOUTPUT, "letter");
    DO(SET_PROTECT, 0, 0, name("letter"), A_BIT);
    ulong file = open_as(NULL, FINDUPDATE, "letter");
    DO(WRITE, file, "T", 1);
    DO(CLOSE, file);
    show("archived and then written", "letter");
    DO(SET_PROTECT, 0, 0, name("letter"), W_BIT);
    if ((file = open_as("update the unwritable", FINDUPDATE, "letter"))) {
        COUNT("write the unwritable", WRITE, file, "x", 1);
        DO(CLOSE, file);
    }
    DO(SET_PROTECT, 0, 0, name("letter"), R_BIT);
    if ((file = open_as("open the unreadable", FINDINPUT, "letter"))) {
        show_read("read the unreadable", file, 4);
        DO(CLOSE, file);
    }
    DO(SET_PROTECT, 0, 0, name("letter"), 0);
}

/* File systems have their own orders, so the names are added up. */
static void listing(void)
{
    ulong folder = lock_of("box"), count = 0, sum = 0;
    try_open("a long name", FINDOUTPUT, "a name of more than thirty letters");
    show("by a long name", "a name of more than thirty letters");
    try_open(NULL, FINDOUTPUT, "box/third");
    DO(EXAMINE_OBJECT, folder, bptr(info));
    for (; DO(EXAMINE_NEXT, folder, bptr(info)); count++)
        for (int i = 0; i < info[FIB_NAME]; i++)
            sum += info[FIB_NAME + 1 + i];
    print("listing: %ld names of sum %ld, then error %ld\n", count, sum, error);
    DO(FREE_LOCK, folder);
    TRY("delete a file", DELETE_OBJECT, 0, name("box/inner/d\xE4ta"));
    TRY("delete a folder", DELETE_OBJECT, 0, name("box/inner"));
    show("deleted", "box/inner");
}

static void volume(void)
{
    ulong root = lock_of(""), file = open_as(NULL, FINDINPUT, "letter"), node = DO(CURRENT_VOLUME, file);
    DO(CLOSE, file);
    TRY("info", INFO, root, bptr(info));
    print("its facts: state %ld, type %lx\n", LONG(info, ID_STATE), LONG(info, ID_TYPE) >> 8);
    print("its volume: %ld\n", node && LONG(info, ID_VOLUME) == node);
    DO(FREE_LOCK, root);
    TRY("disk info", DISK_INFO, bptr(info));
    print("its block: %ld\n", LONG(info, ID_BYTES_PER_BLOCK));
    TRY("is a file system", IS_FILESYSTEM, 0);
    TRY("more cache", MORE_CACHE, 1);
    TRY("flush", FLUSH, 0);
    TRY("no such packet", NO_SUCH_PACKET, 0);
    TRY("relabel", RENAME_DISK, name("Other"));
    show("relabelled", "");
    TRY("inhibit", INHIBIT, -1);
    show("while inhibited", "letter");
    TRY("release", INHIBIT, 0);
    show("released", "letter");
}

int main(char *arguments)
{
    info = allocate(264, MEMF_CLEAR);
    handle = allocate(64, MEMF_CLEAR);
    strings = allocate(256, MEMF_CLEAR);
    LONG(EXEC(FindTask), 184) = -1; /* no requesters */
    for (char *drive = arguments, *end; *drive; drive = end) {
        for (end = drive; *end && *end != ' ';)
            end++;
        if (*end)
            *end++ = 0;
        if (!(port = D(DeviceProc, drive)))
            return 10;
        print("== %s\n", drive);
        DO(RENAME_DISK, name("Same"));
        files();
        folders();
        locks();
        renaming();
        attributes();
        listing();
        volume();
    }
    return 0;
}
