/* The disk controller, on tracks that vary in density and from turn to turn. */
#include "board/probe.h"
#include "support/compare.h"

enum { BUFFER = 0x20000, SYNC = 0x4489, TURN = 709408, DMAEN = 0x8000, WRITE = 0x4000 };

/* ---- A disk ----
 *
 * An SCP image of cylinder 0. Either track is five marks, each a sync word, a word that tells the mark and
 * the turn, and filler. The second mark's filler is slow and the third's fast. The upper track has one turn,
 * with no pulses in some of its first mark. */

enum { MARKS = 5, MARK_WORDS = 1250, TURNS = 3, SLOW_MARK = 1, FAST_MARK = 2, TICKS = 80, CHANGE = 4 };
enum { QUIET_FROM = 10, QUIET_TO = 30, TABLE = 16, FIRST_TRACK = 0x2B0, ROOM = 1 << 20 };

static uint16_t label(unsigned mark, unsigned turn)
{
    static const uint8_t codes[MARKS] = { 0x55, 0x49, 0x45, 0x51, 0x25 };
    return (uint16_t)(codes[mark] << 8 | codes[turn]);
}

static void put_little(uint8_t *bytes, size_t value)
{
    for (unsigned i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static uint8_t *put_turn(uint8_t *out, unsigned turn, bool quiet)
{
    unsigned ticks = 0;
    for (unsigned n = 0; n < MARKS * MARK_WORDS; n++) {
        unsigned mark = n / MARK_WORDS, word = n % MARK_WORDS == 1 ? SYNC : 0x5555;
        word = n % MARK_WORDS == 2 ? label(mark, turn) : quiet && n >= QUIET_FROM && n < QUIET_TO ? 0 : word;
        for (unsigned bit = 16; bit--;) {
            ticks += mark == SLOW_MARK ? TICKS + CHANGE : mark == FAST_MARK ? TICKS - CHANGE : TICKS;
            if (word >> bit & 1) {
                store16(out, (uint16_t)ticks);
                out += 2;
                ticks = 0;
            }
        }
    }
    return out;
}

static void shelve_flux(struct lor_machine *m)
{
    uint8_t *image = test_calloc(ROOM, 1), *out = image + FIRST_TRACK;
    memcpy(image, (uint8_t[]){ 'S', 'C', 'P', 0x19, 4, TURNS, 0, 1, 1 }, 9);
    for (size_t track = 0; track < 2; track++) {
        uint8_t *head = out;
        put_little(image + TABLE + 4 * track, (size_t)(head - image));
        memcpy(head, (uint8_t[]){ 'T', 'R', 'K', (uint8_t)track }, 4);
        out += 4 + 12 * TURNS;
        for (size_t turn = 0; turn < (track ? 1 : TURNS); turn++) {
            uint8_t *times = out, *entry = head + 4 + 12 * turn;
            out = put_turn(times, (unsigned)turn, track);
            put_little(entry, (size_t)MARKS * MARK_WORDS * 16 * TICKS);
            put_little(entry + 4, (size_t)(out - times) / 2);
            put_little(entry + 8, (size_t)(times - head));
        }
    }
    assert_int_equal(lor_add_disk(m, image, (size_t)(out - image), NULL), LOR_OK);
    test_free(image);
}

static void spin_flux(struct lor_machine *m, unsigned side)
{
    shelve_flux(m);
    give(m, LOR_INPUT_DISK, 0, 0);
    start_motor(m, 0);
    pull_drive_lines(m, FLOPPY_MTR | FLOPPY_SEL0 | side);
    rig_write(m, REG_ADKCON, SET_CLEAR | ADKCON_FAST | ADKCON_WORDSYNC);
    rig_write(m, REG_DSKSYNC, SYNC);
    rig_write(m, REG_DMACON, SET_CLEAR | DMACON_DMAEN | DMACON_DSKEN);
}

static void start(struct lor_machine *m, unsigned length)
{
    rig_write(m, REG_DSKLEN, 0);
    rig_write(m, REG_INTREQ, INT_DSKBLK);
    rig_write_pointer(m, REG_DSKPTH, BUFFER);
    rig_write(m, REG_DSKLEN, (uint16_t)(DMAEN | length));
    rig_write(m, REG_DSKLEN, (uint16_t)(DMAEN | length));
}

static void transfer(struct lor_machine *m, unsigned length)
{
    start(m, length);
    for (int64_t from = m->now; !requested(m, INT_DSKBLK); rig_run_slots(m, LINE))
        assert_true(m->now < from + 5 * (int64_t)TURN);
}

static uint16_t word_read(const struct lor_machine *m, unsigned number)
{
    return rig_load(m, BUFFER + 2 * number);
}

static void read_first_mark(struct lor_machine *m, uint16_t words[QUIET_TO])
{
    do
        transfer(m, QUIET_TO + 1);
    while (word_read(m, 0) >> 8 != label(0, 0) >> 8);
    for (unsigned i = 0; i < QUIET_TO; i++)
        words[i] = word_read(m, i);
}

/* ---- Tests ---- */

static void cells_pass_at_the_rate_of_their_part_of_the_track(void **state)
{
    struct lor_machine *m = *state;
    spin_flux(m, 0);
    uint16_t words[QUIET_TO];
    read_first_mark(m, words);
    rig_write(m, REG_INTREQ, INT_DSKSYN);
    int64_t slow = await_request(m, INT_DSKSYN, TURN), fast = await_request(m, INT_DSKSYN, TURN);
    int64_t usual = await_request(m, INT_DSKSYN, TURN), end = await_request(m, INT_DSKSYN, TURN);
    assert_near(fast - slow, TURN / MARKS * (TICKS + CHANGE) / TICKS, 40);
    assert_near(usual - fast, TURN / MARKS * (TICKS - CHANGE) / TICKS, 40);
    assert_near(end - usual, TURN / MARKS, 40);
}

static void revolutions_come_in_rotation_and_no_cell_is_lost_between_them(void **state)
{
    struct lor_machine *m = *state;
    spin_flux(m, 0);
    uint16_t words[QUIET_TO];
    read_first_mark(m, words);
    unsigned turn = 0;
    while (words[0] != label(0, turn))
        assert_true(++turn < TURNS);
    for (unsigned round = 0; round < 2; round++, turn += 2) {
        transfer(m, (2 * MARKS - 1) * MARK_WORDS + 2);
        for (unsigned n = 1; n <= 2 * MARKS; n++)
            assert_int_equal(word_read(m, (n - 1) * MARK_WORDS),
                             label(n % MARKS, (turn + n / MARKS) % TURNS));
    }
}

static void weak_cells_differ_in_each_turn_and_their_neighbours_do_not(void **state)
{
    struct lor_machine *m = *state;
    spin_flux(m, FLOPPY_SIDE);
    uint16_t reads[4][QUIET_TO];
    for (size_t i = 0; i < COUNT(reads); i++) {
        read_first_mark(m, reads[i]);
        assert_int_equal(reads[i][QUIET_FROM - 3], 0x5555);
        assert_int_equal(reads[i][QUIET_TO - 1], 0x5555);
        for (size_t earlier_read = 0; earlier_read < i; earlier_read++)
            assert_memory_not_equal(reads[i], reads[earlier_read], sizeof reads[i]);
    }
    /* Every host and every release must hear the same noise, or states and recorded input would go astray. */
    assert_int_equal(reads[0][QUIET_FROM + 2], 0xA554);
    assert_int_equal(reads[1][QUIET_FROM + 2], 0x4951);
}

static void only_a_word_that_is_written_makes_the_track_even(void **state)
{
    struct lor_machine *m = *state;
    spin_flux(m, FLOPPY_SIDE);
    transfer(m, WRITE);
    lor_protect_disk(m, 0, true);
    transfer(m, WRITE | 100);
    assert_int_equal(lor_get_disk(m, 0, LOR_DISK_REVISION), 0);
    uint16_t first[QUIET_TO], second[QUIET_TO];
    read_first_mark(m, first);
    read_first_mark(m, second);
    assert_memory_not_equal(first, second, sizeof first);

    lor_protect_disk(m, 0, false);
    rig_store(m, BUFFER, (const uint16_t[]){ 0xAAAA, SYNC, 0x2912, 0xAAAA }, 4);
    transfer(m, WRITE | 4);
    read_first_mark(m, first);
    transfer(m, 2);
    assert_int_equal(word_read(m, 0), 0x2912);
    read_first_mark(m, second);
    assert_memory_equal(first, second, sizeof first);
    assert_int_equal(lor_get_disk(m, 0, LOR_DISK_FLUX), 1);
}

static void a_copy_of_the_shelf_plays_the_same_turns(void **state)
{
    struct lor_machine *m = *state;
    struct shelf copy = { 0 };
    shelve_flux(m);
    disk_track_in_turn(m->shelf.disks[0], 0, 0);
    assert_true(shelf_copy(&copy, &m->shelf));
    for (unsigned n = 0; n < 2 * TURNS; n++) {
        const struct track *track = disk_track_in_turn(m->shelf.disks[0], n / TURNS, n);
        const struct track *copied = disk_track_in_turn(copy.disks[0], n / TURNS, n);
        assert_int_equal(copied->cells, track->cells);
        assert_ptr_not_equal(copied->bytes, track->bytes);
        assert_memory_equal(copied->bytes, track->bytes, track_bytes(track->cells));
    }
    shelf_free(&copy);
}

/* Something that a loader might do, and then some time. */
static void act(struct lor_machine *m, uint32_t seed, bool may_write)
{
    switch (next_random(&seed) % 8) {
    case 0: pull_drive_lines(m, FLOPPY_MTR | FLOPPY_SEL0 | (next_random(&seed) & FLOPPY_SIDE)); break;
    case 1: rig_write(m, REG_ADKCON, next_random(&seed) % 4 ? SET_CLEAR | ADKCON_FAST : ADKCON_FAST); break;
    case 2: rig_write(m, REG_ADKCON, (next_random(&seed) & SET_CLEAR) | ADKCON_WORDSYNC); break;
    case 3: rig_read(m, REG_DSKBYTR); break;
    case 4: start(m, (may_write ? WRITE : 0) | next_random(&seed) % 100); break;
    default: start(m, next_random(&seed) % 4000); break;
    }
    rig_run_slots(m, next_random(&seed) % (TURN / 8));
}

static void assert_alike(const struct lor_machine *a, const struct lor_machine *b)
{
    struct difference difference;
    if (states_differ(a, b, &difference))
        fail_msg("%s", difference.text);
}

static void shortcuts_snapshots_and_states_change_no_bit(void **state)
{
    enum { STEPS = 120 };
    struct lor_machine *m = *state, *plain = rig_create(LOR_A500), *resumed = rig_create(LOR_A500);
    assert_int_equal(lor_set(plain, LOR_SHORTCUTS, 0), LOR_OK);
    spin_flux(m, 0);
    spin_flux(plain, 0);
    shelve_flux(resumed);
    size_t room = lor_state_size_limit(m), size;
    void *kept = test_malloc(room);
    for (uint32_t step = 0, seed = 1; step < STEPS; step++) {
        uint32_t choice = next_random(&seed);
        bool may_write = step > STEPS * 3 / 4, detour = step % 8 == 0;
        if (detour) {
            assert_int_equal(lor_save_state(m, kept, room, &size), LOR_OK);
            assert_int_equal(lor_load_state(resumed, kept, size), LOR_OK);
            assert_int_equal(lor_take_snapshot(m, kept, room, &size), LOR_OK);
            start(m, step % 16 ? WRITE | 9 : 9);
            rig_run_slots(m, TURN);
            assert_int_equal(lor_restore_snapshot(m, kept, size), LOR_OK);
        }
        act(m, choice, may_write);
        act(plain, choice, may_write);
        act(resumed, choice, may_write);
        assert_alike(m, plain);
        assert_alike(m, resumed);
    }
    test_free(kept);
    lor_destroy(plain);
    lor_destroy(resumed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A500(cells_pass_at_the_rate_of_their_part_of_the_track),
        ON_A500(revolutions_come_in_rotation_and_no_cell_is_lost_between_them),
        ON_A500(weak_cells_differ_in_each_turn_and_their_neighbours_do_not),
        ON_A500(only_a_word_that_is_written_makes_the_track_even),
        ON_A500(a_copy_of_the_shelf_plays_the_same_turns),
        ON_A500(shortcuts_snapshots_and_states_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
