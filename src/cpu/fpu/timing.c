/* After the typical times in Motorola's user's manuals. What the 68040 and 68060 leave to their library is
 * given the time of a coprocessor. */
#include "cpu/fpu/timing.h"

/* clang-format off */
#define CLOCKS(m68881, m68882, m68040, m68060) \
    { [FPU_68881] = (m68881), [FPU_68882] = (m68882), [FPU_68040] = (m68040), [FPU_68060] = (m68060) }
#define ON_ALL(clocks) CLOCKS(clocks, clocks, clocks, clocks)

const uint16_t fpu_step_clocks[FPU_STEPS][FPU_MODELS] = {
    [STEP_IN + DATA_CONSTANT]        = CLOCKS(13, 13, 0, 0),
    [STEP_IN + DATA_BYTE]            = CLOCKS(38, 38, 5, 3),
    [STEP_IN + DATA_WORD]            = CLOCKS(38, 38, 5, 3),
    [STEP_IN + DATA_LONG]            = CLOCKS(38, 38, 5, 3),
    [STEP_IN + DATA_SINGLE]          = CLOCKS(30, 22, 1, 0),
    [STEP_IN + DATA_DOUBLE]          = CLOCKS(32, 24, 1, 0),
    [STEP_IN + DATA_EXTENDED]        = CLOCKS(26, 26, 2, 2),
    [STEP_IN + DATA_PACKED]          = ON_ALL(840),
    [STEP_OUT + DATA_BYTE]           = CLOCKS(96, 96, 10, 3),
    [STEP_OUT + DATA_WORD]           = CLOCKS(96, 96, 10, 3),
    [STEP_OUT + DATA_LONG]           = CLOCKS(96, 96, 10, 3),
    [STEP_OUT + DATA_SINGLE]         = CLOCKS(72, 30, 2, 0),
    [STEP_OUT + DATA_DOUBLE]         = CLOCKS(74, 32, 2, 1),
    [STEP_OUT + DATA_EXTENDED]       = CLOCKS(56, 34, 3, 2),
    [STEP_OUT + DATA_PACKED]         = ON_ALL(1980),
    [STEP_OUT + DATA_PACKED_DYNAMIC] = ON_ALL(1994),
    [STEP_CONDITION]                 = CLOCKS(14, 14, 5, 2),
    [STEP_CONTROL_REGISTER]          = CLOCKS(26, 26, 7, 5),
    [STEP_LIST]                      = CLOCKS(32, 32, 15, 0),
    [STEP_LISTED_REGISTER]           = CLOCKS(16, 16, 3, 3),
    [STEP_FRAME]                     = CLOCKS(20, 20, 12, 5),
};

const uint16_t fpu_operation_clocks[FLOAT_OPERATIONS][FPU_MODELS] = {
    [FMOVE]   = CLOCKS(16, 4, 2, 1),
    [FABS]    = CLOCKS(18, 21, 2, 1),
    [FNEG]    = CLOCKS(18, 21, 2, 1),
    [FTST]    = CLOCKS(16, 19, 2, 1),
    [FCMP]    = CLOCKS(16, 21, 3, 1),
    [FADD]    = CLOCKS(34, 39, 3, 3),
    [FSUB]    = CLOCKS(34, 39, 3, 3),
    [FMUL]    = CLOCKS(54, 59, 5, 3),
    [FSGLMUL] = CLOCKS(42, 47, 5, 3),
    [FDIV]    = CLOCKS(86, 91, 38, 37),
    [FSGLDIV] = CLOCKS(52, 57, 38, 37),
    [FSQRT]   = CLOCKS(90, 93, 103, 68),
    [FINT]    = CLOCKS(38, 41, 41, 3),
    [FINTRZ]  = CLOCKS(38, 41, 41, 3),
    [FGETEXP] = ON_ALL(28),  [FGETMAN] = ON_ALL(14),  [FSCALE]  = ON_ALL(24),
    [FMOD]    = ON_ALL(53),  [FREM]    = ON_ALL(83),
    [FSIN]    = ON_ALL(374), [FCOS]    = ON_ALL(374), [FSINCOS] = ON_ALL(434), [FTAN]    = ON_ALL(456),
    [FASIN]   = ON_ALL(564), [FACOS]   = ON_ALL(608), [FATAN]   = ON_ALL(386),
    [FSINH]   = ON_ALL(670), [FCOSH]   = ON_ALL(590), [FTANH]   = ON_ALL(644), [FATANH]  = ON_ALL(676),
    [FETOX]   = ON_ALL(480), [FETOXM1] = ON_ALL(528), [FTWOTOX] = ON_ALL(550), [FTENTOX] = ON_ALL(550),
    [FLOGN]   = ON_ALL(508), [FLOGNP1] = ON_ALL(554), [FLOG2]   = ON_ALL(564), [FLOG10]  = ON_ALL(564),
};
/* clang-format on */
