#include "debug/console/expression.h"

#include "debug/console/fpu_registers.h"
#include "debug/debugger.h"
#include "debug/peek.h"

enum { DEEPEST = 32 };

struct parser {
    struct debugger *d;
    const char *text;
    unsigned depth;
    bool is_signed;
};

enum operation {
    OR_ELSE,
    AND_ALSO,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LEFT,
    RIGHT,
    LESS,
    MORE,
    OR,
    XOR,
    AND,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    OPERATIONS
};

/* Longer signs come first. As in an assembler, and unlike in C, & and | bind more tightly than comparisons.
 */
static const struct {
    const char *sign;
    unsigned binding;
} operations[OPERATIONS] = {
    [OR_ELSE] = { "||", 1 }, [AND_ALSO] = { "&&", 2 }, [EQUAL] = { "==", 3 }, [UNEQUAL] = { "!=", 3 },
    [AT_MOST] = { "<=", 3 }, [AT_LEAST] = { ">=", 3 }, [LEFT] = { "<<", 7 },  [RIGHT] = { ">>", 7 },
    [LESS] = { "<", 3 },     [MORE] = { ">", 3 },      [OR] = { "|", 4 },     [XOR] = { "^", 5 },
    [AND] = { "&", 6 },      [PLUS] = { "+", 8 },      [MINUS] = { "-", 8 },  [TIMES] = { "*", 9 },
    [DIVIDE] = { "/", 9 },
};

const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

static unsigned digit_value(char c)
{
    if (c >= '0' && c <= '9')
        return (unsigned)(c - '0');
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z' ? (unsigned)((c | 0x20) - 'a' + 10) : UINT8_MAX;
}

size_t name_length(const char *text)
{
    size_t length = 0;
    while (digit_value(text[length]) != UINT8_MAX || text[length] == '_' || text[length] == '.')
        length++;
    return length;
}

unsigned cpu_register_named(const char *word, size_t length)
{
    static const char *const names[] = { "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",  "a0",  "a1", "a2",
                                         "a3", "a4", "a5", "a6", "a7", "sr", "pc", "usp", "ssp", "vbr" };
    unsigned n = 0;
    while (n < NO_CPU_REGISTER && !word_is(word, length, names[n]))
        n++;
    return word_is(word, length, "sp") ? 15 : n;
}

static uint32_t cpu_register(const struct debugger *d, unsigned n)
{
    const struct cpu *cpu = &d->m->cpu;
    switch (n) {
    case CPU_SR: return cpu_sr(cpu);
    case CPU_PC: return d->notes.steps.address;
    case CPU_USER_STACK: return cpu_stack_pointer(cpu, CPU_USP);
    case CPU_SUPERVISOR_STACK: return cpu_stack_pointer(cpu, CPU_ISP);
    case CPU_VBR: return cpu->vbr;
    default: return cpu->r[n];
    }
}

/* ---- Operands ---- */

static bool read_operations(struct parser *p, unsigned binding, uint32_t *value);

static bool take(struct parser *p, const char *sign)
{
    if (strncmp(p->text, sign, strlen(sign)) != 0)
        return false;
    p->text = skip_blanks(p->text + strlen(sign));
    return true;
}

static bool read_number(struct parser *p, uint32_t *value)
{
    const char *word = p->text;
    unsigned base = *word == '$' || word_is(word, 2, "0x") ? 16 : *word == '%' ? 2 : 10;
    const char *digits = word + (base == 10 ? 0 : *word == '0' ? 2 : 1), *end = digits + name_length(digits);
    uint64_t number = 0;
    bool ok = end > digits;
    for (; ok && digits < end; digits++) {
        number = number * base + digit_value(*digits);
        ok = digit_value(*digits) < base && number <= UINT32_MAX;
    }
    p->text = skip_blanks(end);
    *value = (uint32_t)number;
    return ok || REFUSE(p->d, "'%.*s' is not a number of 32 bits; a hexadecimal one begins with $",
                        (int)(end - word), word);
}

static bool read_reading(const struct debugger *d, const char *word, size_t length, uint32_t *value)
{
    struct moment slot = shown_slot(d);
    const struct {
        const char *name;
        uint32_t value;
    } readings[] = { { "frame", (uint32_t)slot.frame },
                     { "line", slot.v },
                     { "slot", slot.h },
                     { "copper", shown_machine(d)->copper.pc },
                     { "value", d->breaks.value } };
    for (size_t n = 0; n < COUNT(readings); n++) {
        *value = readings[n].value;
        if (word_is(word, length, readings[n].name))
            return true;
    }
    return false;
}

