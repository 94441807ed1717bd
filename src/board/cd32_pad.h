/* cd32_pad.h: the buttons of whatever is in a game port, which may be a CD32 pad.
 *
 * While pin 5 is high, that pad is a joystick whose buttons are red and blue. Once Paula pulls the pin low,
 * pin 9 shows a shift register instead, and the fire line becomes its clock: blue, red, yellow, green,
 * forward, reverse and play, each low if pressed, then one high, and lows from there on. */
#ifndef BOARD_CD32_PAD_H
#define BOARD_CD32_PAD_H

#include <stdbool.h>

enum { CD32_SHIFTS = 8 };

struct lor_machine;

/* Call when the buttons, POTGO or what CIA-A drives have changed. */
void cd32_pad_update(struct lor_machine *m, unsigned port);

bool cd32_pad_grounds_fire(const struct lor_machine *m, unsigned port);

#endif
