/* gameport.h: gameport.device, and the controllers that it shares with input.device. */
#ifndef DEVICES_GAMEPORT_H
#define DEVICES_GAMEPORT_H

#include "devices/input.h"
#include "support/game_ports.h"

enum { GAME_PORTS = 2 };
enum { GPCT_ALLOCATED = -1, GPCT_NOCONTROLLER, GPCT_MOUSE, GPCT_RELJOYSTICK, GPCT_ABSJOYSTICK };
enum { GPTF_DOWNKEYS = 1, GPTF_UPKEYS = 2 };

struct GamePortTrigger {
    uint16_t gpt_Keys, gpt_Timeout, gpt_XDelta, gpt_YDelta;
};

/* What is plugged into a port, and what it has done since its last report. */
struct controller {
    uint8_t port;
    int8_t type;
    struct GamePortTrigger trigger;
    uint16_t counters, buttons, fields;
    int16_t x, y;
    bool moved;
};

/* As the qualifiers of a mouse's buttons. */
uint16_t gameport_buttons(uint8_t port);

void controller_set_type(struct controller *controller, int8_t type);
/* Once in every field. Says whether there may be something to report. */
bool controller_poll(struct controller *controller);
bool controller_next_event(struct controller *controller, struct InputEvent *event);

void gameport_open(struct IORequest *request, uint32_t unit);
void gameport_begin_io(struct IOStdReq *request);
int32_t gameport_abort_io(struct IORequest *request);

#endif
