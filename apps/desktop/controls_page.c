#include "apps/desktop/app.h"
#include "apps/desktop/commands.h"

static void toggle_keeping(struct app *app, int argument, int direction)
{
    (void)argument, (void)direction;
    struct error error;
    if (!title_settings_keep_controls(&app->title, &app->player.game,
                                      app->title.has_controls ? NULL : &app->settings, &error))
        complain(app, &error);
    take_controls(app);
}

static void await_key(struct app *app, int which, int direction)
{
    (void)direction;
    app->menu.awaits_key = which;
}

/* A key works one thing, so it is taken from any other. */
void controls_page_take_key(struct app *app, SDL_Scancode scancode)
{
    int which = app->menu.awaits_key;
    int code = scancode == SDL_SCANCODE_DELETE ? KEY_CODE_NONE : key_at_usage((int)scancode);
    app->menu.awaits_key = 0;
    if (scancode != SDL_SCANCODE_ESCAPE) {
        for (int other = SETTING_KEY; other < SETTING_PAD && code != KEY_CODE_NONE; other++)
            if (setting(app, other) == code)
                change_setting(app, other, KEY_CODE_NONE);
        change_setting(app, which, code);
    }
    menu_refresh(app);
}

static void add_key(struct app *app, int which)
{
    char name[SETTING_TEXT_SIZE];
    bool is_awaited = app->menu.awaits_key == which;
    struct row row = { .kind = ROW_BUTTON, .act = await_key, .argument = which };
    row.help = is_awaited ? "Delete leaves it with no key, and Esc as it is." : setting_specs[which].help;
    setting_spell(which, setting(app, which), name);
    name[0] = (char)SDL_toupper(name[0]);
    menu_add(&app->menu, row, setting_specs[which].title, is_awaited ? "Press a key…" : name);
}

void list_controls_page(struct app *app)
{
    struct row row = { .kind = ROW_CHOICE, .act = toggle_keeping };
    row.help = "A title can have its own of all that is on this page.";
    if (app->player.options.file_count > 0)
        menu_add(&app->menu, row, "These controls are for",
                 app->title.has_controls ? "This title" : "All titles");
    for (int which = FIRST_CONTROL_SETTING; which < SETTING_KEY; which++)
        menu_add_setting(app, which);
    menu_add_command(app, COMMAND_KEYBOARD);
    menu_add_command(app, COMMAND_PASTE);
    menu_add_text(app, ROW_HEADING, "The joystick's keys");
    enum action last = setting(app, SETTING_CD32_PAD) ? ACTION_PLAY : ACTION_AUTOFIRE;
    for (enum action action = ACTION_UP; action <= last; action++)
        add_key(app, (int)(SETTING_KEY + action - ACTION_UP));
    menu_add_text(app, ROW_HEADING, "A pad's buttons");
    for (int which = SETTING_PAD; which <= LAST_CONTROL_SETTING; which++)
        menu_add_setting(app, which);
    menu_add_text(app, ROW_HEADING, "Pads");
    for (int i = 0; i < PAD_COUNT; i++) {
        char player[SETTING_TEXT_SIZE];
        const char *name = pad_name(&app->pads.pads[i]);
        snprintf(player, sizeof player, "Player %d", i + 1);
        menu_add_fact(app, player, name ? name : "Plug one in at any time");
    }
}
