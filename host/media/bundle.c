#include "host/media/bundle.h"

#include "host/archives/budget.h"
#include "host/media/identify.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_ICON = 256 << 10, DEEPEST_WRAPPING = 8 };

/* Only those of the best standing that is there are candidates. */
enum standing { PART, INSTALLER, SYSTEM_TOOL, ELF_TITLE, TITLE };

/* In these, * stands for any text. */
static const char *const parts[] = { "*.library", "*.device",  "*.font",  "*.datatype", "*.gadget", "*.image",
                                     "*.class",   "*.mcc",     "*.mcp",   "*.module",   "*.key",    "*.slave",
                                     "*.islave",  "*-handler", "WHDLoad", NULL };
static const char *const part_folders[] = { "Libs",    "Devs",    "Fonts",    "L",      "Classes",
                                            "Keymaps", "Storage", "Catalogs", "Locale", NULL };
static const char *const tool_folders[] = {
    "C", "S", "System", "Prefs", "Tools", "Utilities", "Rexxc", NULL
};
static const char *const installers[] = { "*install*", "*->HD", "*-_HD", NULL };
static const char *const sidelines[] = { "*setup*",   "*prefs",     "*config*", "*edit*",
                                         "*read*me*", "*virus*",    "*More",    "Less",
                                         "MultiView", "AmigaGuide", NULL };
static const char *const wrapping[] = { "*.info", "*.readme", "*.diz", "*.nfo", ".*", NULL };

/* ---- Names ---- */

static bool begins_with(const char *text, const char *word, size_t length)
{
    char start[TREE_NAME_SIZE];
    snprintf(start, sizeof start, "%.*s", (int)length, text);
    return tree_is_named(start, word, length);
}

static bool matches(const char *name, const char *pattern)
{
    size_t length = strcspn(pattern, "*");
    if (!begins_with(name, pattern, length))
        return false;
    if (!pattern[length])
        return !name[length];
    for (name += length; !matches(name, pattern + length + 1); name++)
        if (!*name)
            return false;
    return true;
}

static bool is_among(const char *name, const char *const patterns[])
{
    while (*patterns && !matches(name, *patterns))
        patterns++;
    return *patterns != NULL;
}

static bool is_below(const char *path, const char *const folders[])
{
    for (const char *slash; (slash = strchr(path, '/')); path = slash + 1)
        for (const char *const *folder = folders; *folder; folder++)
            if (tree_is_named(*folder, path, (size_t)(slash - path)))
                return true;
    return false;
}

/* ---- The top ---- */

static bool boots(struct tree *files, const char *folder)
{
    return tree_has_file(files, folder, "S/startup-sequence");
}

/* An archive mostly holds one drawer, with its icon and perhaps a few words beside it. */
static bool unwrap(struct tree *files)
{
    struct tree_entry entry, drawer = { .name = "" };
    bool has_more = false;
    for (size_t i = 0; tree_list(files, "", i, &entry); i++) {
        if (is_among(entry.name, wrapping) || matches(entry.name, "__MACOSX"))
            continue;
        if (entry.is_folder && *drawer.name)
            return false;
        if (entry.is_folder)
            drawer = entry;
        has_more |= !entry.is_folder;
    }
    return *drawer.name && !is_among(drawer.name, part_folders) && !is_among(drawer.name, tool_folders) &&
           (!has_more || boots(files, drawer.name)) && tree_enter(files, drawer.name);
}

/* ---- Programs ---- */

struct survey {
    struct bundle *bundle;
    char title[TREE_NAME_SIZE];
    enum standing best;
    unsigned title_depth; /* of the nearest program that is no mere tool */
    int64_t promises[MOST_BUNDLED_PROGRAMS];
};

/* A font's sizes are executables that are named by a number. */
static enum standing classify(struct tree *files, const char *path, enum media_format format)
{
    const char *name = tree_last_name(path);
    char font[TREE_PATH_SIZE];
    snprintf(font, sizeof font, "%.*s.font", (int)tree_folder_length(path), path);
    if (is_among(name, parts) || is_below(path, part_folders) ||
        (!name[strspn(name, "0123456789")] && tree_has_file(files, "", font)))
        return PART;
    if (is_among(name, installers))
        return INSTALLER;
    return format == FORMAT_ELF ? ELF_TITLE : is_below(path, tool_folders) ? SYSTEM_TOOL : TITLE;
}

