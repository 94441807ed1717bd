/* agnus.h: what Agnus's channels share: DMACON, the width of their pointers, and the start of each line. */
#ifndef AGNUS_AGNUS_H
#define AGNUS_AGNUS_H

#include <stdint.h>

struct lor_machine;

struct agnus {
    uint16_t dmacon;
    uint16_t bplcon0, fmode; /* Agnus's own copies */
    uint32_t paula_slots;    /* bit h: disk or audio DMA will take slot h of this line */
    uint16_t bus_word;       /* the latest word of Copper, sprite, sound or disk DMA */
    int64_t bus_word_time;
    uint32_t refresh_pointer; /* as it would be at the start of this line */
};

void agnus_reset(struct lor_machine *m);
void agnus_line_event(struct lor_machine *m);

uint16_t agnus_read_dmaconr(struct lor_machine *m, unsigned reg);
void agnus_write_dmacon(struct lor_machine *m, unsigned reg, uint16_t value);
void agnus_write_mode(struct lor_machine *m, unsigned reg, uint16_t value); /* BPLCON0 and FMODE */

/* A pointer after a write to one of its halves; the high half has the lower address. */
static inline uint32_t pointer_with_half(uint32_t pointer, unsigned reg, uint16_t value)
{
    enum { HIGH_BITS = 0x001F, LOW_BITS = 0xFFFE };
    if (reg & 2)
        return (pointer & 0xFFFF0000) | (value & LOW_BITS);
    return (pointer & 0xFFFF) | (uint32_t)(value & HIGH_BITS) << 16;
}

#endif
