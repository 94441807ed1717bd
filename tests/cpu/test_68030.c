/* What the 68030, 68040 and 68060 add to the 68020, and what they do otherwise. The undefined flags and the
 * frames are as WinUAE's cputester expects them. */
#include "cpu/bench.h"

#include "cpu/control_registers.h"

enum { OP_MOVEQ_1 = 0x7001, OP_MOVEQ_2 = 0x7002, OP_CPUSHA = 0xF4F8, OP_PMOVE_AT_A0 = 0xF010 };

static struct bench *with_caches(enum cpu_model model)
{
    struct bench *b = bench_start(model);
    cpu_write_control_register(&b->cpu, CONTROL_CACR, model <= CPU_68030 ? 0x0111 : 0x80008000);
    return b;
}

static uint32_t run_again(struct bench *b)
{
    cpu_jump(&b->cpu, CODE);
    bench_step(b);
    return b->cpu.r[D0];
}

/* The clocks of some instructions, once they and their data are in the caches. */
static unsigned clocks_when_warm(struct bench *b, unsigned instructions)
{
    unsigned clocks = 0;
    for (unsigned pass = 0; pass < 2; pass++) {
        b->cpu.clock += 100;
        cpu_jump(&b->cpu, CODE);
        b->cpu.pipeline.blocked = UINT32_MAX;
        clocks = 0;
        for (unsigned n = 0; n < instructions; n++)
            clocks += bench_step(b);
    }
    return clocks;
}

static void each_has_its_own_control_registers_and_bits(void **state)
{
    (void)state;
    static const struct {
        uint16_t number;
        uint32_t all_ones[3]; /* 0 where there is no such register */
    } registers[] = {
        { CONTROL_CACR, { 0x3313, 0x80008000, 0xF880E000 } },
        { CONTROL_CAAR, { 0xFFFFFFFF, 0, 0 } },
        { CONTROL_MSP, { 0xFFFFFFFF, 0xFFFFFFFF, 0 } },
        { CONTROL_TC, { 0, 0xC000, 0xFFFE } },
        { CONTROL_DTT1, { 0, 0xFFFFE364, 0xFFFFE364 } },
        { CONTROL_MMUSR, { 0, 0xFFFFFFFF, 0 } },
        { CONTROL_BUSCR, { 0, 0, 0xA0000000 } },
        { CONTROL_PCR, { 0, 0, 0x04300683 } },
    };
    for (enum cpu_model model = CPU_68030; model <= CPU_68060; model++) {
        for (size_t n = 0; n < COUNT(registers); n++) {
            struct bench *b = bench_start(model);
            uint32_t expected = registers[n].all_ones[model - CPU_68030];
            b->cpu.r[D0] = UINT32_MAX;
            EXECUTE(b, OP_MOVEC_TO, registers[n].number, OP_MOVEC_FROM, 0x1000 | registers[n].number);
            assert_int_equal(b->cpu.exception_vector, expected ? 0 : CPU_VECTOR_ILLEGAL);
            bench_step(b);
            assert_int_equal(b->cpu.r[D1], expected);
        }
    }
}

static void changed_code_runs_only_once_the_cache_has_dropped_it(void **state)
{
    (void)state;
    static const struct {
        enum cpu_model model;
        uint16_t code[2];
        uint32_t a0, result;
    } cases[] = {
        { CPU_68030, { OP_MOVEC_TO, 0x8000 | CONTROL_CACR }, 0x0801, 1 }, /* clears only data */
        { CPU_68030, { OP_MOVEC_TO, 0x8000 | CONTROL_CACR }, 0x0009, 2 },
        { CPU_68030, { OP_MOVEC_TO, 0x8000 | CONTROL_CACR }, 0x0000, 2 },
        { CPU_68040, { OP_MOVEC_TO, 0x8000 | CONTROL_CACR }, 0x8008, 1 },
        { CPU_68040, { 0xF478 }, 0, 1 },         /* cpusha dc */
        { CPU_68040, { 0xF488 }, CODE + 16, 1 }, /* cinvl ic,(a0) */
        { CPU_68040, { 0xF488 }, CODE + 15, 2 },
        { CPU_68060, { 0xF490 }, CODE + 0x1000, 1 }, /* cinvp ic,(a0) */
        { CPU_68060, { 0xF490 }, CODE + 0xFFF, 2 },
        { CPU_68060, { OP_CPUSHA }, 0, 2 },
    };
    enum { ELSEWHERE = CODE + 0x80 };
    for (size_t n = 0; n < COUNT(cases); n++) {
        struct bench *b = with_caches(cases[n].model);
        EXECUTE(b, OP_MOVEQ_1);
        bench_poke(b, CODE, 2, OP_MOVEQ_2);
        assert_int_equal(run_again(b), 1);
        bench_poke(b, ELSEWHERE, 4, (uint32_t)cases[n].code[0] << 16 | cases[n].code[1]);
        b->cpu.r[A0] = cases[n].a0;
        cpu_jump(&b->cpu, ELSEWHERE);
        bench_step(b);
        assert_int_equal(run_again(b), cases[n].result);
    }
}

