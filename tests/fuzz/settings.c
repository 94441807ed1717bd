/* Any bytes as a settings file. Every value stays in its range, and a key that the menu stores reads back. */
#include "host/settings/settings.h"

#include <stdlib.h>

static bool is_in_range(const struct setting_spec *spec, int value)
{
    char name[ACTION_NAME_SIZE];
    switch (spec->kind) {
    case SETTING_IS_KEY: return value == KEY_CODE_NONE || key_name(value);
    case SETTING_IS_ACTION: return action_name(value, name);
    default: return spec->words ? spec->words[value] != NULL : value >= spec->least && value <= spec->most;
    }
}

static void parse(struct settings *settings, struct text *text)
{
    settings_init(settings);
    settings_parse(settings, "fuzz", text, &(struct notes){ 0 });
    for (int i = 0; i < SETTING_COUNT; i++) {
        const struct setting_spec *spec = &setting_specs[i];
        if (!is_in_range(spec, settings->values[i]))
            abort();
    }
}

static void store_and_read_back(struct text *text)
{
    struct settings settings;
    struct text changed;
    struct error error;
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    settings_write_changed(file, text, "volume", "37");
    fclose(file);
    if (!text_open(&changed, "fuzz", bytes, size, &error))
        abort();
    parse(&settings, &changed);
    if (settings.values[SETTING_VOLUME] != 37)
        abort();
    text_close(&changed);
    free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct settings settings;
    struct text text;
    struct error error;
    if (text_open(&text, "fuzz", data, size, &error))
        parse(&settings, &text);
    text_close(&text);
    if (text_open(&text, "fuzz", data, size, &error))
        store_and_read_back(&text);
    text_close(&text);
    return 0;
}
