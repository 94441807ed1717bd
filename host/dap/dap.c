/* dap.c: the table of requests, and their answers. */
#include "host/base/numbers.h"
#include "host/dap/adapter.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The built-in ROM has loaded a program long before this. Until then requests are left to wait, so that a
 * breakpoint is answered with its place and not with a promise. */
enum { FIELDS_OF_PATIENCE = 100 };

/* ---- Telling ---- */

void send_response(struct dap *dap, const json_t *request, json_t *body, const char *error)
{
    const char *command = json_string_value(json_object_get(request, "command"));
    json_t *response = json_pack("{s:s}", "type", "response");
    put_number(response, "request_seq", json_integer_value(json_object_get(request, "seq")));
    put_text(response, "command", command ? command : "");
    put_switch(response, "success", !error);
    if (error) {
        json_decref(body);
        put_text(response, "message", error);
        body = json_object();
    }
    if (body)
        json_object_set_new(response, "body", body);
    dap_link_send(&dap->link, response);
}

void send_event(struct dap *dap, const char *name, json_t *body)
{
    dap_link_send(&dap->link, json_pack("{s:s, s:s, s:o}", "type", "event", "event", name, "body",
                                        body ? body : json_object()));
}

void dap_print(struct dap *dap, enum dap_speaker speaker, const char *text)
{
    if (speaker == DAP_LORRAINE && dap->launch_request) {
        dap->last_words.size = 0;
        buffer_print(&dap->last_words, "%s", text);
    }
    json_t *body = json_pack("{s:s}", "category", speaker == DAP_GUEST ? "stdout" : "console");
    put_text(body, "output", text);
    send_event(dap, "output", body);
}

void say(struct dap *dap, const char *format, ...)
{
    char line[MESSAGE_SIZE + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line - 1, format, arguments);
    va_end(arguments);
    memcpy(line + strlen(line), "\n", sizeof "\n");
    dap_print(dap, DAP_LORRAINE, line);
}

/* ---- Requests ---- */

static void put_capabilities(json_t *body)
{
    static const char *const supported[] = {
        "supportsConfigurationDoneRequest",
        "supportsTerminateRequest",
        "supportsStepBack",
        "supportsSteppingGranularity",
        "supportsConditionalBreakpoints",
        "supportsLogPoints",
        "supportsFunctionBreakpoints",
        "supportsInstructionBreakpoints",
        "supportsDataBreakpoints",
        "supportsDataBreakpointBytes",
        "supportsExceptionInfoRequest",
        "supportsEvaluateForHovers",
        "supportsSetVariable",
        "supportsValueFormattingOptions",
        "supportsReadMemoryRequest",
        "supportsWriteMemoryRequest",
        "supportsDisassembleRequest",
    };
    for (size_t n = 0; n < LENGTH_OF(supported); n++)
        put_switch(body, supported[n], true);
    breakpoints_list_filters(put_list(body, "exceptionBreakpointFilters"));
}

static bool handle_initialize(struct request *r)
{
    struct dap *dap = r->dap;
    bool lines_from_1 = true, columns_from_1 = true;
    const char *path_format = "path";
    if (dap->is_initialized)
        return FAIL(&r->error, "'initialize' has come already");
    if (!read_switch(r->arguments, "linesStartAt1", &lines_from_1, &r->error) ||
        !read_switch(r->arguments, "columnsStartAt1", &columns_from_1, &r->error) ||
        !read_switch(r->arguments, "supportsInvalidatedEvent", &dap->takes_invalidation, &r->error) ||
        !read_text(r->arguments, "pathFormat", &path_format, &r->error))
        return false;
    if (strcmp(path_format, "path") != 0)
        return FAIL(&r->error, "files can be named only by their paths");
    dap->first_line = lines_from_1;
    dap->first_column = columns_from_1;
    dap->is_initialized = true;
    put_capabilities(r->body);
    breakpoints_begin(dap);
    r->event = "initialized";
    return true;
}

enum need { NEEDS_NOTHING, NEEDS_GREETING, NEEDS_MACHINE, NEEDS_STOP };

