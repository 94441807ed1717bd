#include "whdload/files.h"

enum { INDEX_BITS = 16 };

static char path[PATH_SIZE];
static struct FileInfoBlock found;
static uint16_t folder_names_used;

/* ---- Names ---- */

bool path_join(char to[PATH_SIZE], const char *name)
{
    size_t length = strlen(to);
    if (length && *name && to[length - 1] != '/' && to[length - 1] != ':' && length < PATH_SIZE - 1)
        to[length++] = '/';
    return text_copy(to + length, PATH_SIZE - length, name);
}

/* There may be several, with commas between. */
bool files_folder(unsigned number, char to[PATH_SIZE])
{
    const char *next = whd.options.data, *comma;
    for (; (comma = text_find(next, ',')) && number; number--)
        next = comma + 1;
    size_t length = comma ? (size_t)(comma - next) : strlen(next);
    text_copy(to, length + 1 - (length > 1 && next[length - 1] == '/'), next);
    return !number;
}

bool files_open(void)
{
    const char *own = slave_text(ws_CurrentDir);
    if (!whd.options.data[0] && own)
        text_copy(whd.options.data, PATH_SIZE, own);
    files_folder(0, path);
    return !catalogue_examine(path, &found) || refuse("the game's folder of data, %s, is not there", path);
}

static bool stays_inside(const char *name)
{
    for (const char *next = name; *next; next++)
        if (*next == ':' || (*next == '/' && (next == name || next[1] == '/' || !next[1])))
            return false;
    return true;
}

/* Sets `path`, in the first folder unless it is found in another, and `found`. */
static int32_t locate(const char *name)
{
    if (!stays_inside(name))
        fail(REASON_FILE_NAME, "the game asks for %s, which leads out of its folder", name);
    for (unsigned number = 0; files_folder(number, path); number++) {
        if (!path_join(path, name))
            return ERROR_INVALID_COMPONENT_NAME;
        int32_t error = catalogue_examine(path, &found);
        if (error != ERROR_OBJECT_NOT_FOUND)
            return error;
    }
    files_folder(0, path);
    path_join(path, name);
    return ERROR_OBJECT_NOT_FOUND;
}

static int32_t locate_kind(const char *name, bool is_folder)
{
    int32_t error = locate(name);
    return error || (found.fib_DirEntryType > 0) == is_folder ? error : ERROR_OBJECT_WRONG_TYPE;
}

/* ---- Files ---- */

int32_t file_size(const char *name, uint32_t *size)
{
    int32_t error = locate_kind(name, false);
    *size = error ? 0 : found.fib_Size;
    return error;
}

int32_t file_read(const char *name, uint32_t offset, struct range buffer)
{
    int32_t error = locate_kind(name, false);
    if (error || !buffer.size)
        return error;
    if (offset > found.fib_Size || buffer.size > found.fib_Size - offset)
        return ERROR_SEEK_ERROR;
    return catalogue_read(path, offset, buffer);
}

int32_t file_write(const char *name, uint32_t offset, struct range buffer, bool replaces)
{
    int32_t error = locate_kind(name, false);
    return error && error != ERROR_OBJECT_NOT_FOUND ? error : catalogue_write(path, offset, buffer, replaces);
}

int32_t file_delete(const char *name)
{
    int32_t error = locate(name);
    return error ? error : catalogue_delete(path);
}

/* ---- Folders ----
 *
 * Slaves copy a block and go on from the copy, so its key must say all: where its folder's path is kept, and
 * how many entries have been given. */

static uint32_t key_of_folder(void)
{
    char *names = whd.work->folder_names;
    size_t size = strlen(path) + 1, at = 0;
    while (at < folder_names_used && !text_same(names + at, path))
        at += strlen(names + at) + 1;
    if (at == folder_names_used) {
        if (at + size > FOLDER_NAMES_SIZE)
            at = 0;
        text_copy(names + at, size, path);
        folder_names_used = at + size;
    }
    return (at + 1) << INDEX_BITS;
}

static void give(struct FileInfoBlock *info, uint32_t key)
{
    found.fib_DiskKey = key;
    memcpy(info, &found, offsetof(struct FileInfoBlock, fib_Reserved));
}

int32_t file_examine(const char *name, struct FileInfoBlock *info)
{
    int32_t error = locate(name);
    if (error)
        return error;
    if (!*name) {
        found.fib_DirEntryType = found.fib_EntryType = ST_ROOT;
        text_copy(found.fib_FileName, sizeof found.fib_FileName, "WHDLoad");
    }
    give(info, found.fib_DirEntryType > 0 ? key_of_folder() : 0);
    return 0;
}

int32_t file_examine_next(struct FileInfoBlock *info)
{
    uint32_t key = info->fib_DiskKey, at = (key >> INDEX_BITS) - 1;
    if (at >= folder_names_used)
        return ERROR_NO_MORE_ENTRIES;
    int32_t error = catalogue_list(whd.work->folder_names + at, (uint16_t)key, &found);
    if (!error)
        give(info, key + 1);
    return error;
}

int32_t file_list(const char *name, struct range buffer, uint32_t *count)
{
    int32_t error = locate_kind(name, true);
    *count = 0;
    for (uint32_t index = 0; !error && !(error = catalogue_list(path, index, &found)); index++) {
        size_t size = strlen(found.fib_FileName) + 1;
        if (found.fib_DirEntryType > 0)
            continue;
        if (size >= buffer.size)
            return ERROR_NO_FREE_STORE;
        memcpy(buffer.start, found.fib_FileName, size);
        buffer = (struct range){ buffer.start + size, buffer.size - size };
        ++*count;
    }
    return error == ERROR_NO_MORE_ENTRIES ? 0 : error;
}
