#include "apps/desktop/opening.h"

#include "apps/desktop/app.h"
#include "apps/desktop/commands.h"
#include "apps/desktop/overlays.h"
#include "apps/desktop/titles.h"
#include "host/media/media.h"
#include "host/program/launcher.h"
#include "host/session/hardware.h"

bool restart_with(struct app *app, const struct options *options)
{
    struct error error;
    const struct overlay *overlay = app->overlay;
    overlay_show(app, NULL);
    if (options->watch) {
        app->watched = *options;
        file_watch_begin(&app->file_watch, options);
    }
    bool ok = player_start(&app->player, options, &error);
    if (!ok)
        complain(app, &error);
    app->failed = !app->player.session || (app->failed && !ok);
    if (!app->player.session)
        return false;
    overlay_show(app, overlay);
    if (!ok)
        return false;

    char hardware[MESSAGE_SIZE];
    hardware_describe(app->player.machine, hardware, sizeof hardware);
    if (!app->quiet)
        fprintf(stderr, "lorraine: %s; ROM: %s\n", hardware, session_rom_name(app->player.session));
    apply_settings(app);
    app->added.disk = LOR_NO_DISK;
    app->paused = false;
    return true;
}

static enum media_kind kind_of(const char *path, struct error *error)
{
    struct contents contents;
    if (!contents_open(&contents, path, error))
        return MEDIA_NOTHING;
    enum media_kind kind = contents.kind;
    contents_free(&contents);
    return kind;
}

/* A ROM that was named among the files outlasts the others. */
static void clear_files(struct options *options)
{
    struct error ignored;
    for (int i = 0; i < options->file_count && !options->rom; i++) {
        if (kind_of(options->files[i], &ignored) == MEDIA_ROM)
            options->rom = options->files[i];
    }
    options->file_count = 0;
    options->arguments = options->start = NULL;
}

/* `refusal` is why the file is nothing else, which is the more useful to hear unless it is named as a state.
 */
static bool open_state(struct app *app, const char *path, const struct error *refusal)
{
    struct error error;
    bool ok = player_load_state(&app->player, path, &error);
    if (ok)
        reply(app, "Loaded %s", path_name(path));
    else
        complain(app, path_has_extension(path, ".state") ? &error : refusal);
    return ok;
}

bool boot_files(struct app *app, char *const *paths, int count)
{
    struct error error;
    struct options options = player_restart_options(&app->player);
    enum media_kind kind = kind_of(paths[0], &error);
    if (kind == MEDIA_NOTHING)
        return open_state(app, paths[0], &error);
    if (kind == MEDIA_ROM && count == 1) {
        options.rom = player_keep(&app->player, paths[0]);
        options.ext_rom = NULL;
        return restart_with(app, &options);
    }
    clear_files(&options);
    for (int i = 0; i < count; i++) {
        options.files[options.file_count] = player_keep(&app->player, paths[i]);
        options.file_count += options.files[options.file_count] != NULL;
    }
    return start_title(app, &options, false);
}

bool insert_files(struct app *app, char *const *paths, int count)
{
    int first = LOR_NO_DISK, files_before = app->player.options.file_count;
    for (int i = 0; i < count; i++) {
        struct error error;
        int disk = LOR_NO_DISK;
        if (!player_add_disks(&app->player, paths[i], &disk, &error))
            complain(app, &error);
        else if (first == LOR_NO_DISK)
            first = disk;
    }
    if (first == LOR_NO_DISK)
        return false;
    if (app->player.options.file_count > files_before) {
        app->added.disk = first;
        app->added.file = files_before;
    }
    player_insert(&app->player, 0, first);
    reply(app, "DF0: %s. F12+R boots from it.", session_disk_name(app->player.session, first));
    return true;
}

/* The other floppies stay in the list, after these. */
bool boot_added_title(struct app *app)
{
    const struct player *player = &app->player;
    if (app->added.disk == LOR_NO_DISK || app->added.disk != player_disk_in(player, 0) ||
        !launcher_chooses_machine(session_launcher(player->session)))
        return false;
    struct error ignored;
    struct options options = player_restart_options(player);
    clear_files(&options);
    for (int i = 0; i < player->options.file_count; i++) {
        const char *path = player->options.files[(app->added.file + i) % player->options.file_count];
        if (kind_of(path, &ignored) == MEDIA_FLOPPY)
            options.files[options.file_count++] = path;
    }
    return start_title(app, &options, false);
}

bool open_dropped_files(struct app *app, char *const *paths, int count)
{
    struct error ignored;
    const struct options *options = &app->player.options;
    bool idle =
        options->file_count == 0 && media_rom_source(session_media(app->player.session)) != MEDIA_ROM_FILE;
    if (!idle && !app->menu.welcoming && kind_of(paths[0], &ignored) == MEDIA_FLOPPY)
        return insert_files(app, paths, count);
    return boot_files(app, paths, count);
}
