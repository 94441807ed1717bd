/* The starter: `lorraine-start DEVICE [FLOPPY]`, on the small volume from which Kickstart or AROS boots.
 *
 * It makes that device the system volume and runs the host's program as the shell would. It gives the host
 * what the built-in ROM does: the output, the return code and any crash. Packets for the console are led
 * through a port of ours, which copies what they write. */
#include "starter/starter.h"

#include "support/frames.h"

enum { GOOD_STACK = 16384, OWN_STACK_NEEDS = 256 };

/* Shared with entry.S. */
int32_t start(const char *line, uint32_t length);
void pass_packets_on(struct starter *starter);
NORETURN void report_trap(const struct trap *trap);
int32_t call_program(const void *entry, void *stack_top, uint32_t stack_size, const char *arguments,
                     uint32_t length, void **return_address);
extern char packet_interrupt[], trap_code[];

void report_trap(const struct trap *trap)
{
    uint32_t address, pc = trap_origin(trap, &address);
    host_request(HOST_CRASHED, trap->vector, pc, address, 0);
    for (;;) {
    }
}

void pass_packets_on(struct starter *starter)
{
    for (struct Message *message; (message = call_exec(EXEC_GET_MSG, 0, 0, &starter->port, NULL));) {
        const struct DosPacket *packet = (const struct DosPacket *)message->mn_Node.ln_Name;
        bool is_output = packet->dp_Type == ACTION_WRITE && !starter->has_ended;
        for (int32_t i = 0; is_output && i < (int32_t)packet->dp_Arg3; i++)
            host_print(((const uint8_t *)packet->dp_Arg2)[i]);
        call_exec(EXEC_PUT_MSG, 0, 0, starter->console, message);
    }
}

static void listen_to_console(struct starter *starter, struct Process *process)
{
    struct FileHandle *output = BADDR(process->pr_COS);
    struct List *messages = &starter->port.mp_MsgList;
    if (!output || !output->fh_Type)
        return;
    if (starter->dos->lib_Version >= RELEASE_2 && output->fh_Pos > 0)
        output->fh_Pos = 0; /* AROS has a greeting waiting in the buffer */
    messages->lh_Head = (struct Node *)&messages->lh_Tail;
    messages->lh_TailPred = (struct Node *)messages;
    starter->interrupt.is_Node.ln_Type = NT_INTERRUPT;
    starter->interrupt.is_Data = starter;
    starter->interrupt.is_Code = packet_interrupt;
    starter->port.mp_Node.ln_Type = NT_MSGPORT;
    starter->port.mp_Flags = PA_SOFTINT;
    starter->port.mp_SigTask = &starter->interrupt;
    starter->console = output->fh_Type;
    if (process->pr_ConsoleTask == output->fh_Type)
        process->pr_ConsoleTask = &starter->port;
    output->fh_Type = &starter->port;
}

/* Returns what follows `start` in the text, or NULL if that begins otherwise. */
static char *after(char *text, const char *start)
{
    while (*start)
        if (*text++ != *start++)
            return NULL;
    return text;
}

/* The host's command is a path in quotes, a blank and the rest. Returns the arguments, with a line feed. */
static char *take_command(struct starter *starter)
{
    char *next = starter->command + 1;
    if (host_request(HOST_GET_COMMAND, (uint32_t)starter->command, 0, 0, 0) == HOST_FAILED)
        return NULL;
    while (*next && *next != '"')
        next++;
    *next = 0;
    append(starter->path, starter->command + 1);
    char *arguments = after(next + 2, HOST_NO_INPUT);
    return append(arguments ? arguments : next + 2, "\n");
}

/* Its own arguments are one or two words. */
static bool take_drives(struct starter *starter, const char *line, const char *end)
{
    char names[2][DRIVE_NAME_SIZE], *name = names[0];
    uint32_t length = 0;
    names[0][0] = names[1][0] = 0;
    for (; line < end && *line >= ' ' && length < DRIVE_NAME_SIZE - 2; line++) {
        if (*line != ' ') {
            name[length++] = *line;
            name[length] = 0;
        } else if (length) {
            name = names[1];
            length = 0;
        }
    }
    return places_take_over(starter, append(names[0], ":"), names[1]);
}

/* Where memory is short, as under AROS in one megabyte, the program has what is left of the starter's stack.
 */
static int32_t run(const struct Library *dos, struct Process *process, BPTR segments, const char *arguments,
                   uint32_t length)
{
    bool has_room = (uint32_t)call_exec(EXEC_AVAIL_MEM, 0, MEMF_LARGEST, NULL, NULL) >= 2 * GOOD_STACK;
    if (has_room && dos->lib_Version >= RELEASE_2)
        return call_dos(dos, DOS_RUN_COMMAND, segments, GOOD_STACK, (uint32_t)arguments, length);

    uint32_t *outer = process->pr_ReturnAddr, size = has_room ? GOOD_STACK : *outer - 2 * OWN_STACK_NEEDS;
    uint8_t *top = has_room ? (uint8_t *)call_exec(EXEC_ALLOC_MEM, size, MEMF_PUBLIC, NULL, NULL) + size
                            : (uint8_t *)__builtin_frame_address(0) - OWN_STACK_NEEDS;
    int32_t result =
        call_program((BPTR *)BADDR(segments) + 1, top, size, arguments, length, &process->pr_ReturnAddr);
    process->pr_ReturnAddr = outer;
    return result;
}

/* Nothing is given back: the port must outlive this command, and the machine has nothing more to do. */
int32_t start(const char *line, uint32_t line_length)
{
    struct Process *process = (struct Process *)EXEC->ThisTask;
    struct CommandLineInterface *cli = BADDR(process->pr_CLI);
    const struct Library *dos = call_exec(EXEC_OPEN_LIBRARY, 0, 0, NULL, "dos.library");
    struct starter *starter = allocate(sizeof *starter);
    const char *arguments = dos && starter && cli ? take_command(starter) : NULL;
    if (!arguments)
        return RETURN_FAIL;
    starter->dos = dos;
    if (starter->path[0] == ':')
        menu_choose(starter);

    const char *name = (const char *)starter->name + 1;
    BPTR segments = take_drives(starter, line, line + line_length)
                        ? call_dos(dos, DOS_LOAD_SEG, (uint32_t)name, 0, 0, 0)
                        : 0;
    if (!segments) {
        host_request(HOST_NOT_LOADED, process->pr_Result2, 0, 0, 0);
        return RETURN_FAIL;
    }
    listen_to_console(starter, process);
    process->pr_Task.tc_TrapCode = trap_code;
    cli->cli_CommandName = MKBADDR(starter->name);
    cli->cli_Module = segments; /* which also keeps the shell from unloading the starter */

    host_request(HOST_STARTED, (uint32_t)BADDR(segments), (uint32_t)name, 0, 0);
    int32_t result = run(dos, process, segments, arguments, length_of(arguments));
    if (dos->lib_Version >= RELEASE_2)
        call_dos(dos, DOS_FLUSH, process->pr_COS, 0, 0, 0);
    starter->has_ended = true;
    host_request(HOST_ENDED, result, 0, 0, 0);
    return 0;
}
