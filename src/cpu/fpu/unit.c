/* The FPU's reset. */
#include "cpu/fpu.h"

#include <string.h>

void fpu_power_on(struct fpu *fpu, enum fpu_model model)
{
    memset(fpu, 0, sizeof *fpu);
    fpu->model = (uint8_t)model;
    if (model == FPU_NONE)
        return;
    for (unsigned i = 0; i < FPU_REGISTERS; i++) {
        fpu->fp[i].exponent = EXTENDED_SPECIAL;
        fpu->fp[i].mantissa = UINT64_MAX;
    }
}

void fpu_reset(struct fpu *fpu)
{
    fpu_power_on(fpu, fpu->model);
}
