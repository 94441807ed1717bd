#include "host/setups/uae.h"

#include "host/base/numbers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { KILOBYTE = 1 << 10, MEGABYTE = 1 << 20, MOST_NUMBERED = 100, COLOUR_CLOCK_RATE = 3546895 };

/* A kind of memory that is no wish's until the model is known. */
enum { MOTHERBOARD_RAM = WISH_KINDS };

/* What can be settled only once all is read, since the keys come in any order. */
struct reading {
    struct setup *setup;
    struct wish chipset_model; /* the model that the chipset suggests */
    struct {
        const char *setting;
        int64_t bytes;
    } motherboard_ram;
    bool is_cycle_exact;
    bool unfitted[FLOPPY_DRIVES];
    bool read_only[DISK_HARD + 1][MOST_NUMBERED];
    int hard_files;
};

struct line {
    const char *setting; /* "key=value" */
    char *value;         /* lasts as long as the setup */
    int number;          /* in the key */
    int detail;          /* from the table */
};

static char *unquote(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || value[0] != '"' || value[length - 1] != '"')
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

static bool to_truth(const char *value, bool *truth)
{
    static const char *const words[] = { "false", "true", "no", "yes", "0", "1", "off", "on" };
    for (size_t i = 0; i < LENGTH_OF(words); i++) {
        *truth = i % 2;
        if (strcasecmp(value, words[i]) == 0)
            return true;
    }
    return false;
}

/* ---- The machine. Each of these is false if the value is not understood. ---- */

/* A quick start has the number of a variant after a comma, which the other keys spell out. */
static bool take_model(struct reading *r, const struct line *line)
{
    line->value[strcspn(line->value, ",")] = '\0';
    if (strcasecmp(line->value, "generic") != 0 && strcmp(line->value, "-") != 0)
        setup_wish_model(r->setup, line->setting, line->value);
    return true;
}

static bool take_chipset(struct reading *r, const struct line *line)
{
    static const struct {
        const char *name, *model, *agnus, *denise;
    } chipsets[] = { { "ocs", "a500", "ocs", "ocs" },        { "ecs_agnus", "a500", "ecs", "ocs" },
                     { "ecs_denise", "a500", "ocs", "ecs" }, { "ecs", "a500plus", "ecs", "ecs" },
                     { "a1000", "a1000", "ocs", "ocs" },     { "aga", "a1200", NULL, NULL } };
    for (size_t i = 0; i < LENGTH_OF(chipsets); i++) {
        if (strcasecmp(line->value, chipsets[i].name) != 0)
            continue;
        const char *setting = chipsets[i].agnus ? line->setting : NULL;
        r->chipset_model = (struct wish){ line->setting, chipsets[i].model, NULL };
        setup_wish(r->setup, WISH_AGNUS, setting, chipsets[i].agnus);
        setup_wish(r->setup, WISH_DENISE, setting, chipsets[i].denise);
        return true;
    }
    return false;
}

static bool take_cpu(struct reading *r, const struct line *line)
{
    if (strcasecmp(line->value, "auto") != 0)
        setup_wish_cpu(r->setup, line->setting, line->value);
    return true;
}

static bool take_fpu(struct reading *r, const struct line *line)
{
    if (strcasecmp(line->value, "auto") != 0)
        setup_wish(r->setup, WISH_FPU, line->setting, strcmp(line->value, "0") == 0 ? "none" : line->value);
    return true;
}

/* FS-UAE names the card, as in "blizzard-1230-iv". */
static bool take_accelerator(struct reading *r, const struct line *line)
{
    if (strcmp(line->value, "0") != 0 && !r->setup->wishes[WISH_CPU].setting)
        setup_wish_cpu(r->setup, line->setting,
                       strstr(line->value, "30")   ? "68030"
                       : strstr(line->value, "40") ? "68040"
                                                   : "68060");
    return true;
}

