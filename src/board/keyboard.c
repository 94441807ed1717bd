#include "board/keyboard.h"

#include <string.h>

#include "machine/machine.h"

enum { KEY_CAPS_LOCK = 0x62, KEY_CTRL = 0x63, KEY_LEFT_AMIGA = 0x66, KEY_RIGHT_AMIGA = 0x67, KEY_UP = 0x80 };

enum { CODE_LOST_SYNC = 0xF9, CODE_OVERFLOW = 0xFA, CODE_LIST_BEGINS = 0xFD, CODE_LIST_ENDS = 0xFE };

/* In microseconds. */
enum { BIT_PHASE_TIME = 20, PAUSE_TIME = 1000, ANSWER_TIME = 143000, RESET_TIME = 500000 };

static void enter(struct lor_machine *m, enum keyboard_phase phase, int64_t microseconds)
{
    m->board.keyboard.phase = (uint8_t)phase;
    int64_t end = microseconds == NEVER ? NEVER : m->now + microseconds * machine_clock_rate(m) / 1000000;
    event_schedule(m, EVENT_KEYBOARD, end);
}

/* ---- What to send ---- */

static bool reports_down(const struct keyboard *k, unsigned key)
{
    return key == KEY_CAPS_LOCK ? k->caps_lock : k->held[key];
}

static uint8_t next_in_list(struct keyboard *k)
{
    while (k->next_listed < KEY_COUNT)
        if (reports_down(k, k->next_listed++))
            return k->next_listed - 1;
    k->listing = false;
    return CODE_LIST_ENDS;
}

/* Returns false if there is nothing to say. */
static bool choose_code(struct keyboard *k)
{
    if (k->listing) {
        k->code = next_in_list(k);
    } else if (k->buffered) {
        k->code = k->buffer[0];
        memmove(k->buffer, k->buffer + 1, sizeof k->buffer - 1);
        k->buffered--;
    } else if (k->overflowed) {
        k->code = CODE_OVERFLOW;
        k->overflowed = false;
    } else {
        return false;
    }
    return true;
}

static void load_code(struct keyboard *k, enum keyboard_errand errand, uint8_t code)
{
    k->errand = (uint8_t)errand;
    k->shifter = (uint8_t)(code << 1 | code >> 7);
    k->bits_left = 8;
}

static void load_sync_bit(struct keyboard *k)
{
    if (k->errand != KEYBOARD_FIRST_SYNC)
        k->errand = KEYBOARD_RESYNC;
    k->shifter = 0x80;
    k->bits_left = 1;
}

static void answered(struct keyboard *k)
{
    switch (k->errand) {
    case KEYBOARD_FIRST_SYNC:
        k->listing = true;
        k->code = CODE_LIST_BEGINS;
        load_code(k, KEYBOARD_SENDING_CODE, k->code);
        break;
    case KEYBOARD_RESYNC: load_code(k, KEYBOARD_REPORTING_LOSS, CODE_LOST_SYNC); break;
    case KEYBOARD_REPORTING_LOSS: load_code(k, KEYBOARD_SENDING_CODE, k->code); break;
    default: break;
    }
}

/* ---- The wire ---- */

/* Nothing is sent while the computer holds the data line. */
static void send_or_rest(struct lor_machine *m)
{
    struct keyboard *k = &m->board.keyboard;
    if (!k->bits_left && choose_code(k))
        load_code(k, KEYBOARD_SENDING_CODE, k->code);
    if (k->bits_left && !k->data_pulled)
        enter(m, KEYBOARD_SETTING_UP, BIT_PHASE_TIME);
    else
        enter(m, KEYBOARD_IDLE, NEVER);
}

/* A 1 is sent as a low level. */
static void raise_clock(struct lor_machine *m)
{
    struct keyboard *k = &m->board.keyboard;
    cia_set_cnt(m, CIA_A, true, !(k->shifter & 0x80));
    k->shifter = (uint8_t)(k->shifter << 1);
    if (--k->bits_left)
        enter(m, KEYBOARD_HOLDING, BIT_PHASE_TIME);
    else
        enter(m, KEYBOARD_AWAITING_ANSWER, ANSWER_TIME);
}

