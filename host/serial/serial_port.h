/* serial_port.h: the cable of --serial-port, between the machine and a far end.
 *
 * All that it does to the machine is lor_input(), between two fields, so a recording of those calls replays
 * the run. The machine holds each byte until the guest can take it (LOR_PATIENT), and so none is lost. */
#ifndef HOST_SERIAL_SERIAL_PORT_H
#define HOST_SERIAL_SERIAL_PORT_H

#include "host/input/input_list.h"
#include "host/session/options.h"

struct serial_port;

/* Notes where a client is to find it. The notes must outlive it. NULL on failure. */
struct serial_port *serial_port_open(lor_machine *machine, const struct options *options,
                                     const struct notes *notes, struct error *error);
void serial_port_close(struct serial_port *port);

/* Call before a field: gives the machine what has come, if `may_deliver`. `recording` may be NULL. In a
 * headless run it waits, while the line is open and idle, so that the guest's time goes no faster than the
 * far end's. */
void serial_port_feed(struct serial_port *port, bool may_deliver, struct input_writer *recording);

/* What the guest has sent. */
void serial_port_send(struct serial_port *port, const uint8_t *bytes, size_t size);

/* The machine has been put in another state, which may know nothing of the cable. */
void serial_port_plug_in_again(struct serial_port *port);

#endif
