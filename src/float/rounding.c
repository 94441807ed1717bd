#include "float/rounding.h"

int32_t round_to_integer(struct real x, enum rounding rounding)
{
    unsigned ignored = 0;
    int32_t magnitude = (int32_t)round_to_magnitude(x, rounding, &ignored);
    return x.negative ? -magnitude : magnitude;
}

/* The largest number goes with the range, so FSGLMUL's and FSGLDIV's has all 64 bits. */
static struct extended overflow(bool negative, struct precision_limits limits, enum rounding rounding)
{
    if (rounding == TO_NEAREST || rounds_away(rounding, negative))
        return extended_infinity(negative);
    uint64_t mantissa = limits.most_exponent == EXTENDED_BIAS ? UINT64_MAX : UINT64_MAX << (64 - limits.bits);
    return (struct extended){ mantissa, (uint16_t)(limits.most_exponent + EXTENDED_BIAS), negative };
}

/* The result has the precision's least exponent, so a register holds a denormal single as an unnormal. */
static struct extended underflow(struct real x, struct precision_limits limits, struct float_context *context)
{
    x.mantissa = u128_shift_right_sticky(x.mantissa, (unsigned)(limits.least_exponent - x.exponent));
    context->exceptions |=
        FLOAT_UNFL | (round_mantissa(&x, limits.bits, context->rounding) ? FLOAT_INEX2 : 0);
    return (struct extended){ x.mantissa.high, (uint16_t)(limits.least_exponent + EXTENDED_BIAS),
                              x.negative };
}

struct extended float_round(struct real x, struct float_context *context)
{
    if (real_is_zero(x))
        return extended_zero(x.negative);
    struct precision_limits limits = limits_of(context->precision);
    struct real rounded = x;
    bool inexact = round_mantissa(&rounded, limits.bits, context->rounding);
    if (x.exponent < limits.least_exponent) {
        context->out_of_range = rounded;
        return underflow(x, limits, context);
    }
    context->exceptions |= inexact ? FLOAT_INEX2 : 0;
    if (rounded.exponent <= limits.most_exponent)
        return extended_of(rounded);
    context->out_of_range = rounded;
    context->exceptions |= FLOAT_OVFL;
    return overflow(x.negative, limits, context->rounding);
}

struct extended float_invalid(struct float_context *context)
{
    context->exceptions |= FLOAT_OPERR;
    return extended_nan();
}

struct extended float_pole(bool negative, struct float_context *context)
{
    context->exceptions |= FLOAT_DZ;
    return extended_infinity(negative);
}

struct extended float_quieted(struct extended nan, struct float_context *context)
{
    context->exceptions |= nan.mantissa & QUIET_BIT ? 0 : FLOAT_SNAN;
    nan.mantissa |= QUIET_BIT;
    return nan;
}
