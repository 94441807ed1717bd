/* The disk controller, on a turning disk. */
#include "board/probe.h"

enum { BUFFER = 0x20000, SYNC = 0x4489, TURN = 709408, SECTOR_WORDS = 544 };
enum {
    DMAEN = 0x8000,
    WRITE = 0x4000,
    DSKBYT = 0x8000,
    DMAON = 0x4000,
    DISKWRITE = 0x2000,
    WORDEQUAL = 0x1000
};

static void set_mode(struct lor_machine *m, unsigned adkcon)
{
    rig_write(m, REG_ADKCON, 0x7FFF);
    rig_write(m, REG_ADKCON, (uint16_t)(SET_CLEAR | adkcon));
}

static void enable(struct lor_machine *m, unsigned adkcon)
{
    set_mode(m, adkcon);
    rig_write(m, REG_DSKSYNC, SYNC);
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_DSKEN);
}

static int spin_disk(struct lor_machine *m, size_t size)
{
    int disk = shelve_disk(m, size);
    give(m, LOR_INPUT_DISK, 0, disk);
    start_motor(m, 0);
    enable(m, ADKCON_FAST | ADKCON_WORDSYNC);
    return disk;
}

static void start(struct lor_machine *m, unsigned length)
{
    rig_write(m, REG_DSKLEN, 0);
    rig_write(m, REG_INTREQ, INT_DSKBLK | INT_DSKSYN);
    rig_write_pointer(m, REG_DSKPTH, BUFFER);
    rig_write(m, REG_DSKLEN, (uint16_t)(DMAEN | length));
    rig_write(m, REG_DSKLEN, (uint16_t)(DMAEN | length));
}

/* Returns how long it took, to within a line. */
static int64_t transfer(struct lor_machine *m, unsigned length)
{
    start(m, length);
    int64_t from = m->now;
    for (; !requested(m, INT_DSKBLK); rig_run_slots(m, LINE))
        assert_true(m->now < from + 4 * (int64_t)TURN);
    return m->now - from;
}

static uint16_t decode(const struct lor_machine *m, uint32_t odd, uint32_t distance)
{
    return (uint16_t)((rig_load(m, odd) & 0x5555) << 1 | (rig_load(m, odd + distance) & 0x5555));
}

/* Checks each whole sector in the buffer against the image, and returns a bit for each. */
static uint32_t check_sectors(const struct lor_machine *m, unsigned words, unsigned track,
                              unsigned track_sectors)
{
    uint32_t seen = 0;
    for (uint32_t at = BUFFER; at < BUFFER + 2 * (words - SECTOR_WORDS); at += 2) {
        if (rig_load(m, at) != SYNC || rig_load(m, at + 2) == SYNC)
            continue;
        assert_int_equal(decode(m, at + 2, 4), 0xFF00 | track);
        unsigned sector = decode(m, at + 4, 4) >> 8;
        size_t offset = ((size_t)track * track_sectors + sector) * 512;
        for (uint32_t i = 0; i < 512; i += 2)
            assert_int_equal(decode(m, at + 58 + i, 512),
                             disk_byte(offset + i) << 8 | disk_byte(offset + i + 1));
        seen |= 1U << sector;
    }
    return seen;
}

static void fill(struct lor_machine *m, unsigned first, unsigned count, uint16_t word)
{
    for (unsigned i = first; i < first + count; i++)
        rig_store(m, BUFFER + 2 * i, &word, 1);
}

/* A whole turn of filler, and then a mark and a message. */
static void write_message(struct lor_machine *m, unsigned turn_words, const uint16_t *words, unsigned count)
{
    fill(m, 0, turn_words + count + 2, 0xAAAA);
    rig_store(m, BUFFER + 2 * turn_words, words, count);
    transfer(m, WRITE | (turn_words + count + 2));
    fill(m, 0, count, 0);
}

