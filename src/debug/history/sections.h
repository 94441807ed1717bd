/* sections.h: what the parts of a frame cost that a guest marks, by writing to HOST_SECTION_BEGIN and
 * HOST_SECTION_END. The marks are only watched, so a guest runs the same where nobody counts them. */
#ifndef DEBUG_HISTORY_SECTIONS_H
#define DEBUG_HISTORY_SECTIONS_H

#include "debug/steps.h"
#include "debug/words.h"

enum { MOST_SECTIONS = 64, DEEPEST_SECTION = 16, SECTION_NAME_SIZE = 32 };

/* In slots. */
struct section_cost {
    int64_t time;
    int64_t waiting;  /* the processor was refused the bus */
    int64_t handlers; /* it was in an interrupt that came during the section */
    int64_t blitting; /* the blitter was busy */
};

struct section {
    char name[SECTION_NAME_SIZE];
    uint8_t depth; /* of its first run */
    int64_t runs, shortest, longest;
    int32_t longest_frame;
    struct section_cost sum;
};

struct open_section {
    uint8_t index, handler_depth;
    struct moment start;
    struct section_cost so_far;
};

/* Plain data, which goes back in time with the machine. */
struct sections {
    struct section each[MOST_SECTIONS];
    struct open_section open[DEEPEST_SECTION];
    unsigned count, depth;
    int64_t unmatched; /* marks that were not counted */
    uint8_t name_address[4];
    bool begins, ends; /* the step in progress */
};

void sections_cpu_write(struct debugger *d, const struct bus_cycle *cycle);
void sections_slot_end(struct debugger *d);
void sections_step(struct debugger *d, const struct step *step);
void sections_print(struct debugger *d);

#endif
