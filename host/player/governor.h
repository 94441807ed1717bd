/* governor.h: for --cpu-speed max, the fastest clock at which this computer keeps real time. */
#ifndef HOST_PLAYER_GOVERNOR_H
#define HOST_PLAYER_GOVERNOR_H

#include "host/player/player.h"

/* Call after each field that is played at true speed, with the seconds that it took. */
void governor_follow(struct player *player, double seconds);

/* The speed for the next field, in MHz, when one at `speed` has taken the share `load` of its own length to
 * run. */
int governor_next_speed(int speed, double load);

#endif
