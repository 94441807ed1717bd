#include "host/settings/settings.h"

#include <string.h>
#include <strings.h>

/* clang-format off */
/* With an example of each. */
static const char *const machine_keys[][2] = {
    { "model", "a1200" }, { "video", "ntsc" }, { "cpu", "68020" }, { "fpu", "68882" }, { "cpu-speed", "max" },
    { "agnus", "ecs" }, { "denise", "ecs" }, { "chip", "2M" }, { "slow", "512K" }, { "fast", "8M" }, { "z3", "64M" },
    { "drives", "2" }, { "rom", "/path/to/kick.rom" },
    { "ext-rom", "/path/to/extension.rom" }, { "rom-folder", "/path/to/roms" }, { NULL, NULL },
};
/* clang-format on */

void settings_init(struct settings *settings)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        settings->values[i] = setting_specs[i].standard;
    options_init(&settings->machine);
    settings->library = NULL;
}

static int count_words(const struct setting_spec *spec)
{
    int count = 0;
    while (spec->words[count])
        count++;
    return count;
}

void setting_spell(enum setting setting, int value, char text[SETTING_TEXT_SIZE])
{
    if (setting_specs[setting].kind == SETTING_IS_ACTION)
        action_name(value, text);
    else if (setting_specs[setting].kind == SETTING_IS_KEY)
        snprintf(text, SETTING_TEXT_SIZE, "%s", key_name(value) ? key_name(value) : "none");
    else if (setting_specs[setting].words)
        snprintf(text, SETTING_TEXT_SIZE, "%s", setting_specs[setting].words[value]);
    else
        snprintf(text, SETTING_TEXT_SIZE, "%d", value);
}

int setting_step(enum setting setting, int value, int direction)
{
    const struct setting_spec *spec = &setting_specs[setting];
    if (spec->kind == SETTING_IS_ACTION) {
        char name[ACTION_NAME_SIZE];
        do
            value = (value + direction + ACTION_END) % ACTION_END;
        while (!action_name(value, name));
        return value;
    }
    if (spec->words) {
        int count = count_words(spec);
        return value + direction < 0 ? count - 1 : value + direction == count ? 0 : value + direction;
    }
    value += direction * spec->step;
    return value < spec->least ? spec->least : value > spec->most ? spec->most : value;
}

/* ---- Reading ---- */

enum { RANGE_SIZE = 64 };

/* "off or on", "0 to 100". */
static const char *describe_range(const struct setting_spec *spec, char text[RANGE_SIZE])
{
    if (spec->kind == SETTING_IS_KEY)
        return "a key by its place on the US keyboard, such as w or lshift, or none";
    if (spec->kind == SETTING_IS_ACTION)
        return "an action such as fire, jump, autofire, menu or none, or a key such as key-space";
    if (!spec->words) {
        snprintf(text, RANGE_SIZE, "%d to %d%s", spec->least, spec->most, spec->unit);
        return text;
    }
    for (int i = 0, length = 0; spec->words[i]; i++) {
        const char *joint = spec->words[i + 1] ? ", " : " or ";
        length +=
            snprintf(text + length, (size_t)(RANGE_SIZE - length), "%s%s", i ? joint : "", spec->words[i]);
    }
    return text;
}

static bool parse_word(const struct setting_spec *spec, const char *word, int *value)
{
    static const char *const synonyms[] = { "no", "yes", "false", "true", "0", "1", NULL };
    for (*value = 0; spec->words[*value]; ++*value) {
        if (strcasecmp(word, spec->words[*value]) == 0)
            return true;
    }
    for (int i = 0; count_words(spec) == 2 && strcmp(spec->words[0], "off") == 0 && synonyms[i]; i++) {
        *value = i % 2;
        if (strcasecmp(word, synonyms[i]) == 0)
            return true;
    }
    return false;
}

/* The unit may follow. */
static bool parse_number(const struct setting_spec *spec, const char *word, int *value)
{
    char digits[SETTING_TEXT_SIZE];
    int64_t number = 0;
    size_t length = strspn(word, "0123456789");
    const char *unit = word + length + strspn(word + length, " ");
    if (length >= sizeof digits || (*unit && strcasecmp(unit, spec->unit + strspn(spec->unit, " ")) != 0))
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)length, word);
    bool ok = text_to_number(digits, spec->least, spec->most, &number);
    *value = (int)number;
    return ok;
}

static bool parse_value(const struct setting_spec *spec, const char *word, int *value)
{
    switch (spec->kind) {
    case SETTING_IS_KEY: *value = key_by_name(word); return key_name(*value) || strcasecmp(word, "none") == 0;
    case SETTING_IS_ACTION: *value = action_by_name(word); return *value != ACTION_END;
    default: return (spec->words ? parse_word : parse_number)(spec, word, value);
    }
}

static bool set_own(const struct setting_spec *spec, const char *word, int *stored, struct error *error)
{
    char range[RANGE_SIZE];
    int value = 0;
    if (!parse_value(spec, word, &value))
        return FAIL(error, "%s = %s: expected %s", spec->key, word, describe_range(spec, range));
    *stored = value;
    return true;
}

static bool set_machine(struct options *machine, const char *key, const char *value, struct error *error)
{
    if (strcmp(key, "video") != 0)
        return options_set(machine, key, value, error);
    if (strcasecmp(value, "pal") != 0 && strcasecmp(value, "ntsc") != 0)
        return FAIL(error, "video = %s: expected pal or ntsc", value);
    return options_set(machine, strcasecmp(value, "pal") == 0 ? "pal" : "ntsc", NULL, error);
}

