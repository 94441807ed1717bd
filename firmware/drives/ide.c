#include "drives/ide.h"

#include "support/chips.h"

/* Each register is the upper byte of a long word. */
struct task_file {
    uint16_t data, unused;
    struct {
        uint8_t value, unused[3];
    } error, count, sector, cylinder_low, cylinder_high, drive_head, status;
};
enum { GAYLE_PORT = 0xDA2000, A4000_PORT = 0xDD2020, CONTROL_OFFSET = 0x1018 };
#define gayle_id (*(volatile uint8_t *)0xDE1000)
#define custom_mirror (*(volatile struct Custom *)0xDE1000)

enum { STATUS_ERR = 0x01, STATUS_DRQ = 0x08, STATUS_DRDY = 0x40, STATUS_BSY = 0x80, STATUS_FLOATING = 0xFF };
enum { HEAD_ALWAYS = 0xA0, HEAD_LBA = 0x40, HEAD_UNIT_SHIFT = 4, CONTROL_NIEN = 0x02, ERROR_ABRT = 0x04 };
enum { COMMAND_READ = 0x20, COMMAND_WRITE = 0x30, COMMAND_IDENTIFY = 0xEC };
enum { WORD_HEADS = 3, WORD_TRACK_SECTORS = 6, WORD_MODEL = 27, WORD_LBA_CAPACITY = 60 };
enum { GAYLE_ID = 0xD, GAYLE_ID_BITS = 4, MOST_SECTORS = 255, MOST_POLLS = 1000000 };

/* After a write, the register gives Gayle's identity a bit at a time. With no Gayle the custom chips answer
 * there, and must not be written to; or Fat Gary, whose flag there is clear anyway. */
static bool has_gayle(void)
{
    if (custom_mirror.intenar == custom.intenar)
        return false;
    uint8_t id = 0;
    gayle_id = 0;
    for (int bit = 0; bit < GAYLE_ID_BITS; bit++)
        id = id << 1 | gayle_id >> 7;
    return id == GAYLE_ID;
}

/* The one model with AGA and no Gayle is the A4000. NULL if there is no port, or nothing on it. */
static volatile struct task_file *find_port(void)
{
    bool has_aga = custom.vposr & VPOSR_AGA;
    volatile struct task_file *ide = (void *)(has_gayle() ? GAYLE_PORT : has_aga ? A4000_PORT : 0);
    return ide && ide->status.value != STATUS_FLOATING ? ide : NULL;
}

bool ide_has_drive(void)
{
    return find_port();
}

static uint8_t settled_status(volatile struct task_file *ide)
{
    uint8_t status;
    for (uint32_t polls = 0; (status = ide->status.value) & STATUS_BSY; polls++)
        if (polls == MOST_POLLS)
            return STATUS_ERR;
    return status;
}

static bool start(const struct hard_drive *drive, uint8_t command, uint32_t sector, uint8_t count)
{
    volatile struct task_file *ide = drive->port;
    ((volatile uint8_t *)ide)[CONTROL_OFFSET] = CONTROL_NIEN;
    ide->drive_head.value = HEAD_ALWAYS | HEAD_LBA | drive->number << HEAD_UNIT_SHIFT | sector >> 24;
    if (!(settled_status(ide) & STATUS_DRDY))
        return false;
    ide->cylinder_high.value = sector >> 16;
    ide->cylinder_low.value = sector >> 8;
    ide->sector.value = sector;
    ide->count.value = count;
    ide->status.value = command;
    return true;
}

static bool wants_data(volatile struct task_file *ide)
{
    return (settled_status(ide) & (STATUS_DRQ | STATUS_ERR)) == STATUS_DRQ;
}

/* Unlike those of a sector's data, these words are the other way round. */
void ide_identify(struct hard_drive *drive)
{
    volatile struct task_file *ide = drive->port = find_port();
    if (!ide || !start(drive, COMMAND_IDENTIFY, 0, 0) || !wants_data(ide))
        return;
    for (unsigned index = 0; index < SECTOR_SIZE / 2; index++) {
        uint16_t word = ide->data;
        word = word << 8 | word >> 8;
        if (index == WORD_HEADS)
            drive->heads = word;
        else if (index == WORD_TRACK_SECTORS)
            drive->track_sectors = word;
        else if (index - WORD_MODEL < MODEL_NAME_SIZE / 2)
            memcpy(drive->model + 2 * (index - WORD_MODEL), &word, sizeof word);
        else if (index - WORD_LBA_CAPACITY < 2)
            drive->sectors |= (uint32_t)word << 16 * (index - WORD_LBA_CAPACITY);
    }
}

static void move_odd_sector(volatile struct task_file *ide, bool writes, uint8_t *bytes)
{
    for (const uint8_t *end = bytes + SECTOR_SIZE; bytes != end; bytes += 2) {
        if (writes) {
            ide->data = bytes[0] << 8 | bytes[1];
        } else {
            uint16_t word = ide->data;
            bytes[0] = word >> 8;
            bytes[1] = word;
        }
    }
}

/* The data register answers in both halves of its long word. */
static void move_sector(volatile struct task_file *ide, bool writes, uint32_t *longs)
{
    volatile uint32_t *port = (volatile uint32_t *)&ide->data;
    for (const uint32_t *end = longs + SECTOR_SIZE / 4; longs != end; longs += 4) {
        if (writes)
            *port = longs[0], *port = longs[1], *port = longs[2], *port = longs[3];
        else
            longs[0] = *port, longs[1] = *port, longs[2] = *port, longs[3] = *port;
    }
}

static int8_t failure(volatile struct task_file *ide, bool writes)
{
    return writes && ide->error.value == ERROR_ABRT ? TDERR_WriteProt : TDERR_NotSpecified;
}

int8_t ide_transfer(const struct hard_drive *drive, bool writes, uint32_t sector, uint32_t count,
                    uint8_t *data)
{
    volatile struct task_file *ide = drive->port;
    if (sector > drive->sectors || count > drive->sectors - sector)
        return TDERR_BadAddress;
    for (uint8_t part; count; count -= part, sector += part) {
        part = MIN(count, MOST_SECTORS);
        if (!start(drive, writes ? COMMAND_WRITE : COMMAND_READ, sector, part))
            return TDERR_NotSpecified;
        for (uint8_t done = 0; done < part; done++, data += SECTOR_SIZE) {
            if (!wants_data(ide))
                return failure(ide, writes);
            if ((uint32_t)data & 1)
                move_odd_sector(ide, writes, data);
            else
                move_sector(ide, writes, (uint32_t *)data);
        }
        if (settled_status(ide) & STATUS_ERR)
            return failure(ide, writes);
    }
    return 0;
}
