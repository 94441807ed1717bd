/* blit_ahead.c: the shortcut that lets a blit's timing run ahead of its work.
 *
 * Which slots a blit takes does not depend on its data. So its cycles are merely counted, and the work is
 * done when the blit ends or when somebody is about to touch its registers or the memory that it may use.
 * Bitplane fetches are put off too and cannot be ordered against it afterwards, so in a line where the blit
 * could write what they read, it goes step by step. */
#include "agnus/put_off.h"

#include <stdlib.h>

static uint32_t words_left(const struct blitter *b)
{
    return blit_draws_line(b) ? b->rows_left : (uint32_t)b->rows_left * b->width - b->column;
}

static struct range line_range(const struct lor_machine *m, enum blit_channel channel, uint32_t pixels)
{
    const struct blitter *b = &m->blitter;
    uint32_t mask = m->memory.chip_mask;
    if (channel == BLIT_A || !blit_uses(b, channel == BLIT_B ? BLIT_B : BLIT_C))
        return (struct range){ 0, 0 };
    if (channel == BLIT_B) {
        int64_t reach = (int64_t)pixels * abs(b->modulos[BLIT_B]);
        return range_around(b->pointers[BLIT_B], reach, reach + 2, mask);
    }
    bool upwards = b->con1 & (b->con1 & BLTCON1_SUD ? BLTCON1_SUL : BLTCON1_AUL);
    int64_t down = (int64_t)pixels * (upwards ? -b->modulos[BLIT_C] : b->modulos[BLIT_C]);
    int64_t across = pixels / 8 + 4;
    struct range path =
        range_around(b->pointers[BLIT_C], later(-down, 0) + across, later(down, 0) + across, mask);
    return range_joining(path, range_around(b->pointers[channel], 0, 2, mask));
}

/* A pointer may be anywhere in its row, and D's may still be in the row before. */
static FORCE_INLINE struct range area_range(const struct lor_machine *m, enum blit_channel channel,
                                            uint32_t rows)
{
    const struct blitter *b = &m->blitter;
    if (!blit_uses(b, channel))
        return (struct range){ 0, 0 };
    int64_t row = 2 * (int64_t)b->width;
    int64_t down = (row + b->modulos[channel]) * rows;
    int64_t behind = later(-down, 0) + (b->modulos[channel] < 0 ? row : 0);
    int64_t ahead = later(down, 0) + row;
    if (b->con1 & BLTCON1_DESC)
        return range_around(b->pointers[channel], ahead, behind + 2, m->memory.chip_mask);
    return range_around(b->pointers[channel], behind, ahead, m->memory.chip_mask);
}

static FORCE_INLINE struct range channel_range(const struct lor_machine *m, enum blit_channel channel)
{
    const struct blitter *b = &m->blitter;
    return blit_draws_line(b) ? line_range(m, channel, b->rows_left) : area_range(m, channel, b->rows_left);
}

/* Whether what the blit can write in the rest of this line is being fetched. Its work must be up to date. */
static bool must_keep_in_step(const struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    uint32_t words = (uint32_t)(m->beam.length - beam_h(m)) / blitter_pattern(b)->length + 2;
    return bitplanes_hold_up_write(m, blit_draws_line(b) ? line_range(m, BLIT_D, words)
                                                         : area_range(m, BLIT_D, words / b->width + 2));
}

/* Which of its cycles use the bus. D's does not in an area's first word. */
static OUT_OF_LINE void study_pattern(struct lor_machine *m, const struct blit_pattern *pattern)
{
    struct blit_ahead *ahead = &m->blit_ahead;
    unsigned steady = 0, first_word = 0;
    for (unsigned n = 0; n < pattern->length; n++) {
        steady = steady << 1 | (pattern->cycles[n] != BLIT_IDLE);
        first_word = first_word << 1 | (pattern->cycles[n] < BLIT_D);
    }
    ahead->opening = (uint8_t)(blit_draws_line(&m->blitter) ? steady : first_word);
    for (unsigned n = pattern->length; n < PATTERN_CYCLE; n *= 2)
        steady |= steady << n;
    ahead->pattern = pattern;
    ahead->steady = (uint16_t)steady;
    ahead->beat_step = UINT32_MAX / (pattern->length % 3 ? 4 : 3) + 1;
    contention_choose_table(m);
}

