#include "float/formats.h"

uint64_t float_to_binary(struct extended x, struct float_context *context)
{
    struct precision_limits limits = limits_of(context->precision);
    if (extended_is_nan(x))
        x = float_quieted(x, context);
    else if (!extended_is_infinite(x))
        x = float_round(real_of(x), context);
    int32_t exponent = x.exponent - EXTENDED_BIAS;
    if (x.exponent == EXTENDED_SPECIAL)
        exponent = limits.most_exponent + 1;
    else if (!(x.mantissa & INTEGER_BIT))
        exponent = limits.least_exponent - 1;
    return binary_of(x.negative, exponent, x.mantissa, context->precision);
}

uint32_t float_to_integer(struct extended x, unsigned bits, struct float_context *context)
{
    if (extended_is_nan(x)) {
        context->exceptions |= x.mantissa & QUIET_BIT ? FLOAT_OPERR : 0;
        return (uint32_t)(float_quieted(x, context).mantissa >> (64 - bits));
    }
    struct real value = real_of(x);
    unsigned inexact = 0;
    uint64_t limit = (UINT64_C(1) << (bits - 1)) - !x.negative;
    uint64_t magnitude = extended_is_infinite(x) || value.exponent >= 32
                             ? UINT64_MAX
                             : round_to_magnitude(value, context->rounding, &inexact);
    context->exceptions |= magnitude > limit ? FLOAT_OPERR : inexact;
    magnitude = magnitude > limit ? limit : magnitude;
    return (uint32_t)(x.negative ? 0 - magnitude : magnitude);
}
