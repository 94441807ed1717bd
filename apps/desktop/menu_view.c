#include "apps/desktop/app.h"
#include "apps/desktop/thumbnail.h"

#include <math.h>

enum {
    PANEL_WIDTH = 800,
    PANEL_HEIGHT = 560,
    SIDEBAR_WIDTH = 184,
    TITLE_HEIGHT = 70,
    HELP_HEIGHT = 58,
    PAGE_HEIGHT = 42,
    PADDING = 14,
    RADIUS = 14,
    CHOICE_WIDTH = 250,
    ARROW_WIDTH = 34
};

#define COLOUR_VEIL 0x99000000U

static const struct style label_style = { .size = 18, .colour = COLOUR_TEXT };
static const struct style paragraph_style = { .size = 16, .colour = COLOUR_DIM };
static const struct style heading_style = { .size = 16, .colour = COLOUR_ACCENT, .bold = true };

/* ---- Where things are ---- */

struct menu_layout menu_layout(const struct app *app)
{
    struct box panel = { (app->paint.width - PANEL_WIDTH) / 2,
                         (app->paint.height - hud_bar_height(app) - PANEL_HEIGHT) / 2, PANEL_WIDTH,
                         PANEL_HEIGHT };
    float x = panel.x + SIDEBAR_WIDTH + PADDING, width = PANEL_WIDTH - SIDEBAR_WIDTH - 2 * PADDING - 4;
    return (struct menu_layout){
        .panel = panel,
        .sidebar = { panel.x, panel.y, SIDEBAR_WIDTH, PANEL_HEIGHT },
        .title = { x + PADDING, panel.y + 6, width - 2 * PADDING, TITLE_HEIGHT - 6 },
        .list = { x, panel.y + TITLE_HEIGHT, width, PANEL_HEIGHT - TITLE_HEIGHT - HELP_HEIGHT },
        .help = { x + PADDING, panel.y + PANEL_HEIGHT - HELP_HEIGHT, width - 2 * PADDING, HELP_HEIGHT },
    };
}

struct box menu_page_box(const struct menu_layout *layout, int page)
{
    return (struct box){ layout->sidebar.x + 10, layout->list.y + (float)(page * PAGE_HEIGHT),
                         SIDEBAR_WIDTH - 20, PAGE_HEIGHT };
}

struct box menu_row_box(const struct menu *menu, const struct menu_layout *layout, int row)
{
    return (struct box){ layout->list.x, layout->list.y + menu->rows[row].top - menu->scroll,
                         layout->list.width, menu->rows[row].height };
}

struct box menu_arrow_box(struct box row)
{
    return (struct box){ row.x + row.width - CHOICE_WIDTH, row.y, 2 * ARROW_WIDTH, row.height };
}

static float row_height(struct paint *paint, const struct row *row, float width)
{
    switch (row->kind) {
    case ROW_PARAGRAPH:
        return paint_paragraph_height(paint, width - 2 * PADDING, paragraph_style, row->label) + 8;
    case ROW_THUMBNAIL: return THUMBNAIL_HEIGHT + 2 * PADDING;
    case ROW_FACT: return 28;
    default: return MENU_ROW_HEIGHT;
    }
}

static float rows_height(const struct menu *menu)
{
    return menu->row_count > 0 ? menu->rows[menu->row_count - 1].top + menu->rows[menu->row_count - 1].height
                               : 0;
}

void menu_place_rows(struct app *app)
{
    struct menu *menu = &app->menu;
    struct box list = menu_layout(app).list;
    float top = 0;
    for (int i = 0; i < menu->row_count; i++) {
        menu->rows[i].top = top;
        menu->rows[i].height = row_height(&app->paint, &menu->rows[i], list.width);
        top += menu->rows[i].height;
    }
    if (menu->follow_focus && menu->row >= 0) {
        const struct row *row = &menu->rows[menu->row];
        menu->scroll = fminf(menu->scroll, row->top - 2 * MENU_ROW_HEIGHT);
        menu->scroll = fmaxf(menu->scroll, row->top + row->height + MENU_ROW_HEIGHT - list.height);
    }
    menu->follow_focus = false;
    menu->scroll = fmaxf(fminf(menu->scroll, top - list.height), 0);
}

/* ---- Drawing ---- */

static void draw_emblem(struct paint *paint, float x, float y)
{
    for (int band = 0; band < EMBLEM_BANDS; band++) {
        struct box bar = { x + 2 - 0.9F * (float)band, y + 5 * (float)band, band >= EMBLEM_FOOT ? 24 : 9, 4 };
        paint_box(paint, bar, 0, emblem_colours[band]);
    }
}

static void draw_sidebar(struct app *app, const struct menu_layout *layout)
{
    struct paint *paint = &app->paint;
    struct box side = layout->sidebar;
    paint_box(paint, side, RADIUS, COLOUR_BAR);
    paint_box(paint, (struct box){ side.x + side.width - RADIUS, side.y, RADIUS, side.height }, 0,
              COLOUR_BAR);
    draw_emblem(paint, side.x + 24, side.y + 23);
    paint_text(paint, (struct box){ side.x + 54, layout->title.y, side.width - 54, layout->title.height },
               (struct style){ .size = 25, .colour = COLOUR_TEXT, .bold = true }, "Lorraine");
    for (int page = 0; page < PAGE_COUNT; page++) {
        struct box box = menu_page_box(layout, page);
        bool current = page == app->menu.page;
        if (current)
            paint_box(paint, box_inset(box, 0, 2), 8, app->menu.row < 0 ? COLOUR_SELECTED : COLOUR_RAISED);
        paint_text(paint, box_inset(box, PADDING, 0),
                   (struct style){ .size = 18, .colour = current ? COLOUR_TEXT : COLOUR_DIM },
                   pages[page].title);
    }
    paint_text(paint, (struct box){ side.x + 24, layout->help.y, side.width - 24, layout->help.height },
               (struct style){ .size = 14, .colour = COLOUR_DIM }, lor_version());
}

