/* paula_dma.h: Agnus's half of disk and audio DMA.
 *
 * Paula has no address bus. Once a line it tells Agnus which of its seven slots it wants, and Agnus, which
 * holds the pointers, moves a word in each. */
#ifndef AGNUS_PAULA_DMA_H
#define AGNUS_PAULA_DMA_H

#include <stdbool.h>
#include <stdint.h>

#include "paula/audio.h"

enum { LAST_DISK_SLOT = 0x0B, FIRST_AUDIO_SLOT = 0x0D, LAST_AUDIO_SLOT = 0x13, PAULA_SLOT_SPACING = 2 };

enum { PAULA_POINTER_MASK = 0x1FFFFE };

struct paula_dma {
    uint32_t dskpt;
    uint32_t audlc[AUDIO_CHANNELS], audpt[AUDIO_CHANNELS];
    bool disk_to_memory;
};

static inline uint32_t paula_dma_next_word(uint32_t pointer)
{
    return (pointer + 2) & PAULA_POINTER_MASK;
}

struct lor_machine;

/* `reg` is half of DSKPT or of an AUDxLC. */
void paula_dma_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* These two are for the start of a line, before its slots are planned. */
void paula_dma_request_audio(struct lor_machine *m, unsigned channels);
void paula_dma_request_disk(struct lor_machine *m, unsigned words, bool to_memory);

/* Bit h is set for each requested slot h that would do no more than read a word. */
uint32_t paula_dma_routine_slots(const struct lor_machine *m);

static inline unsigned channel_of_slot(unsigned h)
{
    return (h - FIRST_AUDIO_SLOT) / PAULA_SLOT_SPACING % AUDIO_CHANNELS;
}

/* Slot h, which was requested, has come. */
void paula_dma_slot(struct lor_machine *m, unsigned h);

#endif
