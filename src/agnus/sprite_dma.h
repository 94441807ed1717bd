/* sprite_dma.h: sprite DMA.
 *
 * Each sprite has two slots early in the line. On its stop line, and on the last blanked line, they fetch the
 * control words; from its start line on they fetch data. Agnus learns those lines from any write to SPRxPOS
 * and SPRxCTL, and never reloads a pointer by itself. */
#ifndef AGNUS_SPRITE_DMA_H
#define AGNUS_SPRITE_DMA_H

#include <stdbool.h>
#include <stdint.h>

struct lor_machine;

enum { SPRITES = 8, FIRST_SPRITE_SLOT = 0x15, LAST_SPRITE_SLOT = 0x33, SPRITE_SLOT_STRIDE = 4 };

struct sprite_dma {
    uint32_t pointers[SPRITES];
    uint16_t start[SPRITES], stop[SPRITES];
    uint8_t active;     /* a bit for each sprite: it fetches data */
    uint8_t reloading;  /* it fetches control words on this line */
    uint8_t doubled;    /* SH10, which with SSCAN2 shows each line of data twice */
    int64_t enabled_at; /* when the channel was last switched on */
};

void sprite_dma_begin_line(struct lor_machine *m);
void sprite_dma_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value);
void sprite_dma_write_control(struct lor_machine *m, unsigned reg, uint16_t value);

/* Slots until a write of SPRxPOS or SPRxCTL in this one has to arrive; 0 if nothing could tell. */
unsigned sprite_dma_delay(const struct lor_machine *m);

/* Bit h is set for each slot h that a sprite wants, as things stand. */
uint64_t sprite_dma_slots(const struct lor_machine *m);

/* Those of `slots` that would do no more than read a sprite's data. */
uint64_t sprite_dma_routine_slots(const struct lor_machine *m, uint64_t slots);

static inline unsigned sprite_of_slot(int h)
{
    return (unsigned)(h - FIRST_SPRITE_SLOT) / SPRITE_SLOT_STRIDE;
}

/* Shortcut for a sprite's two routine slots, of which m->now is the second. Returns false, having done
 * nothing, if it matters to Denise when each word comes. */
bool sprite_dma_take_both(struct lor_machine *m, unsigned n);

/* Runs one of those slots. Returns true if it uses the bus. */
bool sprite_dma_step(struct lor_machine *m, int h);

#endif
