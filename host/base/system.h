/* system.h: the few calls that differ between POSIX and Windows. Those that fail set errno. */
#ifndef HOST_BASE_SYSTEM_H
#define HOST_BASE_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool system_is_separator(char c);

/* Waits until its name is on the medium. */
bool system_make_folder(const char *path);

/* The absolute path of an existing file, with links followed, to free(); or NULL. */
char *system_real_path(const char *path);

/* Creates a new file in the folder of `path`, with its permissions if it exists. The caller frees *name. */
FILE *system_create_beside(const char *path, char **name);

/* Waits until what has been flushed is on the medium. */
bool system_sync(FILE *file);

/* The same for the name of a new file. */
bool system_sync_name(const char *path);

/* Renames in one step, over any file that is there, and waits until the new name is on the medium. */
bool system_rename(const char *from, const char *to);

/* When a file was last written, as finely as the system knows; only for comparing. 0 if it is not there. */
uint64_t system_modified(const char *path);

/* True only if the system knows, without reading them, that these bytes of a sparse file are zeros. */
bool system_is_hole(FILE *file, uint64_t offset, uint64_t size);

/* Stops the C library from translating line ends. */
void system_make_binary(FILE *file);

/* Seconds from an arbitrary start: as on a stopwatch, and as spent by the calling thread on a processor. */
double system_seconds(void);
double system_thread_seconds(void);

/* A signal may cut it short. */
void system_sleep(int milliseconds);

/* The most memory that the process has had resident, in bytes. */
uint64_t system_peak_memory(void);

/* What the clock on the wall shows, counted in seconds from 1970. */
int64_t system_local_time(void);

/* The same for any moment of the system's own count. */
int64_t system_local_time_at(int64_t moment);

/* Gives a file or folder a date by that clock. */
bool system_set_local_date(const char *path, int64_t local);

/* Cuts a file short, or lengthens it with zeros. */
bool system_resize(FILE *file, uint64_t size);

/* Removes a file, a link or an empty folder. */
bool system_remove(const char *path);

/* Whether anything has this name, be it a link that leads nowhere. */
bool system_name_is_taken(const char *path);

#endif
