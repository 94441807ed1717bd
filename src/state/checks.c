#include "state/checks.h"

#include <inttypes.h>
#include <stdio.h>

/* In colour clocks. A few times begin a little before power-on, and a circuit may be a few slots out. */
enum { FIRST_TIME = -(1 << 20), SLACK = 16, LONGEST_FIELD = 1 << 21 };

/* ---- Each value by itself ---- */

static bool lies_within(int64_t value, int64_t least, int64_t most)
{
    return value >= least && value <= most;
}

static bool obeys_rule(const struct field *field, int64_t value, int64_t now)
{
    switch ((enum field_rule)field->rule) {
    case RULE_WITHIN: return lies_within(value, field->least, field->most);
    case RULE_BITS: return !(value & ~field->most);
    case RULE_PAST: return lies_within(value, FIRST_TIME, now + SLACK);
    case RULE_DUE: return value >= now - SLACK;
    case RULE_TIME: return value == NEVER || lies_within(value, FIRST_TIME, LAST_TIME);
    case RULE_ANY: break;
    }
    return true;
}

struct subject {
    const uint8_t *base;
    int64_t now;
};

static bool breaks_rule(const void *context, const struct field *field, size_t base, uint32_t index)
{
    const struct subject *subject = context;
    return field->rule != RULE_ANY &&
           !obeys_rule(field, field_get(field, subject->base + base, index), subject->now);
}

bool fields_are_sound(const struct field *list, const void *base, int64_t now, struct state_fault *fault)
{
    struct subject subject = { base, later(earlier(now, LAST_TIME), 0) };
    struct field_found found;
    if (!fields_find(list, breaks_rule, &subject, &found))
        return true;
    (void)snprintf(fault->text, sizeof fault->text, "%s cannot be %" PRId64, found.path,
                   field_get(found.field, subject.base + found.base, found.index));
    return false;
}

/* ---- The values together ---- */

static bool pace_agrees(const struct lor_machine *m)
{
    const struct cpu *cpu = &m->cpu;
    int64_t latest =
        later(later(cpu->clock, cpu->bus_free_clock), later(cpu->ipl_clock, cpu->fpu.free_clock));
    return (!m->throttle.speed || m->throttle.speed >= SLOWEST_CPU) &&
           (m->pace.shift || latest <= LAST_PACED_CLOCK);
}

/* A 68020 may lag behind a write that it has posted, for as long as a blit keeps that off the bus. */
static bool processor_agrees(const struct lor_machine *m)
{
    const struct cpu *cpu = &m->cpu;
    int64_t lag = m->now - slot_at_clock(&m->pace, cpu->clock),
            fields_owed = m->beam.fields - m->fields_returned;
    int64_t bus_clock = m->processor->has_wide_bus ? later(cpu->clock, cpu->bus_free_clock) : cpu->clock;
    return cpu->model == m->config.cpu && cpu->fpu.model == config_fpu_model(&m->config) &&
           lies_within(slot_at_clock(&m->pace, bus_clock), m->now, m->now + SLACK) &&
           later(cpu->bus_free_clock, cpu->held_clock) <= bus_clock && fields_owed >= 0 &&
           lag / LONGEST_FIELD <= fields_owed;
}

static bool events_agree(const struct lor_machine *m)
{
    int64_t next = NEVER;
    for (unsigned event = 0; event < EVENT_COUNT; event++)
        next = earlier(next, m->events.due[event]);
    return m->events.next == next;
}

static bool beam_agrees(const struct lor_machine *m)
{
    const struct beam *b = &m->beam;
    return lies_within(m->now, b->line_start, b->line_start + b->length) &&
           m->events.due[EVENT_LINE] == b->line_start + b->length && b->line_began <= m->now &&
           b->field_start <= m->now;
}

static bool bitplanes_agree(const struct lor_machine *m)
{
    const struct bitplanes *p = &m->bitplanes;
    struct fetch_mode mode = bitplanes_fetch_mode(m);
    return p->mode.planes == mode.planes && p->mode.group == mode.group && p->mode.bytes == mode.bytes &&
           p->inputs.unit == greater(mode.group, PLANES) && p->sequencer.count < p->inputs.unit &&
           p->done == beam_h(m);
}

