#include "host/input/soft_keyboard.h"

/* 0 for a key that does not stick. */
static unsigned sticky_bit(int code)
{
    return key_is_modifier(code) ? 1U << (code - KEY_CODE_LEFT_SHIFT) : 0;
}

void soft_keyboard_toggle(struct soft_keyboard *keyboard)
{
    keyboard->shown = !keyboard->shown;
    keyboard->pressing = keyboard->stuck = 0;
}

int soft_keyboard_focus(const struct soft_keyboard *keyboard)
{
    return keyboard->focus % KEY_CAP_COUNT;
}

void soft_keyboard_point(struct soft_keyboard *keyboard, int cap)
{
    if (!keyboard->pressing)
        keyboard->focus = (uint8_t)cap;
}

void soft_keyboard_move(struct soft_keyboard *keyboard, int right, int down)
{
    if (right)
        soft_keyboard_point(keyboard, key_cap_beside(soft_keyboard_focus(keyboard), right));
    if (down)
        soft_keyboard_point(keyboard, key_cap_below(soft_keyboard_focus(keyboard), down));
}

void soft_keyboard_press(struct soft_keyboard *keyboard, bool pressed)
{
    unsigned bit = sticky_bit(key_caps[soft_keyboard_focus(keyboard)].code);
    if (pressed && !keyboard->pressing)
        keyboard->stuck ^= bit;
    if (!pressed && keyboard->pressing && !bit)
        keyboard->stuck = 0;
    keyboard->pressing = pressed;
}

bool soft_keyboard_holds(const struct soft_keyboard *keyboard, int code)
{
    if (sticky_bit(code))
        return keyboard->stuck & sticky_bit(code);
    return keyboard->pressing && key_caps[soft_keyboard_focus(keyboard)].code == code;
}
