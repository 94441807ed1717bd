/* attributes.h: what an Amiga knows of a file besides its name and bytes, and the .uaem files in which
 * emulators keep that on a host.
 *
 * NAME.uaem lies beside NAME, and is one line: "-s--rwed 1993-03-01 14:30:59.50 a comment". */
#ifndef HOST_TREES_ATTRIBUTES_H
#define HOST_TREES_ATTRIBUTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { COMMENT_SIZE = 80, TICKS_PER_SECOND = 50, UAEM_SIZE = 512 };

#define UAEM_ENDING ".uaem"

/* All zeros is a file that allows everything, of the Amiga's first day. */
struct attributes {
    int64_t date; /* ticks since 1978 began, in local time */
    uint32_t protection;
    char comment[COMMENT_SIZE]; /* ISO 8859-1 */
};

/* Between a date and local seconds since 1970. */
int64_t date_of_seconds(int64_t seconds);
int64_t date_to_seconds(int64_t date);

/* 0 if there is no such moment. Months and days count from 1. */
int64_t date_of_parts(unsigned year, unsigned month, unsigned day, unsigned hour, unsigned minute,
                      unsigned second);

void attributes_set_comment(struct attributes *attributes, const char *text, size_t length);

bool uaem_is_name(const char *name);
/* False, with nothing changed, if the bytes are no such line. */
bool uaem_parse(const uint8_t *bytes, size_t size, struct attributes *attributes);
void uaem_print(char line[UAEM_SIZE], const struct attributes *attributes);

#endif
