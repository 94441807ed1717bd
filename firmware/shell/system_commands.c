/* The commands that test or tune the system, and the one that puts it aside for a game. */
#include "shell/shell.h"

enum { CACHE_CONTROL = 648, CACRF_EnableI = 1, CACRF_EnableD = 0x100 };

/* For those that tune or mend parts of a system that is not here. */
static int32_t pass_over(const void *line)
{
    (void)line;
    return 0;
}

/* There is nothing to mend, but mmu.library refuses to start without the semaphore that says it was done. */
static int32_t set_patch(const void *line)
{
    static const char name[] = "\xAB SetPatch \xBB";
    struct {
        struct SignalSemaphore semaphore;
        struct MinList patches;
        uint16_t version, revision;
    } * mark;
    (void)line;
    if (SysBase->AttnFlags & AFF_68030 && !FindSemaphore(name) &&
        (mark = AllocMem(sizeof *mark, MEMF_PUBLIC | MEMF_CLEAR))) {
        mark->semaphore.ss_Link.ln_Name = (char *)name;
        mark->version = SysBase->LibNode.lib_Version;
        AddSemaphore(&mark->semaphore);
    }
    return 0;
}

static uint16_t version_of(const char *name)
{
    struct Library *library = name ? OpenLibrary(FilePart(name), 0) : NULL;
    uint16_t version = library ? library->lib_Version : 0;
    if (library)
        CloseLibrary(library);
    return name && !text_same(name, "version.library") ? version : SysBase->LibNode.lib_Version;
}

/* Scripts branch on its warning that a library, or with no name the system, is older than they ask. */
static int32_t version(const void *values)
{
    const struct {
        const char *name, *least;
    } *given = values;
    const char *name = given->name && !is_digit(given->name[0]) ? given->name : NULL,
               *least = given->name && !name ? given->name : given->least;
    uint32_t found = version_of(name);
    if (found)
        dos_print("%s %ld\n", name ? name : "Lorraine boot ROM", found);
    return !found || (least && found < text_number(least)) ? RETURN_WARN : 0;
}

static bool has_processor_part(const char *name)
{
    /* In the order of AttnFlags' bits. */
    int32_t bit = FindArg("68010,68020,68030=MMU,68040,68881=FPU,68882,FPU40,68060", name);
    return bit < 0 || (SysBase->AttnFlags & 1 << bit);
}

#define CPU_TEMPLATE "CHECK/K,CACHE/S,NOCACHE/S,INSTCACHE/S,NOINSTCACHE/S,DATACACHE/S,NODATACACHE/S,/M"

static int32_t processor(const void *values)
{
    const struct {
        const char *check;
        int32_t cache, no_cache, instructions, no_instructions, data, no_data;
    } *given = values;
    uint32_t on = (given->cache || given->instructions ? CACRF_EnableI : 0) |
                  (given->cache || given->data ? CACRF_EnableD : 0);
    uint32_t off = (given->no_cache || given->no_instructions ? CACRF_EnableI : 0) |
                   (given->no_cache || given->no_data ? CACRF_EnableD : 0);
    if (on | off)
        call_with_registers(LIBRARY_VECTOR(SysBase, CACHE_CONTROL),
                            &(struct registers){ .d0 = on, .d1 = on | off, .a6 = SysBase });
    return given->check && !has_processor_part(given->check) ? RETURN_WARN : 0;
}

static int32_t change_priority(const void *values)
{
    const struct {
        const int32_t *priority, *process;
    } *given = values;
    Forbid();
    struct Process *process = given->process ? FindCliProc(*given->process) : this_process();
    if (process)
        SetTaskPri(&process->pr_Task, *given->priority);
    Permit();
    return process ? 0 : RETURN_WARN;
}

static int32_t whdload(const void *line)
{
    enum { STACK_SIZE = 8192 };
    extern const BPTR whdload_segment;
    SysBase->dos->has_run_program = SysBase->dos->has_run_title = true;
    return RunCommand(MKBADDR(&whdload_segment), STACK_SIZE, line, strlen(line));
}

const struct command system_commands[] = {
    { "AddBuffers", NULL, pass_over, BEFORE_C },
    { "AddDataTypes", NULL, pass_over, BEFORE_ALL },
    { "BindDrivers", NULL, pass_over, BEFORE_ALL },
    { "BindMonitor", NULL, pass_over, BEFORE_ALL },
    { "ChangeTaskPri", "PRI=PRIORITY/A/N,PROCESS/K/N", change_priority, BEFORE_C },
    { "ConClip", NULL, pass_over, BEFORE_ALL },
    { "CPU", CPU_TEMPLATE, processor, BEFORE_C },
    { "DiskChange", NULL, pass_over, BEFORE_C },
    { "FastMemFirst", NULL, pass_over, BEFORE_ALL },
    { "FF", NULL, pass_over, BEFORE_C },
    { "IPrefs", NULL, pass_over, BEFORE_ALL },
    { "MergeMem", NULL, pass_over, BEFORE_ALL },
    { "Mount", NULL, pass_over, BEFORE_C },
    { "RexxMast", NULL, pass_over, BEFORE_ALL },
    { "SetClock", NULL, pass_over, BEFORE_ALL },
    { "SetCPU", CPU_TEMPLATE, processor, BEFORE_ALL },
    { "SetKeyboard", NULL, pass_over, BEFORE_ALL },
    { "SetMap", NULL, pass_over, BEFORE_ALL },
    { "SetPatch", NULL, set_patch, BEFORE_ALL },
    { "Version", "NAME,VERSION,REVISION,UNIT/K,FILE/S,FULL/S,RES/S,INTERNAL/S", version, BEFORE_C },
    { "WHDLoad", NULL, whdload, BEFORE_ALL },
    { 0 },
};
