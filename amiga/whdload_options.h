/* whdload_options.h: WHDLoad's command line, as our implementation and the host both read it: the slave's
 * name, switches such as ButtonWait, and settings such as Custom1=3.
 *
 * WHDLoad has some eighty options, most for debugging or for particular hardware, and icons carry other
 * programs' too. So one that is not known is passed over. */
#ifndef AMIGA_WHDLOAD_OPTIONS_H
#define AMIGA_WHDLOAD_OPTIONS_H

#include "names.h"

enum { CUSTOM_OPTIONS = 5, OPTION_TEXT_SIZE = 256, DEFAULT_QUIT_KEY = 0x59 };

#define DEFAULT_SLAVE "WHDLoad.Slave"

struct whdload_options {
    char slave[OPTION_TEXT_SIZE], data[OPTION_TEXT_SIZE], custom_text[OPTION_TEXT_SIZE];
    uint32_t custom_values[CUSTOM_OPTIONS], quit_key, memory_config;
    bool button_wait, ntsc, pal, no_vbr_move, cache, no_cache, file_log;
};

/* Returns what follows the prefix, or NULL if the word does not begin with it. */
static inline const char *option_after(const char *word, const char *prefix)
{
    while (*prefix)
        if (!*word || amiga_folded(*word++) != amiga_folded(*prefix++))
            return NULL;
    return word;
}

static inline bool option_is(const char *word, const char *name)
{
    const char *rest = option_after(word, name);
    return rest && !*rest;
}

static inline bool option_parts_words(char c)
{
    return (uint8_t)c <= ' ' || c == '=';
}

/* Takes a word, without its quotes. False at the end of the line. */
static inline bool option_take_word(const char **line, char word[OPTION_TEXT_SIZE])
{
    const char *next = *line;
    size_t length = 0;
    while (*next && option_parts_words(*next))
        next++;
    bool is_there = *next, is_quoted = *next == '"';
    for (next += is_quoted; *next && (is_quoted ? *next != '"' : !option_parts_words(*next)); next++) {
        next += is_quoted && *next == '*' && next[1];
        if (length < OPTION_TEXT_SIZE - 1)
            word[length++] = *next;
    }
    word[length] = 0;
    *line = next + (is_quoted && *next);
    return is_there;
}

/* Decimal, or hexadecimal after $ or 0x. */
static inline bool option_number(const char *word, uint32_t *number)
{
    bool is_negative = *word == '-';
    word += is_negative;
    const char *hexadecimal = *word == '$' ? word + 1 : option_after(word, "0x");
    const char *first = hexadecimal ? hexadecimal : word, *next = first;
    for (*number = 0; *next; next++) {
        uint8_t c = amiga_folded(*next);
        if (c >= '0' && c <= '9')
            *number = *number * (hexadecimal ? 16 : 10) + (uint32_t)(c - '0');
        else if (hexadecimal && c >= 'a' && c <= 'f')
            *number = *number * 16 + (uint32_t)(c - 'a' + 10);
        else
            return false;
    }
    if (is_negative)
        *number = 0 - *number;
    return next > first;
}

static inline char *option_text_named(struct whdload_options *o, const char *name)
{
    return option_is(name, "Slave")    ? o->slave
           : option_is(name, "Data")   ? o->data
           : option_is(name, "Custom") ? o->custom_text
                                       : NULL;
}

static inline uint32_t *option_number_named(struct whdload_options *o, const char *name)
{
    const char *digit = option_after(name, "Custom");
    if (digit && *digit >= '1' && *digit < '1' + CUSTOM_OPTIONS && !digit[1])
        return &o->custom_values[*digit - '1'];
    return option_is(name, "QuitKey")     ? &o->quit_key
           : option_is(name, "MemConfig") ? &o->memory_config
                                          : NULL;
}

static inline bool *option_switch_named(struct whdload_options *o, const char *name)
{
    return option_is(name, "ButtonWait")  ? &o->button_wait
           : option_is(name, "NTSC")      ? &o->ntsc
           : option_is(name, "PAL")       ? &o->pal
           : option_is(name, "NoVBRMove") ? &o->no_vbr_move
           : option_is(name, "Cache")     ? &o->cache
           : option_is(name, "NoCache")   ? &o->no_cache
           : option_is(name, "FileLog")   ? &o->file_log
                                          : NULL;
}

static inline bool option_is_like_a_slave(const char *word)
{
    for (; *word; word++)
        if (option_is(word, ".slave"))
            return true;
    return false;
}

/* Later options override earlier ones, and "=0" turns a switch off again. Of the words with no meaning the
 * first is the slave, unless another looks more like it. False if one that takes a number has none: `name`
 * then holds it. */
static inline bool options_take_line(struct whdload_options *o, const char *line, char name[OPTION_TEXT_SIZE])
{
    char value[OPTION_TEXT_SIZE];
    for (const char *start = line; option_take_word(&line, name); start = line) {
        char *text = option_text_named(o, name);
        uint32_t *number = option_number_named(o, name);
        bool *is_on = option_switch_named(o, name), has_value = text || number || *line == '=';
        if (has_value)
            option_take_word(&line, text ? text : value);
        if (number && !option_number(value, number))
            return false;
        if (is_on)
            *is_on = !has_value || !option_is(value, "0");
        else if (!has_value && (!o->slave[0] || option_is_like_a_slave(name)))
            option_take_word(&start, o->slave);
    }
    return true;
}

#endif
