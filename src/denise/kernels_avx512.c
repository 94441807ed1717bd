/* kernels_avx512.c: the vector kernels for x86 processors that have AVX-512 with its byte permutations,
 * and GFNI. */
#include "denise/kernels.h"

/* GCC does not align Windows's stack for these vectors. */
#if defined __x86_64__ && !defined _WIN32

#include <immintrin.h>
#include <string.h>

#include "machine/compiler.h"

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512bw,avx512vbmi,gfni"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx512bw,avx512vbmi,gfni")
#endif

#define LANES 64
#include "denise/kernels_vector.h"

enum { PIXEL_LANES = LANES / 4 };

static FORCE_INLINE bool any(bytes v)
{
    return _mm512_test_epi64_mask((__m512i)v, (__m512i)v);
}

static FORCE_INLINE uint64_t first_bits(unsigned count)
{
    return count < LANES ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

static FORCE_INLINE bytes lane_numbers(void)
{
    const longs fours = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };
    return (bytes)(fours * 0x04040404 + 0x03020100);
}

static FORCE_INLINE bytes permute(bytes lanes, bytes from)
{
    return (bytes)_mm512_permutexvar_epi8((__m512i)lanes, (__m512i)from);
}

/* ---- Planar to chunky ---- */

/* The pixel that each lane shows. */
static FORCE_INLINE bytes lane_pixels(unsigned repeat)
{
    unsigned shift = repeat / 2;
    return down(lane_numbers(), shift) & (uint8_t)((LANES - 1) >> shift);
}

/* Each lane takes the bit of `data` that it names, as its own bit `place`. */
static FORCE_INLINE bytes pick_bits(uint64_t data, bytes names, unsigned place)
{
    __m512i fields =
        _mm512_multishift_epi64_epi8((__m512i)(names - (uint8_t)place), _mm512_set1_epi64((long long)data));
    return (bytes)fields & (uint8_t)(1U << place);
}

/* Up to a vector of cells. */
static FORCE_INLINE void merge(uint8_t *cells, unsigned count, bytes bits, uint8_t kept)
{
    if (kept)
        bits |= load(cells) & kept;
    _mm512_mask_storeu_epi8(cells, first_bits(count), (__m512i)bits);
}

enum { QUARTER = LANES / 4 };

/* A quarter of a vector from each. */
static FORCE_INLINE __m512i load_four_planes(const uint8_t *const *planes, size_t offset)
{
    __m512i all = _mm512_castsi128_si512(_mm_loadu_si128((const __m128i *)(planes[0] + offset)));
    all = _mm512_inserti32x4(all, _mm_loadu_si128((const __m128i *)(planes[1] + offset)), 1);
    all = _mm512_inserti32x4(all, _mm_loadu_si128((const __m128i *)(planes[2] + offset)), 2);
    return _mm512_inserti32x4(all, _mm_loadu_si128((const __m128i *)(planes[3] + offset)), 3);
}

/* Eight lanes share one byte of each plane. Those make a matrix of bits, and each lane takes a column. */
static void unpack(const struct unpacking *job, uint8_t *cells)
{
    const struct unpacking j = *job;
    const bytes pixels = lane_pixels(j.repeat), step = every_lane(LANES / 8 >> j.repeat / 2);
    const bytes columns = permute(pixels, (bytes)_mm512_set1_epi64(0x0102040810204080));
    const bytes first_rows = (~lane_numbers() & 7) * QUARTER + (down(pixels, 3) & 7);
    unsigned left = 8 * (j.end - j.first) * j.repeat;
    for (size_t offset = j.first;; offset += QUARTER) {
        __m512i low = load_four_planes(j.planes, offset), high = load_four_planes(j.planes + 4, offset);
        bytes rows = first_rows;
        for (unsigned n = 8 * QUARTER / LANES * j.repeat; n;
             n--, rows += step, cells += LANES, left -= LANES) {
            __m512i matrices = _mm512_permutex2var_epi8(low, (__m512i)rows, high);
            bytes bits = (bytes)_mm512_gf2p8affine_epi64_epi8((__m512i)columns, matrices, 0) & j.mask;
            if (left <= LANES) {
                merge(cells, left, bits, j.kept);
                return;
            }
            merge(cells, LANES, bits, j.kept);
        }
    }
}

