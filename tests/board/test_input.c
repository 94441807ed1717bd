#include <string.h>

#include "board/probe.h"

static bool fire_pressed(struct lor_machine *m)
{
    return !(cia_get(m, CIA_A, CIA_PRA) & 0x80);
}

static void inputs_come_in_order_of_time_and_then_as_given(void **state)
{
    struct lor_machine *m = *state;
    int64_t time = m->now + 1000;
    assert_int_equal(lor_input(m, time + 1000, LOR_INPUT_BUTTONS, 1, 0), LOR_OK);
    assert_int_equal(lor_input(m, time, LOR_INPUT_BUTTONS, 1, 0), LOR_OK);
    assert_int_equal(lor_input(m, time, LOR_INPUT_BUTTONS, 1, LOR_BUTTON_1), LOR_OK);
    while (!fire_pressed(m))
        assert_true(m->now < time + 20);
    assert_true(m->now >= time);
    rig_run_slots(m, 1000);
    assert_false(fire_pressed(m));
}

/* A bit for each of nine readings of pin 9 that is low, the first highest. */
static unsigned shift_out_port_1(struct lor_machine *m)
{
    enum { FIRE = 0x80, OUTPUTS = 0x03, PIN_5_LOW = 0x6F00, ALL_HIGH = 0xFF00, PIN_9 = 0x4000 };
    unsigned bits = 0;
    rig_write(m, REG_POTGO, PIN_5_LOW);
    cia_put(m, CIA_A, CIA_PRA, 0);
    cia_put(m, CIA_A, CIA_DDRA, OUTPUTS | FIRE);
    for (int i = 0; i < 9; i++) {
        bits = bits << 1 | !(rig_read(m, REG_POTGOR) & PIN_9);
        cia_put(m, CIA_A, CIA_PRA, FIRE);
        cia_put(m, CIA_A, CIA_PRA, 0);
    }
    cia_put(m, CIA_A, CIA_DDRA, OUTPUTS);
    rig_write(m, REG_POTGO, ALL_HIGH);
    return bits;
}

static void a_cd32_pad_shifts_out_seven_buttons_then_a_high_and_a_low(void **state)
{
    struct lor_machine *m = *state;
    const int order[] = { LOR_BUTTON_2, LOR_BUTTON_1, LOR_YELLOW, LOR_GREEN,
                          LOR_FORWARD,  LOR_REVERSE,  LOR_PLAY };
    for (int i = 0; i < 7; i++) {
        give(m, LOR_INPUT_BUTTONS, 1, LOR_CD32_PAD | order[i]);
        assert_int_equal(shift_out_port_1(m), 0x100U >> i | 1);
        assert_int_equal(fire_pressed(m), order[i] == LOR_BUTTON_1);
    }
    give(m, LOR_INPUT_BUTTONS, 1, LOR_BUTTON_1 | LOR_GREEN);
    assert_int_equal(shift_out_port_1(m), 0);
}

static void a_four_player_adapter_is_on_the_data_lines_sel_and_busy(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_BUTTONS, 2, LOR_UP | LOR_BUTTON_1);
    give(m, LOR_INPUT_BUTTONS, 3, LOR_RIGHT);
    assert_int_equal(cia_get(m, CIA_A, CIA_PRB), 0x7E);
    assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 7, 3);
    give(m, LOR_INPUT_BUTTONS, 2, 0);
    give(m, LOR_INPUT_BUTTONS, 3, LOR_BUTTON_1);
    assert_int_equal(cia_get(m, CIA_B, CIA_PRA) & 7, 6);
}

static void a_full_queue_still_takes_inputs_for_now(void **state)
{
    struct lor_machine *m = *state;
    for (int i = 0; i < 256; i++)
        assert_int_equal(lor_input(m, m->now + 1000 + (int64_t)1000 * i, LOR_INPUT_MOUSE_X, 0, 1), LOR_OK);
    assert_int_equal(lor_input(m, m->now + 1, LOR_INPUT_MOUSE_X, 0, 1), LOR_ERROR_FULL);
    give(m, LOR_INPUT_MOUSE_X, 0, 3);
    rig_run_slots(m, 300000);
    assert_int_equal(rig_read(m, REG_JOY0DAT), (256 + 3) & 0xFF);
}

static void a_wrong_input_is_refused_with_its_reason(void **state)
{
    struct lor_machine *m = *state;
    const struct {
        int kind, unit;
        int64_t value;
        const char *words;
    } cases[] = {
        { 99, 0, 0, "kind 99" },
        { -1, 0, 0, "kind -1" },
        { LOR_INPUT_KEY, 0x68, 1, "not 104" },
        { LOR_INPUT_KEY, -1, 1, "not -1" },
        { LOR_INPUT_KEY, 0, 2, "not 2" },
        { LOR_INPUT_MOUSE_X, 2, 0, "mouse" },
        { LOR_INPUT_MOUSE_Y, 0, INT64_MIN, "mouse" },
        { LOR_INPUT_BUTTONS, 0, 8192, "buttons" },
        { LOR_INPUT_PADDLE, 0, 256, "paddle" },
        { LOR_INPUT_DISK, 1, LOR_NO_DISK, "no drive 1" },
        { LOR_INPUT_DISK, 0, 0, "no disk 0" },
        { LOR_INPUT_SERIAL, 0, 512, "serial" },
        { LOR_INPUT_CLOCK, 0, -1, "clock" },
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(lor_input(m, 1000000, (lor_input_kind)cases[i].kind, cases[i].unit, cases[i].value),
                         LOR_ERROR_ARGUMENT);
        assert_non_null(strstr(lor_error(m), cases[i].words));
    }
    assert_int_equal(m->board.input.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(inputs_come_in_order_of_time_and_then_as_given),
        ON_A500(a_cd32_pad_shifts_out_seven_buttons_then_a_high_and_a_low),
        ON_A500(a_four_player_adapter_is_on_the_data_lines_sel_and_busy),
        ON_A500(a_full_queue_still_takes_inputs_for_now),
        ON_A500(a_wrong_input_is_refused_with_its_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
