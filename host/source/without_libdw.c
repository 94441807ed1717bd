/* without_libdw.c: what takes the place of dwarf/ in a build that lacks the library. No variable is ever
 * found, so there is no value to be asked about. */
#include "host/source/c_variables.h"
#include "host/source/dwarf/dwarf_file.h"

#ifndef LORRAINE_HAVE_LIBDW
#pragma GCC diagnostic ignored "-Wunused-parameter"

bool dwarf_file_open(struct debug_info *info, const uint8_t *bytes, size_t size, struct error *error)
{
    return true;
}

void dwarf_file_close(struct dwarf_file *file)
{
}
void c_visit_locals(const struct c_frame *frame, c_visitor *visit, void *user)
{
}
void c_visit_globals(const struct c_frame *frame, c_visitor *visit, void *user)
{
}
void c_visit_members(const struct c_frame *frame, const struct c_value *record, c_visitor *visit, void *user)
{
}
void c_print_value(const struct c_frame *frame, const struct c_value *value, bool in_hex, struct buffer *text)
{
}
void c_print_type(const struct c_frame *frame, const struct c_value *value, struct buffer *text)
{
}

const char *c_inlined_function(const struct c_frame *frame)
{
    return NULL;
}

enum c_kind c_kind_of(const struct c_frame *frame, const struct c_value *value)
{
    return C_OTHER;
}

uint32_t c_length(const struct c_frame *frame, const struct c_value *array)
{
    return 0;
}

bool c_element(const struct c_frame *frame, const struct c_value *value, uint32_t index,
               struct c_value *element)
{
    return false;
}

bool c_number(const struct c_frame *frame, const struct c_value *value, int64_t *number)
{
    return false;
}
#endif
