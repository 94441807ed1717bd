#include "host/program/launcher.h"

#include "host/base/numbers.h"
#include "host/program/chooser.h"
#include "host/program/report.h"
#include "host/program/starter_image.h"
#include "host/program/title_volumes.h"
#include "host/roms/rom.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_STATUS = 255, MOST_DRIVES = 4 };
enum { CRAMPED_RAM = 1 << 20, FAST_RAM_FOR_AROS = 2 << 20 };

static const char best_kickstart[] = "It is the Kickstart that best suits this model.";
static const char no_kickstart[] = "No Kickstart was found.";

struct launcher {
    lor_machine *machine;
    struct media *media;
    const struct options *options;
    struct notes notes;
    struct chooser chooser;
    const char *rom_reason;
    bool may_change_rom;
    int boot_disks;         /* on the shelf, each with another of floppy_starters */
    bool awaited_kickstart; /* when last seen */
    int64_t state;          /* as last seen, so that each change is told once */
    struct title title;     /* which has no name if the run is for disks */
    struct whdload_game whdload;
};

/* ---- Disks ---- */

static bool insert(struct launcher *launcher, int disk, struct error *error)
{
    return lor_get_drive(launcher->machine, 0, LOR_DRIVE_DISK) == disk ||
           lor_input(launcher->machine, LOR_NOW, LOR_INPUT_DISK, 0, disk) == LOR_OK ||
           FAIL(error, "%s", lor_error(launcher->machine));
}

/* The boot disk must be in DF0, so the floppies that were given each move up a drive. */
static bool move_floppies_up(struct launcher *launcher, int count, struct error *error)
{
    lor_machine *machine = launcher->machine;
    int64_t drives = lor_get(machine, LOR_DRIVES);
    bool sound = true;
    if (count >= drives && drives < MOST_DRIVES && launcher->options->drives == OPTION_UNSET)
        sound = lor_set(machine, LOR_DRIVES, ++drives) == LOR_OK;
    for (int drive = 0; sound && drive < count && drive < drives; drive++)
        sound = lor_input(machine, LOR_NOW, LOR_INPUT_DISK, drive, LOR_NO_DISK) == LOR_OK;
    for (int disk = 0; sound && disk < count && disk + 1 < drives; disk++)
        sound = lor_input(machine, LOR_NOW, LOR_INPUT_DISK, disk + 1, disk) == LOR_OK;
    return sound || FAIL(error, "%s", lor_error(machine));
}

static bool insert_boot_disk(struct launcher *launcher, struct error *error)
{
    const struct title *title = &launcher->title;
    if (title_has_choice(title))
        note(&launcher->notes, NOTE_INFO, "%s: starting %s; --start names another", title->name,
             title->program_name);
    int disk = boot_disk_add(launcher->media, &title->disk, error);
    launcher->boot_disks = 1;
    return disk != LOR_NO_DISK &&
           (lor_get(launcher->machine, LOR_AWAITS_KICKSTART) ||
            (move_floppies_up(launcher, disk, error) && insert(launcher, disk, error)));
}

bool launcher_try_boot_disk(struct launcher *launcher, const void *state, size_t size)
{
    enum { AT_FORMAT = 8, FIRST_FORMAT_WITH_VOLUMES = 3 };
    struct error ignored;
    if (!launcher->title.name || launcher->boot_disks == FLOPPY_STARTERS ||
        media_rom_source(launcher->media) == MEDIA_ROM_BUILTIN || size < AT_FORMAT + 4 ||
        get_long((const uint8_t *)state + AT_FORMAT) >= FIRST_FORMAT_WITH_VOLUMES)
        return false;
    struct boot_disk disk = launcher->title.disk;
    disk.starter = &floppy_starters[launcher->boot_disks++];
    return boot_disk_add(launcher->media, &disk, &ignored) != LOR_NO_DISK;
}

