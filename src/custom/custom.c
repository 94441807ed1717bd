#include "custom/registers.h"
#include "denise/sprites.h"
#include "machine/machine.h"

enum { FLOATING_BUS = 0xFFFF, CYCLE_SLOTS = 2 };

/* The word that DMA moved in the slot before this one, if any did. The blitter's words are not kept. */
static bool last_dma_word(struct lor_machine *m, uint16_t *word)
{
    if (m->agnus.bus_word_time == m->now - 1) {
        *word = m->agnus.bus_word;
        return true;
    }
    return bitplanes_last_word(m, word);
}

/* What the processor gets otherwise. An OCS Agnus leaves the data lines alone for BLTDDAT, so they keep a
 * word for as long as the processor's cycle lasts. */
static uint16_t idle_bus(const struct lor_machine *m, unsigned reg)
{
    if (m->config.agnus == LOR_OCS && reg == REG_BLTDDAT && m->now - m->agnus.bus_word_time <= CYCLE_SLOTS)
        return m->agnus.bus_word;
    return m->config.agnus == LOR_AGA ? 0 : FLOATING_BUS;
}

/* A register has no read or write line: its address says which it is. So one that is read by mistake takes
 * whatever the data lines still hold. */
static OUT_OF_LINE uint16_t read_unreadable(struct lor_machine *m, unsigned reg)
{
    copper_fall_in_after_turn(m);
    if (beam_h(m) <= LAST_AUDIO_SLOT + CYCLE_SLOTS)
        audio_fall_in(m);
    if (reg >= REG_COLOR00 && reg < REG_HTOTAL && m->denise.screen.bplcon2 & BPLCON2_RDRAM)
        return denise_read(m, reg);
    uint16_t residue = m->cpu.irc;
    bool after_dma = last_dma_word(m, &residue);
    if (m->config.agnus != LOR_AGA || register_info(reg)->access == ACCESS_STROBE)
        custom_write(m, reg, residue);
    return after_dma ? residue : idle_bus(m, reg);
}

uint16_t custom_read(struct lor_machine *m, unsigned reg)
{
    const struct register_info *info = register_info(reg);
    if (LIKELY(info->read && (info->since == LOR_OCS || register_exists(m, reg))))
        return info->read(m, reg);
    return read_unreadable(m, reg);
}

static lor_chipset revision_with(const struct lor_machine *m, const struct register_info *info)
{
    return info->chips & IN_DENISE ? m->config.denise : m->config.agnus;
}

static FORCE_INLINE void write_now(struct lor_machine *m, const struct register_info *info, unsigned reg,
                                   uint16_t value)
{
    clues_note_write(&m->clues, reg, value);
    if (info->write && (info->since == LOR_OCS || revision_with(m, info) >= info->since))
        info->write(m, reg, value);
}

static OUT_OF_LINE void write_at_length(struct lor_machine *m, unsigned reg, uint16_t value)
{
    const struct register_info *info = register_info(reg);
    if (reg == REG_BPLCON3)
        clues_switch_bank(m);
    write_now(m, info, reg, value);
    if (!info->late || m->config.agnus < info->since)
        return;
    unsigned delay = info->delay_now ? info->delay_now(m) : info->delay;
    if (delay)
        custom_write_late(m, reg, value, delay);
    else
        info->late(m, reg, value);
}

/* The cases are in separate functions so that the common one saves no registers. */
void custom_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    const struct register_info *info = register_info(reg);
    if (info->late || reg == REG_BPLCON3)
        write_at_length(m, reg, value);
    else
        write_now(m, info, reg, value);
}

static void arrive(struct lor_machine *m, unsigned reg, uint16_t value)
{
    if (reg == LATE_BPLEN)
        bitplanes_write(m, reg, value);
    else if (reg == LATE_REQUEST)
        interrupts_show(m, value);
    else if (reg == LATE_ATTACH)
        sprites_attach(m, value);
    else if (register_info(reg)->late)
        register_info(reg)->late(m, reg, value);
}

void custom_write_late(struct lor_machine *m, unsigned reg, uint16_t value, unsigned delay)
{
    struct late_writes *late = &m->late_writes;
    if (late->count == LATE_WRITES) { /* the bus cannot carry so many in so few slots */
        arrive(m, reg, value);
        return;
    }
    int64_t due = m->now + delay;
    unsigned n = late->count++;
    for (; n > 0 && late->queue[n - 1].due > due; n--)
        memcpy(&late->queue[n], &late->queue[n - 1], sizeof late->queue[n]);
    late->queue[n].due = due;
    late->queue[n].reg = (uint16_t)reg;
    late->queue[n].value = value;
    if (n == 0)
        event_schedule(m, EVENT_REGISTER, due);
}

void custom_event(struct lor_machine *m)
{
    struct late_writes *late = &m->late_writes;
    if (!late->count)
        return;
    struct late_write write = late->queue[0];
    late->count--;
    for (unsigned n = 0; n < late->count; n++)
        memcpy(&late->queue[n], &late->queue[n + 1], sizeof write);
    memset(&late->queue[late->count], 0, sizeof write);
    if (late->count)
        event_schedule(m, EVENT_REGISTER, late->queue[0].due);
    arrive(m, write.reg, write.value);
}
