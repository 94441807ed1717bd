#include "host/program/offer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The built-in ROM takes these for a file's path. The first starts the files as it would a disk. The second
 * starts a program in its own folder: it reads that name as a file of paths, each with a zero after it, and
 * if there are several the user chooses. */
static const char boot_command[] = ":boot", programs_command[] = ":programs";

struct offer {
    struct tree *files;
    const char *command;
    struct whdload_game *whdload; /* or NULL */

    const struct bytes *program; /* or NULL */
    char program_path[TREE_PATH_SIZE];

    char choices[MOST_BUNDLED_PROGRAMS * TREE_PATH_SIZE];
    size_t choices_size;
};

static bool is_program(const struct offer *offer, const char *path)
{
    return offer->program && strcmp(path, offer->program_path) == 0;
}

static bool find(struct offer *offer, const char *path, int index, struct tree_entry *entry)
{
    *entry = (struct tree_entry){ .is_folder = true };
    if (index != LOR_FILE_ITSELF)
        return offer->files && tree_list(offer->files, path, (size_t)index, entry);
    if (!is_program(offer, path))
        return !*path || (offer->files && tree_examine(offer->files, path, entry));
    *entry = (struct tree_entry){ .size = (uint32_t)offer->program->size };
    snprintf(entry->name, sizeof entry->name, "%.107s", tree_last_name(path));
    return true;
}

bool offer_examine(void *user, const char *path, int entry, lor_file_info *info)
{
    struct tree_entry found;
    _Static_assert(sizeof info->name == sizeof found.name, "a tree's names are the guest's");
    if (!find(user, path, entry, &found))
        return false;
    *info = (lor_file_info){ .size = found.size, .is_folder = found.is_folder };
    memcpy(info->name, found.name, strlen(found.name));
    return true;
}

size_t offer_read(void *user, const char *path, uint32_t offset, void *bytes, size_t size)
{
    struct offer *offer = user;
    if (is_program(offer, path))
        return bytes_copy_part(offer->program, offset, bytes, size);
    if (strcmp(path, programs_command) == 0)
        return bytes_copy_part(&(struct bytes){ (uint8_t *)offer->choices, offer->choices_size }, offset,
                               bytes, size);
    if (offer->whdload && *path == ':')
        return whdload_read(offer->whdload, path, offset, bytes, size);
    return offer->files ? tree_read(offer->files, path, offset, bytes, size) : 0;
}

struct offer *offer_create(struct tree *files, const char *name, const struct bytes *program)
{
    struct offer *offer = malloc(sizeof *offer);
    if (!offer)
        return NULL;
    *offer = (struct offer){ .files = files, .command = offer->program_path, .program = program };
    /* The shell takes a command that begins with a dot for a script's directive. */
    if (*name == '.' || !tree_spell(offer->program_path, name) || strpbrk(offer->program_path, "\"*\n\r"))
        strcpy(offer->program_path, "program");
    return offer;
}

struct offer *offer_create_for_bundle(const struct bundle *bundle, const struct bytes *program)
{
    struct offer *offer = malloc(sizeof *offer);
    if (!offer)
        return NULL;
    *offer = (struct offer){ .files = bundle->files,
                             .command = bundle->start == BUNDLE_PROGRAMS ? programs_command : boot_command,
                             .program = bundle_has_one_program(bundle) ? program : NULL };
    memcpy(offer->program_path, bundle->programs[0], sizeof offer->program_path);
    for (size_t i = 0; i < bundle->program_count; i++) {
        size_t size = strlen(bundle->programs[i]) + 1;
        memcpy(offer->choices + offer->choices_size, bundle->programs[i], size);
        offer->choices_size += size;
    }
    return offer;
}

void offer_add_whdload(struct offer *offer, struct whdload_game *game)
{
    offer->whdload = game;
}

void offer_destroy(struct offer *offer)
{
    free(offer);
}

const struct bytes *offer_program(const struct offer *offer, const char **path)
{
    *path = offer->program_path;
    return offer->program;
}

const char *offer_command(const struct offer *offer)
{
    return offer->command;
}
