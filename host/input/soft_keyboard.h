/* soft_keyboard.h: the working of an Amiga keyboard on the screen, which each front end draws its own way.
 *
 * Shift, Ctrl, Alt and the Amiga keys stay down until another key has been pressed and let go. */
#ifndef HOST_INPUT_SOFT_KEYBOARD_H
#define HOST_INPUT_SOFT_KEYBOARD_H

#include "host/input/key_caps.h"

#include <stdint.h>

/* Starts as all zeros. A libretro state keeps it, so it is all bytes, and any value of them is safe. */
struct soft_keyboard {
    uint8_t shown, at_top;
    uint8_t focus;
    uint8_t pressing;
    uint8_t stuck; /* a bit for each code from KEY_CODE_LEFT_SHIFT on */
};

void soft_keyboard_toggle(struct soft_keyboard *keyboard);

/* The focus is a place in key_caps, and stays while its key is being pressed. */
int soft_keyboard_focus(const struct soft_keyboard *keyboard);
void soft_keyboard_point(struct soft_keyboard *keyboard, int cap);
void soft_keyboard_move(struct soft_keyboard *keyboard, int right, int down);

void soft_keyboard_press(struct soft_keyboard *keyboard, bool pressed);
bool soft_keyboard_holds(const struct soft_keyboard *keyboard, int code);

#endif