/* Start-up's cycles do not use the bus. A blit that has a word for D is past its opening. */
static void plan_cycles(struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    struct blit_ahead *ahead = &m->blit_ahead;
    const struct blit_pattern *pattern = blitter_pattern(b);
    if (pattern != ahead->pattern)
        study_pattern(m, pattern);
    uint32_t later_cycles = (words_left(b) - 1) * pattern->length;
    ahead->cycles_left = (BLIT_WORDS - b->phase) + pattern->length - b->cycle + later_cycles - 1;
    ahead->steady_cycles = b->d_waiting ? ahead->cycles_left + 1 : later_cycles;
    ahead->cycles_from = ahead->cycles_left;
}

static OUT_OF_LINE void begin_run(struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    struct blit_ahead *ahead = &m->blit_ahead;
    struct range written = channel_range(m, BLIT_D), touched = written;
    if (bitplanes_hold_up_write(m, written) && must_keep_in_step(m)) {
        ahead->barred = true;
        return;
    }
#pragma GCC unroll 3
    for (enum blit_channel source = BLIT_A; source < BLIT_D; source++) {
        ahead->ranges[source] = blit_uses(b, source) ? channel_range(m, source) : (struct range){ 0, 0 };
        touched = range_joining(touched, ahead->ranges[source]);
    }
    ahead->ranges[BLIT_D] = written;
    if (copper_holds_up_write(m, written))
        copper_fall_in_after_turn(m);
    if (UNLIKELY(audio_may_read(m, written))) {
        audio_end_run(m);
        dma_catch_up(m, beam_h(m) + 1); /* the other channels have had this slot */
    }
    if (dma_holds_up_write(m, written))
        dma_fall_in(m);
    ahead->is_running = true;
    ahead->touched = touched;
    ahead->written = written;
    plan_cycles(m);
}

void blitter_run_ahead(struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    if (b->phase != BLIT_STOPPED && b->phase <= BLIT_WORDS && m->now + 1 >= b->start_at &&
        !m->blit_ahead.barred && !b->stages && (b->phase == BLIT_WORDS ? words_left(b) >= 2 : !b->d_waiting))
        begin_run(m);
}

static void do_words(struct lor_machine *m, uint32_t words)
{
    if (blit_draws_line(&m->blitter))
        blit_line_pixels(m, words);
    else
        blit_area_words(m, words);
}

static void do_cycles(struct lor_machine *m, uint32_t cycles)
{
    struct blitter *b = &m->blitter;
    uint32_t starting = (uint32_t)earlier(cycles, BLIT_WORDS - b->phase);
    b->phase += (uint8_t)starting;
    for (cycles -= starting; cycles && b->cycle; cycles--)
        blitter_cycle(m);
    unsigned length = m->blit_ahead.pattern->length;
    uint32_t words = cycles / length;
    if (words)
        do_words(m, words);
    for (cycles -= words * length; cycles; cycles--)
        blitter_cycle(m);
}

void blitter_settle(struct lor_machine *m)
{
    struct blit_ahead *ahead = &m->blit_ahead;
    uint32_t owed = ahead->cycles_from - ahead->cycles_left;
    ahead->cycles_from = ahead->cycles_left;
    if (owed)
        do_cycles(m, owed);
}

static void end_run(struct blit_ahead *ahead)
{
    ahead->is_running = false;
    ahead->cycles_left = 0;
    ahead->cycles_from = 0;
    ahead->written.size = 0;
    ahead->touched.size = 0;
}

bool blitter_finish_run(struct lor_machine *m)
{
    struct blitter *b = &m->blitter;
    m->blit_ahead.cycles_from = 0;
    b->phase = BLIT_WORDS;
    while (b->cycle)
        blitter_cycle(m);
    if (b->rows_left)
        do_words(m, words_left(b));
    end_run(&m->blit_ahead);
    blitter_end_words(m);
    return blit_cycle_uses_bus(&m->blit_ahead, 0);
}

void blitter_end_run(struct lor_machine *m)
{
    blitter_settle(m);
    end_run(&m->blit_ahead);
    slots_stop_at(m, m->now);
}

bool blitter_may_touch(const struct lor_machine *m, struct range range)
{
    for (enum blit_channel channel = BLIT_A; channel <= BLIT_D; channel++)
        if (ranges_overlap(m->blit_ahead.ranges[channel], range))
            return true;
    return false;
}

void blitter_check_bitplanes(struct lor_machine *m)
{
    if (!bitplanes_hold_up_write(m, m->blit_ahead.written))
        return;
    blitter_settle(m);
    if (must_keep_in_step(m)) {
        blitter_fall_in(m);
        m->blit_ahead.barred = true;
    }
}
