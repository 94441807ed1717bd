#include "board/battery_clock.h"

#include "machine/machine.h"

/* Each number has its units in the register named here, and its tens in the next. */
enum { SECONDS = 0, MINUTES = 2, HOURS = 4, DAY = 6, MONTH = 8, YEAR = 10 };
enum { WEEKDAY = 12, CONTROL_D, CONTROL_E, CONTROL_F };

enum { HOURS_PM = 4, HOURS_TENS = 3 };
enum { D_HOLD = 1, D_ROUND = 8 };
enum { F_RESET = 1, F_STOP = 2, F_24_HOURS = 4 };

/* The bits that each register has. */
static const uint8_t WIDTH[16] = { 15, 7, 15, 7, 15, 7, 15, 3, 15, 1, 15, 15, 7, D_HOLD, 15, 15 };

enum { SECONDS_IN_A_DAY = 86400, AMIGA_EPOCH = 252460800, THURSDAY = 4 };

static unsigned get(const struct battery_clock *c, unsigned field)
{
    return c->digit[field] + 10U * (field == HOURS ? c->digit[field + 1] & HOURS_TENS : c->digit[field + 1]);
}

static void put(struct battery_clock *c, unsigned field, unsigned value)
{
    c->digit[field] = (uint8_t)(value % 10);
    c->digit[field + 1] = (uint8_t)(value / 10);
}

static unsigned get_hour(const struct battery_clock *c)
{
    if (c->digit[CONTROL_F] & F_24_HOURS)
        return get(c, HOURS);
    return get(c, HOURS) % 12 + (c->digit[HOURS + 1] & HOURS_PM ? 12 : 0);
}

static void put_hour(struct battery_clock *c, unsigned hour)
{
    if (c->digit[CONTROL_F] & F_24_HOURS) {
        put(c, HOURS, hour);
        return;
    }
    put(c, HOURS, (hour + 11) % 12 + 1);
    if (hour >= 12)
        c->digit[HOURS + 1] |= HOURS_PM;
}

