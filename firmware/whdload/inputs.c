/* The calls that look at the game ports and the keyboard. */
#include "support/chips.h"
#include "whdload/whdload.h"

enum {
    RJP_RIGHT = 1,
    RJP_LEFT = 2,
    RJP_DOWN = 4,
    RJP_UP = 8,
    RJP_PLAY = 1 << 17,
    RJP_RED = 1 << 22,
    RJP_BLUE = 1 << 23
};
enum { RJP_TYPE_MOUSE = 2 << 28, RJP_TYPE_JOYSTK = 3 << 28, RJP_WANTMOUSE = 1 << 30 };

static uint32_t buttons_of(unsigned port)
{
    uint16_t pins = custom.potgor >> 4 * port;
    return (ciaa.pra & CIAA_FIRE0 << port ? 0 : RJP_RED) | (pins & POTGOR_RIGHT ? 0 : RJP_BLUE) |
           (pins & POTGOR_MIDDLE ? 0 : RJP_PLAY);
}

uint32_t read_joy_port(uint32_t request)
{
    unsigned port = request & 1;
    uint16_t counters = port ? custom.joy1dat : custom.joy0dat, vertical = counters ^ counters >> 1;
    if (request & RJP_WANTMOUSE)
        return RJP_TYPE_MOUSE | buttons_of(port) | counters;
    return RJP_TYPE_JOYSTK | buttons_of(port) | (counters & 2 ? RJP_RIGHT : 0) |
           (counters & 0x200 ? RJP_LEFT : 0) | (vertical & 1 ? RJP_DOWN : 0) |
           (vertical & 0x100 ? RJP_UP : 0);
}

static uint32_t all_buttons(void)
{
    return buttons_of(0) | buttons_of(1) << 8;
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
