/* library_calls.c: a program's calls of the libraries, and what they take and give back. */
#include "debug/guard/shared.h"

enum { OPCODE_JMP_LONG = 0x4EF9, JUMP_MASK = 0xFFC0, OPCODE_JSR = 0x4E80, OPCODE_JMP = 0x4EC0 };
enum { REG_D2 = 2, NONE = NO_REGISTER, LARGEST_OFFSET = 0x8000, NO_SIGNAL = 0xFF };
enum { ALLOCATED = LINT_LEFT_ALLOCATED, OPEN = LINT_LEFT_OPEN, CHANGED = LINT_LEFT_CHANGED };

static const char exec[] = "exec.library", dos[] = "dos.library", graphics[] = "graphics.library",
                  intuition[] = "intuition.library", gadtools[] = "gadtools.library", asl[] = "asl.library";

static const struct known_call known_calls[] = {
    /* clang-format off */
    { exec, 120, "Disable", DISABLES, NONE, NONE, 0, NULL },
    { exec, 132, "Forbid", FORBIDS, NONE, NONE, 0, NULL },
    { exec, 162, "SetIntVector", SETS_INT_VECTOR, NONE, NONE, 0, NULL },
    { exec, 168, "AddIntServer", TAKES, REG_A1, NONE, CHANGED, "RemIntServer" },
    { exec, 174, "RemIntServer", GIVES_BACK, REG_A1, NONE, 0, NULL },
    { exec, 198, "AllocMem", OWNS, RESULT, NONE, 0, NULL },
    { exec, 204, "AllocAbs", OWNS, RESULT, NONE, 0, NULL },
    { exec, 210, "FreeMem", FREES, NONE, NONE, 0, NULL },
    { exec, 222, "AllocEntry", MAKES, RESULT, NONE, ALLOCATED, "FreeEntry" },
    { exec, 282, "AddTask", STARTS_TASK, REG_A1, NONE, 0, NULL },
    { exec, 330, "AllocSignal", TAKES_SIGNAL, RESULT, NONE, ALLOCATED, "FreeSignal" },
    { exec, 336, "FreeSignal", GIVES_SIGNAL_BACK, REG_D0, NONE, 0, NULL },
    { exec, 354, "AddPort", TAKES, REG_A1, NONE, CHANGED, "RemPort" },
    { exec, 360, "RemPort", GIVES_BACK, REG_A1, NONE, 0, NULL },
    { exec, 396, "AddLibrary", STAYS, NONE, NONE, 0, NULL },
    { exec, 408, "OldOpenLibrary", TAKES, RESULT, REG_A1, OPEN, "CloseLibrary" },
    { exec, 414, "CloseLibrary", GIVES_BACK, REG_A1, NONE, 0, NULL },
    { exec, 420, "SetFunction", PATCHES, REG_A1, NONE, CHANGED, "SetFunction" },
    { exec, 432, "AddDevice", STAYS, NONE, NONE, 0, NULL },
    { exec, 444, "OpenDevice", TAKES_DEVICE, REG_A1, REG_A0, OPEN, "CloseDevice" },
    { exec, 450, "CloseDevice", GIVES_DEVICE_BACK, REG_A1, NONE, 0, NULL },
    { exec, 486, "AddResource", STAYS, NONE, NONE, 0, NULL },
    { exec, 552, "OpenLibrary", TAKES, RESULT, REG_A1, OPEN, "CloseLibrary" },
    { exec, 654, "CreateIORequest", MAKES, RESULT, NONE, ALLOCATED, "DeleteIORequest" },
    { exec, 666, "CreateMsgPort", MAKES, RESULT, NONE, ALLOCATED, "DeleteMsgPort" },
    { exec, 684, "AllocVec", OWNS, RESULT, NONE, 0, NULL },
    { exec, 690, "FreeVec", FREES, NONE, NONE, 0, NULL },
    { exec, 696, "CreatePool", MAKES, RESULT, NONE, ALLOCATED, "DeletePool" },
    { exec, 708, "AllocPooled", OWNS_POOLED, RESULT, NONE, 0, NULL },
    { exec, 714, "FreePooled", FREES_POOLED, REG_A1, NONE, 0, NULL },
    { dos, 30, "Open", MAKES_BPTR, RESULT, REG_D1, OPEN, "Close" },
    { dos, 84, "Lock", MAKES_BPTR, RESULT, REG_D1, OPEN, "UnLock" },
    { dos, 96, "DupLock", MAKES_BPTR, RESULT, NONE, OPEN, "UnLock" },
    { dos, 120, "CreateDir", MAKES_BPTR, RESULT, REG_D1, OPEN, "UnLock" },
    { dos, 138, "CreateProc", STARTS_PROCESS, RESULT, NONE, 0, NULL },
    { dos, 150, "LoadSeg", OWNS_SEGMENTS, RESULT, NONE, 0, NULL },
    { dos, 210, "ParentDir", MAKES_BPTR, RESULT, NONE, OPEN, "UnLock" },
    { dos, 228, "AllocDosObject", MAKES, RESULT, NONE, ALLOCATED, "FreeDosObject" },
    { dos, 498, "CreateNewProc", STARTS_TASK, RESULT, NONE, 0, NULL },
    { dos, 612, "AssignLock", HANDS_OVER, REG_D2, NONE, 0, NULL },
    { dos, 630, "AssignAdd", HANDS_OVER, REG_D2, NONE, 0, NULL },
    { dos, 768, "NewLoadSeg", OWNS_SEGMENTS, RESULT, NONE, 0, NULL },
    { dos, 774, "AddSegment", STAYS, NONE, NONE, 0, NULL },
    { dos, 798, "ReadArgs", MAKES, RESULT, NONE, ALLOCATED, "FreeArgs" },
    { graphics, 72, "OpenFont", TAKES, RESULT, NONE, OPEN, "CloseFont" },
    { graphics, 78, "CloseFont", GIVES_BACK, REG_A1, NONE, 0, NULL },
    { graphics, 222, "LoadView", LOADS_VIEW, NONE, NONE, 0, NULL },
    { graphics, 456, "OwnBlitter", TAKES, NONE, NONE, CHANGED, "DisownBlitter" },
    { graphics, 462, "DisownBlitter", GIVES_BACK, NONE, NONE, 0, NULL },
    { graphics, 492, "AllocRaster", OWNS, RESULT, NONE, 0, NULL },
    { graphics, 498, "FreeRaster", FREES, NONE, NONE, 0, NULL },
    { graphics, 570, "GetColorMap", MAKES, RESULT, NONE, ALLOCATED, "FreeColorMap" },
    { graphics, 918, "AllocBitMap", MAKES, RESULT, NONE, ALLOCATED, "FreeBitMap" },
    { intuition, 198, "OpenScreen", MAKES, RESULT, NONE, OPEN, "CloseScreen" },
    { intuition, 204, "OpenWindow", MAKES, RESULT, NONE, OPEN, "CloseWindow" },
    { intuition, 396, "AllocRemember", OWNS, RESULT, NONE, 0, NULL },
    { intuition, 606, "OpenWindowTagList", MAKES, RESULT, NONE, OPEN, "CloseWindow" },
    { intuition, 612, "OpenScreenTagList", MAKES, RESULT, NONE, OPEN, "CloseScreen" },
    { gadtools, 48, "CreateMenusA", MAKES, RESULT, NONE, ALLOCATED, "FreeMenus" },
    { gadtools, 114, "CreateContext", MAKES, RESULT, NONE, ALLOCATED, "FreeGadgets" },
    { asl, 48, "AllocAslRequest", MAKES, RESULT, NONE, ALLOCATED, "FreeAslRequest" },
    { "diskfont.library", 30, "OpenDiskFont", TAKES, RESULT, NONE, OPEN, "CloseFont" },
    { "icon.library", 78, "GetDiskObject", MAKES, RESULT, REG_A0, ALLOCATED, "FreeDiskObject" },
    /* clang-format on */
};

