/* field_log.h: all that happened on the bus in the field in progress and in the one before it. The views
 * (views.c) and the trace (trace.c) are made from it. */
#ifndef DEBUG_HISTORY_FIELD_LOG_H
#define DEBUG_HISTORY_FIELD_LOG_H

#include "debug/history/sections.h"
#include "debug/steps.h"
#include "debug/words.h"
#include "denise/denise.h"

enum { LOGGED_LINES = LOR_PICTURE_MAX_HEIGHT + 64, LOGGED_EVENTS = 1 << 16 };

/* An owner is an enum bus_user, or this. */
enum { OWNER_NOBODY = BUS_CPU + 1, OWNERS };

struct slot_record {
    uint64_t data; /* of a bitplane or sprite, from the top bit down; else the value */
    uint32_t address;
    uint8_t owner, unit, size;
    bool write : 1;
    bool is_control : 1;  /* a sprite's POS or CTL */
    bool cpu_refused : 1; /* the processor wanted it */
};

struct line_record {
    uint16_t v, length;
    int64_t time;
    struct slot_record slots[LONGEST_LINE];
    uint32_t colors[COLORS]; /* in the middle of the line */
};

enum happening { HAPPENING_WRITE, HAPPENING_BLIT, HAPPENING_REQUEST, HAPPENING_HANDLER, HAPPENING_SECTION };

struct happening_record {
    struct moment at;
    uint32_t duration;
    struct origin by;
    uint8_t kind; /* enum happening */
    /* A write: register and value. A blit: BLTCON0, BLTCON1, width and height. A request: the new bits of
     * INTREQ. A handler: its level. A section: its index. */
    uint16_t values[4];
};

struct field_record {
    bool is_whole; /* it was watched from its first slot */
    int32_t frame;
    int64_t start, end;
    struct raster raster;
    unsigned line_count, happening_count;
    struct line_record lines[LOGGED_LINES];
    struct happening_record happenings[LOGGED_EVENTS];
};

struct field_log {
    struct field_record *current, *last;
    struct slot_record slot;
    struct happening_record blit;
    int64_t blit_start; /* the blitter's own name for the blit that is being timed, or 0 */
    uint16_t intreq;
    bool needs_redraw;
    lor_picture view;
    uint32_t *pixels;
};

bool field_log_create(struct field_log *log);
void field_log_free(struct field_log *log);
void field_log_restart(struct debugger *d);

void field_log_cycle(struct debugger *d, const struct bus_cycle *cycle);
void field_log_write(struct debugger *d, unsigned reg, uint16_t value, struct origin by);
void field_log_slot_end(struct debugger *d);
void field_log_step(struct debugger *d, const struct step *step);
void field_log_section(struct debugger *d, const struct open_section *section);

/* NULL, with a message for lor_error(), if no whole field has been watched. */
const struct field_record *field_log_last(struct debugger *d);

/* The latest record of line v, or NULL. */
const struct line_record *field_log_line(struct debugger *d, unsigned v);

/* Prints a field as Chrome trace events, which Perfetto opens. */
void trace_print(struct debugger *d, const struct field_record *field);

#endif
