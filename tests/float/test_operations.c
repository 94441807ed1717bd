/* The FPU's operations against MPFR, in every rounding mode and precision. An argument multiplies the cases.
 */
#include "float/reference.h"

#include <stdlib.h>

static unsigned scale = 1;

#define MONADIC(name)                                                                                        \
    static int name##_of(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding)                 \
    {                                                                                                        \
        (void)a;                                                                                             \
        return mpfr_##name(result, b, rounding);                                                             \
    }
/* clang-format off */
MONADIC(set) MONADIC(abs) MONADIC(neg) MONADIC(sqrt)
MONADIC(sin) MONADIC(cos) MONADIC(tan) MONADIC(asin) MONADIC(acos) MONADIC(atan)
MONADIC(sinh) MONADIC(cosh) MONADIC(tanh) MONADIC(atanh)
MONADIC(exp) MONADIC(expm1) MONADIC(exp2) MONADIC(exp10)
MONADIC(log) MONADIC(log1p) MONADIC(log2) MONADIC(log10) MONADIC(rint)

static int scaled(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding)
/* clang-format on */
{
    return mpfr_mul_2si(result, a, mpfr_get_si(b, MPFR_RNDZ), rounding);
}

static void expect_exact(enum float_operation operation, reference_operation *reference, struct extended a,
                         struct extended b, struct float_context context)
{
    mpfr_t expected;
    mpfr_init(expected);
    struct float_context effective = context;
    effective.precision = operation == FINT ? PRECISION_EXTENDED : context.precision;
    unsigned exceptions = reference_result(expected, reference, a, b, &effective);
    struct extended result = float_operate(operation, a, b, &context);
    bool agrees = is_same(expected, result) && context.exceptions == exceptions;
    if (!agrees)
        mpfr_printf("MPFR has %Ra with %04X\n", expected, exceptions);
    mpfr_clear(expected);
    if (!agrees)
        fail_msg("operation %d of " SHOWN " and " SHOWN ", mode %d, precision %d: " SHOWN " with %04X",
                 operation, SHOW(a), SHOW(b), context.rounding, context.precision, SHOW(result),
                 context.exceptions);
}

static void algebraic_operations_are_correctly_rounded_with_the_right_exceptions(void **state)
{
    (void)state;
    static reference_operation *const references[] = {
        [FMOVE] = set_of,  [FABS] = abs_of,    [FNEG] = neg_of,         [FSQRT] = sqrt_of,
        [FINT] = rint_of,  [FADD] = mpfr_add,  [FSUB] = mpfr_sub,       [FMUL] = mpfr_mul,
        [FDIV] = mpfr_div, [FMOD] = mpfr_fmod, [FREM] = mpfr_remainder,
    };
    struct dice dice = { 1 };
    for (unsigned n = 0; n < 30000 * scale; n++) {
        struct extended a = random_operand(&dice), b = random_operand(&dice);
        if (one_in(&dice, 8) && a.exponent != EXTENDED_SPECIAL)
            b = (struct extended){ a.mantissa ^ below(&dice, 4), a.exponent, b.negative };
        for (unsigned operation = 0; operation < sizeof references / sizeof *references; operation++)
            if (references[operation])
                expect_exact(operation, references[operation], a, b, random_context(&dice));
        expect_exact(FSCALE, scaled, a, random_number(&dice, -2, 13), random_context(&dice));
    }
}

static void the_single_forms_keep_the_extended_range(void **state)
{
    (void)state;
    struct dice dice = { 2 };
    for (unsigned n = 0; n < 10000 * scale; n++) {
        struct extended a = random_number(&dice, -8000, 8000), b = random_number(&dice, -8000, 8000);
        struct float_context context = random_context(&dice);
        context.precision = PRECISION_SINGLE_MANTISSA;
        expect_exact(FSGLDIV, mpfr_div, a, b, context);
        a.mantissa &= UINT64_MAX << 40;
        b.mantissa &= UINT64_MAX << 40;
        expect_exact(FSGLMUL, mpfr_mul, a, b, context);
    }
}

static void remainders_report_the_low_bits_of_their_quotient(void **state)
{
    (void)state;
    struct dice dice = { 3 };
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);
    MPFR_DECL_INIT(rest, 64);
    for (unsigned n = 0; n < 10000 * scale; n++) {
        struct extended a = random_number(&dice, -5, 200), b = random_number(&dice, -5, 5);
        struct float_context context = { 0 };
        long quotient;
        set_mpfr(x, a);
        set_mpfr(y, b);
        (n % 2 ? mpfr_remquo : mpfr_fmodquo)(rest, &quotient, x, y, MPFR_RNDN);
        float_operate(n % 2 ? FREM : FMOD, a, b, &context);
        assert_int_equal(context.quotient, (a.negative != b.negative) * 0x80 + labs(quotient) % 0x80);
    }
}

