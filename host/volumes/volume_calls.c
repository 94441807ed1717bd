/* volume_calls.c: the functions through which the machine reads and changes a volume. */
#include "host/volumes/volume_keeper.h"

#include "amiga/packets.h"
#include "host/volumes/change_list.h"
#include "host/volumes/volume_points.h"

#include <string.h>

/* The keeper condenses its steps long before this, unless the guest writes it all within one field. */
enum { MOST_MEMORY = 1 << 30 };

static struct tree *files_of(const struct volume_keeper *volume)
{
    return volume->here ? volume->files : volume->original;
}

static bool is_program(const struct volume_keeper *volume, const char *path)
{
    return volume->program && tree_is_named(volume->program_path, path, strlen(path));
}

static bool find_file(void *user, const char *path, const char *after, lor_file_facts *facts)
{
    struct volume_keeper *volume = user;
    struct tree_entry entry = { .size = 0 };
    _Static_assert(sizeof facts->name == sizeof entry.name && sizeof facts->comment == COMMENT_SIZE,
                   "as the guest's");
    if (!after && is_program(volume, path)) {
        snprintf(entry.name, sizeof entry.name, "%.107s", tree_last_name(volume->program_path));
        entry.size = (uint32_t)volume->program->size;
    } else if (!(after ? tree_list_after(files_of(volume), path, after, &entry)
                       : tree_examine(files_of(volume), path, &entry))) {
        return false;
    }
    const struct attributes *attributes = &entry.attributes;
    *facts = (lor_file_facts){ .date = attributes->date,
                               .size = entry.size,
                               .protection = attributes->protection,
                               .is_folder = entry.is_folder };
    memcpy(facts->name, entry.name, sizeof facts->name);
    memcpy(facts->comment, attributes->comment, sizeof facts->comment);
    return true;
}

static size_t read_file(void *user, const char *path, uint32_t offset, void *bytes, size_t size)
{
    const struct volume_keeper *volume = user;
    return is_program(volume, path) ? bytes_copy_part(volume->program, offset, bytes, size)
                                    : tree_read(files_of(volume), path, offset, bytes, size);
}

static int take_step(void *user, const struct change *change)
{
    struct volume_keeper *volume = user;
    struct buffer list = { 0 };
    struct step *step = volume->steps.weight < MOST_MEMORY && !change_list_add(&list, change)
                            ? steps_add(&volume->steps, volume->here, list.text, list.size)
                            : NULL;
    buffer_free(&list);
    int error = step ? tree_change(volume->files, change) : ERROR_DISK_FULL;
    if (!error)
        volume->here = step;
    return error;
}

static int set_trial(struct volume_keeper *volume, bool begins)
{
    if (begins)
        volume->before_trial = volume->here;
    else if (volume_keeper_aim(volume, volume->before_trial))
        volume_keeper_go(volume);
    volume->is_on_trial = begins;
    return 0;
}

static int change_file(void *user, lor_file_change kind, const char *path, int64_t number, const void *data,
                       size_t size)
{
    struct volume_keeper *volume = user;
    const struct change wish = { (int)kind, path, number, data, size };
    bool counts = !volume->speculating && !volume->is_on_trial;
    if (kind == LOR_FILE_BEGIN_TRIAL || kind == LOR_FILE_END_TRIAL)
        return set_trial(volume, kind == LOR_FILE_BEGIN_TRIAL);
    if (kind == LOR_FILE_COMMIT) {
        volume->due = counts && !volume->is_only_looking ? volume->here : volume->due;
        return 0;
    }
    if (is_program(volume, path))
        return ERROR_WRITE_PROTECTED;
    if (counts && volume_keeper_writes_through(volume))
        return tree_change(volume->original, &wish);
    if (counts) {
        volume->is_only_looking = false;
        volume->quiet_fields = 0;
    }
    return tree_plan(volume->files, &wish, take_step, volume);
}

bool volume_keeper_attach(struct volume_keeper *volume, int unit, int boot_priority, struct error *error)
{
    lor_machine *machine = volume->store->machine;
    bool is_protected = volume->keeping == KEEPS_NOTHING;
    size_t longest = volume_point_size(volume_keeper_writes_through(volume) ? 0 : volume->most_carried);
    return (lor_attach_volume(machine, unit, volume->device, volume->name, boot_priority, find_file,
                              read_file, is_protected ? NULL : change_file, volume) == LOR_OK &&
            (is_protected || lor_track_volume(machine, unit, longest, volume_point_name, volume_point_find,
                                              volume_point_take) == LOR_OK)) ||
           FAIL(error, "%s: %s", volume->label, lor_error(machine));
}
