#include "host/session/file_watch.h"

#include "host/base/folders.h"
#include "host/base/numbers.h"
#include "host/base/system.h"
#include "host/picture/expectation.h"
#include "host/session/outputs.h"

#include <string.h>

enum { MOST_ENTRIES = 4096, INCOMPLETE = 0 };

struct survey {
    const struct options *options;
    uint64_t hash;
    int entries;
};

static void survey_path(struct survey *survey, const char *path, struct file_facts facts);

/* An editor's hidden files and the run's own outputs are no reason to start again. */
static void survey_folder(struct survey *survey, const char *folder)
{
    struct error ignored;
    struct listing listing = folder_list(folder);
    for (size_t n = 0; n < listing.count && survey->entries++ < MOST_ENTRIES; n++) {
        const char *path = listing.paths[n];
        struct file_facts facts = file_examine(path);
        if (path_name(path)[0] != '.' && !path_has_extension(path, DIFFERENCE_SUFFIX) &&
            !(facts.link && facts.type == FILE_FOLDER) && outputs_spare(survey->options, path, &ignored))
            survey_path(survey, path, facts);
    }
    listing_free(&listing);
}

static void survey_path(struct survey *survey, const char *path, struct file_facts facts)
{
    survey->hash = hash_bytes(survey->hash, path, strlen(path));
    if (facts.type == FILE_FOLDER) {
        survey_folder(survey, path);
    } else if (facts.type == FILE_PLAIN) {
        uint8_t stamp[2 * sizeof(uint64_t)];
        put_quad(stamp, facts.size);
        put_quad(stamp + sizeof(uint64_t), system_modified(path));
        survey->hash = hash_bytes(survey->hash, stamp, sizeof stamp);
    }
}

static uint64_t fingerprint(const struct options *options)
{
    struct survey survey = { .options = options, .hash = FIRST_HASH };
    for (int i = 0; i < options->file_count; i++) {
        struct file_facts facts = file_examine(options->files[i]);
        if (facts.type == FILE_MISSING)
            return INCOMPLETE;
        survey_path(&survey, options->files[i], facts);
    }
    /* A ROM may be a word such as "builtin", and no file. */
    const char *others[] = { options->rom, options->ext_rom, options->input };
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        if (others[i])
            survey_path(&survey, others[i], file_examine(others[i]));
    return survey.hash;
}

void file_watch_begin(struct file_watch *watch, const struct options *options)
{
    uint64_t files = fingerprint(options);
    *watch = (struct file_watch){ .started = files, .seen = files };
}

bool file_watch_has_news(struct file_watch *watch, const struct options *options)
{
    double now = system_seconds();
    if (watch->has_news || now < watch->next_look)
        return watch->has_news;
    uint64_t before = watch->seen;
    watch->seen = fingerprint(options);
    watch->next_look = now + FILE_WATCH_INTERVAL / 1000.0;
    watch->has_news = watch->seen == before && watch->seen != watch->started && watch->seen != INCOMPLETE;
    return watch->has_news;
}