/* The title may add a version or the like to it. */
static bool is_named_for_title(const struct survey *survey, const char *name)
{
    enum { LONG_ENOUGH_TO_TELL = 4 };
    return strlen(name) >= LONG_ENOUGH_TO_TELL && begins_with(survey->title, name, strlen(name));
}

/* Each sign outweighs all that follow it. */
static int64_t promise_of(const struct survey *survey, const struct tree_file *file)
{
    const char *name = tree_last_name(file->path);
    char icon[TREE_PATH_SIZE + sizeof ".info"];
    snprintf(icon, sizeof icon, "%s.info", file->path);
    size_t shared = strlen(name) < strlen(survey->title) ? strlen(name) : strlen(survey->title);
    int64_t promise = !is_among(name, sidelines);
    promise =
        promise * 2 + (is_named_for_title(survey, name) || tree_has_file(survey->bundle->files, "", icon));
    promise = promise * 2 + (shared && begins_with(name, survey->title, shared));
    promise = promise * UINT8_MAX - file->depth;
    return promise * UINT32_MAX + file->size;
}

static void rank(struct survey *survey, const struct tree_file *file)
{
    struct bundle *bundle = survey->bundle;
    int64_t promise = promise_of(survey, file);
    size_t place = bundle->program_count;
    while (place && survey->promises[place - 1] < promise)
        place--;
    if (place == MOST_BUNDLED_PROGRAMS)
        return;
    bundle->program_count += bundle->program_count < MOST_BUNDLED_PROGRAMS;
    size_t later = bundle->program_count - 1 - place;
    memmove(bundle->programs + place + 1, bundle->programs + place, later * sizeof *bundle->programs);
    memmove(survey->promises + place + 1, survey->promises + place, later * sizeof *survey->promises);
    memcpy(bundle->programs[place], file->path, sizeof file->path);
    survey->promises[place] = promise;
}

static void consider(struct survey *survey, const struct tree_file *file)
{
    struct bundle *bundle = survey->bundle;
    uint8_t head[SLAVE_HEAD_SIZE];
    size_t size = tree_read(bundle->files, file->path, 0, head, sizeof head);
    enum media_format format = size ? identify(head, size, size) : FORMAT_UNKNOWN;
    if (format_kind(format) != MEDIA_PROGRAM || strlen(file->path) > LONGEST_PROGRAM_PATH)
        return;
    bundle->has_code = true;
    bool is_slave = is_whdload_slave(head, size);
    if (is_slave)
        install_add_slave(&bundle->install, bundle->files, file->path);
    enum standing standing = is_slave ? PART : classify(bundle->files, file->path, format);
    if (standing == TITLE && file->depth < survey->title_depth)
        survey->title_depth = file->depth;
    if (standing > survey->best) {
        survey->best = standing;
        bundle->program_count = 0;
    }
    if (standing != PART && standing == survey->best)
        rank(survey, file);
}

/* A folder is listed before its files are read, which is what makes them quick to find. */
static void consider_all(struct survey *survey, const struct tree_file *files, size_t count)
{
    char listed[TREE_PATH_SIZE] = "/";
    for (const struct tree_file *file = files; file < files + count; file++) {
        char folder[TREE_PATH_SIZE];
        struct tree_entry first;
        tree_folder_of(folder, file->path);
        if (strcmp(folder, listed) != 0)
            tree_list(survey->bundle->files, folder, 0, &first);
        memcpy(listed, folder, sizeof listed);
        if (!file->is_folder)
            consider(survey, file);
    }
}

