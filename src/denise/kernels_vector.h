/* kernels_vector.h: priority and collisions in vectors of any width, for a file that first defines
 *
 *   LANES       the bytes in a vector: 16, 32 or 64
 *   any(v)      whether a vector has a bit set, declared here and defined after
 *
 * A comparison gives all ones in each lane where it holds, so AND and OR stand in for branches. */
#include <string.h>

#include "denise/kernels.h"
#include "machine/compiler.h"

typedef uint8_t bytes __attribute__((vector_size(LANES)));
typedef int8_t signed_bytes __attribute__((vector_size(LANES)));
typedef uint32_t longs __attribute__((vector_size(LANES)));

static FORCE_INLINE bool any(bytes v);

static FORCE_INLINE bytes load(const uint8_t *from)
{
    bytes v;
    memcpy(&v, from, sizeof v);
    return v;
}

static FORCE_INLINE bytes every_lane(unsigned value)
{
    return (bytes){ 0 } + (uint8_t)value;
}

static FORCE_INLINE bytes is_zero(bytes v)
{
    return (bytes)(v == 0);
}

static FORCE_INLINE bytes choose(bytes by, bytes set, bytes clear)
{
    return (by & set) | (~by & clear);
}

/* Shifts as longs, which every instruction set can, so the caller masks off what crosses between bytes. */
static FORCE_INLINE bytes down(bytes v, unsigned bits)
{
    return (bytes)((longs)v >> bits);
}

static FORCE_INLINE unsigned all_lanes_ored(bytes v)
{
    uint64_t parts[LANES / 8];
    uint64_t all = 0;
    memcpy(parts, &v, sizeof parts);
    for (unsigned n = 0; n < LANES / 8; n++)
        all |= parts[n];
    all |= all >> 32;
    all |= all >> 16;
    return (all | all >> 8) & 0xFF;
}

/* ---- Priority and collisions, after pixel.h ---- */

static FORCE_INLINE bytes second_bits(bytes v)
{
    v &= ODD_PLANES;
    v = (v | down(v, 1)) & 0x33;
    return (v | down(v, 2)) & 0x0F;
}

static FORCE_INLINE bytes where_pf2_shows(const struct pixel_rules *r, bytes planes)
{
    return ~is_zero(planes & EVEN_PLANES) & is_zero(planes & (uint8_t)(r->pf2_in_front ? 0 : ODD_PLANES));
}

static FORCE_INLINE bytes playfield_colors(const struct pixel_rules *r, bytes planes)
{
    if (!r->dual) {
        bytes overruling = planes & r->overruling;
        return (((planes & is_zero(overruling)) | overruling) & r->shown) ^ r->flipped;
    }
    bytes pf1 = second_bits(planes & r->shown);
    bytes pf2 = second_bits(down(planes & r->shown, 1));
    pf2 = (pf2 + r->pf2_offset) & ~is_zero(pf2);
    return choose(where_pf2_shows(r, planes), pf2, pf1) ^ r->flipped;
}

static FORCE_INLINE bytes pair_bits(const bytes sprites[2], unsigned pair)
{
    return down(sprites[pair / 2], pair % 2 * 4) & 15;
}

/* From the hindmost pair forward. A playfield that hides a pair hides those behind it too. */
static FORCE_INLINE bytes sprite_colors(const struct pixel_rules *r, bytes planes, const bytes sprites[2])
{
    bytes priority = every_lane(r->priority[1]);
    if (r->dual)
        priority = choose(where_pf2_shows(r, planes), priority, every_lane(r->priority[0]));
    priority |= is_zero(planes) & SPRITE_PAIRS;
    bytes colors = { 0 };
#pragma GCC unroll 4
    for (unsigned pair = SPRITE_PAIRS; pair-- > 0;) {
        bytes bits = pair_bits(sprites, pair);
        if (!any(bits))
            continue;
        bytes color = bits + r->sprite_base[1];
        if (!(r->attached >> pair & 1))
            color = choose(is_zero(bits & 3), (down(bits, 2) & 3) + r->sprite_base[1],
                           (bits & 3) + r->sprite_base[0]) +
                    (uint8_t)(4 * pair);
        colors = choose(is_zero(bits), colors, color & (bytes)((signed_bytes)priority > (int8_t)pair));
    }
    return colors;
}

