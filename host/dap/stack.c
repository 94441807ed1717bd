/* stack.c: where the machine is, and the calls that have led there. */
#include "host/base/files.h"
#include "host/dap/adapter.h"
#include "host/source/c_variables.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

bool handle_threads(struct request *r)
{
    json_t *thread = add_object(put_list(r->body, "threads"));
    put_number(thread, "id", CPU_THREAD);
    put_text(thread, "name", "Amiga");
    return true;
}

bool handle_source(struct request *r)
{
    return FAIL(&r->error,
                "the source file has not been found; 'cwd' in the launch names a folder to look in");
}

bool read_depth(struct request *r, int *depth)
{
    int64_t id = COPPER_FRAME;
    struct c_frame frame;
    if (!read_number(r->arguments, "frameId", 0, COPPER_FRAME, &id, &r->error))
        return false;
    *depth = id == COPPER_FRAME || id == 0 ? 0 : (int)id - 1;
    return c_frame_at(machine_of(r->dap), r->dap->info, *depth, &frame) ||
           FAIL(&r->error, "there is no frame %d", (int)id);
}

static void put_line(const struct dap *dap, json_t *object, int line)
{
    put_number(object, "line", line - 1 + dap->first_line);
    put_number(object, "column", dap->first_column);
}

bool put_source_line(const struct dap *dap, json_t *object, const char *key, uint32_t address)
{
    int line;
    const char *path = lor_debug_line_at(machine_of(dap), address, &line);
    if (!path)
        return false;
    json_t *source = json_object();
    put_text(source, "name", path_name(path));
    put_text(source, "path", breakpoints_spelling(&dap->breakpoints, path));
    json_object_set_new(object, key, source);
    put_line(dap, object, line);
    return true;
}

static void describe_frame(const struct dap *dap, int depth, const struct c_frame *place, json_t *frame)
{
    uint32_t pc = place->pc, offset;
    char name[MESSAGE_SIZE];
    const char *symbol = lor_debug_symbol_at(machine_of(dap), pc, &offset),
               *inlined = c_inlined_function(place);
    bool has_source = put_source_line(dap, frame, "source", pc);
    if (!symbol)
        snprintf(name, sizeof name, "$%06" PRIX32, pc);
    else if (inlined && strcmp(inlined, symbol) != 0)
        snprintf(name, sizeof name, "%s, inlined in %s", inlined, symbol);
    else
        snprintf(name, sizeof name, has_source || !offset ? "%s" : "%s+$%" PRIX32, symbol, offset);
    put_number(frame, "id", depth + 1);
    put_text(frame, "name", name);
    put_address(frame, "instructionPointerReference", pc);
    if (has_source)
        return;
    put_number(frame, "line", 0);
    put_number(frame, "column", 0);
    put_text(frame, "presentationHint", "subtle");
}

/* A compiler may begin several lines at one address, and the one to show is the one with the breakpoint. */
static void list_frames(const struct dap *dap, json_t *frames)
{
    struct c_frame frame;
    bool is_copper =
        dap->stop_line.source && lor_debug_get(machine_of(dap), LOR_DEBUG_STOP) == LOR_STOP_EVENT;
    if (is_copper)
        json_array_append_new(frames, json_pack("{s:i, s:s}", "id", COPPER_FRAME, "name", "Copper"));
    for (int depth = 0; c_frame_at(machine_of(dap), dap->info, depth, &frame); depth++)
        describe_frame(dap, depth, &frame, add_object(frames));
    if (dap->stop_line.source) {
        json_object_set(json_array_get(frames, 0), "source", dap->stop_line.source);
        put_line(dap, json_array_get(frames, 0), dap->stop_line.line);
    }
}

bool handle_stack_trace(struct request *r)
{
    int64_t first = 0, count = 0;
    if (!read_number(r->arguments, "startFrame", 0, INT32_MAX, &first, &r->error) ||
        !read_number(r->arguments, "levels", 0, INT32_MAX, &count, &r->error))
        return false;
    json_t *all = json_array(), *frames = put_list(r->body, "stackFrames");
    list_frames(r->dap, all);
    int64_t total = (int64_t)json_array_size(all);
    for (int64_t n = first; n < total && (!count || n < first + count); n++)
        json_array_append(frames, json_array_get(all, (size_t)n));
    put_number(r->body, "totalFrames", total);
    json_decref(all);
    return true;
}
