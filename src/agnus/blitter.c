/* blitter.c: the blitter's registers and its sequence of cycles. */
#include "machine/machine.h"

enum {
    START_DELAY = 2,     /* slots from the write of the size to the first start-up cycle */
    INTERRUPT_DELAY = 3, /* from the last cycle to the request */
    CONTROL_DELAY = 2,
    OCS_WIDTHS = 64,
    OCS_HEIGHTS = 1024,
    ECS_WIDTHS = 2048,
    ECS_HEIGHTS = 32768,
};

enum { A = BLIT_A, B = BLIT_B, C = BLIT_C, D = BLIT_D, I = BLIT_IDLE };

enum { COPY_PATTERNS = 0, FILL_PATTERNS = 16, LINE_PATTERNS = 20 };

/* clang-format off */
const struct blit_pattern blit_patterns[BLIT_PATTERNS] = {
    /* By USEA, USEB, USEC and USED. Filling needs C's cycle, whether C is in use or not. */
    [COPY_PATTERNS] =
    { 2, { I, I } },    { 2, { I, D } },    { 2, { I, C } },    { 3, { I, C, D } },
    { 3, { I, B, I } }, { 3, { I, B, D } }, { 3, { I, B, C } }, { 4, { I, B, C, D } },
    { 2, { A, I } },    { 2, { A, D } },    { 2, { A, C } },    { 3, { A, C, D } },
    { 3, { A, B, I } }, { 3, { A, B, D } }, { 3, { A, B, C } }, { 4, { A, B, C, D } },
    /* With D and without C, by USEA and USEB. */
    [FILL_PATTERNS] =
    { 3, { I, D, I } }, { 4, { I, B, D, I } }, { 3, { A, D, I } }, { 4, { A, B, D, I } },
    /* By USEB and USEC. USEC also enables the write. B is read twice, and moves on after the second time. */
    [LINE_PATTERNS] =
    { 4, { I, I, I, I } }, { 4, { I, C, I, D } }, { 6, { I, B, I, I, B, I } }, { 6, { I, B, C, I, B, D } },
};
/* clang-format on */

const struct blit_pattern *blitter_pattern(const struct blitter *b)
{
    unsigned channels = b->con0 >> 8 & 15;
    if (blit_draws_line(b))
        return &blit_patterns[LINE_PATTERNS + (channels >> 1 & 3)];
    if (blit_fills(b) && blit_uses(b, BLIT_D) && !blit_uses(b, BLIT_C))
        return &blit_patterns[FILL_PATTERNS + (channels >> 2)];
    return &blit_patterns[COPY_PATTERNS + channels];
}

void blitter_power_on(struct lor_machine *m)
{
    m->blitter.width = 1;
    m->blitter.height = 1;
}

void blitter_reset(struct lor_machine *m)
{
    blitter_fall_in(m);
    m->blitter.phase = BLIT_STOPPED;
    m->blitter.stages = 0;
    m->blitter.done_at = 0;
}

/* A size of 0 is the largest. */
static uint16_t size_of(unsigned field, unsigned largest)
{
    return (uint16_t)((field - 1) % largest + 1);
}

static bool word_is_ending(const struct blitter *b)
{
    if (b->phase != BLIT_WORDS)
        return b->stages && b->stages & blit_route(b);
    return !blit_draws_line(b) && b->cycle + 1 == blitter_pattern(b)->length;
}

/* No request is sent while its bit is set. One that would still be on its way is needed after all. */
void blitter_send_late_request(struct lor_machine *m)
{
    int64_t done_at = m->blitter.done_at;
    bool has_ended_a_blit = done_at > 0 && done_at <= m->now;
    if (has_ended_a_blit && done_at + INTERRUPT_DELAY > m->now)
        interrupts_raise(m, INT_BLIT, (unsigned)(done_at + INTERRUPT_DELAY - m->now));
}

/* A blit that is running is given up, with any write that it still owes. But a word that is in its last cycle
 * counts as the new blit's first. */
