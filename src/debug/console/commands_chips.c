/* commands_chips.c: the commands that show the custom chips, the CIAs and the bus. */
#include "debug/console/commands.h"
#include "debug/console/disassembler.h"
#include "debug/peek.h"

enum { LONGEST_LIST = 1 << 16, USUAL_LIST = 200 };

/* ---- The Copper ---- */

/* The instruction that it is at work on, or is about to fetch. */
static uint32_t copper_position(const struct copper *c)
{
    return c->pc - (c->phase == COPPER_READ_IR1 ? 0 : c->phase == COPPER_READ_IR2 ? 2 : 4);
}

bool command_copper(struct debugger *d, struct arguments *a)
{
    static const char *const phases[] = { "halted",  "fetching", "fetching", "waiting",
                                          "waiting", "jumping",  "jumping" };
    const struct lor_machine *m = shown_machine(d);
    uint32_t address = m->copper.lc[0], count = USUAL_LIST,
             position = copper_position(&m->copper) & ADDRESS_MASK;
    if (!take_optional_value(a, &address))
        return false;
    bool stops_at_end = !*a->text;
    if (!take_count(a, &count, LONGEST_LIST) || !take_end(a))
        return false;
    debugger_say(d, "COP1LC %s, COP2LC %s; %s at $%06X%s", place_name(d, m->copper.lc[0]).text,
                 place_name(d, m->copper.lc[1]).text, phases[m->copper.phase], position,
                 dma_enabled(m, DMACON_COPEN) ? "" : "; DMA is off");
    bool may_be_skipped = false;
    for (address &= ADDRESS_MASK - 1; count--; address = (address + 4) & ADDRESS_MASK) {
        uint16_t ir1 = word_in_memory(m, address), ir2 = word_in_memory(m, address + 2);
        debugger_say(d, "%c $%06X  %04X %04X  %s", address == position ? '>' : ' ', address, ir1, ir2,
                     disassemble_copper(ir1, ir2).text);
        bool jumps = (ir1 == REG_COPJMP1 || ir1 == REG_COPJMP2) && !may_be_skipped;
        if (stops_at_end && (jumps || ir1 == 0 || (ir1 == 0xFFFF && !(ir2 & 1))))
            return true;
        may_be_skipped = ir1 & ir2 & 1;
    }
    if (stops_at_end)
        debugger_say(d, "The list goes on: copper $%06X", address);
    return true;
}

/* ---- Registers ---- */

bool describe_register(struct debugger *d, unsigned reg, struct phrase *name, struct phrase *contents)
{
    const struct register_info *info = register_info(reg);
    uint16_t value, low;
    *name = (struct phrase){ "" };
    if (!info->name || !register_exists(d->m, reg) || (is_dma_pointer(reg) && reg & 2))
        return false;
    bool known = peek_register(d, reg, &value);
    *name = phrase("%.*s", (int)strlen(info->name) - is_dma_pointer(reg), info->name);
    if (is_dma_pointer(reg)) {
        peek_register(d, reg + 2, &low);
        *contents = place_name(d, (uint32_t)value << 16 | low);
        return known;
    }
    struct phrase bits = fields_decoded(info->fields, value);
    *contents = known ? phrase("$%04X%s%s", value, bits.text[0] ? "  " : "", bits.text) : phrase("-");
    return known;
}

static bool print_register(struct debugger *d, unsigned reg, bool in_full)
{
    const struct written *written = shown_write(d, is_dma_pointer(reg) ? reg + 2 : reg);
    struct phrase name, contents;
    bool known = describe_register(d, reg, &name, &contents);
    if (!name.text[0] || (!known && !in_full))
        return false;
    debugger_say(d, "$%03X %-8s %s", reg, name.text, contents.text);
    if (in_full && written->known)
        debugger_say(d, "%14s$%04X was written by the %s in %s", "", written->value,
                     origin_name(d, written->by).text, moment_name(written->at).text);
    return true;
}

