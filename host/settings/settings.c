#include "host/settings/settings.h"

#include <string.h>
#include <strings.h>

static const char *const switch_words[] = { "off", "on", NULL };
static const char *const scaling_words[] = { "sharp", "integer", "smooth", NULL };
static const char *const lights_words[] = { "off", "on", "busy", NULL };
static const char *const cursor_words[] = { "both", "joystick", "keys", NULL };

/* clang-format off */
const struct setting_spec setting_specs[SETTING_COUNT] = {
    [SETTING_FULLSCREEN] = { "fullscreen", "Full screen", 0, switch_words,
        .help = "Fill the screen, at the desktop's own resolution." },
    [SETTING_WINDOW_SCALE] = { "window-scale", "Window size", 0, NULL, 0, 12, 1, "",
        "The window's size at the start, in pixels to a line. 0 suits it to the screen." },
    [SETTING_SCALING] = { "scaling", "Scaling", SCALING_SHARP, scaling_words,
        .help = "Sharp fills the window with crisp pixels. Integer gives every line the same height." },
    [SETTING_CROP] = { "crop", "Crop the border", 1, switch_words,
        .help = "Hide each part of the border until a program draws there." },
    [SETTING_SCANLINES] = { "scanlines", "Scanlines", 0, NULL, 0, 100, 20, "%",
        "How dark the gaps between the lines are." },
    [SETTING_LIGHTS] = { "lights", "Lights", LIGHTS_ON, lights_words,
        .help = "Power and drive lights. Busy shows them over the picture while a drive turns." },
    [SETTING_MATCH_DISPLAY] = { "match-display", "Keep step with the display", 1, switch_words,
        .help = "Scroll smoothly when the display's rate is within 0.5% of the Amiga's." },
    [SETTING_VOLUME] = { "volume", "Volume", 100, NULL, 0, 100, 10, "%",
        "How loud the Amiga is. It does not change a recording." },
    [SETTING_STEREO] = { "stereo", "Stereo separation", 100, NULL, 0, 100, 10, "%",
        "The Amiga puts each voice hard left or right. Less is kinder to headphones." },
    [SETTING_FILTERS] = { "filters", "Analogue filters", 1, switch_words,
        .help = "The model's own filters. Without them the sound is brighter." },
    [SETTING_SOUND_QUEUE] = { "sound-queue", "Sound queue", 40, NULL, 30, 150, 10, " ms",
        "How much sound is queued at most. Raise it if a busy computer crackles." },
    [SETTING_CURSOR_KEYS] = { "cursor-keys", "Cursor keys are", CURSOR_BOTH, cursor_words,
        .help = "A joystick, the Amiga's own keys, or both at once. Ctrl fires." },
    [SETTING_CURSOR_PLAYER] = { "cursor-player", "Cursor keys are player", 1, NULL, 1, 2, 1, "",
        "The first pad is always player 1. Player 2 shares the mouse's port." },
    [SETTING_PAD_JUMP] = { "pad-jump", "Pad button B jumps", 1, switch_words,
        .help = "B pushes the joystick up. Otherwise it is the second fire button, as X is." },
    [SETTING_MOUSE_SPEED] = { "mouse-speed", "Mouse speed", 100, NULL, 20, 400, 20, "%",
        "At 100% the pointer of a Workbench moves about as the desktop's does." },
    [SETTING_RUN_AHEAD] = { "run-ahead", "Run ahead", 0, NULL, 0, 3, 1, "",
        "Frames of a game's own lag to hide. Too many make it jerk." },
    [SETTING_WARP_LOADING] = { "warp-loading", "Warp while loading", 1, switch_words,
        .help = "Run flat out while a disk loads in silence." },
    [SETTING_REWIND_MEMORY] = { "rewind-memory", "Memory for rewinding", 64, NULL, 0, 1024, 32, " MB",
        "More gives finer steps and reaches further back. 0 turns rewinding off." },
};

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
    if (setting_specs[setting].words)
        snprintf(text, SETTING_TEXT_SIZE, "%s", setting_specs[setting].words[value]);
    else
        snprintf(text, SETTING_TEXT_SIZE, "%d", value);
}

int setting_step(enum setting setting, int value, int direction)
{
    const struct setting_spec *spec = &setting_specs[setting];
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
    for (int i = 0; spec->words == switch_words && synonyms[i]; i++) {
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

static bool set_own(const struct setting_spec *spec, const char *word, int *stored, struct error *error)
{
    char range[RANGE_SIZE];
    int value = 0;
    if (!(spec->words ? parse_word : parse_number)(spec, word, &value))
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
    for (int i = 0; i < SETTING_COUNT; i++) {
        const struct setting_spec *spec = &setting_specs[i];
        char range[RANGE_SIZE], value[SETTING_TEXT_SIZE];
        setting_spell(i, spec->standard, value);
        fprintf(file, "\n# %s\n# (%s)\n#%s = %s\n", spec->help, describe_range(spec, range), spec->key,
                value);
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
