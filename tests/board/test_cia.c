#include "board/probe.h"

/* ---- Cycle by cycle: these call the chip directly, with no bus in between ---- */

static void next_cycle(struct lor_machine *m)
{
    slots_run_until(m, e_cycle_end(e_cycle_at(m->now) + 1));
}

static void write_next(struct lor_machine *m, unsigned reg, unsigned value)
{
    next_cycle(m);
    cia_write(m, CIA_A, reg, (uint8_t)value);
}

static void load_timer(struct lor_machine *m, unsigned low_register, unsigned value)
{
    write_next(m, low_register, value & 0xFF);
    write_next(m, low_register + 1, value >> 8);
    next_cycle(m);
    next_cycle(m);
}

/* A digit for each of the following cycles. */
static void assert_reads(struct lor_machine *m, unsigned reg, const char *expected)
{
    char seen[32] = "";
    for (size_t i = 0; expected[i]; i++) {
        next_cycle(m);
        seen[i] = (char)('0' + cia_read(m, CIA_A, reg));
    }
    assert_string_equal(seen, expected);
}

static void a_timer_starts_two_cycles_late_and_has_a_period_of_latch_plus_one(void **state)
{
    struct lor_machine *m = *state;
    load_timer(m, CIA_TALO, 3);
    write_next(m, CIA_CRA, CIA_CR_START);
    assert_reads(m, CIA_TALO, "332133213321");
}

static void a_forced_load_swallows_a_count(void **state)
{
    struct lor_machine *m = *state;
    load_timer(m, CIA_TALO, 9);
    write_next(m, CIA_CRA, CIA_CR_START);
    assert_reads(m, CIA_TALO, "9987");
    write_next(m, CIA_CRA, CIA_CR_START | CIA_CR_LOAD);
    assert_reads(m, CIA_TALO, "59987");
    assert_reads(m, CIA_CRA, "1");
}

static void the_high_byte_starts_a_one_shot_which_stops_itself(void **state)
{
    struct lor_machine *m = *state;
    write_next(m, CIA_CRB, CIA_CR_ONE_SHOT);
    load_timer(m, CIA_TBLO, 4);
    assert_reads(m, CIA_TBLO, "43214444");
    assert_reads(m, CIA_CRB, "8");
    assert_reads(m, CIA_ICR, "20");
}

static void a_running_timer_takes_a_new_latch_at_its_underflow(void **state)
{
    struct lor_machine *m = *state;
    load_timer(m, CIA_TALO, 7);
    write_next(m, CIA_CRA, CIA_CR_START);
    load_timer(m, CIA_TALO, 2);
    assert_reads(m, CIA_TALO, "4321221221");
}

static void timer_b_can_count_the_underflows_of_a(void **state)
{
    struct lor_machine *m = *state;
    load_timer(m, CIA_TALO, 2);
    load_timer(m, CIA_TBLO, 2);
    write_next(m, CIA_CRB, CIA_CR_START | CIA_CRB_COUNT_TA);
    write_next(m, CIA_CRA, CIA_CR_START);
    assert_reads(m, CIA_TBLO, "22222111002222111");
}

static void a_timer_can_pulse_or_toggle_its_port_pin(void **state)
{
    struct lor_machine *m = *state;
    load_timer(m, CIA_TALO, 3);
    const struct {
        unsigned mode, levels;
    } cases[] = { { 0, 0x088 }, { CIA_CR_TOGGLE, 0xF0F } };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_next(m, CIA_CRA, 0);
        load_timer(m, CIA_TALO, 3);
        write_next(m, CIA_CRA, CIA_CR_START | CIA_CR_PBON | cases[i].mode);
        unsigned levels = 0;
        for (int cycle = 0; cycle < 12; cycle++) {
            next_cycle(m);
            levels = levels << 1 | (cia_read(m, CIA_A, CIA_PRB) >> 6 & 1);
        }
        assert_int_equal(levels, cases[i].levels);
    }
}

/* ---- Through the bus ---- */

static void start_timer(struct lor_machine *m, unsigned which, unsigned latch, unsigned control)
{
    cia_put(m, which, CIA_TALO, latch & 0xFF);
    cia_put(m, which, CIA_TAHI, latch >> 8);
    cia_put(m, which, CIA_CRA, control);
}

static void the_interrupt_is_a_level_that_reading_icr_releases(void **state)
{
    struct lor_machine *m = *state;
    for (unsigned which = CIA_A; which <= CIA_B; which++) {
        unsigned bit = which == CIA_A ? INT_PORTS : INT_EXTER;
        cia_put(m, which, CIA_ICR, CIA_ICR_SET | CIA_ICR_TA);
        start_timer(m, which, 999, CIA_CR_START);
        int64_t first = await_request(m, bit, FIELD);
        assert_true(requested(m, bit));
        assert_int_equal(cia_get(m, which, CIA_ICR), CIA_ICR_IR | CIA_ICR_TA);
        rig_write(m, REG_INTREQ, (uint16_t)bit);
        assert_false(requested(m, bit));
        assert_near(await_request(m, bit, FIELD) - first, 1000 * E_CLOCK_PERIOD, 4);
    }
}

