/* A 68060 converts chunky pixels to planes that are in fast RAM too. It seldom waits for memory, so this is
 * near the most instructions that it can run in a second. Now and then a row goes to the screen. */
#include "stage.h"
#include "turbo.h"

enum { ROWS_IN_FIELD = 400 }; /* nearly all that fit at 50 MHz */
enum { PASSES_TO_ONE_SHOWN = 16, ROW_LONGS = SCREEN_WIDTH / 4 };

static struct {
    uint32_t planar[TURBO_HEIGHT][ROW_LONGS];
    union {
        uint8_t pixels[SCREEN_WIDTH];
        uint32_t longs[ROW_LONGS];
    } chunky[2 * TURBO_HEIGHT];
} *const fast = TURBO_RAM;

static void convert_row(int y, int time)
{
    int from = y + time / PASSES_TO_ONE_SHOWN % TURBO_HEIGHT;
    if ((y + time) % PASSES_TO_ONE_SHOWN == 0) {
        aga_store_row(turbo_planes, TURBO_TOP + y, fast->chunky[from].pixels);
        return;
    }
    for (int x = 0; x < ROW_LONGS; x += AGA_PLANES) {
        uint32_t v[AGA_PLANES];
        for (int n = 0; n < AGA_PLANES; n++)
            v[n] = fast->chunky[from].longs[x + n];
        aga_transpose(v);
        for (int n = 0; n < AGA_PLANES; n++)
            fast->planar[y][x + n] = v[n];
    }
}

int main(void)
{
    turbo_start();
    for (int y = 0; y < 2 * TURBO_HEIGHT; y++)
        for (int x = 0; x < SCREEN_WIDTH; x++)
            fast->chunky[y].pixels[x] = (x * x + y * y) >> 6;
    turbo_run(convert_row, ROWS_IN_FIELD);
}
