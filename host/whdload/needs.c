/* needs.c: the machine and the Kickstart that a slave needs. */
#include "host/whdload/game.h"

#include "host/program/chooser.h"
#include "host/roms/rom.h"
#include "host/session/hardware.h"

#include <stdio.h>
#include <string.h>

enum { K = 1 << 10, M = 1 << 20, MOST_FAST_RAM = 8 * M, MOST_Z3_RAM = 1024 * M, MOST_SEARCHES = 64 };
enum { OWN_NEEDS = 384 * K, OTHER_ROMS_NEEDS = 3 * M }; /* for the system, our program and the stash */

/* ---- The machine ---- */

static int64_t power_of_two(int64_t least, int64_t wanted)
{
    while (least < wanted)
        least *= 2;
    return least;
}

/* Returns NULL, or why an A500 will not do. Slaves seldom own up to AGA, but only its games have so much chip
 * RAM. */
static const char *why_an_a1200(const struct slave *slave, const struct slave_memory *memory)
{
    if (slave->flags & WHDLF_ReqAGA)
        return "AGA";
    if (slave->flags & WHDLF_Req68020)
        return "a 68020";
    if (slave->kickstart_count && slave->kickstarts[0].size == ROM_LARGE)
        return "a later Kickstart";
    return memory->base > M ? "2M of chip RAM" : NULL;
}

/* From a hard disk the game's files are read into memory too, as far as it goes. */
static void wish_for_memory(const struct whdload_game *game, const struct slave_memory *memory,
                            struct options *wanted)
{
    bool may_be_other_rom =
        game->options->rom || game->has_own_program || media_rom_source(game->media) != MEDIA_ROM_NONE;
    int64_t size = (int64_t)memory->expansion + (may_be_other_rom ? OTHER_ROMS_NEEDS : OWN_NEEDS);
    bool needs_z3 = memory->expansion > MOST_FAST_RAM - OWN_NEEDS && memory->expansion < MOST_Z3_RAM;
    if (needs_z3 && !memory->is_optional && !chooser_is_overruled(game->options)) {
        wanted->model = LOR_A4000;
        wanted->z3_ram = power_of_two(M, (int64_t)memory->expansion + OWN_NEEDS);
    } else if (wanted->fast_ram == OPTION_UNSET && !lor_get(game->machine, LOR_FAST_RAM) &&
               !lor_get(game->machine, LOR_Z3_RAM)) {
        wanted->fast_ram = *game->volume || size > MOST_FAST_RAM ? MOST_FAST_RAM : power_of_two(M, size);
    }
}

static struct options wish_for_hardware(const struct whdload_game *game, const struct slave_memory *memory)
{
    struct options wanted = *game->options;
    bool keeps_chips =
        wanted.model != OPTION_UNSET || wanted.agnus != OPTION_UNSET || wanted.denise != OPTION_UNSET;
    if (!keeps_chips && why_an_a1200(&game->slave, memory))
        wanted.model = LOR_A1200;
    else if (!keeps_chips && wanted.chip_ram == OPTION_UNSET &&
             memory->base > lor_get(game->machine, LOR_CHIP_RAM))
        wanted.chip_ram = power_of_two(M, memory->base);
    if (wanted.ntsc == OPTION_UNSET && (game->settings.ntsc || game->settings.pal))
        wanted.ntsc = game->settings.ntsc;
    wish_for_memory(game, memory, &wanted);
    return wanted;
}

static void announce(const struct whdload_game *game, const struct slave_memory *memory)
{
    char name[MESSAGE_SIZE], flags[MESSAGE_SIZE];
    const char *need = why_an_a1200(&game->slave, memory);
    hardware_name_choice(game->machine, name);
    hardware_flags(game->machine, flags);
    note(game->notes, NOTE_INFO,
         "chose an %s, because its slave asks for %s%s%uK of chip RAM and %uK more; %s pins it", name,
         need && memory->base <= M ? need : "", need && memory->base <= M ? ", " : "",
         (unsigned)(memory->base / K), (unsigned)(memory->expansion / K), flags);
}

