/* lint.c: the list of rules, and the giving of warnings. */
#include "debug/debugger.h"

#include <stdarg.h>
#include <stdio.h>

enum { WARNING_SIZE = 900, COPPER_PLACE = 1 << 24 };

static const struct {
    const char *name, *summary;
} rules[LINT_RULES] = {
    [LINT_BLITTER_BUSY] = { "blitter-busy", "a blitter register is written while a blit runs" },
    [LINT_POINTER_RANGE] = { "pointer-range", "DMA uses a pointer outside chip RAM" },
    [LINT_POINTER_ODD] = { "pointer-odd", "DMA uses an odd pointer" },
    [LINT_POINTER_ALIGNMENT] = { "pointer-alignment", "a wide AGA fetch is not aligned" },
    [LINT_COPPER_RUNAWAY] = { "copper-runaway", "a Copper list runs off its end" },
    [LINT_COPPER_FORBIDDEN] = { "copper-forbidden", "the Copper writes a register that it may not" },
    [LINT_COPPER_OFF] = { "copper-off", "the Copper switches itself off" },
    [LINT_COPPER_LATE] = { "copper-late", "the beam has passed a WAIT by a line or more" },
    [LINT_COPPER_WRAP] = { "copper-wrap", "a WAIT for a line past 255 lacks the wrap" },
    [LINT_READ_WRITE_ONLY] = { "read-write-only", "a write-only register is read" },
    [LINT_WRITE_READ_ONLY] = { "write-read-only", "a read-only register is written" },
    [LINT_BYTE_WRITE] = { "byte-write", "a byte is written to a custom register" },
    [LINT_CLR_REGISTER] = { "clr-register", "a 68000 uses CLR on a custom register" },
    [LINT_RESERVED_BITS] = { "reserved-bits", "a write sets bits that this chip set does not have" },
    [LINT_MISSING_REGISTER] = { "missing-register", "this model does not have the register" },
    [LINT_PLANE_RELOAD] = { "plane-reload", "a bitplane pointer is not reloaded in a frame" },
    [LINT_SPRITE_RELOAD] = { "sprite-reload", "a sprite pointer is not reloaded in a frame" },
    [LINT_SPRITE_LOST] = { "sprite-lost", "an early DDFSTRT takes a sprite's slots" },
    [LINT_AUDIO_PERIOD] = { "audio-period", "an audio period is too short for DMA" },
    [LINT_INTERRUPT_ACK] = { "interrupt-ack", "an interrupt handler returns unacknowledged" },
    [LINT_KEYBOARD_HANDSHAKE] = { "keyboard-handshake", "the keyboard handshake is too short" },
    [LINT_STEP_RATE] = { "step-rate", "a drive is stepped too fast" },
    [LINT_STRAY_WRITE] = { "stray-write", "a program writes memory that is not its own" },
    [LINT_STRAY_DMA] = { "stray-dma", "DMA uses memory that is not the program's" },
    [LINT_BLIT_OVERRUN] = { "blit-overrun", "a blit runs out of its buffer" },
    [LINT_USE_AFTER_FREE] = { "use-after-free", "the CPU or DMA uses memory that has been freed" },
    [LINT_BAD_FREE] = { "bad-free", "memory is freed twice, or with the wrong size" },
    [LINT_UNWRITTEN_READ] = { "unwritten-read", "the CPU or DMA reads what nothing has written" },
    [LINT_STACK_OVERFLOW] = { "stack-overflow", "a stack grows past its bottom" },
    [LINT_LEFT_ALLOCATED] = { "left-allocated", "a program ends with memory still allocated" },
    [LINT_LEFT_OPEN] = { "left-open", "a program ends with a library, file or the like open" },
    [LINT_LEFT_CHANGED] = { "left-changed", "a program ends without putting the system back" },
};

/* ---- Choosing ---- */

static uint64_t rules_named(const char *word, size_t length)
{
    for (unsigned rule = 0; rule < LINT_RULES; rule++)
        if (word_is(word, length, rules[rule].name))
            return UINT64_C(1) << rule;
    return word_is(word, length, "all") ? ALL_RULES : word_is(word, length, "guard") ? GUARD_RULES : 0;
}

