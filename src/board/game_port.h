/* game_port.h: a mouse or joystick, and the pair of counters in Denise that it drives.
 *
 * Each axis has two pins in quadrature. A counter's low two bits are those pins, and the upper six count
 * their turns; a joystick's switches are on the same pins. Programs take the difference between two fields'
 * readings, so a long movement is spread out, as a hand would spread it, until no field sees more than 127
 * counts. Source: Amiga Hardware Reference Manual, chapter 8. */
#ifndef BOARD_GAME_PORT_H
#define BOARD_GAME_PORT_H

#include <stdbool.h>
#include <stdint.h>

enum { AXIS_X, AXIS_Y };

struct mouse_axis {
    int64_t paid_until; /* the time that the counts made so far would have taken */
    int32_t backlog;    /* counts still to be made */
    uint8_t counter;
};

struct game_port {
    struct mouse_axis axis[2];
    uint16_t buttons; /* enum lor_button */
    uint8_t shifts;   /* of a CD32 pad's register */
    bool clock_low;
};

void game_port_power_on(struct game_port *port);
void game_port_run(struct game_port *port, int64_t time);

void game_port_move(struct game_port *port, int64_t now, unsigned axis, int32_t counts);
void game_port_set_buttons(struct game_port *port, int64_t now, uint16_t buttons);

uint16_t game_port_read_joydat(struct game_port *port, int64_t now);
void game_port_write_joytest(struct game_port *port, int64_t now, uint16_t value);

#endif
