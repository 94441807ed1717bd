#include "apps/cli/info.h"

#include "apps/cli/facts.h"
#include "apps/cli/info_machine.h"
#include "apps/cli/specimen.h"
#include "apps/cli/terminal.h"
#include "host/base/folders.h"
#include "host/base/names.h"
#include "host/base/numbers.h"
#include "host/media/bundle.h"
#include "host/roms/rom.h"
#include "host/whdload/choices.h"
#include "host/whdload/kickstarts.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { BOOT_BLOCK_SIZE = 1024, DD_CYLINDER = VOLUME_DD_SIZE / 80 };

static const char usage[] =
    "Usage: lorraine info [--json] FILE...\n"
    "       lorraine info [--json] --roms [--rom-folder FOLDER] [--model MODEL]\n\n"
    "Says what each file is, what a run would do with it, and where writes to it\n"
    "would go. With --json, each file gets one JSON object on a line of its own.\n\n"
    "--roms says where a Kickstart is sought, and what is thought of each file there.\n"
    "It is implied by --rom-folder.";

static const char *const kinds[] = { [MEDIA_FLOPPY] = "floppy",
                                     [MEDIA_HARD_DISK] = "hard-disk",
                                     [MEDIA_ROM] = "rom",
                                     [MEDIA_PROGRAM] = "program",
                                     [MEDIA_MACHINE] = "machine" };

/* Lists the names of the bits that are set. NULL if none is. */
static const char *spell_bits(char text[MESSAGE_SIZE], unsigned bits, const char *const names[])
{
    int length = 0;
    for (int i = 0; bits >> i; i++)
        if (bits >> i & 1)
            length += snprintf(text + length, (size_t)(MESSAGE_SIZE - length), "%s%s", length ? ", " : "",
                               names[i]);
    return length ? text : NULL;
}

static void describe_volume(struct facts *facts, struct specimen *specimen, size_t partition)
{
    struct volume volume;
    bool has_files = !specimen_volume(specimen, partition, &volume);
    fact_text(facts, "file_system", !has_files ? "unknown" : volume.dos_type & VOLUME_FFS ? "FFS" : "OFS");
    fact_text(facts, "volume", has_files ? volume.name : NULL);
}

static void describe_writes(struct facts *facts, const char *own_file, const char *stored,
                            const char *why_not, bool has_changes)
{
    fact_text(facts, "writes_go_to",
              why_not ? stored ? stored : "nowhere, as there is no data folder" : own_file);
    fact_text(facts, "because", why_not);
    fact_text(facts, "changes_from", has_changes ? stored : NULL);
}

static void describe_floppy(struct facts *facts, struct specimen *specimen, unsigned earlier)
{
    const struct bytes *sectors = &specimen->sectors;
    const struct keeper *keeper = &specimen->floppy;
    bool high_density = sectors->size >= VOLUME_HD_SIZE;
    fact_text(facts, "density", high_density ? "high" : "double");
    fact_number(facts, "cylinders", sectors->size / DD_CYLINDER / (high_density ? 2 : 1));
    fact_flag(facts, "standard_tracks", specimen_is_standard(specimen));
    fact_flag(facts, "bootable",
              memcmp(sectors->data, "DOS", 3) == 0 &&
                  sum_with_carry(sectors->data, BOOT_BLOCK_SIZE) == UINT32_MAX);
    describe_volume(facts, specimen, 0);
    fact_text(facts, "action", earlier ? "joins the disk list" : "goes into drive DF0");
    describe_writes(facts, keeper->item.path, keeper->stored.path, keeper_why_not_home(keeper),
                    keeper->stored.exists);
}

static void describe_hard_disk(struct facts *facts, struct specimen *specimen)
{
    static const char *const wrappings[] = { "fixed VHD", "dynamic VHD", "byte-swapped", "PC partition",
                                             "padded" };
    const struct hard_file *disk = &specimen->hard_disk.past.file;
    char text[MESSAGE_SIZE];
    fact_text(facts, "stored_as", spell_bits(text, disk->container.wrappings, wrappings));
    fact_number(facts, "sectors", disk->container.sectors);
    fact_text(facts, "action", "is attached to the IDE port, of an A1200 unless --model says otherwise");
    describe_writes(facts, disk->item.path, disk->journal_path, hard_file_why_not_in_place(disk),
                    disk->stored.file);
    facts_begin_list(facts, "partitions");
    for (size_t i = 0; i < specimen->partition_count; i++) {
        const struct partition *partition = &specimen->partitions[i];
        facts_begin_record(facts);
        fact_text(facts, "partition", *partition->name ? partition->name : "the whole image");
        fact_number(facts, "bytes", (uint64_t)partition->blocks * LOR_SECTOR_SIZE);
        describe_volume(facts, specimen, i);
        facts_end_record(facts);
    }
    facts_end_list(facts);
}

