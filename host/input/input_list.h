/* input_list.h: timed input as text, for --input and for recordings. docs/input.md has the format.
 *
 * A line such as `100 type "dir\n"` becomes many calls of lor_input(). They are made between two steps of the
 * run, never queued ahead, so a saved state holds none of them and a list can carry on from any state. */
#ifndef HOST_INPUT_INPUT_LIST_H
#define HOST_INPUT_INPUT_LIST_H

#include "host/base/error.h"
#include "host/base/text.h"

#include <lorraine.h>

enum { INPUT_FORMAT_VERSION = 1, BUTTON_PORTS = 4 };

/* Fields vary in length, so a time in fields cannot be turned into colour clocks beforehand. */
enum input_timebase { IN_FIELDS, IN_CLOCKS, TIMEBASES };

/* What the value of a LOR_INPUT_BUTTONS event does to the buttons already held. */
enum input_action { INPUT_SET, INPUT_PRESS, INPUT_RELEASE };

struct input_event {
    int64_t time, value;
    lor_input_kind kind;
    enum input_action action;
    int unit;
    int line;
    size_t order; /* in the file */
};

struct input_track {
    struct input_event *events; /* by time */
    size_t count, capacity, next;
};

/* All zeros is an empty list. */
struct input_list {
    const char *name;
    struct input_track tracks[TIMEBASES];
    int64_t held[BUTTON_PORTS];
};

/* What a list needs to know of the machine that it is for. */
struct input_context {
    int64_t first_field; /* of the run */
    int64_t clock_rate;
    bool ntsc;
    int disks, drives;
};

/* The names of the lor_input kinds in `raw` lines, up to a NULL. */
extern const char *const input_kind_names[];

/* ---- Reading (input_parser.c) ---- */

/* `name` is for messages, and is borrowed. On failure the list is empty. */
bool input_list_parse(struct input_list *list, const char *name, struct text *text,
                      const struct input_context *context, struct error *error);

/* ---- Playing (input_list.c) ---- */

/* Reads a file for this machine, and goes to the machine's time. */
bool input_list_open(struct input_list *list, const char *path, const lor_machine *machine, int disks,
                     struct error *error);
void input_list_free(struct input_list *list);

/* Passes over the events before the machine's time, and makes those from then on due again. */
void input_list_seek(struct input_list *list, const lor_machine *machine);

/* Passes over the events that are due, since the machine has had them. */
void input_list_pass_due(struct input_list *list, const lor_machine *machine);

/* Applies the events that are due. */
bool input_list_apply(struct input_list *list, lor_machine *machine, struct error *error);

/* Applies only those that the last instruction of a field has run past, which a seek would miss. */
bool input_list_catch_up(struct input_list *list, lor_machine *machine, struct error *error);

/* The colour clock at which the run must next stop for an event, or INT64_MAX. */
int64_t input_list_next_time(const struct input_list *list);

size_t input_list_remaining(const struct input_list *list);

/* ---- Recording (input_writer.c) ---- */

/* Writes inputs so that --input replays them to the same bits. */
struct input_writer;

struct input_writer *input_writer_open(const char *path, struct error *error);

/* Notes an input given to the machine with LOR_NOW, when its LOR_TIME was `time`. */
void input_writer_add(struct input_writer *writer, int64_t time, lor_input_kind kind, int unit,
                      int64_t value);

/* Forgets the inputs from `time` on, after a rewind. */
void input_writer_rewind(struct input_writer *writer, int64_t time);

bool input_writer_close(struct input_writer *writer, struct error *error);

/* Adds an event at the end. False if memory runs out or the track is absurdly long. */
bool input_track_append(struct input_track *track, struct input_event event);

#endif
