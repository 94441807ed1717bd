/* The samples that reach the host, measured. The figures that this prints are those in docs/sound.md. */
#include <math.h>

#include "board/probe.h"
#include "support/dice.h"

enum { TABLE = 0x10000, LENGTH = 8192, LEFT = 0, RIGHT = 1, FULL_LEVEL = 127 * 64 * 3 / 2 };

static const double PI = 3.14159265358979323846;

struct recording {
    double rate;
    int16_t pairs[LENGTH][2];
};

/* A square wave of the clock rate / (2 x period). */
static void play(struct lor_machine *m, unsigned channel, uint16_t word, unsigned period)
{
    unsigned base = channel * AUDIO_STRIDE;
    rig_store(m, TABLE + base, &word, 1);
    rig_write_pointer(m, REG_AUD0LCH + base, TABLE + base);
    rig_write(m, REG_AUD0LEN + base, 1);
    rig_write(m, REG_AUD0PER + base, (uint16_t)period);
    rig_write(m, REG_AUD0VOL + base, 64);
    rig_write(m, REG_DMACON, (uint16_t)(SET_CLEAR | DMACON_DMAEN | 1U << channel));
}

static double play_square(struct lor_machine *m, unsigned channel, unsigned period)
{
    play(m, channel, 0x7F81, period);
    return machine_clock_rate(m) / (2.0 * period);
}

static void take(struct lor_machine *m, struct recording *r, size_t count)
{
    r->rate = (double)lor_get(m, LOR_SAMPLE_RATE);
    for (size_t taken = 0; taken < count; taken += lor_read_sound(m, r->pairs[taken], count - taken))
        lor_run_frame(m);
}

/* What came before is thrown away. */
static void record(struct lor_machine *m, struct recording *r)
{
    lor_run_frame(m);
    lor_run_frame(m);
    while (lor_read_sound(m, r->pairs[0], LENGTH))
        continue;
    take(m, r, LENGTH);
}

static void set(struct lor_machine *m, lor_property property, int64_t value)
{
    assert_int_equal(lor_set(m, property, value), LOR_OK);
}

static void set_led(struct lor_machine *m, bool bright)
{
    cia_put(m, CIA_A, CIA_PRA, bright ? 0 : 2);
    cia_put(m, CIA_A, CIA_DDRA, 3);
}

/* ---- Instruments ---- */

struct wave {
    double cosine, sine;
};

/* sin^8, whose side lobes fall fast enough to ignore. Its mean is 35/128. */
static double window(int i, int count)
{
    double s = sin(PI * (i + 0.5) / count);
    s *= s;
    return s * s * s * s * 128 / 35;
}

static struct wave component(const struct recording *r, int side, double hertz, int first, int count)
{
    struct wave w = { 0, 0 };
    for (int i = first; i < first + count; i++) {
        double value = 2 * r->pairs[i][side] * window(i - first, count) / count;
        w.cosine += value * cos(2 * PI * hertz * i / r->rate);
        w.sine += value * sin(2 * PI * hertz * i / r->rate);
    }
    return w;
}

static double amplitude(const struct recording *r, int side, double hertz)
{
    struct wave w = component(r, side, hertz, 0, LENGTH);
    return hypot(w.cosine, w.sine);
}

/* From how far the phase drifts between the two halves. A tone far from `hertz` has no amplitude there. */
static double pitch_error(const struct recording *r, double hertz)
{
    assert_true(amplitude(r, LEFT, hertz) > FULL_LEVEL);
    struct wave a = component(r, LEFT, hertz, 0, LENGTH / 2);
    struct wave b = component(r, LEFT, hertz, LENGTH / 2, LENGTH / 2);
    double drift = atan2(a.cosine * b.sine - a.sine * b.cosine, a.cosine * b.cosine + a.sine * b.sine);
    return fabs(drift / PI * r->rate / LENGTH / hertz);
}

/* In dB below the fundamental: all that is left once the square wave's harmonics below half the rate are
 * gone. */
