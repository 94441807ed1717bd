/* lowlevel.library's reading of mice, joysticks and CD32 pads. */
#include "devices/resources.h"
#include "lowlevel/lowlevel.h"
#include "support/chips.h"

#define SJA_Type (TAG_USER + 0xC00101)
#define SJA_Reinitialize (TAG_USER + 0xC00102)
enum { JOYSTICK_REACH = 4, RAWKEY_PORT_SHIFT = 8 };

static struct pad_reading read_pad(struct LowLevelBase *base, uint8_t port)
{
    uint16_t pin_5 = gameport_pin_5(port);
    Disable();
    WritePotgo(base->potgo, 0, pin_5);
    struct pad_reading pad = gameport_shift_pad(port);
    WritePotgo(base->potgo, pin_5, pin_5);
    gameport_settle();
    Enable();
    return pad;
}

static bool is_far(int8_t distance)
{
    return distance > JOYSTICK_REACH || distance < -JOYSTICK_REACH;
}

/* Only a mouse takes the counters far, and only a joystick brings them back to just where they were. */
static void sense(struct joy_port *state, uint8_t port)
{
    uint16_t counters = gameport_counters(port);
    bool off_centre = gameport_directions(port);
    if (is_far(counters - state->anchor) || is_far((counters >> 8) - (state->anchor >> 8))) {
        state->sensed = TYPE_MOUSE;
        state->anchor = counters;
        off_centre = false;
    } else if (state->off_centre && !off_centre) {
        state->sensed = TYPE_JOYSTK;
    }
    state->off_centre = off_centre;
}

uint32_t ReadJoyPort(struct LowLevelBase *base, uint32_t port)
{
    if (port >= GAME_PORTS || !base->potgo)
        return 0;
    struct joy_port *state = &base->ports[port];
    uint32_t buttons = gameport_plain_buttons(port);
    if (state->forced <= TYPE_GAMECTLR) {
        struct pad_reading pad = read_pad(base, port);
        if (state->forced || pad.is_pad)
            return TYPE_GAMECTLR << TYPE_SHIFT | pad.buttons | (buttons & JPF_BUTTON_RED) |
                   gameport_directions(port);
        sense(state, port);
    }
    uint32_t type = state->forced ? state->forced : state->sensed;
    if (type == TYPE_JOYSTK)
        return type << TYPE_SHIFT | (buttons & ~JPF_BUTTON_PLAY) | gameport_directions(port);
    return type << TYPE_SHIFT | buttons | gameport_counters(port);
}

uint32_t SetJoyPortAttrsA(struct LowLevelBase *base, uint32_t port, const struct TagItem *tags)
{
    if (port >= GAME_PORTS)
        return false;
    FOR_EACH_TAG(item, tags) {
        if (item->ti_Tag == SJA_Type && item->ti_Data > TYPE_JOYSTK)
            return false;
        if (item->ti_Tag == SJA_Type || item->ti_Tag == SJA_Reinitialize)
            base->ports[port].forced = item->ti_Tag == SJA_Type ? item->ti_Data : TYPE_AUTOSENSE;
    }
    return true;
}

static void make_keys(void *data)
{
    static const struct {
        uint8_t bit, code;
    } keys[] = { { 23, 0x72 }, { 22, 0x78 }, { 21, 0x77 }, { 20, 0x76 }, { 19, 0x75 }, { 18, 0x74 },
                 { 17, 0x73 }, { 3, 0x79 },  { 2, 0x7A },  { 1, 0x7C },  { 0, 0x7B } };
    struct LowLevelBase *base = data;
    for (uint8_t port = 0; port < GAME_PORTS; port++) {
        struct joy_port *state = &base->ports[port];
        if (!state->key_users)
            continue;
        uint32_t down = ReadJoyPort(base, port);
        if (down >> TYPE_SHIFT == TYPE_MOUSE)
            down = 0;
        for (size_t i = 0; i < COUNT(keys) && down != state->keys_down; i++)
            if ((down ^ state->keys_down) >> keys[i].bit & 1)
                keyboard_add_key(port << RAWKEY_PORT_SHIFT | keys[i].code |
                                 (down >> keys[i].bit & 1 ? 0 : IECODE_UP_PREFIX));
        state->keys_down = down;
    }
}

void joy_port_make_keys(struct LowLevelBase *base, uint32_t port, bool wanted)
{
    if (!base->key_maker.code)
        AddIntServer(INTB_VERTB, interrupt_with_data(&base->key_maker, "lowlevel.library", make_keys, base));
    if (wanted || base->ports[port].key_users)
        base->ports[port].key_users += wanted ? 1 : -1;
}

/* Until a port shows otherwise, it has what is usually there. */
void joy_ports_setup(struct LowLevelBase *base)
{
    base->potgo = OpenResource("potgo.resource");
    for (uint8_t port = 0; port < GAME_PORTS; port++)
        base->ports[port] =
            (struct joy_port){ .sensed = port ? TYPE_JOYSTK : TYPE_MOUSE, .anchor = gameport_counters(port) };
}