static void a_read_begins_after_the_sync_word_and_brings_every_sector(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    pull_drive_lines(m, FLOPPY_MTR | FLOPPY_SEL0 | FLOPPY_SIDE);
    fill(m, 7400, 1, 0x1234);
    transfer(m, 7400);
    assert_int_equal(rig_load(m, BUFFER), SYNC);
    assert_int_not_equal(rig_load(m, BUFFER + 2), SYNC);
    assert_int_equal(check_sectors(m, 7400, 1, 11), 0x7FF);
    assert_int_equal(rig_load(m, BUFFER + 2 * 7400), 0x1234);
}

static void a_high_density_track_has_22_sectors_at_the_same_cell_rate(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, 2 * (size_t)ADF_SIZE);
    transfer(m, 14000);
    assert_int_equal(check_sectors(m, 14000, 0, 22), 0x3FFFFF);
    set_mode(m, ADKCON_FAST);
    assert_near(transfer(m, 1000), 1000 * 16 * 7, 3 * LINE);
}

static void a_cell_takes_7_colour_clocks_or_14_in_slow_mode(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    set_mode(m, ADKCON_FAST);
    assert_near(transfer(m, 1000), 1000 * 16 * 7, 3 * LINE);
    set_mode(m, 0);
    assert_near(transfer(m, 1000), 1000 * 16 * 14, 3 * LINE);
}

static void with_no_drive_a_read_brings_zeros_and_ends(void **state)
{
    struct lor_machine *m = *state;
    enable(m, ADKCON_FAST);
    fill(m, 0, 10, 0xFFFF);
    transfer(m, 10);
    assert_int_equal(rig_load(m, BUFFER + 16), 0);
}

/* Source: the Hardware Reference Manual, chapter 8, and WinUAE's change log on Knin Peaks. Which reads lose
 * it is as in PUAE. A word takes 112 slots, and the disk's slots empty the queue once in a line. */
static void a_read_ends_early_and_loses_its_last_word_if_the_queue_is_empty(void **state)
{
    enum { WORD_TIME = 112, FIRST_DISK_SLOT = 7, THIRD_DISK_SLOT = 11 };
    struct lor_machine *m = *state;
    enable(m, ADKCON_FAST);
    unsigned lost = 0;
    for (unsigned words = 5; words < 45; words++) {
        fill(m, 0, words, 0xFFFF);
        rig_run_slots(m, 37);
        start(m, words);
        while (!requested(m, INT_DSKBLK))
            rig_run_slots(m, 1);
        int ended = beam_h(m);
        rig_run_slots(m, 2 * LINE);
        bool is_lost = rig_load(m, BUFFER + 2 * (words - 1)) == 0xFFFF;
        assert_int_equal(rig_load(m, BUFFER + 2 * (words - 2)), 0);
        assert_in_range(ended, FIRST_DISK_SLOT, THIRD_DISK_SLOT + (is_lost ? WORD_TIME : 0) + 6);
        lost += is_lost;
    }
    assert_in_range(lost, 12, 28);
}

static void dma_needs_two_writes_and_both_enable_bits(void **state)
{
    struct lor_machine *m = *state;
    enable(m, ADKCON_FAST);
    rig_write_pointer(m, REG_DSKPTH, BUFFER);
    rig_write(m, REG_DSKLEN, DMAEN | 4);
    rig_run_slots(m, FIELD);
    assert_false(requested(m, INT_DSKBLK));

    rig_write(m, REG_DMACON, DMACON_DSKEN);
    rig_write(m, REG_DSKLEN, DMAEN | 4);
    rig_run_slots(m, FIELD);
    assert_false(requested(m, INT_DSKBLK));
    assert_false(rig_read(m, REG_DSKBYTR) & DMAON);

    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DSKEN);
    await_request(m, INT_DSKBLK, 4 * LINE);
}

