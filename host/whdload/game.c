#include "host/whdload/game.h"

#include "host/base/buffer.h"
#include "host/base/folders.h"
#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/base/text.h"
#include "host/input/keys.h"
#include "host/media/bundle.h"
#include "host/settings/user_files.h"
#include "host/whdload/hard_disk.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const uint8_t program[] = {
#include "whdload.exe.inc"
};

/* ---- Finding the game ---- */

/* A disk whose startup-sequence does something else is left to that. */
static bool find_on_hard_disk(struct whdload_game *game, struct error *error)
{
    char volume[VOLUME_NAME_SIZE], line[WHDLOAD_OPTIONS_SIZE];
    struct hard_disk_view disk = media_view_hard_disk(game->media, 0);
    game->files = game->own_files =
        hard_disk_find_game(disk.read, disk.user, disk.sectors, &game->install, volume);
    game->title = disk.label;
    if (!game->files)
        return true;
    if ((tree_has_file(game->files, "", "S/startup-sequence") &&
         !install_script_options(game->files, line)) ||
        !amiga_text(game->volume, sizeof game->volume - 1, volume)) {
        game->install.count = 0;
        return true;
    }
    memcpy(strchr(game->volume, '\0'), ":", sizeof ":");
    return game->install.count || tree_has_file(game->files, "", "S/startup-sequence") ||
           !game->install.fault || install_refuse(&game->install, disk.label, error);
}

static bool find_game(struct whdload_game *game, struct error *error)
{
    const struct media_item *item = media_program(game->media);
    if (item && item->bundle && item->bundle->start == BUNDLE_WHDLOAD) {
        game->files = item->bundle->files;
        game->install = item->bundle->install;
        game->title = item->label;
    }
    bool is_for_hard_disk = !item && media_hard_disk_count(game->media);
    return !is_for_hard_disk || find_on_hard_disk(game, error);
}

/* ---- Options ---- */

/* What is remembered is this, and then a line for --args. */
#define MEMORY_MARK "Format=1 "

/* Named after the game, so that it outlasts a move. */
static char *memory_path(const struct whdload_game *game)
{
    const struct options *options = game->options;
    char *data = options->data_folder ? strdup(options->data_folder) : user_data_folder(), *path = NULL;
    uint64_t hash = hash_bytes(FIRST_HASH, game->title, strlen(game->title));
    if (data && !options->headless && !options->hardware_is_fixed)
        path = string_format("%s/whdload/%016" PRIx64, data,
                             hash_bytes(hash, game->install.slaves[0], strlen(game->install.slaves[0])));
    free(data);
    return path;
}

void whdload_remember(const struct whdload_game *game, const char *line)
{
    struct error ignored;
    char *path = game->options->read_only ? NULL : memory_path(game);
    char *text = string_format(MEMORY_MARK "%s", line);
    if (path && text && make_folder_of(path, &ignored))
        file_replace(path, text, strlen(text), &ignored);
    free(text);
    free(path);
}

static bool add_line(char line[WHDLOAD_OPTIONS_SIZE], const char *utf8)
{
    size_t used = strlen(line);
    bool fits = used + 2 < WHDLOAD_OPTIONS_SIZE / 2 &&
                amiga_text(line + used + 1, WHDLOAD_OPTIONS_SIZE / 2 - used - 1, utf8);
    line[used] = fits ? ' ' : '\0';
    return fits;
}

/* It begins with a blank for a name, so that only a word like a slave's is taken for one. */
static struct whdload_options options_of(const char *line)
{
    struct whdload_options options = { .slave = " " };
    char word[OPTION_TEXT_SIZE];
    options_take_line(&options, line, word);
    return options;
}

static bool names_a_slave(const char *line)
{
    return options_of(line).slave[0] != ' ';
}

/* The first if none is named, and one past the last if it is not there. */
static size_t find_slave(const struct whdload_game *game, const char *line)
{
    const struct whdload_options options = options_of(line);
    size_t slave = 0;
    while (names_a_slave(line) && slave < game->install.count &&
           !names_slave(options.slave, game->install.slaves[slave]))
        slave++;
    return slave;
}

/* What was kept counts only if its slave is still there. Arguments that name a slave, as the menu's do, begin
 * afresh. */
