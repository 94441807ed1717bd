/* screen_keyboard.h: the soft keyboard over the running picture, for a pad and for keys that the host lacks.
 */
#ifndef DESKTOP_SCREEN_KEYBOARD_H
#define DESKTOP_SCREEN_KEYBOARD_H

#include "apps/desktop/menu.h"
#include "host/input/soft_keyboard.h"

void screen_keyboard_toggle(struct app *app);

/* STEP_CHOOSE presses the key in focus until screen_keyboard_release(). */
void screen_keyboard_step(struct app *app, enum step step);
void screen_keyboard_release(struct app *app);

/* False if the point is not on the keyboard. */
bool screen_keyboard_point(struct app *app, SDL_FPoint point, bool click);

void screen_keyboard_draw(struct app *app);

#endif
