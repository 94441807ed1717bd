/* The calls for files. Its folder has `a` (ten digits), `empty`, `Disk.1` (bytes that count up), `Disk.12`
 * and `sub/x` and `sub/y`. The floppy in DF0 begins with "DOS". */
#include "slave.h"

enum { NO_ROOM = 103, NOT_FOUND = 205, WRONG_TYPE = 212, NOT_EMPTY = 216, SEEK_ERROR = 219, NO_MORE = 232 };
enum { ENTRY_TYPE = 4, FILE_NAME = 8, FILE_SIZE = 124 };

#define EXPECT_CALL(call, result, error) (EXPECT(call, result), EXPECT(returned.d[1], error))

static uint32_t size_of(const char *name)
{
    return resload(GET_FILE_SIZE, 0, 0, 0, name, 0, 0);
}

static void loading(void)
{
    EXPECT_CALL(resload(LOAD_FILE, 0, 7, 0, "A", SCRATCH, 0), 10, 0);
    EXPECT_BYTES(SCRATCH, "0123456789\xCC");
    EXPECT_CALL(resload(LOAD_FILE, 0, 7, 0, "empty", SCRATCH, 0), 0, 0);
    EXPECT_CALL(resload(LOAD_FILE, 0, 7, 0, "sub", SCRATCH, 0), 0, WRONG_TYPE);
    EXPECT_CALL(resload(LOAD_FILE, 0, 7, 0, "none", SCRATCH, 0), 0, NOT_FOUND);
    EXPECT(returned.sr & 0x0F, 4);
    EXPECT(control_get(IOERR_GET), NOT_FOUND);
    EXPECT(size_of("SUB/x"), 2);
    EXPECT(control_get(IOERR_GET), 0);
    EXPECT(size_of("none"), 0);
    EXPECT(resload(GET_FILE_SIZE_DEC, 0, 0, 0, "a", 0, 0), 10);
    EXPECT_CALL(resload(LOAD_FILE_DECRUNCH, 0, 7, 0, "a", exp_mem(), 0), 10, 0);

    EXPECT_CALL(resload(LOAD_FILE_OFFSET, 4, 2, 0, "a", SCRATCH, 0), -1, 0);
    EXPECT_CALL(resload(LOAD_FILE_OFFSET, 8, 6, 0, "a", SCRATCH, 0), 0, SEEK_ERROR);
    EXPECT_BYTES(SCRATCH, "2345456789");

    EXPECT_CALL(resload(DISK_LOAD, 0x141, 3, 0x101, AT(0x201), 0, 0), -1, 0);
    EXPECT_BYTES(AT(0x200), "\xCC"
                            "ABC\xCC");
    EXPECT_CALL(resload(DISK_LOAD, 0, 0x20000, 1, AT(0x2000), 0, 0), -1, 0);
    EXPECT(LONG_AT(0x2000 + 0x1FFFC), 0xFCFDFEFF);
    EXPECT_CALL(resload(DISK_LOAD, 0, 6, 12, SCRATCH, 0, 0), -1, 0);
    EXPECT_BYTES(SCRATCH, "twelve");
    if (is_later_than_18()) /* which does not survive it */
        EXPECT_CALL(resload(DISK_LOAD, 0, 4, 2, SCRATCH, 0, 0), 0, NOT_FOUND);
    EXPECT_CALL(resload(DISK_LOAD_DEV, 0, 512, 0, AT(0x400), 0, 0), -1, 0);
    EXPECT_BYTES(AT(0x400), "DOS");
}

static void saving(void)
{
    memcpy(AT(0x300), "abcd", 4);
    EXPECT_CALL(resload(SAVE_FILE, 4, 7, 0, "new", AT(0x300), 0), -1, 0);
    EXPECT_CALL(resload(SAVE_FILE_OFFSET, 4, 2, 0, "new", AT(0x300), 0), -1, 0);
    EXPECT_CALL(resload(SAVE_FILE_OFFSET, 2, 10, 0, "new", AT(0x300), 0), -1, 0);
    EXPECT(resload(LOAD_FILE, 0, 0, 0, "NEW", SCRATCH, 0), 12);
    EXPECT_BYTES(SCRATCH, "ababcd");
    EXPECT_BYTES(SCRATCH + 10, "ab");
    EXPECT_CALL(resload(SAVE_FILE, 0, 7, 0, "new", 0, 0), -1, 0);
    EXPECT(size_of("new"), 0);
    EXPECT_CALL(resload(SAVE_FILE_OFFSET, 4, 3, 0, "other", AT(0x300), 0), -1, 0);
    EXPECT(size_of("other"), 7);
    EXPECT_CALL(resload(SAVE_FILE, 4, 7, 0, "none/new", SCRATCH, 0), 0, NOT_FOUND);
    EXPECT_CALL(resload(SAVE_FILE, 4, 7, 0, "sub", SCRATCH, 0), 0, WRONG_TYPE);

    EXPECT_CALL(resload(DELETE_FILE, 0, 7, 0, "other", 0, 0), -1, 0);
    EXPECT_CALL(resload(DELETE_FILE, 0, 7, 0, "other", 0, 0), 0, NOT_FOUND);
    EXPECT_CALL(resload(DELETE_FILE, 0, 7, 0, "sub", 0, 0), 0, NOT_EMPTY);
}

static void listing(void)
{
    uint8_t *names = exp_mem(), *info = SCRATCH;
    EXPECT_CALL(resload(LIST_FILES, 100, 7, 0, "", names, 0), 4, 0);
    EXPECT_CALL(resload(LIST_FILES, 5, 7, 0, "sub", names, 0), 2, 0);
    EXPECT(names[0] + names[1] + names[2] + names[3], 'x' + 'y');
    EXPECT_CALL(resload(LIST_FILES, 4, 7, 0, "sub", names, 0), 1, NO_ROOM);
    EXPECT_CALL(resload(LIST_FILES, 100, 7, 0, "none", names, 0), 0, NOT_FOUND);

    EXPECT_CALL(resload(EXAMINE, 0, 7, 0, "none", info, 0), 0, NOT_FOUND);
    EXPECT_CALL(resload(EXAMINE, 0, 7, 0, "DISK.12", info, 0), -1, 0);
    EXPECT_BYTES(info + FILE_NAME, "Disk.12\0");
    EXPECT(LONG_AT(info + ENTRY_TYPE), -3);
    EXPECT(LONG_AT(info + FILE_SIZE), 6);
    EXPECT_CALL(resload(EX_NEXT, 0, 7, 0, info, 0, 0), 0, NO_MORE);
}

/* A folder is gone through in the middle of another. */
static uint32_t total_size(const char *folder, uint8_t *info)
{
    uint32_t total = 0;
    EXPECT(resload(EXAMINE, 0, 0, 0, folder, info, 0), -1);
    EXPECT(LONG_AT(info + ENTRY_TYPE), *folder ? 2 : 1);
    while (resload(EX_NEXT, 0, 0, 0, info, 0, 0))
        total += (int32_t)LONG_AT(info + ENTRY_TYPE) > 0 ? total_size((char *)info + FILE_NAME, info + 260)
                                                         : LONG_AT(info + FILE_SIZE);
    EXPECT(returned.d[1], NO_MORE);
    return total;
}

void play(void)
{
    loading();
    listing();
    saving();
    EXPECT(total_size("", SCRATCH), 10 + 0x20000 + 6 + 2 + 1);
    EXPECT(LONG_AT(4), 0xF0000001);
    say("done");
}
