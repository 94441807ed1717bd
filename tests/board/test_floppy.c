#include "board/probe.h"

enum { TURN = 709408 };

static bool asserted(struct lor_machine *m, unsigned line)
{
    return !(cia_get(m, CIA_A, CIA_PRA) & line);
}

static void step(struct lor_machine *m, unsigned drive, bool inward)
{
    unsigned low = FLOPPY_SEL0 << drive | (inward ? FLOPPY_OUTWARD : 0U);
    pull_drive_lines(m, low);
    pull_drive_lines(m, low | FLOPPY_STEP);
    pull_drive_lines(m, low);
    rig_run_slots(m, LINE);
}

/* As disk.resource does it: from the selection after the one that stops the motor, with a high level as 1. */
static uint32_t read_identity(struct lor_machine *m, unsigned drive)
{
    start_motor(m, drive);
    pull_drive_lines(m, 0);
    pull_drive_lines(m, FLOPPY_SEL0 << drive);
    uint32_t id = 0;
    for (int bit = 0; bit < 32; bit++) {
        pull_drive_lines(m, 0);
        pull_drive_lines(m, FLOPPY_SEL0 << drive);
        id = id << 1 | !asserted(m, FLOPPY_RDY);
    }
    return id;
}

static void drives_shift_out_their_identity(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_DRIVES, 3);
    give(m, LOR_INPUT_DISK, 2, shelve_disk(m, 2 * (size_t)ADF_SIZE));
    const uint32_t drt_amiga = 0;
    const uint32_t drt_150rpm = 0xAAAAAAAA;
    const uint32_t drt_empty = 0xFFFFFFFF;
    assert_int_equal(read_identity(m, 0), drt_empty);
    assert_int_equal(read_identity(m, 1), drt_amiga);
    assert_int_equal(read_identity(m, 2), drt_150rpm);
    assert_int_equal(read_identity(m, 3), drt_empty);
}

static void each_of_four_drives_latches_its_own_motor_and_steps_alone(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_DRIVES, 4);
    for (unsigned drive = 0; drive < 4; drive++)
        for (unsigned i = 0; i < drive; i++)
            step(m, drive, true);
    start_motor(m, 3);
    pull_drive_lines(m, FLOPPY_SEL0 << 3);
    pull_drive_lines(m, 0);
    for (int drive = 0; drive < 4; drive++) {
        assert_int_equal(lor_get_drive(m, drive, LOR_DRIVE_CYLINDER), drive);
        assert_int_equal(lor_get_drive(m, drive, LOR_DRIVE_MOTOR), drive == 3);
    }
    assert_int_equal(lor_get_drive(m, 4, LOR_DRIVE_MOTOR), -1);
}

static void the_heads_stop_at_both_ends(void **state)
{
    struct lor_machine *m = *state;
    for (int i = 0; i < 100; i++)
        step(m, 0, true);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_CYLINDER), 83);
    for (int i = 0; i < 83; i++) {
        assert_false(asserted(m, FLOPPY_TK0));
        step(m, 0, false);
    }
    step(m, 0, false);
    assert_true(asserted(m, FLOPPY_TK0));
    pull_drive_lines(m, 0);
    assert_false(asserted(m, FLOPPY_TK0));
}

static void a_drive_is_ready_once_its_disk_is_up_to_speed(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    start_motor(m, 0);
    rig_run_slots(m, 100 * (int64_t)MILLISECOND);
    assert_false(asserted(m, FLOPPY_RDY));
    rig_run_slots(m, 400 * (int64_t)MILLISECOND);
    assert_true(asserted(m, FLOPPY_RDY));
    give(m, LOR_INPUT_DISK, 0, LOR_NO_DISK);
    assert_false(asserted(m, FLOPPY_RDY));
}

static void chng_stays_low_until_a_step_with_a_disk_inside(void **state)
{
    struct lor_machine *m = *state;
    step(m, 0, false);
    assert_true(asserted(m, FLOPPY_CHNG));
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    assert_true(asserted(m, FLOPPY_CHNG));
    step(m, 0, false);
    assert_false(asserted(m, FLOPPY_CHNG));
    give(m, LOR_INPUT_DISK, 0, LOR_NO_DISK);
    assert_true(asserted(m, FLOPPY_CHNG));
}

static void an_exchange_leaves_the_drive_empty_for_a_second(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    step(m, 0, false);
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_DISK), 1);
    rig_run_slots(m, 900 * (int64_t)MILLISECOND);
    step(m, 0, false);
    assert_true(asserted(m, FLOPPY_CHNG));
    rig_run_slots(m, 200 * (int64_t)MILLISECOND);
    step(m, 0, false);
    assert_false(asserted(m, FLOPPY_CHNG));
}

