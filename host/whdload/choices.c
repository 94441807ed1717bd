#include "host/whdload/choices.h"

#include "host/base/names.h"
#include "host/base/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UNNAMED_VALUES = 16 };

#define BUTTON_WAIT_TAG 0x88000006U /* the five Custom numbers' follow it */

static const struct slave_choice button_wait = { "Wait for a button at pictures", .mask = 1,
                                                 .value_count = 2 };

const char *choice_take_text(char text[CHOICE_TEXT_SIZE], const char *from, const char *marks)
{
    char amiga[CHOICE_TEXT_SIZE / 2 + CHOICE_TEXT_SIZE / 4];
    size_t length = strcspn(from, marks);
    snprintf(amiga, sizeof amiga, "%.*s", (int)(length < sizeof amiga ? length : sizeof amiga), from);
    char *shown = name_printable(amiga);
    bool fits = shown && strlen(shown) < CHOICE_TEXT_SIZE;
    snprintf(text, CHOICE_TEXT_SIZE, "%s", fits ? shown : "?");
    free(shown);
    return from + length;
}

static unsigned count_names(const char *names)
{
    unsigned count = 1;
    for (; *names && *names != ';' && *names != ':'; names++)
        count += *names == ',';
    return count < MOST_CHOICE_VALUES ? count : MOST_CHOICE_VALUES;
}

/* B is a switch, X one of a bit, and L a list. */
static bool take_choice(struct slave_choice *choice, const char *text)
{
    *choice = button_wait;
    if (option_after(text, "BW"))
        return true;
    if (strcspn(text, ";") < strlen("C1:B:") || amiga_folded(text[0]) != 'c' || text[1] < '1' ||
        text[1] >= '1' + CUSTOM_OPTIONS || text[2] != ':' || text[4] != ':')
        return false;
    choice->custom = (unsigned)(text[1] - '0');
    const char *rest = choice_take_text(choice->label, text + strlen("C1:B:"), ":;");
    rest += *rest == ':';
    switch (amiga_folded(text[3])) {
    case 'b': choice->mask = UINT32_MAX; return true;
    case 'x': choice->first_bit = (unsigned)strtoul(rest, NULL, 10); return choice->first_bit < 32;
    case 'l':
        choice->mask = UINT32_MAX;
        choice->names = rest;
        choice->value_count = count_names(rest);
        return *rest && *rest != ';';
    default: return false;
    }
}

static bool asks_for(const struct slave *slave, uint32_t tag)
{
    for (size_t at = 0; at + 4 <= slave->code_size; at += 2)
        if (get_long(slave->code + at) == tag)
            return true;
    return false;
}

static size_t guess_choices(const struct slave *slave, struct slave_choice *choices)
{
    size_t count = 0;
    if (asks_for(slave, BUTTON_WAIT_TAG))
        choices[count++] = button_wait;
    for (unsigned custom = 1; custom <= CUSTOM_OPTIONS; custom++) {
        if (!asks_for(slave, BUTTON_WAIT_TAG + custom))
            continue;
        choices[count] = (struct slave_choice){
            .custom = custom, .mask = UINT32_MAX, .value_count = UNNAMED_VALUES, .names = ""
        };
        snprintf(choices[count++].label, CHOICE_TEXT_SIZE, "Custom%u (see the game's ReadMe)", custom);
    }
    return count;
}

size_t slave_choices(const struct slave *slave, struct slave_choice choices[MOST_SLAVE_CHOICES])
{
    if (slave->version < (unsigned)slave_version_of(ws_config))
        return guess_choices(slave, choices);
    size_t count = 0;
    for (const char *next = slave->config; *next && count < MOST_SLAVE_CHOICES; next += *next == ';') {
        count += take_choice(&choices[count], next);
        next += strcspn(next, ";");
    }
    return count;
}

uint32_t choice_get(const struct slave_choice *choice, const struct whdload_options *options)
{
    if (!choice->custom)
        return options->button_wait;
    uint32_t value = options->custom_values[choice->custom - 1] >> choice->first_bit & choice->mask;
    return choice->names ? value : value != 0;
}

void choice_set(const struct slave_choice *choice, struct whdload_options *options, uint32_t value)
{
    if (!choice->custom) {
        options->button_wait = value;
        return;
    }
    uint32_t *number = &options->custom_values[choice->custom - 1];
    *number = (*number & ~(choice->mask << choice->first_bit)) | value << choice->first_bit;
}

void choice_name_value(const struct slave_choice *choice, uint32_t value, char name[CHOICE_TEXT_SIZE])
{
    const char *next = choice->names;
    if (!next) {
        snprintf(name, CHOICE_TEXT_SIZE, "%s", value ? "On" : "Off");
    } else if (!*next || value >= choice->value_count) {
        snprintf(name, CHOICE_TEXT_SIZE, "%" PRIu32, value);
    } else {
        for (; value; value--)
            next = strchr(next, ',') + 1;
        choice_take_text(name, next, ",:;");
    }
}

void choice_spell(const struct slave_choice *choice, char text[CHOICE_TEXT_SIZE])
{
    if (!choice->custom)
        snprintf(text, CHOICE_TEXT_SIZE, "ButtonWait");
    else if (choice->mask == 1)
        snprintf(text, CHOICE_TEXT_SIZE, "Custom%u=%" PRIu32 " (added to its others)", choice->custom,
                 UINT32_C(1) << choice->first_bit);
    else if (choice->names)
        snprintf(text, CHOICE_TEXT_SIZE, "Custom%u=0 to %u", choice->custom, choice->value_count - 1);
    else
        snprintf(text, CHOICE_TEXT_SIZE, "Custom%u=1", choice->custom);
}
