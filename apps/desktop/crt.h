/* crt.h: the picture as a monitor's tube shows it: lines with gaps, stripes of red, green and blue phosphor,
 * and a glow round what is bright. It needs only blending, so every renderer can do it. */
#ifndef DESKTOP_CRT_H
#define DESKTOP_CRT_H

#include "apps/desktop/screen.h"

/* `picture` holds the view's area of the frame, and goes to screen->picture. False if the renderer cannot. */
bool crt_draw(struct screen *screen, SDL_Texture *picture, const struct frame *frame,
              const struct view *view);

#endif
