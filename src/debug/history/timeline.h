/* timeline.h: going backwards.
 *
 * The machine gives the same result every time, so any past step can be reached by restoring a checkpoint and
 * running on with the same inputs. A command that changes the machine is followed by a checkpoint, so no
 * replay has to repeat it. Going back drops the future. */
#ifndef DEBUG_HISTORY_TIMELINE_H
#define DEBUG_HISTORY_TIMELINE_H

#include "debug/breaks.h"
#include "debug/statements.h"

struct checkpoint;

struct past_input {
    int64_t step; /* it came after this one */
    int64_t time, value;
    lor_input_kind kind;
    int unit;
};

/* What a replay looks out for. It keeps the last one that lies before the present. */
enum quarry { QUARRY_NONE, QUARRY_BREAK, QUARRY_INSTRUCTION, QUARRY_STATEMENT, QUARRY_LINE, QUARRY_FRAME };

struct search {
    enum quarry quarry;
    int64_t before_step, before_time;
    unsigned depth;
    struct statement_search statement;
    int64_t found_step; /* or -1 */
    struct stop found;
};

struct timeline {
    bool wanted;
    bool changed; /* by a command, since the last checkpoint */
    struct checkpoint **checkpoints;
    size_t count, capacity, bytes;
    struct past_input *inputs;
    size_t input_count, input_capacity;

    bool replaying;
    int64_t end_step, end_time; /* the replay ends with that step, or with the one that runs that slot */
    struct search search;
};

void timeline_forget(struct timeline *t);

/* Takes a checkpoint if one is due. */
void timeline_keep_up(struct debugger *d);
void timeline_note_input(struct debugger *d, struct past_input input);

/* The earliest slot that can be returned to, if there is a checkpoint. */
struct moment timeline_start(const struct debugger *d);

/* These fail, with the machine unchanged, if there is no history. */
bool timeline_go_back(struct debugger *d, enum quarry quarry, uint32_t count);
bool timeline_go_to_slot(struct debugger *d, int64_t time);

/* Returns to just before the instruction that has faulted, if that is possible. */
void timeline_undo_fault(struct debugger *d);

/* Makes the picture and the field log whole again after a journey. */
void timeline_redraw(struct debugger *d);

/* During a replay. The second returns true at its end. */
void timeline_slot_end(struct debugger *d, struct moment before);
bool timeline_step(struct debugger *d, const struct step *step);

#endif
