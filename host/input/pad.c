#include "host/input/pad.h"

#include <stdlib.h>

enum { PUSHED = PAD_FULL_TILT * 2 / 5, DEAD_ZONE = PAD_FULL_TILT / 6, FASTEST_MOTION = 1200 };

struct pad_layout pad_layout_for_cd32(struct pad_layout layout)
{
    layout.actions[PAD_A] = ACTION_FIRE;
    layout.actions[PAD_B] = ACTION_FIRE_2;
    layout.actions[PAD_X] = ACTION_GREEN;
    layout.actions[PAD_Y] = ACTION_YELLOW;
    layout.actions[PAD_LEFT_SHOULDER] = ACTION_REVERSE;
    layout.actions[PAD_RIGHT_SHOULDER] = ACTION_FORWARD;
    layout.actions[PAD_START] = ACTION_PLAY;
    return layout;
}

struct intents pad_intents(unsigned held, const struct pad_layout *layout)
{
    struct intents intents = { 0 };
    for (int button = 0; button < PAD_BUTTONS; button++)
        if (held & PAD_BIT(button))
            intents.held[button < PAD_UP ? layout->actions[button] : ACTION_UP + button - PAD_UP] = true;
    return intents;
}

bool pad_is_pushed(int tilt)
{
    return tilt > PUSHED;
}

unsigned pad_stick_directions(int x, int y)
{
    return (pad_is_pushed(-y) ? PAD_BIT(PAD_UP) : 0) | (pad_is_pushed(y) ? PAD_BIT(PAD_DOWN) : 0) |
           (pad_is_pushed(-x) ? PAD_BIT(PAD_LEFT) : 0) | (pad_is_pushed(x) ? PAD_BIT(PAD_RIGHT) : 0);
}

/* The square of the tilt gives fine control near the middle. */
int pad_mouse_motion(int tilt)
{
    const int64_t range = PAD_FULL_TILT - DEAD_ZONE;
    int64_t beyond = abs(tilt) > DEAD_ZONE ? abs(tilt) - DEAD_ZONE : 0;
    int motion = (int)(beyond * beyond * FASTEST_MOTION / (range * range));
    return tilt < 0 ? -motion : motion;
}
