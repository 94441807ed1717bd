#include "host/sound/drive_sounds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const float TURN = 6.2831853F;

struct pitch {
    float hertz, seconds; /* to die away */
};

static const struct pitch BODY = { 190, 0.007F }, TICK = { 1700, 0.0016F };

static const float STEP_BLOW = 2600, DISK_BLOW = 7000, TICK_SHARE = 0.7F;
static const float RUB_LEVEL = 1500, RUB_HERTZ = 500, HUM_LEVEL = 110, HUM_A_TURN = 24;
static const float TURNS_A_SECOND = 5, SPIN_SECONDS = 0.12F;

/* Loaders step every 3 ms. More in one field is a state that has been loaded. */
enum { MOST_STEPS = 12 };

struct damping {
    float keep, stiffness;
};

static struct damping damping_of(struct pitch pitch, int rate)
{
    return (struct damping){ expf(-2 / (pitch.seconds * (float)rate)),
                             2 * sinf(TURN / 2 * pitch.hertz / (float)rate) };
}

static float ring(struct resonance *resonance, struct damping damping)
{
    resonance->speed = resonance->speed * damping.keep - resonance->level * damping.stiffness;
    resonance->level += resonance->speed * damping.stiffness;
    if (fabsf(resonance->level) + fabsf(resonance->speed) < 0.01F)
        *resonance = (struct resonance){ 0 };
    return resonance->level;
}

static void strike(struct drive_sounds *sounds, float blow)
{
    sounds->body.speed += blow;
    sounds->tick.speed += blow * TICK_SHARE;
}

static float turn_disk(struct drive_sounds *sounds, bool turning, float seconds)
{
    sounds->spin = fminf(fmaxf(sounds->spin + (turning ? seconds : -seconds) / SPIN_SECONDS, 0), 1);
    if (sounds->spin == 0)
        return 0;
    sounds->noise = sounds->noise * 1664525 + 1013904223;
    float hiss = (float)(sounds->noise >> 16) / 32768 - 1;
    sounds->rub += (hiss - sounds->rub) * TURN * RUB_HERTZ * seconds;
    sounds->angle = fmodf(sounds->angle + sounds->spin * TURNS_A_SECOND * seconds, 1);
    float rubbing = RUB_LEVEL * sounds->rub * (0.7F + 0.3F * sinf(TURN * sounds->angle));
    return sounds->spin * (rubbing + HUM_LEVEL * sinf(TURN * HUM_A_TURN * sounds->angle));
}

static int16_t add(int16_t sample, float noise)
{
    return (int16_t)lrintf(fminf(fmaxf((float)sample + noise, INT16_MIN), INT16_MAX));
}

void drive_sounds_mix(struct drive_sounds *sounds, const struct drive_reading drives[MAX_DRIVES], int rate,
                      float volume, int16_t *samples, size_t pairs)
{
    size_t steps = 0, struck = 0;
    bool turning = false;
    for (int i = 0; i < MAX_DRIVES && sounds->knows_drives; i++) {
        size_t moved = (size_t)abs(drives[i].cylinder - sounds->drives[i].cylinder);
        steps = moved > steps && moved <= MOST_STEPS ? moved : steps;
        turning |= drives[i].turning;
        if (drives[i].disk != sounds->drives[i].disk)
            strike(sounds, DISK_BLOW);
    }
    memcpy(sounds->drives, drives, sizeof sounds->drives);
    sounds->knows_drives = true;

    struct damping body = damping_of(BODY, rate), tick = damping_of(TICK, rate);
    for (size_t i = 0; i < pairs; i++) {
        if (i * steps >= struck * pairs && struck < steps) {
            strike(sounds, STEP_BLOW);
            struck++;
        }
        float noise = ring(&sounds->body, body) + ring(&sounds->tick, tick) +
                      turn_disk(sounds, turning, 1 / (float)rate);
        samples[2 * i] = add(samples[2 * i], noise * volume);
        samples[2 * i + 1] = add(samples[2 * i + 1], noise * volume);
    }
}
