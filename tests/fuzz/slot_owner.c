/* Any bytes as the file that says whose a folder of slots is. A game can always claim a folder, and then
 * finds it again. */
#include "host/base/files.h"
#include "host/base/folders.h"
#include "host/settings/state_slots.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char home[] = "/tmp/lorraine-slots-XXXXXX";

static void empty_home(void)
{
    static const char *const made[] = { "lorraine/states/t/game", "lorraine/states/t-2/game",
                                        "lorraine/states/t",      "lorraine/states/t-2",
                                        "lorraine/states",        "lorraine" };
    for (size_t i = 0; i < sizeof made / sizeof *made; i++) {
        char *path = path_join(home, made[i]);
        remove(path);
        free(path);
    }
}

static void remove_home(void)
{
    rmdir(home);
}

static void write_owner(const uint8_t *data, size_t size)
{
    static bool has_home;
    if (!has_home && (!mkdtemp(home) || setenv("XDG_DATA_HOME", home, true) || atexit(remove_home)))
        abort();
    has_home = true;
    struct error error;
    char *path = user_path(USER_DATA, "states/t/game");
    FILE *file = make_folder_of(path, &error) ? fopen(path, "wb") : NULL;
    if (!file || (size && fwrite(data, size, 1, file) != 1) || fclose(file) != 0)
        abort();
    free(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct game game = { "t", .place = 1, .content = 2 };
    struct error error;
    write_owner(data, size);
    char *before = slot_path_to_write(&game, 1, ".state");
    if (!game_claim_slots(&game, &error))
        abort();
    char *after = slot_path_to_write(&game, 1, ".state");
    if (strcmp(before, after) != 0)
        abort();
    free(before);
    free(after);
    empty_home();
    return 0;
}
