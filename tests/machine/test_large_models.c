/* What sets the A3000 and the A4000 apart, and what an accelerator may be made of. */
#include "support/rig.h"

enum { MEGABYTE = 1 << 20, PROGRAM = 0x7F00000, FAT_GARY = 0xDE0000, CLOCK = 0xDC0003 };

static void a_processor_brings_its_own_speed_and_an_fpu_that_suits_it(void **state)
{
    (void)state;
    static const int64_t steps[][3] = { { 68060, 50, LOR_FPU_BUILT_IN },
                                        { 68040, 40, LOR_FPU_BUILT_IN },
                                        { 68030, 50, LOR_NO_FPU },
                                        { 68020, 14, LOR_FPU_68881 },
                                        { 68010, 7, LOR_NO_FPU } };
    struct lor_machine *m = rig_create(LOR_A1200);
    for (size_t n = 0; n < COUNT(steps); n++) {
        rig_set(m, LOR_CPU_SPEED, 100);
        rig_set(m, LOR_CPU, steps[n][0]);
        assert_int_equal(lor_get(m, LOR_CPU_SPEED), steps[n][1]);
        assert_int_equal(lor_get(m, LOR_FPU), steps[n][2]);
        assert_int_equal(lor_set(m, LOR_FPU, LOR_FPU_68881) == LOR_OK,
                         steps[n][0] == 68030 || steps[n][0] == 68020);
        assert_int_equal(lor_set(m, LOR_Z3_RAM, MEGABYTE) == LOR_OK, steps[n][0] >= 68030);
        rig_set(m, LOR_Z3_RAM, 0);
    }
    rig_set(m, LOR_MODEL, LOR_A3000);
    assert_int_equal(lor_set(m, LOR_CPU, 68020), LOR_ERROR_ARGUMENT);
    lor_destroy(m);
}

/* addq.l #1,d0; bra back */
static uint32_t passes_in_a_field(struct lor_machine *m)
{
    rig_start_program(m, PROGRAM, (const uint16_t[]){ 0x5280, 0x60FC }, 2);
    rig_run_frames(m, 1);
    m->cpu.r[0] = 0;
    rig_run_frames(m, 1);
    return m->cpu.r[0];
}

static void the_work_in_a_field_follows_the_speed_however_that_is_set(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A3000);
    uint32_t usual = passes_in_a_field(m);
    int64_t time = lor_get(m, LOR_TIME);
    assert_int_equal(lor_throttle(m, 75), LOR_OK);
    assert_int_equal(lor_get(m, LOR_TIME), time);
    assert_in_range(passes_in_a_field(m), usual * 299 / 100, usual * 301 / 100);
    rig_set(m, LOR_CPU_SPEED, 10);
    assert_in_range(passes_in_a_field(m), usual * 398 / 1000, usual * 402 / 1000);
    assert_int_equal(lor_throttle(m, 6), LOR_ERROR_ARGUMENT);
    lor_destroy(m);
}

static void ramsey_names_itself_and_fat_gary_tells_a_cold_start_from_a_reset(void **state)
{
    (void)state;
    for (lor_model model = LOR_A3000; model <= LOR_A4000; model++) {
        struct lor_machine *m = rig_create(model);
        assert_int_equal(rig_read8(m, FAT_GARY + 0x43), model == LOR_A3000 ? 0x0D : 0x0F);
        assert_int_equal(rig_read8(m, FAT_GARY + 2), 0x80);
        rig_write8(m, FAT_GARY + 2, 0);
        rig_write8(m, FAT_GARY + 3, 0x3A);
        rig_write8(m, FAT_GARY, 0x80);
        machine_reset_chips(m);
        assert_int_equal(rig_read16(m, FAT_GARY), 0x8000);
        assert_int_equal(rig_read16(m, FAT_GARY + 2), 0x003A);
        lor_destroy(m);
    }
}