static const struct command {
    const char *name;
    dap_handler *handle;
    enum need need;
} commands[] = {
    { "initialize", handle_initialize, NEEDS_NOTHING },
    { "disconnect", handle_disconnect, NEEDS_NOTHING },
    { "launch", handle_launch, NEEDS_GREETING },
    { "attach", handle_attach, NEEDS_GREETING },
    { "terminate", handle_terminate, NEEDS_GREETING },
    { "configurationDone", handle_configuration_done, NEEDS_GREETING },
    { "setBreakpoints", handle_set_breakpoints, NEEDS_GREETING },
    { "setFunctionBreakpoints", handle_set_function_breakpoints, NEEDS_GREETING },
    { "setInstructionBreakpoints", handle_set_instruction_breakpoints, NEEDS_GREETING },
    { "setDataBreakpoints", handle_set_data_breakpoints, NEEDS_GREETING },
    { "setExceptionBreakpoints", handle_set_exception_breakpoints, NEEDS_GREETING },
    { "threads", handle_threads, NEEDS_GREETING },
    { "source", handle_source, NEEDS_GREETING },
    { "pause", handle_pause, NEEDS_MACHINE },
    { "stackTrace", handle_stack_trace, NEEDS_MACHINE },
    { "scopes", handle_scopes, NEEDS_MACHINE },
    { "variables", handle_variables, NEEDS_MACHINE },
    { "evaluate", handle_evaluate, NEEDS_MACHINE },
    { "dataBreakpointInfo", handle_data_breakpoint_info, NEEDS_MACHINE },
    { "readMemory", handle_read_memory, NEEDS_MACHINE },
    { "writeMemory", handle_write_memory, NEEDS_MACHINE },
    { "disassemble", handle_disassemble, NEEDS_MACHINE },
    { "setVariable", handle_set_variable, NEEDS_STOP },
    { "exceptionInfo", handle_exception_info, NEEDS_STOP },
    { "continue", handle_continue, NEEDS_MACHINE },
    { "next", handle_next, NEEDS_STOP },
    { "stepIn", handle_step_in, NEEDS_STOP },
    { "stepOut", handle_step_out, NEEDS_STOP },
    { "stepBack", handle_step_back, NEEDS_STOP },
    { "reverseContinue", handle_reverse_continue, NEEDS_STOP },
};

static bool meets_need(struct request *r, enum need need)
{
    const struct dap *dap = r->dap;
    if (need >= NEEDS_GREETING && !dap->is_initialized)
        return FAIL(&r->error, "'initialize' must come first");
    if (need >= NEEDS_MACHINE && !dap->console)
        return FAIL(&r->error, "no program is running");
    bool stands_still = dap->phase == DAP_STOPPED || dap->phase == DAP_AT_ENTRY;
    return need < NEEDS_STOP || stands_still || FAIL(&r->error, "the machine is running; pause it first");
}

static bool serve(struct request *r)
{
    const char *type = NULL, *name = NULL;
    int64_t number = NEEDED;
    if (!read_text(r->message, "type", &type, &r->error) ||
        !read_text(r->message, "command", &name, &r->error) ||
        !read_number(r->message, "seq", 0, INT64_MAX, &number, &r->error))
        return false;
    if (strcmp(type, "request") != 0)
        return FAIL(&r->error, "only requests are expected");
    r->arguments = json_object_get(r->message, "arguments");
    /* Lua cannot tell an empty object from an empty list, and Lisp cannot tell it from nothing. */
    bool is_empty =
        json_is_null(r->arguments) || (json_is_array(r->arguments) && !json_array_size(r->arguments));
    if (r->arguments && !is_empty && !json_is_object(r->arguments))
        return FAIL(&r->error, "'arguments' must be an object");
    for (const struct command *command = commands; command < commands + LENGTH_OF(commands); command++)
        if (strcmp(command->name, name) == 0)
            return meets_need(r, command->need) && command->handle(r);
    return FAIL(&r->error, "the request '%.40s' is not supported", name);
}

static void answer(struct dap *dap, json_t *message)
{
    struct request request = { .dap = dap, .message = message, .body = json_object() };
    bool ok = serve(&request);
    if (message == dap->launch_request)
        json_decref(request.body); /* the answer waits for the machine */
    else
        send_response(dap, message, request.body, ok ? NULL : request.error.text);
    if (ok && request.event)
        send_event(dap, request.event, NULL);
    json_decref(message);
}

static bool can_answer(const struct dap *dap)
{
    if (dap->has_left || dap->phase == DAP_LAUNCHING || dap->wants_run_ended)
        return false;
    return dap->phase != DAP_LOADING || !dap->console ||
           lor_get(machine_of(dap), LOR_FRAME) - dap->first_frame > FIELDS_OF_PATIENCE;
}

bool dap_work(struct dap *dap)
{
    for (follow_machine(dap); can_answer(dap); follow_machine(dap)) {
        json_t *message;
        struct error error;
        switch (dap_link_take(&dap->link, &message, &error)) {
        case DAP_NOTHING_YET: return true;
        case DAP_NONSENSE: send_response(dap, NULL, NULL, error.text); break;
        case DAP_MESSAGE: answer(dap, message); break;
        }
    }
    return false;
}

/* ---- The conversation ---- */

struct dap *dap_create(void)
{
    return calloc(1, sizeof(struct dap));
}

void dap_destroy(struct dap *dap)
{
    if (!dap)
        return;
    dap_detach(dap);
    breakpoints_free(&dap->breakpoints);
    json_decref(dap->launch_request);
    json_decref(dap->launch_words);
    buffer_free(&dap->last_words);
    dap_link_free(&dap->link);
    free(dap);
}

void dap_receive(struct dap *dap, const void *bytes, size_t size)
{
    buffer_add(&dap->link.incoming, bytes, size);
}

struct buffer *dap_outgoing(struct dap *dap)
{
    return &dap->link.outgoing;
}

bool dap_wants_run_ended(const struct dap *dap)
{
    return dap->wants_run_ended;
}

bool dap_has_left(const struct dap *dap)
{
    return dap->has_left;
}
