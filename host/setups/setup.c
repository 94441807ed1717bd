#include "host/setups/setup.h"

#include "host/base/names.h"
#include "host/base/numbers.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char setup_not_understood[] = "the value is not understood";
const char setup_no_such_hardware[] = "Lorraine has no such hardware";

struct kept_string {
    struct kept_string *next;
    char text[];
};

struct setup *setup_create(const char *place)
{
    struct setup *setup = calloc(1, sizeof *setup);
    if (setup)
        setup->place = setup_keep(setup, "%s", place);
    return setup;
}

void setup_free(struct setup *setup)
{
    if (!setup)
        return;
    for (struct kept_string *string = setup->strings, *next; string; string = next) {
        next = string->next;
        free(string);
    }
    free(setup->omissions);
    free(setup);
}

char *setup_keep(struct setup *setup, const char *format, ...)
{
    enum { LONGEST = 4096 };
    static char nothing[1];
    char text[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    size_t size = strlen(text) + 1;
    struct kept_string *string = malloc(sizeof *string + size);
    setup->failed |= !string;
    if (!string)
        return nothing;
    string->next = setup->strings;
    setup->strings = string;
    return memcpy(string->text, text, size);
}

void setup_wish(struct setup *setup, enum wish_kind kind, const char *setting, const char *value)
{
    setup->wishes[kind] = (struct wish){ setting, value, NULL };
}

void setup_omit(struct setup *setup, const char *setting, const char *why)
{
    size_t count = setup->omission_count;
    bool is_full = (count & (count - 1)) == 0; /* the room doubles */
    struct omission *list =
        is_full ? realloc(setup->omissions, (2 * count + 1) * sizeof *list) : setup->omissions;
    setup->failed |= !list;
    if (list) {
        list[setup->omission_count++] = (struct omission){ setting, why };
        setup->omissions = list;
    }
}

/* ---- Disks ---- */

static bool comes_before(const struct wanted_disk *a, const struct wanted_disk *b)
{
    return a->role != b->role ? a->role < b->role : a->order < b->order;
}

void setup_want_disk(struct setup *setup, struct wanted_disk disk)
{
    struct wanted_disk *disks = setup->disks;
    for (size_t i = 0; i < setup->disk_count; i++) {
        if (strcmp(disks[i].name, disk.name) != 0)
            continue;
        bool read_only = disks[i].read_only || disk.read_only;
        disk = comes_before(&disk, &disks[i]) ? disk : disks[i];
        disk.read_only = read_only;
        memmove(&disks[i], &disks[i + 1], (--setup->disk_count - i) * sizeof disk);
        break;
    }
    if (setup->disk_count == MOST_WANTED_DISKS) {
        setup_omit(setup, disk.setting, "there are too many disks");
        return;
    }
    size_t place = setup->disk_count++;
    for (; place && comes_before(&disk, &disks[place - 1]); place--)
        disks[place] = disks[place - 1];
    disks[place] = disk;
}

/* ---- Hardware ---- */

static void wish_variant(struct setup *setup, const char *setting, const char *variant)
{
    if (name_equal(variant, "512K"))
        setup_wish_ram(setup, WISH_SLOW, setting, 0);
    else if (strlen(variant) == 3 && variant[0] == '0')
        setup_wish_cpu(setup, setting, setup_keep(setup, "68%s", variant));
    else
        setup_omit(setup, setting, "the model is taken, but not what follows its name");
}

void setup_wish_model(struct setup *setup, const char *setting, const char *name)
{
    static const char *const nearest[][2] = {
        { "a3", "a3000" },  { "a4", "a4000" },    { "cd32", "a1200" },
        { "cdtv", "a500" }, { "a1500", "a2000" }, { "a2500", "a2000" }
    };
    size_t length = strcspn(name, "/");
    char *key = setup_keep(setup, "%.*s", (int)length, name), *end = key;
    for (const char *c = key; *c; c++)
        if (*c != '-' && *c != ' ')
            *end++ = (char)tolower((unsigned char)*c);
    *end = '\0';
    setup_wish(setup, WISH_MODEL, setting, key);
    for (size_t i = 0; i < LENGTH_OF(nearest); i++)
        if (strncmp(key, nearest[i][0], strlen(nearest[i][0])) == 0)
            setup->wishes[WISH_MODEL].nearest = nearest[i][1];
    if (name[length])
        wish_variant(setup, setting, name + length + 1);
}

void setup_wish_cpu(struct setup *setup, const char *setting, const char *name)
{
    int length = (int)strcspn(name, "/-");
    bool is_cut_down = length == sizeof "68EC030" - 1 && strncmp(name, "68", 2) == 0 &&
                       toupper((unsigned char)name[3]) == 'C';
    const char *cpu =
        is_cut_down ? setup_keep(setup, "68%.3s", name + 4) : setup_keep(setup, "%.*s", length, name);
    setup_wish(setup, WISH_CPU, setting, cpu);
    if (strcmp(cpu, "68080") == 0)
        setup->wishes[WISH_CPU].nearest = "68060";
    if (name[length] == '/')
        setup_wish(setup, WISH_FPU, setting, name + length + 1);
    else if (is_cut_down && strcmp(cpu, "68040") >= 0)
        setup_wish(setup, WISH_FPU, setting, "none");
}

void setup_settle_cpu(struct setup *setup)
{
    const struct wish *cpu = &setup->wishes[WISH_CPU], *model = &setup->wishes[WISH_MODEL];
    bool has_68020 = cpu->setting ? strcmp(cpu->value, "68020") == 0
                                  : model->setting && strcmp(model->value, "a1200") == 0;
    if (!has_68020 || !setup->z3_bytes)
        return;
    if (cpu->setting)
        setup_omit(setup, cpu->setting, "32-bit RAM needs a 68030 here, so --cpu is 68030");
    setup_wish(setup, WISH_CPU, setup->wishes[WISH_Z3].setting, "68030");
}

/* One board stands for them all. */
static int64_t add_to_z3(struct setup *setup, int64_t bytes)
{
    int64_t board = 1 << 20;
    for (setup->z3_bytes += bytes; board < setup->z3_bytes;)
        board *= 2;
    return board;
}

void setup_wish_ram(struct setup *setup, enum wish_kind kind, const char *setting, int64_t bytes)
{
    static const struct {
        int64_t bytes;
        const char *spelt;
    } most[] = { [WISH_CHIP] = { 2 << 20, "2M" },
                 [WISH_SLOW] = { 3 << 19, "1.5M" },
                 [WISH_FAST] = { 8 << 20, "8M" },
                 [WISH_Z3] = { 1 << 30, "1G" } };
    if (kind == WISH_Z3 && !bytes)
        return;
    if (kind == WISH_Z3)
        bytes = add_to_z3(setup, bytes);
    bool in_megabytes = bytes % (1 << 20) == 0;
    setup_wish(setup, kind, setting,
               setup_keep(setup, "%" PRId64 "%s", bytes >> (in_megabytes ? 20 : 10),
                          !bytes         ? ""
                          : in_megabytes ? "M"
                                         : "K"));
    if (bytes > most[kind].bytes)
        setup->wishes[kind].nearest = most[kind].spelt;
}

void setup_wish_drives(struct setup *setup, const char *setting, int drives)
{
    static const char *const counts[FLOPPY_DRIVES + 1] = { "1", "1", "2", "3", "4" };
    const char *before = setup->wishes[WISH_DRIVES].value;
    if (!before || strcmp(before, counts[drives]) < 0)
        setup_wish(setup, WISH_DRIVES, setting, counts[drives]);
}

/* ---- Telling ---- */

static void tell(const struct notes *notes, enum note_level level, const char *place, const char *text)
{
    char *printable = name_printable(text);
    if (printable)
        note(notes, level, "%s: %s", place, printable);
    free(printable);
}

void setup_tell_omissions(const struct setup *setup, const struct notes *notes)
{
    enum { FULL_LINE = 600, LONGEST_SETTING = 200 };
    char line[MESSAGE_SIZE];
    const struct omission *omissions = setup->omissions;
    for (size_t i = 0; i < setup->omission_count; i++) {
        if (!omissions[i].why)
            continue;
        snprintf(line, sizeof line, "%.*s is passed over: %s", LONGEST_SETTING, omissions[i].setting,
                 omissions[i].why);
        tell(notes, NOTE_WARNING, setup->place, line);
    }
    size_t used = 0;
    for (size_t i = 0; i < setup->omission_count; i++) {
        if (!omissions[i].why)
            used += (size_t)snprintf(line + used, sizeof line - used, "%s%.*s",
                                     used ? ", " : "passed over: ", LONGEST_SETTING, omissions[i].setting);
        if (used >= FULL_LINE || (used && i + 1 == setup->omission_count)) {
            tell(notes, NOTE_INFO, setup->place, line);
            used = 0;
        }
    }
}
