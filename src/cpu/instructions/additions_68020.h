/* additions_68020.h: the instructions that the 68020 adds, apart from bit fields. */
#ifndef CPU_INSTRUCTIONS_ADDITIONS_68020_H
#define CPU_INSTRUCTIONS_ADDITIONS_68020_H

#include "cpu/instructions/arithmetic.h"
#include "cpu/instructions/moves.h"
#include "cpu/instructions/system.h"

BY_CONDITION(bcc_long, branch, LONG);
HANDLER(bsr_long, branch_to_subroutine, LONG)
HANDLER(link_long, link_frame, LONG)
HANDLER(extb, extend, BYTE, LONG)
HANDLER(chk_long, check, LONG)

/* The extension word of a long multiplication or division names Dl or Dq in bits 14-12, Dh or Dr in 2-0. */
enum { LONG_SIGNED = 0x0800, LONG_64_BITS = 0x0400 };

TEMPLATE void multiply_long(struct cpu *cpu, unsigned opcode, enum mode mode)
{
    unsigned extension = take_word(cpu);
    struct operand source = operand_at(opcode, LONG, mode);
    load(cpu, &source);
    uint32_t *low = &cpu->r[extension >> 12 & 7];
    bool is_signed = extension & LONG_SIGNED;
    uint64_t product = is_signed ? (uint64_t)((int64_t)(int32_t)*low * (int32_t)source.value)
                                 : (uint64_t)*low * source.value;
    *low = logical_result(cpu, (uint32_t)product, LONG);
    if (extension & LONG_64_BITS) {
        if (!IS_68040 || low != &cpu->r[extension & 7]) /* if they are one, the models differ */
            cpu->r[extension & 7] = (uint32_t)(product >> 32);
        cpu->n = product >> 63;
        cpu->z = product == 0;
    } else {
        cpu->v = product != (is_signed ? (uint64_t)(int64_t)(int32_t)*low : *low);
    }
    idle(cpu, 0, 43);
    finish(cpu);
}
BY_MODE(mull, DATA_MODES, multiply_long);

/* The manual leaves N and Z undefined when there is no quotient. They describe the last value tested,
 * until the 68040. */
static void abandon_long_division(struct cpu *cpu, uint32_t tested, bool overflow)
{
    if (!IS_68040)
        set_nz(cpu, tested, LONG);
    cpu->v = overflow;
    cpu->c = false;
}

/* Divides the magnitudes, so that no operands can overflow the host's division. */
static void divide_long(struct cpu *cpu, unsigned extension, uint32_t divisor)
{
    uint32_t *dq = &cpu->r[extension >> 12 & 7], *dr = &cpu->r[extension & 7];
    bool is_signed = extension & LONG_SIGNED;
    uint64_t dividend = is_signed ? (uint64_t)(int64_t)(int32_t)*dq : *dq;
    if (extension & LONG_64_BITS)
        dividend = (uint64_t)*dr << 32 | *dq;
    bool negative_dividend = is_signed && dividend >> 63, negative_divisor = is_signed && divisor >> 31;
    bool negative = negative_dividend != negative_divisor;
    dividend = negative_dividend ? 0 - dividend : dividend;
    divisor = negative_divisor ? 0 - divisor : divisor;
    uint64_t quotient = dividend / divisor, remainder = dividend % divisor;
    if (quotient > (is_signed ? (uint64_t)INT32_MAX + negative : UINT32_MAX)) {
        abandon_long_division(cpu, (uint32_t)dividend, true);
        return;
    }
    *dr = (uint32_t)(negative_dividend ? 0 - remainder : remainder);
    *dq = logical_result(cpu, (uint32_t)(negative ? 0 - quotient : quotient), LONG);
}

static void divl(struct cpu *cpu, unsigned opcode)
{
    unsigned extension = take_word(cpu);
    struct operand divisor;
    load_any(cpu, opcode, LONG, &divisor);
    if (divisor.value == 0) {
        if (extension & LONG_SIGNED || IS_68040)
            abandon_long_division(cpu, 0, cpu->v);
        else
            abandon_long_division(cpu, cpu->r[extension >> 12 & 7], true);
        idle(cpu, 0, 8);
        cpu_trap(cpu, CPU_VECTOR_ZERO_DIVIDE);
        return;
    }
    divide_long(cpu, extension, divisor.value);
    idle(cpu, 0, extension & LONG_SIGNED ? 90 : 78);
    prefetch(cpu);
}

