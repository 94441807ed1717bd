/* formats.h: numbers as memory holds them. All but packed decimal come in exactly. */
#ifndef FLOAT_FORMATS_H
#define FLOAT_FORMATS_H

#include "float/rounding.h"

/* The 96 bits of an extended or a packed decimal number. */
struct float_image {
    uint32_t head;
    uint64_t mantissa;
};

static FORCE_INLINE struct extended float_from_image(struct float_image image)
{
    return (struct extended){ image.mantissa, image.head >> 16 & EXTENDED_SPECIAL, image.head >> 31 };
}

static FORCE_INLINE struct float_image float_to_image(struct extended x)
{
    return (struct float_image){ (uint32_t)x.negative << 31 | (uint32_t)x.exponent << 16, x.mantissa };
}

static FORCE_INLINE struct extended float_from_integer(int32_t n)
{
    return extended_of(real_of_integer(n));
}

static FORCE_INLINE unsigned sign_place(enum precision precision)
{
    return precision == PRECISION_SINGLE ? 31 : 63;
}

/* From a single or a double. */
static FORCE_INLINE struct extended float_from_binary(uint64_t bits, enum precision precision)
{
    struct precision_limits limits = limits_of(precision);
    int32_t special = 2 * limits.most_exponent + 1, field = (int32_t)(bits >> (limits.bits - 1)) & special;
    uint64_t fraction = bits << (64 - limits.bits) & ~INTEGER_BIT;
    bool negative = bits >> sign_place(precision);
    if (UNLIKELY(field == special))
        return (struct extended){ fraction, EXTENDED_SPECIAL, negative };
    if (UNLIKELY(field == 0))
        return extended_of(real_normalised((struct u128){ fraction, 0 }, limits.least_exponent, negative));
    return (struct extended){ INTEGER_BIT | fraction,
                              (uint16_t)(field - limits.most_exponent + EXTENDED_BIAS), negative };
}

/* The single or double with these parts. */
static FORCE_INLINE uint64_t binary_of(bool negative, int32_t exponent, uint64_t mantissa,
                                       enum precision precision)
{
    struct precision_limits limits = limits_of(precision);
    return (uint64_t)negative << sign_place(precision) |
           (uint64_t)(exponent + limits.most_exponent) << (limits.bits - 1) |
           (mantissa & ~INTEGER_BIT) >> (64 - limits.bits);
}

/* To a single or a double, as the context's precision says. */
uint64_t float_to_binary(struct extended x, struct float_context *context);

/* To an integer of 8, 16 or 32 bits. What does not fit is an operand error, and gives the nearest that does.
 */
uint32_t float_to_integer(struct extended x, unsigned bits, struct float_context *context);

/* Rounded to extended precision, whatever the context's. */
struct extended float_from_packed(struct float_image image, struct float_context *context);

/* A k-factor above 0 is the number of digits, and any other is minus the number after the decimal point. */
struct float_image float_to_packed(struct extended x, int k_factor, struct float_context *context);

#endif
