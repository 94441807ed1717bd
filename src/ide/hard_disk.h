/* hard_disk.h: the host's image as the sectors of a drive.
 *
 * An image with a rigid disk block is the drive. A bare volume gets one cylinder put in front of it, made up
 * as it is read, with a rigid disk block that describes the volume as one bootable partition. */
#ifndef IDE_HARD_DISK_H
#define IDE_HARD_DISK_H

#include <stdbool.h>
#include <stdint.h>

#include "state/point_tracker.h"

struct hard_disk {
    lor_sector_reader *read; /* NULL if there is no drive */
    lor_sector_writer *write;
    struct point_tracker tracker;
    void *user;
    uint32_t sectors;  /* of the drive */
    uint32_t prefix;   /* how many of them are made up */
    uint32_t dos_type; /* of a bare volume */
    uint32_t cylinder_sectors;
    uint8_t heads, track_sectors; /* the geometry that the drive reports */
    uint8_t unit;
};

/* How many cylinders of this geometry it takes to hold the drive, up to the most that ATA can address. */
uint16_t hard_disk_cylinders(const struct hard_disk *disk, unsigned heads, unsigned track_sectors);

/* `sector` is below disk->sectors. */
bool hard_disk_read_sector(const struct hard_disk *disk, uint32_t sector, uint8_t *bytes);
bool hard_disk_write_sector(const struct hard_disk *disk, uint32_t sector, const uint8_t *bytes);

#endif
