#include "float/rounding.h"

int32_t round_to_integer(struct real x, enum rounding rounding)
{
    unsigned ignored = 0;
    int32_t magnitude = (int32_t)round_to_magnitude(x, rounding, &ignored);
    return x.negative ? -magnitude : magnitude;
}

static struct extended overflow(bool negative, struct precision_limits limits, enum rounding rounding)
{
    if (rounding == TO_NEAREST || rounds_away(rounding, negative))
        return extended_infinity(negative);
    return extended_of((struct real){ { UINT64_MAX << (64 - limits.bits), 0 }, limits.most_exponent, negative });
}

/* A denormal single or double is a normal extended number. */
static struct extended underflow(struct real x, struct precision_limits limits, struct float_context *context)
{
    x.mantissa = u128_shift_right_sticky(x.mantissa, (unsigned)(limits.least_exponent - x.exponent));
    x.exponent = limits.least_exponent;
    context->exceptions |= FLOAT_UNFL | (round_mantissa(&x, limits.bits, context->rounding) ? FLOAT_INEX2 : 0);
    return extended_of(x.exponent == -EXTENDED_BIAS ? x : real_normalised(x.mantissa, x.exponent, x.negative));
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
