#include "host/dap/variables.h"

#include "host/base/numbers.h"
#include "host/dap/adapter.h"
#include "host/source/c_expression.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ITEMS_SHOWN = 8, USUAL_WIDTH = 2 };

struct visit {
    struct viewer viewer;
    struct c_frame frame;
    enum node_kind kind;
    bool takes_bare_labels; /* those that no source line tells of */
    variable_visitor *visitor;
    void *user;
};

static struct variable named(const char *name)
{
    struct variable variable = { 0 };
    snprintf(variable.name, sizeof variable.name, "%s", name);
    return variable;
}

static void lie_in_memory(struct variable *variable, uint32_t address, uint32_t size)
{
    variable->is_in_memory = variable->points = true;
    variable->address = variable->target = address;
    variable->size = size;
}

/* ---- C ---- */

static void take_text(char *text, size_t capacity, struct buffer *buffer)
{
    snprintf(text, capacity, "%s", buffer->text ? buffer->text : "");
    buffer_free(buffer);
}

static bool has_parts(const struct c_frame *frame, const struct c_value *value)
{
    struct c_value target;
    switch (c_kind_of(frame, value)) {
    case C_RECORD: return value->place != C_NOWHERE;
    case C_ARRAY: return value->place != C_NOWHERE && c_length(frame, value);
    case C_POINTER: return c_element(frame, value, 0, &target) && target.address;
    default: return false;
    }
}

static struct variable of_c_value(const struct visit *v, const char *name, const struct c_value *value)
{
    struct variable variable = named(name);
    struct buffer text = { 0 }, type = { 0 };
    enum c_kind kind = c_kind_of(&v->frame, value);
    int64_t number;
    c_print_value(&v->frame, value, v->viewer.in_hex, &text);
    c_print_type(&v->frame, value, &type);
    take_text(variable.text, sizeof variable.text, &text);
    take_text(variable.type, sizeof variable.type, &type);
    if (has_parts(&v->frame, value))
        variable.parts = (struct node){ .kind = NODE_C_PARTS,
                                        .depth = v->viewer.depth,
                                        .length = kind == C_ARRAY ? c_length(&v->frame, value) : 0,
                                        .value = *value };
    if (value->place == C_IN_MEMORY)
        lie_in_memory(&variable, value->address, value->size);
    if (value->place == C_IN_REGISTER && v->viewer.depth == 0)
        snprintf(variable.register_name, sizeof variable.register_name, "%c%u",
                 value->address < 8 ? 'd' : 'a', (unsigned)value->address % 8);
    if (kind == C_ARRAY || !c_number(&v->frame, value, &number))
        return variable;
    if (!value->bits && value->size <= sizeof(uint32_t) &&
        (variable.is_in_memory || variable.register_name[0]))
        variable.settable = value->size;
    if (kind == C_POINTER) {
        variable.points = true;
        variable.target = (uint32_t)number;
    }
    return variable;
}

static bool give_c_value(void *user, const char *name, const struct c_value *value)
{
    const struct visit *v = user;
    struct variable variable = of_c_value(v, name, value);
    return v->visitor(v->user, &variable);
}

/* A pointer to a struct opens straight on to its members. */
static void visit_c_parts(struct visit *v, const struct node *node, uint32_t first)
{
    struct c_value part;
    char name[16];
    if (c_kind_of(&v->frame, &node->value) == C_POINTER && c_element(&v->frame, &node->value, 0, &part)) {
        if (c_kind_of(&v->frame, &part) == C_RECORD)
            c_visit_members(&v->frame, &part, give_c_value, v);
        else
            give_c_value(v, "*", &part);
    }
    c_visit_members(&v->frame, &node->value, give_c_value, v);
    for (uint32_t n = first; n < node->length && c_element(&v->frame, &node->value, n, &part); n++) {
        snprintf(name, sizeof name, "[%" PRIu32 "]", n);
        if (!give_c_value(v, name, &part))
            break;
    }
}

/* ---- Data with no types ---- */

static uint32_t item_at(const struct visit *v, uint32_t address, unsigned width)
{
    uint8_t bytes[4] = { 0 };
    lor_debug_read_memory(v->frame.machine, address, bytes + sizeof bytes - width, width);
    return get_long(bytes);
}

static struct variable of_items(const struct visit *v, const char *name, uint32_t address, uint32_t count,
                                unsigned width)
{
    struct variable variable = named(name);
    struct buffer text = { 0 };
    for (uint32_t n = 0; n < count && n < ITEMS_SHOWN; n++)
        buffer_print(&text, "%s$%0*" PRIX32, n ? ", " : "", 2 * (int)width,
                     item_at(v, address + n * width, width));
    if (count > ITEMS_SHOWN)
        buffer_print(&text, ", ...");
    if (count == 1)
        buffer_print(&text, "  %" PRIu32, item_at(v, address, width));
    else
        variable.parts =
            (struct node){ .kind = NODE_ITEMS, .length = count, .address = address, .width = width };
    take_text(variable.text, sizeof variable.text, &text);
    snprintf(variable.type, sizeof variable.type, "%s", width == 1 ? "byte" : width == 2 ? "word" : "long");
    lie_in_memory(&variable, address, count * width);
    variable.settable = width;
    return variable;
}

static void visit_items(const struct visit *v, const struct node *node, uint32_t first)
{
    char name[16];
    for (uint32_t n = first; n < node->length; n++) {
        snprintf(name, sizeof name, "[%" PRIu32 "]", n);
        struct variable item = of_items(v, name, node->address + n * node->width, 1, node->width);
        if (!v->visitor(v->user, &item))
            break;
    }
}

