#include "paula/audio.h"

#include "machine/machine.h"

enum { VOLUME_FULL = 0x40, VOLUME_LEVEL = 0x3F };

/* Colour clocks from a word on the bus to the transition that it makes: in an idle channel, and in one that
 * DMA is starting. */
enum { IDLE_DELAY = 1, WORD_DELAY = 2 };

/* Below this period, silent repeats of a word are worth looking for. */
enum { WORTH_SKIPPING = 16 };

static uint8_t volume_of(uint16_t value)
{
    return value & VOLUME_FULL ? VOLUME_FULL : value & VOLUME_LEVEL;
}

static bool modulates_volume(const struct lor_machine *m, unsigned n)
{
    return m->paula.adkcon & ADKCON_USE0V1 << n;
}

static bool modulates_period(const struct lor_machine *m, unsigned n)
{
    return m->paula.adkcon & ADKCON_USE0P1 << n;
}

static bool modulates(const struct lor_machine *m, unsigned n)
{
    return m->paula.adkcon & (ADKCON_USE0V1 | ADKCON_USE0P1) << n;
}

static bool interrupt_pending(const struct lor_machine *m, unsigned n)
{
    return m->interrupts.intreq & INT_AUD0 << n;
}

/* Most music players never clear the bits, and keep a silent channel on a loop of one word. */
bool audio_interrupt_is_needless(const struct lor_machine *m, unsigned n)
{
    return m->paula.audio.channel[n].dma && interrupt_pending(m, n);
}

static OUT_OF_LINE void raise_interrupt(struct lor_machine *m, unsigned n, int64_t time)
{
    interrupts_raise_within(m, INT_AUD0 << n, (unsigned)(later(time, m->now) - m->now));
}

static FORCE_INLINE void set_level(struct lor_machine *m, unsigned n, int64_t time, int level)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (m->mixer.sample_rate)
        mixer_step(&m->mixer, n, time, level - c->level);
    c->level = (int16_t)level;
}

/* ---- The state machine ---- */

/* AUDxDAT has been emptied. DMA is asked for more, and the processor by an interrupt. The end of the length
 * is remembered until DMA is on. */
static inline void ask_for_word(struct lor_machine *m, unsigned n, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (c->dma)
        m->paula.audio.requests |= (uint8_t)(1U << n);
    if (c->wrapped && audio_interrupt_is_needless(m, n))
        c->needless_interrupt = time;
    else if (c->wrapped || !c->dma)
        raise_interrupt(m, n, time);
    c->wrapped &= !c->dma;
}

/* A modulator hands over a volume as the high byte begins, and a period as the low byte does. One that does
 * both thus takes two words where another channel takes one. */
static void modulate(struct lor_machine *m, unsigned n, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    bool high = c->state == AUDIO_HIGH_BYTE;
    set_level(m, n, time, 0);
    if (high ? !modulates_volume(m, n) : !modulates_period(m, n))
        return;
    if (n + 1 < AUDIO_CHANNELS && high)
        c[1].vol = volume_of(c->dat);
    else if (n + 1 < AUDIO_CHANNELS)
        c[1].per = c->dat;
    ask_for_word(m, n, time);
}

static FORCE_INLINE void play_byte(struct lor_machine *m, unsigned n, enum audio_state state, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    c->state = (uint8_t)state;
    c->period_end = time + audio_period(c);
    if (state == AUDIO_HIGH_BYTE) {
        c->buffer = c->dat;
        set_level(m, n, time, (int8_t)(c->buffer >> 8) * c->vol);
        ask_for_word(m, n, time);
    } else {
        set_level(m, n, time, (int8_t)c->buffer * c->vol);
    }
}

static inline void begin_byte(struct lor_machine *m, unsigned n, enum audio_state state, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (!modulates(m, n)) {
        play_byte(m, n, state, time);
        return;
    }
    c->state = (uint8_t)state;
    c->period_end = time + audio_period(c);
    modulate(m, n, time);
}

static void start_dma(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    c->state = AUDIO_STARTING;
    c->words_left = c->len;
    m->paula.audio.requests |= (uint8_t)(1U << n);
}

/* The pin keeps its last level. A word that has been asked for still comes, and starts the channel again. An
 * interrupt that the end of the length has prepared stays prepared. */
static void go_idle(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    c->state = AUDIO_IDLE;
    c->period_end = NEVER;
}

static inline void end_period(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (c->state == AUDIO_HIGH_BYTE)
        begin_byte(m, n, AUDIO_LOW_BYTE, c->period_end);
    else if (c->dma || !interrupt_pending(m, n))
        begin_byte(m, n, AUDIO_HIGH_BYTE, c->period_end);
    else
        go_idle(m, n);
}

/* ---- Catching up ---- */

