/* put_off.h: the one gate to chip RAM.
 *
 * Bitplane, sprite and audio fetches, the Copper's instructions and the blitter's work may have been put off.
 * Every bus master asks here whether any of that is in its way, and then lets it catch up or takes the long
 * way itself. So every access still happens in its true order. A new shortcut that puts work off adds its
 * range here. */
#ifndef AGNUS_PUT_OFF_H
#define AGNUS_PUT_OFF_H

#include "machine/machine.h"

/* Put-off work is in whole words, so a word's first byte stands for it. */
static FORCE_INLINE struct range word_at(uint32_t offset)
{
    return (struct range){ offset, 1 };
}

static FORCE_INLINE bool work_meets(struct range work, struct range access)
{
    return access.size == 1 ? range_holds(work, access.first) : ranges_overlap(work, access);
}

/* For an aligned longword or less. */
static FORCE_INLINE bool audio_is_near(const struct audio_ahead *run, struct range access)
{
    return run->has_words[access.first / SAMPLE_BLOCK_BYTES % SAMPLE_BLOCKS];
}

/* Only the blitter writes, so only its work can hold up a read. */
static FORCE_INLINE bool work_before_read(const struct lor_machine *m, struct range access)
{
    return work_meets(m->blit_ahead.written, access);
}

/* A first look, for the processor's write to chip RAM. */
static FORCE_INLINE bool work_is_before_write(const struct lor_machine *m, struct range access)
{
    return m->slots.marked_dma || work_meets(m->slots.fetched, access) ||
           work_meets(m->blit_ahead.touched, access) || work_meets(m->copper_ahead.words, access) ||
           audio_is_near(&m->audio_ahead, access);
}

/* Closer looks, since a writer is often between the planes, or between a blit's channels. */
static FORCE_INLINE bool audio_holds_up_write(const struct lor_machine *m, struct range access)
{
    return audio_is_near(&m->audio_ahead, access) && audio_may_read(m, access);
}

static FORCE_INLINE bool dma_holds_up_write(const struct lor_machine *m, struct range access)
{
    return m->slots.marked_dma && dma_may_read(m, access);
}

static FORCE_INLINE bool bitplanes_hold_up_write(const struct lor_machine *m, struct range access)
{
    return work_meets(m->slots.fetched, access) && bitplanes_may_fetch(m, access);
}

static FORCE_INLINE bool copper_holds_up_write(const struct lor_machine *m, struct range access)
{
    return work_meets(m->copper_ahead.words, access);
}

static FORCE_INLINE bool blitter_holds_up_write(const struct lor_machine *m, struct range access)
{
    return work_meets(m->blit_ahead.touched, access) && blitter_may_touch(m, access);
}

static FORCE_INLINE bool work_holds_up_write(const struct lor_machine *m, struct range access)
{
    return copper_holds_up_write(m, access) || dma_holds_up_write(m, access) ||
           bitplanes_hold_up_write(m, access) || audio_holds_up_write(m, access) ||
           blitter_holds_up_write(m, access);
}

/* These two have it done. */
static inline void chip_before_read(struct lor_machine *m, uint32_t offset)
{
    if (UNLIKELY(work_before_read(m, word_at(offset))))
        blitter_settle(m);
}

static inline void chip_before_write(struct lor_machine *m, uint32_t offset)
{
    struct range word = word_at(offset);
    if (audio_holds_up_write(m, word))
        audio_end_run(m);
    dma_settle(m);
    if (bitplanes_hold_up_write(m, word))
        bitplanes_fetch_due(m);
    if (copper_holds_up_write(m, word))
        copper_fall_in_after_turn(m);
    if (blitter_holds_up_write(m, word))
        blitter_settle(m);
}

#endif
