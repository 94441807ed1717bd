#include "agnus/chip_ram.h"

/* In slots. The sum of the first two fits channel_times. */
enum {
    LONGEST_RUN = 0x7000,
    LONGEST_WORD = 0x0FFF,
    SHORTEST_WORTHWHILE_RUN = 0x400 /* also the least time from one try to the next */
};

/* From the first audio slot to the last, and the slot after. */
static const uint8_t audio_slots[sizeof(channel_times)] = { 1, 0, 1, 0, 1, 0, 1, 0 };

static int slot_of(unsigned channel)
{
    return FIRST_AUDIO_SLOT + PAULA_SLOT_SPACING * (int)channel;
}

/* A word lasts longer than a line, so a run has too few for more than two blocks. */
static void note_blocks(struct audio_ahead *run, bool has_words)
{
    for (const struct range *words = run->words; words < run->words + COUNT(run->words); words++)
        if (words->size) {
            run->has_words[words->first / SAMPLE_BLOCK_BYTES % SAMPLE_BLOCKS] = has_words;
            run->has_words[(words->first + words->size - 1) / SAMPLE_BLOCK_BYTES % SAMPLE_BLOCKS] = has_words;
        }
}

bool audio_may_read(const struct lor_machine *m, struct range range)
{
    const struct audio_ahead *run = &m->audio_ahead;
    if (!ranges_overlap(run->all_words, range))
        return false;
    bool meets = false;
    for (size_t n = 0; n < COUNT(run->words); n++)
        meets |= ranges_overlap(run->words[n], range);
    return meets;
}

/* ---- The start ---- */

/* A count of 0 is the longest. */
static int64_t words_in(uint16_t count)
{
    return (uint16_t)(count - 1) + 1;
}

/* Returns false if they wrap. */
static bool plan_words(const struct lor_machine *m, struct range *range, uint32_t pointer, int64_t words)
{
    *range = (struct range){ pointer & m->memory.chip_mask, (uint32_t)(2 * words) };
    return range->first + range->size <= m->memory.chip_mask + 2;
}

/* Returns the time up to which the channel needs nothing but its slots, which may have passed. */
static int64_t plan_channel(struct lor_machine *m, unsigned n)
{
    const struct audio_channel *c = &m->paula.audio.channel[n];
    struct audio_ahead *run = &m->audio_ahead;
    struct range *ranges = &run->words[2 * (size_t)n];
    ranges[0].size = ranges[1].size = 0;
    run->next_word[n] = INT16_MAX;
    if (c->period_end > m->now + LONGEST_RUN) /* as it is in an idle channel */
        return NEVER;

    int64_t word_time = 2 * audio_period(c), next_word = audio_word_end(c);
    bool can_loop = audio_interrupt_is_needless(m, n);
    bool outruns_dma = word_time <= m->beam.length + 1 + LAST_AUDIO_SLOT ||
                       next_word + word_time <= m->now + LAST_AUDIO_SLOT;
    if (!c->dma || outruns_dma || (c->wrapped && !can_loop))
        return 0;
    if (word_time > LONGEST_WORD || next_word > m->now + LONGEST_WORD)
        return next_word;

    run->word_time[n] = (int16_t)word_time;
    run->next_word[n] = (int16_t)(next_word - m->now);
    int64_t words = LONGEST_RUN / (int)word_time + 2, left = words_in(c->words_left);
    if (!plan_words(m, &ranges[0], m->paula_dma.audpt[n], earlier(words, left)))
        return 0;
    if (!can_loop)
        return next_word + (left - 1) * word_time;
    return left >= words || plan_words(m, &ranges[1], m->paula_dma.audlc[n], earlier(words, words_in(c->len)))
               ? NEVER
               : 0;
}

static bool slots_are_clear(const struct lor_machine *m)
{
    uint64_t slots = ((UINT64_C(1) << sizeof audio_slots) - 1) << FIRST_AUDIO_SLOT;
    return m->beam.length > 2 * LAST_AUDIO_SLOT && !((m->slots.plan.in_run | m->agnus.paula_slots) & slots);
}

