#include "host/input/input_list.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64, MOST_EVENTS = 1 << 22 };

const char *const input_kind_names[] = {
    [LOR_INPUT_KEY] = "key",         [LOR_INPUT_MOUSE_X] = "mouse-x", [LOR_INPUT_MOUSE_Y] = "mouse-y",
    [LOR_INPUT_BUTTONS] = "buttons", [LOR_INPUT_PADDLE] = "paddle",   [LOR_INPUT_LIGHT_PEN] = "light-pen",
    [LOR_INPUT_DISK] = "disk",       [LOR_INPUT_SERIAL] = "serial",   [LOR_INPUT_HANDSHAKE] = "handshake",
    [LOR_INPUT_CLOCK] = "clock",     [LOR_INPUT_RESET] = "reset",     NULL,
};

static const lor_property machine_time[TIMEBASES] = { [IN_FIELDS] = LOR_FRAME, [IN_CLOCKS] = LOR_TIME };

bool input_track_append(struct input_track *track, struct input_event event)
{
    if (track->count == track->capacity) {
        size_t capacity = track->capacity ? 2 * track->capacity : FIRST_CAPACITY;
        struct input_event *events =
            capacity <= MOST_EVENTS ? realloc(track->events, capacity * sizeof *events) : NULL;
        if (!events)
            return false;
        track->events = events;
        track->capacity = capacity;
    }
    event.order = track->count;
    track->events[track->count++] = event;
    return true;
}

bool input_list_open(struct input_list *list, const char *path, const lor_machine *machine, int disks,
                     struct error *error)
{
    const struct input_context context = {
        .first_field = lor_get(machine, LOR_FRAME),
        .clock_rate = lor_get(machine, LOR_CLOCK_RATE),
        .ntsc = lor_get(machine, LOR_NTSC),
        .disks = disks,
        .drives = (int)lor_get(machine, LOR_DRIVES),
    };
    struct text text;
    bool ok = text_open_file(&text, path, error) && input_list_parse(list, path, &text, &context, error);
    text_close(&text);
    if (ok)
        input_list_seek(list, machine);
    return ok;
}

void input_list_free(struct input_list *list)
{
    for (int base = 0; base < TIMEBASES; base++)
        free(list->tracks[base].events);
    *list = (struct input_list){ 0 };
}

/* The next event of a track, if it comes before `end`. */
static const struct input_event *take_before(struct input_track *track, int64_t end)
{
    return track->next < track->count && track->events[track->next].time < end ? &track->events[track->next++]
                                                                               : NULL;
}

/* The value for lor_input(), which wants all the buttons of a port at once. */
static int64_t resolve(struct input_list *list, const struct input_event *event)
{
    if (event->kind != LOR_INPUT_BUTTONS || event->unit >= BUTTON_PORTS)
        return event->value;
    int64_t *held = &list->held[event->unit];
    switch (event->action) {
    case INPUT_SET: *held = event->value; break;
    case INPUT_PRESS: *held |= event->value; break;
    case INPUT_RELEASE: *held &= ~event->value; break;
    }
    return *held;
}

void input_list_seek(struct input_list *list, const lor_machine *machine)
{
    memset(list->held, 0, sizeof list->held);
    for (int base = 0; base < TIMEBASES; base++) {
        int64_t now = lor_get(machine, machine_time[base]);
        list->tracks[base].next = 0;
        for (const struct input_event *event; (event = take_before(&list->tracks[base], now));)
            resolve(list, event);
    }
}

void input_list_pass_due(struct input_list *list, const lor_machine *machine)
{
    for (int base = 0; base < TIMEBASES; base++) {
        int64_t now = lor_get(machine, machine_time[base]);
        for (const struct input_event *event; (event = take_before(&list->tracks[base], now + 1));)
            resolve(list, event);
    }
}

static bool apply_before(struct input_list *list, enum input_timebase base, int64_t end, lor_machine *machine,
                         struct error *error)
{
    for (const struct input_event *event; (event = take_before(&list->tracks[base], end));)
        if (lor_input(machine, LOR_NOW, event->kind, event->unit, resolve(list, event)) != LOR_OK)
            return FAIL(error, "%s:%d: %s", list->name, event->line, lor_error(machine));
    return true;
}

bool input_list_apply(struct input_list *list, lor_machine *machine, struct error *error)
{
    for (int base = 0; base < TIMEBASES; base++)
        if (!apply_before(list, base, lor_get(machine, machine_time[base]) + 1, machine, error))
            return false;
    return true;
}

bool input_list_catch_up(struct input_list *list, lor_machine *machine, struct error *error)
{
    return apply_before(list, IN_CLOCKS, lor_get(machine, LOR_TIME), machine, error);
}

int64_t input_list_next_time(const struct input_list *list)
{
    const struct input_track *track = &list->tracks[IN_CLOCKS];
    return track->next < track->count ? track->events[track->next].time : INT64_MAX;
}

size_t input_list_remaining(const struct input_list *list)
{
    size_t remaining = 0;
    for (int base = 0; base < TIMEBASES; base++)
        remaining += list->tracks[base].count - list->tracks[base].next;
    return remaining;
}