bool command_custom(struct debugger *d, struct arguments *a)
{
    const char *word = a->text;
    size_t length = name_length(word);
    a->text = skip_blanks(word + length);
    if (!take_end(a))
        return false;
    bool found = false;
    for (unsigned reg = 0; reg < 2 * REGISTERS; reg += 2) {
        const char *name = register_info(reg)->name;
        if (!name || !word_is(word, length, phrase("%.*s", (int)length, name).text))
            continue;
        bool is_low_half = is_dma_pointer(reg) && reg & 2 && !name[length];
        found |= print_register(d, is_low_half ? reg - 2 : reg, length > 0);
    }
    return found || REFUSE(d, "this machine has no register '%.*s'", (int)length, word);
}

static void print_cia(struct debugger *d, unsigned which)
{
    static const char *const ports[2][2] = {
        { "7 /FIR1,6 /FIR0,5 /RDY,4 /TK0,3 /WPRO,2 /CHNG,1 /LED,0 OVL", "7-0 PARALLEL" },
        { "7 /DTR,6 /RTS,5 /CD,4 /CTS,3 /DSR,2 SEL,1 POUT,0 BUSY",
          "7 /MTR,6 /SEL3,5 /SEL2,4 /SEL1,3 /SEL0,2 /SIDE,1 DIR,0 /STEP" },
    };
    static const char *const controls[2] = {
        "6 SPMODE,5 INMODE,4 LOAD,3 RUNMODE,2 OUTMODE,1 PBON,0 START",
        "7 ALARM,6-5 INMODE,4 LOAD,3 RUNMODE,2 OUTMODE,1 PBON,0 START",
    };
    static const char sources[] = "7 IR,4 FLG,3 SP,2 ALRM,1 TB,0 TA";
    const struct cia *cia = &shown_machine(d)->board.cia[which];
    debugger_say(d, which == CIA_A ? "CIA-A at $BFE001" : "CIA-B at $BFD000");
    for (unsigned n = 0; n < 2; n++) {
        uint8_t pins = peek_cia(d, which, CIA_PRA + n);
        debugger_say(d, "  PR%c $%02X      DDR%c $%02X       high: %s", 'A' + n, pins, 'A' + n,
                     cia->direction[n], fields_decoded(ports[which][n], pins).text);
    }
    for (unsigned n = 0; n < 2; n++) {
        const struct cia_timer *timer = &cia->timer[n];
        debugger_say(d, "  T%c  $%04X    latch $%04X    CR%c $%02X %s", 'A' + n, timer->counter, timer->latch,
                     'A' + n, timer->control, fields_decoded(controls[n], timer->control).text);
    }
    debugger_say(d, "  TOD $%06X  alarm $%06X  %s", cia->tod.count, cia->tod.alarm,
                 cia->tod.stopped ? "stopped" : "");
    debugger_say(d, "  SDR $%02X", cia->sdr);
    uint8_t icr = peek_cia(d, which, CIA_ICR);
    debugger_say(d, "  ICR $%02X      mask $%02X       raised: %s; enabled: %s", icr, cia->mask,
                 icr ? fields_decoded(sources, icr).text : "none",
                 cia->mask ? fields_decoded(sources, cia->mask).text : "none");
}

bool command_cia(struct debugger *d, struct arguments *a)
{
    bool only_a = take_word(a, "a"), only_b = !only_a && take_word(a, "b");
    if (!take_end(a))
        return false;
    if (!only_b)
        print_cia(d, CIA_A);
    if (!only_a)
        print_cia(d, CIA_B);
    return true;
}

/* ---- The bus ---- */

