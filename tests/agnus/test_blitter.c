#include "support/rig.h"

enum {
    SOURCE = 0x10000,
    TARGET = 0x20000,
    USE_A = BLTCON0_USEA,
    USE_B = BLTCON0_USEB,
    USE_C = BLTCON0_USEC,
    USE_D = BLTCON0_USED,
    COPY_A = USE_A | USE_D | 0xF0,
    QUIET_LINE = 0x40,
};

static struct lor_machine *blitter_with(lor_model model, uint16_t con0, uint16_t con1)
{
    struct lor_machine *m = rig_create(model);
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_BLTEN);
    rig_write(m, REG_BLTCON0, con0);
    rig_write(m, REG_BLTCON1, con1);
    rig_write(m, REG_BLTAFWM, 0xFFFF);
    rig_write(m, REG_BLTALWM, 0xFFFF);
    rig_write_pointer(m, REG_BLTAPTH, SOURCE);
    rig_write_pointer(m, REG_BLTCPTH, TARGET);
    rig_write_pointer(m, REG_BLTDPTH, TARGET);
    return m;
}

static void blit(struct lor_machine *m, unsigned width, unsigned height)
{
    rig_write(m, REG_BLTSIZE, (uint16_t)(height << 6 | width));
    rig_run_frames(m, 1);
}

static void assert_words(const struct lor_machine *m, uint32_t address, const uint16_t *words, size_t count)
{
    for (uint32_t n = 0; n < count; n++)
        assert_int_equal(rig_load(m, address + 2 * n), words[n]);
}

static void masks_come_before_the_shift_and_shifted_bits_enter_the_next_row(void **state)
{
    (void)state;
    struct lor_machine *m = blitter_with(LOR_A500, COPY_A | 4 << 12, 0);
    rig_store(m, SOURCE, (const uint16_t[]){ 0x1234, 0x5678, 0x9ABC, 0xDEF1 }, 4);
    rig_write(m, REG_BLTAFWM, 0x0FFF);
    blit(m, 2, 2);
    assert_words(m, TARGET, (const uint16_t[]){ 0x0023, 0x4567, 0x80AB, 0xCDEF }, 4);
    lor_destroy(m);
}

static void fill_goes_from_right_to_left_and_exclusive_fill_drops_the_left_edge(void **state)
{
    (void)state;
    static const uint16_t modes[][3] = { { BLTCON1_IFE, 0x00FF, 0xFF00 },
                                         { BLTCON1_EFE, 0x007F, 0xFF00 },
                                         { BLTCON1_IFE | BLTCON1_FCI, 0xFF80, 0x01FF } };
    for (size_t n = 0; n < COUNT(modes); n++) {
        struct lor_machine *m = blitter_with(LOR_A500, COPY_A, BLTCON1_DESC | modes[n][0]);
        rig_store(m, SOURCE - 2, (const uint16_t[]){ 0x0080, 0x0100 }, 2);
        blit(m, 2, 1);
        assert_words(m, TARGET - 2, modes[n] + 1, 2);
        lor_destroy(m);
    }
}

static void d_runs_one_word_behind_so_a_copy_two_words_up_repeats_itself(void **state)
{
    (void)state;
    struct lor_machine *m = blitter_with(LOR_A500, COPY_A, 0);
    rig_store(m, SOURCE, (const uint16_t[]){ 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 }, 12);
    rig_write_pointer(m, REG_BLTDPTH, SOURCE + 4);
    blit(m, 10, 1);
    assert_words(m, SOURCE, (const uint16_t[]){ 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2 }, 12);
    lor_destroy(m);
}

static void bzero_tells_whether_any_bit_came_out_even_with_d_off(void **state)
{
    (void)state;
    struct lor_machine *m = blitter_with(LOR_A500, USE_A | 0xF0, 0);
    rig_store(m, SOURCE + 30, (const uint16_t[]){ 1 }, 1);
    blit(m, 10, 1);
    assert_true(rig_read(m, REG_DMACONR) & DMACON_BZERO);
    blit(m, 10, 1);
    assert_false(rig_read(m, REG_DMACONR) & DMACON_BZERO);
    lor_destroy(m);
}

static void draw_shallow_line(struct lor_machine *m)
{
    enum { DX = 7, DY = 2 };
    rig_write(m, REG_BLTADAT, 0x8000);
    rig_write(m, REG_BLTBDAT, 0xFFFF);
    rig_write(m, REG_BLTAMOD, (uint16_t)(4 * (DY - DX)));
    rig_write(m, REG_BLTBMOD, 4 * DY);
    rig_write(m, REG_BLTCMOD, 2);
    rig_write(m, REG_BLTAPTL, (uint16_t)(4 * DY - 2 * DX));
    blit(m, 2, DX + 1);
}