static void a_masked_flag_interrupts_once_it_is_unmasked(void **state)
{
    struct lor_machine *m = *state;
    start_timer(m, CIA_B, 10, CIA_CR_START | CIA_CR_ONE_SHOT);
    rig_run_slots(m, 1000);
    assert_false(requested(m, INT_EXTER));
    cia_put(m, CIA_B, CIA_ICR, CIA_ICR_SET | CIA_ICR_TA);
    await_request(m, INT_EXTER, 20);
}

static void sending_a_byte_takes_sixteen_underflows(void **state)
{
    struct lor_machine *m = *state;
    cia_put(m, CIA_B, CIA_ICR, CIA_ICR_SET | CIA_ICR_SP);
    start_timer(m, CIA_B, 99, CIA_CR_START | CIA_CRA_SERIAL_OUT);
    int64_t from = m->now;
    cia_put(m, CIA_B, CIA_SDR, 0x55);
    assert_near(await_request(m, INT_EXTER, FIELD) - from, 16 * 100 * E_CLOCK_PERIOD, 30);
}

static void set_tod(struct lor_machine *m, unsigned which, uint32_t value)
{
    for (unsigned byte = 3; byte-- > 0;)
        cia_put(m, which, CIA_TODLO + byte, value >> 8 * byte & 0xFF);
}

static uint32_t get_tod(struct lor_machine *m, unsigned which)
{
    uint32_t value = 0;
    for (unsigned byte = 3; byte-- > 0;)
        value = value << 8 | cia_get(m, which, CIA_TODLO + byte);
    return value;
}

static void tod_counts_fields_in_a_and_lines_in_b(void **state)
{
    struct lor_machine *m = *state;
    rig_run_to(m, 100, 150);
    set_tod(m, CIA_A, 0xFFFFFE);
    set_tod(m, CIA_B, 0);
    rig_run_slots(m, 3 * (int64_t)FIELD);
    assert_int_equal(get_tod(m, CIA_B), 3 * 313);
    assert_int_equal(get_tod(m, CIA_A), 1);
}

static void tod_stands_still_after_a_reset(void **state)
{
    struct lor_machine *m = *state;
    rig_run_frames(m, 2);
    assert_int_equal(get_tod(m, CIA_B), 0);
}

static void writing_todhi_stops_the_count_and_reading_it_holds_the_reading(void **state)
{
    struct lor_machine *m = *state;
    rig_run_to(m, 100, 150);
    set_tod(m, CIA_B, 5);
    cia_put(m, CIA_B, CIA_TODHI, 0);
    rig_run_to(m, 110, 150);
    assert_int_equal(get_tod(m, CIA_B), 5);
    cia_put(m, CIA_B, CIA_TODLO, 5);
    cia_get(m, CIA_B, CIA_TODHI);
    rig_run_to(m, 120, 150);
    assert_int_equal(cia_get(m, CIA_B, CIA_TODLO), 5);
    assert_int_equal(cia_get(m, CIA_B, CIA_TODLO), 15);
}

static void arm_alarm(struct lor_machine *m, uint32_t alarm, uint32_t count)
{
    cia_put(m, CIA_B, CIA_CRB, CIA_CRB_ALARM);
    set_tod(m, CIA_B, alarm);
    cia_put(m, CIA_B, CIA_CRB, 0);
    rig_run_to(m, 100, 150);
    set_tod(m, CIA_B, count);
    cia_get(m, CIA_B, CIA_ICR);
    cia_put(m, CIA_B, CIA_ICR, CIA_ICR_SET | CIA_ICR_ALRM);
}

static void the_alarm_rings_on_its_line(void **state)
{
    struct lor_machine *m = *state;
    arm_alarm(m, 0x1020, 0x1000);
    await_request(m, INT_EXTER, FIELD);
    assert_int_equal(m->beam.v, 100 + 0x20);
}

static void a_carry_out_of_twelve_bits_rings_an_alarm_long_past(void **state)
{
    struct lor_machine *m = *state;
    arm_alarm(m, 0x1000, 0x1FFE);
    await_request(m, INT_EXTER, FIELD);
    assert_int_equal(get_tod(m, CIA_B), 0x2000);
}

