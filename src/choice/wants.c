/* wants.c: what a program has asked the built-in ROM for in vain. */
#include "machine/machine.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_CHIP_RAM = 0x200000, MOST_FAST_RAM = 0x800000, JUST_BEFORE = 150 /* fields */ };

/* Programs ask for absurd amounts in order to flush memory, and like a row of Fs. */
static bool is_meant(const struct want *want)
{
    if (want->is_chip_ram || want->amount < MOST_FAST_RAM)
        return want->amount < (want->is_chip_ram ? MOST_CHIP_RAM : MOST_FAST_RAM);
    return want->amount < LARGEST_Z3_RAM && ((want->amount | 0xF) + 1) & want->amount;
}

void clues_note_want(struct lor_machine *m, struct want want)
{
    struct clues *clues = &m->clues;
    want.field = m->fields_returned;
    switch (want.kind) {
    case HOST_WANT_MEMORY:
        if (!is_meant(&want))
            break;
        clues->shortage = want;
        clues->lacked_stock_memory |= want.amount < MOST_FAST_RAM;
        break;
    case HOST_WANT_VERSION:
    case HOST_WANT_CHIPS: clues->want = want; break;
    case HOST_WANT_FILE: clues->file = want; break;
    case HOST_WANT_LIBRARY:
        clues->library = want;
        clues->file.kind = 0; /* it was sought as one */
        break;
    case HOST_WANT_BOOT: break;
    }
}

bool want_is_recent(const struct lor_machine *m, const struct want *want)
{
    return want->kind && m->fields_returned - m->clues.fields_still - want->field < JUST_BEFORE;
}

static void PRINTF_LIKE(2, 3) add_refusal(struct clues *clues, const char *format, ...)
{
    char phrase[2 * WANT_NAME_SIZE], *text = clues->refusal_text;
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase, sizeof phrase, format, arguments);
    va_end(arguments);
    (void)snprintf(text + used, sizeof clues->refusal_text - used, "%s%s", used ? " and " : "", phrase);
}

/* There is no telling which of several mattered, since programs look for much that they can do without. */
const char *lor_program_refusal(lor_machine *m)
{
    struct clues *clues = &m->clues;
    clues->refusal_text[0] = '\0';
    if (want_is_recent(m, &clues->library))
        add_refusal(clues, "%s would not open", clues->library.name);
    if (want_is_recent(m, &clues->file))
        add_refusal(clues, "%s was not found%s", clues->file.name,
                    clues->file.name[0] == '/' ? " (try giving the folder above)" : "");
    if (want_is_recent(m, &clues->shortage))
        add_refusal(clues, "there was no room for %lu bytes of %s", (unsigned long)clues->shortage.amount,
                    clues->shortage.is_chip_ram ? "chip RAM" : "memory");
    return clues->refusal_text;
}
