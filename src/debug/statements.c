#include "debug/debugger.h"

static const struct stretch *present_stretch(const struct debugger *d)
{
    return d->notes.steps.idle ? NULL : stretch_at(d, d->notes.steps.address);
}

static bool begins_another_line(const struct debugger *d, const struct stretch *stretch,
                                struct source_line line)
{
    return stretch && stretch->address == d->notes.steps.address && !is_same_line(stretch->line, line);
}

bool statement_goal(struct debugger *d, enum stride stride, struct goal *goal)
{
    const struct stretch *stretch = present_stretch(d);
    *goal = (struct goal){ .kind = stride == STRIDE_OUT ? GOAL_CALLER : GOAL_STATEMENT,
                           .call = stride == STRIDE_OUT    ? innermost_call(d) - 1
                                   : stride == STRIDE_OVER ? d->notes.steps.count
                                                           : NEVER };
    if (stretch)
        goal->line = stretch->line;
    if (!d->lines.count)
        return REFUSE(d, "the program has no line numbers");
    return goal->call >= 0 || REFUSE(d, "no call has been seen to lead here");
}

bool statement_is_reached(const struct debugger *d, const struct goal *goal)
{
    const struct stretch *stretch = present_stretch(d);
    bool is_there = goal->kind == GOAL_CALLER ? stretch != NULL : begins_another_line(d, stretch, goal->line);
    return is_there && d->notes.steps.depth <= goal->depth && innermost_call(d) <= goal->call;
}

void statement_search_begin(const struct debugger *d, struct statement_search *search)
{
    const struct stretch *stretch = present_stretch(d);
    *search = (struct statement_search){ 0 };
    if (begins_another_line(d, stretch, search->line))
        search->line = stretch->line;
    for (const struct call *call = NULL; (call = call_around(d, call));)
        search->calls[search->call_count++] = call->step;
}

bool statement_came_before(const struct debugger *d, const struct statement_search *search)
{
    if (!begins_another_line(d, present_stretch(d), search->line))
        return false;
    int64_t call = innermost_call(d);
    for (unsigned n = 0; n < search->call_count; n++)
        if (search->calls[n] == call)
            return true;
    return call == 0;
}