static void a_debugger_can_take_code_out_of_any_cache(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68EC020; model <= CPU_68060; model++) {
        struct bench *b = with_caches(model);
        EXECUTE(b, OP_MOVEQ_1);
        bench_poke(b, CODE, 2, OP_MOVEQ_2);
        cpu_forget_code(&b->cpu, CODE + 1, 1);
        assert_int_equal(run_again(b), 2);
    }
}

static void the_data_cache_saves_time_in_local_memory_and_is_never_stale(void **state)
{
    (void)state;
    struct bench *b = with_caches(CPU_68040);
    LOAD(b, 0x2010); /* move.l (a0),d0 */
    b->cpu.r[A0] = DATA;
    assert_int_equal(clocks_when_warm(b, 1), 1);
    bench_poke(b, DATA, 4, 0x12345678);
    assert_int_equal(run_again(b), 0x12345678);
    b->cpu.r[A0] = SHARED_RAM + DATA;
    assert_true(clocks_when_warm(b, 1) > 4);
    b->cpu.r[A0] = DATA;
    cpu_write_control_register(&b->cpu, CONTROL_CACR, 0x8000);
    assert_true(clocks_when_warm(b, 1) > 4);
}

static void four_lines_of_one_set_fit_in_the_data_cache_and_five_do_not(void **state)
{
    (void)state;
    struct bench *b = with_caches(CPU_68060);
    LOAD(b, 0x4A90, 0x4A91, 0x4A92, 0x4A93, 0x4A94); /* tst.l (a0) to (a4) */
    for (unsigned n = 0; n < 5; n++)
        b->cpu.r[A0 + n] = DATA + n * 0x10000;
    assert_int_equal(clocks_when_warm(b, 4), 4);
    assert_true(clocks_when_warm(b, 5) > 40);
}

static void the_68060_runs_two_instructions_at_once_unless_one_needs_the_other(void **state)
{
    (void)state;
    static const struct {
        uint16_t second; /* after add.l d1,d0 */
        unsigned clocks;
    } pairs[] = { { 0xD483, 1 }, { 0x2410, 1 }, { 0xD480, 2 }, { 0xE388, 2 }, { 0x4842, 2 }, { 0xC4C3, 3 } };
    for (size_t n = 0; n < COUNT(pairs); n++) {
        struct bench *b = with_caches(CPU_68060);
        LOAD(b, 0xD081, pairs[n].second);
        assert_int_equal(clocks_when_warm(b, 2), pairs[n].clocks);
    }
    struct bench *b = with_caches(CPU_68060);
    LOAD(b, OP_MOVEQ_1, 0x7201, 0x7401);
    assert_int_equal(clocks_when_warm(b, 3), 2);
}

static void move16_copies_the_lines_that_hold_its_addresses(void **state)
{
    (void)state;
    struct bench *b = bench_start(CPU_68040);
    for (unsigned n = 0; n < 32; n++)
        bench_poke(b, DATA + n, 1, n + 1);
    b->cpu.r[A0] = DATA + 7;
    b->cpu.r[A1] = DATA + 0x10F;
    EXECUTE(b, 0xF620, 0x9000); /* move16 (a0)+,(a1)+ */
    assert_memory_equal(b->ram + DATA + 0x100, b->ram + DATA, 16);
    assert_int_equal(bench_peek(b, DATA + 0x110, 1), 0);
    assert_int_equal(b->cpu.r[A1], DATA + 0x11F);
    EXECUTE(b, 0xF610, 0, DATA + 0x200); /* move16 (a0),(xxx).l */
    assert_memory_equal(b->ram + DATA + 0x200, b->ram + DATA + 16, 16);
    assert_int_equal(b->cpu.r[A0], DATA + 23);
}

