/* saved_state.c: lor_save_state() and lor_load_state().
 *
 * The records are the machine's own fields, those of struct surroundings, and the bytes of the RAM, the
 * floppies' changes, the picture and the hard disks' points. A state is loaded into a spare machine and
 * checked there, and only then moved into the caller's, by steps that cannot fail. */
#include "state/checks.h"
#include "state/disk_points.h"
#include "state/envelope.h"
#include "state/kept_picture.h"

#include <stdlib.h>

#define RAM_RECORD "ram"
#define Z3_RAM_RECORD "z3_ram"
#define DISKS_RECORD "disks"
#define PICTURE_RECORD "picture"

struct rom_identity {
    uint32_t size, crc32;
};

/* What a state needs from outside the machine's own. */
struct surroundings {
    struct rom_identity roms[ROM_SOCKETS];
    struct mixer_memory mixer;
};

static const struct field rom_identity_fields[] = { ANY(rom_identity, size), ANY(rom_identity, crc32), END };

static const struct field surroundings_fields[] = {
    GROUP(surroundings, roms, rom_identity),
    GROUP(surroundings, mixer, mixer_memory),
    END,
};

static struct rom_identity identify(const struct rom *rom)
{
    return (struct rom_identity){ rom->size, state_crc32((struct span){ rom->bytes, rom->size }) };
}

/* ---- Saving ---- */

struct places {
    uint8_t *ram, *z3_ram, *disks, *picture;
};

/* Of the parts that grow and shrink. */
struct sizes {
    size_t z3_ram, disks, picture;
};

static struct places lay_out(struct record_writer *writer, const struct lor_machine *m,
                             const struct surroundings *surroundings, const struct disk_points *points,
                             struct sizes sizes)
{
    struct places places;
    records_add_fields(writer, lor_machine_fields, m);
    records_add_fields(writer, surroundings_fields, surroundings);
    places.ram = records_add_bytes(writer, RAM_RECORD, m->memory.ram_size);
    places.z3_ram = m->config.z3_size ? records_add_bytes(writer, Z3_RAM_RECORD, sizes.z3_ram) : NULL;
    places.disks = records_add_bytes(writer, DISKS_RECORD, sizes.disks);
    places.picture = records_add_bytes(writer, PICTURE_RECORD, sizes.picture);
    for (unsigned unit = 0; unit < TRACKED_DISKS; unit++) {
        struct span name = points->names[unit];
        uint8_t *place = name.size ? records_add_bytes(writer, disk_point_records[unit], name.size) : NULL;
        if (place)
            memcpy(place, name.bytes, name.size);
    }
    return places;
}

static size_t measure(const struct lor_machine *m, const struct disk_points *points, struct sizes sizes)
{
    struct record_writer writer = { NULL, 0 };
    lay_out(&writer, m, &(struct surroundings){ 0 }, points, sizes);
    return writer.size;
}

static size_t size_limit(const struct lor_machine *m, uint32_t z3_pages, size_t disk_changes)
{
    struct disk_points points = disk_points_limit(m);
    struct sizes sizes = { z3_ram_saved_size(z3_pages), disk_changes, kept_picture_limit(&m->config) };
    size_t saved = envelope_limit(measure(m, &points, sizes)),
           snapshot = snapshot_size_limit(m, z3_pages, disk_changes);
    return saved > snapshot ? saved : snapshot;
}

size_t lor_state_size_limit(const lor_machine *m)
{
    return size_limit(m, m->config.z3_size / PAGE_BYTES, shelf_changes_limit(&m->shelf));
}

size_t lor_state_size_now(const lor_machine *m)
{
    return size_limit(m, m->z3_ram.count, shelf_changes_size(&m->shelf));
}

lor_status lor_save_state(lor_machine *m, void *buffer, size_t capacity, size_t *size)
{
    struct disk_points points;
    lor_status status = disk_points_name(m, true, &points);
    if (status != LOR_OK)
        return status;
    struct sizes sizes = { z3_ram_saved_size(m->z3_ram.count), shelf_changes_size(&m->shelf),
                           kept_picture_size(m, PICTURE_FOR_SAVED_STATE) };
    struct record_writer writer = { malloc(measure(m, &points, sizes)), 0 };
    if (!writer.bytes)
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory to save the state");
    struct surroundings surroundings;
    for (unsigned socket = 0; socket < ROM_SOCKETS; socket++)
        surroundings.roms[socket] = identify(rom_in_socket(m, socket));
    mixer_remember(m, &surroundings.mixer);

    struct places places = lay_out(&writer, m, &surroundings, &points, sizes);
    memcpy(places.ram, m->memory.ram, m->memory.ram_size);
    z3_ram_save(&m->z3_ram, places.z3_ram);
    shelf_save_changes(&m->shelf, places.disks);
    kept_picture_save(m, PICTURE_FOR_SAVED_STATE, places.picture);
    status = envelope_seal(m, (struct span){ writer.bytes, writer.size }, buffer, capacity, size);
    free(writer.bytes);
    return status;
}

