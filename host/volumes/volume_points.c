#include "host/volumes/volume_points.h"

#include "host/base/numbers.h"
#include "host/volumes/change_list.h"
#include "host/volumes/volume_keeper.h"

#include <string.h>

enum form { FORM_SNAPSHOT, FORM_CARRIED, FORM_LOGGED };
enum { AT_FORM, AT_IDENTITY, HEAD_SIZE = 9, PRINT_SIZE = 8 };

size_t volume_point_size(size_t carried)
{
    return HEAD_SIZE + PRINT_SIZE + carried;
}

/* ---- Naming ---- */

static void begin_name(struct volume_keeper *volume, enum form form)
{
    uint8_t head[HEAD_SIZE + PRINT_SIZE] = { [AT_FORM] = (uint8_t)form };
    put_quad(head + AT_IDENTITY, volume->identity);
    put_quad(head + HEAD_SIZE, step_print(volume->here));
    volume->point.size = 0;
    volume->point.failed = false;
    buffer_add(&volume->point, head, form == FORM_CARRIED ? HEAD_SIZE : sizeof head);
}

static int carry(void *user, const struct change *change)
{
    struct volume_keeper *volume = user;
    return volume->point.size + change->size > volume->most_carried ||
           change_list_add(&volume->point, change) || volume->point.size > volume->most_carried;
}

static bool carry_changes(struct volume_keeper *volume)
{
    begin_name(volume, FORM_CARRIED);
    return tree_recount(volume->files, carry, volume) == 0;
}

static bool name_for_state(struct volume_keeper *volume, struct error *error)
{
    volume->point.size = 0;
    if (volume_keeper_writes_through(volume) || (volume->keeping != KEEPS_APART && !volume->here) ||
        carry_changes(volume))
        return true;
    begin_name(volume, FORM_LOGGED);
    if (volume->wanted == step_print(volume->here))
        return true;
    if (volume->store->read_only)
        return FAIL(error, "%s has more changes than a state can carry, and is read-only", volume->label);
    if (!change_log_mark(&volume->log, &volume->steps, LOG_WANTED, volume->here, error))
        return false;
    volume->wanted = step_print(volume->here);
    return true;
}

const char *volume_point_name(void *user, bool lasting, const void **name, size_t *size)
{
    struct volume_keeper *volume = user;
    if (!lasting)
        begin_name(volume, FORM_SNAPSHOT);
    else if (!name_for_state(volume, &volume->fault))
        return volume->fault.text;
    *name = volume->point.text;
    *size = volume->point.size;
    return volume->point.failed ? "there is not enough memory to save the state" : NULL;
}

/* ---- Finding ---- */

static bool find_print(struct volume_keeper *volume, enum form form, uint64_t print, struct step **step,
                       struct error *error)
{
    if (print == step_print(volume->here))
        return true;
    if (form == FORM_LOGGED && !steps_find(&volume->steps, print, step))
        change_log_read_all(&volume->log, &volume->steps, NULL, NULL);
    return steps_find(&volume->steps, print, step) ||
           FAIL(error,
                form == FORM_LOGGED ? "the state needs changes to %s that are not in this data folder"
                                    : "%s has changed too much to go back that far",
                volume->label);
}

/* If the files are the same already, nothing is displaced. */
static bool find_carried(struct volume_keeper *volume, const uint8_t *changes, size_t size,
                         struct step **step, struct error *error)
{
    if (carry_changes(volume) && volume->point.size == HEAD_SIZE + size &&
        memcmp(volume->point.text + HEAD_SIZE, changes, size) == 0)
        return true;
    *step = size ? steps_add(&volume->steps, NULL, changes, size) : NULL;
    return !size || *step || FAIL(error, "there is not enough memory to load the state");
}

/* `*step` is where the volume is now. */
static bool find_step(struct volume_keeper *volume, const uint8_t *name, size_t size, struct step **step,
                      struct error *error)
{
    if (volume_keeper_writes_through(volume) || !size) {
        *step = volume->keeping == KEEPS_APART ? *step : NULL;
        return true;
    }
    if (name[AT_FORM] > FORM_LOGGED)
        return FAIL(error, "the state's files are from a later release");
    if (size < HEAD_SIZE + (name[AT_FORM] == FORM_CARRIED ? 0U : PRINT_SIZE))
        return FAIL(error, "the state is damaged: its files are cut short");
    uint64_t identity = get_quad(name + AT_IDENTITY);
    if (identity && volume->identity && identity != volume->identity)
        return FAIL(error, "the state needs the archive that it was saved with, and %s has other files",
                    volume->label);
    return name[AT_FORM] == FORM_CARRIED
               ? find_carried(volume, name + HEAD_SIZE, size - HEAD_SIZE, step, error)
               : find_print(volume, name[AT_FORM], get_quad(name + HEAD_SIZE), step, error);
}

const char *volume_point_find(void *user, const void *name, size_t size)
{
    struct volume_keeper *volume = user;
    struct step *step = volume->here;
    if (!find_step(volume, name, size, &step, &volume->fault))
        return volume->fault.text;
    return volume_keeper_aim(volume, step) ? NULL
                                           : "the state is damaged: its changes to files cannot be made";
}

void volume_point_take(void *user)
{
    volume_keeper_go(user);
}
