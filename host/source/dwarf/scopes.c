/* scopes.c: which variables a frame can see. */
#include "host/source/dwarf/entries.h"

struct visit {
    const struct c_frame *frame;
    c_visitor *visitor;
    void *user;
};

/* From the compilation unit inwards. */
struct scopes {
    Dwarf_Die each[DEEPEST_ENTRY];
    int count;
};

static bool is_function(Dwarf_Die *entry)
{
    return dwarf_tag(entry) == DW_TAG_subprogram || dwarf_tag(entry) == DW_TAG_inlined_subroutine;
}

static bool child_at(const struct dwarf_file *file, Dwarf_Die *scope, uint32_t address, Dwarf_Die *found)
{
    Dwarf_Die child;
    for (bool more = first_child(scope, &child); more; more = next_child(&child)) {
        bool is_scope = is_function(&child) || dwarf_tag(&child) == DW_TAG_lexical_block;
        if (is_scope && dwarf_haspc(&child, address) == 1 && !is_discarded(file, &child)) {
            *found = child;
            return true;
        }
    }
    return false;
}

static void find_scopes(const struct c_frame *frame, struct scopes *scopes)
{
    const struct dwarf_file *file = frame->info->dwarf;
    uint32_t address;
    scopes->count = 0;
    if (!file || !program_map_linked(frame->machine, &frame->info->map, frame->pc, &address))
        return;
    for (Dwarf_Off offset = 0; scopes->count < 2 && next_unit(file, &offset, &scopes->each[0]);)
        for (scopes->count = 1; scopes->count < DEEPEST_ENTRY; scopes->count++)
            if (!child_at(file, &scopes->each[scopes->count - 1], address, &scopes->each[scopes->count]))
                break;
    if (scopes->count < 2)
        scopes->count = 0;
}

/* A global that lies nowhere is described in another place, if at all. */
static bool visit_scope(const struct visit *v, Dwarf_Die *scope, Dwarf_Die *function)
{
    Dwarf_Die child;
    for (bool more = first_child(scope, &child); more; more = next_child(&child)) {
        bool is_variable =
            dwarf_tag(&child) == DW_TAG_variable || dwarf_tag(&child) == DW_TAG_formal_parameter;
        const char *name =
            is_variable && !dwarf_hasattr(&child, DW_AT_declaration) ? dwarf_diename(&child) : NULL;
        if (!name)
            continue;
        struct c_value value = locate(v->frame, function, &child);
        if ((function || value.place != C_NOWHERE) && !v->visitor(v->user, name, &value))
            return false;
    }
    return true;
}

/* In a function that has been inlined, those of the one that it lies in follow its own. */
void c_visit_locals(const struct c_frame *frame, c_visitor *visit, void *user)
{
    struct scopes scopes;
    find_scopes(frame, &scopes);
    for (int n = scopes.count - 1; n > 0; n--)
        if (!visit_scope(&(struct visit){ frame, visit, user }, &scopes.each[n], &scopes.each[1]))
            return;
}

void c_visit_globals(const struct c_frame *frame, c_visitor *visit, void *user)
{
    const struct visit v = { frame, visit, user };
    struct scopes scopes;
    Dwarf_Die unit;
    find_scopes(frame, &scopes);
    if (!frame->info->dwarf || (scopes.count && !visit_scope(&v, &scopes.each[0], NULL)))
        return;
    for (Dwarf_Off offset = 0; next_unit(frame->info->dwarf, &offset, &unit);)
        if ((!scopes.count || unit.addr != scopes.each[0].addr) && !visit_scope(&v, &unit, NULL))
            return;
}
