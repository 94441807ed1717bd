/* blitter.h: the blitter, which combines three sources into a destination, fills areas and draws lines.
 *
 * Each word, or pixel of a line, takes a fixed pattern of cycles that depends on the channels in use. Every
 * cycle needs a slot that no other DMA holds, but an idle one leaves that slot to the processor. In an area
 * blit D runs a word behind, so the last write comes after the blitter has reported that it is done.
 *
 * The patterns come from a bit that goes round a shift register; blit_stages.c has what becomes of it when a
 * program changes the channels in mid-blit. */
#ifndef AGNUS_BLITTER_H
#define AGNUS_BLITTER_H

#include <stdbool.h>
#include <stdint.h>

#include "agnus/contention.h"
#include "machine/compiler.h"

struct lor_machine;

enum blit_channel { BLIT_A, BLIT_B, BLIT_C, BLIT_D, BLIT_CHANNELS, BLIT_IDLE = BLIT_CHANNELS };

enum {
    BLTCON0_MINTERM = 0x00FF,
    BLTCON0_USED = 0x0100,
    BLTCON0_USEC = 0x0200,
    BLTCON0_USEB = 0x0400,
    BLTCON0_USEA = 0x0800,
    BLTCON_SHIFT = 0xF000, /* of A in BLTCON0, of B in BLTCON1 */
    BLTCON1_LINE = 0x0001,
    BLTCON1_DESC = 0x0002,
    BLTCON1_FCI = 0x0004,
    BLTCON1_IFE = 0x0008,
    BLTCON1_EFE = 0x0010,
    BLTCON1_DOFF = 0x0080,
    /* In line mode. */
    BLTCON1_SING = 0x0002,
    BLTCON1_AUL = 0x0004,
    BLTCON1_SUL = 0x0008,
    BLTCON1_SUD = 0x0010,
    BLTCON1_SIGN = 0x0040,
};

enum blit_phase {
    BLIT_STOPPED,
    BLIT_START_1,
    BLIT_START_2,
    BLIT_WORDS,
    BLIT_DRAIN, /* the cycle in which the last word passes through the logic */
    BLIT_LAST_WRITE
};

enum { LONGEST_BLIT_PATTERN = 6, PATTERN_CYCLE = 12 /* a multiple of every pattern's length */ };

struct blit_pattern {
    uint8_t length;
    uint8_t cycles[LONGEST_BLIT_PATTERN]; /* enum blit_channel */
};

extern const struct blit_pattern blit_patterns[BLIT_PATTERNS];

struct blitter {
    uint32_t pointers[BLIT_CHANNELS];
    int16_t modulos[BLIT_CHANNELS];
    uint16_t data[BLIT_CHANNELS]; /* BLTADAT to BLTDDAT */
    uint16_t con0, con1;
    uint16_t first_mask, last_mask;
    uint16_t width, height; /* in words and rows */

    uint8_t phase;        /* enum blit_phase */
    uint8_t cycle;        /* within the pattern */
    uint8_t stages;       /* the shift register, while it keeps to no pattern, or a bit left in it; else 0 */
    uint8_t route_before; /* blit_route(), as the bypasses still see it */
    uint16_t column, rows_left;
    uint16_t a_before, b_before; /* the words whose ends the shifters bring in */
    uint16_t b_shifted;
    bool carry;       /* of the fill */
    bool zero;        /* BZERO */
    bool d_waiting;   /* data[BLIT_D] has yet to be written */
    bool d_ends_row;  /* and is the last of its row */
    bool row_has_dot; /* a line has set a pixel in this row */
    int64_t start_at; /* the first slot that a new blit can use */
    int64_t done_at;  /* when BBUSY clears; NEVER until that is known */
};

/* The shortcut. While a blit runs ahead its cycles are only counted; the work is done later, many words at
 * once. */
struct blit_ahead {
    bool is_running;
    bool barred;            /* for the rest of this line the blit writes where bitplanes are being fetched */
    uint32_t cycles_left;   /* that may yet be counted, which is all but the last; 0 if it is not running */
    uint32_t cycles_from;   /* what cycles_left was when the work was last up to date */
    uint32_t steady_cycles; /* those that come after start-up and the first word */

    /* The latest pattern to run ahead, and what follows from it and BLTPRI. */
    const struct blit_pattern *pattern;
    uint16_t steady;      /* bit n: the later cycles at which cycles_left % PATTERN_CYCLE is n use the bus */
    uint8_t opening;      /* bit n: the cycle at which cycles_left is steady_cycles + n does */
    bool shuts_out;       /* with BLTPRI, and no cycle off the bus */
    uint32_t beat_step;   /* the top two bits of cycles_left times this are the place in the rhythm */
    uint8_t table_number; /* of `outcomes` */
    contention_table *outcomes;

    struct range written, touched;
    struct range ranges[BLIT_CHANNELS];
};

void blitter_power_on(struct lor_machine *m);
void blitter_reset(struct lor_machine *m);
void blitter_write_control(struct lor_machine *m, unsigned reg, uint16_t value);
void blitter_write_mask(struct lor_machine *m, unsigned reg, uint16_t value);
void blitter_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value);
void blitter_write_modulo(struct lor_machine *m, unsigned reg, uint16_t value);
void blitter_write_data(struct lor_machine *m, unsigned reg, uint16_t value);
void blitter_write_size(struct lor_machine *m, unsigned reg, uint16_t value);

/* Slots until a write of BLTCON0 or BLTCON1 in this one has to arrive; 0 if nothing could tell. */
unsigned blitter_control_delay(const struct lor_machine *m);

/* The Copper uses this slot without having asked for it, with `address` on the bus. Returns true if the
 * blitter uses it too, and then adds to *stray any modulo that was due. */
