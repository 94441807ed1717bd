#include "paula/mixer.h"

#include <string.h>

#include "machine/machine.h"

enum { LEFT, RIGHT };

/* Two channels at full volume reach three quarters of the range, which leaves room for the filters'
 * overshoot. */
enum {
    GAIN_BITS = 9,
    GAIN = 3 << (GAIN_BITS - 1),
    GUARD_BITS = 4,
    ROUNDING = 1 << (GAIN_BITS + GUARD_BITS - 1)
};

/* ---- Samples ---- */

static int16_t clip(int32_t value)
{
    value = value > INT16_MAX ? INT16_MAX : value;
    return (int16_t)(value < INT16_MIN ? INT16_MIN : value);
}

/* The loop has a fixed length, and no branch, for the compiler to turn into vector code. */
enum { GROUP = 8 };

static void pan_group(const int32_t *restrict left, const int32_t *restrict right,
                      int16_t (*restrict pairs)[2], int16_t far)
{
    int16_t near = (int16_t)(GAIN - far);
    for (int i = 0; i < GROUP; i++) {
        int32_t l = left[i] >> (STEP_UNIT_BITS - GUARD_BITS);
        int32_t r = right[i] >> (STEP_UNIT_BITS - GUARD_BITS);
        pairs[i][LEFT] = clip((l * near + r * far + ROUNDING) >> (GAIN_BITS + GUARD_BITS));
        pairs[i][RIGHT] = clip((r * near + l * far + ROUNDING) >> (GAIN_BITS + GUARD_BITS));
    }
}

static void keep_samples(struct mixer *mixer, int16_t (*pairs)[2], uint32_t count)
{
    uint32_t end = (mixer->ring_first + mixer->ring_count) % MIXER_RING;
    uint32_t before_wrap = count < MIXER_RING - end ? count : MIXER_RING - end;
    memcpy(mixer->ring[end], pairs, before_wrap * sizeof *pairs);
    memcpy(mixer->ring[0], pairs + before_wrap, (count - before_wrap) * sizeof *pairs);
    mixer->ring_count += count;
    if (mixer->ring_count > MIXER_RING) {
        mixer->ring_first = (mixer->ring_first + mixer->ring_count) % MIXER_RING;
        mixer->ring_count = MIXER_RING;
    }
}

/* Adds up one side's first `count` rises into `levels`, and moves the rest to the front. */
static void integrate(struct mixer *mixer, unsigned side, int32_t *levels, uint32_t count)
{
    int32_t *rise = mixer->rise[side];
    uint32_t sum = (uint32_t)mixer->sum[side];
    for (uint32_t i = 0; i < count; i++) {
        sum += (uint32_t)rise[i];
        levels[i] = (int32_t)sum;
    }
    mixer->sum[side] = (int32_t)sum;
    memmove(rise, rise + count, MIXER_TAIL * sizeof *rise);
    memset(rise + MIXER_TAIL, 0, count * sizeof *rise);
}

static void finish_samples(struct lor_machine *m, uint32_t count)
{
    struct mixer *mixer = &m->mixer;
    int32_t levels[2][MIXER_BLOCK + GROUP];
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        integrate(mixer, side, levels[side], count);
        memset(&levels[side][count], 0, GROUP * sizeof levels[0][0]);
    }
    if (m->choices.sound_filters)
        filters_run(&mixer->design, mixer->filter, m->model->filters.led_is_always_on || board_power_light(m),
                    levels[LEFT], levels[RIGHT], count);

    int16_t pairs[MIXER_BLOCK + GROUP][2];
    int16_t far = (int16_t)(GAIN * (100 - m->choices.stereo_separation) / 200);
    for (uint32_t i = 0; i < count; i += GROUP)
        pan_group(&levels[LEFT][i], &levels[RIGHT][i], &pairs[i], far);
    keep_samples(mixer, pairs, count);
    mixer->drawn = mixer->drawn > count ? mixer->drawn - count : 0;
}

/* With no step in reach, filters that one more sample leaves unchanged will stay so, and the sample repeats.
 */
static uint32_t finish_silence(struct lor_machine *m, uint32_t count)
{
    struct mixer *mixer = &m->mixer;
    struct filter_state before[2];
    memcpy(before, mixer->filter, sizeof before);
    finish_samples(m, 1);
    if (memcmp(before, mixer->filter, sizeof before) != 0)
        return 1;

    int16_t pairs[MIXER_BLOCK][2];
    const int16_t *last = mixer->ring[(mixer->ring_first + mixer->ring_count - 1) % MIXER_RING];
    for (uint32_t i = 0; i < count - 1; i++)
        memcpy(pairs[i], last, sizeof pairs[i]);
    keep_samples(mixer, pairs, count - 1);
    return count;
}

