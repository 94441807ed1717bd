#include "board/floppy.h"

#include "machine/machine.h"

enum { ALL_HIGH = 0xFF, ID_BITS = 32 };

/* A fifth of a second, to the nearest whole byte of cells. */
enum { PAL_TURN_TIME = 12668 * 8 * 7, NTSC_TURN_TIME = 12784 * 8 * 7 };

/* In colour clocks: about 360 ms for the motor to reach its speed, and a second to exchange two disks. */
enum { SPIN_UP_TIME = 1280000, EXCHANGE_TIME = PAL_CLOCK_RATE };

/* The stepper ignores a pulse that comes within about 40 us of the last one that it took. */
enum { SHORTEST_STEP = 140 };

#define ID_NONE UINT32_C(0x00000000)
#define ID_DOUBLE_DENSITY UINT32_C(0xFFFFFFFF)
#define ID_HIGH_DENSITY UINT32_C(0xAAAAAAAA)

static bool selected(uint8_t control, unsigned n)
{
    return !(control & FLOPPY_SEL0 << n);
}

/* The disk that is in place, or NULL. */
static const struct disk *disk_in(const struct lor_machine *m, const struct drive *drive)
{
    return drive->seat_time == NEVER ? shelf_disk(&m->shelf, drive->disk) : NULL;
}

/* ---- Turning ---- */

static uint32_t turn_time(const struct lor_machine *m, const struct drive *drive)
{
    const struct disk *disk = disk_in(m, drive);
    uint32_t time = m->config.ntsc ? NTSC_TURN_TIME : PAL_TURN_TIME;
    return disk && disk->high_density ? 2 * time : time;
}

static uint32_t angle_at(const struct lor_machine *m, const struct drive *drive, int64_t time)
{
    uint64_t turned = drive->motor ? (uint64_t)time - (uint64_t)drive->motor_start : 0;
    return (uint32_t)((drive->angle + turned) % turn_time(m, drive));
}

static uint32_t angle_now(const struct lor_machine *m, const struct drive *drive)
{
    return angle_at(m, drive, m->now);
}

static const struct drive *connected_drive(const struct floppy *floppy)
{
    return &floppy->drive[floppy->reading & (FLOPPY_DRIVES - 1)];
}

struct floppy_head floppy_head(const struct floppy *floppy)
{
    const struct drive *drive = connected_drive(floppy);
    unsigned cylinder = drive->cylinder < DISK_CYLINDERS ? drive->cylinder : DISK_CYLINDERS - 1;
    return (struct floppy_head){ drive->disk, 2 * cylinder + !(floppy->control & FLOPPY_SIDE) };
}

uint32_t floppy_turn_time(const struct lor_machine *m)
{
    return turn_time(m, connected_drive(&m->board.floppy));
}

uint32_t floppy_time_since_index(const struct lor_machine *m)
{
    return angle_now(m, connected_drive(&m->board.floppy));
}

/* The time of the last index numbers the turn, so that no drive has to count. */
struct floppy_place floppy_place_at(const struct lor_machine *m, int64_t time)
{
    uint32_t angle = angle_at(m, connected_drive(&m->board.floppy), time), turn = floppy_turn_time(m);
    return (struct floppy_place){ ((uint64_t)time - angle) / turn, angle, turn };
}

static void schedule(struct lor_machine *m)
{
    const struct floppy *floppy = &m->board.floppy;
    int64_t due = floppy->index_time;
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        due = earlier(due, floppy->drive[n].seat_time);
    event_schedule(m, EVENT_FLOPPY, due);
}

/* Of the selected drives that turn a disk, the first is heard. */
static void connect_head(struct lor_machine *m)
{
    struct floppy *floppy = &m->board.floppy;
    floppy->reading = -1;
    floppy->index_time = NEVER;
    for (unsigned n = 0; n < m->config.drives && floppy->reading < 0; n++) {
        const struct drive *drive = &floppy->drive[n];
        if (selected(floppy->control, n) && drive->motor && disk_in(m, drive)) {
            floppy->reading = (int8_t)n;
            floppy->index_time = m->now + turn_time(m, drive) - angle_now(m, drive);
        }
    }
    disk_lock_on(m);
    schedule(m);
}

void floppy_event(struct lor_machine *m)
{
    struct floppy *floppy = &m->board.floppy;
    if (floppy->index_time <= m->now) {
        floppy->index_time = m->now + floppy_turn_time(m);
        cia_pulse_flag(m, CIA_B);
    }
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++) {
        if (floppy->drive[n].seat_time <= m->now) {
            disk_run(m, m->now);
            floppy->drive[n].seat_time = NEVER;
            connect_head(m);
        }
    }
    schedule(m);
}

/* ---- The control lines ---- */

static void set_motor(struct lor_machine *m, struct drive *drive, bool on)
{
    if (drive->motor == on)
        return;
    drive->angle = angle_now(m, drive);
    drive->motor = on;
    drive->motor_start = m->now;
    drive->id_bit = 0; /* the highest bit shows during the very selection that stops the motor */
}