static bool icon_names(struct tree *files, const char *icon, const char *tool)
{
    enum { AT_TYPE = 48, WBPROJECT = 4 };
    struct bytes bytes;
    size_t length = strlen(tool);
    bool names = false;
    if (tree_read_whole(files, icon, LARGEST_ICON, &bytes) && bytes.size > AT_TYPE &&
        bytes.data[AT_TYPE] == WBPROJECT)
        for (size_t at = 0; !names && at + length < bytes.size; at++)
            names = tree_is_named((const char *)bytes.data + at, tool, length);
    bytes_free(&bytes);
    return names;
}

/* A game's own programs and startup-sequence lie beside its slave or below. If they lie above, the slave is
 * an extra. */
static bool is_for_whdload(const struct survey *survey)
{
    const struct bundle *bundle = survey->bundle;
    char line[WHDLOAD_OPTIONS_SIZE];
    unsigned depth = 0;
    for (const char *c = bundle->install.slaves[0]; *c; c++)
        depth += *c == '/';
    if (!bundle->install.count || install_script_options(bundle->files, line))
        return bundle->install.count;
    return !depth || (depth <= survey->title_depth && !boots(bundle->files, ""));
}

/* Its tools are no game, and neither is the imager that reads the original disks. */
static bool is_only_for_installing(const struct survey *survey)
{
    const struct install *install = &survey->bundle->install;
    return install->fault && (survey->best < ELF_TITLE || install->fault == installer_fault);
}

static enum bundle_start decide(const struct survey *survey, const struct tree_file *files, size_t count)
{
    const struct bundle *bundle = survey->bundle;
    if (is_for_whdload(survey))
        return BUNDLE_WHDLOAD;
    if (boots(bundle->files, ""))
        return BUNDLE_BOOTS;
    if (!bundle->program_count || is_only_for_installing(survey))
        return BUNDLE_NOTHING;
    for (size_t i = 0; survey->best == SYSTEM_TOOL && i < count && !files[i].depth; i++)
        if (matches(files[i].path, "*.info") &&
            icon_names(bundle->files, files[i].path, tree_last_name(bundle->programs[0])))
            return BUNDLE_ICONS;
    return BUNDLE_PROGRAMS;
}

static bool look_through(struct bundle *bundle, const char *name)
{
    for (int i = 0; i < DEEPEST_WRAPPING && !boots(bundle->files, "") &&
                    !folder_has_slave(bundle->files, "") && unwrap(bundle->files);
         i++) {
    }
    struct survey survey = { .bundle = bundle, .title_depth = UINT_MAX };
    if (*tree_top(bundle->files))
        snprintf(survey.title, sizeof survey.title, "%.107s", tree_last_name(tree_top(bundle->files)));
    else if (tree_spell(survey.title, name))
        survey.title[strcspn(survey.title, ".")] = '\0';

    size_t count;
    struct tree_file *files = tree_walk(bundle->files, "", MOST_ENTRIES, &count);
    if (!files)
        return false;
    consider_all(&survey, files, count);
    if (survey.best == ELF_TITLE)
        bundle->program_count = 1; /* the host converts it, so the guest can have no choice */
    bundle->start = decide(&survey, files, count);
    free(files);
    return true;
}

struct bundle *bundle_create(struct tree *files, const char *name)
{
    struct bundle *bundle = files ? calloc(1, sizeof *bundle) : NULL;
    if (bundle) {
        bundle->files = files;
        if (look_through(bundle, name))
            return bundle;
    }
    tree_destroy(files);
    free(bundle);
    return NULL;
}

struct bundle *bundle_create_for_slave(struct tree *files, const char *slave)
{
    struct bundle *bundle = files ? calloc(1, sizeof *bundle) : NULL;
    if (!bundle) {
        tree_destroy(files);
        return NULL;
    }
    bundle->files = files;
    install_add_slave(&bundle->install, files, slave);
    bundle->start = bundle->install.count ? BUNDLE_WHDLOAD : BUNDLE_NOTHING;
    return bundle;
}

void bundle_destroy(struct bundle *bundle)
{
    if (bundle)
        tree_destroy(bundle->files);
    free(bundle);
}

bool bundle_has_one_program(const struct bundle *bundle)
{
    return bundle->start == BUNDLE_PROGRAMS && bundle->program_count == 1;
}
