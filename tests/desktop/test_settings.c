#include "host/testing.h"

#include "host/settings/settings.h"

#include <stdlib.h>

static struct settings settings;
static struct text text;
static struct error error;
static char warnings[4096];

static void collect(void *user, enum note_level level, const char *line)
{
    (void)user, (void)level;
    snprintf(warnings + strlen(warnings), sizeof warnings - strlen(warnings), "%s\n", line);
}

static const struct notes notes = { collect, NULL };

static int parse_bytes(const char *bytes, size_t size)
{
    text_close(&text);
    warnings[0] = '\0';
    settings_init(&settings);
    assert_true(text_open(&text, "my.conf", bytes, size, &error));
    return settings_parse(&settings, "my.conf", &text, &notes);
}

static int parse(const char *string)
{
    return parse_bytes(string, strlen(string));
}

static void the_sample_of_version_1_sets_every_key_of_the_first_release(void **state)
{
    (void)state;
    settings_init(&settings);
    assert_true(text_open_file(&text, LORRAINE_SOURCE_DIR "/tests/desktop/sample-v1.conf", &error));
    assert_int_equal(settings_parse(&settings, "sample", &text, &notes), 0);
    int changed = 0;
    for (int i = 0; i < SETTING_COUNT; i++)
        changed += settings.values[i] != setting_specs[i].standard;
    assert_int_equal(changed, 18);
    assert_int_equal(settings.values[SETTING_SCALING], SCALING_INTEGER);
    assert_int_equal(settings.values[SETTING_SOUND_QUEUE], 60);
    assert_int_equal(settings.machine.model, LOR_A600);
    assert_int_equal(settings.machine.ntsc, 1);
    assert_int_equal(settings.machine.fast_ram, 4 << 20);
    assert_string_equal(settings.machine.rom, "/roms/kick #2.rom");
}

static void keys_and_buttons_are_set_by_name(void **state)
{
    (void)state;
    assert_int_equal(parse("key-up = W\nkey-fire = none\npad-x = Key-Space\npad-y = autofire\n"), 0);
    assert_int_equal(settings.values[SETTING_KEY], key_by_name("w"));
    assert_int_equal(settings.values[SETTING_KEY + ACTION_FIRE - ACTION_UP], KEY_CODE_NONE);
    assert_int_equal(settings.values[SETTING_PAD + PAD_X], ACTION_KEY + key_by_name("space"));
    assert_int_equal(settings.values[SETTING_PAD + PAD_Y], ACTION_AUTOFIRE);
    assert_false(settings_assign(&settings, (char[]){ "key-up = wobble" }, &error));
    assert_false(settings_assign(&settings, (char[]){ "pad-a = key-" }, &error));
}

static void each_wrong_line_is_named_and_the_others_still_count(void **state)
{
    (void)state;
    assert_int_equal(parse("# note\nvolumen = 3\nscaling = blurry\n\nrun-ahead = 4\ncrop\nvolume = 30\n"), 4);
    assert_string_equal(warnings, "my.conf:2: unknown key 'volumen'\n"
                                  "my.conf:3: scaling = blurry: expected sharp, integer, smooth or crt\n"
                                  "my.conf:5: run-ahead = 4: expected 0 to 3\n"
                                  "my.conf:6: 'crop' is not of the form key = value\n");
    assert_int_equal(settings.values[SETTING_VOLUME], 30);
    assert_int_equal(settings.values[SETTING_SCALING], SCALING_SHARP);
}

static void the_file_cannot_name_an_output_or_claim_a_later_version_unnoticed(void **state)
{
    (void)state;
    assert_int_equal(parse("wav = out.wav\nversion = 2"), 2);
    assert_null(settings.machine.wav);
}

static void a_file_saved_by_notepad_is_read(void **state)
{
    (void)state;
    const char utf16[] = "\xFF\xFE"
                         "C\0r\0o\0p\0=\0N\0o\0\r\0\n";
    assert_int_equal(parse_bytes(utf16, sizeof utf16), 0);
    assert_int_equal(settings.values[SETTING_CROP], 0);
}

static void every_key_in_the_template_works_once_its_mark_is_removed(void **state)
{
    (void)state;
    char *template = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&template, &size);
    settings_write_template(file);
    fclose(file);
    assert_int_equal(parse(template), 0);
    assert_int_equal(settings.machine.given_count, 0);
    for (char *mark = strstr(template, "\n#"); mark; mark = strstr(mark + 1, "\n#"))
        mark[1] = mark[2] == ' ' ? '#' : ' ';
    assert_int_equal(parse(template), 0);
    assert_int_equal(settings.machine.model, LOR_A1200);
    for (int i = 0; i < SETTING_COUNT; i++)
        assert_int_equal(settings.values[i], setting_specs[i].standard);
    free(template);
}

static void assert_changed(const char *before, const char *key, const char *value, const char *after)
{
    char result[256] = "";
    FILE *file = fmemopen(result, sizeof result, "w");
    text_close(&text);
    assert_true(text_open(&text, "my.conf", before, strlen(before), &error));
    settings_write_changed(file, &text, key, value);
    fclose(file);
    assert_string_equal(result, after);
}

static void changing_a_key_keeps_all_else_that_the_user_wrote(void **state)
{
    (void)state;
    assert_changed("# mine\ncrop=on # why\n\nodd = 1\n", "crop", "off",
                   "# mine\ncrop = off # why\n\nodd = 1\n");
    assert_changed("#crop = on\ncrop = on\n", "crop", "off", "crop = off\n#crop = on\n");
    assert_changed("rom-folder = x", "rom", "aros", "rom-folder = x\nrom = aros\n");
    assert_changed("fast = 8M\n", "fast", NULL, "#fast = 8M\n");
}

static struct options merged_with(const char *flag, const char *value)
{
    struct options flags, merged;
    options_init(&flags);
    assert_true(options_set(&flags, flag, value, &error));
    parse("model = a1200\nchip = 2M\nfast = 8M\nvideo = ntsc\nstereo = 50");
    assert_true(settings_merge(&settings, &flags, &merged, &error));
    return merged;
}

static void flags_override_the_file(void **state)
{
    (void)state;
    assert_int_equal(merged_with("fast", "1M").fast_ram, 1 << 20);
    assert_int_equal(merged_with("pal", NULL).ntsc, 0);
    assert_int_equal(merged_with("stereo", "10").model, LOR_A1200);
    assert_int_equal(settings.values[SETTING_STEREO], 10);
}

static void a_flag_for_another_model_leaves_the_files_memory_behind(void **state)
{
    (void)state;
    assert_int_equal(merged_with("model", "a500").chip_ram, OPTION_UNSET);
    assert_int_equal(merged_with("model", "a1200").chip_ram, 2 << 20);
    text_close(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_of_version_1_sets_every_key_of_the_first_release),
        cmocka_unit_test(keys_and_buttons_are_set_by_name),
        cmocka_unit_test(each_wrong_line_is_named_and_the_others_still_count),
        cmocka_unit_test(the_file_cannot_name_an_output_or_claim_a_later_version_unnoticed),
        cmocka_unit_test(a_file_saved_by_notepad_is_read),
        cmocka_unit_test(every_key_in_the_template_works_once_its_mark_is_removed),
        cmocka_unit_test(changing_a_key_keeps_all_else_that_the_user_wrote),
        cmocka_unit_test(flags_override_the_file),
        cmocka_unit_test(a_flag_for_another_model_leaves_the_files_memory_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
