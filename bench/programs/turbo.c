#include "turbo.h"

#include "stage.h"

_Alignas(AGA_ALIGNMENT) struct plane turbo_planes[AGA_PLANES];

static struct copper_op list[AGA_PALETTE_OPS + 32];
static volatile unsigned fields, rows;

static void count_field(void)
{
    fields++;
    music_tick();
}

static void enable_caches(void)
{
    const uint32_t both_and_branches = 0xA0C08000, superscalar = 1;
    __asm__ volatile("cinva %%bc; movec %0,%%cacr; movec %1,%%pcr"
                     :
                     : "d"(both_and_branches), "d"(superscalar));
}

void turbo_start(void)
{
    system_init();
    enable_caches();
    custom.diwstrt = SCREEN_DIWSTRT; /* at 0 it opens the window before the list has loaded the pointers */
    struct copper_op *at = aga_wide_fetch(stage_window(list, AGA_BPLCON0, 0));
    struct copper_op *palette = copper_planes(at, turbo_planes, AGA_PLANES, sizeof turbo_planes[0]);
    copper_end(aga_write_palette(palette));
    for (uint32_t n = 0; n < AGA_COLOURS; n++)
        aga_set_colour(palette, n, n << 16 | n * n / 255 << 8 | (2 * n & 0xFF));
    music_start();
    system_on_vertical_blank(count_field);
    system_start_display(list, DMAF_RASTER);
}

void turbo_run(void (*work)(int y, int time), unsigned rows_in_field)
{
    fields = 0;
    for (unsigned row = 0;; row++) {
        while (row / rows_in_field > fields)
            __asm__ volatile("stop #0x2000");
        rows = row;
        work(row % TURBO_HEIGHT, row / TURBO_HEIGHT);
    }
}
