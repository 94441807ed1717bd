/* expect.h: lockstep as an assertion. */
#ifndef TESTS_LOCKSTEP_EXPECT_H
#define TESTS_LOCKSTEP_EXPECT_H

#include "lockstep/lockstep.h"
#include "support/rig.h"

static inline void expect_alike(lockstep_builder *build, uint32_t first_seed, uint32_t seeds, int64_t fields)
{
    struct difference difference;
    for (uint32_t seed = first_seed; seed < first_seed + seeds; seed++)
        if (!lockstep_run_built(build, seed, fields, &difference))
            fail_msg("seed %u: %s", seed, difference.text);
}

#endif
