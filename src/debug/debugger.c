#include "debug/debugger.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { LINE_SIZE = 512, FIRST_CAPACITY = 64 };

static struct debugger *observer_of(const struct lor_machine *m)
{
    return (struct debugger *)m->observer;
}

/* ---- The machine's reports ---- */

static void on_bus_cycle(struct lor_machine *m, const struct bus_cycle *cycle)
{
    struct debugger *d = observer_of(m);
    debugger_follow(d);
    if (cycle->user == BUS_CPU && cycle->on_chip_bus)
        d->notes.steps.waited += cycle->waited;
    field_log_cycle(d, cycle);
    if (carries_no_data(cycle->user, cycle->unit))
        return;
    lint_bus_cycle(d, cycle);
    guard_bus_cycle(d, cycle);
    if (cycle->write && cycle->user == BUS_CPU)
        sections_cpu_write(d, cycle);
    if (d->breaks.count)
        breaks_bus_cycle(d, cycle);
}

static void on_register_write(struct lor_machine *m, unsigned reg, uint16_t value, enum bus_user writer)
{
    struct debugger *d = observer_of(m);
    struct origin by = debugger_origin(d, writer);
    d->notes.written[reg / 2] = (struct written){ by, moment_now(m), value, true };
    field_log_write(d, reg, value, by);
    lint_register_write(d, reg, value, by);
    guard_register_write(d, reg, value, by);
    breaks_register_write(d, reg, value, by);
}

static void on_slot_end(struct lor_machine *m)
{
    struct debugger *d = observer_of(m);
    debugger_follow(d);
    struct moment before = d->notes.slot;
    d->notes.slot = moment_now(m);
    field_log_slot_end(d);
    lint_slot_end(d, before.frame != d->notes.slot.frame);
    sections_slot_end(d);
    breaks_slot_end(d, before);
}

static bool on_instruction_end(struct lor_machine *m)
{
    struct debugger *d = observer_of(m);
    debugger_follow(d);
    struct step step = steps_finish(d);
    if (m->host_port.segments != d->symbols.segments)
        symbols_place(d);
    field_log_step(d, &step);
    lint_step(d, &step);
    guard_step(d, &step);
    sections_step(d, &step);
    if (d->timeline.replaying)
        return timeline_step(d, &step);
    profile_step(d, &step);
    lines_step(d, &step);
    return breaks_step(d, &step);
}

static void on_input(struct lor_machine *m, int64_t time, lor_input_kind kind, int unit, int64_t value)
{
    struct debugger *d = observer_of(m);
    debugger_follow(d);
    timeline_note_input(d, (struct past_input){ d->notes.steps.count, time, value, kind, unit });
}

static void on_host_write(struct lor_machine *m, uint32_t address, size_t size)
{
    guard_host_write(observer_of(m), address, size);
}

static void on_machine_end(struct lor_machine *m)
{
    struct debugger *d = observer_of(m);
    symbols_free(&d->symbols);
    lines_free(&d->lines);
    holdings_free(&d->holdings);
    timeline_forget(&d->timeline);
    field_log_free(&d->log);
    profile_free(&d->profile);
    if (d->still) {
        free(d->still->memory.ram);
        z3_ram_free(&d->still->z3_ram);
        map_free(&d->still->map);
    }
    free(d->still);
    free(d->probe);
    free(d);
}

/* ---- What the parts share ---- */

struct debugger *debugger_of(const struct lor_machine *m)
{
    return m->observer && m->observer->slot_end == on_slot_end ? observer_of(m) : NULL;
}

static void start_afresh(struct debugger *d)
{
    memset(&d->notes, 0, sizeof d->notes);
    d->notes.slot = moment_now(d->m);
    d->notes.slot.time--;
    d->notes.slot.h -= d->notes.slot.h > 0;
    d->shows_still = false;
    steps_begin(d);
    lint_begin(d);
    guard_begin(d);
    timeline_forget(&d->timeline);
    field_log_restart(d);
}

void debugger_follow(struct debugger *d)
{
    if (UNLIKELY(d->m->now != d->notes.slot.time + 1))
        start_afresh(d);
}

struct debugger *debugger_ready(const struct lor_machine *m)
{
    struct debugger *d = debugger_of(m);
    if (d)
        debugger_follow(d);
    if (d && d->symbols.segments != m->host_port.segments)
        symbols_place(d);
    return d;
}

