/* settings_file.h: finds, reads and updates the settings file. */
#ifndef HOST_SETTINGS_SETTINGS_FILE_H
#define HOST_SETTINGS_SETTINGS_FILE_H

#include "host/settings/settings.h"

/* Starts as all zeros. It holds the strings that the settings borrow. */
struct settings_file {
    char *path; /* NULL if the user has no home */
    struct text text;
    char *assignments[MAX_GIVEN];
    char *rom, *ext_rom, *rom_folder, *library;
};

/* Reads the file that --config names, or the user's own, which is first made if there is none. Only a named
 * file that cannot be read is an error; other faults are warnings. */
bool settings_file_open(struct settings_file *file, const struct options *flags, struct settings *settings,
                        const struct notes *notes, struct error *error);
void settings_file_close(struct settings_file *file);

/* Reads file->path over the settings. Faults in its lines are warnings. */
bool settings_file_read(struct settings_file *file, struct settings *settings, const struct notes *notes,
                        struct error *error);

/* Applies each --set over what was read. */
bool settings_file_apply_flags(struct settings_file *file, const struct options *flags,
                               struct settings *settings, struct error *error);

/* Changes one key in the file as it is now, and keeps the rest. A NULL value returns the key to its default.
 */
bool settings_file_store(const struct settings_file *file, const char *key, const char *value,
                         struct error *error);

#endif
