#include "float/real.h"

#include <stdlib.h>

struct real real_sum(struct real a, struct real b)
{
    if (real_is_smaller(a, b)) {
        struct real larger = b;
        b = a;
        a = larger;
    }
    struct u128 aligned = u128_shift_right_sticky(b.mantissa, (unsigned)(a.exponent - b.exponent));
    if (a.negative != b.negative)
        return real_normalised(u128_subtract(a.mantissa, aligned), a.exponent, a.negative);
    struct u128 sum = u128_add(a.mantissa, aligned);
    if (!u128_less(sum, aligned))
        return (struct real){ sum, a.exponent, a.negative };
    sum = u128_shift_right_sticky(sum, 1);
    return (struct real){ { INTEGER_BIT | sum.high, sum.low }, a.exponent + 1, a.negative };
}

struct real real_difference(struct real a, struct real b)
{
    return real_sum(a, real_negated(b));
}

struct real real_product(struct real a, struct real b)
{
    struct u128 top = u128_product(a.mantissa.high, b.mantissa.high);
    struct u128 left = u128_product(a.mantissa.high, b.mantissa.low);
    struct u128 right = u128_product(a.mantissa.low, b.mantissa.high);
    struct u128 bottom = u128_product(a.mantissa.low, b.mantissa.low);
    struct u128 third = u128_add((struct u128){ 0, left.low }, (struct u128){ 0, right.low });
    third = u128_add(third, (struct u128){ 0, bottom.high });
    top = u128_add(top, (struct u128){ 0, left.high });
    top = u128_add(top, (struct u128){ 0, right.high });
    top = u128_add(top, (struct u128){ 0, third.high });
    struct real product = real_normalised(top, a.exponent + b.exponent + 1, a.negative != b.negative);
    product.mantissa.low |= (third.low | bottom.low) != 0;
    return product;
}

/* What stands for the rest of a result that has a remainder. Neither quotients nor roots can be ties. */
static uint64_t rest_of(bool has_remainder, bool over_half)
{
    return (uint64_t)over_half << 63 | has_remainder;
}

struct real real_short_quotient(struct real a, struct real b)
{
    uint64_t dividend = a.mantissa.high, divisor = b.mantissa.high, remainder;
    unsigned halved = dividend >= divisor;
    struct u128 aligned = { dividend >> halved, (dividend & halved) << 63 };
    uint64_t quotient = u128_divide(aligned, divisor, &remainder);
    return (struct real){ { quotient, rest_of(remainder, remainder > divisor - remainder) },
                          a.exponent - b.exponent - 1 + (int32_t)halved,
                          a.negative != b.negative };
}

/* The next 64 bits of remainder / divisor, which is less than one. */
static uint64_t next_quotient_word(struct u128 *remainder, struct u128 divisor)
{
    uint64_t unused;
    uint64_t word =
        remainder->high < divisor.high ? u128_divide(*remainder, divisor.high, &unused) : UINT64_MAX;
    struct u128 lower = u128_product(word, divisor.low);
    struct u128 upper = u128_add(u128_product(word, divisor.high), (struct u128){ 0, lower.high });
    /* What is left has 192 bits, and is negative for as long as the guess is too large. */
    upper = u128_subtract(u128_subtract(*remainder, upper), (struct u128){ 0, lower.low != 0 });
    uint64_t last = 0 - lower.low;
    for (; upper.high; word--) {
        last += divisor.low;
        upper = u128_add(upper, (struct u128){ 0, divisor.high });
        upper = u128_add(upper, (struct u128){ 0, last < divisor.low });
    }
    *remainder = (struct u128){ upper.low, last };
    return word;
}

struct real real_quotient(struct real a, struct real b)
{
    if (real_is_zero(a))
        return real_zero(a.negative != b.negative);
    bool reaches_one = !u128_less(a.mantissa, b.mantissa);
    struct u128 remainder = reaches_one ? u128_subtract(a.mantissa, b.mantissa) : a.mantissa, quotient;
    quotient.high = next_quotient_word(&remainder, b.mantissa);
    quotient.low = next_quotient_word(&remainder, b.mantissa);
    if (reaches_one) {
        quotient = u128_shift_right_sticky(quotient, 1);
        quotient.high |= INTEGER_BIT;
    }
    quotient.low |= (remainder.high | remainder.low) != 0;
    return (struct real){ quotient, a.exponent - b.exponent - !reaches_one, a.negative != b.negative };
}

/* Newton's method comes down on the root from above. Four short steps give 32 bits, and one more
 * gives 64. The square is at least 2^126. */
static uint64_t integer_root(struct u128 square)
{
    const uint64_t midway = 0xC0000000;
    uint64_t root = midway, unused;
    for (int step = 0; step < 4; step++)
        root = (root + square.high / root) / 2;
    root = root > UINT32_MAX ? UINT64_MAX : root << 32 | UINT32_MAX;
    if (square.high < root) {
        uint64_t quotient = u128_divide(square, root, &unused);
        root = root / 2 + quotient / 2 + (root & quotient & 1);
    }
    while (u128_less(square, u128_product(root, root)))
        root--;
    return root;
}

struct real real_short_root(struct real x)
{
    if (real_is_zero(x))
        return x;
    int32_t odd = x.exponent & 1;
    struct u128 square = u128_shift_right_sticky((struct u128){ x.mantissa.high, 0 }, !odd);
    uint64_t root = integer_root(square);
    struct u128 remainder = u128_subtract(square, u128_product(root, root));
    uint64_t rest = rest_of(remainder.high | remainder.low, u128_less((struct u128){ 0, root }, remainder));
    return (struct real){ { root, rest }, (x.exponent - odd) / 2, false };
}

struct real real_root(struct real x)
{
    struct real guess = real_short_root(x);
    if (real_is_zero(guess))
        return guess;
    return real_scaled(real_sum(guess, real_quotient(real_with_sign(x, false), guess)), -1);
}

struct real real_times_power_of_ten(struct real x, int power)
{
    struct real factor = real_of_integer(1), square = real_of_integer(10);
    for (int left = abs(power); left; left >>= 1, square = real_product(square, square))
        if (left & 1)
            factor = real_product(factor, square);
    return power < 0 ? real_quotient(x, factor) : real_product(x, factor);
}
