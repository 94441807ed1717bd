/* inspection.c: the requests that are about variables. */
#include "host/base/numbers.h"
#include "host/dap/adapter.h"
#include "host/dap/variables.h"
#include "host/source/c_expression.h"

#include <inttypes.h>
#include <string.h>

/* An editor that does not ask for a long array in pages gets only its start. */
enum { MOST_VARIABLES = 10000, MOST_NODES = 200000 };

/* ---- Nodes ---- */

static size_t node_count(const struct dap *dap)
{
    return dap->nodes.size / sizeof(struct node);
}

static void put_node(struct dap *dap, json_t *object, const struct node *node)
{
    size_t before = node_count(dap);
    if (node->kind != NODE_NONE && before < MOST_NODES)
        buffer_add(&dap->nodes, node, sizeof *node);
    put_number(object, "variablesReference", node_count(dap) > before ? (int64_t)node_count(dap) : 0);
    if (node->length)
        put_number(object, "indexedVariables", node->length < INT32_MAX ? node->length : INT32_MAX);
}

static bool read_node(struct request *r, struct node *node)
{
    int64_t number = NEEDED;
    if (!read_number(r->arguments, "variablesReference", 1, INT32_MAX, &number, &r->error))
        return false;
    if ((size_t)number > node_count(r->dap))
        return FAIL(&r->error, "there are no variables numbered %d at this stop", (int)number);
    memcpy(node, r->dap->nodes.text + (size_t)(number - 1) * sizeof *node, sizeof *node);
    return true;
}

static bool read_viewer(struct request *r, struct viewer *viewer)
{
    *viewer = (struct viewer){ .dap = r->dap };
    return read_depth(r, &viewer->depth) &&
           read_switch(json_object_get(r->arguments, "format"), "hex", &viewer->in_hex, &r->error);
}

static void put_variable(struct dap *dap, json_t *object, const char *key, const struct variable *variable)
{
    put_text(object, key, variable->text);
    put_node(dap, object, &variable->parts);
    if (variable->type[0])
        put_text(object, "type", variable->type);
    if (variable->points)
        put_address(object, "memoryReference", variable->target);
}

/* ---- Showing ---- */

bool handle_scopes(struct request *r)
{
    static const struct {
        enum node_kind kind;
        const char *name, *hint;
    } scopes[] = { { NODE_LOCALS, "Locals", "locals" },
                   { NODE_GLOBALS, "Globals", NULL },
                   { NODE_CPU, "Registers", "registers" },
                   { NODE_LABELS, "Data", NULL },
                   { NODE_CUSTOM, "Custom chips", NULL },
                   { NODE_CIAS, "CIAs", NULL },
                   { NODE_BEAM, "Beam", NULL } };
    int depth;
    if (!read_depth(r, &depth))
        return false;
    json_t *list = put_list(r->body, "scopes");
    for (size_t n = 0; n < LENGTH_OF(scopes); n++) {
        const struct node node = { .kind = scopes[n].kind, .depth = depth };
        if (!node_has_variables(r->dap, &node))
            continue;
        json_t *scope = add_object(list);
        put_text(scope, "name", scopes[n].name);
        put_node(r->dap, scope, &node);
        put_switch(scope, "expensive", false);
        if (scopes[n].hint)
            put_text(scope, "presentationHint", scopes[n].hint);
    }
    return true;
}

struct page {
    struct dap *dap;
    json_t *list;
    int64_t skipped, room;
    bool is_scope; /* so each name means something by itself */
};

static bool add_to_page(void *user, const struct variable *variable)
{
    struct page *page = user;
    if (page->skipped-- > 0)
        return true;
    json_t *object = add_object(page->list);
    put_text(object, "name", variable->name);
    put_variable(page->dap, object, "value", variable);
    if (page->is_scope)
        put_text(object, "evaluateName", variable->name);
    if (!variable->settable)
        json_object_set_new(object, "presentationHint", json_pack("{s:[s]}", "attributes", "readOnly"));
    return --page->room > 0;
}

bool handle_variables(struct request *r)
{
    struct viewer viewer;
    struct node node;
    const char *filter = "";
    int64_t first = 0, count = 0;
    if (!read_viewer(r, &viewer) || !read_node(r, &node) ||
        !read_text(r->arguments, "filter", &filter, &r->error) ||
        !read_number(r->arguments, "start", 0, INT32_MAX, &first, &r->error) ||
        !read_number(r->arguments, "count", 0, INT32_MAX, &count, &r->error))
        return false;
    struct page page = { r->dap, put_list(r->body, "variables"), node.length ? 0 : first,
                         count && count < MOST_VARIABLES ? count : MOST_VARIABLES,
                         node.kind != NODE_C_PARTS && node.kind != NODE_ITEMS };
    if (strcmp(filter, node.length ? "named" : "indexed") != 0)
        variables_visit(&viewer, &node, (uint32_t)first, add_to_page, &page);
    return true;
}

/* ---- Changing ---- */

static bool read_variable(struct request *r, const struct viewer *viewer, struct node *node,
                          struct variable *variable)
{
    const char *name = NULL;
    return read_node(r, node) && read_text(r->arguments, "name", &name, &r->error) &&
           (variable_named(viewer, node, name, variable) ||
            FAIL(&r->error, "there is no variable '%.100s'", name));
}

