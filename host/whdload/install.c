#include "host/whdload/install.h"

#include "amiga/whdload_options.h"
#include "host/base/names.h"
#include "host/whdload/icon.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_TEXT = 256 << 10, MOST_LOOKED_AT = 4096 };

const char installer_fault[] =
    "this is only a WHDLoad installer, which needs the game's original disks and does not hold them";

static bool has_ending(const char *name, const char *ending)
{
    return strlen(name) > strlen(ending) && option_is(name + strlen(name) - strlen(ending), ending);
}

bool names_slave(const char *name, const char *path)
{
    const char *colon = strrchr(name, ':');
    name = colon ? colon + 1 : name;
    const char *longer = strlen(name) > strlen(path) ? name : path, *shorter = longer == name ? path : name;
    const char *end = longer + strlen(longer) - strlen(shorter);
    return *shorter && option_is(end, shorter) && (end == longer || end[-1] == '/');
}

static bool line_names_slave(const char *line, const char *path, bool if_it_names_none)
{
    struct whdload_options options = { 0 };
    char word[OPTION_TEXT_SIZE];
    options_take_line(&options, line, word);
    return *options.slave ? names_slave(options.slave, path) : if_it_names_none;
}

/* ---- Scripts and icons ---- */

/* Redirections and a comment are left out. */
static bool take_call(const char *next, char line[WHDLOAD_OPTIONS_SIZE])
{
    char word[OPTION_TEXT_SIZE];
    bool is_called = false;
    *line = '\0';
    for (const char *start = next; option_take_word(&next, word) && *word != ';'; start = next) {
        size_t length = strcspn(word, ";"), used = strlen(line);
        if (*word == '>' || *word == '<' || (!is_called && option_is(word, "Run")))
            continue;
        if (is_called)
            snprintf(line + used, WHDLOAD_OPTIONS_SIZE - used, "%.*s",
                     (int)(next - start) - (int)strlen(word + length), start);
        else if (!(is_called = option_is(word, "WHDLoad") || has_ending(word, ":WHDLoad") ||
                               has_ending(word, "/WHDLoad")))
            break;
        if (word[length])
            break;
    }
    return is_called;
}

bool install_script_options(struct tree *files, char line[WHDLOAD_OPTIONS_SIZE])
{
    struct bytes script;
    bool is_called = false;
    if (tree_read_whole(files, "S/startup-sequence", LARGEST_TEXT, &script)) {
        script.data[script.size] = '\0';
        for (char *next = (char *)script.data, *end; !is_called && next; next = end ? end + 1 : NULL) {
            if ((end = strchr(next, '\n')))
                *end = '\0';
            is_called = take_call(next, line);
        }
    }
    bytes_free(&script);
    return is_called;
}

bool install_script_starts(struct tree *files, const char *slave, char line[WHDLOAD_OPTIONS_SIZE])
{
    return install_script_options(files, line) &&
           line_names_slave(line, slave, names_slave(DEFAULT_SLAVE, slave));
}

static bool find_icon(struct tree *files, const char *folder, const char *slave, bool is_beside,
                      char line[WHDLOAD_OPTIONS_SIZE])
{
    struct tree_entry entry;
    bool is_found = false;
    for (size_t i = 0; !is_found && i < MOST_LOOKED_AT && tree_list(files, folder, i, &entry); i++) {
        char path[TREE_PATH_SIZE];
        struct bytes icon = { 0 };
        is_found = has_ending(entry.name, ".info") && tree_join(path, folder, entry.name) &&
                   tree_read_whole(files, path, LARGEST_TEXT, &icon) && icon_options(&icon, line) &&
                   line_names_slave(line, slave, is_beside);
        bytes_free(&icon);
    }
    return is_found;
}

bool install_icon_options(struct tree *files, const char *slave, char line[WHDLOAD_OPTIONS_SIZE])
{
    char folder[TREE_PATH_SIZE], above[TREE_PATH_SIZE];
    tree_folder_of(folder, slave);
    tree_folder_of(above, folder);
    bool is_found = find_icon(files, folder, slave, true, line) ||
                    (*folder && find_icon(files, above, slave, false, line));
    if (!is_found)
        *line = '\0';
    return is_found;
}

