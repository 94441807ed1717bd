/* Autoconfiguration. One board at a time answers at $E80000, until it is given an address. */
#include "expansion/expansion.h"

enum { MEMORY_SLOTS = 0x20, MEMORY_SLOTS_END = 0xA0, IO_SLOTS = 0xE9, IO_SLOTS_END = 0xF0 };
enum { EC_BASE_ADDRESS = 0x12, EC_SHUT_UP = 0x13, MOST_BOARDS = 16, FAST_PRIORITY = 10 };

enum { Z3_SPACE = 0x40000000, Z3_SPACE_SIZE = 0x40000000, SMALLEST_EXTENDED_BOARD = 0x1000000 };
enum { EC_Z3_BASE = 0x11, Z3_PRIORITY = 20 };

static void mark_slots(uint32_t first, uint32_t count, bool taken)
{
    for (uint32_t slot = first; slot < SLOT_COUNT && slot - first < count; slot++) {
        uint8_t *byte = &SysBase->expansion->slots_taken[slot / 8], bit = 1 << slot % 8;
        *byte = taken ? *byte | bit : *byte & ~bit;
    }
}

/* The first free run whose start lies `offset` beyond a multiple of its length. */
static int32_t take_slots(uint32_t start, uint32_t end, uint32_t count, uint32_t offset)
{
    for (uint32_t slot = start, run = 0; count && slot < end; slot++) {
        if (SysBase->expansion->slots_taken[slot / 8] & 1 << slot % 8)
            run = 0;
        else if (run || slot % count == offset % count)
            run++;
        if (run == count) {
            mark_slots(slot + 1 - count, count, true);
            return slot + 1 - count;
        }
    }
    return NO_SLOT;
}

int32_t AllocExpansionMem(uint32_t count, uint32_t offset)
{
    Forbid();
    int32_t slot = take_slots(IO_SLOTS, IO_SLOTS_END, count, offset);
    if (slot == NO_SLOT)
        slot = take_slots(MEMORY_SLOTS, MEMORY_SLOTS_END, count, offset);
    Permit();
    return slot;
}

void FreeExpansionMem(uint32_t first, uint32_t count)
{
    mark_slots(first, count, false);
}

static uint32_t slots_needed(uint8_t type)
{
    return 1 << ((type - 1) & ERT_MEMMASK);
}

/* Boards of 4M and 8M are aligned to the start of the space, which is not a multiple of their size. */
int32_t AllocBoardMem(uint8_t type)
{
    return AllocExpansionMem(slots_needed(type), MEMORY_SLOTS);
}

void FreeBoardMem(uint32_t first, uint8_t type)
{
    FreeExpansionMem(first, slots_needed(type));
}

/* A byte is the upper nibbles of two words. */
uint32_t ReadExpansionByte(const volatile uint8_t *space, uint32_t offset)
{
    return (space[4 * offset] & 0xF0) | space[4 * offset + 2] >> 4;
}

/* A board acts on the second write. */
void WriteExpansionByte(volatile uint8_t *space, uint32_t offset, uint8_t byte)
{
    space[4 * offset + 2] = byte << 4;
    space[4 * offset] = byte;
}

/* All but the first byte are inverted. */
int32_t ReadExpansionRom(const volatile uint8_t *space, struct ConfigDev *board)
{
    struct ExpansionRom *rom = &board->cd_Rom;
    for (size_t i = 0; i < sizeof *rom; i++)
        ((uint8_t *)rom)[i] = ReadExpansionByte(space, i) ^ (i ? 0xFF : 0);
    bool present = (rom->er_Type & ERT_TYPEMASK) >= ERT_ZORROIII && !rom->er_Reserved03 &&
                   rom->er_Manufacturer && rom->er_Manufacturer != UINT16_MAX;
    return present ? EE_OK : EE_NOBOARD;
}

static bool is_zorro_iii(const struct ConfigDev *board)
{
    return (board->cd_Rom.er_Type & ERT_TYPEMASK) == ERT_ZORROIII;
}

