#include "host/whdload/menu.h"

/* NULL for the row of slaves. */
static const struct slave_choice *choice_of(const struct whdload_game *game, size_t row)
{
    bool has_several = game->install.count > 1;
    return has_several && row == 0 ? NULL : &game->choices[row - has_several];
}

struct game_pick game_pick_now(const struct whdload_game *game)
{
    return (struct game_pick){ game->chosen, game->settings };
}

size_t game_row_count(const struct whdload_game *game, const struct game_pick *pick)
{
    return (game->install.count > 1) + (pick->slave == game->chosen ? game->choice_count : 0);
}

struct game_row game_row(const struct whdload_game *game, const struct game_pick *pick, size_t row)
{
    const struct slave_choice *choice = choice_of(game, row);
    if (!choice)
        return (struct game_row){ "Slave", (uint32_t)pick->slave, (uint32_t)game->install.count };
    return (struct game_row){ choice->label, choice_get(choice, &pick->settings), choice->value_count };
}

void game_row_name_value(const struct whdload_game *game, size_t row, uint32_t value,
                         char name[CHOICE_TEXT_SIZE])
{
    const struct slave_choice *choice = choice_of(game, row);
    if (choice)
        choice_name_value(choice, value, name);
    else
        choice_take_text(name, game->install.slaves[value], "");
}

void game_row_set(const struct whdload_game *game, struct game_pick *pick, size_t row, uint32_t value)
{
    const struct slave_choice *choice = choice_of(game, row);
    if (choice)
        choice_set(choice, &pick->settings, value);
    else
        pick->slave = value;
}
