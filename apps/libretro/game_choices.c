#include "apps/libretro/game_choices.h"

#include "apps/libretro/choices.h"
#include "host/base/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(MOST_CHOICE_VALUES < RETRO_NUM_CORE_OPTION_VALUES_MAX,
               "a list of values ends with an empty one");

struct texts {
    char key[48];
    char values[MOST_CHOICE_VALUES][CHOICE_TEXT_SIZE];
};

/* A front end keeps all values in one file, so a key must tell games apart. */
static void make_key(struct texts *texts, const struct whdload_game *game, size_t row)
{
    const char *slave = game->install.slaves[row == 0 && game->install.count > 1 ? 0 : game->chosen];
    uint64_t hash =
        hash_bytes(hash_bytes(FIRST_HASH, game->title, strlen(game->title)), slave, strlen(slave));
    snprintf(texts->key, sizeof texts->key, "lorraine_whdload_%08" PRIx32 "_%u", (uint32_t)hash,
             (unsigned)row);
}

static void define(struct retro_core_option_definition *definition, struct texts *texts,
                   const struct whdload_game *game, const struct game_pick *usual, size_t index)
{
    struct game_row row = game_row(game, usual, index);
    make_key(texts, game, index);
    *definition = (struct retro_core_option_definition){ .key = texts->key,
                                                         .desc = row.label,
                                                         .info = "An option of this game's." ON_LOADING };
    for (uint32_t value = 0; value < row.value_count; value++) {
        game_row_name_value(game, index, value, texts->values[value]);
        definition->values[value].value = texts->values[value];
    }
    definition->default_value = texts->values[row.value < row.value_count ? row.value : 0];
}

/* The default leaves the game as its icon has it, even with a value that is not offered. */
static bool take_changes(const struct front_end *front_end,
                         const struct retro_core_option_definition *definitions, size_t count,
                         const struct whdload_game *game, struct game_pick *pick)
{
    bool has_changed = false;
    for (size_t i = 0; i < count; i++) {
        int value = choices_value_of(front_end, &definitions[i]);
        if (value < 0 || definitions[i].values[value].value == definitions[i].default_value ||
            (uint32_t)value == game_row(game, pick, i).value)
            continue;
        game_row_set(game, pick, i, (uint32_t)value);
        has_changed = true;
    }
    return has_changed;
}

char *game_choices_offer(const struct front_end *front_end, const struct whdload_game *game)
{
    struct game_pick pick = game_pick_now(game), usual = { 0, game->own_settings };
    size_t count = game_row_count(game, &pick);
    struct retro_core_option_definition *definitions = calloc(count + 1, sizeof *definitions);
    struct texts *texts = calloc(count + 1, sizeof *texts);
    bool has_changed = false;
    if (count && definitions && texts) {
        for (size_t i = 0; i < count; i++)
            define(&definitions[i], &texts[i], game, &usual, i);
        choices_declare(front_end, definitions, count);
        has_changed = take_changes(front_end, definitions, count, game, &pick);
    }
    free(texts);
    free(definitions);
    return has_changed ? whdload_spell(game, pick.slave, &pick.settings) : NULL;
}