static int32_t shut_up(volatile uint8_t *space, struct ConfigDev *board)
{
    WriteExpansionByte(space, EC_SHUT_UP, 0);
    board->cd_Flags |= CDF_SHUTUP;
    return EE_NOEXPANSION;
}

/* How far the boards so far reach into the space. */
static uint32_t z3_space_taken(void)
{
    uint32_t taken = 0;
    FOR_EACH(struct ConfigDev, board, &SysBase->expansion->boards)
        if ((uint32_t)board->cd_BoardAddr >= Z3_SPACE)
            taken = MAX(taken, (uint32_t)board->cd_BoardAddr + board->cd_BoardSize - Z3_SPACE);
    return taken;
}

/* Such a board lies at a multiple of its size, and takes its address as one word. */
static int32_t configure_zorro_iii(volatile uint8_t *space, struct ConfigDev *board)
{
    const struct ExpansionRom *rom = &board->cd_Rom;
    uint32_t size = rom->er_Flags & ERFF_EXTENDED
                        ? (uint32_t)SMALLEST_EXTENDED_BOARD << (rom->er_Type & ERT_MEMMASK)
                        : slots_needed(rom->er_Type) << E_SLOTSHIFT;
    uint32_t offset = (z3_space_taken() + size - 1) & -size;
    if (!(SysBase->AttnFlags & AFF_68030) || offset + size > Z3_SPACE_SIZE)
        return shut_up(space, board);
    *(volatile uint16_t *)(space + 4 * EC_Z3_BASE) = (Z3_SPACE + offset) >> E_SLOTSHIFT;
    board->cd_Flags |= CDF_CONFIGME;
    board->cd_BoardAddr = (uint8_t *)Z3_SPACE + offset;
    board->cd_BoardSize = size;
    return EE_OK;
}

int32_t ConfigBoard(volatile uint8_t *space, struct ConfigDev *board)
{
    const struct ExpansionRom *rom = &board->cd_Rom;
    if (is_zorro_iii(board))
        return configure_zorro_iii(space, board);
    uint32_t count = slots_needed(rom->er_Type);
    int32_t slot = (rom->er_Type & ERTF_MEMLIST) || (rom->er_Flags & ERFF_MEMSPACE)
                       ? take_slots(MEMORY_SLOTS, MEMORY_SLOTS_END, count, MEMORY_SLOTS)
                       : AllocBoardMem(rom->er_Type);
    if (slot == NO_SLOT)
        return shut_up(space, board);
    WriteExpansionByte(space, EC_BASE_ADDRESS, slot);
    board->cd_Flags |= CDF_CONFIGME;
    board->cd_SlotAddr = slot;
    board->cd_SlotSize = count;
    board->cd_BoardAddr = (uint8_t *)(slot << E_SLOTSHIFT);
    board->cd_BoardSize = count << E_SLOTSHIFT;
    return EE_OK;
}

static void put_to_use(struct ConfigDev *board)
{
    if (board->cd_Rom.er_Type & ERTF_MEMLIST) {
        memory_add_own(board->cd_BoardAddr, board->cd_BoardSize, MEMF_FAST,
                       is_zorro_iii(board) ? Z3_PRIORITY : FAST_PRIORITY);
        board->cd_Flags &= ~CDF_CONFIGME;
    }
    if (board->cd_Rom.er_Type & ERTF_DIAGVALID)
        board_rom_load(board);
}

int32_t ConfigChain(volatile uint8_t *space)
{
    for (int count = 0; count < MOST_BOARDS; count++) {
        struct ConfigDev found = { 0 };
        if (ReadExpansionRom(space, &found) != EE_OK)
            break;
        struct ConfigDev *board = AllocConfigDev();
        if (!board)
            return EE_NOMEMORY;
        *board = found;
        board->cd_Rom.er_DiagCopy = NULL;
        AddConfigDev(board);
        if (ConfigBoard(space, board) == EE_OK)
            put_to_use(board);
    }
    return EE_OK;
}
