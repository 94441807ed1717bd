#include "host/volumes/change_list.h"

#include "amiga/packets.h"
#include "host/base/numbers.h"

#include <string.h>

enum { AT_KIND = 0, AT_NUMBER = 1, AT_PATH_LENGTH = 9, AT_DATA_SIZE = 10, HEAD_SIZE = 14 };

int change_list_add(void *user, const struct change *change)
{
    struct buffer *list = user;
    uint8_t head[HEAD_SIZE] = {
        [AT_KIND] = (uint8_t)change->kind, [AT_PATH_LENGTH] = (uint8_t)strlen(change->path)
    };
    put_quad(head + AT_NUMBER, (uint64_t)change->number);
    put_long(head + AT_DATA_SIZE, (uint32_t)change->size);
    buffer_add(list, head, sizeof head);
    buffer_add(list, change->path, (size_t)head[AT_PATH_LENGTH] + 1);
    buffer_add(list, change->data, change->size);
    buffer_add(list, "", 1);
    return list->failed ? ERROR_NO_FREE_STORE : 0;
}

/* Returns how many bytes it takes, or 0 if they are no change. */
static size_t take_change(const uint8_t *bytes, size_t size, struct change *change)
{
    if (size < HEAD_SIZE)
        return 0;
    size_t data_at = (size_t)HEAD_SIZE + bytes[AT_PATH_LENGTH] + 1,
           data_size = get_long(bytes + AT_DATA_SIZE);
    if (data_at >= size || data_size >= size - data_at || bytes[data_at - 1] || bytes[data_at + data_size])
        return 0;
    *change = (struct change){ bytes[AT_KIND], (const char *)bytes + HEAD_SIZE,
                               (int64_t)get_quad(bytes + AT_NUMBER), bytes + data_at, data_size };
    return data_at + data_size + 1;
}

bool change_list_make(const uint8_t *bytes, size_t size, struct tree *tree)
{
    for (size_t at = 0, taken; at < size; at += taken) {
        struct change change;
        if (!(taken = take_change(bytes + at, size - at, &change)) || tree_change(tree, &change))
            return false;
    }
    return true;
}
