/* screen.h: Denise's last stage, which decides what each dot shows.
 *
 * The horizontal window is a flip-flop that DIWSTRT's match opens and DIWSTOP's closes, so one that is never
 * closed stays open from line to line. Outside it, and before the line's first bitplane data, lies the
 * border. */
#ifndef DENISE_SCREEN_H
#define DENISE_SCREEN_H

#include "denise/pixel.h"

enum color_mode {
    COLORS_PLAIN,
    COLORS_HAM6,
    COLORS_HAM8,
    COLORS_HALF_BRITE, /* of AGA, when sprites or BPLAM leave the palette no room for the halves */
    COLORS_PAIRED      /* of ECS superhires, in which two pixels share one look-up */
};

/* What the screen stage's registers come to. */
struct screen_mode {
    struct pixel_rules rules;
    int16_t window_start, window_stop; /* as values of the horizontal counter, in dots */
    uint8_t colors;                    /* enum color_mode */
    bool halves_in_palette;            /* its entries 32 to 63 are the half-bright colours */
    bool blank_border, border_sprites;
    bool planes_are_colors; /* a playfield's colour number is its planes, but for BPLAM */
};

/* Works out m->screen_mode after a change of register. */
void screen_update_mode(struct lor_machine *m);

/* The other stages must have reached `to` already. */
void screen_run(struct lor_machine *m, int to);

/* The plain step: draws the dots from `from` up to `to`, each by itself. */
void screen_step_dots(struct lor_machine *m, int from, int to);

/* The shortcut: draws them in spans. */
void screen_draw_spans(struct lor_machine *m, int from, int to);

/* For that, if nobody sees them. Returns false, having done nothing, if they may bear on a collision or on
 * HAM. */
bool screen_pass_spans(struct lor_machine *m, int from, int to);

/* The bits of CLXDAT for the sprites that overlap in these dots, whether or not they are hidden there. */
unsigned screen_sprites_meet(struct lor_machine *m, int from, int to);

/* Shortcut: how many dots of the line that ends at `end` can do without their bitplane cells, because nobody
 * sees them and they bear on no collision and no held colour. The sprites must have been run. */
int screen_idle_dots(const struct lor_machine *m, int end);

/* Whether screen_pass_line() can stand for screen_run() in the rest of such a line, as it can if no collision
 * is open. */
bool screen_can_pass_line(const struct lor_machine *m, int end);
void screen_pass_line(struct lor_machine *m, int end);

/* Shortcut for writes to BPLCON4 that change BPLAM alone, as the Copper makes by the dozen in a line. Such a
 * write, in Agnus's slot h, joins a list and settles nothing. */
bool screen_can_flip(const struct lor_machine *m, uint16_t bplcon4);
void screen_flip(struct lor_machine *m, uint16_t bplcon4, int h);

/* What the playfield gives for a cell, after the colour that is held. */
uint32_t screen_playfield_pixel(const struct lor_machine *m, int cell);

/* The flip-flops, as they stand for this dot. */
void screen_compare(struct lor_machine *m, int dot, int counter);

/* The counter is reset two lores pixels into the line, and until then goes on from the line before. Without
 * the strobe it is not reset. */
enum {
    COUNTER_RESET_DOT = 2 * LORES_DOTS,
    BLANKING_DOT = 15 * LORES_DOTS,
    UNBLANKING_DOT = 0x5C * LORES_DOTS
};

static inline int strobed_counter(const struct screen *s, int dot)
{
    return dot < COUNTER_RESET_DOT ? dot + s->dots_before : dot;
}

static inline int screen_counter(const struct screen *s, int dot)
{
    return s->skew ? (dot + s->skew) % COUNTER_DOTS : strobed_counter(s, dot);
}

#endif
