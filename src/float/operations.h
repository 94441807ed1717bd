/* operations.h: the FPU's arithmetic, all of it in integers so that every host gives the same bits.
 *
 * Source: Motorola, MC68881/MC68882 User's Manual, section 4. */
#ifndef FLOAT_OPERATIONS_H
#define FLOAT_OPERATIONS_H

#include "float/rounding.h"

enum float_operation {
    FMOVE,
    FABS,
    FNEG,
    FSQRT,
    FINT,
    FINTRZ,
    FGETEXP,
    FGETMAN,
    FTST, /* gives its source, unrounded */

    /* These have two operands: destination - source, and so on. */
    FADD,
    FSUB,
    FMUL,
    FDIV,
    FSGLMUL, /* these two are for PRECISION_SINGLE_MANTISSA */
    FSGLDIV,
    FMOD,
    FREM,
    FSCALE,
    FCMP, /* gives a NaN, or a zero or a one with the sign that the condition codes are to have */

    /* The transcendental ones. */
    FSIN,
    FCOS,
    FSINCOS, /* gives the sine */
    FTAN,
    FASIN,
    FACOS,
    FATAN,
    FSINH,
    FCOSH,
    FTANH,
    FATANH,
    FETOX,
    FETOXM1,
    FTWOTOX,
    FTENTOX,
    FLOGN,
    FLOGNP1,
    FLOG2,
    FLOG10,
    FLOAT_OPERATIONS
};

static inline bool is_dyadic(enum float_operation operation)
{
    return operation >= FADD && operation <= FCMP;
}

struct extended float_operate(enum float_operation operation, struct extended destination,
                              struct extended source, struct float_context *context);

/* The constant at an offset in the ROM that FMOVECR reads. */
struct extended float_constant(unsigned offset, struct float_context *context);

/* Opposites add up to +0, unless rounding is towards minus. */
static FORCE_INLINE struct real signed_sum(struct real a, struct real b, enum rounding rounding)
{
    struct real sum = real_short_sum(a, b);
    return UNLIKELY(real_is_zero(sum)) && a.negative != b.negative ? real_zero(rounding == TO_MINUS) : sum;
}

/* FCMP of two finite numbers. */
static FORCE_INLINE struct real comparison(struct real a, struct real b)
{
    bool a_is_smaller = real_is_smaller(a, b);
    if (a_is_smaller || real_is_smaller(b, a) || (a.negative != b.negative && !real_is_zero(a)))
        return real_of_magnitude(1, a_is_smaller ? !b.negative : a.negative);
    return real_zero(a.negative && real_is_zero(a));
}

/* FINT of a finite number. */
static FORCE_INLINE struct real integer_part(struct real x, enum rounding rounding, unsigned *exceptions)
{
    return x.exponent >= 63 ? x : real_of_magnitude(round_to_magnitude(x, rounding, exceptions), x.negative);
}

/* FSGLMUL takes no more of its operands than a single has. */
static FORCE_INLINE struct real cut_to_single(struct real x)
{
    round_mantissa(&x, limits_of(PRECISION_SINGLE).bits, TO_ZERO);
    return x;
}

#endif