/* Once an A1000 has its Kickstart, the disk to boot takes that one's place: the next, or a program's. */
static void follow_kickstart_disk(struct launcher *launcher)
{
    lor_machine *machine = launcher->machine;
    bool awaits = lor_get(machine, LOR_AWAITS_KICKSTART), has_loaded = launcher->awaited_kickstart && !awaits;
    int count = media_disk_count(launcher->media);
    launcher->awaited_kickstart = awaits;
    if (has_loaded && count > 1 && lor_get_drive(machine, 0, LOR_DRIVE_DISK) == 0)
        lor_input(machine, LOR_NOW, LOR_INPUT_DISK, 0, launcher->boot_disks ? count - 1 : 1);
}

/* ---- The ROM ---- */

static bool fit(struct launcher *launcher, const char *name, const char *reason, struct error *error)
{
    launcher->rom_reason = reason;
    return media_fit_rom(launcher->media, LOR_ROM_MAIN, name, error);
}

static bool refuse(const struct launcher *launcher, const char *need, struct error *error)
{
    if (media_aros_installed(launcher->media))
        return FAIL(error, "%s; run it with --rom aros, or with a Kickstart", need);
    return FAIL(
        error,
        "%s; put a Kickstart in %s, name one with --rom, or install AROS (Debian's fs-uae package has it)",
        need, media_rom_folder(launcher->media));
}

/* A Kickstart before 1.3 does not start a board's ROM, and may crash over one. */
static bool takes_volumes(const struct launcher *launcher)
{
    enum { FIRST_TO_AUTOBOOT = 34 };
    unsigned version = rom_kickstart_version(launcher->machine);
    return media_rom_source(launcher->media) == MEDIA_ROM_BUILTIN || !version || version >= FIRST_TO_AUTOBOOT;
}

/* Returns NULL, or why a bundle is better off under the built-in ROM than on a boot disk. */
static const char *why_no_boot_disk(const struct title *title)
{
    if (!title->bundle)
        return NULL;
    if (title_has_choice(title))
        return "A Kickstart before 1.3 offers no choice of programs.";
    if (*title->folder || !boot_disk_holds_all(&title->disk))
        return "A Kickstart before 1.3 needs a boot floppy, which would not hold all of the files.";
    return NULL;
}

static bool choose_rom(struct launcher *launcher, struct error *error)
{
    launcher->rom_reason = "It was asked for.";
    if (launcher->options->rom)
        return fit(launcher, launcher->options->rom, launcher->rom_reason, error);
    if (media_rom_source(launcher->media) != MEDIA_ROM_NONE)
        return true;
    if (whdload_has_slave(&launcher->whdload) && !launcher->whdload.has_own_program)
        return fit(launcher, "builtin", "A WHDLoad game brings its own system.", error);
    launcher->may_change_rom = true;
    launcher->rom_reason = best_kickstart;
    if (!media_find_kickstart(launcher->media))
        return fit(launcher, "builtin", no_kickstart, error);
    const struct bundle *bundle = launcher->title.bundle;
    const char *reason = bundle && bundle->start == BUNDLE_ICONS
                             ? "Only the built-in ROM opens a file by its icon."
                         : takes_volumes(launcher) ? NULL
                                                   : why_no_boot_disk(&launcher->title);
    if (reason)
        note(&launcher->notes, NOTE_INFO, "%s: using the built-in ROM unless --rom names another. %s",
             launcher->title.name, reason);
    return !reason || fit(launcher, "builtin", reason, error);
}

