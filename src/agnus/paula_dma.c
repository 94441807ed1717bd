#include "agnus/paula_dma.h"

#include "agnus/chip_ram.h"
#include "machine/machine.h"

enum { LAST_DISK_SLOT = 0x0B, FIRST_AUDIO_SLOT = 0x0D, SLOT_SPACING = 2 };

enum { LOW_HALF = 2, POINTER_MASK = 0x1FFFFE };

void paula_dma_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct paula_dma *dma = &m->paula_dma;
    uint32_t *pointer = reg < REG_AUD0LCH ? &dma->dskpt : &dma->audlc[(reg - REG_AUD0LCH) / AUDIO_STRIDE];
    uint32_t whole =
        reg & LOW_HALF ? (*pointer & 0xFFFF0000) | value : (uint32_t)value << 16 | (*pointer & 0xFFFF);
    *pointer = whole & POINTER_MASK;
}

void paula_dma_request_audio(struct lor_machine *m, unsigned channels)
{
    channels = (channels | channels << 2) & 0x33; /* spreads the four bits SLOT_SPACING apart */
    m->agnus.paula_slots |= ((channels | channels << 1) & 0x55) << FIRST_AUDIO_SLOT;
}

/* Fewer than three words take the later slots. */
void paula_dma_request_disk(struct lor_machine *m, unsigned words, bool to_memory)
{
    m->paula_dma.disk_to_memory = to_memory;
    for (unsigned i = 0; i < words; i++)
        m->agnus.paula_slots |= 1U << (LAST_DISK_SLOT - SLOT_SPACING * i);
}

static uint32_t next_word(uint32_t pointer)
{
    return (pointer + 2) & POINTER_MASK;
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
    dma->dskpt = next_word(dma->dskpt);
}

static unsigned channel_of_slot(unsigned h)
{
    return (h - FIRST_AUDIO_SLOT) / SLOT_SPACING % AUDIO_CHANNELS;
}

static void audio_slot(struct lor_machine *m, unsigned channel)
{
    struct paula_dma *dma = &m->paula_dma;
    uint16_t word = chip_read(m, dma->audpt[channel]);
    chip_leave_on_bus(m, word);
    chip_report(m, BUS_AUDIO, channel, dma->audpt[channel], word, false);
    bool restart = audio_take_word(m, channel, word);
    dma->audpt[channel] = restart ? dma->audlc[channel] : next_word(dma->audpt[channel]);
}

bool paula_dma_slot_is_routine(const struct lor_machine *m, unsigned h, uint32_t *pointer)
{
    *pointer = m->paula_dma.audpt[channel_of_slot(h)];
    return h > LAST_DISK_SLOT && audio_word_is_routine(m, channel_of_slot(h));
}

void paula_dma_slot(struct lor_machine *m, unsigned h)
{
    m->agnus.paula_slots &= ~(1U << h);
    if (h <= LAST_DISK_SLOT)
        disk_slot(m);
    else
        audio_slot(m, channel_of_slot(h));
}
