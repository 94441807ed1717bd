/* The FPU's formats and constants against MPFR. */
#include "float/reference.h"

#include <stdlib.h>
#include <string.h>

enum { CASES = 20000, NEGATIVE_EXPONENT = 1 << 30 };

static void singles_and_doubles_go_out_rounded_and_come_back_exactly(void **state)
{
    (void)state;
    struct dice dice = { 1 };
    MPFR_DECL_INIT(value, 64);
    for (unsigned n = 0; n < CASES; n++) {
        struct extended x = random_operand(&dice);
        struct float_context context = random_context(&dice);
        set_mpfr(value, x);
        float as_single = mpfr_get_flt(value, mpfr_rounding(context.rounding));
        double as_double = mpfr_get_d(value, mpfr_rounding(context.rounding));
        uint32_t single_bits;
        uint64_t double_bits;
        memcpy(&single_bits, &as_single, sizeof single_bits);
        memcpy(&double_bits, &as_double, sizeof double_bits);

        context.precision = PRECISION_SINGLE;
        assert_int_equal(float_to_binary(x, &context), single_bits);
        mpfr_set_flt(value, as_single, MPFR_RNDN);
        assert_true(is_same(value, float_from_binary(single_bits, PRECISION_SINGLE)));
        context.precision = PRECISION_DOUBLE;
        assert_int_equal(float_to_binary(x, &context), double_bits);
        mpfr_set_d(value, as_double, MPFR_RNDN);
        assert_true(is_same(value, float_from_binary(double_bits, PRECISION_DOUBLE)));
    }
}

static void integers_are_rounded_and_saturate_with_an_operand_error(void **state)
{
    (void)state;
    struct dice dice = { 2 };
    MPFR_DECL_INIT(value, 64);
    for (unsigned n = 0; n < CASES; n++) {
        struct extended x = n % 4 ? random_number(&dice, -3, 33) : random_operand(&dice);
        struct float_context context = random_context(&dice);
        unsigned bits = 8U << below(&dice, 3);
        set_mpfr(value, x);
        intmax_t whole = mpfr_get_sj(value, mpfr_rounding(context.rounding)), limit = INTMAX_C(1)
                                                                                      << (bits - 1);
        intmax_t expected = whole < -limit ? -limit : whole >= limit ? limit - 1 : whole;
        assert_int_equal((int32_t)float_to_integer(x, bits, &context), expected);
        assert_int_equal(context.exceptions, expected != whole       ? FLOAT_OPERR
                                             : mpfr_integer_p(value) ? 0
                                                                     : FLOAT_INEX2);
        mpfr_set_sj(value, expected, MPFR_RNDN);
        assert_true(is_same(value, float_from_integer((int32_t)expected)));
    }
}

/* In hexadecimal, packed digits read as they are. */
static void spell(char *text, size_t size, struct float_image image)
{
    unsigned exponent = (image.head & 0xF000) | (image.head >> 16 & 0xFFF);
    snprintf(text, size, "%s%X.%016llXe%c%02X", image.head >> 31 ? "-" : "", image.head & 15,
             (unsigned long long)image.mantissa, image.head & NEGATIVE_EXPONENT ? '-' : '+', exponent);
}

static void packed_decimal_is_correctly_rounded_both_ways(void **state)
{
    (void)state;
    struct dice dice = { 3 };
    MPFR_DECL_INIT(value, 64);
    for (unsigned n = 0; n < CASES; n++) {
        struct extended x = n % 4 ? random_number(&dice, -70, 70) : random_number(&dice, -16383, 16383);
        struct float_context context = random_context(&dice);
        mpfr_rnd_t rounding = mpfr_rounding(context.rounding);
        int digits = between(&dice, 1, 17);
        char text[40], expected[40];
        set_mpfr(value, x);
        mpfr_snprintf(text, sizeof text, "%#.*R*e", digits - 1, rounding, value);
        const char *exponent = strchr(text, 'e');
        snprintf(expected, sizeof expected, "%.*s%.*s%.6s", (int)(exponent - text), text, 17 - digits,
                 "0000000000000000", exponent);
        bool is_too_long = labs(strtol(exponent + 1, NULL, 10)) > 999;

        struct float_image image = float_to_packed(x, digits, &context);
        spell(text, sizeof text, image);
        assert_string_equal(text, expected);
        assert_int_equal(context.exceptions & FLOAT_OPERR, is_too_long ? FLOAT_OPERR : 0);
        if (is_too_long)
            continue;
        context.exceptions = 0;
        bool inexact = mpfr_strtofr(value, text, NULL, 10, rounding);
        assert_true(is_same(value, float_from_packed(image, &context)));
        assert_int_equal(context.exceptions, inexact ? FLOAT_INEX1 : 0);
    }
}