/* Any other value says how the speed is kept, which has no meaning here. */
static bool take_speed(struct reading *r, const struct line *line)
{
    if (strcasecmp(line->value, "max") == 0)
        setup_wish(r->setup, WISH_SPEED, line->setting, "max");
    return true;
}

/* The detail is the unit, in Hz. */
static bool take_frequency(struct reading *r, const struct line *line)
{
    int64_t count;
    if (!text_to_number(line->value, 0, INT32_MAX, &count))
        return false;
    if (count)
        setup_wish(r->setup, WISH_SPEED, line->setting,
                   setup_keep(r->setup, "%.0f", (double)count * line->detail / 1e6));
    return true;
}

static bool take_exactness(struct reading *r, const struct line *line)
{
    r->is_cycle_exact |= strcasecmp(line->value, "true") == 0;
    return true;
}

static bool take_mmu(struct reading *r, const struct line *line)
{
    if (strcmp(line->value, "0") != 0)
        setup_omit(r->setup, line->setting, "the MMU translates no addresses");
    return true;
}

static void wish_ram(struct reading *r, const struct line *line, int64_t bytes)
{
    if (line->detail != MOTHERBOARD_RAM) {
        setup_wish_ram(r->setup, line->detail, line->setting, bytes);
        return;
    }
    r->motherboard_ram.setting = line->setting;
    r->motherboard_ram.bytes = bytes;
}

/* UAE counts each kind of memory in its own unit, and gives less than one unit of chip RAM as 0 or -1. */
static bool take_ram_units(struct reading *r, const struct line *line)
{
    int64_t count, unit = line->detail == WISH_CHIP   ? 512 * KILOBYTE
                          : line->detail == WISH_SLOW ? 256 * KILOBYTE
                                                      : MEGABYTE;
    if (!text_to_number(line->value, line->detail == WISH_CHIP ? -1 : 0, KILOBYTE, &count))
        return false;
    wish_ram(r, line, line->detail == WISH_CHIP && count < 1 ? unit >> (1 - count) : count * unit);
    return true;
}

/* FS-UAE's are kilobytes, unless they say otherwise or are too few to be. */
static bool take_ram_size(struct reading *r, const struct line *line)
{
    int fewest_kilobytes = line->detail == WISH_Z3 ? KILOBYTE : 64;
    char *unit;
    double size = strtod(line->value, &unit);
    unit = text_trim(unit);
    bool in_kilobytes = *unit ? tolower((unsigned char)*unit) == 'k' : size >= fewest_kilobytes;
    if (!isdigit((unsigned char)*line->value) || size > MEGABYTE || (*unit && !strchr("kKmM", *unit)))
        return false;
    wish_ram(r, line, (int64_t)(size * (in_kilobytes ? KILOBYTE : MEGABYTE)));
    return true;
}

static bool take_ntsc(struct reading *r, const struct line *line)
{
    bool ntsc;
    if (!to_truth(line->value, &ntsc))
        return false;
    setup_wish(r->setup, WISH_VIDEO, line->setting, ntsc ? "ntsc" : "pal");
    return true;
}

static bool take_clock(struct reading *r, const struct line *line)
{
    setup_wish(r->setup, WISH_CLOCK, line->setting,
               strcasecmp(line->value, "none") == 0 ? "no-clock" : "clock");
    return true;
}

static bool take_rom(struct reading *r, const struct line *line)
{
    bool is_aros = strcasecmp(line->value, "internal") == 0 || strcasecmp(line->value, ":AROS") == 0;
    setup_wish(r->setup, line->detail, line->setting, is_aros ? "aros" : line->value);
    return true;
}

/* For what Lorraine lacks. It is missed only if it is switched on. */
static bool take_lack(struct reading *r, const struct line *line)
{
    bool wanted;
    if (!to_truth(line->value, &wanted) || wanted)
        setup_omit(r->setup, line->setting, setup_no_such_hardware);
    return true;
}

/* ---- Drives ---- */

static bool take_drive_count(struct reading *r, const struct line *line)
{
    int64_t count;
    if (!text_to_number(line->value, 0, FLOPPY_DRIVES, &count))
        return false;
    setup_wish_drives(r->setup, line->setting, (int)count);
    return true;
}