/* ---- Loading ---- */

struct arrival {
    struct lor_machine *spare;
    struct surroundings surroundings;
    struct span ram, disks, picture;
    unsigned earlier_rom; /* that is to stand in for the main one, or 0 */
};

static lor_status damaged(struct lor_machine *m, const char *subject, const char *predicate)
{
    return machine_fail(m, LOR_ERROR_FORMAT, "the state is damaged: %s%s", subject, predicate);
}

static lor_status read_fields(struct lor_machine *m, struct span records, const struct field *list,
                              void *base)
{
    const char *name = records_read_fields(records, list, base);
    return name ? damaged(m, name, " cannot be read") : LOR_OK;
}

/* The hardware is read first and by itself, since the power-on values of all other fields depend on it. */
static lor_status build_spare(struct lor_machine *m, struct span records, struct arrival *arrival)
{
    struct hardware {
        struct config config;
    } hardware = { 0 };
    static const struct field list[] = { GROUP(hardware, config, config), END };
    struct state_fault fault;
    lor_status status = read_fields(m, records, list, &hardware);
    if (status != LOR_OK)
        return status;
    if (!fields_are_sound(list, &hardware, 0, &fault))
        return damaged(m, fault.text, "");
    if (config_fault(&hardware.config))
        return machine_fail(m, LOR_ERROR_UNSUPPORTED, "this release cannot build the state's hardware: %s",
                            config_fault(&hardware.config));
    arrival->spare = lor_create((lor_model)hardware.config.model);
    if (!arrival->spare || !config_apply(arrival->spare, &hardware.config) ||
        !map_reserve(&m->map, arrival->spare->processor->address_lines))
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory to load the state");
    return LOR_OK;
}

static lor_status fill_z3_ram(struct lor_machine *m, struct span records, struct lor_machine *spare)
{
    struct span saved;
    if (!spare->config.z3_size)
        return LOR_OK;
    if (!records_find_bytes(records, Z3_RAM_RECORD, &saved) ||
        !z3_ram_fits(spare->config.z3_size, saved.bytes, saved.size))
        return damaged(m, "its Zorro III RAM", " is missing or does not fit the board");
    uint32_t pages = (uint32_t)(saved.size / sizeof(struct z3_page));
    if (!z3_ram_reserve(&spare->z3_ram, pages))
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory to load the state");
    z3_ram_restore(&spare->z3_ram, saved.bytes, pages);
    return LOR_OK;
}

static lor_status fill_spare(struct lor_machine *m, struct span records, struct arrival *a)
{
    lor_status status = read_fields(m, records, lor_machine_fields, a->spare);
    if (status == LOR_OK)
        status = read_fields(m, records, surroundings_fields, &a->surroundings);
    if (status != LOR_OK)
        return status;
    struct state_fault fault;
    pace_rebuild(a->spare);
    if (!state_is_sound(a->spare, &fault) ||
        !fields_are_sound(surroundings_fields, &a->surroundings, 0, &fault))
        return damaged(m, fault.text, "");
    if (!records_find_bytes(records, RAM_RECORD, &a->ram) || a->ram.size != a->spare->memory.ram_size)
        return damaged(m, "its RAM", " is missing or of the wrong size");
    if (!records_find_bytes(records, DISKS_RECORD, &a->disks))
        return damaged(m, "its list of disks", " is missing");
    if (records_find_bytes(records, PICTURE_RECORD, &a->picture) && !kept_picture_fits(a->spare, a->picture))
        return damaged(m, "its picture", " is of the wrong size");
    return fill_z3_ram(m, records, a->spare);
}

static lor_status find_roms(struct lor_machine *m, struct arrival *a)
{
    static const char *const names[ROM_SOCKETS] = { "ROM", "extension ROM" };
    const struct rom_identity *main_rom = &a->surroundings.roms[LOR_ROM_MAIN];
    a->earlier_rom = earlier_rom_find(m, main_rom->size, main_rom->crc32);
    if (a->earlier_rom && !earlier_rom_unpack(m, a->earlier_rom))
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the state's ROM");
    for (unsigned socket = a->earlier_rom ? LOR_ROM_EXTENSION : LOR_ROM_MAIN; socket < ROM_SOCKETS;
         socket++) {
        const struct rom_identity *wanted = &a->surroundings.roms[socket];
        struct rom_identity fitted = identify(rom_of_model(m, a->spare->model, socket));
        if (fitted.size == wanted->size && fitted.crc32 == wanted->crc32)
            continue;
        if (!wanted->size)
            return machine_fail(m, LOR_ERROR_MISMATCH,
                                "the state was saved with no %s, and this machine has one", names[socket]);
        return machine_fail(
            m, LOR_ERROR_MISMATCH,
            "the state needs the %s that it was saved with (%luK, CRC-32 %08lX), and this machine has %s",
            names[socket], (unsigned long)wanted->size / 1024, (unsigned long)wanted->crc32,
            fitted.size ? "another" : "none");
    }
    return LOR_OK;
}

