#include "choice/verdict.h"

#include "choice/life.h"
#include "choice/speed.h"

#include <stdarg.h>
#include <stdio.h>

/* In fields. */
enum {
    ENOUGH_SHOWN = 100,
    SETTLED = 250,
    SETTLED_AFTER_END = 25,
    ASLEEP = 25,
    SOON = 1500,
    LONG_WORK = 1250
};

enum { RESET_LOOP = 3, ERROR_NO_FREE_STORE = 103, FIRST_ECS_VERSION = 36, FIRST_AGA_VERSION = 39 };
enum { FPU_OPCODE_MASK = 0xFE00, FPU_OPCODE = 0xF200 };
enum {
    FIRST_MMU_OPCODE = 0xF000,
    LAST_MMU_OPCODE = 0xF03F,
    FIRST_68040_OPCODE = 0xF400,
    LAST_68040_OPCODE = 0xF627
};

/* A sign counts once it has been seen in so many fields: sound programs show some for a moment. */
static const struct {
    unsigned fields;
    struct needs needs;
    const char *reason;
} flaws[] = {
    [SIGN_AGA] = { 25, { .chips = LOR_AGA }, "it uses AGA's registers" },
    [SIGN_LATER_INDEXING] = { 10, { .set = SET_68020 }, "it uses the 68020's addressing modes" },
    [SIGN_DMA_ELSEWHERE] = { 50, { .only_chip_ram = true }, "it counts on all its memory being chip RAM" },
    [SIGN_DMA_BEYOND] = { 50, { .more_chip_ram = true }, "its DMA reaches beyond the chip RAM" },
    [SIGN_ECS_BLIT] = { 1, { .ecs_agnus = true }, "it uses the big blits of ECS" },
    [SIGN_DMA_AT_ZERO] = { 50, { .more_chip_ram = true }, "it goes on without chip RAM that it asked for" },
};
enum { WILD_FIELDS = 50 };

/* A challenger wins if its claim is above the holder's merit. */
static const struct {
    uint8_t merit, claim;
} ranks[] = {
    [OUTCOME_NOT_LOADED] = { 0, 0 }, [OUTCOME_CRASHED] = { 1, 1 }, [OUTCOME_LACKING] = { 2, 2 },
    [OUTCOME_FAILED] = { 3, 3 },     [OUTCOME_GAVE_UP] = { 4, 3 }, [OUTCOME_ENDED] = { 5, 4 },
    [OUTCOME_FLAWED] = { 3, 8 },     [OUTCOME_BLANK] = { 4, 2 },   [OUTCOME_STUCK] = { 7, 5 },
    [OUTCOME_WAITING] = { 7, 6 },    [OUTCOME_SLOW] = { 4, 6 },    [OUTCOME_CRAMPED] = { 8, 6 },
    [OUTCOME_WORKING] = { 9, 6 },    [OUTCOME_GOOD] = { 9, 9 },
};

/* The count of colours is rough, so two still pictures are taken for the same unless one is far richer. */
bool verdict_beats(const struct verdict *challenger, const struct verdict *holder)
{
    if (verdict_is_doubt(holder) && challenger->still_colours &&
        challenger->still_colours < 2 * holder->still_colours)
        return false;
    return ranks[challenger->outcome].claim > ranks[holder->outcome].merit;
}

bool verdict_is_doubt(const struct verdict *verdict)
{
    return !verdict_is_content(verdict) && ranks[verdict->outcome].merit >= ranks[OUTCOME_ENDED].merit;
}

static bool PRINTF_LIKE(3, 4) find(struct verdict *v, enum outcome outcome, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(v->reason, sizeof v->reason, format, arguments);
    va_end(arguments);
    v->outcome = outcome;
    return true;
}

/* What it was refused just before it came to this, if that explains it. */
static bool find_refusal(const struct lor_machine *m, struct verdict *v, enum outcome outcome)
{
    const struct want *want = &m->clues.want, *shortage = &m->clues.shortage;
    if (want_is_recent(m, want) && want->kind == HOST_WANT_CHIPS) {
        v->needs.chips = want->amount == LOR_ECS ? LOR_ECS : LOR_AGA;
        return find(v, outcome, "it asks for a display of %s", v->needs.chips == LOR_AGA ? "AGA" : "ECS");
    }
    if (want_is_recent(m, shortage)) {
        bool has_fast_ram = m->config.fast_size || m->config.z3_size;
        v->needs.more_ram = true;
        v->needs.more_chip_ram = shortage->is_chip_ram && has_fast_ram;
        return find(v, outcome, "it runs out of %s", shortage->is_chip_ram ? "chip RAM" : "memory");
    }
    if (want_is_recent(m, want) && want->kind == HOST_WANT_VERSION && want->amount >= FIRST_ECS_VERSION) {
        v->needs.chips = want->amount >= FIRST_AGA_VERSION ? LOR_AGA : LOR_ECS;
        return find(v, outcome, "it asks for version %u of %.32s", (unsigned)want->amount, want->name);
    }
    return false;
}

/* A 68000 that has lost its way in a 68020's code may come on such a word by chance. */
static bool find_later_instruction(const struct lor_machine *m, struct verdict *v)
{
    uint8_t bytes[2];
    lor_read_memory(m, m->host_port.pc, bytes, sizeof bytes);
    unsigned opcode = load16(bytes);
    bool is_for_fpu = (opcode & FPU_OPCODE_MASK) == FPU_OPCODE && !m->config.fpu;
    bool is_for_68040 =
        opcode >= FIRST_68040_OPCODE && opcode <= LAST_68040_OPCODE && m->processor->set < SET_68040;
    bool is_for_68030 =
        opcode >= FIRST_MMU_OPCODE && opcode <= LAST_MMU_OPCODE && m->processor->set != SET_68030;
    if (!is_for_fpu && !is_for_68040 && !is_for_68030)
        return false;
    v->needs.likely_accelerator = true;
    v->needs.only_68030 = is_for_68030 && m->processor->set >= SET_68020;
    v->needs.set = m->processor->set < SET_68020 ? SET_68020 : is_for_68040 ? SET_68040 : SET_68030;
    return find(v, OUTCOME_CRASHED, "it uses %s instructions",
                is_for_fpu     ? "an FPU's"
                : is_for_68040 ? "the 68040's"
                               : "the 68030's");
}

