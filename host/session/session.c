#include "host/session/session.h"

#include "host/input/input_list.h"
#include "host/inspect/debugging.h"
#include "host/media/bundle.h"
#include "host/media/media.h"
#include "host/picture/expectation.h"
#include "host/program/launcher.h"
#include "host/session/hardware.h"
#include "host/session/must_end.h"
#include "host/session/outputs.h"
#include "host/session/shares.h"
#include "host/session/wishes.h"
#include "host/setups/setup.h"

#include <stdlib.h>
#include <string.h>

enum { SOUND_PAIRS = 192000 / 4, MEGABYTE = 1 << 20, LARGEST_STATE = 1536 * MEGABYTE };

struct session {
    struct options options;
    struct setup *setup; /* of one of the files, or NULL; the options may borrow from it */
    char *shared_title;  /* the folder that stands in for the files if there are none, or NULL */
    struct notes notes;
    lor_machine *machine;
    struct media *media;
    struct launcher *launcher;
    struct debugging *debugging; /* or NULL */
    struct input_list input;
    struct outputs outputs;
    struct serial_port *serial_port; /* or NULL */
    struct input_writer *recording;  /* or NULL */
    bool owns_recording;
    struct frame expected;
    bool has_hard_disk;
    bool has_kickstart_disk; /* first of all its files */
    bool has_told_of_mmu;
    int64_t frames_run;

    struct frame frame;
    bool weaves;         /* someone may ask for the frame, so no interlaced field can be passed over */
    bool frame_is_fresh; /* it holds the last field */

    size_t sound_pairs;
    int16_t sound[2 * SOUND_PAIRS];
};

static bool machine_fault(const struct session *session, const char *name, struct error *error)
{
    return FAIL(error, "%s: %s", name, lor_error(session->machine));
}

static bool wants_png(const struct options *options)
{
    return options->screenshot && path_has_extension(options->screenshot, ".png");
}

/* ---- Opening ---- */

static bool holds_hard_disk(const struct contents *file)
{
    for (size_t i = 0; i < file->count; i++)
        if (file->items[i].kind == MEDIA_HARD_DISK)
            return true;
    return false;
}

static bool is_kickstart_disk(const struct media_item *item)
{
    return item->format == FORMAT_ADF && item->size >= sizeof "KICK" &&
           memcmp(item->bytes, "KICK", sizeof "KICK") == 0;
}

/* The A500 has nowhere to plug in a hard disk, and no use for a Kickstart disk. */
static lor_model choose_model(const struct session *session)
{
    if (session->options.model != OPTION_UNSET)
        return (lor_model)session->options.model;
    return session->has_hard_disk ? LOR_A1200 : session->has_kickstart_disk ? LOR_A1000 : LOR_A500;
}

static bool build_machine(struct session *session, lor_model model, struct error *error)
{
    const struct media_options media_options = { .read_only = session->options.read_only,
                                                 .floppies_apart = session->options.floppies_apart,
                                                 .data_folder = session->options.data_folder,
                                                 .rom_folder = session->options.rom_folder,
                                                 .notes = session->notes };
    session->machine = lor_create(model);
    if (session->machine)
        session->media = media_create(session->machine, &media_options);
    if (!session->media)
        return FAIL(error, "out of memory");
    return hardware_apply(session->machine, &session->options, error);
}

/* Files that have nothing to start are a drive, if there is anything else. */
static bool open_files(const struct options *options, struct contents *files, struct error *error)
{
    int idle = 0;
    struct error fault;
    for (int i = 0; i < options->file_count; i++) {
        if (contents_open(&files[i], options->files[i], &fault))
            continue;
        if (!idle++)
            *error = fault;
        if (idle == options->file_count || !contents_open_files(&files[i], options->files[i])) {
            *error = idle == options->file_count ? *error : fault;
            return false;
        }
    }
    return true;
}

static bool pick_program(const struct options *options, struct contents *files, struct error *error)
{
    for (int i = 0; options->start && i < options->file_count; i++)
        if (files[i].count && files[i].items->bundle && files[i].items->bundle->start != BUNDLE_NOTHING)
            return contents_pick_program(files[i].items, options->start, error);
    return !options->start || FAIL(error, "--start: none of the files is a folder or an archive of programs");
}

