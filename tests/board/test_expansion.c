/* The battery clock and the fast RAM board. */
#include "board/probe.h"

enum { CLOCK = 0xDC0003, WEEKDAY = 12, CONTROL_D = 13, CONTROL_F = 15, HOLD = 1, STOP = 2, HOURS_24 = 4 };
enum { CONFIG = 0xE80000, MEGABYTE = 1 << 20 };

static void fit_clock(struct lor_machine *m, int64_t seconds)
{
    rig_set(m, LOR_CLOCK, 1);
    give(m, LOR_INPUT_CLOCK, 0, seconds);
}

/* YYMMDDhhmmss, with a hexadecimal digit for each decimal one. */
static uint64_t read_clock(struct lor_machine *m)
{
    uint64_t digits = 0;
    for (uint32_t reg = 12; reg-- > 0;)
        digits = digits << 4 | (rig_read8(m, CLOCK + 4 * reg) & 15);
    return digits;
}

static void wait_a_second(struct lor_machine *m)
{
    rig_run_slots(m, PAL_CLOCK_RATE);
}

static void the_clock_shows_the_hosts_date_and_carries_into_the_next(void **state)
{
    struct lor_machine *m = *state;
    const struct {
        int64_t seconds;
        uint64_t before, after;
        int weekday_after;
    } cases[] = {
        { 946684799, 0x991231235959, 0x000101000000, 6 },
        { 1709164799, 0x240228235959, 0x240229000000, 4 },
        { 1677628799, 0x230228235959, 0x230301000000, 3 },
        { 490968009, 0x850723120009, 0x850723120010, 2 },
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        fit_clock(m, cases[i].seconds);
        assert_int_equal(read_clock(m), cases[i].before);
        wait_a_second(m);
        assert_int_equal(read_clock(m), cases[i].after);
        assert_int_equal(rig_read8(m, CLOCK + 4 * WEEKDAY) & 15, cases[i].weekday_after);
    }
}

static void hold_delays_a_second_and_stop_loses_it(void **state)
{
    struct lor_machine *m = *state;
    fit_clock(m, 0);
    rig_write8(m, CLOCK + 4 * CONTROL_D, HOLD);
    wait_a_second(m);
    assert_int_equal(read_clock(m), 0x700101000000);
    rig_write8(m, CLOCK + 4 * CONTROL_D, 0);
    rig_write8(m, CLOCK + 4 * CONTROL_F, HOURS_24 | STOP);
    wait_a_second(m);
    assert_int_equal(read_clock(m), 0x700101000001);
}

static void in_12_hour_mode_bit_2_of_the_tens_is_pm(void **state)
{
    struct lor_machine *m = *state;
    fit_clock(m, 0);
    rig_write8(m, CLOCK + 4 * CONTROL_F, 0);
    give(m, LOR_INPUT_CLOCK, 0, 13 * 3600 - 1);
    assert_int_equal(read_clock(m), 0x700101525959);
    wait_a_second(m);
    assert_int_equal(read_clock(m), 0x700101410000);
}

static void what_a_program_sets_survives_a_power_cycle(void **state)
{
    struct lor_machine *m = *state;
    fit_clock(m, 0);
    rig_write8(m, CLOCK + 4 * 11, 9);
    rig_set(m, LOR_DRIVES, 2);
    assert_int_equal(read_clock(m), 0x900101000000);
}

static unsigned read_description(struct lor_machine *m, uint32_t byte)
{
    return (rig_read8(m, CONFIG + 4 * byte) & 0xF0U) | rig_read8(m, CONFIG + 4 * byte + 2) >> 4;
}

static void the_board_describes_itself_as_free_memory_of_its_size(void **state)
{
    struct lor_machine *m = *state;
    const int cases[][2] = {
        { 0x10000, 0xE1 }, { MEGABYTE / 2, 0xE4 }, { 4 * MEGABYTE, 0xE7 }, { 8 * MEGABYTE, 0xE0 }
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        rig_set(m, LOR_FAST_RAM, cases[i][0]);
        assert_int_equal(read_description(m, 0), cases[i][1]);
        assert_int_equal(read_description(m, 3), 0xFF); /* reserved: an inverted 0 */
        assert_int_equal((read_description(m, 4) << 8 | read_description(m, 5)) ^ 0xFFFF, 2011);
    }
}

static void the_memory_appears_where_it_is_told_until_a_reset(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_FAST_RAM, MEGABYTE / 2);
    assert_int_equal(m->board.autoconfig[SLOT_OF_FAST_RAM].base, 0);
    rig_write8(m, CONFIG + 0x4A, 0x80);
    rig_write8(m, CONFIG + 0x48, 0x48);
    rig_write16(m, 0x4FFFFE, 0x1234);
    assert_int_equal(rig_load(m, 0x4FFFFE), 0x1234);
    assert_int_equal(autoconfig_region.read(m, CONFIG, 0x5555), 0x5555);
    machine_reset_chips(m);
    assert_int_equal(m->board.autoconfig[SLOT_OF_FAST_RAM].base, 0);
    assert_int_equal(read_description(m, 0), 0xE4);
}

static void a_board_that_is_shut_up_or_misplaced_maps_nothing(void **state)
{
    struct lor_machine *m = *state;
    const uint8_t cases[][2] = { { 0x4C, 0x20 }, { 0x48, 0x00 }, { 0x48, 0x80 } };
    for (size_t i = 0; i < COUNT(cases); i++) {
        rig_set(m, LOR_FAST_RAM, (int64_t)4 * MEGABYTE);
        machine_reset_chips(m);
        rig_write8(m, CONFIG + cases[i][0], cases[i][1]);
        assert_int_equal(m->board.autoconfig[SLOT_OF_FAST_RAM].base, 0);
        assert_int_equal(autoconfig_region.read(m, CONFIG, 0x5555), 0x5555);
    }
}

static void the_30_second_adjustment_rounds_to_the_nearest_minute(void **state)
{
    enum { ROUND = 8 };
    struct lor_machine *m = *state;
    for (int seconds = 29; seconds <= 30; seconds++) {
        fit_clock(m, seconds);
        rig_write8(m, CLOCK + 4 * CONTROL_D, ROUND);
        assert_int_equal(read_clock(m) & 0xFFFF, seconds == 30 ? 0x0100 : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(the_clock_shows_the_hosts_date_and_carries_into_the_next),
        ON_A500(hold_delays_a_second_and_stop_loses_it),
        ON_A500(in_12_hour_mode_bit_2_of_the_tens_is_pm),
        ON_A500(what_a_program_sets_survives_a_power_cycle),
        ON_A500(the_board_describes_itself_as_free_memory_of_its_size),
        ON_A500(the_memory_appears_where_it_is_told_until_a_reset),
        ON_A500(a_board_that_is_shut_up_or_misplaced_maps_nothing),
        ON_A500(the_30_second_adjustment_rounds_to_the_nearest_minute),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
