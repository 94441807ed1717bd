/* pots.h: pins 5 and 9 of the two game ports, which serve paddles and the second and third buttons.
 *
 * Each pin has a capacitor. START empties it, a paddle's resistor then charges it, and a counter counts lines
 * until it is full. Paula can also drive a pin, and a button grounds it whatever Paula does.
 * Source: Amiga Hardware Reference Manual, chapter 8. */
#ifndef PAULA_POTS_H
#define PAULA_POTS_H

#include <stdbool.h>
#include <stdint.h>

enum { POT_PINS = 4, NO_PADDLE = -1 };

struct pot {
    int16_t paddle;  /* lines that the capacitor takes to fill, or NO_PADDLE */
    uint16_t charge; /* lines for which it has been filling */
    uint8_t count;
    bool counting;
    bool grounded;
};

struct pots {
    struct pot pin[POT_PINS]; /* X and Y of port 0, then of port 1 */
    uint32_t lines;           /* line strobes not yet accounted for */
    uint16_t potgo;
    uint8_t dump_lines; /* left before charging begins */
};

struct lor_machine;

void pots_power_on(struct pots *pots);
void pots_catch_up(struct pots *pots);

uint16_t pots_read_counters(struct pots *pots, unsigned port);
uint16_t pots_read_potgor(struct pots *pots);
void pots_write_potgo(struct pots *pots, uint16_t value, bool ntsc);

bool pots_drives_low(const struct pots *pots, unsigned pin);

void pots_set_paddle(struct pots *pots, unsigned pin, int lines);
void pots_set_button(struct pots *pots, unsigned pin, bool pressed);

#endif
