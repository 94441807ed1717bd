#include "devices/gameport.h"

#include "boot/modules.h"
#include "support/chips.h"

enum { GPD_READEVENT = CMD_NONSTD, GPD_ASKCTYPE, GPD_SETCTYPE, GPD_ASKTRIGGER, GPD_SETTRIGGER };
enum { GPDERR_SETCTYPE = 1, QUEUE_SIZE = 8 };

struct unit {
    struct controller controller;
    struct MinList readers;
    struct InputEvent queue[QUEUE_SIZE];
    uint8_t written, read;
};

struct gameport_device {
    struct Library library;
    struct data_interrupt field_server;
    struct unit units[GAME_PORTS];
};

extern const void *const gameport_calls[];

uint16_t gameport_buttons(uint8_t port)
{
    uint32_t held = gameport_plain_buttons(port);
    return (held & JPF_BUTTON_RED ? IEQUALIFIER_LEFTBUTTON : 0) |
           (held & JPF_BUTTON_BLUE ? IEQUALIFIER_RBUTTON : 0) |
           (held & JPF_BUTTON_PLAY ? IEQUALIFIER_MIDBUTTON : 0);
}

void controller_set_type(struct controller *controller, int8_t type)
{
    *controller = (struct controller){ controller->port, type, controller->trigger,
                                       .counters = gameport_counters(controller->port) };
}

static bool reaches(int16_t distance, uint16_t trigger)
{
    return distance && MAX(distance, -distance) >= trigger;
}

static void follow_mouse(struct controller *controller)
{
    uint16_t before = controller->counters, now = controller->counters = gameport_counters(controller->port);
    controller->x += (int8_t)(now - before);
    controller->y += (int8_t)((now >> 8) - (before >> 8));
}

static void follow_joystick(struct controller *controller)
{
    uint16_t held = gameport_directions(controller->port);
    int16_t x = !!(held & JPF_JOY_RIGHT) - !!(held & JPF_JOY_LEFT),
            y = !!(held & JPF_JOY_DOWN) - !!(held & JPF_JOY_UP);
    if (controller->type == GPCT_RELJOYSTICK) {
        controller->x += x;
        controller->y += y;
        return;
    }
    controller->moved |= reaches(x - controller->x, controller->trigger.gpt_XDelta) ||
                         reaches(y - controller->y, controller->trigger.gpt_YDelta);
    controller->x = x;
    controller->y = y;
}

static bool report_is_due(const struct controller *controller)
{
    const struct GamePortTrigger *trigger = &controller->trigger;
    if (controller->moved || (trigger->gpt_Timeout && controller->fields >= trigger->gpt_Timeout))
        return true;
    return controller->type != GPCT_ABSJOYSTICK &&
           (reaches(controller->x, trigger->gpt_XDelta) || reaches(controller->y, trigger->gpt_YDelta));
}

bool controller_poll(struct controller *controller)
{
    if (controller->type < GPCT_MOUSE)
        return false;
    controller->fields++;
    if (controller->type == GPCT_MOUSE)
        follow_mouse(controller);
    else
        follow_joystick(controller);
    return report_is_due(controller) || gameport_buttons(controller->port) != controller->buttons;
}

/* The code of a button whose change is to be reported. */
static uint16_t next_button(struct controller *controller)
{
    uint16_t changed = gameport_buttons(controller->port) ^ controller->buttons, bit = IEQUALIFIER_LEFTBUTTON;
    for (uint16_t code = IECODE_LBUTTON; code <= IECODE_MBUTTON; code++, bit >>= 1) {
        if (!(changed & bit))
            continue;
        bool down = (controller->buttons ^= bit) & bit;
        if (controller->trigger.gpt_Keys & (down ? GPTF_DOWNKEYS : GPTF_UPKEYS))
            return down ? code : code | IECODE_UP_PREFIX;
    }
    return IECODE_NOBUTTON;
}

