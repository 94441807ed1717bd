#include "host/program/title.h"

#include "host/base/names.h"
#include "host/program/starter_image.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COMMAND_SIZE = 512 };

static bool take_hunks(struct title *title, const struct media_item *item, struct error *error)
{
    char place[MESSAGE_SIZE];
    if (item->format == FORMAT_ELF)
        return elf_to_hunks(item->bytes, (size_t)item->size, &title->hunks, &title->layout, error) ||
               FAIL(error, "%s: %s", media_item_place(item, place), error->text);
    title->hunks = (struct bytes){ malloc((size_t)item->size), (size_t)item->size };
    if (!title->hunks.data)
        return FAIL(error, "out of memory");
    memcpy(title->hunks.data, item->bytes, title->hunks.size);
    return true;
}

/* A program that came out of an archive with no bundle has no folder. */
static bool open_program(struct title *title, const struct media_item *item, struct error *error)
{
    bool is_in_archive = item->member && *item->member;
    const char *name = path_name(is_in_archive ? item->member : item->path);
    title->place = is_in_archive ? NULL : path_folder(item->path);
    title->neighbours = title->place ? tree_of_folder(title->place) : NULL;
    title->name = strdup(name);
    title->program_name = strdup(name);
    title->offer = offer_create(title->neighbours, name, &title->hunks);
    return take_hunks(title, item, error);
}

static bool open_bundle(struct title *title, const struct media_item *item, struct error *error)
{
    const struct bundle *bundle = title->bundle = item->bundle;
    const char *program = bundle->programs[0], *top = tree_top(bundle->files);
    title->name = strdup(item->label);
    title->place = strdup(item->path);
    title->offer = offer_create_for_bundle(bundle, &title->hunks);
    if (bundle->start == BUNDLE_BOOTS || bundle->start == BUNDLE_WHDLOAD) {
        title->program_name = name_printable(*top ? tree_last_name(top) : item->label);
        return true;
    }
    title->program_name = name_printable(tree_last_name(program));
    memcpy(title->folder, program, tree_folder_length(program));
    if (bundle_has_one_program(bundle))
        return take_hunks(title, item, error);
    return tree_read_whole(bundle->files, program, MOST_UNPACKED_BYTES, &title->hunks) ||
           FAIL(error, "%s: its program cannot be read", item->path);
}

static bool finish_opening(struct title *title, struct error *error)
{
    title->disk = (struct boot_disk){ .name = title->program_name,
                                      .program = title->hunks.data ? &title->hunks : NULL,
                                      .arguments = title->arguments,
                                      .starter = floppy_starters,
                                      .files = title->bundle ? title->bundle->files : title->neighbours,
                                      .folder = title->folder };
    return (title->name && title->program_name && title->offer) || FAIL(error, "out of memory");
}

bool title_open(struct title *title, const struct media_item *item, const char *arguments,
                struct error *error)
{
    arguments = arguments ? arguments : "";
    if (!amiga_text(title->arguments, sizeof title->arguments, arguments) || strpbrk(arguments, "\n\r"))
        return FAIL(error, "--args: an Amiga takes one line of at most %d characters from ISO 8859-1",
                    LONGEST_ARGUMENTS);
    return (item->bundle ? open_bundle : open_program)(title, item, error) && finish_opening(title, error);
}

bool title_open_whdload(struct title *title, const struct media_item *item, const struct whdload_game *game,
                        struct error *error)
{
    if (whdload_boots_by_script(game))
        return !item || title_open(title, item, NULL, error);
    struct bytes program = whdload_program();
    const struct media_item own = { .format = FORMAT_HUNK, .bytes = program.data, .size = program.size };
    title->bundle = item ? item->bundle : NULL;
    title->place = item ? strdup(item->path) : NULL;
    title->name = strdup(game->title);
    title->program_name = strdup("WHDLoad");
    title->offer = offer_create(item ? game->files : NULL, "WHDLoad", &title->hunks);
    return take_hunks(title, &own, error) && finish_opening(title, error);
}

void title_close(struct title *title)
{
    offer_destroy(title->offer);
    tree_destroy(title->neighbours);
    tree_destroy(title->starter_files);
    bytes_free(&title->hunks);
    free(title->place);
    free(title->program_name);
    free(title->name);
}

bool title_offer(const struct title *title, lor_machine *machine, bool can_type, struct error *error)
{
    char command[COMMAND_SIZE];
    snprintf(command, sizeof command, "\"%.107s\" %s%s", offer_command(title->offer),
             can_type ? "" : "<NIL: ", title->arguments);
    return lor_offer_program(machine, command, offer_examine, offer_read, title->offer) == LOR_OK ||
           FAIL(error, "%s: %s", title->name, lor_error(machine));
}

bool title_has_choice(const struct title *title)
{
    const struct bundle *bundle = title->bundle;
    return bundle && bundle->start != BUNDLE_BOOTS && bundle->start != BUNDLE_WHDLOAD &&
           !bundle_has_one_program(bundle);
}

void title_tell_of_limits(const struct title *title, const struct notes *notes)
{
    const struct bundle *bundle = title->bundle;
    if (!bundle)
        return;
    struct error fault;
    if (bundle->install.fault && bundle->start != BUNDLE_WHDLOAD &&
        !install_refuse(&bundle->install, title->name, &fault))
        note(notes, NOTE_WARNING, "%s; going on without it", fault.text);
    if (bundle->left_out)
        note(notes, NOTE_WARNING, "%s: there is no room, or no name, for %zu of the archive's files",
             title->name, bundle->left_out);
    if (*title->arguments && bundle->start != BUNDLE_PROGRAMS)
        note(notes, NOTE_WARNING, "--args has no effect, since %s starts as a disk does", title->name);
}