/* The manual leaves N and V undefined. Until the 68040 they are those of the subtraction that settled it. */
static void compare_with_deciding_bound(struct cpu *cpu, uint32_t value, uint32_t lower, uint32_t upper)
{
    if (value == lower || value == upper)
        alu_compare(cpu, value, value, LONG);
    else if (lower <= upper ? value < lower : value > upper)
        alu_compare(cpu, value, lower, LONG);
    else
        alu_compare(cpu, lower <= upper ? upper : lower, value, LONG);
}

/* CMP2 and CHK2. The bounds are two points on a circle, so one test serves signed and unsigned numbers. */
static void compare_with_bounds(struct cpu *cpu, unsigned opcode)
{
    enum { TRAP_IF_OUTSIDE = 0x0800 };
    unsigned extension = take_word(cpu), reg = extension >> 12;
    enum size size = (enum size)(opcode >> 9 & 3), width = reg >= A0 ? LONG : size;
    struct operand bounds;
    load_any(cpu, opcode, size, &bounds);
    uint32_t lower = (uint32_t)sign_extend(bounds.value, size);
    uint32_t upper = (uint32_t)sign_extend(read_data(cpu, bounds.address + bytes_of(size), size), size);
    uint32_t distance = clip(cpu->r[reg] - lower, width), range = clip(upper - lower, width);
    if (!IS_68040)
        compare_with_deciding_bound(cpu, (uint32_t)sign_extend(cpu->r[reg], width), lower, upper);
    cpu->z = distance == 0 || distance == range;
    cpu->c = distance > range;
    idle(cpu, 0, 12);
    if (cpu->c && (extension & TRAP_IF_OUTSIDE))
        cpu_trap(cpu, CPU_VECTOR_CHK);
    else
        prefetch(cpu);
}

/* The extension words of CAS and CAS2 name the update register in bits 8-6, the compare register in 2-0. */
TEMPLATE void compare_and_swap(struct cpu *cpu, unsigned opcode, enum size size)
{
    unsigned extension = take_word(cpu);
    struct operand target;
    load_any(cpu, opcode, size, &target);
    alu_compare(cpu, target.value, clip(cpu->r[extension & 7], size), size);
    idle(cpu, 0, 8);
    drain_pipeline(cpu);
    if (cpu->z)
        write_data(cpu, target.address, size, cpu->r[extension >> 6 & 7]);
    else
        set_data_register(cpu, extension & 7, size, target.value);
    prefetch(cpu);
}
HANDLER(cas, compare_and_swap, (enum size)((opcode >> 9 & 3) - 1))

static void cas2(struct cpu *cpu, unsigned opcode)
{
    enum size size = (enum size)((opcode >> 9 & 3) - 1);
    unsigned first = take_word(cpu), second = take_word(cpu);
    uint32_t first_value = read_data(cpu, cpu->r[first >> 12], size);
    uint32_t second_value = read_data(cpu, cpu->r[second >> 12], size);
    alu_compare(cpu, first_value, clip(cpu->r[first & 7], size), size);
    if (cpu->z)
        alu_compare(cpu, second_value, clip(cpu->r[second & 7], size), size);
    idle(cpu, 0, 12);
    drain_pipeline(cpu);
    if (cpu->z) {
        write_data(cpu, cpu->r[second >> 12], size, cpu->r[second >> 6 & 7]);
        write_data(cpu, cpu->r[first >> 12], size, cpu->r[first >> 6 & 7]);
    } else { /* if both name one register, it gets the first operand until the 68040 */
        set_data_register(cpu, first & 7, size, first_value);
        if (IS_68040 || (first & 7) != (second & 7))
            set_data_register(cpu, second & 7, size, second_value);
    }
    prefetch(cpu);
}

/* PACK and UNPK work from Dy to Dx, or from -(Ay) to -(Ax). */
enum { DIGITS_IN_MEMORY = 0x0008 };

static uint32_t load_digits(struct cpu *cpu, unsigned opcode, enum size size)
{
    uint32_t digits = clip(cpu->r[low_register(opcode)], size);
    if (opcode & DIGITS_IN_MEMORY)
        load_downward(cpu, low_register(opcode), size, &digits);
    return digits;
}

static void store_digits(struct cpu *cpu, unsigned opcode, enum size size, uint32_t digits)
{
    unsigned reg = high_register(opcode);
    if (!(opcode & DIGITS_IN_MEMORY)) {
        set_data_register(cpu, reg, size, digits);
        return;
    }
    cpu->r[A0 + reg] -= step_of(reg, size);
    write_data(cpu, cpu->r[A0 + reg], size, digits);
}