/* ---- Slaves ---- */

bool folder_has_slave(struct tree *files, const char *folder)
{
    struct tree_entry entry;
    for (size_t i = 0; i < MOST_LOOKED_AT && tree_list(files, folder, i, &entry); i++)
        if (!entry.is_folder && has_ending(entry.name, ".slave"))
            return true;
    return false;
}

/* What the makers of slaves publish is a script for Commodore's Installer, with the slave and no game. The
 * script is not copied to what it installs, and the icon for the game is made only then. */
static const char *find_fault(struct tree *files, const char *path, const struct slave *slave,
                              const char *icon_line)
{
    struct whdload_options options = { 0 };
    char folder[TREE_PATH_SIZE], word[OPTION_TEXT_SIZE];
    tree_folder_of(folder, path);
    snprintf(options.data, sizeof options.data, "%s", slave->data_folder);
    options_take_line(&options, icon_line ? icon_line : "", word);
    options.data[strcspn(options.data, ",")] = '\0';
    if (has_ending(options.data, "/"))
        options.data[strlen(options.data) - 1] = '\0';
    bool is_plain_name = *options.data && *options.data != '/' && !strchr(options.data, ':');
    bool has_data = is_plain_name ? tree_has_folder(files, folder, options.data)
                                  : icon_line || tree_has_file(files, folder, "Disk.1");
    if (!has_data && tree_has_file(files, folder, "Install"))
        return installer_fault;
    return has_data || !is_plain_name ? NULL
                                      : "the folder of data that this WHDLoad slave names is not beside it";
}

/* Each sign outweighs all that follow it. A variant has the longer name. */
static int promise_of(struct tree *files, const char *path, bool has_icon)
{
    char line[WHDLOAD_OPTIONS_SIZE];
    int promise = install_script_starts(files, path, line);
    promise = promise * 2 + has_icon;
    promise = promise * 2 + has_ending(path, ".slave");
    return promise * TREE_PATH_SIZE - (int)strlen(path);
}

static void rank(struct install *install, const char *path, int promise)
{
    size_t place = install->count;
    for (; place && install->promises[place - 1] < promise; place--) {
        if (place < MOST_SLAVES) {
            memcpy(install->slaves[place], install->slaves[place - 1], TREE_PATH_SIZE);
            install->promises[place] = install->promises[place - 1];
        }
    }
    if (place == MOST_SLAVES)
        return;
    snprintf(install->slaves[place], TREE_PATH_SIZE, "%s", path);
    install->promises[place] = promise;
    install->count += install->count < MOST_SLAVES;
}

void install_add_slave(struct install *install, struct tree *files, const char *path)
{
    char line[WHDLOAD_OPTIONS_SIZE];
    struct slave slave;
    const char *fault = slave_open(&slave, files, path);
    bool has_icon = !fault && install_icon_options(files, path, line);
    if (!fault)
        fault = find_fault(files, path, &slave, has_icon ? line : NULL);
    slave_close(&slave);
    if (!fault) {
        rank(install, path, promise_of(files, path, has_icon));
    } else if (!install->fault) {
        install->fault = fault;
        snprintf(install->first_unfit, sizeof install->first_unfit, "%s", path);
    }
}

bool install_prefer(struct install *install, const char *name)
{
    for (size_t i = 0; i < install->count; i++) {
        if (names_slave(name, install->slaves[i])) {
            char wanted[TREE_PATH_SIZE];
            memcpy(wanted, install->slaves[i], sizeof wanted);
            memmove(install->slaves + 1, install->slaves, i * sizeof wanted);
            memcpy(install->slaves, wanted, sizeof wanted);
            return true;
        }
    }
    return false;
}

bool install_refuse(const struct install *install, const char *place, struct error *error)
{
    char *slave = name_printable(install->first_unfit);
    if (slave && name_equal(path_name(place), slave))
        error_set(error, "%s: %s", place, install->fault);
    else
        error_set(error, "%s: %s: %s", place, slave ? slave : "", install->fault);
    free(slave);
    return false;
}
