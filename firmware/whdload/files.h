/* files.h: the game's files, in three layers. An int32_t that is returned is 0 or AmigaDOS's error. */
#ifndef WHDLOAD_FILES_H
#define WHDLOAD_FILES_H

#include "whdload/whdload.h"

/* ---- volume.c: packets to the handler. A path counts from the slave's folder. ----
 *
 * One of the host's drives answers at any time. For any other the system must be running. */

/* Takes the slave's folder, and gives its name there. */
bool volume_open(const char *slave, const char **name);
void volume_close(void);
bool volume_is_the_hosts(void);
/* One that lies on a long word, as AmigaDOS needs. Names and comments come as strings of C. */
struct FileInfoBlock *volume_spare_info(void);
int32_t volume_examine(const char *path, struct FileInfoBlock *info);
/* The entries of a folder, from 0. They are quick to take in order. */
int32_t volume_list(const char *path, uint32_t index, struct FileInfoBlock *info);
int32_t volume_read(const char *path, uint32_t offset, struct range buffer);
int32_t volume_write(const char *path, uint32_t offset, struct range buffer, bool replaces);
int32_t volume_delete(const char *path);

/* ---- catalogue.c: the same at any time, with what would need the system kept in memory ---- */

void catalogue_make(void);
int32_t catalogue_examine(const char *path, struct FileInfoBlock *info);
int32_t catalogue_list(const char *path, uint32_t index, struct FileInfoBlock *info);
int32_t catalogue_read(const char *path, uint32_t offset, struct range buffer);
int32_t catalogue_write(const char *path, uint32_t offset, struct range buffer, bool replaces);
int32_t catalogue_delete(const char *path);

/* ---- files.c: the slave's calls. A name counts from its folders of data. ---- */

bool files_open(void);
/* One of those folders, counted from 0. False after the last. */
bool files_folder(unsigned number, char path[PATH_SIZE]);
bool path_join(char path[PATH_SIZE], const char *name);

int32_t file_size(const char *name, uint32_t *size);
int32_t file_read(const char *name, uint32_t offset, struct range buffer);
int32_t file_write(const char *name, uint32_t offset, struct range buffer, bool replaces);
int32_t file_delete(const char *name);
int32_t file_examine(const char *name, struct FileInfoBlock *info);
int32_t file_examine_next(struct FileInfoBlock *info);
/* The names of the files in a folder, each with a zero after it. */
int32_t file_list(const char *name, struct range buffer, uint32_t *count);

#endif
