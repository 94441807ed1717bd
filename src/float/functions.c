#include "float/functions.h"

enum { SERIES_BITS = 100 };
enum { TINY = -34 }; /* below 2^TINY, x^3 is far less than x's last place */
enum { VAST = 16 };  /* from 2^VAST on, an exponential is out of any range */

static const struct real one = { { INTEGER_BIT, 0 }, 0, false };

/* ---- Series ---- */

/* The second term is always added, since however small it is it tells which way to round. */
static bool is_negligible(struct real term, struct real sum)
{
    return real_is_zero(term) || term.exponent < sum.exponent - SERIES_BITS;
}

/* The sum of x^n / n!, from the given first term on. Each has `step` more powers: 1, or 2 with alternating
 * signs. */
static struct real factorial_series(struct real term, int32_t n, struct real x, int32_t step)
{
    struct real factor = step == 1 ? x : real_negated(real_product(x, x)), sum = term;
    do {
        n += step;
        term = real_quotient(real_product(term, factor), real_of_integer(step == 1 ? n : n * (n - 1)));
        sum = real_sum(sum, term);
    } while (!is_negligible(term, sum));
    return sum;
}

/* x + x^3/3 + x^5/5 ..., which is atanh(x). With alternating signs it is atan(x). */
static struct real odd_series(struct real x, bool alternates)
{
    struct real factor = real_with_sign(real_product(x, x), alternates), power = x, sum = x;
    int32_t n = 1;
    do {
        n += 2;
        power = real_product(power, factor);
        sum = real_sum(sum, real_quotient(power, real_of_integer(n)));
    } while (!is_negligible(power, sum));
    return sum;
}

/* ---- Exponentials and logarithms ---- */

static struct real limited(struct real x)
{
    x.exponent = lesser(x.exponent, VAST);
    return x;
}

static struct real two_to(struct real x)
{
    x = limited(x);
    int32_t whole = round_to_integer(x, TO_NEAREST);
    struct real rest = real_product(real_difference(x, real_of_integer(whole)), real_ln_2);
    return real_scaled(factorial_series(one, 0, rest, 1), whole);
}

static struct real e_to(struct real x)
{
    return two_to(real_quotient(x, real_ln_2));
}

static struct real e_to_less_one(struct real x)
{
    return x.exponent < -2 ? factorial_series(x, 1, x, 1) : real_difference(e_to(x), one);
}

/* Whole powers are exact where they can be. */
static struct real ten_to(struct real x)
{
    enum { SMALL = 5 };
    int32_t whole = x.exponent < SMALL ? round_to_integer(x, TO_ZERO) : 0;
    struct real rest = real_difference(x, real_of_integer(whole));
    return real_times_power_of_ten(e_to(real_product(rest, real_ln_10)), whole);
}

/* log(1 + x) for small x. */
static struct real log_near_one(struct real x)
{
    if (x.exponent < 2 * TINY)
        return real_difference(x, real_scaled(real_product(x, x), -1));
    return real_scaled(odd_series(real_quotient(x, real_sum(x, real_scaled(one, 1))), false), 1);
}

static struct real log_2(struct real x)
{
    const uint64_t root_of_two = 0xB504F333F9DE6484;
    int32_t whole = x.exponent + (x.mantissa.high > root_of_two);
    struct real rest = log_near_one(real_difference(real_scaled(x, -whole), one));
    return real_sum(real_of_integer(whole), real_quotient(rest, real_ln_2));
}

static struct real log_e(struct real x)
{
    return real_product(log_2(x), real_ln_2);
}

static struct real log_e_of_one_more(struct real x)
{
    return x.exponent < -2 ? log_near_one(x) : log_e(real_sum(x, one));
}

/* Exact for powers of ten. */
static struct real log_10(struct real x)
{
    struct real result = real_quotient(log_e(x), real_ln_10);
    int32_t whole = round_to_integer(result, TO_NEAREST);
    bool is_power = real_is_zero(real_difference(x, real_times_power_of_ten(one, whole)));
    return is_power ? real_of_integer(whole) : result;
}

/* ---- Circular and hyperbolic functions, of numbers that are not negative ---- */

static struct real sine_in_quadrant(struct real rest, unsigned quadrant)
{
    struct real result =
        quadrant & 1 ? factorial_series(one, 0, rest, 2) : factorial_series(rest, 1, rest, 2);
    return quadrant & 2 ? real_negated(result) : result;
}

static struct real circular(enum float_operation operation, struct real x)
{
    unsigned quadrant;
    struct real rest = reduce_angle(x, &quadrant);
    struct real result = sine_in_quadrant(rest, quadrant + (operation == FCOS));
    return operation == FTAN ? real_quotient(result, sine_in_quadrant(rest, quadrant + 1)) : result;
}