static bool store(struct request *r, const struct variable *variable, uint32_t number)
{
    if (variable->register_name[0])
        return console_order(r->dap->console, &r->error, "set %s %" PRIu32, variable->register_name, number);
    const char *width = variable->settable == 1 ? "byte" : variable->settable == 2 ? "word" : "long";
    return console_order(r->dap->console, &r->error, "poke %s %" PRIu32 " %" PRIu32, width, variable->address,
                         number);
}

bool handle_set_variable(struct request *r)
{
    struct viewer viewer;
    struct node node;
    struct variable variable;
    struct c_frame frame;
    const char *text = NULL;
    int64_t number;
    if (!read_viewer(r, &viewer) || !read_variable(r, &viewer, &node, &variable) ||
        !read_text(r->arguments, "value", &text, &r->error))
        return false;
    if (!variable.settable)
        return FAIL(&r->error, "%s cannot be changed", variable.name);
    c_frame_at(machine_of(r->dap), r->dap->info, node.depth, &frame);
    if (!c_evaluate(&frame, text, &number, &r->error) || !store(r, &variable, (uint32_t)number))
        return false;
    variable_named(&viewer, &node, json_string_value(json_object_get(r->arguments, "name")), &variable);
    put_variable(r->dap, r->body, "value", &variable);
    r->event = r->dap->takes_invalidation ? "invalidated" : NULL; /* it may be shown in other places too */
    return true;
}

/* ---- Expressions ---- */

/* A C variable hides a command of the same name. */
static bool is_command(const struct viewer *viewer, const char *text)
{
    struct c_frame frame;
    struct error ignored;
    struct buffer help = { 0 };
    struct console *console = viewer->dap->console;
    char question[MESSAGE_SIZE];
    text += strspn(text, " \t");
    snprintf(question, sizeof question, "help %.*s", (int)strcspn(text, " \t"), text);
    c_frame_at(console->machine, viewer->dap->info, viewer->depth, &frame);
    console->capture = &help;
    bool is_known = console_command(console, question, &ignored);
    console->capture = NULL;
    buffer_free(&help);
    return is_known && !c_begins_with_variable(&frame, text);
}

static bool answer_command(struct request *r, const char *command)
{
    struct buffer reply = { 0 };
    bool ok = run_typed_command(r, command, &reply);
    if (reply.size)
        reply.text[reply.size - 1] = '\0'; /* its last line feed */
    put_text(r->body, "result", reply.text ? reply.text : "");
    put_number(r->body, "variablesReference", 0);
    buffer_free(&reply);
    return ok;
}

bool handle_evaluate(struct request *r)
{
    struct viewer viewer;
    struct variable variable;
    const char *text = NULL, *context = "";
    if (!read_viewer(r, &viewer) || !read_text(r->arguments, "expression", &text, &r->error) ||
        !read_text(r->arguments, "context", &context, &r->error))
        return false;
    if (strcmp(context, "repl") == 0 && is_command(&viewer, text))
        return answer_command(r, text);
    if (!variable_evaluate(&viewer, text, &variable, &r->error))
        return false;
    put_variable(r->dap, r->body, "result", &variable);
    return true;
}

/* ---- Data breakpoints ---- */

/* With no variables' number, the name is an expression; one that is only a number gives an address. */
static bool find_data(struct request *r, struct variable *variable)
{
    enum { USUAL_SIZE = 2 };
    struct viewer viewer;
    struct node node;
    const char *text = NULL;
    bool is_address = false;
    int64_t size = 0;
    if (!read_viewer(r, &viewer) || !read_switch(r->arguments, "asAddress", &is_address, &r->error) ||
        !read_number(r->arguments, "bytes", 0, INT32_MAX, &size, &r->error) ||
        !read_text(r->arguments, "name", &text, &r->error))
        return false;
    bool is_listed = json_integer_value(json_object_get(r->arguments, "variablesReference")) != 0;
    if (is_listed ? !read_variable(r, &viewer, &node, variable)
                  : !variable_evaluate(&viewer, text, variable, &r->error))
        return false;
    bool is_number =
        !is_listed && !variable->is_in_memory && !variable->register_name[0] && !variable->type[0];
    if (variable->points && (is_address || is_number)) {
        variable->is_in_memory = true;
        variable->address = variable->target;
        variable->size = USUAL_SIZE;
    }
    variable->size = size ? (uint32_t)size : variable->size;
    return true;
}

bool handle_data_breakpoint_info(struct request *r)
{
    struct variable variable;
    char description[MESSAGE_SIZE];
    if (!find_data(r, &variable))
        return false;
    if (!variable.is_in_memory || !variable.size) {
        json_object_set_new(r->body, "dataId", json_null());
        put_text(r->body, "description", "it is not in memory");
        return true;
    }
    snprintf(description, sizeof description, "%s, at $%06" PRIX32, variable.name, variable.address);
    json_object_set_new(r->body, "dataId",
                        json_sprintf("%" PRIX32 "/%" PRIu32, variable.address, variable.size));
    put_text(r->body, "description", description);
    json_object_set_new(r->body, "accessTypes", json_pack("[s, s, s]", "write", "read", "readWrite"));
    return true;
}
