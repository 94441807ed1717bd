/* Turns the lines of an input list into events. A line is a time, a verb and the verb's words.
 *
 * The parser keeps a clock. A line's time sets it, and a verb that takes a while, such as typing, moves it
 * on, so that "+0" on the next line means "once that is done". */
#include "host/input/input_list.h"

#include "host/input/keys.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    PAL_FIELD_CLOCKS = 313 * 227,
    NTSC_FIELD_CLOCKS = 263 * 455 / 2,
    TAP_FIELDS = 3,  /* a tap, and the gap after it: long enough for a game that looks every other field */
    MOUSE_STEP = 50, /* counts a field: the 8-bit counters would wrap on more than 127 between two looks */
    LONGEST_MOVE = 10000,
    LONGEST_CHORD = 8,
    MOUSE_PORT = 0,
    JOYSTICK_PORT = 1,
    THIRD_PORT = 2,
    FOURTH_PORT = 3
};

static const int64_t latest_time = (int64_t)1 << 50;

struct parser {
    struct input_list *list;
    const struct input_context *context;
    struct error *error;
    char *rest; /* of the line */
    int line;
    enum input_timebase base;
    int64_t time;
};

struct named_bits {
    const char *name;
    int bits;
};

/* ---- Words ---- */

static void skip_blanks(struct parser *p)
{
    p->rest += strspn(p->rest, " \t");
}

/* "" at the end of the line or at a comment. */
static char *next_word(struct parser *p)
{
    skip_blanks(p);
    if (*p->rest == '#')
        *p->rest = '\0';
    char *word = p->rest;
    p->rest += strcspn(word, " \t");
    if (*p->rest)
        *p->rest++ = '\0';
    return word;
}

static bool is(const char *word, const char *wanted)
{
    return strcasecmp(word, wanted) == 0;
}

/* Takes the next word only if it is the wanted one. */
static bool accept_word(struct parser *p, const char *wanted)
{
    skip_blanks(p);
    size_t length = strcspn(p->rest, " \t");
    if (length != strlen(wanted) || strncasecmp(p->rest, wanted, length) != 0)
        return false;
    p->rest += length;
    return true;
}

static bool expected(struct parser *p, const char *what, const char *word)
{
    if (!*word)
        return FAIL(p->error, "expected %s", what);
    return FAIL(p->error, "expected %s, not '%.40s'", what, word);
}

static bool next_number(struct parser *p, const char *what, int64_t minimum, int64_t maximum, int64_t *number)
{
    const char *word = next_word(p);
    if (text_to_number(word, minimum, maximum, number))
        return true;
    struct error range;
    error_set(&range, "%s from %" PRId64 " to %" PRId64, what, minimum, maximum);
    return expected(p, range.text, word);
}

/* Cuts the first name off "a+b+c". *names is NULL after the last. */
static char *next_name(char **names)
{
    char *name = *names, *plus = strchr(name, '+');
    *names = plus ? plus + 1 : NULL;
    if (plus)
        *plus = '\0';
    return name;
}

static bool next_bits(struct parser *p, const struct named_bits *table, const char *what, int *bits)
{
    *bits = 0;
    for (char *names = next_word(p); names;) {
        const char *name = next_name(&names);
        const struct named_bits *entry = table;
        while (entry->name && !is(name, entry->name))
            entry++;
        if (!entry->name)
            return expected(p, what, name);
        *bits |= entry->bits;
    }
    return true;
}

/* Text in double quotes, or else the rest of the line, with its escapes undone in place. */
static bool next_text(struct parser *p, const char **text)
{
    static const char escapes[] = "nrtbe\\\"", meanings[] = "\n\r\t\b\x1B\\\"";
    skip_blanks(p);
    bool quoted = *p->rest == '"';
    char *in = p->rest + quoted, *out = in;
    *text = out;
    if (!*p->rest)
        return expected(p, "some text", "");
    for (; *in && !(quoted && *in == '"'); in++) {
        bool escaped = *in == '\\';
        const char *escape = escaped && in[1] ? strchr(escapes, *++in) : NULL;
        if (escaped && !escape)
            return FAIL(p->error, "a backslash must be followed by one of %s", escapes);
        *out++ = *(escape ? &meanings[escape - escapes] : in);
    }
    if (quoted && !*in)
        return expected(p, "a closing quote", "");
    p->rest = in + quoted;
    *out = '\0';
    return true;
}

/* ---- Time ---- */

static int64_t field_clocks(const struct parser *p)
{
    return p->context->ntsc ? NTSC_FIELD_CLOCKS : PAL_FIELD_CLOCKS;
}

