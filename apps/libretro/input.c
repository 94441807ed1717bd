#include "apps/libretro/input.h"

#include "apps/libretro/key_map.h"
#include "host/input/controls.h"
#include "host/input/pad.h"

#define DEVICE_CD32_PAD RETRO_DEVICE_SUBCLASS(RETRO_DEVICE_JOYPAD, 0)

enum { KEY_CODE_SPACE = 0x40, KEY_CODE_RETURN = 0x44, HUNDRED = 100 };
enum { REPEAT_DELAY = 18, REPEAT_PERIOD = 4 };

/* The front end has the remapping, and its own menu and rewind. */
static const struct pad_layout layout = { {
    [PAD_A] = ACTION_FIRE,
    [PAD_B] = ACTION_FIRE_2,
    [PAD_X] = ACTION_JUMP,
    [PAD_Y] = ACTION_KEY + KEY_CODE_SPACE,
    [PAD_LEFT_SHOULDER] = ACTION_LEFT_CLICK,
    [PAD_RIGHT_SHOULDER] = ACTION_RIGHT_CLICK,
    [PAD_LEFT_TRIGGER] = ACTION_POINT,
    [PAD_RIGHT_TRIGGER] = ACTION_AUTOFIRE,
    [PAD_START] = ACTION_KEY + KEY_CODE_RETURN,
} };

/* One field's worth. */
struct wishes {
    bool keys[KEY_CODES];
    unsigned buttons[PORT_COUNT];
    int motion[MOUSE_COUNT][2];
};

/* A front end gives the whole keyboard to a core that listens to it, if the user has asked for that. */
static void ignore_key(bool down, unsigned key, uint32_t character, uint16_t modifiers)
{
    (void)down, (void)key, (void)character, (void)modifiers;
}

