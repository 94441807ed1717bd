/* controls.h: gathers the host's keys, mouse and pads, and hands them to the machine between fields.
 *
 * Programs look at their input once a field, so a press is held for a whole field however short it was. */
#ifndef HOST_INPUT_CONTROLS_H
#define HOST_INPUT_CONTROLS_H

#include "host/input/actions.h"

/* Ports 2 and 3 are those of a four-player adapter, which take no mouse. */
enum { MOUSE_PORT = 0, JOYSTICK_PORT = 1, MOUSE_COUNT = 2, PORT_COUNT = 4, KEY_QUEUE_SIZE = 256 };

/* The first two are buttons of a mouse, and the rest of a joystick. */
enum control_source { SOURCE_MOUSE, SOURCE_PAD_MOUSE, SOURCE_CURSOR_KEYS, SOURCE_PADS, SOURCE_COUNT };

typedef void input_sender(void *user, lor_input_kind kind, int unit, int64_t value);

/* Starts as all zeros but for the first two members. */
struct controls {
    input_sender *send;
    void *user;

    bool keys_down[KEY_CODES];
    uint8_t key_queue[KEY_QUEUE_SIZE]; /* codes as on the wire: bit 7 for a release */
    int keys_queued;

    struct {
        struct stick_style style;
        unsigned held[SOURCE_COUNT];
        unsigned pressed[SOURCE_COUNT]; /* since the last field */
        unsigned sent;
        int fields_firing;
    } ports[PORT_COUNT];
    double motion[MOUSE_COUNT][2];
};

void controls_key(struct controls *controls, int code, bool down);
bool controls_any_key_down(const struct controls *controls);

/* All the lor_button bits, and STICK_AUTOFIRE, that one source holds on a port. */
void controls_buttons(struct controls *controls, enum control_source source, int port, unsigned buttons);

/* In counts; fractions add up. */
void controls_move_mouse(struct controls *controls, int port, double x, double y);

/* For when the window loses the keyboard, and so will not hear of the releases. */
void controls_release_all(struct controls *controls);

/* Call before each field. */
void controls_deliver(struct controls *controls);

/* Call after restoring a state, which brings back whatever was held when it was taken. */
void controls_resynchronise(struct controls *controls);

#endif
