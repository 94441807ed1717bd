/* picture.h: the monitor's side of Denise: the colours as pixels, and the picture that they are drawn into.
 */
#ifndef DENISE_PICTURE_H
#define DENISE_PICTURE_H

#include "lorraine.h"

#include "denise/sprite_reach.h"

enum { PICTURE_PITCH = LOR_PICTURE_MAX_WIDTH + 32 }; /* kernels write a little past the end of a row */

struct color_write {
    int16_t dot;
    uint8_t index;
    uint32_t rgb;
};

/* The colours at the dot that the screen stage has reached. */
struct palette {
    uint32_t pixels[COLORS];
    uint8_t guns[3][COLORS]; /* blue, green and red, for vector look-ups */

    /* The writes that lie beyond that dot, in order. */
    struct color_write writes[LONGEST_LINE + 1];
    unsigned next_write, write_count;
    int next_dot; /* of the next write, or NO_DOT */
};

/* Shortcut: the changes of BPLAM that lie beyond the dot that the screen stage has reached, in order. */
struct flips {
    unsigned count;
    struct flip {
        int16_t dot;
        uint8_t before;
    } list[LONGEST_LINE];
    uint8_t cells[LINE_CELLS]; /* room for how each cell's BPLAM differs from the latest */
};

struct kernels;

struct picture {
    void *memory; /* of the buffers, which begin on a cache line */
    uint32_t *buffers[2];
    uint32_t *drawn;            /* the one that this field goes into */
    uint32_t *row, *row_before; /* of this line and the one before it; NULL if they are not shown */
    lor_picture finished;
    const struct kernels *kernels;
    int rows_begun; /* in this field */
    int idle_dots;  /* shortcut: while an unseen line is finished, so many need no bitplane cells; else 0 */
    bool shortcuts; /* sprites and screen take theirs, which need a counter that the strobe has reset */
    int owed_load;  /* shortcut: the dot at which the line before latched words that it never loaded; or 0 */
    int loaded_to;  /* shortcut: the bitplane cells are empty from this dot on */
    struct sprite_reach sprites;
    struct flips flips;
    uint8_t colors[LINE_CELLS]; /* room for the colour numbers of a span */
};

bool picture_create(struct lor_machine *m);
void picture_free(struct lor_machine *m);
void picture_power_on(struct lor_machine *m);
void picture_rebuild(struct lor_machine *m);

/* Between the plain step and the shortcuts, from here on. */
void picture_choose_steps(struct lor_machine *m);

/* The raster that suits the beam as it is now programmed. */
struct raster picture_raster(const struct lor_machine *m);

/* Where this line and the one before it are drawn, if they are. */
void picture_find_rows(struct lor_machine *m);

void picture_begin_line(struct lor_machine *m);
void picture_end_line(struct lor_machine *m);
void picture_end_field(struct lor_machine *m);

/* The beam has jumped over these dots. */
void picture_blank(struct lor_machine *m, int from, int to);

/* Doubles the pixels drawn so far, since cells have become half as wide. */
void picture_widen(struct lor_machine *m);

void palette_write(struct lor_machine *m, int dot, unsigned index, uint32_t rgb);
void palette_apply_writes(struct lor_machine *m, int dot);
void palette_rebuild(struct lor_machine *m);

#endif
