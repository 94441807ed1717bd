/* mixer.h: from the levels on Paula's pins to samples at the host's rate.
 *
 * The channels report each change of level, and the mixer draws a band-limited step at that exact moment, so
 * its work follows the music and not the colour clock. Sample n lies at n / rate seconds after power-on, and
 * all arithmetic is in integers: neither the host nor the way a run is divided changes a bit of the sound.
 * The mixer only listens. Nothing in the machine depends on it. */
#ifndef PAULA_MIXER_H
#define PAULA_MIXER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "paula/filters.h"
#include "paula/step_table.h"

enum {
    MIXER_BLOCK = 512,          /* samples that are gathered before they are finished */
    MIXER_TAIL = STEP_TAPS + 1, /* samples that a step may reach beyond those */
    MIXER_STEPS = 256,          /* steps that are gathered before they are drawn */
    MIXER_FRACTION_BITS = 32,   /* of a position among the samples */
    MIXER_RING = 1 << 16,       /* a third of a second at the highest rate */
};

/* All that the sound to come owes to the past. A state that carries it resumes with the very same samples. */
struct mixer_memory {
    uint32_t sample_rate;
    int32_t sum[2];              /* of every rise up to the last finished sample */
    int32_t tail[2][MIXER_TAIL]; /* the rises that lie beyond it */
    struct filter_state filter[2];
};

struct mixer_step {
    int64_t time;
    int32_t change;
    uint32_t channel;
};

struct mixer {
    uint64_t samples_per_clock; /* with 32 fraction bits; 0 if no sound is wanted */
    int64_t block_time;         /* colour clocks in a block */
    int64_t block_end;          /* the time at which the block is full */
    uint32_t first_sample;      /* the number of the sample in rise[][0] */
    uint32_t sample_rate;
    size_t steps_waiting;
    struct mixer_step waiting[MIXER_STEPS];
    uint32_t drawn; /* rise[][] is all zeros from here on */
    int32_t sum[2];
    struct filter_design design;
    struct filter_state filter[2];
    _Alignas(max_align_t) int32_t rise[2][MIXER_BLOCK + STEP_TAPS + STEP_MARGIN];

    bool has_steps;
    _Alignas(max_align_t) struct step_table steps;

    uint32_t ring_first, ring_count;
    int16_t ring[MIXER_RING][2];
};

struct lor_machine;

/* The place of a time among the samples. Only the low 32 bits of the sample's number are kept. */
static inline uint64_t mixer_position(const struct mixer *mixer, int64_t time)
{
    return (uint64_t)time * mixer->samples_per_clock;
}

/* In rise[][]. */
static inline uint32_t mixer_index(const struct mixer *mixer, uint64_t position)
{
    return (uint32_t)(position >> MIXER_FRACTION_BITS) - mixer->first_sample;
}

/* Starts afresh at m->now, with no samples waiting. */
void mixer_power_on(struct lor_machine *m);

/* Follows a change in m->choices. */
void mixer_follow_choices(struct lor_machine *m);

/* Steps are drawn many at a time, while their table is in the host's nearest cache. */
void mixer_draw_steps(struct mixer *mixer);
void mixer_draw_steps_in_fours(struct mixer *mixer); /* as a host does that has no AVX2 */

/* A channel's level changed, or not, at `time`, which lies between the last mixer_finish() and block_end.
 * Only while there is a sample rate. */
static inline void mixer_step(struct mixer *mixer, unsigned channel, int64_t time, int change)
{
    mixer->waiting[mixer->steps_waiting] = (struct mixer_step){ time, change, channel };
    mixer->steps_waiting += change != 0;
    if (mixer->steps_waiting == MIXER_STEPS)
        mixer_draw_steps(mixer);
}

/* Finishes the samples before `time`, which is no later than block_end, and starts a new block. Every step
 * before then must have been reported. */
void mixer_finish(struct lor_machine *m, int64_t time);

/* For states, between runs. Once the rest of a state is in place, mixer_resume() goes on from its time; the
 * memory may be NULL, or one made at another rate, at the cost of a faint click. */
void mixer_remember(const struct lor_machine *m, struct mixer_memory *memory);
void mixer_resume(struct lor_machine *m, const struct mixer_memory *memory);

#endif
