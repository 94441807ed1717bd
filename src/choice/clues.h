/* clues.h: what a program has been seen to do since power-on that bears on which machine it is meant for.
 *
 * The machine leaves traces here as it runs, at next to no cost. They are no part of the state, and nothing
 * that the guest can see depends on them. */
#ifndef CHOICE_CLUES_H
#define CHOICE_CLUES_H

#include "builtin/host_protocol.h"
#include "custom/registers.h"

/* Something that this machine cannot do as the program means it. */
enum sign {
    SIGN_AGA,
    SIGN_LATER_INDEXING, /* a scaled index, or the full format, which only a 68020 understands */
    SIGN_DMA_ELSEWHERE,  /* DMA is pointed at slow or fast RAM */
    SIGN_DMA_BEYOND,     /* or at chip RAM that is not fitted */
    SIGN_ECS_BLIT,
    SIGN_DMA_AT_ZERO, /* or at the null pointer of an allocation that failed */
    SIGN_RUNNING_WILD,
    SIGNS
};

enum { LINES_BETWEEN_LOOKS = 32, WANT_NAME_SIZE = 64, RECENT_MOMENTS = 16 };

struct want {
    enum host_want kind; /* 0 for none */
    uint32_t amount;     /* bytes, a version or a lor_chipset */
    bool is_chip_ram;
    char name[WANT_NAME_SIZE];
    int64_t field;
};

struct clues {
    /* With all 16 bits, and whether the register is there or not. */
    struct {
        uint16_t last, in_field; /* the latter has every bit that any write in this field had */
    } written[REGISTERS];
    /* Hashes of the palette: as of the last write to BPLCON3, and as writes that were meant for another bank
     * or for the low bits have last left it. */
    uint32_t palette_at_switch, spoilt_palette;
    unsigned signs_in_field; /* a bit for each */
    bool shows_planes;       /* in this field */
    int64_t last_print;      /* the field in which the console last had a character */
    unsigned resets;
    int64_t last_reset;
    bool had_input;
    bool lacked_stock_memory; /* it has been refused an amount that needs no accelerator */
    /* The latest of each: for a later system or chips, for memory that a larger Amiga could give, and so on.
     */
    struct want want, shortage, library, file;
    char refusal_text[4 * WANT_NAME_SIZE];

    /* Summed up by clues_end_field(). */
    unsigned sign_fields[SIGNS];
    unsigned fields_shown; /* with sound, or a picture of some substance */
    unsigned fields_still; /* since the picture, the registers or a drive last did anything new */
    unsigned fields_asleep;
    unsigned fields_computing; /* since it last printed */
    uint64_t busy_fields;      /* a bit for each of the latest: the processor was at work, and no drive */
    uint32_t moving_looks;     /* a bit for each of the latest looks at the picture: it had changed */
    unsigned colours;
    bool has_substance;
    uint32_t picture_hash, moments[RECENT_MOMENTS], fault_hash;
};

static inline void clues_note_write(struct clues *clues, unsigned reg, uint16_t value)
{
    clues->written[reg / 2 % REGISTERS].last = value;
    clues->written[reg / 2 % REGISTERS].in_field |= value;
}

void clues_note_reset(struct lor_machine *m);

/* Before a write to BPLCON3 is noted. */
void clues_switch_bank(struct lor_machine *m);

/* At the start of every LINES_BETWEEN_LOOKS lines. */
void clues_look_at_line(struct lor_machine *m);

void clues_note_want(struct lor_machine *m, struct want want);

/* Whether it came shortly before now, or before all fell still. */
bool want_is_recent(const struct lor_machine *m, const struct want *want);

/* For whoever means to judge by them, after each field. */
void clues_end_field(struct lor_machine *m);

#endif
