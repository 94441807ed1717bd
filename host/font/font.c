#include "host/font/font.h"

#include "host/font/glyphs.h"

#include <math.h>
#include <stdlib.h>

enum { CURVE_PIECES = 12 };

struct point {
    float x, y;
};

/* Small text is only crisp if the outer edges of its strokes lie between pixels, so a glyph's width and the
 * heights of the letters are each rounded, and the shape is stretched to fit. */
struct pen {
    float thickness;
    float x_origin, x_scale;
    float small_height, capital_height; /* of the pen's centre above where it draws the baseline */
    float baseline;
    struct point at;
    struct glyph_image *image;
};

static float unit(struct font font)
{
    return (float)font.size / GLYPH_EM;
}

static float thickness(struct font font)
{
    return fmaxf(unit(font) * (font.bold ? 4.4F : 3.1F), 1);
}

/* The pixels that a length covers, with the pen's overhang at both ends. */
static int inked(struct font font, int length)
{
    return (int)lroundf((float)length * unit(font) + thickness(font));
}

static int bearing(struct font font, int units)
{
    return (int)lroundf(((float)units - 1.1F) * unit(font));
}

/* An accent that comes as a character of its own is left out. */
static bool is_combining(uint32_t character)
{
    return character >= 0x300 && character < 0x370;
}

bool font_has(uint32_t character)
{
    const char *accent = NULL;
    return is_combining(character) || glyph_find(character, &accent)->character != 0;
}

int font_advance(struct font font, uint32_t character)
{
    const char *accent = NULL;
    const struct glyph *glyph = glyph_find(character, &accent);
    if (is_combining(character))
        return 0;
    return bearing(font, glyph->before) + inked(font, glyph->width) + bearing(font, glyph->after);
}

int font_capital_height(struct font font)
{
    return inked(font, GLYPH_CAPITAL_HEIGHT);
}

static struct point read_point(const struct pen *pen, const char **path)
{
    char *end = NULL;
    float x = (float)strtol(*path, &end, 10);
    float y = (float)strtol(end, &end, 10);
    *path = end;
    float height = y / GLYPH_SMALL_HEIGHT * pen->small_height;
    if (y > GLYPH_SMALL_HEIGHT)
        height = pen->small_height + (y - GLYPH_SMALL_HEIGHT) / (GLYPH_CAPITAL_HEIGHT - GLYPH_SMALL_HEIGHT) *
                                         (pen->capital_height - pen->small_height);
    return (struct point){ pen->x_origin + x * pen->x_scale, pen->baseline - height };
}

static struct point between(struct point a, struct point b, float share)
{
    return (struct point){ a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share };
}

static float distance_to_line(struct point p, struct point a, struct point b)
{
    float dx = b.x - a.x, dy = b.y - a.y;
    float along = ((p.x - a.x) * dx + (p.y - a.y) * dy) / fmaxf(dx * dx + dy * dy, 1e-6F);
    struct point nearest = between(a, b, fminf(fmaxf(along, 0), 1));
    return hypotf(p.x - nearest.x, p.y - nearest.y);
}

static void stroke(struct pen *pen, struct point to, float radius)
{
    struct glyph_image *image = pen->image;
    int left = (int)fmaxf(fminf(pen->at.x, to.x) - radius - 1, 0);
    int top = (int)fmaxf(fminf(pen->at.y, to.y) - radius - 1, 0);
    int right = (int)fminf(fmaxf(pen->at.x, to.x) + radius + 2, (float)image->width);
    int bottom = (int)fminf(fmaxf(pen->at.y, to.y) + radius + 2, (float)image->height);
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            struct point centre = { (float)x + 0.5F, (float)y + 0.5F };
            float ink = 255 * fminf(radius + 0.5F - distance_to_line(centre, pen->at, to), 1);
            uint8_t *coverage = &image->coverage[y * image->width + x];
            if (ink > (float)*coverage)
                *coverage = (uint8_t)ink;
        }
    }
    pen->at = to;
}

/* A cubic whose handles reach `pull` of the way from each end to a corner. */
static void curve(struct pen *pen, struct point corner, struct point to, float pull)
{
    struct point from = pen->at, first = between(from, corner, pull), second = between(to, corner, pull);
    for (int piece = 1; piece <= CURVE_PIECES; piece++) {
        float t = (float)piece / CURVE_PIECES;
        struct point middle = between(first, second, t);
        struct point early = between(between(from, first, t), middle, t);
        struct point late = between(middle, between(second, to, t), t);
        stroke(pen, between(early, late, t), pen->thickness / 2);
    }
}

static void follow(struct pen *pen, const char *path)
{
    const float oval = 0.58F, parabola = 2.0F / 3;
    while (*path) {
        char step = *path++;
        if (step == ' ')
            continue;
        struct point to = read_point(pen, &path);
        switch (step) {
        case 'L': stroke(pen, to, pen->thickness / 2); break;
        case 'Q': curve(pen, to, read_point(pen, &path), parabola); break;
        case 'X': curve(pen, (struct point){ to.x, pen->at.y }, to, oval); break;
        case 'Y': curve(pen, (struct point){ pen->at.x, to.y }, to, oval); break;
        case 'D':
            pen->at = to;
            stroke(pen, to, pen->thickness * 0.75F);
            break;
        default: pen->at = to; break;
        }
    }
}

bool font_draw(struct font font, uint32_t character, struct glyph_image *image)
{
    const char *accent = NULL;
    const struct glyph *glyph = glyph_find(character, &accent);
    int margin = font.size / 5 + 2, ascent = font.size * 9 / 8 + 3, width = inked(font, glyph->width);
    *image = (struct glyph_image){ .width = width + 2 * margin,
                                   .height = ascent + font.size / 3 + 1,
                                   .left = bearing(font, glyph->before) - margin,
                                   .top = -ascent };
    image->coverage = calloc((size_t)image->width, (size_t)image->height);
    if (!image->coverage || is_combining(character))
        return image->coverage != NULL;

    float overhang = thickness(font);
    struct pen pen = {
        .thickness = overhang,
        .x_origin = (float)margin + overhang / 2,
        .x_scale = glyph->width ? ((float)width - overhang) / (float)glyph->width : unit(font),
        .small_height = (float)inked(font, GLYPH_SMALL_HEIGHT) - overhang,
        .capital_height = (float)font_capital_height(font) - overhang,
        .baseline = (float)ascent - overhang / 2,
        .image = image,
    };
    follow(&pen, glyph->path);
    pen.x_origin += (float)glyph->width * pen.x_scale / 2;
    follow(&pen, accent);
    return true;
}
