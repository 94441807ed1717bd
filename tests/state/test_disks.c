/* What states and rewinding do to disks and their files, and where the slots are. */
#include "state/player_desk.h"

#include "host/base/folders.h"
#include "host/base/system.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define SAMPLE(name) (LORRAINE_SOURCE_DIR "/tests/state/" name)

enum { A = 100, B = 7000, MANY = 3000 };

static void assert_noted(const struct player_desk *desk, const char *text)
{
    if (!strstr(desk->notes, text))
        fail_msg("no note holds \"%s\":\n%s", text, desk->notes);
}

static void save(struct player_desk *desk, const char *path)
{
    if (!session_save_state(desk->player.session, path, &desk->error))
        fail_msg("%s", desk->error.text);
}

static void load(struct player_desk *desk, const char *path)
{
    if (!player_load_state(&desk->player, path, &desk->error))
        fail_msg("%s", desk->error.text);
}

static void assert_refused(struct player_desk *desk, const char *path, const char *cause)
{
    assert_false(player_load_state(&desk->player, path, &desk->error));
    if (!strstr(desk->error.text, cause))
        fail_msg("%s", desk->error.text);
}

static void write_sectors(struct player_desk *desk, uint32_t first, uint32_t count, uint8_t fill)
{
    for (uint32_t i = 0; i < count; i++)
        assert_true(guest_write_sector(desk, first + i, fill));
}

static uint8_t in_image(uint32_t sector)
{
    return byte_of_file("work.hdf", (uint64_t)sector * LOR_SECTOR_SIZE);
}

static uint8_t in_version(uint32_t version, uint32_t sector)
{
    uint8_t fill = 0;
    assert_true(read_earlier(version, &sector, &fill, 1));
    return fill;
}

static void copy_file(const char *from, const char *to)
{
    struct bytes bytes;
    struct error error;
    assert_true(file_read(from, HARD_DISK_SIZE, &bytes, &error) && make_folder_of(to, &error) &&
                file_replace(to, bytes.data, bytes.size, &error));
    bytes_free(&bytes);
}

/* ---- Hard disks ---- */

static void without_states_a_hard_disk_leaves_the_data_folder_unused(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "work.hdf");
    write_sectors(desk, A, 1, 1);
    assert_int_equal(in_image(A), 1);
    desk_quit(desk);
    assert_false(file_exists("lorraine"));
}

static void the_image_goes_back_only_at_the_next_write_and_is_kept(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "work.hdf");
    write_sectors(desk, A, MANY, 1);
    save(desk, "state");
    START(desk, "work.hdf");
    write_sectors(desk, A, MANY + 1, 2);
    START(desk, "work.hdf", "--load-state", "state");
    assert_int_equal(guest_read_sector(desk, A), 1);
    assert_int_equal(guest_read_sector(desk, A + MANY), 0);
    desk_play(desk, 1);
    save(desk, "again");
    START(desk, "work.hdf", "--load-state", "again");
    assert_int_equal(in_image(A), 2);

    write_sectors(desk, B, 1, 3);
    assert_noted(desk, "warning: work.hdf: the disk has been taken back");
    assert_noted(desk, "--earlier 1 ");
    assert_int_equal(in_image(A), 1);
    assert_int_equal(in_image(B), 3);
    assert_int_equal(in_version(1, A), 2);
    assert_int_equal(in_version(1, B), 0);
}

static void a_state_needs_its_own_hard_disk(void **state)
{
    struct player_desk *desk = *state;
    make_blank_image("other.hdf", HARD_DISK_SIZE);
    make_blank_image("larger.hdf", HARD_DISK_SIZE + 512);
    START(desk, "other.hdf");
    write_sectors(desk, B, 1, 9);
    START(desk, "work.hdf");
    save(desk, "state");
    START(desk, "other.hdf");
    assert_refused(desk, "state", "other.hdf is another hard disk");
    assert_int_equal(guest_read_sector(desk, B), 9);
    START(desk, "larger.hdf");
    assert_refused(desk, "state", "another size");
    START(desk, "save.adf");
    assert_refused(desk, "state", "the hard disk that it was saved with, which is not here");
    desk_quit(desk);
    copy_file("other.hdf", "work.hdf");
    START(desk, "work.hdf");
    assert_refused(desk, "state", "something else has changed it");
}