void input_declare(const struct front_end *front_end)
{
    /* clang-format off */
#define BUTTON(player, name, text) { player, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_##name, text }
#define STICK(player, side, axis, text) \
    { player, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_##side, RETRO_DEVICE_ID_ANALOG_##axis, text }
#define JOYSTICK(player) \
    BUTTON(player, UP, "Up"), BUTTON(player, DOWN, "Down"), BUTTON(player, LEFT, "Left"), \
    BUTTON(player, RIGHT, "Right"), BUTTON(player, B, "Fire"), BUTTON(player, A, "Second button"), \
    BUTTON(player, Y, "Up (jump)"), BUTTON(player, X, "Space"), BUTTON(player, START, "Return"), \
    BUTTON(player, R2, "Autofire"), STICK(player, LEFT, X, "Joystick X"), STICK(player, LEFT, Y, "Joystick Y")
    static const struct retro_input_descriptor descriptors[] = {
        JOYSTICK(0), BUTTON(0, SELECT, "On-screen keyboard"), BUTTON(0, L, "Left mouse button"),
        BUTTON(0, R, "Right mouse button"), BUTTON(0, L2, "Hold to move the mouse"),
        STICK(0, RIGHT, X, "Mouse X"), STICK(0, RIGHT, Y, "Mouse Y"), JOYSTICK(1), JOYSTICK(2), JOYSTICK(3),
        { 0 },
    };
    /* clang-format on */
    static const struct retro_controller_description devices[] = { { "Joystick", RETRO_DEVICE_JOYPAD },
                                                                   { "None", RETRO_DEVICE_NONE },
                                                                   { "CD32 pad", DEVICE_CD32_PAD },
                                                                   { "Second mouse", RETRO_DEVICE_MOUSE } };
    static const struct retro_controller_info players[PLAYERS + 1] = {
        { devices, 3 }, { devices, 4 }, { devices, 2 }, { devices, 2 }
    };
    front_end->environment(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, (void *)descriptors);
    front_end->environment(RETRO_ENVIRONMENT_SET_CONTROLLER_INFO, (void *)players);
    front_end->environment(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK,
                           &(struct retro_keyboard_callback){ ignore_key });
}

enum plug input_plug_for(unsigned device)
{
    switch (device) {
    case RETRO_DEVICE_NONE: return PLUG_NOTHING;
    case RETRO_DEVICE_MOUSE: return PLUG_MOUSE;
    case DEVICE_CD32_PAD: return PLUG_CD32_PAD;
    default: return PLUG_JOYSTICK;
    }
}

/* ---- Pads ---- */

static bool is_plugged_in(const struct input_setting *setting, unsigned player)
{
    return setting->plugs[player] == PLUG_UNSAID ? player < MOUSE_COUNT
                                                 : setting->plugs[player] != PLUG_NOTHING;
}

static int read_axis(const struct input_setting *setting, unsigned player, unsigned stick, unsigned axis)
{
    return is_plugged_in(setting, player)
               ? setting->front_end->input(player, RETRO_DEVICE_ANALOG, stick, axis)
               : 0;
}

/* A RetroPad's letters are those of a Nintendo pad. */
static unsigned read_pad(const struct input_setting *setting, unsigned player)
{
#define ID(name) RETRO_DEVICE_ID_JOYPAD_##name
    static const unsigned ids[PAD_BUTTONS] = { ID(B),  ID(A),    ID(Y),    ID(X),      ID(L),
                                               ID(R),  ID(L2),   ID(R2),   ID(SELECT), ID(START),
                                               ID(UP), ID(DOWN), ID(LEFT), ID(RIGHT) };
    unsigned pad = pad_stick_directions(
        read_axis(setting, player, RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_X),
        read_axis(setting, player, RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_Y));
    for (int button = 0; button < PAD_BUTTONS && is_plugged_in(setting, player); button++)
        pad |= setting->front_end->input(player, RETRO_DEVICE_JOYPAD, 0, ids[button]) ? PAD_BIT(button) : 0;
    return pad;
}

static int port_of(const struct input_setting *setting, unsigned player)
{
    return player >= MOUSE_COUNT                           ? (int)player
           : (player == 0) != setting->choices->swap_ports ? JOYSTICK_PORT
                                                           : MOUSE_PORT;
}

/* Player 1's pad stands in for the mouse, and player 2's for a second one if that is plugged in. */
static void use_pad(struct wishes *wishes, const struct input_setting *setting, unsigned player, unsigned pad,
                    int64_t field)
{
    struct stick_style style = { .is_cd32_pad = setting->plugs[player] == PLUG_CD32_PAD };
    struct pad_layout own = style.is_cd32_pad ? pad_layout_for_cd32(layout) : layout;
    struct intents intents = pad_intents(pad, &own);
    bool has_mouse = player == 0 || (player == 1 && setting->plugs[player] == PLUG_MOUSE);
    intents.held[ACTION_POINT] = has_mouse && (player == 1 || intents.held[ACTION_POINT]);
    wishes->buttons[port_of(setting, player)] |= stick_switches(intents_stick(&intents), style, field);
    for (int code = 0; code < KEY_CODES; code++)
        wishes->keys[code] |= intents.held[ACTION_KEY + code];
    if (!has_mouse)
        return;
    wishes->buttons[player] |= intents_mouse_buttons(&intents);
    for (int axis = 0; axis < 2; axis++)
        wishes->motion[player][axis] +=
            intents_mouse_motion(&intents, axis) +
            pad_mouse_motion(read_axis(setting, player, RETRO_DEVICE_INDEX_ANALOG_RIGHT, (unsigned)axis));
}

/* ---- The on-screen keyboard ---- */

/* Returns the buttons that have just been pressed, and directions that repeat. */
static unsigned note_presses(struct input *input, unsigned pad)
{
    unsigned before = (unsigned)input->pad_before[0] << 8 | input->pad_before[1];
    input->pad_before[0] = (uint8_t)(pad >> 8);
    input->pad_before[1] = (uint8_t)pad;
    input->fields_held = pad == before ? input->fields_held + 1 : 0;
    if (input->fields_held < REPEAT_DELAY)
        return pad & ~before;
    input->fields_held = REPEAT_DELAY - REPEAT_PERIOD;
    return pad & PAD_DIRECTIONS;
}

static bool touches_a_key(struct soft_keyboard *keyboard, const struct input_setting *setting)
{
    retro_input_state_t ask = setting->front_end->input;
    if (!ask(0, RETRO_DEVICE_POINTER, 0, RETRO_DEVICE_ID_POINTER_PRESSED))
        return false;
    int width = (int)setting->picture->base_width, height = (int)setting->picture->base_height;
    int x = (ask(0, RETRO_DEVICE_POINTER, 0, RETRO_DEVICE_ID_POINTER_X) + PAD_FULL_TILT) * width /
            (2 * PAD_FULL_TILT);
    int y = (ask(0, RETRO_DEVICE_POINTER, 0, RETRO_DEVICE_ID_POINTER_Y) + PAD_FULL_TILT) * height /
            (2 * PAD_FULL_TILT);
    return keyboard_point(keyboard, x, y, width, height);
}

static int way(unsigned pad, enum pad_button back, enum pad_button forth)
{
    return !!(pad & PAD_BIT(forth)) - !!(pad & PAD_BIT(back));
}

/* Returns the buttons that the keyboard has no use for. */
static unsigned use_on_keyboard(struct wishes *wishes, struct soft_keyboard *keyboard,
                                const struct input_setting *setting, unsigned pad, unsigned presses)
{
    if (presses & PAD_BIT(PAD_X))
        keyboard->at_top = !keyboard->at_top;
    soft_keyboard_move(keyboard, way(presses, PAD_LEFT, PAD_RIGHT), way(presses, PAD_UP, PAD_DOWN));
    soft_keyboard_press(keyboard, touches_a_key(keyboard, setting) || pad & PAD_BIT(PAD_A));
    for (int code = 0; code < KEY_CODES; code++)
        wishes->keys[code] |= soft_keyboard_holds(keyboard, code);
    return pad &
           (PAD_BIT(PAD_Y) | PAD_BIT(PAD_START) | PAD_BIT(PAD_LEFT_SHOULDER) | PAD_BIT(PAD_RIGHT_SHOULDER));
}

/* ---- The real mice and keyboard ---- */

static void read_mouse(struct wishes *wishes, retro_input_state_t ask, unsigned port)
{
    wishes->motion[port][0] += ask(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_X) * HUNDRED;
    wishes->motion[port][1] += ask(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_Y) * HUNDRED;
    wishes->buttons[port] |=
        (ask(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_LEFT) ? LOR_BUTTON_1 : 0) |
        (ask(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_RIGHT) ? LOR_BUTTON_2 : 0) |
        (ask(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_MIDDLE) ? LOR_BUTTON_3 : 0);
}

static void read_keys(struct wishes *wishes, retro_input_state_t ask)
{
    for (unsigned key = 0; key < RETROK_LAST; key++) {
        int code = key_map_code(key);
        if (code != KEY_CODE_NONE && ask(0, RETRO_DEVICE_KEYBOARD, 0, key))
            wishes->keys[code] = true;
    }
}

/* ---- To the machine ---- */

static void grant(struct input *input, const struct wishes *wishes, int mouse_speed, lor_machine *machine)
{
    /* The modifiers have the highest codes, and must arrive before a key that is pressed with them. */
    for (int code = KEY_CODE_LAST; code >= 0; code--)
        lor_input(machine, LOR_NOW, LOR_INPUT_KEY, code, wishes->keys[code]);
    for (int port = 0; port < MOUSE_COUNT; port++)
        for (int axis = 0; axis < 2; axis++) {
            int motion = (int)((int64_t)wishes->motion[port][axis] * mouse_speed / HUNDRED) +
                         input->mouse_rest[port][axis];
            input->mouse_rest[port][axis] = (int8_t)(motion % HUNDRED);
            if (motion / HUNDRED != 0)
                lor_input(machine, LOR_NOW, axis ? LOR_INPUT_MOUSE_Y : LOR_INPUT_MOUSE_X, port,
                          motion / HUNDRED);
        }
    for (int port = 0; port < PORT_COUNT; port++)
        lor_input(machine, LOR_NOW, LOR_INPUT_BUTTONS, port, wishes->buttons[port]);
}

void input_deliver(struct input *input, const struct input_setting *setting, lor_machine *machine)
{
    struct wishes wishes = { 0 };
    unsigned pad = read_pad(setting, 0), presses = note_presses(input, pad);
    if (presses & PAD_BIT(PAD_BACK))
        soft_keyboard_toggle(&input->keyboard);
    if (input->keyboard.shown) /* a click on a key is not the Amiga's */
        pad = use_on_keyboard(&wishes, &input->keyboard, setting, pad, presses);
    else
        read_mouse(&wishes, setting->front_end->input, MOUSE_PORT);
    if (setting->plugs[1] == PLUG_MOUSE)
        read_mouse(&wishes, setting->front_end->input, JOYSTICK_PORT);
    for (unsigned player = 0; player < PLAYERS; player++)
        use_pad(&wishes, setting, player, player ? read_pad(setting, player) : pad,
                lor_get(machine, LOR_FRAME));
    read_keys(&wishes, setting->front_end->input);
    grant(input, &wishes, setting->choices->mouse_speed, machine);
}
