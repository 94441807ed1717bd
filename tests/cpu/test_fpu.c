/* The FPU's instructions, exceptions and frames. Its arithmetic is tested in ../float/. */
#include "cpu/bench.h"

#include "cpu/fpu/commands.h"
#include "support/dice.h"

/* The opcode takes an addressing mode, and a command word follows. */
enum {
    FPU = 0xF200,
    FSCC = 0xF240,
    FDBCC = 0xF248,
    FTRAPCC = 0xF27C,
    FBCC = 0xF280,
    FSAVE = 0xF300,
    FRESTORE = 0xF340
};
enum { AT_A0 = 0x10, AT_A0_UP = 0x18, AT_A0_DOWN = 0x20, AT_PC = 0x3A, IMMEDIATE = 0x3C };
enum { OP_MOVE = 0x00, OP_SQRT = 0x04, OP_DIV = 0x20, OP_MOD = 0x21, OP_ADD = 0x22 };
enum { OP_SCALE = 0x26, OP_SINCOS = 0x30, OP_CMP = 0x38, OP_SINGLE_DIV = 0x60 };
enum { EQ = 0x01, OGT = 0x02, OLT = 0x04, UN = 0x08, NE = 0x0E, GT = 0x12 };
enum { TO_FPCR = 0x9000, TO_FPSR = 0x8800, NAN_BIT = 1 << 24, N_BIT = 1 << 27 };
enum { BSUN = 48, INEX, DZ, UNFL, OPERR, OVFL };

#define BETWEEN(from, to, operation) ((from) << 10 | (to) << 7 | (operation))
#define IN(format, to, operation) (0x4000 | BETWEEN(format, to, operation))
#define OUT(from, format) (0x6000 | BETWEEN(format, from, 0))
#define FNOP(bench) EXECUTE(bench, FBCC, 0)

static struct bench *start(enum fpu_model model)
{
    struct bench *b = bench_start(model == FPU_68060   ? CPU_68060
                                  : model == FPU_68040 ? CPU_68040
                                                       : CPU_68EC020);
    fpu_power_on(&b->cpu.fpu, model);
    b->cpu.r[A0] = DATA;
    return b;
}

static void with_word(struct bench *b, unsigned operation, int16_t value, unsigned to)
{
    EXECUTE(b, FPU | IMMEDIATE, IN(DATA_WORD, to, operation), (uint16_t)value);
}

static int32_t as_long(struct bench *b, unsigned from)
{
    EXECUTE(b, FPU | D7, OUT(from, DATA_LONG));
    return (int32_t)b->cpu.r[D7];
}

static void enable(struct bench *b, uint16_t exceptions)
{
    EXECUTE(b, FPU | IMMEDIATE, TO_FPCR, 0, exceptions);
}

static void every_format_goes_out_and_comes_back(void **state)
{
    (void)state;
    static const uint32_t first_longs[] = { 0xFFFFFF9C, 0xC2C80000, 0xC0050000, 0x80020001,
                                            0xFF9C0000, 0xC0590000, 0x9C000000 };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        for (enum data_format format = DATA_LONG; format <= DATA_BYTE; format++) {
            struct bench *b = start(model);
            with_word(b, OP_MOVE, -100, 1);
            EXECUTE(b, FPU | AT_A0_UP, OUT(1, format) | (format == DATA_PACKED ? 17 : 0));
            assert_int_equal(bench_peek(b, DATA, 4), first_longs[format]);
            assert_int_equal(b->cpu.r[A0], DATA + bytes_in(format));
            EXECUTE(b, FPU | AT_A0_DOWN, IN(format, 2, OP_MOVE));
            assert_int_equal(b->cpu.r[A0], DATA);
            assert_int_equal(b->cpu.fpu.fpsr, N_BIT);
            assert_int_equal(as_long(b, 2), -100);
        }
    }
}

