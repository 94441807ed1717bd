#include "apps/desktop/menu.h"

#include "apps/desktop/app.h"
#include "host/base/names.h"

#include <stdlib.h>

enum { ROWS_A_LEAP = 9 };

/* ---- Rows ---- */

void menu_add(struct menu *menu, struct row row, const char *label, const char *value)
{
    if (menu->row_count == menu->row_capacity) {
        int capacity = 2 * menu->row_capacity + 32;
        struct row *rows = realloc(menu->rows, (size_t)capacity * sizeof *rows);
        if (!rows)
            return;
        menu->rows = rows;
        menu->row_capacity = capacity;
    }
    char *composed = name_composed(label);
    row.label = SDL_strdup(composed ? composed : label);
    free(composed);
    row.value = SDL_strdup(value);
    if (row.label && row.value) {
        menu->rows[menu->row_count++] = row;
    } else {
        SDL_free(row.label);
        SDL_free(row.value);
    }
}

static void clear_rows(struct menu *menu)
{
    for (int i = 0; i < menu->row_count; i++) {
        SDL_free(menu->rows[i].label);
        SDL_free(menu->rows[i].value);
    }
    free(menu->rows);
    menu->rows = NULL;
    menu->row_count = menu->row_capacity = 0;
    if (menu->thumbnail)
        SDL_DestroyTexture(menu->thumbnail);
    menu->thumbnail = NULL;
}

static bool takes_focus(const struct row *row)
{
    return row->kind == ROW_BUTTON || row->kind == ROW_CHOICE || row->kind == ROW_FACT;
}

static void seek_focus(struct menu *menu, int row, int direction)
{
    menu->row = -1;
    menu->follow_focus = true;
    for (int tried = 0; tried < menu->row_count && menu->row < 0; tried++, row += direction) {
        row = (row + menu->row_count) % menu->row_count;
        if (takes_focus(&menu->rows[row]))
            menu->row = row;
    }
}

void menu_focus(struct menu *menu, int row)
{
    seek_focus(menu, SDL_clamp(row, 0, menu->row_count - 1), 1);
}

void menu_refresh(struct app *app)
{
    struct menu *menu = &app->menu;
    clear_rows(menu);
    app->stale = true;
    if (!menu->open || !app->player.session)
        return;
    if (app->browser.folder)
        browser_list_rows(app);
    else
        pages[menu->page].list_rows(app);
    if (menu->row >= 0)
        menu_focus(menu, menu->row);
    menu_place_rows(app);
}

/* ---- Opening and closing ---- */

static void turn_to(struct app *app, int page)
{
    browser_close(&app->browser);
    app->menu.page = (page + PAGE_COUNT) % PAGE_COUNT;
    app->menu.awaits_key = 0;
    app->menu.row = -1;
    app->menu.scroll = 0;
    menu_refresh(app);
}

void menu_open(struct app *app, enum page_name page)
{
    wall_close(app);
    app->menu.open = true;
    app->menu.wanted = player_restart_options(&app->player);
    take_game_pick(app);
    screen_capture_mouse(&app->screen, false);
    events_release_all(app);
    turn_to(app, page);
}

void menu_close(struct app *app)
{
    app->menu.open = app->menu.welcoming = false;
    app->menu.awaits_key = 0;
    app->menu.trouble.text[0] = '\0';
    browser_close(&app->browser);
    menu_refresh(app);
}

void menu_toggle(struct app *app)
{
    if (app->menu.open)
        menu_close(app);
    else
        menu_open(app, PAGE_HOME);
}

/* ---- Keys and pads ---- */

static void act(struct app *app, int direction)
{
    const struct row *row = &app->menu.rows[app->menu.row];
    app->menu.awaits_key = 0;
    if (row->act)
        row->act(app, row->argument, direction);
    menu_refresh(app);
}

static void step_in_pages(struct app *app, enum step step)
{
    switch (step) {
    case STEP_UP:
    case STEP_PREVIOUS_PAGE: turn_to(app, app->menu.page - 1); break;
    case STEP_DOWN:
    case STEP_NEXT_PAGE: turn_to(app, app->menu.page + 1); break;
    case STEP_RIGHT:
    case STEP_CHOOSE: menu_focus(&app->menu, 0); break;
    case STEP_BACK: menu_close(app); break;
    default: break;
    }
}

static void leap(struct app *app, int direction)
{
    if (app->browser.folder) {
        menu_focus(&app->menu, app->menu.row + direction * ROWS_A_LEAP);
    } else {
        turn_to(app, app->menu.page + direction);
        menu_focus(&app->menu, 0);
    }
}

static void step_in_rows(struct app *app, enum step step)
{
    struct menu *menu = &app->menu;
    bool choice = menu->rows[menu->row].kind == ROW_CHOICE;
    if (step == STEP_UP || step == STEP_DOWN)
        seek_focus(menu, menu->row + (step == STEP_UP ? -1 : 1), step == STEP_UP ? -1 : 1);
    else if (step == STEP_NEXT_PAGE || step == STEP_PREVIOUS_PAGE)
        leap(app, step == STEP_NEXT_PAGE ? 1 : -1);
    else if (step == STEP_CHOOSE || (choice && (step == STEP_LEFT || step == STEP_RIGHT)))
        act(app, step == STEP_LEFT ? -1 : 1);
    else if (step == STEP_BACK && menu->welcoming && menu->page == PAGE_HOME && !app->browser.folder)
        menu_close(app);
    else if (step == STEP_BACK || step == STEP_LEFT)
        turn_to(app, menu->page);
}

void menu_step(struct app *app, enum step step)
{
    app->stale = true;
    if (app->menu.row < 0)
        step_in_pages(app, step);
    else
        step_in_rows(app, step);
}

void menu_type(struct app *app, char character)
{
    struct menu *menu = &app->menu;
    for (int i = 1; app->browser.folder && i <= menu->row_count; i++) {
        int row = (menu->row + i) % menu->row_count;
        if (menu->rows[row].kind == ROW_BUTTON &&
            SDL_tolower((unsigned char)menu->rows[row].label[0]) == character) {
            menu_focus(menu, row);
            return;
        }
    }
}

/* ---- The mouse ---- */

static void point_at_rows(struct app *app, const struct menu_layout *layout, SDL_FPoint point, bool click)
{
    struct menu *menu = &app->menu;
    for (int i = 0; i < menu->row_count; i++) {
        struct box box = menu_row_box(menu, layout, i);
        if (!takes_focus(&menu->rows[i]) || !box_holds(box, point))
            continue;
        menu->row = i;
        if (click)
            act(app, menu->rows[i].kind == ROW_CHOICE && box_holds(menu_arrow_box(box), point) ? -1 : 1);
        return;
    }
}

void menu_point(struct app *app, SDL_FPoint point, bool click)
{
    struct menu_layout layout = menu_layout(app);
    if (box_holds(layout.list, point)) {
        point_at_rows(app, &layout, point, click);
    } else if (click && !box_holds(layout.panel, point)) {
        menu_close(app);
    } else if (click) {
        for (int page = 0; page < PAGE_COUNT; page++) {
            if (box_holds(menu_page_box(&layout, page), point))
                turn_to(app, page);
        }
    }
}

void menu_scroll(struct app *app, float rows)
{
    app->menu.scroll += rows * MENU_ROW_HEIGHT;
    menu_place_rows(app);
}
