/* extended.h: the FPU's own format, with a 15-bit exponent and a 64-bit mantissa whose integer bit is stored.
 */
#ifndef FLOAT_EXTENDED_H
#define FLOAT_EXTENDED_H

#include <stdbool.h>
#include <stdint.h>

enum { EXTENDED_BIAS = 0x3FFF, EXTENDED_SPECIAL = 0x7FFF /* the exponent of infinities and NaNs */ };

/* The value is mantissa * 2^(exponent - EXTENDED_BIAS - 63). Unlike Intel's, that holds for exponent 0 too.
 */
struct extended {
    uint64_t mantissa;
    uint16_t exponent;
    bool negative;
};

#define INTEGER_BIT (UINT64_C(1) << 63)
#define QUIET_BIT (UINT64_C(1) << 62)

static inline bool extended_is_nan(struct extended x)
{
    return x.exponent == EXTENDED_SPECIAL && x.mantissa << 1;
}

/* Its integer bit may be either. */
static inline bool extended_is_infinite(struct extended x)
{
    return x.exponent == EXTENDED_SPECIAL && !(x.mantissa << 1);
}

static inline bool extended_is_zero(struct extended x)
{
    return x.exponent != EXTENDED_SPECIAL && !x.mantissa;
}

static inline struct extended extended_zero(bool negative)
{
    return (struct extended){ 0, 0, negative };
}

static inline struct extended extended_infinity(bool negative)
{
    return (struct extended){ 0, EXTENDED_SPECIAL, negative };
}

/* The one that the FPU makes itself. */
static inline struct extended extended_nan(void)
{
    return (struct extended){ UINT64_MAX, EXTENDED_SPECIAL, false };
}

#endif
