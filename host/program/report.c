#include "host/program/report.h"

#include <stdio.h>

enum {
    BUS_ERROR = 2,
    ADDRESS_ERROR,
    LINE_F = 11,
    FIRST_TRAP = 32,
    LAST_TRAP = 47,
    LAST_VECTOR = 255,
    ERROR_NO_FREE_STORE = 103,
    ERROR_NOT_A_DOS_DISK = 225
};
enum { PHRASE_SIZE = 96 };

/* Alerts of the built-in ROM. */
#define NULL_BASE 0x80030000U
#define WILD_JUMP 0xB5000000U

static const char *exception_name(uint32_t vector)
{
    static const char *const names[] = {
        [2] = "bus error",
        [3] = "address error",
        [4] = "illegal instruction",
        [5] = "division by zero",
        [6] = "CHK out of bounds",
        [7] = "TRAPV overflow",
        [8] = "privilege violation",
        [9] = "trace",
        [10] = "line A instruction",
        [11] = "line F instruction",
        [14] = "format error",
        [24] = "spurious interrupt",
        [48] = "floating-point test of a NaN",
        [49] = "inexact floating-point result",
        [50] = "floating-point division by zero",
        [51] = "floating-point underflow",
        [52] = "floating-point operand error",
        [53] = "floating-point overflow",
        [54] = "signalling NaN",
    };
    return vector < sizeof names / sizeof names[0] && names[vector] ? names[vector] : "unexpected exception";
}

static void describe_cause(const lor_machine *machine, char phrase[PHRASE_SIZE])
{
    unsigned number = (unsigned)lor_get_program(machine, LOR_PROGRAM_EXCEPTION);
    if (number == NULL_BASE)
        snprintf(phrase, PHRASE_SIZE, "a call of offset -%u through a library base of 0,",
                 (unsigned)lor_get_program(machine, LOR_PROGRAM_FAULT_ADDRESS));
    else if (number == WILD_JUMP)
        snprintf(phrase, PHRASE_SIZE, "a jump into the ROM, where only a Kickstart has code,");
    else if (number > LAST_VECTOR)
        snprintf(phrase, PHRASE_SIZE, "alert $%08X", number);
    else if (number >= FIRST_TRAP && number <= LAST_TRAP)
        snprintf(phrase, PHRASE_SIZE, "TRAP #%u with no handler (exception %u)", number - FIRST_TRAP, number);
    else if (number == BUS_ERROR || number == ADDRESS_ERROR)
        snprintf(phrase, PHRASE_SIZE, "%s (exception %u) in an access to $%06X,", exception_name(number),
                 number, (unsigned)lor_get_program(machine, LOR_PROGRAM_FAULT_ADDRESS));
    else
        snprintf(phrase, PHRASE_SIZE, "%s (exception %u)", exception_name(number), number);
}

static void describe_place(const lor_machine *machine, const struct elf_layout *layout, uint32_t pc,
                           char phrase[PHRASE_SIZE])
{
    uint32_t address, size;
    phrase[0] = '\0';
    for (int hunk = 0; !phrase[0] && lor_get_hunk(machine, hunk, &address, &size); hunk++) {
        uint32_t offset = pc - address;
        if (offset <= size && hunk < layout->count)
            snprintf(phrase, PHRASE_SIZE, " (0x%x in the ELF file)",
                     (unsigned)(layout->address[hunk] + offset));
        else if (offset <= size)
            snprintf(phrase, PHRASE_SIZE, " (hunk %d + $%X)", hunk, (unsigned)offset);
    }
}

/* For these the processor gives the instruction's own address. For the rest it has moved on. */
static bool is_exact(int64_t vector)
{
    return vector == 4 || vector == 8 || vector == 10 || vector == 11;
}

/* The first word of an instruction of coprocessor 1. */
static bool is_for_fpu(const lor_machine *machine, uint32_t pc)
{
    uint8_t opcode[2];
    lor_read_memory(machine, pc, opcode, sizeof opcode);
    return lor_get_program(machine, LOR_PROGRAM_EXCEPTION) == LINE_F && (opcode[0] & 0xFE) == 0xF2 &&
           lor_get(machine, LOR_FPU) == LOR_NO_FPU;
}

bool report_crash(lor_machine *machine, const struct elf_layout *layout, struct error *text)
{
    char cause[PHRASE_SIZE], place[PHRASE_SIZE];
    uint32_t pc = (uint32_t)lor_get_program(machine, LOR_PROGRAM_PC);
    int64_t number = lor_get_program(machine, LOR_PROGRAM_EXCEPTION);
    const char *library = lor_missing_call(machine), *refusal = lor_program_refusal(machine);
    describe_cause(machine, cause);
    describe_place(machine, layout, pc, place);
    error_set(text, "crashed: %s %s $%06X%s", cause, is_exact(number) ? "at" : "near", (unsigned)pc, place);
    if (number == NULL_BASE && *library)
        error_set(text, "%s; %s would not open", text->text, library);
    else if (is_for_fpu(machine, pc))
        error_set(text, "%s; it needs an FPU: try --model a4000, or --fpu 68882", text->text);
    else if (*refusal)
        error_set(text, "%s; just before, %s", text->text, refusal);
    else
        return false;
    return true;
}

void report_load_error(const lor_machine *machine, struct error *text)
{
    int number = (int)lor_get_program(machine, LOR_PROGRAM_LOAD_ERROR);
    if (number == ERROR_NO_FREE_STORE)
        error_set(text, "does not fit in this machine's memory; try %s",
                  lor_get(machine, LOR_CPU) >= 68030 ? "--z3 256M --chip 2M"
                                                     : "--fast 8M, or --model a1200 for more chip RAM");
    else if (number == ERROR_NOT_A_DOS_DISK)
        error_set(text, "the disk has no boot block, and nothing else that can be started; it may be a later "
                        "disk of a set, or for data");
    else
        error_set(text, "the executable is damaged or cut short (AmigaDOS error %d)", number);
}
