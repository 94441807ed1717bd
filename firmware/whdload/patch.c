/* Patch lists.
 *
 * A command is a word. Unless it is a condition, the offset of its place follows, and then its arguments. An
 * address in the slave is a signed word that counts from the start of the list. */
#include "whdload/whdload.h"

enum command {
    PLCMD_END,
    PLCMD_R,
    PLCMD_P,
    PLCMD_PS,
    PLCMD_S,
    PLCMD_I,
    PLCMD_B,
    PLCMD_W,
    PLCMD_L,
    PLCMD_A,
    PLCMD_PA,
    PLCMD_NOP,
    PLCMD_C,
    PLCMD_CB,
    PLCMD_CW,
    PLCMD_CL,
    PLCMD_PSS,
    PLCMD_NEXT,
    PLCMD_AB,
    PLCMD_AW,
    PLCMD_AL,
    PLCMD_DATA,
    PLCMD_ORB,
    PLCMD_ORW,
    PLCMD_ORL,
    PLCMD_GA,
    PLCMD_BKPT,
    PLCMD_BELL,
    PLCMD_IFBW,
    PLCMD_IFC1,
    PLCMD_IFC2,
    PLCMD_IFC3,
    PLCMD_IFC4,
    PLCMD_IFC5,
    PLCMD_IFC1X,
    PLCMD_IFC2X,
    PLCMD_IFC3X,
    PLCMD_IFC4X,
    PLCMD_IFC5X,
    PLCMD_ELSE,
    PLCMD_ENDIF,
    PLCMD_VB,
    PLCMD_VW,
    PLCMD_VL,
    PLCMD_ANDB,
    PLCMD_ANDW,
    PLCMD_ANDL,
    PLCMD_IFC1EQ,
    PLCMD_IFC2EQ,
    PLCMD_IFC3EQ,
    PLCMD_IFC4EQ,
    PLCMD_IFC5EQ,
    PLCMD_IFC1RG,
    PLCMD_IFC2RG,
    PLCMD_IFC3RG,
    PLCMD_IFC4RG,
    PLCMD_IFC5RG,
    PLCMD_IFVB,
    PLCMD_IFVW,
    PLCMD_IFVL,
    PLCMD_IFVBEQ,
    PLCMD_IFVWEQ,
    PLCMD_IFVLEQ
};
enum { PLCMDF_WORDADR = 0x8000, PLCMDF_CTRL = 0x4000 };
enum {
    RTS = 0x4E75,
    JMP = 0x4EF9,
    JSR = 0x4EB9,
    BRA = 0x6000,
    ILLEGAL = 0x4AFC,
    NOP = 0x4E71,
    CALL_SIZE = 6
};

struct patching {
    const uint8_t *list, *next;
    uint8_t *base;
    BPTR segments;
    uint32_t unmet; /* a bit for each open condition that does not hold, the innermost lowest */
};

/* ---- Reading and writing, at any address ---- */

static uint32_t get(const uint8_t *place, unsigned size)
{
    uint32_t value = 0;
    while (size--)
        value = value << 8 | *place++;
    return value;
}

/* A command under a condition that does not hold is read as any other, and changes nothing. */
static void put(const struct patching *p, uint8_t *place, unsigned size, uint32_t value)
{
    for (; size && !p->unmet; value >>= 8)
        place[--size] = value;
}

/* A byte takes up a word. */
static uint32_t take(struct patching *p, unsigned size)
{
    uint32_t value = size == 4 ? long_at(p->next) : word_at(p->next);
    p->next += MAX(size, 2);
    return value;
}

static uint8_t *take_address(struct patching *p)
{
    return (uint8_t *)p->list + (int16_t)take(p, 2);
}

/* In a list of segments, offsets count as if the hunks lay end to end. */
static uint8_t *place_of(const struct patching *p, uint32_t offset)
{
    enum { HEADER_SIZE = 8 };
    if (!p->segments || p->unmet)
        return p->base + offset;
    uint32_t rest = offset;
    for (uint32_t *link = BADDR(p->segments); link; link = BADDR(*link)) {
        if (rest < link[-1] - HEADER_SIZE)
            return (uint8_t *)(link + 1) + rest;
        rest -= link[-1] - HEADER_SIZE;
    }
    fail(REASON_PATCH_PLACE, "the slave patches offset $%lx, which is past the end of the program", offset);
}

static NORETURN void fail_for_command(const struct patching *p, enum command command)
{
    fail(REASON_PATCH, "the patch list at $%lx has the unknown command %ld", p->list, command);
}

/* ---- Commands ---- */

static void put_call(struct patching *p, uint8_t *place, uint16_t opcode)
{
    put(p, place, 2, opcode);
    put(p, place + 2, 4, (uint32_t)take_address(p));
}

static void put_nops(struct patching *p, uint8_t *place)
{
    for (uint32_t size = take(p, 2), at = 0; at + 2 <= size; at += 2)
        put(p, place + at, 2, NOP);
}

static void put_bytes(struct patching *p, uint8_t *place, bool is_clearing)
{
    uint32_t size = take(p, 2);
    if (!p->unmet)
        is_clearing ? memset(place, 0, size) : memcpy(place, p->next, size);
    if (!is_clearing)
        p->next += size + size % 2;
}