static void what_is_no_instruction_takes_line_f(void **state)
{
    (void)state;
    static const uint16_t refused[][2] = {
        { FPU | D0, IN(DATA_DOUBLE, 0, OP_ADD) },
        { FPU | A0, IN(DATA_LONG, 0, OP_ADD) },
        { FPU | AT_PC, OUT(0, DATA_LONG) },
        { FPU, BETWEEN(0, 0, OP_SINGLE_DIV) },
        { FPU | D0, TO_FPCR | TO_FPSR },
        { FPU | AT_A0_UP, 0xF0FF },
        { FPU, 0x2000 },
    };
    for (size_t i = 0; i < COUNT(refused); i++) {
        struct bench *b = start(FPU_68882);
        EXECUTE(b, refused[i][0], refused[i][1]);
        assert_in_handler(b, CPU_VECTOR_LINE_F);
        assert_int_equal(STACKED(b, 2, 4), CODE);
    }
    struct bench *b = start(FPU_NONE);
    FNOP(b);
    assert_in_handler(b, CPU_VECTOR_LINE_F);
}

static void a_68040_or_68060_without_its_fpu_decodes_the_instruction_for_an_emulator(void **state)
{
    (void)state;
    for (enum fpu_model model = FPU_68040; model <= FPU_68060; model++) {
        struct bench *b = start(model);
        if (model == FPU_68040)
            fpu_power_on(&b->cpu.fpu, FPU_NONE);
        else
            b->cpu.pipeline.pcr |= 2;
        EXECUTE(b, FPU | AT_A0_DOWN, IN(DATA_DOUBLE, 0, OP_ADD));
        assert_in_handler(b, CPU_VECTOR_LINE_F);
        assert_int_equal(STACKED(b, 2, 4), CODE + 4);
        assert_int_equal(STACKED(b, 6, 2), 0x402C);
        assert_int_equal(STACKED(b, 8, 4), DATA - 8);
        assert_int_equal(STACKED(b, 12, 4), CODE);
        assert_int_equal(b->cpu.r[A0], DATA);
        EXECUTE(b, FPU | IMMEDIATE, IN(DATA_EXTENDED, 0, OP_ADD));
        assert_int_equal(STACKED(b, 2, 4), CODE + 16);
    }
}

static void an_opmode_of_the_68040_overrides_the_precision(void **state)
{
    (void)state;
    struct bench *b = start(FPU_68040);
    with_word(b, OP_MOVE, 1, 0);
    with_word(b, OP_SINGLE_DIV, 3, 0);
    assert_int_equal(b->cpu.fpu.fp[0].mantissa, 0xAAAAAB0000000000);
    assert_int_equal(b->cpu.fpu.fpiar, CODE);
}

static void fsincos_gives_both_and_fmod_its_quotient(void **state)
{
    (void)state;
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        with_word(b, OP_SINCOS | 3, 0, 4);
        assert_int_equal(as_long(b, 3), 1);
        assert_int_equal(as_long(b, 4), 0);
        with_word(b, OP_MOVE, -47, 0);
        with_word(b, OP_MOD, 10, 0);
        assert_int_equal(b->cpu.fpu.fpsr, N_BIT | 0x840000);
        assert_int_equal(as_long(b, 0), -7);
    }
}

static void fmovem_keeps_fp0_lowest_in_memory_and_every_bit(void **state)
{
    (void)state;
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        const struct extended signalling = { 1, EXTENDED_SPECIAL, true };
        b->cpu.fpu.fp[6] = signalling;
        with_word(b, OP_MOVE, 1, 0);
        EXECUTE(b, FPU | AT_A0_DOWN, 0xE041);
        assert_int_equal(b->cpu.r[A0], DATA - 24);
        assert_int_equal(bench_peek(b, DATA - 24, 4), 0x3FFF0000);
        b->cpu.r[D5] = 0x30;
        EXECUTE(b, FPU | AT_A0_UP, 0xD850);
        assert_int_equal(b->cpu.fpu.fp[3].mantissa, signalling.mantissa);
        assert_int_equal(b->cpu.fpu.fpsr, 0);
        assert_int_equal(as_long(b, 2), 1);
    }
}

