/* The shell's processes: the first, which boots, and those that run a line for a program or for Run. */
#include "boot/boot.h"
#include "filesystems/filesystems.h"
#include "shell/shell.h"
#include "support/host.h"
#include "utility/utility.h"

enum { SHELL_STACK_SIZE = 2560, LINE_SIZE = 512 };

static void run_all_scripts(struct shell *shell)
{
    scripts_run();
    if (!shell->wants_workbench)
        return;
    if (!autostart_disk() && !SysBase->dos->has_run_program)
        fail_missing("Workbench", NULL);
    shell->wants_workbench = false;
    SysBase->dos->has_run_title = true;
}

static void show_prompt(struct console *console)
{
    char prompt[WORD_SIZE / 2], text[WORD_SIZE / 2];
    GetPrompt(prompt, sizeof prompt);
    console->raw = false;
    for (const char *next = prompt; *next; next++) {
        char code = *next == '%' && next[1] ? text_upper(*++next) : 0;
        if (code == 'S')
            GetCurrentDirName(text, sizeof text);
        else if (code == 'N' || code == 'R')
            format_text(text, sizeof text, "%ld",
                        code == 'N' ? this_process()->pr_TaskNum : Cli()->cli_ReturnCode);
        else
            text_copy(text, 2, next);
        console_echo(console, text);
    }
}

/* Returns false at the end of the file. */
static bool obey_line_from(struct shell *shell, BPTR file)
{
    struct console *console = console_at(HANDLE(file)->fh_Type);
    if (console)
        show_prompt(console);
    char *line = dos_allocate(LINE_SIZE);
    bool has_line = line && FGets(file, line, LINE_SIZE) && script_push_text(shell, line);
    FreeVec(line);
    SetSignal(0, SIGBREAKF_ALL);
    run_all_scripts(shell);
    return has_line;
}

static struct Process *create(const char *name, int32_t (*run)(void), BPTR input, BPTR output, bool closes,
                              const struct TagItem *more)
{
    const struct TagItem tags[] = { { NP_Seglist, 0 },           { NP_Entry, (uint32_t)run },
                                    { NP_Name, (uint32_t)name }, { NP_StackSize, SHELL_STACK_SIZE },
                                    { NP_Input, input },         { NP_Output, output },
                                    { NP_CloseInput, closes },   { NP_CloseOutput, closes },
                                    { NP_HomeDir, 0 },           { NP_Cli, true },
                                    { TAG_MORE, (uint32_t)more } };
    struct shell *shell = dos_allocate(sizeof *shell);
    struct Process *process = shell ? process_create(tags) : NULL;
    if (process)
        process->pr_ShellPrivate = shell;
    else
        FreeVec(shell);
    return process;
}

/* ---- The first shell ---- */

static void boot_from_disk(struct shell *shell)
{
    shell->forgives = true;
    script_push_file("S:startup-sequence", "");
    run_all_scripts(shell);
    if (!SysBase->dos->has_run_title && SysBase->dos->busy_processes == 1 && !autostart_disk() &&
        !filesystems_boot_block_was_valid())
        host_wanted(HOST_WANT_BOOT, 0, 0);
}

static void run_host_command(const char *line)
{
    char name[WORD_SIZE];
    line_next_word(&line, name);
    struct FileHandle *input = HANDLE(Input());
    line = skip_blanks(line);
    bool is_attended = text_compare(line, HOST_NO_INPUT, strlen(HOST_NO_INPUT)) != 0;
    if (!is_attended) {
        line += strlen(HOST_NO_INPUT);
        input->fh_Arg1 = CONSOLE_UNATTENDED;
        input->fh_Interactive = DOSFALSE;
    }
    if (text_equal(name, HOST_COMMAND_BOOT))
        boot_from_disk(this_shell());
    else if (text_equal(name, HOST_COMMAND_PROGRAMS))
        host_start_choice(line, is_attended);
    else
        host_start_program(name, line);
    input->fh_Arg1 = CONSOLE_COOKED;
    input->fh_Interactive = DOSTRUE;
    SysBase->dos->return_code = Cli()->cli_ReturnCode;
}

static bool try_host_command(void)
{
    char *line = dos_allocate(HOST_COMMAND_SIZE);
    bool has_command = line && host_request(HOST_GET_COMMAND, (uint32_t)line, 0, 0, 0) == 0;
    if (has_command)
        run_host_command(line);
    FreeVec(line);
    return has_command;
}

