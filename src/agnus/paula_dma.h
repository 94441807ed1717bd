/* paula_dma.h: Agnus's half of disk and audio DMA.
 *
 * Paula has no address bus. Once a line it tells Agnus which of its seven slots it wants, and Agnus, which
 * holds the pointers, moves a word in each. */
#ifndef AGNUS_PAULA_DMA_H
#define AGNUS_PAULA_DMA_H

#include <stdbool.h>
#include <stdint.h>

struct paula_dma {
    uint32_t dskpt;
    uint32_t audlc[4], audpt[4];
    bool disk_to_memory;
};

struct lor_machine;

/* `reg` is half of DSKPT or of an AUDxLC. */
void paula_dma_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* These two are for the start of a line, before its slots are planned. */
void paula_dma_request_audio(struct lor_machine *m, unsigned channels);
void paula_dma_request_disk(struct lor_machine *m, unsigned words, bool to_memory);

/* Whether slot h would do no more than read a word, and from where. */
bool paula_dma_slot_is_routine(const struct lor_machine *m, unsigned h, uint32_t *pointer);

/* Slot h, which was requested, has come. */
void paula_dma_slot(struct lor_machine *m, unsigned h);

#endif