static void each_has_only_its_own_instructions(void **state)
{
    (void)state;
    enum { F = CPU_VECTOR_LINE_F, I = CPU_VECTOR_ILLEGAL };
    static const struct {
        uint16_t code[2];
        uint8_t vectors[3];
    } cases[] = {
        { { 0x06D0, 0 }, { I, I, I } },      /* callm */
        { { 0xF000, 0x2400 }, { 0, F, F } }, /* the 68030's pflusha */
        { { 0xF518 }, { F, 0, 0 } },         /* the 68040's */
        { { 0xF568 }, { F, 0, F } },         /* ptestr */
        { { 0xF5C8 }, { F, F, 0 } },         /* plpar */
        { { 0xF620, 0x9000 }, { F, 0, 0 } }, /* move16 */
        { { 0x0108, 0 }, { 0, 0, 0 } },      /* movep, which a 68060 leaves to its library */
        { { 0x4C01, 0x0402 }, { 0, 0, 0 } }, /* and mulu.l d1,d2:d0 */
    };
    for (enum cpu_model model = CPU_68030; model <= CPU_68060; model++) {
        for (size_t n = 0; n < COUNT(cases); n++) {
            struct bench *b = bench_start(model);
            EXECUTE(b, cases[n].code[0], cases[n].code[1]);
            assert_int_equal(b->cpu.exception_vector, cases[n].vectors[model - CPU_68030]);
        }
    }
}

static void pmove(struct bench *b, uint16_t extension, uint32_t value)
{
    b->cpu.r[A0] = DATA;
    bench_poke(b, DATA, 4, value);
    EXECUTE(b, OP_PMOVE_AT_A0, extension);
}

static void the_68030_keeps_its_mmu_registers_and_refuses_an_impossible_tc(void **state)
{
    (void)state;
    enum {
        TC = 0x4000,
        CRP = 0x4C00,
        TT1 = 0x0C00,
        MMUSR = 0x6000,
        TO_MEMORY = 0x0200,
        PTESTR_DATA = 0x8215
    };
    struct bench *b = bench_start(CPU_68030);
    bench_poke(b, DATA + 4, 4, 0x12340);
    pmove(b, CRP, 0x80000002);
    bench_poke(b, DATA + 4, 4, 0);
    pmove(b, CRP | TO_MEMORY, 0);
    assert_int_equal(bench_peek(b, DATA, 4), 0x80000002);
    assert_int_equal(bench_peek(b, DATA + 4, 4), 0x12340);

    pmove(b, TT1, 0x00008107);
    pmove(b, PTESTR_DATA, 0);
    pmove(b, MMUSR | TO_MEMORY, 0);
    assert_int_equal(bench_peek(b, DATA, 2), 0x0040);

    pmove(b, TC, 0x80F09900);
    assert_in_handler(b, CPU_VECTOR_MMU_CONFIGURATION);
    assert_false(b->cpu.mmu.translation_was_asked);
    pmove(b, TC, 0x80F09800);
    assert_at(b, CODE + 4);
    assert_true(b->cpu.mmu.translation_was_asked);
    cpu_reset(&b->cpu);
    assert_int_equal(b->cpu.mmu.tc, 0x00F09800);
}

static void the_68040_finds_every_page_at_its_own_address(void **state)
{
    (void)state;
    struct bench *b = bench_start(CPU_68040);
    b->cpu.r[A0] = 0x40123456;
    b->cpu.dfc = 5;
    EXECUTE(b, 0xF568); /* ptestr (a0) */
    assert_int_equal(cpu_read_control_register(&b->cpu, CONTROL_MMUSR), 0x40123001);
    cpu_write_control_register(&b->cpu, CONTROL_DTT0, 0x007FC000);
    EXECUTE(b, 0xF568);
    assert_int_equal(cpu_read_control_register(&b->cpu, CONTROL_MMUSR), 3);
}

static void from_the_68040_on_an_odd_target_faults_before_anything_changes(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68040; model <= CPU_68060; model++) {
        struct bench *b = bench_start(model);
        EXECUTE(b, 0x6103); /* bsr */
        assert_in_handler(b, CPU_VECTOR_ADDRESS_ERROR);
        assert_int_equal(b->cpu.r[A7], STACK - 12);
        assert_int_equal(STACKED(b, 6, 2), 0x200C);
        assert_int_equal(STACKED(b, 8, 4), CODE + 4);
        EXECUTE(b, 0x6703); /* beq, not taken */
        assert_in_handler(b, CPU_VECTOR_ADDRESS_ERROR);
    }
}

static void until_the_68040_jsr_has_pushed_and_dbcc_has_counted_when_they_fault(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68EC020; model <= CPU_68030; model++) {
        struct bench *b = bench_start(model);
        EXECUTE(b, 0x4EB8, DATA + 1); /* jsr */
        assert_in_handler(b, CPU_VECTOR_ADDRESS_ERROR);
        assert_int_equal(bench_peek(b, STACK - 4, 4), CODE + 4);
        b->cpu.r[D0] = 5;
        EXECUTE(b, 0x51C8, 3); /* dbra */
        assert_in_handler(b, CPU_VECTOR_ADDRESS_ERROR);
        assert_int_equal(b->cpu.r[D0], 4);
    }
}

