/* Any bytes as packed data, in buffers of exactly the sizes that the header gives. */
#include "crunch/crunch.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_TRIED = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct crunch_sizes sizes;
    if (size < CRUNCH_HEADER_SIZE || !crunch_measure(data, &sizes) || sizes.packed > LARGEST_TRIED ||
        sizes.plain > LARGEST_TRIED)
        return 0;
    uint8_t *packed = calloc(sizes.packed, 1), *plain = malloc(sizes.plain);
    memcpy(packed, data, size < sizes.packed ? size : sizes.packed);
    crunch_undo(packed, plain, sizes);
    free(packed);
    free(plain);
    return 0;
}
