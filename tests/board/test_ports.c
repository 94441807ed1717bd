/* The game ports with their pots, the parallel port and the serial port's handshake lines. */
#include "board/probe.h"

enum { POTGO_START = 1, ALL_DRIVEN_HIGH = 0xFF00, ALL_HIGH = 0x5500 };

static void a_small_mouse_movement_shows_at_once_and_counters_wrap(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_MOUSE_X, 0, 5);
    give(m, LOR_INPUT_MOUSE_Y, 0, -3);
    give(m, LOR_INPUT_MOUSE_Y, 1, 7);
    assert_int_equal(rig_read(m, REG_JOY0DAT), 0xFD05);
    assert_int_equal(rig_read(m, REG_JOY1DAT), 0x0700);
}

static void a_program_that_looks_once_a_field_sees_all_of_any_movement(void **state)
{
    struct lor_machine *m = *state;
    uint32_t seed = 1;
    int moved = 0;
    int seen = 0;
    uint8_t last = 0;
    for (int field = 0; field < 90; field++) {
        int counts = field < 50 ? (int)(next_random(&seed) % 801) - 400 : 0;
        assert_int_equal(lor_input(m, m->now + next_random(&seed) % FIELD, LOR_INPUT_MOUSE_X, 0, counts),
                         LOR_OK);
        moved += counts;
        rig_run_slots(m, FIELD);
        uint8_t counter = (uint8_t)rig_read(m, REG_JOY0DAT);
        seen += (int8_t)(counter - last);
        last = counter;
    }
    assert_int_equal(seen, moved);
}

static void a_joysticks_directions_decode_as_the_manual_says(void **state)
{
    struct lor_machine *m = *state;
    for (unsigned from = 0; from < 16; from++) {
        for (unsigned to = 0; to < 16; to++) {
            give(m, LOR_INPUT_BUTTONS, 1, from);
            give(m, LOR_INPUT_BUTTONS, 1, to);
            unsigned joy = rig_read(m, REG_JOY1DAT);
            unsigned mixed = joy ^ joy >> 1;
            assert_int_equal((mixed & 0x100 ? LOR_UP : 0) | (mixed & 1 ? LOR_DOWN : 0) |
                                 (joy & 0x200 ? LOR_LEFT : 0) | (joy & 2 ? LOR_RIGHT : 0),
                             to);
        }
    }
}

static void joytest_sets_the_upper_six_bits_of_all_four_counters(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_MOUSE_X, 0, 1);
    rig_write(m, REG_JOYTEST, 0xA7FF);
    assert_int_equal(rig_read(m, REG_JOY0DAT), 0xA4FD);
    assert_int_equal(rig_read(m, REG_JOY1DAT), 0xA4FC);
}

static void each_button_grounds_its_own_pin(void **state)
{
    struct lor_machine *m = *state;
    rig_write(m, REG_POTGO, ALL_DRIVEN_HIGH);
    for (int port = 0; port < 2; port++) {
        give(m, LOR_INPUT_BUTTONS, port, LOR_BUTTON_1);
        assert_int_equal(cia_get(m, CIA_A, CIA_PRA) & 0xC0, port ? 0x40 : 0x80);
        give(m, LOR_INPUT_BUTTONS, port, LOR_BUTTON_2);
        assert_int_equal(rig_read(m, REG_POTGOR), ALL_HIGH ^ 0x0400 << 4 * port);
        give(m, LOR_INPUT_BUTTONS, port, LOR_BUTTON_3);
        assert_int_equal(rig_read(m, REG_POTGOR), ALL_HIGH ^ 0x0100 << 4 * port);
        give(m, LOR_INPUT_BUTTONS, port, 0);
    }
}

static void paula_can_drive_a_pot_pin_low(void **state)
{
    struct lor_machine *m = *state;
    assert_int_equal(rig_read(m, REG_POTGOR), ALL_HIGH);
    rig_write(m, REG_POTGO, 0x8200);
    assert_int_equal(rig_read(m, REG_POTGOR), 0x1400);
}

