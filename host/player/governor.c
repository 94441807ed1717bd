#include "host/player/governor.h"

#include "host/session/hardware.h"

enum { SLOWEST = 14, FASTEST = 1000, RISE = 32 /* a step up is this part of the speed */ };

/* The rest of a field's time is for drawing it. */
static const double HIGHEST_LOAD = 0.8, SETTLED_LOAD = 0.65;

/* A guest that costs less is asleep, which says nothing of what it will cost awake. */
static const double TELLING_LOAD = 0.3;

/* It falls at once, since a late field is heard, but by half at most, since one may be late for other
 * reasons. */
int governor_next_speed(int speed, double load)
{
    if (load > HIGHEST_LOAD)
        speed = (int)(speed * (load > 2 * SETTLED_LOAD ? 0.5 : SETTLED_LOAD / load));
    else if (load < SETTLED_LOAD && (load > TELLING_LOAD || speed < FIXED_MAX_SPEED))
        speed += speed / RISE + 1;
    return speed < SLOWEST ? SLOWEST : speed > FASTEST ? FASTEST : speed;
}

/* A list of inputs holds no changes of speed, so one that is recorded or played has the fixed speed of a
 * headless run. */
void governor_follow(struct player *player, double seconds)
{
    if (player->options.cpu_speed != SPEED_MAX || player->recording || player->options.input)
        return;
    int speed = (int)lor_get(player->machine, LOR_PRESENT_SPEED);
    lor_throttle(player->machine, governor_next_speed(speed, seconds / player_field_seconds(player)));
}
