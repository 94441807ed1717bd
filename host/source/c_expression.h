/* c_expression.h: the console's expressions, with C variables in them.
 *
 * A variable may be followed by `.member`, `->member` and `[index]`, and have `*` or `&` before it. Each is
 * put in as its value, and the console works out the rest, with signs if any of them has one. */
#ifndef HOST_SOURCE_C_EXPRESSION_H
#define HOST_SOURCE_C_EXPRESSION_H

#include "host/source/c_variables.h"

/* Whether the text begins with the name of a variable. */
bool c_begins_with_variable(const struct c_frame *frame, const char *text);

/* False unless the whole text is one variable or a part of one, which may be of any type. */
bool c_value_named(const struct c_frame *frame, const char *text, struct c_value *value);

/* The number is negative only if the expression has signs. */
bool c_evaluate(const struct c_frame *frame, const char *text, int64_t *number, struct error *error);

#endif
