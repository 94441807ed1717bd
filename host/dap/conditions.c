/* conditions.c: whether a breakpoint that has been reached is to stop the machine. */
#include "host/dap/adapter.h"
#include "host/dap/variables.h"
#include "host/source/c_expression.h"

#include <stdio.h>
#include <string.h>

static const char *text_of(const struct breakpoint *b, const char *key)
{
    const char *text = json_string_value(json_object_get(b->asked, key));
    return text ? text : "";
}

/* An expression in braces stands for its value. */
static void log_message(struct dap *dap, const char *message)
{
    struct buffer line = { 0 };
    for (const char *open, *close; (open = strchr(message, '{')) && (close = strchr(open, '}'));
         message = close + 1) {
        char expression[MESSAGE_SIZE];
        struct variable variable;
        struct error error;
        snprintf(expression, sizeof expression, "%.*s", (int)(close - open - 1), open + 1);
        buffer_add(&line, message, (size_t)(open - message));
        if (variable_evaluate(&(struct viewer){ .dap = dap }, expression, &variable, &error))
            buffer_print(&line, "%s", variable.text);
        else
            buffer_print(&line, "<%s>", error.text);
    }
    say(dap, "%s%s", line.text ? line.text : "", message);
    buffer_free(&line);
}

/* A condition that cannot be worked out stops the machine, so that it is noticed. */
bool breakpoint_holds(struct dap *dap, const struct breakpoint *b)
{
    const char *condition = text_of(b, "condition"), *message = text_of(b, "logMessage");
    struct c_frame frame;
    struct error error;
    int64_t holds = true;
    if (*condition && c_frame_at(machine_of(dap), dap->info, 0, &frame) &&
        !c_evaluate(&frame, condition, &holds, &error)) {
        if (!dap->is_going_back)
            say(dap, "The condition '%.100s' cannot be worked out: %s", condition, error.text);
        return true;
    }
    if (holds && *message && !dap->is_going_back)
        log_message(dap, message);
    return holds && !*message;
}

static bool line_begins_at(const lor_machine *machine, const struct breakpoint *b, uint32_t pc)
{
    int line;
    uint32_t address;
    uint64_t runs;
    const char *path;
    for (size_t n = 0; (path = lor_debug_get_line(machine, n, &line, &address, &runs)); n++)
        if (address == pc && line == b->line && strcmp(path, b->path) == 0)
            return true;
    return false;
}

static bool function_begins_at(lor_machine *machine, const char *name, uint32_t pc)
{
    char underscored[MESSAGE_SIZE];
    uint32_t address;
    snprintf(underscored, sizeof underscored, "_%s", name);
    return (lor_debug_evaluate(machine, name, &address) == LOR_OK ||
            lor_debug_evaluate(machine, underscored, &address) == LOR_OK) &&
           address == pc;
}

static bool is_at(lor_machine *machine, const struct breakpoint *b, uint32_t pc)
{
    int64_t address;
    struct error ignored;
    switch (b->kind) {
    case BREAKPOINT_LINE: return line_begins_at(machine, b, pc);
    case BREAKPOINT_FUNCTION: return function_begins_at(machine, text_of(b, "name"), pc);
    case BREAKPOINT_INSTRUCTION:
        return read_address(b->asked, "instructionReference", &address, &ignored) && address == pc;
    default: return false;
    }
}

const struct breakpoint *breakpoint_at_entry(struct dap *dap)
{
    const struct breakpoints *all = &dap->breakpoints;
    uint32_t pc = 0;
    lor_debug_evaluate(machine_of(dap), "pc", &pc);
    for (const struct breakpoint *b = all->each; b < all->each + all->count; b++)
        if (b->number && is_at(machine_of(dap), b, pc) && breakpoint_holds(dap, b))
            return b;
    return NULL;
}
