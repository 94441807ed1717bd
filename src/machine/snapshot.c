/* snapshot.c: the state, the RAM, the floppies' changes, any rows of a field in progress and the hard disks'
 * points, as one plain copy.
 *
 * The parts whose size can change come last, so that two snapshots of one machine line up byte for byte. */
#include "state/disk_points.h"
#include "state/kept_picture.h"

struct snapshot_header {
    uint64_t state_size, z3_pages, disks_size, picture_size, point_sizes[TRACKED_DISKS];
    uint64_t earlier_rom; /* that stands in */
    struct mixer_memory sound;
};

#define RAM_OFFSET (sizeof(struct snapshot_header) + MACHINE_STATE_SIZE)

static size_t z3_offset(const struct lor_machine *m)
{
    return RAM_OFFSET + m->memory.ram_size;
}

static size_t disks_offset(const struct lor_machine *m, uint64_t z3_pages)
{
    return z3_offset(m) + z3_ram_saved_size((uint32_t)z3_pages);
}

static size_t points_offset(const struct lor_machine *m, const struct snapshot_header *header)
{
    return disks_offset(m, header->z3_pages) + (size_t)(header->disks_size + header->picture_size);
}

size_t snapshot_size_limit(const struct lor_machine *m, uint32_t z3_pages, size_t disk_changes)
{
    struct disk_points points = disk_points_limit(m);
    return disks_offset(m, z3_pages) + disk_changes + kept_picture_limit(&m->config) +
           disk_points_size(&points);
}

static void save_points(const struct disk_points *points, struct snapshot_header *header, uint8_t *bytes)
{
    for (unsigned unit = 0; unit < TRACKED_DISKS; unit++) {
        struct span name = points->names[unit];
        header->point_sizes[unit] = name.size;
        if (name.size)
            memcpy(bytes, name.bytes, name.size);
        bytes += name.size;
    }
}

/* False if they are cut short. */
static bool read_points(struct disk_points *points, const struct snapshot_header *header, struct span rest)
{
    for (unsigned unit = 0; unit < TRACKED_DISKS; unit++) {
        size_t size = (size_t)header->point_sizes[unit];
        if (size > rest.size)
            return false;
        points->names[unit] = (struct span){ rest.bytes, size };
        rest = (struct span){ rest.bytes + size, rest.size - size };
    }
    return true;
}

lor_status lor_take_snapshot(lor_machine *m, void *buffer, size_t capacity, size_t *size)
{
    struct disk_points points;
    lor_status status = disk_points_name(m, false, &points);
    if (status != LOR_OK)
        return status;
    struct snapshot_header header;
    memset(&header, 0, sizeof header);
    header.state_size = MACHINE_STATE_SIZE;
    header.earlier_rom = m->earlier_roms.standing_in;
    header.z3_pages = m->z3_ram.count;
    header.disks_size = shelf_changes_size(&m->shelf);
    header.picture_size = kept_picture_size(m, PICTURE_FOR_SNAPSHOT);
    *size = points_offset(m, &header) + disk_points_size(&points);
    if (!buffer || capacity < *size)
        return machine_fail(m, LOR_ERROR_FULL, "the buffer is too small for the snapshot");
    mixer_remember(m, &header.sound);

    uint8_t *bytes = buffer;
    save_points(&points, &header, bytes + points_offset(m, &header));
    memcpy(bytes, &header, sizeof header);
    memcpy(bytes + sizeof header, m, MACHINE_STATE_SIZE);
    memcpy(bytes + RAM_OFFSET, m->memory.ram, m->memory.ram_size);
    z3_ram_save(&m->z3_ram, bytes + z3_offset(m));
    uint8_t *disks = bytes + disks_offset(m, header.z3_pages);
    shelf_save_changes(&m->shelf, disks);
    kept_picture_save(m, PICTURE_FOR_SNAPSHOT, disks + header.disks_size);
    return LOR_OK;
}

lor_status lor_restore_snapshot(lor_machine *m, const void *snapshot, size_t size)
{
    const uint8_t *bytes = snapshot;
    struct snapshot_header header = { 0 };
    if (bytes && size >= RAM_OFFSET)
        memcpy(&header, bytes, sizeof header);
    if (!bytes || header.state_size != MACHINE_STATE_SIZE)
        return machine_fail(m, LOR_ERROR_FORMAT, "this is not a snapshot");
    const uint8_t *state = bytes + sizeof header;
    if (memcmp(state + offsetof(struct lor_machine, config), &m->config, sizeof m->config) != 0)
        return machine_fail(m, LOR_ERROR_MISMATCH, "the snapshot is of other hardware");
    if (header.earlier_rom && !earlier_rom_is_unpacked(m, header.earlier_rom))
        return machine_fail(m, LOR_ERROR_MISMATCH, "the snapshot was taken under another ROM");
    struct disk_points points;
    size_t points_at = points_offset(m, &header);
    if (size < points_at ||
        !read_points(&points, &header, (struct span){ bytes + points_at, size - points_at }))
        return machine_fail(m, LOR_ERROR_FORMAT, "the snapshot is cut short");
    if (!z3_ram_reserve(&m->z3_ram, (uint32_t)header.z3_pages))
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the snapshot's RAM");
    lor_status status = disk_points_find(m, m, &points);
    if (status != LOR_OK)
        return status;
    const uint8_t *disks = bytes + disks_offset(m, header.z3_pages);
    status = shelf_restore_changes(&m->shelf, disks, (size_t)header.disks_size, 0, NULL);
    if (status != LOR_OK)
        return machine_fail(m, status, "the snapshot's disks cannot be restored");

    disk_points_go(m, m);
    memcpy(m, state, MACHINE_STATE_SIZE);
    memcpy(m->memory.ram, bytes + RAM_OFFSET, m->memory.ram_size);
    z3_ram_restore(&m->z3_ram, bytes + z3_offset(m), (uint32_t)header.z3_pages);
    m->earlier_roms.standing_in = (unsigned)header.earlier_rom;
    kept_picture_restore(m, disks + header.disks_size);
    machine_rebuild(m);
    mixer_resume(m, &header.sound);
    return LOR_OK;
}
