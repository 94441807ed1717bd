#include "support/display.h"

enum { K = 1024, SLOW = 0xC00000, ROM = 0xF80000, CIA_A_PRA = 0xBFE001 };

static void the_overlay_puts_the_rom_at_address_0(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A500);
    rig_write16(m, 2, 0x1234);
    rig_write8(m, CIA_A_PRA, 3);
    assert_int_equal(rig_read16(m, 2), RIG_STACK);
    rig_write8(m, CIA_A_PRA, 2);
    assert_int_equal(rig_read16(m, 2), 0x1234);
    lor_destroy(m);
}

static void chip_ram_and_a_small_rom_repeat(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A500);
    rig_write16(m, 0x180100, 0x1234);
    assert_int_equal(rig_read16(m, 0x100), 0x1234);
    rig_write16(m, ROM + 2, 0);
    assert_int_equal(rig_read16(m, ROM + 2), RIG_STACK);
    assert_int_equal(rig_read16(m, ROM + 256 * K + 2), RIG_STACK);
    lor_destroy(m);
}

static void gary_repeats_the_registers_where_slow_ram_ends_and_gayle_does_not(void **state)
{
    (void)state;
    static const lor_model models[] = { LOR_A500, LOR_A600 };
    for (size_t n = 0; n < COUNT(models); n++) {
        struct lor_machine *m = rig_create(models[n]);
        rig_write16(m, SLOW + 512 * K + REG_INTENA, SET_CLEAR | INT_SOFT);
        assert_int_equal(rig_read(m, REG_INTENAR), models[n] == LOR_A500 ? INT_SOFT : 0);
        lor_destroy(m);
    }
}

static void empty_space_reads_as_the_last_word_fetched_or_behind_a_buffer_as_zero(void **state)
{
    (void)state;
    static const lor_model models[] = { LOR_A500, LOR_A4000 };
    for (size_t n = 0; n < COUNT(models); n++) {
        struct lor_machine *m = rig_create(models[n]);
        m->cpu.irc = 0x4E71;
        m->cpu.pc = 0x2000;
        assert_int_equal(rig_read16(m, 0x400000), models[n] == LOR_A500 ? 0x4E71 : 0);
        lor_destroy(m);
    }
}

static void slow_ram_waits_for_the_chip_bus_and_rom_does_not(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A500);
    display_open(m, PLANES_OF(4) | BPLCON0_HIRES);
    rig_run_to(m, DISPLAY_LINE, 0x40);
    rig_read16(m, ROM);
    assert_int_equal(beam_h(m), 0x42);
    rig_read16(m, SLOW);
    assert_int_equal(beam_h(m), 0xD9);
    lor_destroy(m);
}

static void an_ecs_agnus_reaches_slow_ram_as_its_second_half_megabyte(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A500);
    rig_write16(m, SLOW + 8, 0x1234);
    assert_int_equal(chip_read(m, 512 * K + 8), 0);
    rig_set(m, LOR_AGNUS, LOR_ECS);
    rig_write16(m, SLOW + 8, 0x1234);
    assert_int_equal(chip_read(m, 512 * K + 8), 0x1234);
    lor_destroy(m);
}

static void hardware_that_cannot_exist_is_refused_and_nothing_changes(void **state)
{
    (void)state;
    static const struct {
        lor_property property;
        int64_t value;
        const char *word;
    } wrong[] = { { LOR_CHIP_RAM, 1024 * 1024, "OCS" },
                  { LOR_SLOW_RAM, 100, "slow" },
                  { LOR_FAST_RAM, INT64_C(1) << 36, "fast" },
                  { LOR_CPU, 68050, "68020" },
                  { LOR_CPU_SPEED, 0, "MHz" },
                  { LOR_FPU, LOR_FPU_68882, "68020" },
                  { LOR_Z3_RAM, 1 << 20, "68030" },
                  { LOR_DENISE, LOR_AGA, "pair" },
                  { LOR_DRIVES, 257, "drives" },
                  { LOR_MODEL, -1, "model" },
                  { LOR_NTSC, 2, "0 or 1" },
                  { LOR_TIME, 0, "cannot" } };
    struct lor_machine *m = rig_create(LOR_A500);
    for (size_t n = 0; n < COUNT(wrong); n++) {
        int64_t before = lor_get(m, wrong[n].property);
        assert_int_equal(lor_set(m, wrong[n].property, wrong[n].value), LOR_ERROR_ARGUMENT);
        assert_non_null(strstr(lor_error(m), wrong[n].word));
        assert_int_equal(lor_get(m, wrong[n].property), before);
    }
    assert_int_equal(lor_load_rom(m, LOR_ROM_MAIN, "short", 5), LOR_ERROR_FORMAT);
    assert_int_not_equal(lor_get(m, LOR_TIME), 0);
    lor_destroy(m);
}

static void a_machine_with_no_rom_still_runs_its_fields(void **state)
{
    (void)state;
    lor_machine *m = lor_create(LOR_A500);
    lor_run_frame(m);
    lor_run_frame(m);
    assert_int_equal(lor_get(m, LOR_FRAME), 2);
    lor_destroy(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_overlay_puts_the_rom_at_address_0),
        cmocka_unit_test(chip_ram_and_a_small_rom_repeat),
        cmocka_unit_test(gary_repeats_the_registers_where_slow_ram_ends_and_gayle_does_not),
        cmocka_unit_test(empty_space_reads_as_the_last_word_fetched_or_behind_a_buffer_as_zero),
        cmocka_unit_test(slow_ram_waits_for_the_chip_bus_and_rom_does_not),
        cmocka_unit_test(an_ecs_agnus_reaches_slow_ram_as_its_second_half_megabyte),
        cmocka_unit_test(hardware_that_cannot_exist_is_refused_and_nothing_changes),
        cmocka_unit_test(a_machine_with_no_rom_still_runs_its_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
