/* The algebraic operations, and what each makes of zeros, infinities and NaNs. */
#include "float/operations.h"

#include "float/functions.h"

static struct extended with_sign(struct extended x, bool negative)
{
    x.negative = negative;
    return x;
}

static struct extended move(struct extended x, struct float_context *context)
{
    return extended_is_infinite(x) ? x : float_round(real_of(x), context);
}

static struct extended add(struct extended a, struct extended b, struct float_context *context)
{
    if (extended_is_infinite(b))
        return extended_is_infinite(a) && a.negative != b.negative ? float_invalid(context) : b;
    if (extended_is_infinite(a))
        return a;
    return float_round(signed_sum(real_of(a), real_of(b), context->rounding), context);
}

static struct extended multiply(struct extended a, struct extended b, struct float_context *context)
{
    if (extended_is_infinite(a) || extended_is_infinite(b)) {
        if (extended_is_zero(a) || extended_is_zero(b))
            return float_invalid(context);
        return with_sign(extended_is_infinite(a) ? a : b, a.negative != b.negative);
    }
    struct real x = real_of(a), y = real_of(b);
    if (context->precision == PRECISION_SINGLE_MANTISSA) {
        x = cut_to_single(x);
        y = cut_to_single(y);
    }
    return float_round(real_short_product(x, y), context);
}

static struct extended divide(struct extended a, struct extended b, struct float_context *context)
{
    bool negative = a.negative != b.negative;
    if (extended_is_infinite(a))
        return extended_is_infinite(b) ? float_invalid(context) : with_sign(a, negative);
    if (extended_is_zero(b))
        return extended_is_zero(a) ? float_invalid(context) : float_pole(negative, context);
    if (extended_is_zero(a) || extended_is_infinite(b))
        return extended_zero(negative);
    return float_round(real_short_quotient(real_of(a), real_of(b)), context);
}

static struct extended square_root(struct extended x, struct float_context *context)
{
    if (x.negative && !extended_is_zero(x))
        return float_invalid(context);
    return extended_is_infinite(x) ? x : float_round(real_short_root(real_of(x)), context);
}

/* Whatever the precision. */
static struct extended to_integer(struct extended x, enum rounding rounding, struct float_context *context)
{
    return extended_is_infinite(x) ? x
                                   : extended_of(integer_part(real_of(x), rounding, &context->exceptions));
}

static struct extended take_apart(enum float_operation part, struct extended x, struct float_context *context)
{
    if (extended_is_infinite(x))
        return float_invalid(context);
    if (extended_is_zero(x))
        return extended_zero(x.negative);
    struct real value = real_of(x);
    return extended_of(part == FGETEXP ? real_of_integer(value.exponent)
                                       : real_scaled(value, -value.exponent));
}

/* Long division, of which the last 64 bits of the quotient are kept. */
static struct real remainder_of(struct real a, struct real b, uint64_t *quotient)
{
    *quotient = 0;
    if (a.exponent < b.exponent)
        return a;
    uint64_t remainder = a.mantissa.high;
    int left = a.exponent - b.exponent;
    do {
        unsigned places = (unsigned)lesser(left, 63);
        struct u128 dividend = u128_shift_left((struct u128){ 0, remainder }, places);
        *quotient = *quotient << places | u128_divide(dividend, b.mantissa.high, &remainder);
        left -= (int)places;
    } while (left);
    return real_normalised((struct u128){ remainder, 0 }, b.exponent, a.negative);
}

/* FMOD's quotient is rounded towards zero, and FREM's to the nearest. */
static struct extended reduce(enum float_operation operation, struct extended a, struct extended b,
                              struct float_context *context)
{
    enum { QUOTIENT_SIGN = 0x80 };
    if (extended_is_infinite(a) || extended_is_zero(b))
        return float_invalid(context);
    struct real rest = real_of(a), divisor = real_of(b);
    uint64_t quotient = 0;
    if (!extended_is_infinite(b)) {
        rest = remainder_of(rest, divisor, &quotient);
        struct real twice = real_scaled(rest, 1);
        bool over_half = quotient & 1 ? !real_is_smaller(twice, divisor) : real_is_smaller(divisor, twice);
        if (operation == FREM && over_half) {
            rest = real_sum(rest, real_with_sign(divisor, !rest.negative));
            quotient++;
        }
    }
    context->quotient = (uint8_t)((a.negative != b.negative ? QUOTIENT_SIGN : 0) | quotient % QUOTIENT_SIGN);
    return float_round(rest, context);
}

static struct extended scale(struct extended x, struct extended by, struct float_context *context)
{
    enum { BEYOND_ANY_RANGE = 16 };
    if (extended_is_infinite(by))
        return float_invalid(context);
    if (extended_is_infinite(x))
        return x;
    struct real power = real_of(by);
    power.exponent = lesser(power.exponent, BEYOND_ANY_RANGE);
    return float_round(real_scaled(real_of(x), round_to_integer(power, TO_ZERO)), context);
}

static struct extended compare(struct extended a, struct extended b)
{
    if (!extended_is_infinite(a) && !extended_is_infinite(b))
        return extended_of(comparison(real_of(a), real_of(b)));
    if (extended_is_infinite(a) && extended_is_infinite(b) && a.negative == b.negative)
        return extended_zero(a.negative);
    return extended_of(real_of_magnitude(1, extended_is_infinite(a) ? a.negative : !b.negative));
}

struct extended float_operate(enum float_operation operation, struct extended destination,
                              struct extended source, struct float_context *context)
{
    /* Of two NaNs the destination is the result, but either may signal. */
    if (extended_is_nan(source))
        source = float_quieted(source, context);
    if (is_dyadic(operation) && extended_is_nan(destination))
        return float_quieted(destination, context);
    if (extended_is_nan(source))
        return source;

    switch (operation) {
    case FMOVE: return move(source, context);
    case FABS: return move(with_sign(source, false), context);
    case FNEG: return move(with_sign(source, !source.negative), context);
    case FSQRT: return square_root(source, context);
    case FINT: return to_integer(source, context->rounding, context);
    case FINTRZ: return to_integer(source, TO_ZERO, context);
    case FGETEXP:
    case FGETMAN: return take_apart(operation, source, context);
    case FTST: return source;
    case FADD: return add(destination, source, context);
    case FSUB: return add(destination, with_sign(source, !source.negative), context);
    case FMUL:
    case FSGLMUL: return multiply(destination, source, context);
    case FDIV:
    case FSGLDIV: return divide(destination, source, context);
    case FMOD:
    case FREM: return reduce(operation, destination, source, context);
    case FSCALE: return scale(destination, source, context);
    case FCMP: return compare(destination, source);
    default: return float_function(operation, source, context);
    }
}