static void start(struct lor_machine *m)
{
    struct blitter *b = &m->blitter;
    bool inherits_word = word_is_ending(b) && b->width * b->height > 1;
    blitter_send_late_request(m); /* while done_at still tells of it */
    b->phase = BLIT_START_1;
    b->start_at = m->now + START_DELAY;
    b->done_at = NEVER;
    b->cycle = 0;
    b->stages = 0;
    b->column = 0;
    b->rows_left = b->height;
    b->a_before = 0;
    b->b_before = 0;
    b->carry = b->con1 & BLTCON1_FCI;
    b->zero = true;
    b->d_waiting = false;
    b->row_has_dot = false;
    if (UNLIKELY(inherits_word))
        blit_area_count_word(b);
    m->blit_ahead.barred = false;
    slots_stop_at(m, m->now);
}

/* The registers go C, B, A, D. */
static enum blit_channel channel_at(unsigned place)
{
    return place < BLIT_D ? BLIT_C - place : BLIT_D;
}

void blitter_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value)
{
    uint32_t *pointer = &m->blitter.pointers[channel_at((reg - REG_BLTCPTH) / POINTER_STRIDE)];
    blitter_fall_in(m);
    *pointer = pointer_with_half(*pointer, reg, value);
}

void blitter_write_modulo(struct lor_machine *m, unsigned reg, uint16_t value)
{
    blitter_fall_in(m);
    m->blitter.modulos[channel_at((reg - REG_BLTCMOD) / 2)] = (int16_t)(value & ~1);
}

void blitter_write_data(struct lor_machine *m, unsigned reg, uint16_t value)
{
    blitter_fall_in(m);
    if (reg == REG_BLTBDAT)
        blit_area_load_b(&m->blitter, value);
    else
        m->blitter.data[channel_at((reg - REG_BLTCDAT) / 2)] = value;
}

void blitter_write_mask(struct lor_machine *m, unsigned reg, uint16_t value)
{
    blitter_fall_in(m);
    *(reg == REG_BLTAFWM ? &m->blitter.first_mask : &m->blitter.last_mask) = value;
}

/* The Copper's write is in time for the next slot's cycle, and the processor's is not. */
unsigned blitter_control_delay(const struct lor_machine *m)
{
    bool by_copper = m->agnus.bus_word_time == m->now;
    return m->blitter.phase == BLIT_STOPPED || by_copper ? 0 : CONTROL_DELAY;
}

static void change_control(struct lor_machine *m, uint16_t con0, uint16_t con1)
{
    struct blitter *b = &m->blitter;
    unsigned route_before = b->phase == BLIT_WORDS && !blit_draws_line(b) ? blit_route(b) : 0;
    b->con0 = con0;
    b->con1 = m->config.agnus == LOR_OCS ? con1 & ~BLTCON1_DOFF : con1;
    if (blit_draws_line(b))
        b->stages = 0;
    else if (route_before && route_before != blit_route(b))
        blit_stages_reroute(b, route_before);
    if (b->cycle && b->cycle >= blitter_pattern(b)->length)
        b->cycle = 0;
}

void blitter_write_control(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct blitter *b = &m->blitter;
    blitter_fall_in(m);
    if (reg == REG_BLTCON0L)
        b->con0 = (uint16_t)((b->con0 & ~BLTCON0_MINTERM) | (value & BLTCON0_MINTERM));
    else
        change_control(m, reg == REG_BLTCON0 ? value : b->con0, reg == REG_BLTCON1 ? value : b->con1);
}

void blitter_write_size(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct blitter *b = &m->blitter;
    blitter_fall_in(m);
    if (reg == REG_BLTSIZE) {
        b->height = size_of(value / OCS_WIDTHS, OCS_HEIGHTS);
        b->width = size_of(value, OCS_WIDTHS);
    } else if (reg == REG_BLTSIZH) {
        b->width = size_of(value, ECS_WIDTHS);
    } else {
        b->height = size_of(value, ECS_HEIGHTS);
        return;
    }
    start(m);
}

