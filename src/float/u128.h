/* u128.h: unsigned numbers of 128 bits, which C11 lacks. */
#ifndef FLOAT_U128_H
#define FLOAT_U128_H

#include "machine/compiler.h"

struct u128 {
    uint64_t high, low;
};

static FORCE_INLINE bool u128_less(struct u128 a, struct u128 b)
{
    return (a.high < b.high) | ((a.high == b.high) & (a.low < b.low));
}

static FORCE_INLINE struct u128 u128_add(struct u128 a, struct u128 b)
{
    uint64_t low = a.low + b.low;
    return (struct u128){ a.high + b.high + (low < a.low), low };
}

static FORCE_INLINE struct u128 u128_subtract(struct u128 a, struct u128 b)
{
    return (struct u128){ a.high - b.high - (a.low < b.low), a.low - b.low };
}

/* By 0 to 63 places. */
static FORCE_INLINE struct u128 u128_shift_left(struct u128 x, unsigned places)
{
    return (struct u128){ x.high << places | x.low >> 1 >> (63 - places), x.low << places };
}

/* By any number of places. The lowest bit is "sticky": it is set if any that fall off were. */
static FORCE_INLINE struct u128 u128_shift_right_sticky(struct u128 x, unsigned places)
{
    if (UNLIKELY(places >= 128))
        return (struct u128){ 0, (x.high | x.low) != 0 };
    bool lost = false;
    if (UNLIKELY(places >= 64)) {
        lost = x.low;
        x = (struct u128){ 0, x.high };
        places -= 64;
    }
    lost |= x.low << 1 << (63 - places) != 0;
    return (struct u128){ x.high >> places, x.high << 1 << (63 - places) | x.low >> places | lost };
}

static FORCE_INLINE struct u128 u128_product_by_halves(uint64_t a, uint64_t b)
{
    uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32), other = a0 * b1 + (uint32_t)middle;
    return (struct u128){ a1 * b1 + (middle >> 32) + (other >> 32), a * b };
}

/* WebAssembly has the type, but only as a call. */
static FORCE_INLINE struct u128 u128_product(uint64_t a, uint64_t b)
{
#if defined(__SIZEOF_INT128__) && !defined(__wasm__)
    __uint128_t product = (__uint128_t)a * b;
    return (struct u128){ (uint64_t)(product >> 64), (uint64_t)product };
#else
    return u128_product_by_halves(a, b);
#endif
}

/* One 32-bit digit of a long division. The guess from the divisor's upper half is at most two too large. */
static FORCE_INLINE uint64_t u128_next_digit(uint64_t *remainder, uint32_t brought_down, uint64_t divisor)
{
    uint64_t upper = divisor >> 32, digit = *remainder / upper;
    uint64_t have = *remainder % upper << 32 | brought_down, owed = digit * (uint32_t)divisor;
    uint64_t excess = have < owed ? 1 + (owed - have > divisor) : 0;
    *remainder = have - owed + excess * divisor;
    return digit - excess;
}

/* The divisor has its top bit set, and is greater than x.high. */
static FORCE_INLINE uint64_t u128_divide(struct u128 x, uint64_t divisor, uint64_t *remainder)
{
    *remainder = x.high;
    uint64_t upper = u128_next_digit(remainder, (uint32_t)(x.low >> 32), divisor);
    return upper << 32 | u128_next_digit(remainder, (uint32_t)x.low, divisor);
}

#endif
