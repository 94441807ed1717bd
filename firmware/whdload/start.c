/* From the command line to the return code. */
#include <stdarg.h>

#include "whdload/files.h"

enum { DOS_WRITE = 48, DOS_OUTPUT = 60, DOS_DATE_STAMP = 192, DOS_DELAY = 198 };
enum { FIRST_REASON_CODE = 100, TICKS_FOR_THE_HOST = 3 };

struct whdload whd;

/* ---- Words for the user ---- */

static void add_to_message(void *next, char c)
{
    char **place = next;
    if (*place < whd.message + sizeof whd.message - 1)
        *(*place)++ = c;
}

static void keep_message(const char *pattern, va_list values)
{
    char *next = whd.message;
    format(pattern, values, add_to_message, &next);
    *next = 0;
}

bool refuse(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    keep_message(pattern, values);
    va_end(values);
    return false;
}

void fail(enum reason reason, const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    keep_message(pattern, values);
    va_end(values);
    whd.reason = reason;
    end_game();
}

const char *error_words(int32_t error)
{
    static char number[sizeof "AmigaDOS's error -2147483648"];
    switch (error) {
    case ERROR_OBJECT_NOT_FOUND: return "it is not there";
    case ERROR_OBJECT_WRONG_TYPE: return "a folder and a file are mixed up";
    case ERROR_SEEK_ERROR: return "it is too short";
    case ERROR_DISK_FULL: return "the disk is full";
    case ERROR_DISK_WRITE_PROTECTED: return "the disk is protected";
    default: format_text(number, sizeof number, "AmigaDOS's error %ld", error); return number;
    }
}

static void print(const char *text)
{
    BPTR output = call_dos(whd.dos, DOS_OUTPUT, 0, 0, 0, 0);
    if (output)
        call_dos(whd.dos, DOS_WRITE, output, (uint32_t)text, strlen(text), 0);
}

int32_t report_to_host(void)
{
    if (whd.crash.vector)
        ask_host(HOST_CRASHED, whd.crash.vector, whd.crash.pc, whd.crash.address, 0);
    else if (whd.reason != TDREASON_OK)
        ask_host(HOST_EXPLAINED, (uint32_t)whd.message, 0, 0, 0);
    return whd.reason == TDREASON_OK ? 0 : whd.reason ? FIRST_REASON_CODE + whd.reason : RETURN_ERROR;
}

/* The host looks once a field, and would miss a crash that the end follows at once. */
static int32_t report(void)
{
    if (whd.reason != TDREASON_OK) {
        print("WHDLoad: ");
        print(whd.message);
        print("\n");
    }
    int32_t code = report_to_host();
    if (whd.crash.vector)
        call_dos(whd.dos, DOS_DELAY, TICKS_FOR_THE_HOST, 0, 0, 0);
    return code;
}

/* ---- The run ---- */

static bool take_options(const char *text)
{
    char name[OPTION_TEXT_SIZE];
    return options_take_line(&whd.options, text, name) || refuse("%s takes a number", name);
}

/* The host's come last, being the user's latest word. */
static bool read_options(const char *line, uint32_t length)
{
    char text[WHDLOAD_OPTIONS_SIZE];
    text_copy(text, MIN(length + 1, sizeof text), line);
    if (!take_options(text))
        return false;
    if (!whd.options.slave[0])
        text_copy(whd.options.slave, sizeof whd.options.slave, DEFAULT_SLAVE);
    int32_t size = ask_host(HOST_READ, (uint32_t)WHDLOAD_OPTIONS_PATH, 0, (uint32_t)text, sizeof text - 1);
    text[MAX(size, 0)] = 0;
    return take_options(text);
}

static bool prepare(const char *line, uint32_t length)
{
    call_dos(whd.dos, DOS_DATE_STAMP, (uint32_t)&whd.date, 0, 0, 0);
    whd.attn_flags = EXEC->AttnFlags;
    if (!read_options(line, length) || !slave_load() || !slave_provide() || !files_open())
        return false;
    whd.can_return = memory_make_stash();
    if (!whd.can_return && !volume_is_the_hosts())
        return refuse("there is too little memory to keep the system in while the game runs");
    if (!kickstart_load_named_by_slave())
        return false;
    if (!volume_is_the_hosts())
        catalogue_make();
    return true;
}

static int32_t run(const char *line, uint32_t length)
{
    whd.dos = call_exec(EXEC_OPEN_LIBRARY, 0, 0, NULL, "dos.library");
    if (prepare(line, length))
        run_game();
    int32_t code = report();
    volume_close();
    memory_release();
    call_exec(EXEC_CLOSE_LIBRARY, 0, 0, NULL, whd.dos);
    return code;
}

/* This image may be in the ROM, or in the memory that the game will have, so all else is done by a copy. */
int32_t start(const char *line, uint32_t length)
{
    enum { EXEC_CACHE_CLEAR_U = 636, FIRST_WITH_CACHE_CALLS = 37 };
    uint32_t size = variables_end - image_start;
    uint8_t *copy = allocate_high(size);
    if (!copy)
        return RETURN_FAIL;
    host_fill(copy, 0, size);
    host_bulk(HOST_MOVE, copy, image_start, image_end - image_start);
    if (EXEC->LibNode.lib_Version >= FIRST_WITH_CACHE_CALLS)
        call_exec(EXEC_CACHE_CLEAR_U, 0, 0, NULL, NULL);
    __typeof__(run) *copy_of_run = (void *)(copy + ((const uint8_t *)run - image_start));
    int32_t code = copy_of_run(line, length);
    call_exec(EXEC_FREE_MEM, size, 0, NULL, copy);
    return code;
}
