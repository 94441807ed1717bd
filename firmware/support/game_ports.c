#include "support/game_ports.h"

enum { PAD_BUTTONS = 7, PAD_TRAILER_BITS = 2, PAD_TRAILER = 1, SETTLING_READS = 8 };

uint16_t gameport_counters(uint8_t port)
{
    return port ? custom.joy1dat : custom.joy0dat;
}

/* The switches reach the low two bits of each counter, in Gray code. */
uint16_t gameport_directions(uint8_t port)
{
    enum { DOWN = 0x001, RIGHT = 0x002, UP = 0x100, LEFT = 0x200 };
    uint16_t bits = gameport_counters(port), crossed = bits ^ bits >> 1;
    return (bits & RIGHT ? JPF_JOY_RIGHT : 0) | (bits & LEFT ? JPF_JOY_LEFT : 0) |
           (crossed & DOWN ? JPF_JOY_DOWN : 0) | (crossed & UP ? JPF_JOY_UP : 0);
}

uint32_t gameport_plain_buttons(uint8_t port)
{
    uint16_t pins = custom.potgor >> port * POTGO_BITS_PER_PORT;
    return (ciaa.pra & CIAA_FIRE0 << port ? 0 : JPF_BUTTON_RED) |
           (pins & POTGOR_RIGHT ? 0 : JPF_BUTTON_BLUE) | (pins & POTGOR_MIDDLE ? 0 : JPF_BUTTON_PLAY);
}

void gameport_settle(void)
{
    for (int16_t i = 0; i < SETTLING_READS; i++)
        (void)ciaa.pra;
}

/* A pad shifts its buttons out on pin 9, clocked by the fire line, and then a high and a low. */
struct pad_reading gameport_shift_pad(uint8_t port)
{
    uint16_t pin_9 = POTGOR_RIGHT << port * POTGO_BITS_PER_PORT;
    uint8_t clock = CIAA_FIRE0 << port;
    uint32_t lows = 0;
    ciaa.pra &= ~clock;
    ciaa.ddra |= clock;
    for (int16_t i = 0; i < PAD_BUTTONS + PAD_TRAILER_BITS; i++) {
        gameport_settle();
        lows = lows << 1 | !(custom.potgor & pin_9);
        ciaa.pra |= clock;
        ciaa.pra &= ~clock;
    }
    ciaa.ddra &= ~clock;
    return (struct pad_reading){ lows >> PAD_TRAILER_BITS << JPB_BUTTON_PLAY,
                                 lows % (1 << PAD_TRAILER_BITS) == PAD_TRAILER };
}
