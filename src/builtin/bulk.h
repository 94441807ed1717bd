/* bulk.h: work on the guest's memory that would take a 68000 seconds, and takes the host port none. */
#ifndef BUILTIN_BULK_H
#define BUILTIN_BULK_H

#include <stdint.h>

struct lor_machine;

/* Gives HOST_FAILED for an operation of any other kind. */
int32_t bulk_perform(struct lor_machine *m, uint32_t operation, const uint32_t *argument);

#endif