static bool describe_disk(struct facts *facts, struct media_item *item, unsigned *floppies,
                          struct error *error)
{
    struct specimen specimen;
    if (!specimen_open(&specimen, item, error))
        return false;
    if (specimen.item->kind == MEDIA_FLOPPY)
        describe_floppy(facts, &specimen, (*floppies)++);
    else
        describe_hard_disk(facts, &specimen);
    specimen_close(&specimen);
    return true;
}

static const char *spell_models(char text[MESSAGE_SIZE], unsigned models)
{
    struct model_key keys[CHAR_BIT * sizeof models];
    const char *names[LENGTH_OF(keys)];
    for (unsigned model = 0; model < LENGTH_OF(keys); model++) {
        keys[model] = options_model_key((lor_model)model);
        names[model] = keys[model].text;
    }
    return spell_bits(text, models, names);
}

static void describe_rom(struct facts *facts, const struct media_item *item)
{
    static const char *const disguises[] = { "doubled", "byte-swapped", "split", "encrypted", "padded" };
    struct rom_facts rom;
    char text[MESSAGE_SIZE];
    rom_examine(item->bytes, (size_t)item->size, &rom);
    fact_text(facts, "rom", rom.version ? rom.name : "not a Kickstart");
    fact_text(facts, "stored_as", spell_bits(text, item->disguises, disguises));
    snprintf(text, sizeof text, "%08" PRIx32, rom.crc);
    fact_text(facts, "crc32", text);
    fact_flag(facts, "known", rom.known);
    fact_text(facts, "checksum", !rom.version ? NULL : rom.bad_checksum ? "bad" : "good");
    fact_number(facts, "least_cpu", rom.cpu);
    fact_text(facts, "models", spell_models(text, rom.models));
    fact_text(facts, "action",
              item->size > ROM_LARGE ? "is fitted as the ROM and its extension"
              : rom.extension        ? "is fitted as the extension"
                                     : "is fitted as the ROM");
}

/* A tree's names are in the Amiga's encoding. */
static void describe_path(struct facts *facts, void (*put)(struct facts *, const char *, const char *),
                          const char *key, const char *path)
{
    char *shown = *path ? name_printable(path) : NULL;
    if (shown)
        put(facts, key, shown);
    free(shown);
}

static void describe_choices(struct facts *facts, const struct slave *slave)
{
    struct slave_choice choices[MOST_SLAVE_CHOICES];
    facts_begin_list(facts, "whdload_options");
    for (size_t i = 0, count = slave_choices(slave, choices); i < count; i++) {
        char text[CHOICE_TEXT_SIZE];
        facts_begin_record(facts);
        fact_text(facts, "label", choices[i].label);
        choice_spell(&choices[i], text);
        fact_text(facts, "argument", text);
        if (choices[i].names && *choices[i].names) {
            facts_begin_list(facts, "values");
            for (uint32_t value = 0; value < choices[i].value_count; value++) {
                choice_name_value(&choices[i], value, text);
                fact_in_list(facts, "value", text);
            }
            facts_end_list(facts);
        }
        facts_end_record(facts);
    }
    facts_end_list(facts);
}

static void describe_slave(struct facts *facts, const struct bundle *bundle)
{
    struct slave slave;
    char text[MESSAGE_SIZE];
    slave_open(&slave, bundle->files, bundle->install.slaves[0]);
    describe_path(facts, fact_text, "game", slave.name);
    describe_path(facts, fact_text, "copyright", slave.copyright);
    facts_begin_list(facts, "kickstarts");
    for (size_t i = 0; i < slave.kickstart_count; i++) {
        kickstart_describe(&slave.kickstarts[i], text);
        fact_in_list(facts, "kickstart", text);
    }
    facts_end_list(facts);
    describe_choices(facts, &slave);
    slave_close(&slave);
}

static void describe_bundle(struct facts *facts, const struct bundle *bundle)
{
    fact_text(facts, "action",
              bundle->start == BUNDLE_BOOTS     ? "boots by its startup-sequence"
              : bundle->start == BUNDLE_WHDLOAD ? "is played with Lorraine's own WHDLoad"
              : bundle->start == BUNDLE_ICONS   ? "opens the file whose icon is chosen on the screen"
              : bundle_has_one_program(bundle)
                  ? "is run as a program, with its files"
                  : "starts the program that is chosen on the screen, or else the first");
    describe_path(facts, fact_text, "top_folder", tree_top(bundle->files));
    describe_path(facts, fact_text, "whdload_slave",
                  bundle->install.count ? bundle->install.slaves[0] : bundle->install.first_unfit);
    fact_text(facts, "writes_go_to", "the data folder; the files stay as they are");
    if (bundle->start == BUNDLE_WHDLOAD)
        describe_slave(facts, bundle);
    if (bundle->start != BUNDLE_PROGRAMS)
        return;
    facts_begin_list(facts, "programs");
    for (size_t i = 0; i < bundle->program_count; i++)
        describe_path(facts, fact_in_list, "program", bundle->programs[i]);
    facts_end_list(facts);
}

