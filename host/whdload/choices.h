/* choices.h: what a slave lets its player choose, as rows for a menu.
 *
 * From version 17 a slave lists them: "BW;C1:X:Unlimited lives:0;C2:L:Level:One,Two;". A row is ButtonWait,
 * or all or some bits of one of the five Custom numbers. An older slave's rows are those that its code asks
 * for. */
#ifndef HOST_WHDLOAD_CHOICES_H
#define HOST_WHDLOAD_CHOICES_H

#include "amiga/whdload_options.h"
#include "host/whdload/slave.h"

enum { MOST_SLAVE_CHOICES = 48, MOST_CHOICE_VALUES = 120, CHOICE_TEXT_SIZE = 96 };

struct slave_choice {
    char label[CHOICE_TEXT_SIZE]; /* in UTF-8, as a value's name is */
    unsigned custom;              /* from 1, or 0 for ButtonWait */
    unsigned first_bit;
    uint32_t mask; /* of the value, before it is shifted there */
    unsigned value_count;
    const char *names; /* in the slave, with commas between; NULL for a switch, and "" for bare numbers */
};

/* Returns their number. They last as long as the slave. */
size_t slave_choices(const struct slave *slave, struct slave_choice choices[MOST_SLAVE_CHOICES]);

uint32_t choice_get(const struct slave_choice *choice, const struct whdload_options *options);
void choice_set(const struct slave_choice *choice, struct whdload_options *options, uint32_t value);
void choice_name_value(const struct slave_choice *choice, uint32_t value, char name[CHOICE_TEXT_SIZE]);

/* Copies ISO 8859-1 up to any of the marks, so that it is safe to show, and returns what follows. */
const char *choice_take_text(char text[CHOICE_TEXT_SIZE], const char *from, const char *marks);

/* How it is given on the command line: "Custom1=4 (added to the others)", "Custom2=0 to 3". */
void choice_spell(const struct slave_choice *choice, char text[CHOICE_TEXT_SIZE]);

#endif
