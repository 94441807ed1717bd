/* coverage.h: how often each line has run, as a tracefile of lcov. Source: geninfo(1), "Files". */
#ifndef HOST_SOURCE_COVERAGE_H
#define HOST_SOURCE_COVERAGE_H

#include "host/source/sources.h"

/* Fails for a program that has no line numbers. */
bool coverage_check(const lor_machine *machine, struct error *error);

bool coverage_print(struct sources *sources, struct buffer *text, struct error *error);

#endif
