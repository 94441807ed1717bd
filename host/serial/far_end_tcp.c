#include "host/base/loopback.h"
#include "host/serial/far_end.h"

#include <stdio.h>
#include <stdlib.h>

struct tcp_end {
    struct far_end end;
    struct loopback port;
    bool is_talking; /* a client that has said all it will may still be listening */
};

static bool take_next_client(struct tcp_end *tcp, int wait)
{
    struct loopback next = tcp->port;
    if (!loopback_accept(&next, wait))
        return false;
    loopback_hang_up(&tcp->port);
    tcp->port = next;
    return true;
}

static int receive_bytes(struct far_end *end, uint8_t *bytes, int capacity, int wait)
{
    struct tcp_end *tcp = (struct tcp_end *)end;
    int size = 0;
    if (tcp->is_talking)
        size = loopback_receive(&tcp->port, bytes, capacity, wait);
    else if (!take_next_client(tcp, wait))
        return 0;
    end->is_connected = tcp->is_talking = size >= 0;
    return size > 0 ? size : 0;
}

static size_t send_bytes(struct far_end *end, const char *bytes, size_t size)
{
    struct tcp_end *tcp = (struct tcp_end *)end;
    if (tcp->port.client == NO_SOCKET)
        return 0;
    if (loopback_send(&tcp->port, bytes, size))
        return size;
    loopback_hang_up(&tcp->port);
    end->is_connected = tcp->is_talking = false;
    return 0;
}

static void close_end(struct far_end *end)
{
    loopback_close(&((struct tcp_end *)end)->port);
    free(end);
}

struct far_end *far_end_open_tcp(int port, struct error *error)
{
    struct tcp_end *tcp = calloc(1, sizeof *tcp);
    if (!(tcp || FAIL(error, "out of memory")) || !loopback_open(&tcp->port, port, error)) {
        free(tcp);
        return NULL;
    }
    tcp->end = (struct far_end){ .receive = receive_bytes, .send = send_bytes, .close = close_end };
    snprintf(tcp->end.name, sizeof tcp->end.name, "127.0.0.1:%d", tcp->port.port);
    return &tcp->end;
}
