/* names.h: file names, as people read and mistype them. Strings that are returned are to free(), or NULL if
 * memory runs out. */
#ifndef HOST_BASE_NAMES_H
#define HOST_BASE_NAMES_H

#include "host/base/error.h"

#include <stddef.h>
#include <stdint.h>

/* An accent may be one character with its letter, or follow it as on a Mac. The comparisons take the two as
 * the same, and this gives the first form (NFC). It is NULL also where the name is to be used as it is: it is
 * ASCII or no UTF-8, or the build has no utf8proc. */
char *name_composed(const char *name);

/* Whether two names are spelt alike. */
bool name_same(const char *a, const char *b);

/* As strcmp(), but without regard to case, with "2" before "10", and with "a.adf" before "a 2.adf". */
int name_compare(const char *a, const char *b);

/* Without regard to case in the Latin, Greek and Cyrillic alphabets, or to the lean of slashes. */
bool name_equal(const char *a, const char *b);

/* Whether `part` is somewhere in the name, as name_equal() compares them. */
bool name_contains(const char *name, const char *part);

/* Steps over one character of UTF-8. A byte that is no such thing is taken as ISO 8859-1. */
uint32_t name_next_character(const char **name);

/* A copy that is UTF-8, with "?" for control characters, so that it is safe to show. */
char *name_printable(const char *name);

char *string_format(const char *format, ...) LIKE_PRINTF(1);

#endif
