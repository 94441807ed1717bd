/* font.h: Lorraine's typeface, drawn with a round pen at any size.
 *
 * It has ASCII, the accented letters of Latin-1 and a few signs. Any other character is shown as a box. */
#ifndef HOST_FONT_FONT_H
#define HOST_FONT_FONT_H

#include <stdbool.h>
#include <stdint.h>

struct font {
    int size; /* pixels to the em; capitals are about three quarters of it */
    bool bold;
};

struct glyph_image {
    uint8_t *coverage; /* to free() */
    int width, height;
    int left, top; /* from the pen's place on the baseline to the image's corner */
};

bool font_has(uint32_t character);

/* Pixels from this character to the next. */
int font_advance(struct font font, uint32_t character);
int font_capital_height(struct font font);

/* False if memory runs out. */
bool font_draw(struct font font, uint32_t character, struct glyph_image *image);

#endif
