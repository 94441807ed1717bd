#include "host/settings/title_settings.h"

#include "host/base/files.h"

#include <stdlib.h>
#include <string.h>

#define FILE_NAME "settings.conf"

void title_settings_close(struct title_settings *title)
{
    settings_file_close(&title->file);
    memset(title, 0, sizeof *title);
}

void title_settings_open(struct title_settings *title, const char *first_file, const struct notes *notes)
{
    struct game game;
    struct error error;
    title_settings_close(title);
    settings_init(&title->own);
    for (int i = 0; i < SETTING_COUNT; i++)
        title->own.values[i] = SETTING_UNSET;
    game_identify(&game, first_file, 0);
    title->file.path = first_file ? game_file_path(&game, FILE_NAME) : NULL;
    if (!title->file.path || !file_exists(title->file.path))
        return;
    if (!settings_file_read(&title->file, &title->own, notes, &error))
        note(notes, NOTE_WARNING, "%s", error.text);
    title->has_machine = title->own.machine.given_count > 0;
    for (int i = FIRST_CONTROL_SETTING; i <= LAST_CONTROL_SETTING; i++)
        title->has_controls |= title->own.values[i] != SETTING_UNSET;
}

bool title_settings_begin(struct title_settings *title, const struct game *game, struct error *error)
{
    static const char heading[] =
        "# The machine and the controls of this title, over those of the usual " FILE_NAME ".\n";
    if (!game_claim_slots(game, error))
        return false;
    free(title->file.path);
    title->file.path = game_file_path(game, FILE_NAME);
    if (!title->file.path)
        return FAIL(error, "out of memory");
    return file_exists(title->file.path) || file_replace(title->file.path, heading, strlen(heading), error);
}

bool title_settings_keep_controls(struct title_settings *title, const struct game *game,
                                  const struct settings *controls, struct error *error)
{
    if (!title_settings_begin(title, game, error))
        return false;
    for (int i = FIRST_CONTROL_SETTING; i <= LAST_CONTROL_SETTING; i++) {
        char text[SETTING_TEXT_SIZE];
        int value = controls ? controls->values[i] : SETTING_UNSET;
        if (value == title->own.values[i])
            continue;
        if (controls)
            setting_spell(i, value, text);
        if (!settings_file_store(&title->file, setting_specs[i].key, controls ? text : NULL, error))
            return false;
        title->own.values[i] = value;
    }
    title->has_controls = controls != NULL;
    return true;
}
