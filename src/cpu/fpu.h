/* fpu.h: the 68881 and 68882, and the floating-point units of the 68040 and 68060.
 *
 * All four have the whole instruction set: what the later two leave to a support library is done here as that
 * library would. The instructions are in fpu/, and the arithmetic is in ../float/. */
#ifndef CPU_FPU_H
#define CPU_FPU_H

#include "float/extended.h"

/* Saved states hold these numbers. The first two go beside a 68020 or 68030. */
enum fpu_model { FPU_NONE, FPU_68881, FPU_68882, FPU_68040, FPU_68060, FPU_MODELS };

enum { FPU_REGISTERS = 8 };

/* All zeros where there is none. */
struct fpu {
    struct extended fp[FPU_REGISTERS];
    uint32_t fpcr, fpsr, fpiar;
    uint8_t model;      /* enum fpu_model */
    bool in_use;        /* since its reset: FSAVE stores more than a null frame */
    int64_t free_clock; /* the end of its latest operation, beside which the processor goes on */

    /* An exception waits for the next floating-point instruction. FSAVE shows its handler the rest. */
    uint8_t pending_vector;
    uint8_t taken_vector; /* until that FSAVE */
    uint16_t command;
    struct extended source, destination, exceptional_operand;
};

/* Fits an FPU, or none, after cpu_power_on(). */
void fpu_power_on(struct fpu *fpu, enum fpu_model model);

/* As the reset line does, and FRESTORE of a null frame. */
void fpu_reset(struct fpu *fpu);

/* These drop the bits that the registers lack. */
void fpu_set_fpcr(struct fpu *fpu, uint32_t value);
void fpu_set_fpsr(struct fpu *fpu, uint32_t value);

#endif