/* "100" fields, "2.5s" or "7000c". */
static bool to_time(struct parser *p, const char *word, enum input_timebase *base, int64_t *time)
{
    size_t digits = strspn(word, "0123456789.");
    const char *unit = word + digits;
    char *end;
    double number = strtod(word, &end);
    bool seconds = is(unit, "s"), whole = !memchr(word, '.', digits);
    if (!digits || end != unit || !(seconds || (whole && (!*unit || is(unit, "c")))))
        return expected(p, "a time such as 100 (fields), 2.5s or 7000c (colour clocks)", word);
    *base = *unit ? IN_CLOCKS : IN_FIELDS;
    if (seconds)
        number = number * (double)p->context->clock_rate + 0.5;
    if (number * (*unit ? 1 : (double)field_clocks(p)) > (double)latest_time)
        return FAIL(p->error, "the time '%.40s' is too far off", word);
    *time = (int64_t)number;
    return true;
}

static void wait_fields(struct parser *p, int64_t fields)
{
    p->time += p->base == IN_FIELDS ? fields : fields * field_clocks(p);
}

/* The clock keeps its timebase, so that what follows an event cannot overtake it. */
static bool wait_for(struct parser *p, const char *word)
{
    enum input_timebase base = IN_FIELDS;
    int64_t length = 0;
    if (!to_time(p, word, &base, &length))
        return false;
    if (base == IN_FIELDS)
        wait_fields(p, length);
    else
        p->time += p->base == IN_CLOCKS ? length : (length + field_clocks(p) / 2) / field_clocks(p);
    return p->time <= latest_time || FAIL(p->error, "the time '%.40s' is too far off", word);
}

/* ---- Events ---- */

static bool emit_action(struct parser *p, lor_input_kind kind, enum input_action action, int64_t unit,
                        int64_t value)
{
    struct input_event event = {
        .time = p->time, .value = value, .kind = kind, .action = action, .unit = (int)unit, .line = p->line
    };
    return input_track_append(&p->list->tracks[p->base], event) || FAIL(p->error, "too many events");
}

static bool emit(struct parser *p, lor_input_kind kind, int64_t unit, int64_t value)
{
    return emit_action(p, kind, INPUT_SET, unit, value);
}

/* What is pressed together: some keys, or buttons of one port. */
struct chord {
    int keys[LONGEST_CHORD];
    int key_count;
    int port, buttons;
};

/* Keys go down in the order written and come up in the reverse. */
static bool move_chord(struct parser *p, const struct chord *chord, bool down)
{
    for (int i = 0; i < chord->key_count; i++)
        if (!emit(p, LOR_INPUT_KEY, chord->keys[down ? i : chord->key_count - 1 - i], down))
            return false;
    return !chord->buttons ||
           emit_action(p, LOR_INPUT_BUTTONS, down ? INPUT_PRESS : INPUT_RELEASE, chord->port, chord->buttons);
}

static bool tap_chord(struct parser *p, const struct chord *chord)
{
    bool ok = move_chord(p, chord, true);
    wait_fields(p, TAP_FIELDS);
    ok = ok && move_chord(p, chord, false);
    wait_fields(p, TAP_FIELDS);
    return ok;
}

/* The end of a key or button line: nothing, "press", "release" or "for TIME". */
static bool play_chord(struct parser *p, const struct chord *chord)
{
    const char *word = next_word(p);
    if (!*word)
        return tap_chord(p, chord);
    if (is(word, "press") || is(word, "down"))
        return move_chord(p, chord, true);
    if (is(word, "release") || is(word, "up"))
        return move_chord(p, chord, false);
    if (is(word, "for"))
        return move_chord(p, chord, true) && wait_for(p, next_word(p)) && move_chord(p, chord, false);
    return expected(p, "press, release or for", word);
}

/* ---- Verbs ---- */

static bool verb_key(struct parser *p)
{
    struct chord chord = { 0 };
    for (char *names = next_word(p); names;) {
        const char *name = next_name(&names);
        if (chord.key_count == LONGEST_CHORD)
            return FAIL(p->error, "more than %d keys at once", LONGEST_CHORD);
        chord.keys[chord.key_count] = key_by_name(name);
        if (chord.keys[chord.key_count++] == KEY_CODE_NONE)
            return expected(p, "a key such as a, return, f1 or $44", name);
    }
    return play_chord(p, &chord);
}

static bool verb_type(struct parser *p)
{
    const char *text;
    if (!next_text(p, &text))
        return false;
    for (; *text; text++) {
        bool shift;
        int key = key_for_character(*text == '\r' ? '\n' : *text, &shift);
        if (key == KEY_CODE_NONE)
            return FAIL(p->error, "the US keyboard has no key for the start of '%.40s'", text);
        struct chord chord = { .keys = { shift ? KEY_CODE_LEFT_SHIFT : key, key }, .key_count = 1 + shift };
        if (!tap_chord(p, &chord))
            return false;
    }
    return true;
}