/* The angle of the point (x, y). It is turned back by the angle of the nearest slope in quarters. */
static struct real angle_of(struct real y, struct real x)
{
    static const struct real quarters[] = {
        { { 0, 0 }, EXPONENT_OF_ZERO, false },
        { { 0xFADBAFC96406EB15, 0x6DC79EF5F7A217E5 }, -3, false },
        { { 0xED63382B0DDA7B45, 0x6FE445ECBC3A8D03 }, -2, false },
        { { 0xA4BC7D1934F70924, 0x19A87F2A457DAC9F }, -1, false },
        { { 0xC90FDAA22168C234, 0xC4C6628B80DC1CD1 }, -1, false },
    };
    bool is_steep = real_is_smaller(x, y);
    struct real slope = is_steep ? real_quotient(x, y) : real_quotient(y, x);
    int32_t nearest = round_to_integer(real_scaled(slope, 2), TO_NEAREST);
    struct real known = real_scaled(real_of_integer(nearest), -2);
    struct real rest =
        real_quotient(real_difference(slope, known), real_sum(one, real_product(slope, known)));
    struct real angle = real_sum(quarters[nearest], odd_series(rest, true));
    return is_steep ? real_difference(real_scaled(real_pi, -1), angle) : angle;
}

static struct real arc_sine(struct real x)
{
    return angle_of(x, real_root(real_product(real_sum(one, x), real_difference(one, x))));
}

/* x may be negative. */
static struct real arc_cosine(struct real x)
{
    struct real y = real_with_sign(real_difference(one, x), false);
    return real_scaled(angle_of(real_root(y), real_root(real_with_sign(real_sum(one, x), false))), 1);
}

/* In terms of e^x - 1, so that nothing cancels. */
static struct real hyperbolic(enum float_operation operation, struct real x)
{
    if (operation == FTANH) {
        struct real grown = e_to_less_one(real_scaled(x, 1)), two = real_scaled(one, 1);
        struct real whole = real_sum(grown, two);
        return x.exponent < 0 ? real_quotient(grown, whole) : real_difference(one, real_quotient(two, whole));
    }
    struct real grown = e_to_less_one(x), shrunk = real_quotient(grown, real_sum(grown, one));
    if (operation == FSINH)
        return real_scaled(real_sum(grown, shrunk), -1);
    return real_sum(one, real_scaled(real_product(grown, shrunk), -1));
}

static struct real odd_function(enum float_operation operation, struct real x)
{
    if (x.exponent < TINY) {
        bool bends_down = operation == FSIN || operation == FATAN || operation == FTANH;
        return real_sum(x, real_with_sign(real_scaled(x, 2 * TINY), bends_down));
    }
    switch (operation) {
    case FASIN: return arc_sine(x);
    case FATAN: return angle_of(x, one);
    case FSINH:
    case FTANH: return hyperbolic(operation, x);
    case FATANH:
        return real_scaled(log_e_of_one_more(real_quotient(real_scaled(x, 1), real_difference(one, x))), -1);
    default: return circular(operation, x);
    }
}

/* ---- Domains ---- */

static struct real evaluate(enum float_operation operation, struct real x)
{
    struct real magnitude = real_with_sign(x, false);
    switch (operation) {
    case FCOS: return circular(FCOS, magnitude);
    case FCOSH: return hyperbolic(FCOSH, magnitude);
    case FACOS: return arc_cosine(x);
    case FETOX: return e_to(x);
    case FETOXM1: return real_is_zero(x) ? x : e_to_less_one(x);
    case FTWOTOX: return two_to(x);
    case FTENTOX: return ten_to(x);
    case FLOGN: return log_e(x);
    case FLOGNP1: return real_is_zero(x) ? x : log_e_of_one_more(x);
    case FLOG2: return log_2(x);
    case FLOG10: return log_10(x);
    default: {
        struct real result = real_is_zero(x) ? magnitude : odd_function(operation, magnitude);
        return x.negative ? real_negated(result) : result;
    }
    }
}

static struct extended at_infinity(enum float_operation operation, struct extended x,
                                   struct float_context *context)
{
    switch (operation) {
    case FATAN: return float_round(real_with_sign(real_scaled(real_pi, -1), x.negative), context);
    case FSINH: return x;
    case FCOSH: return extended_infinity(false);
    case FTANH: return extended_of(real_with_sign(one, x.negative));
    case FETOXM1: return x.negative ? extended_of(real_negated(one)) : x;
    case FETOX:
    case FTWOTOX:
    case FTENTOX: return x.negative ? extended_zero(false) : x;
    case FLOGN:
    case FLOGNP1:
    case FLOG2:
    case FLOG10: return x.negative ? float_invalid(context) : x;
    default: return float_invalid(context);
    }
}

/* How far x is inside the function's domain: negative if it is outside, and zero on the edge. */
static struct real margin(enum float_operation operation, struct real x)
{
    switch (operation) {
    case FASIN:
    case FACOS:
    case FATANH: return real_difference(one, real_with_sign(x, false));
    case FLOGNP1: return real_sum(one, x);
    case FLOGN:
    case FLOG2:
    case FLOG10: return x;
    default: return one;
    }
}

struct extended float_function(enum float_operation operation, struct extended x,
                               struct float_context *context)
{
    if (extended_is_infinite(x))
        return at_infinity(operation, x, context);
    struct real value = real_of(x), room = margin(operation, value);
    if (!real_is_zero(room) && room.negative)
        return float_invalid(context);
    if (real_is_zero(room) && operation != FASIN && operation != FACOS)
        return float_pole(operation != FATANH || x.negative, context);
    struct real result = evaluate(operation == FSINCOS ? FSIN : operation, value);
    /* The real parts notice no other exact case. */
    if (!real_is_zero(value) && !real_is_zero(result))
        context->exceptions |= FLOAT_INEX2;
    return float_round(result, context);
}
