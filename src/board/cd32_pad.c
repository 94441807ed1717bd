#include "board/cd32_pad.h"

#include "machine/machine.h"

static bool is_shifting(const struct lor_machine *m, unsigned port)
{
    return m->board.game_port[port].buttons & LOR_CD32_PAD &&
           pots_drives_low(&m->paula.pots, 2 * port + AXIS_X);
}

bool cd32_pad_grounds_fire(const struct lor_machine *m, unsigned port)
{
    return m->board.game_port[port].buttons & LOR_BUTTON_1 && !is_shifting(m, port);
}

/* The third button of a mouse is on pin 5, which is a port's X pot pin. Pin 9 is its Y pin. */
void cd32_pad_update(struct lor_machine *m, unsigned port)
{
    static const uint16_t order[CD32_SHIFTS] = { LOR_BUTTON_2, LOR_BUTTON_1, LOR_YELLOW, LOR_GREEN,
                                                 LOR_FORWARD,  LOR_REVERSE,  LOR_PLAY };
    struct game_port *pad = &m->board.game_port[port];
    bool clock_low = pad->buttons & LOR_CD32_PAD && board_drives_fire_low(m, port);
    if (!is_shifting(m, port))
        pad->shifts = 0;
    else if (pad->clock_low && !clock_low && pad->shifts < CD32_SHIFTS)
        pad->shifts++;
    pad->clock_low = clock_low;
    pots_set_button(&m->paula.pots, 2 * port + AXIS_X, pad->buttons & LOR_BUTTON_3);
    pots_set_button(&m->paula.pots, 2 * port + AXIS_Y,
                    pad->shifts == CD32_SHIFTS || pad->buttons & order[pad->shifts]);
}