static void ricohs_clock_has_the_weekday_before_the_date_and_keeps_its_ram_without_power(void **state)
{
    (void)state;
    enum { MODE = CLOCK + 4 * 13, COUNTING = 8 };
    static const uint8_t digits[] = { 0, 0, 0, 3, 4, 1, 3, 1, 2, 0, 1, 2, 9, COUNTING, 0, 0 };
    struct lor_machine *m = rig_create(LOR_A4000);
    lor_input(m, LOR_NOW, LOR_INPUT_CLOCK, 0, 719677800); /* Wednesday 1992-10-21, 14:30 */
    for (uint32_t n = 0; n < COUNT(digits); n++)
        assert_int_equal(rig_read8(m, CLOCK + 4 * n), digits[n]);
    rig_write8(m, MODE, 2);
    rig_write8(m, CLOCK, 9);
    rig_run_frames(m, 120);
    rig_write8(m, MODE, COUNTING);
    assert_int_equal(rig_read8(m, CLOCK),
                     1); /* of the seconds that ended while it was stopped, one is kept */
    lor_power_cycle(m);
    rig_put_on_bench(m);
    rig_write8(m, MODE, COUNTING | 2);
    assert_int_equal(rig_read8(m, CLOCK), 9);
    lor_destroy(m);
}

static void the_a3000s_scsi_controller_interrupts_when_no_target_answers(void **state)
{
    (void)state;
    enum {
        CNTR = 0xDD000B,
        ISTR = 0xDD001F,
        SASR = 0xDD0041,
        SCMD = 0xDD0043,
        STATUS = 0x17,
        COMMAND,
        SELECT = 6
    };
    struct lor_machine *m = rig_create(LOR_A3000);
    rig_write8(m, CNTR, 0x04);
    assert_int_equal(rig_read8(m, ISTR), 0x01);
    rig_write8(m, SASR, COMMAND);
    rig_write8(m, SCMD, SELECT);
    rig_run_slots(m, 10);
    assert_int_equal(rig_read8(m, ISTR), 0xD1);
    assert_true(rig_read(m, REG_INTREQR) & INT_PORTS);
    rig_write8(m, SASR, STATUS);
    assert_int_equal(rig_read8(m, SCMD), 0x42);
    rig_write(m, REG_INTREQ, INT_PORTS);
    rig_run_slots(m, 10);
    assert_int_equal(rig_read8(m, SASR), 0);
    assert_false(rig_read(m, REG_INTREQR) & INT_PORTS);
    lor_destroy(m);
}

static bool read_blank(void *user, uint64_t sector, void *bytes)
{
    (void)user;
    (void)sector;
    memset(bytes, 0, LOR_SECTOR_SIZE);
    return true;
}

static void the_a4000s_drive_interrupts_until_its_status_is_read(void **state)
{
    (void)state;
    enum { STATUS = 0xDD203E, REQUEST = 0xDD3020, IDENTIFY = 0xEC, READY_WITH_DATA = 0x58 };
    struct lor_machine *m = rig_create(LOR_A4000);
    assert_int_equal(lor_attach_hard_disk(m, 0, 4096, read_blank, NULL, NULL), LOR_OK);
    rig_write8(m, STATUS, IDENTIFY);
    rig_run_slots(m, 1000);
    assert_int_equal(rig_read8(m, REQUEST), 0x80);
    assert_true(rig_read(m, REG_INTREQR) & INT_PORTS);
    assert_int_equal(rig_read8(m, STATUS), READY_WITH_DATA);
    assert_int_equal(rig_read8(m, REQUEST), 0);
    lor_destroy(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_processor_brings_its_own_speed_and_an_fpu_that_suits_it),
        cmocka_unit_test(the_work_in_a_field_follows_the_speed_however_that_is_set),
        cmocka_unit_test(ramsey_names_itself_and_fat_gary_tells_a_cold_start_from_a_reset),
        cmocka_unit_test(ricohs_clock_has_the_weekday_before_the_date_and_keeps_its_ram_without_power),
        cmocka_unit_test(the_a3000s_scsi_controller_interrupts_when_no_target_answers),
        cmocka_unit_test(the_a4000s_drive_interrupts_until_its_status_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