struct phrase slot_description(const struct debugger *d, const struct slot_record *slot)
{
    struct phrase text =
        slot->owner == OWNER_NOBODY ? phrase("free") : bus_user_name(slot->owner, slot->unit);
    if (slot->owner != OWNER_NOBODY && !carries_no_data(slot->owner, slot->unit)) {
        bool is_wide = slot->owner == BUS_BITPLANE || slot->owner == BUS_SPRITE;
        bool is_register = slot->owner == BUS_CPU && region_at(d->m, slot->address) == &custom_region;
        unsigned bytes = (unsigned)lesser(slot->size, 4);
        const char *verb = slot->write                            ? "writes"
                           : slot->owner == BUS_CPU && slot->unit ? "fetches"
                                                                  : "reads";
        phrase_add(&text, " %s $%0*X", verb, 2 * (int)bytes,
                   (unsigned)(is_wide ? slot->data >> (64 - 8 * bytes) : slot->data));
        if (slot->size > bytes)
            phrase_add(&text, "%08X", (unsigned)slot->data);
        phrase_add(
            &text, " %s %s", slot->write ? "to" : "from",
            (is_register ? register_name(slot->address & REGISTER_MASK) : place_name(d, slot->address)).text);
    }
    if (slot->cpu_refused)
        phrase_add(&text, "; the CPU waits");
    return text;
}

bool command_slots(struct debugger *d, struct arguments *a)
{
    uint32_t v = shown_slot(d).v;
    if (!take_optional_value(a, &v) || !take_end(a))
        return false;
    timeline_redraw(d);
    const struct line_record *line = field_log_line(d, v);
    if (!line)
        return REFUSE(d, "line %u has not been watched", v);
    bool is_under_way = d->shows_still && v == shown_slot(d).v; /* the log is ahead of the still */
    for (unsigned h = 0; h < line->length && !(is_under_way && h > shown_slot(d).h); h++)
        if (line->slots[h].owner != OWNER_NOBODY)
            debugger_say(d, "$%02X  %s", h, slot_description(d, &line->slots[h]).text);
    return true;
}

bool command_bus(struct debugger *d, struct arguments *a)
{
    const struct field_record *field = take_end(a) ? field_log_last(d) : NULL;
    if (!field)
        return false;
    unsigned counts[OWNERS] = { 0 }, all = 0, refused = 0;
    for (const struct line_record *line = field->lines; line < field->lines + field->line_count; line++) {
        for (unsigned h = 0; h < line->length; h++, all++) {
            counts[line->slots[h].owner]++;
            refused += line->slots[h].cpu_refused;
        }
    }
    debugger_say(d, "Frame %d: %u lines, %u slots", (int)field->frame, field->line_count, all);
    for (int owner = 0; owner < OWNERS; owner++)
        debugger_say(d, "%-10s %6u %7s", lor_bus_owner(owner, NULL), counts[owner],
                     percentage(counts[owner], all).text);
    debugger_say(d, "The CPU was kept waiting in %u slots, %s.", refused, percentage(refused, all).text);
    return true;
}

bool command_trace(struct debugger *d, struct arguments *a)
{
    const struct field_record *field = take_end(a) ? field_log_last(d) : NULL;
    if (field)
        trace_print(d, field);
    return field != NULL;
}

bool command_profile(struct debugger *d, struct arguments *a)
{
    bool on = take_word(a, "on"), off = !on && take_word(a, "off");
    uint32_t rows = 20;
    if ((!on && !off && !take_count(a, &rows, INT32_MAX)) || !take_end(a))
        return false;
    if (on)
        profile_free(&d->profile);
    if (on || off) {
        d->profile.on = on;
        d->profile.has_run |= on;
        return true;
    }
    return d->profile.has_run ? profile_print(d, rows)
                              : REFUSE(d, "nothing has been counted; 'profile on' starts");
}

bool command_sections(struct debugger *d, struct arguments *a)
{
    if (!take_end(a))
        return false;
    sections_print(d);
    return true;
}

bool command_lint(struct debugger *d, struct arguments *a)
{
    if (!*a->text)
        lint_list(d);
    return lint_choose(d, a->text);
}
