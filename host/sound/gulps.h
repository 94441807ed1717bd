/* gulps.h: how far ahead of time a sound device takes its sound.
 *
 * Most take a hundredth of a second at regular times. Bluetooth and some sound servers take a tenth at once,
 * or several small gulps together, and then nothing. All times are in seconds. */
#ifndef HOST_SOUND_GULPS_H
#define HOST_SOUND_GULPS_H

/* Starts as all zeros. */
struct gulps {
    double largest; /* lately; it rises at once and falls slowly */

    double held, held_at;
    double largest_in[2]; /* this spell and the one before */
    double spell_end;
};

void gulps_note(struct gulps *gulps, double now, double length);

/* What the device has taken and cannot yet have played. */
double gulps_held(const struct gulps *gulps, double now);

#endif
