/* Any bytes as register writes and as code, on each model. No guest may fault or hang the host, or reach a
 * state that could not be loaded again.
 *
 * The first two bytes choose the hardware. Steps of four bytes follow: what to do, where, and a word. The
 * whole input also lies in chip RAM, where it serves as code, Copper lists and data, and every exception
 * leads into it. */
#include "state/checks.h"
#include "support/rig.h"
#include "support/tampering.h"

#include <stdio.h>
#include <stdlib.h>

enum { HARDWARES = 64, WHOLE_FIELD = 0xC0, PLAIN_SLOWNESS = 16 };
enum {
    STEP_SIZE = 4,
    MOST_STEPS = 400,
    MOST_SLOTS = 150000,
    LAST_SLOTS = 8000,
    VECTORS_END = 0x100,
    LARGEST_INPUT = 0x2000
};
enum {
    CIA_A_BASE = 0xBFE001,
    CIA_B_BASE = 0xBFD000,
    IDE = 0xDA2000,
    GAYLE = 0xDA8000,
    CLOCK = 0xDC0000,
    ZORRO = 0xE80000
};
/* The lower half of the steps write a custom register. */
enum step { CUSTOM_READ = 8, CIA_WRITE, OTHER_WRITE, OTHER_READ, INPUT, RUN_CODE, WAIT, LONG_WAIT };

static bool read_sector(void *user, uint64_t sector, void *bytes)
{
    (void)user;
    if (sector >= 4096)
        abort();
    memset(bytes, (int)sector, LOR_SECTOR_SIZE);
    return sector % 7;
}

static bool write_sector(void *user, uint64_t sector, const void *bytes)
{
    uint8_t old[LOR_SECTOR_SIZE];
    return read_sector(user, sector, old) && memcmp(old, bytes, sizeof old) != 0;
}

static struct subject build(unsigned hardware)
{
    static const uint8_t unformatted[12] = "UAE-1ADF";
    struct lor_machine *m = rig_create((lor_model)(hardware % 4));
    rig_set(m, LOR_CHIP_RAM, 256 << 10);
    rig_set(m, LOR_SLOW_RAM, 0);
    if (hardware & 4)
        rig_set(m, LOR_NTSC, 1);
    if (hardware & 8)
        rig_set(m, LOR_FAST_RAM, 64 << 10);
    if (hardware & 16)
        rig_set(m, LOR_CPU, hardware & 8 ? 68020 : 68010);
    if (hardware & 32)
        rig_set(m, LOR_CPU, hardware & 16 ? 68060 : hardware & 4 ? 68040 : 68030);
    lor_attach_hard_disk(m, 0, 4096, read_sector, write_sector, NULL);
    lor_add_disk(m, unformatted, sizeof unformatted, NULL);
    lor_input(m, LOR_NOW, LOR_INPUT_DISK, 0, 0);
    return subject_of(m);
}

/* Each kind of machine is built once, and taken back by a snapshot. */
static struct lor_machine *prepare(const uint8_t *data, size_t size)
{
    static struct subject subjects[HARDWARES];
    struct subject *subject = &subjects[data[0] % HARDWARES];
    if (!subject->m)
        *subject = build(data[0] % HARDWARES);
    struct lor_machine *m = subject->m;
    subject_restore(subject);
    lor_set(m, LOR_SHORTCUTS, data[1] % 8 != 0);
    for (uint32_t vector = 0; vector < VECTORS_END; vector += 4)
        rig_store(m, vector, (uint16_t[]){ 0, (uint16_t)(VECTORS_END + vector * data[1] % size / 2 * 2) }, 2);
    lor_write_memory(m, VECTORS_END, data, size);
    return m;
}

static uint32_t other_address(unsigned where)
{
    static const uint32_t devices[] = { IDE, GAYLE, CLOCK, ZORRO };
    uint32_t device = devices[where % 4];
    return device + where / 4 * (device == GAYLE ? 0x1000 : device == ZORRO ? 2 : 4);
}

static void take_step(struct lor_machine *m, const uint8_t *step)
{
    unsigned where = step[1];
    uint16_t word = load16(step + 2);
    switch (step[0] % 16) {
    case CUSTOM_READ: rig_read(m, 2 * where); break;
    case CIA_WRITE:
        rig_write8(m, (where & 16 ? CIA_B_BASE : CIA_A_BASE) + where % 16 * 0x100, (uint8_t)word);
        break;
    case OTHER_WRITE: rig_write16(m, other_address(where), word); break;
    case OTHER_READ: rig_read16(m, other_address(where)); break;
    case INPUT: lor_input(m, LOR_NOW, (lor_input_kind)(step[0] / 16), (int)where, (int16_t)word); break;
    case RUN_CODE: rig_start_program(m, VECTORS_END + word % LARGEST_INPUT / 2 * 2, &word, 0); break;
    case WAIT: rig_run_slots(m, 1 + where); break;
    case LONG_WAIT: rig_run_slots(m, 1 + word); break;
    default: rig_write(m, 2 * where, word);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2 || size > LARGEST_INPUT)
        return 0;
    struct lor_machine *m = prepare(data, size);
    int64_t slowness = m->choices.shortcuts ? 1 : PLAIN_SLOWNESS;
    for (size_t at = 2, steps = 0;
         at + STEP_SIZE <= size && steps < MOST_STEPS && lor_get(m, LOR_TIME) < MOST_SLOTS / slowness;
         at += STEP_SIZE, steps++)
        take_step(m, data + at);
    lor_run_until(m, data[0] >= WHOLE_FIELD && slowness == 1 ? NEVER : m->now + LAST_SLOTS / slowness);
    const lor_picture *picture = lor_get_picture(m);
    if (picture->width > LOR_PICTURE_MAX_WIDTH || picture->height > LOR_PICTURE_MAX_HEIGHT)
        abort();
    struct state_fault fault;
    if (!state_is_sound(m, &fault)) {
        fprintf(stderr, "%s\n", fault.text);
        abort();
    }
    return 0;
}
