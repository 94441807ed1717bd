/* screen_unseen.c: the shortcuts for dots that nobody sees.
 *
 * With no collision to look for, all that they leave is the flip-flops and the held colour. */
#include "denise/drawing.h"

static bool window_closes_before(const struct lor_machine *m, int end)
{
    const struct screen_mode *mode = &m->screen_mode;
    return mode->window_stop >=
               greater(greater(m->denise.screen.dot, COUNTER_RESET_DOT), mode->window_start) &&
           mode->window_stop < end;
}

/* Whether the cells before `end` show in no pixel, and in no colour that HAM carries on. Its bit counts in
 * ECS superhires too, which can end at any slot. */
static bool passes_unnoticed(const struct lor_machine *m, int end)
{
    return !line_is_seen(m) && (!(m->denise.screen.bplcon0 & BPLCON0_HAM) || window_closes_before(m, end));
}

/* The bits of CLXDAT that are clear, and that this line might set. */
static unsigned open_collisions(const struct lor_machine *m)
{
    return (~m->denise.screen.clxdat & CLXDAT_PLAYFIELDS) |
           (m->picture.sprites.pairs ? open_sprite_collisions(m) : 0);
}

int screen_idle_dots(const struct lor_machine *m, int end)
{
    const struct screen_mode *mode = &m->screen_mode;
    if (!m->picture.shortcuts || !passes_unnoticed(m, end))
        return 0;
    if (mode->rules.compared && open_collisions(m) & ~CLXDAT_SPRITES)
        return 0;
    return end - LORES_DOTS;
}

/* The last of these dots at which the counter has this value, or -1. */
static int last_match(const struct screen *s, int counter, int from, int to)
{
    if (counter >= greater(from, COUNTER_RESET_DOT) && counter < to)
        return counter;
    int wrapped = counter - s->dots_before;
    return wrapped >= from && wrapped < lesser(to, COUNTER_RESET_DOT) ? wrapped : -1;
}

static void pass_reveal(struct screen *s, int from, int to)
{
    s->revealed = (s->reveal_dot >= from && s->reveal_dot < to) ||
                  (s->revealed && (BLANKING_DOT < from || BLANKING_DOT >= to));
}

static FORCE_INLINE void pass_spans(struct lor_machine *m, int from, int to)
{
    struct screen *s = &m->denise.screen;
    int opens = last_match(s, m->screen_mode.window_start, from, to);
    int closes = last_match(s, m->screen_mode.window_stop, from, to);
    s->window_open = opens > closes || (s->window_open && closes < 0);
    pass_reveal(s, from, to);
    palette_reach(m, to - 1);
    if (s->window_open && s->revealed)
        hold_last_cell(m, to);
    else
        s->held = m->palette.pixels[0];
}

/* One look at the sprites alone is cheaper than going through the spans. */
static bool has_no_new_collision(struct lor_machine *m, int from, int to)
{
    const struct screen *s = &m->denise.screen;
    unsigned open = open_collisions(m);
    if (!open || open & ~CLXDAT_SPRITES)
        return !open;
    return !(screen_sprites_meet(m, s->revealed ? from : greater(from, lesser(s->reveal_dot, to)), to) &
             open);
}

bool screen_pass_spans(struct lor_machine *m, int from, int to)
{
    if (!passes_unnoticed(m, to) || !has_no_new_collision(m, from, to))
        return false;
    pass_spans(m, from, to);
    return true;
}

bool screen_can_pass_line(const struct lor_machine *m, int end)
{
    return m->picture.shortcuts && passes_unnoticed(m, end) && !open_collisions(m);
}

void screen_pass_line(struct lor_machine *m, int end)
{
    pass_spans(m, m->denise.screen.dot, end);
    palette_reach(m, NO_DOT - 1);
    m->picture.flips.count = 0;
}