static bool inserts_disk(const struct timed_input *input)
{
    return input->kind == LOR_INPUT_DISK && input->value != LOR_NO_DISK;
}

/* A bit for each disk that is in a drive or waits to go into one. */
static uint64_t disks_in_use(const struct board *board)
{
    uint64_t used = 0;
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        if (board->floppy.drive[n].disk != LOR_NO_DISK)
            used |= UINT64_C(1) << board->floppy.drive[n].disk;
    for (unsigned n = 0; n < board->input.count; n++)
        if (inserts_disk(&board->input.waiting[n]))
            used |= UINT64_C(1) << board->input.waiting[n].value;
    return used;
}

static void renumber_disks(struct board *board, const int numbers[LOR_MAX_DISKS])
{
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        if (board->floppy.drive[n].disk != LOR_NO_DISK)
            board->floppy.drive[n].disk = (int8_t)numbers[board->floppy.drive[n].disk];
    for (unsigned n = 0; n < board->input.count; n++)
        if (inserts_disk(&board->input.waiting[n]))
            board->input.waiting[n].value = numbers[board->input.waiting[n].value];
}

static lor_status find_points(struct lor_machine *m, struct span records, const struct arrival *a)
{
    struct disk_points points = { 0 };
    for (unsigned unit = 0; unit < TRACKED_DISKS; unit++)
        if (!records_find_bytes(records, disk_point_records[unit], &points.names[unit]))
            points.names[unit] = (struct span){ NULL, 0 };
    return disk_points_find(m, a->spare, &points);
}

/* The last step that can fail, and the first that changes the machine. */
static lor_status restore_disks(struct lor_machine *m, const struct arrival *a)
{
    int numbers[LOR_MAX_DISKS];
    lor_status status = shelf_restore_changes(&m->shelf, a->disks.bytes, a->disks.size,
                                              disks_in_use(&a->spare->board), numbers);
    if (status == LOR_ERROR_MISMATCH)
        return machine_fail(m, status,
                            "the state needs a floppy disk that is not here, or has changed since");
    if (status == LOR_ERROR_MEMORY)
        return machine_fail(m, status, "there is not enough memory for the state's disks");
    if (status != LOR_OK)
        return damaged(m, "its list of disks", " cannot be read");
    renumber_disks(&a->spare->board, numbers);
    return LOR_OK;
}

/* With RAM of the right size already there, new hardware needs no allocation. */
static void take_hardware(struct lor_machine *m, struct lor_machine *spare)
{
    if (m->memory.ram_size != spare->memory.ram_size) {
        uint8_t *old = m->memory.ram;
        m->memory.ram = spare->memory.ram;
        m->memory.ram_size = spare->memory.ram_size;
        spare->memory.ram = old;
    }
    config_apply(m, &spare->config);
    m->z3_ram = spare->z3_ram;
    spare->z3_ram = (struct z3_ram){ 0 };
}

static void move_in(struct lor_machine *m, const struct arrival *a)
{
    disk_points_go(m, a->spare);
    take_hardware(m, a->spare);
    memcpy(m, a->spare, MACHINE_STATE_SIZE);
    memcpy(m->memory.ram, a->ram.bytes, a->ram.size);
    m->earlier_roms.standing_in = a->earlier_rom;
    if (a->picture.bytes)
        kept_picture_restore(m, a->picture.bytes);
    machine_rebuild(m);
    mixer_resume(m, &a->surroundings.mixer);
}

static lor_status load_records(struct lor_machine *m, struct span records)
{
    struct arrival arrival = { 0 };
    lor_status status = build_spare(m, records, &arrival);
    if (status == LOR_OK)
        status = fill_spare(m, records, &arrival);
    if (status == LOR_OK)
        status = find_roms(m, &arrival);
    if (status == LOR_OK)
        status = find_points(m, records, &arrival);
    if (status == LOR_OK)
        status = restore_disks(m, &arrival);
    if (status == LOR_OK)
        move_in(m, &arrival);
    lor_destroy(arrival.spare);
    return status;
}

lor_status lor_load_state(lor_machine *m, const void *state, size_t size)
{
    uint8_t *records;
    lor_status status = envelope_open(m, (struct span){ state, size }, &records, &size);
    if (status != LOR_OK)
        return status;
    status = load_records(m, (struct span){ records, size });
    free(records);
    return status;
}
