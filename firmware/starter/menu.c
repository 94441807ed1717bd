/* The menu of the host's programs, in a window of its own. It takes keys and the joystick. */
#include "starter/starter.h"

enum { MOST_CHOICES = 9, POLL_MICROSECONDS = 50000, COUNTDOWN_POLLS = 100 };
enum { STICK_DOWN = 0x001, STICK_UP = 0x100, FIRE = 0x80 };

#define JOY1DAT (*(volatile uint16_t *)0xDFF00C)
#define CIAA_PRA (*(volatile uint8_t *)0xBFE001)

struct menu {
    struct starter *starter;
    BPTR window;
    int16_t count, selected;
    uint16_t controls;
    bool has_stirred, is_chosen;
};

/* Into the starter's path. False after the last. */
static bool fetch_choice(struct starter *starter, int16_t index)
{
    for (uint32_t offset = 0;; offset += length_of(starter->path) + 1) {
        if (host_request(HOST_READ, (uint32_t)HOST_COMMAND_PROGRAMS, offset, (uint32_t)starter->path,
                         sizeof starter->path - 1) <= 0)
            return false;
        if (!index--)
            return true;
    }
}

static void show(const struct menu *menu, const char *text)
{
    call_dos(menu->starter->dos, DOS_WRITE, menu->window, (uint32_t)text, length_of(text), 0);
}

static void draw(const struct menu *menu)
{
    show(menu, "\233H\n");
    for (int16_t i = 0; i < menu->count && fetch_choice(menu->starter, i); i++) {
        show(menu, i == menu->selected ? "  \2337m " : "   ");
        show(menu, (const char[]){ '1' + i, ' ', ' ', 0 });
        show(menu, menu->starter->path);
        show(menu, " \2330m\n");
    }
    show(menu,
         menu->has_stirred ? "\n  Return, a number or fire starts one." : "\n  The first starts in 5 s.");
}

static void move_by(struct menu *menu, int16_t step)
{
    menu->selected = CLAMP(menu->selected + step, 0, menu->count - 1);
    menu->has_stirred = true;
    draw(menu);
}

/* A cursor key is a sequence that ends in A or B. */
static void take_key(struct menu *menu)
{
    char c = 0;
    call_dos(menu->starter->dos, DOS_READ, menu->window, (uint32_t)&c, 1, 0);
    bool is_number = c >= '1' && c < '1' + menu->count;
    if (is_number)
        menu->selected = c - '1';
    menu->is_chosen = is_number || c == '\r' || c == ' ';
    if (!menu->is_chosen)
        move_by(menu, (c == 'B') - (c == 'A'));
}

/* The button counts when it is let go, so that the program does not take it as its own. */
static void take_controls(struct menu *menu)
{
    uint16_t stick = JOY1DAT,
             controls = ((stick ^ stick >> 1) & (STICK_UP | STICK_DOWN)) | (~CIAA_PRA & FIRE);
    uint16_t pressed = controls & ~menu->controls;
    menu->is_chosen |= (menu->controls & ~controls & FIRE) != 0;
    menu->controls = controls;
    if (pressed & (STICK_UP | STICK_DOWN))
        move_by(menu, pressed & STICK_UP ? -1 : 1);
}

static void ask(struct menu *menu)
{
    draw(menu);
    for (uint32_t polls = 0; !menu->is_chosen && (menu->has_stirred || polls < COUNTDOWN_POLLS); polls++) {
        if (call_dos(menu->starter->dos, DOS_WAIT_FOR_CHAR, menu->window, POLL_MICROSECONDS, 0, 0))
            take_key(menu);
        take_controls(menu);
    }
    call_dos(menu->starter->dos, DOS_CLOSE, menu->window, 0, 0, 0);
}

void menu_choose(struct starter *starter)
{
    struct menu menu;
    menu.starter = starter;
    menu.count = menu.selected = menu.controls = 0;
    menu.has_stirred = menu.is_chosen = false;
    while (menu.count < MOST_CHOICES && fetch_choice(starter, menu.count))
        menu.count++;
    if (menu.count > 1 &&
        (menu.window =
             call_dos(starter->dos, DOS_OPEN, (uint32_t) "RAW:40/30/560/130/Programs", MODE_NEWFILE, 0, 0)))
        ask(&menu);
    fetch_choice(starter, menu.selected);
}
