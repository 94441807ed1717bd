/* game_rows.c: a WHDLoad game's options, on the menu's first page. */
#include "apps/desktop/app.h"
#include "apps/desktop/opening.h"
#include "host/program/launcher.h"

#include <stdlib.h>

static const struct whdload_game *game_of(const struct app *app)
{
    return app->player.session ? launcher_whdload(session_launcher(app->player.session)) : NULL;
}

void take_game_pick(struct app *app)
{
    if (game_of(app))
        app->menu.game = game_pick_now(game_of(app));
}

static void step_row(struct app *app, int index, int direction)
{
    struct game_row row = game_row(game_of(app), &app->menu.game, (size_t)index);
    uint32_t next = (row.value % row.value_count + row.value_count + (uint32_t)direction) % row.value_count;
    game_row_set(game_of(app), &app->menu.game, (size_t)index, next);
}

static void restart(struct app *app, int argument, int direction)
{
    (void)argument, (void)direction;
    struct options options = player_restart_options(&app->player);
    char *line = whdload_spell(game_of(app), app->menu.game.slave, &app->menu.game.settings);
    options.arguments = line ? player_keep(&app->player, line) : NULL;
    free(line);
    if (!options.arguments || !restart_with(app, &options))
        return;
    if (game_of(app))
        whdload_remember(game_of(app), options.arguments);
    menu_close(app);
}

void list_game_rows(struct app *app)
{
    const struct whdload_game *game = game_of(app);
    if (game && app->menu.game.slave >= game->install.count)
        take_game_pick(app);
    size_t count = game ? game_row_count(game, &app->menu.game) : 0;
    if (!count)
        return;
    menu_add_text(app, ROW_HEADING, "The game's options");
    for (size_t i = 0; i < count; i++) {
        char value[CHOICE_TEXT_SIZE];
        struct game_row shown = game_row(game, &app->menu.game, i);
        struct row row = { .kind = ROW_CHOICE, .act = step_row, .argument = (int)i };
        row.help = "Takes effect when the game is restarted, below.";
        game_row_name_value(game, i, shown.value, value);
        menu_add(&app->menu, row, shown.label, value);
    }
    struct row row = { .kind = ROW_BUTTON, .act = restart, .help = "They are remembered for this game." };
    menu_add(&app->menu, row, "Restart with these options", "");
}
