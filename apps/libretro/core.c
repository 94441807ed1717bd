#include "apps/libretro/core.h"

#include "apps/libretro/game_choices.h"
#include "apps/libretro/memory.h"
#include "apps/libretro/state.h"
#include "host/media/media.h"
#include "host/program/launcher.h"
#include "host/session/hardware.h"

#include <stdlib.h>
#include <string.h>

char *core_file_of(const char *path)
{
    char *file = strdup(path);
    for (char *mark; file && !file_exists(file) && (mark = strrchr(file, '#'));)
        *mark = '\0';
    if (file && !file_exists(file))
        memcpy(file, path, strlen(path) + 1); /* so that the error names it */
    return file;
}

static void take_choices(struct core *core)
{
    lor_machine *machine = session_machine(core->session);
    core->choices = choices_read(&core->front_end);
    lor_set(machine, LOR_STEREO_SEPARATION, core->choices.stereo);
    lor_set(machine, LOR_SOUND_FILTERS, core->choices.filters);
}

/* The session borrows these strings, and the front end's own may not last. */
static bool find_files(struct core *core, const char *path, struct error *error)
{
    const char *saves = front_end_folder(&core->front_end, RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY);
    const char *system = front_end_folder(&core->front_end, RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY);
    core->content = path ? core_file_of(path) : NULL;
    core->data_folder = saves ? path_join(saves, "lorraine") : NULL;
    core->rom_folder = system ? strdup(system) : NULL;
    if ((path && !core->content) || (saves && !core->data_folder) || (system && !core->rom_folder))
        return FAIL(error, "out of memory");
    return true;
}

static bool open_session(struct core *core, struct error *error)
{
    struct options options;
    struct notes notes = front_end_notes(&core->front_end);
    options_init(&options);
    if (core->content)
        options.files[options.file_count++] = core->content;
    options.data_folder = core->data_folder;
    options.rom_folder = core->rom_folder;
    options.arguments = core->arguments;
    options.floppies_apart = options.hardware_is_fixed = true;
    if (choices_read_hardware(&core->front_end, &options, error))
        core->session = session_open(&options, &notes, error);
    return core->session != NULL;
}

/* A WHDLoad game's options are known only once it is open. Picking another slave brings that one's. */
static bool follow_game_choices(struct core *core, struct error *error)
{
    enum { MOST_OPENINGS = 2 };
    for (int opened = 0; opened < MOST_OPENINGS; opened++) {
        const struct whdload_game *game = launcher_whdload(session_launcher(core->session));
        char *arguments = game ? game_choices_offer(&core->front_end, game) : NULL;
        if (!arguments)
            break;
        session_close(core->session, error);
        core->session = NULL;
        free(core->arguments);
        core->arguments = arguments;
        if (!open_session(core, error))
            return false;
    }
    return true;
}

static void log_machine(struct core *core)
{
    char hardware[MESSAGE_SIZE];
    struct notes notes = front_end_notes(&core->front_end);
    hardware_describe(session_machine(core->session), hardware, sizeof hardware);
    note(&notes, NOTE_INFO, "%s; %s. %s", hardware, session_rom_name(core->session),
         session_rom_reason(core->session));
}

bool core_load(struct core *core, const char *path, struct error *error)
{
    enum retro_pixel_format format = RETRO_PIXEL_FORMAT_XRGB8888;
    core_unload(core);
    if (!core->front_end.environment(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &format))
        return FAIL(error, "the front end cannot show 24-bit colour");
    if (!find_files(core, path, error) || !open_session(core, error) || !follow_game_choices(core, error)) {
        core_unload(core);
        return false;
    }
    take_choices(core);
    input_declare(&core->front_end);
    video_open(&core->video, session_machine(core->session), &core->choices);
    core->tray.session = core->session;
    tray_catch_up(&core->tray);
    state_open(core);
    memory_declare(&core->front_end, session_machine(core->session));
    log_machine(core);
    return true;
}

void core_unload(struct core *core)
{
    struct error error;
    if (core->session && !session_close(core->session, &error))
        front_end_tell(&core->front_end, RETRO_LOG_ERROR, error.text);
    video_close(&core->video);
    free(core->content);
    free(core->data_folder);
    free(core->rom_folder);
    free(core->arguments);
    struct core empty = { .front_end = core->front_end };
    memcpy(empty.plugs, core->plugs, sizeof empty.plugs);
    *core = empty;
}

/* A front end may take the sound in parts. */
static void play_sound(struct core *core)
{
    size_t pairs, taken;
    const int16_t *sound = session_sound(core->session, &pairs);
    while (pairs > 0 && (taken = core->front_end.play(sound, pairs)) > 0 && taken < pairs) {
        sound += 2 * taken;
        pairs -= taken;
    }
}

void core_run(struct core *core)
{
    const struct front_end *front_end = &core->front_end;
    lor_machine *machine = session_machine(core->session);
    bool changed = false;
    if (front_end->environment(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &changed) && changed)
        take_choices(core);
    /* Being ahead, run-ahead's second instance would reach the save folder before the real machine. */
    if (core->follows_another && front_end_never_listens(front_end))
        media_stop_keeping(session_media(core->session));

    struct input_setting setting = { front_end, &core->choices, core->plugs, &core->video.info.geometry };
    front_end->poll();
    input_deliver(&core->input, &setting, machine);

    struct error error;
    const struct ram_layout before = memory_layout(machine);
    if (!session_run_frame(core->session, &error))
        front_end_tell(front_end, RETRO_LOG_ERROR, error.text);
    memory_follow(front_end, machine, &before);
    tray_catch_up(&core->tray);
    video_show(&core->video, front_end, machine, &core->choices, &core->input.keyboard);
    play_sound(core);
}

void core_reset(struct core *core)
{
    struct error error;
    if (!media_flush(session_media(core->session), &error))
        front_end_tell(&core->front_end, RETRO_LOG_WARN, error.text);
    lor_power_cycle(session_machine(core->session));
    core->input = (struct input){ 0 };
    core->video.crop = (struct crop){ 0 };
}
