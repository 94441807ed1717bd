#include "debug/console/fpu_registers.h"

#include "float/formats.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_DIGITS = 17 };

/* ---- Decimal ---- */

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Reads digits, with a point and an exponent if they have them. Returns their end, or `text` if there are
 * none. */
static const char *read_decimal(const char *text, enum precision precision, struct extended *x)
{
    enum { FAR_OUT_OF_RANGE = 10000 };
    const char *at = text + (*text == '-' || *text == '+');
    if (!is_digit(at[*at == '.']))
        return text;
    struct real digits = real_zero(false), ten = real_of_integer(10);
    int power = 0;
    for (bool after_point = false; is_digit(*at) || (*at == '.' && !after_point); at++) {
        power -= after_point;
        after_point |= *at == '.';
        if (*at != '.')
            digits = real_sum(real_product(digits, ten), real_of_integer(*at - '0'));
    }
    if ((*at | 0x20) == 'e' && is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        char *end;
        power += (int)later(earlier(strtol(at + 1, &end, 10), FAR_OUT_OF_RANGE), -FAR_OUT_OF_RANGE);
        at = end;
    }
    *x = float_round(real_with_sign(real_times_power_of_ten(digits, power), *text == '-'),
                     &(struct float_context){ .precision = precision });
    return at;
}

static struct phrase in_digits(struct extended x, int count)
{
    enum { NEGATIVE_EXPONENT = 1 << 30, LEAST_PLAIN = -4 };
    struct float_image packed = float_to_packed(x, count, &(struct float_context){ 0 });
    struct phrase digits = phrase("%X%016" PRIX64, packed.head & 15, packed.mantissa);
    int exponent =
        (int)strtol(phrase("%X", (packed.head & 0xF000) | (packed.head >> 16 & 0xFFF)).text, NULL, 10);
    exponent = packed.head & NEGATIVE_EXPONENT ? -exponent : exponent;
    const char *sign = x.negative ? "-" : "";
    if (exponent < LEAST_PLAIN || exponent >= MOST_DIGITS - 1)
        return phrase("%s%c.%.*se%d", sign, digits.text[0], greater(count - 1, 1), digits.text + 1, exponent);
    if (exponent < 0)
        return phrase("%s0.%.*s%.*s", sign, -exponent - 1, "000", count, digits.text);
    int whole = exponent + 1;
    return phrase("%s%.*s.%.*s", sign, whole, digits.text, greater(count - whole, 1), digits.text + whole);
}

struct phrase float_text(struct extended x, enum precision precision, bool *is_exact)
{
    *is_exact = false;
    if (x.exponent == EXTENDED_SPECIAL)
        return phrase("%s%s", x.negative ? "-" : "", extended_is_nan(x) ? "nan" : "inf");
    struct phrase text = { "" };
    for (int count = 1; count <= MOST_DIGITS && !*is_exact; count++) {
        struct extended again = x;
        text = in_digits(x, count);
        read_decimal(text.text, precision, &again);
        *is_exact = real_is_zero(real_difference(real_of(x), real_of(again)));
    }
    return text;
}

/* ---- Registers ---- */

static const char *const control_names[] = { "FPCR", "FPSR", "FPIAR" };

static uint32_t control_register(const struct fpu *fpu, unsigned number)
{
    return number == FPU_FPCR ? fpu->fpcr : number == FPU_FPSR ? fpu->fpsr : fpu->fpiar;
}

static struct phrase name_of(unsigned number)
{
    return number < FPU_FPCR ? phrase("FP%u", number) : phrase("%s", control_names[number - FPU_FPCR]);
}

