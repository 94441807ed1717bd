#include "ide/hard_disk.h"

#include <string.h>

#include "ide/rigid_disk.h"
#include "machine/machine.h"

enum { MAX_CYLINDERS = 65535, MAX_HEADS = 16, MAX_TRACK_SECTORS = 63 };

/* What 28-bit addresses reach, less room for the sectors that may be put in front. */
enum { MAX_SECTORS = (1 << 28) - 256 };

/* Other emulators treat a bare volume as having cylinders of this many sectors, and ignore what is left over.
 */
enum { USUAL_CYLINDER = 32 };

enum { ROOT_TYPE = 2, ROOT_SUBTYPE = 1 };

bool hard_disk_read_sector(const struct hard_disk *disk, uint32_t sector, uint8_t *bytes)
{
    if (sector >= disk->prefix)
        return disk->read(disk->user, sector - disk->prefix, bytes);
    rigid_disk_sector(disk, sector, bytes);
    return true;
}

bool hard_disk_write_sector(const struct hard_disk *disk, uint32_t sector, const uint8_t *bytes)
{
    return disk->write && sector >= disk->prefix && disk->write(disk->user, sector - disk->prefix, bytes);
}

uint16_t hard_disk_cylinders(const struct hard_disk *disk, unsigned heads, unsigned track_sectors)
{
    uint32_t cylinder = heads * track_sectors;
    return (uint16_t)earlier((disk->sectors + cylinder - 1) / cylinder, MAX_CYLINDERS);
}

/* Old drivers know a drive only by its geometry, so one that covers it exactly is preferred. */
static void choose_geometry(struct hard_disk *disk)
{
    disk->heads = MAX_HEADS;
    disk->track_sectors = MAX_TRACK_SECTORS;
    for (unsigned sectors = MAX_TRACK_SECTORS; sectors > 0; sectors--) {
        for (unsigned heads = MAX_HEADS; heads > 0; heads--) {
            if (hard_disk_cylinders(disk, heads, sectors) * heads * sectors == disk->sectors) {
                disk->heads = (uint8_t)heads;
                disk->track_sectors = (uint8_t)sectors;
                return;
            }
        }
    }
}

/* ---- Recognising an image ---- */

static bool has_rigid_disk_block(const struct hard_disk *disk)
{
    uint8_t bytes[LOR_SECTOR_SIZE];
    for (uint32_t sector = 0; sector < RIGID_DISK_SEARCH && sector < disk->sectors; sector++)
        if (hard_disk_read_sector(disk, sector, bytes) && rigid_disk_recognise(bytes))
            return true;
    return false;
}

static bool names_a_file_system(const uint8_t *boot_block)
{
    static const char NAMES[][4] = { "DOS", "PFS", "PDS", "SFS", "muF" };
    for (size_t i = 0; i < COUNT(NAMES); i++)
        if (memcmp(boot_block, NAMES[i], 3) == 0)
            return true;
    return false;
}

static bool has_root_in_middle(const struct hard_disk *disk, uint32_t sectors)
{
    uint8_t bytes[LOR_SECTOR_SIZE];
    return sectors > 2 && hard_disk_read_sector(disk, (sectors + 1) / 2, bytes) &&
           load32(bytes) == ROOT_TYPE && load32(bytes + LOR_SECTOR_SIZE - 4) == ROOT_SUBTYPE;
}

/* A file system finds its root by halving the partition, so the cylinders must add up to the very size that
 * the volume was made for. */
static void wrap_volume(struct hard_disk *disk)
{
    uint32_t whole_cylinders = disk->sectors - disk->sectors % USUAL_CYLINDER;
    if (!has_root_in_middle(disk, disk->sectors) && has_root_in_middle(disk, whole_cylinders))
        disk->sectors = whole_cylinders;
    uint32_t cylinder = USUAL_CYLINDER;
    while (disk->sectors % cylinder)
        cylinder--;
    disk->cylinder_sectors = cylinder;
    disk->prefix = (USUAL_CYLINDER + cylinder - 1) / cylinder * cylinder;
    disk->sectors += disk->prefix;
}

lor_status lor_attach_hard_disk(lor_machine *machine, int unit, uint64_t sectors, lor_sector_reader *read,
                                lor_sector_writer *write, void *user)
{
    if (unit < 0 || unit >= IDE_UNITS)
        return machine_fail(machine, LOR_ERROR_ARGUMENT, "the IDE port has units 0 and 1, not %d", unit);
    if (!read) {
        machine->board_host.hard_disk[unit] = (struct hard_disk){ 0 };
        return LOR_OK;
    }
    if (!machine_has_ide(machine))
        return machine_fail(machine, LOR_ERROR_ARGUMENT, "only the A600, A1200 and A4000 have an IDE port");
    if (!sectors)
        return machine_fail(machine, LOR_ERROR_ARGUMENT, "the hard disk image has no sectors");
    if (sectors > MAX_SECTORS)
        return machine_fail(machine, LOR_ERROR_UNSUPPORTED, "an IDE drive must be smaller than 128 GB");

    struct hard_disk disk = {
        .read = read, .write = write, .user = user, .sectors = (uint32_t)sectors, .unit = (uint8_t)unit
    };
    uint8_t boot_block[LOR_SECTOR_SIZE];
    if (!hard_disk_read_sector(&disk, 0, boot_block))
        return machine_fail(machine, LOR_ERROR_FORMAT,
                            "the first sector of the hard disk image cannot be read");
    if (names_a_file_system(boot_block) && !has_rigid_disk_block(&disk)) {
        disk.dos_type = load32(boot_block);
        wrap_volume(&disk);
    }
    choose_geometry(&disk);
    machine->board_host.hard_disk[unit] = disk;
    return LOR_OK;
}
