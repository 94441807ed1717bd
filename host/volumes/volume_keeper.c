#include "host/volumes/volume_keeper.h"

#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/base/system.h"
#include "host/volumes/change_list.h"

#include <stdlib.h>
#include <string.h>

/* A game may never close the file that it has saved. */
enum { QUIET_FIELDS = 25, LONGEST_WAIT = 250, RETRY_FIELDS = 100 };

/* How much more than twice its files the log, and the steps in memory, may come to before they begin afresh.
 */
enum { LOG_SLACK = 4 << 20, MEMORY_SLACK = 128 << 20 };

/* A state carries the changes if they are few. In a read-only run it is their only home. */
enum { FEW_BYTES = 1 << 20, MOST_BYTES = 60 << 20 };

/* ---- Opening ---- */

/* It does not depend on the kind of archive, or on the order in it. The start of each file stands for the
 * rest. */
static uint64_t identify_files(struct tree *files)
{
    size_t count = 0;
    struct tree_file *all = tree_walk(files, "", MOST_ENTRIES, &count);
    uint64_t identity = FIRST_HASH;
    for (size_t i = 0; all && i < count; i++) {
        uint8_t head[256];
        size_t size = tree_read(files, all[i].path, 0, head, sizeof head);
        if (!all[i].is_folder)
            identity += hash_bytes(hash_bytes(FIRST_HASH + all[i].size, all[i].path, strlen(all[i].path)),
                                   head, size);
    }
    free(all);
    return identity;
}

/* An archive is known by its files and its name, wherever it is, and a folder by where it is. */
static char *log_stem(struct volume_keeper *volume, const char *path)
{
    char *real = system_real_path(path);
    const struct media_item item = { .path = real ? real : (char *)path };
    const char *top = tree_top(volume->original);
    if (file_examine(path).type != FILE_FOLDER)
        volume->identity = identify_files(volume->original);
    uint64_t place =
        hash_bytes(hash_bytes(FIRST_HASH + volume->keeping, item.path, strlen(item.path)), top, strlen(top));
    char *stem = store_path(volume->store, &item, volume->identity ? volume->identity : place, "");
    volume->label = name_printable(path_name(item.path));
    free(real);
    return stem;
}

bool volume_keeper_open(struct volume_keeper *volume, struct store *store, const struct volume_source *source,
                        struct error *error)
{
    *volume = (struct volume_keeper){ .store = store,
                                      .keeping = source->keeping,
                                      .original = source->files,
                                      .most_carried = store->read_only ? MOST_BYTES : FEW_BYTES };
    if (source->path && !change_log_open(&volume->log, log_stem(volume, source->path), &volume->steps, error))
        return false;
    if (!volume->label)
        volume->label = strdup("the program's folder");
    volume->here = volume->keeping == KEEPS_APART ? volume->log.summary.kept.step : NULL;
    volume->files = step_files(volume->here, volume->original);
    if (!volume->files || !volume->label)
        return volume->here ? FAIL(error, "%s: these changes are damaged", volume->log.path)
                            : FAIL(error, "out of memory");
    volume->has_told = volume->here;
    if (volume->here)
        note(&store->notes, NOTE_INFO, "%s: with the changes that are kept in %s", volume->label,
             volume->log.path);
    return true;
}

void volume_keeper_close(struct volume_keeper *volume)
{
    change_log_close(&volume->log);
    tree_destroy(volume->goal.files);
    tree_destroy(volume->files);
    steps_clear(&volume->steps);
    buffer_free(&volume->point);
    free(volume->label);
    *volume = (struct volume_keeper){ 0 };
}

/* ---- Going back ---- */

bool volume_keeper_aim(struct volume_keeper *volume, struct step *step)
{
    tree_destroy(volume->goal.files);
    volume->goal =
        (struct volume_goal){ step == volume->here ? NULL : step_files(step, volume->original), step };
    return step == volume->here || volume->goal.files;
}

void volume_keeper_go(struct volume_keeper *volume)
{
    if (!volume->goal.files)
        return;
    tree_destroy(volume->files);
    volume->files = volume->goal.files;
    volume->here = volume->goal.step;
    volume->goal.files = NULL;
    if (!step_follows(volume->here, step_print(volume->due)))
        volume->due = NULL;
    if (!volume->speculating && !volume->is_on_trial)
        volume->is_only_looking = volume->went_back = true;
}

/* ---- Keeping ---- */

bool volume_keeper_writes_through(const struct volume_keeper *volume)
{
    return volume->keeping == KEEPS_IN_FOLDER && !volume->store->read_only;
}

static bool keeps(const struct volume_keeper *volume)
{
    return volume->keeping == KEEPS_APART && !volume->store->read_only;
}