static const struct known_call *known_call_at(const struct lor_machine *m, uint32_t base, uint32_t offset)
{
    char library[LABEL_SIZE];
    memory_read_text(m, long_in_memory(m, base + LN_NAME), library, sizeof library);
    for (const struct known_call *known = known_calls; known < known_calls + COUNT(known_calls); known++)
        if (known->offset == offset && strcmp(known->library, library) == 0)
            return known;
    return NULL;
}

const struct library_call *call_in_progress(const struct debugger *d)
{
    const struct guard_notes *g = &d->notes.guard;
    for (unsigned n = g->call_count; n-- > 0;)
        if (g->calls[n].task == this_task(d->m))
            return &g->calls[n];
    return NULL;
}

/* ---- What is held ---- */

static void hold(struct debugger *d, const struct library_call *call, uint32_t handle)
{
    struct guard_notes *g = &d->notes.guard;
    if (g->held_count == MOST_HELD)
        return;
    struct held *held = &g->held[g->held_count++];
    *held = (struct held){ call->known, handle, call->site, call->program, "" };
    if (call->known->label != NONE)
        memory_read_text(d->m, call->registers[call->known->label], held->label, sizeof held->label);
}

/* `undo` is NULL for any call. */
static void let_go(struct guard_notes *g, const char *undo, uint32_t handle)
{
    for (unsigned n = g->held_count; n-- > 0;) {
        const struct held *held = &g->held[n];
        if (held->handle == handle && (!undo || (held->by->undo && strcmp(held->by->undo, undo) == 0))) {
            REMOVE(g->held, g->held_count, n);
            return;
        }
    }
}

