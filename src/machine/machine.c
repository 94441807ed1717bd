/* machine.c: a machine's life: creation, power, reset, and the upkeep of what is derived from its state. */
#include "machine/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define TEXT(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

enum { DEFAULT_SAMPLE_RATE = 48000, FULL_SEPARATION = 100 };

const char *lor_version(void)
{
    return VERSION_TEXT(LOR_VERSION_MAJOR, LOR_VERSION_MINOR, LOR_VERSION_PATCH);
}

lor_machine *lor_create(lor_model model)
{
    struct config config;
    if (!config_of_model(&config, model))
        return NULL;
    struct lor_machine *m = calloc(1, sizeof *m);
    if (!m)
        return NULL;
    m->choices = (struct host_choices){
        .shortcuts = true,
        .shortcuts_asked = true,
        .draws = true,
        .mixes = true,
        .sound_filters = true,
        .stereo_separation = FULL_SEPARATION,
        .sample_rate = DEFAULT_SAMPLE_RATE,
    };
    if (!picture_create(m) || !config_apply(m, &config)) {
        lor_destroy(m);
        return NULL;
    }
    return m;
}

void lor_destroy(lor_machine *m)
{
    if (!m)
        return;
    if (m->observer && m->observer->machine_end)
        m->observer->machine_end(m);
    shelf_free(&m->shelf);
    picture_free(m);
    memory_free(m);
    z3_ram_free(&m->z3_ram);
    map_free(&m->map);
    earlier_roms_free(m);
    free(m);
}

const char *lor_error(const lor_machine *m)
{
    return m->error;
}

lor_status machine_fail(struct lor_machine *m, lor_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(m->error, sizeof m->error, format, arguments);
    va_end(arguments);
    return status;
}

void lor_power_cycle(lor_machine *m)
{
    machine_power_on(m);
}

static void forget_plans(struct lor_machine *m)
{
    memset(&m->slots, 0, sizeof m->slots);
    memset(&m->copper_ahead, 0, sizeof m->copper_ahead);
    memset(&m->blit_ahead, 0, sizeof m->blit_ahead);
    memset(&m->audio_ahead, 0, sizeof m->audio_ahead);
}

void machine_power_on(struct lor_machine *m)
{
    bool is_new = m->beam.length == 0;
    struct config config = m->config;
    struct board board = m->board;
    memset(m, 0, MACHINE_STATE_SIZE);
    forget_plans(m);
    memset(&m->clues, 0, sizeof m->clues);
    memset(m->memory.ram, 0, m->memory.ram_size);
    z3_ram_free(&m->z3_ram);
    m->config = config;
    pace_rebuild(m);
    m->cpu_needs_reset = true;
    m->earlier_roms.standing_in = 0;

    cpu_power_on(&m->cpu, config.cpu);
    fpu_power_on(&m->cpu.fpu, config_fpu_model(&config));
    events_power_on(m);
    beam_power_on(m);
    bitplanes_power_on(m);
    blitter_power_on(m);
    denise_power_on(m);
    picture_power_on(m);
    paula_power_on(m);
    board_power_on(m, is_new ? NULL : &board);
    host_port_reset(m);
    machine_rebuild(m);
}

static void pull_reset_line(struct lor_machine *m)
{
    agnus_reset(m);
    denise_reset(m);
    paula_reset(m);
    board_reset(m);
    interrupts_reset(m);
    m->host_port.freezer = (struct freezer){ 0 };
}

void machine_reset_chips(struct lor_machine *m)
{
    clues_note_reset(m);
    pull_reset_line(m);
    board_decode(m);
}

/* The processor may already have run past this moment, so memory is remapped only when it starts again. */
void machine_hold_reset(struct lor_machine *m, bool held)
{
    m->in_reset = held;
    if (!held)
        return;
    m->cpu_needs_reset = true;
    cpu_end_run(&m->cpu);
    pull_reset_line(m);
    host_port_reset(m);
}

void machine_settle(struct lor_machine *m)
{
    dma_settle(m);
    copper_fall_in(m);
    blitter_settle(m);
    bitplanes_settle(m);
    denise_settle(m);
    paula_sync(m);
    board_sync(m);
    cpu_end_run(&m->cpu);
}

void machine_rebuild(struct lor_machine *m)
{
    m->choices.shortcuts = m->choices.shortcuts_asked && !m->observer;
    forget_plans(m);
    events_rebuild(m);
    pace_rebuild(m);
    board_decode(m);
    palette_rebuild(m);
    picture_rebuild(m);
    slots_plan_line(m);
}

void machine_copy_state(struct lor_machine *copy, const struct lor_machine *m)
{
    memcpy(copy, m, MACHINE_STATE_SIZE);
    events_rebuild(copy);
    copy->model = m->model;
    copy->processor = m->processor;
    copy->pace = m->pace;
}

void machine_observe(struct lor_machine *m, struct observer *observer)
{
    m->observer = observer;
    machine_rebuild(m);
}
