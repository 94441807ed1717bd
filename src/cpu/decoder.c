#include "cpu/decoder.h"

#include <stddef.h>

static unsigned bits_marked(const char *pattern, char mark)
{
    unsigned bits = 0;
    for (; *pattern; pattern++)
        if (*pattern != ' ')
            bits = bits << 1 | (*pattern == mark);
    return bits;
}

struct fields {
    unsigned address, size, condition, destination;
};

static cpu_handler *pick_handler(const handler_row *rows, const struct fields *fields, unsigned opcode)
{
    unsigned mode = fields->address ? mode_of(opcode) : 0;
    unsigned row = 0;
    if (fields->size) {
        row = (opcode & fields->size) >> lowest_one((uint16_t)fields->size);
        if (row > LONG)
            return NULL;
    } else if (fields->condition) {
        row = opcode >> 8 & 15;
    } else if (fields->destination) {
        row = decode_mode(opcode >> 6 & 7, opcode >> 9 & 7);
        if (row > ABS_LONG)
            return NULL;
    }
    return mode < MODES ? rows[row][mode] : NULL;
}

static void enter(struct cpu_decoder *decoder, const struct encoding *encoding)
{
    const char *pattern = encoding->pattern;
    const struct fields fields = { bits_marked(pattern, 'e'), bits_marked(pattern, 's'),
                                   bits_marked(pattern, 'c'), bits_marked(pattern, 'd') };
    unsigned ones = bits_marked(pattern, '1');
    unsigned open = 0xFFFF & ~ones & ~bits_marked(pattern, '0');
    unsigned choice = 0;
    do {
        cpu_handler *handler = pick_handler(encoding->rows, &fields, ones | choice);
        if (handler)
            decoder->handlers[ones | choice] = handler;
        choice = (choice - open) & open; /* counts up through the open bits */
    } while (choice);
}

static void enter_all(struct cpu_decoder *decoder, const struct encoding *encoding, enum instruction_set set)
{
    for (; encoding->pattern; encoding++)
        if (set >= encoding->since)
            enter(decoder, encoding);
}

void cpu_decoder_init(struct cpu_decoder *decoder, enum cpu_model model)
{
    enum instruction_set set = processors[model].set;
    enter_all(decoder, set >= SET_68020 ? cpu_encodings_68020 : cpu_encodings_68000, set);
    enter_all(decoder, fpu_encodings, set);
}
