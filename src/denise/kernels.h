/* kernels.h: the loops over many cells that Denise's shortcuts spend their time in.
 *
 * kernels_portable.c says what each does, a cell at a time. kernels_vector.h has the same in the compiler's
 * vector types, which become SSE2, NEON or wasm SIMD; on x86 it is compiled again for AVX2 and AVX-512,
 * beside the loops that those do better in their own way. */
#ifndef DENISE_KERNELS_H
#define DENISE_KERNELS_H

#include "denise/picture.h"
#include "denise/pixel.h"

/* A kernel may read this many bytes past the end of any input. Where its comment says so, it may write as
 * many colour numbers past the end of its output, or half as many pixels. */
enum { KERNEL_SLACK = 64 };

struct unpacking {
    const uint8_t *const *planes;
    unsigned first, end; /* bytes of each plane; even */
    unsigned repeat;     /* cells for each pixel: 1, 2 or 4 */
    uint8_t mask;        /* the planes to take */
    uint8_t kept;        /* the bits of each cell to leave as they are */
};

struct mixing {
    const struct pixel_rules *rules;
    const uint8_t *planes;
    const uint8_t *flips; /* more bits of the playfield's colour to flip, or NULL */
    const uint8_t *sprites[2];
    unsigned count;
    bool sprites_only;         /* give 0 where the playfield shows */
    bool sprites_meet_nothing; /* do not look for their collisions */
};

struct modifying {
    const uint8_t *planes;
    unsigned count;
    uint32_t held;
    uint8_t flipped;
    bool is_ham8;
};

struct kernels {
    /* Planar to chunky. */
    void (*unpack)(const struct unpacking *job, uint8_t *cells);

    /* Puts a sprite's 16, 32 or 64 pixels into two bits of the cells, from bit `place` up. */
    void (*stamp)(const uint64_t data[2], unsigned pixels, unsigned repeat, unsigned place, uint8_t *cells);

    /* Colour numbers by priority, unless `colors` is NULL. Returns the collisions. May write past the end. */
    unsigned (*mix)(const struct mixing *job, uint8_t *colors);

    /* These may write past the end. */
    void (*look_up)(const struct palette *palette, const uint8_t *colors, unsigned count, uint32_t *pixels);
    void (*fill)(uint32_t pixel, unsigned count, uint32_t *pixels);

    /* Hold and modify. Returns the colour that is then held. May write past the end. */
    uint32_t (*modify)(const struct palette *palette, const struct modifying *job, uint32_t *pixels);
};

extern const struct kernels portable_kernels;
extern const struct kernels vector_kernels;

/* NULL if this build or this processor lacks the instructions. */
const struct kernels *avx2_kernels(void);
const struct kernels *avx512_kernels(void);

#endif
