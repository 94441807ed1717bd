/* functions.h: the transcendental functions.
 *
 * Each brings its argument near zero and sums a Taylor series there, to about 100 bits. The real parts are
 * less accurate, and no two kinds of them agree in the last bits. */
#ifndef FLOAT_FUNCTIONS_H
#define FLOAT_FUNCTIONS_H

#include "float/operations.h"

/* x is no NaN. */
struct extended float_function(enum float_operation operation, struct extended x,
                               struct float_context *context);

/* Returns the magnitude of x less the nearest multiple of pi/2, and that multiple modulo 4. It is accurate
 * for every extended number. */
struct real reduce_angle(struct real x, unsigned *quadrant);

extern const struct real real_pi, real_ln_2, real_ln_10;

#endif
