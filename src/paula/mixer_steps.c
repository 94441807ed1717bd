/* mixer_steps.c: drawing the changes of level that have been gathered, each as a band-limited step. */
#include "machine/compiler.h"
#include "paula/mixer.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

enum { WEIGHT_BITS = 15 };

typedef void step_adder(int32_t *rise, const int16_t (*taps)[2], int early, int late);

static FORCE_INLINE void add_step_in_fours(int32_t *rise, const int16_t (*taps)[2], int early, int late)
{
#ifdef __SSE2__
    __m128i weights = _mm_set1_epi32((int)((uint32_t)late << 16 | (uint16_t)early));
#pragma GCC unroll 9
    for (int i = 0; i < STEP_TAPS + 4; i += 4) {
        __m128i *sums = (__m128i *)&rise[i];
        __m128i step = _mm_madd_epi16(_mm_loadu_si128((const __m128i *)taps[i]), weights);
        _mm_storeu_si128(sums, _mm_add_epi32(_mm_loadu_si128(sums), step));
    }
#else
    for (int i = 0; i < STEP_TAPS + 4; i++)
        rise[i] = (int32_t)((uint32_t)rise[i] +
                            (uint32_t)(taps[i][0] * (int16_t)early + taps[i][1] * (int16_t)late));
#endif
}

/* `add` works in vectors of `width` samples. Steps overlap, and a vector that was just stored can be loaded
 * again quickly only from the same place. */
static FORCE_INLINE void draw_steps(struct mixer *mixer, step_adder *add, unsigned width)
{
    const struct step_table *table = &mixer->steps;
    uint32_t drawn = mixer->drawn;
    for (const struct mixer_step *step = mixer->waiting, *end = step + mixer->steps_waiting; step < end;
         step++) {
        uint64_t position = mixer_position(mixer, step->time);
        uint32_t index = mixer_index(mixer, position);
        if (index > MIXER_BLOCK + 1)
            continue;
        uint32_t fraction = (uint32_t)position;
        unsigned phase = fraction >> (MIXER_FRACTION_BITS - STEP_PHASE_BITS);
        int weight = (int)(fraction << STEP_PHASE_BITS >> (MIXER_FRACTION_BITS - WEIGHT_BITS));
        int late = step->change * weight >> WEIGHT_BITS;

        unsigned side = (step->channel + 1) >> 1 & 1; /* 0 and 3 are on the left */
        unsigned lead = index % width;
        add(&mixer->rise[side][index - lead], &table->rise[phase][STEP_MARGIN - lead], step->change - late,
            late);
        drawn = drawn < index + STEP_TAPS ? index + STEP_TAPS : drawn;
    }
    mixer->drawn = drawn;
    mixer->steps_waiting = 0;
}

#ifdef __x86_64__
#define WITH_AVX2 __attribute__((target("avx2")))

static FORCE_INLINE WITH_AVX2 void add_step_in_eights(int32_t *rise, const int16_t (*taps)[2], int early,
                                                      int late)
{
    __m256i weights = _mm256_set1_epi32((int)((uint32_t)late << 16 | (uint16_t)early));
#pragma GCC unroll 5
    for (int i = 0; i < STEP_TAPS + 8; i += 8) {
        __m256i *sums = (__m256i *)&rise[i];
        __m256i step = _mm256_madd_epi16(_mm256_loadu_si256((const __m256i *)taps[i]), weights);
        _mm256_storeu_si256(sums, _mm256_add_epi32(_mm256_loadu_si256(sums), step));
    }
}

static WITH_AVX2 void draw_steps_in_eights(struct mixer *mixer)
{
    draw_steps(mixer, add_step_in_eights, 8);
}
#endif

void mixer_draw_steps_in_fours(struct mixer *mixer)
{
    draw_steps(mixer, add_step_in_fours, 4);
}

OUT_OF_LINE void mixer_draw_steps(struct mixer *mixer)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        draw_steps_in_eights(mixer);
        return;
    }
#endif
    mixer_draw_steps_in_fours(mixer);
}
