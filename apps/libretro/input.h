/* input.h: the front end's pads, mouse and keyboard, given to the machine before each field.
 *
 * Every key and button is asked for and set afresh each time, so what the machine gets depends on the field's
 * input and on struct input alone. Run-ahead and netplay rely on that. */
#ifndef APPS_LIBRETRO_INPUT_H
#define APPS_LIBRETRO_INPUT_H

#include "apps/libretro/choices.h"
#include "apps/libretro/keyboard.h"

/* Player 1 has the joystick's port, 2 the mouse's, and the others a four-player adapter. */
enum { PLAYERS = 4 };

/* Until the front end says, there are two joysticks. */
enum plug { PLUG_UNSAID, PLUG_JOYSTICK, PLUG_CD32_PAD, PLUG_MOUSE, PLUG_NOTHING };

/* Starts as all zeros. A state keeps it, so it is all bytes, and any value of them is safe. */
struct input {
    struct soft_keyboard keyboard;
    uint8_t pad_before[2];   /* player 1's buttons in the last field, high byte first */
    uint8_t fields_held;     /* since they changed, for repeating */
    int8_t mouse_rest[2][2]; /* hundredths of a count that are yet to be sent, for each port */
};

struct input_setting {
    const struct front_end *front_end;
    const struct choices *choices;
    const enum plug *plugs;                    /* for each player */
    const struct retro_game_geometry *picture; /* as last shown */
};

void input_declare(const struct front_end *front_end);
enum plug input_plug_for(unsigned device);
void input_deliver(struct input *input, const struct input_setting *setting, lor_machine *machine);

#endif
