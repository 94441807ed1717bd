/* hello.c: a whole PAL Amiga program in one file, for docs/debugging.md. The blitter bounces a box over the
 * Copper's sky until the left mouse button is pressed. With -DHASTY it has a fault for the lint to find. */
#include <stdint.h>

#define WORD(reg) (*(volatile uint16_t *)(0xDFF000 + (reg)))
#define LONG(reg) (*(volatile uint32_t *)(0xDFF000 + (reg)))
#define CIAA_PRA (*(volatile uint8_t *)0xBFE001)

/* DMA reaches only chip RAM, which is where a section with "chip" in its name is loaded. */
#define IN_CHIP_RAM __attribute__((section(".chip")))

enum {
    DMACONR = 0x002,
    VPOSR = 0x004,
    INTENAR = 0x01C,
    BLTCON0 = 0x040,
    BLTCON1 = 0x042,
    BLTDPT = 0x054,
    BLTSIZE = 0x058,
    BLTDMOD = 0x066,
    COP1LC = 0x080,
    DIWSTRT = 0x08E,
    DIWSTOP = 0x090,
    DDFSTRT = 0x092,
    DDFSTOP = 0x094,
    DMACON = 0x096,
    INTENA = 0x09A,
    BPL1PT = 0x0E0,
    BPLCON0 = 0x100,
    BPLCON1 = 0x102,
    BPL1MOD = 0x108,
    COLOR00 = 0x180,
    COLOR01 = 0x182,
};

enum { SET = 0x8000, ALL = 0x7FFF, DMA_PLANES_COPPER_BLITTER = 0x03C0, BBUSY = 0x4000, USED = 0x0100 };
enum { CHANNELS = 0x07FF, LEFT_BUTTON = 0x40, ZEROS = 0x00, ONES = 0xFF };
enum { TOP_LINE = 44, WORDS = 20, ROWS = 256, BOX_WORDS = 4, BOX_ROWS = 64, BANDS = 16 };

static uint16_t screen[ROWS][WORDS] IN_CHIP_RAM;
static uint16_t list[32 + 4 * BANDS] IN_CHIP_RAM;

int box_y = 0, speed = 4, bounces;

static uint16_t *put(uint16_t *at, uint16_t first, uint16_t second)
{
    at[0] = first;
    at[1] = second;
    return at + 2;
}

static void make_copper_list(void)
{
    uint16_t *at = put(list, BPL1PT, (uintptr_t)screen >> 16);
    at = put(at, BPL1PT + 2, (uintptr_t)screen & 0xFFFF);
    at = put(at, BPLCON0, 0x1200);
    at = put(at, BPLCON1, 0);
    at = put(at, BPL1MOD, 0);
    at = put(at, DIWSTRT, 0x2C81);
    at = put(at, DIWSTOP, 0x2CC1);
    at = put(at, DDFSTRT, 0x38);
    at = put(at, DDFSTOP, 0xD0);
    at = put(at, COLOR00, 0x004);
    at = put(at, COLOR01, 0xFFF);
    for (uint16_t band = 0; band < BANDS; band++) {
        at = put(at, (TOP_LINE + 14 * band) << 8 | 0x07, 0xFFFE);
        at = put(at, COLOR00, band << 8 | band / 2 << 4 | 6);
    }
    put(at, 0xFFFF, 0xFFFE);
}

static void wait_for_blitter(void)
{
    while (WORD(DMACONR) & BBUSY)
        continue;
}

static void wait_for_line(uint32_t line)
{
    while ((LONG(VPOSR) >> 8 & 0x1FF) != line)
        continue;
}

static void fill(uint16_t *corner, uint16_t words, uint16_t rows, uint16_t bits)
{
#ifndef HASTY
    wait_for_blitter();
#endif
    WORD(BLTCON0) = USED | bits;
    WORD(BLTCON1) = 0;
    WORD(BLTDMOD) = 2 * (WORDS - words);
    LONG(BLTDPT) = (uintptr_t)corner;
    WORD(BLTSIZE) = rows << 6 | words;
}

void move_box(void)
{
    box_y += speed;
    if (box_y <= 0 || box_y >= ROWS - BOX_ROWS) {
        speed = -speed;
        bounces++;
    }
}

/* It is kept in graphics.library's base, which exec's OldOpenLibrary() finds. */
static uint32_t system_copper_list(void)
{
    register const char *name __asm__("a1") = "graphics.library";
    uint32_t copinit;
    __asm__ volatile("move.l %%a6,-(%%sp); move.l 4.w,%%a6; jsr -408(%%a6); move.l %%d0,%%a1;"
                     "move.l 38(%%a1),%0; jsr -414(%%a6); move.l (%%sp)+,%%a6"
                     : "=d"(copinit), "+a"(name)
                     :
                     : "d0", "d1", "a0", "cc", "memory");
    return copinit;
}

int main(void)
{
    uint32_t old_list = system_copper_list();
    uint16_t old_interrupts = WORD(INTENAR), old_dma = WORD(DMACONR);
    WORD(INTENA) = ALL;
    WORD(DMACON) = ALL;
    make_copper_list();
    LONG(COP1LC) = (uintptr_t)list;
    wait_for_line(0);
    WORD(DMACON) = SET | DMA_PLANES_COPPER_BLITTER;

    while (CIAA_PRA & LEFT_BUTTON) {
        wait_for_line(TOP_LINE + ROWS);
        move_box();
        fill(screen[0], WORDS, ROWS, ZEROS);
        fill(&screen[box_y][(WORDS - BOX_WORDS) / 2], BOX_WORDS, BOX_ROWS, ONES);
    }
    wait_for_blitter();
    WORD(DMACON) = ALL;
    LONG(COP1LC) = old_list;
    wait_for_line(0);
    WORD(DMACON) = SET | (old_dma & CHANNELS);
    WORD(INTENA) = SET | old_interrupts;
    return 0;
}
