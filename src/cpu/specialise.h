/* specialise.h: macros that turn a template into handlers, and the handlers into rows for the decoder.
 *
 *     BY_SIZE_AND_MODE(add_to_register, DATA_MODES, ALL_MODES, combine_into_register, ADD)
 *
 * defines add_to_register_WORD_POSTINC(cpu, opcode) as combine_into_register(cpu, opcode, ADD, WORD,
 * POSTINC), and so on for every size and mode, and add_to_register as the table of them. The last arguments
 * are always the template and the constants that come before size and mode. */
#ifndef CPU_SPECIALISE_H
#define CPU_SPECIALISE_H

#include "cpu/decoder.h"
#include "cpu/endings.h"

/* clang-format off */

/* The manual's classes of addressing modes. */
#define CONTROL_ALTERABLE_MODES(X, ...) \
    X(INDIRECT, __VA_ARGS__) X(DISPLACED, __VA_ARGS__) X(INDEXED, __VA_ARGS__) \
    X(ABS_WORD, __VA_ARGS__) X(ABS_LONG, __VA_ARGS__)
#define PC_MODES(X, ...)               X(PC_RELATIVE, __VA_ARGS__) X(PC_INDEXED, __VA_ARGS__)
#define CONTROL_MODES(X, ...)          CONTROL_ALTERABLE_MODES(X, __VA_ARGS__) PC_MODES(X, __VA_ARGS__)
#define PUSH_MODES(X, ...)             CONTROL_ALTERABLE_MODES(X, __VA_ARGS__) X(PREDEC, __VA_ARGS__)
#define POP_MODES(X, ...)              CONTROL_MODES(X, __VA_ARGS__) X(POSTINC, __VA_ARGS__)
#define MEMORY_ALTERABLE_MODES(X, ...) PUSH_MODES(X, __VA_ARGS__) X(POSTINC, __VA_ARGS__)
#define DATA_ALTERABLE_MODES(X, ...)   MEMORY_ALTERABLE_MODES(X, __VA_ARGS__) X(DN, __VA_ARGS__)
#define ALTERABLE_MODES(X, ...)        DATA_ALTERABLE_MODES(X, __VA_ARGS__) X(AN, __VA_ARGS__)
#define STORED_DATA_MODES(X, ...)      DATA_ALTERABLE_MODES(X, __VA_ARGS__) PC_MODES(X, __VA_ARGS__)
#define DATA_MODES(X, ...)             STORED_DATA_MODES(X, __VA_ARGS__) X(IMMEDIATE, __VA_ARGS__)
#define ALL_MODES(X, ...)              DATA_MODES(X, __VA_ARGS__) X(AN, __VA_ARGS__)

#define CONDITIONS(X, ...) \
    X(T, __VA_ARGS__)  X(F, __VA_ARGS__)  X(HI, __VA_ARGS__) X(LS, __VA_ARGS__) \
    X(CC, __VA_ARGS__) X(CS, __VA_ARGS__) X(NE, __VA_ARGS__) X(EQ, __VA_ARGS__) \
    X(VC, __VA_ARGS__) X(VS, __VA_ARGS__) X(PL, __VA_ARGS__) X(MI, __VA_ARGS__) \
    X(GE, __VA_ARGS__) X(LT, __VA_ARGS__) X(GT, __VA_ARGS__) X(LE, __VA_ARGS__)

#define HANDLER(name, template, ...) \
    static void name(struct cpu *cpu, unsigned opcode) { template(cpu, opcode, __VA_ARGS__); }

/* For a template that needs no constants. */
#define AS_WRITTEN(cpu, opcode, template) template(cpu, opcode)
#define PLAIN_HANDLER(name, template) HANDLER(name, AS_WRITTEN, template)

#define DEFINE_FOR(key, name, ...) HANDLER(name##_##key, __VA_ARGS__, key)
#define LIST_FOR(key, name)        [key] = name##_##key,
#define LIST_AS_ROW(key, name)     [key] = { name##_##key },
#define LIST_SAME(key, handler)    [key] = (handler),

#define BY_MODE(name, modes, ...) \
    modes(DEFINE_FOR, name, __VA_ARGS__) \
    static handler_row name[] = { { modes(LIST_FOR, name) } }

#define BY_SIZE(name, ...) \
    DEFINE_FOR(BYTE, name, __VA_ARGS__) DEFINE_FOR(WORD, name, __VA_ARGS__) DEFINE_FOR(LONG, name, __VA_ARGS__) \
    static handler_row name[] = { { name##_BYTE }, { name##_WORD }, { name##_LONG } }

#define BY_SIZE_AND_MODE(name, byte_modes, modes, ...) \
    byte_modes(DEFINE_FOR, name##_BYTE, __VA_ARGS__, BYTE) \
    modes(DEFINE_FOR, name##_WORD, __VA_ARGS__, WORD) \
    modes(DEFINE_FOR, name##_LONG, __VA_ARGS__, LONG) \
    static handler_row name[] = { \
        { byte_modes(LIST_FOR, name##_BYTE) }, { modes(LIST_FOR, name##_WORD) }, { modes(LIST_FOR, name##_LONG) } }

#define BY_CONDITION(name, ...) \
    CONDITIONS(DEFINE_FOR, name, __VA_ARGS__) \
    static handler_row name[] = { CONDITIONS(LIST_AS_ROW, name) }

/* MOVE has a row for each destination. */
#define DEFINE_DESTINATION(to, name, sources, ...) sources(DEFINE_FOR, name##_##to, __VA_ARGS__, to)
#define LIST_DESTINATION(to, name, sources)        [to] = { sources(LIST_FOR, name##_##to) },
#define DATA_DESTINATIONS(X, ...) \
    X(DN, __VA_ARGS__) X(INDIRECT, __VA_ARGS__) X(POSTINC, __VA_ARGS__) X(PREDEC, __VA_ARGS__) \
    X(DISPLACED, __VA_ARGS__) X(INDEXED, __VA_ARGS__) X(ABS_WORD, __VA_ARGS__) X(ABS_LONG, __VA_ARGS__)
#define BY_BOTH_MODES(name, sources, ...) \
    DATA_DESTINATIONS(DEFINE_DESTINATION, name, sources, __VA_ARGS__) \
    static handler_row name[] = { DATA_DESTINATIONS(LIST_DESTINATION, name, sources) }

/* Rows for a handler that is written out, and that finds any addressing mode in the opcode for itself. */
#define ONLY(handler)            ((handler_row[]){ { handler } })
#define WITH(modes, handler)     ((handler_row[]){ { modes(LIST_SAME, handler) } })
#define ANY_SIZE(modes, handler) ((handler_row[]){ \
    { modes(LIST_SAME, handler) }, { modes(LIST_SAME, handler) }, { modes(LIST_SAME, handler) } })

/* clang-format on */

#endif
