#include "host/session/options.h"

#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 32, CLOSE_SPELLING = 2 };

/* The fewest letters to add, drop or change to make one word the other. Both are shorter than NAME_SIZE. */
static int edit_distance(const char *a, const char *b)
{
    int row[NAME_SIZE] = { 0 }, length = (int)strlen(b);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int change = diagonal + (*a != b[j - 1]);
            int add_or_drop = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = change < add_or_drop ? change : add_or_drop;
        }
    }
    return row[length];
}

static const struct option_spec *find_option(const char *name, struct error *error)
{
    const struct option_spec *nearest = NULL;
    int least = CLOSE_SPELLING + 1;
    for (const struct option_group *group = option_groups; group->title; group++) {
        for (const struct option_spec *spec = group->specs; spec->name; spec++) {
            int distance = edit_distance(name, spec->name);
            if (distance < least) {
                least = distance;
                nearest = spec;
            }
        }
    }
    if (least == 0)
        return nearest;
    if (nearest)
        error_set(error, "unknown option --%s; did you mean --%s?", name, nearest->name);
    else
        error_set(error, "unknown option --%s", name);
    return NULL;
}

static bool needs_value(const struct option_spec *spec)
{
    return spec->argument && spec->argument[0] != '[';
}

void options_init(struct options *options)
{
    memset(options, 0, sizeof *options);
    options->model = options->cpu = options->agnus = options->denise = OPTION_UNSET;
    options->chip_ram = options->slow_ram = options->fast_ram = OPTION_UNSET;
    options->ntsc = options->drives = options->clock = options->date = OPTION_UNSET;
    options->fpu = options->cpu_speed = options->z3_ram = options->whole_pixel_scroll = OPTION_UNSET;
    options->shortcuts = options->sample_rate = options->stereo = options->filters = OPTION_UNSET;
    options->frames = options->debug.gdb_port = OPTION_UNSET;
}

bool options_set(struct options *options, const char *name, const char *value, struct error *error)
{
    const struct option_spec *spec = find_option(name, error);
    if (!spec)
        return false;
    char argument[MESSAGE_SIZE];
    if (!value && needs_value(spec))
        return FAIL(error, "--%s needs a value: %s", name, option_argument(spec, argument));
    if (value && !spec->argument)
        return FAIL(error, "--%s takes no value", name);
    if (options->given_count == MAX_GIVEN)
        return FAIL(error, "more than %d options", MAX_GIVEN);
    if (spec->parse && !spec->parse(spec, options, value, error))
        return FAIL(error, "--%s %s: %s", name, value, error->text);
    options->given[options->given_count++] = (struct given_option){ spec->name, value };
    return true;
}

static bool add_file(struct options *options, const char *path, struct error *error)
{
    if (options->file_count == MAX_FILES)
        return FAIL(error, "more than %d files", MAX_FILES);
    options->files[options->file_count++] = path;
    return true;
}

/* Returns how many arguments the flag took, or 0. `next` is the argument after it, or NULL. */
static int parse_flag(struct options *options, const char *flag, const char *next, struct error *error)
{
    char name[NAME_SIZE];
    const char *rest = flag + strcspn(flag, "=");
    if (flag[1] != '-' ||
        snprintf(name, sizeof name, "%.*s", (int)(rest - flag) - 2, flag + 2) >= NAME_SIZE) {
        error_set(error, "unknown option %s", flag);
        return 0;
    }
    if (*rest == '=')
        return options_set(options, name, rest + 1, error);
    const struct option_spec *spec = find_option(name, error);
    bool takes_next = spec && needs_value(spec) && next && strncmp(next, "--", 2) != 0;
    return options_set(options, name, takes_next ? next : NULL, error) ? 1 + takes_next : 0;
}

bool options_parse(struct options *options, int count, char *const *arguments, struct error *error)
{
    bool only_files = false;
    for (int i = 0, taken = 1; i < count; i += taken) {
        const char *argument = arguments[i];
        if (only_files || argument[0] != '-')
            taken = add_file(options, argument, error);
        else if (strcmp(argument, "--") == 0)
            taken = only_files = true;
        else
            taken = parse_flag(options, argument, i + 1 < count ? arguments[i + 1] : NULL, error);
        if (!taken)
            return false;
    }
    return true;
}

bool options_overlay(struct options *options, const struct options *upper, struct error *error)
{
    options->debug.client = upper->debug.client;
    for (int i = 0; i < upper->file_count; i++)
        if (!add_file(options, upper->files[i], error))
            return false;
    for (int i = 0; i < upper->given_count; i++)
        if (!options_set(options, upper->given[i].name, upper->given[i].value, error))
            return false;
    return true;
}

const char *options_given(const struct options *options, const char *name)
{
    for (int i = options->given_count - 1; i >= 0; i--)
        if (strcmp(options->given[i].name, name) == 0)
            return options->given[i].value ? options->given[i].value : "";
    return NULL;
}