struct fpu_register_view fpu_register_view(const struct fpu *fpu, unsigned number)
{
    static const char *const roundings[] = { "nearest", "zero", "minus", "plus" };
    static const char *const precisions[] = { "extended", "single", "double", "double" };
    struct fpu_register_view view = { .name = name_of(number) };
    if (number < FPU_FPCR) {
        struct extended x = fpu->fp[number];
        bool is_exact;
        view.value = (uint32_t)float_to_binary(x, &(struct float_context){ .precision = PRECISION_SINGLE });
        view.contents = phrase("%-24s $%04X.%016" PRIX64, float_text(x, PRECISION_EXTENDED, &is_exact).text,
                               float_to_image(x).head >> 16, x.mantissa);
        return view;
    }
    view.value = control_register(fpu, number);
    view.contents = phrase("$%08X", view.value);
    if (number == FPU_FPCR)
        phrase_add(&view.contents, " %s, to %s", precisions[view.value >> 6 & 3],
                   roundings[view.value >> 4 & 3]);
    struct phrase codes = fields_decoded("11 N,10 Z,9 I,8 NAN", view.value >> 16);
    struct phrase exceptions =
        fields_decoded("15 BSUN,14 SNAN,13 OPERR,12 OVFL,11 UNFL,10 DZ,9 INEX2,8 INEX1", view.value & 0xFFFF);
    if (number != FPU_FPIAR)
        phrase_add(&view.contents, "%s%s%s%s", *codes.text ? " " : "", codes.text,
                   *exceptions.text ? " " : "", exceptions.text);
    return view;
}

/* *part is the letter after a data register's point, or 0. */
static unsigned register_called(const char *word, size_t length, char *part)
{
    *part =
        length == sizeof "fp0.e" - 1 && word[3] == '.' && strchr("ehl", word[4] | 0x20) ? word[4] | 0x20 : 0;
    unsigned number = 0;
    while (number < ALL_FPU_REGISTERS && !word_is(word, *part ? 3 : length, name_of(number).text))
        number++;
    return number;
}

bool fpu_register_value(const struct fpu *fpu, const char *word, size_t length, uint32_t *value)
{
    char part;
    if (fpu->model == FPU_NONE || !word_is(word, 2, "fp"))
        return false;
    unsigned number = register_called(word, length, &part);
    if (number >= FPU_FPCR) {
        *value = control_register(fpu, number);
        return number < ALL_FPU_REGISTERS;
    }
    struct float_image image = float_to_image(fpu->fp[number]);
    *value = !part ? float_to_integer(fpu->fp[number], 32, &(struct float_context){ .rounding = TO_ZERO })
             : part == 'e' ? image.head
                           : (uint32_t)(image.mantissa >> (part == 'h' ? 32 : 0));
    return true;
}

/* A number in decimal, or else an expression with a sign. */
static bool take_float(struct arguments *a, struct extended *x)
{
    const char *end = read_decimal(a->text, PRECISION_EXTENDED, x);
    uint32_t value;
    if (end != a->text && !*skip_blanks(end))
        return true;
    if (!take_value(a, &value) || !take_end(a))
        return false;
    *x = float_from_integer((int32_t)value);
    return true;
}

static struct extended with_part(struct extended x, char part, uint32_t value)
{
    struct float_image image = float_to_image(x);
    if (part == 'e')
        image.head = value;
    else if (part == 'h')
        image.mantissa = (uint64_t)value << 32 | (uint32_t)image.mantissa;
    else
        image.mantissa = (image.mantissa & ~(uint64_t)UINT32_MAX) | value;
    return float_from_image(image);
}

bool fpu_register_set(struct debugger *d, const char *word, size_t length, struct arguments *a)
{
    struct fpu *fpu = &d->m->cpu.fpu;
    char part;
    unsigned number = register_called(word, length, &part);
    bool is_whole = number < FPU_FPCR && !part;
    struct extended x;
    uint32_t value = 0;
    if (is_whole ? !take_float(a, &x) : !take_value(a, &value) || !take_end(a))
        return false;
    switch (number) {
    case FPU_FPCR: fpu_set_fpcr(fpu, value); break;
    case FPU_FPSR: fpu_set_fpsr(fpu, value); break;
    case FPU_FPIAR: fpu->fpiar = value; break;
    default: fpu->fp[number] = is_whole ? x : with_part(fpu->fp[number], part, value); break;
    }
    fpu->in_use = true; /* or the next switch of tasks would drop it */
    return true;
}