struct origin debugger_origin(const struct debugger *d, enum bus_user user)
{
    if (user == BUS_COPPER)
        return (struct origin){ (d->m->copper.pc - 4) & ADDRESS_MASK, true };
    return (struct origin){ d->notes.steps.address, false };
}

void debugger_say(struct debugger *d, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (size_t length = strlen(line); length && line[length - 1] == ' ';)
        line[--length] = '\0';
    d->print(d->user, LOR_DEBUG_REPLY, line);
}

void debugger_take_still(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    uint8_t *ram = realloc(d->still->memory.ram, m->memory.ram_size);
    if (ram)
        d->still->memory.ram = ram;
    d->shows_still = ram && map_reserve(&d->still->map, m->processor->address_lines) &&
                     z3_ram_copy(&d->still->z3_ram, &m->z3_ram);
    if (!d->shows_still)
        return;
    machine_copy_state(d->still, m);
    d->still->earlier_roms = m->earlier_roms;
    d->still->memory = m->memory;
    d->still->memory.ram = memcpy(ram, m->memory.ram, m->memory.ram_size);
    cards_fit(d->still);
    board_decode(d->still);
    d->still_slot = d->notes.slot;
    memcpy(d->still_written, d->notes.written, sizeof d->still_written);
}

void *array_grow(void *array, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return array;
    size_t wanted = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    array = realloc(array, wanted * item_size);
    if (array)
        *capacity = wanted;
    return array;
}

/* ---- The public calls ---- */

lor_status lor_debug_begin(lor_machine *m, lor_debug_printer *print, void *user)
{
    if (m->observer || !print)
        return machine_fail(m, LOR_ERROR_ARGUMENT, "a debugger needs a printer, and a machine that has none");
    struct debugger *d = calloc(1, sizeof *d);
    if (!d)
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the debugger");
    d->observer = (struct observer){ .bus_cycle = on_bus_cycle,
                                     .register_write = on_register_write,
                                     .slot_end = on_slot_end,
                                     .instruction_end = on_instruction_end,
                                     .input = on_input,
                                     .host_write = on_host_write,
                                     .machine_end = on_machine_end };
    d->m = m;
    d->print = print;
    d->user = user;
    d->still = calloc(1, sizeof *d->still);
    d->probe = calloc(1, sizeof *d->probe);
    machine_observe(m, &d->observer);
    if (!d->still || !d->probe || !field_log_create(&d->log)) {
        lor_debug_end(m);
        return machine_fail(m, LOR_ERROR_MEMORY, "there is not enough memory for the debugger");
    }
    start_afresh(d);
    return LOR_OK;
}

void lor_debug_end(lor_machine *m)
{
    if (!debugger_of(m))
        return;
    on_machine_end(m);
    machine_observe(m, NULL);
}

bool lor_debug_run(lor_machine *m, int64_t time)
{
    struct debugger *d = debugger_of(m);
    if (!d)
        return lor_run_until(m, time);
    if (d->breaks.stop.kind != LOR_STOP_NONE)
        return false;
    debugger_follow(d);
    timeline_keep_up(d);
    int64_t fields = m->fields_returned;
    lor_run_until(m, time);
    if (d->breaks.stop.kind == LOR_STOP_FAULT)
        timeline_undo_fault(d);
    return m->fields_returned > fields;
}

void lor_debug_set_judge(lor_machine *m, lor_debug_judge *judge, void *user)
{
    struct debugger *d = debugger_of(m);
    if (!d)
        return;
    d->breaks.judge = judge;
    d->breaks.judge_user = user;
}

int64_t lor_debug_get(const lor_machine *m, lor_debug_property property)
{
    const struct debugger *d = debugger_of(m);
    if (!d)
        return -1;
    switch (property) {
    case LOR_DEBUG_STOP: return d->breaks.stop.kind;
    case LOR_DEBUG_STOP_BREAK: return d->breaks.stop.number;
    case LOR_DEBUG_STOP_DETAIL: return d->breaks.stop.detail;
    case LOR_DEBUG_NEWEST_BREAK: return d->breaks.newest;
    case LOR_DEBUG_WARNINGS: return d->lint.warnings;
    case LOR_DEBUG_VIEW_FRAME: return d->log.last->frame;
    case LOR_DEBUG_TOP_LINE: return d->log.last->raster.first_line;
    case LOR_DEBUG_NEWEST_LINE: return d->breaks.newest_line;
    case LOR_DEBUG_WARNING_PLACE: return d->lint.latest_place;
    }
    return -1;
}
