/* c_variables.h: a C program's variables, as its DWARF describes them. Without DWARF there are none. */
#ifndef HOST_SOURCE_C_VARIABLES_H
#define HOST_SOURCE_C_VARIABLES_H

#include "host/source/debug_info.h"

enum { C_REGISTERS = 16, C_LARGEST_KNOWN = 32 };

/* A function that is under way. */
struct c_frame {
    lor_machine *machine;
    const struct debug_info *info;
    uint32_t pc, registers[C_REGISTERS];
    bool has_base;
    uint32_t base; /* the stack pointer before it was called */
};

/* Depth 0 is the processor's own, 1 its caller's, and so on. False if there is none so deep. */
bool c_frame_at(lor_machine *machine, const struct debug_info *info, int depth, struct c_frame *frame);

enum c_place {
    C_NOWHERE, /* the compiler has not kept it */
    C_IN_MEMORY,
    C_IN_REGISTER,
    C_KNOWN /* a constant, or worked out from others */
};

/* It holds for as long as the machine stands still. */
struct c_value {
    void *type;         /* its entry */
    unsigned dimension; /* of an array, how many have been indexed */
    enum c_place place;
    uint32_t address; /* or the register's number */
    uint32_t size;
    unsigned first_bit, bits;       /* of a bit field, from the top of its first byte */
    uint8_t bytes[C_LARGEST_KNOWN]; /* unless it is in memory */
};

enum c_kind { C_OTHER, C_SIGNED, C_UNSIGNED, C_FLOAT, C_POINTER, C_ARRAY, C_RECORD };

/* Returning false ends the visit. */
typedef bool c_visitor(void *user, const char *name, const struct c_value *value);

/* The function that has been inlined at the frame's instruction, or NULL. */
const char *c_inlined_function(const struct c_frame *frame);

/* Locals that an inner scope hides are left out. Of the globals, those of the frame's own file come first. */
void c_visit_locals(const struct c_frame *frame, c_visitor *visit, void *user);
void c_visit_globals(const struct c_frame *frame, c_visitor *visit, void *user);

/* The members of a struct or a union. Those of a member with no name count as its own. */
void c_visit_members(const struct c_frame *frame, const struct c_value *record, c_visitor *visit, void *user);

enum c_kind c_kind_of(const struct c_frame *frame, const struct c_value *value);

/* Of an array; 0 if that is not known. */
uint32_t c_length(const struct c_frame *frame, const struct c_value *array);

/* value[index], of an array or a pointer. False for any other, and for a pointer to void or to a function. */
bool c_element(const struct c_frame *frame, const struct c_value *value, uint32_t index,
               struct c_value *element);

/* An integer or a pointer, or the address of an array. False for any other. */
bool c_number(const struct c_frame *frame, const struct c_value *value, int64_t *number);

/* As C would write them, cut short if they are long. */
void c_print_value(const struct c_frame *frame, const struct c_value *value, bool in_hex,
                   struct buffer *text);
void c_print_type(const struct c_frame *frame, const struct c_value *value, struct buffer *text);

#endif