static void conditions_follow_a_comparison(void **state)
{
    (void)state;
    struct bench *b = start(FPU_68882);
    with_word(b, OP_MOVE, 2, 0);
    for (int16_t other = 1; other <= 3; other++) {
        with_word(b, OP_CMP, other, 0);
        EXECUTE(b, FBCC | OGT, 0x20);
        assert_at(b, other < 2 ? CODE + 0x22 : CODE + 4);
        EXECUTE(b, FSCC | D0, EQ);
        assert_int_equal(b->cpu.r[D0], other == 2 ? 0xFF : 0);
        b->cpu.r[D1] = 5;
        EXECUTE(b, FDBCC | D1, OLT, 0x20);
        assert_at(b, other > 2 ? CODE + 6 : CODE + 0x24);
        assert_int_equal(b->cpu.r[D1], other > 2 ? 5 : 4);
    }
    EXECUTE(b, FTRAPCC, NE);
    assert_in_handler(b, CPU_VECTOR_TRAPV);
    assert_int_equal(STACKED(b, 2, 4), CODE + 4);
}

static void a_test_that_is_unaware_of_nans_signals_one(void **state)
{
    (void)state;
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        with_word(b, OP_CMP, 0, 0);
        enable(b, FLOAT_BSUN);
        EXECUTE(b, FBCC | UN, 0x20);
        assert_at(b, CODE + 0x22);
        EXECUTE(b, FBCC | GT, 0x20);
        assert_in_handler(b, BSUN);
        assert_int_equal(STACKED(b, 2, 4), CODE);
        assert_int_equal(b->cpu.fpu.fpsr, NAN_BIT | FLOAT_BSUN | 0x80);
    }
}

static void an_exception_waits_for_the_next_fpu_instruction(void **state)
{
    (void)state;
    static const struct {
        unsigned enabled, operation, vector;
        int16_t operand;
        int32_t left;
    } cases[] = {
        { FLOAT_DZ, OP_DIV, DZ, 0, 7 },
        { FLOAT_OPERR, OP_SQRT, OPERR, -1, 7 },
        { FLOAT_INEX2, OP_DIV, INEX, 3, 2 },
        { FLOAT_OVFL | FLOAT_INEX2, OP_SCALE, OVFL, 16383, INT32_MAX },
        { FLOAT_INEX2, OP_SCALE, INEX, 16383, INT32_MAX },
        { FLOAT_UNFL, OP_SCALE, UNFL, -16400, 0 },
    };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        for (size_t i = 0; i < COUNT(cases); i++) {
            struct bench *b = start(model);
            with_word(b, OP_MOVE, 7, 0);
            enable(b, (uint16_t)cases[i].enabled);
            LOAD(b, FPU | IMMEDIATE, IN(DATA_WORD, 0, cases[i].operation), (uint16_t)cases[i].operand, OP_NOP,
                 FBCC, 0);
            bench_step(b);
            bench_step(b);
            assert_at(b, CODE + 8);
            bench_step(b);
            assert_in_handler(b, cases[i].vector);
            assert_int_equal(STACKED(b, 2, 4), CODE + 8);
            assert_int_equal(STACKED(b, 6, 2), 4 * cases[i].vector);
            assert_int_equal(b->cpu.fpu.fpiar, CODE);
            enable(b, 0);
            assert_int_equal(as_long(b, 0), cases[i].left);
        }
    }
}

static void an_exception_of_fmove_out_comes_at_once_and_returns_after_it(void **state)
{
    (void)state;
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        bool on_chip = model >= FPU_68040;
        with_word(b, OP_MOVE, 300, 0);
        enable(b, FLOAT_OPERR);
        EXECUTE(b, FPU | AT_A0, OUT(0, DATA_BYTE));
        assert_in_handler(b, OPERR);
        assert_int_equal(bench_peek(b, DATA, 1), 127);
        assert_int_equal(STACKED(b, 6, 2), (on_chip ? 0x3000 : 0x9000) | 4 * OPERR);
        assert_int_equal(STACKED(b, 8, 4), on_chip ? DATA : CODE);
        bench_step(b);
        assert_at(b, CODE + 4);
        assert_int_equal(b->cpu.r[A7], STACK);
    }
}

