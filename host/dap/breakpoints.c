#include "host/base/numbers.h"
#include "host/base/system.h"
#include "host/dap/adapter.h"

#include <stdlib.h>
#include <string.h>

static const struct filter {
    const char *name, *label, *description; /* the first is also the console's word */
    bool is_usual;
} filters[] = {
    { "fault", "CPU faults", "Before an address error, illegal instruction or the like outside the ROM",
      true },
    { "lint", "Lint warnings", "At a misuse of the hardware or of memory", false },
};

static const char *path_of(const json_t *source)
{
    return json_string_value(json_object_get(source, "path"));
}

/* ---- Into the console's breaks ---- */

static bool set_line(struct dap *dap, struct breakpoint *b, struct error *error)
{
    int64_t line = NEEDED;
    if (!read_number(b->asked, "line", dap->first_line, INT32_MAX - 1, &line, error) ||
        !console_order(dap->console, error, "break %s:%d", b->path, (int)line + 1 - dap->first_line))
        return false;
    b->line = (int)lor_debug_get(machine_of(dap), LOR_DEBUG_NEWEST_LINE);
    return true;
}

/* The name may be anything that the console's `break` takes. Some compilers put "_" before a function's. */
static bool set_function(struct dap *dap, const struct breakpoint *b, struct error *error)
{
    const char *name = NULL;
    struct error ignored;
    return read_text(b->asked, "name", &name, error) &&
           (name[strspn(name, " \t\r\n")] || FAIL(error, "it has no name")) &&
           (console_order(dap->console, error, "break %s", name) ||
            console_order(dap->console, &ignored, "break _%s", name));
}

static bool set_instruction(struct dap *dap, const struct breakpoint *b, struct error *error)
{
    int64_t address;
    return read_address(b->asked, "instructionReference", &address, error) &&
           console_order(dap->console, error, "break %u", (unsigned)address);
}

/* A watch would miss the Copper's writes to a register. Of a pointer, the low half is written last. */
static bool set_data(struct dap *dap, const struct breakpoint *b, struct error *error)
{
    enum { CUSTOM_BASE = 0xDFF000, CUSTOM_SIZE = 0x200 };
    const char *id = NULL, *access = "write";
    char *end;
    if (!read_text(b->asked, "dataId", &id, error) || !read_text(b->asked, "accessType", &access, error))
        return false;
    unsigned address = (unsigned)strtoul(id, &end, 16),
             size = *end == '/' ? (unsigned)strtoul(end + 1, &end, 10) : 0;
    const char *word = strcmp(access, "write") == 0       ? ""
                       : strcmp(access, "read") == 0      ? "read"
                       : strcmp(access, "readWrite") == 0 ? "access"
                                                          : NULL;
    if (!size || *end || !word)
        return FAIL(error, "'%.40s' and '%.40s' do not name data and an access to it", id, access);
    if (!*word && address - CUSTOM_BASE < CUSTOM_SIZE && size <= 4)
        return console_order(dap->console, error, "break register %u", (address + size - 1) & ~1U);
    return console_order(dap->console, error, "watch %s %u %u", word, address, size);
}

static bool set_exception(struct dap *dap, const struct breakpoint *b, struct error *error)
{
    const char *name = json_string_value(b->asked);
    for (size_t n = 0; name && n < LENGTH_OF(filters); n++)
        if (strcmp(name, filters[n].name) == 0)
            return console_order(dap->console, error, "break %s", name);
    return FAIL(error, "there is no such filter");
}

static bool set(struct dap *dap, struct breakpoint *b, struct error *error)
{
    const char *text = "";
    if (!dap->breakpoints.are_placed)
        return FAIL(error, dap->ignores_breakpoints ? "the run is without debugging"
                                                    : "the program is not loaded yet");
    if (!read_text(b->asked, "condition", &text, error) || !read_text(b->asked, "logMessage", &text, error))
        return false;
    switch (b->kind) {
    case BREAKPOINT_LINE: return set_line(dap, b, error);
    case BREAKPOINT_FUNCTION: return set_function(dap, b, error);
    case BREAKPOINT_INSTRUCTION: return set_instruction(dap, b, error);
    case BREAKPOINT_DATA: return set_data(dap, b, error);
    default: return set_exception(dap, b, error);
    }
}

/* Returns what the editor is to be told of it. */
static json_t *place(struct dap *dap, struct breakpoint *b)
{
    struct error error;
    bool is_set = set(dap, b, &error);
    json_t *state = json_pack("{s:i, s:b}", "id", b->id, "verified", is_set);
    b->number = is_set ? (int)lor_debug_get(machine_of(dap), LOR_DEBUG_NEWEST_BREAK) : 0;
    if (!is_set) {
        put_text(state, "message", error.text);
        put_text(state, "reason", dap->breakpoints.are_placed ? "failed" : "pending");
    }
    if (b->source)
        json_object_set(state, "source", b->source);
    if (b->source && is_set)
        put_number(state, "line", b->line - 1 + dap->first_line);
    else if (b->source && json_is_integer(json_object_get(b->asked, "line")))
        json_object_set(state, "line", json_object_get(b->asked, "line"));
    return state;
}

static bool judge(void *user, int number)
{
    const struct breakpoint *breakpoint = breakpoint_numbered(user, number);
    return !breakpoint || breakpoint_holds(user, breakpoint);
}

