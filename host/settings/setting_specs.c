/* The table of the player's own settings. */
#include "host/settings/settings.h"

static const char *const switch_words[] = { "off", "on", NULL };
static const char *const scaling_words[] = { "sharp", "integer", "smooth", "crt", NULL };
static const char *const lights_words[] = { "off", "on", "busy", NULL };
static const char *const cursor_words[] = { "both", "joystick", "keys", NULL };

enum { CURSOR_UP = 0x4C, CURSOR_DOWN, CURSOR_RIGHT, CURSOR_LEFT, RIGHT_ALT = 0x65 };
enum { KEY_P = 0x19, KEY_A = 0x20, KEY_S = 0x21, KEY_Z = 0x31, KEY_X = 0x32 };

/* clang-format off */
#define KEY(action, name, title, code) [SETTING_KEY + (action) - ACTION_UP] = \
    { "key-" name, title, code, .help = "The key that works this part of the joystick.", .kind = SETTING_IS_KEY }
#define BUTTON(button, name, title, action) [SETTING_PAD + (button)] = \
    { "pad-" name, title, action, .help = "What this button of a pad does.", .kind = SETTING_IS_ACTION }

const struct setting_spec setting_specs[SETTING_COUNT] = {
    [SETTING_FULLSCREEN] = { "fullscreen", "Full screen", 0, switch_words,
        .help = "Fill the screen, at the desktop's own resolution." },
    [SETTING_WINDOW_SCALE] = { "window-scale", "Window size", 0, NULL, 0, 12, 1, "",
        "The window's size at the start, in pixels to a line. 0 suits it to the screen." },
    [SETTING_SCALING] = { "scaling", "Scaling", SCALING_SHARP, scaling_words,
        .help = "Sharp has crisp pixels. Integer gives every line one height. CRT is a monitor's tube." },
    [SETTING_CROP] = { "crop", "Crop the border", 1, switch_words,
        .help = "Hide each part of the border until a program draws there." },
    [SETTING_SCANLINES] = { "scanlines", "Scanlines", 0, NULL, 0, 100, 20, "%",
        "How dark the gaps between the lines are." },
    [SETTING_LIGHTS] = { "lights", "Lights", LIGHTS_ON, lights_words,
        .help = "Power and drive lights. Busy shows them over the picture while a drive turns." },
    [SETTING_MATCH_DISPLAY] = { "match-display", "Keep step with the display", 1, switch_words,
        .help = "Scroll smoothly when the display's rate is within 0.5% of the Amiga's." },
    [SETTING_VOLUME] = { "volume", "Volume", 100, NULL, 0, 100, 10, "%",
        "How loud the Amiga is. It does not change a recording." },
    [SETTING_STEREO] = { "stereo", "Stereo separation", 100, NULL, 0, 100, 10, "%",
        "The Amiga puts each voice hard left or right. Less is kinder to headphones." },
    [SETTING_FILTERS] = { "filters", "Analogue filters", 1, switch_words,
        .help = "The model's own filters. Without them the sound is brighter." },
    [SETTING_DRIVE_SOUNDS] = { "drive-sounds", "Drive sounds", 0, NULL, 0, 100, 20, "%",
        "How loud the floppy drives' motors and heads are." },
    [SETTING_SOUND_QUEUE] = { "sound-queue", "Sound queue", 40, NULL, 30, 150, 10, " ms",
        "Raise it if a busy computer crackles. It grows by itself for a device that needs more." },
    [SETTING_CURSOR_KEYS] = { "cursor-keys", "Cursor keys are", CURSOR_BOTH, cursor_words,
        .help = "A joystick, the Amiga's own keys, or both at once. Ctrl fires." },
    [SETTING_CURSOR_PLAYER] = { "cursor-player", "Cursor keys are player", 1, NULL, 1, 2, 1, "",
        "The first pad is always player 1. Player 2 shares the mouse's port." },
    [SETTING_PAD_JUMP] = { "pad-jump", "Pad button B jumps", 1, switch_words,
        .help = "B pushes the joystick up. Otherwise it is the second fire button, as X is." },
    [SETTING_AUTOFIRE] = { "autofire", "Fire repeats", 0, switch_words,
        .help = "Autofire on the fire button itself. Any key or button can also be given to it." },
    [SETTING_AUTOFIRE_FIELDS] = { "autofire-frames", "Autofire's frames", 3, NULL, 1, 12, 1, "",
        "For how many frames the button is down, and then up." },
    [SETTING_CD32_PAD] = { "cd32-pad", "CD32 pads", 0, switch_words,
        .help = "A, B, X and Y are red, blue, green and yellow; the shoulders and Start are the rest." },
    [SETTING_SECOND_MOUSE] = { "second-mouse", "Second mouse", 0, switch_words,
        .help = "The first pad's right stick and triggers are a mouse in the joystick's port." },
    [SETTING_MOUSE_SPEED] = { "mouse-speed", "Mouse speed", 100, NULL, 20, 400, 20, "%",
        "At 100% the pointer of a Workbench moves about as the desktop's does." },
    KEY(ACTION_UP, "up", "Up", CURSOR_UP),
    KEY(ACTION_DOWN, "down", "Down", CURSOR_DOWN),
    KEY(ACTION_LEFT, "left", "Left", CURSOR_LEFT),
    KEY(ACTION_RIGHT, "right", "Right", CURSOR_RIGHT),
    KEY(ACTION_FIRE, "fire", "Fire", KEY_CODE_CTRL),
    KEY(ACTION_FIRE_2, "fire2", "Second button", RIGHT_ALT),
    KEY(ACTION_AUTOFIRE, "autofire", "Autofire", KEY_CODE_NONE),
    KEY(ACTION_GREEN, "green", "Green", KEY_Z),
    KEY(ACTION_YELLOW, "yellow", "Yellow", KEY_X),
    KEY(ACTION_REVERSE, "reverse", "Reverse", KEY_A),
    KEY(ACTION_FORWARD, "forward", "Forward", KEY_S),
    KEY(ACTION_PLAY, "play", "Play", KEY_P),
    BUTTON(PAD_A, "a", "A", ACTION_FIRE),
    BUTTON(PAD_B, "b", "B", ACTION_JUMP),
    BUTTON(PAD_X, "x", "X", ACTION_FIRE_2),
    BUTTON(PAD_Y, "y", "Y", ACTION_KEYBOARD),
    BUTTON(PAD_LEFT_SHOULDER, "left-shoulder", "Left shoulder", ACTION_REWIND),
    BUTTON(PAD_RIGHT_SHOULDER, "right-shoulder", "Right shoulder", ACTION_WARP),
    BUTTON(PAD_LEFT_TRIGGER, "left-trigger", "Left trigger", ACTION_RIGHT_CLICK),
    BUTTON(PAD_RIGHT_TRIGGER, "right-trigger", "Right trigger", ACTION_LEFT_CLICK),
    BUTTON(PAD_BACK, "back", "Back", ACTION_MENU),
    BUTTON(PAD_START, "start", "Start", ACTION_MENU),
    [SETTING_RUN_AHEAD] = { "run-ahead", "Run ahead", 0, NULL, 0, 3, 1, "",
        "Frames of a game's own lag to hide. Too many make it jerk." },
    [SETTING_WARP_LOADING] = { "warp-loading", "Warp while loading", 1, switch_words,
        .help = "Run flat out while a disk loads in silence." },
    [SETTING_REWIND_MEMORY] = { "rewind-memory", "Memory for rewinding", 64, NULL, 0, 1024, 32, " MB",
        "More gives finer steps and reaches further back. 0 turns rewinding off." },
};
/* clang-format on */
