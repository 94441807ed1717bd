/* stretches.h: the slots of a line in which the bitplane sequencer runs, for the fetches and for their plan.
 */
#ifndef AGNUS_STRETCHES_H
#define AGNUS_STRETCHES_H

#include "machine/machine.h"

enum { LOST_SLOT_LEAD = BEAM_LEAD - 1 };

/* In a line of odd length the counter has two even values in a row, and the sequencer loses a slot, as the
 * Copper does. That puts the odd counts of a run that goes on into the refresh slots. */
static inline int lost_slot(const struct lor_machine *m)
{
    return m->beam.length & 1 ? m->beam.length - LOST_SLOT_LEAD : -1;
}

/* sequencer_next_stretch(), but for that slot. */
static FORCE_INLINE bool next_stretch(const struct lor_machine *m, struct sequencer *s, int h, int limit,
                                      struct fetch_stretch *stretch)
{
    const struct sequencer_inputs *in = &m->bitplanes.inputs;
    int lost = lost_slot(m);
    if (h <= lost && lost < limit) {
        if (sequencer_next_stretch(s, in, h, lost, stretch))
            return true;
        if (h < lost && sequencer_is_done_by(in, lost))
            return false;
        sequencer_compare(s, in, lost);
        h = lost + 1;
    }
    return sequencer_next_stretch(s, in, h, limit, stretch);
}

#endif