static void a_line_is_bresenhams_and_sing_keeps_one_pixel_of_each_row(void **state)
{
    (void)state;
    enum { LINE = BLTCON1_LINE | BLTCON1_SUD | BLTCON1_SIGN };
    struct lor_machine *m = blitter_with(LOR_A500, USE_A | USE_C | USE_D | 0xCA, LINE);
    draw_shallow_line(m);
    assert_words(m, TARGET, (const uint16_t[]){ 0xC000, 0x3C00, 0x0300, 0 }, 4);
    lor_destroy(m);

    m = blitter_with(LOR_A500, USE_A | USE_C | USE_D | 0xCA, LINE | BLTCON1_SING);
    draw_shallow_line(m);
    assert_words(m, TARGET, (const uint16_t[]){ 0x8000, 0x2000, 0x0200, 0 }, 4);
    lor_destroy(m);
}

/* Slots from the write of BLTSIZE to the one in which the request is raised. */
static int64_t slots_to_interrupt(struct lor_machine *m, unsigned width, unsigned height)
{
    rig_run_to(m, QUIET_LINE, 0x10);
    rig_write(m, REG_BLTSIZE, (uint16_t)(height << 6 | width));
    int64_t written = m->now - 1;
    while (!(m->interrupts.intreq & INT_BLIT))
        rig_run_slots(m, 1);
    int64_t slots = m->now - 1 - written;
    lor_destroy(m);
    return slots;
}

static void a_word_takes_two_to_four_slots_by_its_channels_and_a_pixel_four_or_six(void **state)
{
    (void)state;
    enum { START_AND_END = 3 + 3 };
    static const int slots[16] = { 2, 2, 2, 3, 3, 3, 3, 4, 2, 2, 2, 3, 3, 3, 3, 4 };
    for (uint16_t channels = 0; channels < 16; channels++)
        assert_int_equal(slots_to_interrupt(blitter_with(LOR_A500, (uint16_t)(channels << 8), 0), 10, 1),
                         START_AND_END + 10 * slots[channels]);
    assert_int_equal(slots_to_interrupt(blitter_with(LOR_A500, COPY_A, BLTCON1_IFE), 10, 1),
                     START_AND_END + 30);
    assert_int_equal(slots_to_interrupt(blitter_with(LOR_A500, USE_C, BLTCON1_LINE), 2, 10),
                     START_AND_END + 40);
    assert_int_equal(slots_to_interrupt(blitter_with(LOR_A500, USE_B | USE_C, BLTCON1_LINE), 2, 10),
                     START_AND_END + 60);
}

static void alice_reports_the_end_only_with_the_last_write(void **state)
{
    (void)state;
    assert_int_equal(slots_to_interrupt(blitter_with(LOR_A1200, COPY_A, 0), 10, 1),
                     slots_to_interrupt(blitter_with(LOR_A500, COPY_A, 0), 10, 1) + 2);
}

static int64_t slots_of_a_read_during_a_blit(uint16_t priority)
{
    struct lor_machine *m = blitter_with(LOR_A500, USE_A | USE_B | USE_C | USE_D, 0);
    rig_write(m, REG_DMACON, SET_CLEAR | priority);
    rig_run_to(m, QUIET_LINE, 0x10);
    rig_write(m, REG_BLTSIZE, 1 << 6 | 30);
    rig_run_slots(m, 20);
    int64_t before = m->now;
    rig_read16(m, SOURCE);
    int64_t slots = m->now - before;
    lor_destroy(m);
    return slots;
}

static void the_processor_gets_the_fourth_slot_it_asks_for_unless_bltpri_is_set(void **state)
{
    (void)state;
    assert_int_equal(slots_of_a_read_during_a_blit(0), 2 + 3);
    assert_in_range(slots_of_a_read_during_a_blit(DMACON_BLTPRI), 100, 110);
}

