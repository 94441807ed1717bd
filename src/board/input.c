#include "board/input.h"

#include <inttypes.h>
#include <string.h>

#include "machine/machine.h"

enum { ALL_BUTTONS = 2 * LOR_PLAY - 1, ALL_HANDSHAKES = 2 * LOR_PATIENT - 1 };

struct input_rule {
    char name[16];
    int units;
    int64_t lowest, highest;
};

static const struct input_rule RULES[] = {
    [LOR_INPUT_KEY] = { "key", KEY_COUNT, 0, 1 },
    [LOR_INPUT_MOUSE_X] = { "mouse", 2, INT32_MIN, INT32_MAX },
    [LOR_INPUT_MOUSE_Y] = { "mouse", 2, INT32_MIN, INT32_MAX },
    [LOR_INPUT_BUTTONS] = { "buttons", GAME_PORTS + PARALLEL_STICKS, 0, ALL_BUTTONS },
    [LOR_INPUT_PADDLE] = { "paddle", POT_PINS, NO_PADDLE, 255 },
    [LOR_INPUT_LIGHT_PEN] = { "light pen", 1, -1, INT32_MAX },
    [LOR_INPUT_DISK] = { "disk", FLOPPY_DRIVES, LOR_NO_DISK, LOR_MAX_DISKS - 1 },
    [LOR_INPUT_SERIAL] = { "serial", 1, UART_BREAK, 0x1FF },
    [LOR_INPUT_HANDSHAKE] = { "handshake", 1, 0, ALL_HANDSHAKES },
    [LOR_INPUT_CLOCK] = { "clock", 1, 0, INT64_MAX },
    [LOR_INPUT_RESET] = { "reset", 1, 0, 0 },
};

bool input_is_valid(const struct timed_input *input)
{
    if (input->kind >= COUNT(RULES))
        return false;
    const struct input_rule *rule = &RULES[input->kind];
    return input->unit < rule->units && input->value >= rule->lowest && input->value <= rule->highest;
}

static void set_buttons(struct lor_machine *m, unsigned port, uint16_t buttons)
{
    if (port >= GAME_PORTS) {
        m->board.parallel_sticks[port - GAME_PORTS] = (uint8_t)buttons;
        return;
    }
    game_port_set_buttons(&m->board.game_port[port], m->now, buttons);
    cd32_pad_update(m, port);
}

static void apply(struct lor_machine *m, struct timed_input input)
{
    int32_t value = (int32_t)input.value;
    m->clues.had_input |=
        value & ~LOR_CD32_PAD && (input.kind == LOR_INPUT_KEY || input.kind == LOR_INPUT_BUTTONS);
    switch (input.kind) {
    case LOR_INPUT_KEY: keyboard_set_key(m, input.unit, value); break;
    case LOR_INPUT_MOUSE_X: game_port_move(&m->board.game_port[input.unit], m->now, AXIS_X, value); break;
    case LOR_INPUT_MOUSE_Y: game_port_move(&m->board.game_port[input.unit], m->now, AXIS_Y, value); break;
    case LOR_INPUT_BUTTONS: set_buttons(m, input.unit, (uint16_t)value); break;
    case LOR_INPUT_PADDLE: pots_set_paddle(&m->paula.pots, input.unit, value); break;
    case LOR_INPUT_LIGHT_PEN: beam_set_light_pen(m, value); break;
    case LOR_INPUT_DISK:
        floppy_insert(m, input.unit, value);
        host_port_disk_changed(m);
        break;
    case LOR_INPUT_SERIAL: uart_receive(m, value); break;
    case LOR_INPUT_HANDSHAKE: m->board.handshake = (uint8_t)value; break;
    case LOR_INPUT_CLOCK: clock_set(m, input.value); break;
    case LOR_INPUT_RESET: keyboard_reset_computer(m); break;
    default: break;
    }
}

static void schedule(struct lor_machine *m)
{
    const struct input_queue *queue = &m->board.input;
    event_schedule(m, EVENT_INPUT, queue->count ? queue->waiting[queue->count - 1].time : NEVER);
}

void input_event(struct lor_machine *m)
{
    struct input_queue *queue = &m->board.input;
    while (queue->count && queue->waiting[queue->count - 1].time <= m->now) {
        struct timed_input *input = &queue->waiting[--queue->count];
        apply(m, *input);
        memset(input, 0, sizeof *input);
    }
    schedule(m);
}

static void enqueue(struct input_queue *queue, const struct timed_input *input)
{
    unsigned place = queue->count++;
    for (; place > 0 && queue->waiting[place - 1].time <= input->time; place--)
        queue->waiting[place] = queue->waiting[place - 1];
    struct timed_input *entry = &queue->waiting[place];
    entry->time = input->time;
    entry->value = input->value;
    entry->kind = input->kind;
    entry->unit = input->unit;
}

static lor_status check(struct lor_machine *m, lor_input_kind kind, int unit, int64_t value)
{
    if ((unsigned)kind >= COUNT(RULES))
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no input of kind %d", (int)kind);
    const struct input_rule *rule = &RULES[kind];
    if (kind == LOR_INPUT_DISK && (unit < 0 || unit >= m->config.drives))
        return machine_fail(m, LOR_ERROR_ARGUMENT, "this machine has no drive %d", unit);
    if (kind == LOR_INPUT_DISK && value != LOR_NO_DISK && !shelf_disk(&m->shelf, value))
        return machine_fail(m, LOR_ERROR_ARGUMENT, "there is no disk %" PRId64, value);
    if (unit < 0 || unit >= rule->units)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a %s input has a unit from 0 to %d, not %d", rule->name,
                            rule->units - 1, unit);
    if (value < rule->lowest || value > rule->highest)
        return machine_fail(m, LOR_ERROR_ARGUMENT,
                            "a %s input has a value from %" PRId64 " to %" PRId64 ", not %" PRId64,
                            rule->name, rule->lowest, rule->highest, value);
    /* Any of the inputs that wait may be a serial word, and each must find room when its time comes. */
    if (kind == LOR_INPUT_SERIAL && m->paula.uart.backlog_count + m->board.input.count >= UART_BACKLOG_SIZE)
        return machine_fail(m, LOR_ERROR_FULL, "too many words are waiting for the serial port");
    return LOR_OK;
}

lor_status lor_input(lor_machine *machine, int64_t time, lor_input_kind kind, int unit, int64_t value)
{
    struct input_queue *queue = &machine->board.input;
    lor_status status = check(machine, kind, unit, value);
    if (status != LOR_OK)
        return status;
    if (machine->observer && machine->observer->input)
        machine->observer->input(machine, time, kind, unit, value);
    struct timed_input input = { time, value, (uint8_t)kind, (uint8_t)unit };
    if (time <= machine->now) {
        input_event(machine);
        apply(machine, input);
        return LOR_OK;
    }
    if (queue->count == INPUT_QUEUE_SIZE)
        return machine_fail(machine, LOR_ERROR_FULL, "%d inputs are waiting already", INPUT_QUEUE_SIZE);
    enqueue(queue, &input);
    schedule(machine);
    return LOR_OK;
}
