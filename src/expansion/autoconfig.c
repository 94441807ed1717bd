#include "expansion/file_board.h"
#include "machine/machine.h"

/* Each byte of the description takes two words, the high nibble first. */
enum {
    ER_TYPE,
    ER_PRODUCT,
    ER_FLAGS,
    ER_MANUFACTURER = 4,
    ER_SERIAL_NUMBER = 6,
    ER_DIAG_VECTOR = 10,
    ER_SIZE = 16
};
enum { EC_Z3_BASE = 0x44, EC_BASE_HIGH = 0x48, EC_BASE_LOW = 0x4A, EC_SHUT_UP = 0x4C, OFFSET_MASK = 0x7E };

enum { TYPE_ZORRO_II = 0xC0, TYPE_ZORRO_III = 0x80, TYPE_FREE_MEMORY = 0x20, TYPE_DIAG_VALID = 0x10 };
enum { FLAG_MEMORY_SPACE = 0x80, FLAG_EXTENDED_SIZE = 0x20, FLAG_ZORRO_III = 0x10 };

/* Commodore set this number aside for boards that have no registered maker. */
enum { MANUFACTURER = 2011 };

enum { SMALLEST_BOARD = 0x10000, SMALLEST_EXTENDED_BOARD = 0x1000000 };
enum { MEMORY_SPACE = 0x200000, MEMORY_SPACE_END = 0xA00000 };
enum { CHAIN_BASE = 0xE80000, IO_SPACE = 0xE90000, IO_SPACE_END = 0xF00000, ZORRO_III_SPACE = 0x10000000 };
#define ZORRO_III_SPACE_END 0x80000000U

static bool lies_within(const struct card *card, uint32_t base, uint32_t start, uint32_t end)
{
    return base >= start && (uint64_t)base + card->size <= end;
}

bool autoconfig_fits(const struct card *card, uint32_t base)
{
    if (!card->size)
        return false;
    if (card->is_zorro_iii)
        return lies_within(card, base, ZORRO_III_SPACE, ZORRO_III_SPACE_END);
    return lies_within(card, base, MEMORY_SPACE, MEMORY_SPACE_END) ||
           (!card->region->is_ram && lies_within(card, base, IO_SPACE, IO_SPACE_END));
}

void autoconfig_map(struct lor_machine *m)
{
    map_device(&m->map, CHAIN_BASE, PAGE_BYTES, &autoconfig_region);
    for (unsigned slot = 0; slot < CARD_SLOTS; slot++) {
        const struct card *card = &m->cards[slot];
        uint32_t base = m->board.autoconfig[slot].base;
        if (base)
            map_memory(&m->map, base, card->size, card->region, card->bytes, card->byte_count);
    }
    z3_ram_map(m);
}

/* CARD_SLOTS once all are done. */
static unsigned answering_slot(const struct lor_machine *m)
{
    unsigned slot = 0;
    while (slot < CARD_SLOTS &&
           (!m->cards[slot].size || m->board.autoconfig[slot].done || file_board_is_idle(m, &m->cards[slot])))
        slot++;
    return slot;
}

/* 1 is 64K, 7 is 4M and 0 is 8M. Extended sizes count from 16M. */
static unsigned size_code(uint32_t size)
{
    if (size >= SMALLEST_EXTENDED_BOARD)
        return (unsigned)__builtin_ctz(size / SMALLEST_EXTENDED_BOARD);
    return (unsigned)(__builtin_ctz(size / SMALLEST_BOARD) + 1) % 8;
}

static unsigned description(const struct card *card, unsigned byte)
{
    switch (byte) {
    case ER_TYPE:
        return (card->is_zorro_iii ? TYPE_ZORRO_III : TYPE_ZORRO_II) |
               (card->region->is_ram ? TYPE_FREE_MEMORY : 0) | (card->boot_rom ? TYPE_DIAG_VALID : 0) |
               size_code(card->size);
    case ER_PRODUCT: return card->product;
    case ER_FLAGS:
        return (card->region->is_ram ? FLAG_MEMORY_SPACE : 0) | (card->is_zorro_iii ? FLAG_ZORRO_III : 0) |
               (card->size >= SMALLEST_EXTENDED_BOARD ? FLAG_EXTENDED_SIZE : 0);
    case ER_MANUFACTURER: return MANUFACTURER >> 8;
    case ER_MANUFACTURER + 1: return MANUFACTURER & 0xFF;
    case ER_SERIAL_NUMBER + 3: return 1;
    case ER_DIAG_VECTOR: return card->boot_rom >> 8;
    case ER_DIAG_VECTOR + 1: return card->boot_rom & 0xFF;
    default: return 0;
    }
}

/* All is inverted but the type and the interrupt register, which follows the description. */
static uint16_t read_chain(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    unsigned slot = answering_slot(m), byte = (address & OFFSET_MASK) / 4;
    if (slot == CARD_SLOTS)
        return open_bus;
    unsigned value = description(&m->cards[slot], byte) ^ (byte == ER_TYPE || byte == ER_SIZE ? 0 : 0xFFU);
    unsigned nibble = address & 2 ? value & 15 : value >> 4;
    return (uint16_t)(nibble << 12 | (open_bus & 0x0FFF));
}

/* A Zorro II board takes its base a nibble at a time, and a Zorro III one as a word. */
static void write_chain(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    unsigned slot = answering_slot(m), offset = address & OFFSET_MASK, nibble = value >> 12;
    if (slot == CARD_SLOTS || !(lanes & UPPER_LANE))
        return;
    const struct card *card = &m->cards[slot];
    struct autoconfig *board = &m->board.autoconfig[slot];
    if (offset == EC_BASE_LOW)
        board->low_nibble = (uint8_t)nibble;
    bool places = offset == (card->is_zorro_iii ? EC_Z3_BASE : EC_BASE_HIGH);
    uint32_t base = (card->is_zorro_iii ? (uint32_t)value : nibble << 4 | board->low_nibble) << 16;
    board->done = places || offset == EC_SHUT_UP;
    if (places && autoconfig_fits(card, base)) {
        board->base = base;
        board_decode(m);
    }
}

const struct region autoconfig_region = { read_chain, write_chain, PORT_DEVICE, false };
