#include "apps/desktop/screen_keyboard.h"

#include "apps/desktop/app.h"

enum { QUARTER = 9, ROW_HEIGHT = 35, BORDER = 8, SPACE_BAR = 91 };

static struct box keys_box(const struct app *app)
{
    float width = KEYBOARD_WIDTH * QUARTER, height = KEYBOARD_ROWS * ROW_HEIGHT;
    return (struct box){ (app->paint.width - width) / 2,
                         app->paint.height - hud_bar_height(app) - height - 2 * BORDER, width, height };
}

static struct box cap_box(struct box keys, const struct key_cap *cap)
{
    return (struct box){ keys.x + (float)(cap->x * QUARTER), keys.y + (float)(cap->row * ROW_HEIGHT),
                         (float)(cap->width * QUARTER), ROW_HEIGHT };
}

static void press(struct app *app, bool pressed)
{
    const struct soft_keyboard before = app->keyboard;
    soft_keyboard_press(&app->keyboard, pressed);
    for (int code = 0; code < KEY_CODES; code++) {
        bool down = soft_keyboard_holds(&app->keyboard, code);
        if (down != soft_keyboard_holds(&before, code))
            controls_key(&app->player.controls, code, down);
    }
}

void screen_keyboard_release(struct app *app)
{
    press(app, false);
}

void screen_keyboard_toggle(struct app *app)
{
    soft_keyboard_toggle(&app->keyboard);
    soft_keyboard_point(&app->keyboard, SPACE_BAR);
    events_release_all(app);
    screen_capture_mouse(&app->screen, false);
}

void screen_keyboard_step(struct app *app, enum step step)
{
    screen_keyboard_release(app);
    soft_keyboard_move(&app->keyboard, (step == STEP_RIGHT) - (step == STEP_LEFT),
                       (step == STEP_DOWN) - (step == STEP_UP));
    if (step == STEP_CHOOSE)
        press(app, true);
    else if (step == STEP_BACK)
        screen_keyboard_toggle(app);
    app->stale = true;
}

bool screen_keyboard_point(struct app *app, SDL_FPoint point, bool click)
{
    struct box keys = keys_box(app);
    for (int i = 0; i < KEY_CAP_COUNT && !app->keyboard.pressing; i++) {
        if (!box_holds(cap_box(keys, &key_caps[i]), point))
            continue;
        soft_keyboard_point(&app->keyboard, i);
        if (click)
            press(app, true);
    }
    return box_holds(box_inset(keys, -BORDER, -BORDER), point);
}

void screen_keyboard_draw(struct app *app)
{
    struct box keys = keys_box(app);
    paint_box(&app->paint, box_inset(keys, -BORDER, -BORDER), 12, COLOUR_FLOATING);
    for (int i = 0; i < KEY_CAP_COUNT; i++) {
        const struct key_cap *cap = &key_caps[i];
        struct box box = box_inset(cap_box(keys, cap), 1.5F, 1.5F);
        bool down = app->player.controls.keys_down[cap->code];
        uint32_t colour = i == soft_keyboard_focus(&app->keyboard) ? COLOUR_SELECTED : COLOUR_RAISED;
        float size = SDL_utf8strlen(cap->label) > 1 ? 14 : 17;
        paint_box(&app->paint, box, 5, down ? COLOUR_ACCENT : colour);
        paint_text(&app->paint, box,
                   (struct style){ size, down ? COLOUR_BAR : COLOUR_TEXT, ALIGN_CENTRE, false }, cap->label);
    }
}
