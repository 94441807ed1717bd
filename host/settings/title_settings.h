/* title_settings.h: the machine and the controls that one title has to itself.
 *
 * They are in a settings.conf beside its state slots, which has the keys of the usual one. */
#ifndef HOST_SETTINGS_TITLE_SETTINGS_H
#define HOST_SETTINGS_TITLE_SETTINGS_H

#include "host/settings/settings_file.h"
#include "host/settings/state_slots.h"

/* Starts as all zeros. */
struct title_settings {
    struct settings_file file;
    struct settings own; /* a value is SETTING_UNSET unless the file gives it */
    bool has_machine, has_controls;
};

/* Takes the place of what was there. Faults in the file are warnings. */
void title_settings_open(struct title_settings *title, const char *first_file, const struct notes *notes);
void title_settings_close(struct title_settings *title);

/* Makes title->file ready for settings_file_store(). */
bool title_settings_begin(struct title_settings *title, const struct game *game, struct error *error);

/* Gives the title these controls as its own, or with NULL takes them away. */
bool title_settings_keep_controls(struct title_settings *title, const struct game *game,
                                  const struct settings *controls, struct error *error);

#endif
