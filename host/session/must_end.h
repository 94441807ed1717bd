/* must_end.h: --must-end, with which a program that hangs fails its run. */
#ifndef HOST_SESSION_MUST_END_H
#define HOST_SESSION_MUST_END_H

#include "host/session/options.h"

/* Call at the end of a run. A headless one that has crashed or could not start has failed already, and
 * passes.
 */
bool must_end_check(const lor_machine *machine, const struct options *options, int64_t frames,
                    struct error *error);

#endif
