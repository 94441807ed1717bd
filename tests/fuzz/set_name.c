/* Any bytes as a file's name in a library. Its stem and its tail are parts of it, in that order. */
#include "host/library/set_names.h"

#include <lorraine.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *name = calloc(1, size + 1);
    if (size)
        memcpy(name, data, size);
    struct set_name set = set_name_of(name);
    if (set.tail < name + set.stem_length || set.tail > name + strlen(name) || set.number < 0 ||
        set.number > LOR_MAX_DISKS || (set_name_is_playable(name) && !strchr(name, '.')))
        abort();
    free(name);
    return 0;
}
