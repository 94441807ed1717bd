/* steps.h: every way that a volume's changes have gone, so that a state need only name a point.
 *
 * A step is a list of changes that follows another step, or the original. Going back and writing again starts
 * a branch, and the old one stays. A point is named by its print, a hash of all steps that lead to it, which
 * is the same in any run and on any host. */
#ifndef HOST_VOLUMES_STEPS_H
#define HOST_VOLUMES_STEPS_H

#include "host/trees/tree.h"

/* The print of a volume with no changes. */
enum { ORIGINAL_PRINT = 0 };

struct step {
    uint64_t print;
    struct step *before; /* NULL after the original */
    struct step *first_after, *next_beside;
    struct step *older; /* in the chain of all */
    bool is_logged;
    size_t size;
    uint8_t changes[];
};

/* All zeros is none. Wherever a step is asked for, NULL stands for the original. */
struct steps {
    struct step *newest, *first;
    size_t weight; /* bytes of memory */
};

static inline uint64_t step_print(const struct step *step)
{
    return step ? step->print : ORIGINAL_PRINT;
}

uint64_t print_after(uint64_t before, const void *changes, size_t size);

/* Gives the same step if it has been taken before. NULL if memory runs out. */
struct step *steps_add(struct steps *steps, struct step *before, const void *changes, size_t size);
bool steps_find(const struct steps *steps, uint64_t print, struct step **step);
void steps_clear(struct steps *steps);

/* Whether the point lies on the way to the step, or is its own. */
bool step_follows(const struct step *step, uint64_t print);

/* Visits the steps that lead to one, from the first, for as long as `visit` returns true. With `only_new` it
 * begins after the last that is logged. */
typedef bool step_visitor(void *user, struct step *step);
bool step_retrace(struct step *last, bool only_new, step_visitor *visit, void *user);

/* The files as they are after a step. NULL if its changes are damaged, or memory runs out. */
struct tree *step_files(struct step *step, struct tree *original);

#endif
