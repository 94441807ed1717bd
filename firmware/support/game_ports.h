/* game_ports.h: reading the pins of the two game ports, with no need of the system. */
#ifndef SUPPORT_GAME_PORTS_H
#define SUPPORT_GAME_PORTS_H

#include "amiga/hardware.h"

#include <stdbool.h>

enum { JPF_JOY_RIGHT = 1, JPF_JOY_LEFT = 2, JPF_JOY_DOWN = 4, JPF_JOY_UP = 8 };
enum { JPB_BUTTON_PLAY = 17, JPF_BUTTON_PLAY = 1 << 17, JPF_BUTTON_RED = 1 << 22, JPF_BUTTON_BLUE = 1 << 23 };
enum { TYPE_AUTOSENSE, TYPE_GAMECTLR, TYPE_MOUSE, TYPE_JOYSTK, TYPE_SHIFT = 28 };
enum { POTGO_BITS_PER_PORT = 4 };

struct pad_reading {
    uint32_t buttons; /* as ReadJoyPort() gives them */
    bool is_pad;
};

uint16_t gameport_counters(uint8_t port);
uint16_t gameport_directions(uint8_t port);
/* Red, blue and play, which are a mouse's left, right and middle. */
uint32_t gameport_plain_buttons(uint8_t port);

/* Its bit in POTGO. */
static inline uint16_t gameport_pin_5(uint8_t port)
{
    return POTGOR_MIDDLE << port * POTGO_BITS_PER_PORT;
}

/* Clocks the buttons out of a CD32 pad. Pin 5 must be held low meanwhile. */
struct pad_reading gameport_shift_pad(uint8_t port);
/* Waits for the pins to follow a change. */
void gameport_settle(void);

#endif