bool whdload_fit_machine(struct whdload_game *game, struct error *error)
{
    struct slave_memory memory;
    if (!whdload_has_slave(game) || game->options->load_state)
        return true;
    if (!slave_memory(&game->slave, game->settings.memory_config, &memory))
        return FAIL(error, "%s: its slave has no MemConfig %u", game->title,
                    (unsigned)game->settings.memory_config);
    struct options wanted = wish_for_hardware(game, &memory);
    bool adds_ram = wanted.fast_ram != game->options->fast_ram;
    if (wanted.model != OPTION_UNSET && wanted.model != lor_get(game->machine, LOR_MODEL) &&
        lor_set(game->machine, LOR_MODEL, wanted.model) != LOR_OK)
        return FAIL(error, "%s", lor_error(game->machine));
    if (!hardware_apply(game->machine, &wanted, error))
        return false;
    if (!chooser_is_overruled(game->options))
        announce(game, &memory);
    else if (adds_ram)
        note(game->notes, NOTE_INFO, "adding %dM of fast RAM for WHDLoad; --fast 0 declines it",
             (int)(wanted.fast_ram / M));
    return true;
}

static bool check_machine(const struct whdload_game *game, struct error *error)
{
    struct slave_memory memory;
    slave_memory(&game->slave, game->settings.memory_config, &memory);
    if (game->slave.flags & WHDLF_ReqAGA && lor_get(game->machine, LOR_DENISE) != LOR_AGA)
        return FAIL(error, "%s: its WHDLoad slave needs AGA; try --model a1200", game->title);
    if (game->slave.flags & WHDLF_Req68020 && lor_get(game->machine, LOR_CPU) < 68020)
        return FAIL(error, "%s: its WHDLoad slave needs a 68020; try --model a1200", game->title);
    return memory.base <= lor_get(game->machine, LOR_CHIP_RAM) ||
           FAIL(error, "%s: its WHDLoad slave needs %uK of chip RAM; try --chip %dM", game->title,
                (unsigned)(memory.base / K), (int)(power_of_two(M, memory.base) / M));
}

/* ---- The Kickstart ---- */

bool whdload_find_kickstart(struct whdload_game *game, const struct kickstart_name *name)
{
    struct kickstart *kickstart = &game->kickstart;
    const struct kickstart_sources sources = { game->machine, media_rom_search(game->media), game->files };
    bool is_new = game->searches < MOST_SEARCHES && kickstart_look_for(kickstart, name, &sources);
    bool is_found = kickstart->image.data && kickstart->wanted.crc == name->crc;
    char text[MESSAGE_SIZE];
    game->searches += is_new;
    if (is_new && is_found) {
        kickstart_describe(name, text);
        note(game->notes, NOTE_INFO, "the slave boots %s from %s%s", text, kickstart->place,
             kickstart->table.data ? "" : "; with no RTB file for it, it runs at the ROM's own address");
    }
    return is_found;
}

bool whdload_meet_needs(struct whdload_game *game, struct error *error)
{
    const struct slave *slave = &game->slave;
    if (!whdload_has_slave(game) || game->options->load_state)
        return true;
    if (!check_machine(game, error))
        return false;
    char names[MESSAGE_SIZE] = "", name[MESSAGE_SIZE];
    for (size_t i = 0; i < slave->kickstart_count; i++) {
        if (whdload_find_kickstart(game, &slave->kickstarts[i]))
            return true;
        kickstart_describe(&slave->kickstarts[i], name);
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%.200s", i ? " or " : "", name);
    }
    /* A hard disk's script may know of more places. */
    return !slave->kickstart_count || (*game->volume && game->has_script) ||
           FAIL(
               error,
               "%s: its WHDLoad slave boots a Kickstart, and needs the ROM %s; put it, under any name, in %s",
               game->title, names, media_rom_folder(game->media));
}
