/* leavings.c: the rules about what a program has left allocated, open or changed when it returns. */
#include "debug/guard/shared.h"

enum { DMACON_AUDIO = 0x000F, DMACON_SWITCHES = 0x03FF, INTENA_AUDIO = 0x0780, ALL_SWITCHES = 0x7FFF };
enum { MOST_NAMED = 4 };

/* ---- As it runs ---- */

void leavings_begin(struct debugger *d)
{
    const struct lor_machine *m = d->m;
    struct changes *changes = &d->notes.guard.changes;
    *changes = (struct changes){ .dmacon.at_start = m->agnus.dmacon,
                                 .intena.at_start = m->interrupts.intena,
                                 .vbr = m->cpu.vbr };
    for (uint32_t n = 0; n < CPU_VECTORS; n++)
        changes->vectors[n] = long_in_memory(m, 4 * n);
}

void leavings_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    struct changes *changes = &d->notes.guard.changes;
    if (reg != REG_DMACON && reg != REG_INTENA)
        return;
    struct switches *switches = reg == REG_DMACON ? &changes->dmacon : &changes->intena;
    uint16_t before = reg == REG_DMACON ? d->m->agnus.dmacon : d->m->interrupts.intena;
    uint16_t changed = before ^ set_or_clear(before, value);
    switches->changed = is_programs_memory(d, by.address) ? switches->changed | changed
                                                          : switches->changed & (uint16_t)~changed;
    for (unsigned bit = 0; bit < REGISTER_BITS; bit++)
        if (changed >> bit & 1)
            switches->by[bit] = by;
}

/* ---- The machine ---- */

/* To switch on more than was on does no harm, unless it is sound. */
static void check_switches(struct debugger *d, unsigned reg, const struct switches *switches, uint16_t now)
{
    unsigned audio = reg == REG_DMACON ? DMACON_AUDIO : INTENA_AUDIO;
    unsigned needed = (reg == REG_DMACON ? DMACON_SWITCHES : ALL_SWITCHES) & ~audio;
    unsigned off = switches->changed & switches->at_start & ~now & needed;
    unsigned on = switches->changed & ~switches->at_start & now & (reg == REG_DMACON ? audio : 0);
    unsigned bits = off ? off : on;
    if (bits)
        WARN(d, LINT_LEFT_CHANGED, switches->by[__builtin_ctz(bits)],
             "The program returns with %s still %s in %s.\n"
             "Read %sR at the start. At the end write $7FFF, and then that value with bit 15 set.",
             fields_decoded(register_info(reg)->fields, bits).text, off ? "off" : "on",
             register_name(reg).text, register_name(reg).text);
}

static void check_vectors(struct debugger *d)
{
    const struct guard_notes *g = &d->notes.guard;
    for (uint32_t n = 0; n < CPU_VECTORS; n++)
        if (g->changes.vector_sites[n] && long_in_memory(d->m, 4 * n) != g->changes.vectors[n])
            WARN(d, LINT_LEFT_CHANGED, instruction_at(g->changes.vector_sites[n]),
                 "The program returns with the vector at $%02X still set to %s.\n"
                 "Keep the old vector, and put it back with interrupts off.",
                 4 * n, place_name(d, long_in_memory(d->m, 4 * n)).text);
    if (d->m->cpu.vbr != g->changes.vbr && is_programs_memory(d, d->m->cpu.vbr))
        WARN(d, LINT_LEFT_CHANGED, instruction_at(g->latest),
             "The program returns with VBR still at %s.\nPut the old value back.",
             place_name(d, d->m->cpu.vbr).text);
}

static bool belongs_to(const struct debugger *d, const struct program *program, uint32_t address)
{
    struct block block = block_at(d, address);
    return block_is_a_programs(&block) && block.program == program->number;
}

static struct origin site_or_end(const struct debugger *d, uint32_t site)
{
    return instruction_at(site ? site : d->notes.guard.latest);
}

static void check_display(struct debugger *d, const struct program *program)
{
    const struct lor_machine *m = d->m;
    const struct changes *changes = &d->notes.guard.changes;
    if (dma_enabled(m, DMACON_COPEN) && belongs_to(d, program, m->copper.lc[0]))
        WARN(d, LINT_LEFT_CHANGED, last_write(d, REG_COP1LCL)->by,
             "The program returns with the Copper still running its list at %s.\n"
             "Write GfxBase->copinit, at offset 38, to COP1LC.",
             place_name(d, m->copper.lc[0]).text);
    uint32_t view = long_in_memory(m, changes->graphics + GB_ACTI_VIEW);
    if (changes->view_site && view != changes->view && (!view || belongs_to(d, program, view)))
        WARN(d, LINT_LEFT_CHANGED, instruction_at(changes->view_site),
             "The program returns without the system's view on the screen.\n"
             "Keep GfxBase->ActiView, at offset 34, and give it to LoadView at the end.");
}

static bool is_nested(const struct lor_machine *m, uint32_t count)
{
    return (int32_t)exec_field(m, count) >= 0;
}

