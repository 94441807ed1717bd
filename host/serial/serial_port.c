#include "host/serial/serial_port.h"

#include "host/base/buffer.h"
#include "host/base/system.h"
#include "host/serial/far_end.h"

#include <stdlib.h>
#include <string.h>

enum { INCOMING_SIZE = 512, MOST_UNSENT = 1 << 20, UNPLUGGED = -1 };

struct serial_port {
    lor_machine *machine;
    const struct notes *notes;
    struct far_end *end; /* NULL for the loopback plug */
    int64_t lines;       /* as last given to the machine, or UNPLUGGED */

    uint8_t incoming[INCOMING_SIZE];
    int next, count;
    bool has_finished;

    struct buffer unsent;
    bool has_overflowed;

    bool keeps_time, is_busy;
    double field_due; /* by system_seconds() */
};

static struct far_end *open_far_end(const struct options *options, struct error *error)
{
    switch (options->serial_port) {
    case SERIAL_PORT_STDIO: return far_end_open_stdio(error);
    case SERIAL_PORT_PTY: return far_end_open_pty(error);
    default: return far_end_open_tcp((int)options->serial_tcp_port, error);
    }
}

struct serial_port *serial_port_open(lor_machine *machine, const struct options *options,
                                     const struct notes *notes, struct error *error)
{
    struct serial_port *port = calloc(1, sizeof *port);
    bool is_plug = options->serial_port == SERIAL_PORT_LOOPBACK;
    if (!(port || FAIL(error, "out of memory")) || !(is_plug || (port->end = open_far_end(options, error)))) {
        error_set(error, "--serial-port: %s", error->text);
        free(port);
        return NULL;
    }
    port->machine = machine;
    port->notes = notes;
    port->lines = UNPLUGGED;
    port->keeps_time = options->headless;
    if (port->end && port->end->name[0])
        note(notes, NOTE_WARNING, "the serial port is at %s", port->end->name);
    return port;
}

void serial_port_plug_in_again(struct serial_port *port)
{
    port->lines = UNPLUGGED;
}

/* ---- From the guest ---- */

static void send_unsent(struct serial_port *port)
{
    struct buffer *unsent = &port->unsent;
    size_t sent = port->end && unsent->size ? port->end->send(port->end, unsent->text, unsent->size) : 0;
    if (sent)
        memmove(unsent->text, unsent->text + sent, unsent->size -= sent);
}

void serial_port_send(struct serial_port *port, const uint8_t *bytes, size_t size)
{
    port->is_busy = port->end && port->end->is_connected && !port->unsent.size;
    if (!port->end || !port->end->send)
        return;
    if (port->unsent.size < MOST_UNSENT) {
        buffer_add(&port->unsent, bytes, size);
    } else if (!port->has_overflowed) {
        port->has_overflowed = true;
        note(port->notes, NOTE_WARNING, "nobody reads the serial port at %s, so what the guest sends is lost",
             port->end->name);
    }
    send_unsent(port);
}

/* ---- To the guest ---- */

static bool give(const struct serial_port *port, struct input_writer *recording, lor_input_kind kind,
                 int64_t value)
{
    if (lor_input(port->machine, LOR_NOW, kind, 0, value) != LOR_OK)
        return false;
    if (recording)
        input_writer_add(recording, lor_get(port->machine, LOR_TIME), kind, 0, value);
    return true;
}

/* In milliseconds. A field that took less than its own length leaves the rest for waiting. */
static int time_to_spare(struct serial_port *port)
{
    double length =
        (double)lor_get(port->machine, LOR_FRAME_LENGTH) / (double)lor_get(port->machine, LOR_CLOCK_RATE);
    double now = system_seconds();
    bool waits = port->keeps_time && !port->is_busy && port->field_due > now;
    int spare = waits ? (int)(1000 * (port->field_due - now)) : 0;
    port->field_due = (waits ? port->field_due : now) + length;
    port->is_busy = false;
    return spare;
}

static void receive(struct serial_port *port)
{
    int size = port->end->receive(port->end, port->incoming, INCOMING_SIZE, time_to_spare(port));
    port->has_finished = size == FAR_END_FINISHED;
    port->next = 0;
    port->count = port->has_finished ? 0 : size;
    if (size > 0)
        port->field_due = 0;
}

void serial_port_feed(struct serial_port *port, bool may_deliver, struct input_writer *recording)
{
    if (may_deliver && port->end && !port->has_finished && port->next == port->count)
        receive(port);
    int64_t lines =
        !port->end ? LOR_LOOPBACK : LOR_PATIENT | LOR_DSR | LOR_CTS | (port->end->is_connected ? LOR_CD : 0);
    if (lines != port->lines && give(port, recording, LOR_INPUT_HANDSHAKE, lines))
        port->lines = lines;
    while (may_deliver && port->next < port->count &&
           give(port, recording, LOR_INPUT_SERIAL, port->incoming[port->next]))
        port->next++;
    send_unsent(port);
}

/* A client that has only just come still gets what has been kept for it. */
void serial_port_close(struct serial_port *port)
{
    if (!port)
        return;
    if (port->end && port->unsent.size)
        port->end->receive(port->end, port->incoming, INCOMING_SIZE, 0);
    send_unsent(port);
    if (port->end)
        port->end->close(port->end);
    buffer_free(&port->unsent);
    free(port);
}
