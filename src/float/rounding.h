/* rounding.h: from an exact result to what a register holds, and the exceptions on the way. */
#ifndef FLOAT_ROUNDING_H
#define FLOAT_ROUNDING_H

#include "float/real.h"

/* As FPCR has them. */
enum rounding { TO_NEAREST, TO_ZERO, TO_MINUS, TO_PLUS };

/* The first three likewise, and each has its format's range too. The last is that of FSGLMUL and FSGLDIV. */
enum precision {
    PRECISION_EXTENDED,
    PRECISION_SINGLE,
    PRECISION_DOUBLE,
    PRECISION_SINGLE_MANTISSA,
    PRECISIONS
};

/* As FPSR and FPCR have them. A higher one has priority. */
enum float_exception {
    FLOAT_INEX1 = 0x0100, /* inexact decimal input */
    FLOAT_INEX2 = 0x0200,
    FLOAT_DZ = 0x0400,
    FLOAT_UNFL = 0x0800, /* tiny before rounding, whether or not that loses anything */
    FLOAT_OVFL = 0x1000,
    FLOAT_OPERR = 0x2000,
    FLOAT_SNAN = 0x4000,
    FLOAT_BSUN = 0x8000,
    FLOAT_EXCEPTIONS = 0xFF00,
};

/* What an operation is told, and what it reports beside its result. */
struct float_context {
    enum rounding rounding;
    enum precision precision;
    unsigned exceptions;
    struct real out_of_range; /* with OVFL or UNFL: the result, had the exponent no limits */
    uint8_t quotient;         /* of FMOD and FREM: its sign, and its lowest seven bits */
};

struct precision_limits {
    int32_t bits, least_exponent, most_exponent;
};

static FORCE_INLINE struct precision_limits limits_of(enum precision precision)
{
    static const struct precision_limits limits[] = {
        [PRECISION_EXTENDED] = { 64, -EXTENDED_BIAS, EXTENDED_BIAS },
        [PRECISION_SINGLE] = { 24, -126, 127 },
        [PRECISION_DOUBLE] = { 53, -1022, 1023 },
        [PRECISION_SINGLE_MANTISSA] = { 24, -EXTENDED_BIAS, EXTENDED_BIAS },
    };
    return limits[precision];
}

static FORCE_INLINE bool rounds_away(enum rounding rounding, bool negative)
{
    return rounding == (negative ? TO_MINUS : TO_PLUS);
}

/* Keeps so many of the upper bits, and returns whether that changed the value. */
static FORCE_INLINE bool round_mantissa(struct real *x, int32_t bits, enum rounding rounding)
{
    uint64_t unit = UINT64_C(1) << (64 - bits), kept = x->mantissa.high & (0 - unit);
    uint64_t rest = bits == 64 ? x->mantissa.low : x->mantissa.high << bits | (x->mantissa.low != 0);
    bool is_odd = kept & unit;
    bool up = LIKELY(rounding == TO_NEAREST) ? rest > INTEGER_BIT - is_odd
                                             : (rest != 0) & rounds_away(rounding, x->negative);
    x->mantissa = (struct u128){ kept + (unit & (0 - (uint64_t)up)), 0 };
    if (UNLIKELY(x->mantissa.high < kept)) {
        x->mantissa.high = INTEGER_BIT;
        x->exponent++;
    }
    return rest;
}

/* Is it clear of underflow and overflow, however it is rounded? */
static FORCE_INLINE bool is_well_in_range(struct real x, struct precision_limits limits)
{
    return x.exponent >= limits.least_exponent && x.exponent < limits.most_exponent;
}

/* Of a number that fits as it is. */
static FORCE_INLINE struct extended extended_of(struct real x)
{
    return (struct extended){ x.mantissa.high, (uint16_t)(real_is_zero(x) ? 0 : x.exponent + EXTENDED_BIAS),
                              x.negative };
}

/* The magnitude of the integer that x rounds to. x is below 2^63. */
static FORCE_INLINE uint64_t round_to_magnitude(struct real x, enum rounding rounding, unsigned *exceptions)
{
    x.mantissa = u128_shift_right_sticky(x.mantissa, (unsigned)(63 - x.exponent));
    *exceptions |= round_mantissa(&x, 64, rounding) ? FLOAT_INEX2 : 0;
    return x.mantissa.high;
}

/* Of a number below 2^30. */
int32_t round_to_integer(struct real x, enum rounding rounding);

struct extended float_round(struct real x, struct float_context *context);

/* The results of an operand error and of a division by zero. */
struct extended float_invalid(struct float_context *context);
struct extended float_pole(bool negative, struct float_context *context);

/* A NaN passes through an operation, and stops being a signalling one. */
struct extended float_quieted(struct extended nan, struct float_context *context);

#endif