static void a_counter_stops_when_its_paddle_has_charged_the_pin(void **state)
{
    struct lor_machine *m = *state;
    const int paddles[] = { 0, 37, 200, 255 };
    for (int pin = 0; pin < 4; pin++)
        give(m, LOR_INPUT_PADDLE, pin, paddles[pin]);
    rig_run_to(m, 10, 100);
    rig_write(m, REG_POTGO, POTGO_START);
    assert_int_equal(rig_read(m, REG_POTGOR), 0);
    rig_run_to(m, 10 + 8 + 100, 100);
    assert_int_equal(rig_read(m, REG_POT1DAT), 100 << 8 | 100);
    assert_int_equal(rig_read(m, REG_POTGOR), 0x0500);
    rig_run_slots(m, FIELD);
    assert_int_equal(rig_read(m, REG_POT0DAT), 37 << 8 | 0);
    assert_int_equal(rig_read(m, REG_POT1DAT), 255 << 8 | 200);
}

static void with_no_paddle_the_counters_run_on(void **state)
{
    struct lor_machine *m = *state;
    rig_run_to(m, 0, 100);
    rig_write(m, REG_POTGO, POTGO_START);
    rig_run_to(m, 8 + 256 + 3, 100);
    assert_int_equal(rig_read(m, REG_POT0DAT), 0x0303);
}

static void a_printer_takes_and_acknowledges_each_byte(void **state)
{
    enum { BUSY = 1, POUT = 2, SEL = 4 };
    struct lor_machine *m = *state;
    cia_put(m, CIA_A, CIA_PRB, '?');
    assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 7, BUSY | POUT | SEL);
    cia_put(m, CIA_A, CIA_DDRB, 0xFF);
    assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 7, SEL);
    for (const char *c = "ook"; *c; c++) {
        assert_false(cia_get(m, CIA_A, CIA_ICR) & CIA_ICR_FLG);
        cia_put(m, CIA_A, CIA_PRB, (uint8_t)*c);
        assert_true(cia_get(m, CIA_A, CIA_ICR) & CIA_ICR_FLG);
    }
    char printed[8] = "";
    assert_int_equal(lor_read_stream(m, LOR_STREAM_PARALLEL, printed, sizeof printed), 3);
    assert_string_equal(printed, "ook");
}

static void handshake_lines_read_low_while_asserted(void **state)
{
    struct lor_machine *m = *state;
    const int cases[][2] = { { 0, 0xF8 }, { LOR_DSR, 0xF0 }, { LOR_CTS, 0xE8 }, { LOR_CD, 0xD8 } };
    for (size_t i = 0; i < COUNT(cases); i++) {
        give(m, LOR_INPUT_HANDSHAKE, 0, cases[i][0]);
        assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 0xF8, cases[i][1]);
    }
}

static void a_loopback_plug_joins_rts_to_cts_and_dtr_to_dsr_and_cd(void **state)
{
    struct lor_machine *m = *state;
    const int cases[][2] = { { 0xC0, 0xF8 }, { 0x80, 0xA8 }, { 0x40, 0x50 }, { 0x00, 0x00 } };
    give(m, LOR_INPUT_HANDSHAKE, 0, LOR_LOOPBACK);
    assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 0xF8, 0xF8);
    cia_put(m, CIA_B, CIA_DDRA, 0xC0);
    for (size_t i = 0; i < COUNT(cases); i++) {
        cia_put(m, CIA_B, CIA_PRA, (uint8_t)cases[i][0]);
        assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 0xF8, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(a_small_mouse_movement_shows_at_once_and_counters_wrap),
        ON_A500(a_program_that_looks_once_a_field_sees_all_of_any_movement),
        ON_A500(a_joysticks_directions_decode_as_the_manual_says),
        ON_A500(joytest_sets_the_upper_six_bits_of_all_four_counters),
        ON_A500(each_button_grounds_its_own_pin),
        ON_A500(paula_can_drive_a_pot_pin_low),
        ON_A500(a_counter_stops_when_its_paddle_has_charged_the_pin),
        ON_A500(with_no_paddle_the_counters_run_on),
        ON_A500(a_printer_takes_and_acknowledges_each_byte),
        ON_A500(handshake_lines_read_low_while_asserted),
        ON_A500(a_loopback_plug_joins_rts_to_cts_and_dtr_to_dsr_and_cd),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