static bool give_label(void *user, const char *name, uint32_t address, uint32_t size, const char *text)
{
    const struct visit *v = user;
    int line;
    const char *path = lor_debug_line_at(v->frame.machine, address, &line);
    unsigned width = path                   ? sources_data_width(&v->viewer.dap->info->sources, path, line)
                     : v->takes_bare_labels ? USUAL_WIDTH
                                            : 0;
    (void)text;
    if (!width || !size)
        return true;
    width = size < width ? 1 : width;
    struct variable variable = of_items(v, name, address, size / width, width);
    return v->visitor(v->user, &variable);
}

/* ---- Registers ---- */

static bool give_register(void *user, const char *name, uint32_t address, uint32_t size, const char *text)
{
    const struct visit *v = user;
    struct variable variable = named(name);
    snprintf(variable.text, sizeof variable.text, "%s", text);
    if (v->kind == NODE_CUSTOM || v->kind == NODE_CIAS)
        lie_in_memory(&variable, address, size);
    if (v->kind == NODE_CPU && size <= sizeof address) {
        snprintf(variable.register_name, sizeof variable.register_name, "%s", name);
        variable.settable = size;
        variable.points = size == sizeof address;
        variable.target = address;
    }
    return v->visitor(v->user, &variable);
}

/* ---- All of them ---- */

void variables_visit(const struct viewer *viewer, const struct node *node, uint32_t first,
                     variable_visitor *visit, void *user)
{
    struct dap *dap = viewer->dap;
    lor_machine *machine = machine_of(dap);
    struct visit v = {
        { dap, node->depth, viewer->in_hex }, .kind = node->kind, .visitor = visit, .user = user
    };
    if (!c_frame_at(machine, dap->info, node->depth, &v.frame))
        return;
    switch (node->kind) {
    case NODE_NONE: break;
    case NODE_LOCALS: c_visit_locals(&v.frame, give_c_value, &v); break;
    case NODE_GLOBALS: c_visit_globals(&v.frame, give_c_value, &v); break;
    case NODE_C_PARTS: visit_c_parts(&v, node, first); break;
    case NODE_ITEMS: visit_items(&v, node, first); break;
    case NODE_CPU: lor_debug_list(machine, LOR_LIST_CPU, 0, give_register, &v); break;
    case NODE_CUSTOM: lor_debug_list(machine, LOR_LIST_CUSTOM, 0, give_register, &v); break;
    case NODE_CIAS: lor_debug_list(machine, LOR_LIST_CIAS, 0, give_register, &v); break;
    case NODE_BEAM: lor_debug_list(machine, LOR_LIST_BEAM, 0, give_register, &v); break;
    case NODE_LABELS:
        v.takes_bare_labels = !node_has_variables(dap, &(struct node){ .kind = NODE_GLOBALS });
        lor_debug_list(machine, LOR_LIST_SYMBOLS, 0, give_label, &v);
        break;
    }
}

struct search {
    const char *name; /* NULL takes the first */
    bool ignores_case, found;
    struct variable *variable;
};

static bool match(void *user, const struct variable *variable)
{
    struct search *search = user;
    search->found =
        !search->name || (search->ignores_case ? strcasecmp : strcmp)(search->name, variable->name) == 0;
    if (search->found)
        *search->variable = *variable;
    return !search->found && !(search->name[0] == '[' && variable->name[0] == '[');
}

bool node_has_variables(struct dap *dap, const struct node *node)
{
    struct variable first;
    return variable_named(&(struct viewer){ .dap = dap }, node, NULL, &first);
}

bool variable_named(const struct viewer *viewer, const struct node *node, const char *name,
                    struct variable *variable)
{
    bool is_register = node->kind == NODE_CPU || node->kind == NODE_CUSTOM || node->kind == NODE_CIAS;
    struct search search = { name, is_register, false, variable };
    if (node->length && name && *name != '[')
        return false;
    variables_visit(viewer, node, node->length && name ? (uint32_t)strtoul(name + 1, NULL, 10) : 0, match,
                    &search);
    return search.found;
}

bool variable_evaluate(const struct viewer *viewer, const char *text, struct variable *variable,
                       struct error *error)
{
    static const enum node_kind kinds[] = { NODE_CPU, NODE_LABELS, NODE_CUSTOM, NODE_CIAS };
    struct visit v = { .viewer = *viewer };
    struct c_value value;
    int64_t number;
    if (strlen(text) >= MESSAGE_SIZE)
        return FAIL(error, "the expression is too long");
    c_frame_at(machine_of(viewer->dap), viewer->dap->info, viewer->depth, &v.frame);
    if (c_value_named(&v.frame, text, &value)) {
        *variable = of_c_value(&v, text, &value);
        return true;
    }
    for (size_t n = 0; n < LENGTH_OF(kinds); n++)
        if (variable_named(viewer, &(struct node){ .kind = kinds[n] }, text, variable))
            return true;
    if (!c_evaluate(&v.frame, text, &number, error))
        return false;
    *variable = named(text);
    variable->points = true;
    variable->target = (uint32_t)number;
    if (c_begins_with_variable(&v.frame, text) && !viewer->in_hex)
        snprintf(variable->text, sizeof variable->text, "%" PRId64, number);
    else
        snprintf(variable->text, sizeof variable->text, "$%" PRIX32 "  %" PRId64, variable->target, number);
    return true;
}
