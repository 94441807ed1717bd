#include "agnus/chip_ram.h"
#include "denise/sprites.h"

enum { POS_SH10 = 0x80, CTL_SV9 = 0x40, CTL_EV9 = 0x20, CTL_SV8 = 0x04, CTL_EV8 = 0x02 };

enum {
    CONTROL_DELAY = 2,
    NEXT_LINE_LEAD = BEAM_LEAD - 1 /* the vertical counter steps so many slots before the line ends */
};

static void compare(struct lor_machine *m, unsigned n)
{
    struct sprite_dma *s = &m->sprite_dma;
    if (m->beam.v == s->start[n])
        s->active |= 1U << n;
    if (m->beam.v == s->stop[n])
        s->active &= ~(1U << n);
}

static bool any_starts_or_stops(const struct sprite_dma *s, uint16_t v)
{
    uint16_t met[SPRITES]; /* so that the loop is one vector */
    for (unsigned n = 0; n < SPRITES; n++)
        met[n] = (uint16_t) - ((s->start[n] == v) | (s->stop[n] == v));
    return load_unordered64((const uint8_t *)met) | load_unordered64((const uint8_t *)&met[SPRITES / 2]);
}

void sprite_dma_begin_line(struct lor_machine *m)
{
    struct sprite_dma *s = &m->sprite_dma;
    unsigned reload_line = beam_last_blank_line(m);
    if (m->beam.v <= reload_line) {
        s->active = 0;
        s->reloading = m->beam.v == reload_line ? UINT8_MAX : 0;
        return;
    }
    s->reloading = 0;
    if (!any_starts_or_stops(s, m->beam.v))
        return;
    for (unsigned n = 0; n < SPRITES; n++) {
        compare(m, n);
        s->reloading |= (uint8_t)((m->beam.v == s->stop[n]) << n);
    }
}

/* A pointer that has just been used is on its way back through the adder, and that overwrites the new value.
 */
void sprite_dma_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value)
{
    unsigned n = (reg - REG_SPR0PTH) / POINTER_STRIDE % SPRITES;
    int before = beam_h(m) - 1;
    if (m->agnus.bus_word_time == m->now - 1 && before & 1 && sprite_of_slot(before) == n)
        return;
    dma_fall_in(m);
    m->sprite_dma.pointers[n] = pointer_with_half(m->sprite_dma.pointers[n], reg, value);
}

static void take_control_word(struct lor_machine *m, unsigned n, bool is_ctl, uint16_t word)
{
    struct sprite_dma *s = &m->sprite_dma;
    if (!is_ctl) {
        s->start[n] = (uint16_t)((s->start[n] & ~0xFF) | word >> 8);
        s->doubled = (uint8_t)((s->doubled & ~(1U << n)) | (word & POS_SH10 ? 1U << n : 0));
        return;
    }
    unsigned high = m->config.agnus == LOR_OCS ? word & ~(CTL_SV9 | CTL_EV9) : word;
    s->start[n] =
        (uint16_t)((s->start[n] & 0xFF) | (high & CTL_SV8 ? 0x100 : 0) | (high & CTL_SV9 ? 0x200 : 0));
    s->stop[n] = (uint16_t)(word >> 8 | (high & CTL_EV8 ? 0x100 : 0) | (high & CTL_EV9 ? 0x200 : 0));
}

unsigned sprite_dma_delay(const struct lor_machine *m)
{
    int h = beam_h(m);
    bool before_sprite_slot = h + 1 >= FIRST_SPRITE_SLOT && h < LAST_SPRITE_SLOT;
    return before_sprite_slot || h + CONTROL_DELAY + NEXT_LINE_LEAD >= m->beam.length ? CONTROL_DELAY : 0;
}

void sprite_dma_write_control(struct lor_machine *m, unsigned reg, uint16_t value)
{
    unsigned n = (reg - REG_SPR0POS) / SPRITE_STRIDE % SPRITES;
    struct sprite_dma *s = &m->sprite_dma;
    take_control_word(m, n, reg & 2, value);
    if (m->beam.v <= beam_last_blank_line(m) || beam_h(m) + NEXT_LINE_LEAD >= m->beam.length)
        return;
    compare(m, n);
    /* Both control words are fetched, or neither. */
    bool is_in_time = beam_h(m) <= FIRST_SPRITE_SLOT + SPRITE_SLOT_STRIDE * (int)n;
    if (m->beam.v != s->stop[n])
        s->reloading &= ~(1U << n);
    else if (is_in_time)
        s->reloading |= 1U << n;
    if (beam_h(m) <= LAST_SPRITE_SLOT)
        slots_plan_dma(m);
}