static void images_that_are_moved_keep_their_past(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf", "work.hdf");
    save(desk, "state");
    write_sectors(desk, A, 1, 1);
    guest_write_track(desk, 3, 1);
    desk_quit(desk);
    assert_true(system_rename("save.adf", "moved.adf") && system_rename("work.hdf", "moved.hdf"));
    START(desk, "moved.adf", "moved.hdf");
    write_sectors(desk, B, 1, 2);
    guest_write_track(desk, 4, 2);
    START(desk, "moved.adf", "moved.hdf", "--load-state", "state");
    assert_int_equal(guest_read_sector(desk, A) | guest_read_sector(desk, B), 0);
    assert_int_equal(guest_read_track(desk, 3) | guest_read_track(desk, 4), 0);
}

static void a_read_only_run_keeps_its_writes_in_its_state_alone(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "work.hdf", "--read-only");
    write_sectors(desk, A, MANY, 1);
    save(desk, "state");
    desk_quit(desk);
    assert_int_equal(in_image(A), 0);
    assert_false(file_exists("lorraine/disks"));
    START(desk, "work.hdf", "--load-state", "state");
    assert_int_equal(guest_read_sector(desk, A + MANY - 1), 1);
}

static void fill_floppy(struct player_desk *desk, uint8_t fill)
{
    for (unsigned track = 0; track < 160; track++)
        guest_write_track(desk, track, fill);
}

static void the_state_of_a_read_only_run_opens_after_other_runs_have_written(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf", "work.hdf", "--read-only");
    write_sectors(desk, A, 1, 1);
    save(desk, "state");
    START(desk, "save.adf", "work.hdf");
    write_sectors(desk, A, 2, 2);
    fill_floppy(desk, 2);
    START(desk, "save.adf", "work.hdf", "--load-state", "state");
    assert_int_equal(guest_read_sector(desk, A), 1);
    assert_int_equal(guest_read_sector(desk, A + 1) | guest_read_track(desk, 9), 0);
}

static void a_journal_goes_back_as_an_image_does(void **state)
{
    struct player_desk *desk = *state;
    chmod("work.hdf", 0444);
    START(desk, "work.hdf");
    save(desk, "state");
    write_sectors(desk, A, 1, 1);
    START(desk, "work.hdf", "--load-state", "state");
    write_sectors(desk, B, 1, 2);
    START(desk, "work.hdf");
    assert_int_equal(guest_read_sector(desk, A), 0);
    assert_int_equal(guest_read_sector(desk, B), 2);
    assert_int_equal(in_version(1, A), 1);
    assert_int_equal(in_image(B), 0);
}

static void a_copy_that_follows_another_sees_what_that_has_written(void **state)
{
    struct player_desk *desk = *state, *second = test_calloc(1, sizeof *second);
    START(desk, "work.hdf");
    START(second, "work.hdf");
    media_follow_other_copy(session_media(second->player.session));
    write_sectors(second, B, 1, 2);
    write_sectors(desk, A, MANY, 1);
    save(desk, "state");
    load(second, "state");
    assert_int_equal(guest_read_sector(second, A), 1);
    assert_int_equal(guest_read_sector(second, B) | in_image(B), 0);
    desk_quit(second);
    test_free(second);
}

static void a_failed_write_fails_the_run(void **state)
{
    struct player_desk *desk = *state;
    struct rlimit usual;
    START(desk, "work.hdf");
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 1 << 20, usual.rlim_max });
    bool written = guest_write_sector(desk, B, 1);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    write_sectors(desk, A, 1, 1);
    assert_false(player_close(&desk->player, &desk->error));
    assert_string_equal(desk->error.text, "work.hdf: some of the guest's writes could not be saved");
}

static void rewinding_4_gb_costs_memory_by_what_was_written(void **state)
{
    enum { SECTORS = 8 << 20, FIELDS = 32, EACH = 64 };
    struct player_desk *desk = *state;
    make_blank_image("work.hdf", (uint64_t)SECTORS * LOR_SECTOR_SIZE);
    START(desk, "work.hdf");
    desk_play(desk, 5);
    uint64_t before = system_peak_memory();
    for (uint32_t field = 1; field <= FIELDS; field++) {
        write_sectors(desk, field * (SECTORS / FIELDS) - EACH, EACH, 1);
        desk_play(desk, 1);
    }
    assert_in_range(desk->player.history.steps_size, 1, 64 << 10);
    assert_true(player_rewind(&desk->player, 10, &desk->error));
    assert_int_equal(guest_read_sector(desk, SECTORS - 1), 0);
    assert_int_equal(in_image(SECTORS - 1), 1);
    assert_in_range(system_peak_memory() - before, 0, 64 << 20);
}

