/* blit_quads.c: the shortcut that does an area blit's work four words at a time.
 *
 * A quad's sources are read before any of it is written, and it is written at once, where D really runs a
 * word behind. Neither can be told unless a source follows closely in D's tracks. */
#include "machine/machine.h"

enum { QUAD_WORDS = 4, QUAD_BYTES = 8 };

static bool source_is_clear_of_d(const struct lor_machine *m, enum blit_channel source)
{
    const struct blitter *b = &m->blitter;
    if (!ranges_overlap(m->blit_ahead.ranges[source], m->blit_ahead.ranges[BLIT_D]))
        return true;
    int modulo = b->modulos[BLIT_D];
    int lead =
        (int)(b->pointers[BLIT_D] & m->memory.chip_mask) - (int)(b->pointers[source] & m->memory.chip_mask);
    if (b->con1 & BLTCON1_DESC)
        lead = -lead;
    if (b->d_waiting)
        lead += 2 + (b->d_ends_row ? modulo : 0);
    return b->modulos[source] == modulo && modulo >= 0 &&
           (lead <= 0 || (lead >= QUAD_BYTES && lead != modulo + 2));
}

bool blit_quads_are_safe(const struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    struct range all = m->blit_ahead.touched;
    bool stays_in_ram =
        !all.size || (all.first >= QUAD_BYTES && all.first + all.size + QUAD_BYTES <= m->memory.chip_mask);
    bool fills_forwards = blit_fills(b) && !(b->con1 & BLTCON1_DESC);
    return stays_in_ram && !fills_forwards && !(b->con1 & BLTCON1_DOFF) && source_is_clear_of_d(m, BLIT_A) &&
           source_is_clear_of_d(m, BLIT_B) && source_is_clear_of_d(m, BLIT_C);
}

/* What is constant in one copy of the loops. */
struct manner {
    bool descends; /* a quad's first word is then its lowest */
    bool uses_all; /* four channels, as a masked picture needs */
    bool is_copy;  /* with neither B, nor C, nor a fill */
};

struct quads {
    uint8_t *at[BLIT_CHANNELS]; /* each channel's next quad, or NULL */
    uint64_t idle[BLIT_D];      /* what a source that is not in use gives */
    uint64_t before[BLIT_C];    /* the words whose ends the shifters bring in */
    unsigned shifts[BLIT_C];
    struct blit_logic logic;
    uint64_t ones; /* all that has been written, ORed */
    bool carry;
};

static FORCE_INLINE uint64_t four_times(uint16_t word)
{
    return word * UINT64_C(0x0001000100010001);
}

/* How far up a quad its nth word lies. */
static FORCE_INLINE unsigned place_of(unsigned n, struct manner how)
{
    return 16 * (how.descends ? n : QUAD_WORDS - 1 - n);
}

static FORCE_INLINE uint64_t mask_on_word(uint16_t mask, unsigned n, struct manner how)
{
    return ~((uint64_t)(uint16_t)~mask << place_of(n, how));
}

static FORCE_INLINE struct blit_logic logic_of(const struct quads *q, const struct blitter *b,
                                               struct manner how)
{
    struct blit_logic l = blit_logic(b);
    for (unsigned n = 0; how.is_copy && n < COUNT(l.terms); n += 4)
        l.terms[n] ^= (q->idle[BLIT_C] & l.terms[n + 1]) ^
                      (q->idle[BLIT_B] & (l.terms[n + 2] ^ (q->idle[BLIT_C] & l.terms[n + 3])));
    return l;
}

static FORCE_INLINE bool is_on(const struct quads *q, enum blit_channel channel, struct manner how)
{
    return how.uses_all || q->at[channel];
}

static FORCE_INLINE uint64_t source_quad(const struct quads *q, enum blit_channel source, ptrdiff_t offset,
                                         struct manner how)
{
    return is_on(q, source, how) ? load64(q->at[source] + offset) : q->idle[source];
}

static FORCE_INLINE uint64_t shifted(struct quads *q, enum blit_channel source, uint64_t quad, unsigned words,
                                     struct manner how)
{
    uint64_t before = q->before[source];
    unsigned shift = q->shifts[source];
    q->before[source] = (uint16_t)(quad >> place_of(words - 1, how));
    return how.descends ? quad << shift | before >> (16 - shift)
                        : quad >> shift | before << 48 << (16 - shift);
}

/* The result for the first `words` words at an offset. The others are of no use. */
static FORCE_INLINE uint64_t result_quad(struct quads *q, const struct blitter *b, ptrdiff_t offset,
                                         uint64_t a_mask, unsigned words, struct manner how)
{
    uint64_t a = shifted(q, BLIT_A, source_quad(q, BLIT_A, offset, how) & a_mask, words, how);
    if (how.is_copy)
        return q->logic.terms[0] ^ (a & q->logic.terms[4]);
    uint64_t from_b = is_on(q, BLIT_B, how)
                          ? shifted(q, BLIT_B, source_quad(q, BLIT_B, offset, how), words, how)
                          : q->idle[BLIT_B];
    uint64_t d = blit_combine(&q->logic, a, from_b, source_quad(q, BLIT_C, offset, how));
    if (!how.descends || !blit_fills(b))
        return d;
    uint64_t carries = blit_fill_carries(d, q->carry, 64);
    q->carry = carries >> (16 * words - 1) & 1;
    return blit_filled(b, d, carries);
}