/* AROS by itself all but fills a machine of one megabyte. */
static bool make_room_for_aros(struct launcher *launcher, struct error *error)
{
    lor_machine *machine = launcher->machine;
    if (launcher->options->fast_ram != OPTION_UNSET || lor_get(machine, LOR_FAST_RAM) > 0 ||
        lor_get(machine, LOR_Z3_RAM) > 0 ||
        lor_get(machine, LOR_CHIP_RAM) + lor_get(machine, LOR_SLOW_RAM) > CRAMPED_RAM)
        return true;
    note(&launcher->notes, NOTE_INFO,
         "adding 2M of fast RAM, since AROS leaves a program next to none; --fast 0 declines it");
    return lor_set(machine, LOR_FAST_RAM, FAST_RAM_FOR_AROS) == LOR_OK ||
           FAIL(error, "%s", lor_error(machine));
}

static bool change_to_aros(struct launcher *launcher, struct error *error)
{
    launcher->may_change_rom = false;
    launcher->state = LOR_PROGRAM_NONE;
    if (!fit(launcher, "aros", "The built-in ROM lacks something that the program needs.", error))
        return false;
    if (launcher->title.name)
        return title_mount(&launcher->title, launcher->media, error);
    return media_disk_count(launcher->media) == 0 || insert(launcher, 0, error);
}

static bool restart_under_aros(struct launcher *launcher, struct error *error)
{
    return make_room_for_aros(launcher, error) && change_to_aros(launcher, error);
}

bool launcher_try_other_rom(struct launcher *launcher)
{
    struct error ignored;
    if (!launcher->may_change_rom)
        return false;
    if (media_rom_source(launcher->media) != MEDIA_ROM_BUILTIN)
        return fit(launcher, "builtin", "The state was saved under it.", &ignored) &&
               (!launcher->title.name || title_mount(&launcher->title, launcher->media, &ignored));
    return change_to_aros(launcher, &ignored);
}

static bool start_program(struct launcher *launcher, struct error *error)
{
    enum media_rom_source source = media_rom_source(launcher->media);
    bool may_add_ram = source == MEDIA_ROM_AROS && launcher->options->model == OPTION_UNSET;
    bool can_type = !launcher->options->headless || launcher->options->input;
    title_tell_of_limits(&launcher->title, &launcher->notes);
    offer_add_whdload(launcher->title.offer, &launcher->whdload);
    return title_offer(&launcher->title, launcher->machine, can_type, error) &&
           (!may_add_ram || make_room_for_aros(launcher, error)) &&
           (takes_volumes(launcher) ? title_mount(&launcher->title, launcher->media, error)
                                    : insert_boot_disk(launcher, error));
}

static void withdraw_volumes(struct launcher *launcher)
{
    if (takes_volumes(launcher) || !media_volume_count(launcher->media))
        return;
    note(&launcher->notes, NOTE_WARNING, "folders and archives are drives only from Kickstart 1.3 on");
    for (int unit = 0; unit < LOR_MAX_VOLUMES; unit++)
        media_unmount(launcher->media, unit);
}

/* The slave decides the machine, and the ROM then decides how it is started. */
static bool open_title(struct launcher *launcher, struct error *error)
{
    const struct media_item *program = media_program(launcher->media);
    struct whdload_game *game = &launcher->whdload;
    *game = (struct whdload_game){ launcher->machine, launcher->media, launcher->options,
                                   .notes = &launcher->notes };
    if (!whdload_open(game, error))
        return false;
    if (whdload_has_slave(game))
        return whdload_fit_machine(game, error) && choose_rom(launcher, error) &&
               whdload_meet_needs(game, error) && title_open_whdload(&launcher->title, program, game, error);
    return (!program || title_open(&launcher->title, program, launcher->options->arguments, error)) &&
           choose_rom(launcher, error);
}

static bool start(struct launcher *launcher, struct error *error)
{
    if (!open_title(launcher, error) || (launcher->title.name && !start_program(launcher, error)))
        return false;
    if (!launcher->title.name)
        lor_offer_program(launcher->machine, "", NULL, whdload_read, &launcher->whdload);
    withdraw_volumes(launcher);
    bool needs_no_disk = launcher->title.name && media_rom_source(launcher->media) == MEDIA_ROM_BUILTIN;
    launcher->chooser =
        (struct chooser){ launcher->machine, launcher->media, launcher->options, &launcher->notes,
                          .keeps_rom = !launcher->may_change_rom || needs_no_disk };
    return chooser_start(&launcher->chooser, error);
}