static void clearing_dmaen_abandons_a_transfer(void **state)
{
    struct lor_machine *m = *state;
    enable(m, ADKCON_FAST);
    fill(m, 0, 100, 0xFFFF);
    start(m, 100);
    rig_run_slots(m, 10 * (int64_t)LINE);
    assert_true(rig_read(m, REG_DSKBYTR) & DMAON);
    rig_write(m, REG_DSKLEN, WRITE);
    rig_run_slots(m, FIELD);
    assert_false(requested(m, INT_DSKBLK));
    assert_int_equal(rig_load(m, BUFFER), 0);
    assert_int_equal(rig_load(m, BUFFER + 60), 0xFFFF);
    assert_int_equal(rig_read(m, REG_DSKBYTR) & (DMAON | DISKWRITE), DISKWRITE);
}

static void a_length_of_0_ends_at_the_first_sync_word(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    start(m, 0);
    assert_false(requested(m, INT_DSKBLK));
    await_request(m, INT_DSKSYN, FIELD);
    assert_true(requested(m, INT_DSKBLK));
}

static void clearing_wordsync_ends_the_wait_for_a_sync_word(void **state)
{
    struct lor_machine *m = *state;
    enable(m, ADKCON_FAST | ADKCON_WORDSYNC);
    start(m, 2);
    rig_run_slots(m, FIELD);
    assert_false(requested(m, INT_DSKBLK));
    rig_write(m, REG_ADKCON, ADKCON_WORDSYNC);
    await_request(m, INT_DSKBLK, 3 * LINE);
}

static void dsksyn_comes_at_each_sync_word_with_no_dma(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    set_mode(m, ADKCON_FAST);
    rig_write(m, REG_INTREQ, INT_DSKSYN);
    int64_t first = await_request(m, INT_DSKSYN, FIELD);
    assert_near(await_request(m, INT_DSKSYN, FIELD) - first, 16 * 7, 4);
    assert_near(await_request(m, INT_DSKSYN, FIELD) - first, SECTOR_WORDS * 16 * 7, 4);
}

static uint8_t poll_byte(struct lor_machine *m)
{
    for (int64_t limit = m->now + 1000;;) {
        uint16_t dskbytr = rig_read(m, REG_DSKBYTR);
        if (dskbytr & DSKBYT)
            return (uint8_t)dskbytr;
        assert_true(m->now < limit);
    }
}

static void dskbytr_shows_each_byte_once(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    while (!(rig_read(m, REG_DSKBYTR) & WORDEQUAL))
        assert_true(m->now < TURN);
    assert_int_equal(poll_byte(m), 0x44);
    assert_false(rig_read(m, REG_DSKBYTR) & (DSKBYT | WORDEQUAL));
    assert_int_equal(poll_byte(m), 0x89);
    assert_int_equal(poll_byte(m), 0x55);
}

static void what_is_written_can_be_read_back(void **state)
{
    struct lor_machine *m = *state;
    const uint16_t message[] = { SYNC, 0x5529, 0x2A92, 0x5144 };
    for (int ntsc = 0; ntsc < 2; ntsc++) {
        rig_set(m, LOR_NTSC, ntsc);
        give(m, LOR_INPUT_DISK, 0, LOR_NO_DISK);
        rig_run_slots(m, LINE); /* or it would be an exchange, which takes a second */
        int disk = spin_disk(m, ADF_SIZE);
        write_message(m, 6400, message, COUNT(message));
        assert_int_not_equal(lor_get_disk(m, disk, LOR_DISK_REVISION), 0);
        assert_int_equal(disk_track(shelf_disk(&m->shelf, disk), 0)->cells, (ntsc ? 12784 : 12668) * 8);
        transfer(m, 4);
        for (unsigned i = 0; i < 3; i++)
            assert_int_equal(rig_load(m, BUFFER + 2 * i), message[i + 1]);
    }
}

