#include "board/game_port.h"

#include "lorraine.h"
#include "machine/compiler.h"

/* A movement may begin with a burst, and goes on at one count in so many colour clocks: 124 in a field at
 * most. */
enum { BURST_COUNTS = 40, COUNT_TIME = 850, BURST_TIME = BURST_COUNTS * COUNT_TIME };

/* What would take the mouse more than two seconds is dropped. */
enum { BACKLOG_LIMIT = 8192 };

enum { PIN_BITS = 3, DIRECTIONS = LOR_UP | LOR_DOWN | LOR_LEFT | LOR_RIGHT };

void game_port_power_on(struct game_port *port)
{
    const struct mouse_axis at_rest = { .paid_until = -BURST_TIME };
    *port = (struct game_port){ .axis = { at_rest, at_rest } };
}

static void run_axis(struct mouse_axis *axis, int64_t time)
{
    if (!axis->backlog)
        return;
    int64_t allowed = (time - axis->paid_until) / COUNT_TIME;
    int64_t counts = later(-allowed, earlier(axis->backlog, allowed));
    axis->counter = (uint8_t)(axis->counter + counts);
    axis->backlog = (int32_t)(axis->backlog - counts);
    axis->paid_until += (counts < 0 ? -counts : counts) * COUNT_TIME;
}

void game_port_run(struct game_port *port, int64_t time)
{
    run_axis(&port->axis[AXIS_X], time);
    run_axis(&port->axis[AXIS_Y], time);
}

void game_port_move(struct game_port *port, int64_t now, unsigned axis, int32_t counts)
{
    struct mouse_axis *a = &port->axis[axis];
    run_axis(a, now);
    a->paid_until = later(a->paid_until, now - BURST_TIME);
    a->backlog = (int32_t)later(-BACKLOG_LIMIT, earlier((int64_t)a->backlog + counts, BACKLOG_LIMIT));
    run_axis(a, now);
}

/* The pins are a Gray code. Going from 3 to 0 carries into the upper bits, and the reverse borrows. */
static void set_pins(struct mouse_axis *axis, bool high_pin, bool low_pin)
{
    int before = axis->counter & PIN_BITS;
    int after = high_pin << 1 | (high_pin ^ low_pin);
    int change = after - before;
    if (change == PIN_BITS || change == -PIN_BITS)
        change = change > 0 ? -1 : 1;
    axis->counter = (uint8_t)(axis->counter + change);
    axis->backlog = 0;
}

void game_port_set_buttons(struct game_port *port, int64_t now, uint16_t buttons)
{
    game_port_run(port, now);
    if ((buttons ^ port->buttons) & DIRECTIONS) {
        set_pins(&port->axis[AXIS_X], buttons & LOR_RIGHT, buttons & LOR_DOWN);
        set_pins(&port->axis[AXIS_Y], buttons & LOR_LEFT, buttons & LOR_UP);
    }
    port->buttons = buttons;
}

uint16_t game_port_read_joydat(struct game_port *port, int64_t now)
{
    game_port_run(port, now);
    return (uint16_t)(port->axis[AXIS_Y].counter << 8 | port->axis[AXIS_X].counter);
}

void game_port_write_joytest(struct game_port *port, int64_t now, uint16_t value)
{
    game_port_run(port, now);
    for (unsigned axis = AXIS_X; axis <= AXIS_Y; axis++) {
        uint8_t *counter = &port->axis[axis].counter;
        *counter = (uint8_t)((value >> 8 * axis & ~PIN_BITS) | (*counter & PIN_BITS));
    }
}
