#include "host/testing.h"

#include "host/base/files.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/lorraine-files-XXXXXX";
static struct error error;

static void enter_folder(void)
{
    memset(strrchr(folder, '-') + 1, 'X', 6);
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    assert_true(file_replace("file", "old", 3, &error));
}

/* The folder can be removed only if no temporary file is left in it. */
static void leave_folder_with(const char *content)
{
    struct bytes bytes;
    assert_true(file_read("file", 100, &bytes, &error));
    assert_string_equal((char *)bytes.data, content);
    bytes_free(&bytes);
    assert_int_equal(unlink("file"), 0);
    assert_int_equal(rmdir(folder), 0);
}

static void replacing_follows_a_link_and_keeps_permissions(void **state)
{
    (void)state;
    enter_folder();
    assert_int_equal(chmod("file", 0640) | symlink("file", "link"), 0);
    assert_true(file_replace("link", "new", 3, &error));
    assert_true(file_same("link", "./file"));
    struct stat status;
    assert_int_equal(stat("file", &status) | unlink("link"), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    leave_folder_with("new");
}

/* This takes the C library's place, to see what is synced and what the file holds by then. */
static char synced[8];
static int folder_fault;

int fsync(int fd)
{
    struct stat status, file;
    if (fstat(fd, &status) != 0 || stat("file", &file) != 0 || strlen(synced) + 1 == sizeof synced)
        return 0;
    bool is_folder = S_ISDIR(status.st_mode);
    synced[strlen(synced)] = (char)(!is_folder ? 'f' : file.st_size == strlen("newer") ? 'D' : 'd');
    errno = is_folder ? folder_fault : 0;
    return errno ? -1 : 0;
}

static void the_file_is_synced_before_the_rename_and_its_folder_after(void **state)
{
    (void)state;
    enter_folder();
    memset(synced, 0, sizeof synced);
    assert_true(file_replace("file", "newer", 5, &error));
    assert_string_equal(synced, "fD");
    folder_fault = EIO;
    assert_false(file_replace("file", "newer", 5, &error));
    folder_fault = 0;
    leave_folder_with("newer");
}

static void a_write_that_fails_leaves_the_old_file(void **state)
{
    (void)state;
    enter_folder();
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 4, usual.rlim_max });
    bool written = file_replace("file", "too long", 8, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(written);
    assert_string_equal(error.text, "file: File too large");
    leave_folder_with("old");
}

static void reading_stops_at_the_limit_even_if_the_file_never_ends(void **state)
{
    (void)state;
    struct bytes bytes;
    assert_false(file_read("/dev/zero", 1000000, &bytes, &error));
    assert_string_equal(error.text, "/dev/zero: larger than the limit of 1000000 bytes");
    assert_false(file_read("/", 1000000, &bytes, &error));
    assert_string_equal(error.text, "/: Is a directory");
}

static void assert_and_free(char *path, const char *expected)
{
    assert_string_equal(path, expected);
    free(path);
}

static void paths_come_apart_and_go_together(void **state)
{
    (void)state;
    assert_string_equal(path_name("a/b.adf"), "b.adf");
    assert_and_free(path_folder("a/b/c"), "a/b");
    assert_and_free(path_folder("/c"), "/");
    assert_and_free(path_folder("c"), ".");
    assert_and_free(path_join("a/", "b"), "a/b");
    assert_and_free(path_join("a", "b"), "a/b");
    assert_true(path_has_extension("A.PNG", ".png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replacing_follows_a_link_and_keeps_permissions),
        cmocka_unit_test(the_file_is_synced_before_the_rename_and_its_folder_after),
        cmocka_unit_test(a_write_that_fails_leaves_the_old_file),
        cmocka_unit_test(reading_stops_at_the_limit_even_if_the_file_never_ends),
        cmocka_unit_test(paths_come_apart_and_go_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
