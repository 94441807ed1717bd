/* audio_ahead.h: the shortcut that lets the sound channels' slots run ahead of their words.
 *
 * A channel that DMA keeps fed asks for a word every two periods, whatever the words are. So for many lines
 * its slots are only marked. The words are read and played afterwards, in one go, before anybody writes them
 * or touches the channels. A run ends before a word that could raise an interrupt. */
#ifndef PAULA_AUDIO_AHEAD_H
#define PAULA_AUDIO_AHEAD_H

#include "agnus/slots.h"
#include "paula/audio.h"

/* Slots from the start of the run, or all ones for true. */
typedef int16_t channel_times __attribute__((vector_size(AUDIO_CHANNELS * sizeof(int16_t))));

enum { SAMPLE_BLOCK_BYTES = 1024, SAMPLE_BLOCKS = 2048 };

struct audio_ahead {
    int64_t until; /* lines that begin before then may be planned; 0 if it is not running */
    int64_t began, next_try;
    channel_times word_time, next_word;
    channel_times line, asks;   /* the latest line's start, and whether the channel has its slot there */
    channel_times asked_before; /* the start of the last line before that in which it had */
    struct range words[2 * AUDIO_CHANNELS]; /* up to each sample's end, and from its start */
    struct range all_words;
    bool has_words[SAMPLE_BLOCKS]; /* for each block of chip RAM */
};

/* Marks the slots of the line that begins now. Returns false if the channels must ask for themselves. */
bool audio_run_ahead(struct lor_machine *m);

/* Whether a word of the run lies in a range of chip RAM. */
bool audio_may_read(const struct lor_machine *m, struct range range);

/* For audio_fall_in(). The slots of this line that are still to come join slots.marked_dma. */
void audio_end_run(struct lor_machine *m);

#endif
