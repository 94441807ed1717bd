/* audio.h: the four sound channels.
 *
 * A channel plays a word as two signed bytes, each held for one period. The next word waits in AUDxDAT, put
 * there by DMA or by the processor. A channel that modulates is silent, and its words go to the next
 * channel's volume or period instead. Source: the state diagram in the Amiga Hardware Reference Manual,
 * chapter 5. */
#ifndef PAULA_AUDIO_H
#define PAULA_AUDIO_H

#include <stdbool.h>
#include <stdint.h>

enum { AUDIO_CHANNELS = 4, LONGEST_PERIOD = 0x10000 };

/* The values are the diagram's. */
enum audio_state {
    AUDIO_IDLE = 0,
    AUDIO_STARTING = 1, /* waits for a word that only restarts Agnus's pointer */
    AUDIO_HIGH_BYTE = 2,
    AUDIO_LOW_BYTE = 3,
    AUDIO_FIRST_WORD = 5, /* waits for the first word to play */
};

struct audio_channel {
    int64_t period_end;         /* NEVER unless a byte is playing */
    int64_t needless_interrupt; /* when the latest was due that found its bit set already, and was not sent */
    uint16_t len, per, dat;
    uint16_t words_left;
    uint16_t buffer; /* the word being played */
    int16_t level;   /* sample times volume, at the output pin */
    uint8_t vol;     /* 0 to 64 */
    uint8_t state;   /* enum audio_state */
    bool dma;
    bool wrapped; /* the length ran out: interrupt when the word just fetched begins */
};

struct audio {
    struct audio_channel channel[AUDIO_CHANNELS];
    uint8_t requests; /* a bit for each channel that wants a word */
};

static inline int64_t audio_period(const struct audio_channel *c)
{
    return c->per ? c->per : LONGEST_PERIOD;
}

/* When the word that is being played ends. */
static inline int64_t audio_word_end(const struct audio_channel *c)
{
    return c->period_end + (c->state == AUDIO_HIGH_BYTE ? audio_period(c) : 0);
}

struct lor_machine;

void audio_power_on(struct lor_machine *m);
void audio_reset(struct lor_machine *m);

/* Whether the shortcuts may run each channel by itself. */
bool audio_channels_are_independent(const struct lor_machine *m);

/* Whether a channel has DMA, and its bit in INTREQ is set already. */
bool audio_interrupt_is_needless(const struct lor_machine *m, unsigned n);

/* Ends every period that is due at or before `time`. */
void audio_run(struct lor_machine *m, int64_t time);
void audio_event(struct lor_machine *m);

/* Finishes the sound up to m->now. It comes before any change to the filters. */
void audio_flush(struct lor_machine *m);

/* `reg` is AUDxLEN, AUDxPER, AUDxVOL or AUDxDAT. */
void audio_write(struct lor_machine *m, unsigned reg, uint16_t value);

/* `enabled` has a bit for each channel whose DMA is now on. */
void audio_set_dma(struct lor_machine *m, unsigned enabled);

/* INTREQ has just lost these bits. Call audio_run() for the slot before, first. */
void audio_interrupts_cleared(struct lor_machine *m, unsigned bits);

/* Hands the channels' requests to Agnus. */
void audio_line(struct lor_machine *m);

/* Whether the next word only joins those that are being played, and so can lead to no interrupt. */
bool audio_word_is_routine(const struct lor_machine *m, unsigned channel);

/* A word arrives in AUDxDAT. Returns true if Agnus is now to return its pointer to AUDxLC. */
bool audio_take_word(struct lor_machine *m, unsigned channel, uint16_t word);

#endif