static void so_does_ejecting_and_inserting_in_one_moment(void **state)
{
    struct lor_machine *m = *state;
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    step(m, 0, false);
    give(m, LOR_INPUT_DISK, 0, LOR_NO_DISK);
    give(m, LOR_INPUT_DISK, 0, shelve_disk(m, ADF_SIZE));
    rig_run_slots(m, 900 * (int64_t)MILLISECOND);
    step(m, 0, false);
    assert_true(asserted(m, FLOPPY_CHNG));
    rig_run_slots(m, 200 * (int64_t)MILLISECOND);
    step(m, 0, false);
    assert_false(asserted(m, FLOPPY_CHNG));
}

static void a_disk_is_in_one_drive_at_most_and_survives_a_power_cycle(void **state)
{
    struct lor_machine *m = *state;
    rig_set(m, LOR_DRIVES, 2);
    int disk = shelve_disk(m, ADF_SIZE);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_DISK), LOR_NO_DISK);
    give(m, LOR_INPUT_DISK, 0, disk);
    give(m, LOR_INPUT_DISK, 1, disk);
    lor_power_cycle(m);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_DISK), LOR_NO_DISK);
    assert_int_equal(lor_get_drive(m, 1, LOR_DRIVE_DISK), disk);
}

static void wpro_follows_the_disks_tab(void **state)
{
    struct lor_machine *m = *state;
    int disk = shelve_disk(m, ADF_SIZE);
    give(m, LOR_INPUT_DISK, 0, disk);
    pull_drive_lines(m, FLOPPY_SEL0);
    assert_false(asserted(m, FLOPPY_WPRO));
    assert_int_equal(lor_protect_disk(m, disk, true), LOR_OK);
    assert_true(asserted(m, FLOPPY_WPRO));
}

static int64_t await_index(struct lor_machine *m)
{
    for (int64_t limit = m->now + 3 * (int64_t)TURN; !(cia_get(m, CIA_B, CIA_ICR) & CIA_ICR_FLG);
         rig_run_slots(m, 100))
        assert_true(m->now < limit);
    return m->now;
}

static void the_index_pulse_comes_once_a_turn_while_the_drive_is_selected(void **state)
{
    struct lor_machine *m = *state;
    for (size_t density = 1; density <= 2; density++) {
        give(m, LOR_INPUT_DISK, 0, LOR_NO_DISK);
        rig_run_slots(m, MILLISECOND);
        give(m, LOR_INPUT_DISK, 0, shelve_disk(m, density * ADF_SIZE));
        start_motor(m, 0);
        int64_t first = await_index(m);
        assert_near(await_index(m) - first, density * TURN, 120);
    }
    pull_drive_lines(m, FLOPPY_MTR);
    rig_run_slots(m, 3 * (int64_t)TURN);
    assert_false(cia_get(m, CIA_B, CIA_ICR) & CIA_ICR_FLG);
}

static void a_reset_stops_the_motors(void **state)
{
    struct lor_machine *m = *state;
    start_motor(m, 0);
    machine_reset_chips(m);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_MOTOR), 0);
}

/* Source: PUAE. */
static void later_boards_give_df0_an_identity(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A600);
    const uint32_t drt_amiga = 0;
    assert_int_equal(read_identity(m, 0), drt_amiga);
    lor_destroy(m);
}

/* Source: WinUAE's change log on Extemporized. The limit is PUAE's and Copperline's. */
static void a_step_is_lost_if_it_comes_within_40_microseconds(void **state)
{
    enum { SELECTED = 0xFF & ~(FLOPPY_SEL0 | FLOPPY_OUTWARD) };
    static const struct {
        int pause, cylinder;
    } steps[] = { { 0, 1 }, { 100, 1 }, { 200, 2 }, { 150, 3 } };
    struct lor_machine *m = *state;
    cia_put(m, CIA_B, CIA_PRB, SELECTED);
    cia_put(m, CIA_B, CIA_DDRB, 0xFF);
    for (size_t n = 0; n < COUNT(steps); n++) {
        rig_run_slots(m, steps[n].pause);
        cia_put(m, CIA_B, CIA_PRB, SELECTED & ~FLOPPY_STEP);
        cia_put(m, CIA_B, CIA_PRB, SELECTED);
        assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_CYLINDER), steps[n].cylinder);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(drives_shift_out_their_identity),
        ON_A500(each_of_four_drives_latches_its_own_motor_and_steps_alone),
        ON_A500(the_heads_stop_at_both_ends),
        ON_A500(a_drive_is_ready_once_its_disk_is_up_to_speed),
        ON_A500(chng_stays_low_until_a_step_with_a_disk_inside),
        ON_A500(an_exchange_leaves_the_drive_empty_for_a_second),
        ON_A500(so_does_ejecting_and_inserting_in_one_moment),
        ON_A500(a_disk_is_in_one_drive_at_most_and_survives_a_power_cycle),
        ON_A500(wpro_follows_the_disks_tab),
        ON_A500(the_index_pulse_comes_once_a_turn_while_the_drive_is_selected),
        ON_A500(a_reset_stops_the_motors),
        ON_A500(later_boards_give_df0_an_identity),
        ON_A500(a_step_is_lost_if_it_comes_within_40_microseconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