static bool take_drive_type(struct reading *r, const struct line *line)
{
    int64_t type;
    if (line->number >= FLOPPY_DRIVES || !text_to_number(line->value, -1, INT16_MAX, &type))
        return false;
    r->unfitted[line->number] = type < 0;
    if (type >= 0)
        setup_wish_drives(r->setup, line->setting, line->number + 1);
    return true;
}

static bool take_disk(struct reading *r, const struct line *line)
{
    bool has_no_drive = line->detail == DISK_IN_DRIVE && line->number >= FLOPPY_DRIVES;
    setup_want_disk(r->setup,
                    (struct wanted_disk){ line->setting, line->value,
                                          has_no_drive ? DISK_TO_SWAP : line->detail, line->number, false });
    return true;
}

static bool take_read_only(struct reading *r, const struct line *line)
{
    return to_truth(line->value, &r->read_only[line->detail][line->number]);
}

static bool take_write_protect(struct reading *r, const struct line *line)
{
    bool protect;
    if (!to_truth(line->value, &protect))
        return false;
    setup_wish(r->setup, WISH_WRITE_PROTECT, protect ? line->setting : NULL, "write-protect");
    return true;
}

static bool want_hard_file(struct reading *r, const struct line *line, char *path)
{
    bool read_only = strncasecmp(line->value, "ro", 2) == 0;
    if (*path)
        setup_want_disk(r->setup,
                        (struct wanted_disk){ line->setting, path, DISK_HARD, r->hard_files++, read_only });
    return *path;
}

/* "rw,DH0:path,32,1,2,512,0,,uae", where a path with a comma is in quotes. */
static bool take_hard_file(struct reading *r, const struct line *line)
{
    char *path = strchr(line->value, ':');
    if (!path)
        return false;
    bool quoted = *++path == '"';
    path += quoted;
    path[strcspn(path, quoted ? "\"" : ",")] = '\0';
    return want_hard_file(r, line, path);
}

/* "rw,32,1,2,512,path" */
static bool take_old_hard_file(struct reading *r, const struct line *line)
{
    char *path = line->value;
    for (int field = 0; field < 5 && path; field++)
        path = strchr(path, ',') ? strchr(path, ',') + 1 : NULL;
    return path && want_hard_file(r, line, unquote(path));
}

static bool take_folder(struct reading *r, const struct line *line)
{
    setup_omit(r->setup, line->setting, "only images can be hard disks");
    return true;
}

/* The same again as another key has, after its type. */
static bool take_any_drive(struct reading *r, const struct line *line)
{
    struct line rest = *line;
    rest.value += strcspn(line->value, ",");
    rest.value += *rest.value != '\0';
    if (strncasecmp(line->value, "hdf,", 4) == 0)
        return take_hard_file(r, &rest);
    return strncasecmp(line->value, "dir,", 4) == 0 ? take_folder(r, line) : take_lack(r, line);
}

/* ---- The keys. "#" is a number. One with no function only shows what the file is. ---- */

