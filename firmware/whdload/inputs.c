/* The calls that look at the game ports. */
#include "support/chips.h"
#include "support/game_ports.h"
#include "whdload/whdload.h"

enum { RJP_WANTMOUSE = 1 << 30 };

/* The result is laid out as lowlevel.library's. A pad is looked for every time, since the user may plug one
 * in. */
uint32_t read_joy_port(uint32_t request)
{
    uint8_t port = request & 1;
    uint32_t buttons = gameport_plain_buttons(port);
    if (request & RJP_WANTMOUSE)
        return TYPE_MOUSE << TYPE_SHIFT | buttons | gameport_counters(port);
    custom.potgo = POTGO_BUTTONS & ~gameport_pin_5(port);
    struct pad_reading pad = gameport_shift_pad(port);
    custom.potgo = POTGO_BUTTONS;
    gameport_settle();
    return (pad.is_pad ? TYPE_GAMECTLR << TYPE_SHIFT | pad.buttons : TYPE_JOYSTK << TYPE_SHIFT | buttons) |
           gameport_directions(port);
}

static uint32_t all_buttons(void)
{
    return gameport_plain_buttons(0) | gameport_plain_buttons(1) << 8;
}

/* The game's interrupts go on meanwhile, so fields are counted by the beam alone. A button counts if it was
 * up. */
void resload_delay(uint32_t tenths)
{
    uint32_t fields = tenths * (whd.is_ntsc ? 6 : 5), held = all_buttons();
    for (uint16_t line = beam_line(), last; fields; fields -= line < last) {
        uint32_t buttons = all_buttons();
        if (buttons & ~held)
            return;
        held = buttons;
        last = line;
        line = beam_line();
    }
}
