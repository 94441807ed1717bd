/* paint.h: text and shapes over the picture.
 *
 * Lengths are in points, which grow with the window: it is always at least PAINT_WIDTH by PAINT_HEIGHT of
 * them. Colours are 0xAARRGGBB. */
#ifndef DESKTOP_PAINT_H
#define DESKTOP_PAINT_H

#include "apps/desktop/lettering.h"

#include <SDL.h>

enum { PAINT_WIDTH = 860, PAINT_HEIGHT = 640, STAMP_COUNT = 1024 };

#define COLOUR_BAR 0xFF101218U
#define COLOUR_PANEL 0xFF1B1E28U
#define COLOUR_RAISED 0xFF2C3140U
#define COLOUR_FLOATING 0xE6101218U
#define COLOUR_TEXT 0xFFEEF0F6U
#define COLOUR_DIM 0xFF9BA3B7U
#define COLOUR_ACCENT 0xFFFFA03CU
#define COLOUR_SELECTED 0xFF2160C4U
#define COLOUR_TROUBLE 0xF2A3262EU

struct box {
    float x, y, width, height;
};

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

struct style {
    float size;
    uint32_t colour;
    enum alignment alignment;
    bool bold;
};

/* A glyph or a disc that has been drawn once. */
struct stamp {
    uint64_t key; /* 0 if unused */
    SDL_Texture *texture;
    SDL_Rect place;
};

/* Starts as all zeros but for the renderer. */
struct paint {
    SDL_Renderer *renderer;
    float scale; /* pixels to a point */
    float width, height;
    struct lettering lettering;
    struct stamp stamps[STAMP_COUNT];
    int stamp_count;
};

/* Takes the window's size in pixels. */
void paint_begin(struct paint *paint, int width, int height);

/* Frees the textures, which are made again as needed. */
void paint_forget(struct paint *paint);

void paint_box(struct paint *paint, struct box box, float radius, uint32_t colour);
void paint_texture(struct paint *paint, struct box box, SDL_Texture *texture);

/* Beside a box that shows part of something of this height; nothing if it shows all. */
void paint_scroll_bar(struct paint *paint, struct box box, float height, float scroll);

/* Confines painting to a box, or frees it if NULL. */
void paint_clip(struct paint *paint, const struct box *box);

/* One line, in the middle of the box's height. One that is too long loses its middle. */
void paint_text(struct paint *paint, struct box box, struct style style, const char *text);
float paint_text_width(struct paint *paint, struct style style, const char *text);

/* Text wrapped to the box's width, from its top. */
void paint_paragraph(struct paint *paint, struct box box, struct style style, const char *text);
float paint_paragraph_height(struct paint *paint, float width, struct style style, const char *text);

struct box box_inset(struct box box, float x, float y);
bool box_holds(struct box box, SDL_FPoint point);

#endif
