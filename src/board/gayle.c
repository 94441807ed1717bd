#include "board/gayle.h"

#include "machine/machine.h"

/* Each register fills 4K, and lies in the upper byte. */
enum {
    GAYLE_IDE_START = 0xDA0000,
    GAYLE_IDE_END = 0xDA4000,
    GAYLE_STATUS = 0xDA8000,
    GAYLE_CHANGES = 0xDA9000,
    GAYLE_ENABLE = 0xDAA000,
    GAYLE_CONFIG = 0xDAB000,
    GAYLE_ID = 0xDE1000,
    GAYLE_DECODED = 0xFFF000,
};

enum { BARE_IDE_DECODED = 0xE020, BARE_IDE = 0x2020, BARE_IDE_REQUEST = 0x3020 };

enum { BIT_IDE = 0x80, CONTROL_BITS = 0x03, CONFIG_BITS = 0x0F };

/* A4-A2 choose a drive's register, and A12 its second block of eight. */
static unsigned ide_register_at(uint32_t address)
{
    return (address >> 2 & 7) | (address & 0x1000 ? 8 : 0);
}

static bool is_ide(uint32_t address)
{
    return address >= GAYLE_IDE_START && address < GAYLE_IDE_END;
}

/* Gayle latches the drive's request, and holds level 2 until the program clears the latch. Without
 * Gayle the request goes straight through. */
static void pass_on_interrupt(struct lor_machine *m)
{
    struct gayle *g = &m->board.gayle;
    bool request = ide_interrupt(&g->ide);
    if (request && !g->ide_request)
        g->changes |= BIT_IDE;
    g->ide_request = request;
    bool held = machine_has_gayle(m) ? g->changes & g->enable & BIT_IDE : request;
    if (held != g->requesting)
        interrupts_set_line(m, LINE_GAYLE, held);
    g->requesting = held;
}

void gayle_reset(struct lor_machine *m)
{
    if (m->board.gayle.requesting)
        interrupts_set_line(m, LINE_GAYLE, false);
    m->board.gayle = (struct gayle){ 0 };
    ide_reset(m);
}

void gayle_event(struct lor_machine *m)
{
    ide_event(m);
    pass_on_interrupt(m);
}

static uint8_t next_id_bit(struct lor_machine *m)
{
    struct gayle *g = &m->board.gayle;
    unsigned id = m->model->gayle_id;
    return g->id_bits_read < 8 ? id << g->id_bits_read++ & 0x80 : 0;
}

static uint16_t upper_byte(unsigned byte, uint16_t open_bus)
{
    return (uint16_t)(byte << 8 | (open_bus & 0xFF));
}

static uint16_t read_ide(struct lor_machine *m, unsigned reg, uint16_t open_bus)
{
    uint16_t word = reg == IDE_DATA ? ide_read_data(m) : upper_byte(ide_read(m, reg), open_bus);
    pass_on_interrupt(m);
    return word;
}

static uint16_t gayle_read(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    const struct gayle *g = &m->board.gayle;
    if (is_ide(address & GAYLE_DECODED))
        return read_ide(m, ide_register_at(address), open_bus);
    switch (address & GAYLE_DECODED) {
    case GAYLE_STATUS: return upper_byte(g->card_control | (g->ide_request ? BIT_IDE : 0U), open_bus);
    case GAYLE_CHANGES: return upper_byte(g->changes, open_bus);
    case GAYLE_ENABLE: return upper_byte(g->enable, open_bus);
    case GAYLE_CONFIG: return upper_byte(g->config, open_bus);
    case GAYLE_ID: return upper_byte(next_id_bit(m), open_bus);
    default: return open_bus;
    }
}

static void write_register(struct gayle *g, uint32_t reg, uint8_t value)
{
    switch (reg) {
    case GAYLE_STATUS: g->card_control = value & CONTROL_BITS; break;
    case GAYLE_CHANGES: g->changes = (g->changes & value) | (value & CONTROL_BITS); break; /* a 0 clears */
    case GAYLE_ENABLE: g->enable = value; break;
    case GAYLE_CONFIG: g->config = value & CONFIG_BITS; break;
    case GAYLE_ID: g->id_bits_read = 0; break;
    default: break;
    }
}

static void write_ide(struct lor_machine *m, unsigned reg, uint16_t value)
{
    if (reg == IDE_DATA)
        ide_write_data(m, value);
    else
        ide_write(m, reg, (uint8_t)(value >> 8));
}

static void gayle_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    if (!(lanes & UPPER_LANE))
        return;
    if (!is_ide(address & GAYLE_DECODED))
        write_register(&m->board.gayle, address & GAYLE_DECODED, (uint8_t)(value >> 8));
    else
        write_ide(m, ide_register_at(address), value);
    pass_on_interrupt(m);
}

const struct region gayle_region = { gayle_read, gayle_write, PORT_DEVICE, false };

static uint16_t read_bare_ide(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    if ((uint16_t)address == BARE_IDE_REQUEST)
        return upper_byte(m->board.gayle.ide_request ? BIT_IDE : 0, open_bus);
    return (address & BARE_IDE_DECODED) == BARE_IDE ? read_ide(m, ide_register_at(address), open_bus)
                                                    : open_bus;
}

static void write_bare_ide(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    if (!(lanes & UPPER_LANE) || (address & BARE_IDE_DECODED) != BARE_IDE)
        return;
    write_ide(m, ide_register_at(address), value);
    pass_on_interrupt(m);
}

const struct region bare_ide_region = { read_bare_ide, write_bare_ide, PORT_DEVICE, false };