static double residue(const struct recording *r, double hertz)
{
    static double rest[LENGTH];
    for (int i = 0; i < LENGTH; i++)
        rest[i] = r->pairs[i][LEFT];
    for (int harmonic = 1; harmonic * hertz < r->rate / 2; harmonic += 2) {
        double step = 2 * PI * harmonic * hertz / r->rate;
        struct wave w = component(r, LEFT, harmonic * hertz, 0, LENGTH);
        for (int i = 0; i < LENGTH; i++)
            rest[i] -= w.cosine * cos(step * i) + w.sine * sin(step * i);
    }
    double power = 0;
    for (int i = 0; i < LENGTH; i++)
        power += rest[i] * rest[i] / LENGTH;
    return 10 * log10(pow(FULL_LEVEL * 4 / PI, 2) / 2 / power);
}

static double gain_of_filters(struct lor_machine *m, unsigned period)
{
    struct recording r;
    double hertz = play_square(m, 0, period);
    set(m, LOR_SOUND_FILTERS, 0);
    record(m, &r);
    double plain = amplitude(&r, LEFT, hertz);
    set(m, LOR_SOUND_FILTERS, 1);
    record(m, &r);
    return amplitude(&r, LEFT, hertz) / plain;
}

/* The frequency at which the gain is `gain`, between the tones of two periods that lie about it. */
static double find_corner(struct lor_machine *m, double gain, double expected)
{
    unsigned period = (unsigned)(machine_clock_rate(m) / (2 * expected));
    double high = gain_of_filters(m, period - 10);
    double low = gain_of_filters(m, period + 10);
    assert_true(high < gain && gain < low);
    return machine_clock_rate(m) / (2 * (period - 10 + 20 * (gain - high) / (low - high)));
}

/* ---- Tests ---- */

static void a_tone_has_the_pitch_of_its_period(void **state)
{
    struct lor_machine *m = *state;
    const int cases[][3] = {
        { 0, 48000, 1773 }, { 0, 44100, 124 }, { 0, 8000, 3000 }, { 1, 48000, 428 }, { 1, 192000, 254 }
    };
    double worst = 0;
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct recording r;
        rig_set(m, LOR_NTSC, cases[i][0]);
        set(m, LOR_SAMPLE_RATE, cases[i][1]);
        set(m, LOR_SOUND_FILTERS, 0);
        double hertz = play_square(m, 0, (unsigned)cases[i][2]);
        record(m, &r);
        worst = fmax(worst, pitch_error(&r, hertz));
    }
    print_message("pitch is out by %.6f%% at worst\n", 100 * worst);
    assert_true(worst < 0.00001);
}

static void aliases_are_over_70_db_down_even_without_the_filters(void **state)
{
    struct lor_machine *m = *state;
    const int cases[][2] = { { 48000, 1237 }, { 48000, 215 }, { 48000, 124 }, { 48000, 71 },
                             { 48000, 17 },   { 48000, 3 },   { 44100, 237 }, { 44100, 124 },
                             { 8000, 1301 },  { 22050, 428 }, { 192000, 124 } };
    set(m, LOR_SOUND_FILTERS, 0);
    double worst = INFINITY;
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct recording r;
        set(m, LOR_SAMPLE_RATE, cases[i][0]);
        double hertz = play_square(m, 0, (unsigned)cases[i][1]);
        record(m, &r);
        worst = fmin(worst, residue(&r, hertz));
    }
    print_message("aliases and noise are %.1f dB down at worst\n", worst);
    assert_true(worst > 70);
}

/* With 74 steps in each sample, the rounding of the step table adds up. */
static void the_shortest_period_leaves_only_a_faint_hiss(void **state)
{
    struct lor_machine *m = *state;
    struct recording r;
    double hertz = play_square(m, 0, 1);
    set(m, LOR_SOUND_FILTERS, 0);
    record(m, &r);
    print_message("at period 1 they are %.1f dB down\n", residue(&r, hertz));
    assert_true(residue(&r, hertz) > 65);
}