static void step_head(const struct lor_machine *m, struct drive *drive, bool outward)
{
    if (m->now < drive->step_time)
        return;
    drive->step_time = m->now + SHORTEST_STEP;
    if (outward && drive->cylinder > 0)
        drive->cylinder--;
    if (!outward && drive->cylinder < DISK_CYLINDERS - 1)
        drive->cylinder++;
    if (disk_in(m, drive))
        drive->changed = false;
}

/* Programs often change several lines in one write. The motor starts if its line was low on either side of
 * the selection, and a step, which is made as the pulse ends, goes by the lines as they were during it. */
void floppy_set_control(struct lor_machine *m, uint8_t control)
{
    struct floppy *floppy = &m->board.floppy;
    uint8_t before = floppy->control;
    if (control == before)
        return;
    disk_run(m, m->now);
    floppy->control = control;
    for (unsigned n = 0; n < m->config.drives; n++) {
        struct drive *drive = &floppy->drive[n];
        if (selected(control, n) && !selected(before, n)) {
            drive->id_bit = (drive->id_bit + 1) % ID_BITS;
            set_motor(m, drive, !(before & control & FLOPPY_MTR));
        }
        if (selected(before, n) && control & ~before & FLOPPY_STEP)
            step_head(m, drive, before & FLOPPY_OUTWARD);
    }
    connect_head(m);
}

/* ---- The status lines ---- */

/* Every drive can take a high-density disk, and says so while it holds one. */
static uint32_t identity(const struct lor_machine *m, const struct disk *disk, unsigned n)
{
    if (disk && disk->high_density)
        return ID_HIGH_DENSITY;
    return n == 0 && m->model->lacks_drive_identity ? ID_NONE : ID_DOUBLE_DENSITY;
}

static unsigned lines_pulled_low(const struct lor_machine *m, unsigned n)
{
    const struct drive *drive = &m->board.floppy.drive[n];
    const struct disk *disk = disk_in(m, drive);
    bool ready = drive->motor ? disk && m->now - SPIN_UP_TIME >= drive->motor_start
                              : identity(m, disk, n) << drive->id_bit % ID_BITS >> (ID_BITS - 1);
    return (ready ? FLOPPY_RDY : 0U) | (drive->cylinder == 0 ? FLOPPY_TK0 : 0U) |
           (!disk || disk->write_protected ? FLOPPY_WPRO : 0U) | (drive->changed ? FLOPPY_CHNG : 0U);
}

uint8_t floppy_status(const struct lor_machine *m)
{
    unsigned low = 0;
    for (unsigned n = 0; n < m->config.drives; n++)
        if (selected(m->board.floppy.control, n))
            low |= lines_pulled_low(m, n);
    return (uint8_t)~low;
}

/* ---- Disks ---- */

static void eject(struct drive *drive)
{
    drive->disk = LOR_NO_DISK;
    drive->seat_time = NEVER;
    drive->changed = true;
}

/* Loaders wait to see one disk leave before they look for the next, so an exchange takes time. So it
 * does if it is made as two steps in one moment, for which an ejection leaves the time behind. */
void floppy_insert(struct lor_machine *m, unsigned drive, int disk)
{
    struct drive *drives = m->board.floppy.drive;
    if (drives[drive].disk == disk)
        return;
    disk_run(m, m->now);
    bool was_full = drives[drive].disk != LOR_NO_DISK || drives[drive].seat_time == m->now + EXCHANGE_TIME;
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        if (n == drive || (disk != LOR_NO_DISK && drives[n].disk == disk))
            eject(&drives[n]);
    drives[drive].disk = (int8_t)disk;
    drives[drive].seat_time = was_full && m->now > 0 ? m->now + EXCHANGE_TIME : NEVER;
    connect_head(m);
}

void floppy_power_on(struct lor_machine *m, const struct floppy *before)
{
    struct floppy floppy = { .index_time = NEVER, .control = ALL_HIGH, .reading = -1 };
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++) {
        eject(&floppy.drive[n]);
        if (before && n < m->config.drives)
            floppy.drive[n].disk = before->drive[n].disk;
    }
    m->board.floppy = floppy;
}

void floppy_reset(struct lor_machine *m)
{
    disk_run(m, m->now);
    m->board.floppy.control = ALL_HIGH;
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        set_motor(m, &m->board.floppy.drive[n], false);
    connect_head(m);
}

static int64_t transfer_of(const struct lor_machine *m, int drive)
{
    if (m->board.floppy.reading != drive || m->paula.disk.transfer == DISK_IDLE)
        return 0;
    return m->paula.disk.transfer == DISK_WRITING ? 2 : 1;
}

int64_t lor_get_drive(const lor_machine *machine, int drive, lor_drive_property property)
{
    if (drive < 0 || drive >= machine->config.drives)
        return -1;
    const struct drive *d = &machine->board.floppy.drive[drive];
    switch (property) {
    case LOR_DRIVE_DISK: return d->disk;
    case LOR_DRIVE_MOTOR: return d->motor;
    case LOR_DRIVE_CYLINDER: return d->cylinder;
    case LOR_DRIVE_TRANSFER: return transfer_of(machine, drive);
    default: return -1;
    }
}
