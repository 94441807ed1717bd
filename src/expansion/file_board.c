#include "expansion/file_board.h"

#include "machine/machine.h"

enum { PRODUCT = 16, ROM_OFFSET = 0x1000 };

static const uint8_t rom[] = {
#include "file_board.rom.inc"
};

static uint16_t read_rom(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    (void)m;
    uint32_t offset = address % PAGE_BYTES - ROM_OFFSET;
    return offset < sizeof rom - 1 ? load16(rom + offset) : open_bus;
}

static const struct region region = { read_rom, host_port_write, PORT_DEVICE, false };

const struct card file_board = {
    .size = PAGE_BYTES, .product = PRODUCT, .boot_rom = ROM_OFFSET, .region = &region
};

bool file_board_is_idle(const struct lor_machine *m, const struct card *card)
{
    return card->region == &region && !handler_has_volumes(m);
}
