/* reference.h: random operands, and what MPFR makes of them. */
#ifndef TESTS_FLOAT_REFERENCE_H
#define TESTS_FLOAT_REFERENCE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>
#include <mpfr.h>

#include "float/formats.h"
#include "float/operations.h"
#include "support/dice.h"

/* A normal number whose exponent lies in the range, with a mantissa that is often hard to round. */
struct extended random_number(struct dice *dice, int least_exponent, int most_exponent);

/* Of any kind but NaN, and often near the limits of a format. */
struct extended random_operand(struct dice *dice);

struct float_context random_context(struct dice *dice);

/* `to` has at least 64 bits. */
void set_mpfr(mpfr_t to, struct extended x);
mpfr_rnd_t mpfr_rounding(enum rounding rounding);

/* MPFR's own form of an operation. */
typedef int reference_operation(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding);

/* Sets `result` to what a format of the context's precision and range holds, and returns the exceptions. */
unsigned reference_result(mpfr_t result, reference_operation *operation, struct extended a, struct extended b,
                          const struct float_context *context);

/* With the sign of zeros, and with any NaN like any other. Only at its least exponent may x be unnormal. */
bool is_same(mpfr_t expected, struct extended x);

#define SHOWN "%d:%04X:%016llX"
#define SHOW(x) (x).negative, (x).exponent, (unsigned long long)(x).mantissa

#endif
