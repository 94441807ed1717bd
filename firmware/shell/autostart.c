/* What takes the place of Workbench: starting a program as a double click would. */
#include "shell/shell.h"
#include "workbench/workbench.h"

enum { HOST_STACK_SIZE = 16384, LONGEST_REFUSAL = 2 * TICKS_PER_SECOND };

static uint32_t stack_from_icon(const char *name)
{
    enum { LARGEST_LIKELY = 1 << 20 };
    struct DiskObject *icon = GetDiskObject(name);
    uint32_t size = icon && icon->do_StackSize <= LARGEST_LIKELY ? icon->do_StackSize : 0;
    FreeDiskObject(icon);
    return MAX(size, 4 * Cli()->cli_DefaultStack);
}

static bool start_project(const char *name)
{
    char tool[PATH_SIZE];
    struct DiskObject *icon = GetDiskObject(name);
    bool has_tool = icon && icon->do_DefaultTool && search_for_tool(name, icon->do_DefaultTool, tool);
    FreeDiskObject(icon);
    return has_tool && workbench_run(tool, name, MAX(stack_from_icon(name), stack_from_icon(tool)));
}

static bool enter_folder_of(const char *name)
{
    char folder[CHOICE_NAME_SIZE];
    text_copy(folder, PathPart(name) - name + 1, name);
    return command_change_folder(folder);
}

/* The tool types are its command line. One in brackets is switched off, and a value may have blanks. */
static bool start_slave(const char *name)
{
    struct DiskObject *icon = GetDiskObject(name);
    struct builder line = { 0 };
    for (char **type = icon ? icon->do_ToolTypes : NULL; type && *type; type++) {
        const char *equals = text_find(*type, '='), *blank = text_find(*type, ' ');
        if (text_upper(**type) < 'A' || (blank && (!equals || blank < equals)) ||
            (!text_compare(*type, "IM", 2) && is_digit((*type)[2])))
            continue;
        size_t length = blank && equals[1] != '"' ? (size_t)(equals + 1 - *type) : strlen(*type);
        builder_add(&line, *type, length);
        builder_add_text(&line, (*type)[length] ? "\"" : "");
        builder_add_text(&line, *type + length);
        builder_add_text(&line, (*type)[length] ? "\" " : " ");
    }
    FreeDiskObject(icon);
    builder_add_text(&line, "\n");
    if (line.text)
        launch_command("WHDLoad", line.text);
    FreeVec(line.text);
    return !line.has_failed;
}

static bool start(const struct choice *choice)
{
    const char *name = choice->name;
    terminal_show("Starting ");
    terminal_show(FilePart(name));
    terminal_show("\n");
    if (choice->kind == START_TOOL)
        return workbench_run(name, NULL, stack_from_icon(name));
    if (choice->kind == START_PROJECT)
        return start_project(name);
    if (!enter_folder_of(name))
        return false;
    if (choice->kind == START_SLAVE)
        return start_slave(FilePart(name));
    Cli()->cli_DefaultStack = stack_from_icon(name) / 4;
    if (choice->kind == START_COMMAND)
        launch_command(FilePart(name), "\n");
    else if (!script_push_file(FilePart(name), ""))
        return false;
    scripts_run();
    return true;
}

/* One that another shell runs from outside C: is what the disk is for. */
static bool title_is_running(void)
{
    bool is_running = false;
    if (SysBase->dos->busy_processes > 1)
        Delay(TICKS_PER_SECOND);
    Forbid();
    for (uint32_t number = 1; number <= MaxCli(); number++) {
        const struct Process *process = FindCliProc(number);
        const char *name =
            process ? BADDR(((struct CommandLineInterface *)BADDR(process->pr_CLI))->cli_CommandName) : "";
        is_running |= process != this_process() && name[0] && text_compare(name + 1, "C:", strlen("C:"));
    }
    Permit();
    return is_running;
}

static void search_with_notice(struct choices *choices)
{
    terminal_show(SysBase->dos->terminal.column ? "\n" : "");
    terminal_show("Looking for programs...");
    search_system_volume(choices);
    terminal_show("\r\233K");
}

/* LoadWB at the prompt, as a menu may type it, is a wish for the list whatever else is running. */
bool autostart_disk(void)
{
    if (!Cli()->cli_Interactive && title_is_running())
        return true;
    for (bool is_first = true;; is_first = false) {
        struct choices *choices = dos_allocate(sizeof *choices);
        if (!choices)
            return false;
        search_with_notice(choices);
        int16_t count = choices->count;
        const struct choice *chosen = count > 1 ? chooser_ask(choices, is_first)
                                      : count   ? choices->items
                                                : NULL;
        struct choice choice = chosen ? *chosen : (struct choice){ 0 };
        FreeVec(choices);

        if (!count && !SysBase->dos->has_run_program && !SysBase->dos->terminal.has_written)
            terminal_show("No program was found on this disk.\n");
        if (!chosen)
            return count > 0;
        command_report(start(&choice), choice.name);
        if (count == 1 || SysBase->dos->busy_processes > 1)
            return true;
    }
}

static bool has_tool_icon(const char *name)
{
    struct DiskObject *icon = GetDiskObject(name);
    bool is_tool = icon && icon->do_Type == WBTOOL;
    FreeDiskObject(icon);
    return is_tool;
}

static uint32_t ticks_now(void)
{
    struct DateStamp now;
    return DateStamp(&now)->ds_Minute * 60 * TICKS_PER_SECOND + now.ds_Tick;
}

/* A refusal is an end that comes at once, with no word or with one about Workbench. */
void autostart_host_program(const char *name, BPTR segments, const char *arguments)
{
    struct DosLibrary *dos = SysBase->dos;
    Cli()->cli_DefaultStack = HOST_STACK_SIZE / 4;
    Cli()->cli_DefaultStack = stack_from_icon(name) / 4;
    uint32_t start_time = ticks_now();
    line_run_program(name, segments, arguments);
    if (!*skip_blanks(arguments) && ticks_now() - start_time < LONGEST_REFUSAL && dos->busy_processes == 1 &&
        (!dos->terminal.has_written || dos->terminal.has_named_workbench) && has_tool_icon(name))
        workbench_run(name, NULL, 4 * Cli()->cli_DefaultStack);
}