bool lint_choose(struct debugger *d, const char *names)
{
    static const char separators[] = ", \t";
    uint64_t enabled = d->lint.enabled;
    bool skips_rom = d->lint.skips_rom;
    for (size_t length; *(names += strspn(names, separators)); names += length) {
        bool off = strncmp(names, "no-", 3) == 0;
        names += off ? 3 : 0;
        length = strcspn(names, separators);
        uint64_t named = rules_named(names, length);
        if (named)
            enabled = off ? enabled & ~named : enabled | named;
        else if (word_is(names, length, "rom"))
            skips_rom = off;
        else if (word_is(names, length, "none") && !off)
            enabled = 0;
        else
            return REFUSE(d, "there is no lint rule '%.*s'; the console's 'lint' lists them", (int)length,
                          names);
    }
    d->lint.enabled = enabled;
    d->lint.skips_rom = skips_rom;
    guard_follow_rules(d);
    return true;
}

void lint_list(struct debugger *d)
{
    for (unsigned rule = 0; rule < LINT_RULES; rule++)
        debugger_say(d, "%-3s  %-19s %s", d->lint.enabled >> rule & 1 ? "on" : "off", rules[rule].name,
                     rules[rule].summary);
    debugger_say(d, "%-3s  %-19s %s", d->lint.skips_rom ? "off" : "on", "rom", "code in ROM is checked too");
}

/* ---- Warning ---- */

static uint32_t key_of(struct origin place)
{
    return place.address | (place.is_copper ? COPPER_PLACE : 0);
}

/* A Copper list belongs to whoever pointed the Copper at it, or failing that switched it on. */
static bool belongs_to_rom(const struct debugger *d, struct origin place)
{
    if (place.is_copper)
        place = last_write(d, last_write(d, REG_COP1LCL)->known ? REG_COP1LCL : REG_DMACON)->by;
    return !place.is_copper && region_at(d->m, place.address) == &rom_region;
}

bool lint_is_news(const struct debugger *d, enum lint_rule rule, struct origin place)
{
    const struct lint *lint = &d->lint;
    if (!(lint->enabled >> rule & 1) || d->timeline.replaying || lint->place_count[rule] == PLACES_PER_RULE)
        return false;
    if (lint->skips_rom && belongs_to_rom(d, place))
        return false;
    for (unsigned n = 0; n < lint->place_count[rule]; n++)
        if (lint->places[rule][n] == key_of(place))
            return false;
    return true;
}

void lint_give(struct debugger *d, enum lint_rule rule, struct origin place, const char *format, ...)
{
    struct lint *lint = &d->lint;
    char cause[WARNING_SIZE / 2], warning[2 * WARNING_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    char *cure = cause + strcspn(cause, "\n");
    if (*cure)
        *cure++ = '\0';

    lint->places[rule][lint->place_count[rule]++] = key_of(place);
    lint->warnings++;
    lint->latest_place = place.address;
    struct phrase where = origin_name(d, place), line = source_name(d, place.address);
    if (line.text[0])
        phrase_add(&where, ", %s", line.text);
    bool is_last = lint->place_count[rule] == PLACES_PER_RULE;
    (void)snprintf(warning, sizeof warning, "lint: %s: %s: %s\n  %s\n  %s%s", rules[rule].name,
                   moment_name(moment_now(d->m)).text, where.text, cause, cure,
                   is_last ? "\n  (No more places will be shown for this rule.)" : "");
    d->print(d->user, LOR_DEBUG_LINT, warning);
    breaks_lint(d, rules[rule].name);
}

/* ---- The reports ---- */

void lint_begin(struct debugger *d)
{
    struct lint_notes *notes = &d->notes.lint;
    notes->copper.list = d->m->copper.lc[0];
    notes->board.data_pulled = d->m->board.keyboard.data_pulled;
    for (unsigned n = 0; n < FLOPPY_DRIVES; n++)
        notes->board.heads[n].cylinder = d->m->board.floppy.drive[n].cylinder;
    if (d->m->now == 0) /* after power-on no pointer has been loaded */
        notes->dma.used = notes->dma.stale = UINT16_MAX;
}

void lint_bus_cycle(struct debugger *d, const struct bus_cycle *cycle)
{
    if (cycle->user == BUS_CPU)
        lint_registers_cycle(d, cycle);
    else
        lint_dma_cycle(d, cycle);
    if (cycle->user == BUS_COPPER)
        lint_copper_cycle(d, cycle);
}

/* What a Copper does with data that it has strayed into is not worth a warning of its own. */
void lint_register_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by)
{
    lint_dma_write(d, reg, value, by);
    lint_board_write(d, reg, value);
    if (by.is_copper && d->notes.lint.copper.runaway)
        return;
    lint_registers_write(d, reg, value, by);
    lint_copper_write(d, reg, value, by);
}

void lint_slot_end(struct debugger *d, bool begins_field)
{
    lint_copper_slot_end(d, begins_field);
    lint_dma_slot_end(d, begins_field);
    lint_board_slot_end(d);
}
