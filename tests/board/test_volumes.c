/* The file board as an embedding program sees it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <lorraine.h>

static const char script[] = "echo hello\nmakedir new\n";

/* One folder with one file, whatever case they are asked for in. */
static bool find(void *user, const char *path, const char *after, lor_file_facts *facts)
{
    (void)user;
    size_t length = strlen(path);
    facts->is_folder = length == 0 || (length == 1 && (*path | ' ') == 's');
    facts->size = sizeof script - 1;
    return !after && (facts->is_folder || length == strlen("s/startup-sequence"));
}

static size_t read_script(void *user, const char *path, uint32_t offset, void *bytes, size_t size)
{
    (void)user, (void)path;
    size_t rest = offset < sizeof script ? sizeof script - 1 - offset : 0;
    memcpy(bytes, script + sizeof script - 1 - rest, rest < size ? rest : size);
    return rest < size ? rest : size;
}

static void a_write_protected_volume_boots_on_every_model(void **state)
{
    (void)state;
    for (lor_model model = 0; lor_model_name(model); model++) {
        lor_machine *m = lor_create(model);
        size_t size;
        const void *rom = lor_builtin_rom(&size);
        char output[256] = "";
        assert_int_equal(lor_load_rom(m, LOR_ROM_MAIN, rom, size), LOR_OK);
        assert_int_equal(lor_attach_volume(m, 3, "DH0", "Work", 0, find, read_script, NULL, NULL), LOR_OK);
        for (int field = 0; field < 300 && lor_get_program(m, LOR_PROGRAM_STATE) != LOR_PROGRAM_ENDED;
             field++)
            lor_run_frame(m);
        lor_read_stream(m, LOR_STREAM_CONSOLE, output, sizeof output - 1);
        assert_memory_equal(output, "hello\n", strlen("hello\n"));
        assert_non_null(strstr(output, "the volume is read-only"));
        lor_destroy(m);
    }
}

static void what_cannot_be_a_volume_is_refused(void **state)
{
    (void)state;
    lor_machine *m = lor_create(LOR_A500);
    assert_int_equal(lor_attach_volume(m, LOR_MAX_VOLUMES, "A", "B", 0, find, read_script, NULL, NULL),
                     LOR_ERROR_ARGUMENT);
    assert_int_equal(lor_attach_volume(m, 0, "A:", "B", 0, find, read_script, NULL, NULL),
                     LOR_ERROR_ARGUMENT);
    assert_int_equal(lor_attach_volume(m, 0, "A", NULL, 0, find, read_script, NULL, NULL),
                     LOR_ERROR_ARGUMENT);
    assert_int_equal(lor_attach_volume(m, 0, "A", "B", 128, find, read_script, NULL, NULL),
                     LOR_ERROR_ARGUMENT);
    assert_int_equal(lor_attach_volume(m, 0, "A", "B", 0, find, NULL, NULL, NULL), LOR_ERROR_ARGUMENT);
    assert_int_equal(lor_track_volume(m, 0, 0, NULL, NULL, NULL), LOR_ERROR_ARGUMENT);
    lor_destroy(m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_protected_volume_boots_on_every_model),
        cmocka_unit_test(what_cannot_be_a_volume_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
