#include "machine/machine.h"

enum { MEGAHERTZ = 1000000, FASTEST_SYNCHRONOUS = 8 /* clocks to a slot */ };

static int64_t nearest(int64_t dividend, int64_t divisor)
{
    return (dividend + divisor / 2) / divisor;
}

struct pace pace_of(unsigned clocks, unsigned slots)
{
    struct pace pace = { .clocks = (uint16_t)nearest((int64_t)clocks * PACE_SLOTS, slots) };
    if (!(pace.clocks & (pace.clocks - 1)))
        pace.shift = (uint8_t)(__builtin_ctz(pace.clocks) - PACE_BITS);
    return pace;
}

unsigned pace_megahertz(struct pace pace)
{
    return (unsigned)nearest((int64_t)pace.clocks * PAL_CLOCK_RATE, (int64_t)PACE_SLOTS * MEGAHERTZ);
}

/* What people call 7, 14 and 28 MHz comes from the Amiga's own crystal. */
static struct pace pace_at(const struct lor_machine *m, unsigned speed)
{
    for (unsigned ratio = 2; ratio <= FASTEST_SYNCHRONOUS; ratio *= 2)
        if (speed == pace_megahertz(pace_of(ratio, 1)))
            return pace_of(ratio, 1);
    return pace_of(speed * MEGAHERTZ, machine_clock_rate(m));
}

void pace_rebuild(struct lor_machine *m)
{
    if (m->throttle.speed)
        m->pace = (struct pace){ m->throttle.lead, pace_at(m, m->throttle.speed).clocks, .shift = 0 };
    else if (m->config.cpu_speed)
        m->pace = pace_at(m, m->config.cpu_speed);
    else
        m->pace = pace_of(m->processor->clocks, m->processor->colour_clocks);
}

/* The two clocks are tied anew at the end of the processor's last bus cycle. */
lor_status lor_throttle(lor_machine *m, int speed)
{
    if (speed < SLOWEST_CPU || speed > FASTEST_CPU)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "the processor's speed must be from %d to %d MHz",
                            SLOWEST_CPU, FASTEST_CPU);
    if (m->cpu.clock > LAST_PACED_CLOCK)
        return machine_fail(m, LOR_ERROR_UNSUPPORTED, "the machine has run too long to change its speed");
    if (speed == lor_get(m, LOR_PRESENT_SPEED))
        return LOR_OK;
    m->cpu.clock = later(m->cpu.clock, m->cpu.bus_free_clock);
    int64_t slot = slot_at_clock(&m->pace, m->cpu.clock);
    m->throttle.lead = m->cpu.clock * PACE_SLOTS - slot * pace_at(m, (unsigned)speed).clocks;
    m->throttle.speed = (uint16_t)speed;
    machine_rebuild(m);
    return LOR_OK;
}