static void ecs_blits_can_be_larger_and_doff_holds_back_their_writes(void **state)
{
    (void)state;
    struct lor_machine *m = blitter_with(LOR_A500_PLUS, USE_D, 0);
    rig_write(m, REG_BLTCON0L, 0xFF);
    rig_write(m, REG_BLTSIZV, 2);
    rig_write(m, REG_BLTSIZH, 100);
    rig_run_frames(m, 1);
    assert_words(m, TARGET + 398, (const uint16_t[]){ 0xFFFF, 0 }, 2);
    rig_write(m, REG_BLTCON1, BLTCON1_DOFF);
    blit(m, 8, 1);
    assert_int_equal(rig_load(m, TARGET + 400), 0);
    assert_false(rig_read(m, REG_DMACONR) & DMACON_BZERO);
    lor_destroy(m);
}

/* Source: PUAE. Bit 15 of the texture is set only in the word before BLTBPT. */
static void a_line_needs_a_and_with_sing_reads_its_texture_backwards(void **state)
{
    (void)state;
    static const struct {
        uint16_t con0, con1, second_pixel;
    } cases[] = { { USE_A, 0, 0 }, { USE_A, BLTCON1_SING, 0x8000 }, { 0, BLTCON1_SING, 0 } };
    for (size_t n = 0; n < COUNT(cases); n++) {
        struct lor_machine *m = blitter_with(LOR_A500, cases[n].con0 | USE_B | USE_C | 0xCA,
                                             cases[n].con1 | BLTCON1_LINE | BLTCON1_SIGN);
        rig_store(m, SOURCE, (const uint16_t[]){ 0x8000, 0, 0 }, 3);
        rig_write_pointer(m, REG_BLTBPTH, SOURCE + 2);
        rig_write(m, REG_BLTADAT, 0x8000);
        rig_write(m, REG_BLTBMOD, 2);
        rig_write(m, REG_BLTCMOD, 2);
        blit(m, 2, 2);
        assert_int_equal(rig_load(m, TARGET + 2), cases[n].second_pixel);
        lor_destroy(m);
    }
}

/* INTREQ's bit is cleared so many slots after a blit of four words has begun, and maybe a long one started.
 */
static bool is_requested_after_clearing(bool was_set, int slots, bool restarts)
{
    struct lor_machine *m = blitter_with(LOR_A500, USE_D, 0);
    rig_write(m, REG_INTREQ, (uint16_t)(INT_BLIT | (was_set ? SET_CLEAR : 0)));
    rig_run_to(m, QUIET_LINE, 0x10);
    rig_write(m, REG_BLTSIZE, 4 << 6 | 1);
    rig_run_slots(m, slots);
    if (restarts)
        custom_write(m, REG_BLTSIZE, 0);
    custom_write(m, REG_INTREQ, INT_BLIT);
    rig_run_slots(m, 20);
    bool is_requested = m->interrupts.intreq & INT_BLIT;
    lor_destroy(m);
    return is_requested;
}

static void a_request_that_is_on_its_way_outlasts_a_clear_whether_its_bit_was_set_or_not(void **state)
{
    (void)state;
    enum { LAST_CYCLE = 10, REQUEST = LAST_CYCLE + 3 };
    for (int was_set = 0; was_set <= 1; was_set++)
        for (int slots = 1; slots < REQUEST + 4; slots++) {
            bool clear_comes_first = slots + 1 < REQUEST;
            assert_int_equal(is_requested_after_clearing(was_set, slots, false), clear_comes_first);
            assert_int_equal(is_requested_after_clearing(was_set, slots, true),
                             clear_comes_first && slots > LAST_CYCLE);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(masks_come_before_the_shift_and_shifted_bits_enter_the_next_row),
        cmocka_unit_test(fill_goes_from_right_to_left_and_exclusive_fill_drops_the_left_edge),
        cmocka_unit_test(d_runs_one_word_behind_so_a_copy_two_words_up_repeats_itself),
        cmocka_unit_test(bzero_tells_whether_any_bit_came_out_even_with_d_off),
        cmocka_unit_test(a_line_is_bresenhams_and_sing_keeps_one_pixel_of_each_row),
        cmocka_unit_test(a_word_takes_two_to_four_slots_by_its_channels_and_a_pixel_four_or_six),
        cmocka_unit_test(a_request_that_is_on_its_way_outlasts_a_clear_whether_its_bit_was_set_or_not),
        cmocka_unit_test(alice_reports_the_end_only_with_the_last_write),
        cmocka_unit_test(the_processor_gets_the_fourth_slot_it_asks_for_unless_bltpri_is_set),
        cmocka_unit_test(ecs_blits_can_be_larger_and_doff_holds_back_their_writes),
        cmocka_unit_test(a_line_needs_a_and_with_sing_reads_its_texture_backwards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
