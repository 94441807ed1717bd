#include "debug/debugger.h"

#include <stdlib.h>

enum { MIDDLE_OF_LINE = 0x80 };

static const struct slot_record free_slot = { .owner = OWNER_NOBODY };

bool field_log_create(struct field_log *log)
{
    log->current = calloc(1, sizeof *log->current);
    log->last = calloc(1, sizeof *log->last);
    return log->current && log->last;
}

void field_log_free(struct field_log *log)
{
    free(log->current);
    free(log->last);
    free(log->pixels);
}

static void begin_field(struct debugger *d)
{
    struct field_record *field = d->log.current;
    field->is_whole = d->m->now == d->m->beam.field_start;
    field->frame = (int32_t)d->m->beam.fields;
    field->start = d->m->now;
    field->raster = d->m->denise.raster;
    field->line_count = field->happening_count = 0;
}

void field_log_restart(struct debugger *d)
{
    struct field_log *log = &d->log;
    log->last->is_whole = false;
    log->last->line_count = 0;
    log->slot = free_slot;
    log->blit_start = 0;
    log->intreq = d->m->interrupts.intreq;
    begin_field(d);
}

/* ---- Happenings ---- */

static void add(struct field_log *log, struct happening_record happening)
{
    if (log->current->happening_count < LOGGED_EVENTS)
        log->current->happenings[log->current->happening_count++] = happening;
}

/* What began in an earlier field is shown from the start of this one. */
static void add_span(struct debugger *d, struct happening_record span)
{
    span.at.time = later(span.at.time, d->log.current->start);
    span.duration = (uint32_t)(d->m->now - span.at.time);
    add(&d->log, span);
}

static void add_handler(struct debugger *d, const struct handler *handler)
{
    add_span(d, (struct happening_record){ .at.time = handler->time,
                                           .by.address = handler->address,
                                           .kind = HAPPENING_HANDLER,
                                           .values[0] = handler->level });
}

void field_log_section(struct debugger *d, const struct open_section *section)
{
    if (section->index < MOST_SECTIONS)
        add_span(d, (struct happening_record){
                        .at = section->start, .kind = HAPPENING_SECTION, .values[0] = section->index });
}

static void follow_beam(struct debugger *d)
{
    struct field_log *log = &d->log;
    if (LIKELY(log->current->frame == (int32_t)d->m->beam.fields))
        return;
    if (log->blit_start)
        add_span(d, log->blit);
    for (unsigned n = 0; n < d->notes.steps.depth; n++)
        add_handler(d, &d->notes.steps.handlers[n]);
    for (unsigned n = 0; n < d->notes.sections.depth; n++)
        field_log_section(d, &d->notes.sections.open[n]);
    struct field_record *finished = log->current;
    finished->end = d->m->now;
    log->current = log->last;
    log->last = finished;
    begin_field(d);
}

static void follow_blitter(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    const struct blitter *b = &m->blitter;
    struct field_log *log = &d->log;
    int64_t running = m->now < b->done_at ? b->start_at : 0;
    if (running == log->blit_start)
        return;
    if (log->blit_start)
        add_span(d, log->blit);
    log->blit_start = running;
    log->blit = (struct happening_record){ .at = moment_now(m),
                                           .by = d->notes.lint.dma.blit,
                                           .kind = HAPPENING_BLIT,
                                           .values = { b->con0, b->con1, b->width, b->height } };
}

void field_log_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    add(&d->log,
        (struct happening_record){ moment_now(d->m), 0, by, HAPPENING_WRITE, { (uint16_t)reg, value } });
}

void field_log_step(struct debugger *d, const struct step *step)
{
    if (step->left)
        add_handler(d, step->left);
}

/* ---- Slots ---- */

/* They are the last slots filed. */
static void mark_refusals(struct field_record *field, unsigned count)
{
    for (unsigned n = field->line_count; n-- > 0 && count;)
        for (unsigned h = field->lines[n].length; h-- > 0 && count; count--)
            field->lines[n].slots[h].cpu_refused = true;
}

/* An observer is told only the first 32 bits. */
static uint64_t fetched_data(const struct lor_machine *m, uint32_t address, unsigned bytes)
{
    uint64_t data = 0;
    for (unsigned byte = 0; byte < bytes; byte += 2)
        data |= (uint64_t)load16(m->memory.ram + ((address | byte) & m->memory.chip_mask)) << (48 - 8 * byte);
    return data;
}

void field_log_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    const struct lor_machine *m = d->m;
    if (!cycle->on_chip_bus)
        return;
    follow_beam(d);
    struct slot_record *slot = &d->log.slot;
    *slot = (struct slot_record){ .data = cycle->value,
                                  .address = cycle->address & ADDRESS_MASK,
                                  .owner = (uint8_t)cycle->user,
                                  .unit = (uint8_t)cycle->unit,
                                  .size = (uint8_t)cycle->size,
                                  .write = cycle->write };
    if (cycle->user == BUS_SPRITE) {
        slot->size = (uint8_t)fetch_bytes(sprite_fetch_mode(m->agnus.fmode));
        slot->is_control = m->sprite_dma.reloading >> cycle->unit & 1;
    }
    if (cycle->user == BUS_SPRITE || cycle->user == BUS_BITPLANE)
        slot->data = fetched_data(m, cycle->address, slot->size);
    if (cycle->waited)
        mark_refusals(d->log.current, cycle->waited);
}

/* A program can move the beam, so slots are filed by the monitor's line and may be missing or run twice. */
static void file_slot(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    struct field_record *field = d->log.current;
    unsigned h = (unsigned)beam_h(m);
    if (m->beam.scan >= LOGGED_LINES || h >= LONGEST_LINE)
        return;
    for (; field->line_count <= m->beam.scan; field->line_count++) {
        struct line_record *line = &field->lines[field->line_count];
        line->v = (uint16_t)(m->beam.v - (m->beam.scan - field->line_count));
        line->time = m->beam.line_start;
        line->length = 0;
    }
    struct line_record *line = &field->lines[m->beam.scan];
    if (h == MIDDLE_OF_LINE || !line->length)
        memcpy(line->colors, m->denise.colors, sizeof line->colors);
    while (line->length <= h)
        line->slots[line->length++] = free_slot;
    line->slots[h] = d->log.slot;
}

void field_log_slot_end(struct debugger *d)
{
    struct field_log *log = &d->log;
    follow_beam(d);
    file_slot(d);
    log->slot = free_slot;
    follow_blitter(d);
    uint16_t raised = d->m->interrupts.intreq & ~log->intreq;
    log->intreq = d->m->interrupts.intreq;
    if (raised)
        add(log,
            (struct happening_record){ .at = d->notes.slot, .kind = HAPPENING_REQUEST, .values[0] = raised });
}

/* ---- Reading it ---- */

const struct field_record *field_log_last(struct debugger *d)
{
    timeline_redraw(d);
    if (d->log.last->is_whole)
        return d->log.last;
    (void)REFUSE(d, "no whole frame has been watched yet");
    return NULL;
}

const struct line_record *field_log_line(struct debugger *d, unsigned v)
{
    const struct field_record *fields[] = { d->log.current, d->log.last };
    for (unsigned n = 0; n < COUNT(fields); n++)
        for (unsigned line = 0; line < fields[n]->line_count; line++)
            if (fields[n]->lines[line].v == v && fields[n]->lines[line].length)
                return &fields[n]->lines[line];
    return NULL;
}
