/* adapter.h: what the parts of the debug adapter share. */
#ifndef HOST_DAP_ADAPTER_H
#define HOST_DAP_ADAPTER_H

#include "host/dap/breakpoints.h"
#include "host/dap/dap.h"
#include "host/dap/messages.h"

/* There is one thread, and a frame's id is its depth plus 1. A stop of the Copper adds a frame on top. */
enum { CPU_THREAD = 1, COPPER_FRAME = 1000 };

enum dap_phase {
    DAP_IDLE,      /* no run has been asked for, or it has ended */
    DAP_LAUNCHING, /* the owner is to start it */
    DAP_LOADING,   /* the machine is on its way to the first instruction */
    DAP_AT_ENTRY,  /* and waits there until the editor has set its breakpoints */
    DAP_RUNNING,
    DAP_STOPPED
};

struct dap {
    struct dap_link link;
    enum dap_phase phase;
    bool is_initialized, is_configured, wants_run_ended, has_left;
    bool takes_invalidation; /* the editor understands that event */
    int first_line, first_column;

    json_t *launch_request; /* until it is answered */
    json_t *launch_words;   /* which `launch` borrows */
    struct dap_launch launch;
    bool stops_on_entry, ignores_breakpoints;
    struct buffer last_words; /* of Lorraine, before there is a machine */

    struct console *console; /* NULL while there is no machine */
    struct debug_info *info;
    int64_t first_frame;

    struct breakpoints breakpoints;
    bool is_pausing, is_going_back;
    char cause[MESSAGE_SIZE]; /* of the stop, in the console's words */
    struct {
        json_t *source;
        int line;
    } stop_line;         /* of the breakpoint that it is for; else NULL */
    struct buffer nodes; /* see variables.h */
};

struct request {
    struct dap *dap;
    const json_t *arguments; /* may be NULL */
    json_t *message, *body;  /* the request, and the body of its response */
    const char *event;       /* to follow the response, or NULL */
    struct error error;
};

/* False for a request that is malformed or cannot be met. */
typedef bool dap_handler(struct request *r);

static inline lor_machine *machine_of(const struct dap *dap)
{
    return dap->console->machine;
}

/* ---- dap.c ---- */

/* The error is NULL for a success. Both take over the body, which may be NULL. */
void send_response(struct dap *dap, const json_t *request, json_t *body, const char *error);
void send_event(struct dap *dap, const char *name, json_t *body);

/* A line for the editor's console. */
void say(struct dap *dap, const char *format, ...) LIKE_PRINTF(2);

/* ---- launch.c ---- */

dap_handler handle_launch, handle_attach, handle_terminate, handle_disconnect;

/* ---- running.c ---- */

dap_handler handle_configuration_done, handle_continue, handle_next, handle_step_in, handle_step_out,
    handle_step_back, handle_reverse_continue, handle_pause, handle_exception_info;

/* Tells the editor if the machine has stopped. */
void follow_machine(struct dap *dap);

/* Drops what holds only while the machine stands still. */
void forget_stop(struct dap *dap);

/* One of the console's commands, typed by the user. */
bool run_typed_command(struct request *r, const char *command, struct buffer *reply);

/* ---- stack.c ---- */

dap_handler handle_threads, handle_stack_trace, handle_source;

/* The depth of the request's "frameId", or 0 if it has none. */
bool read_depth(struct request *r, int *depth);

/* Adds "source", "line" and "column", under that first key, if a line has made the address. */
bool put_source_line(const struct dap *dap, json_t *object, const char *key, uint32_t address);

/* ---- inspection.c ---- */

dap_handler handle_scopes, handle_variables, handle_set_variable, handle_evaluate,
    handle_data_breakpoint_info;

/* ---- memory.c ---- */

dap_handler handle_read_memory, handle_write_memory, handle_disassemble;

/* ---- breakpoints.c ---- */

dap_handler handle_set_breakpoints, handle_set_function_breakpoints, handle_set_instruction_breakpoints,
    handle_set_data_breakpoints, handle_set_exception_breakpoints;

#endif
