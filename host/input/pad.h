/* pad.h: a host's game pad, whichever front end reads it. It is all in integers, so that netplay's two ends
 * agree. */
#ifndef HOST_INPUT_PAD_H
#define HOST_INPUT_PAD_H

#include "host/input/actions.h"

/* By place, as on an Xbox pad: A is the lowest of the four, and B is on its right. */
enum pad_button {
    PAD_A,
    PAD_B,
    PAD_X,
    PAD_Y,
    PAD_LEFT_SHOULDER,
    PAD_RIGHT_SHOULDER,
    PAD_LEFT_TRIGGER,
    PAD_RIGHT_TRIGGER,
    PAD_BACK,
    PAD_START,
    PAD_UP,
    PAD_DOWN,
    PAD_LEFT,
    PAD_RIGHT,
    PAD_BUTTONS
};

#define PAD_BIT(button) (1U << (button))

enum { PAD_DIRECTIONS = 0xF << PAD_UP, PAD_FULL_TILT = 0x8000 };

/* An action for each button but the directions. */
struct pad_layout {
    int actions[PAD_UP];
};

/* The seven buttons that a CD32 pad has become those. */
struct pad_layout pad_layout_for_cd32(struct pad_layout layout);

/* `held` has a bit for each button. */
struct intents pad_intents(unsigned held, const struct pad_layout *layout);

/* Whether a stick's axis or a trigger is far enough over to be a switch. */
bool pad_is_pushed(int tilt);

/* The directions that a stick gives, as bits of `held`. */
unsigned pad_stick_directions(int x, int y);

/* How far a stick's axis moves the mouse in a field, in hundredths of a count. */
int pad_mouse_motion(int tilt);

#endif
