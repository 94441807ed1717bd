#include "apps/desktop/app.h"

#include <math.h>

enum {
    HEAD_HEIGHT = 72,
    FOOT_HEIGHT = 36,
    MARGIN = 16,
    GAP = 8,
    LEAST_TILE_WIDTH = 200,
    CAPTION_HEIGHT = 46
};
enum { SEARCH_WIDTH = 320, BADGE_HEIGHT = 22, TEXT_SIZE = 160 };

/* ---- Where things are ---- */

struct wall_layout wall_layout(const struct app *app)
{
    float width = app->paint.width - 2 * MARGIN, height = app->paint.height;
    int columns = SDL_max((int)(width / LEAST_TILE_WIDTH), 1);
    float tile_width = width / (float)columns;
    return (struct wall_layout){
        .head = { MARGIN + GAP, 0, width - 2 * GAP, HEAD_HEIGHT },
        .grid = { MARGIN, HEAD_HEIGHT, width, height - HEAD_HEIGHT - FOOT_HEIGHT },
        .foot = { MARGIN + GAP, height - FOOT_HEIGHT, width - 2 * GAP, FOOT_HEIGHT },
        .columns = columns,
        .tile_width = tile_width,
        .tile_height = (tile_width - 2 * GAP) * 3 / 4 + CAPTION_HEIGHT + 2 * GAP,
    };
}

struct box wall_tile_box(const struct wall *wall, const struct wall_layout *layout, int place)
{
    int row = place / layout->columns, column = place % layout->columns;
    return (struct box){ layout->grid.x + (float)column * layout->tile_width,
                         layout->grid.y + (float)row * layout->tile_height - wall->scroll, layout->tile_width,
                         layout->tile_height };
}

void wall_in_view(const struct wall *wall, const struct wall_layout *layout, int rows, int *first, int *end)
{
    int top = (int)(wall->scroll / layout->tile_height) - rows;
    int bottom = (int)ceilf((wall->scroll + layout->grid.height) / layout->tile_height) + rows;
    *first = SDL_max(top, 0) * layout->columns;
    *end = SDL_min(bottom * layout->columns, wall->shown_count);
}

/* ---- Drawing ---- */

static void draw_badge(struct paint *paint, struct box picture, const char *text)
{
    const struct style style = { 13, COLOUR_BAR, ALIGN_CENTRE, true };
    struct box badge = { picture.x + 6, picture.y + 6, paint_text_width(paint, style, text) + 16,
                         BADGE_HEIGHT };
    paint_box(paint, badge, BADGE_HEIGHT / 2.0F, COLOUR_ACCENT);
    paint_text(paint, badge, style, text);
}

static void describe(const struct library_title *title, char text[TEXT_SIZE])
{
    if (title->files.count > 1)
        snprintf(text, TEXT_SIZE, "%zu disks  %s", title->files.count, title->detail);
    else
        snprintf(text, TEXT_SIZE, "%s", title->detail);
}

static void draw_tile(struct app *app, struct box box, int place)
{
    struct paint *paint = &app->paint;
    const struct library_title *title = &app->wall.library.titles[app->wall.shown[place]];
    const struct tile *tile = &app->wall.tiles[app->wall.shown[place]];
    bool focused = place == app->wall.focus;
    struct box picture = box_inset(box, GAP, GAP);
    picture.height -= CAPTION_HEIGHT;
    if (focused)
        paint_box(paint, box_inset(box, 2, 2), 10, COLOUR_SELECTED);
    if (tile->texture) {
        paint_texture(paint, picture, tile->texture);
    } else {
        paint_box(paint, picture, 0, COLOUR_RAISED);
        paint_text(paint, picture, (struct style){ 15, COLOUR_DIM, ALIGN_CENTRE, false },
                   tile->picture == PICTURE_NONE ? "No picture" : "…");
    }
    if (tile->can_resume || tile->is_recent)
        draw_badge(paint, picture, tile->can_resume ? "Resume" : "Recent");
    char detail[TEXT_SIZE];
    describe(title, detail);
    struct box line = { picture.x, picture.y + picture.height + 4, picture.width, 24 };
    paint_text(paint, line, (struct style){ .size = 17, .colour = COLOUR_TEXT }, title->name);
    line = (struct box){ line.x, line.y + line.height, line.width, 18 };
    paint_text(paint, line, (struct style){ .size = 13, .colour = focused ? COLOUR_TEXT : COLOUR_DIM },
               detail);
}

static void draw_head(struct app *app, struct box head)
{
    struct paint *paint = &app->paint;
    const struct wall *wall = &app->wall;
    const struct style heading = { .size = 25, .colour = COLOUR_TEXT, .bold = true };
    char count[TEXT_SIZE];
    snprintf(count, sizeof count, "%d title%s", wall->shown_count, wall->shown_count == 1 ? "" : "s");
    paint_text(paint, head, heading, "Library");
    struct box search = { head.x + head.width - SEARCH_WIDTH, head.y + 18, SEARCH_WIDTH, head.height - 36 };
    head.x += paint_text_width(paint, heading, "Library") + MARGIN;
    paint_text(paint, head, (struct style){ .size = 16, .colour = COLOUR_DIM }, count);
    paint_box(paint, search, search.height / 2, COLOUR_RAISED);
    paint_text(paint, box_inset(search, MARGIN, 0),
               (struct style){ .size = 17, .colour = wall->search[0] ? COLOUR_TEXT : COLOUR_DIM },
               wall->search[0] ? wall->search : "Type to search");
}

static void draw_scroll_bar(struct app *app, const struct wall_layout *layout)
{
    int rows = (app->wall.shown_count + layout->columns - 1) / layout->columns;
    paint_scroll_bar(&app->paint, layout->grid, (float)rows * layout->tile_height, app->wall.scroll);
}

void wall_draw(struct app *app)
{
    struct paint *paint = &app->paint;
    const struct wall *wall = &app->wall;
    struct wall_layout layout = wall_layout(app);
    int first, end;
    paint_box(paint, (struct box){ 0, 0, paint->width, paint->height }, 0, COLOUR_PANEL);
    draw_head(app, layout.head);
    wall_in_view(wall, &layout, 0, &first, &end);
    paint_clip(paint, &layout.grid);
    for (int place = first; place < end; place++)
        draw_tile(app, wall_tile_box(wall, &layout, place), place);
    paint_clip(paint, NULL);
    draw_scroll_bar(app, &layout);
    if (wall->shown_count == 0)
        paint_text(paint, layout.grid, (struct style){ 18, COLOUR_DIM, ALIGN_CENTRE, false },
                   wall->search[0] ? "No title has those words"
                                   : "This folder has no disks or archives. F12 leads to another.");
    paint_text(
        paint, layout.foot, (struct style){ .size = 15, .colour = COLOUR_DIM },
        "Enter or A plays  ·  Shift+Enter or X starts afresh  ·  Esc or B goes back  ·  F12 has the menu");
}
