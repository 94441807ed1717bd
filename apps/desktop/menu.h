/* menu.h: the menu over the picture: pages down the left, and the rows of one page on the right.
 *
 * A page is a function that lists its rows (menu_pages.c). It is asked again after anything is done, so rows
 * hold no state. Keys and pads both arrive as steps. */
#ifndef DESKTOP_MENU_H
#define DESKTOP_MENU_H

#include "apps/desktop/paint.h"
#include "host/session/options.h"
#include "host/whdload/menu.h"

struct app;

enum step {
    STEP_NONE,
    STEP_UP,
    STEP_DOWN,
    STEP_LEFT,
    STEP_RIGHT,
    STEP_CHOOSE,
    STEP_BACK,
    STEP_NEXT_PAGE,
    STEP_PREVIOUS_PAGE
};

enum row_kind {
    ROW_BUTTON,
    ROW_CHOICE, /* its value changes to the left and right */
    ROW_FACT,   /* can be reached, so that a long list scrolls, but does nothing */
    ROW_HEADING,
    ROW_PARAGRAPH,
    ROW_THUMBNAIL
};

/* `direction` is -1 for a choice's left arrow, and otherwise 1. */
typedef void row_action(struct app *app, int argument, int direction);

struct row {
    enum row_kind kind;
    char *label, *value;
    const char *help;
    row_action *act;
    int argument;
    float top, height; /* within the list */
};

struct page {
    const char *title;
    void (*list_rows)(struct app *app);
};

enum page_name {
    PAGE_HOME,
    PAGE_DISKS,
    PAGE_STATES,
    PAGE_MACHINE,
    PAGE_PICTURE,
    PAGE_SOUND,
    PAGE_CONTROLS,
    PAGE_TOOLS,
    PAGE_KEYS,
    PAGE_COUNT
};

extern const struct page pages[PAGE_COUNT];

/* Starts as all zeros. */
struct menu {
    bool open;
    bool welcoming; /* it opened by itself, for want of a file, and the machine runs on behind it */
    int awaits_key; /* the setting that the next key is for, or 0 */
    int page;
    int row; /* -1 while the list of pages has the focus */
    float scroll;
    bool follow_focus; /* scroll to it when next drawn */

    struct row *rows;
    int row_count, row_capacity;

    SDL_Texture *thumbnail; /* of the present slot */
    struct options wanted;  /* the machine as chosen on its page */
    struct game_pick game;  /* likewise a WHDLoad game's options */
    struct error trouble;   /* why the run could not start as asked, or "" */
};

/* ---- Working it (menu.c) ---- */

void menu_open(struct app *app, enum page_name page);
void menu_close(struct app *app);
void menu_toggle(struct app *app);

/* Lists the rows again, after a change. */
void menu_refresh(struct app *app);

/* Moves the focus to the first row from `row` on that can have it. */
void menu_focus(struct menu *menu, int row);

void menu_step(struct app *app, enum step step);

/* In the browser, goes to the next name that begins with a character. */
void menu_type(struct app *app, char character);

void menu_point(struct app *app, SDL_FPoint point, bool click);
void menu_scroll(struct app *app, float rows);

/* For the pages. The label and value are copied; the help is not. */
void menu_add(struct menu *menu, struct row row, const char *label, const char *value);

/* The same for the commonest kinds (menu_pages.c). */
void menu_add_text(struct app *app, enum row_kind kind, const char *text);
void menu_add_fact(struct app *app, const char *label, const char *value);
void menu_add_command(struct app *app, int command);
void menu_add_setting(struct app *app, int which);

/* ---- Where things are, and how they look (menu_view.c) ---- */

enum { MENU_ROW_HEIGHT = 38 };

struct menu_layout {
    struct box panel, sidebar, title, list, help;
};

struct menu_layout menu_layout(const struct app *app);
struct box menu_page_box(const struct menu_layout *layout, int page);
struct box menu_row_box(const struct menu *menu, const struct menu_layout *layout, int row);

/* The left arrow of a choice. */
struct box menu_arrow_box(struct box row);

/* Sets each row's top and height, and keeps the scroll within them. */
void menu_place_rows(struct app *app);

void menu_draw(struct app *app);

/* ---- The page for the hardware (machine_page.c) ---- */

void list_machine_page(struct app *app);

/* ---- The page for keys and pads (controls_page.c) ---- */

void list_controls_page(struct app *app);
void controls_page_take_key(struct app *app, SDL_Scancode scancode);

/* ---- The rows for a WHDLoad game (game_rows.c) ---- */

void take_game_pick(struct app *app);
void list_game_rows(struct app *app);

#endif