static OUT_OF_LINE bool begin_run(struct lor_machine *m)
{
    struct audio_ahead *run = &m->audio_ahead;
    run->next_try = m->now + SHORTEST_WORTHWHILE_RUN;
    if (!audio_channels_are_independent(m) || m->paula.audio.requests || !slots_are_clear(m))
        return false;
    int64_t until = earlier(m->now + LONGEST_RUN, m->mixer.block_end);
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        until = earlier(until, plan_channel(m, n));
    if (until < m->now + SHORTEST_WORTHWHILE_RUN)
        return false;
    for (size_t n = 0; n < COUNT(run->words); n++)
        if (work_before_read(m, run->words[n]))
            return false;

    for (size_t n = 0; n < COUNT(run->words); n++)
        run->all_words = range_joining(run->all_words, run->words[n]);
    note_blocks(run, true);
    run->until = until;
    run->began = m->now;
    run->line = run->asks = (channel_times){ 0 };
    return true;
}

/* ---- Each line ---- */

bool audio_run_ahead(struct lor_machine *m)
{
    struct audio_ahead *run = &m->audio_ahead;
    if (UNLIKELY(m->now >= run->until)) {
        audio_fall_in(m);
        if (m->now < run->next_try || !begin_run(m))
            return false;
    }
    channel_times line = (channel_times){ 0 } + (int16_t)(m->now - run->began);
    if (UNLIKELY((uint64_t)(run->next_word == line))) { /* such a request may miss the line */
        audio_end_run(m);
        return false;
    }
    run->asked_before = (run->line & run->asks) | (run->asked_before & ~run->asks);
    run->line = line;
    run->asks = run->next_word < line;
    run->next_word += run->word_time & run->asks;
    uint64_t marks = (uint64_t)run->asks & load_unordered64(audio_slots);
    memcpy(m->slots.marks + FIRST_AUDIO_SLOT, &marks, sizeof marks);
    return true;
}

/* ---- The end ---- */

static FORCE_INLINE void play(struct lor_machine *m, struct audio_channel *c, unsigned n, int8_t sample,
                              bool is_heard)
{
    if (is_heard)
        mixer_step(&m->mixer, n, c->period_end, sample * c->vol - c->level);
    c->level = (int16_t)(sample * c->vol);
    c->period_end += c->per;
}

/* Plays the words that begin before `end`, and brings in the word after each; but not after the last, if that
 * is `owed`. Returns whether it has brought in any. */
static FORCE_INLINE bool play_words(struct lor_machine *m, unsigned n, int64_t end, bool owed, bool is_heard)
{
    struct audio_channel c = m->paula.audio.channel[n];
    uint32_t pointer = m->paula_dma.audpt[n];
    bool has_fetched = false;
    while (audio_word_end(&c) < end) {
        if (c.state == AUDIO_HIGH_BYTE)
            play(m, &c, n, (int8_t)c.buffer, is_heard);
        c.needless_interrupt = c.wrapped ? c.period_end : c.needless_interrupt;
        c.wrapped = false;
        c.state = AUDIO_HIGH_BYTE;
        c.buffer = c.dat;
        play(m, &c, n, (int8_t)(c.buffer >> 8), is_heard);
        if (owed && audio_word_end(&c) >= end)
            break;
        c.dat = load16(m->memory.ram + (pointer & m->memory.chip_mask));
        c.wrapped = c.words_left == 1;
        c.words_left = c.wrapped ? c.len : c.words_left - 1;
        pointer = c.wrapped ? m->paula_dma.audlc[n] : paula_dma_next_word(pointer);
        has_fetched = true;
    }
    memcpy(&m->paula.audio.channel[n], &c, sizeof c);
    m->paula_dma.audpt[n] = pointer;
    return has_fetched;
}

static void catch_up(struct lor_machine *m, unsigned n)
{
    const struct audio_ahead *run = &m->audio_ahead;
    int64_t end = run->began + run->next_word[n];
    bool owed = run->asks[n] && run->began + run->line[n] + slot_of(n) >= m->now;
    if (m->mixer.sample_rate ? play_words(m, n, end, owed, true) : play_words(m, n, end, owed, false))
        chip_leave_late_on_bus(m, m->paula.audio.channel[n].dat,
                               run->began + (run->asks[n] && !owed ? run->line : run->asked_before)[n] +
                                   slot_of(n));
    m->slots.marks[slot_of(n)] = owed;
    m->slots.marked_dma |= (uint64_t)owed << slot_of(n);
    m->agnus.paula_slots |= (uint32_t)owed << slot_of(n);
}

void audio_end_run(struct lor_machine *m)
{
    struct audio_ahead *run = &m->audio_ahead;
    for (unsigned n = 0; n < AUDIO_CHANNELS; n++)
        if (run->words[2 * (size_t)n].size)
            catch_up(m, n);
    note_blocks(run, false);
    run->all_words.size = 0;
    run->until = 0;
}