/* It ends only if it has been told to and leaves something running. */
static int32_t first_shell(void)
{
    struct shell *shell = this_shell();
    stream_lend(Input(), true);
    stream_lend(Output(), true);
    Cli()->cli_Background = DOSFALSE;
    CurrentDir(Lock("SYS:", SHARED_LOCK));
    InitCode(RTF_AFTERDOS, 0);
    if (!try_host_command())
        boot_from_disk(shell);
    if (shell->has_ended && SysBase->dos->busy_processes > 1) {
        FreeVec(shell);
        return 0;
    }
    process_set_idle(this_process());
    Cli()->cli_Interactive = DOSTRUE;
    for (;;) {
        shell->has_ended = shell->forgives = false;
        if (!obey_line_from(shell, Input()))
            Delay(1);
    }
}

void shell_start_first(void)
{
    struct Process *process =
        create("Initial CLI", first_shell, Open("*", MODE_OLDFILE), Open("*", MODE_OLDFILE), true,
               (const struct TagItem[]){ { NP_Priority, 0 }, { TAG_DONE, 0 } });
    if (process)
        process_start(process);
}

/* ---- The others ---- */

static int32_t background_shell(void)
{
    struct shell *shell = this_shell();
    run_all_scripts(shell);
    while (shell->more_commands && !shell->has_ended && obey_line_from(shell, shell->more_commands)) {
    }
    FreeVec(shell);
    return Cli()->cli_ReturnCode;
}

static struct Process *create_background(const char *line, BPTR input, BPTR output, bool closes,
                                         const struct TagItem *tags)
{
    struct Process *process = create("Background CLI", background_shell, input, output, closes, tags);
    if (!process)
        return NULL;
    if (IsInteractive(input))
        process->pr_ConsoleTask = HANDLE(input)->fh_Type;
    struct CommandLineInterface *cli = BADDR(process->pr_CLI);
    cli->cli_DefaultStack = GetTagData(NP_StackSize, 4 * cli->cli_DefaultStack, tags) / 4;
    if (!script_push_text(process->pr_ShellPrivate, line))
        cli->cli_ReturnCode = RETURN_FAIL;
    return process;
}

/* Another handle on the same console, or else NIL:. */
static BPTR open_like(BPTR file)
{
    struct MsgPort *usual = SetConsoleTask(file ? HANDLE(file)->fh_Type : NULL);
    BPTR like = Open(IsInteractive(file) ? "*" : "NIL:", MODE_OLDFILE);
    SetConsoleTask(usual);
    return like;
}

/* It takes a redirection over. */
static BPTR stream_for_background(BPTR *redirection, BPTR present)
{
    BPTR file = *redirection;
    *redirection = 0;
    return file ? file : open_like(present);
}

bool shell_start_background(const char *line)
{
    struct shell *shell = this_shell();
    BPTR input = stream_for_background(&shell->input, Input()),
         output = stream_for_background(&shell->output, Output());
    struct Process *process = create_background(line, input, output, true, NULL);
    if (process) {
        process->pr_ShellPrivate->forgives = shell->forgives;
        process_start(process);
    } else {
        Close(input);
        Close(output);
    }
    return process != NULL;
}

int32_t Execute(const char *line, BPTR input, BPTR output)
{
    BPTR console = IsInteractive(input) ? open_like(input) : Open("*", MODE_OLDFILE);
    struct Process *process =
        create_background(line, input ? input : console, output ? output : console, false, NULL);
    if (process) {
        process->pr_ShellPrivate->more_commands = input;
        process_start_and_wait(process);
    }
    Close(console);
    return process ? DOSTRUE : DOSFALSE;
}

int32_t SystemTagList(const char *line, const struct TagItem *tags)
{
    BPTR input = GetTagData(SYS_Input, Input(), tags), output = GetTagData(SYS_Output, Output(), tags);
    BPTR console = output ? 0 : open_like(input);
    bool is_asynchronous = GetTagData(SYS_Asynch, false, tags);
    if (is_asynchronous && input && (HANDLE(input)->stream_flags & STREAM_LENT))
        input = open_like(input);
    if (is_asynchronous && output && (HANDLE(output)->stream_flags & STREAM_LENT))
        output = open_like(output);
    struct Process *process =
        create_background(line, input, output ? output : console, is_asynchronous, tags);
    if (process && is_asynchronous) {
        process_start(process);
        return 0;
    }
    int32_t result = process ? process_start_and_wait(process) : -1;
    Close(console);
    return result;
}
