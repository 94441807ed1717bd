#include "denise/kernels.h"

static void unpack(const struct unpacking *job, uint8_t *cells)
{
    for (unsigned cell = 0; cell < 8 * (job->end - job->first) * job->repeat; cell++) {
        unsigned pixel = 8 * job->first + cell / job->repeat;
        unsigned bits = 0;
        for (unsigned plane = 0; plane < PLANES; plane++)
            bits |= (job->planes[plane][pixel / 8] >> (7 - pixel % 8) & 1U) << plane;
        cells[cell] = (uint8_t)((cells[cell] & job->kept) | (bits & job->mask));
    }
}

static void stamp(const uint64_t data[2], unsigned pixels, unsigned repeat, unsigned place, uint8_t *cells)
{
    for (unsigned cell = 0; cell < pixels * repeat; cell++) {
        unsigned bit = 63 - cell / repeat;
        unsigned value = (unsigned)((data[0] >> bit & 1) | (data[1] >> bit & 1) << 1);
        cells[cell] = (uint8_t)((cells[cell] & ~(3U << place)) | value << place);
    }
}

static unsigned mix(const struct mixing *job, uint8_t *colors)
{
    unsigned found = 0;
    for (unsigned cell = 0; cell < job->count; cell++) {
        unsigned planes = job->planes[cell];
        unsigned sprites = (unsigned)job->sprites[1][cell] << 8 | job->sprites[0][cell];
        unsigned color = sprite_color(job->rules, planes, sprites);
        unsigned behind = playfield_color(job->rules, planes) ^ (job->flips ? job->flips[cell] : 0);
        if (colors)
            colors[cell] = (uint8_t)(color || job->sprites_only ? color : behind);
        found |= collisions(job->rules, planes, job->sprites_meet_nothing ? 0 : sprites);
    }
    return found;
}

static void look_up(const struct palette *palette, const uint8_t *colors, unsigned count, uint32_t *pixels)
{
    for (unsigned cell = 0; cell < count; cell++)
        pixels[cell] = palette->pixels[colors[cell]];
}

static void fill(uint32_t pixel, unsigned count, uint32_t *pixels)
{
    for (unsigned cell = 0; cell < count; cell++)
        pixels[cell] = pixel;
}

static uint32_t modify(const struct palette *palette, const struct modifying *job, uint32_t *pixels)
{
    uint32_t held = job->held;
    for (unsigned cell = 0; cell < job->count; cell++)
        pixels[cell] = held = (job->is_ham8 ? ham8_color : ham6_color)(held, job->planes[cell] ^ job->flipped,
                                                                       job->flipped, palette->pixels);
    return held;
}

const struct kernels portable_kernels = { unpack, stamp, mix, look_up, fill, modify };
