/* bulk.h: work on the guest's memory that would take a 68000 seconds, and takes the host port next to none.
 */
#ifndef BUILTIN_BULK_H
#define BUILTIN_BULK_H

#include <stdint.h>

struct lor_machine;

/* Gives HOST_FAILED for an operation of any other kind. */
int32_t bulk_perform(struct lor_machine *m, uint32_t operation, const uint32_t *argument);

/* Holds the processor for a millisecond if a request has moved many bytes. Otherwise a loop of such requests
 * could keep the host in one field for minutes. */
void bulk_take_time(struct lor_machine *m, uint32_t size);

#endif
