#include "host/session/hardware.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { KILOBYTE = 1 << 10, MEGABYTE = 1 << 20, GIGABYTE = 1 << 30, OCS_CHIP_LIMIT = 512 * KILOBYTE };

static bool set(lor_machine *machine, lor_property property, int64_t value, const char *option,
                struct error *error)
{
    if (value == OPTION_UNSET || value == lor_get(machine, property) ||
        lor_set(machine, property, value) == LOR_OK)
        return true;
    return FAIL(error, "--%s: %s", option, lor_error(machine));
}

/* Each step must leave a machine that could be built, and only an ECS Agnus reaches past 512K. So naming one
 * of the two brings the other along, as it did when an A500 was upgraded. */
static bool set_agnus_and_chip_ram(lor_machine *machine, int64_t agnus, int64_t chip_ram, struct error *error)
{
    if (agnus == OPTION_UNSET && chip_ram > OCS_CHIP_LIMIT && lor_get(machine, LOR_AGNUS) == LOR_OCS)
        agnus = LOR_ECS;
    if (agnus != LOR_OCS)
        return set(machine, LOR_AGNUS, agnus, "agnus", error) &&
               set(machine, LOR_CHIP_RAM, chip_ram, "chip", error);
    return set(machine, LOR_CHIP_RAM, OCS_CHIP_LIMIT, "agnus", error) &&
           set(machine, LOR_AGNUS, agnus, "agnus", error) &&
           set(machine, LOR_CHIP_RAM, chip_ram, "chip", error);
}

/* With no model named, an FPU or Zorro III RAM brings the least processor that can have it. */
static int64_t wanted_cpu(const lor_machine *machine, const struct options *options)
{
    int64_t least = options->fpu == LOR_FPU_BUILT_IN ? 68040
                    : options->z3_ram > 0            ? 68030
                    : options->fpu > 0               ? 68020
                                                     : 0;
    bool is_free = options->cpu == OPTION_UNSET && options->model == OPTION_UNSET;
    return is_free && least > lor_get(machine, LOR_CPU) ? least : options->cpu;
}

bool hardware_apply(lor_machine *machine, const struct options *options, struct error *error)
{
    const struct {
        lor_property property;
        int64_t value;
        const char *option;
    } settings[] = {
        { LOR_CPU, wanted_cpu(machine, options), "cpu" },
        { LOR_FPU, options->fpu, "fpu" },
        { LOR_CPU_SPEED, options->cpu_speed == SPEED_MAX ? FIXED_MAX_SPEED : options->cpu_speed,
          "cpu-speed" },
        { LOR_Z3_RAM, options->z3_ram, "z3" },
        { LOR_DENISE, options->denise, "denise" },
        { LOR_SLOW_RAM, options->slow_ram, "slow" },
        { LOR_FAST_RAM, options->fast_ram, "fast" },
        { LOR_NTSC, options->ntsc, "ntsc" },
        { LOR_DRIVES, options->drives, "drives" },
        { LOR_CLOCK, options->date == OPTION_UNSET ? options->clock : 1, "clock" },
        { LOR_WHOLE_PIXEL_SCROLL, options->whole_pixel_scroll, "whole-pixel-scroll" },
        { LOR_SHORTCUTS, options->shortcuts, "no-shortcuts" },
        { LOR_SAMPLE_RATE, options->sample_rate, "sample-rate" },
        { LOR_STEREO_SEPARATION, options->stereo, "stereo" },
        { LOR_SOUND_FILTERS, options->filters, "no-filters" },
    };
    if (!set_agnus_and_chip_ram(machine, options->agnus, options->chip_ram, error))
        return false;
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        if (!set(machine, settings[i].property, settings[i].value, settings[i].option, error))
            return false;
    return true;
}

static LIKE_PRINTF(3) void append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static void append_size(char *text, size_t size, int64_t bytes)
{
    int unit = bytes >= GIGABYTE ? 2 : bytes >= MEGABYTE;
    append(text, size, "%g%.*s", (double)bytes / (KILOBYTE << 10 * unit), bytes != 0, &"KMG"[unit]);
}

static void append_ram(char *text, size_t size, int64_t bytes, const char *kind)
{
    if (!bytes)
        return;
    append(text, size, ", ");
    append_size(text, size, bytes);
    append(text, size, " %s", kind);
}

static const char *coprocessor_name(int64_t fpu)
{
    return fpu == LOR_FPU_68881 ? "68881" : "68882";
}

static void append_processor(char *text, size_t size, const lor_machine *machine)
{
    int cpu = (int)lor_get(machine, LOR_CPU), speed = (int)lor_get(machine, LOR_CPU_SPEED);
    int64_t fpu = lor_get(machine, LOR_FPU);
    append(text, size, ", %d", cpu);
    if (fpu == LOR_FPU_68881 || fpu == LOR_FPU_68882)
        append(text, size, " and %s", coprocessor_name(fpu));
    else if (fpu == LOR_NO_FPU && cpu >= 68040)
        append(text, size, " with no FPU");
    if (cpu >= 68030 || speed != lor_get_model(cpu == 68020 ? LOR_A1200 : LOR_A500, LOR_CPU_SPEED))
        append(text, size, " at %d MHz", speed);
}