static bool has_unkept_changes(const struct volume_keeper *volume)
{
    return keeps(volume) && !volume->is_only_looking && volume->here != volume->log.summary.kept.step;
}

static bool keep_displaced(struct volume_keeper *volume, const struct step *step, struct error *error)
{
    struct step *kept = volume->log.summary.kept.step;
    if (!volume->went_back || step_follows(step, step_print(kept)))
        return true;
    if (!change_log_mark(&volume->log, &volume->steps, LOG_DISPLACED, kept, error))
        return false;
    note(&volume->store->notes, NOTE_WARNING,
         "%s: the files have been taken back, and what they were before is kept; \"lorraine disk history\" "
         "lists it",
         volume->label);
    return true;
}

static bool keep(struct volume_keeper *volume, struct step *step, struct error *error)
{
    bool was_spare = volume->log.is_spare;
    if (!keep_displaced(volume, step, error) ||
        !change_log_mark(&volume->log, &volume->steps, LOG_KEPT, step, error))
        return FAIL(error, "the changes to %s are not saved: %s", volume->label, error->text);
    if (volume->log.is_spare && !was_spare)
        note(&volume->store->notes, NOTE_WARNING,
             "%s: another running copy has changed it, so these changes go to %s, and come back only with "
             "\"lorraine disk export\"",
             volume->label, volume->log.path);
    else if (!volume->has_told)
        note(&volume->store->notes, NOTE_INFO, "%s: changes are kept in %s", volume->label, volume->log.path);
    volume->has_told = true;
    volume->went_back = false;
    volume->due = NULL;
    volume->waiting_fields = 0;
    return true;
}

/* One step takes the place of all that led here. If the others are forgotten, rewinding reaches no further.
 */
static void condense(struct volume_keeper *volume, bool forgets)
{
    struct buffer list = { 0 };
    struct steps fresh = { 0 }, *steps = forgets ? &fresh : &volume->steps;
    struct step *step = tree_recount(volume->files, change_list_add, &list)
                            ? NULL
                            : steps_add(steps, NULL, list.text, list.size);
    struct error ignored;
    buffer_free(&list);
    if (step && keeps(volume) && !change_log_restart(&volume->log, steps, step, &ignored) &&
        volume->log.summary.kept.step != step)
        step = NULL;
    if (step && forgets) {
        tree_destroy(volume->goal.files);
        steps_clear(&volume->steps);
        volume->steps = fresh;
        volume->goal.files = NULL;
        volume->due = NULL;
    } else {
        steps_clear(&fresh);
    }
    volume->here = step ? step : volume->here;
}

/* Only what the log has already is condensed, so a failure loses nothing. */
static void tidy(struct volume_keeper *volume)
{
    size_t needed = 2 * tree_weight(volume->files);
    if (volume->is_only_looking || has_unkept_changes(volume) || volume->here == NULL)
        return;
    if (volume->steps.weight > needed + MEMORY_SLACK)
        condense(volume, true);
    else if (keeps(volume) && volume->log.file && volume->log.summary.size > needed + LOG_SLACK)
        condense(volume, false);
}

/* The user hears of the first failure of a series. */
static void keep_if_due(struct volume_keeper *volume)
{
    struct error error;
    bool is_overdue = ++volume->waiting_fields >= LONGEST_WAIT || volume->quiet_fields >= QUIET_FIELDS;
    if (volume->failing ? volume->waiting_fields % RETRY_FIELDS : !is_overdue && !volume->due)
        return;
    bool is_kept = keep(volume, is_overdue || !volume->due ? volume->here : volume->due, &error);
    if (!is_kept && !volume->failing)
        note(&volume->store->notes, NOTE_WARNING, "%s; trying again", error.text);
    volume->failing = !is_kept;
    if (is_kept)
        tidy(volume);
}

void volume_keeper_poll(struct volume_keeper *volume)
{
    struct error error;
    const char *fault = tree_take_fault(volume->original);
    if (fault)
        note(&volume->store->notes, NOTE_WARNING, "%s; the guest finds a file of %s cut short", fault,
             volume->label);
    volume->quiet_fields += volume->quiet_fields < QUIET_FIELDS;
    if (has_unkept_changes(volume))
        keep_if_due(volume);
    else if (!keeps(volume))
        tidy(volume);
    if (volume->quiet_fields >= QUIET_FIELDS && !change_log_sync(&volume->log, &error))
        note(&volume->store->notes, NOTE_WARNING, "%s", error.text);
}

bool volume_keeper_flush(struct volume_keeper *volume, struct error *error)
{
    return (!has_unkept_changes(volume) || keep(volume, volume->here, error)) &&
           change_log_sync(&volume->log, error);
}