struct launcher *launcher_create(lor_machine *machine, struct media *media, const struct options *options,
                                 const struct notes *notes, struct error *error)
{
    struct launcher *launcher = calloc(1, sizeof *launcher);
    if (!launcher) {
        error_set(error, "out of memory");
        return NULL;
    }
    *launcher = (struct launcher){ .machine = machine, .media = media, .options = options };
    if (notes)
        launcher->notes = *notes;
    if (start(launcher, error))
        return launcher;
    launcher_destroy(launcher);
    return NULL;
}

void launcher_destroy(struct launcher *launcher)
{
    if (!launcher)
        return;
    lor_offer_program(launcher->machine, NULL, NULL, NULL, NULL);
    title_unmount(launcher->media);
    title_close(&launcher->title);
    whdload_close(&launcher->whdload);
    free(launcher);
}

/* ---- What becomes of it ---- */

static const char *subject(const struct launcher *launcher)
{
    int disk = (int)lor_get_drive(launcher->machine, 0, LOR_DRIVE_DISK);
    if (launcher->title.name)
        return launcher->title.name;
    if (whdload_has_slave(&launcher->whdload))
        return launcher->whdload.title;
    return disk >= 0 && disk < media_disk_count(launcher->media) ? media_disk_label(launcher->media, disk)
                                                                 : "the program";
}

/* `error` holds what has happened. */
static bool stop(const struct launcher *launcher, struct error *error)
{
    error_set(error, "%s: %s", subject(launcher), error->text);
    if (!launcher->options->headless)
        note(&launcher->notes, NOTE_WARNING, "%s", error->text);
    return !launcher->options->headless;
}

/* Not if the user has picked another program than the first, which is what would start. */
static bool aros_can_help(const struct launcher *launcher)
{
    const struct title *title = &launcher->title;
    if (title_has_choice(title) && (title->bundle->start == BUNDLE_ICONS ||
                                    strcmp(lor_program_name(launcher->machine), title->program_name) != 0))
        return false;
    return media_aros_installed(launcher->media);
}

static bool meet_need(struct launcher *launcher, struct error *error)
{
    struct error need;
    error_set(&need, "needs %s, which the built-in ROM lacks", lor_missing_call(launcher->machine));
    if (launcher->may_change_rom && aros_can_help(launcher)) {
        note(&launcher->notes, NOTE_WARNING, "%s: %s; restarting under AROS", subject(launcher), need.text);
        return restart_under_aros(launcher, error) || (!launcher->options->headless && stop(launcher, error));
    }
    refuse(launcher, need.text, error);
    return stop(launcher, error);
}

static bool tell_of_crash(struct launcher *launcher, struct error *error)
{
    if (!report_crash(launcher->machine, &launcher->title.layout, error) && !launcher->title.name)
        error_set(error, "%s; it may need a Kickstart or --rom aros", error->text);
    return stop(launcher, error);
}

/* Another disk may yet be put in, so this is no reason to stop. */
static bool tell_of_load_error(const struct launcher *launcher, struct error *error)
{
    report_load_error(launcher->machine, error);
    if (launcher->title.name)
        return stop(launcher, error);
    note(&launcher->notes, NOTE_WARNING, "%s: %s", subject(launcher), error->text);
    return true;
}

/* Programs seldom say why they give up. */
static void tell_of_end(const struct launcher *launcher)
{
    const char *refusal = lor_program_refusal(launcher->machine),
               *explanation = lor_program_explanation(launcher->machine);
    if (*explanation)
        note(&launcher->notes, NOTE_WARNING, "%s: %s", subject(launcher), explanation);
    else if (*refusal)
        note(&launcher->notes, NOTE_INFO, "%s: ended soon after %s", subject(launcher), refusal);
}