/* The processor's registers hide a symbol, and a symbol hides the other names. */
static bool read_name(struct parser *p, uint32_t *value)
{
    const char *word = p->text;
    size_t length = name_length(word);
    p->text = skip_blanks(word + length);
    unsigned number = cpu_register_named(word, length);
    if (number != NO_CPU_REGISTER) {
        *value = cpu_register(p->d, number);
        return true;
    }
    if (fpu_register_value(&p->d->m->cpu.fpu, word, length, value))
        return true;
    const struct symbol *symbol = symbol_named(p->d, word, length);
    if (symbol) {
        *value = symbol->address;
        return *value != NOT_PLACED ||
               REFUSE(p->d, "'%s' has no address until the program is loaded; 'start' runs to there",
                      symbol->name);
    }
    if (read_reading(p->d, word, length, value))
        return true;
    int reg = register_named(word, length);
    *value = CUSTOM_BASE + (uint32_t)reg;
    return reg >= 0 || REFUSE(p->d, "there is no symbol or register '%.*s'", (int)length, word);
}

static bool read_memory(struct parser *p, uint32_t *value)
{
    uint32_t address;
    if (!read_operations(p, 0, &address))
        return false;
    if (!take(p, "]"))
        return REFUSE(p->d, "a ']' is missing");
    unsigned size = take(p, ".b") ? 1 : take(p, ".w") ? 2 : 4;
    if (size == 4)
        take(p, ".l");
    *value = 0;
    for (unsigned n = 0; n < size; n++)
        *value = *value << 8 | peek_byte(p->d, address + n);
    uint32_t sign = p->is_signed ? 1U << (8 * size - 1) : 0;
    *value = (*value ^ sign) - sign;
    return true;
}

static bool read_operand(struct parser *p, uint32_t *value)
{
    enum { TIGHTEST = 10 };
    char first = *p->text;
    if (take(p, "-") || take(p, "~") || take(p, "!")) {
        if (!read_operations(p, TIGHTEST, value))
            return false;
        *value = first == '-' ? 0 - *value : first == '~' ? ~*value : !*value;
        return true;
    }
    if (take(p, "("))
        return read_operations(p, 0, value) && (take(p, ")") || REFUSE(p->d, "a ')' is missing"));
    if (take(p, "["))
        return read_memory(p, value);
    if (first == '$' || first == '%' || digit_value(first) < 10)
        return read_number(p, value);
    if (name_length(p->text))
        return read_name(p, value);
    return first ? REFUSE(p->d, "expected a value at '%s'", p->text) : REFUSE(p->d, "a value is missing");
}

/* ---- Operations ---- */

static int64_t widened(const struct parser *p, uint32_t value)
{
    return p->is_signed ? (int64_t)(int32_t)value : (int64_t)value;
}

static int64_t apply(enum operation operation, int64_t a, int64_t b)
{
    switch (operation) {
    case OR_ELSE: return a || b;
    case AND_ALSO: return a && b;
    case EQUAL: return a == b;
    case UNEQUAL: return a != b;
    case AT_MOST: return a <= b;
    case AT_LEAST: return a >= b;
    case LEFT: return (uint32_t)b < 32 ? (uint32_t)a << b : 0;
    case RIGHT: return a >> ((uint32_t)b < 32 ? b : 32);
    case LESS: return a < b;
    case MORE: return a > b;
    case OR: return a | b;
    case XOR: return a ^ b;
    case AND: return a & b;
    case PLUS: return a + b;
    case MINUS: return a - b;
    case TIMES: return (uint32_t)((uint64_t)a * (uint64_t)b);
    default: return b ? a / b : 0;
    }
}

static enum operation next_operation(const char *text)
{
    enum operation n = OR_ELSE;
    while (n < OPERATIONS && strncmp(text, operations[n].sign, strlen(operations[n].sign)) != 0)
        n++;
    return n;
}

/* Takes the operations that bind more tightly than `binding`. */
static bool read_operations(struct parser *p, unsigned binding, uint32_t *value)
{
    if (++p->depth > DEEPEST)
        return REFUSE(p->d, "the expression is nested too deeply");
    if (!read_operand(p, value))
        return false;
    for (enum operation n; (n = next_operation(p->text)) < OPERATIONS && operations[n].binding > binding;) {
        uint32_t right;
        take(p, operations[n].sign);
        if (!read_operations(p, operations[n].binding, &right))
            return false;
        if (n == DIVIDE && !right)
            return REFUSE(p->d, "division by zero");
        *value = (uint32_t)apply(n, widened(p, *value), widened(p, right));
    }
    p->depth--;
    return true;
}

bool expression_read(struct debugger *d, const char **text, uint32_t *value)
{
    struct parser parser = { d, skip_blanks(*text), 0, false };
    parser.is_signed = take(&parser, "signed ");
    bool ok = read_operations(&parser, 0, value);
    *text = parser.text;
    return ok;
}