/* A channel that outruns its DMA plays the same word again and again. If the word makes no sound, as when a
 * player parks a channel on period 1, only the time moves. */
static void skip_silent_repeats(struct lor_machine *m, unsigned n, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    bool repeats = c->dma && !c->wrapped && c->buffer == c->dat && m->paula.audio.requests & 1U << n;
    if (!repeats || (int8_t)(c->dat >> 8) * c->vol != c->level || (int8_t)c->dat * c->vol != c->level)
        return;
    int64_t word_time = 2 * audio_period(c);
    c->period_end += (time - c->period_end) / word_time * word_time;
}

static OUT_OF_LINE void run_alone(struct lor_machine *m, unsigned n, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    while (c->period_end <= time) {
        if (c->per < WORTH_SKIPPING)
            skip_silent_repeats(m, n, time);
        end_period(m, n);
    }
}

/* The plain way: all four in order of time. Modulation needs it, since a channel then changes its neighbour.
 */
static void run_together(struct lor_machine *m, int64_t time)
{
    const struct audio_channel *channel = m->paula.audio.channel;
    for (;;) {
        unsigned first = 0;
        for (unsigned n = 1; n < AUDIO_CHANNELS; n++)
            if (channel[n].period_end < channel[first].period_end)
                first = n;
        if (channel[first].period_end > time)
            return;
        end_period(m, first);
    }
}

bool audio_channels_are_independent(const struct lor_machine *m)
{
    return m->choices.shortcuts && !(m->paula.adkcon & ADKCON_MODULATION);
}

static void run_within_block(struct lor_machine *m, int64_t time)
{
    if (!audio_channels_are_independent(m)) {
        run_together(m, time);
        return;
    }
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        run_alone(m, n, time);
}

void audio_run(struct lor_machine *m, int64_t time)
{
    audio_fall_in(m);
    while (time >= m->mixer.block_end) {
        run_within_block(m, m->mixer.block_end - 1);
        mixer_finish(m, m->mixer.block_end);
    }
    run_within_block(m, time);
}

void audio_flush(struct lor_machine *m)
{
    audio_run(m, m->now - 1);
    mixer_finish(m, m->now);
}

/* A period's end matters to others only if it may raise an interrupt, or depends on one. */
static void schedule(struct lor_machine *m)
{
    int64_t due = NEVER;
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++) {
        const struct audio_channel *c = &m->paula.audio.channel[n];
        if ((c->wrapped || !c->dma) && !audio_interrupt_is_needless(m, n) && c->period_end < due)
            due = c->period_end;
    }
    event_schedule(m, EVENT_AUDIO, due);
}

OUT_OF_LINE void audio_event(struct lor_machine *m)
{
    audio_run(m, m->now);
    schedule(m);
}

/* An interrupt that is still on its way is needed after all. */
void audio_interrupts_cleared(struct lor_machine *m, unsigned bits)
{
    dma_fall_in(m);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++) {
        int64_t time = m->paula.audio.channel[n].needless_interrupt;
        if (bits & INT_AUD0 << n && time >= m->now && time <= m->now + WORD_DELAY)
            raise_interrupt(m, n, time);
    }
    schedule(m);
}

/* A channel that is on its own touches AUDxDAT and asks for DMA only as a word ends, so between words it may
 * lag. */
static bool word_has_ended(const struct audio_channel *c, int64_t time)
{
    return audio_word_end(c) <= time;
}

/* Stops as a word begins, so that each call takes the same two steps and its branches are predictable. */
static FORCE_INLINE void run_words(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (UNLIKELY(!c->dma || c->per < WORTH_SKIPPING)) {
        run_alone(m, n, m->now);
        return;
    }
    do {
        if (c->state == AUDIO_HIGH_BYTE)
            play_byte(m, n, AUDIO_LOW_BYTE, c->period_end);
        play_byte(m, n, AUDIO_HIGH_BYTE, c->period_end);
    } while (word_has_ended(c, m->now));
}

static bool may_lag(const struct lor_machine *m)
{
    return audio_channels_are_independent(m) && m->now < m->mixer.block_end;
}

/* Returns false, with the job half done, if a channel's first word to end does so in this very slot. */
static bool run_ended_words(struct lor_machine *m)
{
    unsigned ended = 0;
#pragma GCC unroll 4
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        ended |= (unsigned)word_has_ended(&m->paula.audio.channel[n], m->now) << n;
    for (; ended; ended &= ended - 1) {
        unsigned n = (unsigned)__builtin_ctz(ended);
        if (UNLIKELY(!word_has_ended(&m->paula.audio.channel[n], m->now - 1)))
            return false;
        run_words(m, n);
    }
    return true;
}