/* A program that Workbench has started must end with switches forbidden. */
static void check_exec(struct debugger *d, const struct program *program)
{
    const struct lor_machine *m = d->m;
    const struct changes *changes = &d->notes.guard.changes;
    if (is_nested(m, EXEC_ID_NEST_CNT))
        WARN(d, LINT_LEFT_CHANGED, site_or_end(d, changes->disable_site),
             "The program returns with interrupts disabled.\nMatch each Disable with an Enable.");
    if (is_nested(m, EXEC_TD_NEST_CNT) && long_in_memory(m, program->task + PR_CLI))
        WARN(d, LINT_LEFT_CHANGED, site_or_end(d, changes->forbid_site),
             "The program returns with task switches forbidden.\nMatch each Forbid with a Permit.");
    for (unsigned n = 0; n < INT_VECTORS; n++)
        if (belongs_to(d, program, exec_field(m, EXEC_INT_VECTS + n * IV_SIZE + IV_CODE)))
            WARN(d, LINT_LEFT_CHANGED, site_or_end(d, changes->int_vector_site),
                 "The program returns while exec still calls it for interrupt %s.\n"
                 "Give SetIntVector the handler that it returned at first.",
                 fields_decoded(register_info(REG_INTREQR)->fields, 1U << n).text);
}

void leavings_check_machine(struct debugger *d, const struct program *program)
{
    const struct changes *changes = &d->notes.guard.changes;
    check_switches(d, REG_DMACON, &changes->dmacon, d->m->agnus.dmacon);
    check_switches(d, REG_INTENA, &changes->intena, d->m->interrupts.intena);
    check_vectors(d);
    check_display(d, program);
    check_exec(d, program);
}

/* ---- Memory ---- */

/* A cruncher links what it allocates into the list of hunks, for the shell to free. */
bool leavings_go_with_program(const struct debugger *d, const struct program *program,
                              const struct block *block)
{
    uint32_t cli = long_in_memory(d->m, program->task + PR_CLI) << 2;
    uint32_t link = cli ? next_segment(d->m, cli + CLI_MODULE) : program->segments;
    for (unsigned hunk = 0; link && hunk < LOR_MAX_HUNKS; hunk++, link = next_segment(d->m, link))
        if (block_holds(block, link + SEGMENT_CODE))
            return true;
    return false;
}

static bool is_leak(const struct debugger *d, const struct program *program, const struct block *block)
{
    return block->kind == BLOCK_OWN && block->program == program->number && block->call &&
           block->use != USE_POOLED && !leavings_go_with_program(d, program, block);
}

static void check_memory(struct debugger *d, const struct program *program)
{
    const struct block *end = d->holdings.blocks + d->holdings.count;
    for (const struct block *first = d->holdings.blocks; first < end; first++) {
        if (!lint_is_news(d, LINT_LEFT_ALLOCATED, instruction_at(first->site)) || !is_leak(d, program, first))
            continue;
        uint32_t count = 0, bytes = 0;
        for (const struct block *block = first; block < end; block++) {
            bool counts = block->site == first->site && is_leak(d, program, block);
            count += counts;
            bytes += counts ? block->end - block->start : 0;
        }
        lint_give(d, LINT_LEFT_ALLOCATED, instruction_at(first->site),
                  "The program returns without freeing %s from this %s, %s $%06X.\n"
                  "Free all of it on every way out: the system does not.",
                  bytes_name(bytes).text, first->call,
                  count == 1 ? "at" : phrase("in %u blocks from", count).text, first->start);
    }
}

/* ---- What else it holds ---- */

static bool is_left(const struct debugger *d, const struct program *program, const struct held *held)
{
    if (held->program != program->number || !held->by->undo)
        return false;
    return held->by->effect != PATCHES || belongs_to(d, program, long_in_memory(d->m, held->handle + 2));
}

static void check_held(struct debugger *d, const struct program *program, const struct held *first)
{
    const struct guard_notes *g = &d->notes.guard;
    struct phrase names = { "" };
    unsigned count = 0;
    for (const struct held *held = first; held < g->held + g->held_count; held++) {
        if (held->site != first->site || !is_left(d, program, held))
            continue;
        if (held->label[0] && count < MOST_NAMED)
            phrase_add(&names, "%s\"%s\"", names.text[0] ? ", " : " of ", held->label);
        count++;
    }
    WARN(d, (enum lint_rule)first->by->rule, instruction_at(first->site),
         "The program returns without undoing this %s%s%s.\nCall %s on every way out.", first->by->name,
         names.text, count == 1 ? "" : phrase(", called %u times", count).text, first->by->undo);
}

void leavings_check_holdings(struct debugger *d, const struct program *program)
{
    const struct guard_notes *g = &d->notes.guard;
    check_memory(d, program);
    for (const struct held *held = g->held; held < g->held + g->held_count; held++)
        if (is_left(d, program, held))
            check_held(d, program, held);
}
