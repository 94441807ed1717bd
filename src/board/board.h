/* board.h: what surrounds the custom chips, and the wires between those parts.
 *
 * CIA-A has the overlay, the power light, the drives' status, the fire buttons, the parallel data and the
 * keyboard, and counts vertical syncs. CIA-B has the drives' controls, the handshake lines of both ports and
 * the index pulse, and counts horizontal syncs. Source: Amiga Hardware Reference Manual, appendix E. */
#ifndef BOARD_BOARD_H
#define BOARD_BOARD_H

#include <stdbool.h>
#include <stdint.h>

#include "board/battery_clock.h"
#include "board/cd32_pad.h"
#include "board/cia.h"
#include "board/fat_gary.h"
#include "board/floppy.h"
#include "board/game_port.h"
#include "board/gayle.h"
#include "board/input.h"
#include "board/keyboard.h"
#include "board/scsi.h"
#include "expansion/autoconfig.h"
#include "handler/handler.h"

enum { GAME_PORTS = 2, PARALLEL_STICKS = 2 };

struct board {
    struct cia cia[2];
    bool overlay;
    bool kickstart_locked; /* in the write-once memory, until the power goes */
    bool power_light;
    uint8_t handshake; /* enum lor_handshake */
    struct floppy floppy;
    struct game_port game_port[GAME_PORTS];
    uint8_t parallel_sticks[PARALLEL_STICKS]; /* enum lor_button, on a four-player adapter */
    struct keyboard keyboard;
    struct battery_clock clock;
    struct autoconfig autoconfig[CARD_SLOTS];
    struct gayle gayle;
    struct fat_gary fat_gary;
    struct scsi scsi;
    struct input_queue input;
};

/* What the host has plugged in. It is no part of a state. */
struct board_host {
    struct hard_disk hard_disk[IDE_UNITS];
    struct host_volume volumes[BOARD_UNITS];
    int64_t last_packet; /* when one of those was last used, or 0 */
};

struct lor_machine;

/* The disks in the drives and the battery clock are taken over from `before`, which is NULL for a new
 * machine. */
void board_power_on(struct lor_machine *m, const struct board *before);
void board_reset(struct lor_machine *m);

/* Brings every part up to the slot before m->now. It never changes a result. */
void board_sync(struct lor_machine *m);

/* The plain step, for every slot while shortcuts are off. */
void board_tick(struct lor_machine *m);

/* At h = 0 of every line. */
void board_line(struct lor_machine *m);

bool board_overlay(const struct lor_machine *m);
bool board_power_light(const struct lor_machine *m);
bool board_hard_disk_light(const struct lor_machine *m);

/* ---- The CIAs' pins ---- */

/* The levels on a port where the CIA does not drive it. */
uint8_t board_port_inputs(const struct lor_machine *m, unsigned which, unsigned port);

bool board_drives_fire_low(const struct lor_machine *m, unsigned port);

/* A register has been written, which may have changed what the CIA drives. */
void board_cia_written(struct lor_machine *m, unsigned which, unsigned reg);

#endif
