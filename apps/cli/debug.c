#include "apps/cli/debug.h"

#include "apps/cli/terminal.h"
#include "host/base/text.h"
#include "host/inspect/debugging.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LINE_SIZE = 4096, DEEPEST_SCRIPT = 8 };

struct shell {
    struct session *session;
    struct console *console;
    bool has_quit;
    int depth; /* of scripts */
};

static volatile sig_atomic_t interrupted;

static void interrupt(int number)
{
    interrupted = 1;
    signal(number, interrupt);
}

/* The lint's warnings reach standard error as notes. */
static void print(void *user, lor_debug_channel channel, const char *text)
{
    (void)user;
    if (channel != LOR_DEBUG_LINT)
        puts(text);
    if (channel == LOR_DEBUG_REASON)
        fflush(stdout);
}

static bool run_to_stop(struct shell *shell, struct error *error)
{
    bool ok = true, has_ended = false;
    struct error unused;
    fflush(stdout);
    interrupted = 0;
    while (ok && console_is_running(shell->console) && !has_ended && !interrupted && !stop_requested()) {
        int64_t frames = session_frames_run(shell->session);
        ok = session_run_frame(shell->session, error);
        has_ended = session_finished(shell->session) && session_frames_run(shell->session) > frames;
    }
    if (has_ended && console_is_running(shell->console))
        printf("The run has ended with status %d.\n", session_exit_status(shell->session));
    console_order(shell->console, &unused, "pause");
    return ok;
}

static bool run_script(struct shell *shell, const char *path, struct error *error);

static bool run_line(struct shell *shell, const char *line, struct error *error)
{
    const char *path = after_word(line, "source"), *topic = after_word(line, "help");
    if (path)
        return *path ? run_script(shell, path, error) : FAIL(error, "a file name is missing");
    shell->has_quit = after_word(line, "quit") || after_word(line, "q");
    if (shell->has_quit)
        return true;
    if (!console_command(shell->console, line, error))
        return false;
    if (topic && !*topic)
        puts("source FILE                 run the commands in a file\n"
             "quit, q                     end the run");
    bool runs = console_is_running(shell->console);
    if (runs && !run_to_stop(shell, error))
        return false;
    bool has_moved = runs || after_word(line, "back") || after_word(line, "slot");
    return !has_moved || console_command(shell->console, "where", error);
}

static bool run_scripted_line(struct shell *shell, const char *line, struct error *error)
{
    if (!*line || *line == '#')
        return true;
    printf("(lorraine) %s\n", line);
    bool ok = run_line(shell, line, error);
    fflush(stdout);
    return ok && ((!interrupted && !stop_requested()) || FAIL(error, "interrupted"));
}

static bool run_script(struct shell *shell, const char *path, struct error *error)
{
    struct text text;
    if (shell->depth == DEEPEST_SCRIPT)
        return FAIL(error, "%s: scripts are nested too deeply", path);
    if (!text_open_file(&text, path, error))
        return false;
    bool ok = true;
    shell->depth++;
    for (const char *line; ok && !shell->has_quit && (line = text_next_line(&text));)
        ok = run_scripted_line(shell, line, error) || FAIL(error, "%s:%d: %s", path, text.line, error->text);
    shell->depth--;
    text_close(&text);
    return ok;
}

/* An empty line does the last thing again, or goes on with a listing. */
static void remember(char *again, const char *line)
{
    static const char *const repeated[] = { "step",  "s", "next", "n",        "slot", "line", "l",
                                            "frame", "f", "back", "continue", "c",    NULL };
    snprintf(again, LINE_SIZE, "%s",
             after_word(line, "dis") || after_word(line, "d")   ? "dis"
             : after_word(line, "mem") || after_word(line, "m") ? "mem"
                                                                : "");
    for (size_t n = 0; repeated[n]; n++)
        if (after_word(line, repeated[n]))
            snprintf(again, LINE_SIZE, "%s", line);
}

/* False at the end of the input. */
static bool read_line(char *line, const char *prompt)
{
    for (;;) {
        fputs(prompt, stdout);
        fflush(stdout);
        interrupted = 0;
        if (fgets(line, LINE_SIZE, stdin))
            return true;
        if (*prompt)
            putchar('\n');
        if (!interrupted || !*prompt)
            return false;
        clearerr(stdin);
    }
}

static char *trimmed(char *line)
{
    line[strcspn(line, "\r\n")] = '\0';
    return text_trim(line);
}

static bool converse(struct shell *shell)
{
    char line[LINE_SIZE], again[LINE_SIZE] = "";
    struct error error;
    puts("'help' lists the commands. Ctrl-C stops the machine, and an empty line repeats a step.");
    while (!shell->has_quit && !stop_requested() && read_line(line, "(lorraine) ")) {
        const char *typed = trimmed(line);
        if (*typed)
            remember(again, typed);
        if (!run_line(shell, *typed ? typed : again, &error))
            report_failure(&error);
    }
    return true;
}

static bool run_standard_input(struct shell *shell, struct error *error)
{
    char line[LINE_SIZE];
    if (isatty(fileno(stdin)))
        return converse(shell);
    for (int number = 1; !shell->has_quit && read_line(line, ""); number++) {
        if (!strchr(line, '\n') && !feof(stdin))
            return FAIL(error, "standard input:%d: the line is too long, or is not text", number);
        if (!run_scripted_line(shell, trimmed(line), error))
            return FAIL(error, "standard input:%d: %s", number, error->text);
    }
    return true;
}

static bool run_all(struct shell *shell, const struct options *options, struct error *error)
{
    if (!debugging_go_to_start(session_debugging(shell->session), error) || !run_to_stop(shell, error) ||
        !console_order(shell->console, error, "history on") ||
        !console_command(shell->console, "where", error))
        return false;
    if (!options_given(options, "script") && !options_given(options, "command"))
        return run_standard_input(shell, error);
    for (const struct given_option *o = options->given;
         o < options->given + options->given_count && !shell->has_quit; o++) {
        if (strcmp(o->name, "script") == 0 && !run_script(shell, o->value, error))
            return false;
        if (strcmp(o->name, "command") == 0 && !run_scripted_line(shell, o->value, error))
            return false;
    }
    return true;
}

int debug_command(int argc, char **argv)
{
    struct options options;
    int status = read_options(&options, argc, argv);
    if (status != STATUS_OK)
        return status;
    if (options.debug.gdb_port != OPTION_UNSET)
        return report_usage(
            &(struct error){ "--gdb goes with the run command; in GDB, 'monitor' reaches this console" });
    if (options.serial_port == SERIAL_PORT_STDIO)
        return report_usage(
            &(struct error){ "the console has standard input, so give --serial-port pty or tcp:PORT" });
    if (options.watch)
        return report_usage(&(struct error){ "--watch goes with the run command" });
    options.headless = options.debug.console = true;
    if (!options.wav && !options.save_state)
        options.sample_rate = 0;
    catch_stop_signals();
    signal(SIGINT, interrupt);
    struct shell shell = { .session = open_session(&options) };
    if (!shell.session)
        return STATUS_FAILURE;
    shell.console = debugging_console(session_debugging(shell.session));
    shell.console->listener = print;
    struct error error;
    bool ok = run_all(&shell, &options, &error);
    fflush(stdout);
    return close_session(shell.session, ok ? NULL : &error);
}
