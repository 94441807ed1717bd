#include "host/serial/far_end.h"

#ifdef _WIN32

#include "host/base/system.h"

#include <conio.h>
#include <stdlib.h>
#include <windows.h>

static int take_keys(uint8_t *bytes, int capacity)
{
    int size = 0;
    while (size < capacity && _kbhit())
        bytes[size++] = (uint8_t)_getch();
    return size;
}

/* A console, a pipe and a file each have their own way to say whether a read would wait. */
static int take_what_is_there(uint8_t *bytes, int capacity)
{
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    DWORD mode, ready, size;
    if (GetConsoleMode(input, &mode))
        return take_keys(bytes, capacity);
    if (GetFileType(input) == FILE_TYPE_PIPE && PeekNamedPipe(input, NULL, 0, NULL, &ready, NULL) && !ready)
        return 0;
    return ReadFile(input, bytes, (DWORD)capacity, &size, NULL) && size ? (int)size : FAR_END_FINISHED;
}

static int receive_bytes(struct far_end *end, uint8_t *bytes, int capacity, int wait)
{
    (void)end;
    int size = take_what_is_there(bytes, capacity);
    if (size == 0)
        system_sleep(wait);
    return size;
}

static void close_end(struct far_end *end)
{
    free(end);
}

struct far_end *far_end_open_stdio(struct error *error)
{
    struct far_end *end = malloc(sizeof *end);
    if (end)
        *end = (struct far_end){ .receive = receive_bytes, .close = close_end, .is_connected = true };
    else
        error_set(error, "out of memory");
    return end;
}

struct far_end *far_end_open_pty(struct error *error)
{
    error_set(error, "Windows has no pseudo-terminals; use tcp:PORT");
    return NULL;
}

#endif