static bool blitter_agrees(const struct lor_machine *m)
{
    const struct blitter *b = &m->blitter;
    bool has_words_to_do = b->phase != BLIT_STOPPED && b->phase <= BLIT_WORDS;
    return b->cycle < blitter_pattern(b)->length && b->column < b->width &&
           (b->rows_left || !has_words_to_do);
}

/* Each stage has reached the beam, or a slot further after a write. */
static bool denise_agrees(const struct lor_machine *m)
{
    const struct denise *d = &m->denise;
    int dot = denise_h(m) * SLOT_DOTS;
    int edges = d->screen.dot | d->screen.dots_before | d->shifters.dot | d->raster.left | d->raster.width |
                (d->screen.reveal_dot == NO_DOT ? 0 : d->screen.reveal_dot);
    return dot >= 0 && m->beam.length + d->lead <= LONGEST_LINE &&
           lies_within(d->screen.dot - dot, 0, SLOT_DOTS) &&
           lies_within(d->shifters.dot - SHIFTER_LEAD - dot, 0, SLOT_DOTS) && edges % 2 == 0 &&
           denise_cells_fit(m);
}

static bool audio_agrees(const struct lor_machine *m)
{
    const struct audio_channel *channels = m->paula.audio.channel;
    for (const struct audio_channel *c = channels; c < channels + AUDIO_CHANNELS; c++)
        if ((c->state == AUDIO_HIGH_BYTE || c->state == AUDIO_LOW_BYTE) &&
            c->period_end > m->now + LONGEST_PERIOD + SLACK)
            return false;
    return true;
}

static bool disk_agrees(const struct lor_machine *m)
{
    const struct disk_separator *s = &m->paula.disk.separator;
    return lies_within(s->time, m->now - SLACK, m->now) && s->cell < s->length && s->elapsed < s->bit_time;
}

static bool cias_agree(const struct lor_machine *m)
{
    for (const struct cia *cia = m->board.cia; cia < m->board.cia + COUNT(m->board.cia); cia++)
        if (!lies_within(e_cycle_at(m->now) - cia->cycle, 0, 1) || cia->tod.due <= cia->cycle)
            return false;
    return true;
}

static bool cards_agree(const struct lor_machine *m)
{
    for (unsigned slot = 0; slot < CARD_SLOTS; slot++)
        if (m->board.autoconfig[slot].base &&
            !autoconfig_fits(&m->cards[slot], m->board.autoconfig[slot].base))
            return false;
    return true;
}

static bool inputs_agree(const struct lor_machine *m)
{
    for (unsigned n = 0; n < m->board.input.count; n++)
        if (!input_is_valid(&m->board.input.waiting[n]))
            return false;
    return true;
}

static bool names_are_ended(const struct lor_machine *m)
{
    const struct host_port *port = &m->host_port;
    return memchr(port->name, 0, sizeof port->name) && memchr(port->missing, 0, sizeof port->missing);
}

/* Later ones rely on those before. */
static const struct {
    bool (*agrees)(const struct lor_machine *m);
    const char *part;
} parts[] = {
    { pace_agrees, "the processor's speed" },
    { processor_agrees, "the processor" },
    { events_agree, "the next event" },
    { beam_agrees, "the beam" },
    { bitplanes_agree, "bitplane DMA" },
    { blitter_agrees, "the blitter" },
    { denise_agrees, "Denise" },
    { audio_agrees, "a sound channel" },
    { disk_agrees, "the disk controller" },
    { cias_agree, "a CIA" },
    { cards_agree, "the fast RAM or another board" },
    { inputs_agree, "a waiting input" },
    { names_are_ended, "the program's name" },
};

bool state_is_sound(const struct lor_machine *m, struct state_fault *fault)
{
    if (!fields_are_sound(lor_machine_fields, m, m->now, fault))
        return false;
    for (size_t n = 0; n < COUNT(parts); n++) {
        if (!parts[n].agrees(m)) {
            (void)snprintf(fault->text, sizeof fault->text, "%s is at odds with the rest", parts[n].part);
            return false;
        }
    }
    return true;
}
