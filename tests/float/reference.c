#include "float/reference.h"

static uint64_t random_mantissa(struct dice *dice)
{
    uint64_t bits = (uint64_t)roll(dice) << 32;
    bits |= roll(dice);
    uint64_t tail = UINT64_MAX >> below(dice, 64), one = UINT64_C(1) << below(dice, 64);
    switch (below(dice, 8)) {
    case 0: return bits & ~tail;
    case 1: return bits | tail;
    case 2: return (bits & ~tail) ^ one;
    case 3: return one_in(dice, 2) ? tail ^ one : ~tail ^ one;
    default: return bits;
    }
}

struct extended random_number(struct dice *dice, int least_exponent, int most_exponent)
{
    uint16_t exponent = (uint16_t)(EXTENDED_BIAS + between(dice, least_exponent, most_exponent));
    bool negative = one_in(dice, 2);
    return (struct extended){ INTEGER_BIT | random_mantissa(dice), exponent, negative };
}

struct extended random_operand(struct dice *dice)
{
    static const int ranges[][2] = { { -2, 2 },          { -2, 2 },        { -70, 70 },      { -70, 70 },
                                     { -152, -124 },     { 125, 129 },     { -1077, -1020 }, { 1021, 1025 },
                                     { -16383, -16380 }, { 16380, 16383 }, { -16383, 16383 } };
    const int *range = ranges[below(dice, sizeof ranges / sizeof *ranges)];
    struct extended x = random_number(dice, range[0], range[1]);
    switch (below(dice, 24)) {
    case 0: return extended_zero(x.negative);
    case 1: return extended_infinity(x.negative);
    case 2: return (struct extended){ x.mantissa >> below(dice, 64), 0, x.negative };
    case 3: return (struct extended){ x.mantissa >> below(dice, 64), x.exponent, x.negative };
    default: return x;
    }
}

struct float_context random_context(struct dice *dice)
{
    enum rounding rounding = (enum rounding)below(dice, 4);
    enum precision precision = one_in(dice, 2) ? PRECISION_EXTENDED : (enum precision)between(dice, 1, 2);
    return (struct float_context){ .rounding = rounding, .precision = precision };
}

void set_mpfr(mpfr_t to, struct extended x)
{
    if (extended_is_nan(x))
        mpfr_set_nan(to);
    else if (extended_is_infinite(x))
        mpfr_set_inf(to, 1);
    else
        mpfr_set_uj_2exp(to, x.mantissa, x.exponent - EXTENDED_BIAS - 63, MPFR_RNDN);
    mpfr_setsign(to, to, x.negative, MPFR_RNDN);
}

mpfr_rnd_t mpfr_rounding(enum rounding rounding)
{
    return (mpfr_rnd_t[]){ MPFR_RNDN, MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU }[rounding];
}

/* MPFR's mantissas are below one, so its exponents are one more. */
unsigned reference_result(mpfr_t result, reference_operation *operation, struct extended a, struct extended b,
                          const struct float_context *context)
{
    static const int formats[][3] = {
        { 64, -16383, 16383 }, { 24, -126, 127 }, { 53, -1022, 1023 }, { 24, -16383, 16383 }
    };
    const int bits = formats[context->precision][0], least = formats[context->precision][1] + 1,
              most = formats[context->precision][2] + 1;
    mpfr_rnd_t rounding = mpfr_rounding(context->rounding);
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);
    set_mpfr(x, a);
    set_mpfr(y, b);
    mpfr_set_prec(result, bits);
    mpfr_clear_flags();
    int error = operation(result, x, y, rounding);

    MPFR_DECL_INIT(least_normal, 2);
    mpfr_set_si_2exp(least_normal, 1, least - 1, MPFR_RNDN);
    int size = mpfr_regular_p(result) ? mpfr_cmpabs(result, least_normal) : 1;
    bool is_tiny = mpfr_underflow_p() || size < 0 || (size == 0 && error * mpfr_sgn(result) > 0);
    bool overflows = mpfr_overflow_p() || (mpfr_regular_p(result) && mpfr_get_exp(result) > most);
    bool inexact = error;

    mpfr_exp_t old_least = mpfr_get_emin(), old_most = mpfr_get_emax();
    mpfr_set_emin(least - bits + 1);
    mpfr_set_emax(most);
    error = mpfr_subnormalize(result, mpfr_check_range(result, error, rounding), rounding);
    mpfr_set_emin(old_least);
    mpfr_set_emax(old_most);
    /* Overflow alone does not set INEX2. */
    return (is_tiny ? FLOAT_UNFL : 0) | (overflows ? FLOAT_OVFL : 0) |
           ((overflows ? inexact : error != 0) ? FLOAT_INEX2 : 0) | (mpfr_divby0_p() ? FLOAT_DZ : 0) |
           (mpfr_nan_p(result) ? FLOAT_OPERR : 0);
}

bool is_same(mpfr_t expected, struct extended x)
{
    MPFR_DECL_INIT(value, 64);
    set_mpfr(value, x);
    if (mpfr_nan_p(expected))
        return mpfr_nan_p(value);
    int least_exponent = mpfr_get_prec(expected) == 24 ? -126 : mpfr_get_prec(expected) == 53 ? -1022 : 0;
    bool is_normalised = x.mantissa & INTEGER_BIT || x.exponent == 0 || x.exponent == EXTENDED_SPECIAL ||
                         (least_exponent && x.exponent == EXTENDED_BIAS + least_exponent);
    return is_normalised && mpfr_equal_p(expected, value) && (mpfr_signbit(expected) != 0) == x.negative;
}