static void stamp(const uint64_t data[2], unsigned pixels, unsigned repeat, unsigned place, uint8_t *cells)
{
    bytes names = 63 - lane_pixels(repeat);
    for (unsigned cell = 0; cell < pixels * repeat; cell += LANES, names -= (uint8_t)(LANES >> repeat / 2))
        merge(cells + cell, pixels * repeat - cell,
              pick_bits(data[0], names, place) | pick_bits(data[1], names, place + 1),
              (uint8_t) ~(3U << place));
}

/* ---- Pixels ---- */

enum { BLUE, GREEN, RED, GUNS };

static FORCE_INLINE bytes look_up_gun(const uint8_t gun[COLORS], __m512i colors)
{
    __m512i low = _mm512_permutex2var_epi8((__m512i)load(gun), colors, (__m512i)load(gun + LANES));
    __m512i high =
        _mm512_permutex2var_epi8((__m512i)load(gun + 2 * LANES), colors, (__m512i)load(gun + 3 * LANES));
    return (bytes)_mm512_mask_blend_epi8(_mm512_movepi8_mask(colors), low, high);
}

/* Interleaving works within each quarter of a vector, so the cells are first dealt to the quarters in fours.
 */
static FORCE_INLINE __m512i deal(bytes cells)
{
    const __m512i order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    return _mm512_permutexvar_epi32(order, (__m512i)cells);
}

static FORCE_INLINE void store_half(uint32_t *pixels, __m512i blue_green, __m512i red_opaque)
{
    _mm512_storeu_si512(pixels, _mm512_unpacklo_epi16(blue_green, red_opaque));
    _mm512_storeu_si512(pixels + PIXEL_LANES, _mm512_unpackhi_epi16(blue_green, red_opaque));
}

/* The guns have been dealt. The second half goes only if `count` reaches it. */
static FORCE_INLINE void store_pixels(uint32_t *pixels, unsigned count, const bytes guns[GUNS])
{
    __m512i blue = (__m512i)guns[BLUE], green = (__m512i)guns[GREEN], red = (__m512i)guns[RED];
    __m512i opaque = _mm512_set1_epi8(-1);
    store_half(pixels, _mm512_unpacklo_epi8(blue, green), _mm512_unpacklo_epi8(red, opaque));
    if (count > LANES / 2)
        store_half(pixels + LANES / 2, _mm512_unpackhi_epi8(blue, green), _mm512_unpackhi_epi8(red, opaque));
}

/* Two vectors hold the first 32 pixels of the palette. Returns how many cells it has done with those alone.
 */
static FORCE_INLINE size_t look_up_first_32(const uint32_t *palette, const uint8_t *colors, size_t count,
                                            uint32_t *pixels)
{
    const __m512i low = _mm512_loadu_si512(palette), high = _mm512_loadu_si512(palette + PIXEL_LANES);
    size_t cell = 0;
    for (; cell < count; cell += 2 * PIXEL_LANES) {
        if (!_mm256_testz_si256(_mm256_loadu_si256((const __m256i *)(colors + cell)),
                                _mm256_set1_epi8(-2 * PIXEL_LANES)))
            break;
#pragma GCC unroll 2
        for (size_t n = 0; n < 2 * PIXEL_LANES; n += PIXEL_LANES) {
            __m512i numbers = _mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)(colors + cell + n)));
            _mm512_storeu_si512(pixels + cell + n, _mm512_permutex2var_epi32(low, numbers, high));
        }
    }
    return cell;
}

static void look_up(const struct palette *palette, const uint8_t *colors, unsigned count, uint32_t *pixels)
{
    if (count <= PIXEL_LANES) {
        look_up_singly(palette, colors, count, pixels);
        return;
    }
    for (size_t cell = look_up_first_32(palette->pixels, colors, count, pixels); cell < count;
         cell += LANES) {
        __m512i dealt = deal(load(colors + cell));
        const bytes guns[] = { look_up_gun(palette->guns[BLUE], dealt),
                               look_up_gun(palette->guns[GREEN], dealt),
                               look_up_gun(palette->guns[RED], dealt) };
        store_pixels(pixels + cell, count - (unsigned)cell, guns);
    }
}

