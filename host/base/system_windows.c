#include "host/base/system.h"

#ifdef _WIN32

#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <windows.h>

#include <psapi.h>

enum { NAME_ROOM = 24, TICKS_PER_SECOND = 10000000 };

bool system_is_separator(char c)
{
    return c == '/' || c == '\\';
}

bool system_make_folder(const char *path)
{
    return _mkdir(path) == 0;
}

char *system_real_path(const char *path)
{
    return _access(path, 0) == 0 ? _fullpath(NULL, path, 0) : NULL;
}

FILE *system_create_beside(const char *path, char **name)
{
    size_t size = strlen(path) + NAME_ROOM;
    char *candidate = malloc(size);
    if (!candidate)
        return NULL;
    snprintf(candidate, size, "%s.%lu.tmp", path, GetCurrentProcessId());
    FILE *file = fopen(candidate, "wb");
    if (file)
        *name = candidate;
    else
        free(candidate);
    return file;
}

bool system_sync(FILE *file)
{
    return _commit(_fileno(file)) == 0;
}

/* NTFS journals its names. */
bool system_sync_name(const char *path)
{
    (void)path;
    return true;
}

bool system_rename(const char *from, const char *to)
{
    if (MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        return true;
    errno = EACCES;
    return false;
}

uint64_t system_modified(const char *path)
{
    WIN32_FILE_ATTRIBUTE_DATA facts;
    if (!GetFileAttributesExA(path, GetFileExInfoStandard, &facts))
        return 0;
    return (uint64_t)facts.ftLastWriteTime.dwHighDateTime << 32 | facts.ftLastWriteTime.dwLowDateTime;
}

bool system_is_hole(FILE *file, uint64_t offset, uint64_t size)
{
    (void)file, (void)offset, (void)size;
    return false;
}

void system_make_binary(FILE *file)
{
    _setmode(_fileno(file), _O_BINARY);
}

double system_seconds(void)
{
    LARGE_INTEGER count, rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return (double)count.QuadPart / (double)rate.QuadPart;
}

static double to_seconds(FILETIME time)
{
    return (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) / TICKS_PER_SECOND;
}

double system_thread_seconds(void)
{
    FILETIME created, ended, kernel, user;
    GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user);
    return to_seconds(kernel) + to_seconds(user);
}

void system_sleep(int milliseconds)
{
    Sleep((DWORD)milliseconds);
}

uint64_t system_peak_memory(void)
{
    PROCESS_MEMORY_COUNTERS counters;
    return GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters) ? counters.PeakWorkingSetSize
                                                                                 : 0;
}

int64_t system_local_time(void)
{
    return system_local_time_at(time(NULL));
}

int64_t system_local_time_at(int64_t moment)
{
    struct tm *local = localtime(&(time_t){ (time_t)moment });
    return local ? _mkgmtime(local) : moment;
}

/* The C library cannot do this for a folder. */
bool system_set_local_date(const char *path, int64_t local)
{
    const int64_t seconds_before_1970 = 11644473600;
    struct tm *parts = gmtime(&(time_t){ (time_t)local });
    if (!parts)
        return false;
    parts->tm_isdst = -1;
    uint64_t ticks = (uint64_t)(mktime(parts) + seconds_before_1970) * TICKS_PER_SECOND;
    HANDLE file = CreateFileA(path, FILE_WRITE_ATTRIBUTES, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    errno = EACCES;
    if (file == INVALID_HANDLE_VALUE)
        return false;
    bool is_set = SetFileTime(file, NULL, NULL, &(FILETIME){ (DWORD)ticks, (DWORD)(ticks >> 32) });
    CloseHandle(file);
    return is_set;
}

bool system_resize(FILE *file, uint64_t size)
{
    return _chsize_s(_fileno(file), (int64_t)size) == 0;
}

bool system_remove(const char *path)
{
    return remove(path) == 0 || _rmdir(path) == 0;
}

bool system_name_is_taken(const char *path)
{
    return GetFileAttributesA(path) != INVALID_FILE_ATTRIBUTES;
}

#endif
