/* bitplanes.c: the bitplane registers in Agnus, and the vertical window. bitplane_fetch.c does the fetching.
 */
#include "machine/machine.h"

enum { OCS_DDF_BITS = 0xFC, ECS_DDF_BITS = 0xFE, SHORTEST_UNIT = 8 };

static unsigned window_start(const struct bitplanes *p)
{
    return p->diwstrt >> 8 | (p->diwhigh_set ? (p->diwhigh & 7U) << 8 : 0);
}

/* Without DIWHIGH, V8 of the stop line is the opposite of V7. */
static unsigned window_stop(const struct bitplanes *p)
{
    unsigned low = p->diwstop >> 8;
    return low | (p->diwhigh_set ? p->diwhigh & 0x700U : (~low & 0x80) << 1);
}

static void compare_window(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    if (m->beam.v == window_stop(p))
        p->window_open = false;
    else if (m->beam.v == window_start(p))
        p->window_open = true;
    if (p->inputs.enabled != (p->window_open && p->dma_on)) /* a store would stall the plan's comparison */
        p->inputs.enabled = !p->inputs.enabled;
}

struct fetch_mode bitplanes_fetch_mode(const struct lor_machine *m)
{
    unsigned bplcon0 = m->agnus.bplcon0;
    unsigned bytes = fetch_bytes(m->agnus.fmode & FMODE_PLANES);
    unsigned group = 4 * bytes >> bplcon0_resolution(bplcon0, m->config.agnus);
    unsigned planes = bplcon0_planes(bplcon0, m->config.agnus);
    if (planes > group || planes > PLANES)
        planes = 0;
    else if (planes == 7 && m->config.agnus != LOR_AGA)
        planes = 4;
    return (struct fetch_mode){ (uint8_t)planes, (uint8_t)group, (uint8_t)bytes };
}

static bool limits_are_lifted(const struct lor_machine *m)
{
    return m->config.agnus != LOR_OCS && (m->beam.beamcon0 & (BEAMCON0_HARDDIS | BEAMCON0_VARBEAMEN) ||
                                          m->agnus.bplcon0 & (BPLCON0_SHRES | BPLCON0_UHRES));
}

void bitplanes_update(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    p->mode = bitplanes_fetch_mode(m);
    p->inputs.unit = (uint8_t)greater(p->mode.group, SHORTEST_UNIT);
    p->inputs.limited = !limits_are_lifted(m);
    p->sequencer.count &= p->inputs.unit - 1;
    compare_window(m);
    bitplanes_plan(m);
}

void bitplanes_power_on(struct lor_machine *m)
{
    m->bitplanes.inputs.ecs = m->config.agnus != LOR_OCS;
    m->bitplanes.inputs.blind = -1;
    bitplanes_update(m);
}

void bitplanes_begin_line(struct lor_machine *m)
{
    struct bitplanes *p = &m->bitplanes;
    p->done = 0;
    if (UNLIKELY(p->inputs.blind >= 0))
        p->inputs.blind = -1;
    if (m->beam.v == 0)
        p->window_open = false;
    compare_window(m);
}

bool bitplanes_just_fetched(const struct lor_machine *m, unsigned plane)
{
    return m->bitplanes.fetch_time == m->now - 1 && m->bitplanes.fetch_plane == plane;
}

/* A pointer that has just been used is on its way back through the adder, and that overwrites the new value.
 */
void bitplanes_write_pointer(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct bitplanes *p = &m->bitplanes;
    unsigned plane = (reg - REG_BPL1PTH) / POINTER_STRIDE % PLANES;
    bitplanes_fetch_due(m);
    if (bitplanes_just_fetched(m, plane))
        return;
    p->pointers[plane] = pointer_with_half(p->pointers[plane], reg, value);
    bitplanes_plan_ranges(m);
}

void bitplanes_write_modulo(struct lor_machine *m, unsigned reg, uint16_t value)
{
    bitplanes_fetch_due(m);
    m->bitplanes.modulos[reg == REG_BPL2MOD] = (int16_t)(value & ~1);
    bitplanes_plan_ranges(m);
}

/* A slot more than DIWSTRT takes, but the line is compared as soon. */
unsigned bitplanes_diwstop_delay(const struct lor_machine *m)
{
    enum { DELAY = 7 };
    return beam_h(m) + DELAY == m->beam.length ? DELAY - 1 : DELAY;
}

/* On OCS, DMA that comes on is too late for a DDFSTRT in this very slot. */
static void switch_dma(struct lor_machine *m, bool on)
{
    struct bitplanes *p = &m->bitplanes;
    if (!p->dma_on && !p->inputs.ecs)
        p->inputs.blind = (int16_t)beam_h(m);
    p->dma_on = on;
    p->inputs.lost_dma = !on;
}

void bitplanes_write(struct lor_machine *m, unsigned reg, uint16_t value)
{
    struct bitplanes *p = &m->bitplanes;
    int16_t ddf = (int16_t)(value & (p->inputs.ecs ? ECS_DDF_BITS : OCS_DDF_BITS));
    bitplanes_settle(m);
    switch (reg) {
    case LATE_BPLEN: switch_dma(m, value); break;
    case REG_DDFSTRT:
        p->inputs.start = ddf;
        p->inputs.blind = (int16_t)beam_h(m);
        break;
    case REG_DDFSTOP: p->inputs.stop = ddf; break;
    case REG_DIWSTRT:
    case REG_DIWSTOP:
        *(reg == REG_DIWSTRT ? &p->diwstrt : &p->diwstop) = value;
        p->diwhigh_set = false;
        break;
    default:
        p->diwhigh = value;
        p->diwhigh_set = true;
        break;
    }
    compare_window(m);
    bitplanes_plan(m);
}
