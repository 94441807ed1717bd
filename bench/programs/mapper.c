/* Like a late AGA demo: a 68060 maps a shaded texture in fast RAM, and converts each row to the planes. */
#include "stage.h"
#include "turbo.h"

enum { TEXTURE_SIZE = 256, SHADES = 16, FRACTION_BITS = 8 };
enum { ROWS_IN_FIELD = 140 }; /* nearly all that fit at 50 MHz */

static struct {
    uint8_t texture[TEXTURE_SIZE][TEXTURE_SIZE];
    uint8_t shaded[SHADES][AGA_COLOURS];
    uint8_t picture[TURBO_HEIGHT][SCREEN_WIDTH];
} *const fast = TURBO_RAM;

static void draw_row(int y, int time)
{
    int32_t zoom = (3 * ONE + sine(3 * time)) >> (FIXED_BITS - FRACTION_BITS + 2);
    uint32_t du = zoom * cosine(2 * time) / ONE, dv = zoom * sine(2 * time) / ONE;
    uint32_t u = -y * dv, v = y * du, place = 0, texel = 0;
    const uint8_t *shade = fast->shaded[y * SHADES / TURBO_HEIGHT];
    uint8_t *pixel = fast->picture[y];
    /* The loop as demos write it, with parts of registers, which the compiler would not. */
    __asm__ volatile(
        "1: move.w %[u],%[texel]; move.w %[v],%[place]; lsr.w #8,%[texel]\n"
        "   add.w %[du],%[u]; move.b %[texel],%[place]\n"
        "   add.w %[dv],%[v]; move.b (%[texture],%[place].l),%[texel]\n"
        "   move.b (%[shade],%[texel].l),(%[pixel])+; cmp.l %[end],%[pixel]; bne.s 1b"
        : [u] "+&d"(u), [v] "+&d"(v), [place] "+&d"(place), [texel] "+&d"(texel), [pixel] "+&a"(pixel)
        : [du] "d"(du), [dv] "d"(dv), [texture] "a"(fast->texture), [shade] "a"(shade),
          [end] "a"(pixel + SCREEN_WIDTH)
        : "cc", "memory");
    aga_store_row(turbo_planes, TURBO_TOP + y, fast->picture[y]);
}

int main(void)
{
    turbo_start();
    for (int y = 0; y < TEXTURE_SIZE; y++)
        for (int x = 0; x < TEXTURE_SIZE; x++)
            fast->texture[y][x] = 4 * (x ^ y) + (x & 3);
    for (int shade = 0; shade < SHADES; shade++)
        for (int colour = 0; colour < AGA_COLOURS; colour++)
            fast->shaded[shade][colour] = colour * (SHADES + shade) / (2 * SHADES);
    turbo_run(draw_row, ROWS_IN_FIELD);
}
