/* put_off.h: the one gate to chip RAM.
 *
 * Bitplane, sprite and audio fetches, the Copper's instructions and the blitter's work may have been put off.
 * Every bus master asks here whether any of that is in its way, and then lets it catch up or takes the long
 * way itself. So every access still happens in its true order. A new shortcut that puts work off adds its
 * range here. */
#ifndef AGNUS_PUT_OFF_H
#define AGNUS_PUT_OFF_H

#include "machine/machine.h"

enum put_off_work {
    WORK_OF_BITPLANES = 1,
    WORK_OF_COPPER = 2,
    WORK_OF_BLITTER = 4,
    WORK_OF_DMA = 8,
    WORK_OF_AUDIO = 16
};

/* Put-off work is in whole words, so a word's first byte stands for it. */
static FORCE_INLINE struct range word_at(uint32_t offset)
{
    return (struct range){ offset, 1 };
}

static FORCE_INLINE bool work_meets(struct range work, struct range access)
{
    return access.size == 1 ? range_holds(work, access.first) : ranges_overlap(work, access);
}

/* A first look, which can tell only for an aligned longword or less. */
static FORCE_INLINE bool audio_is_near(const struct audio_ahead *run, struct range access)
{
    return access.size <= sizeof(uint32_t) ? run->has_words[access.first / SAMPLE_BLOCK_BYTES % SAMPLE_BLOCKS]
                                           : run->until != 0;
}

/* Both give bits of enum put_off_work. Only the blitter writes, so only its work can hold up a read. */
static FORCE_INLINE unsigned work_before_read(const struct lor_machine *m, struct range access)
{
    return work_meets(m->blit_ahead.written, access) ? WORK_OF_BLITTER : 0;
}

static FORCE_INLINE unsigned work_before_write(const struct lor_machine *m, struct range access)
{
    return (work_meets(m->slots.fetched, access) ? WORK_OF_BITPLANES : 0) |
           (work_meets(m->copper_ahead.words, access) ? WORK_OF_COPPER : 0) |
           (work_meets(m->blit_ahead.touched, access) ? WORK_OF_BLITTER : 0) |
           (audio_is_near(&m->audio_ahead, access) ? WORK_OF_AUDIO : 0) |
           (m->slots.marked_dma && access.first <= m->memory.chip_mask + 1 ? WORK_OF_DMA : 0);
}

/* The same for chip RAM, if it does not matter whose. */
static FORCE_INLINE bool work_is_before_write(const struct lor_machine *m, struct range access)
{
    return m->slots.marked_dma || work_meets(m->slots.fetched, access) ||
           work_meets(m->blit_ahead.touched, access) || work_meets(m->copper_ahead.words, access) ||
           audio_is_near(&m->audio_ahead, access);
}

/* A closer look, for a writer that is often between the planes, or between a blit's channels. */
static FORCE_INLINE bool work_holds_up_write(const struct lor_machine *m, struct range access)
{
    unsigned work = work_before_write(m, access);
    return work && (work & (WORK_OF_COPPER | WORK_OF_DMA) ||
                    (work & WORK_OF_BITPLANES && bitplanes_may_fetch(m, access)) ||
                    (work & WORK_OF_AUDIO && audio_may_read(m, access)) ||
                    (work & WORK_OF_BLITTER && blitter_may_touch(m, access)));
}

/* These two have it done. */
static inline void chip_before_read(struct lor_machine *m, uint32_t offset)
{
    if (UNLIKELY(work_before_read(m, word_at(offset))))
        blitter_settle(m);
}

static inline void chip_before_write(struct lor_machine *m, uint32_t offset)
{
    unsigned work = work_before_write(m, word_at(offset));
    if (work & WORK_OF_AUDIO && audio_may_read(m, word_at(offset)))
        audio_end_run(m);
    if (work & WORK_OF_DMA)
        dma_settle(m);
    if (work & WORK_OF_BITPLANES && bitplanes_may_fetch(m, word_at(offset)))
        bitplanes_fetch_due(m);
    if (work & WORK_OF_COPPER)
        copper_fall_in_after_turn(m);
    if (work & WORK_OF_BLITTER && blitter_may_touch(m, word_at(offset)))
        blitter_settle(m);
}

#endif
