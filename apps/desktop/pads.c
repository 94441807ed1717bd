#include "apps/desktop/pads.h"

#include "apps/desktop/app.h"
#include "apps/desktop/commands.h"
#include "host/base/system.h"

#include <math.h>

enum { PLAIN_BUTTONS = 4, PLAIN_START = 7 };

static const double FIRST_REPEAT = 0.35, NEXT_REPEAT = 0.07, FIELDS_A_SECOND = 50;

/* ---- Coming and going ---- */

const char *pad_name(const struct pad *pad)
{
    if (!pad->joystick)
        return NULL;
    const char *name =
        pad->controller ? SDL_GameControllerName(pad->controller) : SDL_JoystickName(pad->joystick);
    return name ? name : "A joystick";
}

static void close_pad(struct pad *pad)
{
    if (pad->controller)
        SDL_GameControllerClose(pad->controller);
    else if (pad->joystick)
        SDL_JoystickClose(pad->joystick);
    *pad = (struct pad){ 0 };
}

void pads_close(struct pads *pads)
{
    for (int i = 0; i < PAD_COUNT; i++)
        close_pad(&pads->pads[i]);
}

/* A laptop's motion sensor poses as a joystick, but has no button. */
static bool open_pad(struct pad *pad, int device)
{
    if (SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(device)))
        return false;
    pad->controller = SDL_IsGameController(device) ? SDL_GameControllerOpen(device) : NULL;
    pad->joystick =
        pad->controller ? SDL_GameControllerGetJoystick(pad->controller) : SDL_JoystickOpen(device);
    if (pad->joystick && SDL_JoystickNumButtons(pad->joystick) < 1)
        close_pad(pad);
    return pad->joystick != NULL;
}

void pads_rescan(struct app *app)
{
    for (int i = 0; i < PAD_COUNT; i++) {
        struct pad *pad = &app->pads.pads[i];
        if (pad->joystick && !SDL_JoystickGetAttached(pad->joystick)) {
            close_pad(pad);
            reply(app, "Player %d's pad has been unplugged", i + 1);
        }
        for (int device = 0; !pad->joystick && device < SDL_NumJoysticks(); device++) {
            if (open_pad(pad, device))
                reply(app, "Player %d: %s", i + 1, pad_name(pad));
        }
    }
    menu_refresh(app);
}

/* ---- Reading ---- */

static unsigned read_controller(SDL_GameController *controller)
{
#define BUTTON(name) SDL_CONTROLLER_BUTTON_##name
#define TILT(name) SDL_GameControllerGetAxis(controller, SDL_CONTROLLER_AXIS_##name)
    static const SDL_GameControllerButton buttons[PAD_BUTTONS] = { BUTTON(A),
                                                                   BUTTON(B),
                                                                   BUTTON(X),
                                                                   BUTTON(Y),
                                                                   BUTTON(LEFTSHOULDER),
                                                                   BUTTON(RIGHTSHOULDER),
                                                                   BUTTON(INVALID),
                                                                   BUTTON(INVALID),
                                                                   BUTTON(BACK),
                                                                   BUTTON(START),
                                                                   BUTTON(DPAD_UP),
                                                                   BUTTON(DPAD_DOWN),
                                                                   BUTTON(DPAD_LEFT),
                                                                   BUTTON(DPAD_RIGHT) };
    unsigned held = pad_stick_directions(TILT(LEFTX), TILT(LEFTY));
    for (int button = 0; button < PAD_BUTTONS; button++)
        held |= SDL_GameControllerGetButton(controller, buttons[button]) ? PAD_BIT(button) : 0;
    return held | (pad_is_pushed(TILT(TRIGGERLEFT)) ? PAD_BIT(PAD_LEFT_TRIGGER) : 0) |
           (pad_is_pushed(TILT(TRIGGERRIGHT)) ? PAD_BIT(PAD_RIGHT_TRIGGER) : 0);
}