static void recall(const struct whdload_game *game, char line[WHDLOAD_OPTIONS_SIZE], const char *given)
{
    struct error ignored;
    struct bytes file = { 0 };
    char *path = memory_path(game), word[OPTION_TEXT_SIZE];
    if (path && file_read(path, WHDLOAD_OPTIONS_SIZE, &file, &ignored) &&
        strncmp((const char *)file.data, MEMORY_MARK, strlen(MEMORY_MARK)) == 0)
        add_line(line, (const char *)file.data + strlen(MEMORY_MARK));
    if (names_a_slave(given) || find_slave(game, line) == game->install.count ||
        !options_take_line(&(struct whdload_options){ 0 }, line, word))
        *line = '\0';
    bytes_free(&file);
    free(path);
}

static void list_slaves(const struct whdload_game *game, struct buffer *list)
{
    for (size_t i = 0; i < game->install.count; i++) {
        char *name = name_printable(game->install.slaves[i]);
        buffer_print(list, "%s%s", i ? ", " : "", name ? name : "");
        free(name);
    }
}

static bool choose_slave(struct whdload_game *game, const char *line, struct error *error)
{
    game->chosen = find_slave(game, line);
    if (game->chosen < game->install.count) {
        const char *fault = slave_open(&game->slave, game->files, game->install.slaves[game->chosen]);
        game->choice_count = slave_choices(&game->slave, game->choices);
        return !fault || FAIL(error, "%s: %s", game->title, fault);
    }
    struct buffer list = { 0 };
    list_slaves(game, &list);
    error_set(error, "%s: --args names none of its slaves, which are %s", game->title,
              list.text ? list.text : "");
    buffer_free(&list);
    return false;
}

static bool settle_options(struct whdload_game *game, const char *given, struct error *error)
{
    char users[WHDLOAD_OPTIONS_SIZE] = "", own[WHDLOAD_OPTIONS_SIZE], word[OPTION_TEXT_SIZE];
    recall(game, users, given);
    size_t used = strlen(users);
    snprintf(users + used, sizeof users - used, "%s", given);
    if (!choose_slave(game, users, error))
        return false;
    game->has_script = install_script_starts(game->files, game->install.slaves[game->chosen], own);
    game->has_own_program = game->has_script && (tree_has_file(game->files, "", "C/WHDLoad") ||
                                                 tree_has_file(game->files, "", "WHDLoad"));
    if (!game->has_script)
        install_icon_options(game->files, game->install.slaves[game->chosen], own);
    options_take_line(&game->own_settings, own, word);
    game->settings = game->own_settings;
    options_take_line(&game->settings, users, word);
    return true;
}

static void introduce(const struct whdload_game *game)
{
    char *name = name_printable(*game->slave.name ? game->slave.name : game->install.slaves[game->chosen]);
    const char *key =
        key_name((int)(game->settings.quit_key ? game->settings.quit_key : game->slave.quit_key));
    note(game->notes, NOTE_INFO, "%s: starting %s with Lorraine's own WHDLoad%s%s%s", game->title,
         name ? name : "", key ? "; the key " : "", key ? key : "", key ? " quits it" : "");
    free(name);
    if (game->install.count < 2)
        return;
    struct buffer list = { 0 };
    list_slaves(game, &list);
    note(game->notes, NOTE_INFO, "%s: the menu or %sNAME starts another of %s", game->title,
         *game->volume ? "--args Slave=" : "--start ", list.text ? list.text : "");
    buffer_free(&list);
}

bool whdload_open(struct whdload_game *game, struct error *error)
{
    char given[WHDLOAD_OPTIONS_SIZE] = "", word[OPTION_TEXT_SIZE];
    if (!find_game(game, error))
        return false;
    if (!game->install.count)
        return true;
    if (game->options->arguments && !add_line(given, game->options->arguments))
        return FAIL(error, "--args: WHDLoad takes at most %d characters from ISO 8859-1",
                    WHDLOAD_OPTIONS_SIZE / 2 - 2);
    if (!options_take_line(&(struct whdload_options){ 0 }, given, word))
        return FAIL(error, "--args: %s takes a number", word);
    if (!settle_options(game, given, error))
        return false;
    if (!game->options->load_state)
        introduce(game);
    return true;
}

void whdload_close(struct whdload_game *game)
{
    kickstart_free(&game->kickstart);
    slave_close(&game->slave);
    tree_destroy(game->own_files);
}

/* ---- Starting it ---- */

bool whdload_boots_by_script(const struct whdload_game *game)
{
    return game->has_script && (game->has_own_program || media_rom_source(game->media) == MEDIA_ROM_BUILTIN);
}