static bool check_version(const char *value, struct error *error)
{
    int64_t version = 0;
    return text_to_number(value, 1, SETTINGS_VERSION, &version) ||
           FAIL(error, "version %s is not one that this release knows; it reads what it can", value);
}

/* Takes off quotes, or a comment that follows a blank. */
static char *bare_value(char *value)
{
    value = text_trim(value);
    char *closing = value[0] == '"' ? strchr(value + 1, '"') : NULL;
    if (closing) {
        *closing = '\0';
        return value + 1;
    }
    for (char *c = value; *c; c++) {
        if ((*c == ' ' || *c == '\t') && c[1] == '#') {
            *c = '\0';
            break;
        }
    }
    return text_trim(value);
}

bool settings_assign(struct settings *settings, char *line, struct error *error)
{
    char *equals = strchr(line, '=');
    if (!equals)
        return FAIL(error, "'%s' is not of the form key = value", line);
    *equals = '\0';
    const char *key = text_trim(line), *value = bare_value(equals + 1);
    if (strcasecmp(key, "version") == 0)
        return check_version(value, error);
    if (strcasecmp(key, "library") == 0) {
        settings->library = *value ? value : NULL;
        return true;
    }
    for (int i = 0; i < SETTING_COUNT; i++) {
        if (strcasecmp(key, setting_specs[i].key) == 0)
            return set_own(&setting_specs[i], value, &settings->values[i], error);
    }
    for (int i = 0; machine_keys[i][0]; i++) {
        if (strcasecmp(key, machine_keys[i][0]) == 0)
            return set_machine(&settings->machine, machine_keys[i][0], value, error);
    }
    return FAIL(error, "unknown key '%s'", key);
}

int settings_parse(struct settings *settings, const char *name, struct text *text, const struct notes *notes)
{
    int faults = 0;
    for (char *line = text_next_line(text); line; line = text_next_line(text)) {
        struct error error;
        if (*line == '\0' || *line == '#' || settings_assign(settings, line, &error))
            continue;
        note(notes, NOTE_WARNING, "%s:%d: %s", name, text->line, error.text);
        faults++;
    }
    return faults;
}

/* The memory and ROM that suit the file's model may not suit one that a flag asks for. */
bool settings_merge(struct settings *settings, const struct options *flags, struct options *merged,
                    struct error *error)
{
    const struct options *file = &settings->machine;
    *merged = *file;
    if (flags->model != OPTION_UNSET && file->model != OPTION_UNSET && flags->model != file->model) {
        options_init(merged);
        merged->ntsc = file->ntsc;
        merged->rom_folder = file->rom_folder;
    }
    if (options_given(flags, "fullscreen"))
        settings->values[SETTING_FULLSCREEN] = 1;
    if (options_given(flags, "library"))
        settings->library = options_given(flags, "library");
    if (flags->stereo != OPTION_UNSET)
        settings->values[SETTING_STEREO] = (int)flags->stereo;
    if (flags->filters != OPTION_UNSET)
        settings->values[SETTING_FILTERS] = (int)flags->filters;
    return options_overlay(merged, flags, error);
}

/* ---- Writing ---- */

void settings_write_template(FILE *file)
{
    fprintf(
        file,
        "# Lorraine's settings. Take the # off a key to set it. Flags override this file, the menu\n"
        "# changes it, and --headless does not read it.\n\nversion = %d\n\n"
        "# The machine. These are examples; each takes what the flag of its name does (lorraine --help).\n",
        SETTINGS_VERSION);
    for (int i = 0; machine_keys[i][0]; i++)
        fprintf(file, "#%s = %s\n", machine_keys[i][0], machine_keys[i][1]);
    fprintf(file, "\n# The folder of titles that the window opens on.\n#library = ~/Amiga\n");
    for (int i = 0; i < SETTING_COUNT; i++) {
        const struct setting_spec *spec = &setting_specs[i];
        char range[RANGE_SIZE], value[SETTING_TEXT_SIZE];
        setting_spell(i, spec->standard, value);
        if (spec->kind == SETTING_IS_PLAIN || spec->kind != spec[-1].kind)
            fprintf(file, "\n# %s\n# (%s)\n", spec->help, describe_range(spec, range));
        fprintf(file, "#%s = %s\n", spec->key, value);
    }
}

static bool assigns(const char *line, const char *key)
{
    size_t length = strlen(key);
    return strncasecmp(line, key, length) == 0 && line[length + strspn(line + length, " \t")] == '=';
}

/* The value goes where the key is first named. Any later line that would override it is commented out. */
void settings_write_changed(FILE *file, struct text *text, const char *key, const char *value)
{
    for (const char *line = text_next_line(text); line; line = text_next_line(text)) {
        if (value && assigns(line + (*line == '#'), key)) {
            const char *comment = strstr(line, " #");
            fprintf(file, "%s = %s%s\n", key, value, comment && !strchr(line, '"') ? comment : "");
            value = NULL;
        } else {
            fprintf(file, "%s%s\n", assigns(line, key) ? "#" : "", line);
        }
    }
    if (value)
        fprintf(file, "%s = %s\n", key, value);
}
