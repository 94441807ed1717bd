/* run.h: `lorraine run`, in a window or headless. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "host/session/options.h"

int run_command(int argc, char **argv);

/* The same for options that have been read. Returns the exit status. */
int run_with_options(struct options *options);

bool run_can_have_window(void);

#endif
