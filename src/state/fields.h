/* fields.h: every member of the state by name, with the values that it may take.
 *
 * Each struct has one list, in lists/. Saving, loading, checking and the comparison of two machines all walk
 * these lists, so a new member needs one line there and nothing else. */
#ifndef STATE_FIELDS_H
#define STATE_FIELDS_H

#include "machine/machine.h"

/* The low bits are the size in bytes. Saved states hold these numbers. */
enum field_type {
    FIELD_GROUP = 0x00, /* a struct, or an array of them */
    FIELD_U8 = 0x01,
    FIELD_U16 = 0x02,
    FIELD_U32 = 0x04,
    FIELD_U64 = 0x08,
    FIELD_BYTES = 0x0F,
    FIELD_SIGNED = 0x10,
    FIELD_S8 = 0x11,
    FIELD_S16 = 0x12,
    FIELD_S32 = 0x14,
    FIELD_S64 = 0x18,
};

enum field_rule { RULE_ANY, RULE_WITHIN, RULE_BITS, RULE_PAST, RULE_DUE, RULE_TIME };

struct field {
    const char *name; /* NULL ends a list */
    uint32_t offset, size;
    uint32_t stride;  /* the size of one element */
    uint8_t type;     /* enum field_type */
    uint8_t rule;     /* enum field_rule */
    uint8_t optional; /* so many of the last elements are left out of a file while they are all zeros */
    int64_t least, most;
    const struct field *members; /* of a group */
};

/* clang-format off */
#define MEMBER_OF(tag, member) (((struct tag *)0)->member)
#define ONE_OR_ARRAY(type, result) type: (result), type *: (result) /* NOLINT(bugprone-macro-parentheses) */
#define TYPE_OF(value)                                                                       \
    _Generic((value), ONE_OR_ARRAY(bool, FIELD_U8), ONE_OR_ARRAY(char, FIELD_U8),            \
             ONE_OR_ARRAY(uint8_t, FIELD_U8), ONE_OR_ARRAY(int8_t, FIELD_S8),                \
             ONE_OR_ARRAY(uint16_t, FIELD_U16), ONE_OR_ARRAY(int16_t, FIELD_S16),            \
             ONE_OR_ARRAY(uint32_t, FIELD_U32), ONE_OR_ARRAY(int32_t, FIELD_S32),            \
             ONE_OR_ARRAY(uint64_t, FIELD_U64), ONE_OR_ARRAY(int64_t, FIELD_S64))
#define IS_FLAG(value) _Generic((value), ONE_OR_ARRAY(bool, true), default: false)
#define PLACE(tag, member) #member, offsetof(struct tag, member), sizeof MEMBER_OF(tag, member)
#define NUMBER(tag, member, rule, least, most) NUMBER_WITH(tag, member, rule, 0, least, most)
#define NUMBER_WITH(tag, member, rule, optional, least, most)                                \
    { PLACE(tag, member), TYPE_OF(MEMBER_OF(tag, member)) & FIELD_BYTES,                     \
      TYPE_OF(MEMBER_OF(tag, member)), (rule), (optional), (least), (most), NULL }

/* The lines of a list. A member may be a number or an array of numbers; its name is its name in a file. */

/* No value can harm the host. A bool is held to 0 and 1. */
#define ANY(tag, member) NUMBER(tag, member, IS_FLAG(MEMBER_OF(tag, member)) ? RULE_BITS : RULE_ANY, 0, 1)
/* An index, a count, a divisor or an enum. */
#define WITHIN(tag, member, least, most) NUMBER(tag, member, RULE_WITHIN, least, most)
/* No other bit is set. */
#define BITS(tag, member, mask) NUMBER(tag, member, RULE_BITS, 0, mask)
/* Times in colour clocks: one that has come, one that is to come or NEVER, and one that may be either. */
#define PAST(tag, member) NUMBER(tag, member, RULE_PAST, 0, 0)
#define DUE(tag, member) NUMBER(tag, member, RULE_DUE, 0, 0)
#define TIME(tag, member) NUMBER(tag, member, RULE_TIME, 0, 0)
/* A `struct inner`, or an array of them, whose list is inner_fields. */
#define GROUP(tag, member, inner) GROWN(tag, member, inner, 0)
/* For hardware that not every machine has, so that the states of the others do not change: an array that has
 * grown by so many elements, a flag and a number. All must be zeros at power-on. */
#define GROWN(tag, member, inner, by)                                                        \
    { PLACE(tag, member), sizeof(struct inner), FIELD_GROUP, RULE_ANY, (by), 0, 0, inner##_fields }
#define RARE_FLAG(tag, member) NUMBER_WITH(tag, member, RULE_BITS, 1, 0, 1)
#define RARE(tag, member) NUMBER_WITH(tag, member, RULE_ANY, 1, 0, 0)
#define END { 0 }
/* clang-format on */

/* No time in a state lies beyond this, which is six centuries, so sums of times cannot overflow. */
#define LAST_TIME (INT64_C(1) << 56)

extern const struct field lor_machine_fields[], config_fields[], cpu_fields[];
extern const struct field beam_fields[], agnus_fields[], bitplanes_fields[], sprite_dma_fields[];
extern const struct field paula_dma_fields[], copper_fields[], blitter_fields[];
extern const struct field denise_fields[];
extern const struct field interrupts_fields[], paula_fields[], mixer_memory_fields[];
extern const struct field board_fields[];

static inline uint32_t field_count(const struct field *field)
{
    return field->size / field->stride;
}

/* Where element `index` lies within the struct. */
static inline size_t field_place(const struct field *field, uint32_t index)
{
    return field->offset + (size_t)index * field->stride;
}

/* Element `index` of a number in the struct at `base`. A uint64_t comes as its bits. */
int64_t field_get(const struct field *field, const void *base, uint32_t index);
void field_set(const struct field *field, void *base, uint32_t index, int64_t value);

enum { FIELD_PATH_SIZE = 96 };

struct field_found {
    char path[FIELD_PATH_SIZE]; /* as in C: "board.cia[1].tod.count" */
    const struct field *field;
    uint32_t index;
    size_t base; /* of its struct, within the outermost */
};

/* Is this element the one that is sought? `base` is as above. */
typedef bool field_test(const void *context, const struct field *field, size_t base, uint32_t index);

/* Finds the first number in the list and its groups that passes the test. */
bool fields_find(const struct field *list, field_test *test, const void *context, struct field_found *found);

#endif