struct bytes whdload_program(void)
{
    return (struct bytes){ (uint8_t *)program, sizeof program };
}

static void add_quoted(struct buffer *line, const char *name, const char *prefix, const char *text)
{
    buffer_print(line, "%s=\"%s", name, prefix);
    for (; *text; text++)
        buffer_print(line, "%s%c", *text == '"' || *text == '*' ? "*" : "", *text);
    buffer_print(line, "\" ");
}

static void add_number(struct buffer *line, const char *name, uint32_t value, uint32_t usual)
{
    if (value != usual)
        buffer_print(line, "%s=%" PRIu32 " ", name, value);
}

/* Spells how the settings differ from the usual ones. */
static void add_changes(struct buffer *line, const struct whdload_options *now,
                        const struct whdload_options *usual)
{
    for (int i = 0; i < CUSTOM_OPTIONS; i++)
        if (now->custom_values[i] != usual->custom_values[i])
            buffer_print(line, "Custom%d=%" PRIu32 " ", i + 1, now->custom_values[i]);
    add_number(line, "QuitKey", now->quit_key, usual->quit_key);
    add_number(line, "MemConfig", now->memory_config, usual->memory_config);
    add_number(line, "ButtonWait", now->button_wait, usual->button_wait);
    add_number(line, "NoVBRMove", now->no_vbr_move, usual->no_vbr_move);
    add_number(line, "Cache", now->cache, usual->cache);
    add_number(line, "NoCache", now->no_cache, usual->no_cache);
    add_number(line, "FileLog", now->file_log, usual->file_log);
    add_number(line, "PAL", now->pal, usual->pal);
    add_number(line, "NTSC", now->ntsc, usual->ntsc);
    if (strcmp(now->data, usual->data) != 0)
        add_quoted(line, "Data", "", now->data);
    if (strcmp(now->custom_text, usual->custom_text) != 0)
        add_quoted(line, "Custom", "", now->custom_text);
}

char *whdload_spell(const struct whdload_game *game, size_t slave, const struct whdload_options *settings)
{
    struct buffer line = { 0 };
    add_quoted(&line, "Slave", "", game->install.slaves[slave]);
    if (slave == game->chosen)
        add_changes(&line, settings, &game->own_settings);
    char *text = line.text ? name_printable(line.text) : NULL;
    buffer_free(&line);
    return text;
}

/* A script has its own arguments, and may call WHDLoad again with others, so only what the user has changed
 * overrides them. The video standard is the machine's. */
static void spell_for_guest(const struct whdload_game *game, struct buffer *line)
{
    struct whdload_options now = game->settings;
    now.pal = now.ntsc = false;
    if (whdload_boots_by_script(game)) {
        add_changes(line, &now, &game->own_settings);
        return;
    }
    add_quoted(line, "Slave", game->volume, game->install.slaves[game->chosen]);
    add_changes(line, &now, &(struct whdload_options){ 0 });
}

/* ---- What the guest reads ---- */

static size_t read_options(const struct whdload_game *game, uint32_t offset, void *bytes, size_t size)
{
    struct buffer line = { 0 };
    if (whdload_has_slave(game))
        spell_for_guest(game, &line);
    size = bytes_copy_part(&(struct bytes){ (uint8_t *)line.text, line.size }, offset, bytes, size);
    buffer_free(&line);
    return size;
}

static bool take_kickstart_name(const char *text, struct kickstart_name *name)
{
    char *next;
    *name = (struct kickstart_name){ .crc = (uint16_t)strtoul(text, &next, 10) };
    if (*next == '/')
        name->size = (uint32_t)strtoul(next + 1, &next, 10);
    if (*next == '/')
        snprintf(name->name, sizeof name->name, "%s", next + 1);
    return *name->name;
}

size_t whdload_read(void *user, const char *path, uint32_t offset, void *bytes, size_t size)
{
    struct whdload_game *game = user;
    struct kickstart_name name;
    const char *image = option_after(path, WHDLOAD_KICKSTART_PATH),
               *table = option_after(path, WHDLOAD_TABLE_PATH);
    if (option_is(path, WHDLOAD_OPTIONS_PATH))
        return read_options(game, offset, bytes, size);
    if ((!image && !table) || !take_kickstart_name(image ? image : table, &name) ||
        !whdload_find_kickstart(game, &name))
        return 0;
    const struct bytes *file = image ? &game->kickstart.image : &game->kickstart.table;
    return bytes_copy_part(file, offset, bytes, size);
}
