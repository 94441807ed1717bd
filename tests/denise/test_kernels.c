/* Every set of vector kernels that this host can run gives what the portable ones give. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "denise/kernels.h"
#include "support/dice.h"

enum { TRIALS = 600, CELLS = 1400, ROOM = CELLS + KERNEL_SLACK };

static struct dice dice = { 1 };

static void scramble(void *bytes, size_t size)
{
    for (size_t n = 0; n < size; n++)
        ((uint8_t *)bytes)[n] = (uint8_t)below(&dice, 256);
}

static const struct kernels *candidate(unsigned trial)
{
    const struct kernels *all[] = { NULL, avx2_kernels(), avx512_kernels() };
    return all[trial % 3] ? all[trial % 3] : &vector_kernels;
}

static void unpacking_agrees_and_touches_no_other_cell(void **state)
{
    (void)state;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint8_t data[PLANES][40 + KERNEL_SLACK], cells[2][ROOM];
        const uint8_t *planes[PLANES];
        scramble(data, sizeof data);
        scramble(cells[0], ROOM);
        memcpy(cells[1], cells[0], ROOM);
        for (unsigned plane = 0; plane < PLANES; plane++)
            planes[plane] = data[plane];
        uint8_t kept = (uint8_t)(below(&dice, 3) * ODD_PLANES);
        unsigned words = 1 + below(&dice, 20);
        struct unpacking job = { planes,
                                 2 * below(&dice, words) * below(&dice, 2),
                                 2 * words,
                                 1U << below(&dice, 3),
                                 (uint8_t)(below(&dice, 256) & ~kept),
                                 kept };
        portable_kernels.unpack(&job, cells[0] + 3);
        candidate(trial)->unpack(&job, cells[1] + 3);
        assert_memory_equal(cells[0], cells[1], ROOM);
    }
}

static void stamping_a_sprite_agrees(void **state)
{
    (void)state;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint64_t data[2];
        uint8_t cells[2][300 + KERNEL_SLACK];
        scramble(data, sizeof data);
        scramble(cells[0], sizeof cells[0]);
        memcpy(cells[1], cells[0], sizeof cells[0]);
        unsigned pixels = 16U << below(&dice, 3), repeat = 1U << below(&dice, 3), place = 2 * below(&dice, 4);
        portable_kernels.stamp(data, pixels, repeat, place, cells[0] + 1);
        candidate(trial)->stamp(data, pixels, repeat, place, cells[1] + 1);
        assert_memory_equal(cells[0], cells[1], sizeof cells[0]);
    }
}

static struct pixel_rules random_rules(void)
{
    struct pixel_rules rules;
    scramble(&rules, sizeof rules);
    rules.dual = below(&dice, 2);
    rules.pf2_in_front = below(&dice, 2);
    rules.overruling = below(&dice, 2) ? PLANE_5 : 0;
    for (unsigned n = 0; n < 2; n++) {
        rules.priority[n] %= 8;
        rules.sprite_base[n] &= 0xF0;
    }
    return rules;
}

static void priority_and_collisions_agree(void **state)
{
    (void)state;
    for (unsigned trial = 0; trial < 10 * TRIALS; trial++) {
        enum { SIZE = 150 + KERNEL_SLACK };
        uint8_t planes[SIZE], flips[SIZE], sprites[2][SIZE] = { { 0 } }, colors[2][SIZE];
        for (unsigned cell = 0; cell < SIZE; cell++)
            planes[cell] = (uint8_t)(below(&dice, 256) & ODD_PLANES * below(&dice, 4));
        for (unsigned dots = below(&dice, 12); dots; dots--) {
            unsigned cell = below(&dice, SIZE);
            for (unsigned n = below(&dice, 3); n < 3; n++)
                sprites[below(&dice, 2)][cell] |= (uint8_t)(below(&dice, 4) << 2 * below(&dice, 4));
        }
        scramble(flips, sizeof flips);
        struct pixel_rules rules = random_rules();
        struct mixing job = { &rules,
                              planes,
                              below(&dice, 2) ? flips : NULL,
                              { sprites[0], sprites[1] },
                              1 + below(&dice, 150),
                              below(&dice, 4) == 0,
                              below(&dice, 4) == 0 };
        assert_int_equal(candidate(trial)->mix(&job, colors[1]), portable_kernels.mix(&job, colors[0]));
        assert_memory_equal(colors[0], colors[1], job.count);
        assert_int_equal(candidate(trial)->mix(&job, NULL), portable_kernels.mix(&job, NULL));
    }
}

static struct palette palette;

static void scramble_palette(void)
{
    for (unsigned index = 0; index < COLORS; index++) {
        palette.pixels[index] = OPAQUE_BLACK | below(&dice, 1 << 24);
        for (unsigned gun = 0; gun < 3; gun++)
            palette.guns[gun][index] = (uint8_t)(palette.pixels[index] >> 8 * gun);
    }
}

static void looking_up_and_filling_agree(void **state)
{
    (void)state;
    scramble_palette();
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint8_t colors[ROOM];
        uint32_t pixels[2][ROOM];
        unsigned count = 1 + below(&dice, trial % 4 ? CELLS : 40), limit = 16U << below(&dice, 5);
        for (unsigned cell = 0; cell < ROOM; cell++)
            colors[cell] = (uint8_t)below(&dice, limit);
        colors[below(&dice, ROOM)] = (uint8_t)roll(&dice); /* as a sprite's colour may be the only high one */
        portable_kernels.look_up(&palette, colors, count, pixels[0]);
        candidate(trial)->look_up(&palette, colors, count, pixels[1]);
        assert_memory_equal(pixels[0], pixels[1], count * sizeof pixels[0][0]);
        uint32_t pixel = roll(&dice);
        portable_kernels.fill(pixel, count, pixels[0]);
        candidate(trial)->fill(pixel, count, pixels[1]);
        assert_memory_equal(pixels[0], pixels[1], count * sizeof pixels[0][0]);
    }
}

static void holding_and_modifying_agree(void **state)
{
    (void)state;
    scramble_palette();
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        uint8_t planes[ROOM];
        uint32_t pixels[2][ROOM];
        for (unsigned cell = 0; cell < ROOM; cell++) /* with long runs that leave a gun alone */
            planes[cell] =
                cell && below(&dice, 8) < trial % 8 ? planes[cell - 1] : (uint8_t)below(&dice, 256);
        struct modifying job = { planes, 1 + below(&dice, below(&dice, 2) ? CELLS : 40),
                                 OPAQUE_BLACK | roll(&dice), (uint8_t)below(&dice, 256), below(&dice, 2) };
        assert_int_equal(candidate(trial)->modify(&palette, &job, pixels[1]),
                         portable_kernels.modify(&palette, &job, pixels[0]));
        assert_memory_equal(pixels[0], pixels[1], job.count * sizeof pixels[0][0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unpacking_agrees_and_touches_no_other_cell),
        cmocka_unit_test(stamping_a_sprite_agrees),
        cmocka_unit_test(priority_and_collisions_agree),
        cmocka_unit_test(looking_up_and_filling_agree),
        cmocka_unit_test(holding_and_modifying_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