static bool move_mouse(struct parser *p, int port)
{
    int64_t x, y;
    if (!next_number(p, "a distance", -LONGEST_MOVE, LONGEST_MOVE, &x) ||
        !next_number(p, "a distance", -LONGEST_MOVE, LONGEST_MOVE, &y))
        return false;
    int64_t longer = imaxabs(x) > imaxabs(y) ? imaxabs(x) : imaxabs(y);
    for (int64_t steps = (longer + MOUSE_STEP - 1) / MOUSE_STEP; steps; steps--) {
        int64_t step_x = x / steps, step_y = y / steps;
        if ((step_x && !emit(p, LOR_INPUT_MOUSE_X, port, step_x)) ||
            (step_y && !emit(p, LOR_INPUT_MOUSE_Y, port, step_y)))
            return false;
        x -= step_x;
        y -= step_y;
        wait_fields(p, 1);
    }
    return true;
}

static bool use_mouse(struct parser *p, int port)
{
    static const struct named_bits buttons[] = {
        { "left", LOR_BUTTON_1 }, { "right", LOR_BUTTON_2 }, { "middle", LOR_BUTTON_3 }, { 0 }
    };
    if (accept_word(p, "move"))
        return move_mouse(p, port);
    struct chord chord = { .port = port };
    return next_bits(p, buttons, "move, left, right or middle", &chord.buttons) && play_chord(p, &chord);
}

static bool use_joystick(struct parser *p, int port)
{
    static const struct named_bits buttons[] = {
        { "up", LOR_UP },           { "down", LOR_DOWN },
        { "left", LOR_LEFT },       { "right", LOR_RIGHT },
        { "fire", LOR_BUTTON_1 },   { "fire2", LOR_BUTTON_2 },
        { "fire3", LOR_BUTTON_3 },  { "cd32", LOR_CD32_PAD },
        { "green", LOR_GREEN },     { "yellow", LOR_YELLOW },
        { "reverse", LOR_REVERSE }, { "forward", LOR_FORWARD },
        { "play", LOR_PLAY },       { 0 },
    };
    struct chord chord = { .port = port };
    return next_bits(p, buttons, "up, down, left, right, fire, fire2, fire3 or a CD32 pad's button",
                     &chord.buttons) &&
           play_chord(p, &chord);
}

static bool verb_mouse(struct parser *p)
{
    return use_mouse(p, MOUSE_PORT);
}

static bool verb_second_mouse(struct parser *p)
{
    return use_mouse(p, JOYSTICK_PORT);
}

static bool verb_joystick(struct parser *p)
{
    return use_joystick(p, JOYSTICK_PORT);
}

static bool verb_second_joystick(struct parser *p)
{
    return use_joystick(p, MOUSE_PORT);
}

static bool verb_third_joystick(struct parser *p)
{
    return use_joystick(p, THIRD_PORT);
}

static bool verb_fourth_joystick(struct parser *p)
{
    return use_joystick(p, FOURTH_PORT);
}

/* "df1"; the first drive if there is no word. */
static bool next_drive(struct parser *p, int64_t *drive)
{
    const char *word = next_word(p);
    *drive = 0;
    if (!*word)
        return true;
    if (strncasecmp(word, "df", 2) != 0 || word[2] < '0' || word[2] > '3' || (word[3] && !is(word + 3, ":")))
        return expected(p, "a drive, df0 to df3", word);
    *drive = word[2] - '0';
    return *drive < p->context->drives || FAIL(p->error, "this machine has no %s; see --drives", word);
}

static bool verb_disk(struct parser *p)
{
    int64_t number, drive;
    if (accept_word(p, "eject"))
        return next_drive(p, &drive) && emit(p, LOR_INPUT_DISK, drive, LOR_NO_DISK);
    if (!accept_word(p, "insert"))
        return expected(p, "insert or eject", next_word(p));
    if (!p->context->disks)
        return FAIL(p->error, "no disks were given");
    return next_number(p, "a disk's number", 1, p->context->disks, &number) && next_drive(p, &drive) &&
           emit(p, LOR_INPUT_DISK, drive, number - 1);
}

static bool verb_paddle(struct parser *p)
{
    int64_t paddle, position = -1;
    return next_number(p, "a paddle", 0, 3, &paddle) &&
           (accept_word(p, "off") || next_number(p, "off or a position", 0, 255, &position)) &&
           emit(p, LOR_INPUT_PADDLE, paddle, position);
}

static bool verb_light_pen(struct parser *p)
{
    int64_t line, clock;
    if (accept_word(p, "off"))
        return emit(p, LOR_INPUT_LIGHT_PEN, 0, -1);
    return next_number(p, "off or a line", 0, 2047, &line) &&
           next_number(p, "a colour clock", 0, 255, &clock) &&
           emit(p, LOR_INPUT_LIGHT_PEN, 0, line << 16 | clock);
}

