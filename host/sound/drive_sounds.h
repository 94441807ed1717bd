/* drive_sounds.h: the noises of the floppy drives, made up from what they are doing.
 *
 * A step or a disk's going in rings two resonances of the case. A turning disk rubs on its liner, a little
 * harder once in each turn. The figures are our own, and not measured from a drive. */
#ifndef HOST_SOUND_DRIVE_SOUNDS_H
#define HOST_SOUND_DRIVE_SOUNDS_H

#include "host/player/load_watch.h"

struct resonance {
    float level, speed;
};

/* Starts as all zeros. */
struct drive_sounds {
    bool knows_drives;
    struct drive_reading drives[MAX_DRIVES];
    struct resonance body, tick;
    float spin;  /* 0 to 1, as the motor comes up to speed */
    float angle; /* of the disk, in turns */
    float rub;
    uint32_t noise;
};

/* Adds a field's worth to its samples. `volume` is from 0 to 1. */
void drive_sounds_mix(struct drive_sounds *sounds, const struct drive_reading drives[MAX_DRIVES], int rate,
                      float volume, int16_t *samples, size_t pairs);

#endif
