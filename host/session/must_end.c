#include "host/session/must_end.h"

#include <inttypes.h>

bool must_end_check(const lor_machine *machine, const struct options *options, int64_t frames,
                    struct error *error)
{
    int64_t state = lor_get_program(machine, LOR_PROGRAM_STATE);
    bool is_under_way = state == LOR_PROGRAM_NONE || state == LOR_PROGRAM_RUNNING;
    if (state == LOR_PROGRAM_ENDED || (options->headless && !is_under_way))
        return true;
    const char *name = *lor_program_name(machine) ? lor_program_name(machine) : "the program";
    if (state == LOR_PROGRAM_NONE)
        return FAIL(error,
                    "--must-end: a program had not started after %" PRId64
                    " frames; only an executable, or a DOS disk under the built-in ROM, can be seen to end",
                    frames);
    return FAIL(error, "--must-end: %s had not ended after %" PRId64 " frames", name, frames);
}