void breakpoints_place(struct dap *dap)
{
    struct breakpoints *all = &dap->breakpoints;
    all->are_placed = true;
    lor_debug_set_judge(machine_of(dap), judge, dap);
    for (struct breakpoint *b = all->each; b < all->each + all->count; b++) {
        json_t *state = place(dap, b);
        if (b->kind == BREAKPOINT_EXCEPTION)
            json_decref(state);
        else
            send_event(dap, "breakpoint", json_pack("{s:s, s:o}", "reason", "changed", "breakpoint", state));
    }
}

void breakpoints_withdraw(struct dap *dap)
{
    lor_debug_set_judge(machine_of(dap), NULL, NULL);
    dap->breakpoints.are_placed = false;
    for (int n = 0; n < dap->breakpoints.count; n++)
        dap->breakpoints.each[n].number = 0;
}

/* ---- The list ---- */

static void release(struct breakpoint *b)
{
    json_decref(b->asked);
    json_decref(b->source);
    free(b->path);
}

void breakpoints_free(struct breakpoints *all)
{
    while (all->count)
        release(&all->each[--all->count]);
}

static void remove_all(struct dap *dap, enum breakpoint_kind kind, const json_t *source)
{
    struct breakpoints *all = &dap->breakpoints;
    struct error ignored;
    int kept = 0;
    for (struct breakpoint *b = all->each; b < all->each + all->count; b++) {
        if (b->kind != kind || (source && strcmp(path_of(source), path_of(b->source)) != 0)) {
            all->each[kept++] = *b;
            continue;
        }
        if (b->number)
            console_order(dap->console, &ignored, "delete %d", b->number);
        release(b);
    }
    all->count = kept;
}

static json_t *add(struct dap *dap, enum breakpoint_kind kind, json_t *asked, json_t *source)
{
    struct breakpoints *all = &dap->breakpoints;
    char *path = source ? system_real_path(path_of(source)) : NULL;
    if (source && !path)
        path = strdup(path_of(source));
    if (all->count == MOST_BREAKPOINTS || (source && !path)) {
        free(path);
        return json_pack("{s:b, s:s}", "verified", false, "message", "there are too many breakpoints");
    }
    struct breakpoint *b = &all->each[all->count++];
    *b = (struct breakpoint){ kind, ++all->last_id, json_incref(asked), json_incref(source), path, 0, 0 };
    return place(dap, b);
}

/* Each request gives all that there are to be of its kind, or for lines, in its file. */
static bool replace(struct request *r, enum breakpoint_kind kind, const char *key, json_t *source)
{
    json_t *list;
    if (!read_list(r->arguments, key, &list, &r->error))
        return false;
    remove_all(r->dap, kind, source);
    json_t *states = put_list(r->body, "breakpoints");
    for (size_t n = 0; n < json_array_size(list); n++) {
        json_t *given = json_array_get(list, n);
        json_t *asked =
            source && json_is_integer(given) ? json_pack("{s:O}", "line", given) : json_incref(given);
        json_array_append_new(states, add(r->dap, kind, asked, source));
        json_decref(asked);
    }
    return true;
}

/* "lines" is the protocol's older form. */
bool handle_set_breakpoints(struct request *r)
{
    json_t *source = json_object_get(r->arguments, "source");
    if (!path_of(source))
        return FAIL(&r->error, "'source' must have a 'path'");
    return replace(r, BREAKPOINT_LINE, json_object_get(r->arguments, "breakpoints") ? "breakpoints" : "lines",
                   source);
}

bool handle_set_function_breakpoints(struct request *r)
{
    return replace(r, BREAKPOINT_FUNCTION, "breakpoints", NULL);
}

bool handle_set_instruction_breakpoints(struct request *r)
{
    return replace(r, BREAKPOINT_INSTRUCTION, "breakpoints", NULL);
}

bool handle_set_data_breakpoints(struct request *r)
{
    return replace(r, BREAKPOINT_DATA, "breakpoints", NULL);
}

bool handle_set_exception_breakpoints(struct request *r)
{
    return replace(r, BREAKPOINT_EXCEPTION, "filters", NULL);
}

void breakpoints_list_filters(json_t *list)
{
    for (const struct filter *f = filters; f < filters + LENGTH_OF(filters); f++)
        json_array_append_new(list, json_pack("{s:s, s:s, s:s, s:b}", "filter", f->name, "label", f->label,
                                              "description", f->description, "default", f->is_usual));
}

void breakpoints_begin(struct dap *dap)
{
    for (const struct filter *f = filters; f < filters + LENGTH_OF(filters); f++) {
        json_t *name = json_string(f->name);
        if (f->is_usual)
            json_decref(add(dap, BREAKPOINT_EXCEPTION, name, NULL));
        json_decref(name);
    }
}

/* ---- Finding ---- */

const struct breakpoint *breakpoint_numbered(const struct dap *dap, int number)
{
    for (int n = 0; number && n < dap->breakpoints.count; n++)
        if (dap->breakpoints.each[n].number == number)
            return &dap->breakpoints.each[n];
    return NULL;
}

const char *breakpoint_reason(const struct breakpoint *breakpoint)
{
    static const char *const reasons[] = { [BREAKPOINT_LINE] = "breakpoint",
                                           [BREAKPOINT_FUNCTION] = "function breakpoint",
                                           [BREAKPOINT_INSTRUCTION] = "instruction breakpoint",
                                           [BREAKPOINT_DATA] = "data breakpoint",
                                           [BREAKPOINT_EXCEPTION] = "exception" };
    return reasons[breakpoint->kind];
}

const char *breakpoints_spelling(const struct breakpoints *all, const char *path)
{
    for (const struct breakpoint *b = all->each; b < all->each + all->count; b++)
        if (b->path && strcmp(b->path, path) == 0)
            return path_of(b->source);
    return path;
}
