/* resload_DiskLoadDev, by which a game reads a floppy that is in a drive. */
#include "whdload/whdload.h"

#define WHDLTAG_TDUNIT 0x88200000U

enum { EXEC_OPEN_DEVICE = 444, EXEC_CLOSE_DEVICE = 450, EXEC_DO_IO = 456 };
enum { READ_COMMAND = 2, MOTOR_COMMAND = 9, SECTOR_SIZE = 512, TDERR_NoMem = 31 };

struct reading {
    uint32_t unit, offset;
    struct range buffer;
    int32_t error;
};

static int8_t command(struct IOStdReq *request, uint16_t number, uint32_t length)
{
    request->io.io_Command = number;
    request->io_Length = length;
    call_exec(EXEC_DO_IO, 0, 0, NULL, request);
    return request->io.io_Error;
}

static void read_sectors(struct reading *r, struct IOStdReq *request)
{
    while (r->buffer.size && !r->error) {
        uint32_t skipped = r->offset % SECTOR_SIZE;
        struct range piece =
            memory_locate((struct range){ r->buffer.start, MIN(r->buffer.size, SECTOR_SIZE - skipped) });
        request->io_Offset = r->offset - skipped;
        if (!(r->error = command(request, READ_COMMAND, SECTOR_SIZE)))
            host_bulk(HOST_MOVE, piece.start, (uint8_t *)request->io_Data + skipped, piece.size);
        r->offset += piece.size;
        r->buffer = (struct range){ r->buffer.start + piece.size, r->buffer.size - piece.size };
    }
    command(request, MOTOR_COMMAND, 0);
}

/* Release 1.3 reads only into chip RAM. */
static void read_with_device(void *argument)
{
    struct reading *r = argument;
    struct IOStdReq request = { .io.io_Message.mn_ReplyPort =
                                    &((struct Process *)EXEC->ThisTask)->pr_MsgPort };
    void *sector = call_exec(EXEC_ALLOC_MEM, SECTOR_SIZE, MEMF_CHIP, NULL, NULL);
    if (!sector)
        return;
    call_exec(EXEC_OPEN_DEVICE, r->unit, 0, "trackdisk.device", &request);
    if (!(r->error = request.io.io_Error)) {
        request.io_Data = sector;
        read_sectors(r, &request);
        call_exec(EXEC_CLOSE_DEVICE, 0, 0, NULL, &request);
    }
    call_exec(EXEC_FREE_MEM, SECTOR_SIZE, 0, NULL, sector);
}

int32_t floppy_read(uint32_t offset, struct range buffer, struct tag *tags)
{
    struct reading reading = { .offset = offset, .buffer = buffer, .error = TDERR_NoMem };
    for (const struct tag *tag; (tag = tags_next(&tags));)
        if (tag->name == WHDLTAG_TDUNIT)
            reading.unit = tag->value;
    if (whd.can_return)
        on_system(read_with_device, &reading);
    return reading.error;
}
