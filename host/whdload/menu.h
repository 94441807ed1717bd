/* menu.h: a WHDLoad game's options as rows of a front end's menu. If the game has several slaves, the first
 * row picks one. What is picked takes effect in a new session, by its arguments. */
#ifndef HOST_WHDLOAD_MENU_H
#define HOST_WHDLOAD_MENU_H

#include "host/whdload/game.h"

enum { MOST_GAME_ROWS = 1 + MOST_SLAVE_CHOICES };

struct game_pick {
    size_t slave;
    struct whdload_options settings;
};

struct game_row {
    const char *label;
    uint32_t value, value_count; /* the value may be one that is not offered */
};

/* As the game is running. */
struct game_pick game_pick_now(const struct whdload_game *game);

/* Another slave's options are not known until it runs, so with one picked there is only the first row. */
size_t game_row_count(const struct whdload_game *game, const struct game_pick *pick);
struct game_row game_row(const struct whdload_game *game, const struct game_pick *pick, size_t row);
void game_row_name_value(const struct whdload_game *game, size_t row, uint32_t value,
                         char name[CHOICE_TEXT_SIZE]);
void game_row_set(const struct whdload_game *game, struct game_pick *pick, size_t row, uint32_t value);

#endif
