/* commands.c: the table of commands, and the reading of their arguments. */
#include "debug/console/commands.h"

static command_handler command_help;

static const struct command {
    const char *name, *alias;
    command_handler *run;
    const char *arguments, *help;
} commands[] = {
    /* clang-format off */
    { "continue", "c", command_continue, "", "run until a break" },
    { "pause", NULL, command_pause, "", "stop where the machine is" },
    { "start", NULL, command_start, "", "run to the first instruction of the next program loaded" },
    { "step", "s", command_step, "[N]", "run N instructions, passing over interrupts" },
    { "next", "n", command_next, "", "step, passing over a call or a DBcc loop too" },
    { "finish", NULL, command_finish, "", "run until this subroutine or handler returns" },
    { "statement", "st", command_statement, "[over|out]", "run to another source line, or to the caller's" },
    { "until", "u", command_until, "ADDRESS", "run to an instruction" },
    { "slot", NULL, command_slot, "[N]", "run N bus slots" },
    { "line", "l", command_line, "[N]", "run to the start of the Nth line from here" },
    { "frame", "f", command_frame, "[N]", "run to the start of the Nth frame from here" },
    { "back", NULL, command_back, "[step|statement|slot|line|frame|continue] [N]", "the same, backwards" },
    { "history", NULL, command_history, "[on|off]", "keep what going back needs, or say how far it reaches" },
    { "break", "b", command_break, "[WHERE [if CONDITION]]",
      "list the breaks, or set one: ADDRESS, FILE:LINE, beam LINE [SLOT], copper ADDRESS, register NAME, lint or fault" },
    { "watch", "w", command_watch, "[read|access] ADDRESS [SIZE] [if CONDITION]",
      "break when the CPU or any DMA writes there, or reads" },
    { "delete", NULL, command_delete, "NUMBER|all", "remove a break" },
    { "where", NULL, command_where, "", "the beam and the next instruction" },
    { "calls", "bt", command_calls, "", "the calls and exceptions that have led here" },
    { "regs", "r", command_regs, "", "the CPU's registers" },
    { "dis", "d", command_dis, "[ADDRESS [N]]", "disassemble N instructions" },
    { "copper", NULL, command_copper, "[ADDRESS [N]]", "disassemble a Copper list" },
    { "mem", "m", command_mem, "[ADDRESS [SIZE]]", "show memory" },
    { "custom", NULL, command_custom, "[NAME]", "the custom registers whose names begin so, and who wrote them" },
    { "cia", NULL, command_cia, "[a|b]", "the CIAs' registers" },
    { "symbols", NULL, command_symbols, "[TEXT]", "the symbols whose names hold the text" },
    { "print", "p", command_print, "EXPRESSION", "work out a value" },
    { "assert", NULL, command_assert, "CONDITION", "fail unless it holds" },
    { "set", NULL, command_set, "REGISTER VALUE", "change a CPU register" },
    { "poke", NULL, command_poke, "[byte|word|long] ADDRESS VALUE...", "change RAM, by words unless told" },
    { "slots", NULL, command_slots, "[LINE]", "who had each slot of a line" },
    { "bus", NULL, command_bus, "", "each owner's share of the last frame" },
    { "trace", NULL, command_trace, "", "the last frame's writes, blits and interrupts, for Perfetto" },
    { "profile", NULL, command_profile, "[on|off|N]", "count the CPU's time afresh, or show the N costliest symbols" },
    { "sections", NULL, command_sections, "", "the cost of the sections that the guest has marked" },
    { "lint", NULL, command_lint, "[RULE,no-RULE,all,none...]", "list the lint's rules, or switch them" },
    { "help", "?", command_help, "[COMMAND]", "this list" },
    /* clang-format on */
};

/* ---- Arguments ---- */

static size_t word_length(const char *text)
{
    return strcspn(text, " \t\r\n");
}

bool take_word(struct arguments *a, const char *word)
{
    size_t length = word_length(a->text);
    if (!word_is(a->text, length, word))
        return false;
    a->text = skip_blanks(a->text + length);
    return true;
}

bool take_value(struct arguments *a, uint32_t *value)
{
    if (!expression_read(a->d, &a->text, value))
        return false;
    if (*a->text == ',')
        a->text = skip_blanks(a->text + 1);
    return true;
}

bool take_optional_value(struct arguments *a, uint32_t *value)
{
    return !*a->text || word_is(a->text, word_length(a->text), "if") || take_value(a, value);
}

bool take_count(struct arguments *a, uint32_t *count, uint32_t most)
{
    return take_optional_value(a, count) &&
           ((*count >= 1 && *count <= most) || REFUSE(a->d, "expected a number from 1 to %u", most));
}

bool take_end(struct arguments *a)
{
    return !*a->text || REFUSE(a->d, "did not expect '%s'", a->text);
}

/* ---- Commands ---- */

static const struct command *take_command(struct arguments *a)
{
    for (const struct command *command = commands; command < commands + COUNT(commands); command++)
        if (take_word(a, command->name) || (command->alias && take_word(a, command->alias)))
            return command;
    (void)REFUSE(a->d, "there is no command '%.*s'; 'help' lists them", (int)word_length(a->text), a->text);
    return NULL;
}

static void print_help(struct debugger *d, const struct command *command)
{
    enum { INDENT = 28 };
    struct phrase usage = phrase("%s%s%s %s", command->name, command->alias ? ", " : "",
                                 command->alias ? command->alias : "", command->arguments);
    bool fits = strlen(usage.text) < INDENT;
    if (!fits)
        debugger_say(d, "%s", usage.text);
    debugger_say(d, "%-*s%s", INDENT, fits ? usage.text : "", command->help);
}

static bool command_help(struct debugger *d, struct arguments *a)
{
    const struct command *first = commands, *end = commands + COUNT(commands);
    if (*a->text) {
        first = take_command(a);
        if (!first)
            return false;
        end = first + 1;
    }
    for (; first < end; first++)
        print_help(d, first);
    return true;
}

static struct debugger *make_ready(struct lor_machine *m, const char *text)
{
    struct debugger *d = text ? debugger_ready(m) : NULL;
    if (!d)
        machine_fail(m, LOR_ERROR_ARGUMENT, "there is no debugger, or no text");
    return d;
}

lor_status lor_debug_command(lor_machine *m, const char *text)
{
    struct debugger *d = make_ready(m, text);
    if (!d)
        return LOR_ERROR_ARGUMENT;
    struct arguments arguments = { d, skip_blanks(text) };
    if (!*arguments.text)
        return LOR_OK;
    const struct command *command = take_command(&arguments);
    return command && command->run(d, &arguments) ? LOR_OK : LOR_ERROR_ARGUMENT;
}

lor_status lor_debug_evaluate(lor_machine *m, const char *text, uint32_t *value)
{
    struct arguments arguments = { make_ready(m, text), text };
    return arguments.d && take_value(&arguments, value) && take_end(&arguments) ? LOR_OK : LOR_ERROR_ARGUMENT;
}
