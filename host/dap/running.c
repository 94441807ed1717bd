/* running.c: setting the machine going, and telling why it has stopped. */
#include "host/dap/adapter.h"

#include <string.h>

void forget_stop(struct dap *dap)
{
    json_decref(dap->stop_line.source);
    dap->stop_line.source = NULL;
    dap->cause[0] = '\0';
    buffer_free(&dap->nodes);
}

/* ---- Stops ---- */

/* `breakpoint` may be NULL. */
static void tell_of_stop(struct dap *dap, const char *reason, const struct breakpoint *breakpoint)
{
    json_t *body =
        json_pack("{s:s, s:i, s:b}", "reason", reason, "threadId", CPU_THREAD, "allThreadsStopped", true);
    if (dap->cause[0]) {
        put_text(body, "description", dap->cause);
        put_text(body, "text", dap->cause);
    }
    if (breakpoint && breakpoint->kind != BREAKPOINT_EXCEPTION)
        json_array_append_new(put_list(body, "hitBreakpointIds"), json_integer(breakpoint->id));
    if (breakpoint && breakpoint->kind == BREAKPOINT_LINE) {
        dap->stop_line.source = json_incref(breakpoint->source);
        dap->stop_line.line = breakpoint->line;
    }
    dap->phase = DAP_STOPPED;
    dap->is_pausing = false;
    send_event(dap, "stopped", body);
}

static const char *reason_for(const struct dap *dap, lor_stop stop)
{
    switch (stop) {
    case LOR_STOP_DONE: return dap->is_pausing ? "pause" : "step";
    case LOR_STOP_WATCH: return "data breakpoint";
    case LOR_STOP_FAULT: return "exception";
    case LOR_STOP_HISTORY: return "entry";
    default: return "breakpoint";
    }
}

/* An editor shows the line that it has stopped at, but not who has written the data. */
static void report_stop(struct dap *dap)
{
    lor_stop stop = (lor_stop)lor_debug_get(machine_of(dap), LOR_DEBUG_STOP);
    const struct breakpoint *breakpoint =
        breakpoint_numbered(dap, (int)lor_debug_get(machine_of(dap), LOR_DEBUG_STOP_BREAK));
    if (dap->cause[0] && stop != LOR_STOP_BREAK)
        say(dap, "%s", dap->cause);
    tell_of_stop(dap, breakpoint ? breakpoint_reason(breakpoint) : reason_for(dap, stop), breakpoint);
}

static void arrive(struct dap *dap)
{
    struct error error;
    dap->phase = DAP_AT_ENTRY;
    if (dap->ignores_breakpoints)
        return;
    if (!console_order(dap->console, &error, "history on"))
        say(dap, "%s", error.text);
    breakpoints_place(dap);
}

/* The machine was at its first instruction before any break was set, so one there is looked for by hand. */
static void leave_entry(struct dap *dap)
{
    struct error error;
    const struct breakpoint *breakpoint = breakpoint_at_entry(dap);
    if (dap->is_pausing || (dap->stops_on_entry && !dap->ignores_breakpoints))
        tell_of_stop(dap, dap->is_pausing ? "pause" : "entry", NULL);
    else if (breakpoint)
        tell_of_stop(dap, breakpoint_reason(breakpoint), breakpoint);
    else if (console_order(dap->console, &error, "continue"))
        dap->phase = DAP_RUNNING;
    else
        tell_of_stop(dap, "entry", NULL);
}

void follow_machine(struct dap *dap)
{
    if (!dap->console || console_is_running(dap->console))
        return;
    if (dap->phase == DAP_LOADING)
        arrive(dap);
    if (dap->phase == DAP_AT_ENTRY && dap->is_configured)
        leave_entry(dap);
    else if (dap->phase == DAP_RUNNING)
        report_stop(dap);
}

bool handle_configuration_done(struct request *r)
{
    r->dap->is_configured = true;
    return true;
}