/* Commands come in threes, for a byte, a word and a long word. */
static unsigned size_of(enum command command, enum command first)
{
    return 1 << (command - first);
}

static void combine(struct patching *p, uint8_t *place, enum command command, enum command first)
{
    unsigned size = size_of(command, first);
    uint32_t value = take(p, size), old = p->unmet ? 0 : get(place, size);
    put(p, place, size,
        first == PLCMD_AB     ? old + value
        : first == PLCMD_ORB  ? old | value
        : first == PLCMD_ANDB ? old & value
                              : value);
}

static void obey(struct patching *p, enum command command, uint8_t *place)
{
    unsigned size;
    switch (command) {
    case PLCMD_R: put(p, place, 2, RTS); break;
    case PLCMD_I: put(p, place, 2, ILLEGAL); break;
    case PLCMD_P: put_call(p, place, JMP); break;
    case PLCMD_PS: put_call(p, place, JSR); break;
    case PLCMD_PSS:
        put_call(p, place, JSR);
        put_nops(p, place + CALL_SIZE);
        break;
    case PLCMD_S: put(p, place, 4, BRA << 16 | take(p, 2)); break;
    case PLCMD_NOP: put_nops(p, place); break;
    case PLCMD_A: put(p, place, 4, (uint32_t)place_of(p, take(p, 4))); break;
    case PLCMD_PA: put(p, place, 4, (uint32_t)take_address(p)); break;
    case PLCMD_GA: put(p, take_address(p), 4, (uint32_t)place); break;
    case PLCMD_C: put_bytes(p, place, true); break;
    case PLCMD_DATA: put_bytes(p, place, false); break;
    case PLCMD_B ... PLCMD_L: combine(p, place, command, PLCMD_B); break;
    case PLCMD_AB ... PLCMD_AL: combine(p, place, command, PLCMD_AB); break;
    case PLCMD_ORB ... PLCMD_ORL: combine(p, place, command, PLCMD_ORB); break;
    case PLCMD_ANDB ... PLCMD_ANDL: combine(p, place, command, PLCMD_ANDB); break;
    case PLCMD_CB ... PLCMD_CL: put(p, place, size_of(command, PLCMD_CB), 0); break;
    case PLCMD_VB ... PLCMD_VL:
        size = size_of(command, PLCMD_VB);
        put(p, place, size, get(take_address(p), size));
        break;
    /* These stop the game for a slave's author to look at. */
    case IGNORED(PLCMD_BELL): take(p, 2); break;
    case IGNORED(PLCMD_BKPT): break;
    default: fail_for_command(p, command);
    }
}

/* ---- Conditions ---- */

static bool is_in_range(struct patching *p, uint32_t value)
{
    uint32_t least = take(p, 2), most = take(p, 2);
    return value >= least && value <= most;
}

static bool variable_equals(struct patching *p, unsigned size)
{
    uint32_t value = get(take_address(p), size), wanted = take(p, size);
    return value == (size == 1 ? (uint8_t)wanted : wanted);
}

static bool holds(struct patching *p, enum command command)
{
    const uint32_t *values = whd.options.custom_values;
    switch (command) {
    case PLCMD_IFBW: return whd.options.button_wait;
    case PLCMD_IFC1 ... PLCMD_IFC5: return values[command - PLCMD_IFC1];
    case PLCMD_IFC1X ... PLCMD_IFC5X: return values[command - PLCMD_IFC1X] >> take(p, 2) % 32 & 1;
    case PLCMD_IFC1EQ ... PLCMD_IFC5EQ: return values[command - PLCMD_IFC1EQ] == take(p, 2);
    case PLCMD_IFC1RG ... PLCMD_IFC5RG: return is_in_range(p, values[command - PLCMD_IFC1RG]);
    case PLCMD_IFVB ... PLCMD_IFVL: return get(take_address(p), size_of(command, PLCMD_IFVB));
    case PLCMD_IFVBEQ ... PLCMD_IFVLEQ: return variable_equals(p, size_of(command, PLCMD_IFVBEQ));
    default: fail_for_command(p, command);
    }
}

static void steer(struct patching *p, enum command command)
{
    switch (command) {
    case PLCMD_ELSE: p->unmet ^= 1; break;
    case PLCMD_ENDIF: p->unmet >>= 1; break;
    default: p->unmet = p->unmet << 1 | !holds(p, command);
    }
}

/* Returns false at the end. */
static bool step(struct patching *p)
{
    uint16_t word = take(p, 2);
    enum command command = word & ~(PLCMDF_WORDADR | PLCMDF_CTRL);
    if (word & PLCMDF_CTRL) {
        steer(p, command);
        return true;
    }
    switch (command) {
    case PLCMD_END: return false;
    case PLCMD_NEXT:
        take(p, word & PLCMDF_WORDADR ? 2 : 4);
        p->next = p->list = take_address(p);
        return true;
    default: obey(p, command, place_of(p, take(p, word & PLCMDF_WORDADR ? 2 : 4))); return true;
    }
}

void patch(const uint8_t *list, uint8_t *base, BPTR segments)
{
    struct patching patching = { list, list, base, segments, 0 };
    while (step(&patching)) {
    }
}
