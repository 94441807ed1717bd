#include "machine/machine.h"

enum { INTERRUPT_BITS = 0x7FFF, AUDIO_BITS = 15 * INT_AUD0, READ_DELAY = 1 /* slot */ };

static unsigned level_wanted(const struct interrupts *in)
{
    static const uint8_t level_of_bit[] = { 1, 1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6 };
    unsigned pending = in->intena & in->intreq;
    if (!(in->intena & INT_INTEN) || !pending)
        return 0;
    return level_of_bit[31 - __builtin_clz(pending)];
}

/* The cause came `age` slots ago. */
static void update(struct lor_machine *m, int age)
{
    struct interrupts *in = &m->interrupts;
    if (in->lines & (LINE_CIA_A | LINE_GAYLE))
        in->intreq |= INT_PORTS;
    if (in->lines & LINE_CIA_B)
        in->intreq |= INT_EXTER;

    unsigned level = level_wanted(in);
    if (level == in->level[0])
        return;
    memmove(in->level + 1, in->level, sizeof in->level - sizeof in->level[0]);
    memmove(in->level_from + 1, in->level_from, sizeof in->level_from - sizeof in->level_from[0]);
    in->level[0] = (uint8_t)level;
    in->level_from[0] = later(m->now - age + m->processor->ipl_delay, in->level_from[1]);
    cpu_end_run(&m->cpu);
}

void interrupts_reset(struct lor_machine *m)
{
    m->interrupts.intena = 0;
    m->interrupts.intreq = 0;
    update(m, 0);
}

void interrupts_raise(struct lor_machine *m, unsigned bits, unsigned delay)
{
    if (delay)
        custom_write_late(m, REG_INTREQ, (uint16_t)(SET_CLEAR | bits), delay);
    else
        interrupts_write(m, REG_INTREQ, (uint16_t)(SET_CLEAR | bits));
}

void interrupts_raise_within(struct lor_machine *m, unsigned bits, unsigned delay)
{
    custom_write_late(m, LATE_REQUEST, (uint16_t)bits, delay + READ_DELAY);
}

void interrupts_show(struct lor_machine *m, unsigned bits)
{
    m->interrupts.intreq |= bits & INTERRUPT_BITS;
    update(m, READ_DELAY);
}

void interrupts_set_line(struct lor_machine *m, enum interrupt_line line, bool held)
{
    struct interrupts *in = &m->interrupts;
    in->lines = (uint8_t)(held ? in->lines | line : in->lines & ~line);
    update(m, 0);
}

uint16_t interrupts_read(struct lor_machine *m, unsigned reg)
{
    return reg == REG_INTENAR ? m->interrupts.intena : m->interrupts.intreq;
}

void interrupts_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    uint16_t *bits = reg == REG_INTENA ? &m->interrupts.intena : &m->interrupts.intreq;
    unsigned cleared = reg == REG_INTENA || value & SET_CLEAR ? 0 : *bits & value;
    unsigned audio_cleared = cleared & AUDIO_BITS;
    if (cleared & INT_BLIT)
        blitter_send_late_request(m);
    if (audio_cleared)
        audio_run(m, m->now - 1);
    *bits = set_or_clear(*bits, value) & INTERRUPT_BITS;
    if (audio_cleared)
        audio_interrupts_cleared(m, audio_cleared);
    update(m, 0);
}

static unsigned entry_at(const struct interrupts *in, int64_t time)
{
    unsigned n = 0;
    while (n < IPL_HISTORY - 1 && in->level_from[n] > time)
        n++;
    return n;
}

unsigned interrupts_level_at(const struct lor_machine *m, int64_t time)
{
    return m->interrupts.level[entry_at(&m->interrupts, time)];
}

int64_t interrupts_next_change(const struct lor_machine *m, int64_t time)
{
    unsigned n = entry_at(&m->interrupts, time);
    return n ? m->interrupts.level_from[n - 1] : NEVER;
}
