/* commands.h: the console's commands. Each reads what it wants of its arguments, prints with debugger_say(),
 * and returns false after REFUSE(). */
#ifndef DEBUG_CONSOLE_COMMANDS_H
#define DEBUG_CONSOLE_COMMANDS_H

#include "debug/console/expression.h"
#include "debug/debugger.h"

struct arguments {
    struct debugger *d;
    const char *text; /* what is left, from its first character that is not blank */
};

typedef bool command_handler(struct debugger *d, struct arguments *a);

/* Takes the word if it comes next. */
bool take_word(struct arguments *a, const char *word);
bool take_value(struct arguments *a, uint32_t *value);

/* Leaves *value as it is if no arguments are left, or only a condition. */
bool take_optional_value(struct arguments *a, uint32_t *value);

/* An optional number from 1 to `most`. */
bool take_count(struct arguments *a, uint32_t *count, uint32_t most);

/* Refuses any that are left. A command calls it before it acts. */
bool take_end(struct arguments *a);

/* commands_run.c */
command_handler command_continue, command_pause, command_start, command_step, command_next, command_finish,
    command_until, command_slot, command_line, command_frame, command_back, command_history, command_break,
    command_watch, command_delete, command_statement;

/* commands_memory.c */
command_handler command_where, command_regs, command_dis, command_mem, command_print, command_assert,
    command_set, command_poke, command_symbols, command_calls;

/* commands_chips.c */
command_handler command_copper, command_custom, command_cia, command_slots, command_bus, command_trace,
    command_profile, command_sections, command_lint;

/* Prints the instruction at an address and returns its size. */
uint32_t print_instruction(struct debugger *d, uint32_t address);
uint32_t instruction_size(const struct debugger *d, uint32_t address);

/* An instruction, with the name of the place that it speaks of. */
struct phrase instruction_text(const struct debugger *d, uint32_t address);

/* "S IPL=7 Z" */
struct phrase status_decoded(const struct cpu *cpu);

/* A custom register's name, and its value with its bits. A pointer goes by its high half. False, with "-", if
 * the value is not known, and with no name if there is no such register. */
bool describe_register(struct debugger *d, unsigned reg, struct phrase *name, struct phrase *contents);

/* One slot of the field log, in words. */
struct phrase slot_description(const struct debugger *d, const struct slot_record *slot);

#endif