/* Returns the frame's size. */
static uint32_t save(struct bench *b)
{
    b->cpu.r[A0] = DATA;
    EXECUTE(b, FSAVE | AT_A0_DOWN);
    return DATA - b->cpu.r[A0];
}

static void frames_are_null_until_the_fpu_is_used(void **state)
{
    (void)state;
    static const uint32_t frames[FPU_MODELS][4] = { [FPU_68881] = { 4, 0x00180000, 28, 0x1F180000 },
                                                    [FPU_68882] = { 4, 0x00380000, 60, 0x1F380000 },
                                                    [FPU_68040] = { 4, 0, 4, 0x41000000 },
                                                    [FPU_68060] = { 12, 0, 12, 0x6000 } };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        assert_int_equal(save(b), frames[model][0]);
        assert_int_equal(bench_peek(b, b->cpu.r[A0], 4), frames[model][1]);
        with_word(b, OP_MOVE, 5, 0);
        assert_int_equal(save(b), frames[model][2]);
        assert_int_equal(bench_peek(b, b->cpu.r[A0], 4), frames[model][3]);
        EXECUTE(b, FRESTORE | AT_A0_UP);
        assert_int_equal(b->cpu.r[A0], DATA);
        assert_int_equal(as_long(b, 0), 5);

        EXECUTE(b, FRESTORE | AT_A0);
        assert_true(extended_is_nan(b->cpu.fpu.fp[0]));
        assert_int_equal(save(b), frames[model][0]);
        bench_poke(b, b->cpu.r[A0], 4, 0x77777777);
        EXECUTE(b, FRESTORE | AT_A0);
        assert_in_handler(b, CPU_VECTOR_FORMAT_ERROR);
        cpu_set_sr(&b->cpu, 0);
        save(b);
        assert_in_handler(b, CPU_VECTOR_PRIVILEGE);
    }
}

static void a_frame_carries_a_pending_exception_and_its_operand(void **state)
{
    (void)state;
    static const unsigned operand_at[FPU_MODELS] = {
        [FPU_68881] = 0x08, [FPU_68882] = 0x28, [FPU_68040] = 0x18
    };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        with_word(b, OP_MOVE, 3, 0);
        enable(b, FLOAT_OVFL);
        with_word(b, OP_SCALE, 16383, 0);
        save(b);
        assert_int_equal(bench_peek(b, b->cpu.r[A0] + operand_at[model], 2), 0x7FFF - 0x6000);
        assert_int_equal(bench_peek(b, b->cpu.r[A0] + operand_at[model] + 4, 4), 0xC0000000);
        FNOP(b);
        assert_at(b, CODE + 4);
        EXECUTE(b, FRESTORE | AT_A0_UP);
        FNOP(b);
        assert_in_handler(b, OVFL);
    }
}

static void the_processor_goes_on_beside_a_division(void **state)
{
    (void)state;
    static const unsigned manual[FPU_MODELS] = {
        [FPU_68881] = 103, [FPU_68882] = 91, [FPU_68040] = 38, [FPU_68060] = 37
    };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        assert_in_range(EXECUTE(b, FPU, BETWEEN(0, 1, OP_DIV)), 0, manual[model] / 2);
        int64_t first_ends = b->cpu.fpu.free_clock;
        EXECUTE(b, FPU, BETWEEN(0, 2, OP_DIV));
        assert_in_range(b->cpu.fpu.free_clock - first_ends, manual[model] - 4, manual[model] + 4);
    }
}

static struct extended random_register(struct dice *dice)
{
    uint64_t mantissa = (uint64_t)roll(dice) << 32;
    mantissa = one_in(dice, 8)   ? 0
               : one_in(dice, 8) ? mantissa
                                 : INTEGER_BIT | mantissa | ONE_OF(dice, 0, 0x400, 0xFFFFFFFF);
    uint32_t exponent = ONE_OF(dice, 0x3FFF, 0x3FFF, 0x4010, 0x407E, 0x3F81, 0x43FE, 0x3C01, 0x7FFE, 1);
    exponent += below(dice, 3) - 1;
    return (struct extended){ mantissa, (uint16_t)exponent, one_in(dice, 2) };
}