static const struct key {
    const char *name;
    bool (*take)(struct reading *r, const struct line *line);
    int detail;
} keys[] = {
    { "config_description", NULL, 0 },
    { "config_version", NULL, 0 },
    { "use_gui", NULL, 0 },
    { "quickstart", take_model, 0 },
    { "chipset_compatible", take_model, 0 },
    { "chipset", take_chipset, 0 },
    { "cpu_type", take_cpu, 0 },
    { "cpu_model", take_cpu, 0 },
    { "chipmem_size", take_ram_units, WISH_CHIP },
    { "bogomem_size", take_ram_units, WISH_SLOW },
    { "fastmem_size", take_ram_units, WISH_FAST },
    { "ntsc", take_ntsc, 0 },
    { "rtc", take_clock, 0 },
    { "kickstart_rom_file", take_rom, WISH_ROM },
    { "kickstart_ext_rom_file", take_rom, WISH_EXT_ROM },
    { "nr_floppies", take_drive_count, 0 },
    { "floppy#", take_disk, DISK_IN_DRIVE },
    { "floppy#type", take_drive_type, 0 },
    { "floppy#wp", take_read_only, DISK_IN_DRIVE },
    { "floppy_write_protect", take_write_protect, 0 },
    { "diskimage#", take_disk, DISK_TO_SWAP },
    { "hardfile", take_old_hard_file, 0 },
    { "hardfile2", take_hard_file, 0 },
    { "uaehf#", take_any_drive, 0 },
    { "filesystem", take_folder, 0 },
    { "filesystem2", take_folder, 0 },
    { "fpu_model", take_fpu, 0 },
    { "mmu_model", take_mmu, 0 },
    { "cpu_speed", take_speed, 0 },
    { "cpu_frequency", take_frequency, 1 },
    { "cpu_multiplier", take_frequency, COLOUR_CLOCK_RATE },
    { "cycle_exact", take_exactness, 0 },
    { "cpu_cycle_exact", take_exactness, 0 },
    { "z3mem_size", take_ram_units, WISH_Z3 },
    { "mbresmem_size", take_ram_units, WISH_Z3 },
    { "cpuboardmem1_size", take_ram_units, WISH_Z3 },
    { "a3000mem_size", take_ram_units, MOTHERBOARD_RAM },
    { "gfxcard_size", take_lack, 0 },
    { "cdimage#", take_lack, 0 },

    { "amiga_model", take_model, 0 },
    { "cpu", take_cpu, 0 },
    { "chip_memory", take_ram_size, WISH_CHIP },
    { "slow_memory", take_ram_size, WISH_SLOW },
    { "fast_memory", take_ram_size, WISH_FAST },
    { "ntsc_mode", take_ntsc, 0 },
    { "kickstart_file", take_rom, WISH_ROM },
    { "kickstart_ext_file", take_rom, WISH_EXT_ROM },
    { "floppy_drive_count", take_drive_count, 0 },
    { "floppy_drive_#", take_disk, DISK_IN_DRIVE },
    { "floppy_image_#", take_disk, DISK_TO_SWAP },
    { "hard_drive_#", take_disk, DISK_HARD },
    { "hard_drive_#_read_only", take_read_only, DISK_HARD },
    { "fpu", take_fpu, 0 },
    { "zorro_iii_memory", take_ram_size, WISH_Z3 },
    { "accelerator_memory", take_ram_size, WISH_Z3 },
    { "motherboard_ram", take_ram_size, MOTHERBOARD_RAM },
    { "accelerator", take_accelerator, 0 },
    { "graphics_card", take_lack, 0 },
    { "cdrom_drive_#", take_lack, 0 },
};

static int fold(char c)
{
    return c == '-' ? '_' : tolower((unsigned char)c);
}

static bool matches(const char *pattern, const char *key, int *number)
{
    for (*number = 0; *pattern; pattern++) {
        bool is_number = *pattern == '#';
        if (is_number ? !isdigit((unsigned char)*key) : *pattern != fold(*key++))
            return false;
        while (is_number && isdigit((unsigned char)*key) && *number < MOST_NUMBERED)
            *number = 10 * *number + (*key++ - '0');
    }
    return !*key && *number < MOST_NUMBERED;
}

static const struct key *find_key(const char *name, int *number)
{
    if (strncasecmp(name, "uae_", 4) == 0 || strncasecmp(name, "uae-", 4) == 0)
        name += 4;
    for (const struct key *key = keys; key < keys + LENGTH_OF(keys); key++)
        if (matches(key->name, name, number))
            return key;
    return NULL;
}