static void fill(uint32_t pixel, unsigned count, uint32_t *pixels)
{
    for (unsigned cell = 0; cell < count; cell += PIXEL_LANES)
        _mm512_storeu_si512(pixels + cell, _mm512_set1_epi32((int)pixel));
}

/* ---- Hold and modify ---- */

/* For each lane, the latest up to it of those in `setting`, or else the first. */
static FORCE_INLINE bytes latest_lanes(__mmask64 setting)
{
    const __m512i lanes = (__m512i)lane_numbers();
    __m512i latest = _mm512_maskz_mov_epi8(setting, lanes);
#pragma GCC unroll 3
    for (unsigned distance = 1; distance < 8; distance *= 2)
        latest = _mm512_max_epu8(latest, _mm512_slli_epi64(latest, 8 * distance));
#pragma GCC unroll 3
    for (unsigned distance = 8; distance < LANES; distance *= 2) {
        __m512i sources = _mm512_subs_epu8((__m512i)((bytes)lanes | 7), _mm512_set1_epi8((char)distance));
        latest =
            _mm512_max_epu8(latest, _mm512_maskz_permutexvar_epi8(UINT64_MAX << distance, sources, latest));
    }
    return (bytes)latest;
}

/* What a gun has in each lane, if it takes `values` in those that are in `setting`. */
static FORCE_INLINE bytes hold(bytes held, __mmask64 setting, bytes values)
{
    return permute(latest_lanes(setting),
                   (bytes)_mm512_mask_blend_epi8(setting, (__m512i)held, (__m512i)values));
}

static FORCE_INLINE __mmask64 lanes_with(bytes v, unsigned value)
{
    return _mm512_cmpeq_epi8_mask((__m512i)v, (__m512i)every_lane(value));
}

/* After pixel.h, a gun at a time. */
static FORCE_INLINE void modify_as(bool is_ham8, const struct palette *palette, struct modifying job,
                                   uint32_t *pixels)
{
    static const uint8_t controls[] = { [BLUE] = 1, [RED] = 2, [GREEN] = 3 };
    bytes held[] = { every_lane(job.held), every_lane(job.held >> 8), every_lane(job.held >> 16) };
    for (unsigned cell = 0; cell < job.count; cell += LANES) {
        bytes planes = load(job.planes + cell), colors = planes ^ job.flipped, guns[GUNS];
        bytes control = (is_ham8 ? colors : down(colors, 4)) & 3;
        bytes numbers = is_ham8 ? down(colors, 2) : colors & 15;
        bytes levels = is_ham8 ? planes : (planes & 15) | (bytes)((longs)(planes & 15) << 4);
        __mmask64 whole = lanes_with(control, 0);
#pragma GCC unroll 3
        for (unsigned gun = 0; gun < GUNS; gun++) {
            bytes looked_up = permute(numbers, load(palette->guns[gun]));
            bytes values = hold(held[gun], whole | lanes_with(control, controls[gun]),
                                (bytes)_mm512_mask_blend_epi8(whole, (__m512i)levels, (__m512i)looked_up));
            if (is_ham8)
                values = choose(every_lane(3), hold(held[gun], whole, looked_up), values);
            held[gun] = permute(every_lane(LANES - 1), values);
            guns[gun] = (bytes)deal(values);
        }
        store_pixels(pixels + cell, job.count - cell, guns);
    }
}

static uint32_t modify(const struct palette *palette, const struct modifying *job, uint32_t *pixels)
{
    if (job->is_ham8)
        modify_as(true, palette, *job, pixels);
    else
        modify_as(false, palette, *job, pixels);
    return job->count ? pixels[job->count - 1] : job->held;
}

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

const struct kernels *avx512_kernels(void)
{
    static const struct kernels kernels = { unpack, stamp, mix, look_up, fill, modify };
    bool has_all = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
                   __builtin_cpu_supports("gfni");
    return has_all ? &kernels : NULL;
}

#else

const struct kernels *avx512_kernels(void)
{
    return NULL;
}

#endif
