/* errors.h: what IoErr() gives, and the words for it. */
#ifndef DOS_ERRORS_H
#define DOS_ERRORS_H

#include <stdint.h>

#include "amiga/packets.h"

int32_t Fault(int32_t error, const char *subject, char *buffer, int32_t capacity);
int32_t PrintFault(int32_t error, const char *subject);

#endif