/* In each lane, the sprite pairs that have met something. */
struct meetings {
    bytes odd, even, pair[3];
};

static FORCE_INLINE void meet(struct meetings *met, const struct pixel_rules *r, bytes wrong,
                              const bytes all[2])
{
    const bytes sprites[] = { all[0] & r->colliding[0], all[1] & r->colliding[1] };
    bytes absent[SPRITE_PAIRS];
    bytes pairs = { 0 };
#pragma GCC unroll 4
    for (unsigned pair = 0; pair < SPRITE_PAIRS; pair++) {
        absent[pair] = is_zero(sprites[pair / 2] & (uint8_t)(15U << pair % 2 * 4));
        pairs |= ~absent[pair] & (uint8_t)(1U << pair);
    }
    met->odd |= pairs & is_zero(wrong & (uint8_t)(r->dual ? ODD_PLANES : 0xFF));
    met->even |= pairs & is_zero(wrong & EVEN_PLANES);
#pragma GCC unroll 3
    for (unsigned pair = 0; pair < 3; pair++)
        met->pair[pair] |= pairs & ~absent[pair];
}

static FORCE_INLINE unsigned meeting_bits(const struct meetings *met)
{
    const unsigned with[] = { all_lanes_ored(met->pair[0]), all_lanes_ored(met->pair[1]),
                              all_lanes_ored(met->pair[2]) };
    return all_lanes_ored(met->odd) << CLXDAT_ODD_SHIFT | all_lanes_ored(met->even) << CLXDAT_EVEN_SHIFT |
           sprite_collision_bits(with);
}

static FORCE_INLINE bytes first_lanes(unsigned count)
{
    static const uint64_t edge[16] = { UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX,
                                       UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX };
    return load((const uint8_t *)edge + sizeof edge / 2 - (count < LANES ? count : LANES));
}

static FORCE_INLINE unsigned mix_into(const struct mixing *job, uint8_t *colors)
{
    const struct mixing j = *job;
    const struct pixel_rules r = *j.rules;
    struct meetings met = { { 0 }, { 0 }, { { 0 } } };
    bytes playfields_met = { 0 };
    bool saw_sprites = false;
    for (unsigned cell = 0; cell < j.count; cell += LANES) {
        bytes counted = first_lanes(j.count - cell);
        bytes planes = load(j.planes + cell);
        bytes wrong = (planes ^ r.wanted) & r.compared;
        bytes color = j.sprites_only ? every_lane(0) : playfield_colors(&r, planes);
        if (j.flips && !j.sprites_only)
            color ^= load(j.flips + cell);
        playfields_met |= is_zero(wrong) & counted;
        const bytes sprites[] = { load(j.sprites[0] + cell) & counted, load(j.sprites[1] + cell) & counted };
        if (any(sprites[0] | sprites[1])) {
            bytes in_front = sprite_colors(&r, planes, sprites);
            color = (color & is_zero(in_front)) | in_front;
            saw_sprites = !j.sprites_meet_nothing;
            if (saw_sprites)
                meet(&met, &r, wrong, sprites);
        }
        if (colors)
            memcpy(colors + cell, &color, sizeof color);
    }
    return (any(playfields_met) ? CLXDAT_PLAYFIELDS : 0) | (saw_sprites ? meeting_bits(&met) : 0);
}

/* The compiler drops the work on colours from the second. */
static unsigned mix(const struct mixing *job, uint8_t *colors)
{
    return colors ? mix_into(job, colors) : mix_into(job, NULL);
}

/* ---- Pixels ---- */

static FORCE_INLINE void look_up_singly(const struct palette *palette, const uint8_t *colors, unsigned count,
                                        uint32_t *pixels)
{
    for (const uint8_t *end = colors + count; colors < end; colors += 8, pixels += 8)
#pragma GCC unroll 8
        for (unsigned n = 0; n < 8; n++)
            pixels[n] = palette->pixels[colors[n]];
}