/* The files are looked into first, since they may decide the model. */
static bool build_machine_with_files(struct session *session, struct error *error)
{
    const struct options *options = &session->options;
    struct contents files[MAX_FILES] = { 0 };
    if (!options->file_count && (session->shared_title = shares_find_title(options)))
        session->options.files[session->options.file_count++] = session->shared_title;
    bool ok = open_files(options, files, error) && pick_program(options, files, error);
    for (int i = 0; ok && i < options->file_count; i++) {
        session->has_hard_disk |= holds_hard_disk(&files[i]);
        for (size_t item = 0; ok && item < files[i].count; item++)
            ok = outputs_spare(options, files[i].items[item].path, error);
    }
    if (ok)
        session->setup = wishes_grant(files, options->file_count, &session->options, &session->notes);
    session->has_kickstart_disk = ok && files[0].count && is_kickstart_disk(files[0].items);
    ok = ok && build_machine(session, choose_model(session), error) &&
         shares_mount(session->media, options, error);
    for (int i = 0; i < options->file_count; i++) {
        ok = ok && media_add(session->media, &files[i], error);
        contents_free(&files[i]);
    }
    return ok;
}

static void protect_disks(struct session *session)
{
    for (int disk = 0; session->options.write_protect && disk < session_disk_count(session); disk++)
        lor_protect_disk(session->machine, disk, true);
}

static bool fill_drives(struct session *session, struct error *error)
{
    protect_disks(session);
    for (int i = 0; i < session_disk_count(session) && i < lor_get(session->machine, LOR_DRIVES); i++)
        if (lor_input(session->machine, LOR_NOW, LOR_INPUT_DISK, i, i) != LOR_OK)
            return machine_fault(session, session_disk_name(session, i), error);
    return true;
}

static bool launch(struct session *session, struct error *error)
{
    if (session->has_kickstart_disk && !session->options.rom &&
        lor_get(session->machine, LOR_AWAITS_KICKSTART))
        session->options.rom = "none";
    session->launcher =
        launcher_create(session->machine, session->media, &session->options, &session->notes, error);
    return session->launcher != NULL;
}

/* With an IDE drive, AROS needs a little over a megabyte, and dies on a grey screen without it. */
static bool make_room_for_aros(struct session *session, struct error *error)
{
    const struct options *options = &session->options;
    lor_machine *machine = session->machine;
    int64_t ram = lor_get(machine, LOR_CHIP_RAM) + lor_get(machine, LOR_SLOW_RAM) +
                  lor_get(machine, LOR_FAST_RAM) + lor_get(machine, LOR_Z3_RAM);
    if (!session->has_hard_disk || media_rom_source(session->media) != MEDIA_ROM_AROS || ram > MEGABYTE)
        return true;
    if (options->chip_ram != OPTION_UNSET || options->slow_ram != OPTION_UNSET ||
        options->fast_ram != OPTION_UNSET || options->agnus == LOR_OCS) {
        note(&session->notes, NOTE_WARNING,
             "AROS needs more than 1M of RAM to start with a hard disk; try --chip 2M");
        return true;
    }
    note(&session->notes, NOTE_INFO,
         "AROS needs more than 1M of RAM with a hard disk, so the machine has 2M of chip RAM");
    return lor_set(machine, LOR_CHIP_RAM, 2 * MEGABYTE) == LOR_OK ||
           machine_fault(session, "2M of chip RAM", error);
}

/* These are no errors, but the user is unlikely to get what they meant. */
static void warn_of_idle_options(struct session *session)
{
    const struct options *options = &session->options;
    const struct notes *notes = &session->notes;
    if (options->rom_folder && !file_exists(options->rom_folder))
        note(notes, NOTE_WARNING, "%s: there is no such folder of ROMs", options->rom_folder);
    if (options->arguments && !media_program(session->media) && !launcher_whdload(session->launcher))
        note(notes, NOTE_WARNING, "--args has no effect, since none of the files is an Amiga program");
    if (session->has_hard_disk && !lor_get(session->machine, LOR_IDE_PORT))
        note(notes, NOTE_WARNING, "the state's machine has no IDE port, so it cannot use the hard disk");
}

static bool fit_extension(struct session *session, struct error *error)
{
    const char *name = session->options.ext_rom;
    return !name || media_fit_rom(session->media, LOR_ROM_EXTENSION, name, error);
}