static void start_block(struct mixer *mixer, int64_t time)
{
    mixer->first_sample = (uint32_t)(mixer_position(mixer, time) >> MIXER_FRACTION_BITS);
    mixer->block_end = mixer->sample_rate ? time + mixer->block_time : NEVER;
}

void mixer_finish(struct lor_machine *m, int64_t time)
{
    struct mixer *mixer = &m->mixer;
    uint32_t count = mixer_index(mixer, mixer_position(mixer, time));
    mixer_draw_steps(mixer);
    if (count > MIXER_BLOCK)
        count = 0; /* the time is not in this block: a damaged state has been loaded */
    if (count && !mixer->drawn && m->choices.shortcuts)
        count -= finish_silence(m, count);
    if (count)
        finish_samples(m, count);
    start_block(mixer, time);
}

size_t lor_read_sound(lor_machine *machine, int16_t *samples, size_t capacity)
{
    struct mixer *mixer = &machine->mixer;
    uint32_t count = capacity < mixer->ring_count ? (uint32_t)capacity : mixer->ring_count;
    if (!count || !samples)
        return 0;
    size_t room = MIXER_RING - mixer->ring_first;
    size_t before_wrap = count < room ? count : room;
    memcpy(samples, mixer->ring[mixer->ring_first], before_wrap * sizeof mixer->ring[0]);
    memcpy(samples + 2 * before_wrap, mixer->ring[0], (count - before_wrap) * sizeof mixer->ring[0]);
    mixer->ring_count -= count;
    /* A host that keeps up then uses only the front of the ring, which stays in its cache. */
    mixer->ring_first = mixer->ring_count ? (mixer->ring_first + count) % MIXER_RING : 0;
    return count;
}

/* ---- Settings and states ---- */

static uint32_t wanted_rate(const struct lor_machine *m)
{
    return m->choices.mixes ? m->choices.sample_rate : 0;
}

static void set_rate(struct lor_machine *m)
{
    struct mixer *mixer = &m->mixer;
    mixer->sample_rate = wanted_rate(m);
    uint64_t clock_rate = (uint64_t)machine_clock_rate(m);
    mixer->samples_per_clock =
        (((uint64_t)mixer->sample_rate << MIXER_FRACTION_BITS) + clock_rate / 2) / clock_rate;
    if (!mixer->sample_rate)
        return;
    mixer->block_time = (int64_t)(((uint64_t)MIXER_BLOCK << MIXER_FRACTION_BITS) / mixer->samples_per_clock);
    filters_design(&mixer->design, &m->model->filters, mixer->sample_rate);
    if (!mixer->has_steps)
        step_table_build(&mixer->steps);
    mixer->has_steps = true;
}

/* As if the channels had held their present levels for ever. */
static void settle(struct lor_machine *m)
{
    struct mixer *mixer = &m->mixer;
    const struct audio_channel *channel = m->paula.audio.channel;
    int levels[2] = { channel[0].level + channel[3].level, channel[1].level + channel[2].level };
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        int32_t level = levels[side] * STEP_UNIT;
        mixer->sum[side] = level;
        mixer->filter[side] = (struct filter_state){ level, level, { level, level }, level };
    }
}

void mixer_remember(const struct lor_machine *m, struct mixer_memory *memory)
{
    const struct mixer *mixer = &m->mixer;
    memory->sample_rate = mixer->sample_rate;
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        memory->sum[side] = mixer->sum[side];
        memory->filter[side] = mixer->filter[side];
        memcpy(memory->tail[side], mixer->rise[side], sizeof memory->tail[side]);
    }
}

void mixer_resume(struct lor_machine *m, const struct mixer_memory *memory)
{
    struct mixer *mixer = &m->mixer;
    set_rate(m);
    start_block(mixer, m->now);
    memset(mixer->rise, 0, sizeof mixer->rise);
    mixer->steps_waiting = 0;
    mixer->drawn = MIXER_TAIL;
    if (!memory || memory->sample_rate != mixer->sample_rate) {
        settle(m);
        return;
    }
    for (unsigned side = LEFT; side <= RIGHT; side++) {
        mixer->sum[side] = memory->sum[side];
        mixer->filter[side] = memory->filter[side];
        memcpy(mixer->rise[side], memory->tail[side], sizeof memory->tail[side]);
    }
}

void mixer_power_on(struct lor_machine *m)
{
    m->mixer.ring_first = m->mixer.ring_count = 0;
    mixer_resume(m, NULL);
}

void mixer_follow_choices(struct lor_machine *m)
{
    if (m->mixer.sample_rate != wanted_rate(m))
        mixer_power_on(m);
}
