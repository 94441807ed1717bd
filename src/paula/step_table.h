/* step_table.h: a step with nothing in it above half the sample rate.
 *
 * The table holds the rise from each sample to the next, for each of 64 moments within a sample at which the
 * step may come. A tap is a pair, for that moment and the following one, so that two multiplications
 * interpolate between them. The rises of one moment add up to exactly STEP_UNIT: no error builds up in their
 * running sum. */
#ifndef PAULA_STEP_TABLE_H
#define PAULA_STEP_TABLE_H

#include <stdint.h>

enum {
    STEP_TAPS = 32,
    STEP_MARGIN = 8, /* zero taps on either side, so that a step can be drawn in whole vectors */
    STEP_PHASE_BITS = 6,
    STEP_PHASES = 1 << STEP_PHASE_BITS,
    STEP_UNIT_BITS = 15,
    STEP_UNIT = 1 << STEP_UNIT_BITS,
};

struct step_table {
    int16_t rise[STEP_PHASES][STEP_MARGIN + STEP_TAPS + STEP_MARGIN][2];
};

void step_table_build(struct step_table *table);

#endif