/* ---- Floppies ---- */

static void a_save_disk_goes_back_however_much_has_been_written(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf");
    guest_write_track(desk, 5, 1);
    save(desk, "state");
    for (uint8_t fill = 2; fill < 4; fill++) {
        START(desk, "save.adf");
        fill_floppy(desk, fill);
    }
    START(desk, "save.adf", "--load-state", "state");
    assert_null(strstr(desk->notes, "warning"));
    assert_int_equal(guest_read_track(desk, 5), 1);
    assert_int_equal(guest_read_track(desk, 6), 0);
    desk_quit(desk);

    make_blank_image("other.adf", FLOPPY_SIZE);
    START(desk, "other.adf");
    assert_refused(desk, "state", "needs a floppy disk");
}

/* ---- Samples. The first is bf190d4's, of the blank disks. ---- */

static void a_state_that_knows_nothing_of_its_hard_disk_cannot_damage_it(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf", "work.hdf", "--load-state", SAMPLE("sample-v1-disks.state"));
    assert_noted(desk, "warning: work.hdf: the state knows nothing");
    write_sectors(desk, A, MANY, 1);
    assert_int_equal(guest_read_sector(desk, A), 1);
    save(desk, "later");
    START(desk, "save.adf", "work.hdf", "--load-state", "later");
    assert_noted(desk, "the state knows nothing");
    write_sectors(desk, B, 1, 2);
    desk_quit(desk);
    assert_int_equal(in_image(A) | in_image(B), 0);
    assert_int_equal(in_version(1, A), 1);
    assert_int_equal(in_version(2, B), 2);
}

