#include "cpu/speed.h"

const struct speed speed_of_68030 = {
    .branch = { { 0, 2 }, { 0, 2 } },
    .full_format = 2,
    .indirect = 4,
    .register_moved = 3,
    .exception = 12,
    .longword_read = 4,
    .line_read = 14,
    .write = 4,
    .bridge = 2,
    .posted_writes = 1,
};

/* It expects every branch to be taken. */
const struct speed speed_of_68040 = {
    .branch = { { 1, 0 }, { 1, 0 } },
    .full_format = 3,
    .indirect = 4,
    .register_moved = 1,
    .exception = 14,
    .longword_read = 5,
    .line_read = 12,
    .write = 4,
    .bridge = 2,
    .posted_writes = 2,
};

const struct speed speed_of_68060 = {
    .branch = { { 6, 6 }, { 0, 0 } },
    .full_format = 1,
    .indirect = 2,
    .register_moved = 1,
    .exception = 17,
    .longword_read = 8,
    .line_read = 16,
    .write = 5,
    .bridge = 3,
    .posted_writes = 4,
};
