#include "host/base/loopback.h"

#include <string.h>

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#define poll WSAPoll
#define EXCLUSIVE_REBINDING SO_EXCLUSIVEADDRUSE
typedef SOCKET socket_handle;
#else
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>
#define closesocket close
#define EXCLUSIVE_REBINDING SO_REUSEADDR
typedef int socket_handle;
#endif

#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

enum { LONGEST_SEND_WAIT = 10000, SENT_AT_ONCE = 1024 };

static const char *last_failure(void)
{
#ifdef _WIN32
    return WSAGetLastError() == WSAEADDRINUSE ? "Address already in use" : "the port cannot be opened";
#else
    return strerror(errno);
#endif
}

static void switch_on(socket_handle handle, int level, int option)
{
    const int on = 1;
    setsockopt(handle, level, option, (const char *)&on, sizeof on);
}

static bool is_ready(intptr_t handle, short event, int wait)
{
    struct pollfd wanted = { .fd = (socket_handle)handle, .events = event };
    return poll(&wanted, 1, wait) > 0;
}

bool loopback_open(struct loopback *loopback, int port, struct error *error)
{
#ifdef _WIN32
    WSADATA details;
    WSAStartup(MAKEWORD(2, 2), &details);
#endif
    struct sockaddr_in address = { .sin_family = AF_INET, .sin_port = htons((uint16_t)port) };
    socklen_t size = sizeof address;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socket_handle handle = socket(AF_INET, SOCK_STREAM, 0);
    *loopback = (struct loopback){ (intptr_t)handle, NO_SOCKET, port };
    if (loopback->listener == NO_SOCKET)
        return FAIL(error, "port %d: %s", port, last_failure());
    switch_on(handle, SOL_SOCKET, EXCLUSIVE_REBINDING);
    if (bind(handle, (struct sockaddr *)&address, size) != 0 || listen(handle, 1) != 0 ||
        getsockname(handle, (struct sockaddr *)&address, &size) != 0) {
        error_set(error, "port %d: %s", port, last_failure());
        loopback_close(loopback);
        return false;
    }
    loopback->port = ntohs(address.sin_port);
    return true;
}

void loopback_close(struct loopback *loopback)
{
    loopback_hang_up(loopback);
    if (loopback->listener != NO_SOCKET)
        closesocket((socket_handle)loopback->listener);
    loopback->listener = NO_SOCKET;
}

bool loopback_accept(struct loopback *loopback, int wait)
{
    if (!is_ready(loopback->listener, POLLIN, wait))
        return false;
    loopback->client = (intptr_t)accept((socket_handle)loopback->listener, NULL, NULL);
    if (loopback->client != NO_SOCKET)
        switch_on((socket_handle)loopback->client, IPPROTO_TCP, TCP_NODELAY);
    return loopback->client != NO_SOCKET;
}

int loopback_receive(struct loopback *loopback, uint8_t *bytes, int capacity, int wait)
{
    if (!is_ready(loopback->client, POLLIN, wait))
        return 0;
    int size = (int)recv((socket_handle)loopback->client, (char *)bytes, (unsigned)capacity, 0);
    return size > 0 ? size : -1;
}

bool loopback_send(struct loopback *loopback, const char *bytes, size_t size)
{
    while (size && is_ready(loopback->client, POLLOUT, LONGEST_SEND_WAIT)) {
        unsigned part = size < SENT_AT_ONCE ? (unsigned)size : SENT_AT_ONCE;
        int sent = (int)send((socket_handle)loopback->client, bytes, part, MSG_NOSIGNAL);
        if (sent <= 0)
            break;
        bytes += sent;
        size -= (size_t)sent;
    }
    return size == 0;
}

void loopback_hang_up(struct loopback *loopback)
{
    if (loopback->client != NO_SOCKET)
        closesocket((socket_handle)loopback->client);
    loopback->client = NO_SOCKET;
}
