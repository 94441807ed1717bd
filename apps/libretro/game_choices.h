/* game_choices.h: a WHDLoad game's own options, which follow the core's in the front end's menu. */
#ifndef APPS_LIBRETRO_GAME_CHOICES_H
#define APPS_LIBRETRO_GAME_CHOICES_H

#include "apps/libretro/front_end.h"
#include "host/whdload/menu.h"

/* Declares them. If the user has set any otherwise than the game is running, returns the arguments for a
 * session that has them so, to free(); otherwise NULL. */
char *game_choices_offer(const struct front_end *front_end, const struct whdload_game *game);

#endif
