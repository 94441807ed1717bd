#include "host/testing.h"

#include "host/session/options.h"

static struct options options;
static struct error error;

static bool parse(int count, char **arguments)
{
    options_init(&options);
    return options_parse(&options, count, arguments, &error);
}

#define PARSE(...) parse(COUNT_OF(((char *[]){ __VA_ARGS__ })), (char *[]){ __VA_ARGS__ })

static void a_later_flag_overrides_an_earlier_one(void **state)
{
    (void)state;
    assert_true(PARSE("--model", "a1200", "--ntsc", "--model=A500+", "--pal", "--cpu", "68EC020"));
    assert_int_equal(options.model, LOR_A500_PLUS);
    assert_int_equal(options.ntsc, 0);
    assert_int_equal(options.cpu, 68020);
    assert_int_equal(options.chip_ram, OPTION_UNSET);
    assert_string_equal(options_given(&options, "model"), "A500+");
    assert_null(options_given(&options, "chip"));
}

static void sizes_take_the_usual_spellings(void **state)
{
    (void)state;
    assert_true(PARSE("--chip", "512k", "--slow", "1.5M", "--fast", "8MiB"));
    assert_int_equal(options.chip_ram, 0x80000);
    assert_int_equal(options.slow_ram, 0x180000);
    assert_int_equal(options.fast_ram, 0x800000);
    assert_false(PARSE("--chip", "1T"));
    assert_false(PARSE("--chip", "-1M"));
}

static void the_file_of_a_dump_may_hold_colons(void **state)
{
    (void)state;
    assert_true(PARSE("--dump-memory", "0x4000:16:C:\\a:b"));
    assert_int_equal(options.dumps[0].address, 0x4000);
    assert_int_equal(options.dumps[0].length, 16);
    assert_string_equal(options.dumps[0].path, "C:\\a:b");
    assert_false(PARSE("--dump-memory", "0x4000:16"));
    assert_false(PARSE("--dump-memory", "0xFFFFFFFF:2:a"));
}

static void after_two_dashes_everything_is_a_file(void **state)
{
    (void)state;
    assert_true(PARSE("a.adf", "--", "--ntsc"));
    assert_int_equal(options.file_count, 2);
    assert_string_equal(options.files[1], "--ntsc");
}

static void a_mistake_is_named(void **state)
{
    (void)state;
    assert_false(PARSE("--frame", "10"));
    assert_string_equal(error.text, "unknown option --frame; did you mean --frames?");
    assert_false(PARSE("--wav", "--headless"));
    assert_string_equal(error.text, "--wav needs a value: FILE");
    assert_false(PARSE("--drives", "5"));
    assert_string_equal(error.text, "--drives 5: expected a whole number from 1 to 4");
    assert_false(PARSE("--ntsc=1"));
    assert_string_equal(error.text, "--ntsc takes no value");
}

static void flags_lie_over_settings(void **state)
{
    (void)state;
    struct options settings;
    options_init(&settings);
    assert_true(options_set(&settings, "model", "a600", &error) &&
                options_set(&settings, "fast", "2M", &error));
    assert_true(PARSE("--model", "a1200", "game.adf"));
    assert_true(options_overlay(&settings, &options, &error));
    assert_int_equal(settings.model, LOR_A1200);
    assert_int_equal(settings.fast_ram, 0x200000);
    assert_int_equal(settings.file_count, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_flag_overrides_an_earlier_one),
        cmocka_unit_test(sizes_take_the_usual_spellings),
        cmocka_unit_test(the_file_of_a_dump_may_hold_colons),
        cmocka_unit_test(after_two_dashes_everything_is_a_file),
        cmocka_unit_test(a_mistake_is_named),
        cmocka_unit_test(flags_lie_over_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
