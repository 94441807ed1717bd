#include "host/input/controls.h"

#include <string.h>

enum {
    KEY_RELEASED = 0x80,
    KEYS_A_FIELD = 4 /* the keyboard's own buffer holds ten */
};

void controls_key(struct controls *controls, int code, bool down)
{
    if (code < 0 || code >= KEY_CODES || controls->keys_down[code] == down)
        return;
    if (down && controls->keys_queued >= KEY_QUEUE_SIZE - KEY_CODES)
        return; /* there is always room for the releases */
    controls->keys_down[code] = down;
    controls->key_queue[controls->keys_queued++] = (uint8_t)(code | (down ? 0 : KEY_RELEASED));
}

bool controls_any_key_down(const struct controls *controls)
{
    for (int code = 0; code < KEY_CODES; code++) {
        if (controls->keys_down[code])
            return true;
    }
    return false;
}

void controls_buttons(struct controls *controls, enum control_source source, int port, unsigned buttons)
{
    controls->ports[port].pressed[source] |= buttons & ~controls->ports[port].held[source];
    controls->ports[port].held[source] = buttons;
}

void controls_move_mouse(struct controls *controls, int port, double x, double y)
{
    controls->motion[port][0] += x;
    controls->motion[port][1] += y;
}

void controls_release_all(struct controls *controls)
{
    for (int code = 0; code < KEY_CODES; code++)
        controls_key(controls, code, false);
    for (int port = 0; port < PORT_COUNT; port++)
        memset(controls->ports[port].held, 0, sizeof controls->ports[port].held);
}

static void deliver_keys(struct controls *controls)
{
    bool changed[KEY_CODES] = { false };
    int count = 0;
    for (; count < controls->keys_queued && count < KEYS_A_FIELD; count++) {
        int code = controls->key_queue[count] & ~KEY_RELEASED;
        if (changed[code])
            break;
        changed[code] = true;
        controls->send(controls->user, LOR_INPUT_KEY, code, !(controls->key_queue[count] & KEY_RELEASED));
    }
    controls->keys_queued -= count;
    memmove(controls->key_queue, controls->key_queue + count, (size_t)controls->keys_queued);
}

static void deliver_buttons(struct controls *controls, int port)
{
    unsigned mouse = 0, stick = 0;
    for (int source = 0; source < SOURCE_COUNT; source++) {
        unsigned held = controls->ports[port].held[source] | controls->ports[port].pressed[source];
        *(source <= SOURCE_PAD_MOUSE ? &mouse : &stick) |= held;
        controls->ports[port].pressed[source] = 0;
    }
    int *firing = &controls->ports[port].fields_firing;
    unsigned buttons = mouse | stick_switches(stick, controls->ports[port].style, *firing);
    *firing = stick & (LOR_BUTTON_1 | STICK_AUTOFIRE) ? *firing + 1 : 0;
    if (buttons != controls->ports[port].sent)
        controls->send(controls->user, LOR_INPUT_BUTTONS, port, buttons);
    controls->ports[port].sent = buttons;
}

static void deliver_motion(struct controls *controls, lor_input_kind axis, int port)
{
    double *distance = &controls->motion[port][axis == LOR_INPUT_MOUSE_Y];
    int counts = (int)*distance;
    *distance -= counts;
    if (counts != 0)
        controls->send(controls->user, axis, port, counts);
}

void controls_deliver(struct controls *controls)
{
    deliver_keys(controls);
    for (int port = 0; port < MOUSE_COUNT; port++) {
        deliver_motion(controls, LOR_INPUT_MOUSE_X, port);
        deliver_motion(controls, LOR_INPUT_MOUSE_Y, port);
    }
    for (int port = 0; port < PORT_COUNT; port++)
        deliver_buttons(controls, port);
}

void controls_resynchronise(struct controls *controls)
{
    controls->keys_queued = 0;
    memset(controls->motion, 0, sizeof controls->motion);
    for (int i = 0; i < KEY_CAP_COUNT; i++) {
        controls->keys_down[key_caps[i].code] = false;
        controls->send(controls->user, LOR_INPUT_KEY, key_caps[i].code, 0);
    }
    for (int port = 0; port < PORT_COUNT; port++) {
        memset(controls->ports[port].pressed, 0, sizeof controls->ports[port].pressed);
        controls->ports[port].sent = ~0U;
    }
}