/* With an exception enabled, even one that cannot arise, no instruction takes the short way. */
static void the_short_way_gives_the_same_as_the_long_one(void **state)
{
    (void)state;
    struct dice dice = { 1 };
    struct bench *b = start(FPU_68040);
    for (int n = 0; n < 60000; n++) {
        struct fpu before = { .model = FPU_68040, .in_use = true, .fpcr = below(&dice, 16) << 4 }, after[2];
        before.fp[0] = random_register(&dice);
        before.fp[1] = random_register(&dice);
        uint16_t command =
            (uint16_t)(one_in(&dice, 8) ? OUT(0, DATA_SINGLE) : BETWEEN(0, 1, below(&dice, 0x80)));
        uint32_t moved[2];
        for (int way = 0; way < 2; way++) {
            b->cpu.fpu = before;
            b->cpu.fpu.fpcr |= way ? FLOAT_BSUN : 0;
            b->cpu.r[A7] = STACK;
            EXECUTE(b, FPU | D0, command);
            after[way] = b->cpu.fpu;
            moved[way] = b->cpu.r[D0];
        }
        assert_int_equal(after[0].fpsr, after[1].fpsr);
        assert_int_equal(after[0].fp[1].mantissa, after[1].fp[1].mantissa);
        assert_int_equal(after[0].fp[1].exponent, after[1].fp[1].exponent);
        assert_int_equal(after[0].fp[1].negative, after[1].fp[1].negative);
        assert_int_equal(moved[0], moved[1]);
    }
}

static void any_instruction_leaves_a_state_that_can_be_saved(void **state)
{
    (void)state;
    struct dice dice = { 2 };
    for (enum fpu_model model = FPU_68881; model < FPU_MODELS; model++) {
        struct bench *b = start(model);
        for (uint32_t address = DATA; address < USER_STACK; address += 4)
            bench_poke(b, address, 4, roll(&dice));
        struct fpu *fpu = &b->cpu.fpu;
        for (int n = 0; n < 30000; n++) {
            fpu->fp[below(&dice, FPU_REGISTERS)] = random_register(&dice);
            for (unsigned r = D0; r <= A7; r++)
                b->cpu.r[r] = r < A0 ? below(&dice, 0x100) : DATA + 0x1000 + below(&dice, 0x1000);
            uint16_t opcode = (uint16_t)(FPU + below(&dice, one_in(&dice, 4) ? 0x180 : 0x40));
            EXECUTE(b, opcode, (uint16_t)roll(&dice), (uint16_t)below(&dice, 0x100));
            for (unsigned r = 0; r < FPU_REGISTERS; r++)
                assert_in_range(fpu->fp[r].exponent, 0, EXTENDED_SPECIAL);
            assert_in_range(fpu->exceptional_operand.exponent, 0, EXTENDED_SPECIAL);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_goes_out_and_comes_back),
        cmocka_unit_test(what_is_no_instruction_takes_line_f),
        cmocka_unit_test(a_68040_or_68060_without_its_fpu_decodes_the_instruction_for_an_emulator),
        cmocka_unit_test(an_opmode_of_the_68040_overrides_the_precision),
        cmocka_unit_test(fsincos_gives_both_and_fmod_its_quotient),
        cmocka_unit_test(fmovem_keeps_fp0_lowest_in_memory_and_every_bit),
        cmocka_unit_test(conditions_follow_a_comparison),
        cmocka_unit_test(a_test_that_is_unaware_of_nans_signals_one),
        cmocka_unit_test(an_exception_waits_for_the_next_fpu_instruction),
        cmocka_unit_test(an_exception_of_fmove_out_comes_at_once_and_returns_after_it),
        cmocka_unit_test(frames_are_null_until_the_fpu_is_used),
        cmocka_unit_test(a_frame_carries_a_pending_exception_and_its_operand),
        cmocka_unit_test(the_processor_goes_on_beside_a_division),
        cmocka_unit_test(the_short_way_gives_the_same_as_the_long_one),
        cmocka_unit_test(any_instruction_leaves_a_state_that_can_be_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
