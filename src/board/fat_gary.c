#include "machine/machine.h"

/* Two registers share each word. */
enum { TIMEOUT_AND_ENABLE = 0x00, COLD_START_AND_CONTROL = 0x02, RAMSEY_VERSION = 0x42, DECODED = 0xC2 };
enum { UPPER_FLAG = 0x8000, LOWER_FLAG = 0x0080 };

static uint16_t read_registers(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    const struct fat_gary *g = &m->board.fat_gary;
    unsigned cold_start = g->is_warm ? 0 : UPPER_FLAG;
    switch (address & DECODED) {
    case TIMEOUT_AND_ENABLE:
        return (g->timeout_is_bus_error ? UPPER_FLAG : 0) | (g->timeout_is_off ? LOWER_FLAG : 0);
    case COLD_START_AND_CONTROL: return (uint16_t)(cold_start | g->ramsey_control);
    case RAMSEY_VERSION: return (uint16_t)(cold_start | m->model->ramsey_version);
    default: return open_bus;
    }
}

static void write_registers(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    struct fat_gary *g = &m->board.fat_gary;
    unsigned word = address & DECODED;
    if (word == TIMEOUT_AND_ENABLE && lanes & UPPER_LANE)
        g->timeout_is_bus_error = value & UPPER_FLAG;
    if (word == TIMEOUT_AND_ENABLE && lanes & LOWER_LANE)
        g->timeout_is_off = value & LOWER_FLAG;
    if (word == COLD_START_AND_CONTROL && lanes & UPPER_LANE)
        g->is_warm = !(value & UPPER_FLAG);
    if (word == COLD_START_AND_CONTROL && lanes & LOWER_LANE)
        g->ramsey_control = (uint8_t)value;
}

const struct region fat_gary_region = { read_registers, write_registers, PORT_DEVICE, false };