static void the_fixed_filter_is_3_db_down_at_4420_hz(void **state)
{
    struct lor_machine *m = *state;
    set_led(m, false);
    const int rates[] = { 44100, 48000, 96000 };
    for (size_t i = 0; i < COUNT(rates); i++) {
        set(m, LOR_SAMPLE_RATE, rates[i]);
        double corner = find_corner(m, sqrt(0.5), 4420);
        print_message("fixed filter at %d: %.0f Hz\n", rates[i], corner);
        assert_float_equal(corner, 4420, 44);
    }
    set(m, LOR_SAMPLE_RATE, 48000);
    assert_float_equal(gain_of_filters(m, 124), 1 / hypot(1, 14302.0 / 4420), 0.01);
}

static void the_led_filter_has_a_gain_of_its_q_at_3090_hz(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_MODEL, LOR_A1200);
    set_led(m, true);
    const int rates[] = { 44100, 48000, 96000 };
    for (size_t i = 0; i < COUNT(rates); i++) {
        set(m, LOR_SAMPLE_RATE, rates[i]);
        double corner = find_corner(m, 0.66, 3090);
        print_message("LED filter at %d: %.0f Hz\n", rates[i], corner);
        assert_float_equal(corner, 3090, 31);
    }
    double ratio = 8867.0 / 3090;
    assert_float_equal(gain_of_filters(m, 200), 1 / hypot(1 - ratio * ratio, ratio / 0.66), 0.005);
}

static void an_a1200_with_a_dim_light_keeps_its_treble(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_MODEL, LOR_A1200);
    set_led(m, false);
    assert_float_equal(gain_of_filters(m, 124), 1, 0.002);
}

static void a_steady_level_dies_away_through_the_coupling_capacitor(void **state)
{
    struct lor_machine *m = *state;
    const struct {
        lor_model model;
        double corner;
    } cases[] = { { LOR_A500, 5.1 }, { LOR_A1200, 5.3 } };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct recording r;
        rig_set(m, LOR_MODEL, cases[i].model);
        play(m, 0, 0x7F7F, 200);
        record(m, &r);
        double corner = log((double)r.pairs[0][LEFT] / r.pairs[1500][LEFT]) * r.rate / 1500 / (2 * PI);
        print_message("high-pass: %.2f Hz\n", corner);
        assert_float_equal(corner, cases[i].corner, 0.02);
        rig_run_frames(m, 25);
        record(m, &r);
        assert_int_equal(r.pairs[0][LEFT], 0);
    }
}

static void channels_0_and_3_are_left_until_separation_blends_them(void **state)
{
    struct lor_machine *m = *state;
    set(m, LOR_SOUND_FILTERS, 0);
    double hertz[AUDIO_CHANNELS];
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        hertz[n] = play_square(m, n, 400 + 70 * n);
    for (int separation = 0; separation <= 100; separation += 50) {
        struct recording r;
        set(m, LOR_STEREO_SEPARATION, separation);
        record(m, &r);
        for (unsigned n = 0; n < AUDIO_CHANNELS; n++) {
            double left_share = (n == 0 || n == 3 ? 100 + separation : 100 - separation) / 200.0;
            assert_float_equal(amplitude(&r, LEFT, hertz[n]) / (FULL_LEVEL * 4 / PI), left_share, 0.003);
            assert_float_equal(amplitude(&r, RIGHT, hertz[n]) / (FULL_LEVEL * 4 / PI), 1 - left_share, 0.003);
        }
    }
}

static void two_channels_at_full_volume_do_not_clip(void **state)
{
    struct lor_machine *m = *state;
    struct recording r;
    set(m, LOR_SOUND_FILTERS, 0);
    play(m, 0, 0x7F80, 2000);
    play(m, 3, 0x7F80, 2000);
    record(m, &r);
    int peak = 0;
    for (int i = 0; i < LENGTH; i++)
        peak = greater(peak, -r.pairs[i][LEFT]);
    assert_in_range(peak, 2 * FULL_LEVEL, INT16_MAX - 1);
}

