/* battery_clock.h: the Oki MSM6242B at $DC0000, or in the A3000 and A4000 Ricoh's RP5C01.
 *
 * Sixteen registers of four bits: the time and date as decimal digits, the day of the week, and three of
 * control. It counts emulated seconds from whatever the host or a program last set. Ricoh's shows the
 * same count in another order, and has three more banks: an alarm that is wired to nothing, and RAM. It
 * always counts 24 hours. */
#ifndef BOARD_BATTERY_CLOCK_H
#define BOARD_BATTERY_CLOCK_H

#include "bus/region.h"

enum { RICOH_BANKS = 4, RICOH_BANK_SIZE = 13 };

struct ricoh {
    uint8_t mode; /* but for the bit that lets it count */
    uint8_t banks[(RICOH_BANKS - 1) * RICOH_BANK_SIZE];
};

struct battery_clock {
    int64_t next_second;
    uint8_t digit[16];
    bool carry_held; /* a second ended during HOLD */
    struct ricoh ricoh;
};

struct lor_machine;

void clock_power_on(struct lor_machine *m, const struct battery_clock *before);
void clock_run(struct lor_machine *m, int64_t time);

/* `seconds` counts from the start of 1970, and is not negative. */
void clock_set(struct lor_machine *m, int64_t seconds);

extern const struct region clock_region, ricoh_clock_region, no_clock_region;

#endif
