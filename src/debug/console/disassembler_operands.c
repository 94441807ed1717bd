#include "debug/console/disassembler_operands.h"

uint32_t dis_next_word(struct decoder *d)
{
    return d->result.words < LONGEST_INSTRUCTION ? d->words[d->result.words++] : 0;
}

uint32_t dis_next_long(struct decoder *d)
{
    uint32_t high = dis_next_word(d);
    return high << 16 | dis_next_word(d);
}

uint32_t dis_next_address(const struct decoder *d)
{
    return d->address + 2 * d->result.words;
}

void dis_put_unsigned(struct decoder *d, uint32_t number)
{
    PUT(d, number < 10 ? "%u" : "$%X", number);
}

void dis_put_signed(struct decoder *d, int32_t number)
{
    PUT(d, "%s", number < 0 ? "-" : "");
    dis_put_unsigned(d, number < 0 ? 0 - (uint32_t)number : (uint32_t)number);
}

void dis_put_address(struct decoder *d, uint32_t address)
{
    d->result.has_address = true;
    d->result.address = address;
    PUT(d, "$%X", address);
}

void dis_put_register(struct decoder *d, unsigned number)
{
    PUT(d, "%c%u", number & 8 ? 'a' : 'd', number & 7);
}

/* A long one may well be an address. */
void dis_put_immediate(struct decoder *d)
{
    enum { LOWEST_LIKELY_ADDRESS = 0x400 };
    uint32_t value = d->size == 4 ? dis_next_long(d) : dis_next_word(d) & (d->size == 1 ? 0xFF : 0xFFFF);
    uint32_t highest = d->set >= SET_68030 ? INT32_MAX : 0xFFFFFF;
    if (d->size == 4 && value >= LOWEST_LIKELY_ADDRESS && value <= highest)
        dis_put_address(d, value);
    else
        dis_put_unsigned(d, value);
}

/* ---- Effective addresses ---- */

enum {
    INDEX_LONG = 0x0800,
    FULL_FORMAT = 0x0100,
    NO_BASE = 0x0080,
    NO_INDEX = 0x0040,
    POSTINDEXED = 0x0004,
    PC = -1
};

static void put_index(struct decoder *d, unsigned extension)
{
    unsigned scale = d->set >= SET_68020 ? extension >> 9 & 3 : 0;
    PUT(d, ",");
    dis_put_register(d, extension >> 12);
    PUT(d, extension & INDEX_LONG ? ".l" : ".w");
    if (scale)
        PUT(d, "*%u", 1U << scale);
}

/* A size field of 1 is none, 2 a word and 3 a long word. */
int32_t dis_next_displacement(struct decoder *d, unsigned size)
{
    return size == 3 ? (int32_t)dis_next_long(d) : size == 2 ? (int16_t)dis_next_word(d) : 0;
}

static void put_full_index(struct decoder *d, int base, uint32_t pc, unsigned extension)
{
    unsigned indirection = extension & 3;
    bool indexed = !(extension & NO_INDEX), after = indirection && extension & POSTINDEXED;
    int32_t displacement = dis_next_displacement(d, extension >> 4 & 3);
    PUT(d, indirection ? "([" : "(");
    if (base == PC && !(extension & NO_BASE))
        dis_put_address(d, pc + (uint32_t)displacement);
    else
        dis_put_signed(d, displacement);
    PUT(d, extension & NO_BASE ? ",z" : ",");
    PUT(d, base == PC ? "pc" : "a%d", base);
    if (indexed && !after)
        put_index(d, extension);
    PUT(d, "%s", indirection ? "]" : "");
    if (indexed && after)
        put_index(d, extension);
    if (indirection > 1) {
        PUT(d, ",");
        dis_put_signed(d, dis_next_displacement(d, indirection));
    }
    PUT(d, ")");
}

/* Before the 68020, the bits for the scale and the full format are ignored. */
static void put_indexed(struct decoder *d, int base)
{
    uint32_t pc = dis_next_address(d), extension = dis_next_word(d);
    if (extension & FULL_FORMAT && d->set >= SET_68020) {
        put_full_index(d, base, pc, extension);
        return;
    }
    if (base == PC)
        dis_put_address(d, pc + (uint32_t)(int8_t)extension);
    else
        dis_put_signed(d, (int8_t)extension);
    PUT(d, base == PC ? "(pc" : "(a%d", base);
    put_index(d, extension);
    PUT(d, ")");
}

unsigned dis_mode_bit(unsigned mode, unsigned reg)
{
    return 1U << (mode < 7 ? mode : 7 + reg);
}

void dis_put_effective_address(struct decoder *d, unsigned mode, unsigned reg)
{
    uint32_t pc = dis_next_address(d);
    switch (dis_mode_bit(mode, reg)) {
    case DN: PUT(d, "d%u", reg); break;
    case AN:
        PUT(d, "a%u", reg);
        d->valid &= d->size != 1;
        break;
    case INDIRECT: PUT(d, "(a%u)", reg); break;
    case POSTINCREMENT: PUT(d, "(a%u)+", reg); break;
    case PREDECREMENT: PUT(d, "-(a%u)", reg); break;
    case DISPLACED:
        dis_put_signed(d, (int16_t)dis_next_word(d));
        PUT(d, "(a%u)", reg);
        break;
    case INDEXED: put_indexed(d, (int)reg); break;
    case SHORT_ADDRESS:
        dis_put_address(d, (uint32_t)(int16_t)dis_next_word(d));
        PUT(d, ".w");
        break;
    case LONG_ADDRESS: dis_put_address(d, dis_next_long(d)); break;
    case PC_DISPLACED:
        dis_put_address(d, pc + (uint32_t)(int16_t)dis_next_word(d));
        PUT(d, "(pc)");
        break;
    case PC_INDEXED: put_indexed(d, PC); break;
    default:
        PUT(d, "#");
        dis_put_immediate(d);
        break;
    }
}

struct phrase dis_register_list(unsigned mask, const char *lower_name)
{
    struct phrase list = phrase("%s", mask ? "" : "#0");
    for (unsigned first = 0, last; first < 16; first = last + 1) {
        const char *name = first < 8 ? lower_name : "a";
        last = first;
        if (!(mask >> first & 1))
            continue;
        while (last % 8 < 7 && mask >> (last + 1) & 1)
            last++;
        phrase_add(&list, "%s%u", name, first % 8);
        if (last > first)
            phrase_add(&list, "-%s%u", name, last % 8);
        phrase_add(&list, "%s", mask >> (last + 1) ? "/" : "");
    }
    return list;
}