void library_calls_memory_freed(struct debugger *d, struct run memory)
{
    struct guard_notes *g = &d->notes.guard;
    for (unsigned n = g->held_count; n-- > 0;) {
        const struct held *held = &g->held[n];
        bool is_memory = held->by->effect == MAKES || held->by->effect == MAKES_BPTR;
        if (is_memory && held->handle >= memory.start && held->handle < memory.end)
            REMOVE(g->held, g->held_count, n);
    }
}

/* ---- Going ---- */

static void note_view(struct debugger *d, const struct library_call *call)
{
    struct changes *changes = &d->notes.guard.changes;
    if (!changes->view_site) {
        changes->graphics = call->registers[REG_A6];
        changes->view = long_in_memory(d->m, changes->graphics + GB_ACTI_VIEW);
    }
    changes->view_site = call->site;
}

static uint32_t handle_of(const struct debugger *d, const struct library_call *call)
{
    unsigned handle = call->known->handle;
    return handle == RESULT ? d->m->cpu.r[REG_D0] : handle == NONE ? 0 : call->registers[handle];
}

static void free_pooled(struct debugger *d, const struct library_call *call, uint32_t address)
{
    struct block block = block_at(d, address);
    if (block.kind == BLOCK_OWN && block.use == USE_POOLED)
        guard_release(d, block, call);
    else if (address && block_is_free(&block))
        WARN(d, LINT_BAD_FREE, instruction_at(call->site),
             "The call frees %s.\nFree it once, and clear the pointer.", whereabouts(d, address).text);
}

static void begin_call(struct debugger *d, const struct library_call *call)
{
    struct guard_notes *g = &d->notes.guard;
    struct program *program = program_numbered(g, call->program);
    uint32_t handle = handle_of(d, call);
    switch (call->known->effect) {
    case FREES_POOLED: free_pooled(d, call, handle); break;
    case GIVES_BACK: let_go(g, call->known->name, handle); break;
    case GIVES_SIGNAL_BACK: let_go(g, call->known->name, (uint8_t)handle); break;
    case GIVES_DEVICE_BACK: let_go(g, call->known->name, long_in_memory(d->m, handle + IO_DEVICE)); break;
    case HANDS_OVER: let_go(g, NULL, handle << 2); break;
    case PATCHES: hold(d, call, handle + (uint32_t)(int16_t)call->registers[REG_A0]); break;
    case DISABLES: g->changes.disable_site = call->site; break;
    case FORBIDS: g->changes.forbid_site = call->site; break;
    case SETS_INT_VECTOR: g->changes.int_vector_site = call->site; break;
    case LOADS_VIEW: note_view(d, call); break;
    case STAYS:
        if (program)
            program->stays = true;
        break;
    default: break;
    }
}