/* The examples under FMOVE in Motorola's manual. */
static void a_k_factor_that_is_not_positive_counts_decimal_places(void **state)
{
    (void)state;
    static const struct {
        int k_factor;
        uint64_t fraction;
    } examples[] = { { -5, 0x2345678770000000 },
                     { -3, 0x2345679000000000 },
                     { -1, 0x2345700000000000 },
                     { 0, 0x2346000000000000 },
                     { 1, 0 },
                     { 3, 0x2300000000000000 },
                     { 5, 0x2346000000000000 } };
    struct float_context context = { .rounding = TO_PLUS };
    struct extended x = float_from_packed((struct float_image){ 0x00040001, 0x2345678765000000 }, &context);
    context.rounding = TO_NEAREST;
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        struct float_image image = float_to_packed(x, examples[i].k_factor, &context);
        assert_int_equal(image.head, 0x00040001);
        assert_int_equal(image.mantissa, examples[i].fraction);
    }
}

static void the_roms_powers_of_ten_and_pi_follow_the_rounding_mode(void **state)
{
    (void)state;
    MPFR_DECL_INIT(value, 64);
    for (enum rounding rounding = TO_NEAREST; rounding <= TO_PLUS; rounding++) {
        struct float_context context = { .rounding = rounding };
        mpfr_const_pi(value, mpfr_rounding(rounding));
        assert_true(is_same(value, float_constant(0x00, &context)));
        mpfr_const_log2(value, mpfr_rounding(rounding));
        assert_true(is_same(value, float_constant(0x30, &context)));
        mpfr_log_ui(value, 10, mpfr_rounding(rounding));
        assert_true(is_same(value, float_constant(0x31, &context)));
        for (unsigned n = 0; n <= 12; n++) {
            mpfr_ui_pow_ui(value, 10, 1U << n, mpfr_rounding(rounding));
            assert_true(is_same(value, float_constant(0x33 + n, &context)));
        }
    }
    mpfr_free_cache();
}

static void the_roms_other_constants_are_within_a_unit(void **state)
{
    (void)state;
    struct float_context context = { 0 };
    struct extended one = float_from_integer(1), e = float_operate(FETOX, one, one, &context);
    const struct extended expected[] = { float_operate(FLOG10, one, float_from_integer(2), &context), e,
                                         float_operate(FDIV, one, float_constant(0x30, &context), &context),
                                         float_operate(FDIV, one, float_constant(0x31, &context), &context) };
    for (unsigned n = 0; n < 4; n++) {
        struct extended constant = float_constant(0x0B + n, &context);
        assert_int_equal(constant.exponent, expected[n].exponent);
        assert_in_range(constant.mantissa, expected[n].mantissa - 1, expected[n].mantissa + 1);
    }
    assert_true(extended_is_zero(float_constant(0x0F, &context)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(singles_and_doubles_go_out_rounded_and_come_back_exactly),
        cmocka_unit_test(integers_are_rounded_and_saturate_with_an_operand_error),
        cmocka_unit_test(packed_decimal_is_correctly_rounded_both_ways),
        cmocka_unit_test(a_k_factor_that_is_not_positive_counts_decimal_places),
        cmocka_unit_test(the_roms_powers_of_ten_and_pi_follow_the_rounding_mode),
        cmocka_unit_test(the_roms_other_constants_are_within_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