/* A move is reported first, so that a click falls where the pointer has gone. */
bool controller_next_event(struct controller *controller, struct InputEvent *event)
{
    if (controller->type < GPCT_MOUSE)
        return false;
    bool due = report_is_due(controller), relative = controller->type != GPCT_ABSJOYSTICK;
    uint16_t code = due && controller->type == GPCT_MOUSE ? IECODE_NOBUTTON : next_button(controller);
    if (!due && code == IECODE_NOBUTTON)
        return false;
    Disable();
    *event =
        (struct InputEvent){ .ie_Class = IECLASS_RAWMOUSE,
                             .ie_SubClass = controller->port,
                             .ie_Code = code,
                             .ie_Qualifier = controller->buttons | (relative ? IEQUALIFIER_RELATIVEMOUSE : 0),
                             .ie_X = controller->x,
                             .ie_Y = controller->y,
                             .ie_TimeStamp.tv_secs = controller->fields };
    controller->fields = 0;
    controller->moved = false;
    if (relative)
        controller->x = controller->y = 0;
    Enable();
    return true;
}

static bool take_event(struct InputEvent *event, void *context)
{
    struct unit *unit = context;
    if (unit->read == unit->written)
        return false;
    *event = unit->queue[unit->read++ % QUEUE_SIZE];
    return true;
}

static void serve_readers(struct unit *unit)
{
    for (struct IOStdReq *request;
         (request = list_first(&unit->readers)) && input_fill_request(request, take_event, unit);) {
        Remove(request);
        io_finish(&request->io, 0);
    }
}

static void poll_ports(void *base)
{
    struct gameport_device *device = base;
    for (struct unit *unit = device->units; unit < device->units + GAME_PORTS; unit++) {
        if (!controller_poll(&unit->controller))
            continue;
        while ((uint8_t)(unit->written - unit->read) < QUEUE_SIZE &&
               controller_next_event(&unit->controller, &unit->queue[unit->written % QUEUE_SIZE]))
            unit->written++;
        serve_readers(unit);
    }
}

static void perform(struct unit *unit, struct IOStdReq *request)
{
    int8_t error = 0, *type = request->io_Data;
    switch (request->io.io_Command) {
    case GPD_READEVENT:
        if (request->io_Length < sizeof(struct InputEvent)) {
            error = IOERR_BADLENGTH;
            break;
        }
        io_put_off(&request->io);
        AddTail(&unit->readers, request);
        serve_readers(unit);
        return;
    case GPD_ASKCTYPE: *type = unit->controller.type; break;
    case GPD_SETCTYPE:
        if (*type < GPCT_ALLOCATED || *type > GPCT_ABSJOYSTICK)
            error = GPDERR_SETCTYPE;
        else
            controller_set_type(&unit->controller, *type);
        break;
    case GPD_ASKTRIGGER:
        memcpy(request->io_Data, &unit->controller.trigger, sizeof(struct GamePortTrigger));
        break;
    case GPD_SETTRIGGER:
        memcpy(&unit->controller.trigger, request->io_Data, sizeof(struct GamePortTrigger));
        break;
    case CMD_CLEAR: unit->read = unit->written; break;
    case CMD_RESET:
    case CMD_FLUSH: io_abort_all(&unit->readers); break;
    default: error = IOERR_NOCMD;
    }
    io_finish(&request->io, error);
}

void gameport_begin_io(struct IOStdReq *request)
{
    Forbid();
    Disable();
    perform(request->io.io_Unit, request);
    Enable();
    Permit();
}

int32_t gameport_abort_io(struct IORequest *request)
{
    return io_abort(&((struct unit *)request->io_Unit)->readers, request);
}

void gameport_open(struct IORequest *request, uint32_t unit)
{
    if (unit >= GAME_PORTS) {
        request->io_Error = IOERR_OPENFAIL;
        return;
    }
    request->io_Unit = &((struct gameport_device *)request->io_Device)->units[unit];
    device_open(request);
}

/* The first port shows as taken, by input.device's mouse. */
static void setup(void *base)
{
    struct gameport_device *device = base;
    for (int port = 0; port < GAME_PORTS; port++) {
        struct unit *unit = &device->units[port];
        NewList(&unit->readers);
        unit->controller =
            (struct controller){ .port = port, .trigger = { GPTF_DOWNKEYS | GPTF_UPKEYS, 0, 1, 1 } };
        controller_set_type(&unit->controller, port ? GPCT_NOCONTROLLER : GPCT_MOUSE);
    }
    AddIntServer(INTB_VERTB,
                 interrupt_with_data(&device->field_server, "gameport.device", poll_ports, device));
}

const struct module gameport_module = { "gameport.device", NT_DEVICE, gameport_calls,
                                        sizeof(struct gameport_device), setup };
ON_DEMAND(gameport_module);
