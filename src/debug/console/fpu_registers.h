/* fpu_registers.h: the FPU's registers as people read and write them. */
#ifndef DEBUG_CONSOLE_FPU_REGISTERS_H
#define DEBUG_CONSOLE_FPU_REGISTERS_H

#include "debug/console/commands.h"
#include "float/rounding.h"

/* "1.5", "-2.0e-30", "inf" or "nan", in the fewest digits that give the number back in this precision. With
 * extended precision even the most, 17, may not; then *is_exact is false. */
struct phrase float_text(struct extended x, enum precision precision, bool *is_exact);

enum { FPU_FPCR = FPU_REGISTERS, FPU_FPSR, FPU_FPIAR, ALL_FPU_REGISTERS };

/* A data register's value is its nearest single. */
struct fpu_register_view {
    struct phrase name, contents;
    uint32_t value;
};

struct fpu_register_view fpu_register_view(const struct fpu *fpu, unsigned number);

/* In an expression, fp0 is that register without its fraction, and fp0.e, fp0.h and fp0.l are its three
 * longwords. False if this machine has nothing of that name. */
bool fpu_register_value(const struct fpu *fpu, const char *word, size_t length, uint32_t *value);

/* The rest of `set`, for a name that has a value. */
bool fpu_register_set(struct debugger *d, const char *word, size_t length, struct arguments *a);

#endif
