/* examine.c: filling in a FileInfoBlock. A listing goes on from the name that is in it, so files may come and
 * go meanwhile. */
#include "handler/job.h"

enum {
    FIB_DISK_KEY = 0,
    FIB_DIR_ENTRY_TYPE = 4,
    FIB_FILE_NAME = 8,
    FIB_PROTECTION = 116,
    FIB_ENTRY_TYPE = 120,
    FIB_SIZE = 124,
    FIB_NUM_BLOCKS = 128,
    FIB_DATE = 132,
    FIB_COMMENT = 144,
    FIB_RESERVED = 228,
    FIB_NAME_SIZE = FIB_PROTECTION - FIB_FILE_NAME
};

static void store_string(uint8_t *to, const char *text)
{
    to[0] = (uint8_t)strlen(text);
    memcpy(to + 1, text, to[0]);
}

/* The root passes for a plain folder, as it does on a disk. */
static void fill_info(const struct job *job, const char *path, const lor_file_facts *facts)
{
    uint8_t info[FIB_RESERVED] = { 0 };
    uint32_t type = (uint32_t)(facts->is_folder ? ST_USERDIR : ST_FILE);
    store32(info + FIB_DISK_KEY, path_key(path));
    store32(info + FIB_DIR_ENTRY_TYPE, type);
    store_string(info + FIB_FILE_NAME, facts->name);
    store32(info + FIB_PROTECTION, facts->protection);
    store32(info + FIB_ENTRY_TYPE, type);
    store32(info + FIB_SIZE, facts->size);
    store32(info + FIB_NUM_BLOCKS, (facts->size + BLOCK_SIZE - 1) / BLOCK_SIZE);
    job_store_date(info + FIB_DATE, facts->date);
    store_string(info + FIB_COMMENT, facts->comment);
    lor_write_memory(job->m, address_of(job->arguments[1]), info, sizeof info);
}

int action_examine(struct job *job)
{
    struct lock lock;
    lor_file_facts facts;
    int error = lock_examine(job, job->arguments[0], &lock, &facts);
    if (error)
        return error;
    if (!*lock.path)
        volume_get_name(job, facts.name);
    fill_info(job, lock.path, &facts);
    return 0;
}

static bool join(char path[PATH_SIZE], const char *folder, const char *name)
{
    memcpy(path, folder, PATH_SIZE);
    return name_is_valid(name) && path_go_down(path, name);
}

static bool has_key(const char *folder, const char *name, uint32_t key)
{
    char path[PATH_SIZE];
    return join(path, folder, name) && path_key(path) == key;
}

/* Moves `name` on to the next entry that an Amiga can reach. */
static bool find_next(const struct job *job, const char *folder, char name[FIB_NAME_SIZE],
                      lor_file_facts *facts)
{
    char path[PATH_SIZE];
    do {
        if (!place_examine(job, folder, name, facts))
            return false;
        memcpy(name, facts->name, FIB_NAME_SIZE);
    } while (!join(path, folder, name));
    return true;
}

/* dos.library turns the name into a string of C, a program that sends its own packets does not, and some
 * programs write over it. The key tells which. */
static bool recover_name(const struct job *job, const char *folder, char name[FIB_NAME_SIZE])
{
    uint32_t info = address_of(job->arguments[1]), key = job_get(job, info + FIB_DISK_KEY);
    *name = '\0';
    if (key == path_key(folder))
        return true;
    for (uint32_t length_bytes = 0; length_bytes <= 1; length_bytes++) {
        lor_read_memory(job->m, info + FIB_FILE_NAME + length_bytes, name, FIB_NAME_SIZE);
        name[FIB_NAME_SIZE - 1] = '\0';
        if (has_key(folder, name, key))
            return true;
    }
    lor_file_facts facts;
    for (*name = '\0'; find_next(job, folder, name, &facts);)
        if (has_key(folder, name, key))
            return true;
    return false;
}

int action_examine_next(struct job *job)
{
    struct lock folder;
    lor_file_facts facts;
    char name[FIB_NAME_SIZE], path[PATH_SIZE];
    int error = lock_examine(job, job->arguments[0], &folder, &facts);
    if (error || !facts.is_folder)
        return error ? error : ERROR_OBJECT_WRONG_TYPE;
    if (!recover_name(job, folder.path, name) || !find_next(job, folder.path, name, &facts))
        return ERROR_NO_MORE_ENTRIES;
    join(path, folder.path, name);
    fill_info(job, path, &facts);
    return 0;
}