/* The run that saved the state may have had no Kickstart, or have left the built-in ROM for AROS. */
static bool resume(struct session *session, struct error *error)
{
    const char *path = session->options.load_state;
    struct error ignored;
    bool loaded = !path || session_load_state(session, path, error);
    while (!loaded && launcher_try_other_rom(session->launcher))
        loaded = session_load_state(session, path, &ignored);
    return loaded;
}

static bool set_date(struct session *session, struct error *error)
{
    int64_t date = session->options.date;
    return date == OPTION_UNSET || lor_input(session->machine, LOR_NOW, LOR_INPUT_CLOCK, 0, date) == LOR_OK ||
           machine_fault(session, "--date", error);
}

static bool open_input(struct session *session, struct error *error)
{
    const char *path = session->options.input;
    if (path && !input_list_open(&session->input, path, session->machine, session_disk_count(session), error))
        return false;
    if (path && !input_list_remaining(&session->input))
        note(&session->notes, NOTE_WARNING, "%s: no event comes after the start of this run", path);
    return true;
}

static bool open_debugging(struct session *session, struct error *error)
{
    if (!debugging_is_wanted(&session->options.debug))
        return true;
    session->debugging = debugging_open(session, &session->options, &session->notes, error);
    return session->debugging != NULL;
}

static bool read_expectation(struct session *session, struct error *error)
{
    const char *path = session->options.expect_picture;
    return !path || expectation_read(&session->expected, path, error);
}

static bool open_serial_port(struct session *session, struct error *error)
{
    const struct options *options = &session->options;
    const char *recording = options->headless ? options_given(options, "record-input") : NULL;
    if (options->serial_port == SERIAL_PORT_NONE)
        return true;
    session->serial_port = serial_port_open(session->machine, options, &session->notes, error);
    session->outputs.serial_port = session->serial_port;
    session->owns_recording = session->serial_port && recording;
    if (session->owns_recording)
        session->recording = input_writer_open(recording, error);
    return session->serial_port && (!recording || session->recording);
}

static bool start(struct session *session, struct error *error)
{
    const struct options *options = &session->options;
    return outputs_check(options, error) && read_expectation(session, error) &&
           build_machine_with_files(session, error) && fill_drives(session, error) &&
           launch(session, error) && make_room_for_aros(session, error) && fit_extension(session, error) &&
           resume(session, error) && set_date(session, error) && open_input(session, error) &&
           open_debugging(session, error) && open_serial_port(session, error) &&
           outputs_open(&session->outputs, options, session->machine, error);
}

/* Where several steps fail, the first is the error and the others are warnings. */
static void collect(struct session *session, bool succeeded, const struct error *fault, struct error *error)
{
    if (!succeeded && error->text[0])
        note(&session->notes, NOTE_WARNING, "%s", fault->text);
    else if (!succeeded)
        *error = *fault;
}

static void release(struct session *session, struct error *error)
{
    struct error fault;
    debugging_close(session->debugging);
    if (session->launcher)
        launcher_destroy(session->launcher);
    collect(session, !session->media || media_destroy(session->media, &fault), &fault, error);
    collect(session, outputs_close(&session->outputs, &fault), &fault, error);
    if (session->owns_recording && session->recording)
        collect(session, input_writer_close(session->recording, &fault), &fault, error);
    serial_port_close(session->serial_port);
    input_list_free(&session->input);
    frame_free(&session->expected);
    frame_free(&session->frame);
    if (session->machine)
        lor_destroy(session->machine);
    setup_free(session->setup);
    free(session->shared_title);
    free(session);
}

struct session *session_open(const struct options *options, const struct notes *notes, struct error *error)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session) {
        error_set(error, "out of memory");
        return NULL;
    }
    session->options = *options;
    if (notes)
        session->notes = *notes;
    session->weaves = wants_png(options) || options->expect_picture;
    if (start(session, error)) {
        warn_of_idle_options(session);
        return session;
    }
    release(session, error);
    return NULL;
}

/* ---- Closing ---- */

static bool write_screenshot(struct session *session, const char *path, struct error *error)
{
    if (!wants_png(&session->options))
        return output_ppm(session->machine, path, error);
    const struct frame *frame = session_frame(session);
    return frame->pixels ? frame_write_png(frame, path, error)
                         : FAIL(error, "%s: there is no picture to save", path);
}