static unsigned days_in_month(unsigned month, bool leap_year)
{
    if (month == 2)
        return leap_year ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

/* Returns true for a carry. */
static bool advance(struct battery_clock *c, unsigned field, unsigned first, unsigned last)
{
    bool carry = get(c, field) >= last;
    put(c, field, carry ? first : get(c, field) + 1);
    return carry;
}

static void next_minute(struct battery_clock *c)
{
    if (!advance(c, MINUTES, 0, 59))
        return;
    unsigned hour = get_hour(c) + 1;
    put_hour(c, hour < 24 ? hour : 0);
    if (hour < 24)
        return;
    c->digit[WEEKDAY] = (c->digit[WEEKDAY] + 1) % 7;
    if (advance(c, DAY, 1, days_in_month(get(c, MONTH), get(c, YEAR) % 4 == 0)) && advance(c, MONTH, 1, 12))
        advance(c, YEAR, 0, 99);
}

static void next_second(struct battery_clock *c)
{
    if (advance(c, SECONDS, 0, 59))
        next_minute(c);
}

void clock_run(struct lor_machine *m, int64_t time)
{
    struct battery_clock *c = &m->board.clock;
    for (; c->next_second <= time; c->next_second += machine_clock_rate(m)) {
        if (c->digit[CONTROL_F] & (F_RESET | F_STOP))
            continue;
        if (c->digit[CONTROL_D] & D_HOLD)
            c->carry_held = true;
        else
            next_second(c);
    }
}

static bool is_leap_year(unsigned year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static void put_date(struct battery_clock *c, int64_t days)
{
    enum { DAYS_IN_400_YEARS = 146097 };
    c->digit[WEEKDAY] = (uint8_t)((days + THURSDAY) % 7);
    days %= DAYS_IN_400_YEARS;
    unsigned year = 1970;
    unsigned month = 1;
    while (days >= days_in_month(month, is_leap_year(year))) {
        days -= days_in_month(month, is_leap_year(year));
        year += month / 12;
        month = month % 12 + 1;
    }
    put(c, DAY, (unsigned)days + 1);
    put(c, MONTH, month);
    put(c, YEAR, year % 100);
}

void clock_set(struct lor_machine *m, int64_t seconds)
{
    struct battery_clock *c = &m->board.clock;
    unsigned of_day = (unsigned)(seconds % SECONDS_IN_A_DAY);
    put(c, SECONDS, of_day % 60);
    put(c, MINUTES, of_day / 60 % 60);
    put_hour(c, of_day / 3600);
    put_date(c, seconds / SECONDS_IN_A_DAY);
    c->carry_held = false;
    c->next_second = m->now + machine_clock_rate(m);
}

void clock_power_on(struct lor_machine *m, const struct battery_clock *before)
{
    struct battery_clock *c = &m->board.clock;
    if (before) {
        *c = *before;
        c->next_second = m->now + machine_clock_rate(m);
        return;
    }
    *c = (struct battery_clock){ .digit[CONTROL_F] = F_24_HOURS };
    clock_set(m, AMIGA_EPOCH);
}

/* ---- The bus ---- */

static unsigned register_at(uint32_t address)
{
    return address >> 2 & 15;
}

static uint16_t clock_read(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    clock_run(m, m->now);
    return (open_bus & 0xFF00) | m->board.clock.digit[register_at(address)];
}

static void write_control_d(struct battery_clock *c, unsigned value)
{
    if (c->carry_held && !(value & D_HOLD)) {
        c->carry_held = false;
        next_second(c);
    }
    if (value & D_ROUND) {
        if (get(c, SECONDS) >= 30)
            next_minute(c);
        put(c, SECONDS, 0);
    }
}

static void clock_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    struct battery_clock *c = &m->board.clock;
    unsigned reg = register_at(address);
    if (!(lanes & LOWER_LANE))
        return;
    clock_run(m, m->now);
    if (reg == CONTROL_F && c->digit[CONTROL_F] & F_RESET)
        c->next_second = m->now + machine_clock_rate(m);
    c->digit[reg] = value & WIDTH[reg];
    if (reg == CONTROL_D)
        write_control_d(c, value);
}

const struct region clock_region = { clock_read, clock_write, PORT_DEVICE, false };

/* The page answers with its socket empty too. Software looks for a clock by reading back what it has written,
 * so these lines must not float. The value is an A500's. */
static uint16_t read_socket(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    enum { EMPTY_SOCKET = 0x40 };
    (void)m;
    (void)address;
    return (open_bus & 0xFF00) | EMPTY_SOCKET;
}

const struct region no_clock_region = { read_socket, region_write_nothing, PORT_DEVICE, false };

/* ---- Ricoh's registers ---- */

enum { RICOH_WEEKDAY = 6, RICOH_MODE = RICOH_BANK_SIZE, RICOH_TEST, RICOH_RESET };
enum {
    MODE_BANK = 3,
    MODE_ALARM = 4,
    MODE_COUNT = 8,
    RESET_FRACTION = 2,
    ALARM_BANK = 1,
    ALARM_24_HOURS = 10
};

/* The digit of Oki's that a register of the first bank shows. */
static unsigned digit_of(unsigned reg)
{
    return reg < RICOH_WEEKDAY ? reg : reg == RICOH_WEEKDAY ? WEEKDAY : reg - 1;
}

static unsigned ricoh_value(const struct battery_clock *c, unsigned reg)
{
    unsigned bank = c->ricoh.mode & MODE_BANK;
    if (reg >= RICOH_MODE)
        return reg > RICOH_MODE ? 0 : c->ricoh.mode | (c->digit[CONTROL_D] & D_HOLD ? 0 : MODE_COUNT);
    if (bank == ALARM_BANK && reg == ALARM_24_HOURS)
        return 1;
    return bank ? c->ricoh.banks[(bank - 1) * RICOH_BANK_SIZE + reg] : c->digit[digit_of(reg)];
}

static uint16_t ricoh_read(struct lor_machine *m, uint32_t address, uint16_t open_bus)
{
    clock_run(m, m->now);
    return (uint16_t)((open_bus & 0xFF00) | ricoh_value(&m->board.clock, register_at(address)));
}

static void ricoh_write(struct lor_machine *m, uint32_t address, uint16_t value, unsigned lanes)
{
    struct battery_clock *c = &m->board.clock;
    unsigned reg = register_at(address), bank = c->ricoh.mode & MODE_BANK;
    if (!(lanes & LOWER_LANE))
        return;
    clock_run(m, m->now);
    if (reg == RICOH_MODE) {
        c->ricoh.mode = value & (MODE_BANK | MODE_ALARM);
        c->digit[CONTROL_D] = value & MODE_COUNT ? 0 : D_HOLD;
        write_control_d(c, c->digit[CONTROL_D]);
    } else if (reg == RICOH_RESET && value & RESET_FRACTION) {
        c->next_second = m->now + machine_clock_rate(m);
    } else if (reg < RICOH_MODE && bank) {
        c->ricoh.banks[(bank - 1) * RICOH_BANK_SIZE + reg] = value & 15;
    } else if (reg < RICOH_MODE) {
        c->digit[digit_of(reg)] = value & WIDTH[digit_of(reg)];
    }
}

const struct region ricoh_clock_region = { ricoh_read, ricoh_write, PORT_DEVICE, false };
