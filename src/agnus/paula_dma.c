#include "agnus/paula_dma.h"

#include "agnus/chip_ram.h"
#include "machine/machine.h"

enum { LOW_HALF = 2 };

void paula_dma_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct paula_dma *dma = &m->paula_dma;
    uint32_t *pointer = reg < REG_AUD0LCH ? &dma->dskpt : &dma->audlc[(reg - REG_AUD0LCH) / AUDIO_STRIDE];
    uint32_t whole =
        reg & LOW_HALF ? (*pointer & 0xFFFF0000) | value : (uint32_t)value << 16 | (*pointer & 0xFFFF);
    *pointer = whole & PAULA_POINTER_MASK;
}

void paula_dma_request_audio(struct lor_machine *m, unsigned channels)
{
    channels = (channels | channels << 2) & 0x33; /* spreads the four bits PAULA_SLOT_SPACING apart */
    m->agnus.paula_slots |= ((channels | channels << 1) & 0x55) << FIRST_AUDIO_SLOT;
}

/* Fewer than three words take the later slots. */
void paula_dma_request_disk(struct lor_machine *m, unsigned words, bool to_memory)
{
    m->paula_dma.disk_to_memory = to_memory;
    for (unsigned i = 0; i < words; i++)
        m->agnus.paula_slots |= 1U << (LAST_DISK_SLOT - PAULA_SLOT_SPACING * i);
}

static OUT_OF_LINE void disk_slot(struct lor_machine *m)
{
    struct paula_dma *dma = &m->paula_dma;
    uint16_t word = 0;
    if (!dma->disk_to_memory) {
        word = chip_read(m, dma->dskpt);
        disk_take_word(m, word);
    } else if (disk_give_word(m, &word)) {
        chip_write(m, dma->dskpt, word);
    } else {
        return;
    }
    chip_leave_on_bus(m, word);
    chip_report(m, BUS_DISK, 0, dma->dskpt, word, dma->disk_to_memory);
    dma->dskpt = paula_dma_next_word(dma->dskpt);
}

static void audio_slot(struct lor_machine *m, unsigned channel)
{
    struct paula_dma *dma = &m->paula_dma;
    uint16_t word = chip_read(m, dma->audpt[channel]);
    chip_leave_on_bus(m, word);
    chip_report(m, BUS_AUDIO, channel, dma->audpt[channel], word, false);
    bool restart = audio_take_word(m, channel, word);
    dma->audpt[channel] = restart ? dma->audlc[channel] : paula_dma_next_word(dma->audpt[channel]);
}

uint32_t paula_dma_routine_slots(const struct lor_machine *m)
{
    uint32_t routine = 0;
    for (uint32_t slots = m->agnus.paula_slots & -(1U << FIRST_AUDIO_SLOT); slots; slots &= slots - 1)
        if (audio_word_is_routine(m, channel_of_slot((unsigned)__builtin_ctz(slots))))
            routine |= slots & -slots;
    return routine;
}

void paula_dma_slot(struct lor_machine *m, unsigned h)
{
    m->agnus.paula_slots &= ~(1U << h);
    if (h <= LAST_DISK_SLOT)
        disk_slot(m);
    else
        audio_slot(m, channel_of_slot(h));
}