static bool check_picture(struct session *session, struct error *error)
{
    return expectation_check(&session->expected, session->options.expect_picture,
                             lor_get_picture(session->machine), session_frame(session), error);
}

bool session_close(struct session *session, struct error *error)
{
    const struct options *options = &session->options;
    struct error fault;
    error->text[0] = '\0';
    if (options->must_end)
        collect(session, must_end_check(session->machine, options, session->frames_run, &fault), &fault,
                error);
    launcher_tell_if_unfinished(session->launcher);
    if (options->expect_picture)
        collect(session, check_picture(session, &fault), &fault, error);
    if (options->screenshot)
        collect(session, write_screenshot(session, options->screenshot, &fault), &fault, error);
    for (int i = 0; i < options->dump_count; i++)
        collect(session, output_memory(session->machine, &options->dumps[i], &fault), &fault, error);
    if (options->save_state)
        collect(session, session_save_state(session, options->save_state, &fault), &fault, error);
    if (session->debugging)
        collect(session, debugging_finish(session->debugging, &fault), &fault, error);
    release(session, error);
    return !error->text[0];
}

void session_drop(struct session *session)
{
    struct notes notes = session->notes;
    struct error error = { "" };
    release(session, &error);
    if (error.text[0])
        note(&notes, NOTE_WARNING, "%s", error.text);
}

/* ---- Running ---- */

lor_machine *session_machine(const struct session *session)
{
    return session->machine;
}

bool session_apply_input(struct session *session, int64_t *next, struct error *error)
{
    bool ok = input_list_apply(&session->input, session->machine, error);
    *next = input_list_next_time(&session->input);
    return ok;
}

/* What a program is to be sent waits while the system starts. */
static void feed_serial_port(struct session *session)
{
    bool is_starting = media_program(session->media) &&
                       lor_get_program(session->machine, LOR_PROGRAM_STATE) == LOR_PROGRAM_NONE;
    serial_port_feed(session->serial_port, !is_starting, session->recording);
}

bool session_run_frame(struct session *session, struct error *error)
{
    int64_t next;
    bool is_hungry = session->serial_port;
    do {
        if (session->debugging && !debugging_lets_run(session->debugging)) {
            session->sound_pairs = 0;
            return outputs_drain(&session->outputs, session->machine, error);
        }
        if (!session_apply_input(session, &next, error))
            return false;
        if (is_hungry)
            feed_serial_port(session);
        is_hungry = false;
    } while (!lor_debug_run(session->machine, next));
    return session_end_frame(session, error);
}

/* A plain field is woven only if someone asks for it. An interlaced one is half of the next frame as well. */
static void take_picture(struct session *session)
{
    session->frame_is_fresh = false;
    if (!(lor_get_picture(session->machine)->flags & LOR_PICTURE_INTERLACED))
        session->frame.interlaced = false;
    else if (session->weaves)
        session_frame(session);
}

void session_record(struct session *session, struct input_writer *recording)
{
    session->recording = recording;
}

static void follow_restart(struct session *session)
{
    input_list_seek(&session->input, session->machine);
    if (session->serial_port)
        serial_port_plug_in_again(session->serial_port);
    if (!session->recording)
        return;
    char flags[MESSAGE_SIZE];
    hardware_flags(session->machine, flags);
    input_writer_rewind(session->recording, 0);
    note(&session->notes, NOTE_INFO, "The recording starts again. To replay it, add %s%s", flags,
         media_rom_source(session->media) == MEDIA_ROM_AROS ? " --rom aros" : "");
}

/* The launcher may start the machine afresh under another ROM. */
static bool watch_program(struct session *session, struct error *error)
{
    int64_t before = lor_get(session->machine, LOR_TIME);
    if (!launcher_poll(session->launcher, error))
        return false;
    if (lor_get(session->machine, LOR_TIME) >= before)
        return true;
    follow_restart(session);
    return set_date(session, error);
}

static void tell_of_mmu(struct session *session)
{
    bool is_wanted = lor_get(session->machine, LOR_MMU_WANTED);
    if (is_wanted && !session->has_told_of_mmu)
        note(&session->notes, NOTE_WARNING,
             "the MMU has been turned on, but addresses are not translated here; a program that moves or "
             "protects memory with it will go wrong");
    session->has_told_of_mmu = is_wanted;
}

