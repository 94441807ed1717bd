#include "host/sound/gulps.h"

#include <math.h>

/* Above any honest device's speed, so that a fast crystal does not look like one endless gulp. */
static const double PLAYING_SPEED = 1.01;

static const double LARGEST = 0.25;

/* A gulp is remembered for one or two spells. The fall after that is a change of pitch of 0.2%. */
static const double SPELL = 30, FALL = 0.002;

double gulps_held(const struct gulps *gulps, double now)
{
    return fmax(gulps->held - fmax(now - gulps->held_at, 0) * PLAYING_SPEED, 0);
}

void gulps_note(struct gulps *gulps, double now, double length)
{
    if (now >= gulps->spell_end) {
        gulps->largest_in[1] = gulps->largest_in[0];
        gulps->largest_in[0] = 0;
        gulps->spell_end = now + SPELL;
    }
    gulps->held = fmin(gulps_held(gulps, now) + length, LARGEST);
    gulps->held_at = now;
    gulps->largest_in[0] = fmax(gulps->largest_in[0], gulps->held);
    gulps->largest = fmax(gulps->largest - FALL * length, fmax(gulps->largest_in[0], gulps->largest_in[1]));
}