/* With SSCAN2 a doubled sprite fetches only on every second line, and Denise shows the same data again. */
static unsigned sprites_resting(const struct lor_machine *m)
{
    const struct sprite_dma *s = &m->sprite_dma;
    unsigned resting = 0;
    for (unsigned n = 0; n < SPRITES; n++)
        resting |= ((m->beam.v ^ s->start[n]) & 1U) << n;
    return resting & s->doubled;
}

/* Spreads the bits four apart, and gives each its second slot. */
static uint64_t slots_of(uint32_t sprites)
{
    sprites = (sprites | sprites << 12) & 0x000F000F;
    sprites = (sprites | sprites << 6) & 0x03030303;
    sprites = (sprites | sprites << 3) & 0x11111111;
    return (uint64_t)(sprites | sprites << 2) << FIRST_SPRITE_SLOT;
}

uint64_t sprite_dma_slots(const struct lor_machine *m)
{
    if (!(m->sprite_dma.active | m->sprite_dma.reloading) || !dma_enabled(m, DMACON_SPREN))
        return 0;
    uint32_t wanting = m->sprite_dma.active;
    if (UNLIKELY(m->agnus.fmode & FMODE_SSCAN2))
        wanting &= ~sprites_resting(m);
    return slots_of(wanting | m->sprite_dma.reloading);
}

uint64_t sprite_dma_routine_slots(const struct lor_machine *m, uint64_t slots)
{
    unsigned before_run = (unsigned)m->bitplanes.inputs.start - 1;
    if (before_run <= LAST_SPRITE_SLOT)
        slots &= ~(UINT64_C(1) << before_run);
    return slots & ~(m->slots.plan.in_run | slots_of(m->sprite_dma.reloading));
}

bool sprite_dma_take_both(struct lor_machine *m, unsigned n)
{
    unsigned mode = sprite_fetch_mode(m->agnus.fmode);
    uint32_t pointer = m->sprite_dma.pointers[n], bytes = fetch_bytes(mode);
    uint64_t data = chip_fetch(m, pointer, mode), datb = chip_fetch(m, pointer + bytes, mode);
    if (!sprites_take_both(m, n, data, datb))
        return false;
    __builtin_prefetch(m->memory.ram + ((pointer + HOST_CACHE_LINE) & m->memory.chip_mask));
    m->sprite_dma.pointers[n] = pointer + 2 * bytes;
    chip_leave_on_bus(m, (uint16_t)(datb >> 48));
    return true;
}

bool sprite_dma_step(struct lor_machine *m, int h)
{
    struct sprite_dma *s = &m->sprite_dma;
    unsigned n = sprite_of_slot(h) % SPRITES;
    bool second = (h - FIRST_SPRITE_SLOT) & 2;
    unsigned mode = sprite_fetch_mode(m->agnus.fmode);
    if (UNLIKELY(m->now == s->enabled_at + 1)) { /* in time to move the pointer, but not to get the slot */
        s->pointers[n] += fetch_bytes(mode);
        return false;
    }
    uint64_t data = chip_fetch(m, s->pointers[n], mode);
    uint16_t word = (uint16_t)(data >> 48);
    chip_report(m, BUS_SPRITE, n, s->pointers[n], word, false);
    s->pointers[n] += fetch_bytes(mode);
    chip_leave_on_bus(m, word);

    if (s->reloading >> n & 1) {
        take_control_word(m, n, second, word);
        if (m->beam.v !=
            beam_last_blank_line(m)) /* a field's first control words cannot start a sprite at once */
            compare(m, n);
        sprites_write(m, n, second ? SPRITE_CTL : SPRITE_POS, data);
    } else {
        sprites_write(m, n, second ? SPRITE_DATB : SPRITE_DATA, data);
    }
    return true;
}
