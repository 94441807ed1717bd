#include "denise/sprites.h"

#include "denise/kernels.h"
#include "machine/machine.h"

enum {
    CTL_ATTACH = 0x80,
    CTL_SH_70NS = 0x10,
    CTL_SH_35NS = 0x08,
    CTL_SH0 = 0x01,
    MATCH_TO_PIXEL = LORES_DOTS,
    COUNTER_TOP_BIT = 256 * LORES_DOTS,
};

/* By default sprites are lores, or hires on a superhires screen. */
static int pixel_dots(const struct lor_machine *m)
{
    unsigned chosen = (m->denise.screen.bplcon3 & BPLCON3_SPRES) >> 6;
    if (chosen)
        return LORES_DOTS >> (chosen - 1);
    return LORES_DOTS >> (bplcon0_resolution(m->denise.screen.bplcon0, m->config.denise) == SUPERHIRES);
}

static unsigned pixels(const struct lor_machine *m)
{
    return 8 * fetch_bytes(sprite_fetch_mode(m->denise.fmode));
}

/* SSCAN2 takes the position's top bit for its own use, so the sprite matches twice in a line. */
static int match_mask(const struct lor_machine *m)
{
    return m->denise.fmode & FMODE_SSCAN2 ? COUNTER_TOP_BIT - 1 : NO_DOT;
}

static int position(const struct sprite *s)
{
    return (s->pos & 0xFF) << 3 | (s->ctl & CTL_SH0) << 2 | (s->ctl & (CTL_SH_70NS | CTL_SH_35NS)) >> 3;
}

/* ---- The plain step ---- */

static void run_plainly(struct lor_machine *m, unsigned n, int to)
{
    const struct sprite *s = &m->denise.sprites.each[n];
    uint8_t *cells = m->denise.sprites.cells[n / 4];
    unsigned place = n % 4 * 2;
    unsigned shift = m->denise.cell_shift;
    for (int dot = s->dot; dot < to; dot++) {
        if ((screen_counter(&m->denise.screen, dot - MATCH_TO_PIXEL) ^ position(s)) & match_mask(m))
            continue;
        for (int offset = 0; offset < (int)pixels(m) * pixel_dots(m); offset += 1 << shift) {
            int bit = 63 - offset / pixel_dots(m);
            unsigned value = (unsigned)((s->data[0] >> bit & 1) | (s->data[1] >> bit & 1) << 1);
            uint8_t *cell = &cells[(dot + offset) >> shift];
            *cell = (uint8_t)((*cell & ~(3U << place)) | value << place);
        }
    }
}

/* ---- The shortcut: straight to the matches ---- */

/* Without `stamps` it only notes how far the pixels would reach. */
static FORCE_INLINE void load(struct lor_machine *m, unsigned n, int dot, struct sprite_reach *reach,
                              bool stamps)
{
    unsigned shift = m->denise.cell_shift;
    if (stamps)
        m->picture.kernels->stamp(m->denise.sprites.each[n].data, pixels(m), (unsigned)pixel_dots(m) >> shift,
                                  n % 4 * 2, m->denise.sprites.cells[n / 4] + (dot >> shift));
    reach_add(reach, n / 2, dot, dot + (int)pixels(m) * pixel_dots(m));
}

/* Where it would match before the counter's reset. */
static int wrapped_match(const struct lor_machine *m, const struct sprite *s)
{
    return (position(s) - m->denise.screen.dots_before) & match_mask(m);
}

static FORCE_INLINE void run_to_matches(struct lor_machine *m, unsigned n, int to, struct sprite_reach *reach,
                                        bool stamps)
{
    const struct sprite *s = &m->denise.sprites.each[n];
    if (!(s->data[0] | s->data[1]) &&
        !(reach->pairs >> n / 2 & 1)) /* as many are left, rather than disarmed */
        return;
    int mask = match_mask(m);
    int from = s->dot - MATCH_TO_PIXEL;
    int wrapped = wrapped_match(m, s);
    if (UNLIKELY(wrapped < COUNTER_RESET_DOT) && wrapped >= from)
        load(m, n, wrapped + MATCH_TO_PIXEL, reach, stamps);
    for (int match = position(s) & mask; match + MATCH_TO_PIXEL < to; match += mask + 1)
        if (match >= greater(from, COUNTER_RESET_DOT))
            load(m, n, match + MATCH_TO_PIXEL, reach, stamps);
}

bool sprites_pass_unseen(struct lor_machine *m, int h)
{
    bool ran_in = m->picture.sprites.from == 0; /* and so will as a rule run out of this line too */
    if (!m->picture.shortcuts || ran_in)
        return false;
    struct sprite_reach reach = m->picture.sprites;
    for (unsigned armed = m->denise.sprites.armed; armed; armed &= armed - 1)
        run_to_matches(m, (unsigned)__builtin_ctz(armed), sprite_dot(h), &reach, false);
    return reach.to <= h * SLOT_DOTS && !reach_open_collisions(&reach, m->denise.screen.clxdat);
}

/* ---- Both ---- */