static void comparison_orders_all_numbers(void **state)
{
    (void)state;
    struct dice dice = { 4 };
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);
    for (unsigned n = 0; n < 20000 * scale; n++) {
        struct extended a = random_operand(&dice), b = one_in(&dice, 4) ? a : random_operand(&dice);
        b.negative = one_in(&dice, 2);
        set_mpfr(x, a);
        set_mpfr(y, b);
        struct extended order = float_operate(FCMP, a, b, &(struct float_context){ 0 });
        assert_int_equal(extended_is_zero(order), mpfr_equal_p(x, y) != 0);
        assert_int_equal(!extended_is_zero(order) && order.negative, mpfr_less_p(x, y) != 0);
    }
}

/* Near 1 and -1, near multiples of pi/2, whole numbers and powers of ten, and anything else. */
static struct extended random_argument(struct dice *dice)
{
    struct extended x = random_number(dice, -8, 5);
    struct float_context context = { 0 };
    switch (below(dice, 10)) {
    case 0: return random_operand(dice);
    case 1: return random_number(dice, -80, 15);
    case 2:
        return float_operate(FADD, float_from_integer(x.negative ? -1 : 1), random_number(dice, -66, -1),
                             &context);
    case 3:
        return float_operate(FMUL, float_constant(0, &context),
                             float_from_integer((int32_t)any_scale(dice, 30)), &context);
    case 4: return float_from_integer(between(dice, -40, 40));
    case 5: return float_operate(FTENTOX, x, float_from_integer(between(dice, -3, 30)), &context);
    default: return x;
    }
}

static bool is_within_one_place(mpfr_t expected, struct extended result)
{
    mpfr_nextbelow(expected);
    bool is_below = is_same(expected, result);
    mpfr_nextabove(expected);
    mpfr_nextabove(expected);
    return is_below || is_same(expected, result);
}

static void transcendentals_are_within_one_unit_in_the_last_place(void **state)
{
    (void)state;
    static reference_operation *const references[FLOAT_OPERATIONS] = {
        [FSIN] = sin_of,      [FCOS] = cos_of,     [FSINCOS] = sin_of,   [FTAN] = tan_of,
        [FASIN] = asin_of,    [FACOS] = acos_of,   [FATAN] = atan_of,    [FSINH] = sinh_of,
        [FCOSH] = cosh_of,    [FTANH] = tanh_of,   [FATANH] = atanh_of,  [FETOX] = exp_of,
        [FETOXM1] = expm1_of, [FTWOTOX] = exp2_of, [FTENTOX] = exp10_of, [FLOGN] = log_of,
        [FLOGNP1] = log1p_of, [FLOG2] = log2_of,   [FLOG10] = log10_of,
    };
    const unsigned ignored = FLOAT_INEX2 | FLOAT_UNFL;
    struct dice dice = { 5 };
    unsigned cases = 0, off_by_one = 0;
    mpfr_t expected;
    mpfr_init(expected);
    for (enum float_operation operation = FSIN; operation < FLOAT_OPERATIONS; operation++) {
        for (unsigned n = 0; n < 5000 * scale; n++, cases++) {
            struct extended x = random_argument(&dice);
            struct float_context context = random_context(&dice);
            unsigned exceptions = reference_result(expected, references[operation], x, x, &context);
            struct extended result = float_operate(operation, x, x, &context);
            bool is_exact = is_same(expected, result);
            off_by_one += !is_exact;
            if ((!is_exact && !is_within_one_place(expected, result)) ||
                (context.exceptions ^ exceptions) & ~ignored)
                fail_msg("operation %d of " SHOWN ", mode %d, precision %d: " SHOWN " with %04X, not %04X",
                         operation, SHOW(x), context.rounding, context.precision, SHOW(result),
                         context.exceptions, exceptions);
        }
    }
    mpfr_clear(expected);
    mpfr_free_cache();
    print_message("%u of %u are not the correctly rounded result\n", off_by_one, cases);
    assert_true(off_by_one < cases / 1000);
}

static void the_portable_product_is_the_hosts(void **state)
{
    (void)state;
    struct dice dice = { 6 };
    for (unsigned n = 0; n < 10000; n++) {
        uint64_t a = random_number(&dice, 0, 0).mantissa, b = ~random_number(&dice, 0, 0).mantissa << 1;
        assert_int_equal(u128_product_by_halves(a, b).high, u128_product(a, b).high);
        assert_int_equal(u128_product_by_halves(a, b).low, u128_product(a, b).low);
    }
}

int main(int argc, char **argv)
{
    scale = argc > 1 ? (unsigned)strtoul(argv[1], NULL, 10) : 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(algebraic_operations_are_correctly_rounded_with_the_right_exceptions),
        cmocka_unit_test(the_single_forms_keep_the_extended_range),
        cmocka_unit_test(remainders_report_the_low_bits_of_their_quotient),
        cmocka_unit_test(comparison_orders_all_numbers),
        cmocka_unit_test(transcendentals_are_within_one_unit_in_the_last_place),
        cmocka_unit_test(the_portable_product_is_the_hosts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