static void a_track_copied_through_memory_is_still_a_plain_one(void **state)
{
    struct lor_machine *m = *state;
    int disk = spin_disk(m, ADF_SIZE);
    transfer(m, 11 * SECTOR_WORDS);
    uint8_t sectors[2 * 11 * SECTOR_WORDS];
    lor_read_memory(m, BUFFER, sectors, sizeof sectors);
    fill(m, 0, 400 + 11 * SECTOR_WORDS, 0xAAAA);
    fill(m, 400, 1, SYNC);
    lor_write_memory(m, BUFFER + 2 * 401, sectors, sizeof sectors);
    transfer(m, WRITE | (400 + 11 * SECTOR_WORDS));
    assert_int_not_equal(lor_get_disk(m, disk, LOR_DISK_REVISION), 0);
    assert_int_equal(lor_get_disk(m, disk, LOR_DISK_STANDARD), 1);
    transfer(m, 7400);
    assert_int_equal(check_sectors(m, 7400, 0, 11), 0x7FF);
}

static void a_protected_disk_is_not_written(void **state)
{
    struct lor_machine *m = *state;
    int disk = spin_disk(m, ADF_SIZE);
    assert_int_equal(lor_protect_disk(m, disk, true), LOR_OK);
    write_message(m, 6400, (const uint16_t[]){ SYNC }, 1);
    assert_int_equal(lor_get_disk(m, disk, LOR_DISK_REVISION), 0);
    transfer(m, 7400);
    assert_int_equal(check_sectors(m, 7400, 0, 11), 0x7FF);
}

static void slow_mode_writes_and_reads_patterns_that_mfm_forbids(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    set_mode(m, ADKCON_WORDSYNC);
    rig_write(m, REG_DSKSYNC, 0xFFD5);
    write_message(m, 3200, (const uint16_t[]){ 0xFFD5, 0x96FF, 0xDEEB }, 3);
    transfer(m, 3);
    assert_int_equal(rig_load(m, BUFFER), 0x96FF);
    assert_int_equal(rig_load(m, BUFFER + 2), 0xDEEB);
}

static void msbsync_begins_each_byte_at_a_1(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    set_mode(m, ADKCON_WORDSYNC);
    rig_write(m, REG_DSKSYNC, 0xFFFF);
    /* After the mark: 00 $D5 0 $96 000 $EB 00 $AD. */
    write_message(m, 3200, (const uint16_t[]){ 0xFFFF, 0x3552, 0xC3AC, 0xADAA }, 4);
    set_mode(m, ADKCON_WORDSYNC | ADKCON_MSBSYNC);
    transfer(m, 3);
    assert_int_equal(rig_load(m, BUFFER), 0xD596);
    assert_int_equal(rig_load(m, BUFFER + 2), 0xEBAD);
}

static void the_host_sees_which_way_a_transfer_goes(void **state)
{
    struct lor_machine *m = *state;
    spin_disk(m, ADF_SIZE);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_TRANSFER), 0);
    start(m, 100);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_TRANSFER), 1);
    start(m, WRITE | 100);
    assert_int_equal(lor_get_drive(m, 0, LOR_DRIVE_TRANSFER), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(a_read_begins_after_the_sync_word_and_brings_every_sector),
        ON_A500(a_high_density_track_has_22_sectors_at_the_same_cell_rate),
        ON_A500(a_cell_takes_7_colour_clocks_or_14_in_slow_mode),
        ON_A500(with_no_drive_a_read_brings_zeros_and_ends),
        ON_A500(a_read_ends_early_and_loses_its_last_word_if_the_queue_is_empty),
        ON_A500(dma_needs_two_writes_and_both_enable_bits),
        ON_A500(clearing_dmaen_abandons_a_transfer),
        ON_A500(a_length_of_0_ends_at_the_first_sync_word),
        ON_A500(clearing_wordsync_ends_the_wait_for_a_sync_word),
        ON_A500(dsksyn_comes_at_each_sync_word_with_no_dma),
        ON_A500(dskbytr_shows_each_byte_once),
        ON_A500(what_is_written_can_be_read_back),
        ON_A500(a_track_copied_through_memory_is_still_a_plain_one),
        ON_A500(a_protected_disk_is_not_written),
        ON_A500(slow_mode_writes_and_reads_patterns_that_mfm_forbids),
        ON_A500(msbsync_begins_each_byte_at_a_1),
        ON_A500(the_host_sees_which_way_a_transfer_goes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