/* A request that also restarts the pointer takes a slot longer. Returns those that miss this line for it. */
static OUT_OF_LINE unsigned run_into_line(struct lor_machine *m)
{
    const struct audio *audio = &m->paula.audio;
    audio_run(m, m->now - 1);
    unsigned in_time = audio->requests;
    audio_run(m, m->now);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        in_time |= (unsigned)(audio->channel[n].words_left != 1) << n;
    return audio->requests & ~in_time;
}

void audio_line(struct lor_machine *m)
{
    struct audio *audio = &m->paula.audio;
    if (audio_run_ahead(m))
        return;
    unsigned late = may_lag(m) && run_ended_words(m) ? 0 : run_into_line(m);
    paula_dma_request_audio(m, audio->requests & ~late);
    audio->requests = (uint8_t)late;
}

/* ---- Words and registers ---- */

static bool count_word(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    if (c->words_left != 1) {
        c->words_left--;
        return false;
    }
    c->words_left = c->len;
    c->wrapped = true;
    if (!audio_interrupt_is_needless(m, n))
        audio_event(m);
    return true;
}

/* An interrupt that is left from the last sample waits for the end of this word. */
static void begin_first_word(struct lor_machine *m, unsigned n, int64_t time)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    bool wrapped = c->wrapped;
    c->wrapped = false;
    begin_byte(m, n, AUDIO_HIGH_BYTE, time);
    c->wrapped = wrapped;
    if (wrapped)
        schedule(m);
}

static bool take_word_before_playing(struct lor_machine *m, unsigned n)
{
    struct audio_channel *c = &m->paula.audio.channel[n];
    int64_t time = m->now + WORD_DELAY;
    if (c->state == AUDIO_STARTING) {
        c->state = AUDIO_FIRST_WORD;
        m->paula.audio.requests |= (uint8_t)(1U << n);
        raise_interrupt(m, n, time);
        return true;
    }
    if (c->state == AUDIO_FIRST_WORD) {
        begin_first_word(m, n, time);
        if (c->words_left == 1)
            return true;
        c->words_left--;
    } else if (!interrupt_pending(m, n)) {
        time = m->now + IDLE_DELAY;
        begin_byte(m, n, AUDIO_HIGH_BYTE, time);
        c->words_left -= c->words_left > 1; /* it may be the word of a start that was called off */
        if (modulates_period(m, n) && !modulates_volume(m, n))
            raise_interrupt(m, n, time);
        audio_event(m);
    }
    return false;
}

bool audio_word_is_routine(const struct lor_machine *m, unsigned channel)
{
    const struct audio_channel *c = &m->paula.audio.channel[channel];
    return c->dma && c->period_end != NEVER &&
           (c->words_left != 1 || audio_interrupt_is_needless(m, channel));
}

static OUT_OF_LINE bool take_any_word(struct lor_machine *m, unsigned channel, uint16_t word)
{
    struct audio_channel *c = &m->paula.audio.channel[channel];
    if (c->period_end == NEVER || !may_lag(m))
        audio_run(m, m->now);
    else if (word_has_ended(c, m->now))
        run_alone(m, channel, m->now);
    c->dat = word;
    if (c->period_end == NEVER)
        return take_word_before_playing(m, channel);
    return c->dma && count_word(m, channel);
}

bool audio_take_word(struct lor_machine *m, unsigned channel, uint16_t word)
{
    struct audio_channel *c = &m->paula.audio.channel[channel];
    if (UNLIKELY(!audio_word_is_routine(m, channel) || !may_lag(m) || word_has_ended(c, m->now)))
        return take_any_word(m, channel, word);
    c->dat = word;
    return count_word(m, channel);
}

void audio_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    unsigned n = (reg - REG_AUD0LCH) / AUDIO_STRIDE;
    struct audio_channel *c = &m->paula.audio.channel[n];
    audio_run(m, m->now);
    switch (reg - n * AUDIO_STRIDE) {
    case REG_AUD0LEN: c->len = value; break;
    case REG_AUD0PER: c->per = value; break;
    case REG_AUD0VOL: c->vol = volume_of(value); break;
    case REG_AUD0DAT: audio_take_word(m, n, value); break;
    default: break;
    }
}

void audio_set_dma(struct lor_machine *m, unsigned enabled)
{
    audio_run(m, m->now);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++) {
        struct audio_channel *c = &m->paula.audio.channel[n];
        c->dma = enabled >> n & 1;
        if (c->dma && c->state == AUDIO_IDLE)
            start_dma(m, n);
        else if (!c->dma && (c->state == AUDIO_STARTING || c->state == AUDIO_FIRST_WORD))
            go_idle(m, n);
    }
    schedule(m);
}

void audio_power_on(struct lor_machine *m)
{
    m->paula.audio = (struct audio){ 0 };
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        go_idle(m, n);
}

void audio_reset(struct lor_machine *m)
{
    audio_run(m, m->now);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        set_level(m, n, m->now, 0);
    audio_power_on(m);
    schedule(m);
}