static void pack(struct cpu *cpu, unsigned opcode)
{
    uint32_t digits = take_word(cpu);
    digits += load_digits(cpu, opcode, WORD);
    idle(cpu, 0, 4);
    store_digits(cpu, opcode, BYTE, (digits >> 4 & 0xF0) | (digits & 0x0F));
    prefetch(cpu);
}

static void unpk(struct cpu *cpu, unsigned opcode)
{
    uint32_t adjustment = take_word(cpu), digits = load_digits(cpu, opcode, BYTE);
    idle(cpu, 0, 6);
    store_digits(cpu, opcode, WORD, ((digits & 0xF0) << 4 | (digits & 0x0F)) + adjustment);
    prefetch(cpu);
}

/* Its operand, if it has one, is there for the handler to read. */
TEMPLATE void trap_on_condition(struct cpu *cpu, unsigned opcode, unsigned operand_words)
{
    for (unsigned i = 0; i < operand_words; i++)
        take_immediate(cpu, WORD);
    idle(cpu, 0, 2);
    if (holds(cpu, (enum condition)(opcode >> 8 & 15)))
        cpu_trap(cpu, CPU_VECTOR_TRAPV);
    else
        prefetch(cpu);
}
HANDLER(trapcc, trap_on_condition, 0)
HANDLER(trapcc_word, trap_on_condition, 1)
HANDLER(trapcc_long, trap_on_condition, 2)

/* cpSAVE and cpRESTORE check the privilege before they find that no coprocessor answers. */
static void save_or_restore_coprocessor(struct cpu *cpu, unsigned opcode)
{
    if (privileged(cpu))
        line_f(cpu, opcode);
}

/* CALLM and RTM pass through a module descriptor and a frame of 24 bytes. Only type 0 is possible here: type
 * 1 asks an access controller, which this bus does not have. */
enum {
    MODULE_OPTION_SHIFT = 13,
    MODULE_OPTION_INDIRECT = 4, /* the arguments are reached through the saved stack pointer */
    MODULE_TYPE = 0x1F00,
    MODULE_FRAME_BYTES = 24,
};

static bool accept_module(struct cpu *cpu, uint32_t control)
{
    if (!(control & MODULE_TYPE) && !(control >> MODULE_OPTION_SHIFT & ~(unsigned)MODULE_OPTION_INDIRECT))
        return true;
    cpu_refuse(cpu, CPU_VECTOR_FORMAT_ERROR);
    return false;
}

static void callm(struct cpu *cpu, unsigned opcode)
{
    uint32_t argument_bytes = take_immediate(cpu, BYTE), caller_stack = cpu->r[SP];
    struct operand descriptor;
    load_any(cpu, opcode, WORD, &descriptor);
    if (!accept_module(cpu, descriptor.value))
        return;
    uint32_t entry = read_data(cpu, descriptor.address + 4, LONG);
    uint32_t data_area = read_data(cpu, descriptor.address + 8, LONG);
    unsigned reg = read_data(cpu, entry, WORD) >> 12; /* the entry word names the data area's register */
    const uint32_t frame[] = { (descriptor.value & 0xFF00) << 16 | condition_codes(cpu),
                               argument_bytes << 16,
                               descriptor.address,
                               cpu->pc,
                               cpu->r[reg],
                               caller_stack };
    for (unsigned i = 0; i < MODULE_FRAME_BYTES / 4; i++)
        write_data(cpu, caller_stack - MODULE_FRAME_BYTES + 4 * i, LONG, frame[i]);
    cpu->r[reg] = data_area;
    cpu->r[SP] = caller_stack - MODULE_FRAME_BYTES;
    go_to(cpu, entry + 2, cpu->pc);
}

static void rtm(struct cpu *cpu, unsigned opcode)
{
    uint32_t frame = cpu->r[SP], control_and_codes = read_data(cpu, frame, LONG);
    if (!accept_module(cpu, control_and_codes >> 16))
        return;
    uint32_t argument_bytes = read_data(cpu, frame + 5, BYTE), target = read_data(cpu, frame + 12, LONG);
    cpu->r[opcode & 15] = read_data(cpu, frame + 16, LONG);
    cpu->r[SP] = frame + MODULE_FRAME_BYTES + argument_bytes;
    set_condition_codes(cpu, control_and_codes);
    go_to(cpu, target, cpu->pc);
}

#endif