static void a_kill_loses_no_write_that_is_kept_apart_even_after_a_rewind(void **state)
{
    struct player_desk *desk = *state;
    pid_t child = fork();
    if (child == 0) {
        setenv("CMOCKA_TEST_ABORT", "1", true);
        START(desk, "save.adf", "work.hdf", "--load-state", SAMPLE("sample-v1-disks.state"));
        write_sectors(desk, A, 1, 1);
        desk_play(desk, 10);
        write_sectors(desk, A + 1, 1, 2);
        desk_play(desk, 1);
        assert_true(player_rewind(&desk->player, 5, &desk->error));
        write_sectors(desk, B, 2, 3);
        raise(SIGKILL);
    }
    int status;
    assert_true(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    START(desk, "work.hdf");
    assert_noted(desk, "kept apart; get that with: lorraine disk export --earlier 2 ");
    desk_quit(desk);
    assert_int_equal(in_image(A) | in_image(B), 0);
    assert_int_equal(in_version(1, A + 1), 2);
    assert_int_equal(in_version(2, A), 1);
    assert_int_equal(in_version(2, A + 1), 0);
    assert_int_equal(in_version(2, B + 1), 3);
}

static void a_released_state_takes_back_a_floppy_that_has_been_rewritten(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf");
    fill_floppy(desk, 1);
    START(desk, "save.adf", "--load-state", SAMPLE("sample-v1-disks.state"));
    assert_null(strstr(desk->notes, "warning"));
    assert_int_equal(guest_read_track(desk, 100), 0);
}

static void delete_undo_logs(void)
{
    struct listing logs = folder_list("lorraine/undo");
    for (size_t i = 0; i < logs.count; i++)
        assert_int_equal(remove(logs.paths[i]), 0);
    listing_free(&logs);
}

static void a_state_with_no_undo_log_opens_on_a_save_disk_that_has_filled(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf");
    for (unsigned track = DIRECTORY_TRACK; track < 140; track++)
        guest_write_track(desk, track, (uint8_t)track);
    desk_quit(desk);
    delete_undo_logs();
    START(desk, "save.adf", "--load-state", SAMPLE("sample-v1-disks.state"));
    assert_noted(desk, "warning: save.adf: it has been written to since");
    assert_int_equal(guest_read_track(desk, 100), 100);
}

/* The state was saved with 1 in sector A and in track 3, and the logs lead back from the writes below. */
static void a_state_of_format_2_opens_with_undo_logs_of_version_1(void **state)
{
    struct player_desk *desk = *state;
    START(desk, "save.adf", "work.hdf");
    write_sectors(desk, A, 1, 1);
    guest_write_track(desk, 3, 1);
    write_sectors(desk, A, 2, 2);
    guest_write_track(desk, 4, 2);
    desk_quit(desk);
    delete_undo_logs();
    copy_file(SAMPLE("sample-v1-hard.undo"), "lorraine/undo/hard.undo");
    copy_file(SAMPLE("sample-v1-floppy.undo"), "lorraine/undo/floppy.undo");
    START(desk, "save.adf", "work.hdf", "--load-state", SAMPLE("sample-v2.state"));
    assert_int_equal(guest_read_sector(desk, A), 1);
    assert_int_equal(guest_read_track(desk, 3), 1);
    assert_int_equal(guest_read_sector(desk, A + 1) | guest_read_track(desk, 4), 0);
}

/* ---- Slots ---- */

static void save_slot_at(struct player_desk *desk, const char *file, int field)
{
    START(desk, file);
    guest_write_track(desk, 0, (uint8_t)field);
    desk_play(desk, field);
    assert_true(player_save_slot(&desk->player, 1, &desk->error));
}

static int64_t field_in_slot(struct player_desk *desk, const char *file)
{
    START(desk, file);
    return player_load_slot(&desk->player, 1, &desk->error) ? lor_get(desk->player.machine, LOR_FRAME) : -1;
}

static void two_games_of_one_name_have_their_own_slots_wherever_they_go(void **state)
{
    struct player_desk *desk = *state;
    copy_file("save.adf", "one/disk1.adf");
    copy_file("save.adf", "two/disk1.adf");
    save_slot_at(desk, "one/disk1.adf", 1);
    save_slot_at(desk, "two/disk1.adf", 2);
    assert_int_equal(field_in_slot(desk, "one/disk1.adf"), 1);
    assert_int_equal(field_in_slot(desk, "two/disk1.adf"), 2);
    desk_quit(desk);
    assert_true(system_rename("two", "moved"));
    assert_int_equal(field_in_slot(desk, "moved/disk1.adf"), 2);
}

static void earlier_slots_are_found_and_never_replaced(void **state)
{
    struct player_desk *desk = *state;
    copy_file(SAMPLE("sample-v1-disks.state"), "lorraine/states/save/1.state");
    copy_file("save.adf", "other/save.adf");
    save_slot_at(desk, "other/save.adf", 5);
    assert_int_equal(field_in_slot(desk, "other/save.adf"), 5);
    START(desk, "save.adf");
    guest_write_track(desk, 0, 1);
    assert_int_equal(field_in_slot(desk, "save.adf"), 2);
    assert_int_equal(field_in_slot(desk, "save.adf"), 2);
}

static void a_folder_of_slots_of_version_1_knows_its_game(void **state)
{
    struct player_desk *desk = *state;
    copy_file(SAMPLE("sample-v1.game"), "lorraine/states/save-7/game");
    copy_file(SAMPLE("sample-v1-disks.state"), "lorraine/states/save-7/1.state");
    assert_int_equal(field_in_slot(desk, "save.adf"), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLAYER_TEST(rewinding_4_gb_costs_memory_by_what_was_written),
        PLAYER_TEST(without_states_a_hard_disk_leaves_the_data_folder_unused),
        PLAYER_TEST(the_image_goes_back_only_at_the_next_write_and_is_kept),
        PLAYER_TEST(a_state_needs_its_own_hard_disk),
        PLAYER_TEST(images_that_are_moved_keep_their_past),
        PLAYER_TEST(a_read_only_run_keeps_its_writes_in_its_state_alone),
        PLAYER_TEST(the_state_of_a_read_only_run_opens_after_other_runs_have_written),
        PLAYER_TEST(a_journal_goes_back_as_an_image_does),
        PLAYER_TEST(a_copy_that_follows_another_sees_what_that_has_written),
        PLAYER_TEST(a_failed_write_fails_the_run),
        PLAYER_TEST(a_save_disk_goes_back_however_much_has_been_written),
        PLAYER_TEST(a_state_that_knows_nothing_of_its_hard_disk_cannot_damage_it),
        PLAYER_TEST(a_kill_loses_no_write_that_is_kept_apart_even_after_a_rewind),
        PLAYER_TEST(a_released_state_takes_back_a_floppy_that_has_been_rewritten),
        PLAYER_TEST(a_state_with_no_undo_log_opens_on_a_save_disk_that_has_filled),
        PLAYER_TEST(a_state_of_format_2_opens_with_undo_logs_of_version_1),
        PLAYER_TEST(two_games_of_one_name_have_their_own_slots_wherever_they_go),
        PLAYER_TEST(earlier_slots_are_found_and_never_replaced),
        PLAYER_TEST(a_folder_of_slots_of_version_1_knows_its_game),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
