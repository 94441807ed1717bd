/* video.h: the machine's fields as the front end's frames, and their size and rate.
 *
 * A plain field is passed on as it is, a row for each line, which is what scan-line shaders expect. */
#ifndef APPS_LIBRETRO_VIDEO_H
#define APPS_LIBRETRO_VIDEO_H

#include "apps/libretro/choices.h"
#include "apps/libretro/keyboard.h"
#include "host/picture/crop.h"
#include "host/picture/picture.h"

struct video {
    struct retro_system_av_info info; /* as the front end knows it */
    int fields_at_another_rate;
    struct crop crop;
    struct frame woven;
    uint32_t *overlaid; /* the picture under the keyboard; both are made when first needed */
    uint8_t *lettering;
};

void video_open(struct video *video, const lor_machine *machine, const struct choices *choices);
void video_close(struct video *video);

/* Call for every field, and for the one that comes with a saved state: the next may be woven with it. */
void video_remember(struct video *video, const lor_picture *field);

/* Call after every field. */
void video_show(struct video *video, const struct front_end *front_end, const lor_machine *machine,
                const struct choices *choices, const struct soft_keyboard *keyboard);

#endif
