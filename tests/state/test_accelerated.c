/* Zorro III RAM costs only what is touched, and states keep it and a throttled clock.
 *
 * sample-v3.state is of scattering(), a field on; `test_accelerated FILE` writes its like. */
#include "host/base/files.h"
#include "state/keeping.h"

#include <stdlib.h>

enum { PROGRAM = 0x2000, BOARD = 0x40000000, GIGABYTE = 1 << 30, STRIDE = 0x3FF0000, PASSES = 16 };

/* It writes a count to pages far apart, and then goes on counting in D0:
 *   1: addq.l #1,d0; move.l d0,(a0); adda.l #STRIDE,a0; dbra d1,1b; 2: addq.l #1,d0; bra 2b */
static struct lor_machine *scattering(void)
{
    static const uint16_t program[] = { 0x5280, 0x2080, 0xD1FC, STRIDE >> 16, 0,
                                        0x51C9, 0xFFF4, 0x5280, 0x60FC };
    struct lor_machine *m = rig_create(LOR_A4000);
    rig_set(m, LOR_Z3_RAM, GIGABYTE);
    rig_write16(m, 0xE80044, BOARD >> 16);
    m->cpu.r[1] = PASSES - 1;
    m->cpu.r[8] = BOARD;
    rig_start_program(m, PROGRAM, program, COUNT(program));
    return m;
}

static void expect_scattered(const struct lor_machine *m)
{
    assert_int_equal(lor_get(m, LOR_Z3_RAM_TOUCHED), PASSES * PAGE_BYTES);
    for (uint32_t n = 0; n < PASSES; n++) {
        assert_int_equal(rig_load(m, BOARD + n * STRIDE + 2), n + 1);
        assert_int_equal(rig_load(m, BOARD + n * STRIDE + PAGE_BYTES + 2), 0);
    }
}

static void a_snapshot_grows_by_the_pages_that_are_written_and_a_rewind_takes_them_away(void **state)
{
    (void)state;
    struct lor_machine *m = scattering();
    size_t room = lor_state_size_now(m);
    struct kept before = keep_snapshot(m);
    rig_run_frames(m, 1);
    struct kept after = keep_snapshot(m);
    expect_scattered(m);
    assert_in_range(after.size - before.size, (PASSES - 1) * PAGE_BYTES, (PASSES + 1) * PAGE_BYTES);
    assert_in_range(lor_state_size_now(m) - room, PASSES * PAGE_BYTES, (PASSES + 1) * PAGE_BYTES);
    assert_true(room < 20 << 20 && lor_state_size_limit(m) > GIGABYTE);

    assert_int_equal(lor_restore_snapshot(m, before.bytes, before.size), LOR_OK);
    assert_int_equal(lor_get(m, LOR_Z3_RAM_TOUCHED), 0);
    assert_int_equal(rig_load(m, BOARD + 2), 0);
    lor_write_memory(m, BOARD + PAGE_BYTES, "x", 1);
    assert_int_equal(rig_load(m, BOARD + PAGE_BYTES + 2), 0);
    assert_int_equal(lor_restore_snapshot(m, after.bytes, after.size), LOR_OK);
    expect_scattered(m);
    free(before.bytes);
    free(after.bytes);
    lor_destroy(m);
}

static void the_contents_outlast_a_reset_and_follow_the_board_but_not_the_power(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A3000);
    rig_set(m, LOR_Z3_RAM, 32 << 20);
    rig_write16(m, 0xE80044, BOARD >> 16);
    rig_store(m, BOARD + PAGE_BYTES - 2, (const uint16_t[]){ 0x1234, 0x5678 }, 2);
    machine_reset_chips(m);
    assert_int_equal(rig_load(m, BOARD + PAGE_BYTES), 0);
    rig_write16(m, 0xE80044, 0x1080);
    assert_int_equal(rig_load(m, 0x10800000 + PAGE_BYTES), 0x5678);
    lor_write_memory(m, 0x12800000 - 1, "in and out", 2);
    assert_int_equal(lor_get(m, LOR_Z3_RAM_TOUCHED), 3 * PAGE_BYTES);
    lor_power_cycle(m);
    assert_int_equal(lor_get(m, LOR_Z3_RAM_TOUCHED), 0);
    lor_destroy(m);
}

static void a_state_goes_on_alike_in_another_machine_at_the_speed_that_it_was_given(void **state)
{
    (void)state;
    struct lor_machine *m = scattering(), *other = rig_create(LOR_A500);
    for (int speed = 7; speed < 500; speed = 3 * speed + 1) {
        rig_run_slots(m, 1234);
        assert_int_equal(lor_throttle(m, speed), LOR_OK);
        struct kept saved = keep_state(m);
        expect_loaded(other, saved);
        assert_int_equal(lor_get(other, LOR_PRESENT_SPEED), speed);
        assert_int_equal(lor_get(other, LOR_CPU_SPEED), 25);
        rig_run_slots(m, 5000);
        rig_run_slots(other, 5000);
        expect_same_state(m, other);
        free(saved.bytes);
    }
    expect_scattered(other);
    lor_destroy(m);
    lor_destroy(other);
}

static void a_page_beyond_the_board_or_given_twice_is_refused(void **state)
{
    (void)state;
    static const uint32_t numbers[] = { GIGABYTE / PAGE_BYTES, 0 };
    struct lor_machine *m = scattering(), *other = rig_create(LOR_A500);
    rig_run_frames(m, 1);
    for (size_t n = 0; n < COUNT(numbers); n++) {
        store32(m->z3_ram.pages[1]->number, numbers[n]);
        struct kept saved = keep_state(m);
        assert_int_equal(lor_load_state(other, saved.bytes, saved.size), LOR_ERROR_FORMAT);
        assert_non_null(strstr(lor_error(other), "Zorro III"));
        assert_int_equal(lor_get(other, LOR_MODEL), LOR_A500);
        free(saved.bytes);
    }
    lor_destroy(m);
    lor_destroy(other);
}

static void the_sample_of_format_3_still_opens(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A500);
    struct bytes file;
    struct error error;
    assert_true(file_read(LORRAINE_SOURCE_DIR "/tests/state/sample-v3.state", 1 << 20, &file, &error));
    expect_loaded(m, (struct kept){ file.data, file.size });
    uint32_t count = m->cpu.r[0];
    rig_run_frames(m, 1);
    expect_scattered(m);
    assert_true(m->cpu.r[0] > count);
    assert_int_equal(lor_get(m, LOR_PRESENT_SPEED), 33);
    bytes_free(&file);
    lor_destroy(m);
}

static bool write_sample(const char *path)
{
    struct error error;
    struct lor_machine *m = scattering();
    rig_run_frames(m, 1);
    lor_throttle(m, 33);
    struct kept saved = keep_state(m);
    bool written = file_replace(path, saved.bytes, saved.size, &error);
    free(saved.bytes);
    lor_destroy(m);
    return written;
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_snapshot_grows_by_the_pages_that_are_written_and_a_rewind_takes_them_away),
        cmocka_unit_test(the_contents_outlast_a_reset_and_follow_the_board_but_not_the_power),
        cmocka_unit_test(a_state_goes_on_alike_in_another_machine_at_the_speed_that_it_was_given),
        cmocka_unit_test(a_page_beyond_the_board_or_given_twice_is_refused),
        cmocka_unit_test(the_sample_of_format_3_still_opens),
    };
    return argc > 1 ? !write_sample(argv[1]) : cmocka_run_group_tests(tests, NULL, NULL);
}
