/* paths.c: names and paths. In a packet, dos.library has already used what comes before a colon to choose the
 * lock, and a slash with no name before it means the parent. */
#include "amiga/names.h"
#include "handler/job.h"

enum { LONGEST_NAME = sizeof((lor_file_facts){ 0 }).name - 2 }; /* a FileInfoBlock adds a length and a zero */

bool name_is_valid(const char *name)
{
    return *name && strlen(name) <= LONGEST_NAME && !strpbrk(name, ":/");
}

bool path_is_valid(const char *path)
{
    return !*path ||
           (*path != '/' && path[strlen(path) - 1] != '/' && !strstr(path, "//") && !strchr(path, ':'));
}

bool path_is_within(const char *path, const char *folder)
{
    size_t length = 0;
    for (; folder[length]; length++)
        if (amiga_folded(path[length]) != amiga_folded(folder[length]))
            return false;
    return !length || !path[length] || path[length] == '/';
}

bool path_is_same(const char *a, const char *b)
{
    return strlen(a) == strlen(b) && path_is_within(a, b);
}

uint32_t path_key(const char *path)
{
    return amiga_name_hash(path, strlen(path)) % INT32_MAX + 1;
}

bool path_go_down(char path[PATH_SIZE], const char *name)
{
    size_t length = strlen(path), size = strlen(name) + 1;
    if (length + 1 + size > PATH_SIZE)
        return false;
    if (length)
        path[length++] = '/';
    memcpy(path + length, name, size);
    return true;
}

bool path_go_up(char path[PATH_SIZE])
{
    char *slash = strrchr(path, '/');
    bool has_parent = *path;
    *(slash ? slash : path) = '\0';
    return has_parent;
}

/* ---- Following a path ---- */

bool place_examine(const struct job *job, const char *path, const char *after, lor_file_facts *facts)
{
    memset(facts, 0, sizeof *facts);
    bool exists = job->volume->find(job->volume->user, path, after, facts);
    facts->name[sizeof facts->name - 1] = facts->comment[sizeof facts->comment - 1] = '\0';
    facts->size = facts->is_folder ? 0 : (uint32_t)earlier(facts->size, INT32_MAX);
    return exists;
}

static int go_down(const struct job *job, struct place *place, const char *name)
{
    if (!place->facts.is_folder)
        return ERROR_OBJECT_WRONG_TYPE;
    if (!name_is_valid(name) || !path_go_down(place->path, name))
        return ERROR_INVALID_COMPONENT_NAME;
    place->exists = place_examine(job, place->path, NULL, &place->facts);
    if (place->exists && path_is_same(place->facts.name, name))
        memcpy(place->path + strlen(place->path) - strlen(name), place->facts.name, strlen(name));
    return 0;
}

static int go_up(const struct job *job, struct place *place)
{
    if (!path_go_up(place->path))
        return ERROR_OBJECT_NOT_FOUND;
    place->exists = place_examine(job, place->path, NULL, &place->facts);
    return 0;
}

int place_follow(const struct job *job, const uint32_t *lock_and_name, struct place *place, char *last_name)
{
    struct lock from;
    char text[COUNTED_SIZE], *name = text;
    int error = lock_get(job, lock_and_name[0], &from);
    if (error || !job_get_string(job, lock_and_name[1], text))
        return error ? error : ERROR_INVALID_COMPONENT_NAME;
    memcpy(place->path, from.path, sizeof from.path);
    if (*text == ':')
        *place->path = '\0';
    place->exists = place_examine(job, place->path, NULL, &place->facts);
    for (name += strchr(text, ':') ? strcspn(text, ":") + 1 : 0; *name && !error;) {
        size_t length = strcspn(name, "/"), step = length + (name[length] != '\0');
        name[length] = '\0';
        if (last_name)
            memcpy(last_name, name, length + 1);
        error = !place->exists ? ERROR_OBJECT_NOT_FOUND
                : length       ? go_down(job, place, name)
                               : go_up(job, place);
        name += step;
    }
    return error;
}

int place_find(const struct job *job, const uint32_t *lock_and_name, struct place *place)
{
    int error = place_follow(job, lock_and_name, place, NULL);
    return error || place->exists ? error : ERROR_OBJECT_NOT_FOUND;
}