static bool find_crash(const struct lor_machine *m, struct verdict *v)
{
    uint32_t vector = m->host_port.code;
    if ((vector == CPU_VECTOR_LINE_F && find_later_instruction(m, v)) || find_refusal(m, v, OUTCOME_CRASHED))
        return true;
    if (m->processor->set >= SET_68020 ||
        (vector != CPU_VECTOR_ILLEGAL && vector != CPU_VECTOR_ADDRESS_ERROR))
        return find(v, OUTCOME_CRASHED, "it crashes on a lesser machine");
    v->needs.likely_68020 = true;
    return find(v, OUTCOME_CRASHED, "on a 68000 it meets %s",
                vector == CPU_VECTOR_ILLEGAL ? "an illegal instruction" : "an address error");
}

/* Those that only the built-in ROM, or the starter of a program under another, can tell of. */
static bool find_stop(const struct lor_machine *m, struct verdict *v)
{
    switch ((lor_program_state)m->host_port.state) {
    case LOR_PROGRAM_NOT_LOADED:
        if (m->host_port.code != ERROR_NO_FREE_STORE)
            return find(v, OUTCOME_LACKING, "it cannot be loaded");
        v->needs.more_ram = true;
        return find(v, OUTCOME_NOT_LOADED, "its hunks do not fit in less memory");
    case LOR_PROGRAM_CRASHED: return find_crash(m, v);
    case LOR_PROGRAM_UNSUPPORTED:
        return find(v, OUTCOME_LACKING, "on a lesser machine it needs more of the ROM");
    default: return false;
    }
}

static bool find_flaw(const struct lor_machine *m, struct verdict *v)
{
    for (unsigned sign = 0; sign < COUNT(flaws); sign++) {
        if (m->clues.sign_fields[sign] >= flaws[sign].fields) {
            v->needs = flaws[sign].needs;
            return find(v, OUTCOME_FLAWED, "%s", flaws[sign].reason);
        }
    }
    return false;
}

static bool find_wreck(const struct lor_machine *m, struct verdict *v)
{
    const struct clues *clues = &m->clues;
    if (!m->cpu.halted && clues->resets < RESET_LOOP && clues->sign_fields[SIGN_RUNNING_WILD] < WILD_FIELDS)
        return false;
    return find_refusal(m, v, OUTCOME_CRASHED) || find(v, OUTCOME_CRASHED, "it crashes on a lesser machine");
}

/* A startup-sequence may end and leave its program running, so an end counts once all is still. Some show a
 * logo before they test the machine and say that it will not do. */
static bool find_end(const struct lor_machine *m, struct verdict *v)
{
    bool is_final = m->host_port_link.command[0] || m->clues.fields_still >= SETTLED_AFTER_END;
    if (m->host_port.state != LOR_PROGRAM_ENDED || !is_final)
        return false;
    bool has_failed = m->host_port.code != 0;
    if (find_refusal(m, v, has_failed ? OUTCOME_FAILED : OUTCOME_GAVE_UP))
        return true;
    bool says_why = !m->clues.had_input && v->fields < SOON &&
                    v->fields - m->clues.fields_still - m->clues.last_print < ENOUGH_SHOWN;
    return (!v->has_shown || says_why) &&
           find(v, has_failed ? OUTCOME_FAILED : OUTCOME_ENDED, "it gives up on a lesser machine");
}

static bool find_standstill(const struct lor_machine *m, struct verdict *v)
{
    const struct clues *clues = &m->clues;
    if (clues->fields_still < SETTLED || (v->has_shown && (clues->colours > 1 || makes_sound(m))))
        return false;
    enum outcome outcome = clues->colours <= 1              ? OUTCOME_BLANK
                           : clues->fields_asleep >= ASLEEP ? OUTCOME_WAITING
                                                            : OUTCOME_STUCK;
    return find_refusal(m, v, outcome) || find(v, outcome, "it comes to a standstill on a lesser machine");
}

/* Intros for an accelerator may take minutes to unpack, or to work out their sound, on anything less. */
static bool find_long_work(const struct lor_machine *m, struct verdict *v)
{
    if (v->has_shown || m->clues.fields_computing < LONG_WORK || !speed_may_be_raised(m))
        return false;
    v->needs.set = SET_68030;
    return find(v, OUTCOME_SLOW, "it is long at work with nothing to show on a 68020");
}

struct verdict verdict_of(const struct lor_machine *m)
{
    struct verdict v = { .fields = m->fields_returned, .has_shown = m->clues.fields_shown >= ENOUGH_SHOWN };
    v.was_refused_memory = m->clues.lacked_stock_memory;
    if (m->clues.fields_still >= ENOUGH_SHOWN / 2 && !makes_sound(m) &&
        m->host_port.state != LOR_PROGRAM_ENDED)
        v.still_colours = m->clues.colours;
    if (!find_stop(m, &v) && !find_wreck(m, &v) && !find_flaw(m, &v) && !find_end(m, &v) &&
        !find_standstill(m, &v) && !find_long_work(m, &v))
        v.outcome = v.has_shown ? OUTCOME_GOOD : OUTCOME_WORKING;
    return v;
}
