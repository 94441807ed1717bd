/* Packed decimal: two signs, three digits of exponent, and seventeen digits with the point after the first.
 * Infinities and NaNs look as they do in extended format. */
#include "float/formats.h"

#include <stdlib.h>

enum { DIGITS = 17, EXPONENT_DIGITS = 3, EXPONENT_SHIFT = 16, THOUSANDS_SHIFT = 12 };
enum { NEGATIVE_EXPONENT = 1 << 30 };

/* A digit above 9 counts for what it is. */
static uint64_t from_decimal(uint64_t digits, int count)
{
    uint64_t value = 0;
    while (count-- > 0)
        value = value * 10 + (digits >> 4 * count & 15);
    return value;
}

static uint64_t to_decimal(uint64_t value, int count)
{
    uint64_t digits = 0;
    for (int place = 0; place < count; place++, value /= 10)
        digits |= value % 10 << 4 * place;
    return digits;
}

static uint64_t power_of_ten(int power)
{
    uint64_t value = 1;
    while (power-- > 0)
        value *= 10;
    return value;
}

struct extended float_from_packed(struct float_image image, struct float_context *context)
{
    struct extended x = float_from_image(image);
    if (x.exponent == EXTENDED_SPECIAL)
        return x;
    uint64_t digits = (image.head & 15) * power_of_ten(DIGITS - 1) + from_decimal(image.mantissa, DIGITS - 1);
    int exponent = (int)from_decimal(image.head >> EXPONENT_SHIFT, EXPONENT_DIGITS);
    exponent = image.head & NEGATIVE_EXPONENT ? -exponent : exponent;
    struct real value =
        real_times_power_of_ten(real_of_magnitude(digits, x.negative), exponent - (DIGITS - 1));
    context->exceptions |= round_mantissa(&value, 64, context->rounding) ? FLOAT_INEX1 : 0;
    return extended_of(value);
}

/* The power of ten of the leading digit. */
static int decimal_exponent(struct real x)
{
    enum { LOG10_2 = 19728, ONE = 65536 };
    int exponent = x.exponent * LOG10_2 / ONE + 2; /* never too low */
    while (real_times_power_of_ten(x, -exponent).exponent < 0)
        exponent--;
    return exponent;
}

struct float_image float_to_packed(struct extended x, int k_factor, struct float_context *context)
{
    if (x.exponent == EXTENDED_SPECIAL)
        return float_to_image(extended_is_nan(x) ? float_quieted(x, context) : extended_infinity(x.negative));
    struct float_image image = float_to_image(extended_zero(x.negative));
    if (extended_is_zero(x))
        return image;

    struct real value = real_of(x);
    int exponent = decimal_exponent(value);
    if (k_factor <= 0)
        exponent = greater(exponent, k_factor);
    int count = lesser(k_factor > 0 ? k_factor : exponent + 1 - k_factor, DIGITS);
    value = real_times_power_of_ten(value, count - 1 - exponent);
    uint64_t digits = round_to_magnitude(value, context->rounding, &context->exceptions);
    if (digits == power_of_ten(count)) {
        digits /= 10;
        exponent++;
    }
    digits *= power_of_ten(DIGITS - count);

    unsigned size = (unsigned)abs(exponent), thousands = size / 1000;
    context->exceptions |= k_factor > DIGITS || thousands ? FLOAT_OPERR : 0;
    image.head |= (exponent < 0 ? NEGATIVE_EXPONENT : 0) | thousands << THOUSANDS_SHIFT |
                  (uint32_t)to_decimal(size, EXPONENT_DIGITS) << EXPONENT_SHIFT |
                  (uint32_t)(digits / power_of_ten(DIGITS - 1));
    image.mantissa = to_decimal(digits, DIGITS - 1);
    return image;
}