/* One byte a field, which a guest can keep up with at any usual baud rate. */
static bool verb_serial(struct parser *p)
{
    const char *text;
    if (accept_word(p, "break"))
        return emit(p, LOR_INPUT_SERIAL, 0, -1);
    if (!next_text(p, &text))
        return false;
    for (; *text; text++, wait_fields(p, 1))
        if (!emit(p, LOR_INPUT_SERIAL, 0, (unsigned char)*text))
            return false;
    return true;
}

static bool verb_handshake(struct parser *p)
{
    static const struct named_bits lines[] = { { "none", 0 },
                                               { "dsr", LOR_DSR },
                                               { "cts", LOR_CTS },
                                               { "cd", LOR_CD },
                                               { "loopback", LOR_LOOPBACK },
                                               { "patient", LOR_PATIENT },
                                               { 0 } };
    int bits;
    return next_bits(p, lines, "none, dsr, cts, cd, loopback or patient", &bits) &&
           emit(p, LOR_INPUT_HANDSHAKE, 0, bits);
}

static bool verb_clock(struct parser *p)
{
    const char *word = next_word(p);
    int64_t seconds;
    if (!text_to_date(word, &seconds))
        return expected(p, "a date such as 1992-10-21T14:30:00", word);
    return emit(p, LOR_INPUT_CLOCK, 0, seconds);
}

static bool verb_reset(struct parser *p)
{
    return emit(p, LOR_INPUT_RESET, 0, 0);
}

/* One call of lor_input(), which checks the unit and the value when its time comes. */
static bool verb_raw(struct parser *p)
{
    const char *word = next_word(p);
    int kind = 0;
    while (input_kind_names[kind] && !is(word, input_kind_names[kind]))
        kind++;
    if (!input_kind_names[kind])
        return expected(p, "a kind of input such as buttons or mouse-x", word);
    int64_t unit, value;
    return next_number(p, "a unit", 0, UINT8_MAX, &unit) &&
           next_number(p, "a value", -latest_time, latest_time, &value) &&
           emit(p, (lor_input_kind)kind, unit, value);
}

static const struct {
    const char *name;
    bool (*parse)(struct parser *p);
} verbs[] = {
    { "key", verb_key },
    { "type", verb_type },
    { "mouse", verb_mouse },
    { "mouse2", verb_second_mouse },
    { "joystick", verb_joystick },
    { "joystick2", verb_second_joystick },
    { "joystick3", verb_third_joystick },
    { "joystick4", verb_fourth_joystick },
    { "disk", verb_disk },
    { "paddle", verb_paddle },
    { "light-pen", verb_light_pen },
    { "serial", verb_serial },
    { "handshake", verb_handshake },
    { "clock", verb_clock },
    { "reset", verb_reset },
    { "raw", verb_raw },
};

/* ---- Lines ---- */

static bool parse_version(struct parser *p)
{
    int64_t version;
    if (!next_number(p, "a version", 1, INT16_MAX, &version))
        return false;
    return version <= INPUT_FORMAT_VERSION || FAIL(p->error, "this list needs a newer Lorraine");
}

static bool parse_event(struct parser *p, const char *time)
{
    if (!(*time == '+' ? wait_for(p, time + 1) : to_time(p, time, &p->base, &p->time)))
        return false;
    const char *verb = next_word(p);
    for (size_t i = 0; i < sizeof verbs / sizeof *verbs; i++)
        if (is(verb, verbs[i].name))
            return verbs[i].parse(p);
    return expected(p, "an event such as key, type, mouse, joystick or disk", verb);
}

static bool parse_line(struct parser *p)
{
    const char *first = next_word(p);
    if (*first && !(is(first, "lorraine-input") ? parse_version(p) : parse_event(p, first)))
        return false;
    const char *extra = next_word(p);
    return !*extra || expected(p, "the end of the line", extra);
}

static int compare_events(const void *left, const void *right)
{
    const struct input_event *a = left, *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

bool input_list_parse(struct input_list *list, const char *name, struct text *text,
                      const struct input_context *context, struct error *error)
{
    *list = (struct input_list){ .name = name };
    struct parser p = {
        .list = list, .context = context, .error = error, .base = IN_FIELDS, .time = context->first_field
    };
    while ((p.rest = text_next_line(text))) {
        p.line = text->line;
        if (!parse_line(&p)) {
            input_list_free(list);
            return FAIL(error, "%s:%d: %s", name, p.line, error->text);
        }
    }
    for (struct input_track *track = list->tracks; track < list->tracks + TIMEBASES; track++)
        if (track->count)
            qsort(track->events, track->count, sizeof *track->events, compare_events);
    return true;
}