/* A stub that ends in a jump, or pushes the vector and returns to it, is not to blame, but its caller. */
void library_calls_leave_program(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    const struct cpu *cpu = &d->m->cpu;
    uint32_t offset = cpu->r[REG_A6] - d->notes.steps.address, jump = step->opcode & JUMP_MASK;
    bool is_stub = jump == OPCODE_JMP || step->opcode == OPCODE_RTS;
    if (step->kind != STEP_INSTRUCTION || step->vector || (jump != OPCODE_JSR && !is_stub))
        return;
    bool is_vector = cpu->ir == OPCODE_JMP_LONG && offset < LARGEST_OFFSET && !(offset % LIBRARY_VECTOR_SIZE);
    uint32_t return_address = long_in_memory(d->m, cpu->r[STACK_POINTER]);
    if (!is_vector)
        return;
    if (g->call_count == MOST_PENDING)
        REMOVE(g->calls, g->call_count, 0);
    struct library_call *call = &g->calls[g->call_count];
    bool comes_back = is_programs_memory(d, return_address);
    *call = (struct library_call){ .known = known_call_at(d->m, cpu->r[REG_A6], offset),
                                   .site = is_stub && comes_back ? return_address - 2 : step->address,
                                   .return_address = return_address,
                                   .task = this_task(d->m),
                                   .first_serial = g->serial + 1,
                                   .program = g->program };
    memcpy(call->registers, cpu->r, sizeof call->registers);
    g->call_count += comes_back;
    if (call->known)
        begin_call(d, call);
}

/* ---- Coming back ---- */

static void give_memory(struct debugger *d, const struct library_call *call, uint32_t result)
{
    struct block own = { .start = result,
                         .end = block_at(d, result).end,
                         .site = call->site,
                         .call = call->known->name,
                         .program = call->program,
                         .use = USE_ALLOCATION };
    if (call->known->effect == OWNS_SEGMENTS) {
        programs_give_segments(d, result << 2, own);
    } else if (call->known->effect == OWNS_POOLED) {
        own.end = result + call->registers[REG_D0];
        own.use = USE_POOLED;
        guard_give(d, own);
    } else if (block_at(d, result).serial >= call->first_serial) {
        guard_give(d, own);
    }
}

static void end_call(struct debugger *d, const struct library_call *call)
{
    uint32_t handle = handle_of(d, call), result = d->m->cpu.r[REG_D0];
    enum call_effect effect = call->known->effect;
    if (effect == MAKES_BPTR)
        handle <<= 2;
    if (effect == TAKES_SIGNAL && (uint8_t)result != NO_SIGNAL)
        hold(d, call, (uint8_t)result);
    else if (effect == TAKES_DEVICE && !(uint8_t)result)
        hold(d, call, long_in_memory(d->m, handle + IO_DEVICE));
    else if (call->known->handle == RESULT && !result)
        return;
    else if (effect == OWNS || effect == OWNS_POOLED || effect == OWNS_SEGMENTS)
        give_memory(d, call, result);
    else if (effect == TAKES || effect == STARTS_TASK || effect == STARTS_PROCESS ||
             ((effect == MAKES || effect == MAKES_BPTR) && block_at(d, handle).serial >= call->first_serial))
        hold(d, call, effect == STARTS_PROCESS ? handle - PR_MSG_PORT : handle);
}

/* A hook or a handler is given things in its registers, and a caller its result. */
void library_calls_enter_program(struct debugger *d, const struct step *step)
{
    struct guard_notes *g = &d->notes.guard;
    const uint32_t *r = d->m->cpu.r;
    for (unsigned n = g->call_count; n-- > 0;) {
        if (g->calls[n].return_address != d->notes.steps.address || g->calls[n].task != this_task(d->m))
            continue;
        struct library_call call = g->calls[n];
        REMOVE(g->calls, g->call_count, n);
        if (call.known)
            end_call(d, &call);
        guard_lend(d, r[REG_D0]);
        guard_lend(d, r[REG_D0] << 2);
        return;
    }
    for (unsigned n = REG_A0;
         n < STACK_POINTER && step->kind == STEP_INSTRUCTION && step->opcode != OPCODE_RTE; n++)
        guard_lend(d, r[n]);
}