static void a_second_holds_as_many_samples_as_the_rate_says(void **state)
{
    struct lor_machine *m = *state;
    struct recording r;
    set(m, LOR_SAMPLE_RATE, 44100);
    size_t count = 0;
    for (int64_t end = m->now + PAL_CLOCK_RATE; m->now < end; count += lor_read_sound(m, r.pairs[0], LENGTH))
        lor_run_until(m, end);
    assert_near(count, 44100, 1);

    set(m, LOR_SAMPLE_RATE, 0);
    lor_run_frame(m);
    assert_int_equal(lor_read_sound(m, r.pairs[0], LENGTH), 0);
}

static void a_host_that_falls_behind_gets_the_newest_quarter_second_or_more(void **state)
{
    struct lor_machine *m = *state;
    struct recording r;
    set(m, LOR_SAMPLE_RATE, 192000);
    set(m, LOR_SOUND_FILTERS, 0);
    rig_run_frames(m, 30);
    play(m, 0, 0x7F7F, 200);
    rig_run_frames(m, 2);
    size_t total = 0;
    int last = 0;
    for (size_t count = 0; (count = lor_read_sound(m, r.pairs[0], 1000)); total += count)
        last = r.pairs[count - 1][LEFT];
    assert_in_range(total, 192000 / 4, 192000 / 2);
    assert_int_equal(last, FULL_LEVEL);
}

static void the_mixers_memory_carries_the_sound_over_a_restore(void **state)
{
    struct lor_machine *m = *state;
    struct lor_machine *twin = rig_create(LOR_A500);
    struct recording straight;
    struct recording resumed;
    struct mixer_memory memory;
    struct lor_machine *machines[] = { m, twin };
    for (size_t i = 0; i < COUNT(machines); i++) {
        set_led(machines[i], true);
        play(machines[i], 1, 0x7F10, 333);
        lor_run_frame(machines[i]);
    }
    mixer_remember(twin, &memory);
    mixer_resume(twin, NULL);
    mixer_resume(twin, &memory);
    take(m, &straight, LENGTH);
    take(twin, &resumed, LENGTH);
    assert_memory_equal(straight.pairs, resumed.pairs, sizeof straight.pairs);
    lor_destroy(twin);
}

static void steps_come_out_the_same_in_vectors_of_any_width(void **state)
{
    struct lor_machine *m = *state;
    static struct mixer narrow;
    struct dice d = { 1 };
    lor_run_frame(m);
    for (unsigned n = 1; n < MIXER_STEPS; n++)
        mixer_step(&m->mixer, below(&d, AUDIO_CHANNELS), m->now + below(&d, (uint32_t)m->mixer.block_time),
                   between(&d, -2 * 127 * 64, 2 * 127 * 64));
    narrow = m->mixer;
    mixer_draw_steps(&m->mixer);
    assert_memory_not_equal(narrow.rise, m->mixer.rise, sizeof narrow.rise);
    mixer_draw_steps_in_fours(&narrow);
    assert_memory_equal(narrow.rise, m->mixer.rise, sizeof narrow.rise);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(a_tone_has_the_pitch_of_its_period),
        ON_A500(aliases_are_over_70_db_down_even_without_the_filters),
        ON_A500(the_shortest_period_leaves_only_a_faint_hiss),
        ON_A500(the_fixed_filter_is_3_db_down_at_4420_hz),
        ON_A500(the_led_filter_has_a_gain_of_its_q_at_3090_hz),
        ON_A500(an_a1200_with_a_dim_light_keeps_its_treble),
        ON_A500(a_steady_level_dies_away_through_the_coupling_capacitor),
        ON_A500(channels_0_and_3_are_left_until_separation_blends_them),
        ON_A500(two_channels_at_full_volume_do_not_clip),
        ON_A500(a_second_holds_as_many_samples_as_the_rate_says),
        ON_A500(a_host_that_falls_behind_gets_the_newest_quarter_second_or_more),
        ON_A500(the_mixers_memory_carries_the_sound_over_a_restore),
        ON_A500(steps_come_out_the_same_in_vectors_of_any_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
