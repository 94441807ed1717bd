#include "debug/debugger.h"

/* ---- Counting ---- */

/* The halves of a long word come in either order, so a mark takes effect when its instruction ends. */
void sections_cpu_write(struct debugger *d, const struct bus_cycle *cycle)
{
    struct sections *s = &d->notes.sections;
    for (unsigned n = 0; n < cycle->size; n++) {
        uint32_t address = cycle->address + n, byte = address - HOST_SECTION_BEGIN;
        if (byte < sizeof s->name_address)
            s->name_address[byte] = (uint8_t)(cycle->value >> 8 * (cycle->size - 1 - n));
        s->begins |= byte < sizeof s->name_address;
        s->ends |= address == HOST_SECTION_END;
    }
}

void sections_slot_end(struct debugger *d)
{
    struct sections *s = &d->notes.sections;
    for (struct open_section *open = s->open; open < s->open + s->depth; open++) {
        open->so_far.time++;
        open->so_far.handlers += d->notes.steps.depth > open->handler_depth;
        open->so_far.blitting += d->m->blitter.phase != BLIT_STOPPED;
    }
}

static unsigned section_named(struct debugger *d, uint32_t address)
{
    struct sections *s = &d->notes.sections;
    struct section fresh = { .depth = (uint8_t)s->depth };
    memory_read_text(d->m, address, fresh.name, sizeof fresh.name);
    if (!fresh.name[0])
        memcpy(fresh.name, phrase("$%X", address).text, sizeof fresh.name - 1);
    unsigned index = 0;
    while (index < s->count && strcmp(s->each[index].name, fresh.name) != 0)
        index++;
    if (index == s->count && index < MOST_SECTIONS)
        s->each[s->count++] = fresh;
    return index;
}

/* One that is begun again before its end was never ended, and nor were those inside it. A section for which
 * there is no room still has an end to match. */
static void begin_section(struct debugger *d)
{
    struct sections *s = &d->notes.sections;
    unsigned index = section_named(d, load32(s->name_address)), depth = 0;
    while (depth < s->depth && depth < DEEPEST_SECTION - 1 &&
           (s->open[depth].index != index || index == MOST_SECTIONS))
        depth++;
    s->unmatched += s->depth - depth;
    s->open[depth] = (struct open_section){ .index = (uint8_t)index,
                                            .handler_depth = (uint8_t)d->notes.steps.depth,
                                            .start = moment_now(d->m) };
    s->depth = depth + 1;
}

static void end_section(struct debugger *d)
{
    struct sections *s = &d->notes.sections;
    const struct open_section *open = s->depth ? &s->open[--s->depth] : NULL;
    if (!open || open->index == MOST_SECTIONS) {
        s->unmatched++;
        return;
    }
    struct section *section = &s->each[open->index];
    const struct section_cost *cost = &open->so_far;
    section->shortest = section->runs++ ? earlier(section->shortest, cost->time) : cost->time;
    if (cost->time > section->longest) {
        section->longest = cost->time;
        section->longest_frame = open->start.frame;
    }
    section->sum.time += cost->time;
    section->sum.waiting += cost->waiting;
    section->sum.handlers += cost->handlers;
    section->sum.blitting += cost->blitting;
    field_log_section(d, open);
}

void sections_step(struct debugger *d, const struct step *step)
{
    struct sections *s = &d->notes.sections;
    for (unsigned n = 0; n < s->depth; n++)
        s->open[n].so_far.waiting += step->waited;
    if (s->ends)
        end_section(d);
    if (s->begins)
        begin_section(d);
    s->begins = s->ends = false;
}

/* ---- The table ---- */

static struct phrase in_lines(const struct lor_machine *m, int64_t slots, int64_t runs)
{
    int64_t divisor = runs * m->beam.length, tenths = (10 * slots + divisor / 2) / divisor;
    return phrase("%s.%u", decimal((uint64_t)tenths / 10).text, (unsigned)(tenths % 10));
}

static struct phrase share(int64_t part, int64_t whole)
{
    return percentage((uint64_t)part, (uint64_t)whole);
}

static void print_section(struct debugger *d, const struct section *section)
{
    const struct lor_machine *m = d->m;
    const struct section_cost *sum = &section->sum;
    debugger_say(d, "%6s %7s %7s %7s %7s %8d %9s %6s %10s %7s  %*s%s", decimal((uint64_t)section->runs).text,
                 share(sum->time, section->runs * m->beam.field_length).text,
                 in_lines(m, sum->time, section->runs).text, in_lines(m, section->shortest, 1).text,
                 in_lines(m, section->longest, 1).text, (int)section->longest_frame,
                 decimal((uint64_t)(clocks_in_slots(&m->pace, sum->time) / section->runs)).text,
                 share(sum->waiting, sum->time).text, share(sum->handlers, sum->time).text,
                 share(sum->blitting, sum->time).text, 2 * section->depth, "", section->name);
}

void sections_print(struct debugger *d)
{
    const struct sections *s = &d->notes.sections;
    if (s->count)
        debugger_say(d, "%6s %7s %7s %7s %7s %8s %9s %6s %10s %7s  %s", "Runs", "Frame", "Lines", "Least",
                     "Most", "In frame", "Clocks", "Waits", "Interrupts", "Blitter", "Section");
    else
        debugger_say(
            d,
            "No section has been marked. Write its name's address to $%06X, and at its end a word to $%06X.",
            HOST_SECTION_BEGIN, HOST_SECTION_END);
    for (const struct section *section = s->each; section < s->each + s->count; section++) {
        if (section->runs)
            print_section(d, section);
        else
            debugger_say(d, "%6d %-75s  %*s%s", 0, "(never ended)", 2 * section->depth, "", section->name);
    }
    if (s->unmatched)
        debugger_say(d, "Marks that had no partner or no room, and were not counted: %s.",
                     decimal((uint64_t)s->unmatched).text);
}
