#include "paula/pots.h"

/* Pin n has its data bit, and above that its output enable, at 2n places to the left of these. */
enum { POTGO_START = 0x0001, POTGO_DATLX = 0x0100, POTGO_OUTLX = 0x0200 };

enum { PAL_DUMP_LINES = 8, NTSC_DUMP_LINES = 7, FULL_CHARGE = 256 };

static bool driven(const struct pots *pots, unsigned pin)
{
    return pots->potgo & POTGO_OUTLX << 2 * pin;
}

static bool driven_high(const struct pots *pots, unsigned pin)
{
    return driven(pots, pin) && pots->potgo & POTGO_DATLX << 2 * pin;
}

bool pots_drives_low(const struct pots *pots, unsigned pin)
{
    return driven(pots, pin) && !driven_high(pots, pin);
}

static bool held_low(const struct pots *pots, unsigned pin)
{
    return pots->pin[pin].grounded || pots_drives_low(pots, pin);
}

/* UINT32_MAX if it never will be. */
static uint32_t lines_until_full(const struct pots *pots, unsigned pin)
{
    const struct pot *pot = &pots->pin[pin];
    if (held_low(pots, pin))
        return UINT32_MAX;
    if (driven_high(pots, pin))
        return 0;
    if (pot->paddle == NO_PADDLE)
        return UINT32_MAX;
    return pot->paddle > pot->charge ? (uint32_t)(pot->paddle - pot->charge) : 0;
}

static void charge(struct pots *pots, unsigned pin, uint32_t lines)
{
    struct pot *pot = &pots->pin[pin];
    uint32_t needed = lines_until_full(pots, pin);
    if (pot->counting)
        pot->count = (uint8_t)(pot->count + (lines < needed ? lines : needed));
    if (lines > needed)
        pot->counting = false;

    if (held_low(pots, pin))
        pot->charge = 0;
    else if (driven_high(pots, pin) || lines >= (uint32_t)(FULL_CHARGE - pot->charge))
        pot->charge = FULL_CHARGE;
    else
        pot->charge = (uint16_t)(pot->charge + lines);
}

void pots_catch_up(struct pots *pots)
{
    uint32_t dumping = pots->lines < pots->dump_lines ? pots->lines : pots->dump_lines;
    uint32_t lines = pots->lines - dumping;
    pots->dump_lines = (uint8_t)(pots->dump_lines - dumping);
    pots->lines = 0;
    for (unsigned pin = 0; lines && pin < POT_PINS; pin++)
        charge(pots, pin, lines);
}

uint16_t pots_read_counters(struct pots *pots, unsigned port)
{
    pots_catch_up(pots);
    const struct pot *pair = &pots->pin[port ? 2 : 0];
    return (uint16_t)(pair[1].count << 8 | pair[0].count);
}

/* With no paddle a pin reads high, as it does under the pull-up resistors of a mouse. */
static bool pin_level(const struct pots *pots, unsigned pin)
{
    if (held_low(pots, pin))
        return false;
    if (driven_high(pots, pin))
        return true;
    return !pots->dump_lines && pots->pin[pin].charge >= pots->pin[pin].paddle;
}

uint16_t pots_read_potgor(struct pots *pots)
{
    pots_catch_up(pots);
    unsigned value = 0;
    for (unsigned pin = 0; pin < POT_PINS; pin++)
        if (pin_level(pots, pin))
            value |= POTGO_DATLX << 2 * pin;
    return (uint16_t)value;
}

void pots_write_potgo(struct pots *pots, uint16_t value, bool ntsc)
{
    pots_catch_up(pots);
    pots->potgo = value;
    if (!(value & POTGO_START))
        return;
    pots->dump_lines = ntsc ? NTSC_DUMP_LINES : PAL_DUMP_LINES;
    for (unsigned pin = 0; pin < POT_PINS; pin++) {
        pots->pin[pin].charge = 0;
        pots->pin[pin].count = 0;
        pots->pin[pin].counting = true;
    }
}

void pots_set_paddle(struct pots *pots, unsigned pin, int lines)
{
    pots_catch_up(pots);
    pots->pin[pin].paddle = (int16_t)lines;
}

void pots_set_button(struct pots *pots, unsigned pin, bool pressed)
{
    pots_catch_up(pots);
    pots->pin[pin].grounded = pressed;
}

void pots_power_on(struct pots *pots)
{
    *pots = (struct pots){ 0 };
    for (unsigned pin = 0; pin < POT_PINS; pin++)
        pots->pin[pin].paddle = NO_PADDLE;
}
