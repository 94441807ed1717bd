/* 32 address lines, a chain of several boards, and any ratio of the clocks, each with a row of the test's
 * own. */
#include "bus/bus.h"
#include "support/rig.h"

enum { CONFIG = 0xE80000, MEGABYTE = 1 << 20, PROGRAM = 0x2000, FAST_BASE = 0x200000 };

static void fit_processor(struct lor_machine *m, const struct processor *processor)
{
    assert_true(map_reserve(&m->map, processor->address_lines));
    m->processor = processor;
    machine_power_on(m);
    rig_put_on_bench(m);
}

static uint8_t read_description(struct lor_machine *m, uint32_t byte)
{
    return (uint8_t)((rig_read8(m, CONFIG + 4 * byte) & 0xF0) | rig_read8(m, CONFIG + 4 * byte + 2) >> 4);
}

static void with_24_address_lines_the_map_repeats_and_with_32_it_does_not(void **state)
{
    (void)state;
    struct lor_machine *m = rig_create(LOR_A1200);
    rig_store(m, 0x7F001000, (const uint16_t[]){ 0x1234 }, 1);
    assert_int_equal(rig_load(m, 0x1000), 0x1234);

    struct processor full = *m->processor;
    full.address_lines = 32;
    fit_processor(m, &full);
    rig_store(m, 0x1000, (const uint16_t[]){ 0x1234 }, 1);
    assert_int_equal(rig_load(m, 0x7F001000), 0);
    assert_ptr_equal(map_region(&m->map, 0xFFDFF000), &empty_region);
    lor_destroy(m);
}

static void the_next_board_answers_once_the_first_has_its_address_and_may_bring_a_boot_rom(void **state)
{
    (void)state;
    static uint8_t rom[PAGE_BYTES] = { [0x100] = 0x90, [0x101] = 0x12 };
    struct lor_machine *m = rig_create(LOR_A500);
    rig_set(m, LOR_FAST_RAM, MEGABYTE);
    m->cards[2] = (struct card){ PAGE_BYTES, 7, false, 0x100, &rom_region, rom, sizeof rom };
    assert_int_equal(read_description(m, 0), 0xE5);
    rig_write8(m, CONFIG + 0x48, 0x20);

    assert_int_equal(read_description(m, 0), 0xD1); /* not free memory, and its vector is valid */
    assert_int_equal((read_description(m, 10) << 8 | read_description(m, 11)) ^ 0xFFFF, 0x100);
    rig_write8(m, CONFIG + 0x4A, 0x90);
    rig_write8(m, CONFIG + 0x48, 0xE9);
    rig_write16(m, 0xE90100, 0);
    rig_write16(m, FAST_BASE, 0x4321);
    assert_int_equal(rig_read16(m, 0xE90100), 0x9012);
    assert_int_equal(rig_read16(m, FAST_BASE), 0x4321);
    assert_int_equal(autoconfig_region.read(m, CONFIG, 0x5555), 0x5555);
    lor_destroy(m);
}

static void a_program_reaches_a_zorro_iii_board_above_16m(void **state)
{
    (void)state;
    static uint8_t ram[PAGE_BYTES];
    /* move.l #$CAFEF00D,$41000004; move.l $41000004,d0; move.l $42000004,d1; stop #$2700 */
    static const uint16_t program[] = { 0x23FC, 0xCAFE, 0xF00D, 0x4100, 4,      0x2039, 0x4100,
                                        4,      0x2239, 0x4200, 4,      0x4E72, 0x2700 };
    struct lor_machine *m = rig_create(LOR_A1200);
    struct processor full = *m->processor;
    full.address_lines = 32;
    fit_processor(m, &full);
    m->cards[1] = (struct card){ 32 * MEGABYTE, 3, true, 0, &fast_ram_region, ram, sizeof ram };
    assert_int_equal(read_description(m, 0), 0xA1);
    assert_int_equal(read_description(m, 2) ^ 0xFF, 0xB0);
    rig_write16(m, CONFIG + 0x44, 0x4000);

    m->cpu.r[1] = 1;
    rig_start_program(m, PROGRAM, program, COUNT(program));
    rig_run_slots(m, 200);
    assert_int_equal(load32(ram + 4), 0xCAFEF00D);
    assert_int_equal(m->cpu.r[0], 0xCAFEF00D);
    assert_int_equal(m->cpu.r[1], 0);
    lor_destroy(m);
}

static void clocks_and_slots_convert_both_ways_without_drift(void **state)
{
    (void)state;
    const struct pace pace = pace_of(902, 128); /* about 25 MHz */
    for (int64_t slot = 0; slot < INT64_C(1) << 50; slot += slot / 3 + 1) {
        int64_t clock = clock_at_slot(&pace, slot);
        assert_int_equal(slot_at_clock(&pace, clock), slot);
        assert_int_equal(slot_at_clock(&pace, clock - 1), slot - 1);
        assert_int_equal(slot_from_clock(&pace, clock), slot);
        assert_int_equal(slot_from_clock(&pace, clock + 1), slot + 1);
        assert_int_equal(clock_at_slot(&pace, slot + 128), clock + 902);
    }
}

/* addq.l #1,d0; bra back */
static uint32_t passes_in_a_field(lor_model model, uint16_t clocks, uint16_t colour_clocks, uint32_t address)
{
    struct lor_machine *m = rig_create(model);
    rig_set(m, LOR_FAST_RAM, MEGABYTE);
    struct processor faster = *m->processor;
    faster.clocks = clocks;
    faster.colour_clocks = colour_clocks;
    fit_processor(m, &faster);
    rig_write8(m, CONFIG + 0x48, FAST_BASE >> 16);
    rig_run_frames(m, 1);
    rig_start_program(m, address, (const uint16_t[]){ 0x5280, 0x60FC }, 2);
    rig_run_frames(m, 1);
    uint32_t passes = m->cpu.r[0];
    lor_destroy(m);
    return passes;
}

static void a_faster_clock_speeds_up_fast_ram_in_proportion_but_not_the_cycles_of_chip_ram(void **state)
{
    (void)state;
    uint32_t stock = passes_in_a_field(LOR_A500, 2, 1, FAST_BASE);
    assert_in_range(passes_in_a_field(LOR_A500, 141, 20, FAST_BASE), stock * 352 / 100, stock * 353 / 100);
    assert_in_range(passes_in_a_field(LOR_A500, 141, 20, PROGRAM), stock,
                    stock * 9 / 7 + 1); /* from 9 slots to 7 */
    stock = passes_in_a_field(LOR_A1200, 4, 1, FAST_BASE);
    assert_in_range(passes_in_a_field(LOR_A1200, 141, 10, FAST_BASE), stock * 352 / 100, stock * 353 / 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_24_address_lines_the_map_repeats_and_with_32_it_does_not),
        cmocka_unit_test(the_next_board_answers_once_the_first_has_its_address_and_may_bring_a_boot_rom),
        cmocka_unit_test(a_program_reaches_a_zorro_iii_board_above_16m),
        cmocka_unit_test(clocks_and_slots_convert_both_ways_without_drift),
        cmocka_unit_test(a_faster_clock_speeds_up_fast_ram_in_proportion_but_not_the_cycles_of_chip_ram),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