static FORCE_INLINE void run_one(struct lor_machine *m, unsigned n, int to)
{
    struct sprites *all = &m->denise.sprites;
    if (to <= all->each[n].dot)
        return;
    if (all->armed >> n & 1 && m->picture.shortcuts)
        run_to_matches(m, n, to, &m->picture.sprites, true);
    else if (all->armed >> n & 1)
        run_plainly(m, n, to);
    all->each[n].dot = (int16_t)to;
}

/* A sprite that is not armed has nothing to do, so its dot is left behind and made good when it is written.
 */
void sprites_run(struct lor_machine *m, int to)
{
    for (unsigned armed = m->denise.sprites.armed; armed; armed &= armed - 1)
        run_one(m, (unsigned)__builtin_ctz(armed), to);
}

/* The odd sprite of a pair says whether the two make one of fifteen colours. */
static bool attachment_is_stale(const struct sprites *all, unsigned pair)
{
    return !(all->each[2 * pair + 1].ctl & CTL_ATTACH) != !(all->attached >> pair & 1);
}

void sprites_attach(struct lor_machine *m, unsigned pair)
{
    pair %= SPRITE_PAIRS;
    if (!attachment_is_stale(&m->denise.sprites, pair))
        return;
    denise_settle(m);
    m->denise.sprites.attached ^= 1U << pair;
    screen_update_mode(m);
}

/* Until the pair's shifters are empty. Settle first. */
static unsigned slots_of_shifting(const struct lor_machine *m, unsigned pair)
{
    const uint8_t *cells = m->denise.sprites.cells[pair / 2];
    int from = denise_h(m) * SLOT_DOTS;
    for (int dot = from + OVERHANG_DOTS - 1; dot >= from; dot--)
        if (cells[dot >> m->denise.cell_shift] >> pair % 2 * 4 & 15)
            return (unsigned)(dot - from) / SLOT_DOTS + 1;
    return 0;
}

/* On Lisa, pixels that are on their way keep the attachment that they began with. */
static void change_attachment(struct lor_machine *m, unsigned pair)
{
    denise_settle(m);
    unsigned delay = m->config.denise == LOR_AGA ? slots_of_shifting(m, pair) : 0;
    if (delay)
        custom_write_late(m, LATE_ATTACH, (uint16_t)pair, delay);
    else
        sprites_attach(m, pair);
}

static void write_ctl(struct lor_machine *m, unsigned n, uint16_t value)
{
    static const uint16_t missing_bits[] = {
        [LOR_OCS] = CTL_SH_70NS | CTL_SH_35NS, [LOR_ECS] = CTL_SH_35NS, 0
    };
    struct sprites *all = &m->denise.sprites;
    all->each[n].ctl = value & ~missing_bits[m->config.denise];
    all->armed &= ~(1U << n);
    if (n & 1 && attachment_is_stale(all, n / 2))
        change_attachment(m, n / 2);
}

static bool is_fine(const struct lor_machine *m, unsigned n)
{
    return m->denise.sprites.each[n].ctl & CTL_SH_35NS || pixel_dots(m) == 1;
}

void sprites_write(struct lor_machine *m, unsigned n, enum sprite_register reg, uint64_t data)
{
    struct sprites *all = &m->denise.sprites;
    /* The match comes a pixel before the data is taken, so new control words are that much later to count,
     * except on Lisa. */
    bool is_late = reg <= SPRITE_CTL && m->config.denise != LOR_AGA;
    run_one(m, n, sprite_dot(denise_h(m)) + (is_late ? MATCH_TO_PIXEL : 0));
    switch (reg) {
    case SPRITE_POS: all->each[n].pos = (uint16_t)(data >> 48); break;
    case SPRITE_CTL: write_ctl(m, n, (uint16_t)(data >> 48)); break;
    case SPRITE_DATA:
        all->each[n].data[0] = data;
        all->armed |= 1U << n;
        if (UNLIKELY(m->config.denise == LOR_AGA) && is_fine(m, n))
            denise_fit_cells(m);
        break;
    case SPRITE_DATB: all->each[n].data[1] = data; break;
    }
}

bool sprites_take_both(struct lor_machine *m, unsigned n, uint64_t data, uint64_t datb)
{
    struct sprite *s = &m->denise.sprites.each[n];
    int to = sprite_dot(denise_h(m));
    bool may_match =
        (position(s) & match_mask(m)) + MATCH_TO_PIXEL < to || wrapped_match(m, s) < COUNTER_RESET_DOT;
    if (may_match || !m->picture.shortcuts ||
        (m->config.denise == LOR_AGA && m->denise.cell_shift && is_fine(m, n)))
        return false;
    s->dot = (int16_t)greater(s->dot, to);
    s->data[0] = data;
    s->data[1] = datb;
    m->denise.sprites.armed |= 1U << n;
    return true;
}

bool sprites_need_fine_cells(const struct lor_machine *m)
{
    for (unsigned armed = m->denise.sprites.armed; armed; armed &= armed - 1)
        if (is_fine(m, (unsigned)__builtin_ctz(armed)))
            return true;
    return false;
}
