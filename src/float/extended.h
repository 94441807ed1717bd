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

#endif
