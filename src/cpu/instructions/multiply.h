/* multiply.h: 16-bit multiplication and division.
 *
 * The 68000 works a bit at a time, and each bit's cost depends on the data. Little of that is left in
 * the 68010, and the later models are counted at their manuals' figures. */
#ifndef CPU_INSTRUCTIONS_MULTIPLY_H
#define CPU_INSTRUCTIONS_MULTIPLY_H

#include "cpu/alu.h"
#include "cpu/operands.h"
#include "cpu/specialise.h"

enum signedness { UNSIGNED, SIGNED };

TEMPLATE unsigned multiply_clocks(enum signedness sign, uint32_t multiplier)
{
    if (IS_68010)
        return sign == SIGNED && is_negative(multiplier, WORD) ? 38 : 36;
    /* MULU adds for each 1. MULS, by Booth's method, adds or subtracts at each change between 0 and 1. */
    return 34 + 2 * count_ones((uint16_t)(sign == SIGNED ? multiplier ^ multiplier << 1 : multiplier));
}

TEMPLATE void multiply(struct cpu *cpu, unsigned opcode, enum signedness sign, enum mode mode)
{
    struct operand source = operand_at(opcode, WORD, mode);
    if (!load(cpu, &source))
        return;
    uint32_t *dn = &cpu->r[high_register(opcode)];
    uint32_t product = sign == SIGNED ? (uint32_t)(sign_extend(*dn, WORD) * sign_extend(source.value, WORD))
                                      : clip(*dn, WORD) * source.value;
    *dn = logical_result(cpu, product, LONG);
    finish_with_idle(cpu, multiply_clocks(sign, source.value), 25);
}
BY_MODE(mulu, DATA_MODES, multiply, UNSIGNED);
BY_MODE(muls, DATA_MODES, multiply, SIGNED);

/* Each step shifts, and subtracts if it can. That is free when the shift carried out, two clocks when it took
 * a comparison, and four when the comparison failed; but two for either on a 68010. */
TEMPLATE unsigned divu_clocks(uint32_t remainder, uint32_t divisor)
{
    if (divisor <= 0x8000) /* nothing can carry out, so the quotient's bits tell the whole story */
        return IS_68010 ? 104 : 132 - 2 * count_ones((uint16_t)(remainder / divisor >> 1));
    unsigned clocks = IS_68010 ? 74 : 72;
    for (unsigned step = 0; step < 15; step++) {
        bool carried = remainder >> 31;
        remainder <<= 1;
        bool fits = carried || remainder >= divisor << 16;
        remainder -= fits ? divisor << 16 : 0;
        clocks += carried ? 0 : fits || IS_68010 ? 2 : 4;
    }
    return clocks;
}

/* DIVS divides the magnitudes, at two clocks more for each 0 in the quotient, and then mends the signs. */
TEMPLATE unsigned divs_clocks(int32_t dividend, int32_t divisor, uint32_t magnitude)
{
    if (IS_68010)
        return dividend < 0 ? 118 : 116;
    unsigned signs = dividend < 0 ? (divisor < 0 ? 4 : 6) : (divisor < 0 ? 2 : 0);
    return 146 + signs - 2 * count_ones((uint16_t)(magnitude >> 1));
}

TEMPLATE uint32_t magnitude_of(int32_t value)
{
    return value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
}

/* The register keeps its dividend. The manual leaves N and Z undefined, and the models differ. */
TEMPLATE void overflow_division(struct cpu *cpu, enum signedness sign, uint32_t dividend)
{
    cpu->v = true;
    if (IS_68040) {
        cpu->c = false;
        return;
    }
    if (IS_68020 && sign == UNSIGNED) {
        cpu->n |= is_negative(dividend, LONG);
        return;
    }
    cpu->n = !IS_68020;
    cpu->z = cpu->c = false;
}

/* Only the sign does not fit, which is found after the last step. */
TEMPLATE void overflow_signed_quotient(struct cpu *cpu, uint32_t magnitude)
{
    overflow_division(cpu, SIGNED, 0);
    if (IS_68020 && !IS_68040)
        set_nz(cpu, magnitude, BYTE);
}

TEMPLATE void divide_unsigned(struct cpu *cpu, uint32_t *dn, uint32_t divisor)
{
    uint32_t dividend = *dn;
    if (dividend >> 16 >= divisor) {
        overflow_division(cpu, UNSIGNED, dividend);
        if (IS_68010)
            cpu->n = is_negative(0 - divisor, WORD);
        idle(cpu, IS_68010 ? 4 : 6, 8);
        return;
    }
    *dn = dividend % divisor << 16 | logical_result(cpu, dividend / divisor, WORD);
    idle(cpu, divu_clocks(dividend, divisor), 42);
}

TEMPLATE void divide_signed(struct cpu *cpu, uint32_t *dn, int32_t divisor)
{
    int32_t dividend = (int32_t)*dn;
    if (magnitude_of(dividend) >> 16 >= magnitude_of(divisor)) {
        overflow_division(cpu, SIGNED, *dn);
        idle(cpu, dividend < 0 && IS_68000 ? 14 : 12, 12);
        return;
    }
    int32_t quotient = dividend / divisor;
    if (quotient == sign_extend((uint32_t)quotient, WORD))
        *dn =
            (uint32_t)(dividend % divisor) << 16 | logical_result(cpu, clip((uint32_t)quotient, WORD), WORD);
    else
        overflow_signed_quotient(cpu, magnitude_of(quotient));
    idle(cpu, divs_clocks(dividend, divisor, magnitude_of(quotient)), 54);
}

/* Until the 68040 they are those of the last test made: DIVU's of the dividend's high word, DIVS's of the 0.
 */
TEMPLATE void set_flags_for_zero_divisor(struct cpu *cpu, enum signedness sign, uint32_t dividend)
{
    cpu->c = false;
    if (IS_68040)
        return;
    set_nz(cpu, sign == SIGNED ? 0 : dividend >> 16, WORD);
    cpu->v = IS_68020 && sign == UNSIGNED;
}

TEMPLATE void divide(struct cpu *cpu, unsigned opcode, enum signedness sign)
{
    struct operand divisor;
    if (!load_any(cpu, opcode, WORD, &divisor))
        return;
    uint32_t *dn = &cpu->r[high_register(opcode)];
    if (divisor.value == 0) {
        set_flags_for_zero_divisor(cpu, sign, *dn);
        idle(cpu, 8, 8);
        cpu_trap(cpu, CPU_VECTOR_ZERO_DIVIDE);
        return;
    }
    if (sign == SIGNED)
        divide_signed(cpu, dn, sign_extend(divisor.value, WORD));
    else
        divide_unsigned(cpu, dn, divisor.value);
    finish(cpu);
}
HANDLER(divu, divide, UNSIGNED)
HANDLER(divs, divide, SIGNED)

#endif
