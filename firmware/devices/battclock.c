/* battclock.resource, on the Oki or Ricoh clock at $DC0000. Its registers hold a decimal digit each. */
#include "boot/modules.h"
#include "devices/resources.h"
#include "utility/utility.h"

enum { CLOCK_ADDRESS = 0xDC0000, REGISTER_SPACING = 4, DIGIT = 15 };
enum { SECONDS = 0, MINUTES = 2, HOURS = 4, CONTROL_D = 13, CONTROL_F = 15 };
enum { MONTH = 2, YEAR = 4 }; /* from the day */
enum { F_24_HOURS = 4 };

/* Where the two differ: registers, and the values of register D. */
struct chip {
    uint8_t day, weekday;
    uint8_t hold, count;
};

static const struct chip oki = { 6, 12, 1, 0 }, ricoh = { 7, 6, 0, 8 };

extern const void *const battclock_calls[];

static volatile uint8_t *digit(int number)
{
    return (volatile uint8_t *)CLOCK_ADDRESS + number * REGISTER_SPACING + REGISTER_SPACING - 1;
}

static uint16_t read_number(int units)
{
    return (*digit(units) & DIGIT) + 10 * (*digit(units + 1) & DIGIT);
}

static void write_number(int units, uint16_t value)
{
    *digit(units) = value % 10;
    *digit(units + 1) = value / 10 % 10;
}

/* Ricoh's register F cannot be read, and the bit means nothing to it. */
static const struct chip *stop_clock(void)
{
    if (!(*digit(CONTROL_F) & F_24_HOURS))
        *digit(CONTROL_F) = F_24_HOURS;
    const struct chip *chip = *digit(CONTROL_F) & F_24_HOURS ? &oki : &ricoh;
    *digit(CONTROL_D) = chip->hold;
    return chip;
}

/* A machine without a clock gives nonsense, and so 0. */
uint32_t ReadBattClock(void)
{
    const struct chip *chip = stop_clock();
    struct ClockData date = { read_number(SECONDS),
                              read_number(MINUTES),
                              read_number(HOURS),
                              read_number(chip->day),
                              read_number(chip->day + MONTH),
                              calendar_full_year(read_number(chip->day + YEAR)),
                              0 };
    *digit(CONTROL_D) = chip->count;
    return CheckDate(&date);
}

void WriteBattClock(uint32_t seconds)
{
    struct ClockData date;
    Amiga2Date(seconds, &date);
    *digit(CONTROL_F) = F_24_HOURS;
    const struct chip *chip = stop_clock();
    write_number(SECONDS, date.sec);
    write_number(MINUTES, date.min);
    write_number(HOURS, date.hour);
    write_number(chip->day, date.mday);
    write_number(chip->day + MONTH, date.month);
    write_number(chip->day + YEAR, date.year);
    *digit(chip->weekday) = date.wday;
    *digit(CONTROL_D) = chip->count;
}

void ResetBattClock(void)
{
    WriteBattClock(0);
}

const struct module battclock_module = { "battclock.resource", NT_RESOURCE, battclock_calls,
                                         sizeof(struct Library), NULL };
ON_DEMAND(battclock_module);