bool blitter_collide(struct lor_machine *m, uint32_t address, uint32_t *stray);

/* BBUSY and BZERO, as DMACONR has them. */
uint16_t blitter_status(struct lor_machine *m);

const struct blit_pattern *blitter_pattern(const struct blitter *b);

/* The plain step: runs slot m->now, given whether it is open to the blitter. Returns true if it uses the bus.
 */
bool blitter_step(struct lor_machine *m, bool slot_open);

/* The last cycle of the last word has been done in this slot. */
void blitter_end_words(struct lor_machine *m);

/* For when INTREQ loses its BLIT bit. */
void blitter_send_late_request(struct lor_machine *m);

/* The next cycle of the pattern. Returns true if it uses the bus. */
bool blitter_cycle(struct lor_machine *m);

/* The stages that an area blit's bit goes through, and what a change of them does to a blit that is running.
 */
unsigned blit_route(const struct blitter *b);
void blit_stages_reroute(struct blitter *b, unsigned route_before);

/* The next cycle while `stages` is not 0: its channel, and the cycle itself. */
enum blit_channel blit_stages_channel(const struct blitter *b);
bool blit_stages_cycle(struct lor_machine *m);

/* The blit is over. A second bit that was about to end a word stays, and ends the next blit's first. */
void blit_stages_stop(struct blitter *b);

/* One cycle of an area blit or a line. Returns true if it uses the bus. */
bool blit_area_cycle(struct lor_machine *m, enum blit_channel channel, bool ends_word);
bool blit_line_cycle(struct lor_machine *m, enum blit_channel channel, bool ends_pixel);

/* D's cycle alone. */
bool blit_area_write(struct lor_machine *m);

/* Counts a word, and has D write whatever it holds. */
void blit_area_count_word(struct blitter *b);

/* BLTBDAT passes through the shifter as it is written, by whatever means. */
void blit_area_load_b(struct blitter *b, uint16_t word);

/* Whole patterns at once, straight on RAM. */
void blit_area_words(struct lor_machine *m, uint32_t count);
void blit_line_pixels(struct lor_machine *m, uint32_t count);

/* For blit_area_words(): the same work four words at a time, with each result written at once. */
bool blit_quads_are_safe(const struct lor_machine *m);
void blit_quads(struct lor_machine *m, uint32_t count);

/* Lets the blit run ahead from here on, if that is safe. */
void blitter_run_ahead(struct lor_machine *m);
/* Its last cycle comes in this slot. Returns true if that uses the bus. */
bool blitter_finish_run(struct lor_machine *m);
/* Does the work of the cycles counted so far. */
void blitter_settle(struct lor_machine *m);
/* For blitter_fall_in(). */
void blitter_end_run(struct lor_machine *m);
/* Whether any channel of a blit that runs ahead may use a range of chip RAM. */
bool blitter_may_touch(const struct lor_machine *m, struct range range);
/* The bitplanes have a new plan. */
void blitter_check_bitplanes(struct lor_machine *m);

static inline bool blit_cycle_uses_bus(const struct blit_ahead *ahead, uint32_t cycles_left)
{
    if (cycles_left >= ahead->steady_cycles)
        return ahead->opening >> (cycles_left - ahead->steady_cycles) & 1;
    return ahead->steady >> cycles_left % PATTERN_CYCLE & 1;
}

static inline bool blit_uses(const struct blitter *b, enum blit_channel channel)
{
    return b->con0 & BLTCON0_USEA >> channel;
}

static inline bool blit_draws_line(const struct blitter *b)
{
    return b->con1 & BLTCON1_LINE;
}

/* Bit 1 of BLTCON1 is DESC to the adder in either mode, so with SING a line's texture goes backwards. */
static inline int blit_modulo(const struct blitter *b, enum blit_channel channel)
{
    return b->con1 & BLTCON1_DESC ? -b->modulos[channel] : b->modulos[channel];
}

static inline bool blit_fills(const struct blitter *b)
{
    return b->con1 & (BLTCON1_IFE | BLTCON1_EFE);
}

/* From bit 0 upward the carry flips after each set bit, so it is the parity of the bits so far. */
static inline uint64_t blit_fill_carries(uint64_t data, bool carry, unsigned bits)
{
#pragma GCC unroll 6
    for (unsigned distance = 1; distance < bits; distance *= 2)
        data ^= data << distance;
    return data ^ (UINT64_C(0) - carry);
}

static inline uint64_t blit_filled(const struct blitter *b, uint64_t data, uint64_t carries)
{
    return b->con1 & BLTCON1_EFE ? carries : carries | data;
}

/* The minterm as a sum, modulo 2, of products: of 1, C, B, BC, A, AC, AB and ABC. */
struct blit_logic {
    uint64_t terms[8];
};

static FORCE_INLINE struct blit_logic blit_logic(const struct blitter *b)
{
    unsigned minterm = b->con0 & BLTCON0_MINTERM;
    minterm ^= (minterm & 0x55) << 1;
    minterm ^= (minterm & 0x33) << 2;
    minterm ^= (minterm & 0x0F) << 4;
    struct blit_logic logic;
#pragma GCC unroll 8
    for (unsigned n = 0; n < 8; n++)
        logic.terms[n] = UINT64_C(0) - (minterm >> n & 1);
    return logic;
}

static FORCE_INLINE uint64_t blit_combine(const struct blit_logic *logic, uint64_t a, uint64_t b, uint64_t c)
{
    const uint64_t *t = logic->terms;
    return t[0] ^ (c & t[1]) ^ (b & (t[2] ^ (c & t[3]))) ^
           (a & (t[4] ^ (c & t[5]) ^ (b & (t[6] ^ (c & t[7])))));
}

#endif