/* Such as a real Amiga joystick on an adapter. */
static unsigned read_plain_joystick(SDL_Joystick *joystick)
{
    unsigned hat = SDL_JoystickGetHat(joystick, 0);
    unsigned held = pad_stick_directions(SDL_JoystickGetAxis(joystick, 0), SDL_JoystickGetAxis(joystick, 1));
    held |= (hat & SDL_HAT_UP ? PAD_BIT(PAD_UP) : 0) | (hat & SDL_HAT_DOWN ? PAD_BIT(PAD_DOWN) : 0) |
            (hat & SDL_HAT_LEFT ? PAD_BIT(PAD_LEFT) : 0) | (hat & SDL_HAT_RIGHT ? PAD_BIT(PAD_RIGHT) : 0);
    for (int button = 0; button < PLAIN_BUTTONS; button++)
        held |= SDL_JoystickGetButton(joystick, button) ? PAD_BIT(PAD_A + button) : 0;
    return held | (SDL_JoystickGetButton(joystick, PLAIN_START) ? PAD_BIT(PAD_START) : 0);
}

static unsigned read_pad(const struct pad *pad)
{
    return pad->controller ? read_controller(pad->controller)
           : pad->joystick ? read_plain_joystick(pad->joystick)
                           : 0;
}

/* ---- In the menu, the library and the keyboard ---- */

static enum step step_for(unsigned pressed)
{
    static const struct {
        enum pad_button button;
        enum step step;
    } steps[] = { { PAD_UP, STEP_UP },
                  { PAD_DOWN, STEP_DOWN },
                  { PAD_LEFT, STEP_LEFT },
                  { PAD_RIGHT, STEP_RIGHT },
                  { PAD_A, STEP_CHOOSE },
                  { PAD_B, STEP_BACK },
                  { PAD_LEFT_SHOULDER, STEP_PREVIOUS_PAGE },
                  { PAD_RIGHT_SHOULDER, STEP_NEXT_PAGE } };
    for (size_t i = 0; i < SDL_arraysize(steps); i++) {
        if (pressed & PAD_BIT(steps[i].button))
            return steps[i].step;
    }
    return STEP_NONE;
}

static void navigate(struct app *app, struct pad *pad, unsigned pressed, double now)
{
    if (pressed) {
        pad->repeat_at = now + FIRST_REPEAT;
    } else if (now >= pad->repeat_at) {
        pressed = pad->held & PAD_DIRECTIONS;
        pad->repeat_at = now + NEXT_REPEAT;
    }
    pad->spent = pad->held;
    if (app->wall.open && pressed & PAD_BIT(PAD_X))
        wall_launch(app, true);
    else if (step_for(pressed) != STEP_NONE)
        (app->menu.open   ? menu_step
         : app->wall.open ? wall_step
                          : screen_keyboard_step)(app, step_for(pressed));
}

/* ---- In play ---- */

static struct pad_layout layout_of(const struct app *app)
{
    struct pad_layout layout;
    for (int button = 0; button < PAD_UP; button++)
        layout.actions[button] = setting(app, SETTING_PAD + button);
    if (layout.actions[PAD_B] == ACTION_JUMP && !setting(app, SETTING_PAD_JUMP))
        layout.actions[PAD_B] = ACTION_FIRE_2;
    return setting(app, SETTING_CD32_PAD) ? pad_layout_for_cd32(layout) : layout;
}

/* Returns what the game may have. Outside play, the buttons that lead about keep their meanings. */
static struct intents poll_pad(struct app *app, struct pad *pad, double now)
{
    struct pad_layout layout = layout_of(app);
    unsigned before = pad->held;
    pad->held = read_pad(pad);
    pad->spent &= pad->held;
    unsigned pressed = pad->held & ~before;
    bool is_covered = app->menu.open || app->wall.open, navigates = is_covered || app->keyboard.shown;
    struct intents fresh = pad_intents(navigates && step_for(pressed) != STEP_NONE ? 0 : pressed, &layout);
    if (before & ~pad->held & PAD_BIT(PAD_A))
        screen_keyboard_release(app);
    if (fresh.held[ACTION_MENU] || (is_covered && pressed & PAD_BIT(PAD_START))) {
        menu_toggle(app);
        pad->spent = pad->held;
    } else if (fresh.held[ACTION_KEYBOARD] && !is_covered) {
        screen_keyboard_toggle(app);
    } else if (navigates) {
        navigate(app, pad, pressed, now);
    }
    return pad_intents(pad->held & ~pad->spent, &layout);
}

