/* The line F exception. A 68040 or 68060 that lacks its FPU, or has it switched off, first decodes the
 * instruction for the sake of an emulator: the frame has the next one's address, the operand's and its own.
 */
#include "cpu/fpu/unit.h"

enum { GENERAL, CONDITIONAL, BRANCH_WORD, BRANCH_LONG };

static unsigned operand_bytes(const struct cpu *cpu, unsigned command)
{
    uint32_t list = command & COMMAND_DYNAMIC_LIST ? cpu->r[dynamic_register_of(command)] : command;
    switch (class_of(command)) {
    case CLASS_OPERAND: return specifier_of(command) == DATA_CONSTANT ? 0 : bytes_in(specifier_of(command));
    case CLASS_MOVE_OUT: return bytes_in(specifier_of(command));
    case CLASS_TO_CONTROL:
    case CLASS_FROM_CONTROL: return 4 * count_ones((uint16_t)control_list_of(command));
    case CLASS_TO_MULTIPLE:
    case CLASS_FROM_MULTIPLE: return IMAGE_BYTES * count_ones((uint8_t)list);
    default: return 0;
    }
}

static uint32_t pass_words(struct cpu *cpu, unsigned count)
{
    while (count-- > 0)
        take_word(cpu);
    return 0;
}

/* Returns its address, or 0 if it has none. No register is stepped. */
static uint32_t pass_operand(struct cpu *cpu, unsigned opcode, unsigned bytes)
{
    enum mode mode = mode_of(opcode);
    if (!bytes || mode == DN || mode == AN || mode >= MODES)
        return 0;
    if (mode == IMMEDIATE)
        return pass_words(cpu, (bytes + 1) / 2);
    uint32_t an = cpu->r[A0 + low_register(opcode)], address = fpu_locate(cpu, opcode, bytes);
    cpu->r[A0 + low_register(opcode)] = an;
    return address;
}

static uint32_t pass_instruction(struct cpu *cpu, unsigned opcode)
{
    enum mode mode = mode_of(opcode);
    switch (opcode >> 6 & 7) {
    case GENERAL: return pass_operand(cpu, opcode, operand_bytes(cpu, take_word(cpu)));
    case CONDITIONAL:
        take_word(cpu);
        if (mode == AN || mode >= PC_RELATIVE) /* FDBcc and FTRAPcc */
            return pass_words(cpu, mode == PC_INDEXED ? 2 : mode != IMMEDIATE);
        return pass_operand(cpu, opcode, 1);
    case BRANCH_WORD: return pass_words(cpu, 1);
    case BRANCH_LONG: return pass_words(cpu, 2);
    default: return pass_operand(cpu, opcode, 4);
    }
}

void fpu_refuse(struct cpu *cpu)
{
    enum { INSTRUCTION_FIELD = 12 };
    if (is_available(cpu) || !IS_68040) {
        cpu_refuse(cpu, CPU_VECTOR_LINE_F);
        return;
    }
    uint32_t instruction = cpu->opcode_address, operand = pass_instruction(cpu, fetch(cpu, instruction));
    cpu->trace_pending = false;
    cpu_exception(cpu, FORMAT_EFFECTIVE_ADDRESS, CPU_VECTOR_LINE_F, cpu->pc, operand);
    fpu_write_long(cpu, cpu->r[SP] + INSTRUCTION_FIELD, instruction);
}