static void until_the_68040_cmp2_leaves_the_sign_of_its_last_subtraction(void **state)
{
    (void)state;
    for (enum cpu_model model = CPU_68EC020; model <= CPU_68040; model++) {
        struct bench *b = bench_start(model);
        bench_poke(b, DATA, 2, 0x1020);
        b->cpu.r[D0] = 0x30;
        EXECUTE(b, 0x00F8, 0, DATA); /* cmp2.b DATA,d0 */
        assert_int_equal(bench_ccr(b), model == CPU_68040 ? CCR_C : CCR_N | CCR_C);
    }
}

static void rte_takes_only_the_frames_that_each_makes(void **state)
{
    (void)state;
    static const uint8_t sizes[][16] = { { [0] = 8, [2] = 12, [9] = 20, [10] = 32, [11] = 92 },
                                         { [0] = 8, [2] = 12, [3] = 12, [4] = 16, [7] = 60 },
                                         { [0] = 8, [2] = 12, [3] = 12, [4] = 16 } };
    for (enum cpu_model model = CPU_68030; model <= CPU_68060; model++) {
        for (unsigned format = 0; format < 16; format += format ? 1 : 2) {
            struct bench *b = bench_start(model);
            bench_poke(b, STACK, 2, 0x2700);
            bench_poke(b, STACK + 2, 4, DATA);
            bench_poke(b, STACK + 6, 2, format << 12);
            EXECUTE(b, OP_RTE);
            unsigned size = sizes[model - CPU_68030][format];
            assert_int_equal(b->cpu.exception_vector, size ? 0 : CPU_VECTOR_FORMAT_ERROR);
            assert_int_equal(b->cpu.r[A7], size ? STACK + size : STACK - 8);
        }
    }
}

static void the_68060_has_an_m_bit_but_one_supervisor_stack(void **state)
{
    (void)state;
    struct bench *b = bench_start(CPU_68060);
    cpu_set_sr(&b->cpu, 0x7000);
    assert_int_equal(cpu_sr(&b->cpu), 0x3000);
    bench_interrupt(b, 3);
    assert_int_equal(cpu_sr(&b->cpu), 0x2300);
    assert_int_equal(b->cpu.r[A7], STACK - 8);
}

static void the_68040_leaves_alone_the_flags_that_the_manual_does_not_define(void **state)
{
    (void)state;
    static const struct {
        uint16_t opcode; /* on d1 = 1 and d0 */
        uint32_t d0;
        unsigned on_68030, on_68040; /* from N and V set */
    } cases[] = {
        { 0xC101, 0x01, 0, CCR_N | CCR_V }, /* abcd */
        { 0x81C1, 0x8000, CCR_Z | CCR_V,
          CCR_N | CCR_V },           /* divs, whose quotient lacks only room for its sign */
        { 0x4181, 0, CCR_Z, CCR_V }, /* chk */
    };
    for (enum cpu_model model = CPU_68030; model <= CPU_68040; model++) {
        for (size_t n = 0; n < COUNT(cases); n++) {
            struct bench *b = bench_start(model);
            b->cpu.r[D0] = cases[n].d0;
            b->cpu.r[D1] = 1;
            bench_set_ccr(b, CCR_N | CCR_V);
            EXECUTE(b, cases[n].opcode);
            assert_int_equal(bench_ccr(b), model == CPU_68030 ? cases[n].on_68030 : cases[n].on_68040);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_has_its_own_control_registers_and_bits),
        cmocka_unit_test(changed_code_runs_only_once_the_cache_has_dropped_it),
        cmocka_unit_test(a_debugger_can_take_code_out_of_any_cache),
        cmocka_unit_test(the_data_cache_saves_time_in_local_memory_and_is_never_stale),
        cmocka_unit_test(four_lines_of_one_set_fit_in_the_data_cache_and_five_do_not),
        cmocka_unit_test(the_68060_runs_two_instructions_at_once_unless_one_needs_the_other),
        cmocka_unit_test(move16_copies_the_lines_that_hold_its_addresses),
        cmocka_unit_test(each_has_only_its_own_instructions),
        cmocka_unit_test(the_68030_keeps_its_mmu_registers_and_refuses_an_impossible_tc),
        cmocka_unit_test(the_68040_finds_every_page_at_its_own_address),
        cmocka_unit_test(from_the_68040_on_an_odd_target_faults_before_anything_changes),
        cmocka_unit_test(until_the_68040_jsr_has_pushed_and_dbcc_has_counted_when_they_fault),
        cmocka_unit_test(until_the_68040_cmp2_leaves_the_sign_of_its_last_subtraction),
        cmocka_unit_test(rte_takes_only_the_frames_that_each_makes),
        cmocka_unit_test(the_68060_has_an_m_bit_but_one_supervisor_stack),
        cmocka_unit_test(the_68040_leaves_alone_the_flags_that_the_manual_does_not_define),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