void hardware_describe(const lor_machine *machine, char *text, size_t size)
{
    static const char *const chipsets[] = { "OCS", "ECS", "AGA" };
    int64_t agnus = lor_get(machine, LOR_AGNUS), denise = lor_get(machine, LOR_DENISE);
    const char *mixed = agnus == LOR_ECS ? "ECS Agnus, OCS Denise" : "OCS Agnus, ECS Denise";
    snprintf(text, size, "%s, %s", lor_model_name((lor_model)lor_get(machine, LOR_MODEL)),
             lor_get(machine, LOR_NTSC) ? "NTSC" : "PAL");
    append_processor(text, size, machine);
    append(text, size, ", %s", agnus == denise ? chipsets[agnus] : mixed);
    append_ram(text, size, lor_get(machine, LOR_CHIP_RAM), "chip");
    append_ram(text, size, lor_get(machine, LOR_SLOW_RAM), "slow");
    append_ram(text, size, lor_get(machine, LOR_FAST_RAM), "fast");
    append_ram(text, size, lor_get(machine, LOR_Z3_RAM), "Zorro III");
}

static bool choice_differs(const lor_machine *machine, lor_property property)
{
    return lor_get_choice(machine, property) !=
           lor_get_model((lor_model)lor_get_choice(machine, LOR_MODEL), property);
}

void hardware_name_choice(const lor_machine *machine, char name[MESSAGE_SIZE])
{
    snprintf(name, MESSAGE_SIZE, "%s", lor_model_name((lor_model)lor_get_choice(machine, LOR_MODEL)));
    if (choice_differs(machine, LOR_CPU))
        append(name, MESSAGE_SIZE, " with a %d", (int)lor_get_choice(machine, LOR_CPU));
    else if (choice_differs(machine, LOR_CHIP_RAM) || choice_differs(machine, LOR_FAST_RAM))
        append(name, MESSAGE_SIZE, " with more memory");
}

static void append_flag(char *flags, const lor_machine *machine, lor_property property, const char *name)
{
    if (!choice_differs(machine, property))
        return;
    append(flags, MESSAGE_SIZE, " --%s ", name);
    append_size(flags, MESSAGE_SIZE, lor_get_choice(machine, property));
}

void hardware_flags(const lor_machine *machine, char flags[MESSAGE_SIZE])
{
    int64_t fpu = lor_get_choice(machine, LOR_FPU);
    snprintf(flags, MESSAGE_SIZE, "--model %s%s",
             options_model_key((lor_model)lor_get_choice(machine, LOR_MODEL)).text,
             lor_get_choice(machine, LOR_NTSC) ? " --ntsc" : "");
    if (choice_differs(machine, LOR_CPU))
        append(flags, MESSAGE_SIZE, " --cpu %d", (int)lor_get_choice(machine, LOR_CPU));
    if (choice_differs(machine, LOR_FPU) && fpu != LOR_FPU_BUILT_IN)
        append(flags, MESSAGE_SIZE, " --fpu %s", fpu == LOR_NO_FPU ? "none" : coprocessor_name(fpu));
    append_flag(flags, machine, LOR_CHIP_RAM, "chip");
    append_flag(flags, machine, LOR_SLOW_RAM, "slow");
    append_flag(flags, machine, LOR_FAST_RAM, "fast");
    append_flag(flags, machine, LOR_Z3_RAM, "z3");
}

bool hardware_is_possible(lor_model model, const struct options *options, struct error *error)
{
    lor_machine *machine = lor_create(model);
    bool ok = machine ? hardware_apply(machine, options, error) : FAIL(error, "out of memory");
    lor_destroy(machine);
    return ok;
}

bool hardware_apply_flags(lor_machine *machine, char *line, const struct options *options)
{
    enum { MOST_WORDS = 16 };
    char *words[MOST_WORDS];
    int count = 0;
    for (char *word = line; *(word += strspn(word, " \r\n")) && count < MOST_WORDS;) {
        words[count++] = word;
        word += strcspn(word, " \r\n");
        if (*word)
            *word++ = '\0';
    }
    struct error ignored;
    struct options named, wanted = *options;
    options_init(&named);
    if (!options_parse(&named, count, words, &ignored) || named.model == OPTION_UNSET)
        return false;
    wanted.model = named.model;
    wanted.cpu = named.cpu;
    wanted.fpu = named.fpu;
    wanted.z3_ram = named.z3_ram;
    wanted.chip_ram = named.chip_ram;
    wanted.slow_ram = named.slow_ram;
    wanted.fast_ram = named.fast_ram;
    return hardware_is_possible((lor_model)named.model, &wanted, &ignored) &&
           lor_set(machine, LOR_MODEL, named.model) == LOR_OK && hardware_apply(machine, &wanted, &ignored);
}
