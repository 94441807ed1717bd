/* debugging.h: a session's debugger: what --lint, --gdb, --bus-picture, --trace, --profile, --sections and
 * --coverage ask for, and what `lorraine debug` and `lorraine dap` work with. */
#ifndef HOST_INSPECT_DEBUGGING_H
#define HOST_INSPECT_DEBUGGING_H

#include "host/inspect/console.h"
#include "host/session/session.h"
#include "host/source/debug_info.h"

struct debugging;

/* A front end's own debugger, which is given its turns by whatever runs the session, as GDB is. */
struct debug_client {
    /* Between runs of the machine; it may wait a little. Returning false ends the run. */
    bool (*serve)(void *user, struct session *session, bool is_new);
    void (*part)(void *user); /* a session that it has been served in is being closed */
    void *user;
};

static inline bool debugging_is_wanted(const struct debug_options *options)
{
    return options->console || options->lint != LINT_OFF || options->gdb_port != OPTION_UNSET ||
           options->bus_picture || options->trace || options->profile || options->coverage ||
           options->sections || options->client;
}

/* Someone is there to stop the machine and look. */
static inline bool debugging_is_attended(const struct debug_options *options)
{
    return options->console || options->gdb_port != OPTION_UNSET || options->client;
}

/* Finds a lint rule that does not exist, before any file is opened. */
bool debugging_check(const struct debug_options *options, struct error *error);

/* The options and the notes must outlive it. NULL on failure. */
struct debugging *debugging_open(struct session *session, const struct options *options,
                                 const struct notes *notes, struct error *error);

/* Writes the files that are due at the end. It fails, too, if --lint=error has found anything. */
bool debugging_finish(struct debugging *debugging, struct error *error);
void debugging_close(struct debugging *debugging);

/* Call before each run of the machine. It talks with GDB or the client, and is false, perhaps after a short
 * wait, while the machine is to stand still. */
bool debugging_lets_run(struct debugging *debugging);

/* GDB or the client has asked for the run to end. */
bool debugging_is_killed(const struct debugging *debugging);

struct console *debugging_console(struct debugging *debugging);
struct debug_info *debugging_info(struct debugging *debugging);

/* Runs to the program's first instruction, or with no program stops where the machine is. */
bool debugging_go_to_start(struct debugging *debugging, struct error *error);

#endif