static void a_pin_that_nobody_drives_reads_1(void **state)
{
    struct lor_machine *m = *state;
    cia_put(m, CIA_A, CIA_PRB, 0x5A);
    assert_int_equal(cia_get(m, CIA_A, CIA_PRB), 0xFF);
    cia_put(m, CIA_A, CIA_DDRB, 0x0F);
    assert_int_equal(cia_get(m, CIA_A, CIA_PRB), 0xFA);
    assert_int_equal(cia_get(m, CIA_A, CIA_DDRB), 0x0F);
}

static void port_a_works_the_overlay_and_the_power_light(void **state)
{
    struct lor_machine *m = *state;
    cia_put(m, CIA_A, CIA_DDRA, 3);
    for (unsigned pins = 0; pins < 4; pins++) {
        cia_put(m, CIA_A, CIA_PRA, pins);
        assert_int_equal(board_overlay(m), pins & 1);
        assert_int_equal(lor_get(m, LOR_POWER_LIGHT), !(pins & 2));
    }
}

static void gayle_lifts_the_overlay_at_the_first_write_and_for_good(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_MODEL, LOR_A600);
    machine_reset_chips(m);
    assert_true(board_overlay(m));
    cia_put(m, CIA_A, CIA_PRA, 1);
    assert_false(board_overlay(m));
}

/* Source: vAmigaTS, CIA/CIA/cnt and CIA/serial. */
static void cia_bs_pa1_clocks_its_cnt_and_pa0_feeds_its_serial_register(void **state)
{
    struct lor_machine *m = *state;
    cia_put(m, CIA_B, CIA_DDRA, 3);
    cia_put(m, CIA_B, CIA_TALO, 100);
    cia_put(m, CIA_B, CIA_TAHI, 0);
    cia_put(m, CIA_B, CIA_CRA, CIA_CR_START | CIA_CR_COUNT_CNT);
    for (int bit = 7; bit >= 0; bit--) {
        cia_put(m, CIA_B, CIA_PRA, 0xA6 >> bit & 1);
        cia_put(m, CIA_B, CIA_PRA, (0xA6 >> bit & 1) | 2);
    }
    rig_run_slots(m, LINE);
    assert_int_equal(cia_get(m, CIA_B, CIA_TALO), 100 - 8);
    assert_int_equal(cia_get(m, CIA_B, CIA_SDR), 0xA6);
    assert_int_equal(cia_get(m, CIA_B, CIA_ICR), CIA_ICR_SP);
}

/* Source: PUAE, and vAmiga as far as it agrees. */
static void nothing_is_shifted_out_with_a_latch_of_0(void **state)
{
    struct lor_machine *m = *state;
    for (uint8_t latch = 0; latch <= 1; latch++) {
        cia_put(m, CIA_B, CIA_CRA, 0);
        cia_put(m, CIA_B, CIA_TALO, latch);
        cia_put(m, CIA_B, CIA_TAHI, 0);
        cia_put(m, CIA_B, CIA_CRA, CIA_CR_START | CIA_CR_LOAD | CIA_CRA_SERIAL_OUT);
        cia_put(m, CIA_B, CIA_SDR, 0x5A);
        rig_run_slots(m, 2 * LINE);
        assert_int_equal(cia_get(m, CIA_B, CIA_ICR) & CIA_ICR_SP, latch ? CIA_ICR_SP : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(a_timer_starts_two_cycles_late_and_has_a_period_of_latch_plus_one),
        ON_A500(a_forced_load_swallows_a_count),
        ON_A500(the_high_byte_starts_a_one_shot_which_stops_itself),
        ON_A500(a_running_timer_takes_a_new_latch_at_its_underflow),
        ON_A500(timer_b_can_count_the_underflows_of_a),
        ON_A500(a_timer_can_pulse_or_toggle_its_port_pin),
        ON_A500(the_interrupt_is_a_level_that_reading_icr_releases),
        ON_A500(a_masked_flag_interrupts_once_it_is_unmasked),
        ON_A500(sending_a_byte_takes_sixteen_underflows),
        ON_A500(tod_counts_fields_in_a_and_lines_in_b),
        ON_A500(tod_stands_still_after_a_reset),
        ON_A500(writing_todhi_stops_the_count_and_reading_it_holds_the_reading),
        ON_A500(the_alarm_rings_on_its_line),
        ON_A500(a_carry_out_of_twelve_bits_rings_an_alarm_long_past),
        ON_A500(a_pin_that_nobody_drives_reads_1),
        ON_A500(port_a_works_the_overlay_and_the_power_light),
        ON_A500(gayle_lifts_the_overlay_at_the_first_write_and_for_good),
        ON_A500(cia_bs_pa1_clocks_its_cnt_and_pa0_feeds_its_serial_register),
        ON_A500(nothing_is_shifted_out_with_a_latch_of_0),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