bool launcher_take_offer(struct launcher *launcher)
{
    return chooser_take_offer(&launcher->chooser);
}

bool launcher_chooses_machine(const struct launcher *launcher)
{
    return launcher->chooser.is_at_work;
}

/* Nothing in the guest can speak of a double fault, since it stops the processor. */
bool launcher_poll(struct launcher *launcher, struct error *error)
{
    enum { HALTED = -1 };
    follow_kickstart_disk(launcher);
    if (chooser_poll(&launcher->chooser))
        launcher->state = LOR_PROGRAM_NONE;
    bool is_watched = launcher->title.name || media_rom_source(launcher->media) == MEDIA_ROM_BUILTIN;
    int64_t state = lor_get(launcher->machine, LOR_CPU_HALTED)
                        ? HALTED
                        : lor_get_program(launcher->machine, LOR_PROGRAM_STATE);
    is_watched |= lor_get(launcher->machine, LOR_OUT_OF_MEMORY) == 1;
    if (!is_watched || state == launcher->state)
        return true;
    launcher->state = state;
    switch (state) {
    case LOR_PROGRAM_UNSUPPORTED: return meet_need(launcher, error);
    case LOR_PROGRAM_CRASHED: return tell_of_crash(launcher, error);
    case LOR_PROGRAM_NOT_LOADED: return tell_of_load_error(launcher, error);
    case LOR_PROGRAM_ENDED: tell_of_end(launcher); return true;
    case HALTED:
        error_set(error, lor_get(launcher->machine, LOR_OUT_OF_MEMORY)
                             ? "stopped: this computer has no memory left for the Amiga's Zorro III RAM"
                             : "crashed: a double bus fault has halted the processor");
        return stop(launcher, error);
    default: return true;
    }
}

bool launcher_finished(const struct launcher *launcher)
{
    bool is_awaited = launcher->title.name || launcher->options->must_end;
    return is_awaited && launcher->options->headless && launcher->state == LOR_PROGRAM_ENDED;
}

int launcher_exit_status(const struct launcher *launcher)
{
    if (launcher->options->headless && launcher->state == LOR_PROGRAM_NOT_LOADED)
        return EXIT_FAILURE;
    int64_t code =
        launcher_finished(launcher) ? lor_get_program(launcher->machine, LOR_PROGRAM_RETURN_CODE) : 0;
    return code >= 0 && code <= LARGEST_STATUS ? (int)code : LARGEST_STATUS;
}

void launcher_tell_if_unfinished(const struct launcher *launcher)
{
    bool is_under_way = launcher->state == LOR_PROGRAM_NONE || launcher->state == LOR_PROGRAM_RUNNING;
    if (launcher->title.name && launcher->options->headless && is_under_way)
        note(&launcher->notes, NOTE_INFO,
             "%s: had not ended when the run stopped, so there is no return code", launcher->title.name);
    const char *refusal = lor_program_refusal(launcher->machine);
    if (launcher->options->headless && is_under_way && *refusal)
        note(&launcher->notes, NOTE_INFO, "%s: came to rest soon after %s", subject(launcher), refusal);
}

const char *launcher_rom_reason(const struct launcher *launcher)
{
    /* Another machine may have brought another ROM. */
    if (!launcher->may_change_rom || !launcher->chooser.is_at_work)
        return launcher->rom_reason;
    return media_rom_source(launcher->media) == MEDIA_ROM_BUILTIN ? no_kickstart : best_kickstart;
}

const struct whdload_game *launcher_whdload(const struct launcher *launcher)
{
    return whdload_has_slave(&launcher->whdload) ? &launcher->whdload : NULL;
}

const struct elf_layout *launcher_elf_layout(const struct launcher *launcher)
{
    return &launcher->title.layout;
}
