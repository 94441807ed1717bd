#include "agnus/refresh.h"

enum {
    DMACON_WRITABLE = 0x07FF,
    BPLEN_DELAY = 2, /* more slots: the sequencer decides further ahead than the other channels */
};

void agnus_reset(struct lor_machine *m)
{
    agnus_write_dmacon(m, REG_DMACON, DMACON_WRITABLE);
    agnus_write_mode(m, REG_BPLCON0, 0);
    agnus_write_mode(m, REG_FMODE, 0);
    beam_reset(m);
    copper_reset(m);
    blitter_reset(m);
}

void agnus_line_event(struct lor_machine *m)
{
    copper_fall_in(m);
    denise_finish_line(m);
    bool strobed = m->bitplanes.fetch_time != m->now - 1;
    m->agnus.refresh_pointer += REFRESH_SLOTS * refresh_step(m);
    denise_end_line(m, strobed);
    bool begins_field = beam_next_line(m);
    if (begins_field)
        copper_begin_field(m);
    if (m->model->has_first_chips ? m->beam.v == 1 : begins_field)
        interrupts_raise(m, INT_VERTB, 0);
    if (m->beam.scan == 0) {
        cpu_end_run(&m->cpu);
        picture_end_field(m);
        denise_begin_field(m);
    }
    picture_begin_line(m);
    bitplanes_begin_line(m);
    sprite_dma_begin_line(m);
    if (strobed)
        paula_line(m);
    else
        audio_fall_in(m);
    slots_begin_line(m);
    board_line(m);
    if (m->beam.v % LINES_BETWEEN_LOOKS == 0)
        clues_look_at_line(m);
}

uint16_t agnus_read_dmaconr(struct lor_machine *m, unsigned reg)
{
    (void)reg;
    return m->agnus.dmacon | blitter_status(m);
}

void agnus_write_dmacon(struct lor_machine *m, unsigned reg, uint16_t value)
{
    (void)reg;
    uint16_t before = m->agnus.dmacon;
    uint16_t after = set_or_clear(before, value) & DMACON_WRITABLE;
    unsigned changed = before ^ after;
    if (!changed)
        return;
    if (changed & (DMACON_DMAEN | DMACON_COPEN))
        copper_fall_in(m);
    if (changed & (DMACON_DMAEN | DMACON_BLTEN))
        blitter_fall_in(m);
    bool had_sprites = dma_enabled(m, DMACON_SPREN);
    m->agnus.dmacon = after;
    if (changed & DMACON_BLTPRI)
        contention_choose_table(m);
    if (changed == DMACON_BLTPRI) /* as some programs do round every wait for the blitter */
        return;
    if (!had_sprites && dma_enabled(m, DMACON_SPREN))
        m->sprite_dma.enabled_at = m->now;
    if (changed & (DMACON_DMAEN | DMACON_BPLEN))
        custom_write_late(m, LATE_BPLEN, dma_enabled(m, DMACON_BPLEN), BPLEN_DELAY);
    paula_dmacon_changed(m, before);
    copper_plan(m, m->now);
    slots_plan_dma(m);
}

void agnus_write_mode(struct lor_machine *m, unsigned reg, uint16_t value)
{
    uint16_t *mode = reg == REG_BPLCON0 ? &m->agnus.bplcon0 : &m->agnus.fmode;
    if (*mode == value)
        return;
    bitplanes_settle(m);
    *mode = value;
    bitplanes_update(m);
    slots_plan_dma(m);
}
