/* Any bytes as a slave, as its icon and as the startup-sequence that calls WHDLoad. Each value of each row of
 * the slave's menu must have a name, and read back as it was set. */
#include "host/whdload/choices.h"
#include "host/whdload/install.h"

#include <stdlib.h>
#include <string.h>

static struct bytes copy_of(const uint8_t *data, size_t size)
{
    struct bytes copy = { malloc(size + 1), size };
    if (size)
        memcpy(copy.data, data, size);
    return copy;
}

static void try_choices(const struct slave *slave)
{
    struct slave_choice choices[MOST_SLAVE_CHOICES];
    struct whdload_options options = { 0 };
    char text[CHOICE_TEXT_SIZE];
    for (size_t i = 0, count = slave_choices(slave, choices); i < count; i++) {
        choice_spell(&choices[i], text);
        for (uint32_t value = 0; value < choices[i].value_count; value++) {
            choice_name_value(&choices[i], value, text);
            choice_set(&choices[i], &options, value);
            if (choice_get(&choices[i], &options) != value)
                abort();
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = { "Game/Game.slave", "Game/Game.info", "S/startup-sequence" };
    struct tree *files = tree_in_memory();
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        struct bytes file = copy_of(data, size);
        tree_add(files, names[i], &file, &(struct attributes){ 0 });
        bytes_free(&file);
    }
    char line[WHDLOAD_OPTIONS_SIZE], word[OPTION_TEXT_SIZE];
    struct install install = { 0 };
    install_add_slave(&install, files, names[0]);
    if (install_script_options(files, line) || install_icon_options(files, names[0], line))
        options_take_line(&(struct whdload_options){ 0 }, line, word);

    struct slave slave;
    struct slave_memory memory;
    slave_open(&slave, files, names[0]);
    slave_memory(&slave, 2, &memory);
    try_choices(&slave);
    slave_close(&slave);
    tree_destroy(files);
    return 0;
}