/* Returns whether the key is known. One with no value is as good as not there. */
static bool take_line(struct reading *r, char *text)
{
    char *equals = strchr(text, '=');
    if (!equals) {
        setup_omit(r->setup, setup_keep(r->setup, "\"%s\"", text), "it is not of the form key=value");
        return false;
    }
    *equals = '\0';
    char *name = text_trim(text), *value = unquote(text_trim(equals + 1));
    struct line line;
    const struct key *key = find_key(name, &line.number);
    if (*value && !(key && key->take)) {
        setup_omit(r->setup, setup_keep(r->setup, "%s", name), NULL);
    } else if (*value) {
        line.setting = setup_keep(r->setup, "%s=%s", name, value);
        line.value = setup_keep(r->setup, "%s", value);
        line.detail = key->detail;
        if (!key->take(r, &line))
            setup_omit(r->setup, line.setting, setup_not_understood);
    }
    return key;
}

/* Only some models can have AGA, so that chipset outweighs the model. */
static void settle_model(struct reading *r)
{
    struct wish *model = &r->setup->wishes[WISH_MODEL];
    if (!r->chipset_model.setting)
        return;
    const char *like = model->nearest ? model->nearest : model->value;
    if (model->setting && strcmp(r->chipset_model.value, "a1200") == 0 && strcmp(like, "a1200") != 0 &&
        strcmp(like, "a4000") != 0) {
        setup_omit(r->setup, model->setting, "that model has no AGA");
        model->setting = NULL;
    }
    if (!model->setting)
        *model = r->chipset_model;
}

/* Only the A3000 and A4000 have RAM on the motherboard, and it is their fast RAM. */
static void settle_motherboard_ram(struct reading *r)
{
    struct setup *setup = r->setup;
    const struct wish *model = &setup->wishes[WISH_MODEL], *fast = &setup->wishes[WISH_FAST];
    const char *like = !model->setting ? "" : model->nearest ? model->nearest : model->value;
    bool fits = (!strcmp(like, "a3000") || !strcmp(like, "a4000")) &&
                r->motherboard_ram.bytes <= 16 * MEGABYTE &&
                (!fast->setting || strcmp(fast->value, "0") == 0);
    if (r->motherboard_ram.bytes)
        setup_wish_ram(setup, fits ? WISH_FAST : WISH_Z3, r->motherboard_ram.setting,
                       r->motherboard_ram.bytes);
}

/* Old files ask for the most by default, which the games of a 68000 do not survive. */
static void settle_speed(struct reading *r)
{
    struct wish *speed = &r->setup->wishes[WISH_SPEED];
    const struct wish *cpu = &r->setup->wishes[WISH_CPU];
    if (!speed->setting || strcmp(speed->value, "max") != 0)
        return;
    if (r->is_cycle_exact || (cpu->setting && strcmp(cpu->value, "68020") < 0)) {
        setup_omit(r->setup, speed->setting, NULL);
        speed->setting = NULL;
    }
}

static void settle_disks(struct reading *r)
{
    struct setup *setup = r->setup;
    for (struct wanted_disk *disk = setup->disks; disk < setup->disks + setup->disk_count; disk++) {
        disk->read_only |= disk->order < MOST_NUMBERED && r->read_only[disk->role][disk->order];
        if (disk->role != DISK_IN_DRIVE || !disk->order || r->unfitted[disk->order])
            continue;
        setup_wish_drives(setup, disk->setting, disk->order + 1);
        if (disk - setup->disks != disk->order)
            setup_omit(setup, setup_keep(setup, "the drive of %s", disk->setting),
                       "the drives are filled from DF0");
    }
}

bool uae_read(struct setup *setup, struct text *text)
{
    struct reading reading = { .setup = setup };
    bool recognised = false;
    for (char *line; (line = text_next_line(text));) {
        if (*line == '[')
            recognised |= strcasecmp(line, "[fs-uae]") == 0 || strcasecmp(line, "[config]") == 0;
        else if (*line && *line != '#' && *line != ';')
            recognised |= take_line(&reading, line);
    }
    settle_model(&reading);
    settle_motherboard_ram(&reading);
    setup_settle_cpu(setup);
    settle_speed(&reading);
    settle_disks(&reading);
    return recognised;
}
