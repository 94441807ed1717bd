/* real.h: finite numbers on their way to being rounded, with 128 bits of mantissa and no limit of range.
 *
 * Results are cut short, and their lowest bit is set if that lost anything. So one operation on extended
 * numbers can be rounded as if it had been exact, and a chain of them has some fifty bits to spare. */
#ifndef FLOAT_REAL_H
#define FLOAT_REAL_H

#include "float/extended.h"
#include "float/u128.h"

/* The value is mantissa * 2^(exponent - 127). The top bit is set, unless it is zero. */
struct real {
    struct u128 mantissa;
    int32_t exponent;
    bool negative;
};

enum { EXPONENT_OF_ZERO = -(1 << 24) }; /* or thereabouts: below any other */

static FORCE_INLINE bool real_is_zero(struct real x)
{
    return !x.mantissa.high;
}

static FORCE_INLINE struct real real_zero(bool negative)
{
    return (struct real){ { 0, 0 }, EXPONENT_OF_ZERO, negative };
}

static FORCE_INLINE struct real real_normalised(struct u128 mantissa, int32_t exponent, bool negative)
{
    if (UNLIKELY(!mantissa.high)) {
        if (!mantissa.low)
            return real_zero(negative);
        mantissa = (struct u128){ mantissa.low, 0 };
        exponent -= 64;
    }
    int places = __builtin_clzll(mantissa.high);
    return (struct real){ u128_shift_left(mantissa, (unsigned)places), exponent - places, negative };
}

/* Of any finite number: denormal and unnormal ones too. */
static FORCE_INLINE struct real real_of(struct extended x)
{
    struct real result = { { x.mantissa, 0 }, x.exponent - EXTENDED_BIAS, x.negative };
    return LIKELY(x.mantissa & INTEGER_BIT) ? result
                                            : real_normalised(result.mantissa, result.exponent, x.negative);
}

static FORCE_INLINE struct real real_of_magnitude(uint64_t magnitude, bool negative)
{
    return real_normalised((struct u128){ magnitude, 0 }, 63, negative);
}

static FORCE_INLINE struct real real_of_integer(int32_t n)
{
    return real_of_magnitude((uint64_t)(n < 0 ? -(int64_t)n : n), n < 0);
}

static FORCE_INLINE struct real real_with_sign(struct real x, bool negative)
{
    x.negative = negative;
    return x;
}

static FORCE_INLINE struct real real_negated(struct real x)
{
    return real_with_sign(x, !x.negative);
}

/* x * 2^power */
static FORCE_INLINE struct real real_scaled(struct real x, int32_t power)
{
    x.exponent += power;
    return x;
}

/* In magnitude. */
static FORCE_INLINE bool real_is_smaller(struct real a, struct real b)
{
    return (a.exponent < b.exponent) | ((a.exponent == b.exponent) & u128_less(a.mantissa, b.mantissa));
}

/* No divisor may be zero, and a root is that of the magnitude. */
struct real real_sum(struct real a, struct real b);
struct real real_difference(struct real a, struct real b);
struct real real_product(struct real a, struct real b);
struct real real_quotient(struct real a, struct real b);
struct real real_root(struct real x);

/* x * 10^power. It is exact wherever the result has at most 65 bits. */
struct real real_times_power_of_ten(struct real x, int power);

/* ---- The same for operands of 64 bits, quickly. The results are good for rounding to as many. ---- */

/* Which is larger and whether the signs agree are a toss-up in most programs, so there is no branch on
 * either. */
static FORCE_INLINE struct real real_short_sum(struct real a, struct real b)
{
    bool swaps =
        (a.exponent < b.exponent) | ((a.exponent == b.exponent) & (a.mantissa.high < b.mantissa.high));
    bool subtracts = a.negative != b.negative;
    uint64_t exchange = (a.mantissa.high ^ b.mantissa.high) & (0 - (uint64_t)swaps);
    uint64_t larger = a.mantissa.high ^ exchange, smaller = b.mantissa.high ^ exchange;
    int32_t exponent = greater(a.exponent, b.exponent), apart = 2 * exponent - a.exponent - b.exponent;
    /* Both go one place down, to make room for a carry. */
    struct u128 aligned = u128_shift_right_sticky((struct u128){ smaller, 0 }, (unsigned)apart + 1);
    uint64_t invert = 0 - (uint64_t)subtracts;
    struct u128 sum = u128_add((struct u128){ larger >> 1, larger << 63 | subtracts },
                               (struct u128){ aligned.high ^ invert, aligned.low ^ invert });
    return real_normalised(sum, exponent + 1, a.negative ^ (swaps & subtracts));
}

static FORCE_INLINE struct real real_short_product(struct real a, struct real b)
{
    struct u128 product = u128_product(a.mantissa.high, b.mantissa.high);
    bool reaches_two = product.high >> 63;
    return (struct real){ u128_shift_left(product, !reaches_two), a.exponent + b.exponent + reaches_two,
                          a.negative != b.negative };
}

struct real real_short_quotient(struct real a, struct real b);
struct real real_short_root(struct real x);

#endif