bool session_end_frame(struct session *session, struct error *error)
{
    session->frames_run++;
    session->sound_pairs = lor_read_sound(session->machine, session->sound, SOUND_PAIRS);
    take_picture(session);
    media_poll(session->media);
    tell_of_mmu(session);
    return outputs_add_field(&session->outputs, session->machine, session->sound, session->sound_pairs,
                             error) &&
           input_list_catch_up(&session->input, session->machine, error) && watch_program(session, error);
}

const int16_t *session_sound(const struct session *session, size_t *pairs)
{
    *pairs = session->sound_pairs;
    return session->sound;
}

const struct frame *session_frame(struct session *session)
{
    session->weaves = true;
    if (!session->frame_is_fresh)
        session->frame_is_fresh = frame_weave(&session->frame, lor_get_picture(session->machine));
    return &session->frame;
}

int64_t session_frames_run(const struct session *session)
{
    return session->frames_run;
}

bool session_finished(const struct session *session)
{
    int64_t frames = session->options.frames;
    if (session->debugging && debugging_is_killed(session->debugging))
        return true;
    return (frames != OPTION_UNSET && session->frames_run >= frames) || launcher_finished(session->launcher);
}

int session_exit_status(const struct session *session)
{
    return launcher_exit_status(session->launcher);
}

bool session_take_offer(struct session *session)
{
    if (!launcher_take_offer(session->launcher))
        return false;
    follow_restart(session);
    return true;
}

/* ---- What is in the machine ---- */

const char *session_rom_name(const struct session *session)
{
    return media_rom_name(session->media);
}

const char *session_rom_reason(const struct session *session)
{
    return launcher_rom_reason(session->launcher);
}

int session_disk_count(const struct session *session)
{
    return media_disk_count(session->media);
}

const char *session_disk_name(const struct session *session, int disk)
{
    return media_disk_label(session->media, disk);
}

bool session_add_disks(struct session *session, const char *path, struct error *error)
{
    struct contents contents;
    if (!contents_open(&contents, path, error))
        return false;
    bool ok = contents.kind == MEDIA_FLOPPY ? media_add(session->media, &contents, error)
                                            : FAIL(error, "%s: not a floppy disk", path);
    contents_free(&contents);
    protect_disks(session);
    return ok;
}

const struct launcher *session_launcher(const struct session *session)
{
    return session->launcher;
}

struct media *session_media(const struct session *session)
{
    return session->media;
}

/* ---- States ---- */

bool session_save_state(struct session *session, const char *path, struct error *error)
{
    size_t capacity = lor_state_size_now(session->machine), size;
    void *state = malloc(capacity);
    if (!state)
        return FAIL(error, "%s: out of memory", path);
    bool ok = lor_save_state(session->machine, state, capacity, &size) == LOR_OK
                  ? file_replace(path, state, size, error)
                  : machine_fault(session, path, error);
    free(state);
    return ok;
}

lor_status session_take_state(struct session *session, const void *state, size_t size)
{
    lor_status status = lor_load_state(session->machine, state, size);
    while (status == LOR_ERROR_MISMATCH && launcher_try_boot_disk(session->launcher, state, size))
        status = lor_load_state(session->machine, state, size);
    return status;
}

/* What the guest has written reaches the host first, so that the state cannot take it away. */
bool session_load_state(struct session *session, const char *path, struct error *error)
{
    struct bytes state;
    bool ok = file_read(path, LARGEST_STATE, &state, error) && media_flush(session->media, error) &&
              (session_take_state(session, state.data, state.size) == LOR_OK ||
               machine_fault(session, path, error));
    bytes_free(&state);
    if (!ok)
        return false;
    session_time_changed(session);
    return true;
}

void session_time_changed(struct session *session)
{
    media_state_loaded(session->media);
    input_list_seek(&session->input, session->machine);
    session->frame_is_fresh = false;
    if (session->serial_port)
        serial_port_plug_in_again(session->serial_port);
}

void session_went_back(struct session *session, int64_t fields)
{
    session_time_changed(session);
    input_list_pass_due(&session->input, session->machine);
    if (session->recording)
        input_writer_rewind(session->recording, lor_get(session->machine, LOR_TIME) + 1);
    session->frames_run -= fields;
}

struct debugging *session_debugging(const struct session *session)
{
    return session->debugging;
}
