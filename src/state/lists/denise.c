/* denise.c: Denise's state. */
#include "state/fields.h"

enum { LAST_DOT = LONGEST_LINE * SLOT_DOTS + SHIFTER_LEAD };

static const struct field raster_fields[] = {
    ANY(raster, first_line),
    WITHIN(raster, rows, 1, LOR_PICTURE_MAX_HEIGHT),
    WITHIN(raster, left, 0, LONGEST_LINE *SLOT_DOTS),
    WITHIN(raster, width, SLOT_DOTS, LOR_PICTURE_MAX_WIDTH),
    END,
};

static const struct field screen_fields[] = {
    ANY(screen, bplcon0),
    ANY(screen, bplcon2),
    ANY(screen, bplcon3),
    ANY(screen, bplcon4),
    ANY(screen, clxcon),
    ANY(screen, clxcon2),
    ANY(screen, clxdat),
    ANY(screen, diwstrt),
    ANY(screen, diwstop),
    ANY(screen, diwhigh),
    ANY(screen, diwhigh_set),
    ANY(screen, window_open),
    ANY(screen, revealed),
    WITHIN(screen, reveal_dot, 0, NO_DOT),
    WITHIN(screen, dots_before, 0, LONGEST_LINE *SLOT_DOTS),
    BITS(screen, skew, COUNTER_DOTS - SLOT_DOTS),
    WITHIN(screen, dot, 0, LAST_DOT),
    ANY(screen, held),
    END,
};

static const struct field shifters_fields[] = {
    ANY(shifters, data),    ANY(shifters, latched),
    ANY(shifters, waiting), ANY(shifters, bplcon0),
    ANY(shifters, bplcon1), WITHIN(shifters, dot, 0, LAST_DOT),
    ANY(shifters, cells),   END,
};

static const struct field sprite_fields[] = {
    ANY(sprite, data), ANY(sprite, pos), ANY(sprite, ctl), WITHIN(sprite, dot, 0, LAST_DOT), END,
};

static const struct field sprites_fields[] = {
    GROUP(sprites, each, sprite), ANY(sprites, armed),    BITS(sprites, attached, 0x0F),
    ANY(sprites, cells[0]),       ANY(sprites, cells[1]), END,
};

const struct field denise_fields[] = {
    ANY(denise, fmode),
    WITHIN(denise, cell_shift, 0, 1),
    WITHIN(denise, lead, -LONGEST_LINE, LONGEST_LINE),
    GROUP(denise, raster, raster),
    GROUP(denise, screen, screen),
    BITS(denise, colors, 0xFFFFFF),
    GROUP(denise, shifters, shifters),
    GROUP(denise, sprites, sprites),
    END,
};