uint16_t blitter_status(struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    /* Work that is owed can only clear BZERO, and then only if it can make a 1. */
    if (b->zero && (b->con0 & BLTCON0_MINTERM || b->con1 & BLTCON1_FCI || b->carry))
        blitter_settle(m);
    return (m->now < b->done_at ? DMACON_BBUSY : 0) | (b->zero ? DMACON_BZERO : 0);
}

static void report_done(struct lor_machine *m)
{
    m->blitter.done_at = m->now;
    if (!(m->interrupts.intreq & INT_BLIT)) /* few programs ever clear it */
        interrupts_raise(m, INT_BLIT, INTERRUPT_DELAY);
    if (copper_waits_for_blitter(&m->copper))
        copper_plan(m, m->now);
}

/* Alice reports the end only with the last write; the older chips do so while it is still to come. */
void blitter_end_words(struct lor_machine *m)
{
    struct blitter *b = &m->blitter;
    if (UNLIKELY(b->stages))
        blit_stages_stop(b);
    b->phase = b->d_waiting ? BLIT_DRAIN : BLIT_STOPPED;
    if (!b->d_waiting || m->config.agnus != LOR_AGA)
        report_done(m);
}

static OUT_OF_LINE bool write_last_word(struct lor_machine *m)
{
    struct blitter *b = &m->blitter;
    b->phase = BLIT_STOPPED;
    if (b->done_at == NEVER)
        report_done(m);
    return blit_uses(b, BLIT_D) && !blit_draws_line(b) && blit_area_write(m);
}

bool blitter_cycle(struct lor_machine *m)
{
    struct blitter *b = &m->blitter;
    const struct blit_pattern *pattern = blitter_pattern(b);
    enum blit_channel channel = pattern->cycles[b->cycle];
    bool is_last = ++b->cycle >= pattern->length;
    if (is_last)
        b->cycle = 0;
    return blit_draws_line(b) ? blit_line_cycle(m, channel, is_last) : blit_area_cycle(m, channel, is_last);
}

bool blitter_step(struct lor_machine *m, bool slot_open)
{
    struct blitter *b = &m->blitter;
    switch ((enum blit_phase)b->phase) {
    case BLIT_START_1:
    case BLIT_START_2:
        if (slot_open && m->now >= b->start_at)
            b->phase++;
        break;
    case BLIT_WORDS:
        if (slot_open) {
            bool uses_bus = UNLIKELY(b->stages) ? blit_stages_cycle(m) : blitter_cycle(m);
            if (b->rows_left == 0)
                blitter_end_words(m);
            return uses_bus;
        }
        break;
    case BLIT_DRAIN: b->phase = BLIT_LAST_WRITE; break;
    case BLIT_LAST_WRITE: return slot_open && write_last_word(m);
    case BLIT_STOPPED: break;
    }
    return false;
}

static enum blit_channel next_transfer(const struct blitter *b)
{
    if (b->phase != BLIT_WORDS)
        return b->phase == BLIT_LAST_WRITE && blit_uses(b, BLIT_D) ? BLIT_D : BLIT_IDLE;
    enum blit_channel channel = b->stages ? blit_stages_channel(b) : blitter_pattern(b)->cycles[b->cycle];
    return channel == BLIT_D && !b->d_waiting && !blit_draws_line(b) ? BLIT_IDLE : channel;
}

/* Both addresses go out ORed, and each pointer is then loaded from the other's adder. */
bool blitter_collide(struct lor_machine *m, uint32_t address, uint32_t *stray)
{
    struct blitter *b = &m->blitter;
    blitter_fall_in(m);
    enum blit_channel channel = next_transfer(b);
    if (channel == BLIT_IDLE || !dma_enabled(m, DMACON_BLTEN))
        return false;
    bool ends_row = channel == BLIT_D ? b->d_ends_row : b->column + 1 >= b->width;
    if (ends_row && !blit_draws_line(b))
        *stray += (uint32_t)blit_modulo(b, channel);
    b->pointers[channel] |= address;
    blitter_step(m, true);
    b->pointers[channel] = address;
    return true;
}