/* So many words from b->column on, in each of so many rows. */
static FORCE_INLINE void run_rows(struct quads *q, struct blitter *b, unsigned words, unsigned rows,
                                  struct manner how)
{
    bool ends_row = b->column + words == b->width;
    unsigned tail = (words - 1) % QUAD_WORDS + 1;
    ptrdiff_t direction = how.descends ? -1 : 1, tail_offset = direction * 2 * (ptrdiff_t)(words - tail);
    uint64_t first_mask = b->column == 0 ? mask_on_word(b->first_mask, 0, how) : UINT64_MAX;
    uint64_t last_mask = ends_row ? mask_on_word(b->last_mask, tail - 1, how) : UINT64_MAX;
    uint64_t in_tail = how.descends ? UINT64_MAX >> (64 - 16 * tail) : UINT64_MAX << (64 - 16 * tail);
    ptrdiff_t strides[BLIT_CHANNELS];
#pragma GCC unroll 4
    for (enum blit_channel channel = BLIT_A; channel <= BLIT_D; channel++) {
        ptrdiff_t stride = 2 * (ptrdiff_t)words + (ends_row ? b->modulos[channel] : 0);
        strides[channel] = is_on(q, channel, how) ? direction * stride : 0;
        b->pointers[channel] += (uint32_t)strides[channel] * rows;
    }
    b->column = ends_row ? 0 : (uint16_t)(b->column + words);
    b->rows_left -= ends_row ? rows : 0;

    for (; rows; rows--) {
        uint64_t a_mask = first_mask;
        for (ptrdiff_t offset = 0; offset != tail_offset; offset += direction * QUAD_BYTES) {
            uint64_t d = result_quad(q, b, offset, a_mask, QUAD_WORDS, how);
            a_mask = UINT64_MAX;
            q->ones |= d;
            if (is_on(q, BLIT_D, how))
                store64(q->at[BLIT_D] + offset, d);
        }
        uint64_t d = result_quad(q, b, tail_offset, a_mask & last_mask, tail, how) & in_tail;
        q->ones |= d;
        if (is_on(q, BLIT_D, how))
            store64(q->at[BLIT_D] + tail_offset, d | (load64(q->at[BLIT_D] + tail_offset) & ~in_tail));
        if (ends_row)
            q->carry = b->con1 & BLTCON1_FCI;
#pragma GCC unroll 4
        for (enum blit_channel channel = BLIT_A; channel <= BLIT_D; channel++)
            if (is_on(q, channel, how))
                q->at[channel] += strides[channel];
    }
}

static FORCE_INLINE uint8_t *first_quad(const struct lor_machine *m, enum blit_channel channel,
                                        struct manner how)
{
    if (!blit_uses(&m->blitter, channel) || (how.is_copy && (channel == BLIT_B || channel == BLIT_C)))
        return NULL;
    return m->memory.ram + (m->blitter.pointers[channel] & m->memory.chip_mask) -
           (how.descends ? QUAD_BYTES - 2 : 0);
}

static FORCE_INLINE void run_words(struct lor_machine *m, uint32_t count, struct manner how)
{
    struct blitter b = m->blitter;
    struct quads q = {
        .at = { first_quad(m, BLIT_A, how), first_quad(m, BLIT_B, how), first_quad(m, BLIT_C, how),
                first_quad(m, BLIT_D, how) },
        .idle = { four_times(b.data[BLIT_A]), four_times(b.b_shifted), four_times(b.data[BLIT_C]) },
        .before = { b.a_before, b.b_before },
        .shifts = { b.con0 >> 12, b.con1 >> 12 },
        .carry = b.carry,
    };
    q.logic = logic_of(&q, &b, how);
    while (count) {
        uint32_t words = (uint32_t)earlier(count, b.width - b.column), rows = b.column ? 1 : count / words;
        run_rows(&q, &b, words, rows, how);
        count -= words * rows;
    }
    b.a_before = (uint16_t)q.before[BLIT_A];
    b.b_before = (uint16_t)q.before[BLIT_B];
    b.carry = q.carry;
    b.zero &= !q.ones;
    memcpy(&m->blitter, &b, sizeof b);
}

void blit_quads(struct lor_machine *m, uint32_t count)
{
    const struct blitter *b = &m->blitter;
    bool is_copy = !blit_uses(b, BLIT_B) && !blit_uses(b, BLIT_C) && !blit_fills(b);
    if (b->con1 & BLTCON1_DESC && is_copy)
        run_words(m, count, (struct manner){ .descends = true, .is_copy = true });
    else if (b->con1 & BLTCON1_DESC)
        run_words(m, count, (struct manner){ .descends = true });
    else if (is_copy)
        run_words(m, count, (struct manner){ .is_copy = true });
    else if (blit_uses(b, BLIT_A) && blit_uses(b, BLIT_B) && blit_uses(b, BLIT_C) && blit_uses(b, BLIT_D))
        run_words(m, count, (struct manner){ .uses_all = true });
    else
        run_words(m, count, (struct manner){ .descends = false });
}