bool handle_exception_info(struct request *r)
{
    bool is_fault = lor_debug_get(machine_of(r->dap), LOR_DEBUG_STOP) == LOR_STOP_FAULT;
    if (!is_fault && !after_word(r->dap->cause, "lint"))
        return FAIL(&r->error, "the machine has not stopped for a fault or a warning");
    put_text(r->body, "exceptionId", is_fault ? "fault" : "lint");
    put_text(r->body, "description", r->dap->cause);
    put_text(r->body, "breakMode", "always");
    return true;
}

/* ---- Going ---- */

static bool go(struct request *r, const char *command)
{
    struct dap *dap = r->dap;
    forget_stop(dap);
    dap->is_going_back = after_word(command, "back") != NULL;
    bool ok = console_order(dap->console, &r->error, "%s", command);
    dap->is_going_back = false;
    if (ok)
        dap->phase = DAP_RUNNING;
    return ok;
}

static bool has_line(const struct dap *dap, uint32_t address)
{
    int line;
    return lor_debug_line_at(machine_of(dap), address, &line) != NULL;
}

static bool is_in_a_line(const struct dap *dap)
{
    uint32_t pc;
    return lor_debug_evaluate(machine_of(dap), "pc", &pc) == LOR_OK && has_line(dap, pc);
}

static bool was_called_from_a_line(const struct dap *dap)
{
    uint32_t address, registers[16];
    for (int depth = 0; lor_debug_get_caller(machine_of(dap), depth, &address, registers); depth++)
        if (has_line(dap, address))
            return true;
    return false;
}

/* Where there is no source, a step is an instruction. */
static bool step(struct request *r, bool has_source, const char *by_line, const char *by_instruction)
{
    const char *granularity = "statement";
    return read_text(r->arguments, "granularity", &granularity, &r->error) &&
           go(r, has_source && strcmp(granularity, "instruction") != 0 ? by_line : by_instruction);
}

bool handle_continue(struct request *r)
{
    put_switch(r->body, "allThreadsContinued", true);
    return console_is_running(r->dap->console) || go(r, "continue");
}

bool handle_next(struct request *r)
{
    return step(r, is_in_a_line(r->dap), "statement over", "next");
}

bool handle_step_in(struct request *r)
{
    return step(r, is_in_a_line(r->dap), "statement", "step");
}

bool handle_step_out(struct request *r)
{
    return step(r, was_called_from_a_line(r->dap), "statement out", "finish");
}

bool handle_step_back(struct request *r)
{
    return step(r, is_in_a_line(r->dap) || was_called_from_a_line(r->dap), "back statement", "back step");
}

bool handle_reverse_continue(struct request *r)
{
    return go(r, "back continue");
}

bool handle_pause(struct request *r)
{
    r->dap->is_pausing = r->dap->phase != DAP_STOPPED;
    return console_order(r->dap->console, &r->error, "pause");
}

bool run_typed_command(struct request *r, const char *command, struct buffer *reply)
{
    struct dap *dap = r->dap;
    bool was_stopped = dap->phase == DAP_STOPPED;
    char cause[sizeof dap->cause];
    memcpy(cause, dap->cause, sizeof cause);
    dap->cause[0] = '\0';
    dap->is_going_back = after_word(command, "back") != NULL;
    dap->console->capture = reply;
    bool ok = console_command(dap->console, command, &r->error);
    dap->console->capture = NULL;
    bool has_moved =
        console_is_running(dap->console) || (ok && (dap->is_going_back || after_word(command, "slot")));
    dap->is_going_back = false;
    if (was_stopped && has_moved) {
        memcpy(cause, dap->cause, sizeof cause);
        forget_stop(dap);
        dap->phase = DAP_RUNNING;
        send_event(dap, "continued", json_pack("{s:i}", "threadId", CPU_THREAD));
    } else if (was_stopped && ok && !reply->size && dap->takes_invalidation) {
        r->event = "invalidated"; /* those that change something say nothing */
    }
    memcpy(dap->cause, cause, sizeof cause);
    return ok;
}
