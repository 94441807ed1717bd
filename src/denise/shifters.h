/* shifters.h: the bitplane shift registers.
 *
 * A write to BPL1DAT latches every plane. The odd and the even planes then each wait until the horizontal
 * counter matches their half of BPLCON1, and go into the shifters. The match recurs once in the length of a
 * fetch. */
#ifndef DENISE_SHIFTERS_H
#define DENISE_SHIFTERS_H

#include "custom/video_mode.h"
#include "denise/denise.h"

/* What BPLCON0, BPLCON1 and FMODE come to. */
struct shifter_mode {
    unsigned planes;
    int pixels;                /* in one fetch */
    int pixel_dots;            /* 4, 2 or 1 */
    int period;                /* dots from one match to the next */
    int odd_match, even_match; /* a dot at which each playfield's pixels come out */
};

/* Works out m->shifter_mode after a change of those, or of the counter's skew. */
void shifters_update_mode(struct lor_machine *m);

/* The dot that the shifters give out as slot h begins. */
static inline int shifter_dot(int h)
{
    return h * SLOT_DOTS + SHIFTER_LEAD;
}

void shifters_run(struct lor_machine *m, int to);

/* The line has ended, after so many dots. */
void shifters_end_line(struct lor_machine *m, int line);

/* BPLxDAT is written in Agnus's slot h. */
void shifters_take_word(struct lor_machine *m, unsigned plane, uint64_t data, int h);

/* BPLCON0 has just changed. The pixels still in the shifters come out at the new rate. */
void shifters_change_resolution(struct lor_machine *m, enum resolution from, enum resolution to);

/* Groups of fetches that follow each other with no register write between. */
struct plane_run {
    const uint8_t *planes[PLANES]; /* those that are not fetched are read too, to no effect */
    struct fetch_mode mode;
    unsigned groups;
    int first_slot; /* of the first write to BPL1DAT */
    int limit;      /* registers may be written from this slot on */
};

/* Shortcut for shifters_take_word(). Returns false, having done nothing, if Denise is not in Agnus's mode. */
bool shifters_take_run(struct lor_machine *m, const struct plane_run *run);

/* Shortcut for a run whose last write to BPL1DAT is in Agnus's slot h, if the pixels before that group's are
 * idle. Only its words need be kept. If their own pixels reach the end of the line, the load is owed to the
 * next shifters_run(). */
bool shifters_can_pass_run(const struct lor_machine *m, int h);
void shifters_keep_word(struct lor_machine *m, unsigned plane, uint64_t data);
void shifters_pass_run(struct lor_machine *m, int h);

#endif
