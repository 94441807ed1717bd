/* floppy.h: up to four drives on one cable.
 *
 * All of them see the same control lines, and those that are selected answer on the same status lines. A
 * drive latches its motor as it is selected; with the motor off, each selection shifts out a bit of its
 * identity. A disk turns five times a second, a high-density one half as fast, so that Paula meets the same
 * cell rate. Source: Amiga Hardware Reference Manual, chapter 8 and appendix E. */
#ifndef BOARD_FLOPPY_H
#define BOARD_FLOPPY_H

#include <stdbool.h>
#include <stdint.h>

enum { FLOPPY_DRIVES = 4 };

/* CIA-B's port B. All but the direction are active low. */
enum {
    FLOPPY_STEP = 0x01,
    FLOPPY_OUTWARD = 0x02,
    FLOPPY_SIDE = 0x04,
    FLOPPY_SEL0 = 0x08,
    FLOPPY_MTR = 0x80,
};

/* CIA-A's port A, active low. */
enum { FLOPPY_CHNG = 0x04, FLOPPY_WPRO = 0x08, FLOPPY_TK0 = 0x10, FLOPPY_RDY = 0x20 };

struct drive {
    int64_t motor_start;
    int64_t seat_time; /* when a disk that replaces another will be in place, or NEVER */
    int64_t step_time; /* from when the head can step again */
    uint32_t angle;    /* colour clocks since the index, as of motor_start or while stopped */
    int8_t disk;       /* on the shelf, or LOR_NO_DISK */
    uint8_t cylinder;
    uint8_t id_bit; /* which of the 32 is showing, from the highest */
    bool motor;
    bool changed;
};

struct floppy {
    struct drive drive[FLOPPY_DRIVES];
    int64_t index_time; /* of the next pulse, or NEVER */
    uint8_t control;
    int8_t reading; /* the drive whose head is connected to Paula, or -1 */
};

/* The track under the connected head. */
struct floppy_head {
    int disk;
    unsigned track;
};

/* How far the disk under it has turned. The count of turns rises by one at each index, from anywhere. */
struct floppy_place {
    uint64_t turns;
    uint32_t angle, turn_time;
};

struct lor_machine;

void floppy_power_on(struct lor_machine *m, const struct floppy *before);
void floppy_reset(struct lor_machine *m);
void floppy_event(struct lor_machine *m);

void floppy_set_control(struct lor_machine *m, uint8_t control);
uint8_t floppy_status(const struct lor_machine *m);

/* `disk` may be LOR_NO_DISK. */
void floppy_insert(struct lor_machine *m, unsigned drive, int disk);

/* These need a connected head. Times are in colour clocks. */
struct floppy_head floppy_head(const struct floppy *floppy);
uint32_t floppy_turn_time(const struct lor_machine *m);
uint32_t floppy_time_since_index(const struct lor_machine *m);
struct floppy_place floppy_place_at(const struct lor_machine *m, int64_t time);

#endif
