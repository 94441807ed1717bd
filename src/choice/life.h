/* life.h: whether a program has anything to show, and whether it is getting anywhere. */
#ifndef CHOICE_LIFE_H
#define CHOICE_LIFE_H

#include "machine/machine.h"

static inline uint32_t hash_mixed(uint32_t hash, uint32_t value)
{
    return ((hash << 5 | hash >> 27) ^ value) * 0x9E3779B1U;
}

/* A loop of one word is how players keep a channel silent. */
static inline bool channel_is_playing(const struct audio_channel *channel)
{
    return channel->dma && channel->vol && channel->len != 1;
}

/* Whether life_end_field() is going to look at the present field, and at which of its rows. */
bool life_looks_at_field(const struct lor_machine *m);
bool life_looks_at_row(int row);

bool makes_sound(const struct lor_machine *m);

/* Brings the counts of fields in m->clues up to date. */
void life_end_field(struct lor_machine *m);

#endif
