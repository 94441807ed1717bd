/* scopes.c: which variables a frame can see. */
#include "host/source/dwarf/entries.h"

#include <string.h>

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

const char *c_inlined_function(const struct c_frame *frame)
{
    struct scopes scopes;
    find_scopes(frame, &scopes);
    for (int n = scopes.count - 1; n > 0; n--)
        if (dwarf_tag(&scopes.each[n]) == DW_TAG_inlined_subroutine)
            return dwarf_diename(&scopes.each[n]);
    return NULL;
}

/* NULL for an entry that defines none. */
static const char *variable_name(Dwarf_Die *entry)
{
    bool is_variable = dwarf_tag(entry) == DW_TAG_variable || dwarf_tag(entry) == DW_TAG_formal_parameter;
    return is_variable && !dwarf_hasattr(entry, DW_AT_declaration) ? dwarf_diename(entry) : NULL;
}

static bool is_hidden(struct scopes *scopes, int level, const char *name)
{
    Dwarf_Die child;
    while (++level < scopes->count)
        for (bool more = first_child(&scopes->each[level], &child); more; more = next_child(&child))
            if (variable_name(&child) && strcmp(variable_name(&child), name) == 0)
                return true;
    return false;
}

/* In a function that has been inlined, those of the one that it lies in follow its own. */
void c_visit_locals(const struct c_frame *frame, c_visitor *visit, void *user)
{
    struct scopes scopes;
    Dwarf_Die child;
    find_scopes(frame, &scopes);
    for (int level = scopes.count - 1; level > 0; level--) {
        for (bool more = first_child(&scopes.each[level], &child); more; more = next_child(&child)) {
            const char *name = variable_name(&child);
            if (!name || is_hidden(&scopes, level, name))
                continue;
            struct c_value value = locate(frame, &scopes.each[1], &child);
            if (!visit(user, name, &value))
                return;
        }
    }
}

/* A global that lies nowhere is described in another place, if at all. */
static bool visit_unit(const struct c_frame *frame, Dwarf_Die *unit, c_visitor *visit, void *user)
{
    Dwarf_Die child;
    for (bool more = first_child(unit, &child); more; more = next_child(&child)) {
        const char *name = variable_name(&child);
        struct c_value value = name ? locate(frame, NULL, &child) : (struct c_value){ .place = C_NOWHERE };
        if (value.place != C_NOWHERE && !visit(user, name, &value))
            return false;
    }
    return true;
}

void c_visit_globals(const struct c_frame *frame, c_visitor *visit, void *user)
{
    struct scopes scopes;
    Dwarf_Die unit;
    find_scopes(frame, &scopes);
    if (!frame->info->dwarf || (scopes.count && !visit_unit(frame, &scopes.each[0], visit, user)))
        return;
    for (Dwarf_Off offset = 0; next_unit(frame->info->dwarf, &offset, &unit);)
        if ((!scopes.count || unit.addr != scopes.each[0].addr) && !visit_unit(frame, &unit, visit, user))
            return;
}