static void draw_choice(struct paint *paint, struct box box, const struct row *row, bool focused)
{
    struct style style = { 18, focused ? COLOUR_TEXT : COLOUR_ACCENT, ALIGN_CENTRE, false };
    struct style arrow = { 20, focused ? COLOUR_TEXT : COLOUR_DIM, ALIGN_CENTRE, false };
    struct box choice = { box.x + box.width - CHOICE_WIDTH, box.y, CHOICE_WIDTH, box.height };
    paint_text(paint, (struct box){ box.x + PADDING, box.y, box.width - CHOICE_WIDTH, box.height },
               label_style, row->label);
    paint_text(paint, box_inset(choice, ARROW_WIDTH, 0), style, row->value);
    choice.width = ARROW_WIDTH;
    paint_text(paint, choice, arrow, "‹");
    choice.x += CHOICE_WIDTH - ARROW_WIDTH;
    paint_text(paint, choice, arrow, "›");
}

static void draw_label_and_value(struct paint *paint, struct box box, const struct row *row, bool focused)
{
    struct style label = label_style, value = { 16, focused ? COLOUR_TEXT : COLOUR_DIM, ALIGN_RIGHT, false };
    if (row->kind == ROW_FACT)
        label.size = value.size;
    paint_text(paint, box, value, row->value);
    box.width -= paint_text_width(paint, value, row->value) + PADDING;
    paint_text(paint, box, label, row->label);
}

static void draw_thumbnail(struct app *app, struct box box, const struct row *row)
{
    struct box picture = { box.x, box.y + PADDING, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT };
    if (app->menu.thumbnail)
        paint_texture(&app->paint, picture, app->menu.thumbnail);
    else
        paint_box(&app->paint, picture, 8, COLOUR_BAR);
    struct box caption = { box.x + THUMBNAIL_WIDTH + 20, picture.y, box.width - THUMBNAIL_WIDTH - 20, 30 };
    paint_text(&app->paint, caption, heading_style, row->label);
    caption.y += caption.height;
    paint_paragraph(&app->paint, caption, paragraph_style, row->value);
}

static void draw_row(struct app *app, struct box box, const struct row *row, bool focused)
{
    struct paint *paint = &app->paint;
    struct box inside = box_inset(box, PADDING, 0);
    if (focused)
        paint_box(paint, box_inset(box, 0, 1), 8, row->kind == ROW_FACT ? COLOUR_RAISED : COLOUR_SELECTED);
    switch (row->kind) {
    case ROW_CHOICE: draw_choice(paint, box, row, focused); break;
    case ROW_HEADING:
        inside.y += 4;
        paint_text(paint, inside, heading_style, row->label);
        break;
    case ROW_PARAGRAPH: paint_paragraph(paint, inside, paragraph_style, row->label); break;
    case ROW_THUMBNAIL: draw_thumbnail(app, inside, row); break;
    default: draw_label_and_value(paint, inside, row, focused); break;
    }
}

static void draw_rows(struct app *app, const struct menu_layout *layout)
{
    const struct menu *menu = &app->menu;
    struct box list = layout->list;
    paint_clip(&app->paint, &list);
    for (int i = 0; i < menu->row_count; i++) {
        struct box box = menu_row_box(menu, layout, i);
        if (box.y + box.height > list.y && box.y < list.y + list.height)
            draw_row(app, box, &menu->rows[i], i == menu->row);
    }
    paint_clip(&app->paint, NULL);
    paint_scroll_bar(&app->paint, list, rows_height(menu), menu->scroll);
}

static void draw_help(struct app *app, struct box box)
{
    const struct style style = { .size = 15, .colour = COLOUR_DIM };
    const char *help = app->menu.row >= 0 ? app->menu.rows[app->menu.row].help : NULL;
    if (!help)
        help = "↑ ↓ move  ·  ← → change  ·  Enter chooses  ·  Esc goes back";
    paint_box(&app->paint, (struct box){ box.x, box.y + 2, box.width, 1 / app->paint.scale }, 0,
              COLOUR_RAISED);
    box.y += (box.height - paint_paragraph_height(&app->paint, box.width, style, help)) / 2;
    paint_paragraph(&app->paint, box, style, help);
}

static const char *title(const struct app *app)
{
    if (app->browser.folder)
        return browser_title(&app->browser);
    if (app->menu.page != PAGE_HOME)
        return pages[app->menu.page].title;
    return app->menu.welcoming ? "Welcome" : app->player.game.title;
}

void menu_draw(struct app *app)
{
    struct paint *paint = &app->paint;
    struct menu_layout layout = menu_layout(app);
    menu_place_rows(app);
    paint_box(paint, (struct box){ 0, 0, paint->width, paint->height - hud_bar_height(app) }, 0, COLOUR_VEIL);
    paint_box(paint, box_inset(layout.panel, -1, -1), RADIUS + 1, COLOUR_RAISED);
    paint_box(paint, layout.panel, RADIUS, COLOUR_PANEL);
    draw_sidebar(app, &layout);
    paint_text(paint, layout.title, (struct style){ .size = 25, .colour = COLOUR_TEXT }, title(app));
    draw_rows(app, &layout);
    draw_help(app, layout.help);
}
