#include "host/serial/far_end.h"

#ifndef _WIN32

#include "host/base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { LAST_WORDS_LOOKS = 25, LAST_WORDS_PAUSE = 10 /* ms */ };

struct terminal_end {
    struct far_end end;
    int descriptor;
    int slave; /* of a pseudo-terminal: held open, so that clients can come and go */
    bool has_settings;
    struct termios settings; /* of the user's terminal, to put back */
};

static bool has_input(int descriptor, int wait)
{
    return poll(&(struct pollfd){ .fd = descriptor, .events = POLLIN }, 1, wait) > 0;
}

static int receive_bytes(struct far_end *end, uint8_t *bytes, int capacity, int wait)
{
    int descriptor = ((struct terminal_end *)end)->descriptor;
    if (!has_input(descriptor, wait))
        return 0;
    ssize_t size = read(descriptor, bytes, (size_t)capacity);
    return size > 0 ? (int)size : size < 0 && (errno == EINTR || errno == EAGAIN) ? 0 : FAR_END_FINISHED;
}

static struct terminal_end *create_end(void (*close_end)(struct far_end *), struct error *error)
{
    struct terminal_end *terminal = calloc(1, sizeof *terminal);
    if (terminal)
        terminal->end =
            (struct far_end){ .receive = receive_bytes, .close = close_end, .is_connected = true };
    else
        error_set(error, "out of memory");
    return terminal;
}

/* ---- Standard input ---- */

static void close_stdio(struct far_end *end)
{
    struct terminal_end *terminal = (struct terminal_end *)end;
    if (terminal->has_settings)
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal->settings);
    free(terminal);
}

/* Keys go out as they are struck, and the guest does the echoing. Ctrl-C still stops the run. */
struct far_end *far_end_open_stdio(struct error *error)
{
    struct terminal_end *terminal = create_end(close_stdio, error);
    if (!terminal)
        return NULL;
    terminal->descriptor = STDIN_FILENO;
    terminal->has_settings = tcgetattr(STDIN_FILENO, &terminal->settings) == 0;
    struct termios keys = terminal->settings;
    keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    keys.c_iflag &= ~(tcflag_t)(ICRNL | IXON);
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    if (terminal->has_settings)
        tcsetattr(STDIN_FILENO, TCSANOW, &keys);
    return &terminal->end;
}

/* ---- A pseudo-terminal ---- */

static size_t send_bytes(struct far_end *end, const char *bytes, size_t size)
{
    ssize_t sent = write(((struct terminal_end *)end)->descriptor, bytes, size);
    return sent > 0 ? (size_t)sent : 0;
}

/* What a client has not yet read is lost with the terminal, so it is given a moment. */
static void close_pty(struct far_end *end)
{
    struct terminal_end *terminal = (struct terminal_end *)end;
    for (int look = 0; look < LAST_WORDS_LOOKS && has_input(terminal->slave, 0); look++)
        system_sleep(LAST_WORDS_PAUSE);
    if (terminal->slave >= 0)
        close(terminal->slave);
    if (terminal->descriptor >= 0)
        close(terminal->descriptor);
    free(terminal);
}

static bool open_pair(struct terminal_end *terminal)
{
    int master = terminal->descriptor = posix_openpt(O_RDWR | O_NOCTTY);
    const char *path = master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 ? ptsname(master) : NULL;
    terminal->slave = path ? open(path, O_RDWR | O_NOCTTY) : -1;
    struct termios raw;
    if (terminal->slave < 0 || tcgetattr(terminal->slave, &raw) != 0)
        return false;
    snprintf(terminal->end.name, sizeof terminal->end.name, "%s", path);
    cfmakeraw(&raw);
    return tcsetattr(terminal->slave, TCSANOW, &raw) == 0 && fcntl(master, F_SETFL, O_NONBLOCK) == 0;
}

struct far_end *far_end_open_pty(struct error *error)
{
    struct terminal_end *terminal = create_end(close_pty, error);
    if (!terminal)
        return NULL;
    terminal->end.send = send_bytes;
    if (open_pair(terminal))
        return &terminal->end;
    error_set(error, "no pseudo-terminal can be had: %s", strerror(errno));
    close_pty(&terminal->end);
    return NULL;
}

#endif
