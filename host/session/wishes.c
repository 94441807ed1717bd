#include "host/session/wishes.h"

#include "host/session/hardware.h"
#include "host/setups/setup.h"

#include <string.h>

/* A switch has no name here, since its wish names it. */
static const char *const option_names[WISH_KINDS] = {
    [WISH_MODEL] = "model",   [WISH_CPU] = "cpu",   [WISH_CHIP] = "chip",
    [WISH_SLOW] = "slow",     [WISH_FAST] = "fast", [WISH_AGNUS] = "agnus",
    [WISH_DENISE] = "denise", [WISH_ROM] = "rom",   [WISH_EXT_ROM] = "ext-rom",
    [WISH_DRIVES] = "drives", [WISH_FPU] = "fpu",   [WISH_SPEED] = "cpu-speed",
    [WISH_Z3] = "z3",
};

struct granting {
    struct setup *setup;
    struct options *options;
    bool has_hard_disk;
};

static bool is_set(const struct options *options, enum wish_kind kind)
{
    const bool set[WISH_KINDS] = {
        [WISH_MODEL] = options->model != OPTION_UNSET,
        [WISH_CPU] = options->cpu != OPTION_UNSET,
        [WISH_FPU] = options->fpu != OPTION_UNSET,
        [WISH_SPEED] = options->cpu_speed != OPTION_UNSET,
        [WISH_Z3] = options->z3_ram != OPTION_UNSET,
        [WISH_CHIP] = options->chip_ram != OPTION_UNSET,
        [WISH_SLOW] = options->slow_ram != OPTION_UNSET,
        [WISH_FAST] = options->fast_ram != OPTION_UNSET,
        [WISH_AGNUS] = options->agnus != OPTION_UNSET,
        [WISH_DENISE] = options->denise != OPTION_UNSET,
        [WISH_CLOCK] = options->clock != OPTION_UNSET || options->date != OPTION_UNSET,
        [WISH_ROM] = options->rom != NULL,
        [WISH_EXT_ROM] = options->rom || options->ext_rom,
        [WISH_VIDEO] = options->ntsc != OPTION_UNSET,
        [WISH_DRIVES] = options->drives != OPTION_UNSET,
        [WISH_WRITE_PROTECT] = options->write_protect,
    };
    return set[kind];
}

static bool can_be_built(const struct options *options, bool has_hard_disk, struct error *error)
{
    lor_model usual = has_hard_disk ? LOR_A1200 : LOR_A500;
    lor_machine *machine = lor_create(options->model == OPTION_UNSET ? usual : (lor_model)options->model);
    if (!machine)
        return FAIL(error, "out of memory");
    bool built =
        hardware_apply(machine, options, error) &&
        (!has_hard_disk || lor_get(machine, LOR_IDE_PORT) || FAIL(error, "it has no port for a hard disk"));
    lor_destroy(machine);
    return built;
}

static bool try_value(struct granting *g, enum wish_kind kind, const char *value, struct error *error)
{
    struct options trial = *g->options;
    const char *name = option_names[kind];
    if (!options_set(&trial, name ? name : value, name ? value : NULL, error))
        return FAIL(error, "%s", setup_no_such_hardware);
    if (!can_be_built(&trial, g->has_hard_disk, error))
        return false;
    *g->options = trial;
    return true;
}

/* Other emulators give any model a hard disk. Of those that have no port for one, the A3000 is nearest to the
 * A4000 and the rest to the A600. */
static const char *second_best(const struct granting *g, enum wish_kind kind)
{
    const char *nearest = g->setup->wishes[kind].nearest;
    if (kind != WISH_MODEL || !g->has_hard_disk)
        return nearest;
    bool is_large = nearest && (strcmp(nearest, "a3000") == 0 || strcmp(nearest, "a4000") == 0);
    return is_large ? "a4000" : nearest && strcmp(nearest, "a1200") == 0 ? nearest : "a600";
}

static void grant(struct granting *g, enum wish_kind kind)
{
    const struct wish *wish = &g->setup->wishes[kind];
    struct error refusal, ignored;
    if (try_value(g, kind, wish->value, &refusal))
        return;
    const char *other = second_best(g, kind);
    if (other && try_value(g, kind, other, &ignored))
        error_set(&refusal, "%s, so --%s is %s", refusal.text, option_names[kind], other);
    setup_omit(g->setup, wish->setting, setup_keep(g->setup, "%s", refusal.text));
}

/* The memory and ROM that suit the file's model may not suit another. */
static bool names_another_model(const struct options *given, const struct wish *model)
{
    struct options wanted;
    struct error ignored;
    options_init(&wanted);
    return given->model != OPTION_UNSET && model->setting &&
           !(options_set(&wanted, "model", model->value, &ignored) && wanted.model == given->model);
}

static void grant_all(struct granting *g)
{
    const struct options given = *g->options;
    bool other_model = names_another_model(&given, &g->setup->wishes[WISH_MODEL]);
    for (enum wish_kind kind = 0; kind < WISH_KINDS; kind++) {
        const char *setting = g->setup->wishes[kind].setting;
        if (setting && (is_set(&given, kind) || (other_model && kind < WISH_VIDEO)))
            setup_omit(g->setup, setup_keep(g->setup, "%s (overridden)", setting), NULL);
        else if (setting)
            grant(g, kind);
    }
}

struct setup *wishes_grant(struct contents *files, int count, struct options *options,
                           const struct notes *notes)
{
    struct granting granting = { .options = options };
    for (struct contents *file = files; file < files + count; file++) {
        for (size_t i = 0; i < file->count; i++)
            granting.has_hard_disk |= file->items[i].kind == MEDIA_HARD_DISK;
        if (file->setup && granting.setup) {
            note(notes, NOTE_WARNING, "%s: its machine is passed over for that of %s", file->setup->place,
                 granting.setup->place);
        } else if (file->setup) {
            granting.setup = file->setup;
            file->setup = NULL;
        }
    }
    if (granting.setup) {
        grant_all(&granting);
        setup_tell_omissions(granting.setup, notes);
    }
    return granting.setup;
}