static void move_mouse(struct app *app, const struct pad *pad, const struct intents *intents, int port,
                       double now)
{
    double fields = fmin(now - app->pads.polled_at, 0.1) * FIELDS_A_SECOND, counts[2];
    for (int axis = 0; axis < 2; axis++) {
        int tilt = pad->controller
                       ? SDL_GameControllerGetAxis(pad->controller, SDL_CONTROLLER_AXIS_RIGHTX + axis)
                       : 0;
        int hundredths = pad_mouse_motion(tilt) + intents_mouse_motion(intents, axis);
        counts[axis] = fields * hundredths / 100 * setting(app, SETTING_MOUSE_SPEED) / 100;
    }
    if (!is_paused(app) && !app->menu.open && !app->keyboard.shown)
        controls_move_mouse(&app->player.controls, port, counts[0], counts[1]);
}

/* A CD32 pad in the mouse's port would only confuse a game, unless someone is to play with it. */
static struct stick_style style_of(const struct app *app, int player)
{
    bool is_played =
        player == 0 || app->pads.pads[player].joystick || setting(app, SETTING_CURSOR_PLAYER) == player + 1;
    return (struct stick_style){ .is_cd32_pad =
                                     setting(app, SETTING_CD32_PAD) && player < MOUSE_COUNT && is_played,
                                 .always_autofires = setting(app, SETTING_AUTOFIRE),
                                 .autofire_fields = setting(app, SETTING_AUTOFIRE_FIELDS) };
}

static void press_keys(struct app *app, const struct intents *all)
{
    for (int code = 0; code < KEY_CODES; code++) {
        bool down = all->held[ACTION_KEY + code];
        if (down != app->pads.keys_down[code])
            controls_key(&app->player.controls, code, down);
        app->pads.keys_down[code] = down;
    }
}

static void hold(unsigned *holders, bool held)
{
    *holders = held ? *holders | HELD_BY_PAD : *holders & ~(unsigned)HELD_BY_PAD;
}

void pads_poll(struct app *app)
{
    struct controls *controls = &app->player.controls;
    struct intents all = { 0 };
    unsigned clicks[MOUSE_COUNT] = { 0 };
    double now = system_seconds();
    for (int player = 0; player < PAD_COUNT && app->player.session; player++) {
        struct intents intents = poll_pad(app, &app->pads.pads[player], now);
        int port = player >= MOUSE_COUNT ? player : player == 0 ? JOYSTICK_PORT : MOUSE_PORT;
        int mouse = player == 0 && setting(app, SETTING_SECOND_MOUSE) ? JOYSTICK_PORT : MOUSE_PORT;
        controls->ports[port].style = style_of(app, player);
        controls_buttons(controls, SOURCE_PADS, port, intents_stick(&intents));
        move_mouse(app, &app->pads.pads[player], &intents, mouse, now);
        clicks[mouse] |= intents_mouse_buttons(&intents);
        for (int action = 0; action < ACTION_END; action++)
            all.held[action] |= intents.held[action];
    }
    for (int port = 0; port < MOUSE_COUNT; port++)
        controls_buttons(controls, SOURCE_PAD_MOUSE, port, clicks[port]);
    press_keys(app, &all);
    hold(&app->rewind_held, all.held[ACTION_REWIND]);
    hold(&app->warp_held, all.held[ACTION_WARP]);
    app->pads.polled_at = now;
}
