/* rate_control.h: holds a sound queue at its length by playing a little faster or slower.
 *
 * The sound device's crystal never quite agrees with the clock that paces the fields. A proportional and
 * integral loop follows the difference, slowly enough that no change of pitch can be heard. */
#ifndef HOST_SOUND_RATE_CONTROL_H
#define HOST_SOUND_RATE_CONTROL_H

/* Starts as all zeros. */
struct rate_control {
    double excess; /* seconds of sound above the target, smoothed */
    double drift;  /* the lasting difference between the clocks */
};

/* Takes how much too long the queue is, `interval` seconds after the last call. Returns the speed to play
 * at, within one percent of 1. */
double rate_control_update(struct rate_control *control, double excess, double interval);

#endif