void keyboard_pull_data(struct lor_machine *m, bool pulled)
{
    struct keyboard *k = &m->board.keyboard;
    if (pulled == k->data_pulled)
        return;
    k->data_pulled = pulled;
    if (k->phase == KEYBOARD_AWAITING_ANSWER) {
        answered(k);
        enter(m, KEYBOARD_PAUSING, PAUSE_TIME);
    } else if (!pulled && (k->phase == KEYBOARD_IDLE || k->phase == KEYBOARD_PAUSING)) {
        enter(m, KEYBOARD_PAUSING, PAUSE_TIME);
    }
}

/* ---- Starting and resetting ---- */

static void restart(struct lor_machine *m)
{
    struct keyboard *k = &m->board.keyboard;
    k->errand = KEYBOARD_FIRST_SYNC;
    k->next_listed = k->buffered = 0;
    k->listing = k->overflowed = k->caps_lock = false;
    load_sync_bit(k);
    enter(m, KEYBOARD_PAUSING, PAUSE_TIME);
}

void keyboard_power_on(struct lor_machine *m)
{
    m->board.keyboard = (struct keyboard){ 0 };
    restart(m);
}

void keyboard_reset_computer(struct lor_machine *m)
{
    enter(m, KEYBOARD_RESETTING, RESET_TIME);
    machine_hold_reset(m, true);
}

static bool reset_keys_held(const struct keyboard *k)
{
    return k->held[KEY_CTRL] && k->held[KEY_LEFT_AMIGA] && k->held[KEY_RIGHT_AMIGA];
}

static void end_reset_if_released(struct lor_machine *m)
{
    if (reset_keys_held(&m->board.keyboard)) {
        enter(m, KEYBOARD_RESETTING, PAUSE_TIME);
        return;
    }
    machine_hold_reset(m, false);
    restart(m);
}

void keyboard_event(struct lor_machine *m)
{
    struct keyboard *k = &m->board.keyboard;
    switch (k->phase) {
    case KEYBOARD_SETTING_UP:
        cia_set_cnt(m, CIA_A, false, false);
        enter(m, KEYBOARD_CLOCK_LOW, BIT_PHASE_TIME);
        break;
    case KEYBOARD_CLOCK_LOW: raise_clock(m); break;
    case KEYBOARD_HOLDING: enter(m, KEYBOARD_SETTING_UP, BIT_PHASE_TIME); break;
    case KEYBOARD_AWAITING_ANSWER:
        if (freezer_answers_keyboard(m))
            answered(k);
        else
            load_sync_bit(k);
        send_or_rest(m);
        break;
    case KEYBOARD_RESETTING: end_reset_if_released(m); break;
    default: send_or_rest(m); break;
    }
}

/* ---- Keys ---- */

static void report(struct lor_machine *m, uint8_t code)
{
    struct keyboard *k = &m->board.keyboard;
    if (k->buffered < KEYBOARD_BUFFER_SIZE)
        k->buffer[k->buffered++] = code;
    else
        k->overflowed = true;
    if (k->phase == KEYBOARD_IDLE)
        send_or_rest(m);
}

/* Caps Lock reports its light, as going down at one press and up at the next. Keys that the power-up list has
 * yet to reach need no report. */
void keyboard_set_key(struct lor_machine *m, unsigned key, bool down)
{
    struct keyboard *k = &m->board.keyboard;
    if (k->held[key] == down)
        return;
    k->held[key] = down;
    if (down)
        freezer_note_press(m, key);
    if (k->phase == KEYBOARD_RESETTING || (key == KEY_CAPS_LOCK && !down))
        return;
    if (key == KEY_CAPS_LOCK)
        k->caps_lock = !k->caps_lock;
    if (reset_keys_held(k))
        keyboard_reset_computer(m);
    else if (k->errand != KEYBOARD_FIRST_SYNC && !(k->listing && key >= k->next_listed))
        report(m, (uint8_t)(reports_down(k, key) ? key : key | KEY_UP));
}
