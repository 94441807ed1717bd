/* Finding the RAM. The probes leave what it holds as it was, for programs that survive a reset. */
#include "boot/boot.h"
#include "support/chips.h"

enum { BANK = 0x40000, CHIP_LIMIT = 0x200000, SLOW_LIMIT = 0xDC0000 };
enum { MOTHERBOARD_BANK = 0x100000, MOTHERBOARD_LIMIT = 0x7000000 };
enum { PROBED_OFFSET = 0x3F8, LAST_4K = 0x3F000 };
#define PATTERN 0x5AC3963CU

/* A bus with nothing on it may keep the last value written, so two places are written before either is read.
 */
static bool holds_data(uint32_t address)
{
    volatile uint32_t *cell = (volatile uint32_t *)address;
    uint32_t first = cell[0], second = cell[1];
    cell[0] = PATTERN;
    cell[1] = ~PATTERN;
    bool holds = cell[0] == PATTERN && cell[1] == ~PATTERN;
    cell[0] = first;
    cell[1] = second;
    return holds;
}

static bool is_mirror(uint32_t address, uint32_t original)
{
    volatile uint32_t *cell = (volatile uint32_t *)address, *other = (volatile uint32_t *)original;
    uint32_t before = *other;
    *cell = ~*cell;
    bool mirror = *other != before;
    *cell = ~*cell;
    return mirror;
}

uint32_t probe_chip_ram(void)
{
    uint32_t end = BANK;
    while (end < CHIP_LIMIT && holds_data(end + PROBED_OFFSET) &&
           !is_mirror(end + PROBED_OFFSET, PROBED_OFFSET))
        end += BANK;
    return end;
}

/* Where slow RAM is absent the custom chips answer in its place. INTENAR gives them away. */
static bool is_custom_chips(uint32_t bank)
{
    volatile struct Custom *mirror = (volatile struct Custom *)(bank + LAST_4K);
    custom.intena = SET | INTF(SOFTINT);
    bool follows = mirror->intenar == INTF(SOFTINT);
    custom.intena = INTF(SOFTINT);
    return follows && mirror->intenar == 0;
}

uint32_t probe_slow_ram(void)
{
    uint32_t end = SLOW_START;
    while (end < SLOW_LIMIT && !is_custom_chips(end) && holds_data(end + PROBED_OFFSET))
        end += BANK;
    return end == SLOW_START ? 0 : end;
}

uint32_t probe_motherboard_ram(void)
{
    uint32_t start = MOTHERBOARD_END;
    while (start > MOTHERBOARD_LIMIT && holds_data(start - MOTHERBOARD_BANK + PROBED_OFFSET))
        start -= MOTHERBOARD_BANK;
    return start == MOTHERBOARD_END ? 0 : start;
}
