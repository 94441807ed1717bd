/* Like a game: many small masked blits and tiny plain ones over a restored background, in five interleaved
 * planes, with sprites and collisions. The code runs in slow RAM and polls the blitter. */
#include "stage.h"

enum { PLANES = 5, BOBS = 16, SPARKS = 24, BOB_SIZE = 16, BOB_WORDS = 2, BOB_ROWS = BOB_SIZE * PLANES };
enum { SCREEN_MODULO = ROW_BYTES - 2 * BOB_WORDS };

struct picture {
    uint16_t words[SCREEN_HEIGHT][PLANES][ROW_WORDS];
};

static struct picture background;
static uint16_t image[BOB_SIZE][PLANES][BOB_WORDS], mask[BOB_SIZE][PLANES][BOB_WORDS];
static volatile uint16_t collisions;

static struct frame {
    struct copper_op list[48];
    struct picture picture;
    struct point bobs[BOBS], sparks[SPARKS];
    struct square_sprite balls[SPRITE_CHANNELS];
} frames[2];

static void make_bob(void)
{
    static struct sprite_row ball[SPRITE_WIDTH];
    sprite_draw_ball(ball);
    for (int y = 0; y < BOB_SIZE; y++) {
        image[y][0][0] = ball[y].low;
        image[y][2][0] = ball[y].high;
        for (int n = 0; n < PLANES; n++)
            mask[y][n][0] = ball[y].low | ball[y].high;
    }
}

/* The source is as wide as the screen. */
static void copy(uint16_t *source, struct picture *picture, struct point at, int words, int rows)
{
    blitter_wait();
    custom.bltcon0 = BLTCON0_USEA | BLTCON0_USED | MINTERM_A;
    custom.bltcon1 = 0;
    custom.bltafwm = 0xFFFF;
    custom.bltalwm = 0xFFFF;
    custom.bltamod = (int16_t)(ROW_BYTES - 2 * words);
    custom.bltdmod = (int16_t)(ROW_BYTES - 2 * words);
    custom.bltapt = source;
    custom.bltdpt = &picture->words[at.y][0][at.x >> 4];
    blitter_start(words, rows);
}

static void restore(struct picture *picture, struct point at, int words, int rows)
{
    copy(&background.words[at.y][0][at.x >> 4], picture, at, words, rows);
}

static void draw_bob(struct picture *picture, struct point at)
{
    uint16_t *target = &picture->words[at.y][0][at.x >> 4];
    uint16_t shift = at.x << BLTCON_SHIFT;
    blitter_wait();
    custom.bltcon0 = shift | BLTCON0_USEA | BLTCON0_USEB | BLTCON0_USEC | BLTCON0_USED |
                     (MINTERM_A & MINTERM_B) | (~MINTERM_A & MINTERM_C);
    custom.bltcon1 = shift;
    custom.bltamod = 0;
    custom.bltbmod = 0;
    custom.bltcmod = SCREEN_MODULO;
    custom.bltdmod = SCREEN_MODULO;
    custom.bltapt = mask;
    custom.bltbpt = image;
    custom.bltcpt = target;
    custom.bltdpt = target;
    blitter_start(BOB_WORDS, BOB_ROWS);
}

static void set_up(struct frame *frame)
{
    enum { HALF = SCREEN_HEIGHT / 2 }; /* a blit has at most 1,024 rows */
    restore(&frame->picture, (struct point){ 0, 0 }, ROW_WORDS, HALF * PLANES);
    restore(&frame->picture, (struct point){ 0, HALF }, ROW_WORDS, HALF * PLANES);
    struct copper_op *at =
        stage_window(frame->list, PLANES << BPLCON0_PLANES_SHIFT, (PLANES - 1) * ROW_BYTES);
    at = copper_planes(at, &frame->picture, PLANES, ROW_BYTES);
    copper_end(stage_add_balls(at, frame->balls));
}

int main(void)
{
    system_init();
    stage_palette();
    make_bob();
    for (int n = 0; n < PLANES; n++)
        stage_pattern(background.words[0][n], n, ROW_WORDS, SCREEN_HEIGHT, PLANES * ROW_WORDS);
    set_up(&frames[0]);
    set_up(&frames[1]);
    stage_play_music();
    system_start_display(frames[0].list, DMAF_RASTER | DMAF_SPRITE);

    for (uint16_t time = 1;; time++) {
        struct frame *frame = &frames[time & 1];
        for (int n = 0; n < BOBS; n++) {
            restore(&frame->picture, frame->bobs[n], BOB_WORDS, BOB_ROWS);
            frame->bobs[n] = stage_swing(time, n, 2 * BOB_SIZE);
        }
        for (int n = 0; n < SPARKS; n++) {
            restore(&frame->picture, frame->sparks[n], 1, PLANES);
            frame->sparks[n] = stage_swing(3 * time, n, BOB_SIZE);
            copy(background.words[n][0], &frame->picture, frame->sparks[n], 1, PLANES);
        }
        for (int n = 0; n < BOBS; n++)
            draw_bob(&frame->picture, frame->bobs[n]);
        stage_move_balls(frame->balls, time);
        collisions = custom.clxdat;
        blitter_wait();
        system_show(frame->list);
        system_wait_shown();
    }
}
