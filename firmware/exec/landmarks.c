#include "builtin/landmarks.h"
#include "exec/exec.h"

NORETURN void start_system(void);

__attribute__((used, section(".landmarks"))) static const struct {
    uint32_t magic[2];
    const void *routines[LANDMARKS];
} landmarks = { { LANDMARKS_MAGIC_1, LANDMARKS_MAGIC_2 },
                { [LANDMARK_START] = start_system,
                  [LANDMARK_TAKE] = memory_take,
                  [LANDMARK_TAKE_ABS] = AllocAbs,
                  [LANDMARK_FREE] = memory_free } };
