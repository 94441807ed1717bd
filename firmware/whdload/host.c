#include "whdload/whdload.h"

NOINLINE int32_t ask_host(enum host_operation operation, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return host_request(operation, a, b, c, d);
}

int32_t host_bulk(enum host_operation operation, const void *to, const void *from, uint32_t size)
{
    return ask_host(operation, (uint32_t)to, (uint32_t)from, size, 0);
}

void host_fill(void *to, uint8_t byte, uint32_t size)
{
    ask_host(HOST_FILL, (uint32_t)to, byte, size, 0);
}