static void describe_form(struct facts *facts, const struct media_item *item)
{
    bool is_only_files = item->bundle && !item->bytes;
    if (is_only_files)
        fact_text(facts, "format", facts->json ? "files" : "a set of files");
    else
        fact_text(facts, "format", facts->json ? format_tag(item->format) : format_name(item->format));
    fact_flag(facts, "packed",
              item->bundle ? file_examine(item->path).type != FILE_FOLDER : item->member && !item->save_disk);
    if (!is_only_files)
        fact_number(facts, "bytes", item->size);
}

static bool describe_item(struct facts *facts, struct media_item *item, unsigned *floppies,
                          struct error *error)
{
    bool described = true;
    facts_begin_record(facts);
    fact_text(facts, "label", item->label);
    fact_text(facts, "path", item->path);
    fact_text(facts, "member", item->member && *item->member ? item->member : NULL);
    fact_text(facts, "kind", facts->json ? kinds[item->kind] : NULL);
    describe_form(facts, item);
    if (item->kind == MEDIA_ROM)
        describe_rom(facts, item);
    else if (item->bundle)
        describe_bundle(facts, item->bundle);
    else if (item->kind == MEDIA_PROGRAM)
        fact_text(facts, "action", "is run as a program");
    else
        described = describe_disk(facts, item, floppies, error);
    facts_end_record(facts);
    return described;
}

static bool describe_contents(struct facts *facts, struct contents *contents, struct error *error)
{
    bool described = true;
    unsigned floppies = 0;
    fact_text(facts, "kind", contents->playlist ? "playlist" : kinds[contents->kind]);
    fact_number(facts, "count", contents->count);
    info_machine(facts, contents);
    facts_begin_list(facts, "items");
    for (size_t i = 0; described && i < contents->count; i++)
        described = describe_item(facts, &contents->items[i], &floppies, error);
    facts_end_list(facts);
    return described;
}

static int describe_file(struct facts *facts, const char *path)
{
    struct contents contents;
    struct error error;
    bool described = contents_open(&contents, path, &error);
    if (!described && !facts->json)
        return report_failure(&error);
    facts_begin_record(facts);
    if (facts->json)
        fact_number(facts, "version", JSON_VERSION);
    fact_text(facts, "file", path);
    described = described && describe_contents(facts, &contents, &error);
    fact_text(facts, "error", described || !facts->json ? NULL : error.text);
    facts_end_record(facts);
    contents_free(&contents);
    fflush(stdout);
    return described ? STATUS_OK : report_failure(&error);
}

struct request {
    struct options options; /* for the search for ROMs */
    bool json, roms, help;
    int file_count;
};

/* Steps over one option and its value. `arguments` ends with NULL. */
static bool take_option(struct request *request, char ***arguments, struct error *error)
{
    static const char *const with_values[] = { "--rom-folder", "--model" };
    const char *option = **arguments;
    size_t length = strcspn(option, "=");
    for (size_t i = 0; i < LENGTH_OF(with_values); i++) {
        if (strlen(with_values[i]) != length || strncmp(option, with_values[i], length) != 0)
            continue;
        const char *value = option[length] ? option + length + 1 : (*arguments)[1] ? *++*arguments : NULL;
        request->roms = true;
        return options_set(&request->options, with_values[i] + 2, value, error);
    }
    bool *flag = strcmp(option, "--json") == 0                                ? &request->json
                 : strcmp(option, "--roms") == 0                              ? &request->roms
                 : strcmp(option, "--help") == 0 || strcmp(option, "-h") == 0 ? &request->help
                                                                              : NULL;
    if (flag)
        *flag = true;
    return flag || FAIL(error, "info has no option %s", option);
}

/* Leaves the files at the start of `argv`. */
static bool parse(struct request *request, char **argv, struct error *error)
{
    bool only_files = false;
    options_init(&request->options);
    for (char **argument = argv + 1; *argument && !request->help; argument++) {
        if (only_files || **argument != '-')
            argv[request->file_count++] = *argument;
        else if (strcmp(*argument, "--") == 0)
            only_files = true;
        else if (!take_option(request, &argument, error))
            return false;
    }
    return request->file_count || request->roms || request->help ||
           FAIL(error, "info needs a FILE, or --roms");
}

int info_command(int argc, char **argv)
{
    (void)argc;
    struct request request = { 0 };
    struct error error;
    if (!parse(&request, argv, &error))
        return report_usage(&error);
    if (request.help) {
        puts(usage);
        return STATUS_OK;
    }
    struct facts facts = { .json = request.json };
    int status = STATUS_OK;
    for (int i = 0; i < request.file_count; i++)
        if (describe_file(&facts, argv[i]) != STATUS_OK)
            status = STATUS_FAILURE;
    if (request.roms)
        info_rom_search(&facts, &request.options);
    return status;
}
